//! The edges that a draughtsman would draw.

use super::mesh::{PackedMesh, Point, Topology};
use glam::Vec3;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Faces that meet at less than 25° are facets of one surface.
const CREASE_COSINE: f32 = 0.906;

/// Pairs of indices: the creases, and the border of an open surface.
pub(super) fn feature_edges(mesh: &PackedMesh) -> Vec<u32> {
    let places = mesh.places();
    let mut unpaired = FxHashMap::with_capacity_and_hasher(mesh.points.len(), FxBuildHasher);
    let mut edges = Vec::new();
    for triangle in mesh.triangles() {
        let [a, b, c] = triangle.map(|index| Vec3::from(mesh.points[index as usize].position));
        let Some(normal) = (b - a).cross(c - a).try_normalize() else {
            continue;
        };
        for side in 0..3 {
            let mut ends = [triangle[side], triangle[(side + 1) % 3]];
            let is_reversed = places[ends[0] as usize] > places[ends[1] as usize];
            if is_reversed {
                ends.swap(0, 1);
            }
            // Signed by the edge's direction, so that neighbours wound in opposite ways still compare.
            let normal = if is_reversed { -normal } else { normal };
            let key = ends.map(|end| places[end as usize]);
            let Some((other_ends, other_normal)) = unpaired.remove(&key) else {
                unpaired.insert(key, (ends, normal));
                continue;
            };
            let is_smooth =
                other_ends == ends && mesh.points[ends[0] as usize].normal != Point::FLAT;
            if !is_smooth && -normal.dot(other_normal) < CREASE_COSINE {
                edges.extend(ends);
            }
        }
    }
    // A solid has no border: its unpaired edges are T-junctions, often in the middle of a face.
    if mesh.topology == Topology::Surface {
        edges.extend(unpaired.values().flat_map(|(ends, _)| ends));
    }
    edges
}

impl PackedMesh {
    /// For each point, the first one at the same position.
    pub fn places(&self) -> Vec<u32> {
        let mut first = FxHashMap::with_capacity_and_hasher(self.points.len(), FxBuildHasher);
        let place = |(point, index): (&Point, u32)| {
            *first
                .entry(point.position.map(f32::to_bits))
                .or_insert(index)
        };
        self.points.iter().zip(0..).map(place).collect()
    }
}

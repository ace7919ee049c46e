//! The edges that a draughtsman would draw.

use super::vertex::{PackedVertex, Topology};
use glam::Vec3;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Faces that meet at less than 25° are facets of one surface.
const CREASE_COSINE: f32 = 0.906;

/// Returns pairs of indices: the creases, and the border of an open surface.
pub(super) fn feature_edges(
    vertices: &[PackedVertex],
    triangles: impl Iterator<Item = [u32; 3]>,
    topology: Topology,
) -> Vec<u32> {
    let corner_of = corner_indices(vertices);
    let mut unpaired = FxHashMap::with_capacity_and_hasher(vertices.len(), FxBuildHasher);
    let mut edges = Vec::new();
    for triangle in triangles {
        let [a, b, c] = triangle.map(|index| Vec3::from(vertices[index as usize].position));
        let Some(normal) = (b - a).cross(c - a).try_normalize() else {
            continue;
        };
        for side in 0..3 {
            let mut ends = [triangle[side], triangle[(side + 1) % 3]];
            let is_reversed = corner_of[ends[0] as usize] > corner_of[ends[1] as usize];
            if is_reversed {
                ends.swap(0, 1);
            }
            // Signed by the edge's direction, so that neighbours wound in opposite ways compare.
            let normal = if is_reversed { -normal } else { normal };
            let key = ends.map(|end| corner_of[end as usize]);
            let Some((other_ends, other_normal)) = unpaired.remove(&key) else {
                unpaired.insert(key, (ends, normal));
                continue;
            };
            let is_smooth =
                other_ends == ends && vertices[ends[0] as usize].normal != PackedVertex::FLAT;
            if !is_smooth && -normal.dot(other_normal) < CREASE_COSINE {
                edges.extend(ends);
            }
        }
    }
    // A solid has no border: its unpaired edges are T-junctions, often in the middle of a face.
    if topology == Topology::Surface {
        edges.extend(unpaired.values().flat_map(|(ends, _)| ends));
    }
    edges
}

/// Returns, for each vertex, the index of the first one at the same position.
pub(super) fn corner_indices(vertices: &[PackedVertex]) -> Vec<u32> {
    let mut first_at = FxHashMap::with_capacity_and_hasher(vertices.len(), FxBuildHasher);
    let mut corners = Vec::with_capacity(vertices.len());
    for (index, vertex) in vertices.iter().enumerate() {
        let key = vertex.position.map(f32::to_bits);
        corners.push(*first_at.entry(key).or_insert(index as u32));
    }
    corners
}

//! The flat face that a picked triangle is part of.

use super::measure::polygon_area;
use super::{Hit, VisibleScene};
use glam::DVec3;
use rustc_hash::FxHashMap;

/// A corner this near to a face's plane is in it. Vertices in f32 are good to about half of that.
const FLATNESS_M: f64 = 2e-4;

/// Triangles that are joined and lie in one plane.
#[derive(Clone, Debug, PartialEq)]
pub struct Face {
    pub area: f64,
    /// The segments of its border, in no order.
    pub outline: Vec<[DVec3; 2]>,
}

struct Triangle {
    /// Indices that are equal for vertices at the same position.
    corners: [u32; 3],
    /// The corners' offsets from the hit.
    offsets: [DVec3; 3],
}

impl VisibleScene<'_> {
    pub fn face(&self, hit: &Hit) -> Option<Face> {
        let model = self.world.get(hit.model)?;
        let seed = hit.triangle?;
        let instance = &model.instances[seed.instance];
        let mesh = model.mesh_of(instance);
        let corner_of = mesh.corner_indices();
        let linear = instance.linear.as_dmat3();
        let origin = instance.translation - hit.point;
        let triangles: Vec<Triangle> = mesh
            .triangles()
            .map(|indices| Triangle {
                corners: indices.map(|index| corner_of[index as usize]),
                offsets: indices.map(|index| linear * mesh.position(index) + origin),
            })
            .collect();

        let mut area = 0.0;
        // An edge that two of the triangles share cancels out, and the border remains.
        let mut border = FxHashMap::default();
        for index in flat_region(&triangles, seed.triangle, hit.normal) {
            let Triangle { corners, offsets } = &triangles[index];
            area += polygon_area(offsets);
            for (from, to) in [(0, 1), (1, 2), (2, 0)] {
                if border.remove(&[corners[to], corners[from]]).is_none() {
                    let ends = [offsets[from] + hit.point, offsets[to] + hit.point];
                    border.insert([corners[from], corners[to]], ends);
                }
            }
        }
        Some(Face {
            area,
            outline: border.into_values().collect(),
        })
    }
}

/// Returns the triangles in the hit's plane that can be reached from `seed` through shared corners.
fn flat_region(triangles: &[Triangle], seed: usize, normal: DVec3) -> Vec<usize> {
    let mut touching: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
    for (index, triangle) in triangles.iter().enumerate() {
        let is_in_plane = |offset: &DVec3| offset.dot(normal).abs() < FLATNESS_M;
        if triangle.offsets.iter().all(is_in_plane) {
            for corner in triangle.corners {
                touching.entry(corner).or_default().push(index);
            }
        }
    }
    let mut is_reached = vec![false; triangles.len()];
    let mut reached = Vec::new();
    let mut pending = vec![seed];
    while let Some(index) = pending.pop() {
        if is_reached[index] {
            continue;
        }
        is_reached[index] = true;
        reached.push(index);
        for corner in &triangles[index].corners {
            pending.extend(touching.remove(corner).unwrap_or_default());
        }
    }
    reached
}

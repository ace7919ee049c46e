//! Cuts a mesh with a plane.

use super::Plane;
use crate::world::{MeshInstance, PackedMesh};
use glam::DVec3;

/// Returns the segments in which a plane cuts an instance. Those of a solid run anticlockwise
/// about the plane's normal.
pub(crate) fn slice(mesh: &PackedMesh, instance: &MeshInstance, plane: &Plane) -> Vec<[DVec3; 2]> {
    let world_from_mesh = instance.world_from_mesh();
    let gradient = world_from_mesh.matrix3.transpose() * plane.normal;
    let offset = plane.distance(world_from_mesh.translation) - Plane::TOLERANCE_M;
    let mut segments = Vec::new();
    for triangle in mesh.triangles() {
        let corners = triangle.map(|index| mesh.position(index));
        let heights = corners.map(|corner| gradient.dot(corner) + offset);
        // From the kept end to the other, so that two triangles agree on their edge to the last bit.
        let crossing = |kept: usize, cut: usize| {
            if heights[kept] > 0.0 || heights[cut] <= 0.0 {
                return None;
            }
            let share = heights[kept] / (heights[kept] - heights[cut]);
            let point = world_from_mesh.transform_point3(corners[kept].lerp(corners[cut], share));
            Some(point - plane.normal * Plane::TOLERANCE_M)
        };
        if let Some(start) = (0..3).find_map(|side| crossing((side + 1) % 3, side))
            && let Some(end) = (0..3).find_map(|side| crossing(side, (side + 1) % 3))
        {
            segments.push([start, end]);
        }
    }
    segments
}

use super::Plane;
use crate::world::{PackedMesh, Part};
use glam::DVec3;

/// The segments in which a plane cuts a part. Those of a solid run anticlockwise about the plane's normal.
pub(crate) fn slice(
    mesh: &PackedMesh,
    part: &Part,
    plane: &Plane,
) -> impl Iterator<Item = [DVec3; 2]> {
    let world_from_mesh = part.world_from_mesh();
    let gradient = world_from_mesh.matrix3.transpose() * plane.normal;
    let offset = plane.distance(world_from_mesh.translation) - Plane::TOLERANCE_M;
    mesh.triangles().filter_map(move |triangle| {
        let corners = triangle.map(|index| mesh.position(index));
        let heights = corners.map(|corner| gradient.dot(corner) + offset);
        // Always from the kept end to the other, so that two triangles agree on their common edge to the last bit.
        let crossing = |kept: usize, cut: usize| {
            (heights[kept] <= 0.0 && heights[cut] > 0.0).then(|| {
                let point = corners[kept]
                    .lerp(corners[cut], heights[kept] / (heights[kept] - heights[cut]));
                world_from_mesh.transform_point3(point) - plane.normal * Plane::TOLERANCE_M
            })
        };
        let start = (0..3).find_map(|side| crossing((side + 1) % 3, side))?;
        Some([
            start,
            (0..3).find_map(|side| crossing(side, (side + 1) % 3))?,
        ])
    })
}

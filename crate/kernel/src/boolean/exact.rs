//! The general boolean, by Manifold.

use super::{Budget, Failure, Operation};
use crate::Polyhedron;
use glam::DVec3;
use manifold_rust::manifold::Manifold;
use manifold_rust::types::{Error, MeshGL64, OpType};

const WORK_PER_CORNER: u64 = 3_000;

/// Every face of the result takes the tag of the host's first face.
pub(super) fn combine(
    host: &Polyhedron,
    tool: &Polyhedron,
    operation: Operation,
    budget: &mut Budget,
) -> Result<Polyhedron, Failure> {
    budget.spend((host.corners.len() + tool.corners.len()) as u64 * WORK_PER_CORNER)?;
    let origin = host.bounds().centre();
    let operation = match operation {
        Operation::Union => OpType::Add,
        Operation::Intersection => OpType::Intersect,
        Operation::Difference => OpType::Subtract,
    };
    // Called directly, so that the crate's second engine is left out of the wasm.
    let result =
        manifold_rust::boolean3::boolean(import(host, origin)?.as_impl(), import(tool, origin)?.as_impl(), operation);
    let result = Manifold::from_impl(result);
    if result.status() != Error::NoError {
        return Err(Failure::Unresolved);
    }
    let mesh = result.get_mesh_gl64(-1);
    let mut solid = Polyhedron::default();
    solid.points.extend(mesh.vert_properties.chunks_exact(3).map(|point| DVec3::from_slice(point) + origin));
    for triangle in mesh.tri_verts.chunks_exact(3) {
        solid.corners.extend(triangle.iter().map(|&corner| corner as u32));
        solid.end_ring();
        solid.end_face(host.faces.first().map_or(Polyhedron::UNTAGGED, |face| face.tag));
    }
    Ok(solid)
}

fn import(solid: &Polyhedron, origin: DVec3) -> Result<Manifold, Failure> {
    let solid = solid.with_triangles(&|_| true);
    let mesh = MeshGL64 {
        num_prop: 3,
        vert_properties: solid.points.iter().flat_map(|&point| (point - origin).to_array()).collect(),
        tri_verts: solid.corners.iter().map(|&corner| corner.into()).collect(),
        ..MeshGL64::default()
    };
    let is_tame = mesh.vert_properties.iter().all(|value| value.abs() < 1e9);
    let manifold = is_tame.then(|| Manifold::from_mesh_gl64(&mesh));
    manifold.filter(|manifold| manifold.status() == Error::NoError && !manifold.is_empty()).ok_or(Failure::Unresolved)
}

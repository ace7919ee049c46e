use crate::MaterialId;
use bytemuck::{Pod, Zeroable};
use glam::DAffine3;

/// A mesh's number, which counts from the first mesh of the stream.
pub type MeshId = u32;

/// Triangle meshes, packed end to end so that they cross to another thread as a few buffers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Geometry {
    pub meshes: Vec<Mesh>,
    /// The vertices, near each mesh's own origin, so that f32 is enough.
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    /// The texture coordinates. Only textured meshes have any.
    pub uvs: Vec<[f32; 2]>,
    /// The triangles' corners, anticlockwise seen from the front, and counted from the mesh's first
    /// vertex.
    pub indices: Vec<u32>,
}

/// Where one mesh lies in its batch's [`Geometry`].
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
pub struct Mesh {
    pub first_vertex: u32,
    pub vertex_count: u32,
    pub first_index: u32,
    pub index_count: u32,
    /// [`Mesh::NO_UVS`] where there are none.
    pub first_uv: u32,
    pub flags: u32,
}

impl Mesh {
    /// The value of [`Mesh::first_uv`] for a mesh with no texture coordinates.
    pub const NO_UVS: u32 = u32::MAX;
    /// The mesh bounds a solid and faces outward, alone or with other meshes of the same element.
    pub const SOLID: u32 = 1;
}

/// The parts of a [`Geometry`]'s buffers that belong to one mesh.
#[derive(Clone, Copy, Debug)]
pub struct MeshView<'a> {
    pub positions: &'a [[f32; 3]],
    pub normals: &'a [[f32; 3]],
    /// Empty, or one for each vertex.
    pub uvs: &'a [[f32; 2]],
    pub indices: &'a [u32],
    pub is_solid: bool,
}

impl Geometry {
    /// Borrows one of this geometry's meshes.
    pub fn view(&self, mesh: &Mesh) -> MeshView<'_> {
        let span = |first: u32, count: u32| first as usize..first as usize + count as usize;
        MeshView {
            positions: &self.positions[span(mesh.first_vertex, mesh.vertex_count)],
            normals: &self.normals[span(mesh.first_vertex, mesh.vertex_count)],
            uvs: if mesh.first_uv == Mesh::NO_UVS {
                &[]
            } else {
                &self.uvs[span(mesh.first_uv, mesh.vertex_count)]
            },
            indices: &self.indices[span(mesh.first_index, mesh.index_count)],
            is_solid: mesh.flags & Mesh::SOLID != 0,
        }
    }
}

/// One use of a mesh by an element.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
pub struct Instance {
    /// The transform, as four columns of three. It may scale unevenly, but it never mirrors.
    pub world_from_mesh: [f64; 12],
    pub element: u32,
    pub mesh: MeshId,
    pub material: MaterialId,
    /// The id of its presentation layer, or 0.
    pub layer: u32,
}

impl Instance {
    /// [`Self::world_from_mesh`] as a transform.
    pub fn transform(&self) -> DAffine3 {
        DAffine3::from_cols_array(&self.world_from_mesh)
    }
}

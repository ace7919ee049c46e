//! A batch as flat arrays of numbers, for programs that draw or process meshes themselves.

use glam::DMat4;
use oriel_scene::Batch;

/// The meshes, instances and materials that one batch adds to its stream.
#[derive(Default)]
pub struct MeshArrays {
    /// For each mesh: its first vertex, its number of vertices, its first index and its number of
    /// indices.
    pub mesh_ranges: Vec<[u32; 4]>,
    /// The position of each vertex.
    pub positions: Vec<[f32; 3]>,
    /// The normal of each vertex.
    pub normals: Vec<[f32; 3]>,
    /// Three for each triangle, counted from the mesh's first vertex.
    pub indices: Vec<u32>,
    /// For each instance: its element's id, and the numbers of its mesh and its material in the
    /// stream.
    pub instances: Vec<[u32; 3]>,
    /// The matrix of each instance, by columns.
    pub matrices: Vec<[f64; 16]>,
    /// For each material: red, green and blue in sRGB, and its opacity.
    pub colours: Vec<[f32; 4]>,
}

impl From<Batch> for MeshArrays {
    fn from(batch: Batch) -> Self {
        let geometry = batch.geometry;
        let mut arrays = Self {
            positions: geometry.positions,
            normals: geometry.normals,
            indices: geometry.indices,
            ..Self::default()
        };
        for mesh in geometry.meshes {
            arrays.mesh_ranges.push([
                mesh.first_vertex,
                mesh.vertex_count,
                mesh.first_index,
                mesh.index_count,
            ]);
        }
        for instance in batch.instances {
            arrays
                .instances
                .push([instance.element, instance.mesh, instance.material]);
            arrays
                .matrices
                .push(DMat4::from(instance.transform()).to_cols_array());
        }
        for material in batch.details.materials {
            let [red, green, blue] = material.colour;
            arrays.colours.push([red, green, blue, material.opacity]);
        }
        arrays
    }
}

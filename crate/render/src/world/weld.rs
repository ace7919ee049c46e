//! Merges the equal vertices of a mesh, and drops the normals of its flat faces.

use super::vertex::PackedVertex;
use glam::Vec3;
use oriel_scene::MeshView;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Marks a source vertex that no triangle has used yet.
const UNSEEN: u32 = u32::MAX;

pub(super) struct WeldedMesh {
    pub vertices: Vec<PackedVertex>,
    pub uvs: Vec<[f32; 2]>,
    pub indices: Vec<u32>,
}

/// Triangles that name a missing or infinite vertex are left out.
pub(super) fn weld(source: MeshView) -> WeldedMesh {
    let mut welder = VertexWelder::new(source);
    for triangle in source.indices.as_chunks::<3>().0 {
        if let Some(welded) = welder.triangle(triangle.map(|index| index as usize)) {
            welder.result.indices.extend(welded);
        }
    }
    welder.result
}

struct VertexWelder<'a> {
    source: MeshView<'a>,
    packed_normals: Vec<[i8; 4]>,
    /// What each source vertex became, as part of a curved face and of a flat one.
    welded: Vec<[u32; 2]>,
    /// The vertices so far, by the bits of their position, normal and texture coordinates.
    known: FxHashMap<[u32; 6], u32>,
    result: WeldedMesh,
}

impl<'a> VertexWelder<'a> {
    fn new(source: MeshView<'a>) -> Self {
        let count = source.positions.len();
        Self {
            source,
            packed_normals: source
                .normals
                .iter()
                .map(|&normal| PackedVertex::pack_normal(normal.into()))
                .collect(),
            welded: vec![[UNSEEN; 2]; count],
            known: FxHashMap::with_capacity_and_hasher(count, FxBuildHasher),
            result: WeldedMesh {
                vertices: Vec::with_capacity(count),
                uvs: Vec::with_capacity(source.uvs.len()),
                indices: Vec::with_capacity(source.indices.len()),
            },
        }
    }

    fn triangle(&mut self, [a, b, c]: [usize; 3]) -> Option<[u32; 3]> {
        let normals = &self.packed_normals;
        let is_flat = normals.get(a)? == normals.get(b)? && normals.get(a)? == normals.get(c)?;
        Some([
            self.vertex(a, is_flat)?,
            self.vertex(b, is_flat)?,
            self.vertex(c, is_flat)?,
        ])
    }

    fn vertex(&mut self, index: usize, is_flat: bool) -> Option<u32> {
        let welded = &mut self.welded.get_mut(index)?[usize::from(is_flat)];
        if *welded != UNSEEN {
            return Some(*welded);
        }
        // Adding zero turns -0 into 0.
        let position = self.source.positions[index].map(|coordinate| coordinate + 0.0);
        if !Vec3::from(position).is_finite() {
            return None;
        }
        let normal = if is_flat {
            PackedVertex::FLAT
        } else {
            *self.packed_normals.get(index)?
        };
        let uv = self.source.uvs.get(index).copied();
        let [x, y, z] = position.map(f32::to_bits);
        let [u, v] = uv.unwrap_or_default().map(f32::to_bits);
        let key = [x, y, z, bytemuck::cast(normal), u, v];
        let WeldedMesh { vertices, uvs, .. } = &mut self.result;
        *welded = *self.known.entry(key).or_insert_with(|| {
            vertices.push(PackedVertex { position, normal });
            uvs.extend(uv);
            vertices.len() as u32 - 1
        });
        Some(*welded)
    }
}

//! The scene's meshes as those of glTF.

use super::container::Container;
use super::materials::Materials;
use super::schema::{Index, Mesh, Primitive, add};
use crate::ExportError;
use glam::{Affine2, DMat3, DVec3, Vec2, Vec3};
use oriel_geometry::stream::MeshStore;
use oriel_scene::{Batch, Instance, MeshView};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::ops::Range;

/// Axes that are further than this from square cannot be told from a shear in f32.
const SHEAR_TOLERANCE: f64 = 1e-7;

/// Outside this range, the glTF validator no longer finds that a matrix comes apart.
const SAFE_SCALES: Range<f64> = 1e-4..50.0;

/// The meshes of one model.
pub(super) struct Meshes<'a> {
    store: MeshStore,
    materials: Materials<'a>,
    /// The meshes that instances can share, by the scene's mesh and material.
    written: FxHashMap<(u32, u32), Index>,
}

impl<'a> Meshes<'a> {
    pub fn new(read_image: &'a mut dyn FnMut(&str) -> Option<Vec<u8>>) -> Self {
        Self {
            store: MeshStore::default(),
            materials: Materials::new(read_image),
            written: FxHashMap::default(),
        }
    }

    /// Takes the meshes and materials of a batch.
    pub fn keep(&mut self, batch: &mut Batch) {
        self.store.keep(batch);
        self.materials.keep(&mut batch.details);
    }

    /// Gives the mesh for an instance, unless it has no triangles. If a node cannot have `matrix`,
    /// that is applied to the mesh, and becomes the identity.
    pub fn write(
        &mut self,
        instance: &Instance,
        matrix: &mut DMat3,
        container: &mut Container,
    ) -> Result<Option<Index>, ExportError> {
        let Some(mesh) = self
            .store
            .mesh(instance)
            .filter(|it| !it.indices.is_empty())
        else {
            return Ok(None);
        };
        let key = (instance.mesh, instance.material);
        let is_shared = !must_be_baked(*matrix);
        if is_shared && let Some(&known) = self.written.get(&key) {
            return Ok(Some(known));
        }
        let baked = if is_shared {
            DMat3::IDENTITY
        } else {
            std::mem::replace(matrix, DMat3::IDENTITY)
        };
        let material = self.materials.write(instance.material, mesh, container)?;
        let primitive = Primitive {
            attributes: attributes(mesh, baked, &material.uv_transforms, container)?,
            indices: container.add_indices(mesh.indices)?,
            material: material.index,
        };
        let index = add(
            &mut container.document.meshes,
            Mesh {
                primitives: [primitive],
            },
        );
        if is_shared {
            self.written.insert(key, index);
        }
        Ok(Some(index))
    }
}

/// glTF asks that a node's matrix come apart into a translation, a rotation and a scale, and
/// readers try that in f32.
fn must_be_baked(matrix: DMat3) -> bool {
    let axes = [matrix.x_axis, matrix.y_axis, matrix.z_axis];
    let [x, y, z] = axes.map(DVec3::normalize_or_zero);
    let is_sheared = x.cross(y).distance(z) > SHEAR_TOLERANCE || x.dot(y).abs() > SHEAR_TOLERANCE;
    is_sheared || axes.iter().any(|it| !SAFE_SCALES.contains(&it.length()))
}

fn attributes(
    mesh: MeshView,
    baked: DMat3,
    uv_transforms: &[[f32; 6]],
    container: &mut Container,
) -> Result<BTreeMap<String, Index>, ExportError> {
    let for_points = baked.as_mat3();
    let for_normals = baked.inverse().transpose().as_mat3();
    let position = |&point: &[f32; 3]| (for_points * Vec3::from(point)).to_array();
    let normal = |&normal: &[f32; 3]| {
        (for_normals * Vec3::from(normal))
            .normalize_or(Vec3::Z)
            .to_array()
    };
    let positions: Vec<_> = mesh.positions.iter().map(position).collect();
    let normals: Vec<_> = mesh.normals.iter().map(normal).collect();

    let mut attributes = BTreeMap::new();
    attributes.insert("POSITION".into(), container.add_positions(&positions)?);
    attributes.insert("NORMAL".into(), container.add_vectors(&normals)?);
    for (set, transform) in uv_transforms.iter().enumerate() {
        let transform = Affine2::from_cols_array(transform);
        let uvs: Vec<_> = mesh.uvs.iter().map(|&uv| gltf_uv(transform, uv)).collect();
        attributes.insert(format!("TEXCOORD_{set}"), container.add_vectors(&uvs)?);
    }
    Ok(attributes)
}

/// glTF counts from an image's top, and IFC from its bottom.
fn gltf_uv(transform: Affine2, uv: [f32; 2]) -> [f32; 2] {
    let moved = transform.transform_point2(uv.into());
    let moved = if moved.is_finite() { moved } else { Vec2::ZERO };
    [moved.x, 1.0 - moved.y]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_shears_and_extreme_scales_are_baked() {
        let turn = DMat3::from_rotation_z(0.6);
        let stretch = |length| DMat3::from_diagonal(DVec3::new(length, 1.0, 1.0));
        assert!(!must_be_baked(turn * stretch(3.0)));
        assert!(must_be_baked(stretch(3.0) * turn));
        assert!(must_be_baked(turn * stretch(18_000.0)));
    }
}

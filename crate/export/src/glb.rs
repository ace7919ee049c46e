//! The triangles that the viewer draws, as binary glTF 2.0 with a node for each element.

use super::ExportError;
use super::container::{Container, List, json};
use super::materials::Materials;
use crate::{Entity, Model, Problem, class};
use glam::{Affine2, DAffine3, DMat3, DMat4, DVec3, Vec2, Vec3};
use oriel_geometry::stream::{MeshStore, Options, Stream};
use oriel_inspect::prelude::*;
use oriel_scene::{Instance, MeshView, Role};
use rustc_hash::FxHashMap;

/// Readers of glTF work in f32, so a model further out than this is moved to the origin.
const FAR_M: f64 = 10_000.0;

struct Writer<'a> {
    container: Container,
    materials: Materials<'a>,
    /// By the scene's mesh and material.
    meshes: FxHashMap<(u32, u32), usize>,
    origin: Option<DVec3>,
}

/// Of `ids`, or of all physical elements. `read_image` gives the file that a texture names.
///
/// Also gives the problems of meshing them.
pub fn to_glb(
    model: &Model,
    ids: Option<&[u32]>,
    read_image: &mut dyn FnMut(&str) -> Option<Vec<u8>>,
) -> Result<(Vec<u8>, Vec<Problem>), ExportError> {
    let mut writer = Writer {
        container: Container::default(),
        materials: Materials::new(read_image),
        meshes: FxHashMap::default(),
        origin: None,
    };
    let (mut stream, mut store, mut nodes) = (
        Stream::new(model, Options::default()),
        MeshStore::default(),
        Vec::new(),
    );
    let mut wanted = ids.map(<[u32]>::to_vec);
    wanted.iter_mut().for_each(|ids| ids.sort_unstable());
    for product in stream.products(model) {
        if wanted.as_ref().map_or(product.is_opening(), |ids| {
            ids.binary_search(&product.id()).is_err()
        }) {
            continue;
        }
        let mut batch = stream.batch_of(product);
        store.keep(&mut batch);
        writer.materials.keep(&mut batch.details);
        if wanted.is_some()
            || batch
                .details
                .elements
                .iter()
                .all(|element| element.role != Role::Space)
        {
            nodes.extend(writer.element(product, &batch.instances, &store)?);
        }
    }
    Ok((writer.finish(model, &nodes)?, stream.take_problems()))
}

/// glTF asks that a node's matrix come apart into a translation, a rotation and a scale, and readers try that in f32.
fn must_be_baked(matrix: DMat3) -> bool {
    let axes = [matrix.x_axis, matrix.y_axis, matrix.z_axis];
    let [x, y, z] = axes.map(DVec3::normalize_or_zero);
    let is_sheared = x.cross(y).distance(z) > 1e-7 || x.dot(y).abs() > 1e-7;
    is_sheared
        || axes
            .iter()
            .any(|axis| !(1e-4..50.0).contains(&axis.length()))
}

impl Writer<'_> {
    fn element(
        &mut self,
        product: Entity,
        instances: &[Instance],
        store: &MeshStore,
    ) -> Result<Option<usize>, ExportError> {
        let mut parts = Vec::new();
        for (instance, mesh) in instances
            .iter()
            .filter_map(|it| Some((it, store.mesh(it).filter(|mesh| !mesh.indices.is_empty())?)))
        {
            parts.push(self.part(instance, mesh)?);
        }
        let shape = match &parts[..] {
            [] => return Ok(None),
            [only] => only.clone(),
            _ => format!(
                r#""children":{}"#,
                json(
                    &parts
                        .iter()
                        .map(|part| self.container.add(List::Nodes, part))
                        .collect::<Vec<_>>()
                )
            ),
        };
        let fields = format!(
            r#""name":{},"extras":{},{shape}"#,
            json(&product.label()),
            json(&product.link())
        );
        Ok(Some(self.container.add(List::Nodes, &fields)))
    }

    /// The fields of a node that shows one instance.
    fn part(&mut self, instance: &Instance, mesh: MeshView) -> Result<String, ExportError> {
        let mut transform = instance.transform();
        let place = transform.translation;
        transform.translation -= *self.origin.get_or_insert(if place.length() > FAR_M {
            place.round()
        } else {
            DVec3::ZERO
        });
        let key = (instance.mesh, instance.material);
        let index = if must_be_baked(transform.matrix3) {
            self.mesh(instance, mesh, std::mem::take(&mut transform.matrix3))?
        } else if let Some(&known) = self.meshes.get(&key) {
            known
        } else {
            let index = self.mesh(instance, mesh, DMat3::IDENTITY)?;
            *self.meshes.entry(key).or_insert(index)
        };
        let matrix = (transform != DAffine3::IDENTITY).then(|| {
            format!(
                r#","matrix":{}"#,
                json(&DMat4::from(transform).to_cols_array()[..])
            )
        });
        Ok(format!(r#""mesh":{index}{}"#, matrix.unwrap_or_default()))
    }

    fn mesh(
        &mut self,
        instance: &Instance,
        mesh: MeshView,
        baked: DMat3,
    ) -> Result<usize, ExportError> {
        let (for_points, for_normals) = (baked.as_mat3(), baked.inverse().transpose().as_mat3());
        let points: Vec<_> = mesh
            .positions
            .iter()
            .map(|&point| (for_points * Vec3::from(point)).to_array())
            .collect();
        let normals: Vec<_> = mesh
            .normals
            .iter()
            .map(|&it| {
                (for_normals * Vec3::from(it))
                    .normalize_or(Vec3::Z)
                    .to_array()
            })
            .collect();
        let extreme = |pick: fn(Vec3, Vec3) -> Vec3| {
            json(
                &points
                    .iter()
                    .map(|&it| it.into())
                    .reduce(pick)
                    .unwrap_or_default()
                    .to_array()[..],
            )
        };
        let bounds = format!(
            r#","min":{},"max":{}"#,
            extreme(Vec3::min),
            extreme(Vec3::max)
        );

        let container = &mut self.container;
        let material = self.materials.write(instance.material, mesh, container)?;
        let (positions, normals) = (
            container.add_vectors(points.as_flattened(), 3, &bounds)?,
            container.add_vectors(normals.as_flattened(), 3, "")?,
        );
        let mut attributes = format!(r#""POSITION":{positions},"NORMAL":{normals}"#);
        for (set, transform) in material
            .transforms
            .iter()
            .map(Affine2::from_cols_array)
            .enumerate()
        {
            // glTF counts from an image's top, and IFC from its bottom.
            let moved = mesh
                .uvs
                .iter()
                .map(|&uv| transform.transform_point2(uv.into()));
            let uvs: Vec<_> = moved
                .map(|uv| if uv.is_finite() { uv } else { Vec2::ZERO })
                .flat_map(|uv| [uv.x, 1.0 - uv.y])
                .collect();
            attributes += &format!(
                r#","TEXCOORD_{set}":{}"#,
                container.add_vectors(&uvs, 2, "")?
            );
        }
        let (indices, material) = (container.add_indices(mesh.indices)?, material.index);
        Ok(container.add(
            List::Meshes,
            &format!(r#""primitives":[{{"attributes":{{{attributes}}},"indices":{indices},"material":{material}}}]"#),
        ))
    }

    /// The root turns IFC's Z up into glTF's Y up.
    fn finish(mut self, model: &Model, nodes: &[usize]) -> Result<Vec<u8>, ExportError> {
        let name = json(
            &model
                .all(class::IfcProject)
                .next()
                .and_then(|project| project.name())
                .unwrap_or("Model".into()),
        );
        let origin = json(&self.origin.unwrap_or_default().to_array()[..]);
        let children = if nodes.is_empty() {
            String::new()
        } else {
            format!(r#","children":{}"#, json(nodes))
        };
        let fields = format!(
            r#""name":{name},"matrix":[1,0,0,0,0,0,-1,0,0,1,0,0,0,0,0,1],"extras":{{"origin":{origin}}}{children}"#
        );
        let root = self.container.add(List::Nodes, &fields);
        self.container.finish(root)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_shears_and_extreme_scales_are_baked() {
        let (turn, stretch) = (DMat3::from_rotation_z(0.6), |length| {
            DMat3::from_diagonal(DVec3::new(length, 1.0, 1.0))
        });
        assert!(!must_be_baked(turn * stretch(3.0)));
        assert!(must_be_baked(stretch(3.0) * turn));
        assert!(must_be_baked(turn * stretch(18_000.0)));
    }
}

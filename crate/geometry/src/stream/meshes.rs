//! Meshes each distinct shape once.

use glam::{DAffine3, DVec3};
use oriel_kernel::{Mesher, Polyhedron, Triangles};
use oriel_scene::{Geometry, MaterialId, Mesh, MeshId};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) const MIRROR: DAffine3 =
    DAffine3::from_cols(DVec3::NEG_X, DVec3::Y, DVec3::Z, DVec3::ZERO);

/// An item's meshes, ready to be placed.
pub(super) struct Meshed {
    pub parts: Rc<[Part]>,
    pub item_from_mesh: DAffine3,
    /// The item's own style.
    pub material: Option<MaterialId>,
}

/// The faces of a shape that have one tag.
pub(super) struct Part {
    pub mesh: MeshId,
    pub tag: u32,
    pub triangle_count: usize,
}

/// A shape's parts, and the point from which their positions count.
type Added = (Rc<[Part]>, DVec3);

pub(super) struct Meshes {
    /// By the item's id, whether it is mirrored, and the material that its texture coordinates were made for.
    pub by_item: FxHashMap<(u32, bool, Option<MaterialId>), Rc<Meshed>>,
    by_shape: Option<FxHashMap<u128, Added>>,
    mesher: Mesher,
    count: MeshId,
}

impl Meshes {
    pub fn new(share_equal_shapes: bool) -> Self {
        Self {
            by_item: FxHashMap::default(),
            by_shape: share_equal_shapes.then(FxHashMap::default),
            mesher: Mesher::default(),
            count: 0,
        }
    }

    #[inline(never)]
    pub fn add(&mut self, shape: &Polyhedron, geometry: &mut Geometry) -> Added {
        let fingerprint = self.by_shape.is_some().then(|| shape.fingerprint());
        if let Some(known) = fingerprint.and_then(|key| self.by_shape.as_ref()?.get(&key)) {
            return known.clone();
        }
        let (origin, is_solid) = (
            if shape.points.is_empty() {
                DVec3::ZERO
            } else {
                shape.bounds().centre()
            },
            shape.is_closed(),
        );
        let mut parts = Vec::new();
        if shape
            .faces
            .iter()
            .all(|face| face.tag == shape.faces[0].tag)
        {
            let tag = shape
                .faces
                .first()
                .map_or(Polyhedron::UNTAGGED, |face| face.tag);
            parts.extend(self.add_part(
                shape,
                tag,
                &mut (0..shape.faces.len()),
                origin,
                is_solid,
                geometry,
            ));
        } else {
            let mut order: Vec<u64> = shape
                .faces
                .iter()
                .zip(0..)
                .map(|(face, place)| u64::from(face.tag) << 32 | place)
                .collect();
            order.sort_unstable();
            for group in order.chunk_by(|a, b| a >> 32 == b >> 32) {
                let mut faces = group.iter().map(|&packed| packed as u32 as usize);
                parts.extend(self.add_part(
                    shape,
                    (group[0] >> 32) as u32,
                    &mut faces,
                    origin,
                    is_solid,
                    geometry,
                ));
            }
        }
        let added = (Rc::from(parts), origin);
        if let Some((known, key)) = self.by_shape.as_mut().zip(fingerprint) {
            known.insert(key, added.clone());
        }
        added
    }

    fn add_part(
        &mut self,
        shape: &Polyhedron,
        tag: u32,
        faces: &mut dyn Iterator<Item = usize>,
        origin: DVec3,
        is_solid: bool,
        geometry: &mut Geometry,
    ) -> Option<Part> {
        let Geometry {
            meshes,
            positions,
            normals,
            uvs,
            indices,
        } = geometry;
        let (first_vertex, first_index, first_uv) = (positions.len(), indices.len(), uvs.len());
        self.mesher.mesh(
            shape,
            faces,
            origin,
            &mut Triangles {
                positions,
                normals,
                uvs,
                indices,
            },
        );
        let index_count = Some(indices.len() - first_index).filter(|&count| count > 0)?;
        meshes.push(Mesh {
            first_vertex: first_vertex as u32,
            vertex_count: (positions.len() - first_vertex) as u32,
            first_index: first_index as u32,
            index_count: index_count as u32,
            first_uv: if shape.uvs.is_empty() {
                Mesh::NO_UVS
            } else {
                first_uv as u32
            },
            flags: if is_solid { Mesh::SOLID } else { 0 },
        });
        self.count += 1;
        Some(Part {
            mesh: self.count - 1,
            tag,
            triangle_count: index_count / 3,
        })
    }
}

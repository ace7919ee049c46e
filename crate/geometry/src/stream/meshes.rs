//! Meshes each distinct shape once.

use super::options::Options;
use crate::outcome::Outcome;
use glam::{DAffine3, DVec3};
use oriel_ifc::Fault;
use oriel_kernel::{Budget, Coverage, Mesher, OverBudget, PairTable, Polyhedron, Triangles};
use oriel_scene::{Geometry, MaterialId, Mesh, MeshId};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) const MIRROR: DAffine3 =
    DAffine3::from_cols(DVec3::NEG_X, DVec3::Y, DVec3::Z, DVec3::ZERO);

/// All that an item's meshes depend on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ItemKey {
    pub id: u32,
    pub is_mirrored: bool,
    /// The material that its texture coordinates are made for.
    pub textured: Option<MaterialId>,
}

/// An item's meshes, ready to be placed.
pub(super) struct MeshedItem {
    pub shape: MeshedShape,
    pub item_from_mesh: DAffine3,
    /// The item's own style.
    pub material: Option<MaterialId>,
    /// Whether half spaces have left nothing of it.
    pub is_clipped_away: bool,
    /// What is wrong with the meshes. Each element that uses them is told.
    pub warning: Option<(Outcome, Fault)>,
}

/// The meshes of one polyhedron.
#[derive(Clone)]
pub(super) struct MeshedShape {
    pub parts: Rc<[TaggedMesh]>,
    /// The point from which their positions count.
    pub origin: DVec3,
    /// Whether their triangles together are closed, or else that some were left out.
    pub is_closed: Result<bool, OverBudget>,
}

/// The mesh of the faces of a shape that have one tag.
pub(super) struct TaggedMesh {
    pub mesh: MeshId,
    pub tag: u32,
    pub triangle_count: usize,
}

/// The meshes of one stream.
pub(super) struct Meshes {
    pub by_item: FxHashMap<ItemKey, Rc<MeshedItem>>,
    /// The shapes so far, by their fingerprints.
    by_shape: FxHashMap<u128, MeshedShape>,
    /// Whether `by_shape` is kept from one element to the next.
    shares_equal_shapes: bool,
    mesher: Mesher,
    count: MeshId,
}

impl Meshes {
    pub fn new(options: &Options) -> Self {
        Self {
            by_item: FxHashMap::default(),
            by_shape: FxHashMap::default(),
            shares_equal_shapes: options.share_equal_shapes,
            mesher: Mesher::default(),
            count: 0,
        }
    }

    pub fn begin_element(&mut self) {
        if !self.shares_equal_shapes {
            self.by_shape = FxHashMap::default();
        }
    }

    /// Adds a shape's meshes to `geometry`, unless the stream has them.
    pub fn add(
        &mut self,
        shape: &Polyhedron,
        geometry: &mut Geometry,
        budget: &Budget,
    ) -> MeshedShape {
        let fingerprint = shape.fingerprint();
        if let Some(known) = self.by_shape.get(&fingerprint) {
            return known.clone();
        }
        let origin = if shape.points.is_empty() {
            DVec3::ZERO
        } else {
            shape.bounds().centre()
        };
        let is_solid = shape.is_closed();
        let mut is_closed = Ok(is_solid);
        let mut parts = Vec::new();
        let mut add_part = |tag: u32, faces: &mut dyn Iterator<Item = usize>| {
            let (mut mesh, coverage) = self.triangulate(shape, faces, origin, geometry, budget);
            is_closed =
                is_closed.and_then(|so_far| Ok(coverage? == Coverage::EdgeToEdge && so_far));
            if mesh.index_count > 0 {
                mesh.flags = if is_solid { Mesh::SOLID } else { 0 };
                geometry.meshes.push(mesh);
                parts.push(TaggedMesh {
                    mesh: self.count,
                    tag,
                    triangle_count: mesh.index_count as usize / 3,
                });
                self.count += 1;
            }
        };
        let tags = || shape.faces.iter().map(|face| face.tag);
        match tags().next() {
            Some(first) if tags().all(|tag| tag == first) => {
                add_part(first, &mut (0..shape.faces.len()))
            }
            _ => {
                for group in PairTable::of(tags().zip(0..)).groups() {
                    add_part(
                        group[0].0,
                        &mut group.iter().map(|&(_, face)| face as usize),
                    );
                }
            }
        }
        let meshed = MeshedShape {
            parts: parts.into(),
            origin,
            is_closed,
        };
        if is_closed.is_ok() {
            self.by_shape.insert(fingerprint, meshed.clone());
        }
        meshed
    }

    /// Adds the triangles of some faces to the buffers, and says where they lie.
    fn triangulate(
        &mut self,
        shape: &Polyhedron,
        faces: &mut dyn Iterator<Item = usize>,
        origin: DVec3,
        geometry: &mut Geometry,
        budget: &Budget,
    ) -> (Mesh, Result<Coverage, OverBudget>) {
        let first_vertex = geometry.positions.len() as u32;
        let first_index = geometry.indices.len() as u32;
        let first_uv = if shape.uvs.is_empty() {
            Mesh::NO_UVS
        } else {
            geometry.uvs.len() as u32
        };
        let mut buffers = Triangles {
            positions: &mut geometry.positions,
            normals: &mut geometry.normals,
            uvs: &mut geometry.uvs,
            indices: &mut geometry.indices,
        };
        let coverage = self.mesher.mesh(shape, faces, origin, &mut buffers, budget);
        let mesh = Mesh {
            first_vertex,
            vertex_count: geometry.positions.len() as u32 - first_vertex,
            first_index,
            index_count: geometry.indices.len() as u32 - first_index,
            first_uv,
            flags: 0,
        };
        (mesh, coverage)
    }
}

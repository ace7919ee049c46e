//! One model's geometry, kept for picking and cutting, and to fill any GPU from.

mod add;
mod index;
mod outline;
mod resources;
mod state;

pub use add::AddError;
pub(crate) use index::Ranges;
pub(super) use outline::OutlineOf;
pub use resources::GlyphPlacement;

use super::element::ElementState;
use super::instance::{ElementRange, MeshInstance, StateSlot};
use super::material::{FaceSide, RenderMaterial};
use super::mesh::PackedMesh;
use super::resources::Resources;
use add::StreamNumbering;
use glam::DAffine3;
use oriel_kernel::{Bounds, BoxTree};
use oriel_scene::{Layer, Light, LightKind};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;
use std::collections::BTreeMap;

/// All that the view holds of one model. It grows batch by batch until it is finished.
#[derive(Default, Serialize, Deserialize)]
pub struct Model {
    /// A transfer sends these apart from the rest.
    #[serde(skip)]
    pub(crate) meshes: Vec<PackedMesh>,
    pub(crate) materials: Vec<RenderMaterial>,
    pub(crate) elements: Vec<ElementState>,
    pub(crate) slots: Vec<StateSlot>,
    pub(crate) instances: Vec<MeshInstance>,
    pub(crate) ranges: Vec<ElementRange>,
    pub(crate) lights: Vec<Light>,
    pub(crate) resources: Resources,
    pub(crate) bounds: Bounds,
    pub(crate) world_from_model: DAffine3,
    /// Counts the changes to what has been added, other than to where it is.
    pub(crate) state_version: u32,
    /// The elements that the latest of those changes were to, one for each.
    #[serde(skip)]
    lately_changed: Vec<u32>,
    /// Counts the times that it, or some of its elements, have been moved.
    pub(crate) placement_version: u32,
    pub is_hidden: bool,
    pub(crate) is_finished: bool,
    pub(crate) layers: BTreeMap<u32, Layer>,
    element_by_id: FxHashMap<u32, u32>,
    /// One for each kind of [`Ranges`]. It is built when it is first searched.
    #[serde(skip)]
    range_trees: [OnceCell<BoxTree>; 2],
    /// The numbering of each worker's stream, by the stream's number.
    streams: Vec<(u32, StreamNumbering)>,
    /// The materials of annotations, which come with each drawing and not by number.
    annotation_materials: Vec<u32>,
}

impl Model {
    pub(crate) fn instances_of(&self, range: &ElementRange) -> &[MeshInstance] {
        &self.instances[range.instance_indices()]
    }

    pub(crate) fn mesh_of(&self, instance: &MeshInstance) -> &PackedMesh {
        &self.meshes[instance.mesh as usize]
    }

    pub(crate) fn slot_of(&self, instance: &MeshInstance) -> &StateSlot {
        &self.slots[instance.slot as usize]
    }

    pub(crate) fn material_of(&self, instance: &MeshInstance) -> &RenderMaterial {
        &self.materials[self.slot_of(instance).material as usize]
    }

    pub(crate) fn element_of(&self, range: &ElementRange) -> &ElementState {
        &self.elements[range.element as usize]
    }

    pub(crate) fn instance_bounds(&self, instance: &MeshInstance) -> Bounds {
        let bounds = self.mesh_of(instance).bounds();
        bounds.transformed(&instance.world_from_mesh())
    }

    /// Tells whether an instance is part of a body. A mesh with a material on each side has two
    /// instances, of which only the front counts.
    pub(crate) fn is_body(&self, instance: &MeshInstance) -> bool {
        let material = self.material_of(instance);
        !material.is_annotation() && material.side != FaceSide::Back
    }

    /// Returns how far the element with this id has been raised from its place.
    pub(crate) fn lift_of(&self, id: u32) -> f64 {
        let index = self.element_by_id.get(&id);
        index.map_or(0.0, |&index| self.elements[index as usize].lift_m)
    }

    /// Tells whether a light has a distribution, so that its strength is known in candela.
    pub(crate) fn has_photometry(&self, light: &Light) -> bool {
        let distributions = &self.resources.distributions;
        matches!(light.kind, LightKind::Goniometric { photometry, .. }
            if distributions.index_of(photometry).is_some())
    }

    pub(crate) fn has_all_meshes(&self) -> bool {
        let is_present = |instance: &MeshInstance| (instance.mesh as usize) < self.meshes.len();
        self.instances.iter().all(is_present)
    }

    pub(super) fn move_to(&mut self, world_from_model: DAffine3) {
        let change = world_from_model * self.world_from_model.inverse();
        self.world_from_model = world_from_model;
        for instance in &mut self.instances {
            let moved = change * instance.world_from_mesh();
            instance.linear = moved.matrix3.as_mat3();
            instance.translation = moved.translation;
        }
        self.finish_moving();
    }

    /// Raises each of these elements from its place by the height beside it. All others go back.
    pub fn set_lifts(&mut self, ids: &[u32], lifts_m: &[f64]) {
        let mut wanted_m = vec![0.0; self.elements.len()];
        for (id, &lift_m) in ids.iter().zip(lifts_m) {
            if let Some(&index) = self.element_by_id.get(id)
                && lift_m.is_finite()
            {
                wanted_m[index as usize] = lift_m;
            }
        }
        let up = self.world_from_model.matrix3.z_axis.normalize();
        let mut has_moved = false;
        for instance in &mut self.instances {
            let element = self.slots[instance.slot as usize].element as usize;
            let rise_m = wanted_m[element] - self.elements[element].lift_m;
            instance.translation += up * rise_m;
            has_moved |= rise_m != 0.0;
        }
        for (element, lift_m) in self.elements.iter_mut().zip(wanted_m) {
            element.lift_m = lift_m;
        }
        if has_moved {
            self.finish_moving();
        }
    }

    fn finish_moving(&mut self) {
        self.placement_version += 1;
        self.range_trees = Default::default();
        self.bounds = Bounds::EMPTY;
        for index in 0..self.ranges.len() {
            let instances = self.instances_of(&self.ranges[index]).iter();
            let bounds = Bounds::around(instances.map(|instance| self.instance_bounds(instance)));
            self.ranges[index].bounds = bounds;
            self.bounds = self.bounds.union(bounds);
        }
    }
}

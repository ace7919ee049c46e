//! The models on show, in one frame of coordinates.

mod edges;
mod element;
mod instance;
mod material;
mod mesh;
mod model;
mod resources;
mod vertex;
mod weld;

pub(crate) use element::ElementState;
pub use element::Flag;
pub(crate) use instance::{ElementRange, MeshInstance, StateSlot};
pub(crate) use material::{AnnotationKind, FaceSide, RenderMaterial};
pub(crate) use mesh::PackedMesh;
pub(crate) use model::Ranges;
pub use model::{AddError, GlyphPlacement, Model};
pub(crate) use vertex::{Indices, PackedVertex, Topology};

use crate::settings::Settings;
use glam::DAffine3;
use model::OutlineOf;
use oriel_kernel::Bounds;
use serde::{Deserialize, Serialize};

/// All the models of one viewer, each with a number.
#[derive(Default, Serialize, Deserialize)]
pub struct World {
    /// Each model with its number, oldest first.
    models: Vec<(u32, Model)>,
    last_number: u32,
    /// Counts every change.
    pub(crate) version: u32,
    /// Counts the changes that may have shown, hidden or moved something.
    pub(crate) layout_version: u32,
}

impl World {
    /// Adds an empty model and returns its number, which is never used again.
    pub fn add(&mut self) -> u32 {
        self.last_number += 1;
        self.models.push((self.last_number, Model::default()));
        self.last_number
    }

    /// Removes a model, if it is there.
    pub fn remove(&mut self, number: u32) {
        self.version += 1;
        self.layout_version += 1;
        self.models.retain(|(other, _)| *other != number);
    }

    /// Returns the model with this number.
    pub fn get(&self, number: u32) -> Option<&Model> {
        let (_, model) = self.models.iter().find(|(other, _)| *other == number)?;
        Some(model)
    }

    /// Returns the model with this number, and counts that as a change to the world.
    pub fn get_mut(&mut self, number: u32) -> Option<&mut Model> {
        self.layout_version += 1;
        self.get_to_restyle(number)
    }

    /// The same, for a change that leaves what is visible as it is.
    fn get_to_restyle(&mut self, number: u32) -> Option<&mut Model> {
        self.version += 1;
        let (_, model) = self.models.iter_mut().find(|(other, _)| *other == number)?;
        Some(model)
    }

    /// Gives some elements a flag, or takes it away. Unless that shows or hides anything, the work
    /// does not grow with the model.
    pub fn set_flag(
        &mut self,
        number: u32,
        ids: &[u32],
        flag: Flag,
        is_on: bool,
        settings: &Settings,
    ) {
        let Some(model) = self.get_to_restyle(number) else {
            return;
        };
        let visible_before = model.visible_count(ids, settings);
        model.set_flag(Some(ids), flag, is_on);
        if model.visible_count(ids, settings) != visible_before {
            self.layout_version += 1;
        }
    }

    /// Moves a model. A transform that mirrors or flattens is ignored.
    pub fn set_transform(&mut self, number: u32, world_from_model: DAffine3) {
        let is_sound = world_from_model.is_finite() && world_from_model.matrix3.determinant() > 0.0;
        if is_sound
            && let Some(model) = self.get_mut(number)
            && model.world_from_model != world_from_model
        {
            model.move_to(world_from_model);
        }
    }

    /// Returns the box around what is visible of one model, or of all.
    pub fn visible_bounds(&self, only: Option<u32>, settings: &Settings) -> Option<Bounds> {
        Bounds::around(self.outline(only, settings)).non_empty()
    }

    /// Tells whether any lamp that shines has photometric data.
    pub fn has_photometry(&self) -> bool {
        self.shown()
            .any(|(_, model)| model.lights.iter().any(|light| model.has_photometry(light)))
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (u32, &Model)> {
        self.models.iter().map(|(number, model)| (*number, model))
    }

    pub(crate) fn shown(&self) -> impl Iterator<Item = (u32, &Model)> {
        self.all().filter(|(_, model)| !model.is_hidden)
    }

    pub(crate) fn is_loading(&self) -> bool {
        self.all().any(|(_, model)| !model.is_finished)
    }

    /// Returns the box around all that could be drawn.
    pub(crate) fn extent(&self) -> Option<Bounds> {
        Bounds::around(self.shown().map(|(_, model)| model.bounds)).non_empty()
    }

    /// Returns a few boxes that hug what is visible. Annotations count only where there is nothing
    /// else, since a site's grid would leave its building a speck.
    pub(crate) fn outline(&self, only: Option<u32>, settings: &Settings) -> Vec<Bounds> {
        let bodies = self.outline_of(OutlineOf::Bodies, only, settings);
        if bodies.is_empty() {
            return self.outline_of(OutlineOf::Annotations, only, settings);
        }
        bodies
    }

    /// Returns what the first view frames: the buildings, if there are any, without their terrain.
    pub(crate) fn first_outline(&self, settings: &Settings) -> Vec<Bounds> {
        let buildings = self.outline_of(OutlineOf::Building, None, settings);
        if buildings.is_empty() {
            return self.outline(None, settings);
        }
        buildings
    }

    fn outline_of(
        &self,
        subject: OutlineOf,
        only: Option<u32>,
        settings: &Settings,
    ) -> Vec<Bounds> {
        let models = self
            .shown()
            .filter(|&(number, _)| only.is_none_or(|only| only == number));
        models
            .flat_map(|(_, model)| model.outline(subject, settings))
            .collect()
    }
}

//! The models on show, in one frame of coordinates.

mod edges;
mod mesh;
mod model;
mod paint;
mod resources;
mod state;

pub(crate) use mesh::{Indices, PackedMesh, Point, Topology};
pub use model::{AddError, Model};
pub(crate) use model::{Part, Piece, Slot};
pub(crate) use paint::{Mark, Paint, Side};
pub use resources::GlyphPlacement;
pub use state::Flag;

use crate::{Bounds, Settings};
use glam::{DAffine3, DVec3};
use oriel_scene::{Role, sort_by_number};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct World {
    models: BTreeMap<u32, Model>,
    next_number: u32,
    /// Counts every change.
    pub(crate) version: u32,
}

impl World {
    /// Returns its number, which is never used again.
    pub fn add(&mut self) -> u32 {
        self.next_number += 1;
        self.models.insert(self.next_number, Model::default());
        self.next_number
    }

    pub fn remove(&mut self, number: u32) {
        self.version += 1;
        self.models.remove(&number);
    }

    pub fn get(&self, number: u32) -> Option<&Model> {
        self.models.get(&number)
    }

    pub fn get_mut(&mut self, number: u32) -> Option<&mut Model> {
        self.version += 1;
        self.models.get_mut(&number)
    }

    /// A transform that mirrors or flattens is ignored.
    pub fn set_transform(&mut self, number: u32, world_from_model: DAffine3) {
        let is_sound = world_from_model.is_finite() && world_from_model.matrix3.determinant() > 0.0;
        if let Some(model) = self
            .get_mut(number)
            .filter(|model| is_sound && model.world_from_model != world_from_model)
        {
            model.move_to(world_from_model);
        }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (u32, &Model)> {
        self.models.iter().map(|(&number, model)| (number, model))
    }

    pub(crate) fn shown(&self) -> impl Iterator<Item = (u32, &Model)> {
        self.all().filter(|(_, model)| !model.is_hidden)
    }

    pub(crate) fn is_loading(&self) -> bool {
        self.models.values().any(|model| !model.is_finished)
    }

    /// Around all that could be drawn.
    pub(crate) fn extent(&self) -> Option<Bounds> {
        self.shown()
            .map(|(_, model)| model.bounds)
            .fold(Bounds::EMPTY, Bounds::union)
            .non_empty()
    }

    /// Around what is visible of one model or of all.
    pub fn visible_bounds(&self, only: Option<u32>, settings: &Settings) -> Option<Bounds> {
        Bounds::around(self.outline(only, settings)).non_empty()
    }

    /// A few boxes that hug what is visible. Annotations count only where there is nothing else, and strays that
    /// lie far from everything do not count, since either would leave the building a speck.
    pub(crate) fn outline(&self, only: Option<u32>, settings: &Settings) -> Vec<Bounds> {
        let of = |annotations: bool| -> Vec<Bounds> {
            let models = self
                .shown()
                .filter(|(number, _)| only.is_none_or(|only| only == *number));
            models
                .flat_map(|(_, model)| model.outline(annotations, settings))
                .collect()
        };
        Some(of(false))
            .filter(|boxes| !boxes.is_empty())
            .unwrap_or_else(|| of(true))
    }
}

impl Model {
    /// Exactly around these elements, visible or not.
    pub fn bounds_of(&self, ids: &[u32]) -> Option<Bounds> {
        /// Beyond this many vertices, the boxes of the parts stand in for them.
        const EXACT_POINTS: usize = 500_000;
        let is_member = self.membership(ids);
        let pieces = self
            .pieces
            .iter()
            .filter(|piece| is_member[piece.element as usize]);
        let mut points = 0;
        let bounds = pieces.flat_map(|piece| self.parts_of(piece)).map(|part| {
            let (mesh, transform) = (self.mesh_of(part), part.world_from_mesh());
            points += mesh.points.len();
            if points > EXACT_POINTS {
                return self.part_bounds(part);
            }
            Bounds::of(
                (0..mesh.points.len() as u32)
                    .map(|index| transform.transform_point3(mesh.position(index))),
            )
        });
        bounds.fold(Bounds::EMPTY, Bounds::union).non_empty()
    }

    fn outline(&self, annotations: bool, settings: &Settings) -> Vec<Bounds> {
        const CELLS: f64 = 8.0;
        let counts = |piece: &&Piece| {
            let slot = &self.slots[self.parts[piece.parts.start as usize].slot as usize];
            let is_annotation = self.elements[piece.element as usize].role == Role::Annotation
                || self.paints[slot.paint as usize].mark.is_some();
            is_annotation == annotations && self.is_slot_visible(slot, settings)
        };
        let boxes = || self.pieces.iter().filter(counts).map(|piece| piece.bounds);
        let sample: Vec<Bounds> = boxes().step_by(self.pieces.len() / 500 + 1).collect();
        let near = neighbourhood(&sample).unwrap_or(self.bounds);
        let core = || boxes().filter(|bounds| bounds.intersection(near).non_empty().is_some());
        let (whole, mut cells) = (
            Bounds::around(core()),
            vec![Bounds::EMPTY; CELLS.powi(3) as usize],
        );
        for bounds in core() {
            let cell = ((bounds.centre() - whole.min) / (whole.size() + 1e-3) * CELLS).floor();
            let index =
                (cell.dot(DVec3::new(1.0, CELLS, CELLS * CELLS)) as usize).min(cells.len() - 1);
            cells[index] = cells[index].union(bounds);
        }
        cells.into_iter().filter_map(Bounds::non_empty).collect()
    }
}

/// A generous region around nine tenths of the boxes.
fn neighbourhood(boxes: &[Bounds]) -> Option<Bounds> {
    let quantile = |share: f64, measure: &dyn Fn(&Bounds) -> f64| {
        let mut values: Vec<f64> = boxes.iter().map(measure).collect();
        sort_by_number(&mut values, &|&value| value);
        values.get((values.len() as f64 * share) as usize).copied()
    };
    let median = |axis: usize| quantile(0.5, &|bounds| bounds.centre()[axis]);
    let centre = DVec3::new(median(0)?, median(1)?, median(2)?);
    let reach = quantile(0.9, &|bounds| {
        bounds.centre().distance(centre) + bounds.size().length()
    })?;
    Some(Bounds::of([centre]).grown(20.0 * reach + 100.0))
}

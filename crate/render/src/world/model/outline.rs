//! The boxes that a camera is fitted to.

use super::Model;
use crate::settings::Settings;
use crate::world::instance::ElementRange;
use glam::DVec3;
use oriel_kernel::Bounds;
use oriel_scene::Role;

/// The outline has a box for each cell of a grid with this many cells along each axis.
const CELLS: usize = 8;
/// How many elements are looked at to find where most of a model is.
const SAMPLE_SIZE: usize = 500;
/// An element is a stray if it is this many times as far out as nine in ten are, and then some.
const STRAY_FACTOR: f64 = 20.0;
const STRAY_MARGIN_M: f64 = 100.0;
/// Keeps a flat model from a division by zero.
const LEAST_SIZE_M: f64 = 1e-3;
/// Beyond this many vertices, the boxes of the instances stand in for them.
const MOST_EXACT_VERTICES: usize = 500_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::world) enum OutlineOf {
    Bodies,
    Annotations,
}

impl Model {
    /// Returns the box exactly around these elements, visible or not.
    pub fn bounds_of(&self, ids: &[u32]) -> Option<Bounds> {
        let is_member = self.membership(ids);
        let mut bounds = Bounds::EMPTY;
        let mut vertex_count = 0;
        for range in &self.ranges {
            if !is_member[range.element as usize] {
                continue;
            }
            for instance in self.instances_of(range) {
                let mesh = self.mesh_of(instance);
                vertex_count += mesh.vertices.len();
                if vertex_count > MOST_EXACT_VERTICES {
                    bounds = bounds.union(self.instance_bounds(instance));
                    continue;
                }
                let world_from_mesh = instance.world_from_mesh();
                let points = (0..mesh.vertices.len() as u32)
                    .map(|index| world_from_mesh.transform_point3(mesh.position(index)));
                bounds = bounds.union(Bounds::from_iter(points));
            }
        }
        bounds.non_empty()
    }

    /// Returns a few boxes that hug what is visible. Strays that lie far from everything do not
    /// count, since they would leave the building a speck.
    pub(in crate::world) fn outline(&self, subject: OutlineOf, settings: &Settings) -> Vec<Bounds> {
        let boxes = || {
            self.ranges
                .iter()
                .filter(|range| self.is_in_outline(range, subject, settings))
                .map(|range| range.bounds)
        };
        let stride = self.ranges.len() / SAMPLE_SIZE + 1;
        let sample: Vec<Bounds> = boxes().step_by(stride).collect();
        let near = neighbourhood(&sample).unwrap_or(self.bounds);
        let without_strays = || boxes().filter(|bounds| bounds.meets(&near, 0.0));

        let whole = Bounds::around(without_strays());
        let mut cells = vec![Bounds::EMPTY; CELLS.pow(3)];
        for bounds in without_strays() {
            let share = (bounds.centre() - whole.min) / (whole.size() + LEAST_SIZE_M);
            let [x, y, z] = share
                .to_array()
                .map(|share| ((share * CELLS as f64) as usize).min(CELLS - 1));
            let cell = &mut cells[x + CELLS * (y + CELLS * z)];
            *cell = cell.union(bounds);
        }
        cells.into_iter().filter_map(Bounds::non_empty).collect()
    }

    fn is_in_outline(&self, range: &ElementRange, subject: OutlineOf, settings: &Settings) -> bool {
        let first = &self.instances[range.first_instance as usize];
        let is_annotation = self.element_of(range).role == Role::Annotation
            || self.material_of(first).is_annotation();
        let kind = if is_annotation {
            OutlineOf::Annotations
        } else {
            OutlineOf::Bodies
        };
        kind == subject && self.is_slot_visible(self.slot_of(first), settings)
    }
}

/// Returns a generous region around nine tenths of the boxes.
fn neighbourhood(boxes: &[Bounds]) -> Option<Bounds> {
    let median = |axis: usize| {
        let centres = boxes.iter().map(|bounds| bounds.centre()[axis]);
        quantile(centres.collect(), 0.5)
    };
    let centre = DVec3::new(median(0)?, median(1)?, median(2)?);
    let reaches = boxes
        .iter()
        .map(|bounds| bounds.centre().distance(centre) + bounds.size().length());
    let reach_m = quantile(reaches.collect(), 0.9)?;
    Some(Bounds::of(&[centre]).grown(STRAY_FACTOR * reach_m + STRAY_MARGIN_M))
}

fn quantile(mut values: Vec<f64>, share: f64) -> Option<f64> {
    values.sort_unstable_by(f64::total_cmp);
    values.get((values.len() as f64 * share) as usize).copied()
}

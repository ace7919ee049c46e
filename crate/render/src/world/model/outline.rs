//! The boxes that a camera is fitted to.

use super::Model;
use crate::order::sort_by_numbers;
use crate::settings::Settings;
use crate::world::instance::ElementRange;
use glam::DVec3;
use oriel_kernel::Bounds;
use oriel_scene::{Role, Standing};

/// The outline has a box for each cell of a grid with this many cells along each axis.
const CELLS: usize = 8;
/// How many elements are looked at to find where most of a model is.
const SAMPLE_SIZE: usize = 500;
/// An element is a stray if it is this many times as far out as nine in ten are, and then some.
const STRAY_FACTOR: f64 = 20.0;
const STRAY_MARGIN_M: f64 = 100.0;
/// The first view may leave out this share of the elements, if a gap of this share of the building's
/// size parts them from it.
const MOST_APART_SHARE: f64 = 0.05;
const CLUSTER_GAP_SHARE: f64 = 0.25;
const MOST_CLUSTER_ROUNDS: usize = 12;
/// If more than this share of the elements is fabric, the first view leaves out whatever reaches
/// beyond that by this share of its size.
const LEAST_FABRIC_SHARE: f64 = 0.4;
const PREMISES_MARGIN_SHARE: f64 = 0.25;
/// Keeps a flat model from a division by zero.
const LEAST_SIZE_M: f64 = 1e-3;
/// Beyond this many vertices, the boxes of the instances stand in for them.
const MOST_EXACT_VERTICES: usize = 500_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::world) enum OutlineOf {
    /// The bodies without their surroundings, and without the few that lie apart from the rest.
    Building,
    Bodies,
    Annotations,
}

impl Model {
    /// Returns the box exactly around these elements, visible or not.
    pub fn bounds_of(&self, ids: &[u32]) -> Option<Bounds> {
        let mut bounds = Bounds::EMPTY;
        let mut vertex_count = 0;
        for range in self.ranges_with_ids(ids) {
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
        let premises = match subject {
            OutlineOf::Building => self.premises(settings),
            OutlineOf::Bodies | OutlineOf::Annotations => None,
        };
        let boxes = || {
            self.ranges
                .iter()
                .filter(|range| self.is_in_outline(range, subject, settings))
                .map(|range| range.bounds)
                .filter(|bounds| premises.is_none_or(|premises| premises.holds(bounds, 0.0)))
        };
        let stride = self.ranges.len() / SAMPLE_SIZE + 1;
        let sample: Vec<Bounds> = boxes().step_by(stride).collect();
        let mut near = neighbourhood(&sample).unwrap_or(self.bounds);
        if subject == OutlineOf::Building {
            near = main_cluster(&boxes().collect::<Vec<_>>(), &sample).unwrap_or(near);
        }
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

    /// Returns a box somewhat larger than the fabric, if that is enough of the model to go by.
    fn premises(&self, settings: &Settings) -> Option<Bounds> {
        let mut fabric = Bounds::EMPTY;
        let mut fabric_count = 0.0;
        let mut count = 0.0;
        for range in &self.ranges {
            if self.is_in_outline(range, OutlineOf::Building, settings) {
                count += 1.0;
                if self.element_of(range).standing == Standing::Fabric {
                    fabric = fabric.union(range.bounds);
                    fabric_count += 1.0;
                }
            }
        }
        let premises = fabric.grown(fabric.size().length() * PREMISES_MARGIN_SHARE);
        (fabric_count > count * LEAST_FABRIC_SHARE).then_some(premises)
    }

    fn is_in_outline(&self, range: &ElementRange, subject: OutlineOf, settings: &Settings) -> bool {
        let first = &self.instances[range.first_instance as usize];
        let is_annotation = self.element_of(range).role == Role::Annotation
            || self.material_of(first).is_annotation();
        let is_wanted = match subject {
            OutlineOf::Building => {
                !is_annotation && self.element_of(range).standing != Standing::Surroundings
            }
            OutlineOf::Bodies => !is_annotation,
            OutlineOf::Annotations => is_annotation,
        };
        is_wanted && self.is_slot_visible(self.slot_of(first), settings)
    }
}

/// Starts with the box that holds most centres, and takes in whatever is near it until nothing more
/// is. It gives none if that would leave out more than a few.
fn main_cluster(boxes: &[Bounds], sample: &[Bounds]) -> Option<Bounds> {
    let corner = |share: f64| {
        let along = |axis| quantile(sample.iter().map(|it| it.centre()[axis]).collect(), share);
        Some(DVec3::new(along(0)?, along(1)?, along(2)?))
    };
    let mut cluster = Bounds::of(&[corner(MOST_APART_SHARE)?, corner(1.0 - MOST_APART_SHARE)?]);
    for _ in 0..MOST_CLUSTER_ROUNDS {
        let gap_m = cluster.size().length() * CLUSTER_GAP_SHARE;
        let near = || boxes.iter().copied().filter(|it| it.meets(&cluster, gap_m));
        let grown = Bounds::around(near());
        if grown == cluster {
            let apart_share = 1.0 - near().count() as f64 / boxes.len() as f64;
            return (apart_share <= MOST_APART_SHARE).then_some(cluster);
        }
        cluster = grown;
    }
    None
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
    sort_by_numbers(&mut values, |&value| [value, 0.0]);
    values.get((values.len() as f64 * share) as usize).copied()
}

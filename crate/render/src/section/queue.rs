//! The elements that are still to get caps, in the order in which a user would miss them.

use crate::query::sides_of;
use crate::viewer::Viewer;
use crate::world::Model;
use glam::DVec2;
use oriel_kernel::Bounds;

/// Indices of a model's ranges that the sections cut. The last of each list is the next.
#[derive(Default)]
pub(crate) struct CapQueue {
    /// Those that are in view, and at least a pixel broad.
    pub plain_to_see: Vec<usize>,
    pub others: Vec<usize>,
    /// The ranges before this one have been looked at.
    end: usize,
}

impl CapQueue {
    /// Takes in the ranges that the model has gained since the last call.
    pub fn extend(&mut self, model: &Model, viewer: &Viewer) {
        let first = std::mem::replace(&mut self.end, model.ranges.len());
        let sections = &viewer.sections;
        if first == self.end || sections.is_empty() {
            return;
        }
        let camera = viewer.camera();
        let viewport = &viewer.viewport;
        let sides = sides_of(&camera, viewport, [DVec2::ZERO, viewport.size]);
        let is_cut = |bounds: &Bounds| {
            sections.all().any(|plane| plane.cuts(bounds)) && !sections.removes(bounds)
        };
        let forward = camera.forward();
        let eye = camera.eye();
        for index in model.ranges_where(&is_cut).into_iter().rev() {
            if index < first {
                break;
            }
            let range = &model.ranges[index];
            let (depth, _) = range.bounds.span_along(eye, forward);
            let breadth_m = f64::from(model.element_of(range).breadth_m);
            let is_plain_to_see = breadth_m >= camera.metres_per_pixel(viewport, depth)
                && !sides.iter().any(|side| side.removes(&range.bounds));
            if is_plain_to_see {
                self.plain_to_see.push(index);
            } else {
                self.others.push(index);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.plain_to_see.is_empty() && self.others.is_empty()
    }
}

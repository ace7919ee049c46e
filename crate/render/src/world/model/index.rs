//! Finds a model's element ranges by where they are, or by whose they are.

use super::Model;
use crate::world::instance::ElementRange;
use crate::world::vertex::Topology;
use oriel_kernel::{Bounds, BoxTree};

/// The ranges that a search must visit. Each choice has a tree of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ranges {
    All,
    WithLines,
}

impl Model {
    /// Visits the ranges whose boxes are nearer than `limit`, as [`BoxTree::nearest`] does. `visit`
    /// takes a range's index, and returns the limit from then on.
    ///
    /// A model that is still growing has no tree, since each batch would outdate it.
    pub(crate) fn search_ranges(
        &self,
        ranges: Ranges,
        mut limit: f64,
        distance_to: &dyn Fn(&Bounds) -> f64,
        visit: &mut dyn FnMut(usize) -> f64,
    ) {
        if self.is_finished {
            self.range_tree(ranges)
                .nearest(limit, distance_to, |index, _| visit(index));
            return;
        }
        for (index, range) in self.ranges.iter().enumerate() {
            if distance_to(&range.bounds) < limit {
                limit = visit(index);
            }
        }
    }

    /// Returns the indices of the ranges whose boxes are accepted, in order. `accepts` must also
    /// accept every box around one that it accepts.
    pub(crate) fn ranges_where(&self, accepts: &dyn Fn(&Bounds) -> bool) -> Vec<usize> {
        let distance_to = |bounds: &Bounds| if accepts(bounds) { 0.0 } else { f64::INFINITY };
        let mut is_found = vec![false; self.ranges.len()];
        self.search_ranges(Ranges::All, f64::INFINITY, &distance_to, &mut |index| {
            is_found[index] = true;
            f64::INFINITY
        });
        (0..is_found.len()).filter(|&it| is_found[it]).collect()
    }

    /// Returns the ranges of the element with this index, the latest first.
    pub(crate) fn ranges_of(&self, element: u32) -> impl Iterator<Item = &ElementRange> {
        let range_at = |index: Option<u32>| Some(&self.ranges[index? as usize]);
        let last = range_at(self.elements[element as usize].last_range);
        std::iter::successors(last, move |range| range_at(range.earlier))
    }

    /// Returns the ranges of the elements with these ids.
    pub(super) fn ranges_with_ids(&self, ids: &[u32]) -> Vec<&ElementRange> {
        let mut ranges = Vec::new();
        for id in ids {
            if let Some(&element) = self.element_by_id.get(id) {
                ranges.extend(self.ranges_of(element));
            }
        }
        ranges
    }

    fn range_tree(&self, ranges: Ranges) -> &BoxTree {
        self.range_trees[ranges as usize].get_or_init(|| {
            let is_lines = |instance| self.mesh_of(instance).topology == Topology::Lines;
            let mut boxes = vec![Bounds::EMPTY; self.ranges.len()];
            for (bounds, range) in boxes.iter_mut().zip(&self.ranges) {
                if ranges == Ranges::All || self.instances_of(range).iter().any(is_lines) {
                    *bounds = range.bounds;
                }
            }
            BoxTree::new(&boxes)
        })
    }
}

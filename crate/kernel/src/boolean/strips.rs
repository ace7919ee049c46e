//! Areas within outlines that may cross and overlap, without building their overlay.
//!
//! The plane is cut into upright strips at the ends of the edges, and where edges cross. Across one
//! strip the gap between two edges changes evenly, so its height at the middle gives its area. No
//! edges need to be joined, which makes this robust.

use crate::polygon::sort_by_position;
use crate::tolerance::NEGLIGIBLE;
use crate::{Budget, OverBudget};
use glam::{DVec2, IVec3};

/// A strip that is narrower than this share of the whole is not cut where edges cross.
const NARROWEST_SHARE: f64 = 1e-4;

/// For an edge in one strip, or for moving it past another.
const WORK_PER_STEP: u64 = 10;

/// For sorting the ends of an edge.
const WORK_PER_EDGE: u64 = 80;

/// An edge of an outline, from left to right.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub left: DVec2,
    pub right: DVec2,
    /// For each of three layers, the winding number above it less that below.
    pub step: IVec3,
}

impl Edge {
    /// An edge with its layers on its left. An upright one is of no account.
    pub fn new(from: DVec2, to: DVec2, step: IVec3) -> Option<Self> {
        let (left, right, step) = if from.x < to.x {
            (from, to, step)
        } else {
            (to, from, -step)
        };
        (left.x < right.x).then_some(Self { left, right, step })
    }

    pub fn height_at(&self, x: f64) -> f64 {
        let along = self.right - self.left;
        self.left.y + along.y * ((x - self.left.x) / along.x)
    }
}

/// Sums areas, and holds the scratch space for it.
#[derive(Default)]
pub(super) struct Strips {
    ends: Vec<(f64, u32)>,
    /// The edges that span the current strip, each with its height at the middle, from the lowest.
    spanning: Vec<(f64, Edge)>,
    /// The right sides of the strips that are still to do before the next end, the nearest last.
    stops: Vec<f64>,
}

impl Strips {
    /// The area from `left_x` to `right_x`, where each place counts with the two weights that its
    /// winding numbers give it. What lies above all the edges counts for nothing.
    pub fn weighted_area(
        &mut self,
        edges: &[Edge],
        [left_x, right_x]: [f64; 2],
        weights: &dyn Fn(IVec3) -> DVec2,
        budget: &Budget,
    ) -> Result<DVec2, OverBudget> {
        budget.spend(edges.len(), WORK_PER_EDGE)?;
        self.ends.clear();
        self.spanning.clear();
        for (edge, index) in edges.iter().zip(0..) {
            self.ends
                .extend([(edge.left.x, index), (edge.right.x, index)]);
        }
        sort_by_position(&mut self.ends);
        let narrowest = (right_x - left_x) * NARROWEST_SHARE;
        let mut area = DVec2::ZERO;
        let mut reached = left_x;
        for end in 0..self.ends.len() {
            let (x, index) = self.ends[end];
            if x.min(right_x) - reached > NEGLIGIBLE {
                self.spanning.retain(|(_, edge)| edge.right.x >= x);
                area += self.area_between(reached, x.min(right_x), narrowest, weights, budget)?;
                reached = x;
            }
            let edge = edges[index as usize];
            if edge.left.x == x {
                self.spanning.push((0.0, edge));
            }
        }
        Ok(area)
    }

    fn area_between(
        &mut self,
        mut from: f64,
        last: f64,
        narrowest: f64,
        weights: &dyn Fn(IVec3) -> DVec2,
        budget: &Budget,
    ) -> Result<DVec2, OverBudget> {
        let mut area = DVec2::ZERO;
        self.stops.clear();
        self.stops.push(last);
        while let Some(&to) = self.stops.last() {
            self.order_at((from + to) / 2.0, budget)?;
            if let Some(crossing) = self.crossing_within(from + narrowest, to - narrowest) {
                self.stops.push(crossing);
                continue;
            }
            let mut winding = IVec3::ZERO;
            for pair in self.spanning.windows(2) {
                winding += pair[0].1.step;
                area += weights(winding) * ((pair[1].0 - pair[0].0) * (to - from));
            }
            from = to;
            self.stops.pop();
        }
        Ok(area)
    }

    /// The order hardly changes from one strip to the next, which suits sorting by insertion.
    fn order_at(&mut self, x: f64, budget: &Budget) -> Result<(), OverBudget> {
        let spanning = &mut self.spanning;
        for index in 0..spanning.len() {
            spanning[index].0 = spanning[index].1.height_at(x);
            let mut place = index;
            while place > 0 && spanning[place - 1].0 > spanning[place].0 {
                spanning.swap(place - 1, place);
                place -= 1;
            }
            budget.spend(1 + index - place, WORK_PER_STEP)?;
        }
        Ok(())
    }

    /// If any edges cross, two that are neighbours at the middle do.
    fn crossing_within(&self, from: f64, to: f64) -> Option<f64> {
        if from >= to {
            return None;
        }
        self.spanning.windows(2).find_map(|pair| {
            let gap_at = |x| pair[1].1.height_at(x) - pair[0].1.height_at(x);
            let (first, last) = (gap_at(from), gap_at(to));
            let crosses = first.min(last) < -NEGLIGIBLE && first.max(last) >= 0.0;
            crosses.then(|| from + (to - from) * first / (first - last))
        })
    }
}

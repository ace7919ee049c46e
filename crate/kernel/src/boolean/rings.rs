//! Links the pieces that an overlay keeps into faces.

use crate::polygon::{signed_area, winding};
use crate::{Budget, OverBudget, PairTable, Polyhedron};
use glam::DVec2;
use std::ops::Range;

/// For one side of an outline, in the test of whether a hole lies inside it.
const WORK_PER_SIDE: u64 = 2;

/// A line between two pooled points.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    /// Where those two points lie in the face's plane.
    pub a: DVec2,
    pub b: DVec2,
}

impl Edge {
    pub fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            a: self.b,
            b: self.a,
        }
    }

    /// A number that grows with the turn to the left from this edge into the next.
    fn turn_into(&self, next: &Self) -> f64 {
        let before = (self.b - self.a).normalize();
        let after = (next.b - next.a).normalize();
        (1.0 - before.dot(after)).copysign(before.perp_dot(after))
    }
}

/// Links one set of edges after another, and holds the scratch space for it.
#[derive(Default)]
pub(super) struct Linker {
    /// The edges to link. Each has the face on its left.
    pub kept: Vec<Edge>,
    by_start: PairTable,
    is_used: Vec<bool>,
    /// The rings' points, by number and by position.
    points: Vec<u32>,
    flat: Vec<DVec2>,
    rings: Vec<Ring>,
}

struct Ring {
    span: Range<usize>,
    /// The area, which is negative for a hole.
    area: f64,
}

impl Linker {
    /// Adds the faces that the kept edges bound to `result`.
    pub fn link(
        &mut self,
        tag: u32,
        result: &mut Polyhedron,
        budget: &Budget,
    ) -> Result<(), OverBudget> {
        self.by_start
            .refill(self.kept.iter().map(|edge| edge.from).zip(0..));
        self.is_used.clear();
        self.is_used.resize(self.kept.len(), false);
        self.points.clear();
        self.flat.clear();
        self.rings.clear();
        for first in 0..self.kept.len() {
            if !self.is_used[first] {
                self.follow(first);
            }
        }
        let holes = self.holes_by_outline(budget)?;
        for (outline, index) in self.rings.iter().zip(0..) {
            if outline.area >= 0.0 {
                let own_holes = holes.get(index).map(|hole| &self.rings[hole as usize]);
                for ring in std::iter::once(outline).chain(own_holes) {
                    result
                        .corners
                        .extend_from_slice(&self.points[ring.span.clone()]);
                    result.end_ring();
                }
                result.end_face(tag);
            }
        }
        Ok(())
    }

    /// Adds the ring that starts with one edge. Where rings touch, the sharpest left turn keeps to
    /// the same region.
    fn follow(&mut self, first: usize) {
        let start = self.points.len();
        let mut index = first;
        loop {
            let edge = self.kept[index];
            self.is_used[index] = true;
            self.points.push(edge.from);
            self.flat.push(edge.a);
            let turn = |next: usize| edge.turn_into(&self.kept[next]);
            let onward = self.by_start.get(edge.to).map(|next| next as usize);
            let choices = onward.filter(|&next| !self.is_used[next] || next == first);
            match choices.reduce(|a, b| if turn(b) > turn(a) { b } else { a }) {
                Some(next) if next != first => index = next,
                _ => break,
            }
        }
        let span = start..self.points.len();
        self.rings.push(Ring {
            area: signed_area(&self.flat[span.clone()]),
            span,
        });
    }

    /// Gives each hole to the smallest outline around it.
    fn holes_by_outline(&self, budget: &Budget) -> Result<PairTable, OverBudget> {
        let numbered = || self.rings.iter().zip(0..);
        let outlines = || numbered().filter(|(ring, _)| ring.area >= 0.0);
        let has_choice = outlines().count() > 1;
        let mut pairs = Vec::new();
        for (hole, index) in numbered().filter(|(ring, _)| ring.area < 0.0) {
            if has_choice {
                budget.spend(self.flat.len(), WORK_PER_SIDE)?;
            }
            let probe = (self.flat[hole.span.start] + self.flat[hole.span.start + 1]) / 2.0;
            let mut around = outlines().filter(|(ring, _)| {
                !has_choice || winding(&self.flat[ring.span.clone()], probe) != 0
            });
            let smallest = if has_choice {
                around.min_by(|a, b| a.0.area.total_cmp(&b.0.area))
            } else {
                around.next()
            };
            if let Some((_, outline)) = smallest {
                pairs.push((outline, index));
            }
        }
        Ok(PairTable::of(pairs))
    }
}

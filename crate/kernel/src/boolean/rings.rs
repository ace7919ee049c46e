//! Links the pieces that an overlay keeps into faces.

use super::overlay::Segment;
use crate::polygon::{signed_area, winding};
use crate::{Polyhedron, order};
use glam::DVec2;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Linker {
    /// Each has the face on its left.
    pub kept: Vec<Segment>,
    by_start: Vec<u64>,
    used: Vec<bool>,
    /// The rings' points, by number and by place.
    points: Vec<u32>,
    flat: Vec<DVec2>,
    rings: Vec<Ring>,
}

struct Ring {
    span: Range<usize>,
    /// Negative for a hole.
    area: f64,
    /// The ring whose face it belongs to.
    outline: usize,
}

impl Linker {
    #[inline(never)]
    pub fn link(&mut self, tag: u32, result: &mut Polyhedron) {
        self.by_start.clear();
        self.by_start.extend(
            self.kept
                .iter()
                .enumerate()
                .map(|(place, piece)| order::pack(piece.from, place)),
        );
        self.by_start.sort_unstable();
        self.used.clear();
        self.used.resize(self.kept.len(), false);
        self.points.clear();
        self.flat.clear();
        self.rings.clear();
        for first in 0..self.kept.len() {
            if !self.used[first] {
                self.follow(first);
            }
        }
        self.assign_holes();
        for outline in (0..self.rings.len()).filter(|&place| self.rings[place].area >= 0.0) {
            let holes = self
                .rings
                .iter()
                .filter(|ring| ring.area < 0.0 && ring.outline == outline);
            for ring in std::iter::once(&self.rings[outline]).chain(holes) {
                result
                    .corners
                    .extend_from_slice(&self.points[ring.span.clone()]);
                result.end_ring();
            }
            result.end_face(tag);
        }
    }

    /// Where rings touch, the sharpest left turn keeps to the same region.
    #[inline(never)]
    fn follow(&mut self, first: usize) {
        let (start, mut place) = (self.points.len(), first);
        loop {
            let piece = self.kept[place];
            self.used[place] = true;
            self.points.push(piece.from);
            self.flat.push(piece.a);
            let turn = |next: usize| {
                let (before, after) = (
                    (piece.b - piece.a).normalize(),
                    (self.kept[next].b - self.kept[next].a).normalize(),
                );
                (1.0 - before.dot(after)).copysign(before.perp_dot(after))
            };
            let onward = order::with_key(&self.by_start, piece.to)
                .filter(|&next| !self.used[next] || next == first);
            match onward.reduce(|a, b| if turn(b) > turn(a) { b } else { a }) {
                Some(next) if next != first => place = next,
                _ => break,
            }
        }
        let span = start..self.points.len();
        self.rings.push(Ring {
            area: signed_area(&self.flat[span.clone()]),
            span,
            outline: self.rings.len(),
        });
    }

    /// Each hole goes to the smallest outline around it.
    #[inline(never)]
    fn assign_holes(&mut self) {
        let outlines: Vec<usize> = if self.rings.len() > 1 {
            (0..self.rings.len())
                .filter(|&place| self.rings[place].area >= 0.0)
                .collect()
        } else {
            return;
        };
        for hole in 0..self.rings.len() {
            let Ring { span, area, .. } = &self.rings[hole];
            if *area < 0.0 {
                let probe = (self.flat[span.start] + self.flat[span.start + 1]) / 2.0;
                let around = outlines.iter().filter(|&&at| {
                    outlines.len() == 1
                        || winding(&self.flat[self.rings[at].span.clone()], probe) != 0
                });
                let smallest = around.reduce(|a, b| {
                    if self.rings[*b].area < self.rings[*a].area {
                        b
                    } else {
                        a
                    }
                });
                self.rings[hole].outline = smallest.copied().unwrap_or(hole);
            }
        }
    }
}

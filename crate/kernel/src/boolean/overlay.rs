//! Trims one face by outlines in its plane.
//!
//! Segments are split where they cross or touch, and equal pieces are merged. A piece is then part of the result if
//! the winding numbers say "kept" on exactly one of its sides. The outlines need not be chained or simple.

use super::rings::Linker;
use super::{Budget, Failure};
use crate::polygon::{Projection, crossing};
use crate::weld::Welder;
use crate::{Polyhedron, order};
use glam::{DVec2, IVec4, Vec2Swizzles};
use std::mem::replace;

const WORK_PER_PAIR: u64 = 3;

/// For all that follows from it: a point, two pieces, their sorting, and corners of the result.
const WORK_PER_SPLIT: u64 = 2000;

/// What is kept lies within the face, within each `Inside` layer that is present, and beyond `Outside`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layer {
    Face,
    Inside,
    AlsoInside,
    Outside,
}

#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub from: u32,
    pub to: u32,
    pub a: DVec2,
    pub b: DVec2,
    /// For each layer, the winding number on its left less that on its right.
    step: IVec4,
}

impl Segment {
    fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            a: self.b,
            b: self.a,
            step: -self.step,
        }
    }
}

#[derive(Default)]
pub(super) struct Overlay {
    projection: Projection,
    /// The face's own come first.
    segments: Vec<Segment>,
    ring_lengths: Vec<usize>,
    /// 1 for each layer that the result must lie within.
    needed: IVec4,
    /// The segments that come near the face, by their least X.
    near: Vec<u64>,
    /// A segment, the share of it at which it is split, and the point there.
    splits: Vec<(usize, f64, u32)>,
    pieces: Vec<Segment>,
    settled: Vec<bool>,
    order: Vec<u64>,
    linker: Linker,
}

impl Overlay {
    pub fn start(&mut self, projection: Projection) {
        self.projection = projection;
        self.segments.clear();
        self.needed = IVec4::X;
    }

    #[inline]
    pub fn add(&mut self, (from, to): (u32, u32), layer: Layer, pool: &Welder) {
        let step = IVec4::AXES[layer as usize];
        self.needed |= step.with_w(0);
        self.segments.push(self.segment(from, to, step, pool));
    }

    /// Says how the face's segments form rings, so that a face which nothing touches can be copied.
    pub fn end_ring_list(&mut self, lengths: impl Iterator<Item = usize>) {
        self.ring_lengths.clear();
        self.ring_lengths.extend(lengths);
    }

    #[inline]
    fn segment(&self, from: u32, to: u32, step: IVec4, pool: &Welder) -> Segment {
        let flat = |point: u32| self.projection.flatten(&pool.points[point as usize]);
        Segment {
            from,
            to,
            a: flat(from),
            b: flat(to),
            step,
        }
    }

    /// Adds what is left of the face to `result`.
    #[inline(never)]
    pub fn resolve(
        &mut self,
        pool: &mut Welder,
        tolerance: f64,
        tag: u32,
        result: &mut Polyhedron,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let own_count: usize = self.ring_lengths.iter().sum();
        let corners = self.segments[..own_count].iter().map(|segment| segment.a);
        let (low, high) = corners.fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(low, high), a| {
            (low.min(a), high.max(a))
        });
        let is_near = |s: &Segment| {
            s.a.min(s.b).cmple(high + tolerance).all() && s.a.max(s.b).cmpge(low - tolerance).all()
        };
        if own_count == 0 || !self.segments[own_count..].iter().any(is_near) {
            let winding = self.segments[own_count..]
                .iter()
                .map(|s| s.step * crossing(s.a, s.b, (low + high) / 2.0));
            if own_count > 0 && self.keeps(winding.sum::<IVec4>().with_x(1)) {
                self.copy_face(tag, result);
            }
            return Ok(());
        }

        self.near.clear();
        self.pieces.clear();
        for (index, segment) in self
            .segments
            .iter()
            .enumerate()
            .filter(|(_, segment)| segment.from != segment.to)
        {
            if is_near(segment) {
                self.near.push(order::pack(
                    order::real_key(segment.a.x.min(segment.b.x) - low.x),
                    index,
                ));
            } else {
                self.pieces.push(*segment);
            }
        }
        let far_count = self.pieces.len();
        self.find_splits(pool, tolerance, low.x, budget)?;
        self.split_and_merge(pool);
        self.linker.kept.clear();
        self.choose_pieces(far_count, &is_near, budget)?;
        self.linker.link(tag, result);
        Ok(())
    }

    fn keeps(&self, winding: IVec4) -> bool {
        winding.w <= 0 && (winding.cmpgt(IVec4::ZERO) | self.needed.cmpeq(IVec4::ZERO)).all()
    }

    fn copy_face(&self, tag: u32, result: &mut Polyhedron) {
        let mut segments = self.segments.iter();
        for &length in &self.ring_lengths {
            result
                .corners
                .extend(segments.by_ref().take(length).map(|segment| segment.to));
            result.end_ring();
        }
        result.end_face(tag);
    }

    #[inline(never)]
    fn find_splits(
        &mut self,
        pool: &mut Welder,
        tolerance: f64,
        origin_x: f64,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        self.splits.clear();
        self.near.sort_unstable();
        for place in 0..self.near.len() {
            let index = order::index(self.near[place]);
            let first = self.segments[index];
            let (low, high) = (
                first.a.min(first.b) - tolerance,
                first.a.max(first.b) + tolerance,
            );
            let last_key = order::real_key(high.x - origin_x);
            let mut next = place + 1;
            while let Some(&packed) = self
                .near
                .get(next)
                .filter(|&&packed| order::key(packed) <= last_key)
            {
                let second = &self.segments[order::index(packed)];
                if (second.a.y >= low.y || second.b.y >= low.y)
                    && (second.a.y <= high.y || second.b.y <= high.y)
                {
                    let known = self.splits.len();
                    self.meet(
                        index.min(order::index(packed)),
                        index.max(order::index(packed)),
                        pool,
                        tolerance,
                    );
                    budget.spend(
                        20 * WORK_PER_PAIR + (self.splits.len() - known) as u64 * WORK_PER_SPLIT,
                    )?;
                }
                next += 1;
            }
            budget.spend((next - place) as u64 * WORK_PER_PAIR)?;
        }
        Ok(())
    }

    /// Notes where an end of either lies on the other, or else where they cross.
    #[inline(never)]
    fn meet(&mut self, first: usize, second: usize, pool: &mut Welder, tolerance: f64) {
        let (p, q) = (self.segments[first], self.segments[second]);
        let mut touches = false;
        for (index, on, ends) in [(first, &p, &q), (second, &q, &p)] {
            let along = on.b - on.a;
            let squared = along.length_squared();
            for (point, place) in [(ends.from, ends.a), (ends.to, ends.b)] {
                let (aside, ahead) = (along.perp_dot(place - on.a), along.dot(place - on.a));
                if point == on.from || point == on.to {
                    touches = true;
                } else if aside * aside <= tolerance * tolerance * squared
                    && ahead > 0.0
                    && ahead < squared
                {
                    touches = true;
                    self.splits.push((index, ahead / squared, point));
                }
            }
        }
        let turn = (p.b - p.a).perp_dot(q.b - q.a);
        let shares = DVec2::new(
            (q.a - p.a).perp_dot(q.b - q.a),
            (q.a - p.a).perp_dot(p.b - p.a),
        ) / turn;
        if !touches && shares.cmpgt(DVec2::ZERO).all() && shares.cmplt(DVec2::ONE).all() {
            let start = pool.points[p.from as usize];
            let point = pool.add(start + (pool.points[p.to as usize] - start) * shares.x);
            self.splits
                .extend([(first, shares.x, point), (second, shares.y, point)]);
        }
    }

    /// Adds the near segments to `pieces`, split, with those that coincide merged.
    #[inline(never)]
    fn split_and_merge(&mut self, pool: &Welder) {
        let first = self.pieces.len();
        self.order.clear();
        self.order.extend(
            self.splits
                .iter()
                .enumerate()
                .map(|(place, split)| order::pack(split.0 as u32, place)),
        );
        self.order.sort_unstable();
        let mut stops = Vec::new();
        for &packed in &self.near {
            let segment = self.segments[order::index(packed)];
            stops.extend(
                order::with_key(&self.order, packed as u32)
                    .map(|place| (self.splits[place].1, self.splits[place].2)),
            );
            order::insertion_sort(&mut stops);
            let mut from = segment.from;
            for to in stops.drain(..).map(|(_, point)| point).chain([segment.to]) {
                if from != to {
                    self.pieces.push(self.segment(from, to, segment.step, pool));
                }
                from = to;
            }
        }

        self.order.clear();
        let key = |piece: &Segment| {
            piece
                .from
                .wrapping_mul(piece.to)
                .wrapping_add(piece.from.max(piece.to) << 16)
        };
        self.order.extend(
            (first..self.pieces.len()).map(|place| order::pack(key(&self.pieces[place]), place)),
        );
        self.order.sort_unstable();
        for group in self.order.chunk_by(|&a, &b| order::key(a) == order::key(b)) {
            for (count, &later) in group.iter().enumerate().skip(1) {
                let piece = self.pieces[order::index(later)];
                let ends = |piece: &Segment| (piece.from.min(piece.to), piece.from.max(piece.to));
                if let Some(same) = group[..count]
                    .iter()
                    .map(|&packed| order::index(packed))
                    .find(|&at| ends(&self.pieces[at]) == ends(&piece))
                {
                    let sign = if self.pieces[same].from == piece.from {
                        1
                    } else {
                        -1
                    };
                    self.pieces[same].step += piece.step * sign;
                    self.pieces[order::index(later)].step = IVec4::ZERO;
                }
            }
        }
    }

    /// Hands the linker each piece that has the kept region on just one side, turned to have it on the left.
    #[inline(never)]
    fn choose_pieces(
        &mut self,
        first: usize,
        is_near: &dyn Fn(&Segment) -> bool,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        // Along a run of pieces that nothing else meets, the winding numbers stay the same.
        self.order.clear();
        for (place, piece) in self
            .pieces
            .iter()
            .enumerate()
            .filter(|(_, piece)| piece.step != IVec4::ZERO)
        {
            self.order
                .extend([order::pack(piece.from, place), order::pack(piece.to, place)]);
        }
        self.order.sort_unstable();
        self.settled.clear();
        self.settled.resize(self.pieces.len(), false);
        for seed in first..self.pieces.len() {
            let mut piece = self.pieces[seed];
            if piece.step == IVec4::ZERO
                || !is_near(&piece)
                || replace(&mut self.settled[seed], true)
            {
                continue;
            }
            budget.spend(self.pieces.len() as u64 * WORK_PER_PAIR)?;
            let left = self.winding_on_left(seed);
            let (keeps_left, keeps_right) = (self.keeps(left), self.keeps(left - piece.step));
            let mut place = seed;
            loop {
                if keeps_left != keeps_right {
                    self.linker
                        .kept
                        .push(if keeps_left { piece } else { piece.reversed() });
                }
                let mut others =
                    order::with_key(&self.order, piece.to).filter(|&other| other != place);
                let (Some(next), None) = (others.next(), others.next()) else {
                    break;
                };
                if next < first || replace(&mut self.settled[next], true) {
                    break;
                }
                place = next;
                piece = if self.pieces[next].from == piece.to {
                    self.pieces[next]
                } else {
                    self.pieces[next].reversed()
                };
            }
        }
        Ok(())
    }

    /// By a ray from the piece's middle, along whichever axis it crosses more squarely.
    #[inline(never)]
    fn winding_on_left(&self, place: usize) -> IVec4 {
        let piece = &self.pieces[place];
        let (middle, along) = ((piece.a + piece.b) / 2.0, piece.b - piece.a);
        let is_steep = along.y.abs() >= along.x.abs();
        let mut beyond = IVec4::ZERO;
        for other in self.pieces[..place].iter().chain(&self.pieces[place + 1..]) {
            let count = if is_steep {
                crossing(other.a, other.b, middle)
            } else {
                -crossing(other.a.yx(), other.b.yx(), middle.yx())
            };
            if count != 0 {
                beyond += other.step * count;
            }
        }
        let ray_leaves_right = if is_steep {
            along.y > 0.0
        } else {
            along.x < 0.0
        };
        if ray_leaves_right {
            beyond + piece.step
        } else {
            beyond
        }
    }
}

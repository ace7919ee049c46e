//! Trims one face by outlines in its plane.
//!
//! Segments are split where they cross or touch, and equal pieces are merged. A piece is then part
//! of the result if the winding numbers say "kept" on exactly one of its sides. The outlines need
//! not be chained or simple.

use super::rings::{Edge, Linker};
use crate::polygon::{Projection, crossing, edges, extent, sort_by_position};
use crate::{Budget, OverBudget, PairTable, Polyhedron, Welder};
use glam::{DVec2, IVec4, Vec2Swizzles};

/// For comparing the boxes of two segments, or crossing one with a ray.
const WORK_PER_PAIR: u64 = 3;

/// For finding where two segments meet.
const WORK_PER_MEETING: u64 = 60;

/// For all that follows from a split: a point, two pieces, their sorting, and corners of the
/// result.
const WORK_PER_SPLIT: u64 = 2000;

/// What is kept lies within the face, within each `Inside` layer that is present, and beyond
/// `Outside`.
///
/// An `IVec4` holds one winding number for each, in this order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layer {
    Face,
    Inside,
    AlsoInside,
    Outside,
}

/// Which winding numbers mean "within a layer".
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum FillRule {
    /// Those above zero, for rings that are known to run the right way.
    #[default]
    Positive,
    /// All but zero, so that both loops of a figure of eight count.
    NonZero,
}

#[derive(Clone, Copy)]
struct Segment {
    edge: Edge,
    /// For each layer, the winding number on its left less that on its right.
    step: IVec4,
}

/// A point at which a segment is split.
#[derive(Clone, Copy)]
struct Split {
    segment: u32,
    share: f64,
    point: u32,
}

/// Trims one face after another, and holds the scratch space for it.
#[derive(Default)]
pub(super) struct Overlay {
    fill_rule: FillRule,
    projection: Projection,
    /// The face's own come first.
    segments: Vec<Segment>,
    /// How the face's segments form rings, so that a face which nothing touches can be copied.
    ring_lengths: Vec<usize>,
    /// 1 for each layer that the result must lie within.
    needed: IVec4,
    /// The segments that come near the face, by their least X.
    near: Vec<(f64, u32)>,
    splits: Vec<Split>,
    /// The segments that are far from the face, and then the pieces of the near ones.
    pieces: Vec<Segment>,
    is_settled: Vec<bool>,
    table: PairTable,
    linker: Linker,
}

impl Overlay {
    pub fn new(fill_rule: FillRule) -> Self {
        Self {
            fill_rule,
            ..Self::default()
        }
    }

    /// Forgets the last face.
    pub fn start(&mut self, projection: Projection) {
        self.projection = projection;
        self.segments.clear();
        self.ring_lengths.clear();
        self.needed = IVec4::X;
    }

    /// Adds a ring of the face, before any other layer. `pooled` has the pool's number for each of
    /// its points.
    pub fn add_face_ring(&mut self, ring: &[u32], pooled: &[u32], pool: &Welder) {
        for (from, to) in edges(ring) {
            self.add(
                (pooled[from as usize], pooled[to as usize]),
                Layer::Face,
                pool,
            );
        }
        self.ring_lengths.push(ring.len());
    }

    /// Adds an edge between two pooled points, with its layer on its left.
    #[inline]
    pub fn add(&mut self, (from, to): (u32, u32), layer: Layer, pool: &Welder) {
        let step = IVec4::AXES[layer as usize];
        self.needed |= step.with_w(0);
        self.segments.push(self.segment(from, to, step, pool));
    }

    #[inline]
    fn segment(&self, from: u32, to: u32, step: IVec4, pool: &Welder) -> Segment {
        let flat = |point: u32| self.projection.flatten(&pool.points[point as usize]);
        Segment {
            edge: Edge {
                from,
                to,
                a: flat(from),
                b: flat(to),
            },
            step,
        }
    }

    /// Adds what is left of the face to `result`.
    pub fn resolve(
        &mut self,
        pool: &mut Welder,
        tolerance: f64,
        tag: u32,
        result: &mut Polyhedron,
        budget: &Budget,
    ) -> Result<(), OverBudget> {
        let (own, others) = self.segments.split_at(self.ring_lengths.iter().sum());
        if own.is_empty() {
            return Ok(());
        }
        let [low, high] = extent(own.iter().map(|segment| segment.edge.a));
        let is_near = |&Edge { a, b, .. }: &Edge| {
            a.min(b).cmple(high + tolerance).all() && a.max(b).cmpge(low - tolerance).all()
        };
        if self.fill_rule == FillRule::Positive && !others.iter().any(|other| is_near(&other.edge))
        {
            let middle = (low + high) / 2.0;
            let steps = others
                .iter()
                .map(|other| other.step * crossing(other.edge.a, other.edge.b, middle));
            if self.keeps(steps.sum::<IVec4>().with_x(1)) {
                self.copy_face(tag, result);
            }
            return Ok(());
        }

        self.near.clear();
        self.pieces.clear();
        for (segment, index) in self.segments.iter().zip(0..) {
            let edge = &segment.edge;
            if edge.from == edge.to {
                continue;
            }
            if is_near(edge) {
                self.near.push((edge.a.x.min(edge.b.x), index));
            } else {
                self.pieces.push(*segment);
            }
        }
        let far_count = self.pieces.len();
        self.find_splits(pool, tolerance, budget)?;
        self.split(pool);
        self.merge(far_count);
        self.choose_pieces(far_count, &is_near, budget)?;
        self.linker.link(tag, result, budget)
    }

    fn keeps(&self, winding: IVec4) -> bool {
        let winding = match self.fill_rule {
            FillRule::Positive => winding,
            FillRule::NonZero => winding.abs(),
        };
        let is_within = winding.cmpgt(IVec4::ZERO) | self.needed.cmpeq(IVec4::ZERO);
        is_within.all() && winding[Layer::Outside as usize] <= 0
    }

    fn copy_face(&self, tag: u32, result: &mut Polyhedron) {
        let mut corners = self.segments.iter().map(|segment| segment.edge.to);
        for &length in &self.ring_lengths {
            result.corners.extend(corners.by_ref().take(length));
            result.end_ring();
        }
        result.end_face(tag);
    }

    /// Sweeps along X, and meets each pair of near segments whose boxes overlap.
    fn find_splits(
        &mut self,
        pool: &mut Welder,
        tolerance: f64,
        budget: &Budget,
    ) -> Result<(), OverBudget> {
        self.splits.clear();
        sort_by_position(&mut self.near);
        for rank in 0..self.near.len() {
            let first = self.near[rank].1;
            let Edge { a, b, .. } = self.segments[first as usize].edge;
            let low = a.min(b) - tolerance;
            let high = a.max(b) + tolerance;
            let mut next = rank + 1;
            while let Some(&(start_x, second)) = self.near.get(next)
                && start_x <= high.x
            {
                let Edge { a, b, .. } = self.segments[second as usize].edge;
                if (a.y >= low.y || b.y >= low.y) && (a.y <= high.y || b.y <= high.y) {
                    let known = self.splits.len();
                    self.meet(first.min(second), first.max(second), pool, tolerance);
                    budget.spend(1, WORK_PER_MEETING)?;
                    budget.spend(self.splits.len() - known, WORK_PER_SPLIT)?;
                }
                next += 1;
            }
            budget.spend(next - rank, WORK_PER_PAIR)?;
        }
        Ok(())
    }

    /// Notes where an end of either segment lies on the other, or else where they cross.
    fn meet(&mut self, first: u32, second: u32, pool: &mut Welder, tolerance: f64) {
        let p = self.segments[first as usize].edge;
        let q = self.segments[second as usize].edge;
        let mut touches = false;
        for (segment, on, ends) in [(first, &p, &q), (second, &q, &p)] {
            let along = on.b - on.a;
            let squared = along.length_squared();
            for (point, position) in [(ends.from, ends.a), (ends.to, ends.b)] {
                let aside = along.perp_dot(position - on.a);
                let ahead = along.dot(position - on.a);
                if point == on.from || point == on.to {
                    touches = true;
                } else if aside * aside <= tolerance * tolerance * squared
                    && ahead > 0.0
                    && ahead < squared
                {
                    touches = true;
                    self.splits.push(Split {
                        segment,
                        share: ahead / squared,
                        point,
                    });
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
            self.splits.push(Split {
                segment: first,
                share: shares.x,
                point,
            });
            self.splits.push(Split {
                segment: second,
                share: shares.y,
                point,
            });
        }
    }

    /// Adds the pieces of the near segments to `pieces`.
    fn split(&mut self, pool: &Welder) {
        self.table
            .refill(self.splits.iter().map(|split| split.segment).zip(0..));
        let mut stops = Vec::new();
        for &(_, index) in &self.near {
            let Segment { edge, step } = self.segments[index as usize];
            stops.clear();
            for split in self.table.get(index) {
                let Split { share, point, .. } = self.splits[split as usize];
                stops.push((share, point));
            }
            sort_by_position(&mut stops);
            stops.push((1.0, edge.to));
            let mut from = edge.from;
            for &(_, to) in &stops {
                if from != to {
                    self.pieces.push(self.segment(from, to, step, pool));
                }
                from = to;
            }
        }
    }

    /// Of the pieces from `first` on that join the same two points, the earliest takes over the
    /// steps of the others.
    fn merge(&mut self, first: usize) {
        let lower_ends = self.pieces[first..]
            .iter()
            .map(|piece| piece.edge.from.min(piece.edge.to));
        self.table.refill(lower_ends.zip(first as u32..));
        for group in self.table.groups() {
            for (count, &(_, later)) in group.iter().enumerate().skip(1) {
                let Segment { edge, step } = self.pieces[later as usize];
                for &(_, earlier) in &group[..count] {
                    let same = &mut self.pieces[earlier as usize];
                    if (same.edge.from, same.edge.to) == (edge.from, edge.to) {
                        same.step += step;
                    } else if (same.edge.to, same.edge.from) == (edge.from, edge.to) {
                        same.step -= step;
                    } else {
                        continue;
                    }
                    self.pieces[later as usize].step = IVec4::ZERO;
                    break;
                }
            }
        }
    }

    /// Hands the linker each piece that has the kept region on just one side, turned to have it on
    /// the left.
    fn choose_pieces(
        &mut self,
        first: usize,
        is_near: &dyn Fn(&Edge) -> bool,
        budget: &Budget,
    ) -> Result<(), OverBudget> {
        let live = self
            .pieces
            .iter()
            .zip(0..)
            .filter(|(piece, _)| piece.step != IVec4::ZERO);
        self.table.refill(
            live.flat_map(|(piece, index)| [(piece.edge.from, index), (piece.edge.to, index)]),
        );
        self.is_settled.clear();
        self.is_settled.resize(self.pieces.len(), false);
        self.linker.kept.clear();
        for seed in first..self.pieces.len() {
            let Segment { mut edge, step } = self.pieces[seed];
            if step == IVec4::ZERO || self.is_settled[seed] || !is_near(&edge) {
                continue;
            }
            budget.spend(self.pieces.len(), WORK_PER_PAIR)?;
            let left = self.winding_on_left(seed);
            let keeps_left = self.keeps(left);
            let keeps_right = self.keeps(left - step);
            // Along a run of pieces that nothing else meets, the winding numbers stay the same.
            let mut index = seed;
            loop {
                self.is_settled[index] = true;
                if keeps_left != keeps_right {
                    self.linker
                        .kept
                        .push(if keeps_left { edge } else { edge.reversed() });
                }
                match self.only_other_piece_at(edge.to, index) {
                    Some(next) if next >= first && !self.is_settled[next] => index = next,
                    _ => break,
                }
                let next = self.pieces[index].edge;
                edge = if next.from == edge.to {
                    next
                } else {
                    next.reversed()
                };
            }
        }
        Ok(())
    }

    fn only_other_piece_at(&self, point: u32, own: usize) -> Option<usize> {
        let mut others = self.table.get(point).filter(|&other| other as usize != own);
        match (others.next(), others.next()) {
            (Some(only), None) => Some(only as usize),
            _ => None,
        }
    }

    /// The winding numbers beside a piece. They are counted on a ray from its middle, along
    /// whichever axis it crosses more squarely.
    fn winding_on_left(&self, index: usize) -> IVec4 {
        let Segment { edge, step } = self.pieces[index];
        let middle = (edge.a + edge.b) / 2.0;
        let along = edge.b - edge.a;
        let is_steep = along.y.abs() >= along.x.abs();
        let mut beyond = IVec4::ZERO;
        for other in self.pieces[..index].iter().chain(&self.pieces[index + 1..]) {
            let Edge { a, b, .. } = other.edge;
            let count = if is_steep {
                crossing(a, b, middle)
            } else {
                -crossing(a.yx(), b.yx(), middle.yx())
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
            beyond + step
        } else {
            beyond
        }
    }
}

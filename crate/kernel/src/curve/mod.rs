//! Parametric curves in space. Those in a plane have Z = 0.

mod alignment;
mod chain;
mod elementary;
mod order;
mod polyline;
mod spiral;
mod spline;

pub use alignment::{CantStop, Canted, Gradient};
pub use chain::{Chain, Span};
pub use elementary::{Conic, Line, Placed, Polynomial};
pub use order::{JOIN_M, Link, joining_order};
pub use polyline::Polyline;
pub use spiral::Spiral;
pub use spline::{Knots, Spline};

use crate::ChordTolerance;
use crate::tolerance::POINT_M;
use glam::{DAffine3, DVec3};
use std::rc::Rc;

/// A curve that others may be built on.
pub type Shared = Rc<dyn Curve>;

/// Tracing stops here, whatever the curve.
const MAX_SAMPLES: usize = 2_000_000;

/// A smooth curve is traced from this many even pieces, so that an S bend is not taken for a
/// straight.
pub const FIRST_PIECES: usize = 3;

/// Each first piece is halved at most this often.
const MAX_HALVINGS: u32 = 9;

/// A small curve keeps its shape: a chord may stray by at most this share of its length, or else by
/// [`LEAST_STRAY_M`].
const STRAY_SHARE: f64 = 0.05;
const LEAST_STRAY_M: f64 = 5e-5;

/// The nearest point of a curve with no ends is looked for between plus and minus this parameter.
const ENDLESS_REACH: f64 = 1e3;

/// The steps of Newton's method that refine the nearest point, and that find the parameter at a
/// distance.
const NEAREST_STEPS: usize = 3;
const DISTANCE_STEPS: usize = 8;

/// Where a curve stands still, Newton's method moves on by this much of the parameter.
const STALL_STEP: f64 = 0.1;

/// A length is integrated in this many pieces.
const LENGTH_PIECES: usize = 8;

/// The usual work for a point: a few products, and a sine and cosine.
const WORK_PER_POINT: u64 = 20;

/// The points that the general [`Curve::parameter_at`] takes.
const POINTS_PER_SEARCH: u64 = (DISTANCE_STEPS * LENGTH_PIECES * GAUSS_RULE.len()) as u64;

/// A point of a curve, with its parameter.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub t: f64,
    pub point: DVec3,
}

/// A curve in space, as a function of one parameter.
pub trait Curve {
    /// The point at a parameter.
    fn point(&self, t: f64) -> DVec3;

    /// The least and greatest parameters. `None` if the curve has no ends.
    fn domain(&self) -> Option<(f64, f64)>;

    /// The period of a closed curve, which takes any parameter.
    fn period(&self) -> Option<f64> {
        None
    }

    /// The rate at which the point moves with the parameter.
    fn derivative(&self, t: f64) -> DVec3;

    /// Adds points from `from` to `to`, both included, whose chords keep within the tolerance.
    /// Either may be the greater.
    fn trace(&self, from: f64, to: f64, chord: ChordTolerance, out: &mut Vec<Sample>) {
        subdivide(&|t| self.point(t), [from, to], FIRST_PIECES, chord, out);
    }

    /// The parameter of the nearest point.
    fn nearest(&self, point: DVec3) -> f64 {
        let (from, to) = self.domain().unwrap_or((-ENDLESS_REACH, ENDLESS_REACH));
        let mut trace = Vec::new();
        self.trace(from, to, ChordTolerance::default(), &mut trace);
        let mut t = Polyline { samples: trace }.nearest(point);
        for _ in 0..NEAREST_STEPS {
            let along = self.derivative(t);
            let miss = point - self.point(t);
            let next = (t + miss.dot(along) / along.length_squared())
                .max(from)
                .min(to);
            if self.point(next).distance_squared(point) < miss.length_squared() {
                t = next;
            }
        }
        t
    }

    /// The signed length from the curve's start, or from parameter 0 if it has no ends.
    fn distance_at(&self, t: f64) -> f64 {
        let start = self.domain().map_or(0.0, |(start, _)| start);
        length_between(&|t| self.derivative(t), start, t)
    }

    /// The inverse of [`Self::distance_at`].
    fn parameter_at(&self, distance: f64) -> f64 {
        let start = self.domain().map_or(0.0, |(start, _)| start);
        parameter_by_length(&|t| self.derivative(t), start, distance)
    }

    /// Which way is up. Only a canted curve leans.
    fn up(&self, _t: f64) -> DVec3 {
        DVec3::Z
    }

    /// The work for one point or derivative, apart from that of the metered curves that it is built
    /// on.
    fn work_per_point(&self) -> u64 {
        WORK_PER_POINT
    }

    /// The work for [`Self::nearest`] or [`Self::parameter_at`], counted likewise.
    fn work_per_search(&self) -> u64 {
        WORK_PER_POINT
    }
}

/// The parameter of the curve's end that lies at a point, if one does. Nearly every trim and vertex
/// is at an end.
pub(crate) fn end_at(curve: &dyn Curve, point: DVec3) -> Option<f64> {
    let (from, to) = curve.domain()?;
    [from, to]
        .into_iter()
        .find(|&end| curve.point(end).distance(point) < POINT_M)
}

/// The signed length of a smooth curve between two parameters.
fn length_between(derivative: &dyn Fn(f64) -> DVec3, from: f64, to: f64) -> f64 {
    integrate(
        &|t| DVec3::X * derivative(t).length(),
        from,
        to,
        LENGTH_PIECES,
    )
    .x
}

/// The parameter at a distance along a smooth curve from `start`.
fn parameter_by_length(derivative: &dyn Fn(f64) -> DVec3, start: f64, distance: f64) -> f64 {
    let mut t = start;
    for _ in 0..DISTANCE_STEPS {
        let step = (distance - length_between(derivative, start, t)) / derivative(t).length();
        t += if step.is_finite() { step } else { STALL_STEP };
    }
    t
}

/// The curve's frame at a parameter: X along the curve, Y to its left, and Z up and square to both.
pub fn frame(curve: &dyn Curve, t: f64) -> DAffine3 {
    let x = curve.derivative(t).normalize_or(DVec3::X);
    let y = curve.up(t).cross(x).normalize_or(DVec3::Y);
    DAffine3::from_cols(x, y, x.cross(y), curve.point(t))
}

/// The trace of a part of a curve, with no point repeated.
pub fn samples(curve: &dyn Curve, from: f64, to: f64, chord: ChordTolerance) -> Vec<Sample> {
    let mut samples = Vec::new();
    curve.trace(from, to, chord, &mut samples);
    samples.dedup_by(|a, b| a.point.distance_squared(b.point) < POINT_M * POINT_M);
    samples
}

/// Traces a smooth curve. It starts with even `pieces`, and halves each while it strays from its
/// chord or turns sharply.
pub fn subdivide(
    point: &dyn Fn(f64) -> DVec3,
    [from, to]: [f64; 2],
    pieces: usize,
    chord: ChordTolerance,
    out: &mut Vec<Sample>,
) {
    let mut previous = Sample {
        t: from,
        point: point(from),
    };
    out.push(previous);
    for piece in 1..=pieces {
        let t = from + (to - from) * piece as f64 / pieces as f64;
        let next = Sample { t, point: point(t) };
        halve(point, [previous, next], MAX_HALVINGS, chord, out);
        previous = next;
    }
}

/// Adds the samples after `a`, up to `b`.
fn halve(
    point: &dyn Fn(f64) -> DVec3,
    [a, b]: [Sample; 2],
    halvings: u32,
    chord: ChordTolerance,
    out: &mut Vec<Sample>,
) {
    let t = (a.t + b.t) / 2.0;
    let middle = Sample { t, point: point(t) };
    let along = b.point - a.point;
    let stray = (middle.point - a.point)
        .reject_from_normalized(along.normalize_or_zero())
        .length();
    let allowed = (along.length() * STRAY_SHARE)
        .max(LEAST_STRAY_M)
        .min(chord.unhalved_metres());
    if out.len() >= MAX_SAMPLES {
        out.push(b);
    } else if halvings > 0 && stray > allowed {
        halve(point, [a, middle], halvings - 1, chord, out);
        halve(point, [middle, b], halvings - 1, chord, out);
    } else {
        let pieces = chord.pieces_per_chord();
        for piece in 1..pieces {
            let t = a.t + (b.t - a.t) * piece as f64 / pieces as f64;
            out.push(Sample { t, point: point(t) });
        }
        out.push(b);
    }
}

/// Traces a curve that is smooth between its `breaks`, which ascend.
fn subdivide_between(
    curve: &dyn Curve,
    breaks: &[f64],
    [from, to]: [f64; 2],
    pieces: usize,
    chord: ChordTolerance,
    out: &mut Vec<Sample>,
) {
    let first = out.len();
    let mut start = from.min(to);
    let end = from.max(to);
    let later = &breaks[breaks.partition_point(|&stop| stop <= start)..];
    for &stop in later.iter().take_while(|&&stop| stop < end).chain([&end]) {
        if stop > start {
            subdivide(&|t| curve.point(t), [start, stop], pieces, chord, out);
            start = stop;
        }
    }
    if from > to {
        out[first..].reverse();
    }
}

/// The positions and weights of five-point Gauss-Legendre quadrature, from -1 to 1.
const GAUSS_RULE: [(f64, f64); 5] = [
    (0.0, 0.568_888_888_888_888_9),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
    (0.906_179_845_938_664, 0.236_926_885_056_189_1),
];

/// Integrates a smooth function, by [`GAUSS_RULE`] on even pieces.
fn integrate(f: &dyn Fn(f64) -> DVec3, from: f64, to: f64, pieces: usize) -> DVec3 {
    let half = (to - from) / pieces as f64 / 2.0;
    let mut sum = DVec3::ZERO;
    for piece in 0..pieces {
        let middle = from + half * (2 * piece + 1) as f64;
        for (position, weight) in GAUSS_RULE {
            sum += f(middle + half * position) * weight;
        }
    }
    sum * half
}

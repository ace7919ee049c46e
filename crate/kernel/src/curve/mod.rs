//! Parametric curves in space. Those in a plane have Z = 0.

mod alignment;
mod chain;
mod elementary;
mod polyline;
mod spiral;
mod spline;

pub use alignment::{CantStop, Canted, Gradient};
pub use chain::{Chain, Span};
pub use elementary::{Conic, Line, Placed, Polynomial};
pub use polyline::Polyline;
pub use spiral::Spiral;
pub use spline::{Knots, Spline};

use crate::tolerance::{CHORD_M, POINT_M};
use glam::{DAffine3, DVec3};
use std::rc::Rc;

pub type Shared = Rc<dyn Curve>;

/// Tracing stops here, whatever the curve.
const MAX_SAMPLES: usize = 2_000_000;

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub t: f64,
    pub point: DVec3,
}

pub trait Curve {
    fn point(&self, t: f64) -> DVec3;

    /// `None` if the curve has no ends.
    fn domain(&self) -> Option<(f64, f64)>;

    /// For a closed curve, which takes any parameter.
    fn period(&self) -> Option<f64> {
        None
    }

    fn derivative(&self, t: f64) -> DVec3;

    /// Adds points from `from` to `to`, both included, whose chords keep within the tolerance. Either may be the greater.
    fn trace(&self, from: f64, to: f64, out: &mut Vec<Sample>) {
        subdivide(&|t| self.point(t), from, to, 3, out);
    }

    /// The parameter of the nearest point.
    fn nearest(&self, point: DVec3) -> f64 {
        let (from, to) = self.domain().unwrap_or((-1e3, 1e3));
        // Nearly every trim and vertex is at an end.
        if let Some(end) = [from, to]
            .into_iter()
            .find(|&end| self.point(end).distance(point) < POINT_M)
        {
            return end;
        }
        let mut trace = Polyline {
            samples: Vec::new(),
        };
        self.trace(from, to, &mut trace.samples);
        (0..3).fold(trace.nearest(point), |t, _| {
            let along = self.derivative(t);
            let next = (t + (point - self.point(t)).dot(along) / along.length_squared())
                .max(from)
                .min(to);
            if self.point(next).distance_squared(point) < self.point(t).distance_squared(point) {
                next
            } else {
                t
            }
        })
    }

    /// The signed length from the curve's start, or from parameter 0 if it has no ends.
    fn distance_at(&self, t: f64) -> f64 {
        let start = self.domain().map_or(0.0, |(start, _)| start);
        integrate(&|t| DVec3::X * self.derivative(t).length(), start, t, 8).x
    }

    /// The inverse of [`Self::distance_at`].
    fn parameter_at(&self, distance: f64) -> f64 {
        let start = self.domain().map_or(0.0, |(start, _)| start);
        let improve = |t: f64| {
            Some(t + (distance - self.distance_at(t)) / self.derivative(t).length())
                .filter(|t| t.is_finite())
        };
        (0..8).fold(start, |t, _| improve(t).unwrap_or(t + 0.1))
    }

    /// Which way is up. Only a canted curve leans.
    fn up(&self, _t: f64) -> DVec3 {
        DVec3::Z
    }
}

/// X along the curve, Y to its left, Z up and square to both.
pub fn frame(curve: &dyn Curve, t: f64) -> DAffine3 {
    let x = curve.derivative(t).normalize_or(DVec3::X);
    let y = curve.up(t).cross(x).normalize_or(DVec3::Y);
    DAffine3::from_cols(x, y, x.cross(y), curve.point(t))
}

/// The trace of a part of a curve, with no point repeated.
pub fn samples(curve: &dyn Curve, from: f64, to: f64) -> Vec<Sample> {
    let mut samples = Vec::new();
    curve.trace(from, to, &mut samples);
    samples.dedup_by(|a, b| a.point.distance_squared(b.point) < POINT_M * POINT_M);
    samples
}

/// Starts with even `pieces`, and halves each while it strays from its chord or turns sharply.
pub fn subdivide(
    point: &dyn Fn(f64) -> DVec3,
    from: f64,
    to: f64,
    pieces: usize,
    out: &mut Vec<Sample>,
) {
    fn halve(
        point: &dyn Fn(f64) -> DVec3,
        a: Sample,
        b: Sample,
        depth: u32,
        out: &mut Vec<Sample>,
    ) {
        let t = (a.t + b.t) / 2.0;
        let (middle, chord) = (Sample { t, point: point(t) }, b.point - a.point);
        let stray = (middle.point - a.point)
            .reject_from_normalized(chord.normalize_or_zero())
            .length();
        if depth > 0
            && out.len() < MAX_SAMPLES
            && stray > (chord.length() * 0.05).clamp(5e-5, CHORD_M)
        {
            halve(point, a, middle, depth - 1, out);
            halve(point, middle, b, depth - 1, out);
        } else {
            out.push(b);
        }
    }
    let mut previous = Sample {
        t: from,
        point: point(from),
    };
    out.push(previous);
    for piece in 1..=pieces {
        let t = from + (to - from) * piece as f64 / pieces as f64;
        let next = Sample { t, point: point(t) };
        halve(point, previous, next, 9, out);
        previous = next;
    }
}

/// Traces a curve that is smooth between its `breaks`, which ascend.
fn subdivide_between(
    curve: &dyn Curve,
    breaks: &[f64],
    from: f64,
    to: f64,
    pieces: usize,
    out: &mut Vec<Sample>,
) {
    let (first, mut start, end) = (out.len(), from.min(to), from.max(to));
    for &stop in breaks.iter().filter(|&&stop| stop < end).chain([&end]) {
        if stop > start {
            subdivide(&|t| curve.point(t), start, stop, pieces, out);
            start = stop;
        }
    }
    if from > to {
        out[first..].reverse();
    }
}

/// Five-point Gauss-Legendre quadrature on even pieces.
fn integrate(f: &dyn Fn(f64) -> DVec3, from: f64, to: f64, pieces: usize) -> DVec3 {
    const RULE: [(f64, f64); 5] = [
        (0.0, 0.568_888_888_888_888_9),
        (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
        (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
        (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
        (0.906_179_845_938_664, 0.236_926_885_056_189_1),
    ];
    let half = (to - from) / pieces as f64 / 2.0;
    let piece = |middle: f64| {
        RULE.iter()
            .map(|&(place, weight)| f(middle + half * place) * weight)
            .sum::<DVec3>()
    };
    (0..pieces)
        .map(|number| piece(from + half * (2 * number + 1) as f64))
        .sum::<DVec3>()
        * half
}

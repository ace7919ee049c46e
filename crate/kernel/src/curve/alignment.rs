//! Curves of roads and railways. Their parameter, and distance along them, is distance in plan.

use super::{Chain, Curve, Sample, Shared, Span, frame, subdivide_between};
use crate::ChordTolerance;
use crate::tolerance::NEGLIGIBLE;
use glam::{DVec2, DVec3, Vec3Swizzles};

/// The most steps of Newton's method, to find where a graph reaches a distance.
const HEIGHT_STEPS: usize = 12;

/// Half the step over which a cant's rate of change is measured.
const CANT_STEP_M: f64 = 1e-3;

/// Half the step, as a share of an easing curve, over which its curvature is measured.
const EASING_STEP: f64 = 1e-4;

/// If an easing curve's turn over that step changes by less than this, its curvature is even.
const EVEN_TURN_RAD: f64 = 1e-13;

/// A change of cant gets this many samples of its own, since on a straight it would have none.
const TWIST_SAMPLES: u32 = 16;

/// A curve in plan, lifted by a graph of height against distance.
pub struct Gradient {
    plan: Chain,
    /// The spans of the graph, in the XY plane, each with the X at which it starts.
    graph: Vec<(f64, Span)>,
    domain: (f64, f64),
    breaks: Vec<f64>,
}

impl Gradient {
    /// Lifts a plan by a graph. `None` if there is no graph.
    pub fn new(plan: Chain, graph: Vec<Span>) -> Option<Self> {
        let length = plan.distance_at(plan.domain()?.1);
        let start = graph.first()?.ends()[0].x.max(0.0);
        let end = graph.last()?.ends()[1].x.min(length);
        let graph: Vec<_> = graph
            .into_iter()
            .map(|span| (span.ends()[0].x, span))
            .collect();
        let mut breaks: Vec<_> = graph
            .iter()
            .map(|(x, _)| *x)
            .chain(plan.distances().iter().copied())
            .collect();
        breaks.sort_unstable_by(f64::total_cmp);
        Some(Self {
            plan,
            graph,
            domain: if start < end {
                (start, end)
            } else {
                (0.0, length)
            },
            breaks,
        })
    }

    /// The height, and its rate of change.
    fn height(&self, distance: f64) -> (f64, f64) {
        let (_, span) = &self.graph[self
            .graph
            .partition_point(|(x, _)| *x < distance)
            .saturating_sub(1)];
        let mut t = span.from;
        for _ in 0..HEIGHT_STEPS {
            let miss = distance - span.curve.point(t).x;
            let rate = span.curve.derivative(t).x;
            if miss.abs() < NEGLIGIBLE || !rate.is_normal() {
                break;
            }
            t += miss / rate;
        }
        let along = span.curve.derivative(t);
        (span.curve.point(t).y, along.y / along.x)
    }
}

impl Curve for Gradient {
    fn point(&self, distance: f64) -> DVec3 {
        self.plan.point(self.plan.parameter_at(distance)) + DVec3::Z * self.height(distance).0
    }

    fn domain(&self) -> Option<(f64, f64)> {
        Some(self.domain)
    }

    fn derivative(&self, distance: f64) -> DVec3 {
        self.plan
            .derivative(self.plan.parameter_at(distance))
            .xy()
            .normalize_or_zero()
            .extend(self.height(distance).1)
    }

    fn trace(&self, from: f64, to: f64, chord: ChordTolerance, out: &mut Vec<Sample>) {
        subdivide_between(self, &self.breaks, [from, to], 2, chord, out);
    }

    fn distance_at(&self, t: f64) -> f64 {
        t
    }

    fn parameter_at(&self, distance: f64) -> f64 {
        distance
    }
}

/// The cant at one distance, and how it changes up to the next.
pub struct CantStop {
    pub distance: f64,
    pub lift: f64,
    /// Which way is up, in the base curve's frame.
    pub up: DVec3,
    /// The change follows this span's change of curvature. It is even if there is none.
    pub easing: Option<Span>,
}

/// A curve lifted and leant sideways.
pub struct Canted {
    pub base: Shared,
    /// The stops, by ascending distance.
    pub stops: Vec<CantStop>,
}

impl Canted {
    /// The lift, and which way is up in the base curve's frame.
    fn cant(&self, distance: f64) -> (f64, DVec3) {
        let next = self.stops.partition_point(|stop| stop.distance <= distance);
        match (
            next.checked_sub(1).map(|before| &self.stops[before]),
            self.stops.get(next),
        ) {
            (Some(a), Some(b)) => {
                let even = (distance - a.distance) / (b.distance - a.distance);
                let share = a
                    .easing
                    .as_ref()
                    .and_then(|span| eased(span, even))
                    .unwrap_or(even);
                (a.lift + (b.lift - a.lift) * share, a.up.lerp(b.up, share))
            }
            (a, b) => a.or(b).map_or((0.0, DVec3::Z), |stop| (stop.lift, stop.up)),
        }
    }
}

/// How much of its change of curvature a span has made, at a share of its length. `None` if it
/// makes none.
fn eased(span: &Span, even: f64) -> Option<f64> {
    let curvature = |share: f64| {
        let heading = |share: f64| -> DVec2 {
            span.curve
                .derivative(span.from + (span.to - span.from) * share)
                .xy()
        };
        let before = heading(share - EASING_STEP);
        let after = heading(share + EASING_STEP);
        before.perp_dot(after).atan2(before.dot(after))
    };
    let start = curvature(0.0);
    let change = curvature(1.0) - start;
    if change.abs() > EVEN_TURN_RAD {
        Some((curvature(even) - start) / change)
    } else {
        None
    }
}

impl Curve for Canted {
    fn point(&self, distance: f64) -> DVec3 {
        self.base.point(self.base.parameter_at(distance)) + DVec3::Z * self.cant(distance).0
    }

    fn domain(&self) -> Option<(f64, f64)> {
        self.base
            .domain()
            .map(|(start, end)| (self.base.distance_at(start), self.base.distance_at(end)))
    }

    fn derivative(&self, distance: f64) -> DVec3 {
        let along = self.base.derivative(self.base.parameter_at(distance));
        let rise = self.cant(distance + CANT_STEP_M).0 - self.cant(distance - CANT_STEP_M).0;
        along / along.xy().length() + DVec3::Z * rise / (2.0 * CANT_STEP_M)
    }

    fn trace(&self, from: f64, to: f64, chord: ChordTolerance, out: &mut Vec<Sample>) {
        let [low, high] = [from.min(to), from.max(to)];
        let mut base = Vec::new();
        self.base.trace(
            self.base.parameter_at(low),
            self.base.parameter_at(high),
            chord,
            &mut base,
        );
        let mut breaks: Vec<_> = base
            .iter()
            .map(|sample| self.base.distance_at(sample.t))
            .collect();
        let first = self
            .stops
            .partition_point(|stop| stop.distance < low)
            .saturating_sub(1);
        for pair in self.stops[first..]
            .windows(2)
            .take_while(|pair| pair[0].distance <= high)
        {
            let is_even = pair[0].up == pair[1].up && pair[0].lift == pair[1].lift;
            let steps = if is_even { 1 } else { TWIST_SAMPLES };
            let length = pair[1].distance - pair[0].distance;
            breaks.extend(
                (0..=steps)
                    .map(|step| pair[0].distance + length * f64::from(step) / f64::from(steps)),
            );
        }
        breaks.sort_unstable_by(f64::total_cmp);
        subdivide_between(self, &breaks, [from, to], 1, chord, out);
    }

    fn distance_at(&self, t: f64) -> f64 {
        t
    }

    fn parameter_at(&self, distance: f64) -> f64 {
        distance
    }

    fn up(&self, distance: f64) -> DVec3 {
        frame(&*self.base, self.base.parameter_at(distance))
            .transform_vector3(self.cant(distance).1)
    }
}

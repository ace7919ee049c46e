//! Curves of roads and railways. Their parameter, and distance along them, is distance in plan.

use super::{Chain, Curve, Sample, Shared, Span, frame, subdivide_between};
use glam::{DVec2, DVec3, Vec3Swizzles};

/// A curve in plan, lifted by a graph of height against distance.
pub struct Gradient {
    plan: Chain,
    /// In the XY plane, each with the X at which it starts.
    graph: Vec<(f64, Span)>,
    domain: (f64, f64),
    breaks: Vec<f64>,
}

impl Gradient {
    /// `None` if there is no graph.
    pub fn new(plan: Chain, graph: Vec<Span>) -> Option<Self> {
        let length = plan.distance_at(plan.domain()?.1);
        let (start, end) = (
            graph.first()?.ends()[0].x.max(0.0),
            graph.last()?.ends()[1].x.min(length),
        );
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
        for _ in 0..12 {
            let (miss, rate) = (distance - span.curve.point(t).x, span.curve.derivative(t).x);
            if miss.abs() < 1e-9 || !rate.is_normal() {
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

    fn trace(&self, from: f64, to: f64, out: &mut Vec<Sample>) {
        subdivide_between(self, &self.breaks, from, to, 2, out);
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
    /// Up, in the base curve's frame.
    pub up: DVec3,
    /// The change follows this span's change of curvature. It is even if there is none.
    pub easing: Option<Span>,
}

/// A curve lifted and leant sideways.
pub struct Canted {
    pub base: Shared,
    /// By ascending distance.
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

fn eased(span: &Span, even: f64) -> Option<f64> {
    let curvature = |share: f64| {
        let heading = |share: f64| -> DVec2 {
            span.curve
                .derivative(span.from + (span.to - span.from) * share)
                .xy()
        };
        let (before, after) = (heading(share - 1e-4), heading(share + 1e-4));
        before.perp_dot(after).atan2(before.dot(after))
    };
    let (start, change) = (curvature(0.0), curvature(1.0) - curvature(0.0));
    (change.abs() > 1e-13).then(|| (curvature(even) - start) / change)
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
        along / along.xy().length()
            + DVec3::Z * (self.cant(distance + 1e-3).0 - self.cant(distance - 1e-3).0) / 2e-3
    }

    /// A change of cant gets samples of its own, since on a straight it would have none.
    fn trace(&self, from: f64, to: f64, out: &mut Vec<Sample>) {
        let mut base = Vec::new();
        self.base.trace(
            self.base.parameter_at(from.min(to)),
            self.base.parameter_at(from.max(to)),
            &mut base,
        );
        let twists = self.stops.windows(2).flat_map(|pair| {
            let steps = if pair[0].up == pair[1].up && pair[0].lift == pair[1].lift {
                1
            } else {
                16
            };
            (0..=steps).map(move |step| {
                pair[0].distance
                    + (pair[1].distance - pair[0].distance) * f64::from(step) / f64::from(steps)
            })
        });
        let mut breaks: Vec<_> = base
            .iter()
            .map(|sample| self.base.distance_at(sample.t))
            .chain(twists)
            .collect();
        breaks.sort_unstable_by(f64::total_cmp);
        subdivide_between(self, &breaks, from, to, 1, out);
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

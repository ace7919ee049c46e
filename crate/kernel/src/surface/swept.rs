use super::{Surface, descend, even_divisions};
use crate::ChordTolerance;
use crate::curve::{Curve, Shared, samples};
use crate::tolerance::{JOINT_M, ON_SHAPE_M};
use glam::{DMat3, DVec2, DVec3};
use std::f64::consts::TAU;

/// A revolved curve is read in this many steps, to find its farthest point from the axis.
const REACH_STEPS: usize = 8;

/// The curve that a surface is swept from. One whose ends meet takes any parameter.
struct Generator {
    curve: Shared,
    domain: (f64, f64),
    is_closed: bool,
}

impl Generator {
    fn new(curve: Shared) -> Self {
        let is_closed = curve
            .domain()
            .is_some_and(|(start, end)| curve.point(start).distance(curve.point(end)) < JOINT_M);
        Self {
            domain: curve.domain().unwrap_or((f64::NEG_INFINITY, f64::INFINITY)),
            is_closed,
            curve,
        }
    }

    fn wrapped(&self, t: f64) -> f64 {
        let (start, end) = self.domain;
        if self.is_closed {
            start + (t - start).rem_euclid(end - start)
        } else {
            t
        }
    }

    fn point(&self, t: f64) -> DVec3 {
        self.curve.point(self.wrapped(t))
    }

    fn derivative(&self, t: f64) -> DVec3 {
        self.curve.derivative(self.wrapped(t))
    }

    fn divisions(&self, low: f64, high: f64, chord: ChordTolerance) -> Vec<f64> {
        let curve: &dyn Curve = &*self.curve;
        let (start, end) = self.domain;
        let from = self.wrapped(low);
        let to = from + high - low;
        let first_lap = samples(curve, from, to.min(end), chord);
        let mut found: Vec<f64> = first_lap
            .iter()
            .map(|sample| sample.t - from + low)
            .collect();
        if self.is_closed && to > end {
            let period = end - start;
            let second_lap = samples(curve, start, to - period, chord);
            found.extend(
                second_lap
                    .iter()
                    .skip(1)
                    .map(|sample| sample.t + period - from + low),
            );
        }
        found
    }
}

/// The surface `curve(u) + v * step`.
pub struct Extrusion {
    generator: Generator,
    step: DVec3,
}

impl Extrusion {
    /// Extrudes a curve.
    pub fn new(curve: Shared, step: DVec3) -> Self {
        Self {
            generator: Generator::new(curve),
            step,
        }
    }
}

impl Surface for Extrusion {
    fn point(&self, uv: DVec2) -> DVec3 {
        self.generator.point(uv.x) + uv.y * self.step
    }

    fn derivatives(&self, uv: DVec2) -> [DVec3; 2] {
        [self.generator.derivative(uv.x), self.step]
    }

    fn project(&self, point: DVec3, near: Option<DVec2>) -> DVec2 {
        if let Some(guessed) = near.map(|uv| descend(self, point, uv))
            && guessed.miss_m < ON_SHAPE_M
        {
            return guessed.uv;
        }
        let height =
            |u: f64| (point - self.generator.point(u)).dot(self.step) / self.step.length_squared();
        // The height depends on the place along the curve, and that on the height. Two rounds come
        // near enough.
        let mut u = self.generator.domain.0.max(0.0);
        for _ in 0..2 {
            u = self.generator.curve.nearest(point - height(u) * self.step);
        }
        descend(self, point, DVec2::new(u, height(u))).uv
    }

    fn domain(&self) -> [DVec2; 2] {
        [
            DVec2::new(self.generator.domain.0, f64::NEG_INFINITY),
            DVec2::new(self.generator.domain.1, f64::INFINITY),
        ]
    }

    fn wraps(&self) -> [bool; 2] {
        [self.generator.is_closed, false]
    }

    fn divisions(&self, axis: usize, low: DVec2, high: DVec2, chord: ChordTolerance) -> Vec<f64> {
        if axis == 0 {
            self.generator.divisions(low.x, high.x, chord)
        } else {
            vec![low.y, high.y]
        }
    }
}

/// The surface of `curve(v)`, turned about an axis by `u` radians.
pub struct Revolution {
    generator: Generator,
    origin: DVec3,
    axis: DVec3,
    /// From the axis to the curve's farthest point.
    reach: DVec3,
}

impl Revolution {
    /// Revolves a curve. `axis` is normalised.
    pub fn new(curve: Shared, origin: DVec3, axis: DVec3) -> Self {
        let (start, end) = curve.domain().unwrap_or((0.0, 1.0));
        let arms = even_divisions(start, end, REACH_STEPS)
            .into_iter()
            .map(|t| (curve.point(t) - origin).reject_from_normalized(axis));
        let reach = arms.fold(DVec3::ZERO, |longest, arm| {
            if arm.length_squared() > longest.length_squared() {
                arm
            } else {
                longest
            }
        });
        Self {
            generator: Generator::new(curve),
            origin,
            axis,
            reach,
        }
    }
}

impl Surface for Revolution {
    fn point(&self, uv: DVec2) -> DVec3 {
        self.origin
            + DMat3::from_axis_angle(self.axis, uv.x) * (self.generator.point(uv.y) - self.origin)
    }

    fn derivatives(&self, uv: DVec2) -> [DVec3; 2] {
        let turn = DMat3::from_axis_angle(self.axis, uv.x);
        [
            self.axis
                .cross(turn * (self.generator.point(uv.y) - self.origin)),
            turn * self.generator.derivative(uv.y),
        ]
    }

    fn project(&self, point: DVec3, near: Option<DVec2>) -> DVec2 {
        let arm = point - self.origin;
        let u = self
            .axis
            .cross(self.reach)
            .dot(arm)
            .atan2(self.reach.dot(arm));
        if let Some(guessed) = near.map(|uv| descend(self, point, DVec2::new(u, uv.y)))
            && guessed.miss_m < JOINT_M
        {
            return guessed.uv;
        }
        let turned_back = self.origin + DMat3::from_axis_angle(self.axis, -u) * arm;
        descend(
            self,
            point,
            DVec2::new(u, self.generator.curve.nearest(turned_back)),
        )
        .uv
    }

    fn domain(&self) -> [DVec2; 2] {
        [
            DVec2::new(0.0, self.generator.domain.0),
            DVec2::new(TAU, self.generator.domain.1),
        ]
    }

    fn wraps(&self) -> [bool; 2] {
        [true, self.generator.is_closed]
    }

    fn divisions(&self, axis: usize, low: DVec2, high: DVec2, chord: ChordTolerance) -> Vec<f64> {
        if axis == 1 {
            return self.generator.divisions(low.y, high.y, chord);
        }
        let radius = |v: f64| {
            (self.generator.point(v) - self.origin)
                .cross(self.axis)
                .length()
        };
        even_divisions(
            low.x,
            high.x,
            chord.arc_segments(
                radius(low.y).max(radius(high.y)).max(self.reach.length()),
                high.x - low.x,
            ),
        )
    }
}

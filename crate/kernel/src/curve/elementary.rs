use super::{Curve, Sample, Shared};
use crate::tolerance::arc_segments;
use glam::{DAffine3, DVec2, DVec3};
use std::f64::consts::TAU;

/// `origin + t * step`.
pub struct Line {
    pub origin: DVec3,
    pub step: DVec3,
}

impl Curve for Line {
    fn point(&self, t: f64) -> DVec3 {
        self.origin + t * self.step
    }

    fn domain(&self) -> Option<(f64, f64)> {
        None
    }

    fn derivative(&self, _: f64) -> DVec3 {
        self.step
    }

    fn trace(&self, from: f64, to: f64, out: &mut Vec<Sample>) {
        out.extend([from, to].map(|t| Sample {
            t,
            point: self.point(t),
        }));
    }

    fn nearest(&self, point: DVec3) -> f64 {
        (point - self.origin).dot(self.step) / self.step.length_squared()
    }

    fn distance_at(&self, t: f64) -> f64 {
        t * self.step.length()
    }

    fn parameter_at(&self, distance: f64) -> f64 {
        distance / self.step.length()
    }
}

/// A circle or ellipse: `centre + x cos a + y sin a`, where `a` is the parameter times `radians`.
pub struct Conic {
    pub centre: DVec3,
    pub x: DVec3,
    pub y: DVec3,
    pub radians: f64,
}

impl Conic {
    /// The circle from `a` through `b` to `c`, and the angle at which it reaches `c`. `None` if they are in line.
    pub fn through(a: DVec3, b: DVec3, c: DVec3) -> Option<(Self, f64)> {
        let (u, v) = (b - a, c - a);
        let normal = u.cross(v);
        if normal.length() <= 1e-7 * v.length().max(u.length()) {
            return None;
        }
        let to_centre = (v * u.length_squared() - u * v.length_squared()).cross(normal)
            / (2.0 * normal.length_squared());
        let circle = Self {
            centre: a + to_centre,
            x: -to_centre,
            y: to_centre.cross(normal.normalize()),
            radians: 1.0,
        };
        let end = circle.nearest(c);
        Some((circle, end))
    }
}

impl Curve for Conic {
    fn point(&self, t: f64) -> DVec3 {
        let (sin, cos) = (t * self.radians).sin_cos();
        self.centre + self.x * cos + self.y * sin
    }

    fn domain(&self) -> Option<(f64, f64)> {
        Some((0.0, TAU / self.radians))
    }

    fn period(&self) -> Option<f64> {
        Some(TAU / self.radians)
    }

    fn derivative(&self, t: f64) -> DVec3 {
        let (sin, cos) = (t * self.radians).sin_cos();
        (self.y * cos - self.x * sin) * self.radians
    }

    fn trace(&self, from: f64, to: f64, out: &mut Vec<Sample>) {
        let sweep = (to - from) * self.radians;
        // A shallow arc keeps its bulge, since it may be all the thickness that a shape has.
        let count = arc_segments(self.x.length().max(self.y.length()), sweep)
            .max(if sweep.abs() > 0.02 { 3 } else { 1 });
        let (step, mut turn) = (
            DVec2::from_angle(sweep / count as f64),
            DVec2::from_angle(from * self.radians),
        );
        out.extend((0..=count).map(|number| {
            let point = self.centre + self.x * turn.x + self.y * turn.y;
            turn = step.rotate(turn);
            Sample {
                t: from + (to - from) * number as f64 / count as f64,
                point,
            }
        }));
    }

    /// Exact for points on the curve.
    fn nearest(&self, point: DVec3) -> f64 {
        let offset = point - self.centre;
        let angle = (offset.dot(self.y) / self.y.length_squared())
            .atan2(offset.dot(self.x) / self.x.length_squared());
        (if angle < 0.0 { angle + TAU } else { angle }) / self.radians
    }
}

/// The sum of `coefficients[k] * t^k`.
pub struct Polynomial {
    pub coefficients: Vec<DVec3>,
}

impl Curve for Polynomial {
    fn point(&self, t: f64) -> DVec3 {
        self.coefficients
            .iter()
            .rfold(DVec3::ZERO, |sum, &coefficient| sum * t + coefficient)
    }

    fn domain(&self) -> Option<(f64, f64)> {
        None
    }

    fn derivative(&self, t: f64) -> DVec3 {
        let terms = self.coefficients.iter().enumerate().skip(1);
        terms.rfold(DVec3::ZERO, |sum, (power, &coefficient)| {
            sum * t + coefficient * power as f64
        })
    }
}

/// A curve moved rigidly.
pub struct Placed {
    pub curve: Shared,
    pub placement: DAffine3,
}

impl Curve for Placed {
    fn point(&self, t: f64) -> DVec3 {
        self.placement.transform_point3(self.curve.point(t))
    }

    fn domain(&self) -> Option<(f64, f64)> {
        self.curve.domain()
    }

    fn period(&self) -> Option<f64> {
        self.curve.period()
    }

    fn derivative(&self, t: f64) -> DVec3 {
        self.placement.transform_vector3(self.curve.derivative(t))
    }

    fn trace(&self, from: f64, to: f64, out: &mut Vec<Sample>) {
        let first = out.len();
        self.curve.trace(from, to, out);
        out[first..]
            .iter_mut()
            .for_each(|sample| sample.point = self.placement.transform_point3(sample.point));
    }

    fn nearest(&self, point: DVec3) -> f64 {
        self.curve
            .nearest(self.placement.inverse().transform_point3(point))
    }

    fn distance_at(&self, t: f64) -> f64 {
        self.curve.distance_at(t)
    }

    fn parameter_at(&self, distance: f64) -> f64 {
        self.curve.parameter_at(distance)
    }
}

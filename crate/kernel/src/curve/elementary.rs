use super::{
    Curve, POINTS_PER_SEARCH, Sample, Shared, WORK_PER_POINT, length_between, parameter_by_length,
};
use crate::ChordTolerance;
use crate::tolerance::NEGLIGIBLE;
use glam::{DAffine3, DVec2, DVec3};
use std::f64::consts::TAU;

/// Three points are in line if the middle one is off by less than this.
const IN_LINE_M: f64 = 1e-7;

/// An arc of more than this angle keeps its bulge, since that may be all the thickness that a shape
/// has.
const SHALLOW_RAD: f64 = 0.02;
const BULGE_SEGMENTS: usize = 3;

/// The endless line `origin + t * step`.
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

    fn trace(&self, from: f64, to: f64, _: ChordTolerance, out: &mut Vec<Sample>) {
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
    /// The circle from `a` through `b` to `c`, and the angle at which it reaches `c`. `None` if
    /// they are in line.
    pub fn through(a: DVec3, b: DVec3, c: DVec3) -> Option<(Self, f64)> {
        let u = b - a;
        let v = c - a;
        let normal = u.cross(v);
        if normal.length() <= IN_LINE_M * v.length().max(u.length()) {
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

    /// The length for each unit of the parameter, if it is a circle.
    fn even_speed(&self) -> Option<f64> {
        let radius = self.x.length();
        let is_circle = (radius - self.y.length()).abs() <= NEGLIGIBLE * radius;
        is_circle.then_some(radius * self.radians)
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

    fn trace(&self, from: f64, to: f64, chord: ChordTolerance, out: &mut Vec<Sample>) {
        let sweep = (to - from) * self.radians;
        let mut count = chord.arc_segments(self.x.length().max(self.y.length()), sweep);
        if sweep.abs() > SHALLOW_RAD {
            count = count.max(BULGE_SEGMENTS * chord.pieces_per_chord());
        }
        let step = DVec2::from_angle(sweep / count as f64);
        let mut turn = DVec2::from_angle(from * self.radians);
        out.reserve(count + 1);
        for number in 0..=count {
            out.push(Sample {
                t: from + (to - from) * number as f64 / count as f64,
                point: self.centre + self.x * turn.x + self.y * turn.y,
            });
            turn = step.rotate(turn);
        }
    }

    fn distance_at(&self, t: f64) -> f64 {
        match self.even_speed() {
            Some(speed) => t * speed,
            None => length_between(&|t| self.derivative(t), 0.0, t),
        }
    }

    fn parameter_at(&self, distance: f64) -> f64 {
        match self.even_speed() {
            Some(speed) => distance / speed,
            None => parameter_by_length(&|t| self.derivative(t), 0.0, distance),
        }
    }

    fn work_per_search(&self) -> u64 {
        match self.even_speed() {
            Some(_) => WORK_PER_POINT,
            None => POINTS_PER_SEARCH * WORK_PER_POINT,
        }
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

    fn work_per_point(&self) -> u64 {
        2 * self.coefficients.len() as u64
    }

    fn work_per_search(&self) -> u64 {
        POINTS_PER_SEARCH * self.work_per_point()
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

    fn trace(&self, from: f64, to: f64, chord: ChordTolerance, out: &mut Vec<Sample>) {
        let first = out.len();
        self.curve.trace(from, to, chord, out);
        for sample in &mut out[first..] {
            sample.point = self.placement.transform_point3(sample.point);
        }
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

    fn work_per_point(&self) -> u64 {
        self.curve.work_per_point()
    }

    fn work_per_search(&self) -> u64 {
        self.curve.work_per_search()
    }
}

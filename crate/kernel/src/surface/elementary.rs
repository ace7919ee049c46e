//! Surfaces about the Z axis of a rigid frame. Angles are in radians.

use super::{Surface, even_divisions};
use crate::ChordTolerance;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use std::f64::consts::{FRAC_PI_2, TAU};

/// A small sphere or torus is divided as finely as a circle of this radius, or it would lose much
/// of its volume.
const LEAST_DIVIDED_RADIUS_M: f64 = 0.25;

fn local(frame: &DAffine3, point: DVec3) -> DVec3 {
    frame.matrix3.transpose() * (point - frame.translation)
}

/// The XY plane of a frame.
pub struct Plane(pub DAffine3);

impl Surface for Plane {
    fn point(&self, uv: DVec2) -> DVec3 {
        self.0.transform_point3(uv.extend(0.0))
    }

    fn derivatives(&self, _: DVec2) -> [DVec3; 2] {
        [self.0.matrix3.x_axis, self.0.matrix3.y_axis]
    }

    fn project(&self, point: DVec3, _: Option<DVec2>) -> DVec2 {
        local(&self.0, point).xy()
    }

    fn domain(&self) -> [DVec2; 2] {
        [DVec2::NEG_INFINITY, DVec2::INFINITY]
    }

    fn divisions(&self, axis: usize, low: DVec2, high: DVec2, _: ChordTolerance) -> Vec<f64> {
        vec![low[axis], high[axis]]
    }
}

/// A cylinder. U goes round, and V along the axis.
pub struct Cylinder {
    pub frame: DAffine3,
    pub radius: f64,
}

impl Surface for Cylinder {
    fn point(&self, uv: DVec2) -> DVec3 {
        self.frame
            .transform_point3((DVec2::from_angle(uv.x) * self.radius).extend(uv.y))
    }

    fn derivatives(&self, uv: DVec2) -> [DVec3; 2] {
        [
            self.frame.matrix3 * (DVec2::from_angle(uv.x).perp() * self.radius).extend(0.0),
            self.frame.matrix3.z_axis,
        ]
    }

    fn project(&self, point: DVec3, _: Option<DVec2>) -> DVec2 {
        let point = local(&self.frame, point);
        DVec2::new(point.xy().to_angle(), point.z)
    }

    fn domain(&self) -> [DVec2; 2] {
        [
            DVec2::new(0.0, f64::NEG_INFINITY),
            DVec2::new(TAU, f64::INFINITY),
        ]
    }

    fn wraps(&self) -> [bool; 2] {
        [true, false]
    }

    fn divisions(&self, axis: usize, low: DVec2, high: DVec2, chord: ChordTolerance) -> Vec<f64> {
        let count = if axis == 0 {
            chord.arc_segments(self.radius, high.x - low.x)
        } else {
            1
        };
        even_divisions(low[axis], high[axis], count)
    }
}

/// A torus. U goes round the axis, and V round the tube. With a `major_radius` of 0 it is a sphere,
/// and V is the latitude.
pub struct Torus {
    pub frame: DAffine3,
    pub major_radius: f64,
    pub minor_radius: f64,
}

impl Surface for Torus {
    fn point(&self, uv: DVec2) -> DVec3 {
        let tube = DVec2::from_angle(uv.y) * self.minor_radius;
        self.frame.transform_point3(
            (DVec2::from_angle(uv.x) * (self.major_radius + tube.x)).extend(tube.y),
        )
    }

    fn derivatives(&self, uv: DVec2) -> [DVec3; 2] {
        let outward = DVec2::from_angle(uv.x);
        let tube = DVec2::from_angle(uv.y) * self.minor_radius;
        [
            (outward.perp() * (self.major_radius + tube.x)).extend(0.0),
            (outward * -tube.y).extend(tube.x),
        ]
        .map(|v| self.frame.matrix3 * v)
    }

    fn project(&self, point: DVec3, _: Option<DVec2>) -> DVec2 {
        let point = local(&self.frame, point);
        DVec2::new(
            point.xy().to_angle(),
            point.z.atan2(point.xy().length() - self.major_radius),
        )
    }

    fn domain(&self) -> [DVec2; 2] {
        if self.major_radius > 0.0 {
            [DVec2::ZERO, DVec2::splat(TAU)]
        } else {
            [DVec2::new(0.0, -FRAC_PI_2), DVec2::new(TAU, FRAC_PI_2)]
        }
    }

    fn wraps(&self) -> [bool; 2] {
        [true, self.major_radius > 0.0]
    }

    fn divisions(&self, axis: usize, low: DVec2, high: DVec2, chord: ChordTolerance) -> Vec<f64> {
        let radius = self.minor_radius + if axis == 0 { self.major_radius } else { 0.0 };
        // Curved both ways, it loses twice what a circle does to its chords.
        even_divisions(
            low[axis],
            high[axis],
            chord.arc_segments(
                (2.0 * radius).max(LEAST_DIVIDED_RADIUS_M),
                high[axis] - low[axis],
            ),
        )
    }
}

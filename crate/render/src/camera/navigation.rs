//! Ways to move a camera. Each returns the moved one.

use super::{Camera, Projection, Viewport};
use crate::Bounds;
use glam::{DVec2, DVec3, FloatExt};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

impl Camera {
    /// Seen from this direction of the target. From straight above or below, +X is to the right.
    pub fn seen_from(self, direction: DVec3) -> Self {
        let level = direction.truncate().length();
        let azimuth_rad = if level > 1e-9 * direction.z.abs() {
            direction.x.atan2(-direction.y)
        } else {
            0.0
        };
        Self {
            azimuth_rad,
            elevation_rad: direction.z.atan2(level),
            ..self
        }
    }

    /// A plan that has been turned keeps its turn, which is held in an offset too small to see.
    pub fn eye_for_saving(&self) -> DVec3 {
        const STEEPEST: f64 = FRAC_PI_2 - 1e-6;
        let is_turned = self.azimuth_rad != 0.0;
        let elevation_rad = if is_turned {
            self.elevation_rad.clamp(-STEEPEST, STEEPEST)
        } else {
            self.elevation_rad
        };
        Self {
            elevation_rad,
            ..*self
        }
        .eye()
    }

    pub fn looking(self, eye: DVec3, target: DVec3) -> Self {
        Self {
            target,
            distance_m: eye.distance(target),
            ..self.seen_from(eye - target)
        }
    }

    /// From the same direction, just far enough to see all of the boxes. The target is at the depth of their middle.
    pub(crate) fn fitted(self, viewport: &Viewport, boxes: &[Bounds]) -> Self {
        const MARGIN: f64 = 1.15;
        let field_of_view_rad = Self::default().field_of_view_rad;
        let slope_per_px = 2.0 * (field_of_view_rad / 2.0).tan() / viewport.size.y;
        let covered = DVec2::X * viewport.covered_px.min(0.7 * viewport.size.x);
        let (slope, skew) = (
            (viewport.size - covered) / 2.0 * slope_per_px / MARGIN,
            -covered / 2.0 * slope_per_px,
        );
        let (axes, middle) = (
            self.world_from_view(),
            Bounds::around(boxes.iter().copied()).centre(),
        );
        // Each side of the view is pushed in until it touches a corner.
        let (mut low, mut high) = (DVec2::MAX, DVec2::MIN);
        for seen in boxes
            .iter()
            .flat_map(Bounds::corners)
            .map(|corner| axes.transpose() * (corner - middle))
        {
            let nearer = if self.projection == Projection::Perspective {
                seen.z
            } else {
                0.0
            };
            (low, high) = (
                low.min(seen.truncate() + (skew - slope) * nearer),
                high.max(seen.truncate() + (skew + slope) * nearer),
            );
        }
        let distance_m = ((high - low) / 2.0 / slope).max_element().max(0.05);
        let target = middle + axes * ((low + high) / 2.0 - skew * distance_m).extend(0.0);
        Self {
            target,
            distance_m,
            field_of_view_rad,
            ..self
        }
    }

    /// The pivot stays where it is on the screen.
    pub(crate) fn orbited(self, pivot: DVec3, turn_rad: DVec2) -> Self {
        let turned = Self {
            azimuth_rad: (self.azimuth_rad - turn_rad.x + PI).rem_euclid(TAU) - PI,
            elevation_rad: (self.elevation_rad + turn_rad.y).clamp(-FRAC_PI_2, FRAC_PI_2),
            ..self
        };
        let rotation = turned.world_from_view() * self.world_from_view().transpose();
        Self {
            target: pivot + rotation * (self.target - pivot),
            ..turned
        }
    }

    /// The pivot follows the cursor.
    pub(crate) fn panned(self, viewport: &Viewport, pivot: DVec3, pixels: DVec2) -> Self {
        let scale = self.metres_per_pixel(viewport, self.depth_of(pivot).max(self.near_m()));
        Self {
            target: self.target
                + self.world_from_view() * DVec3::new(-pixels.x, pixels.y, 0.0) * scale,
            ..self
        }
    }

    /// The anchor stays where it is on the screen. Close to a surface, a perspective view steps through it.
    pub(crate) fn zoomed(self, anchor: DVec3, factor: f64) -> Self {
        const CLOSEST_M: f64 = 0.25;
        let depth = self.depth_of(anchor);
        if self.projection == Projection::Orthographic || depth <= 0.0 {
            let target = anchor + (self.target - anchor) / factor;
            return Self {
                target,
                distance_m: self.distance_m / factor,
                ..self
            };
        }
        let step = depth.max(CLOSEST_M) * (1.0 - 1.0 / factor);
        let eye = self.eye() + (anchor - self.eye()) * step / depth;
        let distance_m = (depth - step).max(CLOSEST_M);
        Self {
            target: eye + self.forward() * distance_m,
            distance_m,
            ..self
        }
    }

    pub(crate) fn with_eye(self, eye: DVec3) -> Self {
        Self {
            target: eye + self.forward() * self.distance_m,
            ..self
        }
    }
}

/// A smooth move to another camera.
pub(crate) struct Flight {
    from: Camera,
    pub to: Camera,
    start_ms: Option<f64>,
}

impl Flight {
    const DURATION_MS: f64 = 400.0;

    pub fn new(from: Camera, to: Camera) -> Self {
        Self {
            from,
            to,
            start_ms: None,
        }
    }

    /// `None` once it has arrived.
    pub fn camera_at(&mut self, now_ms: f64) -> Option<Camera> {
        let progress = (now_ms - *self.start_ms.get_or_insert(now_ms)) / Self::DURATION_MS;
        let (from, to, share) = (
            self.from,
            self.to,
            progress * progress * (3.0 - 2.0 * progress),
        );
        let turn = (to.azimuth_rad - from.azimuth_rad + PI).rem_euclid(TAU) - PI;
        (0.0..1.0).contains(&progress).then(|| Camera {
            target: from.target.lerp(to.target, share),
            distance_m: from.distance_m.lerp(to.distance_m, share),
            azimuth_rad: from.azimuth_rad + turn * share,
            elevation_rad: from.elevation_rad.lerp(to.elevation_rad, share),
            field_of_view_rad: from.field_of_view_rad.lerp(to.field_of_view_rad, share),
            projection: to.projection,
        })
    }
}

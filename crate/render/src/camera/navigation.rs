//! Ways to move a camera. Each returns the moved one.

use super::{Camera, Projection, Viewport};
use glam::{DVec2, DVec3};
use oriel_kernel::Bounds;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

/// A fit shows this many times the size of what it frames.
const FIT_MARGIN: f64 = 1.15;
/// A fit comes no nearer than this, even to a point.
const NEAREST_FIT_M: f64 = 0.05;
/// A panel that covers more of the view than this share would leave too little to fit into.
const MOST_COVERED: f64 = 0.7;
/// A direction whose level part is a smaller share of its height points straight up or down.
const PLUMB_TOLERANCE: f64 = 1e-9;

impl Camera {
    /// Moves the eye to this direction from the target. From straight above or below, +X is to the
    /// right.
    pub fn seen_from(self, direction: DVec3) -> Self {
        let level = direction.truncate().length();
        let azimuth_rad = if level > PLUMB_TOLERANCE * direction.z.abs() {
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

    /// Returns an eye from which [`Camera::looking`] gives this camera again. A plan that has been
    /// turned keeps its turn, which is held in an offset too small to see.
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

    /// Puts the eye and the target at these points.
    pub fn looking(self, eye: DVec3, target: DVec3) -> Self {
        Self {
            target,
            distance_m: eye.distance(target),
            ..self.seen_from(eye - target)
        }
    }

    /// Moves back, in the same direction, just far enough to see all of the boxes. The target is at
    /// the depth of their middle.
    pub(crate) fn fitted(self, viewport: &Viewport, boxes: &[Bounds]) -> Self {
        let field_of_view_rad = Self::default().field_of_view_rad;
        let slope_per_px = 2.0 * (field_of_view_rad / 2.0).tan() / viewport.size.y;
        let covered = DVec2::X * viewport.covered_px.min(MOST_COVERED * viewport.size.x);
        // The free part of the view spans `skew - slope` to `skew + slope` at a depth of one.
        let slope = (viewport.size - covered) / 2.0 * slope_per_px / FIT_MARGIN;
        let skew = -covered / 2.0 * slope_per_px;
        let axes = self.world_from_view();
        let middle = Bounds::around(boxes.iter().copied()).centre();
        // Each side of the view is pushed in until it touches a corner.
        let mut low = DVec2::MAX;
        let mut high = DVec2::MIN;
        for corner in boxes.iter().flat_map(Bounds::corners) {
            let seen = axes.transpose() * (corner - middle);
            let nearer = match self.projection {
                Projection::Perspective => seen.z,
                Projection::Orthographic => 0.0,
            };
            low = low.min(seen.truncate() + (skew - slope) * nearer);
            high = high.max(seen.truncate() + (skew + slope) * nearer);
        }
        let distance_m = ((high - low) / 2.0 / slope)
            .max_element()
            .max(NEAREST_FIT_M);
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
            azimuth_rad: within_half_turn(self.azimuth_rad - turn_rad.x),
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

    /// The anchor stays where it is on the screen. Close to a surface, a perspective view steps
    /// through it.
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

/// Returns the same direction as an angle between -π and π.
pub(super) fn within_half_turn(angle_rad: f64) -> f64 {
    (angle_rad + PI).rem_euclid(TAU) - PI
}

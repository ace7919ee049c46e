//! A smooth move from one camera to another.

use super::Camera;
use super::navigation::within_half_turn;
use glam::FloatExt;
use serde::{Deserialize, Serialize};

const DURATION_MS: f64 = 400.0;

#[derive(Serialize, Deserialize)]
pub(crate) struct Flight {
    from: Camera,
    pub to: Camera,
    /// The time of its first frame.
    start_ms: Option<f64>,
}

impl Flight {
    pub fn new(from: Camera, to: Camera) -> Self {
        Self {
            from,
            to,
            start_ms: None,
        }
    }

    /// Returns the camera at a time, or `None` once it has arrived.
    pub fn camera_at(&mut self, now_ms: f64) -> Option<Camera> {
        let start_ms = *self.start_ms.get_or_insert(now_ms);
        let progress = (now_ms - start_ms) / DURATION_MS;
        if !(0.0..1.0).contains(&progress) {
            return None;
        }
        let eased = progress * progress * (3.0 - 2.0 * progress);
        let Self { from, to, .. } = self;
        let turn_rad = within_half_turn(to.azimuth_rad - from.azimuth_rad);
        Some(Camera {
            target: from.target.lerp(to.target, eased),
            distance_m: from.distance_m.lerp(to.distance_m, eased),
            azimuth_rad: from.azimuth_rad + turn_rad * eased,
            elevation_rad: from.elevation_rad.lerp(to.elevation_rad, eased),
            field_of_view_rad: from.field_of_view_rad.lerp(to.field_of_view_rad, eased),
            projection: to.projection,
        })
    }
}

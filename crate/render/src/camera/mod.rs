//! Where the model is seen from. Z is up, and the camera never rolls.

mod flight;
mod navigation;

pub(crate) use flight::Flight;

use glam::{DMat3, DMat4, DVec2, DVec3};
use oriel_kernel::Bounds;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The distances from the eye to the target at which f32 still gives a picture.
const SOUND_DISTANCES_M: Range<f64> = 1e-4..1e10;
/// An orthographic view draws at least this far before and behind the eye.
const LEAST_ORTHOGRAPHIC_REACH_M: f64 = 5000.0;

/// How depth is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Projection {
    Perspective,
    /// It spans what the perspective view spans at the target.
    Orthographic,
}

/// An eye that looks at a target.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Camera {
    pub target: DVec3,
    pub distance_m: f64,
    /// At 0 the eye is towards -Y from the target, and at a quarter turn towards +X.
    pub azimuth_rad: f64,
    /// At a quarter turn the eye is straight above the target.
    pub elevation_rad: f64,
    /// The angle from the bottom of the view to its top.
    pub field_of_view_rad: f64,
    pub projection: Projection,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            target: DVec3::ZERO,
            distance_m: 20.0,
            azimuth_rad: 35f64.to_radians(),
            elevation_rad: 24f64.to_radians(),
            field_of_view_rad: 40f64.to_radians(),
            projection: Projection::Perspective,
        }
    }
}

/// The canvas's size in CSS pixels, in which all screen positions are given, from the top left.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Viewport {
    pub size: DVec2,
    /// Device pixels for each CSS pixel.
    pub pixel_ratio: f64,
    /// How much of it, at the right, lies under a panel. Fitting frames into the rest.
    pub covered_px: f64,
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            size: DVec2::new(300.0, 150.0),
            pixel_ratio: 1.0,
            covered_px: 0.0,
        }
    }
}

/// Points at `origin + direction * t`, for t from `start`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ray {
    pub origin: DVec3,
    pub direction: DVec3,
    pub start: f64,
}

impl Ray {
    pub fn at(&self, t: f64) -> DVec3 {
        self.origin + self.direction * t
    }

    /// Returns the point of a segment that is nearest to the ray's line.
    pub fn nearest_on(&self, [start, end]: [DVec3; 2]) -> DVec3 {
        let along = (end - start).reject_from(self.direction);
        let offset = (self.origin - start).reject_from(self.direction);
        let share = offset.dot(along) / along.length_squared();
        if share.is_finite() {
            start.lerp(end, share.clamp(0.0, 1.0))
        } else {
            start
        }
    }
}

impl Camera {
    /// Returns where the eye is.
    pub fn eye(&self) -> DVec3 {
        self.target - self.forward() * self.distance_m
    }

    /// Its columns point right, up and back.
    pub(crate) fn world_from_view(&self) -> DMat3 {
        let (sin_azimuth, cos_azimuth) = self.azimuth_rad.sin_cos();
        let (rise, level) = self.elevation_rad.sin_cos();
        let right = DVec3::new(cos_azimuth, sin_azimuth, 0.0);
        let back = DVec3::new(sin_azimuth * level, -cos_azimuth * level, rise);
        DMat3::from_cols(right, back.cross(right), back)
    }

    pub(crate) fn forward(&self) -> DVec3 {
        -self.world_from_view().z_axis
    }

    pub(crate) fn depth_of(&self, point: DVec3) -> f64 {
        (point - self.target).dot(self.forward()) + self.distance_m
    }

    /// Half the height that the view spans at this depth.
    pub(crate) fn half_height(&self, depth: f64) -> f64 {
        let depth = if self.projection == Projection::Perspective {
            depth
        } else {
            self.distance_m
        };
        depth * (self.field_of_view_rad / 2.0).tan()
    }

    pub(crate) fn metres_per_pixel(&self, viewport: &Viewport, depth: f64) -> f64 {
        2.0 * self.half_height(depth) / viewport.size.y
    }

    /// A pixel's ray, in lengths that each go one metre deeper.
    pub(crate) fn ray(&self, viewport: &Viewport, pixel: DVec2) -> Ray {
        let offset = (pixel - viewport.size / 2.0) * self.metres_per_pixel(viewport, 1.0);
        let across = self.world_from_view() * DVec3::new(offset.x, -offset.y, 0.0);
        match self.projection {
            Projection::Perspective => Ray {
                origin: self.eye(),
                direction: self.forward() + across,
                start: self.near_m(),
            },
            Projection::Orthographic => Ray {
                origin: self.eye() + across,
                direction: self.forward(),
                start: f64::MIN,
            },
        }
    }

    /// Returns where a point is on the screen, or `None` if it is behind the camera.
    pub fn project(&self, viewport: &Viewport, point: DVec3) -> Option<DVec2> {
        let seen = self.world_from_view().transpose() * (point - self.eye());
        let scale = self.metres_per_pixel(viewport, -seen.z);
        (scale > 0.0).then(|| viewport.size / 2.0 + DVec2::new(seen.x, -seen.y) / scale)
    }

    /// The part of a segment that is in front of the camera, on the screen.
    pub(crate) fn project_segment(
        &self,
        viewport: &Viewport,
        ends: [DVec3; 2],
    ) -> Option<[DVec2; 2]> {
        let [start, end] = ends;
        Some([
            self.project(viewport, self.moved_past_near_plane(start, end))?,
            self.project(viewport, self.moved_past_near_plane(end, start))?,
        ])
    }

    /// Moves a point that is too near along the line to `other`, if that is far enough.
    fn moved_past_near_plane(&self, point: DVec3, other: DVec3) -> DVec3 {
        let near = self.near_m();
        let from = self.depth_of(point);
        let to = self.depth_of(other);
        if self.projection == Projection::Perspective && from < near && to > near {
            point.lerp(other, (near - from) / (to - from))
        } else {
            point
        }
    }

    fn near_m(&self) -> f64 {
        self.distance_m / 100.0
    }

    /// The nearest and farthest depths to draw. WebGL has no reversed depth, so they hug the scene.
    pub(crate) fn depth_range(&self, scene: &Bounds) -> (f64, f64) {
        let (near, far) = scene
            .grown(self.distance_m / 20.0)
            .span_along(self.eye(), self.forward());
        let reach = (self.distance_m * 100.0).max(LEAST_ORTHOGRAPHIC_REACH_M);
        let (near, far) = match self.projection {
            Projection::Perspective => (near.max(self.near_m()), far),
            Projection::Orthographic => (near.max(-reach), far.min(reach)),
        };
        (near, far.max(near + self.distance_m / 10.0))
    }

    /// The matrix that projects offsets from the eye, which lie along the world's axes.
    pub(crate) fn clip_from_relative(&self, viewport: &Viewport, (near, far): (f64, f64)) -> DMat4 {
        use glam::dcamera::rh::proj::directx::{orthographic, perspective};
        let aspect = viewport.size.x / viewport.size.y;
        let top = self.half_height(1.0);
        let clip_from_view = match self.projection {
            Projection::Perspective => perspective(self.field_of_view_rad, aspect, near, far),
            Projection::Orthographic => {
                orthographic(-top * aspect, top * aspect, -top, top, near, far)
            }
        };
        clip_from_view * DMat4::from_mat3(self.world_from_view().transpose())
    }

    pub(crate) fn is_sound(&self) -> bool {
        let angles = self.azimuth_rad + self.elevation_rad + self.field_of_view_rad;
        self.target.is_finite()
            && angles.is_finite()
            && SOUND_DISTANCES_M.contains(&self.distance_m)
    }
}

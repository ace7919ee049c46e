//! Where the model is seen from. Z is up, and the camera never rolls.

mod navigation;

pub(crate) use navigation::Flight;

use crate::Bounds;
use glam::{DMat3, DMat4, DVec2, DVec3};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Projection {
    Perspective,
    /// It spans what the perspective view spans at the target.
    Orthographic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub target: DVec3,
    pub distance_m: f64,
    /// 0 is seen from -Y, and a quarter turn from +X.
    pub azimuth_rad: f64,
    /// A quarter turn is seen from above.
    pub elevation_rad: f64,
    /// From the bottom of the view to its top.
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
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub size: DVec2,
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
}

impl Camera {
    pub fn eye(&self) -> DVec3 {
        self.target - self.forward() * self.distance_m
    }

    /// Its columns point right, up and back.
    pub(crate) fn world_from_view(&self) -> DMat3 {
        let ((sin_a, cos_a), (sin_e, cos_e)) =
            (self.azimuth_rad.sin_cos(), self.elevation_rad.sin_cos());
        let (right, back) = (
            DVec3::new(cos_a, sin_a, 0.0),
            DVec3::new(sin_a * cos_e, -cos_a * cos_e, sin_e),
        );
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

    /// `None` behind the camera.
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
        let end = |near: DVec3, far: DVec3| {
            let (from, to) = (self.depth_of(near), self.depth_of(far));
            let is_cut = self.projection == Projection::Perspective
                && from < self.near_m()
                && to > self.near_m();
            self.project(
                viewport,
                if is_cut {
                    near.lerp(far, (self.near_m() - from) / (to - from))
                } else {
                    near
                },
            )
        };
        Some([end(ends[0], ends[1])?, end(ends[1], ends[0])?])
    }

    fn near_m(&self) -> f64 {
        self.distance_m / 100.0
    }

    /// The nearest and farthest depths to draw. WebGL has no reversed depth, so they hug the scene.
    pub(crate) fn depth_range(&self, scene: &Bounds) -> (f64, f64) {
        let (near, far) = scene
            .grown(self.distance_m / 20.0)
            .span_along(self.eye(), self.forward());
        let reach = (self.distance_m * 100.0).max(5000.0);
        let (near, far) = match self.projection {
            Projection::Perspective => (near.max(self.near_m()), far),
            Projection::Orthographic => (near.max(-reach), far.min(reach)),
        };
        (near, far.max(near + self.distance_m / 10.0))
    }

    /// From offsets to the eye, along the world's axes.
    pub(crate) fn clip_from_relative(&self, viewport: &Viewport, (near, far): (f64, f64)) -> DMat4 {
        use glam::dcamera::rh::proj::directx::{orthographic, perspective};
        let (aspect, top) = (viewport.size.x / viewport.size.y, self.half_height(1.0));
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
        self.target.is_finite() && angles.is_finite() && (1e-4..1e10).contains(&self.distance_m)
    }
}

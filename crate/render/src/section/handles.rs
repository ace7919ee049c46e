//! The grips and outlines with which the page shows and moves the sections.

use super::{BOX_FACES, Plane, Sections, box_edges};
use crate::camera::{Camera, Viewport};
use glam::{DVec2, DVec3};
use oriel_kernel::Bounds;

/// A plane's frame reaches this share of the scene's size from its middle: a little past the scene.
const FRAME_REACH: f64 = 0.54;
/// A normal that is foreshortened to less than this share points at the camera.
const LEAST_FORESHORTENING: f64 = 0.2;

/// Where to draw the grip of a plane or of a face of the box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handle {
    /// Planes count from 0. The box's faces -X, +X, -Y, +Y, -Z and +Z count from
    /// [`Sections::MAX_PLANES`].
    pub number: usize,
    pub pixel: DVec2,
    /// The unit direction on the screen in which it moves outward.
    pub direction: DVec2,
}

impl Sections {
    pub(crate) fn handles(
        &self,
        scene: &Bounds,
        camera: &Camera,
        viewport: &Viewport,
    ) -> Vec<Handle> {
        let handle = |number: usize| {
            let grip = self.grip(number, scene)?;
            Some(Handle {
                number,
                pixel: camera.project(viewport, grip.point)?,
                direction: screen_motion(&grip, camera, viewport)?.normalize_or(DVec2::NEG_Y),
            })
        };
        (0..Self::MAX_PLANES + BOX_FACES)
            .filter_map(handle)
            .collect()
    }

    pub(crate) fn drag(
        &mut self,
        handle: usize,
        pixels: DVec2,
        scene: &Bounds,
        camera: &Camera,
        viewport: &Viewport,
    ) {
        if let Some(grip) = self.grip(handle, scene)
            && let Some(motion) = screen_motion(&grip, camera, viewport)
        {
            self.shift(handle, pixels.dot(motion) / motion.length_squared());
        }
    }

    /// Returns a frame around the scene in each plane, and the box's edges.
    pub(crate) fn outlines(&self, scene: &Bounds) -> Vec<[DVec3; 2]> {
        let mut segments = Vec::new();
        for plane in &self.planes {
            let middle = plane.nearest_to(scene.centre());
            let [across, up] = plane
                .axes()
                .map(|axis| axis * axis.abs().dot(scene.size()) * FRAME_REACH);
            let corners = [across + up, up - across, -across - up, across - up];
            for side in 0..4 {
                segments.push([middle + corners[side], middle + corners[(side + 1) % 4]]);
            }
        }
        if let Some(bounds) = &self.bounds {
            segments.extend(box_edges(bounds));
        }
        segments
    }

    /// Returns a handle's plane, with its point at the grip.
    fn grip(&self, handle: usize, scene: &Bounds) -> Option<Plane> {
        let mut plane = self.plane_of(handle)?;
        if handle < Self::MAX_PLANES {
            plane.point = plane.nearest_to(scene.centre());
        }
        Some(plane)
    }
}

/// Returns the pixels that a grip moves for each metre along its normal. One whose normal points
/// at the camera is dragged up and down.
fn screen_motion(grip: &Plane, camera: &Camera, viewport: &Viewport) -> Option<DVec2> {
    let pixel_m = camera.metres_per_pixel(viewport, camera.depth_of(grip.point));
    let from = camera.project(viewport, grip.point)?;
    let to = camera.project(viewport, grip.point + grip.normal * pixel_m)?;
    if from.distance(to) < LEAST_FORESHORTENING {
        Some(DVec2::NEG_Y / pixel_m)
    } else {
        Some((to - from) / pixel_m)
    }
}

//! Moving the camera. Until something does, it keeps all that is visible in view.

use crate::View;
use crate::values::{bounds_from, points};
use glam::{DVec2, DVec3};
use oriel_render::{Camera, Projection, Transition};
use wasm_bindgen::prelude::*;

const NARROWEST_VIEW_DEG: f64 = 1.0;
const WIDEST_VIEW_DEG: f64 = 150.0;

fn transition(animate: bool) -> Transition {
    if animate {
        Transition::Fly
    } else {
        Transition::Jump
    }
}

/// A [`Projection`] by its name in the element's API.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum ProjectionName {
    Perspective = "perspective",
    Orthographic = "orthographic",
}

#[wasm_bindgen]
impl View {
    /// Returns the eye, the target and the vertical field of view in degrees, as they will be once
    /// any animation has ended.
    pub fn camera(&self) -> Vec<f64> {
        let camera = self.viewer.destination();
        let mut numbers = camera.eye_for_saving().to_array().to_vec();
        numbers.extend(camera.target.to_array());
        numbers.push(camera.field_of_view_rad.to_degrees());
        numbers
    }

    /// Takes what `camera` returns. The field of view may be left out.
    #[wasm_bindgen(js_name = setCamera)]
    pub fn set_camera(&mut self, camera: &[f64], animate: bool) {
        let [eye, target, ..] = points(camera)[..] else {
            return;
        };
        let current = self.viewer.destination();
        let field_of_view_rad = camera.get(6).map_or(current.field_of_view_rad, |degrees| {
            degrees
                .clamp(NARROWEST_VIEW_DEG, WIDEST_VIEW_DEG)
                .to_radians()
        });
        self.viewer.set_camera(
            Camera {
                field_of_view_rad,
                ..current.looking(eye, target)
            },
            transition(animate),
        );
    }

    /// The camera's projection.
    #[wasm_bindgen(getter)]
    pub fn projection(&self) -> ProjectionName {
        match self.viewer.camera().projection {
            Projection::Perspective => ProjectionName::Perspective,
            Projection::Orthographic => ProjectionName::Orthographic,
        }
    }

    /// Changes the camera's projection.
    #[wasm_bindgen(setter)]
    pub fn set_projection(&mut self, name: ProjectionName) {
        self.viewer.set_projection(match name {
            ProjectionName::Orthographic => Projection::Orthographic,
            _ => Projection::Perspective,
        });
    }

    /// Returns the azimuth (0 is seen from -Y, 90 from +X) and elevation, in degrees.
    pub fn orientation(&self) -> Vec<f64> {
        let camera = self.viewer.camera();
        vec![
            camera.azimuth_rad.to_degrees(),
            camera.elevation_rad.to_degrees(),
        ]
    }

    /// Says how many pixels at the right lie under a panel. Later fits frame into the rest.
    #[wasm_bindgen(js_name = setCovered)]
    pub fn set_covered(&mut self, right_px: f64) {
        self.viewer.set_covered(right_px);
    }

    /// Frames a box, or else all that is visible.
    pub fn fit(&mut self, bounds: Option<Vec<f64>>, animate: bool) {
        self.viewer.fit(bounds_from(bounds), transition(animate));
    }

    /// Frames all that is visible from a direction, which points from the models to the eye.
    #[wasm_bindgen(js_name = lookFrom)]
    pub fn look_from(&mut self, x: f64, y: f64, z: f64, animate: bool) {
        self.viewer
            .look_from(DVec3::new(x, y, z), transition(animate));
    }

    /// Looks straight down, with one section plane at `cut_z` in place of any others.
    #[wasm_bindgen(js_name = showPlan)]
    pub fn show_plan(&mut self, bounds: Option<Vec<f64>>, cut_z: f64, animate: bool) {
        self.viewer
            .show_plan(bounds_from(bounds), cut_z, transition(animate));
    }

    /// Sets and returns the pivot of `orbit` and `pan`.
    #[wasm_bindgen(js_name = beginDrag)]
    pub fn begin_drag(&mut self, x: f64, y: f64) -> Vec<f64> {
        self.viewer.begin_drag(DVec2::new(x, y)).to_array().into()
    }

    /// Turns about the pivot, following a pointer that has moved by so many pixels.
    pub fn orbit(&mut self, dx: f64, dy: f64) {
        self.viewer.orbit(DVec2::new(dx, dy));
    }

    /// Slides the view, so that the pivot follows the pointer.
    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.viewer.pan(DVec2::new(dx, dy));
    }

    /// Zooms towards what is at a pixel. A factor above 1 goes nearer.
    pub fn zoom(&mut self, x: f64, y: f64, factor: f64) {
        self.viewer.zoom(DVec2::new(x, y), factor);
    }

    /// Stands on the floor at a pixel, or else in the middle of the models.
    #[wasm_bindgen(js_name = beginWalk)]
    pub fn begin_walk(&mut self, x: Option<f64>, y: Option<f64>) {
        self.viewer.begin_walk(x.zip(y).map(DVec2::from));
    }

    /// Turns a walker's head.
    pub fn look(&mut self, dx: f64, dy: f64) {
        self.viewer.look(DVec2::new(dx, dy));
    }

    /// Moves a walker, in metres. It follows floors and stairs while `up` is 0.
    pub fn walk(&mut self, forward: f64, right: f64, up: f64) {
        self.viewer.walk(forward, right, up);
    }

    /// Returns two numbers on the screen for each three, or NaN for a point behind the camera.
    pub fn project(&self, xyz: &[f64]) -> Vec<f64> {
        let camera = self.viewer.camera();
        let viewport = &self.viewer.viewport;
        points(xyz)
            .into_iter()
            .flat_map(|point| {
                camera
                    .project(viewport, point)
                    .unwrap_or(DVec2::NAN)
                    .to_array()
            })
            .collect()
    }
}

//! Moving the camera. Until something does, it keeps all that is visible in view.

use super::View;
use super::values::{bounds_from, points};
use glam::{DVec2, DVec3};
use oriel_render::{Camera, Projection};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum ProjectionName {
    Perspective = "perspective",
    Orthographic = "orthographic",
}

#[wasm_bindgen]
impl View {
    /// The eye, the target and the vertical field of view in degrees, as they will be once any animation has ended.
    pub fn camera(&self) -> Vec<f64> {
        let camera = self.viewer.destination();
        [
            &camera.eye_for_saving().to_array()[..],
            &camera.target.to_array(),
            &[camera.field_of_view_rad.to_degrees()],
        ]
        .concat()
    }

    /// The field of view may be left out.
    #[wasm_bindgen(js_name = setCamera)]
    pub fn set_camera(&mut self, camera: &[f64], animate: bool) {
        let [eye, target, ..] = points(camera)[..] else {
            return;
        };
        let current = self.viewer.destination();
        let field_of_view_rad = camera.get(6).map_or(current.field_of_view_rad, |degrees| {
            degrees.clamp(1.0, 150.0).to_radians()
        });
        self.viewer.set_camera(
            Camera {
                field_of_view_rad,
                ..current.looking(eye, target)
            },
            animate,
        );
    }

    #[wasm_bindgen(getter)]
    pub fn projection(&self) -> ProjectionName {
        match self.viewer.camera().projection {
            Projection::Perspective => ProjectionName::Perspective,
            Projection::Orthographic => ProjectionName::Orthographic,
        }
    }

    #[wasm_bindgen(setter)]
    pub fn set_projection(&mut self, name: ProjectionName) {
        let is_orthographic = matches!(name, ProjectionName::Orthographic);
        self.viewer.set_projection(if is_orthographic {
            Projection::Orthographic
        } else {
            Projection::Perspective
        });
    }

    /// Azimuth (0 is seen from -Y, 90 from +X) and elevation, in degrees.
    pub fn orientation(&self) -> Vec<f64> {
        let camera = self.viewer.camera();
        vec![
            camera.azimuth_rad.to_degrees(),
            camera.elevation_rad.to_degrees(),
        ]
    }

    /// So many pixels at the right lie under a panel: `fit`, `lookFrom` and `showPlan` frame into the rest.
    #[wasm_bindgen(js_name = setCovered)]
    pub fn set_covered(&mut self, right_px: f64) {
        self.viewer.set_covered(right_px);
    }

    /// With no bounds, to all that is visible.
    pub fn fit(&mut self, bounds: Option<Vec<f64>>, animate: bool) {
        self.viewer.fit(bounds_from(bounds), animate);
    }

    #[wasm_bindgen(js_name = lookFrom)]
    pub fn look_from(&mut self, x: f64, y: f64, z: f64, animate: bool) {
        self.viewer.look_from(DVec3::new(x, y, z), animate);
    }

    /// Orthographic from above, with one section plane at `cut_z` in place of any others.
    #[wasm_bindgen(js_name = showPlan)]
    pub fn show_plan(&mut self, bounds: Option<Vec<f64>>, cut_z: f64, animate: bool) {
        self.viewer.show_plan(bounds_from(bounds), cut_z, animate);
    }

    /// Sets and returns the pivot of `orbit` and `pan`.
    #[wasm_bindgen(js_name = beginDrag)]
    pub fn begin_drag(&mut self, x: f64, y: f64) -> Vec<f64> {
        self.viewer.begin_drag(DVec2::new(x, y)).to_array().into()
    }

    pub fn orbit(&mut self, dx: f64, dy: f64) {
        self.viewer.orbit(DVec2::new(dx, dy));
    }

    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.viewer.pan(DVec2::new(dx, dy));
    }

    /// A factor above 1 goes nearer.
    pub fn zoom(&mut self, x: f64, y: f64, factor: f64) {
        self.viewer.zoom(DVec2::new(x, y), factor);
    }

    #[wasm_bindgen(js_name = beginWalk)]
    pub fn begin_walk(&mut self, x: Option<f64>, y: Option<f64>) {
        self.viewer.begin_walk(x.zip(y).map(DVec2::from));
    }

    pub fn look(&mut self, dx: f64, dy: f64) {
        self.viewer.look(DVec2::new(dx, dy));
    }

    /// In metres. It follows floors and stairs while `up` is 0.
    pub fn walk(&mut self, forward: f64, right: f64, up: f64) {
        self.viewer.walk(forward, right, up);
    }

    /// Two numbers for each three; NaN behind the camera.
    pub fn project(&self, xyz: &[f64]) -> Vec<f64> {
        let (camera, viewport) = (self.viewer.camera(), &self.viewer.viewport);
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

//! One view of a world: what the user's gestures do to it.

use crate::camera::Flight;
use crate::query::Visible;
use crate::{
    Bounds, Camera, Face, Handle, Hit, Plane, Projection, Sections, Settings, Viewport, World,
};
use glam::{DVec2, DVec3};
use std::cell::Cell;
use std::rc::Rc;

#[derive(Default)]
pub struct Viewer {
    pub world: World,
    pub sections: Sections,
    pub settings: Settings,
    pub viewport: Viewport,
    camera: Camera,
    flight: Option<Flight>,
    /// Until then, the camera keeps everything in view.
    pub(crate) has_been_moved: bool,
    pivot: DVec3,
    /// The last zoom's pixel, its anchor, and the camera that it left: a wheel sends many events for one gesture.
    last_zoom: Option<(DVec2, DVec3, Camera)>,
    outline: Cell<Option<Outline>>,
}

/// The boxes around what is visible, and what they hold for.
struct Outline {
    boxes: Rc<[Bounds]>,
    made_for: (u32, Settings),
}

impl Viewer {
    /// As it is drawn now.
    pub fn camera(&self) -> Camera {
        let whole = (!self.has_been_moved)
            .then(|| self.outline())
            .filter(|boxes| !boxes.is_empty());
        whole.map_or(self.camera, |boxes| {
            self.camera.fitted(&self.viewport, &boxes)
        })
    }

    /// Where it will be once it has stopped.
    pub fn destination(&self) -> Camera {
        self.flight
            .as_ref()
            .map_or_else(|| self.camera(), |flight| flight.to)
    }

    /// A camera with no position or direction is ignored.
    pub fn set_camera(&mut self, camera: Camera, animate: bool) {
        if camera.is_sound() {
            self.flight = animate.then(|| Flight::new(self.camera(), camera));
            self.camera = if animate {
                Camera {
                    projection: camera.projection,
                    ..self.camera()
                }
            } else {
                camera
            };
            self.has_been_moved = true;
        }
    }

    pub fn set_projection(&mut self, projection: Projection) {
        self.camera.projection = projection;
        if let Some(flight) = &mut self.flight {
            flight.to.projection = projection;
        }
    }

    /// Moves an animation on, and returns whether it goes on.
    pub fn advance(&mut self, now_ms: f64) -> bool {
        let Some(flight) = &mut self.flight else {
            return false;
        };
        match flight.camera_at(now_ms) {
            Some(camera) => self.camera = camera,
            None => self.arrive(),
        }
        self.flight.is_some()
    }

    pub fn arrive(&mut self) {
        self.camera = self.flight.take().map_or(self.camera, |flight| flight.to);
    }

    /// Fixes a camera that has been fitting itself, so that hiding or showing something does not move it.
    pub fn hold_camera(&mut self) {
        if !self.has_been_moved && !self.world.is_loading() && self.visible_bounds().is_some() {
            self.set_camera(self.camera(), false);
        }
    }

    /// With the last whole model gone, the camera starts afresh for the next.
    pub fn remove_model(&mut self, number: u32) {
        self.world.remove(number);
        if self.world.all().all(|(_, model)| !model.is_finished) {
            (self.camera, self.flight) = (
                Camera {
                    projection: self.camera.projection,
                    ..Camera::default()
                },
                None,
            );
            self.has_been_moved = false;
        }
    }

    /// It moves nothing until the next fit.
    pub fn set_covered(&mut self, right_px: f64) {
        self.hold_camera();
        self.viewport.covered_px = right_px.max(0.0);
    }

    pub fn fit(&mut self, bounds: Option<Bounds>, animate: bool) {
        self.fit_camera(self.destination(), bounds, animate);
    }

    pub fn look_from(&mut self, direction: DVec3, animate: bool) {
        self.fit_camera(self.destination().seen_from(direction), None, animate);
    }

    pub fn show_plan(&mut self, bounds: Option<Bounds>, cut_z: f64, animate: bool) {
        let centre = bounds
            .or_else(|| self.visible_bounds())
            .map_or(DVec3::ZERO, |bounds| bounds.centre());
        self.sections.set_planes([Plane {
            point: centre.with_z(cut_z),
            normal: DVec3::Z,
        }]);
        let camera = Camera {
            projection: Projection::Orthographic,
            ..self.camera.seen_from(DVec3::Z)
        };
        self.fit_camera(camera, bounds, animate);
    }

    fn fit_camera(&mut self, camera: Camera, bounds: Option<Bounds>, animate: bool) {
        let whole = bounds.map_or_else(|| self.outline(), |bounds| [bounds].into());
        let kept: Vec<_> = whole
            .iter()
            .filter_map(|&part| self.sections.clip(part))
            .filter(|_| bounds.is_none())
            .collect();
        match if kept.is_empty() { &*whole } else { &kept } {
            [] => self.camera = camera,
            boxes => self.set_camera(camera.fitted(&self.viewport, boxes), animate),
        }
    }

    /// Returns the pivot: the point under the cursor, or else the target.
    pub fn begin_drag(&mut self, pixel: DVec2) -> DVec3 {
        self.pivot = self
            .pick(pixel)
            .map_or(self.camera().target, |hit| hit.point);
        self.pivot
    }

    pub fn orbit(&mut self, pixels: DVec2) {
        const RADIANS_PER_PIXEL: f64 = 0.006;
        self.set_camera(
            self.camera()
                .orbited(self.pivot, pixels * RADIANS_PER_PIXEL),
            false,
        );
    }

    pub fn pan(&mut self, pixels: DVec2) {
        self.set_camera(
            self.camera().panned(&self.viewport, self.pivot, pixels),
            false,
        );
    }

    pub fn zoom(&mut self, pixel: DVec2, factor: f64) {
        let camera = self.camera();
        let same = self.last_zoom.filter(|(at, anchor, left)| {
            *at == pixel && *left == camera && camera.depth_of(*anchor) > 0.0
        });
        let anchor = same
            .map(|(_, anchor, _)| anchor)
            .or_else(|| self.pick(pixel).map(|hit| hit.point));
        let anchor =
            anchor.unwrap_or_else(|| camera.ray(&self.viewport, pixel).at(camera.distance_m));
        let zoomed = camera.zoomed(anchor, factor);
        // Far enough out, the model would be lost.
        let farthest_m = self
            .world
            .extent()
            .map_or(f64::MAX, |extent| 100.0 * extent.size().length());
        if factor > 1.0 || zoomed.distance_m < farthest_m {
            self.set_camera(zoomed, false);
            self.last_zoom = Some((pixel, anchor, zoomed));
        }
    }

    pub fn pick(&self, pixel: DVec2) -> Option<Hit> {
        self.visible()
            .pick_pixel(&self.camera(), &self.viewport, pixel)
    }

    pub fn snap(&self, pixel: DVec2, radius_px: f64) -> Option<Hit> {
        self.visible()
            .snap(&self.camera(), &self.viewport, pixel, radius_px)
    }

    pub fn face_at(&self, pixel: DVec2) -> Option<Face> {
        self.visible().face(&self.pick(pixel)?)
    }

    pub fn section_handles(&self) -> Vec<Handle> {
        self.visible_bounds().map_or_else(Vec::new, |scene| {
            self.sections
                .handles(&scene, &self.camera(), &self.viewport)
        })
    }

    pub fn section_outlines(&self) -> Vec<[DVec2; 2]> {
        let (camera, outlines) = (
            self.camera(),
            self.visible_bounds()
                .map(|scene| self.sections.outlines(&scene)),
        );
        outlines
            .into_iter()
            .flatten()
            .filter_map(|ends| camera.project_segment(&self.viewport, ends))
            .collect()
    }

    pub fn drag_section(&mut self, handle: usize, pixels: DVec2) {
        if let (Some(scene), camera) = (self.visible_bounds(), self.camera()) {
            self.sections
                .drag(handle, pixels, &scene, &camera, &self.viewport);
        }
    }

    pub fn visible_bounds(&self) -> Option<Bounds> {
        Bounds::around(self.outline().iter().copied()).non_empty()
    }

    fn outline(&self) -> Rc<[Bounds]> {
        let made_for = (self.world.version, self.settings);
        let known = self
            .outline
            .take()
            .filter(|known| known.made_for == made_for);
        let boxes = known.map_or_else(
            || self.world.outline(None, &self.settings).into(),
            |known| known.boxes,
        );
        self.outline.set(Some(Outline {
            boxes: boxes.clone(),
            made_for,
        }));
        boxes
    }

    pub(crate) fn visible(&self) -> Visible<'_> {
        Visible {
            world: &self.world,
            sections: &self.sections,
            settings: &self.settings,
        }
    }
}

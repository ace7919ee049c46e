//! One view of a world: what the user's gestures do to it.

use crate::camera::{Camera, Flight, Projection, Viewport};
use crate::query::{Face, Hit, HitKind, Reach, VisibleScene};
use crate::section::{Handle, Plane, Sections};
use crate::settings::Settings;
use crate::traced::Traced;
use crate::world::World;
use glam::{DVec2, DVec3};
use oriel_kernel::Bounds;
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::rc::Rc;

/// A camera that is higher than this looks straight down.
const LEAST_PLAN_ELEVATION_RAD: f64 = 1.57;

const ORBIT_RADIANS_PER_PIXEL: f64 = 0.006;
/// The camera zooms out to this many times the size of the models, which are a speck by then.
const FARTHEST_ZOOM: f64 = 100.0;

/// Models, a camera, sections and settings: all that a picture is made from.
#[derive(Default, Serialize, Deserialize)]
pub struct Viewer {
    pub world: World,
    pub sections: Sections,
    pub settings: Settings,
    pub viewport: Viewport,
    #[serde(skip)]
    pub(crate) traced: Traced,
    camera: Camera,
    flight: Option<Flight>,
    /// A camera that nobody has moved keeps the buildings in view.
    pub(crate) has_been_moved: bool,
    pivot: DVec3,
    #[serde(skip)]
    last_zoom: Option<ZoomStep>,
    #[serde(skip)]
    outline: RefCell<Option<Outline>>,
    #[serde(skip)]
    first_outline: RefCell<Option<Outline>>,
}

/// How the camera gets to a new position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transition {
    Jump,
    Fly,
}

/// A wheel sends many events for one gesture, and they all zoom towards one anchor.
struct ZoomStep {
    pixel: DVec2,
    anchor: DVec3,
    result: Camera,
}

/// The boxes around what is visible, and the state that they were made for.
struct Outline {
    boxes: Rc<[Bounds]>,
    layout_version: u32,
    settings: Settings,
}

impl Viewer {
    /// Returns the camera as it is drawn now.
    pub fn camera(&self) -> Camera {
        if self.has_been_moved {
            return self.camera;
        }
        let boxes = self.cached(&self.first_outline, || {
            self.world.first_outline(&self.settings)
        });
        if boxes.is_empty() {
            self.camera
        } else {
            self.camera.fitted(&self.viewport, &boxes)
        }
    }

    /// Returns the camera as it will be once it has stopped.
    pub fn destination(&self) -> Camera {
        match &self.flight {
            Some(flight) => flight.to,
            None => self.camera(),
        }
    }

    /// Moves the camera. One with no position or direction is ignored.
    pub fn set_camera(&mut self, camera: Camera, transition: Transition) {
        if !camera.is_sound() {
            return;
        }
        match transition {
            Transition::Jump => {
                self.flight = None;
                self.camera = camera;
            }
            Transition::Fly => {
                let start = self.camera();
                self.flight = Some(Flight::new(start, camera));
                self.camera = Camera {
                    projection: camera.projection,
                    ..start
                };
            }
        }
        self.has_been_moved = true;
    }

    /// Changes the projection, also of a flight that is under way.
    pub fn set_projection(&mut self, projection: Projection) {
        self.camera.projection = projection;
        if let Some(flight) = &mut self.flight {
            flight.to.projection = projection;
        }
    }

    /// Moves a flight on, and returns whether it is still under way.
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

    /// Ends any flight at its destination.
    pub fn arrive(&mut self) {
        if let Some(flight) = self.flight.take() {
            self.camera = flight.to;
        }
    }

    /// Fixes a camera that has been fitting itself, so that hiding something does not move it.
    pub fn hold_camera(&mut self) {
        if !self.has_been_moved && !self.world.is_loading() && self.visible_bounds().is_some() {
            self.set_camera(self.camera(), Transition::Jump);
        }
    }

    /// Removes a model. With the last whole one gone, the camera starts afresh for the next.
    pub fn remove_model(&mut self, number: u32) {
        self.world.remove(number);
        if self.world.all().all(|(_, model)| !model.is_finished) {
            self.camera = Camera {
                projection: self.camera.projection,
                ..Camera::default()
            };
            self.flight = None;
            self.has_been_moved = false;
        }
    }

    /// Notes how much of the view lies under a panel. Nothing moves until the next fit.
    pub fn set_covered(&mut self, right_px: f64) {
        self.hold_camera();
        self.viewport.covered_px = right_px.max(0.0);
    }

    /// Frames a box, or else all that is visible.
    pub fn fit(&mut self, bounds: Option<Bounds>, transition: Transition) {
        self.fit_camera(self.destination(), bounds, transition);
    }

    /// Frames all that is visible from a direction, which points from the models to the eye.
    pub fn look_from(&mut self, direction: DVec3, transition: Transition) {
        self.fit_camera(self.destination().seen_from(direction), None, transition);
    }

    /// Cuts at a height, in place of any other planes, and looks straight down.
    pub fn show_plan(&mut self, bounds: Option<Bounds>, cut_z: f64, transition: Transition) {
        let framed = bounds.or_else(|| self.visible_bounds());
        let centre = framed.map_or(DVec3::ZERO, |bounds| bounds.centre());
        self.sections.set_planes([Plane {
            point: centre.with_z(cut_z),
            normal: DVec3::Z,
        }]);
        let camera = Camera {
            projection: Projection::Orthographic,
            ..self.camera.seen_from(DVec3::Z)
        };
        self.fit_camera(camera, bounds, transition);
    }

    /// Whether the view is that of [`Self::show_plan`]. Cast shadows would hide its floors.
    pub(crate) fn shows_plan(&self) -> bool {
        self.camera.projection == Projection::Orthographic
            && self.camera.elevation_rad > LEAST_PLAN_ELEVATION_RAD
            && !self.sections.is_empty()
    }

    fn fit_camera(&mut self, camera: Camera, bounds: Option<Bounds>, transition: Transition) {
        let boxes = match bounds {
            Some(bounds) => vec![bounds],
            None => self.outline_within_sections(),
        };
        if boxes.is_empty() {
            self.camera = camera;
        } else {
            self.set_camera(camera.fitted(&self.viewport, &boxes), transition);
        }
    }

    /// Where the sections leave nothing, this is the whole outline.
    fn outline_within_sections(&self) -> Vec<Bounds> {
        let whole = self.outline();
        let kept: Vec<Bounds> = whole
            .iter()
            .filter_map(|&bounds| self.sections.clip(bounds))
            .collect();
        if kept.is_empty() {
            whole.to_vec()
        } else {
            kept
        }
    }

    /// Sets and returns the pivot: the point under the cursor, or else the target.
    pub fn begin_drag(&mut self, pixel: DVec2) -> DVec3 {
        self.pivot = match self.pick(pixel) {
            Some(hit) => hit.point,
            None => self.camera().target,
        };
        self.pivot
    }

    /// Turns about the pivot.
    pub fn orbit(&mut self, pixels: DVec2) {
        let turn_rad = pixels * ORBIT_RADIANS_PER_PIXEL;
        let turned = self.camera().orbited(self.pivot, turn_rad);
        self.set_camera(turned, Transition::Jump);
    }

    /// Slides the view so that the pivot follows the cursor.
    pub fn pan(&mut self, pixels: DVec2) {
        let panned = self.camera().panned(&self.viewport, self.pivot, pixels);
        self.set_camera(panned, Transition::Jump);
    }

    /// Zooms towards what is at a pixel. A factor above 1 goes nearer.
    pub fn zoom(&mut self, pixel: DVec2, factor: f64) {
        let camera = self.camera();
        let anchor = self.zoom_anchor(&camera, pixel);
        let result = camera.zoomed(anchor, factor);
        let farthest_m = match self.world.extent() {
            Some(extent) => FARTHEST_ZOOM * extent.size().length(),
            None => f64::MAX,
        };
        if factor > 1.0 || result.distance_m < farthest_m {
            self.set_camera(result, Transition::Jump);
            self.last_zoom = Some(ZoomStep {
                pixel,
                anchor,
                result,
            });
        }
    }

    fn zoom_anchor(&self, camera: &Camera, pixel: DVec2) -> DVec3 {
        if let Some(last) = &self.last_zoom
            && last.pixel == pixel
            && last.result == *camera
            && camera.depth_of(last.anchor) > 0.0
        {
            return last.anchor;
        }
        match self.pick(pixel) {
            Some(hit) => hit.point,
            None => camera.ray(&self.viewport, pixel).at(camera.distance_m),
        }
    }

    /// Returns what is seen at a pixel.
    pub fn pick(&self, pixel: DVec2) -> Option<Hit> {
        self.visible()
            .pick_pixel(&self.camera(), &self.viewport, pixel)
    }

    /// Returns the first face that is seen from a point in a direction, wherever the camera is.
    pub fn cast_ray(&self, origin: DVec3, direction: DVec3) -> Option<Hit> {
        self.visible().pick_surface(&crate::camera::Ray {
            origin,
            direction: direction.try_normalize()?,
            start: 0.0,
        })
    }

    /// Picks, and moves the point to a vertex or an edge within the radius.
    pub fn snap(&self, pixel: DVec2, radius_px: f64) -> Option<Hit> {
        self.visible()
            .snap(&self.camera(), &self.viewport, pixel, radius_px)
    }

    /// Returns the whole flat face that is seen at a pixel.
    pub fn face_at(&self, pixel: DVec2) -> Option<Face> {
        self.visible().face(&self.pick(pixel)?)
    }

    /// Returns the model and the id of each visible element in a rectangle of the screen.
    pub fn elements_in(&self, corners: [DVec2; 2], reach: Reach) -> Vec<(u32, u32)> {
        self.visible()
            .elements_in(&self.camera(), &self.viewport, corners, reach)
    }

    /// Returns the edges of the element that is seen at a pixel, as segments on the screen.
    pub fn wireframe_at(&self, pixel: DVec2) -> Vec<[DVec2; 2]> {
        let Some(hit) = self.pick(pixel) else {
            return Vec::new();
        };
        let camera = self.camera();
        let edges = self.visible().wireframe(&hit).into_iter();
        edges
            .filter_map(|ends| camera.project_segment(&self.viewport, ends))
            .collect()
    }

    /// Returns the points along the edge that is near a pixel, from one of its corners to the other.
    pub fn edge_at(&self, pixel: DVec2, radius_px: f64) -> Option<Vec<DVec3>> {
        let camera = self.camera();
        let hit = self
            .snap(pixel, radius_px)
            .filter(|hit| hit.kind != HitKind::Face)?;
        self.visible()
            .whole_edge(&hit, &camera.ray(&self.viewport, pixel))
    }

    /// Returns where to draw the grips of the section planes and the box.
    pub fn section_handles(&self) -> Vec<Handle> {
        let Some(scene) = self.visible_bounds() else {
            return Vec::new();
        };
        self.sections
            .handles(&scene, &self.camera(), &self.viewport)
    }

    /// Returns the edges of the section planes and the box, as segments on the screen.
    pub fn section_outlines(&self) -> Vec<[DVec2; 2]> {
        let Some(scene) = self.visible_bounds() else {
            return Vec::new();
        };
        let camera = self.camera();
        self.sections
            .outlines(&scene)
            .into_iter()
            .filter_map(|ends| camera.project_segment(&self.viewport, ends))
            .collect()
    }

    /// Moves a plane or a face of the box so that its grip follows the cursor.
    pub fn drag_section(&mut self, handle: usize, pixels: DVec2) {
        let camera = self.camera();
        if let Some(scene) = self.visible_bounds() {
            self.sections
                .drag(handle, pixels, &scene, &camera, &self.viewport);
        }
    }

    /// Returns the box around what is visible.
    pub fn visible_bounds(&self) -> Option<Bounds> {
        Bounds::around(self.outline().iter().copied()).non_empty()
    }

    fn outline(&self) -> Rc<[Bounds]> {
        self.cached(&self.outline, || self.world.outline(None, &self.settings))
    }

    fn cached(
        &self,
        cache: &RefCell<Option<Outline>>,
        make: impl Fn() -> Vec<Bounds>,
    ) -> Rc<[Bounds]> {
        if let Some(known) = &*cache.borrow()
            && known.layout_version == self.world.layout_version
            && known.settings == self.settings
        {
            return known.boxes.clone();
        }
        let boxes: Rc<[Bounds]> = make().into();
        cache.replace(Some(Outline {
            boxes: boxes.clone(),
            layout_version: self.world.layout_version,
            settings: self.settings,
        }));
        boxes
    }

    pub(crate) fn visible(&self) -> VisibleScene<'_> {
        VisibleScene {
            world: &self.world,
            sections: &self.sections,
            settings: &self.settings,
        }
    }
}

//! A ray tracer for what the lamps do beyond their direct light. It works on a copy of the viewer,
//! in short steps, and its answers are images that the shaders read.
//!
//! | Stage | What it gives | It holds until |
//! |---|---|---|
//! | Maps | How far each lamp's light gets in each direction: soft shadows, and the tint of glass | a model is added, hidden or moved |
//! | Picture | One bounce, the lamps that the shaders have no room for, and what mirrors show | anything in the view changes |
//!
//! Each is traced roughly first, so that something shows soon.

mod atlas;
mod bounce;
mod direct;
mod faces;
mod lamp;
mod lamps;
mod map;
mod mirrors;
mod picture;
mod scene;
mod shadows;
mod surface;

use crate::camera::{Camera, Viewport};
use crate::lighting::{FULL_LUX, photometric_lights};
use crate::section::Sections;
use crate::settings::Settings;
use crate::traced::TraceUpdate;
use crate::viewer::{Transition, Viewer};
use crate::world::ElementState;
use atlas::Atlas;
use direct::LitScene;
use glam::{DVec3, Vec3A};
use lamp::Lamp;
use oriel_scene::{Layer, WireError};
use picture::{Effort, PictureJob};
use scene::{CLEARANCE_M, Scene, Sightline};
use shadows::Edges;
use std::collections::BTreeMap;

/// How much each of red, green and blue adds to luminance.
const LUMINANCE: Vec3A = Vec3A::new(0.2126, 0.7152, 0.0722);

/// What [`Viewer::request_trace`] writes.
type Request = (u32, View, Vec<ModelState>);
type ModelState = (u32, Vec<ElementState>, BTreeMap<u32, Layer>);
type View = (Camera, Viewport, Settings, Sections);

/// What one step has led to.
pub enum TraceStep {
    Working,
    /// An answer for [`Viewer::add_trace`].
    Answer(Vec<u8>),
    /// The view has all the answers to the last request.
    Done,
}

/// Traces the light of one arrangement of models.
pub struct Tracer {
    scene: Scene,
    lamps: Vec<Option<Lamp>>,
    request_number: u32,
    /// The last maps that were whole, and those in the making.
    atlas: Option<Atlas>,
    next_atlas: Option<Atlas>,
    /// The pictures that are still to be traced, the next one last.
    pictures: Vec<Effort>,
    job: Option<PictureJob>,
    /// Whether the view has a picture for the present camera.
    has_picture: bool,
}

impl Tracer {
    /// Takes a copy of the viewer. It traces nothing until it gets a request.
    pub fn new(viewer: Viewer) -> Self {
        let scene = Scene::new(viewer);
        Self {
            lamps: lamps::lamps_of(&scene),
            scene,
            request_number: 0,
            atlas: None,
            next_atlas: None,
            pictures: Vec::new(),
            job: None,
            has_picture: false,
        }
    }

    /// Turns to a new request. It keeps whatever still holds.
    pub fn ask(&mut self, request: &[u8]) -> Result<(), WireError> {
        let (number, view, states): Request =
            postcard::from_bytes(request).map_err(|_| WireError)?;
        self.request_number = number;
        let old_view = self.view();
        let old_states = self.scene.states().to_vec();
        self.adopt(view, states)?;

        let (camera, viewport, settings, sections) = self.view();
        let (old_camera, old_viewport, old_settings, old_sections) = old_view;
        let mut states = self.scene.states().iter().zip(&old_states);
        let is_light_changed = states.any(|(new, old)| new.stops_light != old.stops_light)
            || cuts_to_light(&settings, &sections) != cuts_to_light(&old_settings, &old_sections);
        if is_light_changed || (self.atlas.is_none() && self.next_atlas.is_none()) {
            self.atlas = None;
            self.next_atlas = Some(Atlas::new(&self.scene, &self.lamps, Edges::Hard));
        }
        self.has_picture &= camera == old_camera
            && viewport.size == old_viewport.size
            && settings.lighting == old_settings.lighting;
        let is_unchanged = self.has_picture
            && settings == old_settings
            && sections == old_sections
            && self.scene.states() == old_states;
        if !is_unchanged {
            self.job = None;
            // A rough picture would be a step back from the one that is on show.
            self.pictures = match self.has_picture {
                true => vec![Effort::FINE],
                false => vec![Effort::FINE, Effort::ROUGH],
            };
        }
        Ok(())
    }

    /// Stops work on the picture, since the camera has moved on. The maps are still finished.
    pub fn drop_picture(&mut self) {
        self.has_picture &= self.pictures.is_empty();
        self.pictures.clear();
        self.job = None;
    }

    /// Works for about a millisecond.
    pub fn step(&mut self) -> Result<TraceStep, WireError> {
        // The rough picture goes before the fine maps, and the fine one after them.
        let is_picture_next =
            self.atlas.is_some() && (self.next_atlas.is_none() || self.pictures.len() > 1);
        if !self.scene.viewer.wants_tracing() {
            return Ok(TraceStep::Done);
        }
        let update = if is_picture_next && !self.pictures.is_empty() {
            self.trace_picture()
        } else if self.next_atlas.is_some() {
            self.trace_maps()
        } else {
            return Ok(TraceStep::Done);
        };
        match update {
            Some(update) => postcard::to_allocvec(&update)
                .map(TraceStep::Answer)
                .map_err(|_| WireError),
            None => Ok(TraceStep::Working),
        }
    }

    /// Returns the direct illuminance on a surface in lux, from the lamps with photometric data.
    pub fn illuminance(&self, point: DVec3, normal: DVec3) -> f32 {
        let normal = normal.normalize_or(DVec3::Z).as_vec3a();
        let point = self.scene.faces.local(point);
        let mut obstacles = Vec::new();
        let mut total = Vec3A::ZERO;
        for placed in photometric_lights(&self.scene.viewer.world) {
            let Some(lamp) = &self.lamps[placed.index] else {
                continue;
            };
            let arrival = lamp.arrival(point);
            let target = point + normal * CLEARANCE_M;
            let (direction, reach_m) = (target - lamp.position).normalize_and_length();
            let start = lamp.position;
            let line = Sightline { start, direction };
            lamp.find_obstacles(&self.scene, line, reach_m, |_| 0.0, &mut obstacles);
            let passed: Vec3A = obstacles.iter().map(|it| it.passes).product();
            let facing = (-normal.dot(arrival.direction)).max(0.0);
            total += Vec3A::from(placed.light.colour) * arrival.strength * facing * passed;
        }
        total.dot(LUMINANCE) * FULL_LUX
    }

    fn trace_maps(&mut self) -> Option<TraceUpdate> {
        if self.next_atlas.as_mut()?.step(&self.scene, &self.lamps) {
            return None;
        }
        let whole = self.next_atlas.take()?;
        let update = TraceUpdate::Maps(self.request_number, whole.joined(&self.scene));
        if self.atlas.replace(whole).is_none() {
            self.next_atlas = Some(Atlas::new(&self.scene, &self.lamps, Edges::Soft));
        }
        Some(update)
    }

    fn trace_picture(&mut self) -> Option<TraceUpdate> {
        let effort = *self.pictures.last()?;
        let lit = LitScene {
            scene: &self.scene,
            lamps: &self.lamps,
            atlas: self.atlas.as_ref()?,
        };
        let start = || PictureJob::new(lit.scene, effort);
        let picture = self.job.get_or_insert_with(start).step(lit)?;
        self.job = None;
        self.pictures.pop();
        self.has_picture = true;
        Some(TraceUpdate::Picture(self.request_number, picture))
    }

    fn view(&self) -> View {
        let viewer = &self.scene.viewer;
        let sections = viewer.sections.clone();
        (viewer.camera(), viewer.viewport, viewer.settings, sections)
    }

    fn adopt(
        &mut self,
        (camera, viewport, settings, sections): View,
        states: Vec<ModelState>,
    ) -> Result<(), WireError> {
        let viewer = &mut self.scene.viewer;
        viewer.set_camera(camera, Transition::Jump);
        viewer.viewport = viewport;
        viewer.settings = settings;
        viewer.sections = sections;
        for (number, elements, layers) in states {
            let model = viewer.world.get_mut(number).ok_or(WireError)?;
            if elements.len() != model.elements.len() {
                return Err(WireError);
            }
            model.elements = elements;
            model.layers = layers;
        }
        self.scene.update_states();
        Ok(())
    }
}

/// Returns the sections if they let light through.
fn cuts_to_light<'a>(settings: &Settings, sections: &'a Sections) -> Option<&'a Sections> {
    (settings.light_passes_hidden && !sections.is_empty()).then_some(sections)
}

//! The viewer's copy as the tracer sees it: what stops light, what the eye sees, and in what colour.

use super::faces::{Crossing, Faces, Part};
use super::surface::{Look, Surface};
use crate::lighting::placed_lights;
use crate::viewer::Viewer;
use crate::world::{Flag, World};
use glam::{DVec2, DVec3, Vec3A};
use oriel_kernel::Bounds;
use oriel_scene::LightKind;

/// A ray starts this far off its surface, so that it does not meet that again.
pub(super) const CLEARANCE_M: f32 = 0.002;
/// No ray goes farther than this.
pub(super) const FARTHEST_M: f32 = 2047.0;
/// A ray from the eye passes at most so many layers of glass.
const MOST_LAYERS: usize = 8;

pub(super) struct Scene {
    pub viewer: Viewer,
    pub faces: Faces,
    /// One for each part.
    states: Vec<PartState>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct PartState {
    pub is_drawn: bool,
    pub stops_light: bool,
    /// The colour that the user gave it.
    pub colour: Option<[f32; 4]>,
    /// The light that passes through it, unless a texture decides that.
    passes: Option<Vec3A>,
}

/// The first opaque surface along a line of sight.
pub(super) struct Sighting {
    pub surface: Surface,
    /// What the glass in front of it lets through.
    pub through: Vec3A,
}

/// A line of sight, with a unit direction.
#[derive(Clone, Copy)]
pub(super) struct Sightline {
    pub start: Vec3A,
    pub direction: Vec3A,
}

impl Scene {
    pub fn new(viewer: Viewer) -> Self {
        let mut scene = Self {
            faces: Faces::new(&viewer.world, origin_of(&viewer.world)),
            viewer,
            states: Vec::new(),
        };
        scene.update_states();
        scene
    }

    pub fn states(&self) -> &[PartState] {
        &self.states
    }

    /// Follows a change of visibility, colours or settings.
    pub fn update_states(&mut self) {
        let parts = self.faces.parts.iter();
        self.states = parts
            .map(|part| self.state_of(part).unwrap_or_default())
            .collect();
    }

    fn state_of(&self, part: &Part) -> Option<PartState> {
        let settings = &self.viewer.settings;
        let (model, instance) = part.in_world(&self.viewer.world)?;
        let slot = model.slot_of(instance);
        let element = &model.elements[slot.element as usize];
        let is_drawn = model.is_slot_visible(slot, settings) && !element.has(Flag::Xray);
        Some(PartState {
            is_drawn,
            stops_light: is_drawn || !settings.light_passes_hidden,
            colour: element.colour,
            passes: Look::even(model, instance).map(|look| look.passes()),
        })
    }

    /// Returns the share of light that gets past a crossing, or `None` if it is as if not there.
    #[inline]
    pub fn passes(&self, crossing: &Crossing, point: Vec3A) -> Option<Vec3A> {
        let state = &self.states[crossing.part];
        if !state.stops_light || (self.viewer.settings.light_passes_hidden && self.is_cut(point)) {
            return None;
        }
        let passes = match state.passes {
            Some(passes) => passes,
            None => self.surface(crossing, point)?.look.passes(),
        };
        // A pane tints once, as it is drawn once.
        (passes == Vec3A::ZERO || !crossing.is_exit).then_some(passes)
    }

    /// Returns the first surface that stops light along a ray, and what passes up to there.
    pub fn first_stop(&self, line: Sightline) -> Option<Sighting> {
        self.first(line, FARTHEST_M, |crossing, point| {
            self.passes(crossing, point)
        })
    }

    /// Returns the first opaque surface that is drawn along a ray.
    pub fn first_seen(&self, line: Sightline) -> Option<Sighting> {
        self.first(line, f32::MAX, |crossing, point| {
            let state = &self.states[crossing.part];
            // The backs of a solid's faces are not drawn.
            if !state.is_drawn || crossing.is_exit || self.is_cut(point) {
                return None;
            }
            Some(self.surface(crossing, point)?.look.through)
        })
    }

    /// Returns the line of sight through a point of the screen, given as shares of its size.
    pub fn sightline(&self, screen: DVec2) -> Sightline {
        let viewport = &self.viewer.viewport;
        let ray = self.viewer.camera().ray(viewport, screen * viewport.size);
        // An orthographic ray has no start, so it is taken up where it reaches the models.
        let extent = self.viewer.world.extent().unwrap_or_default();
        let entry = extent.grown(1.0).crossing(ray.origin, ray.direction);
        let start = entry.map_or(0.0, |(start, _)| start).max(ray.start);
        Sightline {
            start: self.faces.local(ray.at(start)),
            direction: ray.direction.normalize().as_vec3a(),
        }
    }

    fn first(
        &self,
        mut line: Sightline,
        reach_m: f32,
        passes: impl Fn(&Crossing, Vec3A) -> Option<Vec3A>,
    ) -> Option<Sighting> {
        let mut through = Vec3A::ONE;
        for _ in 0..MOST_LAYERS {
            let mut nearest = None;
            let at = |crossing: &Crossing| line.start + line.direction * crossing.distance_m;
            self.faces
                .cross(line.start, line.direction, reach_m, |crossing| {
                    let Some(passed) = passes(&crossing, at(&crossing)) else {
                        return f32::INFINITY;
                    };
                    nearest = Some((crossing, passed));
                    crossing.distance_m
                });
            let (crossing, passed) = nearest?;
            let point = at(&crossing);
            if passed == Vec3A::ZERO {
                let surface = self.surface(&crossing, point)?;
                return Some(Sighting { surface, through });
            }
            through *= passed;
            line.start = point + line.direction * CLEARANCE_M;
        }
        None
    }

    fn surface(&self, crossing: &Crossing, point: Vec3A) -> Option<Surface> {
        let (model, instance) = self.faces.parts[crossing.part].in_world(&self.viewer.world)?;
        let colour = self.states[crossing.part].colour;
        Some(Surface::at(model, instance, crossing, point, colour))
    }

    fn is_cut(&self, point: Vec3A) -> bool {
        let point = self.faces.in_world(point);
        let mut planes = self.viewer.sections.all();
        planes.any(|plane| plane.distance(point) > f64::from(CLEARANCE_M))
    }
}

/// Returns the middle of the lamps, or else of the models.
fn origin_of(world: &World) -> DVec3 {
    let lamps = placed_lights(world).into_iter().map(|placed| placed.light);
    let has_place = |kind| !matches!(kind, LightKind::Ambient | LightKind::Directional);
    let places = lamps.filter(|light| has_place(light.kind));
    let bounds: Bounds = places.map(|light| DVec3::from(light.position)).collect();
    let bounds = bounds.non_empty().or_else(|| world.extent());
    bounds.map_or(DVec3::ZERO, |bounds| bounds.centre())
}

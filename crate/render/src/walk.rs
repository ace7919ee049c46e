//! The first-person view.

use crate::camera::{Camera, Projection, Ray};
use crate::query::VisibleScene;
use crate::settings::Settings;
use crate::viewer::{Transition, Viewer};
use glam::{DVec2, DVec3};
use oriel_kernel::Bounds;
use std::f64::consts::FRAC_PI_4;

const EYE_HEIGHT_M: f64 = 1.65;
const FIELD_OF_VIEW_DEG: f64 = 60.0;
/// How far ahead of a walker the camera's target is.
const TARGET_DISTANCE_M: f64 = 5.0;
/// The highest step that a walker climbs.
const STEP_UP_M: f64 = 0.55;
/// The deepest drop that a walker follows.
const STEP_DOWN_M: f64 = 1.0;
/// How far from a clicked wall a walker starts.
const WALL_CLEARANCE_M: f64 = 0.5;
/// A walker with this much room ahead keeps the camera's heading.
const ENOUGH_ROOM_M: f64 = 2.0;
/// Open air counts as a little room, so that a walker outside faces the model.
const OPEN_AIR_M: f64 = 2.0;
/// More room than this in one direction is no better.
const LONGEST_SIGHT_M: f64 = 30.0;

impl Viewer {
    /// Stands on the floor at a pixel, or else on the ground floor where there is most room, and
    /// faces open space.
    pub fn begin_walk(&mut self, pixel: Option<DVec2>) {
        let Some(bounds) = self.visible_bounds() else {
            return;
        };
        let level = Camera {
            distance_m: TARGET_DISTANCE_M,
            elevation_rad: 0.0,
            field_of_view_rad: FIELD_OF_VIEW_DEG.to_radians(),
            projection: Projection::Perspective,
            ..self.camera()
        };
        let walker = match pixel.and_then(|pixel| self.eye_at_pixel(pixel)) {
            Some(eye) if self.sight_m(&level.with_eye(eye)) >= ENOUGH_ROOM_M => level.with_eye(eye),
            Some(eye) => self.facing_most_room(level.with_eye(eye)),
            None => self.facing_most_room(level.with_eye(self.roomiest_eye(&bounds, &level))),
        };
        self.set_camera(walker, Transition::Jump);
    }

    /// Turns about the eye, towards where the cursor moves.
    pub fn look(&mut self, pixels: DVec2) {
        let camera = self.camera();
        let turn_rad = pixels * camera.field_of_view_rad / self.viewport.size.y;
        self.set_camera(camera.orbited(camera.eye(), turn_rad), Transition::Jump);
    }

    /// Moves the eye, which follows floors and stairs while `up_m` is 0. Walls do not stop a
    /// walker, since a model's doors are all shut.
    pub fn walk(&mut self, forward_m: f64, right_m: f64, up_m: f64) {
        let camera = self.camera();
        let right = camera.world_from_view().x_axis;
        let forward = DVec3::Z.cross(right);
        let mut eye = camera.eye() + forward * forward_m + right * right_m + DVec3::Z * up_m;
        let knee = eye - DVec3::Z * (EYE_HEIGHT_M - STEP_UP_M);
        if up_m == 0.0
            && let Some(standing) = self.eye_on_floor_under(knee)
            && eye.z - standing.z <= STEP_DOWN_M
        {
            eye = standing;
        }
        self.set_camera(camera.with_eye(eye), Transition::Jump);
    }

    fn eye_at_pixel(&self, pixel: DVec2) -> Option<DVec3> {
        let hit = self.pick(pixel)?;
        let on_floor = self.eye_on_floor_under(hit.point + hit.normal * WALL_CLEARANCE_M);
        Some(on_floor.unwrap_or(hit.point + DVec3::Z * EYE_HEIGHT_M))
    }

    /// Of nine points near the middle, returns the one that has the most room on all sides.
    fn roomiest_eye(&self, bounds: &Bounds, level: &Camera) -> DVec3 {
        let has_basement = bounds.min.z < 0.0 && bounds.max.z > 2.0;
        let ground_z = if has_basement { 0.0 } else { bounds.min.z };
        let middle = bounds.centre().with_z(ground_z + EYE_HEIGHT_M);
        let spacing = bounds.size() / 7.0;
        let mut best_eye = middle;
        let mut most_room = f64::MIN;
        for y in [-1.0, 0.0, 1.0] {
            for x in [-1.0, 0.0, 1.0] {
                let point = middle + DVec3::new(x, y, 0.0) * spacing;
                let Some(eye) = self.eye_on_floor_under(point) else {
                    continue;
                };
                let sights = headings(level.with_eye(eye)).map(|walker| self.sight_m(&walker));
                let room: f64 = sights.product();
                if room > most_room {
                    most_room = room;
                    best_eye = eye;
                }
            }
        }
        best_eye
    }

    fn facing_most_room(&self, walker: Camera) -> Camera {
        let mut best = walker;
        let mut longest_m = f64::MIN;
        for turned in headings(walker) {
            let sight_m = self.sight_m(&turned);
            if sight_m > longest_m {
                longest_m = sight_m;
                best = turned;
            }
        }
        best
    }

    /// Returns how far ahead there is something to see.
    fn sight_m(&self, walker: &Camera) -> f64 {
        match self.obstacle_m(walker.eye(), walker.forward()) {
            Some(distance_m) => distance_m.min(LONGEST_SIGHT_M),
            None => OPEN_AIR_M,
        }
    }

    fn eye_on_floor_under(&self, point: DVec3) -> Option<DVec3> {
        let drop_m = self.obstacle_m(point, DVec3::NEG_Z)?;
        Some(point + DVec3::Z * (EYE_HEIGHT_M - drop_m))
    }

    fn obstacle_m(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        let only_physical = Settings {
            shows_spaces: false,
            shows_openings: false,
            shows_annotations: false,
            ..self.settings
        };
        let scene = VisibleScene {
            settings: &only_physical,
            ..self.visible()
        };
        let ray = Ray {
            origin,
            direction,
            start: 0.0,
        };
        Some(scene.pick_surface(&ray)?.point.distance(origin))
    }
}

/// Returns the walker turned to each of eight directions.
fn headings(walker: Camera) -> impl Iterator<Item = Camera> {
    (0..8).map(move |step| walker.orbited(walker.eye(), DVec2::X * f64::from(step) * FRAC_PI_4))
}

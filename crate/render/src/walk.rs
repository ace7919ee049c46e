//! The first-person view.

use crate::camera::Ray;
use crate::query::Visible;
use crate::{Bounds, Camera, Projection, Settings, Viewer};
use glam::{DVec2, DVec3};
use std::f64::consts::FRAC_PI_4;

const EYE_HEIGHT_M: f64 = 1.65;
/// The highest step that a walker climbs, and the deepest drop that they follow.
const STEP_UP_M: f64 = 0.55;
const STEP_DOWN_M: f64 = 1.0;

impl Viewer {
    /// Stands on the floor at a pixel, or else on the ground floor where there is most room, and faces open space.
    pub fn begin_walk(&mut self, pixel: Option<DVec2>) {
        const ENOUGH_ROOM_M: f64 = 2.0;
        let Some(bounds) = self.visible_bounds() else {
            return;
        };
        let level = Camera {
            distance_m: 5.0,
            elevation_rad: 0.0,
            field_of_view_rad: 60f64.to_radians(),
            projection: Projection::Perspective,
            ..self.camera()
        };
        // Half a metre clear of a wall.
        let chosen = pixel.and_then(|pixel| self.pick(pixel)).map(|hit| {
            self.standing_under(hit.point + hit.normal * 0.5)
                .unwrap_or(hit.point + DVec3::Z * EYE_HEIGHT_M)
        });
        let eye = chosen.unwrap_or_else(|| self.roomiest_place(&bounds, &level));
        let ahead = level.with_eye(eye);
        let keeps_heading = chosen.is_some() && self.sight_m(&ahead) >= ENOUGH_ROOM_M;
        let longest =
            || best(&mut headings(ahead), &|walker| self.sight_m(walker)).unwrap_or(ahead);
        self.set_camera(if keeps_heading { ahead } else { longest() }, false);
    }

    /// Turns about the eye, towards where the cursor moves.
    pub fn look(&mut self, pixels: DVec2) {
        let camera = self.camera();
        self.set_camera(
            camera.orbited(
                camera.eye(),
                pixels * camera.field_of_view_rad / self.viewport.size.y,
            ),
            false,
        );
    }

    /// Walls do not stop a walker, since a model's doors are all shut.
    pub fn walk(&mut self, forward_m: f64, right_m: f64, up_m: f64) {
        let camera = self.camera();
        let right = camera.world_from_view().x_axis;
        let eye =
            camera.eye() + DVec3::Z.cross(right) * forward_m + right * right_m + DVec3::Z * up_m;
        let knee = eye - DVec3::Z * (EYE_HEIGHT_M - STEP_UP_M);
        let standing = self
            .standing_under(knee)
            .filter(|standing| up_m == 0.0 && eye.z - standing.z <= STEP_DOWN_M);
        self.set_camera(camera.with_eye(standing.unwrap_or(eye)), false);
    }

    /// The eye, at the one of nine places near the middle that has the most room on all sides.
    fn roomiest_place(&self, bounds: &Bounds, level: &Camera) -> DVec3 {
        let ground_z = if bounds.min.z < 0.0 && bounds.max.z > 2.0 {
            0.0
        } else {
            bounds.min.z
        };
        let middle = bounds.centre().with_z(ground_z + EYE_HEIGHT_M);
        let offset = |place: u32| {
            DVec3::new(f64::from(place % 3) - 1.0, f64::from(place / 3) - 1.0, 0.0) * bounds.size()
                / 7.0
        };
        let mut eyes = (0..9).filter_map(|place| self.standing_under(middle + offset(place)));
        best(&mut eyes, &|&eye| {
            headings(level.with_eye(eye))
                .map(|walker| self.sight_m(&walker))
                .product()
        })
        .unwrap_or(middle)
    }

    /// How far ahead there is something to see. Open air counts as a little, so that a walker outside faces the model.
    fn sight_m(&self, walker: &Camera) -> f64 {
        self.obstacle_m(walker.eye(), walker.forward())
            .map_or(2.0, |distance_m| distance_m.min(30.0))
    }

    fn standing_under(&self, point: DVec3) -> Option<DVec3> {
        Some(point + DVec3::Z * (EYE_HEIGHT_M - self.obstacle_m(point, DVec3::NEG_Z)?))
    }

    fn obstacle_m(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        let settings = Settings {
            shows_spaces: false,
            shows_openings: false,
            shows_annotations: false,
            ..self.settings
        };
        let hit = Visible {
            settings: &settings,
            ..self.visible()
        }
        .pick(
            &Ray {
                origin,
                direction,
                start: 0.0,
            },
            &|_| 0.0,
        )?;
        Some(hit.point.distance(origin))
    }
}

fn headings(walker: Camera) -> impl Iterator<Item = Camera> {
    (0..8).map(move |step| walker.orbited(walker.eye(), DVec2::X * f64::from(step) * FRAC_PI_4))
}

/// The first of those that score highest.
fn best<T>(items: &mut dyn Iterator<Item = T>, score: &dyn Fn(&T) -> f64) -> Option<T> {
    items
        .map(|item| (score(&item), item))
        .min_by(|a, b| b.0.total_cmp(&a.0))
        .map(|(_, item)| item)
}

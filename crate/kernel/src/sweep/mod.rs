//! Solids and surfaces made by moving a profile.

mod along;
mod skin;
mod sweeper;

pub use along::{Station, folds};
pub use skin::{Ends, Skin};
pub use sweeper::Sweeper;

use crate::{Polyhedron, Profile};
use glam::{DAffine3, DMat3, DVec3};
use std::f64::consts::TAU;

/// An angle within this of a full turn is one: it is often written with a rounded pi.
const FULL_TURN_SLACK_RAD: f64 = 1e-4;

/// A revolved profile may be curved too, and the two losses to chords add up. So a small solid is
/// divided as finely as one of this radius.
const LEAST_DIVIDED_RADIUS_M: f64 = 0.2;

/// The profile itself, facing +Z.
pub fn flat(profile: &Profile) -> Polyhedron {
    let mut skin = Skin::new(profile);
    skin.add_section(profile.points().map(|point| point.extend(0.0)));
    skin.sheet()
}

/// The prism that a profile makes as it moves by `offset`.
pub fn extrude(profile: &Profile, offset: DVec3) -> Polyhedron {
    let mut skin = Skin::new(profile);
    skin.add_section(profile.points().map(|point| point.extend(0.0)));
    skin.add_section(profile.points().map(|point| point.extend(0.0) + offset));
    let mut shape = skin.prism();
    if offset.z < 0.0 && profile.is_area() {
        shape.flip();
    }
    shape
}

impl Sweeper<'_> {
    /// Goes straight from each section to the next, which must match point for point.
    pub fn loft(self, sections: &[(Profile, DAffine3)]) -> Option<Polyhedron> {
        let mut skin = Skin::new(&sections.first()?.0);
        if !skin.has_room_for(sections.len()) {
            return None;
        }
        for (profile, frame) in sections {
            let points = profile
                .points()
                .map(|point| frame.transform_point3(point.extend(0.0)));
            skin.add_ruled_section(points.collect(), self.chord);
        }
        skin.finish(Ends::Capped, self)
    }

    /// Turns a profile about an axis in its plane. It changes evenly into `end`, if there is one.
    pub fn revolve(
        self,
        profile: &Profile,
        end: Option<&Profile>,
        origin: DVec3,
        axis: DVec3,
        angle: f64,
    ) -> Option<Polyhedron> {
        let is_full = angle.abs() > TAU - FULL_TURN_SLACK_RAD;
        let angle = if is_full { TAU.copysign(angle) } else { angle };
        let ends = if is_full && end.is_none() {
            Ends::Joined
        } else {
            Ends::Capped
        };
        let end = end.unwrap_or(profile);
        let radii = profile
            .points()
            .chain(end.points())
            .map(|point| (point.extend(0.0) - origin).cross(axis).length());
        let radius = radii.fold(LEAST_DIVIDED_RADIUS_M, f64::max);
        let steps = if is_full {
            self.chord.circle_segments(radius)
        } else {
            self.chord.arc_segments(radius, angle)
        };

        let mut skin = Skin::new(profile);
        if !skin.has_room_for(steps) {
            return None;
        }
        let sections = if ends == Ends::Joined {
            steps
        } else {
            steps + 1
        };
        for step in 0..sections {
            let share = step as f64 / steps as f64;
            let turn = DMat3::from_axis_angle(axis, angle * share);
            let points = profile
                .points()
                .zip(end.points())
                .map(|(from, to)| from.lerp(to, share).extend(0.0));
            skin.add_section(points.map(|point| origin + turn * (point - origin)));
        }
        skin.finish(ends, self)
    }
}

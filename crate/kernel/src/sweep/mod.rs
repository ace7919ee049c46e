//! Solids and surfaces made by moving a profile. Each gives `None` if the result would have too many triangles.

mod along;
mod skin;

pub use along::{Station, along, along_untwisted, folds};
pub use skin::Skin;

use crate::tolerance::arc_segments;
use crate::{Polyhedron, Profile};
use glam::{DAffine3, DMat3, DVec3};
use std::f64::consts::TAU;

/// The profile itself, facing +Z.
pub fn flat(profile: &Profile) -> Polyhedron {
    let mut skin = Skin::new(profile);
    skin.add_section(profile.points().map(|point| point.extend(0.0)));
    skin.sheet()
}

#[inline(never)]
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

/// Straight from each section to the next, which must match point for point.
pub fn loft(sections: &[(Profile, DAffine3)]) -> Option<Polyhedron> {
    let mut skin = Skin::new(&sections.first()?.0);
    skin.has_room_for(sections.len()).then_some(())?;
    for (profile, frame) in sections {
        skin.add_ruled_section(
            profile
                .points()
                .map(|point| frame.transform_point3(point.extend(0.0)))
                .collect(),
        );
    }
    Some(skin.finish(false))
}

/// About an axis in the profile's plane, changing evenly into `end` if there is one.
pub fn revolve(
    profile: &Profile,
    end: Option<&Profile>,
    origin: DVec3,
    axis: DVec3,
    angle: f64,
) -> Option<Polyhedron> {
    let is_full = angle.abs() > TAU - 1e-4;
    let angle = if is_full { TAU.copysign(angle) } else { angle };
    let is_ring = is_full && end.is_none();
    let end = end.unwrap_or(profile);
    let reach = profile
        .points()
        .chain(end.points())
        .map(|point| (point.extend(0.0) - origin).cross(axis).length());
    // The profile may be curved too, and the two losses add up.
    let steps = arc_segments(reach.fold(0.2, f64::max), angle);
    let steps = if is_full {
        steps.next_multiple_of(4)
    } else {
        steps
    };

    let mut skin = Skin::new(profile);
    skin.has_room_for(steps).then_some(())?;
    for step in 0..steps + usize::from(!is_ring) {
        let share = step as f64 / steps as f64;
        let turn = DMat3::from_axis_angle(axis, angle * share);
        let points = profile
            .points()
            .zip(end.points())
            .map(|(from, to)| from.lerp(to, share).extend(0.0));
        skin.add_section(points.map(|point| origin + turn * (point - origin)));
    }
    Some(skin.finish(is_ring))
}

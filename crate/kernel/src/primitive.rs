//! The simple solids.

use crate::{Bounds, Outline, Polyhedron, Profile, Role, sweep};
use glam::{DVec2, DVec3, Vec2Swizzles};
use std::f64::consts::TAU;

pub fn cuboid(bounds: &Bounds) -> Polyhedron {
    let mut solid = Polyhedron::default();
    let corner = |bits: u8| {
        DVec3::select(
            [bits & 1 > 0, bits & 2 > 0, bits & 4 > 0].into(),
            bounds.max,
            bounds.min,
        )
    };
    solid.points.extend((0..8).map(corner));
    for face in [
        [0, 2, 3, 1],
        [4, 5, 7, 6],
        [0, 1, 5, 4],
        [2, 6, 7, 3],
        [0, 4, 6, 2],
        [1, 3, 7, 5],
    ] {
        solid.add_face(&face);
    }
    solid
}

/// Over an anticlockwise ring in the XY plane.
pub fn pyramid(base: &[DVec2], apex: DVec3) -> Polyhedron {
    let mut solid = Polyhedron::default();
    let mut ring: Vec<u32> = base
        .iter()
        .map(|point| solid.add_point(point.extend(0.0)))
        .collect();
    let apex = solid.add_point(apex);
    crate::polygon::edges(&ring).for_each(|(from, to)| solid.add_face(&[from, to, apex]));
    ring.reverse();
    solid.add_face(&ring);
    solid
}

/// About the origin. `None` if it would have too many triangles.
pub fn sphere(radius: f64) -> Option<Polyhedron> {
    // Curved both ways, a sphere loses twice what a circle does to its chords.
    let mut half = Outline::ellipse(DVec2::splat(radius), radius.clamp(0.3, 200.0));
    half.truncate(half.len() / 2 + 1);
    let profile = Profile::of(half.iter().map(|point| point.yx()).collect(), Role::Outer);
    let mut solid = sweep::revolve(&profile, None, DVec3::ZERO, DVec3::Y, TAU)?;
    solid.transform(&glam::DAffine3::from_cols(
        DVec3::X,
        DVec3::Z,
        DVec3::NEG_Y,
        DVec3::ZERO,
    ));
    Some(solid)
}

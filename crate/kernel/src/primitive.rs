//! The simple solids.

use crate::{Bounds, Budget, ChordTolerance, Outline, OutlineKind, Polyhedron, Profile, sweep};
use glam::{DVec2, DVec3, Vec2Swizzles};
use std::f64::consts::TAU;

/// A sphere is curved both ways, so it loses twice what a circle does to its chords. A small one is
/// therefore divided as finely as one of this radius.
const LEAST_DIVIDED_RADIUS_M: f64 = 0.3;

/// A larger sphere is divided no more finely than one of this radius, which bounds its triangles.
const MOST_DIVIDED_RADIUS_M: f64 = 200.0;

/// The solid that fills a box.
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

/// A pyramid over an anticlockwise ring in the XY plane.
pub fn pyramid(base: &[DVec2], apex: DVec3) -> Polyhedron {
    let mut solid = Polyhedron::default();
    let mut ring: Vec<u32> = base
        .iter()
        .map(|point| solid.add_point(point.extend(0.0)))
        .collect();
    let apex = solid.add_point(apex);
    for (from, to) in crate::polygon::edges(&ring) {
        solid.add_face(&[from, to, apex]);
    }
    ring.reverse();
    solid.add_face(&ring);
    solid
}

/// A sphere about the origin. `None` if it would have too many triangles.
pub fn sphere(radius: f64, chord: ChordTolerance, budget: &Budget) -> Option<Polyhedron> {
    let sides = chord.circle_segments(radius.clamp(LEAST_DIVIDED_RADIUS_M, MOST_DIVIDED_RADIUS_M));
    let mut half = Outline::ellipse(DVec2::splat(radius), sides);
    half.truncate(half.len() / 2 + 1);
    let profile = Profile::of(
        half.iter().map(|point| point.yx()).collect(),
        OutlineKind::Outer,
    );
    let mut solid =
        sweep::Sweeper { chord, budget }.revolve(&profile, None, DVec3::ZERO, DVec3::Y, TAU)?;
    solid.transform(&glam::DAffine3::from_cols(
        DVec3::X,
        DVec3::Z,
        DVec3::NEG_Y,
        DVec3::ZERO,
    ));
    Some(solid)
}

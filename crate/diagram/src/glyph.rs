//! The few solids of which all marks are made. Each is meshed once, and scaled where it is used.

use glam::{DAffine3, DVec2, DVec3};
use oriel_kernel::sweep::{Ends, Skin, Sweeper};
use oriel_kernel::{
    Bounds, Budget, ChordTolerance, Outline, OutlineKind, Polyhedron, Profile, primitive,
};
use std::f64::consts::{PI, TAU};

/// With fewer sides, a round glyph would be shaded as a prism.
const ROUND_SIDES: usize = 16;
const BALL_RINGS: usize = 8;
/// A tube ends in a ring this small, in place of a point.
const TIP_RADIUS: f64 = 0.01;

const STEPS_PER_TURN: usize = 24;
const COIL_TURNS: usize = 4;
const COIL_RADIUS: f64 = 0.25;
const WIRE_RADIUS: f64 = 0.045;
/// A turning arrow's shaft ends at the first of these shares of a turn, and its head at the second.
const ARC_TURNS: [f64; 2] = [0.68, 0.78];
const ARC_HEAD_RADIUS: f64 = 0.17;

/// A solid about the Z axis.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Glyph {
    /// A cylinder of radius 1, from 0 to 1.
    Rod,
    /// Its base of radius 1 is at 0, and its tip at 1.
    Cone,
    /// Its base is the square from -1 to 1, and its tip is at 1.
    Pyramid,
    /// The cube from -1 to 1.
    Block,
    /// Of radius 1.
    Ball,
    /// A coil from 0 to 1.
    Spring,
    /// An arrow that turns anticlockwise, on a circle of radius 1.
    Turn,
}

impl Glyph {
    pub fn shape(self) -> Polyhedron {
        match self {
            Self::Rod => tube(&[ring(1.0, 0.0), ring(1.0, 1.0)]),
            Self::Cone => primitive::pyramid(&circle(), DVec3::Z),
            Self::Pyramid => {
                let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
                primitive::pyramid(&corners.map(DVec2::from), DVec3::Z)
            }
            Self::Block => primitive::cuboid(&Bounds::of(&[DVec3::NEG_ONE, DVec3::ONE])),
            Self::Ball => ball(),
            Self::Spring => spring(),
            Self::Turn => turn(),
        }
    }
}

fn ball() -> Polyhedron {
    let parallel = |step: usize| {
        let (sine, cosine) = (PI * step as f64 / BALL_RINGS as f64).sin_cos();
        ring(sine.max(TIP_RADIUS), -cosine)
    };
    tube(&Vec::from_iter((0..=BALL_RINGS).map(parallel)))
}

fn spring() -> Polyhedron {
    let steps = COIL_TURNS * STEPS_PER_TURN / 2;
    let section = |step: usize| {
        let share = step as f64 / steps as f64;
        let on_circle = around(share * COIL_TURNS as f64, COIL_RADIUS, WIRE_RADIUS);
        DAffine3::from_translation(DVec3::Z * share) * on_circle
    };
    tube(&Vec::from_iter((0..=steps).map(section)))
}

fn turn() -> Polyhedron {
    let [shaft_end, tip] = ARC_TURNS;
    let steps = (shaft_end * STEPS_PER_TURN as f64) as usize;
    let mut sections: Vec<_> = (0..=steps)
        .map(|step| around(shaft_end * step as f64 / steps as f64, 1.0, WIRE_RADIUS))
        .collect();
    sections.push(around(shaft_end, 1.0, ARC_HEAD_RADIUS));
    sections.push(around(tip, 1.0, TIP_RADIUS));
    tube(&sections)
}

fn circle() -> Vec<DVec2> {
    Outline::ellipse(DVec2::ONE, ROUND_SIDES)
}

/// A level section about the Z axis.
fn ring(radius: f64, height: f64) -> DAffine3 {
    DAffine3::from_translation(DVec3::Z * height) * DAffine3::from_scale(DVec3::splat(radius))
}

/// An upright section of a wire that runs round the Z axis.
fn around(turns: f64, radius: f64, wire_radius: f64) -> DAffine3 {
    let outward = DVec2::from_angle(TAU * turns).extend(0.0);
    DAffine3::from_cols(
        DVec3::Z * wire_radius,
        outward * wire_radius,
        DVec3::Z.cross(outward),
        outward * radius,
    )
}

/// Joins unit circles that are placed by `sections`.
fn tube(sections: &[DAffine3]) -> Polyhedron {
    let profile = Profile::of(circle(), OutlineKind::Outer);
    let placed = sections.iter().map(|&section| (profile.clone(), section));
    skin(&Vec::from_iter(placed), &Budget::new(Budget::USUAL)).unwrap_or_default()
}

/// Joins placed profiles that match point for point, unless that takes too much work.
pub(crate) fn skin(sections: &[(Profile, DAffine3)], budget: &Budget) -> Option<Polyhedron> {
    let mut skin = Skin::new(&sections.first()?.0);
    for (profile, frame) in sections {
        skin.add_section(
            profile
                .points()
                .map(|it| frame.transform_point3(it.extend(0.0))),
        );
    }
    let chord = ChordTolerance::default();
    skin.finish(Ends::Capped, Sweeper { chord, budget })
}

//! Random boxes and cylinders, against answers that are worked out from their formulas.

use super::clash_between;
use super::scene::{ON_THE_MAP_M, any_turn, at, block, cylinder, faces, prism, seeded};
use glam::{DAffine3, DQuat, DVec3};
use proptest::prelude::*;
use serde_json::json;
use std::f64::consts::FRAC_PI_2;

const TOLERANCE_M: f64 = 0.002;

/// A depth may be 2% short, and meshes are in f32.
fn accuracy_m(depth_m: f64) -> f64 {
    0.02 * depth_m + 5e-5
}

#[derive(Clone, Copy, Debug)]
struct Cuboid {
    size: DVec3,
    frame: DAffine3,
}

impl Cuboid {
    fn axes(&self) -> [DVec3; 3] {
        [self.frame.x_axis, self.frame.y_axis, self.frame.z_axis]
    }

    fn reach(&self, direction: DVec3) -> f64 {
        DVec3::from(self.axes().map(|axis| axis.dot(direction).abs())).dot(self.size) / 2.0
    }

    /// The shortest shift that parts two boxes, by their separating axes. It is negative if they
    /// are apart.
    fn penetration(&self, other: &Self) -> f64 {
        let mut directions = [self.axes(), other.axes()].concat();
        for own in self.axes() {
            let across = other.axes().map(|theirs| own.cross(theirs));
            directions.extend(across.into_iter().filter(|it| it.length() > 1e-6));
        }
        let between = other.frame.translation - self.frame.translation;
        let overlap = |direction: DVec3| {
            self.reach(direction) + other.reach(direction) - between.dot(direction).abs()
        };
        let overlaps = directions.into_iter().map(DVec3::normalize).map(overlap);
        overlaps.fold(f64::INFINITY, f64::min)
    }

    /// The greatest depth by which this box can be shrunk and still meet the other.
    fn depth_of(&self, other: &Self) -> f64 {
        bisect(self.size.min_element() / 2.0, |depth| {
            let size = self.size - 2.0 * depth;
            Self { size, ..*self }.penetration(other) >= 0.0
        })
    }

    fn item(&self) -> String {
        block(self.size, self.frame)
    }
}

/// The greatest number from 0 to `high` that holds.
fn bisect(mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    let mut low = 0.0;
    for _ in 0..50 {
        let middle = f64::midpoint(low, high);
        if holds(middle) {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}

fn anywhere() -> impl Strategy<Value = DAffine3> {
    let offset = prop::sample::select(vec![DVec3::ZERO, ON_THE_MAP_M]);
    let turn = prop_oneof![Just(DQuat::IDENTITY), any_turn()];
    (turn, offset).prop_map(|(turn, offset)| DAffine3::from_rotation_translation(turn, offset))
}

/// Both ends of a box along one axis. They lie near a coarse grid, so that many faces are flush.
fn extent() -> impl Strategy<Value = [f64; 2]> {
    let nudge = || prop::sample::select(vec![0.0, 0.0, 0.0, 0.001, -0.0015, 0.005, -0.02]);
    (0..3, 1..3, nudge(), nudge()).prop_map(|(start, length, low, high)| {
        [
            0.5 * f64::from(start) + low,
            0.5 * f64::from(start + length) + high,
        ]
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn turned_boxes_overlap_by_their_exact_depth(
        sizes in prop::array::uniform2(prop::array::uniform3(0.05..3.0)),
        turn in any_turn(),
        heading in any_turn(),
        penetration in prop_oneof![-0.01..0.012, 0.0..0.3],
        frame in anywhere(),
    ) {
        let a = Cuboid { size: sizes[0].into(), frame: DAffine3::IDENTITY };
        let b_at = |distance: f64| Cuboid {
            size: sizes[1].into(),
            frame: DAffine3::from_rotation_translation(turn, heading * DVec3::X * distance),
        };
        let b = b_at(bisect(10.0, |distance| a.penetration(&b_at(distance)) > penetration));
        let depth = a.depth_of(&b).max(b.depth_of(&a));
        let clash = clash_between(&a.item(), &b.item(), frame, json!({}));
        if depth > TOLERANCE_M + accuracy_m(depth) {
            prop_assert_eq!(&clash["kind"], "overlap");
            let found = clash["depth"].as_f64().unwrap();
            prop_assert!((found - depth).abs() <= accuracy_m(depth), "{found} for {depth}");
            let point: [f64; 3] = serde_json::from_value(clash["point"].clone()).unwrap();
            let spot = Cuboid {
                size: DVec3::splat(1e-4),
                frame: DAffine3::from_translation(frame.inverse().transform_point3(point.into())),
            };
            prop_assert!(a.penetration(&spot) > 0.0 && b.penetration(&spot) > 0.0);
        } else if depth < TOLERANCE_M {
            prop_assert!(clash.is_null(), "{clash} for {depth}");
        }
    }

    #[test]
    fn boxes_with_flush_faces_give_the_exact_kind_and_gap(
        extents in prop::array::uniform2(prop::array::uniform3(extent())),
        frame in anywhere(),
    ) {
        let [(a_min, a_max), (b_min, b_max)] = extents.map(|axes| {
            (DVec3::from(axes.map(|ends| ends[0])), DVec3::from(axes.map(|ends| ends[1])))
        });
        let item = |min: DVec3, max: DVec3| {
            block(max - min, DAffine3::from_translation(min.midpoint(max)))
        };
        let settings = json!({ "tolerance": 0.004, "clearance": 0.1 });
        let clash = clash_between(&item(a_min, a_max), &item(b_min, b_max), frame, settings);
        let shared = a_max.min(b_max) - a_min.max(b_min);
        let gap = shared.min(DVec3::ZERO).length();
        let shift = (a_min - b_min).abs().max((a_max - b_max).abs());
        if shift.max_element() <= 0.001 {
            prop_assert_eq!(&clash["kind"], "duplicate");
        } else if shared.min_element() > 0.0041 && shift.max_element() > 0.002 {
            prop_assert_eq!(&clash["kind"], "overlap");
            let is_a_inside = a_min.cmpge(b_min).all() && a_max.cmple(b_max).all();
            let is_b_inside = b_min.cmpge(a_min).all() && b_max.cmple(a_max).all();
            let inside = [(is_a_inside, "a"), (is_b_inside, "b")].into_iter().find(|it| it.0);
            prop_assert_eq!(clash["inside"].as_str(), inside.map(|it| it.1));
        } else if gap > 0.1 {
            prop_assert!(clash.is_null(), "{clash}");
        } else if shared.min_element() < 0.0039 {
            prop_assert_eq!(&clash["kind"], "clearance");
            prop_assert!((clash["distance"].as_f64().unwrap() - gap).abs() < 1e-5, "{clash}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The axes pass each other at a known distance. Each mesh lies up to 0.5 mm within its cylinder.
    #[test]
    fn crossing_cylinders_clash_by_the_distance_of_their_axes(
        radii in prop::array::uniform2(0.012..0.15f64),
        wall in prop::option::of(Just(0.001)),
        angle in 0.5..FRAC_PI_2,
        rolls in prop::array::uniform2(0.0..1.0),
        reach in prop_oneof![-0.02..0.012f64, 0.0..0.15f64],
        frame in anywhere(),
    ) {
        let overlap = f64::min(reach, radii[0] + radii[1]);
        let across = at(radii[0] + radii[1] - overlap, 0.0, 0.0) * DAffine3::from_rotation_x(angle);
        let a = cylinder(radii[0], wall, 3.0, DAffine3::from_rotation_z(rolls[0]));
        let b = cylinder(radii[1], wall, 3.0, across * DAffine3::from_rotation_z(rolls[1]));
        let clash = clash_between(&a, &b, frame, json!({ "clearance": 0.05 }));
        let chords = 0.0011;
        if overlap > TOLERANCE_M + chords + 2.0 * wall.unwrap_or(0.0) {
            prop_assert_eq!(&clash["kind"], "overlap");
            if wall.is_none() && overlap < radii[0].min(radii[1]) {
                let found = clash["depth"].as_f64().unwrap();
                prop_assert!((found - overlap).abs() <= chords + accuracy_m(overlap), "{found}");
            }
        } else if overlap < TOLERANCE_M {
            prop_assert_eq!(&clash["kind"], "clearance");
            let found = clash["distance"].as_f64().unwrap();
            prop_assert!((found - (-overlap).max(0.0)).abs() <= chords, "{found}");
        }
    }

    /// No one shift parts these, since the box reaches into both arms of the floor.
    #[test]
    fn a_box_in_a_corner_clashes_by_how_far_it_reaches_into_an_arm(
        reaches in prop::array::uniform2(prop::sample::select(vec![-0.001, 0.0, 0.0005, 0.0012, 0.006])),
        thickness in prop::sample::select(vec![0.001, 0.019, 0.3]),
        width in prop::sample::select(vec![0.02, 0.124]),
        frame in anywhere(),
    ) {
        let outline = [[0.0, 0.0], [0.0, -1.0], [2.0, -1.0], [2.0, 2.0], [-3.0, 2.0], [-3.0, 0.0]];
        let floor = faces(&prism(&outline, thickness, DAffine3::IDENTITY));
        let place = at(reaches[0] - 0.25, reaches[1] - width / 2.0, 0.0);
        let clash = clash_between(&floor, &block([0.5, width, 3.0], place), frame, json!({}));
        let is_deep = reaches.iter().any(|&reach| reach > TOLERANCE_M);
        prop_assert_eq!(clash["kind"].as_str(), is_deep.then_some("overlap"), "{}", clash);
    }

    #[test]
    fn a_pipe_along_a_slab_clashes_by_how_far_it_is_sunk(
        radius in 0.01..0.2f64,
        wall in prop::option::of(Just(0.001)),
        roll in 0.0..1.0,
        sunk in -0.004..0.02f64,
        frame in anywhere(),
    ) {
        let slab = block([0.3, 4.0, 4.0], at(-0.15, 0.0, 0.0));
        let place = at(radius - sunk, 0.0, 0.0) * DAffine3::from_rotation_z(roll);
        let clash = clash_between(&slab, &cylinder(radius, wall, 9.0, place), frame, json!({}));
        if sunk > TOLERANCE_M + 0.0006 {
            let found = clash["depth"].as_f64().unwrap();
            prop_assert!((found - sunk).abs() <= 0.0005 + accuracy_m(sunk), "{found}");
        } else if sunk < TOLERANCE_M {
            prop_assert!(clash.is_null(), "{clash}");
        }
    }
}

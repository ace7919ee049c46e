//! Holds the booleans to the laws of volume, on operands that are often flush, touching or askew.

use glam::{DAffine3, DQuat, DVec2, DVec3};
use oriel_kernel::boolean::{self, Operation};
use oriel_kernel::{
    Bounds, Budget, ChordTolerance, Outline, OutlineKind, Polyhedron, Profile, primitive, sweep,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::f64::consts::FRAC_PI_4;

fn turn() -> impl Strategy<Value = DQuat> {
    ([-1.0..1.0, -1.0..1.0, 0.1..1.0f64], 0.0..6.3)
        .prop_map(|(axis, angle)| DQuat::from_axis_angle(DVec3::from(axis).normalize(), angle))
}

/// On a coarse grid, so that faces, edges and corners often coincide.
pub fn solid() -> impl Strategy<Value = Polyhedron> {
    let grid = |range: std::ops::Range<u8>| {
        [range.clone(), range.clone(), range]
            .prop_map(|cells| DVec3::from(cells.map(f64::from)) / 2.0)
    };
    let square_turn = (0..3usize, 0..8u8).prop_map(|(axis, eighths)| {
        DQuat::from_axis_angle(DVec3::AXES[axis], FRAC_PI_4 * f64::from(eighths))
    });
    let turns = prop_oneof![3 => Just(DQuat::IDENTITY), 2 => square_turn, 1 => turn()];
    (0..6, grid(0..4), grid(1..5), turns).prop_map(|(kind, corner, size, turn)| {
        let prism = |ring: Vec<DVec2>| {
            sweep::extrude(&Profile::of(ring, OutlineKind::Outer), DVec3::Z * size.z)
        };
        let flat = size.truncate();
        let mut solid = match kind {
            0 => prism(Outline::ellipse(flat / 2.0, 16)),
            1 => prism(
                [
                    [0.0, 0.0],
                    [1.0, 0.0],
                    [1.0, 0.5],
                    [0.5, 0.5],
                    [0.5, 1.0],
                    [0.0, 1.0],
                ]
                .map(|at| flat * DVec2::from(at))
                .to_vec(),
            ),
            2 => primitive::pyramid(
                &[DVec2::ZERO, flat.with_y(0.0), flat, flat.with_x(0.0)],
                size / 2.0,
            ),
            _ => primitive::cuboid(&Bounds {
                min: DVec3::ZERO,
                max: size,
            }),
        };
        solid.transform(&DAffine3::from_rotation_translation(turn, corner));
        solid
    })
}

/// Moving all operands alike makes flush faces only nearly so, as in real files.
pub fn frame() -> impl Strategy<Value = DAffine3> {
    prop_oneof![
        Just(DAffine3::IDENTITY),
        (turn(), 0.0..1e4)
            .prop_map(|(turn, far)| DAffine3::from_rotation_translation(turn, DVec3::splat(far)))
    ]
}

fn volume_of(host: &Polyhedron, operation: Operation, tool: &Polyhedron) -> f64 {
    let mut result = host.clone();
    assert_eq!(
        boolean::combine(&mut result, tool, operation, &Budget::default()),
        Ok(())
    );
    assert!(result.is_closed());
    result.volume()
}

/// A face may move by the tolerance for flush faces.
const VOLUME_M3: f64 = 5e-4;

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(10303), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_parts_of_two_solids_add_up(mut a in solid(), mut b in solid(), frame in frame()) {
        a.transform(&frame);
        b.transform(&frame);
        let common = volume_of(&a, Operation::Intersection, &b);
        prop_assert!(common > -VOLUME_M3);
        prop_assert!((volume_of(&a, Operation::Difference, &b) + common - a.volume()).abs() < VOLUME_M3);
        prop_assert!((volume_of(&b, Operation::Intersection, &a) - common).abs() < VOLUME_M3);
        prop_assert!((volume_of(&a, Operation::Union, &b) + common - a.volume() - b.volume()).abs() < VOLUME_M3);
    }

    #[test]
    fn cutting_many_at_once_is_cutting_each_in_turn(mut solids in prop::collection::vec(solid(), 3..6), frame in frame()) {
        solids.iter_mut().for_each(|solid| solid.transform(&frame));
        let (mut at_once, mut in_turn) = (solids[0].clone(), solids[0].clone());
        let tools: Vec<_> = solids[1..].iter().collect();
        prop_assert_eq!(boolean::subtract(&mut at_once, &tools, &Budget::default()), []);
        for tool in tools.iter().rev() {
            prop_assert_eq!(boolean::subtract(&mut in_turn, &[tool], &Budget::default()), []);
        }
        prop_assert!(at_once.is_closed() && in_turn.is_closed());
        prop_assert!((at_once.volume() - in_turn.volume()).abs() < VOLUME_M3);
    }

    #[test]
    fn boxes_on_a_grid_give_the_count_of_cells(corners in prop::collection::vec([0..5i32, 0..5, 0..5], 1..8)) {
        let cuboid = |corner: [i32; 3], size: f64| {
            let min = DVec3::from(corner.map(f64::from));
            primitive::cuboid(&Bounds { min, max: min + size })
        };
        let (mut host, tools): (_, Vec<_>) = (cuboid([1; 3], 4.0), corners.iter().map(|&corner| cuboid(corner, 2.0)).collect());
        prop_assert_eq!(boolean::subtract(&mut host, &tools.iter().collect::<Vec<_>>(), &Budget::default()), []);

        let is_within = |cell: [i32; 3], corner: [i32; 3], size| (0..3).all(|axis| (0..size).contains(&(cell[axis] - corner[axis])));
        let is_left = |cell| is_within(cell, [1; 3], 4) && !corners.iter().any(|&corner| is_within(cell, corner, 2));
        let cells = || (0..216).map(|place| [place % 6, place / 6 % 6, place / 36]);
        let walls = |[x, y, z]: [i32; 3]| [[x + 1, y, z], [x, y + 1, z], [x, y, z + 1]].into_iter().filter(move |&next| is_left(next) != is_left([x, y, z]));
        prop_assert!((host.volume() - cells().filter(|&cell| is_left(cell)).count() as f64).abs() < 1e-9);
        prop_assert!((host.area() - cells().flat_map(walls).count() as f64).abs() < 1e-9);
    }
}

#[test]
fn two_finely_divided_spheres_meet_in_a_lens_within_the_budget() {
    let (first, mut second) = (
        primitive::sphere(10.0, ChordTolerance::default(), &Budget::default()).unwrap(),
        primitive::sphere(10.0, ChordTolerance::default(), &Budget::default()).unwrap(),
    );
    second.transform(&DAffine3::from_translation(DVec3::new(6.0, 0.0, 8.0)));
    assert!(first.faces.len() > 10_000);
    let lens = 5.0 * std::f64::consts::PI * 1000.0 / 12.0;
    assert!((volume_of(&first, Operation::Intersection, &second) / lens - 1.0).abs() < 2e-3);
}

#[test]
fn long_bent_tubes_are_cut_within_the_budget() {
    let chord = ChordTolerance::default();
    let tube = |centre: DVec2, radius: f64| {
        let ring = Outline::ellipse(DVec2::splat(radius), chord.circle_segments(radius))
            .iter()
            .map(|&point| point + centre)
            .collect();
        sweep::Sweeper {
            chord,
            budget: &Budget::default(),
        }
        .revolve(
            &Profile::of(ring, OutlineKind::Outer),
            None,
            DVec3::ZERO,
            DVec3::Y,
            2.0,
        )
        .unwrap()
    };
    let (host, tool) = (
        tube(DVec2::new(200.0, 0.0), 4.0),
        tube(DVec2::new(200.0, 4.0), 4.0),
    );
    assert!(host.faces.len() > 20_000);
    let lens = 16.0 * (2.0 * std::f64::consts::FRAC_PI_3 - 0.75f64.sqrt());
    assert!((volume_of(&host, Operation::Intersection, &tool) / (400.0 * lens) - 1.0).abs() < 2e-3);
}

//! What is seen beyond the cut.

use super::*;
use crate::clash::scene::{ON_THE_MAP_M, cylinder, faces, prism};
use glam::DQuat;
use std::f64::consts::TAU;

#[test]
fn a_box_hides_what_is_behind_it_from_any_side() {
    let turn = DQuat::from_rotation_z(0.7) * DQuat::from_rotation_x(0.3);
    for frame in [
        DAffine3::IDENTITY,
        DAffine3::from_rotation_translation(turn, ON_THE_MAP_M),
    ] {
        let sketch = element(
            1,
            "IfcColumn",
            "a",
            frame,
            &cuboid([0.0; 3], [2.0, 1.0, 2.0]),
        ) + &element(
            2,
            "IfcColumn",
            "b",
            frame,
            &cuboid([1.0, 3.0, 0.5], [4.0, 4.0, 1.5]),
        );
        let from = |side: f64| {
            let to_eye = frame.transform_vector3(DVec3::Y * side);
            draw(&sketch, section(frame.translation + to_eye * 10.0, to_eye))
        };
        let (front, back) = (from(-1.0), from(1.0));
        assert_near(front.length(Some(1), "beyond"), 8.0);
        assert_near(front.length(Some(2), "beyond"), 2.0 + 1.0 + 2.0);
        assert_near(back.length(Some(1), "beyond"), 8.0 - 1.0);
        assert_near(back.length(Some(2), "beyond"), 8.0);
    }
}

#[test]
fn a_cube_on_its_corner_shows_nine_edges() {
    let cube = boxed(1, "IfcColumn", [0.0; 3], [1.0; 3]);
    let drawn = draw(&cube, section(DVec3::splat(5.0), DVec3::ONE));
    assert_near(drawn.length(None, "beyond"), 9.0 * (2.0f64 / 3.0).sqrt());
}

#[test]
fn the_face_of_the_cut_hides_what_is_inside_it() {
    let sketch = boxed(1, "IfcWall", [0.0; 3], [4.0, 1.0, 3.0])
        + &boxed(2, "IfcFurniture", [1.0, 0.5, 0.2], [2.0, 3.0, 0.8]);
    assert_near(
        draw(&sketch, plan()).length(Some(2), "beyond"),
        2.0 + 1.0 + 2.0,
    );
}

#[test]
fn what_is_cut_away_hides_nothing_and_the_depth_ends_the_view() {
    let sketch = boxed(1, "IfcSlab", [-9.0, -9.0, 2.8], [9.0, 9.0, 3.0])
        + &boxed(2, "IfcFurniture", [0.0; 3], [1.0, 1.0, 0.7])
        + &boxed(3, "IfcFooting", [3.0, 0.0, -3.0], [5.0, 2.0, -2.0]);
    let length = |options| draw(&sketch, with(plan(), options)).length(None, "beyond");
    assert_near(length(json!({})), 4.0);
    assert_near(length(json!({"depth": 3.3})), 4.0 + 8.0);
    assert_near(length(json!({"depth": 0.4})), 0.0);
}

#[test]
fn curved_shapes_have_silhouettes_and_no_facets() {
    let column = element(
        1,
        "IfcColumn",
        "c",
        at(0.0, 0.0, 0.0),
        &cylinder(0.5, None, 3.0, at(0.0, 0.0, 0.0)),
    );
    let side = draw(&column, elevation("south")).length(None, "beyond");
    // The rims are seen edge on.
    assert!((side - (2.0 * 3.0 + 2.0 * 1.0)).abs() < 0.02, "{side}");
    let ball = element(
        1,
        "IfcColumn",
        "b",
        at(0.0, 0.0, 0.0),
        "IfcSphere(IfcAxis2Placement3D(IfcCartesianPoint((0.,0.,0.))),2.)",
    );
    let outline =
        draw(&ball, section(DVec3::splat(9.0), DVec3::new(3.0, 2.0, 1.0))).length(None, "beyond");
    assert!((outline / (TAU * 2.0) - 1.0).abs() < 0.02, "{outline}");
}

#[test]
fn a_low_roof_keeps_its_ridge() {
    let gable = [[0.0, 0.0], [10.0, 0.0], [10.0, 1.0], [5.0, 1.5], [0.0, 1.0]];
    let body = faces(&prism(&gable, 8.0, DAffine3::from_rotation_x(TAU / 4.0)));
    let drawn = draw(
        &element(1, "IfcRoof", "r", at(0.0, 0.0, 0.0), &body),
        elevation("top"),
    );
    assert_near(drawn.length(None, "beyond"), 2.0 * (10.0 + 8.0) + 8.0);
}

#[test]
fn flush_walls_of_one_material_show_no_joint() {
    let walls = boxed(1, "IfcWall", [0.0; 3], [4.0, 0.3, 3.0])
        + &boxed(2, "IfcWall", [0.0, 0.0, 3.0], [4.0, 0.3, 6.0]);
    assert_near(
        draw(&walls, elevation("south")).length(None, "beyond"),
        2.0 * (4.0 + 6.0),
    );
    let unlike = draw(
        &(walls + &made_of("#2", "IfcMaterial('Oak')")),
        elevation("south"),
    );
    assert_near(unlike.length(Some(2), "beyond"), 2.0 * (4.0 + 3.0));
}

#[test]
fn a_surface_of_loose_triangles_shows_only_its_border() {
    let corners =
        [[0.0, 0.0], [3.0, 0.0], [3.0, 2.0], [0.0, 2.0]].map(|[x, y]| DVec3::new(x, y, 0.0));
    let halves = [[0, 1, 2], [0, 3, 2]].map(|half| faces(&[half.map(|it| corners[it]).to_vec()]));
    let sheet = element(1, "IfcPlate", "p", at(0.0, 0.0, 0.0), &halves.join(","));
    assert_near(draw(&sheet, plan()).length(None, "beyond"), 10.0);
}

#[test]
fn elements_that_look_alike_hide_themselves_and_each_other() {
    // A table top of 2 by 2 over 25 legs, which make it worth sharing.
    let leg = |index: u32| {
        let [x, y] = [index % 5, index / 5].map(|it| 0.2 + 0.3 * f64::from(it));
        cuboid([x, y, 0.0], [x + 0.1, y + 0.1, 0.2])
    };
    let mut items: Vec<_> = (0..25).map(leg).collect();
    items.push(cuboid([0.0, 0.0, 0.2], [2.0, 2.0, 0.3]));
    let table = |id, frame| element(id, "IfcFurniture", "t", frame, &items.join(","));
    let sketch = table(1, at(0.0, 0.0, 0.0))
        + &table(2, at(3.0, 1.0, 0.5) * DAffine3::from_rotation_z(TAU / 4.0))
        + &table(3, at(9.0, 0.0, 0.0) * DAffine3::from_rotation_z(0.4));
    let drawn = draw(&sketch, plan());
    for (id, length) in [(1, 8.0 - 2.0), (2, 8.0), (3, 8.0)] {
        assert_near(drawn.length(Some(id), "beyond"), length);
    }
}

//! What is and is not another shape or place.

use super::{differences, rows, verdict};
use crate::clash::scene::{at, block, cylinder, element, faces, open, prism, rectangle, round};
use glam::DAffine3;
use serde_json::{Value, json};

const HERE: DAffine3 = DAffine3::IDENTITY;

fn member(frame: DAffine3, items: &str) -> String {
    element(1, "IfcMember", "A", frame, items)
}

fn difference(old: &str, new: &str) -> Value {
    differences(old, new)
        .pop()
        .unwrap_or(json!({ "status": "same", "changes": [] }))
}

#[track_caller]
fn change(old_items: &str, new_items: &str) -> String {
    let (old, new) = (member(HERE, old_items), member(HERE, new_items));
    let forward = verdict(&difference(&old, &new));
    assert_eq!(forward, verdict(&difference(&new, &old)));
    forward
}

fn without(solid: &str, tool: &str) -> String {
    format!("IfcBooleanResult(.DIFFERENCE.,{solid},{tool})")
}

#[test]
fn small_features_are_another_shape() {
    let wall = block([6.0, 3.0, 0.2], HERE);
    let hole = |x| without(&wall, &cylinder(0.005, None, 1.0, at(x, 0.3, 0.0)));
    assert_eq!(change(&wall, &hole(1.0)), "shape");
    assert_eq!(change(&hole(1.0), &hole(1.1)), "shape");
    assert_eq!(
        change(&wall, &without(&wall, &block([0.1; 3], HERE))),
        "shape"
    );
    assert_eq!(
        change(
            &wall,
            &without(&wall, &block([0.5, 0.5, 0.01], at(0.0, 0.0, 0.1)))
        ),
        "shape"
    );
}

#[test]
fn chords_are_no_change_but_a_radius_or_a_ridge_is() {
    let column = |radius, sides| faces(&prism(&round(radius, sides, 0.0), 3.0, HERE));
    assert_eq!(
        change(&column(0.3, 12), &cylinder(0.3, None, 3.0, HERE)),
        "same"
    );
    assert_eq!(change(&column(0.3, 12), &column(0.3, 17)), "same");
    assert_eq!(change(&column(0.3, 12), &column(0.303, 12)), "shape");
    assert_eq!(
        change(&column(0.3, 12), &cylinder(0.303, None, 3.0, HERE)),
        "shape"
    );
    assert_eq!(
        change(&column(0.1, 6), &cylinder(0.1, None, 3.0, HERE)),
        "shape"
    );
    let gable = |ridge| {
        faces(&prism(
            &[
                [-4.0, 0.0],
                [4.0, 0.0],
                [4.0, 2.0],
                [0.0, ridge],
                [-4.0, 2.0],
            ],
            0.3,
            HERE,
        ))
    };
    assert_eq!(change(&gable(2.05), &gable(2.06)), "shape");
}

#[test]
fn parts_that_overlap_are_the_solid_that_they_fill() {
    let [left, right] = [-0.4, 0.4].map(|x| block([1.2, 1.0, 1.0], at(x, 0.0, 0.0)));
    assert_eq!(
        change(&format!("{left},{right}"), &block([2.0, 1.0, 1.0], HERE)),
        "same"
    );
}

#[test]
fn a_move_is_found_in_the_placement_or_in_the_vertices() {
    let outline = rectangle(2.0, 0.5);
    let motion = at(3.0, 4.0, 0.0) * DAffine3::from_rotation_z(0.5);
    let old = member(HERE, &faces(&prism(&outline, 1.0, HERE)));
    for new in [
        member(motion, &block([2.0, 0.5, 1.0], HERE)),
        member(HERE, &faces(&prism(&outline, 1.0, motion))),
    ] {
        let found = difference(&old, &new);
        assert_eq!(verdict(&found), "moved");
        assert_eq!(
            found["moved"],
            json!({ "distance": 5.0, "offset": [3.0, 4.0, 0.0], "angle": 0.5 })
        );
    }
    // The placement has moved, and the item has moved back.
    let new = member(motion, &block([2.0, 0.5, 1.0], motion.inverse()));
    assert_eq!(verdict(&difference(&old, &new)), "same");
}

#[test]
fn what_grows_has_not_moved_and_gains_its_volume() {
    let old = member(HERE, &block([2.0, 1.0, 1.0], HERE));
    let found = difference(
        &old,
        &member(at(0.5, 0.0, 0.0), &block([3.0, 1.0, 1.0], HERE)),
    );
    assert_eq!(verdict(&found), "shape");
    assert_eq!([&found["volumeChange"], &found["areaChange"]], [1.0, 4.0]);
}

#[test]
fn the_tolerance_divides_noise_from_a_move() {
    let cube = |x| member(at(x, 0.0, 0.0), &block([1.0; 3], HERE));
    assert_eq!(verdict(&difference(&cube(0.0), &cube(0.0009))), "same");
    assert_eq!(verdict(&difference(&cube(0.0), &cube(0.0011))), "moved");
    let mut engine = open(&[&cube(0.0), &cube(0.004)]);
    assert!(rows(&mut engine, json!({ "revisions": { "tolerance": 0.005 } })).is_empty());
    assert_eq!(
        rows(&mut engine, json!({ "revisions": { "tolerance": 0.003 } })).len(),
        1
    );
}

#[test]
fn revisions_meet_on_the_map() {
    let cube = |x: f64| {
        let conversion = format!(
            "IfcMapConversion($,IfcProjectedCRS(Name='EPSG:25832'),{:?},5000000.,0.)",
            500_000.0 - x
        );
        member(at(x, 0.0, 0.0), &block([1.0; 3], HERE)) + &conversion
    };
    assert_eq!(verdict(&difference(&cube(0.0), &cube(25.0))), "same");
}

#[test]
fn lines_are_compared_too() {
    let line = |frame, length: f64| {
        let polyline = format!(
            "IfcPolyline((IfcCartesianPoint((0.,0.,0.)),IfcCartesianPoint(({length:?},0.,0.))))"
        );
        element(1, "IfcAnnotation", "Line", frame, &polyline)
    };
    let old = line(HERE, 1.0);
    assert_eq!(verdict(&difference(&old, &old)), "same");
    assert_eq!(
        verdict(&difference(&old, &line(at(0.0, 2.0, 0.0), 1.0))),
        "moved"
    );
    assert_eq!(verdict(&difference(&old, &line(HERE, 2.0))), "shape");
}

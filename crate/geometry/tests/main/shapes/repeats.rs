//! Bodies that a file gives twice, and solids that are no bodies.

use super::breps::cube_faces;
use super::*;
use std::f64::consts::PI;

/// Element #1, with one Body for each list of items.
fn with_bodies(records: &str, bodies: &[&str]) -> Drawn {
    let shapes: Vec<_> = bodies.iter().map(|items| shape("Body", items)).collect();
    let definition = format!(
        "IfcProductDefinitionShape(Representations=({}))",
        shapes.join(",")
    );
    draw(
        "IFC4",
        &format!("{records} #1=IfcMember(Representation={definition});"),
    )
    .clean()
}

#[test]
fn what_is_listed_twice_counts_once() {
    draw_input("body-listed-twice").clean().check(36, 6.0, 22.0);

    let cube = block([0.0; 3], [2.0; 3]);
    let record = format!("#2={cube};");
    with_bodies(&record, &["#2,#2"]).check(1, 8.0, 24.0);
    with_bodies(&record, &["#2", "#2"]).check(1, 8.0, 24.0);
    with_bodies("", &[&format!("{cube},{cube}")]).check(1, 8.0, 24.0);
}

#[test]
fn a_body_in_two_forms_counts_once() {
    let cube = block([0.0; 3], [2.0; 3]);
    let brep = format!(
        "IfcFacetedBrep(IfcClosedShell(({})))",
        cube_faces(0.0, 2.0, |_, _| {}).join(",")
    );
    with_bodies("", &[&cube, &brep]).check(1, 8.0, 24.0);

    let halves = [0.0, 1.0]
        .map(|x| block([x, 0.0, 0.0], [1.0, 2.0, 2.0]))
        .join(",");
    with_bodies("", &[&cube, &halves]).check(1, 8.0, 24.0);

    let round = extruded("IfcCircleProfileDef(.AREA.,Radius=0.5)", 3.0);
    let corners: Vec<_> = (0..12)
        .map(|side| (f64::from(side) * PI / 6.0).sin_cos())
        .map(|(y, x)| format!("{:.6},{:.6}", x / 2.0, y / 2.0))
        .collect();
    let faceted = extruded(
        &format!(
            "IfcArbitraryClosedProfileDef(.AREA.,$,{})",
            polyline(&corners.join(" "))
        ),
        3.0,
    );
    let volume = with_bodies("", &[&round, &faceted]).measured(1).volume;
    assert_near(volume.unwrap(), 0.75 * PI, 0.01);
}

#[test]
fn bodies_that_differ_are_all_drawn() {
    let sheet = |z: f64| block([0.0, 0.0, z], [2.0, 2.0, 0.001]);
    with_bodies("", &[&sheet(0.0), &sheet(0.001)]).check(1, 0.008, 16.016);

    // The two braces of a cross have one box, one volume and one centroid.
    let brace = |corners: &str| {
        extruded(
            &format!(
                "IfcArbitraryClosedProfileDef(.AREA.,$,{})",
                polyline(corners)
            ),
            1.0,
        )
    };
    let drawn = with_bodies("", &[&brace("0,0 1,0 4,4 3,4"), &brace("3,0 4,0 1,4 0,4")]);
    drawn.check(1, 8.0, 40.0);
}

#[test]
fn the_camera_volume_of_a_drawing_is_not_drawn() {
    let drawn = draw_input("drawing-camera-box").clean();
    assert_eq!(
        [36, 46].map(|id| drawn.role(id)),
        [Some(Role::Physical), None]
    );

    let volume = body(&extruded(&rectangle(9.0, 9.0), 5.0));
    let drawn = draw(
        "IFC2X3",
        &format!(
            "#1=IfcAnnotation(ObjectType='Drawing',{volume}); #2=IfcAnnotation(ObjectType='Sign',{volume});"
        ),
    );
    assert_eq!(
        [1, 2].map(|id| drawn.role(id)),
        [None, Some(Role::Annotation)]
    );
}

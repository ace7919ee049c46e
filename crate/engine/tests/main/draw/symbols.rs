//! Rooms, doors, grids, annotations, levels, dimensions and the north arrow.

use super::*;
use crate::clash::scene::{axes, open_files, shaped};
use std::f64::consts::FRAC_PI_2;

pub fn room(id: usize, number: &str, name: &str, items: &str) -> String {
    let shape = shaped(at(0.0, 0.0, 0.0), items);
    format!("#{id}=IfcSpace('g{id}',Name='{number}',LongName='{name}',{shape});")
}

fn polyline(points: &str) -> String {
    let points: Vec<_> = points
        .split(' ')
        .map(|it| format!("IfcCartesianPoint(({it}))"))
        .collect();
    format!("IfcPolyline(({}))", points.join(","))
}

#[test]
fn a_label_lies_inside_its_room_and_clear_of_furniture() {
    let outline = polyline("0.,0. 10.,0. 10.,2. 2.,2. 2.,10. 0.,10. 0.,0.");
    let ell = format!(
        "IfcExtrudedAreaSolid(IfcArbitraryClosedProfileDef(.AREA.,$,{outline}),$,IfcDirection((0.,0.,1.)),2.5)"
    );
    let sketch = room(1, "101", "Hall", &ell)
        + &room(
            2,
            "102",
            "Office",
            &cuboid([3.0, 3.0, 0.0], [9.0, 9.0, 2.5]),
        )
        + &boxed(3, "IfcFurniture", [5.7, 5.0, 0.0], [6.3, 7.0, 0.7]);
    let drawn = draw(&sketch, plan());
    assert_eq!(drawn.texts(Some(1)), ["Hall", "101", "36.00 m²"]);
    assert!(drawn.place_of("101").min_element() < 2.0);
    let offset = (drawn.place_of("102") - 6.0).abs();
    assert!(
        offset.max_element() < 3.0 && (offset.x > 0.7 || offset.y > 1.3),
        "{offset}"
    );
    let imperial = draw(&sketch, with(plan(), json!({"units": "imperial"})));
    assert_eq!(
        imperial.texts(Some(2))[2],
        format!("{:.0} ft²", 36.0 / 0.3048f64.powi(2))
    );
}

#[test]
fn labels_keep_apart_and_a_small_room_goes_into_the_key() {
    let hall = cuboid([0.0; 3], [6.0, 6.0, 2.5]);
    let sketch = room(1, "1", "Kitchen", &hall)
        + &room(2, "2", "Dining", &hall)
        + &room(
            3,
            "3",
            "Riser cupboard",
            &cuboid([7.0, 0.0, 0.0], [7.4, 0.4, 2.5]),
        );
    let drawn = draw(&sketch, plan());
    assert!(drawn.place_of("Kitchen").distance(drawn.place_of("Dining")) > 0.8);
    assert_eq!(drawn.texts(Some(3)), ["3"]);
    assert!(drawn.texts(None).contains(&"3  Riser cupboard  0.16 m²"));
    assert_eq!(drawn.notice("room-in-key"), Some(vec![3]));
}

/// A door of 1 m whose X runs along the model's Y, so that it opens towards -X.
fn door(operation: &str, other_shape: &str) -> Drawn {
    let sketch = format!(
        "#1=IfcDoor('d',OverallWidth=1.,ObjectPlacement=IfcLocalPlacement($,{}),Representation=
        IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Body',$,({})){other_shape})));
        IfcRelDefinesByType(RelatedObjects=(#1),RelatingType=IfcDoorType(OperationType=.{operation}.));",
        axes(DAffine3::from_rotation_z(FRAC_PI_2)),
        cuboid([0.0, -0.05, 0.0], [1.0, 0.0, 2.1])
    );
    draw(
        &sketch.replace("Representation=\n        ", "Representation="),
        plan(),
    )
}

#[test]
fn a_door_swings_by_its_operation_type() {
    let has_leaf_to = |drawn: &Drawn, tip: [f64; 2]| {
        let points = drawn.lines(Some(1), "swing").concat();
        points
            .iter()
            .any(|point| point.truncate().distance(tip.into()) < 1e-3)
    };
    let left = door("SINGLE_SWING_LEFT", "");
    assert_near(left.length(Some(1), "swing"), 1.0 + FRAC_PI_2);
    assert!(has_leaf_to(&left, [-1.0, 0.0]));
    assert!(has_leaf_to(&door("SINGLE_SWING_RIGHT", ""), [-1.0, 1.0]));
    let double = door("DOUBLE_DOOR_SINGLE_SWING", "");
    assert!(has_leaf_to(&double, [-0.5, 0.0]) && has_leaf_to(&double, [-0.5, 1.0]));
    assert!(has_leaf_to(&door("DOUBLE_SWING_LEFT", ""), [1.05, 0.0]));
    assert_eq!(
        door("NOTDEFINED", "").notice("door-without-swing"),
        Some(vec![1])
    );
}

#[test]
fn a_door_has_its_own_swing_unless_that_is_only_its_outline() {
    let shape = |points| {
        format!(
            ",IfcShapeRepresentation($,'FootPrint',$,({}))",
            polyline(points)
        )
    };
    let own = door("SINGLE_SWING_LEFT", &shape("0.,0. 0.,-0.8"));
    assert_near(own.length(Some(1), "swing"), 0.8);
    let outlined = door("SINGLE_SWING_LEFT", &shape("0.,0. 1.,0."));
    assert_near(outlined.length(Some(1), "swing"), 1.0 + FRAC_PI_2);
}

fn wall() -> String {
    boxed(1, "IfcWall", [0.0; 3], [8.0, 0.3, 6.0])
}

#[test]
fn grids_are_in_plans_and_sections_and_levels_in_sections() {
    let sketch = wall()
        + &format!(
            "#2=IfcGrid('grid',UAxes=(IfcGridAxis('A',{},.T.)),VAxes=(IfcGridAxis('1',{},.T.)));",
            polyline("2.,-1. 2.,4."),
            polyline("-1.,3. 9.,3.")
        );
    let in_plan = draw(&sketch, plan());
    assert_eq!(in_plan.texts(Some(2)), ["A", "A", "1", "1"]);
    assert_near(in_plan.length(Some(2), "axis"), 15.0);
    assert!(in_plan.lines(None, "level").is_empty());

    let cut = draw(&sketch, section(DVec3::Y * 0.1, DVec3::NEG_Y));
    assert_eq!(cut.texts(Some(2)), ["A"]);
    assert_near(cut.lines(Some(2), "axis")[0][0].x, 2.0);
    assert_near(cut.lines(None, "level")[1][0].z, 3.0);
    assert!(cut.texts(None).contains(&"+3.000  Upper"));
}

#[test]
fn a_plan_has_the_annotations_of_its_storey() {
    let note = |id: u32, text: &str, storey: u32| {
        format!(
            "#{id}=IfcAnnotation('a',Representation=IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Annotation',$,
            ({},IfcTextLiteral('{text}',IfcAxis2Placement2D(IfcCartesianPoint((1.,1.))),.LEFT.))))));
            IfcRelContainedInSpatialStructure(RelatedElements=(#{id}),RelatingStructure=#{storey});",
            polyline("0.,1. 3.,1.")
        )
    };
    let sketch = wall() + &note(2, "Fall 2%", 90) + &note(3, "Void", 91);
    let drawn = draw(&sketch, plan());
    assert_eq!(
        (drawn.texts(Some(2)), drawn.texts(Some(3))),
        (vec!["Fall 2%"], vec![])
    );
    assert_near(drawn.length(None, "annotation"), 3.0);
    assert_eq!(
        draw(&sketch, section(DVec3::Y, DVec3::Y)).length(None, "annotation"),
        0.0
    );
}

#[test]
fn measurements_become_dimensions_in_the_plane_of_the_sheet() {
    let dimensions = json!({"dimensions": [
        {"kind": "distance", "points": [[0, 0, 0], [3, 4, 1.2]]},
        {"kind": "angle", "points": [[1, 0, 0], [0, 0, 0], [1, 1, 0]]},
        {"kind": "radius", "points": [[7, 0, 0], [5, 2, 0], [3, 0, 0]]},
        {"kind": "area", "points": [[0, 0, 0], [3, 0, 0], [3, 1, 0]]},
        {"kind": "point", "points": [[0, 0, 0.45]]},
        {"kind": "distance", "points": [[0, 0, 3], [7, 0, 3]]},
    ]});
    let drawn = draw(&wall(), with(plan(), dimensions));
    assert_eq!(
        drawn.texts(None)[..6],
        ["5.000 m", "45.0°", "R 2.000 m", "1.50 m²", "+0.450", "A4"]
    );
    assert!(drawn.notice("dimension-left-out").is_some());
}

#[test]
fn the_arrow_points_to_true_north_and_the_bar_is_to_scale() {
    let east = "IfcProject('p',Name='Mill',RepresentationContexts=(IfcGeometricRepresentationContext($,'Model',3,$,$,IfcDirection((1.,0.)))));";
    let drawn = draw(&(wall() + east), with(plan(), json!({"scale": 50})));
    let group = |class: &str| drawn.groups.iter().find(|it| it["class"] == class).unwrap();
    let needle = &drawn.paths_of(&[&group("north-arrow")["figures"][1]])[0];
    assert!((needle[0] - needle[2]).normalize().distance(DVec3::X) < 1e-3);
    let bar = &drawn.paths_of(&[&group("scale-bar")["figures"][0]])[0];
    assert_near(bar[0].distance(bar[1]), 2.0);
    assert!(
        ["Mill", "Ground", "1:50", "2.0 m"]
            .iter()
            .all(|it| drawn.texts(None).contains(it))
    );
}

#[test]
fn a_predefined_symbol_is_drawn_with_its_annotation() {
    let sketch = "#1=IfcAnnotation('a',Representation=IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Annotation',$,
        (IfcDefinedSymbol(IfcPreDefinedPointMarkerSymbol('plus'),IfcCartesianTransformationOperator2D($,$,IfcCartesianPoint((2.,1.)))))))));";
    let file = oriel_sketch::text("IFC2X3", &format!("{STOREYS}{sketch}"));
    let drawn = Drawn::of(&mut open_files([file.into()]), &plan());
    let points = drawn.lines(Some(1), "annotation").concat();
    let middle = points.iter().sum::<DVec3>() / points.len() as f64;
    assert!(middle.truncate().distance(DVec2::new(2.0, 1.0)) < 1e-3);
}

#[test]
fn without_storeys_an_elevation_has_the_heights_of_its_foot_and_its_top() {
    let pier = boxed(1, "IfcColumn", [0.0, 0.0, -2.5], [1.0, 1.0, 7.25]);
    let drawn = Drawn::of(&mut open(&[&pier]), &elevation("east"));
    assert_eq!(drawn.texts(None)[..2], ["-2.500", "+7.250"]);
}

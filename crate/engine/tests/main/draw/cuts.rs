//! The areas, outlines and fills of what is cut.

use super::*;
use crate::clash::scene::{ON_THE_MAP_M, cylinder, faces, prism, rectangle, shaped};
use glam::DQuat;
use std::f64::consts::{PI, SQRT_2};

const CONCRETE: &str = "#c2c2c2";
const MASONRY: &str = "#ededed";
const TIMBER: &str = "#f2e8d6";
const UNKNOWN: &str = "#8c8c8c";

#[test]
fn a_wall_is_cut_to_its_length_times_its_thickness_wherever_it_stands() {
    let turn = DQuat::from_rotation_z(0.7);
    let far = DAffine3::from_rotation_translation(turn, ON_THE_MAP_M.with_z(0.0));
    for frame in [DAffine3::IDENTITY, DAffine3::from_quat(turn), far] {
        let wall = element(1, "IfcWall", "w", frame, &cuboid([0.0; 3], [5.0, 0.3, 3.0]));
        let drawn = draw(&wall, plan());
        let outline = drawn.lines(Some(1), "cut");
        assert_eq!(outline.iter().map(Vec::len).collect::<Vec<_>>(), [5]);
        assert_near(area(&outline), 5.0 * 0.3);
        assert_near(drawn.area_in_colour(UNKNOWN), 5.0 * 0.3);
        let corner = frame.transform_point3(DVec3::new(5.0, 0.3, 1.2));
        assert!(outline[0].iter().any(|point| point.distance(corner) < 1e-3));
        assert_eq!(drawn.length(None, "beyond"), 0.0);
    }
}

#[test]
fn a_slanted_plane_cuts_a_tube_in_two_ellipses() {
    let tube = cylinder(1.0, Some(0.25), 10.0, at(0.0, 0.0, 0.0));
    let column = element(1, "IfcColumn", "c", at(0.0, 0.0, 0.0), &tube);
    let drawn = draw(&column, section(DVec3::ZERO, DVec3::new(1.0, 0.0, 1.0)));
    let outline = drawn.lines(Some(1), "cut");
    assert_eq!(outline.len(), 2);
    let exact = PI * (1.0 - 0.75 * 0.75) * SQRT_2;
    assert!((area(&outline) / exact - 1.0).abs() < 0.01);
}

#[test]
fn a_plan_is_cut_at_its_height_through_an_opening() {
    let sketch = boxed(1, "IfcWall", [0.0; 3], [5.0, 0.3, 3.0])
        + &boxed(2, "IfcOpeningElement", [1.0, -1.0, 0.9], [3.0, 1.0, 2.0])
        + "IfcRelVoidsElement(RelatingBuildingElement=#1,RelatedOpeningElement=#2);";
    let through = draw(&sketch, plan());
    assert_near(area(&through.lines(Some(1), "cut")), 3.0 * 0.3);
    assert_near(through.length(Some(1), "beyond"), 2.0 * 2.0);
    let above = draw(&sketch, with(plan(), json!({"cutHeight": 2.5})));
    assert_near(area(&above.lines(Some(1), "cut")), 5.0 * 0.3);
}

/// An L of two walls, with a hairline gap between them.
fn corner() -> String {
    boxed(1, "IfcWall", [0.0; 3], [4.0, 0.3, 3.0])
        + &boxed(
            2,
            "IfcWallStandardCase",
            [0.0, 0.3004, 0.0],
            [0.3, 3.0, 3.0],
        )
}

#[test]
fn walls_of_one_material_have_one_outline_and_others_their_own() {
    let alike = draw(
        &(corner() + &made_of("#1,#2", "IfcMaterial('Beton C30')")),
        plan(),
    );
    assert_eq!(
        alike
            .lines(None, "cut")
            .iter()
            .map(Vec::len)
            .collect::<Vec<_>>(),
        [7]
    );
    assert_near(alike.length(None, "cut"), 2.0 * (4.0 + 3.0));
    assert_near(alike.area_in_colour(CONCRETE), 0.3 * (4.0 + 2.7));
    assert_near(
        area(&alike.paths_of(&alike.figures(Some(2), "kind", "area"))),
        0.3 * 2.7,
    );

    let materials =
        made_of("#1", "IfcMaterial('Concrete')") + &made_of("#2", "IfcMaterial('Brick')");
    let unlike = draw(&(corner() + &materials), plan());
    assert_near(unlike.length(None, "cut"), 2.0 * (4.3 + 3.0));
    assert_near(unlike.area_in_colour(MASONRY), 0.3 * 2.7);
}

/// 0.1 of brick, and then 0.2 of concrete.
const LAYERS: &str = "#50=IfcMaterialLayerSet((IfcMaterialLayer(IfcMaterial('Brick'),0.1),
    IfcMaterialLayer(IfcMaterial('Concrete'),0.2)));";

fn layered(ids: &str, axis: &str, sense: &str, offset: f64) -> String {
    made_of(
        ids,
        &format!("IfcMaterialLayerSetUsage(#50,.{axis}.,.{sense}.,{offset:?})"),
    )
}

#[test]
fn layers_lie_in_the_order_of_their_usage() {
    for (sense, offset, brick_span) in
        [("POSITIVE", 0.0, [0.0, 0.1]), ("NEGATIVE", 0.3, [0.2, 0.3])]
    {
        let wall = boxed(1, "IfcWall", [0.0; 3], [4.0, 0.3, 3.0]);
        let drawn = draw(
            &(wall + LAYERS + &layered("#1", "AXIS2", sense, offset)),
            plan(),
        );
        assert_near(drawn.area_in_colour(CONCRETE), 0.8);
        let brick = drawn
            .paths_of(&drawn.figures(None, "colour", MASONRY))
            .concat();
        assert_near(
            brick.iter().map(|it| it.y).fold(9.0, f64::min),
            brick_span[0],
        );
        assert_near(
            brick.iter().map(|it| it.y).fold(0.0, f64::max),
            brick_span[1],
        );
    }
    let slab = boxed(1, "IfcSlab", [0.0; 3], [4.0, 2.0, 0.3]) + LAYERS;
    let slab = slab + &layered("#1", "AXIS3", "POSITIVE", 0.0);
    assert_near(
        draw(&slab, section(DVec3::X, DVec3::X)).area_in_colour(MASONRY),
        2.0 * 0.1,
    );
    assert_near(
        draw(&slab, section(DVec3::Z * 0.2, DVec3::Z)).area_in_colour(CONCRETE),
        8.0,
    );
}

#[test]
fn layers_turn_the_corner() {
    let turned = at(0.0, 3.0, 0.0) * DAffine3::from_rotation_z(-PI / 2.0);
    let sketch = boxed(1, "IfcWall", [0.0; 3], [4.0, 0.3, 3.0])
        + &element(
            2,
            "IfcWall",
            "b",
            turned,
            &cuboid([0.0; 3], [2.7, 0.3, 3.0]),
        )
        + LAYERS
        + &layered("#1,#2", "AXIS2", "POSITIVE", 0.0);
    let drawn = draw(&sketch, plan());
    assert_eq!(drawn.lines(None, "layer").len(), 2);
    assert_near(drawn.area_in_colour(MASONRY), 0.1 * (4.0 + 2.9));
    assert_near(drawn.area_in_colour(CONCRETE), 0.2 * (3.9 + 2.7));
}

#[test]
fn the_layers_of_a_bent_wall_follow_its_axis() {
    let polyline = |points: &[[f64; 2]]| {
        let points: Vec<_> = points
            .iter()
            .map(|[x, y]| format!("IfcCartesianPoint(({x:?},{y:?}))"))
            .collect();
        format!("IfcPolyline(({}))", points.join(","))
    };
    let axis = polyline(&[[0.0, 0.0], [4.0, 0.0], [4.0, 3.0]]);
    let outline = [
        [0.0, 0.0],
        [4.0, 0.0],
        [4.0, 3.0],
        [3.7, 3.0],
        [3.7, 0.3],
        [0.0, 0.3],
        [0.0, 0.0],
    ];
    let wall = format!(
        "#1=IfcWall('w',Representation=IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Axis',$,({axis})),
        IfcShapeRepresentation($,'Body',$,(IfcExtrudedAreaSolid(IfcArbitraryClosedProfileDef(.AREA.,$,{}),$,
        IfcDirection((0.,0.,1.)),3.))))));",
        polyline(&outline)
    );
    let drawn = draw(
        &(wall + LAYERS + &layered("#1", "AXIS2", "POSITIVE", 0.0)),
        plan(),
    );
    assert_near(drawn.area_in_colour(MASONRY), 0.1 * (4.0 + 2.9));
    assert_eq!(drawn.notice("layers-not-shown"), None);
}

#[test]
fn layers_that_do_not_fit_give_way_to_the_thickest() {
    let wall = boxed(1, "IfcWall", [0.0; 3], [4.0, 1.0, 3.0]) + LAYERS;
    let drawn = draw(&(wall + &layered("#1", "AXIS2", "POSITIVE", 0.0)), plan());
    assert_near(drawn.area_in_colour(CONCRETE), 4.0);
    assert_eq!(drawn.notice("layers-not-shown"), Some(vec![1]));
}

/// A block of 4 by 1 whose material has red lines along X, on yellow.
pub fn hatched(spacing: &str) -> String {
    boxed(1, "IfcColumn", [0.0, 0.01, 0.0], [4.0, 1.01, 3.0])
        + &format!(
            "#50=IfcMaterial('Oak');IfcMaterialDefinitionRepresentation($,$,(IfcStyledRepresentation($,$,$,
            (IfcStyledItem($,(IfcFillAreaStyle($,(IfcColourRgb($,1.,1.,0.),IfcFillAreaStyleHatching(
            IfcCurveStyle(CurveColour=IfcColourRgb($,1.,0.,0.)),IFCPOSITIVELENGTHMEASURE({spacing}),$,$,0.)))))))),#50);"
        )
        + &made_of("#1", "#50")
}

#[test]
fn a_material_has_its_own_fill_if_that_can_be_printed() {
    let own = draw(&hatched("0.125"), plan());
    assert_near(own.area_in_colour("#ffff00"), 4.0);
    assert_near(own.length(Some(1), "hatch"), 8.0 * 4.0);
    assert_eq!(
        own.figures(Some(1), "role", "hatch")[0]["colour"],
        "#ff0000"
    );
    for spacing in ["1.E-9", "0."] {
        let blotted = draw(&hatched(spacing), plan());
        assert_near(blotted.area_in_colour(TIMBER), 4.0);
        assert_eq!(blotted.notice("fill-replaced"), Some(vec![1]));
    }
}

#[test]
fn an_open_mesh_has_cut_lines_and_no_fill() {
    let sides = &prism(&rectangle(2.0, 1.0), 4.0, at(0.0, 0.0, 1.0))[..3];
    let sketch = format!(
        "#1=IfcWall('w',{});",
        shaped(at(0.0, 0.0, 0.0), &faces(sides))
    );
    let drawn = draw(&sketch, plan());
    assert_near(drawn.length(Some(1), "cut"), 2.0 + 1.0 + 2.0);
    assert!(drawn.figures(Some(1), "kind", "area").is_empty());
    assert_eq!(drawn.notice("cut-open"), Some(vec![1]));
}

#[test]
fn all_models_are_drawn_without_what_is_hidden() {
    let second = boxed(1, "IfcColumn", [8.0, 0.0, 0.0], [9.0, 1.0, 3.0]);
    let mut engine = open(&[&(corner() + STOREYS), &second]);
    let drawing = json!({"models": [0, 1], "options": with(plan(), json!({"hidden": [[1]]}))});
    let groups = ask(
        &mut engine,
        json!({"draw": {"figures": {"drawing": drawing}}}),
    );
    let elements: Vec<_> = groups
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|it| it.get("element"))
        .collect();
    assert_eq!(elements, [&json!([0, 2]), &json!([1, 1])]);
}

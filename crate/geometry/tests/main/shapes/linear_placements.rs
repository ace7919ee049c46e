//! What settles the orientation of an object on an alignment.

use super::alignments::{LINE, segment};
use super::*;

/// A post of 0.2 by 0.4 and 10 high, at 50 along curve #3. `parent` and `stated` are its
/// placement's other attributes.
fn post(schema: &str, curves: &str, parent: &str, stated: &str) -> Measurements {
    let relative =
        "IfcAxis2PlacementLinear(IfcPointByDistanceExpression(IFCLENGTHMEASURE(50),$,$,$,#3))";
    let element = format!(
        "#1=IfcColumn(ObjectPlacement=IfcLinearPlacement({parent},{relative},{stated}),{});",
        body(&extruded(&rectangle(0.2, 0.4), 10.0))
    );
    let text = step_text("IFC4X3_ADD2", &format!("{curves}{element}"));
    draw_text(&text.replace("IFC4X3_ADD2", schema))
        .clean()
        .measured(1)
}

/// A straight that runs north, and rises by `rise` in each 4.
fn gradient(id: u32, rise: f64) -> String {
    format!(
        "#{id}=IfcGradientCurve(({}),.F.,IfcCompositeCurve(({}),.F.));",
        segment(
            &format!("IfcAxis2Placement2D(P(0,0),D(4,{rise}))"),
            0.0,
            200.0,
            LINE
        ),
        segment("IfcAxis2Placement2D(P(0,0),D(0,1))", 0.0, 100.0, LINE),
    )
}

#[test]
fn a_draft_cant_curve_has_y_up() {
    let sleeper = draw_input("draft-cant-axis").clean().measured(68);
    assert_at(sleeper.min, [49.85, -1.3, 9.75], 1e-4);
    assert_at(sleeper.max, [50.15, 1.3, 9.95], 1e-4);

    // Each leans to the right, which is east, by 7 in 25.
    for (schema, axis) in [
        ("IFC4X3_RC4", "0,24,7"),
        ("IFC4X3", "0,24,7"),
        ("IFC4X3_ADD2", "0,-7,24"),
    ] {
        let cant = segment(
            &format!("IfcAxis2Placement3D(P(0,0,0),D({axis}),D(1,0,0))"),
            0.0,
            100.0,
            LINE,
        );
        let curves = format!(
            "{}#3=IfcSegmentedReferenceCurve(({cant}),.F.,#2);",
            gradient(2, 0.0)
        );
        assert_at(
            post(schema, &curves, "$", "$").centroid,
            [1.4, 50.0, 4.8],
            1e-4,
        );
    }
}

#[test]
fn a_stated_position_that_agrees_gives_the_orientation() {
    let mast = draw_input("mast-on-gradient").clean().measured(59);
    assert_at(mast.min, [49.9, -0.1, 12.0], 1e-4);
    assert_at(mast.max, [50.1, 0.1, 22.0], 1e-4);

    let parent = "IfcLocalPlacement($,At(1000,0,0))";
    for x in [0.002, 1000.002] {
        let stated = format!("IfcAxis2Placement3D(P({x},50,37.5),D(0,0,1),D(0,1,0))");
        let post = post("IFC4X3_ADD2", &gradient(3, 3.0), parent, &stated);
        assert_at(post.max, [1000.2, 50.1, 47.5], 1e-4);
    }
}

#[test]
fn a_stated_position_that_is_elsewhere_or_has_no_axes_is_passed_over() {
    for stated in [
        "IfcAxis2Placement3D(P(0,0,0),D(0,0,1),D(1,0,0))",
        "IfcAxis2Placement3D(P(0,51,37.5),D(0,0,1),D(0,1,0))",
        "At(0,50,37.5)",
    ] {
        let post = post("IFC4X3_ADD2", &gradient(3, 3.0), "$", stated);
        assert_at(post.centroid, [0.0, 47.0, 41.5], 1e-4);
    }
}

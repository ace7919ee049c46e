use super::*;
use std::f64::consts::{PI, SQRT_2};

/// What rounding a square corner to radius 1 takes from the area, and from the perimeter.
const CORNER_AREA: f64 = 1.0 - PI / 4.0;
const CORNER_LENGTH: f64 = 2.0 - PI / 2.0;

const FILLETED: f64 = 2e-3;

#[test]
fn rectangles() {
    check_profile(&rectangle(2.0, 3.0), 6.0, 10.0, EXACT);
    check_profile(
        "IfcRoundedRectangleProfileDef(.AREA.,$,$,4,3,1)",
        12.0 - 4.0 * CORNER_AREA,
        14.0 - 4.0 * CORNER_LENGTH,
        FILLETED,
    );
    check_profile(
        "IfcRectangleHollowProfileDef(.AREA.,$,$,4,3,0.5)",
        12.0 - 6.0,
        14.0 + 10.0,
        EXACT,
    );
    let rounded = "IfcRectangleHollowProfileDef(.AREA.,$,$,4,3,0.5,0.5,1)";
    check_profile(
        rounded,
        6.0 - 3.0 * CORNER_AREA,
        24.0 - 6.0 * CORNER_LENGTH,
        FILLETED,
    );
}

#[test]
fn circles_and_ellipses() {
    check_profile(
        "IfcCircleProfileDef(.AREA.,$,$,2)",
        4.0 * PI,
        4.0 * PI,
        FILLETED,
    );
    check_profile(
        "IfcCircleHollowProfileDef(.AREA.,$,$,2,0.5)",
        1.75 * PI,
        7.0 * PI,
        FILLETED,
    );
    // The perimeter is Ramanujan's.
    check_profile(
        "IfcEllipseProfileDef(.AREA.,$,$,2,1)",
        2.0 * PI,
        PI * (9.0 - 35f64.sqrt()),
        FILLETED,
    );
}

#[test]
fn a_rebar_gets_few_segments_and_a_silo_many() {
    let triangles = |radius: f64| {
        let solid = extruded(&format!("IfcCircleProfileDef(.AREA.,$,$,{radius})"), 1.0);
        draw("IFC4", &format!("#1=IfcMember({});", body(&solid)))
            .measured(1)
            .triangles
    };
    assert_eq!(triangles(0.006), 2 * 12 + 2 * 10);
    assert!(triangles(10.0) > 500);
}

#[test]
fn i_shapes() {
    check_profile(
        "IfcIShapeProfileDef(.AREA.,$,$,10,20,2,3)",
        60.0 + 28.0,
        76.0,
        EXACT,
    );
    let rounded = "IfcIShapeProfileDef(.AREA.,$,$,10,20,2,3,2,1)";
    check_profile(
        rounded,
        88.0 + (16.0 - 4.0) * CORNER_AREA,
        76.0 - 12.0 * CORNER_LENGTH,
        FILLETED,
    );
    // A slope of 1 in 10 about the quarter point leaves each half flange 2.95 thick at its own
    // middle.
    let sloped = format!(
        "IfcIShapeProfileDef(.AREA.,$,$,10,20,2,3,$,$,{})",
        0.1f64.atan()
    );
    check_profile(
        &sloped,
        40.0 + 16.0 * 2.95,
        20.0 + 4.0 * 2.75 + 16.0 * 1.01f64.sqrt() + 2.0 * 13.7,
        EXACT,
    );
    let uneven = "IfcAsymmetricIShapeProfileDef(.AREA.,$,$,10,20,2,3,$,6,1)";
    check_profile(uneven, 30.0 + 32.0 + 6.0, 68.0, EXACT);
    let older = extruded(
        "IfcAsymmetricIShapeProfileDef(.AREA.,$,$,10,20,2,3,$,6,1)",
        1.0,
    );
    check_in("IFC2X3", "", &older, Some(68.0), 136.0 + 68.0, EXACT);
}

#[test]
fn angles_tees_and_channels() {
    let angle = check_profile("IfcLShapeProfileDef(.AREA.,$,$,10,6,2)", 28.0, 32.0, EXACT);
    assert_at(angle.min, [-3.0, -5.0, 0.0], 1e-6);
    check_profile(
        "IfcLShapeProfileDef(.AREA.,$,$,10,6,2,2,1)",
        28.0 + 2.0 * CORNER_AREA,
        32.0 - 4.0 * CORNER_LENGTH,
        FILLETED,
    );
    check_profile(
        "IfcTShapeProfileDef(.AREA.,$,$,10,8,2,2)",
        32.0,
        36.0,
        EXACT,
    );
    check_profile(
        "IfcTShapeProfileDef(.AREA.,$,$,10,8,2,2,1,1,1)",
        32.0 - 2.0 * CORNER_AREA,
        36.0 - 6.0 * CORNER_LENGTH,
        FILLETED,
    );
    check_profile(
        "IfcUShapeProfileDef(.AREA.,$,$,10,6,1,2)",
        30.0,
        42.0,
        EXACT,
    );
    check_profile(
        "IfcUShapeProfileDef(.AREA.,$,$,10,6,1,2,2,1)",
        30.0 + 6.0 * CORNER_AREA,
        42.0 - 6.0 * CORNER_LENGTH,
        FILLETED,
    );
    check_profile(
        "IfcCShapeProfileDef(.AREA.,$,$,10,6,1,3)",
        10.0 + 8.0 + 6.0,
        50.0,
        EXACT,
    );
    check_profile(
        "IfcCShapeProfileDef(.AREA.,$,$,10,6,1,3,1)",
        24.0 - 12.0 * CORNER_AREA,
        50.0 - 12.0 * CORNER_LENGTH,
        FILLETED,
    );
    check_profile(
        "IfcZShapeProfileDef(.AREA.,$,$,10,5,2,1)",
        20.0 + 8.0,
        40.0,
        EXACT,
    );
}

#[test]
fn a_trapezium_is_centred_on_its_box() {
    let figures = check_profile(
        "IfcTrapeziumProfileDef(.AREA.,$,$,6,2,2,2)",
        8.0,
        8.0 + 4.0 * SQRT_2,
        EXACT,
    );
    assert_at(figures.min, [-3.0, -1.0, 0.0], 1e-6);
}

#[test]
fn crane_rails() {
    let rail = extruded(
        "IfcCraneRailFShapeProfileDef(.AREA.,$,$,12,6,$,2,4,2,1,3)",
        1.0,
    );
    let area = 6.0 + 8.0 + 10.0 + 8.0 + 12.0;
    check_in(
        "IFC2X3",
        "",
        &rail,
        Some(area),
        2.0 * area + 28.0 + 8.0 * SQRT_2,
        EXACT,
    );
    let rail = extruded(
        "IfcCraneRailAShapeProfileDef(.AREA.,$,$,12,10,$,6,2,4,2,6,1,3,5)",
        1.0,
    );
    let area = 10.0 + 16.0 + 8.0 + 6.0 + 8.0 + 12.0;
    check_in(
        "IFC2X3",
        "",
        &rail,
        Some(area),
        2.0 * area + 28.0 + 12.0 * SQRT_2,
        EXACT,
    );
}

#[test]
fn arbitrary_outlines_in_either_sense_closed_or_not() {
    for outline in ["0,0 4,0 4,3 0,0", "0,0 4,3 4,0", "0,0 4,0 4,0 4,3 0,0 0,0"] {
        check_profile(
            &format!(
                "IfcArbitraryClosedProfileDef(.AREA.,$,{})",
                polyline(outline)
            ),
            6.0,
            12.0,
            EXACT,
        );
    }
    let (outer, voids) = (
        polyline("0,0 6,0 6,3 0,3"),
        [polyline("1,1 2,1 2,2 1,2"), polyline("4,1 4,2 5,2 5,1")].join(","),
    );
    check_profile(
        &format!("IfcArbitraryProfileDefWithVoids(.AREA.,$,{outer},({voids}))"),
        16.0,
        26.0,
        EXACT,
    );
}

#[test]
fn open_and_centre_line_profiles() {
    let line = polyline("0,0 4,0 4,3");
    check_open_solid(
        &extruded(
            &format!("IfcArbitraryOpenProfileDef(.CURVE.,$,{line})"),
            2.0,
        ),
        14.0,
    );
    check_profile(
        &format!("IfcCenterLineProfileDef(.AREA.,$,{line},0.5)"),
        3.5,
        15.0,
        EXACT,
    );
    let cross = format!(
        "IfcOpenCrossProfileDef(.CURVE.,$,.T.,(3,4),(0,{}))",
        0.75f64.atan()
    );
    assert_at(
        check_open_solid(&extruded(&cross, 2.0), 16.0).max,
        [7.0, 3.0, 2.0],
        1e-6,
    );
}

#[test]
fn derived_mirrored_and_composite_profiles() {
    let operator = "IfcCartesianTransformationOperator2DnonUniform(D(0,1),$,P(5,0),2,3)";
    let derived = check_profile(
        &format!(
            "IfcDerivedProfileDef(.AREA.,$,{},{operator})",
            rectangle(1.0, 2.0)
        ),
        12.0,
        16.0,
        EXACT,
    );
    assert_at(derived.max, [8.0, 1.0, 2.0], 1e-6);

    let triangle = format!(
        "IfcArbitraryClosedProfileDef(.AREA.,$,{})",
        polyline("1,0 5,0 5,3")
    );
    let mirrored = format!("IfcMirroredProfileDef(.AREA.,$,{triangle},*)");
    assert_at(
        check_profile(&mirrored, 6.0, 12.0, EXACT).max,
        [-1.0, 3.0, 2.0],
        1e-6,
    );
    check_profile(
        &format!("IfcCompositeProfileDef(.AREA.,$,({triangle},{mirrored}))"),
        12.0,
        24.0,
        EXACT,
    );
}

#[test]
fn shared_profiles_that_multiply_are_cut_off() {
    let level = |id: u32| {
        format!(
            "#{id}=IfcCompositeProfileDef(.AREA.,$,(#{0},#{0}));",
            id + 1
        )
    };
    let records = format!(
        "{} #140={};",
        (100..140).map(level).collect::<String>(),
        rectangle(1.0, 1.0)
    );
    let drawn = draw(
        "IFC4",
        &format!("{records} #1=IfcMember({});", body(&extruded("#100", 1.0))),
    );
    assert!(
        drawn.problems[0]
            .message
            .contains("limit of work for one element's shapes"),
        "{:?}",
        drawn.problems
    );
}

#[test]
fn voids_may_touch_overlap_or_stray() {
    let square = |[left, bottom, right, top]: [u32; 4]| {
        polyline(&format!(
            "{left},{bottom} {right},{bottom} {right},{top} {left},{top} {left},{bottom}"
        ))
    };
    // Voids that only touch keep the sides where they meet.
    let cases: [(&[[u32; 4]], f64, f64); 8] = [
        (&[[1, 1, 2, 2]], 35.0, 28.0),
        (&[[2, 2, 3, 3], [3, 2, 4, 3]], 34.0, 32.0),
        (&[[2, 2, 4, 4], [3, 3, 5, 5]], 29.0, 36.0),
        (&[[2, 2, 4, 4], [2, 2, 4, 4]], 32.0, 32.0),
        (&[[2, 2, 6, 6], [3, 3, 4, 4]], 20.0, 40.0),
        (&[[6, 2, 8, 3]], 35.0, 26.0),
        (&[[8, 2, 9, 3]], 37.0, 28.0),
        (&[[0, 0, 8, 8]], 28.0, 56.0),
    ];
    for (voids, area, perimeter) in cases {
        let voids = voids
            .iter()
            .copied()
            .map(square)
            .collect::<Vec<_>>()
            .join(",");
        let profile = format!(
            "IfcArbitraryProfileDefWithVoids(.AREA.,$,{},({voids}))",
            square([1, 1, 7, 7])
        );
        check_profile(&profile, area, perimeter, EXACT);
    }
}

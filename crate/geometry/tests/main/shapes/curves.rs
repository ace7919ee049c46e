use super::*;
use std::f64::consts::PI;

const CIRCLE: &str = "IfcCircle(IfcAxis2Placement2D(P(0,0)),2)";

pub const DEGREES: &str =
    "IfcUnitAssignment((IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.),IfcConversionBasedUnit($,.PLANEANGLEUNIT.,'degree',
    IfcMeasureWithUnit(IFCPLANEANGLEMEASURE(0.017453292519943295),IfcSIUnit(*,.PLANEANGLEUNIT.,$,.RADIAN.)))));";

pub fn trimmed(basis: &str, from: f64, to: f64, sense: &str) -> String {
    format!(
        "IfcTrimmedCurve({basis},(IFCPARAMETERVALUE({from})),(IFCPARAMETERVALUE({to})),{sense},.PARAMETER.)"
    )
}

pub fn composite(parts: &[&str]) -> String {
    let segments: Vec<_> = parts
        .iter()
        .map(|part| format!("IfcCompositeCurveSegment(.CONTINUOUS.,.T.,{part})"))
        .collect();
    format!("IfcCompositeCurve(({}),.F.)", segments.join(","))
}

#[track_caller]
pub fn check_line(schema: &str, records: &str, curve: &str, length: f64, end: [f64; 3]) {
    let product = format!(
        "#1=IfcMember(Representation=IfcProductDefinitionShape(Representations=({})));",
        shape("Axis", curve)
    );
    let line = draw(schema, &format!("{records}{product}")).clean().line(1);
    assert_near(
        line.windows(2).map(|pair| pair[0].distance(pair[1])).sum(),
        length,
        2e-3,
    );
    assert_at(line[line.len() - 1], end, 1e-4);
}

fn area(curve: &str) -> String {
    format!("IfcArbitraryClosedProfileDef(.AREA.,$,{curve})")
}

#[test]
fn a_line_is_trimmed_in_multiples_of_its_vector() {
    check_line(
        "IFC4",
        "",
        &trimmed("IfcLine(P(1,0),IfcVector(D(3,4),10))", 0.5, 2.0, ".T."),
        15.0,
        [13.0, 16.0, 0.0],
    );
}

#[test]
fn the_sense_decides_which_way_round_a_conic() {
    check_line(
        "IFC4",
        "",
        &trimmed(CIRCLE, 0.0, PI / 2.0, ".T."),
        PI,
        [0.0, 2.0, 0.0],
    );
    check_line(
        "IFC4",
        "",
        &trimmed(CIRCLE, 0.0, PI / 2.0, ".F."),
        3.0 * PI,
        [0.0, 2.0, 0.0],
    );
    let by_points = format!("IfcTrimmedCurve({CIRCLE},(P(0,2)),(P(2,0)),.T.,.CARTESIAN.)");
    check_line("IFC4", "", &by_points, 3.0 * PI, [2.0, 0.0, 0.0]);
    let ellipse = trimmed(
        "IfcEllipse(IfcAxis2Placement2D(P(0,0)),2,1)",
        0.0,
        PI,
        ".T.",
    );
    check_line(
        "IFC4",
        "",
        &ellipse,
        PI * (9.0 - 35f64.sqrt()) / 2.0,
        [-2.0, 0.0, 0.0],
    );
}

#[test]
fn the_declared_unit_decides_an_angle_not_its_size() {
    check_line(
        "IFC4",
        "",
        &trimmed(CIRCLE, 2.0 * PI, 2.5 * PI, ".T."),
        PI,
        [0.0, 2.0, 0.0],
    );
    let end = 3f64.to_radians();
    check_line(
        "IFC4",
        DEGREES,
        &trimmed(CIRCLE, 0.0, 3.0, ".T."),
        2.0 * end,
        [2.0 * end.cos(), 2.0 * end.sin(), 0.0],
    );
}

#[test]
fn a_short_arc_stays_short_and_a_full_turn_full() {
    check_line(
        "IFC4",
        DEGREES,
        &trimmed(CIRCLE, 359.57, 0.0, ".T."),
        2.0 * 0.43f64.to_radians(),
        [2.0, 0.0, 0.0],
    );
    check_line(
        "IFC4",
        DEGREES,
        &trimmed(CIRCLE, 0.0, 360.0, ".T."),
        4.0 * PI,
        [2.0, 0.0, 0.0],
    );
    check_line(
        "IFC4",
        "",
        &trimmed(CIRCLE, 0.0, 2.0 * PI + 2e-5, ".T."),
        4.0 * PI,
        [2.0, 0.0, 0.0],
    );
}

#[test]
fn a_composite_curve_joins_up_whatever_its_senses_say() {
    for chord in ["-2,0 2,0", "2,0 -2,0"] {
        let half = composite(&[&polyline(chord), &trimmed(CIRCLE, 0.0, PI, ".T.")]);
        check_profile(&area(&half), 2.0 * PI, 2.0 * PI + 4.0, 2e-3);
    }
}

#[test]
fn indexed_curves_have_arcs() {
    let list = "IfcCartesianPointList2D(((2,0),(0,2),(-2,0),(-2,-1),(2,-1)))";
    let curve =
        format!("IfcIndexedPolyCurve({list},(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4,5,1))))");
    check_profile(&area(&curve), 2.0 * PI + 4.0, 2.0 * PI + 6.0, 2e-3);
    check_profile(
        &area(&format!("IfcIndexedPolyCurve({list})")),
        8.0,
        6.0 + 32f64.sqrt(),
        EXACT,
    );
}

#[test]
fn splines() {
    // A parabolic arch has two thirds of its box.
    let arch = format!(
        "IfcBSplineCurveWithKnots(2,({}),$,.F.,.F.,(3,3),(0,1))",
        points("-1,0 0,2 1,0")
    );
    let length = 5f64.sqrt() + 2f64.asinh() / 2.0;
    check_profile(
        &area(&composite(&[&arch, &polyline("1,0 -1,0")])),
        4.0 / 3.0,
        length + 2.0,
        3e-3,
    );
    check_line(
        "IFC2X3",
        "",
        &format!("IfcBezierCurve(2,({}))", points("-1,0 0,2 1,0")),
        length,
        [1.0, 0.0, 0.0],
    );
    let quarter = format!(
        "IfcRationalBSplineCurveWithKnots(2,({}),$,.F.,.F.,(3,3),(0,1),$,(1,{},1))",
        points("2,0 2,2 0,2"),
        0.5f64.sqrt()
    );
    check_line("IFC4", "", &quarter, PI, [0.0, 2.0, 0.0]);
}

#[test]
fn offset_curves_lie_to_the_left() {
    check_line(
        "IFC4",
        "",
        &format!("IfcOffsetCurve2D({},0.5)", trimmed(CIRCLE, 0.0, PI, ".T.")),
        1.5 * PI,
        [-1.5, 0.0, 0.0],
    );
    check_line(
        "IFC4",
        "",
        &format!("IfcOffsetCurve2D({},1)", polyline("0,0 4,0 4,3")),
        5.0,
        [3.0, 3.0, 0.0],
    );
    check_line(
        "IFC4",
        "",
        &format!(
            "IfcOffsetCurve3D({},1,.F.,D(0,1,0))",
            polyline("0,0,0 4,0,0")
        ),
        4.0,
        [4.0, 0.0, -1.0],
    );
}

#[test]
fn curves_on_surfaces() {
    let helix = format!(
        "IfcPcurve(IfcCylindricalSurface(At(0,0,0),2),{})",
        polyline(&format!("0,0 {},3", 2.0 * PI))
    );
    let length = (4.0 * PI).hypot(3.0);
    check_line("IFC4", "", &helix, length, [2.0, 0.0, 3.0]);
    check_line(
        "IFC4",
        "",
        &format!("IfcSurfaceCurve({helix},({helix}),.CURVE3D.)"),
        length,
        [2.0, 0.0, 3.0],
    );
}

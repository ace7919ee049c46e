use super::curves::check_line;
use super::placements::check_box;
use super::*;
use std::f64::consts::PI;

const SCHEMA: &str = "IFC4X3_ADD2";
pub const ORIGIN: &str = "IfcAxis2Placement2D(P(0,0))";
pub const LINE: &str = "IfcLine(P(0,0),IfcVector(D(1,0),1))";

pub fn segment(placement: &str, start: f64, length: f64, parent: &str) -> String {
    format!(
        "IfcCurveSegment(.CONTINUOUS.,{placement},IFCLENGTHMEASURE({start}),IFCLENGTHMEASURE({length}),{parent})"
    )
}

/// Where a curve of this curvature ends, by many small steps.
fn end_of(length: f64, curvature: impl Fn(f64) -> f64) -> [f64; 3] {
    let (step, mut heading, mut end) = (length / 20_000.0, 0.0f64, [0.0; 3]);
    for place in 0..20_000 {
        let turn = curvature((f64::from(place) + 0.5) * step) * step;
        end = [
            end[0] + (heading + turn / 2.0).cos() * step,
            end[1] + (heading + turn / 2.0).sin() * step,
            0.0,
        ];
        heading += turn;
    }
    end
}

fn check_parent(parent: &str, start: f64, curvature: impl Fn(f64) -> f64) {
    let curve = format!(
        "IfcCompositeCurve(({}),.F.)",
        segment(ORIGIN, start, 100.0, parent)
    );
    check_line(
        SCHEMA,
        "",
        &curve,
        100.0,
        end_of(100.0, |s| curvature(start + s)),
    );
}

#[test]
fn a_segment_sets_out_from_its_placement_whichever_way_its_parent_runs() {
    let (placement, circle) = (
        "IfcAxis2Placement2D(P(10,0),D(0,1))",
        "IfcCircle(IfcAxis2Placement2D(P(7,7)),100)",
    );
    check_line(
        SCHEMA,
        "",
        &segment(placement, 30.0, 50.0 * PI, circle),
        50.0 * PI,
        [-90.0, 100.0, 0.0],
    );
    check_line(
        SCHEMA,
        "",
        &segment(placement, 30.0, -50.0 * PI, circle),
        50.0 * PI,
        [110.0, 100.0, 0.0],
    );
}

#[test]
fn spirals_have_the_curvature_that_the_standard_gives_them() {
    check_parent(&format!("IfcClothoid({ORIGIN},150)"), 0.0, |s| s / 22_500.0);
    check_parent(&format!("IfcClothoid({ORIGIN},-150)"), -100.0, |s| {
        -s / 22_500.0
    });
    check_parent(
        &format!("IfcSecondOrderPolynomialSpiral({ORIGIN},120,$,-500)"),
        0.0,
        |s| s * s / 120f64.powi(3) - 0.002,
    );
    check_parent(
        &format!("IfcThirdOrderPolynomialSpiral({ORIGIN},-110,100)"),
        0.0,
        |s| s * s / 1e6 - s.powi(3) / 110f64.powi(4),
    );
    check_parent(
        &format!("IfcSeventhOrderPolynomialSpiral({ORIGIN},105)"),
        0.0,
        |s| s.powi(7) / 105f64.powi(8),
    );
    check_parent(&format!("IfcCosineSpiral({ORIGIN},-400,400)"), 0.0, |s| {
        (1.0 - (PI * s / 100.0).cos()) / 400.0
    });
    check_parent(&format!("IfcSineSpiral({ORIGIN},-900,150)"), 0.0, |s| {
        s / 22_500.0 - (PI * s / 50.0).sin() / 900.0
    });
}

#[test]
fn a_polynomial_is_measured_along_its_length() {
    let length = 5f64.sqrt() / 2.0 + 2f64.asinh() / 4.0;
    check_line(
        SCHEMA,
        "",
        &segment(
            ORIGIN,
            0.0,
            length,
            &format!("IfcPolynomialCurve({ORIGIN},(0,1),(0,0,1))"),
        ),
        length,
        [1.0, 1.0, 0.0],
    );
}

/// #2 runs north for 100. #3 lifts it: level at 10 for 50, then a parabola. #4 cants that, evenly
/// up to a quarter turn.
fn track() -> String {
    let parabola = format!("IfcPolynomialCurve({ORIGIN},(0,1),(0,0,0.001))");
    let heights = [
        segment("IfcAxis2Placement2D(P(0,10))", 0.0, 50.0, LINE),
        segment("IfcAxis2Placement2D(P(50,10))", 0.0, 50.1, &parabola),
    ];
    format!(
        "#2=IfcCompositeCurve(({}),.F.); #3=IfcGradientCurve(({}),.F.,#2);
         #4=IfcSegmentedReferenceCurve(({}),.F.,#3,IfcAxis2Placement3D(P(40,2,0),D(0,-1,0),D(1,0,0)));",
        segment("IfcAxis2Placement2D(P(0,0),D(0,1))", 0.0, 100.0, LINE),
        heights.join(","),
        segment("At(0,0,0)", 0.0, 40.0, &format!("IfcClothoid({ORIGIN},100)")),
    )
}

fn linear(curve: u32, distance: f64, offsets: &str) -> String {
    format!(
        "IfcLinearPlacement($,IfcAxis2PlacementLinear(IfcPointByDistanceExpression(IFCLENGTHMEASURE({distance}),{offsets},#{curve})))"
    )
}

#[test]
fn a_gradient_lifts_the_plan() {
    check_line(SCHEMA, &track(), "#3", 100.083, [0.0, 100.0, 12.5]);
}

#[test]
fn a_linear_placement_is_at_its_station_with_its_offsets_and_cant() {
    check_box(
        SCHEMA,
        &track(),
        &linear(3, 20.0, "5,1,2"),
        [-7.0, 22.0, 11.0],
        [-5.0, 23.0, 14.0],
    );
    check_box(
        SCHEMA,
        &track(),
        &linear(4, 45.0, "$,$,$"),
        [0.0, 45.0, 12.0],
        [3.0, 46.0, 14.0],
    );
}

#[test]
fn a_derived_reference_turns_with_the_cant_and_a_fixed_one_does_not() {
    let swept = |class: &str| {
        let solid = format!(
            "{class}({},$,#4,IFCLENGTHMEASURE(41),IFCLENGTHMEASURE(49),D(0,0,1))",
            rectangle(1.0, 4.0)
        );
        check_in(SCHEMA, &track(), &solid, Some(32.0), 88.0, EXACT).max
    };
    assert_at(
        swept("IfcFixedReferenceSweptAreaSolid"),
        [2.0, 49.0, 12.5],
        1e-4,
    );
    assert_at(
        swept("IfcDirectrixDerivedReferenceSweptAreaSolid"),
        [0.5, 49.0, 14.0],
        1e-4,
    );
}

#[test]
fn a_curve_is_offset_by_distances() {
    let offset = |distance: u32, left: u32| {
        format!("IfcPointByDistanceExpression(IFCLENGTHMEASURE({distance}),{left},$,$,#2)")
    };
    let curve = format!(
        "IfcOffsetCurveByDistances(#2,({},{}))",
        offset(20, 0),
        offset(60, 30)
    );
    check_line(SCHEMA, &track(), &curve, 110.0, [-30.0, 100.0, 0.0]);
}

/// The line of an alignment that has these design parameters in its horizontal, vertical and cant
/// layouts.
fn designed(layouts: [&[&str]; 3]) -> Vec<glam::DVec3> {
    let mut records = "#1=IfcAlignment(); #2=IfcAlignmentHorizontal(); #3=IfcAlignmentVertical();
        #4=IfcAlignmentCant(RailHeadDistance=1.5); IfcRelNests(RelatingObject=#1,RelatedObjects=(#2,#3,#4));"
        .to_string();
    for (layout, owner) in layouts.iter().zip(2..) {
        let segments: Vec<_> = layout
            .iter()
            .map(|one| format!("IfcAlignmentSegment(DesignParameters={one})"))
            .collect();
        records += &format!(
            "IfcRelNests(RelatingObject=#{owner},RelatedObjects=({}));",
            segments.join(",")
        );
    }
    draw(SCHEMA, &records).clean().line(1)
}

#[test]
fn a_viennese_bend_swings_out_by_its_cant() {
    let plan = "IfcAlignmentHorizontalSegment($,$,P(0,0),0,0,200,100,1.8,.VIENNESEBEND.)";
    let line = designed([
        &[plan],
        &[],
        &["IfcAlignmentCantSegment($,$,0,100,0,0,0,0.15,.VIENNESEBEND.)"],
    ]);
    let eased = |s: f64| (s / 100.0).powi(4) * (35.0 - 0.84 * s + 7e-3 * s * s - 2e-5 * s.powi(3));
    let second_derivative = |s: f64| (eased(s + 0.01) - 2.0 * eased(s) + eased(s - 0.01)) * 1e4;
    assert_at(
        line[line.len() - 1],
        end_of(100.0, |s| {
            eased(s) / 200.0 - 1.8 * 0.1 * second_derivative(s)
        }),
        1e-4,
    );
}

#[test]
fn a_vertical_clothoid_sets_out_with_the_curvature_before_it() {
    // The curvature grows evenly to 1/500 in 50 m, and falls to nothing in 50 more.
    let curvature = |s: f64| (50.0 - (s - 50.0).abs()) / 25_000.0;
    let ([middle, rise, _], [end, height, _]) = (end_of(50.0, curvature), end_of(100.0, curvature));
    let (steep, steeper) = (0.05f64.tan(), 0.1f64.tan());
    let first = format!("IfcAlignmentVerticalSegment($,$,0,{middle},0,0,{steep},$,.CLOTHOID.)");
    let second = format!(
        "IfcAlignmentVerticalSegment($,$,{middle},{},{rise},{steep},{steeper},$,.CLOTHOID.)",
        end - middle
    );
    let line = designed([
        &["IfcAlignmentHorizontalSegment($,$,P(0,0),0,0,0,100,$,.LINE.)"],
        &[&first, &second],
        &[],
    ]);
    assert_at(line[line.len() - 1], [end, 0.0, height], 1e-4);
}

#[test]
fn an_alignment_with_no_shape_is_drawn_from_its_design() {
    type Easing = fn(f64) -> f64;
    let easings: [(&str, Easing); 7] = [
        ("LINE", |_| 0.0),
        ("CLOTHOID", |x| x),
        ("BLOSSCURVE", |x| x * x * (3.0 - 2.0 * x)),
        ("COSINECURVE", |x| (1.0 - (PI * x).cos()) / 2.0),
        ("SINECURVE", |x| x - (2.0 * PI * x).sin() / (2.0 * PI)),
        ("HELMERTCURVE", |x| {
            if x < 0.5 {
                2.0 * x * x
            } else {
                1.0 - 2.0 * (1.0 - x).powi(2)
            }
        }),
        ("VIENNESEBEND", |x| {
            x.powi(4) * (35.0 - 84.0 * x + 70.0 * x * x - 20.0 * x.powi(3))
        }),
    ];
    for (kind, easing) in easings {
        let plan = format!("IfcAlignmentHorizontalSegment($,$,P(0,0),0,0,-200,100,$,.{kind}.)");
        let line = designed([
            &[&plan],
            &["IfcAlignmentVerticalSegment($,$,0,100,5,0.02,0.06,$,.PARABOLICARC.)"],
            &[],
        ]);
        let [x, y, _] = end_of(100.0, |s| -easing(s / 100.0) / 200.0);
        assert_at(line[line.len() - 1], [x, y, 9.0], 1e-4);
    }
}

#[test]
fn the_forms_of_ifc4x1() {
    let plan = [
        "IfcLineSegment2D(P(0,0),0,50)".to_string(),
        format!("IfcCircularArcSegment2D(P(50,0),0,{},100,.F.)", 50.0 * PI),
    ];
    let plan = plan
        .map(|curve| format!("IfcAlignment2DHorizontalSegment(CurveGeometry={curve})"))
        .join(",");
    let heights = "IfcAlignment2DVerSegLine($,$,$,0,100,5,0),IfcAlignment2DVerSegParabolicArc($,$,$,100,200,5,0,5000,.T.)";
    let records = format!(
        "#2=IfcAlignmentCurve(IfcAlignment2DHorizontal($,({plan})),IfcAlignment2DVertical(({heights})));
         #3=IfcAlignment(ObjectPlacement=IfcLocalPlacement($,At(1000,0,0)),Axis=#2);"
    );
    let line = draw("IFC4X1", &records).clean().line(3);
    assert_at(
        line[line.len() - 1],
        [1150.0, -100.0, 5.0 - (50.0 * PI - 50.0).powi(2) / 10_000.0],
        1e-4,
    );
    check_box(
        "IFC4X1",
        &records,
        "IfcLinearPlacement(#2,IfcDistanceExpression(20,3,1))",
        [1020.0, 3.0, 6.0],
        [1021.0, 5.0, 9.0],
    );

    let transition = "IfcTransitionCurveSegment2D(P(0,0),0,100,$,200,.T.,.T.,.CLOTHOIDCURVE.)";
    check_line(
        "IFC4X1",
        "",
        transition,
        100.0,
        end_of(100.0, |s| s / 20_000.0),
    );
}

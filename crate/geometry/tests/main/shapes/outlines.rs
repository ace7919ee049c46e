//! Outlines that are out of order, go over themselves again, or cross themselves.

use super::*;
use std::f64::consts::{PI, SQRT_2};

fn closed(corners: &str) -> String {
    format!(
        "IfcArbitraryClosedProfileDef(.AREA.,$,{})",
        polyline(corners)
    )
}

fn composite(curves: &[String]) -> String {
    let segments: Vec<_> = curves
        .iter()
        .map(|curve| format!("IfcCompositeCurveSegment(.CONTINUOUS.,.T.,{curve})"))
        .collect();
    format!("IfcCompositeCurve(({}),.F.)", segments.join(","))
}

#[test]
fn shuffled_segments_are_joined_by_their_ends() {
    draw_input("composite-out-of-order")
        .clean()
        .check(59, 3.0, 19.0);

    // Half a disc on a rectangle. One side is also listed backwards.
    let arc = "IfcTrimmedCurve(IfcCircle(IfcAxis2Placement2D(P(1,1)),1),(P(2,1)),(P(0,1)),.T.,.CARTESIAN.)";
    let curve = composite(&[
        polyline("0,0 2,0"),
        arc.into(),
        polyline("0,0 0,1"),
        polyline("2,0 2,1"),
    ]);
    check_profile(
        &format!("IfcArbitraryClosedProfileDef(.AREA.,$,{curve})"),
        2.0 + PI / 2.0,
        4.0 + PI,
        CURVED,
    );
}

#[test]
fn shuffled_indexed_segments_are_joined_too() {
    let curve = "IfcIndexedPolyCurve(IfcCartesianPointList2D(((0,0),(3,0),(3,1),(0,1))),
        (IFCLINEINDEX((1,2)),IFCLINEINDEX((3,4)),IFCLINEINDEX((2,3)),IFCLINEINDEX((4,1))))";
    check_profile(
        &format!("IfcArbitraryClosedProfileDef(.AREA.,$,{curve})"),
        3.0,
        8.0,
        EXACT,
    );
}

#[test]
fn a_shuffled_directrix_may_start_in_its_middle() {
    let curve = composite(&[
        polyline("2,0,0 2,3,0"),
        polyline("2,3,0 2,3,4"),
        polyline("0,0,0 2,0,0"),
    ]);
    let area = PI * 0.2 * 0.2;
    check_solid(
        &format!("IfcSweptDiskSolid({curve},0.2)"),
        9.0 * area,
        9.0 * 2.0 * PI * 0.2 + 2.0 * area,
        CURVED,
    );
}

#[test]
fn the_shuffled_edges_of_a_loop_are_joined() {
    let vertices =
        "#1=IfcVertexPoint(P(0,0,0)); #2=IfcVertexPoint(P(3,0,0)); #3=IfcVertexPoint(P(3,2,0));
        #4=IfcVertexPoint(P(1,2,0)); #5=IfcVertexPoint(P(0,1,0));";
    let edges = [(1, 2), (4, 5), (2, 3), (5, 1), (3, 4)]
        .map(|(from, to)| format!("IfcOrientedEdge(*,*,IfcEdge(#{from},#{to}),.T.)"));
    let face = format!(
        "IfcFace((IfcFaceOuterBound(IfcEdgeLoop(({})),.T.)))",
        edges.join(",")
    );
    check_in("IFC4", vertices, &face, None, 5.5, EXACT);
}

#[test]
fn an_outline_that_goes_over_its_start_again_counts_once() {
    draw_input("retraced-outline").clean().check(36, 2.0, 10.0);
    // An L that runs on for three more sides, and a square that is gone round twice.
    check_profile(
        &closed("4,0 4,1 1,1 1,3 0,3 0,0 4,0 4,1 1,1 1,3"),
        6.0,
        14.0,
        EXACT,
    );
    check_profile(
        &closed("0,0 1,0 1,1 0,1 0,0 1,0 1,1 0,1 0,0"),
        1.0,
        4.0,
        EXACT,
    );
}

#[test]
fn bridges_and_spikes_of_no_width_leave_no_sheets() {
    let keyhole = "0,0 4,0 4,4 0,4 0,0 1,1 1,3 3,3 3,1 1,1 0,0";
    check_profile(&closed(keyhole), 12.0, 24.0, EXACT);
    let islands = "0,0 1,0 3,0 4,0 4,1 3,1 3,0 1,0 1,1 0,1";
    check_profile(&closed(islands), 2.0, 8.0, EXACT);
    let back_and_forth = "0,0 2,0 1,0 3,0 3,1 1,1 1,0.5 1,1 0,1";
    check_profile(&closed(back_and_forth), 3.0, 8.0, EXACT);
}

#[test]
fn a_void_with_a_spike_is_mended_too() {
    let profile = format!(
        "IfcArbitraryProfileDefWithVoids(.AREA.,$,{},({}))",
        polyline("0,0 4,0 4,4 0,4 0,0"),
        polyline("1,1 2,1 3,1 2,1 2,2 1,2 1,1")
    );
    check_profile(&profile, 15.0, 20.0, EXACT);
}

#[test]
fn an_outline_that_crosses_itself_gives_all_that_it_goes_round() {
    let drawn = draw_input("self-crossing-profile");
    drawn.check(39, 2.0, 8.0 + 4.0 * SQRT_2);
    drawn.check(56, 8.00005, 28.0001 + 0.02 + 0.01 * SQRT_2);
    drawn.check(74, 8.0, 28.0);
    assert_at(drawn.measured(74).max, [4.0, 2.0, 1.0], EXACT);
    assert_eq!(drawn.codes(), [(Some(39), "profile-filled-in")]);

    // Three lobes in a row: two triangles and a diamond.
    let zigzag = extruded(&closed("0,0 2,2 4,0 4,2 2,0 0,2"), 1.0);
    let drawn = draw("IFC4", &format!("#1=IfcWall({});", body(&zigzag)));
    drawn.check(1, 4.0, 12.0 + 8.0 * SQRT_2);
}

#[test]
fn shuffled_curve_segments_are_joined_too() {
    let side = |start: &str, heading: &str, length| {
        super::alignments::segment(
            &format!("IfcAxis2Placement2D(P({start}),D({heading}))"),
            0.0,
            length,
            super::alignments::LINE,
        )
    };
    let sides = [
        side("0,0", "1,0", 3.0),
        side("3,1", "-1,0", 3.0),
        side("3,0", "0,1", 1.0),
        side("0,1", "0,-1", 1.0),
    ];
    let curve = format!("IfcCompositeCurve(({}),.F.)", sides.join(","));
    check_profile(
        &format!("IfcArbitraryClosedProfileDef(.AREA.,$,{curve})"),
        3.0,
        8.0,
        EXACT,
    );
}

#[test]
fn an_outline_that_tapers_into_a_copy_of_itself_is_mended() {
    let spiked = format!("#2={};", closed("-1,-1 1,-1 3,-1 1,-1 1,1 -1,1"));
    let halved =
        "IfcDerivedProfileDef(.AREA.,$,#2,IfcCartesianTransformationOperator2D($,$,P(0,0),0.5))";
    let frustum = format!("IfcExtrudedAreaSolidTapered(#2,$,D(0,0,1),1.2,{halved})");
    check_in("IFC4", &spiked, &frustum, Some(2.8), 5.0 + 6.0 * 1.3, EXACT);
}

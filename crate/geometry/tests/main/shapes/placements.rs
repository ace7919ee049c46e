use super::*;

/// From the origin to (1, 2, 3).
pub fn marker() -> String {
    body(&block([0.0; 3], [1.0, 2.0, 3.0]))
}

#[track_caller]
pub fn check_box(schema: &str, records: &str, placement: &str, min: [f64; 3], max: [f64; 3]) {
    let figures = draw(
        schema,
        &format!(
            "{records} #1=IfcMember(ObjectPlacement={placement},{});",
            marker()
        ),
    )
    .clean()
    .measured(1);
    assert_at(figures.min, min, 1e-4);
    assert_at(figures.max, max, 1e-4);
}

fn check_axes(axes: &str, min: [f64; 3], max: [f64; 3]) {
    check_box(
        "IFC4",
        "",
        &format!("IfcLocalPlacement($,IfcAxis2Placement3D(P(0,0,0),{axes}))"),
        min,
        max,
    );
}

#[test]
fn axes_are_built_as_the_standards_functions_say() {
    check_axes("D(0,0,2),D(0,3,7)", [-2.0, 0.0, 0.0], [0.0, 1.0, 3.0]);
    check_axes("D(1,0,0),$", [0.0; 3], [3.0, 1.0, 2.0]);
    check_box(
        "IFC4",
        "",
        "IfcLocalPlacement($,IfcAxis2Placement2D(P(5,0),D(0,1)))",
        [3.0, 0.0, 0.0],
        [5.0, 1.0, 3.0],
    );
}

#[test]
fn a_zero_or_parallel_direction_counts_as_not_given() {
    check_axes("D(0,0,0),D(0,0,0)", [0.0; 3], [1.0, 2.0, 3.0]);
    check_axes("D(0,0,1),D(0,0,-1)", [0.0; 3], [1.0, 2.0, 3.0]);
}

#[test]
fn placements_nest() {
    let parent = "IfcLocalPlacement($,IfcAxis2Placement3D(P(10,0,0),D(0,0,1),D(0,1,0)))";
    check_box(
        "IFC4",
        "",
        &format!("IfcLocalPlacement({parent},At(5,0,1))"),
        [8.0, 5.0, 1.0],
        [10.0, 6.0, 4.0],
    );
}

#[test]
fn a_broken_placement_is_reported_and_the_rest_of_the_chain_holds() {
    let drawn = draw(
        "IFC4",
        &format!(
            "#1=IfcMember(ObjectPlacement=IfcLocalPlacement(#77,At(5,0,0)),{});",
            marker()
        ),
    );
    assert_at(drawn.measured(1).min, [5.0, 0.0, 0.0], 1e-6);
    assert!(drawn.problems[0].message.contains("#77"));
}

#[test]
fn lengths_are_metres_whatever_the_files_unit() {
    let inch = "IfcConversionBasedUnit($,.LENGTHUNIT.,'inch',IfcMeasureWithUnit(IFCLENGTHMEASURE(25.4),IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.)))";
    let foot = format!(
        "IfcConversionBasedUnit($,.LENGTHUNIT.,'foot',IfcMeasureWithUnit(IFCLENGTHMEASURE(12),{inch}))"
    );
    for (unit, metres) in [
        ("IfcSIUnit(*,.LENGTHUNIT.,.CENTI.,.METRE.)", 0.01),
        (inch, 0.0254),
        (&foot, 0.3048),
    ] {
        let (min, max) = (
            [10.0 * metres, 0.0, 0.0],
            [11.0, 2.0, 3.0].map(|length| length * metres),
        );
        check_box(
            "IFC4",
            &format!("IfcUnitAssignment(({unit}));"),
            "IfcLocalPlacement($,At(10,0,0))",
            min,
            max,
        );
    }
}

#[test]
fn map_coordinates_in_the_vertices_do_not_jitter() {
    let outline = polyline("500000.001,5000000.001 500000.003,5000000.001 500000.001,5000000.004");
    let solid = extruded(
        &format!("IfcArbitraryClosedProfileDef(.AREA.,$,{outline})"),
        1.0,
    );
    let figures = draw("IFC4", &format!("#1=IfcMember({});", body(&solid)))
        .clean()
        .measured(1);
    assert_at(figures.max, [500_000.003, 5_000_000.004, 1.0], 1e-7);
    assert_near(figures.volume.unwrap(), 3e-6, 1e-5);
}

#[test]
fn a_mapped_item_applies_its_origin_and_then_its_target() {
    let map = format!(
        "IfcRepresentationMap(At(1,0,0),{})",
        shape("Body", &block([0.0; 3], [1.0; 3]))
    );
    let item = format!(
        "IfcMappedItem({map},IfcCartesianTransformationOperator3DnonUniform(D(0,1,0),D(1,0,0),P(0,0,5),2,$,3,4))"
    );
    let figures = check_solid(&item, 24.0, 52.0, EXACT);
    assert_at(figures.min, [0.0, 2.0, 5.0], 1e-6);
    assert_at(figures.max, [3.0, 4.0, 9.0], 1e-6);
}

#[test]
fn a_grid_placement_stands_at_the_crossing_of_the_offset_axes() {
    let grid = format!(
        "#2=IfcGridAxis('A',{},.T.); #3=IfcGridAxis('1',{},.T.); #4=IfcGridAxis('R',IfcCircle(IfcAxis2Placement2D(P(0,0)),5),.T.);
         IfcGrid(ObjectPlacement=IfcLocalPlacement($,At(100,0,0)),UAxes=(#2),VAxes=(#3,#4));",
        polyline("0,4 20,4"),
        polyline("7,0 7,20")
    );
    let crossing = "IfcVirtualGridIntersection((#2,#3),(1,2,3))";
    check_box(
        "IFC4",
        &grid,
        &format!("IfcGridPlacement({crossing})"),
        [105.0, 5.0, 3.0],
        [106.0, 7.0, 6.0],
    );
    check_box(
        "IFC4",
        &grid,
        &format!("IfcGridPlacement({crossing},D(0,1))"),
        [103.0, 5.0, 3.0],
        [105.0, 6.0, 6.0],
    );
    let on_circle = "IfcGridPlacement(IfcVirtualGridIntersection((#2,#4),(0,0)))";
    let x = draw(
        "IFC4",
        &format!(
            "{grid} #1=IfcMember(ObjectPlacement={on_circle},{});",
            marker()
        ),
    )
    .measured(1)
    .min[0];
    assert_near((x - 100.0).abs(), 3.0, 1e-6);
}

use super::curves::{DEGREES, composite, trimmed};
use super::*;
use std::f64::consts::PI;

const AXIS: &str = "IfcAxis1Placement(P(-3,0,0),D(0,1,0))";

fn quarter_circle() -> String {
    trimmed("IfcCircle(At(0,0,0),5)", 0.0, PI / 2.0, ".T.")
}

#[test]
fn extrusions_may_lean_or_go_down() {
    let leaning = format!("IfcExtrudedAreaSolid({},$,D(3,0,4),5)", rectangle(2.0, 1.0));
    check_solid(&leaning, 8.0, 4.0 + 16.0 + 10.0, EXACT);
    check_solid(
        &format!(
            "IfcExtrudedAreaSolid({},$,D(0,0,-1),3)",
            rectangle(2.0, 1.0)
        ),
        6.0,
        22.0,
        EXACT,
    );
}

#[test]
fn tapered_extrusions() {
    let frustum = format!(
        "IfcExtrudedAreaSolidTapered({},$,D(0,0,1),4,{})",
        rectangle(8.0, 8.0),
        rectangle(2.0, 2.0)
    );
    check_solid(
        &frustum,
        4.0 * (64.0 + 16.0 + 4.0) / 3.0,
        68.0 + 100.0,
        EXACT,
    );
    let cone = "IfcExtrudedAreaSolidTapered(IfcCircleProfileDef(.AREA.,$,$,4),$,D(0,0,1),4,IfcCircleProfileDef(.AREA.,$,$,1))";
    check_solid(cone, 28.0 * PI, 42.0 * PI, CURVED);
}

/// By Pappus's theorems.
#[test]
fn revolutions() {
    let revolved = |angle: f64| {
        format!(
            "IfcRevolvedAreaSolid({},$,{AXIS},{angle})",
            rectangle(2.0, 1.0)
        )
    };
    check_solid(&revolved(2.0 * PI), 12.0 * PI, 36.0 * PI, 2e-3);
    check_solid(&revolved(-PI / 2.0), 3.0 * PI, 9.0 * PI + 4.0, 2e-3);
    let angle = 25.35f64.to_radians();
    check_in(
        "IFC4",
        DEGREES,
        &revolved(25.35),
        Some(6.0 * angle),
        18.0 * angle + 4.0,
        2e-3,
    );
    let touching = format!(
        "IfcRevolvedAreaSolid({},$,IfcAxis1Placement(P(-1,0,0),D(0,1,0)),{})",
        rectangle(2.0, 1.0),
        2.0 * PI
    );
    check_solid(&touching, 4.0 * PI, 12.0 * PI, 2e-3);
    let tapered = format!(
        "IfcRevolvedAreaSolidTapered({},$,{AXIS},{PI},{})",
        rectangle(2.0, 1.0),
        rectangle(2.0, 2.0)
    );
    check_solid(&tapered, 9.0 * PI, 21.0 * PI + 6.0, 3e-3);
}

#[test]
fn swept_disks() {
    let bent = polyline("0,0,0 4,0,0 4,3,0 4,3,3");
    let disk = |rest: &str| format!("IfcSweptDiskSolid({bent},0.5,{rest})");
    check_solid(&disk("$"), 2.5 * PI, 10.5 * PI, CURVED);
    check_solid(&disk("0.3"), 1.6 * PI, 16.32 * PI, CURVED);
    check_solid(&disk("$,0.5,2"), 1.25 * PI, 5.5 * PI, CURVED);
    check_solid(
        "IfcSweptDiskSolid(IfcCircle(At(0,0,0),3),0.5)",
        1.5 * PI * PI,
        6.0 * PI * PI,
        CURVED,
    );
    let length = 10.0 - 2.0 * (2.0 - PI / 2.0);
    check_solid(
        &format!("IfcSweptDiskSolidPolygonal({bent},0.5,$,$,$,1)"),
        length * PI / 4.0,
        (length + 0.5) * PI,
        CURVED,
    );
}

#[test]
fn an_end_parameter_of_one_means_the_whole_bar() {
    let bar = composite(&[&polyline("5,-4,0 5,0,0"), &quarter_circle()]);
    let length = 4.0 + 2.5 * PI;
    check_solid(
        &format!("IfcSweptDiskSolid({bar},0.5,$,0,1)"),
        length * PI / 4.0,
        (length + 0.5) * PI,
        CURVED,
    );
}

#[test]
fn the_profiles_x_axis_follows_the_reference() {
    let (profile, path) = (rectangle(2.0, 1.0), quarter_circle());
    for (reference, top) in [
        (
            format!("IfcFixedReferenceSweptAreaSolid({profile},$,{path},$,$,D(0,0,1))"),
            1.0,
        ),
        (
            format!("IfcSurfaceCurveSweptAreaSolid({profile},$,{path},$,$,IfcPlane(At(0,0,0)))"),
            1.0,
        ),
        (
            format!(
                "IfcSurfaceCurveSweptAreaSolid({profile},$,{path},$,$,IfcCylindricalSurface(At(0,0,0),5))"
            ),
            0.5,
        ),
    ] {
        assert_near(
            check_solid(&reference, 5.0 * PI, 15.0 * PI + 4.0, 2e-3).max[2],
            top,
            EXACT,
        );
    }
}

#[test]
fn a_profile_changes_sides_only_if_it_would_fold_through_itself() {
    // The cylinder's normal points away from its axis. Each case gives the radius at which the
    // profile's middle runs.
    for (offset, radius) in [(2.0, 7.0), (-2.0, 3.0), (-7.0, 12.0)] {
        let profile =
            format!("IfcRectangleProfileDef(.AREA.,$,IfcAxis2Placement2D(P({offset},0)),2,1)");
        let (path, surface) = (quarter_circle(), "IfcCylindricalSurface(At(0,0,0),5)");
        let elbow = format!("IfcSurfaceCurveSweptAreaSolid({profile},$,{path},$,$,{surface})");
        let figures = check_solid(&elbow, radius * PI, 3.0 * radius * PI + 4.0, 2e-3);
        assert_at(figures.max, [radius + 1.0, radius + 1.0, 0.5], 2e-3);
    }
}

#[test]
fn a_closed_directrix_is_mitred_all_round() {
    let frame = format!(
        "IfcFixedReferenceSweptAreaSolid({},$,{},$,$,D(0,0,1))",
        rectangle(2.0, 1.0),
        polyline("0,0,0 5,0,0 5,5,0 0,5,0 0,0,0")
    );
    check_solid(&frame, 40.0, 120.0, EXACT);
}

#[test]
fn a_sectioned_spine_passes_through_its_sections() {
    let spine = composite(&[&polyline("0,0,0 0,0,4")]);
    let solid = format!(
        "IfcSectionedSpine({spine},({},{}),(At(0,0,0),At(0,0,4)))",
        rectangle(8.0, 8.0),
        rectangle(2.0, 2.0)
    );
    check_solid(&solid, 112.0, 168.0, EXACT);
}

fn station(distance: f64) -> String {
    format!(
        "IfcAxis2PlacementLinear(IfcPointByDistanceExpression(IFCLENGTHMEASURE({distance}),BasisCurve=#1))"
    )
}

#[test]
fn sectioned_solids_keep_their_sections_upright() {
    let path = format!("#1={};", quarter_circle());
    let solid = format!(
        "IfcSectionedSolidHorizontal(#1,({0},{0}),({1},{2}))",
        rectangle(2.0, 1.0),
        station(1.0),
        station(6.0)
    );
    assert_near(
        check_in("IFC4X3_ADD2", &path, &solid, Some(10.0), 34.0, 2e-3).max[2],
        0.5,
        EXACT,
    );

    let path = format!("#1={};", polyline("0,0,0 10,0,0"));
    let positions = "IfcDistanceExpression(2),IfcDistanceExpression(6)";
    let solid = format!(
        "IfcSectionedSolidHorizontal(#1,({},{}),({positions}),.T.)",
        rectangle(8.0, 8.0),
        rectangle(2.0, 2.0)
    );
    assert_at(
        check_in("IFC4X1", &path, &solid, Some(112.0), 168.0, EXACT).min,
        [2.0, -4.0, -4.0],
        1e-6,
    );
}

#[test]
fn a_sectioned_surface_branches_by_its_tags() {
    let path = format!("#1={};", polyline("0,0,0 10,0,0"));
    let sections = "IfcOpenCrossProfileDef(.CURVE.,$,.T.,(3),(0),('a','b')),IfcOpenCrossProfileDef(.CURVE.,$,.T.,(3,2),(0,0),('a','b','c'))";
    let surface = format!(
        "IfcSectionedSurface(#1,({},{}),({sections}))",
        station(0.0),
        station(10.0)
    );
    assert_at(
        check_in("IFC4X3_ADD2", &path, &surface, None, 40.0, EXACT).max,
        [10.0, 5.0, 0.0],
        1e-6,
    );
}

#[test]
fn a_tagged_point_follows_the_guide_curve_with_its_tag() {
    let guide = |tag: &str, basis: &str| {
        let offset = |(distance, left): (u32, u32)| {
            format!("IfcPointByDistanceExpression(IFCLENGTHMEASURE({distance}),{left},0,$,{basis})")
        };
        format!(
            "IfcOffsetCurveByDistances({basis},({}),'{tag}');",
            [(2, 3), (4, 5), (8, 3)].map(offset).join(",")
        )
    };
    let line = polyline("0,0,0 10,0,0");
    let records = format!(
        "#1={line}; #2={line}; {} {} {}",
        guide("b", "#1"),
        guide("a", "#2"),
        guide("z", "#1")
    );
    let positions = format!("{},{}", station(0.0), station(10.0));

    let open = "IfcOpenCrossProfileDef(.CURVE.,$,.T.,(3),(0),('a','b'))";
    let surface = format!("IfcSectionedSurface(#1,({positions}),({open},{open}))");
    assert_at(
        check_in("IFC4X3_ADD2", &records, &surface, None, 36.0, EXACT).max,
        [10.0, 5.0, 0.0],
        1e-6,
    );

    let corners = "IfcCartesianPointList2D(((0,0),(3,0),(0,4)),('a','b','c'))";
    let closed = format!("IfcArbitraryClosedProfileDef(.AREA.,$,IfcIndexedPolyCurve({corners}))");
    let solid = format!("IfcSectionedSolidHorizontal(#1,({closed},{closed}),({positions}))");
    let drawn = draw(
        "IFC4X3_ADD2",
        &format!("{records} #9=IfcMember({});", body(&solid)),
    )
    .clean();
    assert_near(drawn.measured(9).volume.unwrap(), 72.0, 1e-3);
}

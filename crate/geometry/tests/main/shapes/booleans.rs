use super::*;
use std::f64::consts::{PI, SQRT_2};

fn boolean(operator: &str, first: &str, second: &str) -> String {
    format!("IfcBooleanResult(.{operator}.,{first},{second})")
}

fn cube() -> String {
    block([0.0; 3], [2.0; 3])
}

#[test]
fn the_five_primitives() {
    check_solid(
        &format!("IfcCsgSolid({})", block([0.0; 3], [1.0, 2.0, 3.0])),
        6.0,
        22.0,
        EXACT,
    );
    let pyramid = check_solid("IfcRectangularPyramid(At(0,0,0),6,6,4)", 48.0, 96.0, EXACT);
    assert_at(pyramid.min, [0.0; 3], 1e-6);
    check_solid(
        "IfcRightCircularCylinder(At(0,0,0),3,2)",
        12.0 * PI,
        20.0 * PI,
        2e-3,
    );
    check_solid(
        "IfcRightCircularCone(At(0,0,0),4,3)",
        12.0 * PI,
        24.0 * PI,
        2e-3,
    );
    check_solid("IfcSphere(At(0,0,0),2)", 32.0 * PI / 3.0, 16.0 * PI, 5e-3);
}

#[test]
fn the_three_operators() {
    let corner = block([1.0; 3], [2.0; 3]);
    check_solid(&boolean("UNION", &cube(), &corner), 15.0, 42.0, EXACT);
    check_solid(&boolean("INTERSECTION", &cube(), &corner), 1.0, 6.0, EXACT);
    check_solid(&boolean("DIFFERENCE", &cube(), &corner), 7.0, 24.0, EXACT);
}

#[test]
fn operands_that_touch_coincide_or_enclose() {
    let beside = block([2.0, 0.0, 0.0], [2.0; 3]);
    check_solid(&boolean("UNION", &cube(), &beside), 16.0, 40.0, EXACT);
    check_solid(&boolean("DIFFERENCE", &cube(), &beside), 8.0, 24.0, EXACT);
    check_solid(&boolean("UNION", &cube(), &cube()), 8.0, 24.0, EXACT);
    check_solid(
        &boolean("DIFFERENCE", &cube(), &block([0.5; 3], [1.0; 3])),
        7.0,
        30.0,
        EXACT,
    );
}

#[test]
fn curved_operands() {
    check_solid(
        &boolean("INTERSECTION", "IfcSphere(At(0,0,0),2)", &cube()),
        4.0 * PI / 3.0,
        5.0 * PI,
        5e-3,
    );
    // A Steinmetz solid.
    let across = "IfcRightCircularCylinder(IfcAxis2Placement3D(P(-2,0,0),D(1,0,0),D(0,1,0)),4,1)";
    check_solid(
        &boolean(
            "INTERSECTION",
            "IfcRightCircularCylinder(At(0,0,-2),4,1)",
            across,
        ),
        16.0 / 3.0,
        16.0,
        5e-3,
    );
}

#[test]
fn half_spaces() {
    let slant = "IfcPlane(IfcAxis2Placement3D(P(1,1,1),D(1,0,1),D(0,1,0)))";
    let wedge = |tool: &str| {
        check_solid(
            &format!("IfcBooleanClippingResult(.DIFFERENCE.,{},{tool})", cube()),
            4.0,
            12.0 + 4.0 * SQRT_2,
            EXACT,
        )
    };
    assert!(wedge(&format!("IfcHalfSpaceSolid({slant},.F.)")).centroid[2] < 1.0);
    assert!(wedge(&format!("IfcHalfSpaceSolid({slant},.T.)")).centroid[2] > 1.0);
    wedge(&format!(
        "IfcBoxedHalfSpace({slant},.F.,IfcBoundingBox(P(0,0,0),2,2,2))"
    ));

    let step = format!(
        "IfcPolygonalBoundedHalfSpace(IfcPlane(At(0,0,1)),.F.,At(0,0,7),{})",
        polyline("0,0 1,0 1,2 0,2 0,0")
    );
    check_solid(&boolean("DIFFERENCE", &cube(), &step), 6.0, 22.0, EXACT);
    check_solid(
        &boolean(
            "INTERSECTION",
            "IfcHalfSpaceSolid(IfcPlane(At(0,0,0.5)),.T.)",
            &cube(),
        ),
        2.0,
        12.0,
        EXACT,
    );
    let bore = "IfcHalfSpaceSolid(IfcCylindricalSurface(At(1,1,0),0.5),.T.)";
    check_solid(
        &boolean("DIFFERENCE", &cube(), bore),
        8.0 - PI / 2.0,
        24.0 + 1.5 * PI,
        2e-3,
    );
}

#[test]
fn a_chain_may_be_far_deeper_than_the_limit_on_nesting() {
    let mut records = format!("#1={};", block([0.0; 3], [1000.0, 1.0, 1.0]));
    for step in 1..=400 {
        let notch = block([f64::from(2 * step), 0.0, 0.5], [1.0; 3]);
        records += &format!(
            "#{}={};",
            step + 1,
            boolean("DIFFERENCE", &format!("#{step}"), &notch)
        );
    }
    let figures = draw(
        "IFC4",
        &format!("{records} #900=IfcMember({});", body("#401")),
    )
    .clean()
    .measured(900);
    assert_near(figures.volume.unwrap(), 800.0, EXACT);
}

#[test]
fn an_element_that_is_cut_away_entirely_is_reported() {
    let drawn = draw(
        "IFC4",
        &format!(
            "#1=IfcMember({});",
            body(&boolean("DIFFERENCE", &cube(), &cube()))
        ),
    );
    assert!(drawn.try_measured(1).is_none());
    assert!(
        drawn.problems[0].message.contains("cut away entirely"),
        "{:?}",
        drawn.problems
    );
}

#[test]
fn cut_faces_keep_the_hosts_style() {
    let style = |item: u32, red: u32| {
        format!(
            "IfcStyledItem(#{item},(IfcSurfaceStyle($,.BOTH.,(IfcSurfaceStyleShading(IfcColourRgb($,{red},0,0))))));"
        )
    };
    let records = format!(
        "#1={}; #2={}; {} {}",
        cube(),
        block([1.0; 3], [2.0; 3]),
        style(1, 1),
        style(2, 0)
    );
    let drawn = draw(
        "IFC4",
        &format!(
            "{records} #3=IfcMember({});",
            body(&boolean("DIFFERENCE", "#1", "#2"))
        ),
    )
    .clean();
    let [instance] = drawn.batch.instances[..] else {
        panic!("the cut faces were parted from the rest")
    };
    assert_eq!(
        drawn.batch.details.materials[instance.material as usize].colour,
        [1.0, 0.0, 0.0]
    );
}

#[test]
fn a_clip_that_would_remove_a_whole_element_is_left_out() {
    let below = |height: f64| format!("IfcHalfSpaceSolid(IfcPlane(At(0,0,{height})),.T.)");
    let emptied = boolean(
        "DIFFERENCE",
        &boolean("DIFFERENCE", &cube(), &below(5.0)),
        &below(0.5),
    );
    let mapped = format!(
        "IfcMappedItem(IfcRepresentationMap(At(0,0,0),{}))",
        shape("Body", "#1")
    );
    let (one_of_two, as_a_tool) = (
        format!("#2,{}", block([0.0; 3], [1.0; 3])),
        boolean("DIFFERENCE", &cube(), "#1"),
    );
    let drawn = draw(
        "IFC4",
        &format!(
            "#1={emptied}; #2={mapped}; #3=IfcWall({0}); #4=IfcWall({1}); #5=IfcWall({0}); #6=IfcWall({2});",
            body("#2"),
            body(&one_of_two),
            body(&boolean("DIFFERENCE", &as_a_tool, &below(5.0))),
        ),
    );
    for (id, volume) in [(3, 6.0), (4, 1.0), (5, 6.0), (6, 8.0)] {
        assert_near(drawn.measured(id).volume.unwrap(), volume, EXACT);
    }
    assert!(
        drawn
            .problems
            .iter()
            .all(|problem| problem.message.contains("would remove the whole element"))
    );
    assert_eq!(
        drawn
            .problems
            .iter()
            .filter_map(|problem| problem.element)
            .collect::<Vec<_>>(),
        [3, 5, 6]
    );
}

#[test]
fn past_the_budget_for_booleans_the_host_is_drawn_uncut_and_the_next_element_is_cut() {
    // The teeth of two combs cross at four million places.
    let comb = |axes: &str| {
        let teeth = (0..1000)
            .map(|x| format!("({x},0),({x},1000),({x}.5,1000),({x}.5,0)"))
            .collect::<Vec<_>>();
        let outline = format!(
            "IfcIndexedPolyCurve(IfcCartesianPointList2D(({},(999.5,-1),(0,-1))))",
            teeth.join(",")
        );
        let profile = format!("IfcArbitraryClosedProfileDef(.AREA.,$,{outline})");
        format!("IfcExtrudedAreaSolid({profile},IfcAxis2Placement3D({axes}),D(0,0,1),1)")
    };
    let combs = boolean(
        "DIFFERENCE",
        &comb("P(0,0,0)"),
        &comb("P(999.9,0.2,0),$,D(0,1,0)"),
    );
    let notched = boolean("DIFFERENCE", &cube(), &block([1.0; 3], [2.0; 3]));
    let drawn = draw(
        "IFC4",
        &format!(
            "#1=IfcMember({}); #2=IfcMember({});",
            body(&combs),
            body(&notched)
        ),
    );
    let [problem] = &drawn.problems[..] else {
        panic!("{:?}", drawn.problems)
    };
    assert!(
        problem.element == Some(1)
            && problem
                .message
                .contains("limit of work for one element's booleans")
    );
    assert_near(drawn.measured(1).volume.unwrap(), 500_999.5, EXACT);
    assert_near(drawn.measured(2).volume.unwrap(), 7.0, EXACT);
}

#[test]
fn a_foil_thinner_than_the_tolerance_for_flush_faces_is_cut() {
    let foil = boolean(
        "DIFFERENCE",
        &block([0.0; 3], [3.0, 3.0, 5e-5]),
        &block([1.0, 1.0, 0.0], [1.0, 1.0, 5e-5]),
    );
    check_solid(&foil, 8.0 * 5e-5, 16.0 + 16.0 * 5e-5, 1e-4);
}

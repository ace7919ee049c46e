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
    check_solid(&format!("IfcCsgSolid({})", block([0.0; 3], [1.0, 2.0, 3.0])), 6.0, 22.0, EXACT);
    let pyramid = check_solid("IfcRectangularPyramid(At(0,0,0),6,6,4)", 48.0, 96.0, EXACT);
    assert_at(pyramid.min, [0.0; 3], 1e-6);
    check_solid("IfcRightCircularCylinder(At(0,0,0),3,2)", 12.0 * PI, 20.0 * PI, 2e-3);
    check_solid("IfcRightCircularCone(At(0,0,0),4,3)", 12.0 * PI, 24.0 * PI, 2e-3);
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
    check_solid(&boolean("DIFFERENCE", &cube(), &block([0.5; 3], [1.0; 3])), 7.0, 30.0, EXACT);
}

#[test]
fn curved_operands() {
    check_solid(&boolean("INTERSECTION", "IfcSphere(At(0,0,0),2)", &cube()), 4.0 * PI / 3.0, 5.0 * PI, 5e-3);
    // A Steinmetz solid.
    let across = "IfcRightCircularCylinder(IfcAxis2Placement3D(P(-2,0,0),D(1,0,0),D(0,1,0)),4,1)";
    check_solid(&boolean("INTERSECTION", "IfcRightCircularCylinder(At(0,0,-2),4,1)", across), 16.0 / 3.0, 16.0, 5e-3);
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
    wedge(&format!("IfcBoxedHalfSpace({slant},.F.,IfcBoundingBox(P(0,0,0),2,2,2))"));

    let step =
        format!("IfcPolygonalBoundedHalfSpace(IfcPlane(At(0,0,1)),.F.,At(0,0,7),{})", polyline("0,0 1,0 1,2 0,2 0,0"));
    check_solid(&boolean("DIFFERENCE", &cube(), &step), 6.0, 22.0, EXACT);
    check_solid(&boolean("INTERSECTION", "IfcHalfSpaceSolid(IfcPlane(At(0,0,0.5)),.T.)", &cube()), 2.0, 12.0, EXACT);
    let bore = "IfcHalfSpaceSolid(IfcCylindricalSurface(At(1,1,0),0.5),.T.)";
    check_solid(&boolean("DIFFERENCE", &cube(), bore), 8.0 - PI / 2.0, 24.0 + 1.5 * PI, 2e-3);
}

#[test]
fn a_chain_may_be_far_deeper_than_the_limit_on_nesting() {
    let mut records = format!("#1={};", block([0.0; 3], [1000.0, 1.0, 1.0]));
    for step in 1..=400 {
        let notch = block([f64::from(2 * step), 0.0, 0.5], [1.0; 3]);
        records += &format!("#{}={};", step + 1, boolean("DIFFERENCE", &format!("#{step}"), &notch));
    }
    let figures = draw("IFC4", &format!("{records} #900=IfcMember({});", body("#401"))).clean().figures(900);
    assert_near(figures.volume.unwrap(), 800.0, EXACT);
}

#[test]
fn an_element_that_is_cut_away_entirely_is_reported() {
    let drawn = draw("IFC4", &format!("#1=IfcMember({});", body(&boolean("DIFFERENCE", &cube(), &cube()))));
    assert!(drawn.try_figures(1).is_none());
    assert!(drawn.problems[0].message.contains("cut away entirely"), "{:?}", drawn.problems);
}

#[test]
fn cut_faces_keep_the_hosts_style() {
    let style = |item: u32, red: u32| {
        format!(
            "IfcStyledItem(#{item},(IfcSurfaceStyle($,.BOTH.,(IfcSurfaceStyleShading(IfcColourRgb($,{red},0,0))))));"
        )
    };
    let records = format!("#1={}; #2={}; {} {}", cube(), block([1.0; 3], [2.0; 3]), style(1, 1), style(2, 0));
    let drawn = draw("IFC4", &format!("{records} #3=IfcMember({});", body(&boolean("DIFFERENCE", "#1", "#2")))).clean();
    let [instance] = drawn.batch.instances[..] else { panic!("the cut faces were parted from the rest") };
    assert_eq!(drawn.batch.details.materials[instance.material as usize].colour, [1.0, 0.0, 0.0]);
}

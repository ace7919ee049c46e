//! The chord tolerance reaches every kind of curved shape.

use super::*;
use oriel_geometry::ChordTolerance;
use std::f64::consts::PI;

fn volume_with(item: &str, chord_tolerance: ChordTolerance) -> f64 {
    let text = step_text("IFC4", &format!("#1=IfcMember({});", body(item)));
    let options = Options {
        chord_tolerance,
        ..Options::default()
    };
    draw_with(&text, options)
        .clean()
        .measured(1)
        .volume
        .unwrap()
}

#[test]
fn a_finer_tolerance_comes_nearer_to_the_true_volume() {
    let circle = |radius: f64| format!("IfcCircle(IfcAxis2Placement2D(P(0,0)),{radius})");
    let within = |curve: &str| {
        extruded(
            &format!("IfcArbitraryClosedProfileDef(.AREA.,$,{curve})"),
            1.0,
        )
    };
    let parabola = format!(
        "IfcBSplineCurveWithKnots(2,({}),KnotMultiplicities=(3,3),Knots=(0,1))",
        points("0,0 0.1,0.2 0.2,0")
    );
    let ring = "IfcCircleProfileDef(.AREA.,$,IfcAxis2Placement2D(P(0.3,0)),0.05)";
    let cases = [
        (
            extruded("IfcCircleProfileDef(.AREA.,Radius=0.01)", 1.0),
            PI * 1e-4,
        ),
        (within(&circle(0.05)), PI * 0.0025),
        (within(&parabola), 2.0 / 3.0 * 0.2 * 0.1),
        ("IfcSphere($,0.1)".into(), 4.0 / 3.0 * PI * 1e-3),
        (
            format!("IfcRevolvedAreaSolid({ring},$,IfcAxis1Placement(P(0,0,0),D(0,1,0)),{PI})"),
            PI * 0.3 * PI * 0.0025,
        ),
        (
            format!("IfcSweptDiskSolid({},0.05)", circle(0.3)),
            2.0 * PI * 0.3 * PI * 0.0025,
        ),
        (
            "IfcToroidalSurface(At(0,0,0),0.1,0.05)".into(),
            2.0 * PI * 0.1 * PI * 0.0025,
        ),
    ];
    for (item, exact) in cases {
        let loss = |tolerance| 1.0 - volume_with(&item, tolerance) / exact;
        let usual = loss(ChordTolerance::default());
        let fine = loss(ChordTolerance::from_metres(5e-5));
        assert!(
            fine > 0.0 && fine < usual / 5.0,
            "{item} loses {usual}, and then {fine}"
        );
    }
}

//! B-reps with curved faces, and bounded surfaces.

use super::breps::{cube_faces, shell};
use super::curves::trimmed;
use super::*;
use glam::DVec3;
use std::f64::consts::PI;

/// Each loop lists edges by id, negative for one that is run backwards.
fn advanced_face(surface: &str, same_sense: &str, loops: &[&[i32]]) -> String {
    let edge = |id: &i32| {
        format!(
            "IfcOrientedEdge(*,*,#{},{})",
            id.abs(),
            if *id > 0 { ".T." } else { ".F." }
        )
    };
    let bound = |edges: &&[i32]| {
        format!(
            "IfcFaceBound(IfcEdgeLoop(({})),.T.)",
            edges.iter().map(edge).collect::<Vec<_>>().join(",")
        )
    };
    format!(
        "IfcAdvancedFace(({}),{surface},{same_sense})",
        loops.iter().map(bound).collect::<Vec<_>>().join(",")
    )
}

fn advanced(faces: &[String]) -> String {
    format!("IfcAdvancedBrep({})", shell(faces))
}

/// Circles of radius 2 at heights 0 (#11) and 3 (#12), and a line between them (#13). Then
/// meridians of a sphere of that radius: from the first circle to the top (#14), and from bottom to
/// top (#15).
const EDGES: &str = "#1=IfcVertexPoint(P(2,0,0)); #2=IfcVertexPoint(P(2,0,3)); #3=IfcVertexPoint(P(0,0,2)); #4=IfcVertexPoint(P(0,0,-2));
    #5=IfcCircle(IfcAxis2Placement3D(P(0,0,0),D(0,-1,0),D(1,0,0)),2);
    #11=IfcEdgeCurve(#1,#1,IfcCircle(At(0,0,0),2),.T.); #12=IfcEdgeCurve(#2,#2,IfcCircle(At(0,0,3),2),.T.);
    #13=IfcEdgeCurve(#1,#2,IfcLine(P(2,0,0),IfcVector(D(0,0,1),1)),.T.);
    #14=IfcEdgeCurve(#1,#3,#5,.T.); #15=IfcEdgeCurve(#4,#3,#5,.T.);";

const SPHERE: &str = "IfcSphericalSurface(At(0,0,0),2)";

fn floor() -> String {
    advanced_face("IfcPlane(At(0,0,0))", ".F.", &[&[-11]])
}

fn open_profile(curve: &str) -> String {
    format!("IfcArbitraryOpenProfileDef(.CURVE.,$,{curve})")
}

#[test]
fn a_cylinder_closes_on_every_kind_of_surface_with_or_without_a_seam() {
    let ring = "2,0 2,2 0,2 -2,2 -2,0 -2,-2 0,-2 2,-2 2,0".split(' ');
    let rows: Vec<_> = ring
        .map(|xy| format!("({})", points(&format!("{xy},0 {xy},3"))))
        .collect();
    let weights: Vec<_> = (0..9)
        .map(|row| format!("({0},{0})", if row % 2 == 0 { 1.0 } else { 0.5f64.sqrt() }))
        .collect();
    let surfaces = [
        "IfcCylindricalSurface(At(0,0,0),2)".to_string(),
        "IfcSurfaceOfLinearExtrusion(IfcCircleProfileDef(.CURVE.,$,$,2),$,D(0,0,1),1)".to_string(),
        format!(
            "IfcSurfaceOfRevolution({},$,IfcAxis1Placement(P(0,0,0)))",
            open_profile(&polyline("2,0,0 2,0,3"))
        ),
        format!(
            "IfcRationalBSplineSurfaceWithKnots(2,1,({}),$,.T.,.F.,.F.,(3,2,2,2,3),(2,2),(0,1,2,3,4),(0,1),$,({}))",
            rows.join(","),
            weights.join(",")
        ),
    ];
    let lid = advanced_face("IfcPlane(At(0,0,3))", ".T.", &[&[12]]);
    let bounds: [&[&[i32]]; 2] = [&[&[11], &[-12]], &[&[11, 13, -12, -13]]];
    for surface in &surfaces {
        for loops in bounds {
            let solid = advanced(&[floor(), lid.clone(), advanced_face(surface, ".T.", loops)]);
            check_in("IFC4", EDGES, &solid, Some(12.0 * PI), 20.0 * PI, 5e-3);
        }
    }
}

#[test]
fn spheres_close_at_their_poles() {
    let bounds: [&[&[i32]]; 2] = [&[&[11]], &[&[11, 14, -14]]];
    for loops in bounds {
        let dome = advanced(&[floor(), advanced_face(SPHERE, ".T.", loops)]);
        assert_near(
            check_in("IFC4", EDGES, &dome, Some(16.0 * PI / 3.0), 12.0 * PI, 0.01).max[2],
            2.0,
            0.01,
        );
    }
    let whole = [
        advanced_face(SPHERE, ".T.", &[&[15, -15]]),
        format!("IfcAdvancedFace((IfcFaceBound(IfcVertexLoop(#3),.T.)),{SPHERE},.T.)"),
    ];
    for face in whole {
        check_in(
            "IFC4",
            EDGES,
            &advanced(&[face]),
            Some(32.0 * PI / 3.0),
            16.0 * PI,
            0.01,
        );
    }
}

#[test]
fn a_cone_closes_at_its_tip() {
    let cone = format!(
        "IfcSurfaceOfRevolution({},$,IfcAxis1Placement(P(0,0,0)))",
        open_profile(&polyline("2,0,0 0,0,1.5"))
    );
    check_in(
        "IFC4",
        EDGES,
        &advanced(&[floor(), advanced_face(&cone, ".T.", &[&[11]])]),
        Some(2.0 * PI),
        9.0 * PI,
        0.01,
    );
}

/// A plane through the cone's foot at one side leaves an ellipse, whose far end is a quarter as far
/// from the tip.
#[test]
fn a_cone_that_is_cut_aslant_stays_round() {
    let (half_long, half_short) = (8.5f64.sqrt(), 2.0);
    let edge = format!(
        "#1=IfcVertexPoint(P(4,0,0));
         #11=IfcEdgeCurve(#1,#1,IfcEllipse(IfcAxis2Placement3D(P(1.5,0,1.5),D(3,0,5),D(5,0,-3)),{half_long},{half_short}),.T.);"
    );
    let cone = format!(
        "IfcSurfaceOfRevolution({},$,IfcAxis1Placement(P(0,0,0)))",
        open_profile(&polyline("4,0,0 0,0,4"))
    );
    let (base, height) = (PI * half_long * half_short, 8.0 / 34f64.sqrt());
    let side = PI * 2.5 * half_short * 2f64.sqrt();
    let solid = advanced(&[floor(), advanced_face(&cone, ".T.", &[&[11]])]);
    check_in(
        "IFC4",
        &edge,
        &solid,
        Some(base * height / 3.0),
        base + side,
        5e-3,
    );
}

#[test]
fn a_torus_is_trimmed_to_the_side_that_its_loops_enclose() {
    let edges = "#1=IfcVertexPoint(P(4,0,0)); #2=IfcVertexPoint(P(0,4,0));
        #11=IfcEdgeCurve(#1,#1,IfcCircle(IfcAxis2Placement3D(P(3,0,0),D(0,1,0),D(1,0,0)),1),.T.);
        #12=IfcEdgeCurve(#2,#2,IfcCircle(IfcAxis2Placement3D(P(0,3,0),D(-1,0,0),D(0,1,0)),1),.T.);";
    for (sense, turn) in [(1, 0.25), (-1, 0.75)] {
        let cap = |edge: i32| advanced_face("IfcPlane(At(0,0,0))", ".T.", &[&[edge]]);
        let tube = advanced_face(
            "IfcToroidalSurface(At(0,0,0),3,1)",
            ".T.",
            &[&[11 * sense], &[-12 * sense]],
        );
        let elbow = advanced(&[cap(-11 * sense), cap(12 * sense), tube]);
        check_in(
            "IFC4",
            edges,
            &elbow,
            Some(6.0 * PI * PI * turn),
            12.0 * PI * PI * turn + 2.0 * PI,
            0.01,
        );
    }
}

/// A circle about `centre`, as edge #`id`, that runs anticlockwise about `axis` from `start`.
fn circle_edge(id: i32, centre: DVec3, axis: DVec3, start: DVec3) -> String {
    let text = |v: DVec3| format!("{:.12},{:.12},{:.12}", v.x, v.y, v.z);
    let circle = format!(
        "IfcCircle(IfcAxis2Placement3D(P({}),D({})),{})",
        text(centre),
        text(axis),
        start.distance(centre)
    );
    format!(
        "#{id}=IfcEdgeCurve(#{id}0,#{id}0,{circle},.T.); #{id}0=IfcVertexPoint(P({}));",
        text(start)
    )
}

/// Each flat takes a cap of height 0.5 off the sphere. Those round the equator leave no meridian
/// whole.
#[test]
fn the_loops_of_a_face_may_all_be_holes_in_a_sphere() {
    let round = |count: u32, height: f64| -> Vec<_> {
        let turn = |step: u32| 2.0 * PI * f64::from(step) / f64::from(count) + height;
        (0..count)
            .map(|step| DVec3::new(turn(step).cos(), turn(step).sin(), height).normalize())
            .collect()
    };
    let staggered = [
        round(3, 0.7),
        round(3, 0.7).iter().map(|&axis| -axis).collect(),
    ]
    .concat();
    for axes in [
        round(1, 0.0),
        round(2, 0.3),
        [round(4, 0.0), vec![DVec3::Z]].concat(),
        staggered,
    ] {
        let (mut edges, mut faces, mut holes) = (String::new(), Vec::new(), Vec::new());
        for (&axis, id) in axes.iter().zip(11..) {
            edges += &circle_edge(
                id,
                1.5 * axis,
                axis,
                1.5 * axis + axis.any_orthonormal_vector() * 1.75f64.sqrt(),
            );
            faces.push(advanced_face("IfcPlane(At(0,0,0))", ".T.", &[&[id]]));
            holes.push([-id]);
        }
        faces.push(advanced_face(
            SPHERE,
            ".T.",
            &holes.iter().map(|hole| &hole[..]).collect::<Vec<_>>(),
        ));
        let count = axes.len() as f64;
        let (volume, area) = (
            PI * (32.0 - 1.375 * count) / 3.0,
            PI * (16.0 - 0.25 * count),
        );
        check_in("IFC4", &edges, &advanced(&faces), Some(volume), area, 5e-3);
    }
}

#[test]
fn a_torus_may_have_only_a_hole_unless_that_is_said_to_be_its_outline() {
    let at = |u: f64, v: f64| {
        format!(
            "{},{},{}",
            (3.0 + v.cos()) * u.cos(),
            (3.0 + v.cos()) * u.sin(),
            v.sin()
        )
    };
    let corners = points(
        &[
            at(-0.02, -0.05),
            at(-0.02, 0.05),
            at(0.02, 0.05),
            at(0.02, -0.05),
        ]
        .join(" "),
    );
    for (bound, area) in [
        ("IfcFaceBound", 12.0 * PI * PI - 0.016),
        ("IfcFaceOuterBound", 0.016),
    ] {
        let torus = "IfcToroidalSurface(At(0,0,0),3,1)";
        check_surface(
            &format!("IfcFaceSurface(({bound}(IfcPolyLoop(({corners})),.T.)),{torus},.T.)"),
            area,
            5e-3,
        );
    }
}

#[test]
fn an_advanced_brep_has_voids() {
    let outer = shell(&cube_faces(-3.0, 3.0, |_, _| {}));
    let solid = format!(
        "IfcAdvancedBrepWithVoids({outer},({}))",
        shell(&[advanced_face(SPHERE, ".T.", &[&[15, -15]])])
    );
    check_in(
        "IFC4",
        EDGES,
        &solid,
        Some(216.0 - 32.0 * PI / 3.0),
        216.0 + 16.0 * PI,
        5e-3,
    );
}

#[test]
fn bounded_surfaces() {
    let (outer, inner) = (
        polyline("0,0 3,0 3,2 0,2 0,0"),
        polyline("1,0.5 1,1.5 2,1.5 2,0.5 1,0.5"),
    );
    check_surface(
        &format!("IfcCurveBoundedPlane(IfcPlane(At(0,0,1)),{outer},({inner}))"),
        5.0,
        EXACT,
    );
    let cylinder = "IfcCylindricalSurface(At(0,0,0),2)";
    check_surface(
        &format!("IfcRectangularTrimmedSurface({cylinder},0,0,{PI},3,.T.,.T.)"),
        6.0 * PI,
        2e-3,
    );
    let boundary = |curve: &str| {
        format!(
            "IfcBoundaryCurve((IfcCompositeCurveSegment(.CONTINUOUS.,.T.,IfcPcurve({cylinder},{curve}))))"
        )
    };
    check_surface(
        &format!(
            "IfcCurveBoundedSurface({cylinder},({},{}),.F.)",
            boundary(&outer),
            boundary(&inner)
        ),
        10.0,
        3e-3,
    );
    let arc = open_profile(&trimmed(
        "IfcCircle(IfcAxis2Placement2D(P(0,0)),2)",
        0.0,
        PI,
        ".T.",
    ));
    check_surface(
        &format!("IfcSurfaceOfLinearExtrusion({arc},$,D(0,0,1),3)"),
        6.0 * PI,
        2e-3,
    );
    check_solid(
        &format!("IfcSurfaceOfRevolution({arc},$,IfcAxis1Placement(P(0,0,0),D(1,0,0)))"),
        32.0 * PI / 3.0,
        16.0 * PI,
        0.01,
    );
}

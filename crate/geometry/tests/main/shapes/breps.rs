//! B-reps, surfaces and tessellations.

use super::curves::trimmed;
use super::*;
use glam::DVec3;
use std::f64::consts::PI;

pub const CUBE: [[usize; 4]; 6] = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
];

pub fn face(corners: &str) -> String {
    format!(
        "IfcFace((IfcFaceOuterBound(IfcPolyLoop(({})),.T.)))",
        points(corners)
    )
}

/// Each face has points of its own.
pub fn cube_faces(low: f64, high: f64, edit: impl Fn(usize, &mut Vec<usize>)) -> Vec<String> {
    let corner = |bits: usize| {
        [1, 2, 4]
            .map(|bit| if bits & bit > 0 { high } else { low }.to_string())
            .join(",")
    };
    let side = |(place, corners): (usize, &[usize; 4])| {
        let mut corners = corners.to_vec();
        edit(place, &mut corners);
        face(
            &corners
                .into_iter()
                .map(corner)
                .collect::<Vec<_>>()
                .join(" "),
        )
    };
    CUBE.iter().enumerate().map(side).collect()
}

fn shell(faces: &[String]) -> String {
    format!("IfcClosedShell(({}))", faces.join(","))
}

#[test]
fn a_faceted_brep_is_closed_and_outward_however_it_is_written() {
    let edits: [fn(usize, &mut Vec<usize>); 4] = [
        |_, _| {},
        |_, corners| corners.reverse(),
        |place, corners| corners[..place % 2 * 4].reverse(),
        |_, corners| corners.extend([corners[3], corners[0]]),
    ];
    for edit in edits {
        check_solid(
            &format!("IfcFacetedBrep({})", shell(&cube_faces(0.0, 2.0, edit))),
            8.0,
            24.0,
            EXACT,
        );
    }
}

#[test]
fn a_corner_on_a_neighbours_edge_leaves_no_crack() {
    let mut faces = cube_faces(0.0, 2.0, |_, _| {});
    faces[1] = face("0,0,2 1,0,2 1,2,2 0,2,2");
    faces.push(face("1,0,2 2,0,2 2,2,2 1,2,2"));
    check_solid(
        &format!("IfcFacetedBrep({})", shell(&faces)),
        8.0,
        24.0,
        EXACT,
    );
}

#[test]
fn corners_in_line_all_round_a_hole_leave_no_crack() {
    let rings = [
        "42,0 42,9 42,18 0,18 0,12 0,6 0,0 21,0",
        "6,6 6,9 6,12 9,12 12,12 12,9 12,6 9,6",
    ];
    let bounds = |z: u32, sense: &str| {
        let ring = |ring: &str| points(&format!("{},{z}", ring.replace(' ', &format!(",{z} "))));
        rings
            .map(|corners| format!("IfcFaceBound(IfcPolyLoop(({})),{sense})", ring(corners)))
            .join(",")
    };
    let mut faces = vec![
        format!("IfcFace(({}))", bounds(0, ".F.")),
        format!("IfcFace(({}))", bounds(1, ".T.")),
    ];
    for ring in rings.map(|ring| ring.split(' ').collect::<Vec<_>>()) {
        let sides = ring.iter().zip(ring.iter().cycle().skip(1));
        faces.extend(sides.map(|(a, b)| face(&format!("{a},0 {b},0 {b},1 {a},1"))));
    }
    check_solid(
        &format!("IfcFacetedBrep({})", shell(&faces)),
        720.0,
        1584.0,
        EXACT,
    );
}

#[test]
fn an_outline_that_just_crosses_itself_leaves_no_crack() {
    let outline = polyline("0,0 2.001,0 2,-0.001 2,1 0,1 0,0");
    check_profile(
        &format!("IfcArbitraryClosedProfileDef(.AREA.,$,{outline})"),
        2.0,
        6.0,
        1e-3,
    );
}

#[test]
fn a_solid_that_lacks_a_sliver_is_closed_and_one_that_lacks_a_side_is_not() {
    let mut faces = cube_faces(0.0, 2.0, |_, _| {});
    faces[1] = face("0,0,2 1,0.01,2 2,0,2 2,2,2 0,2,2");
    check_solid(
        &format!("IfcFacetedBrep({})", shell(&faces)),
        8.0,
        24.0,
        EXACT,
    );
    faces.remove(1);
    check_open_solid(&format!("IfcFacetedBrep({})", shell(&faces)), 20.0);
}

#[test]
fn voids_and_surface_models() {
    let (outer, inner) = (
        cube_faces(0.0, 3.0, |_, _| {}),
        cube_faces(1.0, 2.0, |_, _| {}),
    );
    check_solid(
        &format!(
            "IfcFacetedBrepWithVoids({},({}))",
            shell(&outer),
            shell(&inner)
        ),
        26.0,
        60.0,
        EXACT,
    );
    check_surface(
        &format!(
            "IfcShellBasedSurfaceModel((IfcOpenShell(({}))))",
            outer[1..].join(",")
        ),
        45.0,
        EXACT,
    );
    let apart: Vec<_> = outer
        .iter()
        .map(|face| format!("IfcConnectedFaceSet(({face}))"))
        .collect();
    check_solid(
        &format!("IfcFaceBasedSurfaceModel(({}))", apart.join(",")),
        27.0,
        54.0,
        EXACT,
    );
}

#[test]
fn a_bound_is_a_hole_only_inside_the_outline() {
    let bounds = |rings: [&str; 2]| {
        rings
            .map(|ring| format!("IfcFaceBound(IfcPolyLoop(({})),.T.)", points(ring)))
            .join(",")
    };
    let outline = "0,0,0 3,0,0 3,3,0 0,3,0";
    check_surface(
        &format!(
            "IfcFace(({}))",
            bounds(["1,1,0 2,1,0 2,2,0 1,2,0", outline])
        ),
        8.0,
        EXACT,
    );
    check_surface(
        &format!(
            "IfcFace(({}))",
            bounds([outline, "4,1,0 5,1,0 5,2,0 4,2,0"])
        ),
        10.0,
        EXACT,
    );
}

#[test]
fn a_bound_inside_a_hole_is_an_island() {
    let ring = |half: u32| {
        format!(
            "IfcFaceBound(IfcPolyLoop(({})),.T.)",
            points(&"-h,-h,0 h,-h,0 h,h,0 -h,h,0".replace('h', &half.to_string()))
        )
    };
    let item = format!("IfcFace(({}))", [4, 1, 2, 3].map(ring).join(","));
    check_surface(&item, 64.0 - 36.0 + 16.0 - 4.0, EXACT);
    assert!(normals(&item).iter().all(|(_, normal)| normal[2] > 0.9999));
}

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

const CORNERS: &str = "IfcCartesianPointList3D(((0,0,0),(1,0,0),(0,1,0),(0,0,1)))";

#[test]
fn triangulated_face_sets() {
    let area = 1.5 + 0.75f64.sqrt();
    check_solid(
        &format!("IfcTriangulatedFaceSet({CORNERS},CoordIndex=((1,3,2),(1,2,4),(2,3,4),(1,4,3)))"),
        1.0 / 6.0,
        area,
        EXACT,
    );
    let mapped = format!(
        "IfcTriangulatedFaceSet({CORNERS},CoordIndex=((2,3,5),(2,4,5)),PnIndex=(4,1,2,4,3))"
    );
    assert_at(check_surface(&mapped, 1.0, EXACT).max, [1.0; 3], 1e-6);
    check_surface(
        &format!("IfcTriangulatedFaceSet({CORNERS},CoordIndex=((1,2,3)),PnIndex=(0,0,0))"),
        0.5,
        EXACT,
    );
    let terrain = format!(
        "IfcTriangulatedIrregularNetwork({CORNERS},CoordIndex=((1,2,3),(2,3,4)),Flags=(0,-2))"
    );
    check_surface(&terrain, 0.5, EXACT);
}

#[test]
fn a_polygonal_face_has_voids() {
    let list = "IfcCartesianPointList3D(((0,0,0),(3,0,0),(3,3,0),(0,3,0),(1,1,0),(2,1,0),(2,2,0),(1,2,0)))";
    check_surface(
        &format!(
            "IfcPolygonalFaceSet({list},Faces=(IfcIndexedPolygonalFaceWithVoids((1,2,3,4),((5,6,7,8)))))"
        ),
        8.0,
        EXACT,
    );
}

fn normals(item: &str) -> Vec<([f32; 3], [f32; 3])> {
    let drawn = draw("IFC4", &format!("#1=IfcMember({});", body(item))).clean();
    let mesh = drawn.store.mesh(&drawn.batch.instances[0]).unwrap();
    mesh.positions
        .iter()
        .copied()
        .zip(mesh.normals.iter().copied())
        .collect()
}

#[test]
fn normals_are_smooth_on_curves_sharp_at_creases_and_kept_where_given() {
    let cylinder = normals("IfcRightCircularCylinder(At(0,0,0),3,1)");
    let (caps, side): (Vec<_>, Vec<_>) = cylinder
        .into_iter()
        .partition(|(_, normal)| normal[2].abs() > 0.9999);
    assert_eq!(caps.len(), side.len());
    assert!(
        side.iter()
            .all(|(point, normal)| point[0] * normal[0] + point[1] * normal[1] > 0.9999)
    );

    let low_roof = format!(
        "IfcArbitraryClosedProfileDef(.AREA.,$,{})",
        polyline("-5,0 5,0 0,1")
    );
    assert_eq!(normals(&extruded(&low_roof, 8.0)).len(), 18);

    let given = normals(&format!(
        "IfcTriangulatedFaceSet({CORNERS},((0.6,0,0.8),(0.6,0,0.8),(0.6,0,0.8)),$,((1,2,3)))"
    ));
    assert!(
        given
            .iter()
            .all(|(_, normal)| (normal[0] - 0.6).abs() < 1e-6)
    );
}

//! B-reps and surface models whose faces are flat.

use super::tessellations::normals;
use super::*;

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

pub fn shell(faces: &[String]) -> String {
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

//! Solids whose shells have cracks or lack faces.

use super::breps::{CUBE, cube_faces, face};
use super::*;

fn brep(faces: &[String]) -> String {
    format!("IfcFacetedBrep(IfcClosedShell(({})))", faces.join(","))
}

#[test]
fn a_hairline_crack_grows_no_false_face() {
    let wall = draw_input("hairline-crack").clean().measured(118);
    assert_near(wall.area, 37.5, 1e-4);
    assert_near(wall.volume.unwrap(), 4.5, 1e-3);
}

#[test]
fn a_crack_is_closed_whatever_its_shape() {
    let cracked_tops = [
        // The whole face is lifted; two corners are; and one corner is, by too much to be drawn
        // together.
        "0,0,2.0003 2,0,2.0003 2,2,2.0003 0,2,2.0003",
        "0,0,2.0003 2,0,2 2,2,1.9997 0,2,2",
        "0,0,2.003 2,0,2 2,2,2 0,2,2",
        "0.003,0.003,2 2,0,2 2,2,2 0,2,2",
    ];
    for top in cracked_tops {
        let mut faces = cube_faces(0.0, 2.0, |_, _| {});
        faces[1] = face(top);
        check_solid(&brep(&faces), 8.0, 24.0, 1e-3);
    }
}

#[test]
fn solids_that_touch_along_an_edge_are_each_turned_outward() {
    // Four of each cube's six faces are wound inward.
    let mut faces = Vec::new();
    for (low, high) in [(0.0, 2.0), (2.0, 3.0)] {
        let corner = |bits: usize| {
            format!(
                "{},{},{}",
                [low, high][bits & 1],
                [low, high][bits >> 1 & 1],
                bits >> 2
            )
        };
        for (index, mut corners) in CUBE.into_iter().enumerate() {
            if index >= 2 {
                corners.reverse();
            }
            faces.push(face(&corners.map(corner).join(" ")));
        }
    }

    check_solid(&brep(&faces), 5.0, 22.0, EXACT);
}

fn tetrahedron(closed: &str, triangles: &str) -> String {
    let corners = "IfcCartesianPointList3D(((0,0,0),(1,0,0),(0,1,0),(0,0,1),(0,0,1.0002)))";
    format!(
        "IfcTriangulatedFaceSet(Coordinates={corners},Closed={closed},CoordIndex=({triangles}))"
    )
}

#[test]
fn a_face_set_that_says_it_is_closed_has_its_cracks_closed() {
    let cracked = tetrahedron(".T.", "(1,3,2),(1,2,4),(1,4,3),(2,3,5)");
    check_solid(&cracked, 1.0 / 6.0, 1.5 + 0.75f64.sqrt(), 1e-3);
}

#[test]
fn each_element_with_an_open_solid_is_reported_and_an_open_surface_is_not() {
    let lidless = brep(&cube_faces(0.0, 2.0, |_, _| {})[1..]);
    let mapped = body("IfcMappedItem(#9)");
    let three_sides = "(1,3,2),(1,2,4),(1,4,3)";
    let drawn = draw(
        "IFC4",
        &format!(
            "#9=IfcRepresentationMap(At(0,0,0),{}); #1=IfcWall({mapped}); #2=IfcWall({mapped}); #3=IfcWall({}); #4=IfcWall({});",
            shape("Body", &lidless),
            body(&tetrahedron(".T.", three_sides)),
            body(&tetrahedron(".F.", three_sides)),
        ),
    );
    assert_eq!(
        drawn.codes(),
        [1, 2, 3].map(|id| (Some(id), "solid-drawn-open"))
    );
    assert_eq!(drawn.measured(1).volume, None);
    assert_near(drawn.measured(1).area, 20.0, EXACT);
}

#[test]
fn a_problem_has_a_code_and_arguments_beside_its_text() {
    let drawn = draw(
        "IFC4",
        &format!(
            "#2=IfcCsgSolid(#7); #3=IfcCsgSolid(#3); #1=IfcWall({});",
            body("#2,#3")
        ),
    );
    let [dangling, circular] = &drawn.problems[..] else {
        panic!("{:?}", drawn.problems)
    };
    assert_eq!(
        dangling.message,
        "A shape was not drawn: #2 IfcCsgSolid refers in TreeRootExpression to #7, which is not in the file."
    );
    assert_eq!(dangling.code, "shape-not-drawn");
    assert_eq!(
        dangling.args.as_json(),
        r#"{"record":2,"class":"IfcCsgSolid","cause":"dangling","attribute":"TreeRootExpression","target":7}"#
    );
    assert_eq!(
        circular.args.as_json(),
        r#"{"record":3,"class":"IfcCsgSolid","cause":"limit-reference-depth"}"#
    );
}

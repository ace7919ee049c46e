use super::breps::cube_faces;
use super::*;
use std::f64::consts::PI;

/// 5 long, 0.3 thick and 3 high: a volume of 4.5 and an area of 34.8.
fn wall() -> String {
    block([0.0; 3], [5.0, 0.3, 3.0])
}

fn opening(host: u32, representation: &str) -> String {
    format!(
        "IfcRelVoidsElement(RelatingBuildingElement=#{host},
         RelatedOpeningElement=IfcOpeningElement(ObjectPlacement=IfcLocalPlacement(#9,At(0,0,0)),{representation}));"
    )
}

/// The host stands askew and far away, so that no face is exactly where its numbers say.
fn cut(host: &str, cutters: &[String]) -> Drawn {
    let openings: String = cutters
        .iter()
        .map(|cutter| opening(1, &body(cutter)))
        .collect();
    let placement = "#9=IfcLocalPlacement($,IfcAxis2Placement3D(P(5000000.1,300000.7,12),D(0,0,1),D(0.3,0.7,0)));";
    draw(
        "IFC4",
        &format!(
            "{placement} #1=IfcWall(ObjectPlacement=#9,{}); {openings}",
            body(host)
        ),
    )
}

#[track_caller]
fn check(drawn: Drawn, volume: f64, area: f64, share: f64) {
    let figures = drawn.clean().measured(1);
    assert_near(figures.volume.expect("a closed mesh"), volume, share);
    assert_near(figures.area, area, share);
}

#[test]
fn a_flush_opening_leaves_no_skin_even_if_it_is_a_hair_short() {
    for short in [0.0, 2e-5] {
        check(
            cut(
                &wall(),
                &[block([1.0, short, 1.0], [1.0, 0.3 - 2.0 * short, 1.0])],
            ),
            4.2,
            34.0,
            1e-4,
        );
    }
    check(
        cut(&wall(), &[block([1.0, 0.0, 0.0], [1.0, 0.3, 2.0])]),
        3.9,
        32.0,
        EXACT,
    );
}

#[test]
fn a_recess_keeps_its_floor() {
    check(
        cut(&wall(), &[block([1.0, 0.0, 1.0], [1.0, 0.1, 1.0])]),
        4.4,
        35.2,
        EXACT,
    );
    check(
        cut(&wall(), &[block([1.0, 0.0, 1.0], [1.0, 0.299, 1.0])]),
        4.201,
        35.996,
        EXACT,
    );
}

#[test]
fn overlapping_touching_and_repeated_openings_give_their_true_outline() {
    let window = |x: f64, z: f64| block([x, -1.0, z], [1.0, 2.0, 1.0]);
    check(
        cut(&wall(), &[window(1.0, 1.0), window(1.5, 1.5)]),
        4.5 - 0.525,
        34.8 - 3.5 + 1.8,
        EXACT,
    );
    check(
        cut(
            &wall(),
            &[window(1.0, 1.0), window(2.0, 1.0), window(1.0, 1.0)],
        ),
        3.9,
        34.8 - 4.0 + 1.8,
        EXACT,
    );
    check(
        cut(&wall(), &[window(1.0, 0.5), window(2.0, 1.5)]),
        3.9,
        34.8 - 4.0 + 2.4,
        EXACT,
    );
}

#[test]
fn round_and_six_sided_voids_in_a_slab() {
    let slab = block([-3.0, -3.0, 0.0], [6.0, 6.0, 0.2]);
    check(
        cut(&slab, &[extruded("IfcCircleProfileDef(.AREA.,$,$,1)", 0.2)]),
        7.2 - 0.2 * PI,
        76.8 - 1.6 * PI,
        1e-3,
    );
    let hexagon = format!(
        "IfcArbitraryClosedProfileDef(.AREA.,$,{})",
        polyline("-2,0 -1.25,-1 1.25,-1 2,0 1.25,1 -1.25,1")
    );
    check(
        cut(&slab, &[extruded(&hexagon, 0.2)]),
        7.2 - 1.3,
        76.8 - 13.0 + 2.0,
        EXACT,
    );
}

#[test]
fn a_degenerate_cutter_is_reported_and_the_good_one_still_cuts() {
    let drawn = cut(
        &wall(),
        &[
            extruded(&rectangle(0.0, 1.0), 1.0),
            block([1.0, 0.0, 1.0], [1.0, 0.3, 1.0]),
        ],
    );
    assert_near(drawn.measured(1).volume.unwrap(), 4.2, EXACT);
    assert!(
        drawn
            .problems
            .iter()
            .any(|problem| problem.element == Some(1)
                && problem.message.starts_with("An opening was not cut"))
    );
}

#[test]
fn a_host_that_is_not_watertight_is_cut_and_stays() {
    let lidless = format!(
        "IfcFacetedBrep(IfcClosedShell(({})))",
        cube_faces(0.0, 3.0, |_, _| {})[1..].join(",")
    );
    // Two windows, lined above and below. The sections for the sides pass through the gap, so those
    // stay open.
    let drawn = cut(&lidless, &[block([1.0, -1.0, 1.0], [1.0, 5.0, 1.0])]);
    assert_near(drawn.measured(1).area, 45.0 - 2.0 + 6.0, EXACT);
    assert_eq!(drawn.codes(), [(Some(1), "solid-drawn-open")]);
}

#[test]
fn a_cutter_that_lacks_a_face_still_cuts_and_is_reported() {
    let lidless = format!(
        "IfcFacetedBrep(IfcClosedShell(({})))",
        cube_faces(-1.0, 1.0, |_, _| {})[1..].join(",")
    );
    let drawn = cut(&wall(), &[lidless]);
    assert_near(drawn.measured(1).volume.unwrap(), 4.2, EXACT);
    assert!(
        drawn.problems[0]
            .message
            .starts_with("A cut is approximate")
    );
}

#[test]
fn a_tessellated_body_of_a_reference_view_is_not_cut_twice() {
    let sheet = "IfcTriangulatedFaceSet(IfcCartesianPointList3D(((0,0,0),(8,0,0),(0,0,8))),CoordIndex=((1,2,3)))";
    let cutter = opening(1, &body(&block([1.0, -1.0, 1.0], [1.0, 2.0, 1.0])));
    let text = step_text(
        "IFC4",
        &format!(
            "#9=IfcLocalPlacement($,At(0,0,0)); #1=IfcWall({}); {cutter}",
            body(sheet)
        ),
    );
    assert_near(draw_text(&text).measured(1).area, 31.0, EXACT);
    assert_near(
        draw_text(&text.replace("A test", "ViewDefinition [ReferenceView_V1.2]"))
            .measured(1)
            .area,
        32.0,
        EXACT,
    );
}

#[test]
fn the_openings_of_a_whole_cut_its_parts() {
    let records = format!(
        "#9=IfcLocalPlacement($,At(0,0,0)); #2=IfcWall(); #1=IfcBuildingElementPart({});
         IfcRelAggregates(RelatingObject=#2,RelatedObjects=(#1)); {}",
        body(&wall()),
        opening(2, &body(&block([1.0, 0.0, 1.0], [1.0, 0.3, 1.0])))
    );
    check(draw("IFC4", &records), 4.2, 34.0, EXACT);
}

#[test]
fn a_reference_opening_is_shown_but_not_cut() {
    let reference = body(&block([1.0, 0.0, 1.0], [1.0, 0.3, 1.0])).replace("'Body'", "'Reference'");
    let drawn = draw(
        "IFC4",
        &format!(
            "#9=IfcLocalPlacement($,At(0,0,0)); #1=IfcWall({}); {}",
            body(&wall()),
            opening(1, &reference)
        ),
    );
    assert!(
        drawn
            .batch
            .details
            .elements
            .iter()
            .any(|element| element.role == Role::Opening)
    );
    check(drawn, 4.5, 34.8, EXACT);
}

#[test]
fn a_scaled_and_mirrored_map_is_cut_where_it_ends_up() {
    let operator =
        "IfcCartesianTransformationOperator3DnonUniform(D(-1,0,0),D(0,1,0),P(5,0,0),5,$,0.3,3)";
    let mapped = format!(
        "IfcMappedItem(IfcRepresentationMap(At(0,0,0),{}),{operator})",
        shape("Body", &block([0.0; 3], [1.0; 3]))
    );
    check(
        cut(&mapped, &[block([1.0, 0.0, 1.0], [1.0, 0.3, 1.0])]),
        4.2,
        34.0,
        EXACT,
    );
}

#[test]
fn a_projection_is_drawn_as_an_element_beside_its_host() {
    let records = format!(
        "#1=IfcWall({}); #2=IfcProjectionElement({}); IfcRelProjectsElement(RelatingElement=#1,RelatedFeatureElement=#2);",
        body(&wall()),
        body(&block([1.0, 0.3, 0.0], [1.0, 0.5, 3.0]))
    );
    let drawn = draw("IFC4", &records).clean();
    assert_eq!(drawn.role(2), Some(Role::Physical));
    assert_near(
        drawn.measured(1).volume.unwrap() + drawn.measured(2).volume.unwrap(),
        6.0,
        EXACT,
    );
}

//! Which representation is drawn, what is shared, and what a broken one costs.

use super::*;

fn cube(size: f64) -> String {
    block([0.0; 3], [size; 3])
}

fn with_shapes(shapes: &[&str]) -> Drawn {
    draw(
        "IFC4",
        &format!(
            "#1=IfcMember(Representation=IfcProductDefinitionShape(Representations=({})));",
            shapes.join(",")
        ),
    )
}

#[test]
fn the_best_representation_is_drawn_and_no_other() {
    let (bounds, footprint) = (
        shape("Box", "IfcBoundingBox(P(0,0,0),4,4,4)"),
        shape("FootPrint", &polyline("0,0 5,0")),
    );
    let (axis, surface, solid) = (
        shape("Axis", &polyline("0,0 6,0")),
        shape("Surface", &cube(2.0)),
        shape("Body", &cube(1.0)),
    );
    let all = [&*bounds, &footprint, &axis, &surface, &solid];
    let reach = |count: usize| {
        let drawn = with_shapes(&all[..count]).clean();
        let of_lines = drawn
            .line(1)
            .iter()
            .map(|point| point.x)
            .fold(0.0, f64::max);
        (
            drawn.try_measured(1).map_or(0.0, |figures| figures.max[0]) + of_lines,
            drawn.role(1).unwrap(),
        )
    };
    assert_eq!(
        [1, 2, 3].map(reach),
        [4.0, 5.0, 6.0].map(|reach| (reach, Role::Annotation))
    );
    assert_eq!(
        [4, 5].map(reach),
        [2.0, 1.0].map(|reach| (reach, Role::Physical))
    );
}

#[test]
fn a_body_for_plans_gives_way_to_the_models() {
    let context =
        "ContextOfItems=IfcGeometricRepresentationSubContext(TargetView=.PLAN_VIEW.),Items=";
    let for_plans = shape("Body", &cube(2.0)).replace("Items=", context);
    assert_eq!(
        with_shapes(&[&for_plans, &shape("Body", &cube(1.0))])
            .clean()
            .measured(1)
            .volume,
        Some(1.0)
    );
}

#[test]
fn a_structural_member_is_drawn_from_its_topology() {
    let edge = "IfcTopologyRepresentation($,'Reference','Edge',(IfcEdge(IfcVertexPoint(P(0,0,0)),IfcVertexPoint(P(0,0,3)))))";
    assert_at(
        with_shapes(&[edge]).clean().line(1)[1],
        [0.0, 0.0, 3.0],
        1e-6,
    );
}

#[test]
fn a_broken_item_costs_only_itself_and_is_named() {
    let drawn = draw(
        "IFC4",
        &format!(
            "#7=IfcSphere(At(0,0,0),-1); #1=IfcMember({}); #2=IfcMember({});",
            body(&format!("#7,{}", cube(1.0))),
            body(&cube(2.0))
        ),
    );
    assert_eq!(
        [1, 2].map(|id| drawn.measured(id).volume),
        [Some(1.0), Some(8.0)]
    );
    let [problem] = &drawn.problems[..] else {
        panic!("{:?}", drawn.problems)
    };
    assert_eq!((problem.element, problem.record), (Some(1), Some(7)));
    assert_eq!(
        problem.message,
        "A shape was not drawn: #7 IfcSphere has a value out of range in Radius."
    );
}

#[test]
fn a_body_that_fails_gives_way_to_its_box() {
    let drawn = with_shapes(&[
        &shape("Body", "#77"),
        &shape("Box", "IfcBoundingBox(P(0,0,0),4,4,4)"),
    ]);
    assert_eq!((drawn.measured(1).max, drawn.problems.len()), ([4.0; 3], 1));
}

#[test]
fn a_file_with_no_product_shows_its_types_or_its_bare_shapes() {
    let only_type = format!(
        "#1=IfcFurnitureType(RepresentationMaps=(IfcRepresentationMap(At(0,0,0),{})));",
        shape("Body", &cube(2.0))
    );
    assert_eq!(
        draw("IFC4", &only_type).clean().measured(1).volume,
        Some(8.0)
    );
    let bare = draw(
        "IFC4",
        &format!(
            "#1=IfcBooleanResult(.DIFFERENCE.,{},{});",
            cube(2.0),
            cube(1.0)
        ),
    )
    .clean();
    assert_eq!(bare.batch.details.elements.len(), 1);
    assert_near(bare.measured(1).volume.unwrap(), 7.0, EXACT);
}

#[test]
fn equal_shapes_share_a_mesh() {
    let members = [([0.0; 3], 1.0), ([5.0; 3], 1.0), ([9.0; 3], 2.0)]
        .map(|(at, size)| format!("IfcMember({});", body(&block(at, [size; 3]))));
    let meshes: Vec<_> = draw("IFC4", &members.concat())
        .batch
        .instances
        .iter()
        .map(|instance| instance.mesh)
        .collect();
    assert_eq!(meshes, [0, 0, 1]);
}

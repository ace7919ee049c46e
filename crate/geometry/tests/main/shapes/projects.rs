//! Merged files, whose projects each have their own units.

use super::*;
use oriel_ifc::property::Values;
use oriel_ifc::value::{Content, Value};

#[test]
fn a_second_project_is_drawn_in_its_own_units_with_a_notice() {
    let text = input("two-projects-two-units");
    let drawn = draw_text(&text).clean();
    drawn.check(36, 8.0, 24.0);
    drawn.check(73, 1.0, 6.0);
    assert_at(drawn.measured(73).min, [5.0, 0.0, 0.0], EXACT);

    let model = oriel_ifc::Model::open(text).unwrap();
    let notices: Vec<_> = model
        .problems()
        .iter()
        .map(|problem| (problem.record, &*problem.code))
        .collect();
    assert_eq!(notices, [(Some(45), "project-with-other-units")]);
}

#[test]
fn projects_may_share_records_and_have_no_contexts() {
    let units = |prefix: &str| {
        format!("UnitsInContext=IfcUnitAssignment((IfcSIUnit(*,.LENGTHUNIT.,{prefix},.METRE.)))")
    };
    let element = format!(
        "ObjectPlacement=IfcLocalPlacement(#8,At(0,0,0)),{}",
        body("IfcMappedItem(#9)")
    );
    let drawn = draw(
        "IFC4",
        &format!(
            "#5=IfcProject({}); #6=IfcProject({}); #7=IfcSite(); #8=IfcLocalPlacement($,At(100,0,0));
             #9=IfcRepresentationMap(At(0,0,0),{}); #1=IfcWall({element}); #2=IfcWall({element}); #3=IfcWall({element});
             IfcRelAggregates(RelatingObject=#6,RelatedObjects=(#7));
             IfcRelContainedInSpatialStructure(RelatedElements=(#2),RelatingStructure=#7);",
            units(".MILLI."),
            units(".CENTI."),
            shape("Body", &block([0.0; 3], [100.0; 3])),
        ),
    );
    for (id, side) in [(1, 0.1), (2, 1.0), (3, 0.1)] {
        assert_at(drawn.measured(id).max, [2.0 * side, side, side], EXACT);
    }
}

#[test]
fn a_second_projects_properties_are_in_its_own_units() {
    let model = oriel_ifc::Model::open(input("two-projects-two-units")).unwrap();
    let properties = model.get(73).unwrap().property_sets()[0].properties();
    let Values::Single(Some(Value {
        content: Content::Measure(width),
        ..
    })) = &properties[0].values
    else {
        panic!("Width is no measure")
    };
    assert_eq!(width.si(), Some(1.0));
}

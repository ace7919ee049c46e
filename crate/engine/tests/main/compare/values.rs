//! Which values differ, with the old and the new one of each.

use super::request;
use crate::clash::scene::{ask, open};
use serde_json::{Value, json};

/// The changed values of the element #1, each as `name: old > new`.
fn changed_values(old: &str, new: &str) -> Vec<String> {
    let fields = json!({ "side": "old", "id": 1 });
    let details = ask(&mut open(&[old, new]), request("details", fields));
    let texts = |values: &Value| {
        let texts = values
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["text"].as_str().unwrap());
        texts.collect::<Vec<_>>().join(", ")
    };
    let line = |it: &Value| {
        format!(
            "{}: {} > {}",
            it["name"].as_str().unwrap(),
            texts(&it["old"]),
            texts(&it["new"])
        )
    };
    details["values"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

fn wall_with(properties: &str) -> String {
    format!(
        "#1=IfcWall('wall');IfcRelDefinesByProperties(RelatedObjects=(#1),\
         RelatingPropertyDefinition=IfcPropertySet(Name='Set',HasProperties=({properties})));"
    )
}

fn single(value: &str) -> String {
    format!("IfcPropertySingleValue('P',$,{value})")
}

#[test]
fn numbers_differ_by_more_than_their_rounding() {
    let is_changed =
        |old, new| !changed_values(&wall_with(&single(old)), &wall_with(&single(new))).is_empty();
    assert!(!is_changed("IFCREAL(0.333333333)", "IFCREAL(0.333333)"));
    assert!(is_changed("IFCREAL(0.3333)", "IFCREAL(0.3334)"));
    assert!(is_changed("IFCINTEGER(10000001)", "IFCINTEGER(10000002)"));
    assert!(!is_changed(
        "IFCLENGTHMEASURE(3.)",
        "IFCLENGTHMEASURE(3.0004)"
    ));
    assert!(is_changed(
        "IFCLENGTHMEASURE(3.)",
        "IFCLENGTHMEASURE(3.002)"
    ));
    assert!(is_changed(
        "IFCLENGTHMEASURE(0.0005)",
        "IFCLENGTHMEASURE(0.001)"
    ));
    assert!(!is_changed("IFCLABEL('a')", "IFCTEXT('a')"));
    assert!(is_changed("IFCLABEL('a')", "IFCLABEL('A')"));
    assert!(is_changed("IFCBOOLEAN(.T.)", "IFCBOOLEAN(.F.)"));
    assert!(!is_changed("IFCLABEL('')", "$"));
    let in_grams = "IFCMASSMEASURE(2000.),IfcSIUnit(*,.MASSUNIT.,$,.GRAM.)";
    assert!(!is_changed(
        in_grams,
        "IFCMASSMEASURE(2.),IfcSIUnit(*,.MASSUNIT.,.KILO.,.GRAM.)"
    ));
}

#[test]
fn every_kind_of_property_is_compared() {
    let properties = |order: &str, upper: &str, town: &str| {
        wall_with(&format!(
            "IfcPropertyEnumeratedValue('Choice',$,({order})),IfcPropertyListValue('List',$,({order})),
             IfcComplexProperty('Outer',HasProperties=(IfcPropertyBoundedValue('Range',$,IFCREAL({upper}),IFCREAL(1.)))),
             IfcPropertyReferenceValue('Maker',PropertyReference=IfcOrganization(Name='Works',Addresses=(IfcPostalAddress(Town='{town}'))))"
        ))
    };
    let old = properties("IFCLABEL('a'),IFCLABEL('b')", "5.", "Ulm");
    assert!(changed_values(&old, &format!("IfcMaterial();{old}")).is_empty());
    assert_eq!(
        changed_values(
            &old,
            &properties("IFCLABEL('b'),IFCLABEL('a')", "6.", "Bern")
        ),
        [
            "List: a, b > b, a",
            "Maker: Works > Works",
            "Outer.Range.UpperBoundValue: 5 > 6"
        ]
    );
}

#[test]
fn a_property_counts_wherever_the_element_has_it_from() {
    let typed = |value: &str| {
        let set = format!(
            "IfcPropertySet(Name='Set',HasProperties=({}))",
            single(value)
        );
        format!(
            "IfcRelDefinesByType(RelatedObjects=(#1),RelatingType=IfcWallType(Name='T',HasPropertySets=({set})));"
        )
    };
    let [thirty, sixty] = ["IFCLABEL('30')", "IFCLABEL('60')"];
    let inherited = wall_with("") + &typed(thirty);
    assert!(changed_values(&inherited, &(wall_with(&single(thirty)) + &typed(sixty))).is_empty());
    assert_eq!(
        changed_values(&inherited, &(wall_with("") + &typed(sixty))),
        ["P: 30 > 60"]
    );
}

#[test]
fn attributes_layers_codes_and_the_container_are_given_side_by_side() {
    let wall = |class: &str, name: &str, thickness: &str, storey: &str| {
        format!(
            "#1={class}('wall',Name='{name}',PredefinedType=.NOTDEFINED.);
             #2=IfcBuildingStorey('ground',Name='Ground');#3=IfcBuildingStorey('upper',Name='Upper');
             IfcRelContainedInSpatialStructure(RelatedElements=(#1),RelatingStructure={storey});
             IfcRelAssociatesMaterial(RelatedObjects=(#1),RelatingMaterial=IfcMaterialLayerSet((IfcMaterialLayer(IfcMaterial('Brick'),{thickness}))));
             IfcRelAssociatesClassification(RelatedObjects=(#1),RelatingClassification=IfcClassificationReference(Identification='EF_{name}',ReferencedSource=IfcClassification(Name='Uniclass')))"
        )
    };
    let old = wall("IfcWall", "A", "0.1", "#2");
    assert!(changed_values(&old, &wall("IfcWallStandardCase", "A", "0.1", "#2")).is_empty());
    assert_eq!(
        changed_values(&old, &wall("IfcColumn", "B", "0.2", "#3")),
        [
            "Class: IfcWall > IfcColumn",
            "Name: A > B",
            "MaterialLayers.1: Brick, 0.1 m > Brick, 0.2 m",
            "Uniclass: EF_A > EF_B",
            "Container: Ground > Upper"
        ]
    );
}

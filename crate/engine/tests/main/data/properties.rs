use super::*;

fn wall_with(properties: &str) -> Model {
    let set = format!("IfcPropertySet(Name='Set',HasProperties=({properties}))");
    let relation =
        format!("IfcRelDefinesByProperties(RelatedObjects=(#1),RelatingPropertyDefinition={set})");
    Model::sketch(
        "IFC4",
        &format!("{}#1=IfcWall(Name='Wall');{relation}", project(MILLIMETRE)),
    )
}

#[test]
fn every_kind_of_property_is_read() {
    let model = wall_with(
        "IfcPropertyEnumeratedValue('E',$,(IFCLABEL('new')),IfcPropertyEnumeration('S',(IFCLABEL('new'),IFCLABEL('old')))),\
         IfcPropertyBoundedValue('B',$,IFCLENGTHMEASURE(9.),IFCLENGTHMEASURE(1.),$,IFCLENGTHMEASURE(5.)),\
         IfcPropertyListValue('L',$,(IFCINTEGER(1),IFCINTEGER(2))),\
         IfcPropertyTableValue('T',$,(IFCFREQUENCYMEASURE(100.)),(IFCREAL(42.))),\
         IfcPropertyReferenceValue('R',$,$,IfcMaterial('Oak')),\
         IfcComplexProperty('C',$,'use',(IfcPropertySingleValue('Inner',$,IFCBOOLEAN(.T.)))),\
         IfcPropertySingleValue('Empty')",
    );
    let properties = &element(&model, 1)["propertySets"][0]["properties"];
    assert_eq!(
        each(properties, "kind"),
        [
            "enumerated",
            "bounded",
            "list",
            "table",
            "reference",
            "complex",
            "single"
        ]
    );
    assert_eq!(
        each(properties, "text"),
        [
            "new",
            "1 mm to 9 mm, set point 5 mm",
            "1, 2",
            "100 Hz → 42",
            "Oak",
            "Inner: True",
            ""
        ]
    );
    assert_eq!(each(&properties[0]["choices"], "text"), ["new", "old"]);
    assert_eq!(properties[4]["values"][0]["link"]["class"], "IfcMaterial");
}

#[test]
fn a_type_lends_its_properties_unless_the_element_has_its_own() {
    let set =
        |properties: &str| format!("IfcPropertySet(Name='Common',HasProperties=({properties}))");
    let of_type = set(
        "IfcPropertySingleValue('Fire',$,IFCLABEL('30')),IfcPropertySingleValue('Sound',$,IFCLABEL('52'))",
    );
    let own = set("IfcPropertySingleValue('Fire',$,IFCLABEL('60'))");
    let quantities =
        "IfcElementQuantity(Name='Qto',Quantities=(IfcQuantityArea('Net',AreaValue=2.5)))";
    for schema in ["IFC2X3", "IFC4X3"] {
        let model = Model::sketch(
            schema,
            &format!(
                "#1=IfcDoor();#2=IfcTypeProduct(Name='D1',HasPropertySets=({of_type},IfcDoorLiningProperties(LiningDepth=0.1)));\
             IfcRelDefinesByType(RelatedObjects=(#1),RelatingType=#2);\
             IfcRelDefinesByProperties(RelatedObjects=(#1),RelatingPropertyDefinition={own});\
             IfcRelDefinesByProperties(RelatedObjects=(#1),RelatingPropertyDefinition={quantities})"
            ),
        );
        let door = element(&model, 1);
        assert_eq!(
            each(&door["propertySets"], "source"),
            ["element", "type", "type"]
        );
        assert_eq!(
            each(&door["propertySets"][1]["properties"], "overridden"),
            ["true", "null"]
        );
        assert_eq!(door["propertySets"][2]["properties"][0]["text"], "0.1 m");
        assert_eq!(door["quantitySets"][0]["properties"][0]["text"], "2.5 m²");
        let found = |text| ask(&model, json!({ "query": "search", "text": text }))["ids"].clone();
        assert_eq!(
            [found("Fire = 60"), found("Fire = 30"), found("Sound > 50")],
            [json!([1]), json!([]), json!([1])]
        );
    }
}

#[test]
fn classifications_documents_and_relations_are_listed() {
    let model = Model::sketch(
        "IFC4",
        "#1=IfcWall('2O2Fr$t4X7Zf8NOew3FLOH');#2=IfcOpeningElement();#3=IfcBuildingStorey(Name='Ground');\
         IfcRelVoidsElement(RelatingBuildingElement=#1,RelatedOpeningElement=#2);\
         IfcRelContainedInSpatialStructure(RelatedElements=(#1),RelatingStructure=#3);\
         IfcRelAssociatesClassification(RelatedObjects=(#1),RelatingClassification=IfcClassificationReference($,'EF_25','Walls',\
             IfcClassificationReference(ReferencedSource=IfcClassification(Name='Uniclass',Edition='2015'))));\
         IfcRelAssociatesDocument(RelatedObjects=(#1),RelatingDocument=IfcDocumentReference('wall.pdf',\
             ReferencedDocument=IfcDocumentInformation('D7','Detail')))",
    );
    let wall = element(&model, 1);
    assert_eq!(wall["uuid"], "9808fd7f-dc48-478e-9217-628e833d5611");
    assert_eq!(
        ["code", "system"].map(|field| each(&wall["classifications"], field)),
        [["EF_25"], ["Uniclass (2015)"]]
    );
    assert_eq!(
        ["name", "location"].map(|field| each(&wall["documents"], field)),
        [["Detail"], ["wall.pdf"]]
    );
    assert_eq!(
        each(&wall["relations"], "name"),
        ["Contained in", "Openings"]
    );
    assert_eq!(each(&element(&model, 2)["path"], "id"), ["3", "1"]);
    let keys = json!([
        "2O2Fr$t4X7Zf8NOew3FLOH",
        "{9808FD7F-DC48-478E-9217-628E833D5611}",
        "#2",
        3,
        99,
        "nothing"
    ]);
    assert_eq!(
        each(
            &ask(&model, json!({ "query": "links", "keys": keys })),
            "id"
        ),
        ["1", "1", "2", "3", "null", "null"]
    );
}

#[test]
fn a_raw_record_links_both_ways() {
    let model = Model::sketch(
        "IFC4",
        "#1=IfcCartesianPoint((0.,0.));#2=IfcPolyline((#1,#9));#3=IfcMaterial('#1');\
        #4=IfcWall(Representation=IfcProductDefinitionShape($,$,(IfcShapeRepresentation(Items=(#2)))))",
    );
    let line = ask(&model, json!({ "query": "record", "key": 2 }));
    assert_eq!(
        line["attributes"],
        json!([{ "name": "Points", "parts": ["(", 1, ",", 9, ")"] }])
    );
    assert_eq!(
        (each(&line["references"], "id"), &line["line"]),
        (vec!["1".into()], &json!(9))
    );
    assert_eq!(
        each(
            &ask(&model, json!({ "query": "record", "key": 1 }))["referrers"],
            "id"
        ),
        ["2"]
    );
    assert_eq!(
        ask(&model, json!({ "query": "elementsUsing", "key": 1 }))["ids"],
        json!([4])
    );
}

#[test]
fn the_csv_has_a_column_for_each_property_and_no_formula() {
    let model = wall_with(
        "IfcPropertySingleValue('Offset',$,IFCLENGTHMEASURE(-12.5)),IfcPropertySingleValue('Note',$,IFCTEXT('=1+1, \"so\"')),\
         IfcPropertySingleValue('Sum',$,IFCLABEL(' @SUM(A1)')),IfcPropertySingleValue('Minus',$,IFCLABEL('-1+1'))",
    );
    let csv = csv(&model, json!({ "units": "metric" }));
    let lines: Vec<_> = csv.split("\r\n").collect();
    assert!(
        lines[0].starts_with("\u{feff}Id,GUID,Class,Name,")
            && lines[0].ends_with(",Set.Minus,Set.Note,Set.Offset [m],Set.Sum")
    );
    assert_eq!(
        lines[1..],
        [
            "1,,IfcWall,Wall,,,,,,,,'-1+1,\"'=1+1, \"\"so\"\"\",-0.0125,' @SUM(A1)",
            ""
        ]
    );
}

#[test]
fn the_semicolon_dialect_changes_numbers_but_not_text() {
    let model = wall_with(
        "IfcPropertySingleValue('A',$,IFCLENGTHMEASURE(2.5)),IfcPropertySingleValue('B',$,IFCLABEL('2.5'))",
    );
    let csv = csv(&model, json!({ "dialect": "semicolon" }));
    assert!(
        csv.ends_with(";Set.A [mm];Set.B\r\n1;;IfcWall;Wall;;;;;;;;2,5;2.5\r\n"),
        "{csv}"
    );
}

#[test]
fn a_bad_request_says_what_is_wrong() {
    for (request, culprit) in [
        (r#"{"nothing":{}}"#, "nothing"),
        (r#"{"element":{"key":1,"units":"cubits"}}"#, "cubits"),
        (r#"{"search":{"txet":"wall"}}"#, "txet"),
        (r#"{"propertyNames":{"key":1}}"#, "key"),
        (r#"{"tree":{"by":"storey"}}"#, "storey"),
    ] {
        let error = Request::from_json(request).unwrap_err();
        assert_eq!(error.reason, "invalid");
        assert!(error.to_string().contains(culprit), "{error}");
    }
}

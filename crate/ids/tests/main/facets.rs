use crate::support::*;

const NONE: [&str; 0] = [];

#[test]
fn an_entity_is_its_exact_class() {
    let sketch = "#1=IfcWall();#2=IfcWallStandardCase();#3=IfcWallType();#4=IfcSlab()";
    assert_eq!(picked(&entity("IFCWALL"), sketch), [1]);
    assert_eq!(picked(&entity(&pattern("IFCWALL.*")), sketch), [1, 2, 3]);
    assert_eq!(picked(&entity(&pattern("^IFC.*TYPE$")), sketch), [3]);
    assert_eq!(
        failures_in(
            "IFC4",
            &pattern("IFC(WALL|SLAB)"),
            &entity("IFCWALL"),
            sketch
        ),
        ["#4 It is an IfcSlab."]
    );
}

#[test]
fn a_predefined_type_is_the_types_or_else_the_elements() {
    let sketch = "#1=IfcWall(PredefinedType=.SHEAR.);#2=IfcWall(PredefinedType=.SHEAR.);#3=IfcWall();\
        #4=IfcWall(ObjectType='Dry stone',PredefinedType=.USERDEFINED.);#5=IfcWall(PredefinedType=.SHEAR.);\
        IfcRelDefinesByType(RelatedObjects=(#2),RelatingType=IfcWallType(PredefinedType=.PARAPET.));\
        IfcRelDefinesByType(RelatedObjects=(#5),RelatingType=IfcWallType(PredefinedType=.NOTDEFINED.))";
    let of_type = |name| facet("entity", &[("name", "IFCWALL"), ("predefinedType", name)]);
    assert_eq!(
        failures(&of_type("SHEAR"), sketch),
        [
            "#2 Its predefined type is PARAPET.",
            "#3 It has no predefined type.",
            "#4 Its predefined type is Dry stone."
        ]
    );
    assert_eq!(picked(&of_type("Dry stone"), sketch), [4]);
    assert_eq!(picked(&of_type("USERDEFINED"), sketch), [4]);
}

#[test]
fn in_ifc2x3_an_occurrence_has_the_name_of_its_type() {
    let sketch = "#1=IfcFlowTerminal();#2=IfcFlowTerminal();#3=IfcFlowTerminal();#4=IfcFlowSegment();\
        IfcRelDefinesByType(RelatedObjects=(#1,#4),RelatingType=IfcAirTerminalType(PredefinedType=.GRILLE.));\
        IfcRelDefinesByType(RelatedObjects=(#2),RelatingType=IfcLampType())";
    assert_eq!(picked_in("IFC2X3", &entity("IFCAIRTERMINAL"), sketch), [1]);
    assert_eq!(
        picked_in("IFC2X3", &entity("IFCFLOWTERMINAL"), sketch),
        [1, 2, 3]
    );
    assert_eq!(picked_in("IFC4", &entity("IFCAIRTERMINAL"), sketch), [0; 0]);
    let grille = facet(
        "entity",
        &[("name", "IFCAIRTERMINAL"), ("predefinedType", "GRILLE")],
    );
    assert_eq!(
        failures_in("IFC2X3", "IFCFLOWTERMINAL", &grille, sketch),
        [
            "#2 It is an IfcFlowTerminal.",
            "#3 It is an IfcFlowTerminal."
        ]
    );
}

#[test]
fn an_attribute_under_each_cardinality() {
    let sketch = "#1=IfcWall(Name='A');#2=IfcWall(Name='a');#3=IfcWall(Name='');#4=IfcWall()";
    let [a, lower, empty, unset] = [
        "#1 Name is “A”.",
        "#2 Name is “a”.",
        "#3 Name is empty.",
        "#4 Name is not set.",
    ];
    let failing = |cardinality, parameters| {
        failures(
            &facet(
                &format!("attribute cardinality='{cardinality}'"),
                parameters,
            ),
            sketch,
        )
    };
    let parameters = [("name", "Name"), ("value", "A")];
    assert_eq!(failing("required", &parameters), [lower, empty, unset]);
    assert_eq!(failing("optional", &parameters), [lower, empty]);
    assert_eq!(failing("prohibited", &parameters), [a]);
    assert_eq!(failing("required", &parameters[..1]), [empty, unset]);
    assert_eq!(failing("prohibited", &parameters[..1]), [a, lower, empty]);
}

const MILLIMETRES: &str =
    "IfcProject(UnitsInContext=IfcUnitAssignment((IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.))));";

#[test]
fn an_attribute_is_compared_in_si_and_picks_from_any_class() {
    let sketch = format!(
        "{MILLIMETRES}#1=IfcDoor(OverallHeight=2300.);#2=IfcDoor(OverallHeight=2301.);#3=IfcWindow(OverallHeight=2.3)"
    );
    let at_most = restriction("double", &[("maxInclusive", "2.3")]);
    let low = facet(
        "attribute",
        &[("name", "OverallHeight"), ("value", &at_most)],
    );
    assert_eq!(
        failures_in("IFC4", "IFCDOOR", &low, &sketch),
        ["#2 OverallHeight is 2.301 m."]
    );
    assert_eq!(picked(&low, &sketch), [1, 3]);
}

#[test]
fn a_classification_takes_in_what_is_below_it_and_overrides_the_types_by_system() {
    let sketch = "#1=IfcWall();#2=IfcWall();#3=IfcWall();#4=IfcWall();#5=IfcWall();#9=IfcWallType();\
        #10=IfcClassification(Name='Uni');#11=IfcClassificationReference($,'25',$,#10);\
        IfcRelDefinesByType(RelatedObjects=(#2,#3),RelatingType=#9);\
        IfcRelAssociatesClassification(RelatedObjects=(#9),RelatingClassification=#11);\
        IfcRelAssociatesClassification(RelatedObjects=(#1),RelatingClassification=IfcClassificationReference($,'25.1',$,#11));\
        IfcRelAssociatesClassification(RelatedObjects=(#3),RelatingClassification=IfcClassificationReference($,'30',$,#10));\
        IfcRelAssociatesClassification(RelatedObjects=(#2,#3,#4),\
            RelatingClassification=IfcClassificationReference($,'25',$,IfcClassification(Name='Omni')))";
    let wanted = |head| facet(head, &[("value", "25"), ("system", "Uni")]);
    let others = [
        "#3 It is classified as “30” (Uni), “25” (Omni).",
        "#4 It is classified as “25” (Omni).",
    ];
    assert_eq!(
        failures(&wanted("classification"), sketch),
        [&others[..], &["#5 It has no classification."]].concat()
    );
    assert_eq!(
        failures(&wanted("classification cardinality='optional'"), sketch),
        others
    );
    assert_eq!(picked(&wanted("classification"), sketch), [1, 2, 9]);
}

#[test]
fn a_material_is_any_name_or_category_of_the_elements_or_else_of_its_types() {
    let sketch = "#1=IfcWall();#2=IfcWall();#3=IfcWall();#4=IfcWall();#9=IfcWallType();\
        IfcRelDefinesByType(RelatedObjects=(#2,#3),RelatingType=#9);\
        IfcRelAssociatesMaterial(RelatedObjects=(#9),RelatingMaterial=IfcMaterial('Oak',$,'wood'));\
        IfcRelAssociatesMaterial(RelatedObjects=(#3),RelatingMaterial=IfcMaterial('Brick'));\
        IfcRelAssociatesMaterial(RelatedObjects=(#1),RelatingMaterial=IfcMaterialLayerSetUsage(\
            IfcMaterialLayerSet((IfcMaterialLayer(),IfcMaterialLayer(IfcMaterial('Ash',$,'wood'))),'Stud wall')))";
    let wanted = |head, value| facet(head, &[("value", value)]);
    assert_eq!(
        failures(&wanted("material", "wood"), sketch),
        ["#3 Its material is “Brick”.", "#4 It has no material."]
    );
    assert_eq!(
        failures(&wanted("material cardinality='optional'", "wood"), sketch).len(),
        1
    );
    assert_eq!(
        failures(
            &wanted("material cardinality='prohibited'", "Stud wall"),
            sketch
        ),
        ["#1 Its material is “Ash”, “wood”, “Stud wall”."]
    );
    assert_eq!(picked("<material/>", sketch), [1, 2, 3, 9]);
}

#[test]
fn part_of_follows_its_own_relation_at_any_remove() {
    let sketch = "#1=IfcBuilding();#2=IfcBuildingStorey(Name='Ground');#3=IfcWall();#4=IfcOpeningElement();#5=IfcDoor();\
        #6=IfcBuildingElementPart();#7=IfcSystem();#8=IfcZone();#9=IfcSensor();\
        IfcRelAggregates(RelatingObject=#1,RelatedObjects=(#2));IfcRelAggregates(RelatingObject=#3,RelatedObjects=(#6));\
        IfcRelContainedInSpatialStructure(RelatedElements=(#3),RelatingStructure=#2);\
        IfcRelVoidsElement(RelatingBuildingElement=#3,RelatedOpeningElement=#4);\
        IfcRelFillsElement(RelatingOpeningElement=#4,RelatedBuildingElement=#5);IfcRelNests(RelatingObject=#5,RelatedObjects=(#9));\
        IfcRelAssignsToGroup(RelatedObjects=(#9),RelatingGroup=#7);IfcRelAssignsToGroup(RelatedObjects=(#7,#8),RelatingGroup=#8)";
    let part_of =
        |attributes: &str, whole| format!("<partOf {attributes}>{}</partOf>", entity(whole));
    for (relation, whole, parts) in [
        ("IFCRELAGGREGATES", "IFCBUILDING", &[2][..]),
        (
            "IFCRELCONTAINEDINSPATIALSTRUCTURE",
            "IFCBUILDINGSTOREY",
            &[3, 6],
        ),
        ("IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCBUILDING", &[]),
        ("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IFCWALL", &[4, 5]),
        ("IFCRELNESTS", "IFCDOOR", &[9]),
        ("IFCRELASSIGNSTOGROUP", "IFCZONE", &[7, 9]),
    ] {
        assert_eq!(
            picked(&part_of(&format!("relation='{relation}'"), whole), sketch),
            parts,
            "{relation}"
        );
    }
    assert_eq!(
        picked(&part_of("", "IFCBUILDING"), sketch),
        [2, 3, 4, 5, 6, 9]
    );
    assert_eq!(
        failures(&part_of("", "IFCSITE"), sketch),
        ["#3 It belongs to IfcBuildingStorey “Ground”, IfcBuilding #1."]
    );
    assert_eq!(
        failures(&part_of("cardinality='prohibited'", "IFCBUILDING"), sketch),
        ["#3 It belongs to IfcBuilding #1."]
    );
}

#[test]
fn a_property_under_each_cardinality() {
    let sketch = walls_valued(&["IFCLABEL('A')", "IFCLABEL('B')", "IFCTEXT('A')", "$"])
        + "#5=IfcWall();#6=IfcWall();IfcRelDefinesByProperties(RelatedObjects=(#6),RelatingPropertyDefinition=IfcPropertySet(Name='S'))";
    let found = [
        "#1 S.P is “A”.",
        "#2 S.P is “B”.",
        "#3 S.P is “A”, as an IfcText.",
        "#4 S.P is empty.",
        "#5 It has no such set.",
        "#6 S has no such property.",
    ];
    let failing = |cardinality| {
        failures(
            &property(
                &format!("dataType='IFCLABEL' cardinality='{cardinality}'"),
                "A",
            ),
            &sketch,
        )
    };
    assert_eq!(failing("required"), found[1..]);
    assert_eq!(failing("optional"), found[1..3]);
    assert_eq!(failing("prohibited"), found[..1]);
    assert_eq!(
        failures(&property("cardinality='prohibited'", ""), &sketch).len(),
        4
    );
}

#[test]
fn a_types_property_holds_unless_the_element_has_one_of_that_name() {
    let sketch = walls_with(&[
        "IfcPropertySingleValue('P',$,IFCLABEL('Own'))",
        "IfcPropertySingleValue('Q',$,IFCLABEL('Own'))",
    ]) + "#9=IfcWallType(HasPropertySets=(IfcPropertySet(Name='S',HasProperties=(IfcPropertySingleValue('P',$,IFCLABEL('Type'))))));\
           IfcRelDefinesByType(RelatedObjects=(#1,#2),RelatingType=#9)";
    assert_eq!(picked(&property("", "Own"), &sketch), [1]);
    assert_eq!(picked(&property("", "Type"), &sketch), [2, 9]);
}

#[test]
fn a_measure_is_converted_from_its_own_unit_or_the_projects() {
    let sketch = MILLIMETRES.to_string()
        + &walls_with(&[
            "IfcPropertySingleValue('P',$,IFCLENGTHMEASURE(250.))",
            "IfcPropertySingleValue('P',$,IFCLENGTHMEASURE(25.),IfcSIUnit(*,.LENGTHUNIT.,.CENTI.,.METRE.))",
            "IfcQuantityLength('P',LengthValue=250.)",
            "IfcPropertySingleValue('P',$,IFCLENGTHMEASURE(0.25))",
        ]);
    assert_eq!(
        failures(&property("dataType='IFCLENGTHMEASURE'", "0.25"), &sketch),
        ["#4 S.P is 0.00025 m."]
    );
    let warm = walls_valued(&[
        "IFCTHERMODYNAMICTEMPERATUREMEASURE(20.),IfcSIUnit(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.)",
    ]);
    assert_eq!(failures(&property("", "293.15"), &warm), NONE);
}

#[test]
fn one_of_several_values_is_enough_but_a_range_must_hold_them_all() {
    let sketch = walls_with(&[
        "IfcPropertyListValue('P',$,(IFCREAL(3.),IFCREAL(4.)))",
        "IfcPropertyListValue('P',$,(IFCREAL(3.),IFCREAL(9.)))",
        "IfcPropertyBoundedValue('P',$,IFCREAL(5.),IFCREAL(3.))",
        "IfcPropertyBoundedValue('P',$,IFCREAL(4.))",
        "IfcPropertyBoundedValue('P',$,IFCREAL(3.),IFCREAL(2.))",
        "IfcComplexProperty('P')",
    ]);
    assert_eq!(picked(&property("", "3"), &sketch), [1, 2, 3, 5]);
    assert_eq!(
        picked(
            &property("", &restriction("double", &[("maxInclusive", "5")])),
            &sketch
        ),
        [1, 3, 4, 5]
    );
    let range = restriction("double", &[("minExclusive", "2"), ("maxInclusive", "5")]);
    assert_eq!(
        failures(&property("", &range), &sketch),
        [
            "#2 S.P is 3, 9.",
            "#4 S.P is a range with an open end, and has 4.",
            "#5 S.P is 2, 3.",
            "#6 S.P is an IfcComplexProperty, which an IDS cannot check."
        ]
    );
}

#[test]
fn materials_and_projects_have_properties_too() {
    let held = "(IfcPropertySingleValue('P',$,IFCLABEL('A')))";
    let of_project = format!(
        "#2=IfcProject();IfcRelDefinesByProperties(RelatedObjects=(#2),RelatingPropertyDefinition=IfcPropertySet(Name='S',HasProperties={held}))"
    );
    for (schema, set) in [
        ("IFC4", "IfcMaterialProperties"),
        ("IFC2X3", "IfcExtendedMaterialProperties"),
    ] {
        let sketch = format!(
            "#1=IfcMaterial('Oak');{set}(Material=#1,Name='S',Properties={held},ExtendedProperties={held});{of_project}"
        );
        assert_eq!(
            picked_in(schema, &property("", "A"), &sketch),
            [1, 2],
            "{schema}"
        );
    }
}

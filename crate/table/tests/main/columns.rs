use crate::support::*;
use oriel_inspect::UnitSystem;
use oriel_table::{TablePreset, column_names};
use serde_json::{Value, json};

fn pipe_in_a_room() -> oriel_ifc::Model {
    let profile = "IfcCircleProfileDef(.AREA.,'DN100',Radius=0.055)";
    let pipe = format!("IfcExtrudedAreaSolid({profile},$,IfcDirection((0,0,1)),2)");
    model(&format!(
        "#1=IfcPipeSegment('0123456789abcdefghijkl',Name='Riser',Tag='P1',{});
         #2=IfcSpace(Name='Hall'); #3=IfcBuildingStorey(Name='Ground'); #4=IfcOpeningElement(Name='Riser');
         IfcRelAggregates(RelatingObject=#3,RelatedObjects=(#2));
         IfcRelContainedInSpatialStructure(RelatedElements=(#1),RelatingStructure=#2);
         IfcRelAssignsToGroup(RelatedObjects=(#1),RelatingGroup=IfcDistributionSystem(Name='Water'));
         IfcRelAssociatesClassification(RelatedObjects=(#1),RelatingClassification=IfcClassificationReference($,'Pr_65'));
         #5=IfcPipeSegmentType(Name='Copper pipe',PredefinedType=.RIGIDSEGMENT.,HasPropertySets=(IfcPropertySet(Name='Set',HasProperties=(
            IfcPropertySingleValue('Rating',NominalValue=IFCLABEL('Of the type')),
            IfcPropertySingleValue('No. 2',NominalValue=IFCBOOLEAN(.T.))))));
         IfcRelDefinesByType(RelatedObjects=(#1),RelatingType=#5); {} {}",
        body_of(&pipe),
        made_of("#5", "IfcMaterial('Copper')"),
        property("#1", "Rating", "IFCLABEL('Own')"),
    ))
}

#[test]
fn each_kind_of_column_has_its_value() {
    let expected = json!({
        "Class": "IfcPipeSegment", "Name": "Riser", "GUID": "0123456789abcdefghijkl", "Id": 1,
        "Model": "first", "Storey": "Ground", "Space": "Hall", "System": "Water",
        "Type": "Copper pipe", "Material": "Copper", "Classification": "Pr_65",
        "Profile": "DN100", "Section": "Ø 110 mm", "Diameter": 0.11,
        "tag": "P1", "PredefinedType": "RIGIDSEGMENT", "OverallWidth": null,
        "Set.Rating": "Own", "rating": "Own", "Set.No. 2": true, "measured.length": 2,
    });
    let columns: Vec<_> = expected.as_object().unwrap().keys().collect();
    let table = table(
        &[&pipe_in_a_room()],
        json!({ "search": "Riser", "columns": columns }),
    );
    assert_eq!(of_rows(&table, "values"), json!([expected]));
}

#[test]
fn openings_and_storeys_have_rows_only_if_nothing_else_is_asked_for() {
    let model = pipe_in_a_room();
    let ids = |definition: Value| of_rows(&table(&[&model], definition), "id");
    assert_eq!(ids(json!({})), json!([1, 2]));
    assert_eq!(ids(json!({ "classes": ["ifcflowsegment"] })), json!([1]));
    assert_eq!(ids(json!({ "search": "IfcOpeningElement" })), json!([4]));
}

#[test]
fn an_unknown_name_is_an_error_that_suggests_the_nearest() {
    let model = pipe_in_a_room();
    let error = |definition| {
        try_table(&[&model], definition, UnitSystem::File)
            .err()
            .unwrap()
            .to_string()
    };
    for (wrong, nearest) in [
        ("Measured.Volumes", "Measured.Volume"),
        ("Volume", "Measured.Volume"),
        ("Set.Ratnig", "Set.Rating"),
        ("Story", "Storey"),
    ] {
        let message = format!("There is no column “{wrong}”. Did you mean “{nearest}”?");
        assert_eq!(error(json!({ "columns": [wrong] })), message);
        assert_eq!(error(json!({ "groups": [wrong] })), message);
        assert_eq!(error(json!({ "sort": [{ "column": wrong }] })), message);
    }
    assert!(error(json!({ "classes": ["IfcWal"] })).ends_with("“IfcWall”?"));
    // The model has this column, although the room has no value in it.
    let rooms = table(
        &[&model],
        json!({ "search": "Hall", "columns": ["Set.Rating"] }),
    );
    assert_eq!(cells(&rooms, "Set.Rating"), json!([null]));
}

#[test]
fn every_listed_column_and_every_preset_makes_a_table() {
    let model = pipe_in_a_room();
    let names = column_names(&[&model]);
    assert!(
        ["Tag", "LongName", "Set.Rating"]
            .iter()
            .all(|name| names.contains(&name.to_string()))
    );
    assert_eq!(
        table(&[&model], json!({ "columns": names }))
            .summary()
            .columns
            .len(),
        names.len()
    );
    let presets = "classes materials walls slabs doors windows rooms steel pipes reinforcement";
    let counts = presets.split(' ').map(|name| {
        let definition = name.parse::<TablePreset>().unwrap().definition();
        table(&[&model], json!(definition))
            .summary()
            .total
            .row_count
    });
    assert_eq!(counts.collect::<Vec<_>>(), [1, 1, 0, 0, 0, 0, 1, 0, 1, 0]);
}

#[test]
fn the_files_own_quantities_are_compared_with_the_measured_ones() {
    let wall = body([5.0, 0.2, 2.0]);
    let model = model(&format!(
        "#1=IfcWall({wall}); #2=IfcWall({wall}); #3=IfcWall({wall}); #4=IfcWall({wall}); {} {} {}",
        net_volume("#1", 2.03),
        net_volume("#2", 2.5),
        net_volume("#3", 1.6),
    ));
    let all = table(&[&model], json!({ "columns": ["Difference.Volume"] }));
    assert_eq!(
        of_rows(&all, "reasons")[3],
        json!({ "Difference.Volume": "not-stated" })
    );
    let listed = table(&[&model], json!({ "columns": ["Id"], "differences": true }));
    assert_eq!(
        of_rows(&listed, "values"),
        json!([
            { "Id": 2, "Measured.Volume": 2, "Stated.Volume": 2.5, "Difference.Volume": -0.2 },
            { "Id": 3, "Measured.Volume": 2, "Stated.Volume": 1.6, "Difference.Volume": 0.25 },
        ])
    );
}

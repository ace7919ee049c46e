use crate::support::*;
use oriel_inspect::UnitSystem;
use serde_json::{Value, json};

/// Three walls and a slab on two storeys. Wall 3 has no body, and no price.
fn house() -> oriel_ifc::Model {
    model(&format!(
        "#1=IfcWall(Name='Wall 10',{}); #2=IfcWall(Name='Wall 9',{}); #3=IfcWall(Name='Wall 3');
         #4=IfcSlab(Name='Floor',{});
         IfcRelContainedInSpatialStructure(RelatedElements=(#1,#3,#4),RelatingStructure=IfcBuildingStorey(Name='Ground',Elevation=0.));
         IfcRelContainedInSpatialStructure(RelatedElements=(#2),RelatingStructure=IfcBuildingStorey(Name='Attic',Elevation=3.));
         {} {}",
        body([4.0, 0.25, 3.0]),
        body([2.0, 0.25, 2.0]),
        body([5.0, 4.0, 0.25]),
        property("#1,#2", "Price", "IFCREAL(10.)"),
        property("#4", "Price", "IFCREAL(7.)"),
    ))
}

#[test]
fn groups_on_two_levels_have_counts_and_sums_and_say_what_they_lack() {
    let definition =
        json!({ "groups": ["Storey", "Class"], "columns": ["Name", "Measured.Volume", "Price"] });
    let table = table(&[&house()], definition);
    assert_eq!(
        groups(&table),
        json!([
            { "Storey": "Ground", "Count": 3, "Measured.Volume": 8, "Price": 17 },
            { "Storey": "Ground", "Class": "IfcSlab", "Count": 1, "Measured.Volume": 5, "Price": 7 },
            { "Storey": "Ground", "Class": "IfcWall", "Count": 2, "Measured.Volume": 3, "Price": 10 },
            { "Storey": "Attic", "Count": 1, "Measured.Volume": 1, "Price": 10 },
            { "Storey": "Attic", "Class": "IfcWall", "Count": 1, "Measured.Volume": 1, "Price": 10 },
        ])
    );
    let spans = table
        .summary()
        .groups
        .into_iter()
        .map(|it| (it.first_row, it.row_count));
    assert_eq!(
        spans.collect::<Vec<_>>(),
        [(0, 3), (0, 1), (1, 2), (3, 1), (3, 1)]
    );
    assert_eq!(table.elements().ids, [4, 1, 3, 2]);
    assert_eq!(
        total(&table)["missing"],
        json!({ "Measured.Volume": 1, "Price": 1 })
    );
    assert_eq!(
        of_rows(&table, "reasons")[2],
        json!({ "Measured.Volume": "no-body" })
    );
}

#[test]
fn rows_and_groups_sort_with_what_has_no_value_last() {
    let model = house();
    let ids = |definition: Value| table(&[&model], definition).elements().ids;
    let by = |column: &str, descending: bool| json!({ "column": column, "descending": descending });
    assert_eq!(ids(json!({ "sort": [by("Name", false)] })), [4, 3, 2, 1]);
    assert_eq!(
        ids(json!({ "sort": [by("Measured.Volume", false)] })),
        [2, 1, 4, 3]
    );
    assert_eq!(
        ids(json!({ "sort": [by("Price", true), by("Name", false)] })),
        [2, 1, 4, 3]
    );
    assert_eq!(
        ids(json!({ "groups": ["Class"], "sort": [by("Count", true)] })),
        [1, 2, 3, 4]
    );
    assert_eq!(
        ids(json!({ "groups": ["Class"], "sort": [by("Measured.Volume", false)] })),
        [2, 1, 3, 4]
    );
}

#[test]
fn filters_compare_as_a_search_does() {
    let model = house();
    let ids = |column: &str, condition: &str, units| {
        let definition =
            json!({ "columns": ["Id"], "filters": [{ "column": column, "condition": condition }] });
        try_table(&[&model], definition, units)
            .unwrap()
            .elements()
            .ids
    };
    assert_eq!(ids("Measured.Volume", ">= 3", UnitSystem::Metric), [1, 4]);
    assert_eq!(ids("Measured.Volume", "> 150", UnitSystem::Imperial), [4]);
    assert_eq!(
        ids("Measured.Length", "< 2500 mm", UnitSystem::Imperial),
        [2]
    );
    assert_eq!(ids("Name", "wall 1", UnitSystem::Metric), [1]);
    assert_eq!(ids("Price", "!= 10", UnitSystem::Metric), [3, 4]);
    assert_eq!(ids("Price", "= \"\"", UnitSystem::Metric), [3]);
}

#[test]
fn models_in_different_units_add_up_and_share_their_groups() {
    let wall = |size: [f64; 3], volume: f64| {
        let width = property("#1", "Width", &format!("IFCLENGTHMEASURE({:?})", size[1]));
        format!(
            "#1=IfcWall({}); {width} {}",
            body(size),
            net_volume("#1", volume)
        )
    };
    let foot = "IfcConversionBasedUnit($,.LENGTHUNIT.,'FOOT',IfcMeasureWithUnit(IFCREAL(0.3048),IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.)))";
    let litres =
        "IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.),IfcSIUnit(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.)";
    let in_mm = model_in(litres, &wall([10_000.0, 304.8, 1000.0], 3048.0));
    let in_feet = model_in(foot, &wall([1.0 / 0.3048, 1.0, 1.0 / 0.3048], 0.3048));
    let definition =
        json!({ "groups": ["Width"], "columns": ["Measured.Volume", "Qto.NetVolume"] });
    let table = try_table(&[&in_mm, &in_feet], definition, UnitSystem::File).unwrap();
    assert_eq!(
        groups(&table),
        json!([{ "Width": 0.3048, "Count": 2, "Measured.Volume": 3.3528, "Qto.NetVolume": 3.3528 }])
    );
    let sheet = table.sheet();
    assert_eq!(
        sheet.headers,
        [
            "Width [mm]",
            "Count",
            "Measured.Volume [dm³]",
            "Qto.NetVolume [dm³]"
        ]
    );
    assert_eq!(sheet.rows, [[304.8, 2.0, 3352.8, 3352.8].map(Into::into)]);
}

#[test]
fn numbers_of_another_kind_are_not_added() {
    let model = model(&format!(
        "#1=IfcWall(); #2=IfcWall(); #3=IfcWall(); #4=IfcWall(); {} {} {}",
        property("#1", "Size", "IFCAREAMEASURE(5.)"),
        property("#2,#3", "Size", "IFCLENGTHMEASURE(2.)"),
        property("#4", "Size", "IFCLABEL('Large')"),
    ));
    let table = table(&[&model], json!({ "columns": ["Size"] }));
    assert_eq!(cells(&table, "Size"), json!(["5 m²", 2, 2, "Large"]));
    assert_eq!(total(&table)["values"]["Size"], 4);
    assert_eq!(total(&table)["missing"]["Size"], 2);
}

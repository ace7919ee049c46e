use oriel_ifc::Model;
use oriel_inspect::{Page, UnitSystem};
use oriel_table::{Table, TableError, TableMaker, TableModel, TableOrder};
use serde_json::Value;
use std::ops::ControlFlow;

pub const METRES: &str = "IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.)";

pub fn model_in(units: &str, records: &str) -> Model {
    let project = format!("#900=IfcProject(UnitsInContext=IfcUnitAssignment(({units})));");
    oriel_sketch::model("IFC4", &(project + records))
}

pub fn model(records: &str) -> Model {
    model_in(METRES, records)
}

/// A block that starts at `x`.
pub fn block(x: f64, [length, width, height]: [f64; 3]) -> String {
    format!("IfcBlock(IfcAxis2Placement3D(IfcCartesianPoint(({x},0,0))),{length},{width},{height})")
}

pub fn body_of(items: &str) -> String {
    let shape = format!("IfcShapeRepresentation(RepresentationIdentifier='Body',Items=({items}))");
    format!("Representation=IfcProductDefinitionShape(Representations=({shape}))")
}

pub fn body(size: [f64; 3]) -> String {
    body_of(&block(0.0, size))
}

pub fn defines(elements: &str, set: &str) -> String {
    format!(
        "IfcRelDefinesByProperties(RelatedObjects=({elements}),RelatingPropertyDefinition={set});"
    )
}

pub fn property(elements: &str, name: &str, value: &str) -> String {
    let property = format!("IfcPropertySingleValue('{name}',NominalValue={value})");
    defines(
        elements,
        &format!("IfcPropertySet(Name='Set',HasProperties=({property}))"),
    )
}

pub fn net_volume(elements: &str, volume: f64) -> String {
    let quantity = format!("IfcQuantityVolume('NetVolume',VolumeValue={volume})");
    defines(
        elements,
        &format!("IfcElementQuantity(Name='Qto',Quantities=({quantity}))"),
    )
}

pub fn made_of(elements: &str, material: &str) -> String {
    format!("IfcRelAssociatesMaterial(RelatedObjects=({elements}),RelatingMaterial={material});")
}

pub fn try_table(
    models: &[&Model],
    definition: Value,
    units: UnitSystem,
) -> Result<Table, TableError> {
    let named = models.iter().zip(["first", "second"]).zip(0..);
    let models: Vec<_> = named
        .map(|((&ifc, name), key)| TableModel {
            key,
            ifc,
            name,
            ids: None,
        })
        .collect();
    let order = TableOrder {
        models: &models,
        definition: &serde_json::from_value(definition).unwrap(),
        units,
        allows_unknown_columns: false,
    };
    TableMaker::default().make(order, &mut |_| ControlFlow::Continue(()))
}

pub fn table(models: &[&Model], definition: Value) -> Table {
    try_table(models, definition, UnitSystem::Metric).unwrap()
}

/// One field of each row.
pub fn of_rows(table: &Table, field: &str) -> Value {
    let all = Page {
        offset: 0,
        limit: usize::MAX,
    };
    let rows = table
        .rows(all)
        .map(|row| serde_json::to_value(row).unwrap());
    rows.map(|row| row[field].clone()).collect()
}

/// The value of each row in one column.
pub fn cells(table: &Table, column: &str) -> Value {
    let rows = of_rows(table, "values");
    rows.as_array()
        .unwrap()
        .iter()
        .map(|row| row[column].clone())
        .collect()
}

/// The values of each group.
pub fn groups(table: &Table) -> Value {
    let groups = table.summary().groups.into_iter();
    groups
        .map(|group| serde_json::to_value(group.values).unwrap())
        .collect()
}

pub fn total(table: &Table) -> Value {
    serde_json::to_value(table.summary().total).unwrap()
}

mod find;
mod georeferencing;
mod materials;
mod properties;
mod units;

use oriel_ifc::Model;
use oriel_inspect::prelude::*;
use serde_json::{Value, json};

pub fn ask(model: &Model, request: Value) -> Value {
    serde_json::from_str(
        &model
            .query(&request.to_string(), &[], &mut Default::default())
            .unwrap(),
    )
    .unwrap()
}

pub fn element(model: &Model, id: u32) -> Value {
    ask(model, json!({ "query": "element", "key": id }))
}

/// One field of each member of a list, as text.
pub fn each(list: &Value, field: &str) -> Vec<String> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), Into::into);
    list.as_array()
        .unwrap()
        .iter()
        .map(|member| text(&member[field]))
        .collect()
}

/// A sketch of a project with these units.
pub fn project(units: &str) -> String {
    format!("#100=IfcProject(Name='Project',UnitsInContext=IfcUnitAssignment(({units})));")
}

pub const MILLIMETRE: &str = "IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.)";

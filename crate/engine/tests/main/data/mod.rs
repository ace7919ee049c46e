mod find;
mod georeferencing;
mod materials;
mod properties;
mod slow_queries;
mod typed_values;
mod units;

use crate::sketch;
use oriel_engine::{Engine, ModelId, NoHost, Reply, Request};
use serde_json::{Value, json};
use std::cell::{Ref, RefCell};

/// One model, in an engine of its own.
pub struct Model {
    engine: RefCell<Engine>,
    id: ModelId,
}

impl Model {
    pub fn open(bytes: impl Into<Vec<u8>>) -> Self {
        let (engine, id) = crate::exercise::open(bytes).unwrap();
        Self {
            engine: engine.into(),
            id,
        }
    }

    pub fn sketch(schema: &str, records: &str) -> Self {
        Self::open(sketch::text(schema, records))
    }

    pub fn ifc(&self) -> Ref<'_, oriel_ifc::Model> {
        Ref::map(self.engine.borrow(), |engine| {
            engine.model(self.id).unwrap().ifc()
        })
    }

    fn answer(&self, request: Value) -> Reply {
        let request = Request::from_json(&request.to_string()).unwrap();
        self.engine
            .borrow_mut()
            .answer(self.id, request, &mut NoHost)
            .unwrap()
    }
}

/// The field `query` names the request, and the others are its own.
pub fn ask(model: &Model, mut fields: Value) -> Value {
    let name = fields.as_object_mut().unwrap().remove("query").unwrap();
    let name = name.as_str().unwrap();
    let mut reply = serde_json::to_value(model.answer(json!({ name: fields }))).unwrap();
    reply.get_mut(name).unwrap().take()
}

pub fn element(model: &Model, id: u32) -> Value {
    ask(model, json!({ "query": "element", "key": id }))
}

fn csv(model: &Model, fields: Value) -> String {
    let Reply::Csv(bytes) = model.answer(json!({ "csv": fields })) else {
        panic!()
    };
    String::from_utf8(bytes).unwrap()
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

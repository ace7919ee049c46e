//! The requests for tables, and the figures in an element's details. `oriel-table` tests the rest.

use crate::data::{Model, element};
use crate::sketch;
use oriel_engine::{Engine, Error, Host, ModelId, Request};
use serde_json::{Value, json};

/// A round column of 0.5 m³, and a wall without a body.
const COLUMN: &str = "IfcUnitAssignment((IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.)));
    #1=IfcColumn(Name='Pier',Representation=IfcProductDefinitionShape(Representations=(IfcShapeRepresentation(
        Items=(IfcExtrudedAreaSolid(IfcCircleProfileDef(.AREA.,Radius=0.25),$,IfcDirection((0,0,1)),2.546479))))));
    #2=IfcWall(Name='Wall');";

/// Counts the steps of the work, and may cancel it.
#[derive(Default)]
struct Watcher {
    step_count: usize,
    cancels: bool,
}

impl Host for Watcher {
    fn is_cancelled(&mut self) -> bool {
        self.step_count += 1;
        self.cancels
    }
}

fn ask(
    (engine, id): &mut (Engine, ModelId),
    request: Value,
    host: &mut Watcher,
) -> Result<Value, Error> {
    let request = Request::from_json(&json!({ "table": request }).to_string())?;
    Ok(json!(engine.answer(*id, request, host)?)["table"].take())
}

fn query(source: Value, definition: Value) -> Value {
    json!({ "sources": [source], "definition": definition, "units": "metric" })
}

#[test]
fn pages_and_new_groups_read_and_measure_nothing_again() {
    let mut open = crate::exercise::open(sketch::text("IFC4", COLUMN)).unwrap();
    let source = json!({ "model": open.1 });
    let flat = query(
        source.clone(),
        json!({ "columns": ["Class", "Measured.Volume"] }),
    );
    let mut cancelling = Watcher {
        cancels: true,
        ..Watcher::default()
    };
    let cancelled = ask(
        &mut open,
        json!({ "summary": { "query": flat } }),
        &mut cancelling,
    );
    assert_eq!(cancelled.unwrap_err().reason, "cancelled");

    let mut host = Watcher::default();
    let reply = ask(
        &mut open,
        json!({ "summary": { "query": flat } }),
        &mut host,
    )
    .unwrap();
    assert_eq!(reply["summary"]["total"]["rowCount"], 2);
    assert!(std::mem::take(&mut host.step_count) > 0);
    let of_one = query(json!({ "model": open.1, "ids": [1] }), json!({}));
    let details = json!({ "summary": { "query": of_one } });
    ask(&mut open, details, &mut Watcher::default()).unwrap();

    let grouped = query(
        source,
        json!({ "groups": ["Class"], "columns": ["Measured.Volume"] }),
    );
    let page = json!({ "rows": { "query": grouped, "offset": 1, "limit": 5 } });
    assert_eq!(
        ask(&mut open, page, &mut host).unwrap()["rows"],
        json!([{
            "model": 0, "id": 2,
            "values": { "Class": "IfcWall", "Measured.Volume": null },
            "reasons": { "Measured.Volume": "no-body" },
        }])
    );
    assert_eq!(host.step_count, 0);
}

#[test]
fn a_table_can_be_of_some_elements_and_can_allow_unknown_columns() {
    let mut open = crate::exercise::open(sketch::text("IFC4", COLUMN)).unwrap();
    let mut query = query(
        json!({ "model": open.1, "ids": [2, 99] }),
        json!({ "columns": ["Set.Lost"] }),
    );
    let mut elements = |query: &Value| {
        ask(
            &mut open,
            json!({ "elements": { "query": query } }),
            &mut Watcher::default(),
        )
    };
    assert_eq!(elements(&query).unwrap_err().text.code, "unknown-column");
    query["allowUnknownColumns"] = true.into();
    assert_eq!(
        elements(&query).unwrap()["elements"],
        json!({ "models": [0], "ids": [2] })
    );
}

#[test]
fn the_details_have_the_true_volume_and_area() {
    let model = Model::sketch("IFC4", COLUMN);
    let measured = &element(&model, 1)["measured"];
    for (figure, expected) in [("volume", 0.5), ("area", 4.0 + std::f64::consts::PI / 8.0)] {
        let found = measured[figure]["si"].as_f64().unwrap();
        assert!((found / expected - 1.0).abs() < 0.002, "{figure}: {found}");
    }
    assert_eq!(element(&model, 2).get("measured"), None);
}

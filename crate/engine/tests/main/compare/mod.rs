//! Comparing revisions.

mod edits;
mod limits;
mod matching;
mod requests;
mod shapes;
mod values;

use crate::clash::scene;
use oriel_engine::Engine;
use serde_json::{Value, json};

/// A request about the models 0 and 1.
fn request(name: &str, mut fields: Value) -> Value {
    fields["revisions"]["old"] = 0.into();
    fields["revisions"]["new"] = 1.into();
    json!({ "compare": { name: fields } })
}

fn rows(engine: &mut Engine, fields: Value) -> Vec<Value> {
    serde_json::from_value(scene::ask(engine, request("rows", fields))).unwrap()
}

fn differences(old: &str, new: &str) -> Vec<Value> {
    rows(&mut scene::open(&[old, new]), json!({}))
}

/// An element's changes, or else its status.
fn verdict(difference: &Value) -> String {
    let changes: Vec<String> = serde_json::from_value(difference["changes"].clone()).unwrap();
    if changes.is_empty() {
        difference["status"].as_str().unwrap().into()
    } else {
        changes.join(" ")
    }
}

/// Each difference as the element's latest name with its verdict, in order.
fn briefly(differences: &[Value]) -> Vec<String> {
    let brief = |it: &Value| {
        let name = it["new"]["name"].as_str().or(it["old"]["name"].as_str());
        format!("{}: {}", name.unwrap_or_default(), verdict(it))
    };
    let mut lines: Vec<_> = differences.iter().map(brief).collect();
    lines.sort();
    lines
}

//! Clashes.

mod cases;
mod exact;
pub mod limits;
mod requests;
pub mod scene;

use glam::DAffine3;
use serde_json::{Value, json};

/// The clashes within one model. `settings` are fields of the check.
fn clashes(sketch: &str, settings: Value) -> Vec<Value> {
    let mut check = json!({ "models": [0], "a": {} });
    for (name, value) in settings.as_object().unwrap() {
        check[name] = value.clone();
    }
    let request = json!({ "clash": { "rows": { "check": check } } });
    serde_json::from_value(scene::ask(&mut scene::open(&[sketch]), request)).unwrap()
}

/// The clash between two bodies that share a frame, or null.
fn clash_between(a: &str, b: &str, frame: DAffine3, settings: Value) -> Value {
    let a = scene::element(1, "IfcMember", "A", frame, a);
    let b = scene::element(2, "IfcMember", "B", frame, b);
    clashes(&(a + &b), settings).pop().unwrap_or_default()
}

/// Each clash as the names of its elements, in order.
fn names(clashes: &[Value]) -> Vec<String> {
    let name = |element: &Value| element["name"].as_str().unwrap().to_owned();
    let pair = |clash: &Value| format!("{} {}", name(&clash["a"]), name(&clash["b"]));
    let mut names: Vec<_> = clashes.iter().map(pair).collect();
    names.sort();
    names
}

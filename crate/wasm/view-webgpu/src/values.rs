//! Between Rust's values and JavaScript's arrays and plain objects.

use glam::DVec3;
use oriel_render::Bounds;
use std::fmt::Display;
use wasm_bindgen::prelude::*;

pub(crate) fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = JsValue::from(js_sys::Object::new());
    for (name, value) in fields {
        // Setting a property of a fresh plain object cannot fail.
        let _ = js_sys::Reflect::set(&object, &JsValue::from_str(name), value);
    }
    object
}

/// Makes an `Error` with a `reason` for programs.
pub(crate) fn failure(reason: &str, message: &dyn Display) -> JsValue {
    let error = js_sys::Error::new(&message.to_string());
    js_sys::Object::assign(&error, object(&[("reason", reason.into())]).unchecked_ref()).into()
}

pub(crate) fn array<T: Into<JsValue>>(items: impl IntoIterator<Item = T>) -> JsValue {
    items
        .into_iter()
        .map(Into::into)
        .collect::<js_sys::Array>()
        .into()
}

pub(crate) fn points(numbers: &[f64]) -> Vec<DVec3> {
    numbers
        .as_chunks::<3>()
        .0
        .iter()
        .map(|&point| point.into())
        .collect()
}

pub(crate) fn bounds_from(numbers: Option<Vec<f64>>) -> Option<Bounds> {
    Bounds::from_iter(points(&numbers?)).non_empty()
}

pub(crate) fn numbers_from(bounds: Bounds) -> Vec<f64> {
    [bounds.min.to_array(), bounds.max.to_array()].concat()
}

//! The wasm-bindgen surface. Each build holds either the engine, for workers, or the view, for the page.

#![cfg(target_arch = "wasm32")]

#[cfg(feature = "engine")]
mod engine;
#[cfg(feature = "view")]
mod view;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

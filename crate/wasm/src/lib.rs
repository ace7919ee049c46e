//! The wasm-bindgen surface. Each build holds the engine, the view, the tracer of light, or the
//! guesser of code pages.

#![cfg(target_arch = "wasm32")]

#[cfg(feature = "code-page")]
mod code_page;
#[cfg(feature = "engine")]
mod engine;
#[cfg(feature = "light")]
mod light;
#[cfg(feature = "view")]
mod view;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

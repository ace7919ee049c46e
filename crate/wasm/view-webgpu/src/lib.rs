//! The view, which runs on the page.
//!
//! Screen positions are CSS pixels from the canvas's top left. Points are metres, Z up. Colours
//! are 0xRRGGBB. Unknown models and ids are ignored.

#![cfg(target_arch = "wasm32")]

mod camera;
mod drawing;
mod gpu;
mod models;
mod query;
mod resources;
mod sections;
mod settings;
mod traced;
mod transfer;
mod values;

use gpu::Gpu;
use oriel_render::Viewer;
use wasm_bindgen::prelude::*;

/// Models, a camera and sections. All of it works without a `Gpu`, except that nothing is drawn.
#[wasm_bindgen]
#[derive(Default)]
pub struct View {
    viewer: Viewer,
    gpu: Option<Gpu>,
}

#[wasm_bindgen]
impl View {
    /// Makes a view with no models.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }
}

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

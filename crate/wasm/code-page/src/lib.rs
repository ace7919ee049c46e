//! The guesser of code pages. Its tables are large and few files need it, so it is a module apart.

#![cfg(target_arch = "wasm32")]

use wasm_bindgen::prelude::*;

/// The label of the code page that a sample from the engine is most likely in.
#[wasm_bindgen(js_name = guessCodePage)]
pub fn guess_code_page(sample: &[u8]) -> String {
    oriel_step::guess_code_page(sample).into()
}

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

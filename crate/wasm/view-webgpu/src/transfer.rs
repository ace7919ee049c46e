//! Copying a view to the module of the other back end.

use crate::View;
use crate::values::failure;
use js_sys::Uint8Array;
use oriel_render::{Model, ViewerImport, export_viewer};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl View {
    /// Calls `send` with each part of a copy of the view, for a `ViewImport`. It stops sending at
    /// the first error, and throws that.
    #[wasm_bindgen(js_name = exportTo)]
    pub fn export_to(
        &self,
        #[wasm_bindgen(unchecked_param_type = "(part: Uint8Array) => void")] send: js_sys::Function,
    ) -> Result<(), JsValue> {
        let mut outcome = Ok(JsValue::UNDEFINED);
        export_viewer(&self.viewer, |part| {
            if outcome.is_ok() {
                outcome = send.call1(&JsValue::UNDEFINED, &Uint8Array::from(part));
            }
        })
        .map_err(|error| failure("internal", &error))?;
        outcome?;
        Ok(())
    }
}

/// A view in the making, from the parts that another module's view exports.
#[wasm_bindgen]
#[derive(Default)]
pub struct ViewImport(ViewerImport);

#[wasm_bindgen]
impl ViewImport {
    /// Makes an import with no parts yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next part.
    pub fn add(&mut self, part: &Uint8Array) -> Result<(), JsValue> {
        Model::check_room(part.length() as usize).map_err(|error| failure("memory", &error))?;
        let outcome = self.0.add(&part.to_vec());
        outcome.map_err(|error| failure("internal", &error))
    }

    /// Returns the view, which has no `Gpu` yet.
    pub fn finish(&mut self) -> Result<View, JsValue> {
        let viewer = std::mem::take(&mut self.0).finish();
        Ok(View {
            viewer: viewer.map_err(|error| failure("internal", &error))?,
            gpu: None,
        })
    }
}

//! `Exports` of `www/src/model-data.ts`.

use super::{Engine, failure};
use js_sys::{Map, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    pub fn csv(&self, ids: Option<Vec<u32>>, units: &str) -> Result<Vec<u8>, JsValue> {
        let units = units.parse().map_err(|error| failure("invalid", error))?;
        Ok(oriel_export::to_csv(&self.model, ids.as_deref(), units)
            .map_err(|error| failure("limit", error))?
            .into_bytes())
    }

    pub fn glb(
        &self,
        ids: Option<Vec<u32>>,
        #[wasm_bindgen(unchecked_param_type = "Map<string, Uint8Array>")] images: &Map,
    ) -> Result<Vec<u8>, JsValue> {
        let mut read_image = |path: &str| {
            let given = images.get(&path.into()).dyn_into::<Uint8Array>().ok();
            given
                .map(|bytes| bytes.to_vec())
                .or_else(|| self.attachment(path))
        };
        Ok(
            oriel_export::to_glb(&self.model, ids.as_deref(), &mut read_image)
                .map_err(|error| failure("limit", error))?
                .0,
        )
    }
}

//! `Checks` of `www/src/model-data.ts`.

use super::{Engine, failure};
use js_sys::Function;
use oriel_check::Report;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    pub fn check(
        &mut self,
        limit: Option<usize>,
        #[wasm_bindgen(unchecked_param_type = "(fraction: number) => void")] on_progress: &Function,
    ) -> Result<String, JsValue> {
        // A listener that throws is no reason to stop checking.
        let report = self.report(limit, &mut |fraction| {
            _ = on_progress.call1(&JsValue::NULL, &fraction.into())
        });
        serde_json::to_string(&report).map_err(|error| failure("internal", error))
    }

    #[wasm_bindgen(js_name = checkCsv)]
    pub fn check_csv(&mut self) -> Vec<u8> {
        oriel_export::findings_csv(&self.report(None, &mut |_| {})).into_bytes()
    }

    fn report(&mut self, limit: Option<usize>, on_progress: &mut dyn FnMut(f64)) -> Report {
        self.findings
            .get_or_insert_with(|| oriel_check::check(&self.model, on_progress))
            .report(&self.model, limit)
    }
}

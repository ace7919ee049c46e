//! Requests to the tracer of light, and its answers.

use crate::View;
use crate::values::failure;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl View {
    /// Whether the picture would gain from the tracer's work.
    #[wasm_bindgen(getter, js_name = wantsTracing)]
    pub fn wants_tracing(&self) -> bool {
        self.viewer.wants_tracing()
    }

    /// Whether nothing has changed since the last request.
    #[wasm_bindgen(getter, js_name = isAsTraced)]
    pub fn is_as_traced(&self) -> bool {
        self.viewer.is_as_traced()
    }

    /// Whether the tracer has the models as they are arranged now. If not, it needs a copy of the
    /// view before the next request.
    #[wasm_bindgen(getter, js_name = isArrangedAsTraced)]
    pub fn is_arranged_as_traced(&self) -> bool {
        self.viewer.is_arranged_as_traced()
    }

    /// Whether any lamp has photometric data.
    #[wasm_bindgen(getter, js_name = hasPhotometry)]
    pub fn has_photometry(&self) -> bool {
        self.viewer.world.has_photometry()
    }

    /// Makes the next request.
    #[wasm_bindgen(js_name = requestTrace)]
    pub fn request_trace(&mut self) -> Result<Vec<u8>, JsValue> {
        let request = self.viewer.request_trace();
        request.map_err(|error| failure("internal", &error))
    }

    /// Takes an answer of the tracer.
    #[wasm_bindgen(js_name = addTrace)]
    pub fn add_trace(&mut self, answer: &[u8]) -> Result<(), JsValue> {
        let outcome = self.viewer.add_trace(answer);
        outcome.map_err(|error| failure("internal", &error))
    }

    /// Does without the tracer from now on.
    #[wasm_bindgen(js_name = giveUpTracing)]
    pub fn give_up_tracing(&mut self) {
        self.viewer.give_up_tracing();
    }

    /// Drops all answers, for when the tracer is gone.
    #[wasm_bindgen(js_name = forgetTrace)]
    pub fn forget_trace(&mut self) {
        self.viewer.forget_trace();
    }
}

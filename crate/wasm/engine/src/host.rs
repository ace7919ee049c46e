//! What the engine calls in JavaScript, and what it throws there.

use js_sys::{JSON, Reflect};
use oriel_engine::{Error, Host};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The object on which long work calls back.
    #[wasm_bindgen(
        typescript_type = "{ progress(fraction: number): void; isCancelled(): boolean; mustPause(): boolean; input(): Uint8Array | undefined; readImage(modelIndex: number, path: string): Uint8Array | undefined }"
    )]
    pub type JsHost;

    #[wasm_bindgen(method, catch, js_name = progress)]
    fn call_progress(this: &JsHost, fraction: f64) -> Result<(), JsValue>;

    #[wasm_bindgen(method, catch, js_name = isCancelled)]
    fn call_is_cancelled(this: &JsHost) -> Result<bool, JsValue>;

    /// Whether a slow query should give way to others now.
    #[wasm_bindgen(method, js_name = mustPause)]
    pub(crate) fn must_pause(this: &JsHost) -> bool;

    #[wasm_bindgen(method, catch, js_name = input)]
    fn call_input(this: &JsHost) -> Result<Option<Vec<u8>>, JsValue>;

    #[wasm_bindgen(method, catch, js_name = readImage)]
    fn call_read_image(
        this: &JsHost,
        model_index: usize,
        path: &str,
    ) -> Result<Option<Vec<u8>>, JsValue>;
}

// A callback that throws is no reason to stop the work.
impl Host for JsHost {
    fn progress(&mut self, fraction: f64) {
        _ = self.call_progress(fraction);
    }

    fn is_cancelled(&mut self) -> bool {
        self.call_is_cancelled().unwrap_or_default()
    }

    #[cfg(feature = "analysis")]
    fn now(&mut self) -> Option<String> {
        Some(js_sys::Date::new_0().to_iso_string().into())
    }

    fn input(&mut self) -> Vec<u8> {
        self.call_input().ok().flatten().unwrap_or_default()
    }

    fn read_image(&mut self, model_index: usize, path: &str) -> Option<Vec<u8>> {
        self.call_read_image(model_index, path).unwrap_or_default()
    }
}

/// A JavaScript `Error` with a `reason`, a `code` and `args` for programs.
pub(crate) fn failure(error: impl Into<Error>) -> JsValue {
    let error = error.into();
    let thrown = js_sys::Error::new(&error.text.message);
    let args = JSON::parse(error.text.args.as_json()).unwrap_or_default();
    for (name, value) in [
        ("reason", error.reason.into()),
        ("code", error.text.code.into()),
        ("args", args),
    ] {
        // Setting a field of a new object cannot fail.
        _ = Reflect::set(&thrown, &name.into(), &value);
    }
    thrown.into()
}

use js_sys::JsString;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    type TextDecoder;

    #[wasm_bindgen(constructor, catch)]
    fn new(label: &str) -> Result<TextDecoder, JsValue>;

    #[wasm_bindgen(method, getter)]
    fn encoding(this: &TextDecoder) -> String;

    #[wasm_bindgen(method)]
    fn decode(this: &TextDecoder, bytes: &[u8]) -> String;
}

#[derive(Clone)]
pub(crate) struct Decoder(TextDecoder);

impl Decoder {
    pub fn for_label(label: &str) -> Option<Self> {
        TextDecoder::new(label).ok().map(Self)
    }

    /// The encoding's own name, in lower case.
    pub fn name(&self) -> String {
        self.0.encoding()
    }

    pub fn decode(&self, bytes: &[u8]) -> String {
        self.0.decode(bytes)
    }
}

/// The text composed (NFC) and in lower case, to compare file names as Windows and macOS do.
pub(crate) fn fold(text: &str) -> String {
    JsString::from(text).normalize("NFC").to_lower_case().into()
}

pub(crate) fn unicode_lower_case(text: &str) -> String {
    JsString::from(text).to_lower_case().into()
}

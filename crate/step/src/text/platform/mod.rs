//! Decoding code pages, normalising Unicode and changing case, which all take large tables.
//!
//! A JavaScript host has those tables already, so the wasm asks it. Both sides follow the WHATWG
//! Encoding Standard.

#[cfg(target_arch = "wasm32")]
mod javascript;
#[cfg(not(target_arch = "wasm32"))]
mod native;

#[cfg(target_arch = "wasm32")]
pub(crate) use javascript::{Decoder, fold, unicode_lower_case};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use native::{Decoder, fold, unicode_lower_case};

/// The text in lower case, in any script.
pub fn lower_case(text: &str) -> String {
    if text.is_ascii() {
        text.to_ascii_lowercase()
    } else {
        unicode_lower_case(text)
    }
}

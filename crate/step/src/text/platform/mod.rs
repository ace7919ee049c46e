//! Decoding code pages and normalising Unicode, which both take large tables.
//!
//! A JavaScript host has those tables already, so the wasm asks it. Both sides follow the WHATWG
//! Encoding Standard.

#[cfg(target_arch = "wasm32")]
mod javascript;
#[cfg(not(target_arch = "wasm32"))]
mod native;

#[cfg(target_arch = "wasm32")]
pub(crate) use javascript::{Decoder, fold};
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use native::{Decoder, fold};

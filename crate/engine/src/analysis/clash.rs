//! Placeholder.

use crate::engine::Engine;
use crate::error::Error;
use crate::host::Host;
use serde::{Deserialize, Serialize};

/// Placeholder.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum ClashRequest {}

/// The answer to the request of the same name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum ClashReply {}

impl ClashReply {
    /// The bytes, if the reply is a file.
    pub fn file(&self) -> Option<&[u8]> {
        None
    }
}

/// What is kept between requests. It is dropped whenever a model is closed.
#[derive(Default)]
pub(crate) struct Cache {}

pub(crate) fn answer(
    _engine: &Engine,
    _cache: &mut Cache,
    request: ClashRequest,
    _host: &mut dyn Host,
) -> Result<ClashReply, Error> {
    match request {}
}

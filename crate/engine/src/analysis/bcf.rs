//! Placeholder.

use crate::engine::Engine;
use crate::error::Error;
use crate::host::Host;
use serde::{Deserialize, Serialize};

/// Placeholder.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum BcfRequest {}

/// The answer to the request of the same name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum BcfReply {}

impl BcfReply {
    /// The bytes, if the reply is a file.
    pub fn file(&self) -> Option<&[u8]> {
        None
    }
}

pub(crate) fn answer(
    _engine: &Engine,
    request: BcfRequest,
    _host: &mut dyn Host,
) -> Result<BcfReply, Error> {
    match request {}
}

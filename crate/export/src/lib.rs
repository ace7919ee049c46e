//! What a user takes away: tables as CSV, and shapes as glTF.

mod csv;
mod glb;

pub use csv::{CsvDialect, elements_csv, findings_csv};
pub use glb::{GlbPart, GlbWriter};

use oriel_ifc::Model;
use serde::Serialize;

/// One allocation in wasm cannot reach 2 GiB.
const MAX_BYTES: usize = 2_000_000_000;

/// Why an export could not be written.
#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum ExportError {
    /// The file would not fit.
    #[error(
        "The export would be larger than the limit of 2 GB, or than the memory there is. Export fewer elements."
    )]
    ExportTooLarge,
}

/// The elements of one model that go into an export.
#[derive(Clone, Copy)]
pub struct Selection<'a> {
    /// The model that they are in.
    pub model: &'a Model,
    /// What the model is called, in an export of several.
    pub name: &'a str,
    /// The elements' ids. Without them, each format takes the elements that suit it.
    pub ids: Option<&'a [u32]>,
}

/// Makes room for `more` bytes of an export, or says that it is too large.
fn reserve(bytes: &mut Vec<u8>, more: usize) -> Result<(), ExportError> {
    if bytes.len().saturating_add(more) > MAX_BYTES || bytes.try_reserve(more).is_err() {
        return Err(ExportError::ExportTooLarge);
    }
    Ok(())
}

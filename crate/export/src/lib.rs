//! What a user takes away: tables as CSV or XLSX, and shapes as glTF.

mod cell;
mod csv;
mod glb;
mod sheet;
mod xlsx;

pub use cell::Cell;
pub use csv::{CsvDialect, elements_csv, findings_csv};
pub use glb::{GlbPart, GlbWriter};
pub use sheet::Sheet;
pub use xlsx::workbook;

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
    /// A worksheet cannot hold so many rows.
    #[error(
        "The table has {count} rows, and a spreadsheet holds at most {limit}. Export fewer rows, or write CSV."
    )]
    TooManyRows {
        /// The table's rows, with its header and totals.
        count: usize,
        /// The most that a worksheet has.
        limit: usize,
    },
    /// A worksheet cannot hold so many columns.
    #[error(
        "The table has {count} columns, and a spreadsheet holds at most {limit}. Choose fewer columns, or write CSV."
    )]
    TooManyColumns {
        /// The table's columns.
        count: usize,
        /// The most that a worksheet has.
        limit: usize,
    },
    /// A worksheet's cell cannot hold so long a text.
    #[error(
        "The text in row {row} of column {column} has {count} characters, and a spreadsheet's cell holds at most {limit}. Leave that column out, or write CSV."
    )]
    TextTooLong {
        /// The row, where the header is 1.
        row: usize,
        /// The column's header.
        column: String,
        /// The text's length, in UTF-16 units.
        count: usize,
        /// The most that a cell has.
        limit: usize,
    },
    /// The library that writes XLSX has refused the table.
    #[error("The spreadsheet could not be written: {detail}")]
    SpreadsheetNotWritten {
        /// The library's reason.
        detail: String,
    },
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

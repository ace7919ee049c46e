//! A table of typed cells, ready to be taken away.

use crate::ExportError;
use crate::cell::Cell;
use crate::csv::{CsvDialect, CsvWriter};

/// A table for a spreadsheet.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    /// What its tab is called in a workbook.
    pub name: String,
    /// The title of each column, with its unit.
    pub headers: Vec<String>,
    /// The rows, each with a cell for each column.
    pub rows: Vec<Vec<Cell>>,
    /// Rows that sum up the others. Only a workbook has them, since a program that reads text
    /// would take them for data.
    pub totals: Vec<Vec<Cell>>,
}

impl Sheet {
    /// A sheet that has no rows yet.
    pub fn new(name: &str, headers: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            name: name.into(),
            headers: headers.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// Writes the header and the rows as a CSV file.
    pub fn to_csv(&self, dialect: CsvDialect) -> Result<Vec<u8>, ExportError> {
        self.write_text(CsvWriter::new(dialect))
    }

    /// Writes the header and the rows as UTF-8 text with tabs, to paste into a spreadsheet. The
    /// dialect gives the decimal sign.
    pub fn to_clipboard_text(&self, dialect: CsvDialect) -> Result<Vec<u8>, ExportError> {
        self.write_text(CsvWriter::for_clipboard(dialect))
    }

    fn write_text(&self, mut writer: CsvWriter) -> Result<Vec<u8>, ExportError> {
        writer.add_row(&self.header_cells())?;
        for row in &self.rows {
            writer.add_row(row)?;
        }
        Ok(writer.finish())
    }

    pub(crate) fn header_cells(&self) -> Vec<Cell> {
        self.headers.iter().cloned().map(Cell::Text).collect()
    }
}

//! The checker's findings as a table.

use super::writer::{CsvDialect, CsvWriter};
use crate::ExportError;
use crate::cell::Cell;
use oriel_check::CheckReport;

const COLUMNS: [&str; 6] = ["Rule", "Description", "Id", "Class", "Line", "Message"];

/// Writes a row for each finding that the report lists.
pub fn findings_csv(report: &CheckReport, dialect: CsvDialect) -> Result<Vec<u8>, ExportError> {
    let mut writer = CsvWriter::new(dialect);
    writer.add_row(&COLUMNS.map(Cell::from))?;
    for rule in &report.rules {
        for finding in &rule.findings {
            writer.add_row(&[
                rule.rule.as_str().into(),
                rule.description.into(),
                finding.id.map_or(Cell::Empty, |id| Cell::Number(id.into())),
                finding.class.clone().into(),
                Cell::Number(finding.line.into()),
                finding.message.as_str().into(),
            ])?;
        }
    }
    Ok(writer.finish())
}

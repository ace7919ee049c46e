//! Sheets as an XLSX workbook.

use crate::ExportError;
use crate::cell::{Cell, FORMULA_STARTS};
use crate::sheet::Sheet;
use rust_xlsxwriter::{Format, FormatBorder, Workbook, Worksheet, XlsxError};

/// What a worksheet can hold.
const MAX_ROWS: usize = 1_048_576;
const MAX_COLUMNS: usize = 16_384;
const MAX_TEXT_UNITS: usize = 32_767;
const MAX_NAME_UNITS: usize = 31;

/// A worksheet's name may have none of these, or not at its ends.
const NOT_IN_NAMES: [char; 8] = ['[', ']', ':', '*', '?', '/', '\\', '\''];

/// Excel keeps this name for a sheet of its own.
const RESERVED_NAME: &str = "history";

/// A column is as wide as the text in this many rows, within these numbers of characters.
const FITTED_ROWS: usize = 200;
const LEAST_WIDTH: usize = 10;
const MOST_WIDTH: usize = 50;

/// A header also holds the button of its filter, which is as wide as this many characters.
const BUTTON_WIDTH: usize = 4;

impl Sheet {
    /// Writes the sheet as an XLSX file, unless it is past a spreadsheet's limits.
    pub fn to_xlsx(&self) -> Result<Vec<u8>, ExportError> {
        workbook(std::slice::from_ref(self))
    }
}

/// Writes an XLSX file with a tab for each sheet, unless one is past a spreadsheet's limits.
pub fn workbook(sheets: &[Sheet]) -> Result<Vec<u8>, ExportError> {
    for sheet in sheets {
        check_limits(sheet)?;
    }
    write_workbook(sheets).map_err(|error| ExportError::SpreadsheetNotWritten {
        detail: error.to_string(),
    })
}

fn check_limits(sheet: &Sheet) -> Result<(), ExportError> {
    let count = 1 + sheet.rows.len() + sheet.totals.len();
    if count > MAX_ROWS {
        let limit = MAX_ROWS;
        return Err(ExportError::TooManyRows { count, limit });
    }
    let header = sheet.header_cells();
    let rows = [&header]
        .into_iter()
        .chain(&sheet.rows)
        .chain(&sheet.totals);
    for (index, row) in rows.enumerate() {
        if row.len() > MAX_COLUMNS {
            let (count, limit) = (row.len(), MAX_COLUMNS);
            return Err(ExportError::TooManyColumns { count, limit });
        }
        for (cell, column) in row.iter().zip(&sheet.headers) {
            let Cell::Text(text) = cell else { continue };
            let count = text.encode_utf16().count();
            if count > MAX_TEXT_UNITS {
                return Err(ExportError::TextTooLong {
                    row: index + 1,
                    column: column.chars().take(MOST_WIDTH).collect(),
                    count,
                    limit: MAX_TEXT_UNITS,
                });
            }
        }
    }
    Ok(())
}

fn write_workbook(sheets: &[Sheet]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let mut taken = vec![RESERVED_NAME.to_owned()];
    for sheet in sheets {
        let mut name = tab_name(&sheet.name);
        let mut number = 0;
        while name.is_empty() || taken.contains(&name.to_lowercase()) {
            number += 1;
            name = format!("Sheet{number}");
        }
        taken.push(name.to_lowercase());
        write_sheet(workbook.add_worksheet().set_name(name)?, sheet)?;
    }
    workbook.save_to_buffer()
}

fn tab_name(wanted: &str) -> String {
    let allowed = wanted.replace(
        |it: char| NOT_IN_NAMES.contains(&it) || it.is_control(),
        " ",
    );
    let mut units = 0;
    let fits = |character: &char| {
        units += character.len_utf16();
        units <= MAX_NAME_UNITS
    };
    allowed.trim().chars().take_while(fits).collect()
}

fn write_sheet(worksheet: &mut Worksheet, sheet: &Sheet) -> Result<(), XlsxError> {
    let bold = Format::new().set_bold();
    let header = bold.clone().set_border_bottom(FormatBorder::Thin);
    write_row(worksheet, 0, &sheet.header_cells(), Some(&header))?;
    for (cells, row) in sheet.rows.iter().zip(1..) {
        write_row(worksheet, row, cells, None)?;
    }
    let last_row = sheet.rows.len() as u32;
    for (cells, row) in sheet.totals.iter().zip(last_row + 1..) {
        write_row(worksheet, row, cells, Some(&bold))?;
    }
    for column in 0..sheet.headers.len() {
        worksheet.set_column_width(column as u16, width_of(sheet, column) as f64)?;
    }
    if let Some(last_column) = sheet.headers.len().checked_sub(1) {
        worksheet.set_freeze_panes(1, 0)?;
        worksheet.autofilter(0, 0, last_row, last_column as u16)?;
    }
    Ok(())
}

fn write_row(
    worksheet: &mut Worksheet,
    row: u32,
    cells: &[Cell],
    format: Option<&Format>,
) -> Result<(), XlsxError> {
    for (cell, column) in cells.iter().zip(0..) {
        match cell {
            Cell::Number(number) if number.is_finite() => {
                worksheet.write_number(row, column, *number)?
            }
            Cell::Text(text) => worksheet.write_string(row, column, text)?,
            _ => continue,
        };
        if matches!(cell, Cell::Text(text) if text.trim_start().starts_with(FORMULA_STARTS)) {
            // A text cell is never run. The prefix keeps it text when a user edits it.
            let quoted = format.cloned().unwrap_or_default().set_quote_prefix();
            worksheet.set_cell_format(row, column, &quoted)?;
        } else if let Some(format) = format {
            worksheet.set_cell_format(row, column, format)?;
        }
    }
    Ok(())
}

fn width_of(sheet: &Sheet, column: usize) -> usize {
    let mut width = sheet.headers[column].chars().count() + BUTTON_WIDTH;
    for row in sheet.rows.iter().take(FITTED_ROWS).chain(&sheet.totals) {
        if let Some(Cell::Text(text)) = row.get(column) {
            width = width.max(text.chars().count() + 1);
        }
    }
    width.clamp(LEAST_WIDTH, MOST_WIDTH)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sheet_past_a_limit_is_refused_with_the_reason() {
        let refusal = |sheet: &Sheet| sheet.to_xlsx().unwrap_err().to_string();
        let mut sheet = Sheet::new("Walls", ["Name"]);
        sheet.rows = vec![Vec::new(); MAX_ROWS];
        assert!(refusal(&sheet).contains("has 1048577 rows"));

        sheet.rows = vec![vec!["x".repeat(MAX_TEXT_UNITS).into()]];
        assert!(sheet.to_xlsx().is_ok());
        sheet.rows.push(vec!["😀".repeat(16_384).into()]);
        assert!(refusal(&sheet).contains("row 3 of column Name has 32768 characters"));

        let wide = Sheet::new("Walls", vec!["Name"; MAX_COLUMNS + 1]);
        assert!(refusal(&wide).contains("has 16385 columns"));
    }

    #[test]
    fn any_name_gives_a_workbook() {
        let names = [
            "",
            "History",
            "'a/b'",
            "A B",
            "Sheet1",
            "",
            &"long ".repeat(20),
        ];
        assert!(workbook(&names.map(|name| Sheet::new(name, ["Name"]))).is_ok());
    }
}

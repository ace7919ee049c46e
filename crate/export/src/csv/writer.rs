//! Writes rows of cells, so that no text from a model becomes a formula.

use crate::cell::{Cell, FORMULA_STARTS};
use crate::{ExportError, reserve};
use oriel_inspect::number_text;
use serde::Deserialize;

/// Without it, Excel does not read UTF-8.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Each of these ends a cell or a row for some reader.
const SEPARATORS: [char; 5] = [',', ';', '\t', '\r', '\n'];

/// How a CSV file separates its cells and writes its numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum CsvDialect {
    /// Commas separate the cells, and numbers have a decimal point.
    #[default]
    Comma,
    /// Semicolons separate the cells, and numbers have a decimal comma. Spreadsheets expect this
    /// in much of Europe.
    Semicolon,
}

impl std::str::FromStr for CsvDialect {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "comma" => Ok(Self::Comma),
            "semicolon" => Ok(Self::Semicolon),
            _ => Err("The dialect must be comma or semicolon."),
        }
    }
}

impl CsvDialect {
    fn separator(self) -> char {
        match self {
            Self::Comma => ',',
            Self::Semicolon => ';',
        }
    }
}

pub(crate) struct CsvWriter {
    dialect: CsvDialect,
    separator: char,
    bytes: Vec<u8>,
}

impl CsvWriter {
    pub fn new(dialect: CsvDialect) -> Self {
        Self {
            dialect,
            separator: dialect.separator(),
            bytes: BYTE_ORDER_MARK.into(),
        }
    }

    /// Writes what a spreadsheet takes from the clipboard: cells between tabs, with the dialect's
    /// decimal sign.
    pub fn for_clipboard(dialect: CsvDialect) -> Self {
        Self {
            dialect,
            separator: '\t',
            bytes: Vec::new(),
        }
    }

    pub fn add_row(&mut self, cells: &[Cell]) -> Result<(), ExportError> {
        let mut line = String::new();
        for (column, cell) in cells.iter().enumerate() {
            if column > 0 {
                line.push(self.separator);
            }
            match cell {
                Cell::Empty => {}
                Cell::Number(number) => line += &self.number(*number),
                Cell::Text(text) => line += &quoted(self.guarded(text)),
            }
        }
        line += "\r\n";
        reserve(&mut self.bytes, line.len())?;
        self.bytes.extend_from_slice(line.as_bytes());
        Ok(())
    }

    pub fn finish(self) -> Vec<u8> {
        self.bytes
    }

    fn number(&self, number: f64) -> String {
        match self.dialect {
            CsvDialect::Comma => number_text(number),
            CsvDialect::Semicolon => number_text(number).replace('.', ","),
        }
    }

    /// Puts an apostrophe wherever a formula could start.
    ///
    /// That is at the start of the text, and also after each separator of another dialect. A reader
    /// that splits on those meets our quotes in the middle of a cell, where they count for nothing.
    fn guarded(&self, text: &str) -> String {
        if is_negative_number(text) {
            return text.into();
        }
        let mut guarded = String::new();
        if text.starts_with(['\t', '\r', '\n']) || text.trim_start().starts_with(FORMULA_STARTS) {
            guarded.push('\'');
        }
        let mut may_start_cell = false;
        for character in text.chars() {
            if may_start_cell && FORMULA_STARTS.contains(&character) {
                guarded.push('\'');
            }
            guarded.push(character);
            if SEPARATORS.contains(&character) && character != self.separator {
                may_start_cell = true;
            } else if !character.is_whitespace() && character != '"' {
                may_start_cell = false;
            }
        }
        guarded
    }
}

fn is_negative_number(text: &str) -> bool {
    let parsed = oriel_step::parse_real(text.as_bytes());
    text.starts_with('-') && parsed.is_some_and(|(_, length)| length == text.len())
}

fn quoted(text: String) -> String {
    if text.contains(SEPARATORS) || text.contains('"') {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(dialect: CsvDialect, cells: &[Cell]) -> String {
        let mut writer = CsvWriter::new(dialect);
        writer.add_row(cells).unwrap();
        String::from_utf8(writer.finish()).unwrap()[BYTE_ORDER_MARK.len()..].into()
    }

    #[test]
    fn each_dialect_has_its_separator_and_decimal_sign() {
        let cells = [
            Cell::Number(-2.5),
            Cell::Empty,
            "1.5; a".into(),
            "-3".into(),
        ];
        assert_eq!(line(CsvDialect::Comma, &cells), "-2.5,,\"1.5; a\",-3\r\n");
        assert_eq!(
            line(CsvDialect::Semicolon, &cells),
            "-2,5;;\"1.5; a\";-3\r\n"
        );
    }

    #[test]
    fn no_formula_starts_wherever_a_reader_of_another_dialect_splits() {
        for dialect in [CsvDialect::Comma, CsvDialect::Semicolon] {
            for separator in SEPARATORS
                .into_iter()
                .filter(|&it| it != dialect.separator())
            {
                for formula in ["=1+1", " @SUM(A1)", "\"+1", "-1+1", "＝1"] {
                    let text = format!("x{separator}{formula}{separator}y");
                    let line = line(dialect, &[Cell::Number(1.0), Cell::Text(text)]);
                    assert_eq!(line.matches('\'').count(), 1, "{line}");
                    for piece in line.split(separator) {
                        let start = piece.trim_start_matches([' ', '"']);
                        assert!(!start.starts_with(FORMULA_STARTS), "{line}");
                    }
                }
            }
        }
    }
}

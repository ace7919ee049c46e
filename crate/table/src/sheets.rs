//! A table as a spreadsheet has it. Its numbers are in the units that its headers name.

use crate::source::COUNT;
use crate::table::{Column, Table, Totals};
use crate::values::Datum;
use oriel_export::{Cell, CsvDialect, ExportError, Sheet, workbook};
use serde::Deserialize;
use std::collections::BTreeMap;

const TOTAL: &str = "Total";
const MISSING: &str = "Without a value";

/// How a table is taken away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum TableFormat {
    /// A workbook, with the groups, the rows, their totals, and the reasons for empty figures.
    Xlsx,
    /// The innermost groups or, if there are none, the rows.
    Csv,
    /// The same with tabs between the cells, to paste into a spreadsheet.
    Tsv,
}

impl Table {
    /// Writes the table as a file.
    pub fn export(&self, format: TableFormat, dialect: CsvDialect) -> Result<Vec<u8>, ExportError> {
        match format {
            TableFormat::Csv => self.sheet().to_csv(dialect),
            TableFormat::Tsv => self.sheet().to_clipboard_text(dialect),
            TableFormat::Xlsx => {
                let mut sheets = vec![self.sheet()];
                if self.level_count > 0 {
                    sheets.push(self.row_sheet());
                }
                sheets.extend(self.reason_sheet());
                workbook(&sheets)
            }
        }
    }

    /// The innermost groups or, if there are none, the rows.
    pub fn sheet(&self) -> Sheet {
        if self.level_count > 0 {
            self.group_sheet()
        } else {
            self.row_sheet()
        }
    }

    fn row_sheet(&self) -> Sheet {
        let mut sheet = Sheet::new("Elements", self.columns.iter().map(Column::header));
        let cells = |&(row, _): &(u32, u32)| self.columns.iter().map(|it| it.cell(row)).collect();
        sheet.rows = self.rows.iter().map(cells).collect();
        let mut total = Vec::new();
        let mut missing = Vec::new();
        for (column, sum) in self.columns.iter().zip(&self.totals.sums) {
            total.push(column.sum_cell(sum.and_then(|sum| sum.value)));
            let count = sum.map(|sum| sum.missing_count).filter(|count| *count > 0);
            missing.push(count.map(f64::from).into());
        }
        // A label goes into the first column that has no sum, or else after the last.
        let mut sums = self.totals.sums.iter().take(self.columns.len());
        let free = sums.position(Option::is_none).unwrap_or(total.len());
        for (label, mut cells) in [(TOTAL, total), (MISSING, missing)] {
            if cells.iter().any(|cell| *cell != Cell::Empty) {
                cells.resize(cells.len().max(free + 1), Cell::Empty);
                cells[free] = label.into();
                sheet.totals.push(cells);
            }
        }
        sheet
    }

    fn group_sheet(&self) -> Sheet {
        let grouped = &self.columns[..self.level_count];
        let mut summed = Vec::new();
        let mut incomplete = Vec::new();
        for (position, column) in self.columns.iter().enumerate() {
            if let Some(sum) = self.totals.sums[position] {
                summed.push((position, column));
                incomplete.extend((sum.missing_count > 0).then_some((position, column)));
            }
        }
        let mut headers: Vec<_> = grouped.iter().map(Column::header).collect();
        headers.push(COUNT.into());
        headers.extend(summed.iter().map(|(_, column)| column.header()));
        let missing_header = |(_, it): &(_, &Column)| format!("{MISSING}: {}", it.name);
        headers.extend(incomplete.iter().map(missing_header));

        let with_totals = |mut cells: Vec<Cell>, totals: &Totals| {
            let sum = |position: usize| totals.sums[position].unwrap_or_default();
            cells.resize(grouped.len(), Cell::Empty);
            cells.push(f64::from(totals.count).into());
            cells.extend(summed.iter().map(|&(at, it)| it.sum_cell(sum(at).value)));
            let missing = incomplete.iter().map(|&(at, _)| sum(at).missing_count);
            cells.extend(missing.map(|count| Cell::Number(count.into())));
            cells
        };
        let mut sheet = Sheet::new("Groups", headers);
        for group in &self.groups {
            if group.level + 1 == self.level_count {
                let (row, _) = self.rows[group.rows.start];
                let shared = grouped.iter().map(|column| column.cell(row)).collect();
                sheet.rows.push(with_totals(shared, &group.totals));
            }
        }
        sheet.totals = vec![with_totals(vec![TOTAL.into()], &self.totals)];
        sheet
    }

    /// For each column and reason, the rows of the sheet of elements that it holds for.
    fn reason_sheet(&self) -> Option<Sheet> {
        /// A cell lists no more rows than this.
        const MAX_LISTED: usize = 1000;
        /// The sheet counts its rows from 1, and the first is its header.
        const FIRST_ROW: usize = 2;
        let mut sheet = Sheet::new("Reasons", ["Column", "Reason", COUNT, "Rows of Elements"]);
        for column in &self.columns {
            let mut by_reason: BTreeMap<_, Vec<_>> = BTreeMap::new();
            for (&(row, member), number) in self.rows.iter().zip(FIRST_ROW..) {
                if let Some(reason) = column.reason(row, member) {
                    by_reason.entry(reason).or_default().push(number);
                }
            }
            for (reason, numbers) in by_reason {
                let listed = numbers.iter().take(MAX_LISTED).map(usize::to_string);
                let rest = (numbers.len() > MAX_LISTED).then(|| "…".into());
                sheet.rows.push(vec![
                    column.header().into(),
                    reason.to_string().into(),
                    Cell::Number(numbers.len() as f64),
                    listed.chain(rest).collect::<Vec<_>>().join(", ").into(),
                ]);
            }
        }
        (!sheet.rows.is_empty()).then_some(sheet)
    }
}

impl Column {
    fn header(&self) -> String {
        match &self.unit {
            Some(unit) if !unit.symbol.is_empty() => format!("{} [{}]", self.name, unit.symbol),
            _ => self.name.to_string(),
        }
    }

    fn cell(&self, row: u32) -> Cell {
        match self.datum(row) {
            Datum::Empty | Datum::Lacking(_) => Cell::Empty,
            Datum::Flag(true) => "True".into(),
            Datum::Flag(false) => "False".into(),
            Datum::Number(number) => self.shown(number).into(),
            Datum::Text(label) => self.values.labels.text(label).into(),
        }
    }

    fn sum_cell(&self, sum: Option<f64>) -> Cell {
        sum.map(|sum| self.shown(sum)).into()
    }
}

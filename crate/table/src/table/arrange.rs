//! Sorts, groups and sums the rows of a table.

use super::column::{Column, SortValue};
use super::layout::{Layout, Sorting};
use crate::quantities::FigureReason;
use crate::values::Datum;
use std::cmp::Ordering;
use std::ops::Range;

/// The sum of one column over some rows.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sum {
    /// `None` if no row has a number.
    pub value: Option<f64>,
    /// How many elements have no number, apart from wholes that are counted in their parts.
    pub missing_count: u32,
}

/// What some rows come to.
pub(crate) struct Totals {
    /// How many different elements they are of.
    pub count: u32,
    /// For each column of the layout, unless it has no sum.
    pub sums: Vec<Option<Sum>>,
}

/// Rows that follow each other, and agree in the columns that they are grouped by.
pub(crate) struct Group {
    /// The outermost is 0.
    pub level: usize,
    pub rows: Range<usize>,
    pub totals: Totals,
}

/// Where a row's values are in the columns, and its member's position.
type RowOfMember = (u32, u32);

pub(super) struct Arranger<'a> {
    layout: &'a Layout,
    columns: &'a [Column],
    /// For each member, the last pass that has met it. An element may have several rows.
    last_passes: Vec<u32>,
    pass: u32,
}

impl<'a> Arranger<'a> {
    pub fn new(layout: &'a Layout, columns: &'a [Column], member_count: usize) -> Self {
        Self {
            layout,
            columns,
            last_passes: vec![0; member_count],
            pass: 0,
        }
    }

    /// Puts the rows in order, and gives their groups.
    pub fn arrange(&mut self, rows: &mut [RowOfMember]) -> Vec<Group> {
        for sorting in self.layout.sortings.iter().rev() {
            if let Some(column) = sorting.column.map(|it| &self.columns[it]) {
                rows.sort_by(|a, b| {
                    let [a, b] = [a, b].map(|row| column.sort_value(row.0));
                    compare(a, b, sorting.is_descending)
                });
            }
        }
        let mut groups = Vec::new();
        self.group(rows, 0, 0, &mut groups);
        groups
    }

    /// Groups rows that begin at `first` in the table.
    fn group(
        &mut self,
        rows: &mut [RowOfMember],
        first: usize,
        level: usize,
        out: &mut Vec<Group>,
    ) {
        if level == self.layout.level_count {
            return;
        }
        let column = &self.columns[level];
        let key = |row: &RowOfMember| column.group_value(row.0);
        let mut sorted = rows.to_vec();
        sorted.sort_by(|a, b| compare(key(a), key(b), false));
        let mut chunks: Vec<_> = sorted
            .chunk_by(|a, b| key(a) == key(b))
            .map(|chunk| (chunk, self.totals(chunk)))
            .collect();
        for &sorting in self.layout.sortings.iter().rev() {
            let value = |(chunk, totals): &(&[RowOfMember], Totals)| match sorting {
                Sorting { column: None, .. } => SortValue::Number(totals.count.into()),
                Sorting {
                    column: Some(own), ..
                } if own == level => key(&chunk[0]),
                Sorting {
                    column: Some(other),
                    ..
                } => {
                    let sum = totals.sums[other].and_then(|sum| sum.value);
                    sum.map_or(SortValue::None, SortValue::Number)
                }
            };
            chunks.sort_by(|a, b| compare(value(a), value(b), sorting.is_descending));
        }

        let mut start = 0;
        for (chunk, totals) in chunks {
            let end = start + chunk.len();
            rows[start..end].copy_from_slice(chunk);
            out.push(Group {
                level,
                rows: first + start..first + end,
                totals,
            });
            self.group(&mut rows[start..end], first + start, level + 1, out);
            start = end;
        }
    }

    pub fn totals(&mut self, rows: &[RowOfMember]) -> Totals {
        self.pass += 1;
        let count = rows.iter().filter(|row| self.is_new(row.1)).count() as u32;
        let mut sums = Vec::with_capacity(self.columns.len());
        for (position, column) in self.columns.iter().enumerate() {
            let is_summed = position >= self.layout.level_count && column.is_summed();
            sums.push(is_summed.then(|| self.sum(column, rows)));
        }
        Totals { count, sums }
    }

    fn sum(&mut self, column: &Column, rows: &[RowOfMember]) -> Sum {
        self.pass += 1;
        let mut sum = Sum::default();
        for &(row, member) in rows {
            match column.datum(row) {
                _ if column.is_repeat(member) => {}
                Datum::Lacking(FigureReason::InParts) => {}
                Datum::Number(number) => {
                    if column.is_divided || self.is_new(member) {
                        sum.value = Some(sum.value.unwrap_or(0.0) + number);
                    }
                }
                _ => sum.missing_count += u32::from(self.is_new(member)),
            }
        }
        sum
    }

    /// Whether the current pass meets a member for the first time.
    fn is_new(&mut self, member: u32) -> bool {
        std::mem::replace(&mut self.last_passes[member as usize], self.pass) != self.pass
    }
}

/// What has no value comes last, in either direction.
fn compare(a: SortValue, b: SortValue, is_descending: bool) -> Ordering {
    let order = match (a, b) {
        (SortValue::Number(a), SortValue::Number(b)) => (a + 0.0).total_cmp(&(b + 0.0)),
        _ => a.partial_cmp(&b).unwrap_or(Ordering::Equal),
    };
    if is_descending && a != SortValue::None && b != SortValue::None {
        order.reverse()
    } else {
        order
    }
}

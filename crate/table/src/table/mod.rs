//! A finished table.

mod arrange;
mod column;
mod layout;

pub(crate) use arrange::{Group, Totals};
pub(crate) use column::Column;
pub(crate) use layout::Layout;

use crate::quantities::NOTABLE_DIFFERENCE;
use crate::scope::{Member, Scope};
use crate::source::Source;
use crate::takeoff::MaterialAmount;
use crate::values::{Datum, Values};
use arrange::Arranger;
use column::Row;
use oriel_inspect::{Condition, Formatter};

/// The rows of a table in their order, with its groups and sums.
pub struct Table {
    /// The columns that are shown. Those that it is grouped by come first.
    pub(crate) columns: Vec<Column>,
    pub(crate) level_count: usize,
    /// In their order: where each row's values are in the columns, and its member's position.
    pub(crate) rows: Vec<(u32, u32)>,
    pub(crate) members: Vec<Member>,
    /// Each group comes before those within it.
    pub(crate) groups: Vec<Group>,
    pub(crate) totals: Totals,
}

impl Table {
    /// `values` has an entry for each column of the layout. With `materials`, each has a row.
    pub(crate) fn new(
        layout: &Layout,
        scope: &Scope,
        values: Vec<Values>,
        materials: Option<&[Vec<MaterialAmount>]>,
        formatter: Option<Formatter>,
    ) -> Self {
        let all_rows = all_rows(scope.members.len(), materials);
        let named = layout.columns.iter().zip(values);
        let mut columns: Vec<_> = named
            .map(|(named, values)| Column::new(named, values, &all_rows, formatter))
            .collect();
        let mut rows: Vec<_> = (0..).zip(all_rows.iter().map(|row| row.member)).collect();
        if let Some(formatter) = formatter {
            for (column, condition) in &layout.filters {
                let condition = Condition::parse(condition);
                rows.retain(|&(row, _)| columns[*column].passes(row, &condition, formatter));
            }
        }
        if layout.keeps_differences {
            rows.retain(|&(row, _)| columns.iter().any(|column| differs(column, row)));
        }
        for column in &mut columns {
            column.find_repeats(&rows, &scope.partships, scope.members.len());
        }

        let mut arranger = Arranger::new(layout, &columns, scope.members.len());
        let totals = arranger.totals(&rows);
        let groups = arranger.arrange(&mut rows);
        columns.truncate(layout.shown_count);
        Self {
            columns,
            level_count: layout.level_count,
            rows,
            members: scope.members.clone(),
            groups,
            totals,
        }
    }
}

fn all_rows(member_count: usize, materials: Option<&[Vec<MaterialAmount>]>) -> Vec<Row<'_>> {
    let mut rows = Vec::with_capacity(member_count);
    for member in 0..member_count as u32 {
        let own = materials.map_or(&[][..], |all| &all[member as usize]);
        if own.is_empty() {
            let material = None;
            rows.push(Row { member, material });
        }
        rows.extend(
            own.iter()
                .map(Some)
                .map(|material| Row { member, material }),
        );
    }
    rows
}

fn differs(column: &Column, row: u32) -> bool {
    matches!(column.source, Source::Difference(_))
        && matches!(column.datum(row), Datum::Number(share) if share.abs() > NOTABLE_DIFFERENCE)
}

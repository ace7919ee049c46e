//! A table as programs read it. Its numbers are in SI units.

use crate::quantities::FigureReason;
use crate::source::COUNT;
use crate::table::{Column, Group, Table, Totals};
use crate::values::Datum;
use oriel_inspect::{Page, tidy};
use serde::{Serialize, Serializer};
use std::rc::Rc;

/// Something for each of some columns, in their order. In JSON it is an object.
#[derive(Clone, Debug)]
pub struct ByColumn<T>(pub Vec<(Rc<str>, T)>);

impl<T> ByColumn<T> {
    /// Whether it has no column.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T: Serialize> Serialize for ByColumn<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (&**name, value)))
    }
}

/// The value of a cell. A number is in its SI unit, if it has one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(untagged)]
pub enum TableValue {
    /// No value.
    None,
    /// A truth value.
    Flag(bool),
    /// A whole number, such as a count.
    Integer(i64),
    /// Any other number.
    Number(f64),
    /// A text.
    Text(String),
}

impl From<f64> for TableValue {
    fn from(number: f64) -> Self {
        let number = tidy(number);
        if f64::from(number as i32) == number {
            Self::Integer(number as i64)
        } else {
            Self::Number(number)
        }
    }
}

/// A column of a table.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct TableColumn {
    /// Its key in the rows and groups.
    pub name: String,
    /// What its numbers measure, such as `Volume`. A column without numbers has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<&'static str>,
    /// The symbol of the unit to show its numbers in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// A number in that unit is `(value - offset) / factor`.
    pub factor: f64,
    /// Only a unit of temperature has an offset.
    pub offset: f64,
    /// Whether the table is grouped by it.
    pub is_grouped: bool,
    /// Whether the groups have its sum.
    pub is_summed: bool,
}

/// An element, or one of its materials.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TableRowData {
    /// The position of its model among those of the table.
    pub model: u32,
    /// The element's id.
    pub id: u32,
    /// The value in each column.
    #[cfg_attr(
        feature = "typescript",
        ts(as = "std::collections::BTreeMap<String, TableValue>")
    )]
    pub values: ByColumn<TableValue>,
    /// For some columns, why the value is lacking or is left out of sums.
    #[cfg_attr(
        feature = "typescript",
        ts(as = "std::collections::BTreeMap<String, FigureReason>")
    )]
    pub reasons: ByColumn<FigureReason>,
}

/// Rows that follow each other, and what they come to.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct TableGroup {
    /// How many columns its rows agree in. It is 0 for the whole table.
    pub level: usize,
    /// The position of its first row.
    pub first_row: usize,
    /// How many rows it has.
    pub row_count: usize,
    /// The values that its rows share, the `Count` of its elements, and each sum.
    #[cfg_attr(
        feature = "typescript",
        ts(as = "std::collections::BTreeMap<String, TableValue>")
    )]
    pub values: ByColumn<TableValue>,
    /// For each sum that lacks any, how many of the elements have no value.
    #[cfg_attr(
        feature = "typescript",
        ts(as = "std::collections::BTreeMap<String, u32>")
    )]
    pub missing: ByColumn<u32>,
}

/// All of a table but its rows.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TableSummary {
    /// The columns. Those that it is grouped by come first.
    pub columns: Vec<TableColumn>,
    /// The groups. Each comes before those within it.
    pub groups: Vec<TableGroup>,
    /// All the rows together.
    pub total: TableGroup,
}

/// The element of each row, in order.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TableElements {
    /// The position of each one's model among those of the table.
    pub models: Vec<u32>,
    /// Each one's id.
    pub ids: Vec<u32>,
}

impl Table {
    /// The columns, the groups and the totals.
    pub fn summary(&self) -> TableSummary {
        let describe = |(position, column): (usize, &Column)| {
            let unit = column.unit.as_ref();
            let conversion = unit.and_then(|unit| unit.to_si);
            TableColumn {
                name: column.name.to_string(),
                kind: column.values.dimension.as_ref().map(|it| it.kind.name()),
                unit: unit.map(|it| it.symbol.clone()).filter(|it| !it.is_empty()),
                factor: conversion.map_or(1.0, |it| it.factor),
                offset: conversion.map_or(0.0, |it| it.offset),
                is_grouped: position < self.level_count,
                is_summed: self.totals.sums[position].is_some(),
            }
        };
        let of_group = |it: &Group| self.describe(it.level + 1, it.rows.clone(), &it.totals);
        TableSummary {
            columns: self.columns.iter().enumerate().map(describe).collect(),
            groups: self.groups.iter().map(of_group).collect(),
            total: self.describe(0, 0..self.rows.len(), &self.totals),
        }
    }

    /// Some of the rows.
    pub fn rows(&self, page: Page) -> impl Iterator<Item = TableRowData> {
        let rows = self.rows.iter().skip(page.offset).take(page.limit);
        rows.map(|&(row, member)| {
            let reason = |it: &Column| Some((it.name.clone(), it.reason(row, member)?));
            TableRowData {
                model: self.members[member as usize].model,
                id: self.members[member as usize].id,
                values: ByColumn(self.columns.iter().map(|it| it.entry(row)).collect()),
                reasons: ByColumn(self.columns.iter().filter_map(reason).collect()),
            }
        })
    }

    /// The element of each row.
    pub fn elements(&self) -> TableElements {
        let members = self.rows.iter().map(|row| self.members[row.1 as usize]);
        let (models, ids) = members.map(|member| (member.model, member.id)).unzip();
        TableElements { models, ids }
    }

    fn describe(&self, level: usize, rows: std::ops::Range<usize>, totals: &Totals) -> TableGroup {
        let shared = self.columns[..level].iter();
        let mut values: Vec<_> = shared.map(|it| it.entry(self.rows[rows.start].0)).collect();
        values.push((COUNT.into(), TableValue::Integer(totals.count.into())));
        let mut missing = Vec::new();
        for (column, sum) in self.columns.iter().zip(&totals.sums) {
            let Some(sum) = sum else { continue };
            let value = sum.value.map_or(TableValue::None, TableValue::from);
            values.push((column.name.clone(), value));
            if sum.missing_count > 0 {
                missing.push((column.name.clone(), sum.missing_count));
            }
        }
        TableGroup {
            level,
            first_row: rows.start,
            row_count: rows.len(),
            values: ByColumn(values),
            missing: ByColumn(missing),
        }
    }
}

impl Column {
    fn entry(&self, row: u32) -> (Rc<str>, TableValue) {
        let value = match self.datum(row) {
            Datum::Empty | Datum::Lacking(_) => TableValue::None,
            Datum::Flag(flag) => TableValue::Flag(flag),
            Datum::Number(number) => number.into(),
            Datum::Text(label) => TableValue::Text(self.values.labels.text(label).into()),
        };
        (self.name.clone(), value)
    }

    /// Why a row's value is lacking, or is left out of sums.
    pub(crate) fn reason(&self, row: u32, member: u32) -> Option<FigureReason> {
        match self.datum(row) {
            Datum::Lacking(reason) => Some(reason),
            Datum::Number(_) if self.is_repeat(member) => Some(FigureReason::InParts),
            _ => None,
        }
    }
}

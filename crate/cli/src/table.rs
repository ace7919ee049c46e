//! `oriel table`

use crate::Outcome;
use crate::input::{Input, InputModel, about};
use crate::terminal::{Progress, printable};
use oriel_engine::Engine;
use oriel_engine::table::{TableQuery, TableSource};
use oriel_export::{Cell, CsvDialect, Sheet};
use oriel_inspect::{Page, UnitSystem, short};
use oriel_table::{
    ByColumn, FigureReason, SavedTable, Table, TableDefinition, TableFilter, TableFormat,
    TablePreset, TableSort, TableValue,
};
use serde::Serialize;
use std::error::Error;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

/// On a terminal, a column is no wider than this many characters. Longer texts overrun it.
const MAX_WIDTH: usize = 60;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Keep the elements that a search finds, such as "IfcWall and IsExternal = true"
    #[arg(long = "where", value_name = "SEARCH")]
    search: Option<String>,
    /// Keep the elements of a class and of its subclasses
    #[arg(long = "class", value_name = "CLASS")]
    classes: Vec<String>,
    /// A column to show: Class, Name, GUID, Model, Storey, Type, Material, another attribute,
    /// Set.Name, Measured.Volume, Measured.Area, Measured.Length and so on
    #[arg(long = "column", value_name = "COLUMN")]
    columns: Vec<String>,
    /// A column to group by. A group has its Count, and the sum of each numeric column
    #[arg(long = "group", value_name = "COLUMN")]
    groups: Vec<String>,
    /// A column to sort by, or Count. With a minus before it, the greatest comes first
    #[arg(long, value_name = "COLUMN", value_parser = sort, allow_hyphen_values = true)]
    sort: Vec<TableSort>,
    /// Keep the rows whose column passes a comparison, such as "Measured.Volume > 2"
    #[arg(long = "filter", value_name = "COMPARISON", value_parser = filter)]
    filters: Vec<TableFilter>,
    /// Give each material of an element a row of its own
    #[arg(long)]
    by_material: bool,
    /// List the elements whose own quantities differ from the measured ones by more than 2%
    #[arg(long)]
    differences: bool,
    /// Start from a ready-made table: classes, materials, walls, slabs, doors, windows, rooms,
    /// steel, pipes or reinforcement
    #[arg(long, value_name = "NAME", conflicts_with = "saved")]
    preset: Option<TablePreset>,
    /// Start from a table that was saved in the viewer
    #[arg(long, value_name = "TABLE.json")]
    saved: Option<PathBuf>,
    /// Print the names that columns can have, and no table
    #[arg(long)]
    list_columns: bool,
    /// Write the table to OUT.csv or OUT.xlsx
    #[arg(long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Print a line of JSON for each row or group, with numbers in SI units
    #[arg(long)]
    json: bool,
    /// How to give lengths, areas and volumes, except in JSON: metric, imperial or file
    #[arg(long, default_value = "metric")]
    units: UnitSystem,
    /// For CSV: comma, or semicolon, which also writes decimal commas
    #[arg(long, default_value = "comma")]
    dialect: CsvDialect,
}

/// A row or a group.
#[derive(Serialize)]
struct Line {
    #[serde(flatten)]
    values: ByColumn<TableValue>,
    #[serde(rename = "Reasons", skip_serializing_if = "ByColumn::is_empty")]
    reasons: ByColumn<FigureReason>,
    #[serde(rename = "Missing", skip_serializing_if = "ByColumn::is_empty")]
    missing: ByColumn<u32>,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let format = arguments.output.as_deref().map(format_of).transpose()?;
    let definition = arguments.definition()?;
    let mut engine = Engine::default();
    let models = arguments.input.open_all(&mut engine)?;
    if arguments.list_columns {
        return list_columns(&engine, &models, out);
    }
    let query = TableQuery {
        sources: models.iter().map(source).collect(),
        definition,
        units: arguments.units,
        // A saved table may have been made for another model, whose columns this one lacks.
        allow_unknown_columns: arguments.saved.is_some() && !arguments.names_columns(),
    };
    let table = engine.table(&query, &mut Progress::new("Measuring"))?;
    if let Some((path, format)) = arguments.output.as_ref().zip(format) {
        let bytes = table.export(format, arguments.dialect)?;
        std::fs::write(path, bytes).map_err(|error| about(path, error))?;
    }
    if arguments.json {
        print_json(&table, out)?;
    } else if format.is_none() {
        print_sheet(&table.sheet(), out)?;
    }
    Ok(())
}

impl Arguments {
    /// Columns, groups, classes and an order replace those of the table that it starts from.
    fn definition(&self) -> Result<TableDefinition, Box<dyn Error>> {
        let mut definition = match (&self.saved, self.preset) {
            (Some(path), _) => read_saved(path)?,
            (None, Some(preset)) => preset.definition(),
            (None, None) => TableDefinition::default(),
        };
        replace_if_given(&mut definition.classes, &self.classes);
        replace_if_given(&mut definition.columns, &self.columns);
        replace_if_given(&mut definition.groups, &self.groups);
        replace_if_given(&mut definition.sort, &self.sort);
        definition.filters.extend_from_slice(&self.filters);
        definition.by_material |= self.by_material;
        definition.differences |= self.differences;
        if let Some(search) = &self.search {
            definition.search.clone_from(search);
        }
        Ok(definition)
    }

    fn names_columns(&self) -> bool {
        self.columns.len() + self.groups.len() + self.sort.len() + self.filters.len() > 0
    }
}

fn replace_if_given<T: Clone>(list: &mut Vec<T>, given: &[T]) {
    if !given.is_empty() {
        *list = given.to_vec();
    }
}

fn read_saved(path: &Path) -> Result<TableDefinition, Box<dyn Error>> {
    let mut bytes = Vec::new();
    let enough = SavedTable::MAX_BYTES as u64 + 1;
    std::fs::File::open(path)
        .and_then(|file| file.take(enough).read_to_end(&mut bytes))
        .map_err(|error| about(path, error))?;
    let saved = SavedTable::from_json(&bytes).map_err(|error| about(path, error))?;
    Ok(saved.table)
}

fn sort(text: &str) -> Result<TableSort, std::convert::Infallible> {
    Ok(TableSort {
        column: text.strip_prefix('-').unwrap_or(text).into(),
        descending: text.starts_with('-'),
    })
}

fn filter(text: &str) -> Result<TableFilter, &'static str> {
    let operator = text.find(['!', '<', '>', '=', '~']).filter(|&at| at > 0);
    let at = operator.ok_or("A filter is a column, one of = != < <= > >= ~, and a value.")?;
    Ok(TableFilter {
        column: text[..at].trim().into(),
        condition: text[at..].into(),
    })
}

fn format_of(path: &Path) -> Result<TableFormat, String> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("csv") => Ok(TableFormat::Csv),
        Some("xlsx") => Ok(TableFormat::Xlsx),
        _ => Err(format!("{} must end in .csv or .xlsx.", path.display())),
    }
}

fn source(model: &InputModel) -> TableSource {
    let file_name = || model.path.display().to_string();
    TableSource {
        model: model.id,
        ids: None,
        name: Some(model.name.clone().unwrap_or_else(file_name)),
    }
}

fn list_columns(engine: &Engine, models: &[InputModel], out: &mut dyn Write) -> Outcome {
    let mut all = Vec::new();
    for model in models {
        all.push(engine.model(model.id)?.ifc());
    }
    for name in oriel_table::column_names(&all) {
        writeln!(out, "{}", printable(&name))?;
    }
    Ok(())
}

/// Only the innermost groups get a line, so that the lines add up to the total.
fn print_json(table: &Table, out: &mut dyn Write) -> Outcome {
    let mut print = |values, reasons, missing| -> Outcome {
        let line = Line {
            values,
            reasons,
            missing,
        };
        Ok(writeln!(out, "{}", serde_json::to_string(&line)?)?)
    };
    let summary = table.summary();
    let level_count = summary.columns.iter().filter(|it| it.is_grouped).count();
    if level_count == 0 {
        let all = Page {
            offset: 0,
            limit: usize::MAX,
        };
        for row in table.rows(all) {
            print(row.values, row.reasons, ByColumn(Vec::new()))?;
        }
    }
    for group in summary.groups {
        if group.level == level_count {
            print(group.values, ByColumn(Vec::new()), group.missing)?;
        }
    }
    Ok(())
}

/// Prints the cells in columns, with numbers against the right edge.
fn print_sheet(sheet: &Sheet, out: &mut dyn Write) -> Outcome {
    let text = |cell: &Cell| match cell {
        Cell::Empty => String::new(),
        Cell::Number(number) => short(*number),
        Cell::Text(text) => printable(text),
    };
    let header: Vec<_> = sheet.headers.iter().cloned().map(Cell::Text).collect();
    let rows = || {
        [&header]
            .into_iter()
            .chain(&sheet.rows)
            .chain(&sheet.totals)
    };
    let column_count = rows().map(Vec::len).max().unwrap_or(0);
    let mut widths = vec![0; column_count];
    let mut are_numbers = vec![false; column_count];
    for (column, cell) in rows().flat_map(|row| row.iter().enumerate()) {
        widths[column] = text(cell).chars().count().clamp(widths[column], MAX_WIDTH);
        are_numbers[column] |= matches!(cell, Cell::Number(_));
    }
    for row in rows() {
        let mut line = String::new();
        for (column, cell) in row.iter().enumerate() {
            let (text, width) = (text(cell), widths[column]);
            line += &if are_numbers[column] {
                format!("{text:>width$}  ")
            } else {
                format!("{text:<width$}  ")
            };
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

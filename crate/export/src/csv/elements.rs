//! Elements and their properties as a table.

use super::writer::{CsvDialect, CsvWriter};
use crate::cell::Cell;
use crate::{ExportError, Selection};
use oriel_ifc::{Entity, attr};
use oriel_inspect::{Formatter, Property, SortKey, UnitSystem, classification_labels, label};
use rustc_hash::{FxHashMap, FxHashSet};

const FIXED_COLUMNS: [&str; 11] = [
    "Id",
    "GUID",
    "Class",
    "Name",
    "Description",
    "Tag",
    "Predefined type",
    "Type",
    "Storey",
    "Material",
    "Classification",
];

/// Writes a row for each element and a column for each property among them.
///
/// A selection without ids stands for every element but the openings. With several selections, the
/// first column names the model.
pub fn elements_csv(
    selections: &[Selection],
    units: UnitSystem,
    dialect: CsvDialect,
) -> Result<Vec<u8>, ExportError> {
    let names_models = selections.len() > 1;
    let mut header = Vec::new();
    if names_models {
        header.push(Cell::from("Model"));
    }
    header.extend(FIXED_COLUMNS.map(Cell::from));
    // Reading every property twice spares holding them all.
    let mut columns = FxHashMap::default();
    for name in property_columns(selections, units) {
        columns.insert(name.clone(), header.len());
        header.push(Cell::Text(name));
    }

    let mut writer = CsvWriter::new(dialect);
    writer.add_row(&header)?;
    for selection in selections {
        for element in elements(selection) {
            let mut row = Vec::new();
            if names_models {
                row.push(selection.name.into());
            }
            row.extend(fixed_cells(element));
            row.resize(header.len(), Cell::Empty);
            for (name, cell) in property_cells(element, units) {
                row[columns[&name]] = cell;
            }
            writer.add_row(&row)?;
        }
    }
    Ok(writer.finish())
}

fn elements<'m>(selection: &Selection<'m>) -> Vec<Entity<'m>> {
    let model = selection.model;
    match selection.ids {
        Some(ids) => ids.iter().filter_map(|&id| model.get(id)).collect(),
        None => model.elements().filter(|it| !it.is_opening()).collect(),
    }
}

fn property_columns(selections: &[Selection], units: UnitSystem) -> Vec<String> {
    let mut names = FxHashSet::default();
    for element in selections.iter().flat_map(elements) {
        names.extend(
            property_cells(element, units)
                .into_iter()
                .map(|(name, _)| name),
        );
    }
    let mut names = Vec::from_iter(names);
    names.sort_by_cached_key(|name| SortKey::of_text(name));
    names
}

fn fixed_cells(element: Entity) -> [Cell; FIXED_COLUMNS.len()] {
    let materials: Vec<_> = element.materials().into_iter().map(label).collect();
    [
        Cell::Number(element.id().into()),
        element.words(attr::GlobalId).into(),
        element.class_name().into(),
        element.name().into(),
        element.words(attr::Description).into(),
        element.words(attr::Tag).into(),
        element
            .predefined_type()
            .map_or(Cell::Empty, |it| it.name().into()),
        element.element_type().map(label).into(),
        element.storey().map(label).into(),
        Cell::Text(materials.join("; ")),
        Cell::Text(classification_labels(element).join("; ")),
    ]
}

/// Each of the element's properties, with the name of its column.
fn property_cells(element: Entity, units: UnitSystem) -> Vec<(String, Cell)> {
    let formatter = Formatter {
        model: element.model(),
        units,
    };
    let mut cells = Vec::new();
    for set in formatter.property_sets(element) {
        for property in set.properties {
            if !property.overridden {
                add_cells(&set.name, property, &mut cells);
            }
        }
    }
    cells
}

/// A measure stands alone in its cell, and its unit goes into the column's name.
fn add_cells(prefix: &str, property: Property, cells: &mut Vec<(String, Cell)>) {
    let mut name = format!("{prefix}.{}", property.name);
    if let [value] = &property.values[..]
        && let Some(number) = value.measured_number()
    {
        if let Some(unit) = &value.unit {
            name = format!("{name} [{unit}]");
        }
        cells.push((name, Cell::Number(number)));
    } else if property.properties.is_empty() {
        cells.push((name, Cell::Text(property.text)));
    } else {
        for member in property.properties {
            add_cells(&name, member, cells);
        }
    }
}

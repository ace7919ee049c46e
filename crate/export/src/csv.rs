//! Elements and their properties as RFC 4180 text that a spreadsheet opens safely.

use super::{ExportError, MAX_BYTES};
use crate::{Entity, Model, attr};
use oriel_inspect::prelude::*;
use oriel_inspect::{Property, Reader, UnitSystem, number_text};
use rustc_hash::FxHashMap;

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

/// A spreadsheet runs a cell that starts with one of these as a formula.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Adds a line. A cell that could be a formula gets an apostrophe before it; a plain negative number stays a number.
pub(crate) fn csv_row(csv: &mut String, cells: &[&str]) {
    for (place, &cell) in cells.iter().enumerate() {
        let is_negative_number = cell.starts_with('-')
            && oriel_step::parse_real(cell.as_bytes()).is_some_and(|(_, end)| end == cell.len());
        let is_formula = cell.starts_with(['\t', '\r', '\n'])
            || cell.trim_start().starts_with(FORMULA_STARTS) && !is_negative_number;
        // Semicolons and tabs separate cells in some locales.
        let quote = if cell.contains([',', ';', '"', '\t', '\r', '\n']) {
            "\""
        } else {
            ""
        };
        let comma = if place > 0 { "," } else { "" };
        csv.extend([
            comma,
            quote,
            if is_formula { "'" } else { "" },
            &cell.replace('"', "\"\""),
            quote,
        ]);
    }
    *csv += "\r\n";
}

/// The name of a property's column, and its cell. A number stands alone, with its unit in the name.
fn cells(prefix: &str, property: Property, into: &mut dyn FnMut(String, String)) {
    let name = format!("{prefix}.{}", property.name);
    let number = match &property.values[..] {
        [value] if value.is_plain_number() => value
            .value
            .number()
            .map(|number| (number_text(number), value.unit.as_ref())),
        _ => None,
    };
    match number {
        Some((number, Some(unit))) => into(format!("{name} [{unit}]"), number),
        Some((number, None)) => into(name, number),
        None if property.properties.is_empty() => into(name, property.text),
        None => property
            .properties
            .into_iter()
            .for_each(|part| cells(&name, part, into)),
    }
}

fn fixed_cells(element: Entity) -> Vec<String> {
    let [guid, description, tag] =
        [attr::GlobalId, attr::Description, attr::Tag].map(|name| element.words(name));
    let materials: Vec<_> = element.materials().iter().map(Entity::label).collect();
    let codes: Vec<_> = element
        .classifications()
        .into_iter()
        .filter_map(|it| it.code.or(it.name))
        .collect();
    let cells = [
        Some(element.id().to_string()),
        guid,
        Some(element.class_name().into()),
        element.name(),
        description,
        tag,
        element.word(attr::PredefinedType).map(Into::into),
        element.element_type().as_ref().map(Entity::label),
        element.storey().as_ref().map(Entity::label),
        Some(materials.join("; ")),
        Some(codes.join("; ")),
    ];
    cells.into_iter().map(Option::unwrap_or_default).collect()
}

fn property_cells(reader: Reader, element: Entity, into: &mut dyn FnMut(String, String)) {
    for set in reader.property_sets(element) {
        set.properties
            .into_iter()
            .filter(|it| !it.overridden)
            .for_each(|property| cells(&set.name, property, into));
    }
}

/// A row for each of `ids`, or for each element but the openings, and a column for each property among them.
///
/// It starts with a byte-order mark, without which Excel does not read UTF-8.
pub fn to_csv(
    model: &Model,
    ids: Option<&[u32]>,
    system: UnitSystem,
) -> Result<String, ExportError> {
    let reader = Reader { model, system };
    let elements: Vec<_> = match ids {
        Some(ids) => ids.iter().filter_map(|&id| model.get(id)).collect(),
        None => model
            .elements()
            .filter(|element| !element.is_opening())
            .collect(),
    };
    // Reading every property twice spares holding them all.
    let mut places = FxHashMap::default();
    elements.iter().for_each(|&element| {
        property_cells(reader, element, &mut |name, _| _ = places.insert(name, 0))
    });
    let names = oriel_inspect::in_natural_order(places.keys().cloned().collect(), |name| name);
    places.extend(names.iter().cloned().zip(FIXED_COLUMNS.len()..));

    let mut csv = String::from('\u{feff}');
    csv_row(
        &mut csv,
        &FIXED_COLUMNS
            .into_iter()
            .chain(names.iter().map(|name| &**name))
            .collect::<Vec<_>>(),
    );
    for element in elements {
        let mut row = fixed_cells(element);
        row.resize(FIXED_COLUMNS.len() + names.len(), String::new());
        property_cells(reader, element, &mut |name, cell| row[places[&name]] = cell);
        let most = row.iter().map(|cell| 2 * cell.len() + 5).sum();
        csv.try_reserve(most)
            .ok()
            .filter(|()| csv.len() < MAX_BYTES)
            .ok_or(ExportError)?;
        csv_row(
            &mut csv,
            &row.iter().map(|cell| &**cell).collect::<Vec<_>>(),
        );
    }
    Ok(csv)
}

//! The file as a whole: header, units, storeys and layers.

use crate::georeferencing::Georeferencing;
use crate::link::Link;
use crate::order::SortKey;
use crate::property::Property;
use crate::storeys::{Storey, storeys};
use crate::units::{Formatter, Unit, UnitSystem};
use crate::value::Value;
use glam::DAffine3;
use oriel_ifc::units::dimensions::{Exponents, exponents};
use oriel_ifc::units::{AssignedUnit, MeasureKind};
use oriel_ifc::{Entity, Model, attr, class};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// The entries of the header, with the code and the English name of each of their values.
const HEADER: [(&str, &[(&str, &str)]); 2] = [
    ("FILE_DESCRIPTION", &[("description", "Description")]),
    (
        "FILE_NAME",
        &[
            ("file-name", "File name"),
            ("time-stamp", "Time stamp"),
            ("author", "Author"),
            ("organisation", "Organisation"),
            ("preprocessor", "Preprocessor"),
            ("exported-from", "Exported from"),
            ("authorisation", "Authorisation"),
        ],
    ),
];

/// What a file says of itself as a whole.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    /// The schema as the file declares it.
    schema: String,
    /// The version that the file was read by.
    read_as: &'static str,
    /// Description, file name, time stamp, author, organisation, exporting program …
    header: Vec<Property>,
    #[serde(skip_serializing_if = "Option::is_none")]
    project: Option<Link>,
    /// The project's unit assignment.
    units: Vec<ProjectUnit>,
    display_units: DisplayUnits,
    #[serde(skip_serializing_if = "Option::is_none")]
    georeferencing: Option<Georeferencing>,
    /// The storeys, from the lowest up.
    storeys: Vec<Storey>,
    /// The presentation layers, by name.
    layers: Vec<Link>,
    counts: Counts,
    /// It is there if an encoding was chosen for the file's text, or had to be guessed.
    #[serde(skip_serializing_if = "Option::is_none")]
    encoding: Option<TextEncoding>,
}

/// The encoding by which text that is not Unicode was read.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct TextEncoding {
    /// Its name in the WHATWG Encoding Standard, in lower case, such as `gbk`.
    pub name: String,
    /// Whether Oriel guessed it. Otherwise the user chose it.
    pub is_guess: bool,
}

/// A unit that the project assigns, such as `{ name: 'Mass density', symbol: 'kg/m³' }`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct ProjectUnit {
    /// What it measures, in English.
    name: String,
    /// What it measures, as a value's `kind` names it. A unit of the author's own has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<&'static str>,
    symbol: String,
    /// The exponents of length, mass, time, current, temperature, amount and luminous intensity.
    #[cfg_attr(feature = "typescript", ts(as = "Option<Vec<i32>>"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    dimensions: Option<Exponents>,
}

/// The units in which each system shows what the user measures.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct DisplayUnits {
    file: SizeUnits,
    metric: SizeUnits,
    imperial: SizeUnits,
}

/// The units of length, area and volume of one system.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct SizeUnits {
    length: Unit,
    area: Unit,
    volume: Unit,
}

/// How large a model is.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Counts {
    bytes: usize,
    records: usize,
    elements: usize,
}

impl Summary {
    /// Describes the formatter's model. `map_from_model` is where the model lies on its map.
    pub fn new(formatter: Formatter, map_from_model: Option<DAffine3>) -> Self {
        let model = formatter.model;
        let units = model.assigned_units().iter();
        Self {
            schema: model.schema_name().into(),
            read_as: model.version().name(),
            header: header(model),
            project: model.all(class::IfcProject).next().map(Link::from),
            units: units.filter_map(|unit| project_unit(model, unit)).collect(),
            display_units: DisplayUnits {
                file: size_units(model, UnitSystem::File),
                metric: size_units(model, UnitSystem::Metric),
                imperial: size_units(model, UnitSystem::Imperial),
            },
            georeferencing: Georeferencing::new(formatter, map_from_model),
            storeys: storeys(model),
            layers: layers(model),
            counts: Counts {
                bytes: model.document().byte_count(),
                records: model.document().record_count(),
                elements: model.elements().count(),
            },
            encoding: None,
        }
    }

    /// The same summary, with the encoding that the model was read by.
    pub fn with_encoding(self, encoding: Option<TextEncoding>) -> Self {
        Self { encoding, ..self }
    }
}

/// The image files that the model's textures name, each once.
pub fn image_paths(model: &Model) -> Vec<String> {
    let path_of = |texture: Entity| {
        texture
            .words(attr::URLReference)
            .or(texture.words(attr::UrlReference))
    };
    let mut paths: Vec<_> = model
        .all(class::IfcImageTexture)
        .filter_map(path_of)
        .collect();
    let mut seen = FxHashSet::default();
    paths.retain(|path| seen.insert(path.clone()));
    paths
}

fn header(model: &Model) -> Vec<Property> {
    let mut rows = Vec::new();
    for (entry, names) in HEADER {
        let values = model.document().header(entry).unwrap_or_default();
        for (&(code, name), value) in names.iter().zip(values) {
            let members = value.list().map_or(vec![value], Iterator::collect);
            let mut texts: Vec<_> = members.into_iter().filter_map(|it| it.string()).collect();
            texts.retain(|text| !text.trim().is_empty());
            if !texts.is_empty() {
                rows.push(Property::coded(
                    code,
                    name,
                    Value::of_text(texts.join(", ")),
                ));
            }
        }
    }
    rows
}

fn project_unit(model: &Model, assigned: &AssignedUnit) -> Option<ProjectUnit> {
    let record = model.get(assigned.id)?;
    let kind = assigned.kind.map(MeasureKind::name);
    let name = match (kind, record.words(attr::UserDefinedType)) {
        (Some(kind), _) => kind.into(),
        (None, Some(user_defined)) => user_defined,
        (None, None) => record
            .word(attr::UnitType)
            .unwrap_or_default()
            .trim_end_matches("UNIT")
            .into(),
    };
    Some(ProjectUnit {
        name: in_words(&name),
        kind,
        symbol: assigned.unit.symbol.clone(),
        dimensions: exponents(record),
    })
}

fn size_units(model: &Model, units: UnitSystem) -> SizeUnits {
    let formatter = Formatter { model, units };
    SizeUnits {
        length: formatter.unit(MeasureKind::LENGTH).into(),
        area: formatter.unit(MeasureKind::AREA).into(),
        volume: formatter.unit(MeasureKind::VOLUME).into(),
    }
}

fn layers(model: &Model) -> Vec<Link> {
    let mut layers: Vec<_> = model
        .all(class::IfcPresentationLayerAssignment)
        .map(Link::from)
        .collect();
    layers.sort_by_cached_key(|layer| SortKey::of_text(layer.name.as_deref().unwrap_or_default()));
    layers.dedup_by(|a, b| a.name == b.name);
    layers
}

/// `Thermal transmittance` for `ThermalTransmittance`.
fn in_words(name: &str) -> String {
    let mut words = String::new();
    for character in name.chars() {
        let follows_lower_case = words.ends_with(|last: char| last.is_ascii_lowercase());
        if character.is_ascii_uppercase() && follows_lower_case {
            words.extend([' ', character.to_ascii_lowercase()]);
        } else {
            words.push(character);
        }
    }
    words
}

//! The file as a whole: header, units, storeys and layers.

use super::groups::{in_natural_order, natural_order, rearranged};
use super::units::Unit;
use super::value::Value;
use super::{Georeferencing, Link, Property, Reader, UnitSystem};
use crate::prelude::*;
use crate::{Entity, Model, attr, class};
use oriel_geometry::placement::Placements;
use oriel_ifc::dimensions::{Exponents, exponents};
use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    schema: String,
    read_as: &'static str,
    header: Vec<Property>,
    #[serde(skip_serializing_if = "Option::is_none")]
    project: Option<Link>,
    units: Vec<NamedUnit>,
    display_units: DisplayUnits,
    #[serde(skip_serializing_if = "Option::is_none")]
    georeferencing: Option<Georeferencing>,
    storeys: Vec<Storey>,
    layers: Vec<Link>,
    counts: Counts,
}

#[derive(Serialize)]
struct NamedUnit {
    name: String,
    symbol: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    dimensions: Option<Exponents>,
}

#[derive(Serialize)]
struct DisplayUnits {
    file: SizeUnits,
    metric: SizeUnits,
    imperial: SizeUnits,
}

#[derive(Serialize)]
struct SizeUnits {
    length: Unit,
    area: Unit,
    volume: Unit,
}

#[derive(Serialize)]
pub struct Storey {
    #[serde(flatten)]
    link: Link,
    elevation: f64,
}

#[derive(Serialize)]
struct Counts {
    bytes: usize,
    records: usize,
    elements: usize,
}

const HEADER: [(&str, &[&str]); 2] = [
    ("FILE_DESCRIPTION", &["Description"]),
    (
        "FILE_NAME",
        &[
            "File name",
            "Time stamp",
            "Author",
            "Organisation",
            "Preprocessor",
            "Exported from",
            "Authorisation",
        ],
    ),
];

pub trait SummaryOfModel: Sized {
    fn summary(&self, system: UnitSystem) -> Summary;
    fn header(&self) -> Vec<Property>;
    fn storeys(&self) -> Vec<Storey>;
}

impl SummaryOfModel for Model {
    fn summary(&self, system: UnitSystem) -> Summary {
        let [file, metric, imperial] = [UnitSystem::File, UnitSystem::Metric, UnitSystem::Imperial]
            .map(|system| {
                let [length, area, volume] = [1, 2, 3].map(|dimension| {
                    Reader {
                        model: self,
                        system,
                    }
                    .unit(dimension)
                });
                SizeUnits {
                    length,
                    area,
                    volume,
                }
            });
        let units =
            self.units()
                .0
                .iter()
                .zip(self.assigned_units())
                .map(|((name, unit), record)| NamedUnit {
                    name: in_words(name),
                    symbol: unit.symbol.clone(),
                    dimensions: exponents(record),
                });
        let layers = self
            .all(class::IfcPresentationLayerAssignment)
            .map(|layer| layer.link())
            .collect();
        let mut layers =
            in_natural_order(layers, |layer| layer.name.as_deref().unwrap_or_default());
        layers.dedup_by(|a, b| a.name == b.name);
        Summary {
            schema: self.schema_name().into(),
            read_as: self.version().name(),
            header: self.header(),
            project: self
                .all(class::IfcProject)
                .next()
                .as_ref()
                .map(Entity::link),
            units: units.collect(),
            display_units: DisplayUnits {
                file,
                metric,
                imperial,
            },
            georeferencing: self.georeferencing(system),
            storeys: self.storeys(),
            layers,
            counts: Counts {
                bytes: self.document().byte_count(),
                records: self.document().record_count(),
                elements: self.elements().count(),
            },
        }
    }

    fn header(&self) -> Vec<Property> {
        let entries = HEADER.into_iter().flat_map(|(entry, names)| {
            names
                .iter()
                .zip(self.document().header(entry).unwrap_or_default())
        });
        let property = |(name, value): (&&str, oriel_step::Value)| {
            let members = value.list().map_or(vec![value], Iterator::collect);
            let texts: Vec<_> = members
                .into_iter()
                .filter_map(|it| it.string())
                .filter(|text| !text.trim().is_empty())
                .collect();
            (!texts.is_empty()).then(|| Property::single(name, Value::of_text(texts.join(", "))))
        };
        entries.filter_map(property).collect()
    }

    fn storeys(&self) -> Vec<Storey> {
        let storeys: Vec<_> = self
            .all(class::IfcBuildingStorey)
            .map(|it| Storey {
                link: it.link(),
                elevation: it.elevation_m(),
            })
            .collect();
        let order = natural_order(
            &storeys
                .iter()
                .map(|storey| (storey.elevation, ""))
                .collect::<Vec<_>>(),
        );
        rearranged(storeys, order)
    }
}

pub trait SummaryOfEntity2: Sized {
    fn elevation_m(&self) -> f64;
    fn origin_m(&self) -> Option<glam::DVec3>;
}

impl SummaryOfEntity2 for Entity<'_> {
    /// A storey's height in the model. Some exporters place every storey at the building's origin, and give only Elevation.
    fn elevation_m(&self) -> f64 {
        let declared = self.optional_length(attr::Elevation).unwrap_or(0.0);
        let base = self
            .parent()
            .and_then(|building| building.origin_m())
            .map_or(0.0, |origin| origin.z);
        let placed = self.origin_m().map(|origin| origin.z);
        let siblings_are_placed = || {
            let mut storeys = self.model().all(class::IfcBuildingStorey).take(64);
            storeys.any(|storey| storey.origin_m().map(|origin| origin.z) != placed)
        };
        super::number::rounded(
            placed
                .filter(|&z| z != base || declared == 0.0 || siblings_are_placed())
                .unwrap_or(base + declared),
            6,
        )
    }

    fn origin_m(&self) -> Option<glam::DVec3> {
        self.get(attr::ObjectPlacement)?;
        Some(Placements::default().of(*self).ok()?.translation)
    }
}

/// `Thermal transmittance` for `ThermalTransmittance`.
pub fn in_words(name: &str) -> String {
    let mut words = String::new();
    for character in name.chars() {
        if character.is_ascii_uppercase() && words.ends_with(|last: char| last.is_ascii_lowercase())
        {
            words.extend([' ', character.to_ascii_lowercase()]);
        } else {
            words.push(character);
        }
    }
    words
}

//! What is checked against what.

use super::{ClashCounts, ClashElement, ClashRow, ClashSummary, Found};
use crate::analysis::compare::{micro_rounded, valid_length};
use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use oriel_coordinate::PlacedModel;
use oriel_coordinate::clash::{Clash, ClashKind, ElementRef, Rules, Set, find_clashes};
use oriel_ifc::Entity;
use oriel_inspect::{Formatter, UnitSystem, found_by, label};
use serde::Deserialize;

/// A search that has one of these words asks for spaces, zones or sites.
const SPACE_CLASSES: [&str; 4] = ["ifcspace", "ifcspatial", "ifcexternalspatial", "ifcsite"];

/// A search that has one of these words asks for openings.
const OPENING_CLASSES: [&str; 2] = ["ifcopening", "ifcvoiding"];

/// Two sets of elements, and what counts as a clash between them.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct ClashCheck {
    /// The models. They are aligned with the first, and points are given in its coordinates.
    pub models: Vec<ModelId>,
    /// The first set.
    pub a: ClashSet,
    /// The second set. Without it, the first is checked within itself.
    pub b: Option<ClashSet>,
    /// An overlap must be deeper than this many metres. The default is 0.002.
    pub tolerance: Option<f64>,
    /// Elements that are nearer than this many metres are reported too.
    pub clearance: Option<f64>,
    /// Whether spaces, zones and sites take part.
    pub spaces: Option<bool>,
    /// Whether openings take part.
    pub openings: Option<bool>,
    /// The units of bare numbers in the searches.
    pub units: Option<UnitSystem>,
}

/// The elements of some models, or those of them that a search finds.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct ClashSet {
    /// The positions of its models among those of the check. The default is all of them.
    pub models: Option<Vec<usize>>,
    /// In the syntax of the search box.
    pub search: Option<String>,
}

impl ClashCheck {
    pub(super) fn run(self, engine: &Engine, host: &mut dyn Host) -> Result<Found, Error> {
        let usual = Rules::default();
        let rules = Rules {
            tolerance_m: valid_length("tolerance", self.tolerance.unwrap_or(usual.tolerance_m))?,
            clearance_m: valid_length("clearance", self.clearance.unwrap_or(usual.clearance_m))?,
            ..usual
        };
        let models = placed_models(engine, &self.models)?;
        let a = self.set(&self.a, &models)?;
        let b = self.b.as_ref().map(|b| self.set(b, &models)).transpose()?;
        let sets = [&a, b.as_ref().unwrap_or(&a)];
        let found = find_clashes(&models, sets, rules, &mut |done| host.step(done))?;

        let rows = found.clashes.iter().enumerate();
        let rows: Vec<_> = rows.filter_map(|it| row(it, &models)).collect();
        let count_of = |kind| rows.iter().filter(|row| row.kind == kind).count();
        let incomplete = found.incomplete.iter();
        let summary = ClashSummary {
            count: rows.len(),
            counts: ClashCounts {
                overlap: count_of(ClashKind::Overlap),
                duplicate: count_of(ClashKind::Duplicate),
                undecided: count_of(ClashKind::Undecided),
                clearance: count_of(ClashKind::Clearance),
            },
            element_counts: found.element_counts,
            incomplete: incomplete
                .filter_map(|&element| Some(described(element, &models)?.1))
                .collect(),
        };
        Ok(Found {
            check: self,
            summary,
            rows,
        })
    }

    fn set(&self, set: &ClashSet, models: &[PlacedModel]) -> Result<Set, Error> {
        let search = set.search.as_deref().unwrap_or_default().trim();
        let all = || (0..models.len()).collect();
        let mut elements = Vec::new();
        for position in set.models.clone().unwrap_or_else(all) {
            let Some(PlacedModel { model, .. }) = models.get(position) else {
                return Err(Error::invalid_request(
                    "a set names a model that the check lacks",
                ));
            };
            let ids: Vec<u32> = if search.is_empty() {
                model.elements().map(|element| element.id()).collect()
            } else {
                let units = self.units.unwrap_or_default();
                let found = found_by(Formatter { model, units }, search);
                found.iter().map(Entity::id).collect()
            };
            elements.extend(ids.into_iter().map(|id| ElementRef {
                model: position,
                id,
            }));
        }
        let search = search.to_lowercase();
        let names_any = |classes: &[&str]| classes.iter().any(|class| search.contains(class));
        Ok(Set {
            elements,
            spaces: self.spaces == Some(true) || names_any(&SPACE_CLASSES),
            openings: self.openings == Some(true) || names_any(&OPENING_CLASSES),
        })
    }
}

/// Models in the coordinates of the first of them.
pub(crate) fn placed_models<'a>(
    engine: &'a Engine,
    ids: &[ModelId],
) -> Result<Vec<PlacedModel<'a>>, Error> {
    let mut placed = Vec::new();
    for (position, &id) in ids.iter().enumerate() {
        if ids[..position].contains(&id) {
            return Err(Error::invalid_request("a model is listed twice"));
        }
        placed.push(PlacedModel {
            model: engine.model(id)?.ifc(),
            shared_from_model: engine.alignment(id, ids[0])?,
        });
    }
    Ok(placed)
}

fn row((index, clash): (usize, &Clash), models: &[PlacedModel]) -> Option<ClashRow> {
    let (a_entity, a) = described(clash.a, models)?;
    let (b_entity, b) = described(clash.b, models)?;
    let name_of = |element: &ClashElement| {
        let guid = element.link.guid.clone();
        guid.unwrap_or_else(|| format!("#{}", element.link.id))
    };
    let mut names = [name_of(&a), name_of(&b)];
    names.sort();
    let contact = clash.contact;
    Some(ClashRow {
        kind: contact.kind,
        a,
        b,
        point: contact.point.to_array().map(micro_rounded),
        depth: contact.depth_m.map(micro_rounded),
        distance: contact.distance_m.map(micro_rounded),
        inside: contact.inside,
        doubt: contact.doubt,
        storey: a_entity.storey().or_else(|| b_entity.storey()).map(label),
        index,
        key: names.join(" "),
    })
}

fn described<'m>(
    element: ElementRef,
    models: &[PlacedModel<'m>],
) -> Option<(Entity<'m>, ClashElement)> {
    let entity = models[element.model].model.get(element.id)?;
    let described = ClashElement {
        link: entity.into(),
        model: element.model,
    };
    Some((entity, described))
}

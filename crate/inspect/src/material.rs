//! Materials in full: lists, constituents, layer sets and profile sets.

use crate::link::Link;
use crate::number::tidy;
use crate::property::{Property, PropertySet};
use crate::reference::Classification;
use crate::units::Formatter;
use crate::value::Value;
use oriel_ifc::material::{self as typed, MaterialKind, MaterialSet};
use oriel_ifc::{Attr, Entity, Owner, attr};
use serde::Serialize;

/// The attributes that have a field of their own.
const SHOWN_APART: [Attr; 11] = [
    attr::Name,
    attr::Category,
    attr::Material,
    attr::LayerThickness,
    attr::Fraction,
    attr::IsVentilated,
    attr::Profile,
    attr::Classification,
    attr::ForLayerSet,
    attr::ForProfileSet,
    attr::ForProfileEndSet,
];

/// A material or a set of them, as it is assigned to an element.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct MaterialAssignment {
    id: u32,
    kind: MaterialKind,
    #[cfg_attr(feature = "typescript", ts(type = "Exclude<Source, 'material'>"))]
    source: Owner,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    parts: Vec<MaterialPart>,
    /// The profiles at the far end of a tapering member.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>"))]
    end_parts: Vec<MaterialPart>,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_thickness: Option<Value>,
    /// How the element uses the set: direction, sense, offset, cardinal points and extent.
    usage: Vec<Property>,
    /// The property sets of the set as a whole.
    property_sets: Vec<PropertySet>,
}

/// A material on its own, or a layer, profile or constituent of a set.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct MaterialPart {
    id: u32,
    /// The part's own name or, failing that, its material's.
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    category: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    material: Option<Link>,
    /// A layer's thickness.
    #[serde(skip_serializing_if = "Option::is_none")]
    thickness: Option<Value>,
    /// A layer's part of the total thickness, or a constituent's fraction, from 0 to 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    share: Option<f64>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "typescript", ts(type = "true"))]
    ventilated: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<Link>,
    /// Description, priority, offsets and whatever else the part has.
    attributes: Vec<Property>,
    property_sets: Vec<PropertySet>,
    classifications: Vec<Classification>,
}

impl Formatter<'_> {
    pub(crate) fn material(self, assignment: &typed::MaterialAssignment) -> MaterialAssignment {
        let set = assignment.set();
        let mut written = MaterialAssignment {
            id: assignment.record.id(),
            kind: set.kind,
            source: assignment.owner,
            name: set.record.name(),
            parts: self.parts(&set),
            end_parts: assignment
                .end_set()
                .map(|end| self.parts(&end))
                .unwrap_or_default(),
            total_thickness: None,
            usage: Vec::new(),
            property_sets: Vec::new(),
        };
        if set.kind == MaterialKind::Layers {
            written.total_thickness = Some(self.length(tidy(set.total_thickness())));
        }
        let is_usage = assignment.record.id() != set.record.id();
        if is_usage {
            written.usage = self.other_attributes(assignment.record);
        }
        let is_own_part = set.parts.iter().any(|part| part.0.id() == set.record.id());
        if !is_own_part {
            written.property_sets = self.material_sets(&[set.record]);
        }
        written
    }

    /// Writes a length that is given in the model's unit.
    pub(crate) fn length(self, number: f64) -> Value {
        self.value(&oriel_ifc::value::Value::length(number, self.model))
    }

    fn parts(self, set: &MaterialSet) -> Vec<MaterialPart> {
        let total_thickness = set.total_thickness();
        set.parts
            .iter()
            .map(|part| self.part(part, total_thickness))
            .collect()
    }

    fn part(self, part: &typed::MaterialPart, total_thickness: f64) -> MaterialPart {
        let record = part.0;
        let profile = record.target(attr::Profile);
        // The part is described by its own record, and then by that of its material.
        let mut records = vec![record];
        records.extend(part.material().filter(|it| it.id() != record.id()));
        let words = |name| records.iter().find_map(|entity| entity.words(name));
        let classifications = records
            .iter()
            .flat_map(|entity| entity.own_classifications(Owner::Material));
        MaterialPart {
            id: record.id(),
            name: words(attr::Name),
            category: words(attr::Category),
            material: part.material().map(Link::from),
            thickness: part.thickness().map(|thickness| self.length(thickness)),
            share: part.share(total_thickness),
            ventilated: record.flag(attr::IsVentilated) == Some(true),
            profile: profile.map(Link::from),
            attributes: self.other_attributes(record),
            property_sets: self.material_sets(&[&records, profile.as_slice()].concat()),
            classifications: classifications.map(Classification::from).collect(),
        }
    }

    fn other_attributes(self, record: Entity) -> Vec<Property> {
        self.attributes(record, &|name| !SHOWN_APART.contains(&name))
    }

    fn material_sets(self, records: &[Entity]) -> Vec<PropertySet> {
        let sets = records
            .iter()
            .flat_map(|record| record.own_property_sets(Owner::Material));
        sets.map(|set| self.property_set(&set)).collect()
    }
}

//! Materials in full: lists, constituents, layer sets and profile sets.

use super::property_sets::PropertySet;
use super::references::Reference;
use super::value::Value;
use super::{Link, Property, Reader};
use crate::prelude::*;
use crate::{Attr, Entity, attr, class};
use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct MaterialAssignment {
    id: u32,
    kind: &'static str,
    source: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    parts: Vec<MaterialPart>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    end_parts: Vec<MaterialPart>,
    #[serde(skip_serializing_if = "Option::is_none")]
    total_thickness: Option<Value>,
    usage: Vec<Property>,
    property_sets: Vec<PropertySet>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct MaterialPart {
    id: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    category: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    material: Option<Link>,
    #[serde(skip_serializing_if = "Option::is_none")]
    thickness: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    share: Option<f64>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    ventilated: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<Link>,
    attributes: Vec<Property>,
    property_sets: Vec<PropertySet>,
    classifications: Vec<Reference>,
}

const SETS: [(Attr, &str); 4] = [
    (attr::MaterialLayers, "layers"),
    (attr::MaterialProfiles, "profiles"),
    (attr::MaterialConstituents, "constituents"),
    (attr::Materials, "list"),
];

/// Attributes that have a field of their own.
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

pub trait MaterialOfEntity<'m>: Sized {
    fn materials(&self) -> Vec<Self>;
    fn material_assignments(&self) -> (Vec<Self>, &'static str);
}

impl<'m> MaterialOfEntity<'m> for Entity<'m> {
    /// Each IfcMaterial that it is made of.
    fn materials(&self) -> Vec<Self> {
        let parts = self
            .material_assignments()
            .0
            .into_iter()
            .flat_map(|assigned| parts(set_of(assigned)).1);
        let mut seen = rustc_hash::FxHashSet::default();
        parts
            .filter_map(material_of)
            .filter(|material| seen.insert(material.id()))
            .collect()
    }

    /// Its own or, if it has none, those of its type. Early files give them as attributes of the element.
    fn material_assignments(&self) -> (Vec<Self>, &'static str) {
        let mut own = self.relating(class::IfcRelAssociatesMaterial);
        if self.model().version().is_early() && self.is(class::IfcProduct) {
            own.extend(
                [attr::Material, attr::MaterialLayerSetUsage]
                    .into_iter()
                    .filter_map(|name| self.target(name)),
            );
        }
        match self.element_type().filter(|_| own.is_empty()) {
            Some(of_type) => (of_type.relating(class::IfcRelAssociatesMaterial), "type"),
            None => (own, "element"),
        }
    }
}

fn set_of(assigned: Entity) -> Entity {
    assigned
        .target(attr::ForLayerSet)
        .or(assigned.target(attr::ForProfileSet))
        .unwrap_or(assigned)
}

/// A lone material, layer, profile or constituent is its own only part.
fn parts(set: Entity<'_>) -> (&'static str, Vec<Entity<'_>>) {
    match (
        SETS.iter()
            .find(|(name, _)| set.attributes().contains(name)),
        set.class(),
    ) {
        (Some(&(name, kind)), _) => (kind, set.targets(name)),
        (_, Some(class::IfcMaterialLayer | class::IfcMaterialLayerWithOffsets)) => {
            ("layers", vec![set])
        }
        (_, Some(class::IfcMaterialProfile | class::IfcMaterialProfileWithOffsets)) => {
            ("profiles", vec![set])
        }
        (_, Some(class::IfcMaterialConstituent)) => ("constituents", vec![set]),
        _ => ("material", vec![set]),
    }
}

fn material_of(part: Entity) -> Option<Entity> {
    if part.is(class::IfcMaterial) {
        Some(part)
    } else {
        part.target(attr::Material)
    }
}

impl Reader<'_> {
    pub fn materials(self, element: Entity) -> Vec<MaterialAssignment> {
        let (assigned, source) = element.material_assignments();
        assigned
            .into_iter()
            .map(|assigned| self.assignment(assigned, source))
            .collect()
    }

    fn assignment(self, assigned: Entity, source: &'static str) -> MaterialAssignment {
        let set = set_of(assigned);
        let (kind, members) = parts(set);
        let total: f64 = members
            .iter()
            .filter_map(|layer| layer.optional_real(attr::LayerThickness))
            .sum();
        let read = |members: &[Entity]| {
            members
                .iter()
                .map(|&member| self.part(member, total))
                .collect()
        };
        let is_own_part = members.first().is_some_and(|first| first.id() == set.id());
        MaterialAssignment {
            id: assigned.id(),
            kind,
            source,
            name: set.name(),
            parts: read(&members),
            end_parts: read(
                &assigned
                    .target(attr::ForProfileEndSet)
                    .map(|end| parts(end).1)
                    .unwrap_or_default(),
            ),
            total_thickness: (kind == "layers")
                .then(|| self.number(super::number::tidy(total), "IfcLengthMeasure", None)),
            usage: self.attributes(assigned, &|name| {
                assigned.id() != set.id() && !SHOWN_APART.contains(&name)
            }),
            property_sets: if is_own_part {
                Vec::new()
            } else {
                self.material_sets(set)
            },
        }
    }

    fn part(self, part: Entity, total_thickness: f64) -> MaterialPart {
        let (material, profile) = (material_of(part), part.target(attr::Profile));
        let described: Vec<_> = [Some(part), material.filter(|it| it.id() != part.id())]
            .into_iter()
            .flatten()
            .collect();
        let words = |name| described.iter().find_map(|entity| entity.words(name));
        let thickness = part.optional_real(attr::LayerThickness);
        let share = thickness
            .map(|thickness| thickness / total_thickness)
            .or(part.optional_real(attr::Fraction));
        MaterialPart {
            id: part.id(),
            name: words(attr::Name),
            category: words(attr::Category),
            material: material.as_ref().map(Entity::link),
            thickness: thickness.map(|thickness| self.number(thickness, "IfcLengthMeasure", None)),
            share: share.filter(|share| share.is_finite()),
            ventilated: part.flag(attr::IsVentilated) == Some(true),
            profile: profile.as_ref().map(Entity::link),
            attributes: self.attributes(part, &|name| !SHOWN_APART.contains(&name)),
            property_sets: described
                .iter()
                .chain(&profile)
                .flat_map(|&entity| self.material_sets(entity))
                .collect(),
            classifications: described
                .iter()
                .flat_map(|entity| entity.own_classifications("material"))
                .collect(),
        }
    }
}

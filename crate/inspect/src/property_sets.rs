//! The property sets of an element and of its type, and finding one property among them.

use super::{Property, Reader, value::Value};
use crate::prelude::*;
use crate::{Attr, Entity, Model, attr, class};
use rustc_hash::FxHashSet;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
pub struct PropertySet {
    pub id: u32,
    pub name: String,
    pub source: &'static str,
    pub properties: Vec<Property>,
    #[serde(skip)]
    pub holds_quantities: bool,
}

/// What a set has besides its properties.
const FRAME: [Attr; 7] = [
    attr::GlobalId,
    attr::OwnerHistory,
    attr::Name,
    attr::Description,
    attr::Material,
    attr::ProfileDefinition,
    attr::ProfileName,
];

pub trait PropertySetsOfEntity<'m>: Sized {
    fn own_sets(&self) -> Vec<Self>;
    fn sets(&self) -> Vec<(Self, &'static str)>;
    fn set_name(&self) -> String;
}

impl<'m> PropertySetsOfEntity<'m> for Entity<'m> {
    fn own_sets(&self) -> Vec<Self> {
        let mut sets = self.targets(attr::HasPropertySets);
        sets.extend(self.relating(class::IfcRelDefinesByProperties));
        for of in [class::IfcMaterialProperties, class::IfcProfileProperties] {
            sets.extend(if self.is(class::IfcRoot) {
                Vec::new()
            } else {
                self.relationships(of)
            });
        }
        sets
    }

    /// Its own, then those of its type.
    fn sets(&self) -> Vec<(Self, &'static str)> {
        let own = self.own_sets().into_iter().map(|set| (set, "element"));
        own.chain(
            self.element_type()
                .iter()
                .flat_map(Self::own_sets)
                .map(|set| (set, "type")),
        )
        .collect()
    }

    fn set_name(&self) -> String {
        self.words(attr::Name)
            .unwrap_or_else(|| self.class_name().into())
    }
}

impl Reader<'_> {
    pub fn property_sets(self, element: Entity) -> Vec<PropertySet> {
        let mut sets: Vec<_> = element
            .sets()
            .into_iter()
            .map(|(set, source)| self.property_set(set, source))
            .collect();
        let mut own = FxHashSet::default();
        for set in &mut sets {
            for property in &mut set.properties {
                let name = format!("{}.{}", set.name, property.name);
                property.overridden = set.source == "type" && own.contains(&name);
                own.extend((set.source == "element").then_some(name));
            }
        }
        sets
    }

    pub fn material_sets(self, resource: Entity) -> Vec<PropertySet> {
        resource
            .own_sets()
            .into_iter()
            .map(|set| self.property_set(set, "material"))
            .collect()
    }

    fn property_set(self, set: Entity, source: &'static str) -> PropertySet {
        let properties = self.properties_of(set, &|_| true);
        PropertySet {
            id: set.id(),
            name: set.set_name(),
            source,
            properties,
            holds_quantities: set.is(class::IfcElementQuantity),
        }
    }

    /// Those with a `wanted` name, and the complex ones. A predefined set, such as a door's lining, has attributes instead.
    fn properties_of(self, set: Entity, wanted: &dyn Fn(&str) -> bool) -> Vec<Property> {
        let held = set.held_properties();
        if held.is_empty() {
            return self.attributes(set, &|name| !FRAME.contains(&name) && wanted(name.name()));
        }
        let is_wanted = |property: &Entity| {
            wanted(&property.text(attr::Name).unwrap_or_default())
                || !property.held_properties().is_empty()
        };
        held.into_iter()
            .filter(is_wanted)
            .map(|property| self.property(property))
            .collect()
    }

    /// By `Name` or `Set.Name`, in any case: properties and quantities, or else attributes, or else what the element
    /// is tied to. Where the element has such a property, that of its type does not count.
    pub fn properties_named(self, element: Entity, path: &str) -> Vec<Property> {
        let mut found = Vec::new();
        let mut found_in = "";
        for (set, source) in element.sets() {
            if !found.is_empty() && source != found_in {
                break;
            }
            let name = if path.contains('.') {
                strip_set(path, &set.set_name())
            } else {
                path
            };
            let mut pending = self.properties_of(set, &|other| same_words(other, name));
            while let Some(mut property) = pending.pop() {
                pending.append(&mut property.properties);
                found.extend(same_words(&property.name, name).then_some(property));
            }
            found_in = source;
        }
        if found.is_empty() {
            found = self.attributes(element, &|name| name.name().eq_ignore_ascii_case(path));
        }
        if found.is_empty() {
            found.extend(
                element
                    .ties_named(path)
                    .into_iter()
                    .map(|text| Property::single(path, Value::of_text(text))),
            );
        }
        found
    }
}

pub trait PropertySetsOfEntity2: Sized {
    fn ties_named(&self, name: &str) -> Vec<String>;
}

impl PropertySetsOfEntity2 for Entity<'_> {
    fn ties_named(&self, name: &str) -> Vec<String> {
        let ties = match &*name.to_ascii_lowercase() {
            "class" => return vec![self.class_name().into()],
            "classification" => {
                return self
                    .classifications()
                    .into_iter()
                    .filter_map(|found| found.code.or(found.name))
                    .collect();
            }
            "type" => self.element_type().into_iter().collect(),
            "storey" => self.storey().into_iter().collect(),
            "material" => self.materials(),
            "layer" => self.layers(),
            "system" => self.relating(class::IfcRelAssignsToGroup),
            _ => Vec::new(),
        };
        ties.iter().map(Entity::label).collect()
    }
}

/// Names may hold dots themselves, so a path is split only where a set's name ends.
fn strip_set<'a>(path: &'a str, set: &str) -> &'a str {
    let split = path
        .split_at_checked(set.len())
        .filter(|(head, _)| same_words(head, set));
    split
        .and_then(|(_, rest)| rest.strip_prefix('.'))
        .unwrap_or(path)
}

pub fn same_words(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b)
        || !a.is_ascii() && !b.is_ascii() && a.to_lowercase() == b.to_lowercase()
}

pub trait PropertySetsOfModel: Sized {
    fn property_names(&self) -> Vec<String>;
}

impl PropertySetsOfModel for Model {
    /// Each `Set.Name`, once.
    fn property_names(&self) -> Vec<String> {
        let mut names = FxHashSet::default();
        for set in self.all(class::IfcPropertySetDefinition) {
            let set_name = set.set_name();
            for property in set.held_properties() {
                let parts = Some(property.held_properties()).filter(|parts| !parts.is_empty());
                for part in parts.unwrap_or_else(|| vec![property]) {
                    names.insert(format!(
                        "{set_name}.{}",
                        part.text(attr::Name).unwrap_or_default()
                    ));
                }
            }
        }
        super::groups::in_natural_order(names.into_iter().collect(), |name| name)
    }
}

//! What a model says of an element, as named values that no record id or order has a part in.

use super::revision::class_of;
use oriel_ifc::material::MaterialKind;
use oriel_ifc::property::{Property, Values};
use oriel_ifc::value::{Content, Value};
use oriel_ifc::{Attr, Entity, Owner, PropertySet, attr};
use std::collections::BTreeMap;

/// The attributes that say nothing of the element itself, or that are compared in another way.
const PASSED_OVER: [Attr; 6] = [
    attr::GlobalId,
    attr::OwnerHistory,
    attr::ObjectPlacement,
    attr::Representation,
    attr::RepresentationMaps,
    attr::HasPropertySets,
];

/// The values that go by one name.
#[derive(Clone, Default)]
pub(super) struct Fact<'m> {
    pub values: Vec<Value<'m>>,
    /// Whether their order matters, as it does in a list.
    pub is_ordered: bool,
}

/// Facts by their names. What has no value is left out, so it is the same as what is absent.
#[derive(Default)]
pub(super) struct Facts<'m>(pub BTreeMap<String, Fact<'m>>);

impl<'m> Facts<'m> {
    /// An element's class and attributes, or those of a record that a value refers to.
    pub fn of_attributes(record: Entity<'m>) -> Self {
        let mut facts = Self::default();
        facts.add("Class".into(), [text(class_of(record).into())], false);
        for attribute in record.attribute_values(&|name| !PASSED_OVER.contains(&name)) {
            let says_nothing = |value: &&Value| matches!(&value.content, Content::Enumeration(word) if word == "NOTDEFINED");
            if !attribute.stated_values().iter().all(says_nothing) {
                facts.add_property("", attribute);
            }
        }
        facts
    }

    /// The properties of sets that have one name. The element's own overrule those of its type.
    pub fn of_sets(sets: &[PropertySet<'m>]) -> Self {
        let (mut own, mut inherited) = (Self::default(), Self::default());
        for set in sets {
            let facts = match set.owner {
                Owner::Element => &mut own,
                _ => &mut inherited,
            };
            for property in set.properties() {
                facts.add_property("", property);
            }
        }
        inherited.0.append(&mut own.0);
        inherited
    }

    /// A type goes by its name, since tools give it a new GUID or class as they please.
    pub fn of_type(element: Entity<'m>) -> Self {
        let name = |of_type: Entity| {
            of_type
                .name()
                .unwrap_or_else(|| of_type.class_name().into())
        };
        let mut facts = Self::default();
        facts.add(
            "Type".into(),
            element.element_type().map(name).map(text),
            false,
        );
        facts
    }

    /// The names of an element's materials and profiles, and its layers with their thicknesses.
    pub fn of_materials(element: Entity<'m>) -> Self {
        let mut facts = Self::default();
        for assignment in element.material_assignments() {
            let set = assignment.set();
            for (index, part) in set.parts.iter().enumerate() {
                let name = part.material().and_then(|it| it.name()).map(text);
                if set.kind == MaterialKind::Layers {
                    let thickness = part
                        .thickness()
                        .map(|it| Value::length(it, element.model()));
                    let values = name.into_iter().chain(thickness);
                    facts.add(format!("MaterialLayers.{}", index + 1), values, true);
                } else {
                    facts.add("Material".into(), name, false);
                }
                let profile = part.0.target(attr::Profile).and_then(|it| it.name());
                facts.add("Profile".into(), profile.map(text), false);
            }
        }
        facts
    }

    /// An element's codes, by the name of their system.
    pub fn of_classifications(element: Entity<'m>) -> Self {
        let mut facts = Self::default();
        for reference in element.classifications() {
            let system = reference.system().and_then(|it| it.name());
            let code = reference.code().or_else(|| reference.name());
            let name = system.unwrap_or_else(|| "Classification".into());
            facts.add(name, code.map(text), false);
        }
        facts
    }

    pub fn value_count(&self) -> usize {
        self.0.values().map(|fact| fact.values.len()).sum()
    }

    fn add_property(&mut self, prefix: &str, property: Property<'m>) {
        let name = if prefix.is_empty() {
            property.name
        } else {
            format!("{prefix}.{}", property.name)
        };
        match property.values {
            Values::Single(value) => self.add(name, value, false),
            Values::Enumerated { chosen, .. } => self.add(name, chosen.members, false),
            Values::Reference(list) | Values::List(list) => self.add(name, list.members, true),
            Values::Bounded(range) => {
                self.add(format!("{name}.LowerBoundValue"), range.lower, false);
                self.add(format!("{name}.UpperBoundValue"), range.upper, false);
                self.add(format!("{name}.SetPointValue"), range.set_point, false);
            }
            Values::Table { defining, defined } => {
                self.add(format!("{name}.DefiningValues"), defining.members, true);
                self.add(format!("{name}.DefinedValues"), defined.members, true);
            }
            Values::Complex(members) => {
                for member in members {
                    self.add_property(&name, member);
                }
            }
        }
    }

    /// A name that is used twice gets the values of both uses, in no order.
    fn add(&mut self, name: String, values: impl IntoIterator<Item = Value<'m>>, is_ordered: bool) {
        let mut values = values.into_iter().filter(|it| !it.is_empty()).peekable();
        if values.peek().is_some() {
            let fact = self.0.entry(name).or_default();
            fact.is_ordered = is_ordered && fact.values.is_empty();
            fact.values.extend(values);
        }
    }
}

fn text(text: String) -> Value<'static> {
    Value::untyped(Content::Text(text))
}

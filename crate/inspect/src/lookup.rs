//! Finding an element's property by the name that a user types.

use crate::link::label;
use crate::order::SortKey;
use crate::walk::Walk;
use oriel_ifc::property::{Property, Values};
use oriel_ifc::value::{Content, Value};
use oriel_ifc::{Entity, Model, Owner, PropertySet, attr, class};
use oriel_step::lower_case;
use rustc_hash::FxHashSet;

/// What an element has under `Name` or `Set.Name`, in any case: properties and quantities, or else
/// attributes, or else what it is tied to, such as its `Storey`.
pub(crate) fn properties_named<'m>(element: Entity<'m>, path: &str) -> Vec<Property<'m>> {
    let mut found = in_sets(element, path);
    if found.is_empty() {
        found = element.attribute_values(&|name| name.name().eq_ignore_ascii_case(path));
    }
    if found.is_empty() {
        for text in ties_named(element, path) {
            found.push(Property::single(path, Value::untyped(Content::Text(text))));
        }
    }
    found
}

/// Where the element has such a property itself, that of its type does not count.
fn in_sets<'m>(element: Entity<'m>, path: &str) -> Vec<Property<'m>> {
    let mut found = Vec::new();
    let mut previous_owner = Owner::Element;
    for set in element.property_sets() {
        if set.owner != previous_owner && !found.is_empty() {
            break;
        }
        previous_owner = set.owner;
        let name = name_within(&set, path);
        let mut pending = set.properties_where(&|other| same_words(other, name));
        while let Some(mut property) = pending.pop() {
            if let Values::Complex(members) = &mut property.values {
                if same_words(&property.name, name) {
                    pending.extend_from_slice(members);
                } else {
                    pending.append(members);
                }
            }
            if same_words(&property.name, name) {
                found.push(property);
            }
        }
    }
    found
}

/// Names may hold dots themselves, so a path is split only where the set's name ends.
fn name_within<'a>(set: &PropertySet, path: &'a str) -> &'a str {
    if !path.contains('.') {
        return path;
    }
    let set_name = set.name();
    match path.split_at_checked(set_name.len()) {
        Some((head, rest)) if same_words(head, &set_name) => rest.strip_prefix('.').unwrap_or(path),
        _ => path,
    }
}

/// The names are words of the search's syntax, and stay the same in every language.
fn ties_named(element: Entity, name: &str) -> Vec<String> {
    let ties = match &*name.to_ascii_lowercase() {
        "class" => return vec![element.class_name().into()],
        "classification" => return classification_labels(element),
        "type" => Vec::from_iter(element.element_type()),
        "storey" => Vec::from_iter(element.storey()),
        "material" => element.materials(),
        "layer" => element.layers(),
        "system" => element.relating(class::IfcRelAssignsToGroup),
        _ => Vec::new(),
    };
    ties.into_iter().map(label).collect()
}

/// The code, or else the name, of each of an element's classifications.
pub fn classification_labels(element: Entity) -> Vec<String> {
    let classifications = element.classifications().into_iter();
    classifications
        .filter_map(|it| it.code().or_else(|| it.name()))
        .collect()
}

/// Whether two texts differ only in case.
pub fn same_words(a: &str, b: &str) -> bool {
    if a.is_ascii() || b.is_ascii() {
        a.eq_ignore_ascii_case(b)
    } else {
        lower_case(a) == lower_case(b)
    }
}

/// Each `Set.Name` in the model, once and sorted.
pub fn property_names(model: &Model) -> Vec<String> {
    PropertyNames::new(model).sorted(model)
}

/// Collects what [`property_names`] gives, at once or in steps. Its methods take the model that it
/// was made for.
pub struct PropertyNames {
    sets: Walk,
    names: FxHashSet<String>,
}

impl PropertyNames {
    /// Has read no set yet.
    pub fn new(model: &Model) -> Self {
        Self {
            sets: Walk::new(model.indices_of(class::IfcPropertySetDefinition)),
            names: FxHashSet::default(),
        }
    }

    /// Reads a few more sets, and returns whether all have been read.
    pub fn step(&mut self, model: &Model) -> bool {
        self.sets.step(model, &mut |record| {
            let set_name = PropertySet {
                record,
                owner: Owner::Element,
            }
            .name();
            for property in record.held_properties() {
                let mut members = property.held_properties();
                if members.is_empty() {
                    members.push(property);
                }
                for member in members {
                    let name = member.text(attr::Name).unwrap_or_default();
                    self.names.insert(format!("{set_name}.{name}"));
                }
            }
        })
    }

    /// Reads the sets that are left, and gives the names.
    pub fn sorted(&mut self, model: &Model) -> Vec<String> {
        while !self.step(model) {}
        let mut names: Vec<String> = self.names.iter().cloned().collect();
        names.sort_by_cached_key(|name| SortKey::of_text(name));
        names
    }
}

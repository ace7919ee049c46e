//! The names that columns can have, and the nearest to one that is wrong.

use crate::error::TableError;
use crate::source::Source;
use oriel_ifc::{Attr, Class, Model, Version, attr, class};
use oriel_inspect::{SortKey, property_names};
use rustc_hash::FxHashSet;

/// Only so many characters of a name are compared.
const COMPARED_CHARACTERS: usize = 100;

/// These refer to records that mean nothing in a table.
const NOT_LISTED: [Attr; 5] = [
    attr::GlobalId,
    attr::Name,
    attr::OwnerHistory,
    attr::ObjectPlacement,
    attr::Representation,
];

/// The columns that a table of these models can have: the built-in ones, the attributes of their
/// elements, and each `Set.Name`.
pub fn column_names(models: &[&Model]) -> Vec<String> {
    let mut attributes = FxHashSet::default();
    let mut properties = FxHashSet::default();
    for model in models {
        for class in model.classes() {
            attributes.extend(attributes_of(class, model.version()));
        }
        properties.extend(property_names(model));
    }
    for name in NOT_LISTED {
        attributes.remove(name.name());
    }
    let mut names: Vec<_> = Source::built_in().map(|source| source.name()).collect();
    names.extend(sorted(attributes.into_iter().map(String::from).collect()));
    names.extend(sorted(properties.into_iter().collect()));
    names
}

fn sorted(mut names: Vec<String>) -> Vec<String> {
    names.sort_by_cached_key(|name| SortKey::of_text(name));
    names
}

/// The attributes of a class, if it is one of products.
fn attributes_of(class: Class, version: Version) -> Vec<&'static str> {
    let lineage: Vec<_> = class.lineage(version).collect();
    if !lineage.iter().any(|it| it.class == class::IfcProduct) {
        return Vec::new();
    }
    let attributes = lineage.into_iter().flat_map(|it| it.attributes());
    attributes.map(|name| name.name()).collect()
}

/// Fails on the first name that is no attribute of any product and no property in any model.
pub(crate) fn check_columns(names: &[&str], models: &[&Model]) -> Result<(), TableError> {
    let mut attributes = FxHashSet::default();
    let versions = models.iter().map(|model| model.version());
    for version in versions.chain([Version::IFC4_FINAL]) {
        attributes.extend(Class::all().flat_map(|class| attributes_of(class, version)));
    }
    let mut known = None;
    for &name in names {
        if attributes.iter().any(|it| it.eq_ignore_ascii_case(name)) {
            continue;
        }
        let known = known.get_or_insert_with(|| column_names(models));
        let own = name.to_lowercase();
        let in_a_set = format!(".{own}");
        let is_property = |other: &String| {
            let other = other.trim().to_lowercase();
            (other == own || other.ends_with(&in_a_set))
                && matches!(Source::of(&other), Source::Named(_))
        };
        if !known.iter().any(is_property) {
            return Err(TableError::UnknownColumn {
                name: name.into(),
                nearest: nearest(name, known.iter().map(String::as_str)),
            });
        }
    }
    Ok(())
}

/// The class with this name, in any case.
pub(crate) fn class_named(name: &str) -> Result<Class, TableError> {
    Class::named(name).ok_or_else(|| TableError::UnknownClass {
        name: name.into(),
        nearest: nearest(name, Class::all().map(Class::name)),
    })
}

/// The first of the names that takes the fewest edits. A name without a set is also compared with
/// what follows a set's name.
fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let plain = |text: &str| -> String {
        let lower = text.chars().flat_map(char::to_lowercase);
        lower.take(COMPARED_CHARACTERS).collect()
    };
    let name = plain(name);
    let edits = |other: &&str| {
        let whole = strsim::osa_distance(&name, &plain(other));
        match other.rsplit_once('.') {
            Some((_, last)) if !name.contains('.') => {
                whole.min(strsim::osa_distance(&name, &plain(last)))
            }
            _ => whole,
        }
    };
    known.min_by_key(edits).unwrap_or_default().into()
}

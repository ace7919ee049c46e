//! The WHERE rules that are checked. A rule applies in each version whose schema has one of its names.

mod appearance;
mod curves;
mod defined_types;
mod measures;
mod placements;
mod profiles;
mod representations;
mod solids;
mod surfaces;

use super::subject::{Logical, Subject};
use oriel_schema::{Class, RULES, Version};
use oriel_step::Value;

pub(super) struct Rule {
    class: Class,
    /// Separated by spaces: IFC2X3 numbers the rules that later versions name.
    names: &'static str,
    pub description: &'static str,
    pub holds: fn(Subject) -> Logical,
}

pub(super) struct TypeRule {
    defined_type: &'static str,
    names: &'static str,
    pub description: &'static str,
    pub holds: fn(Value) -> Logical,
}

const fn rule(
    class: Class,
    names: &'static str,
    description: &'static str,
    holds: fn(Subject) -> Logical,
) -> Rule {
    Rule {
        class,
        names,
        description,
        holds,
    }
}

fn entity_rules() -> impl Iterator<Item = &'static Rule> {
    let tables = [
        placements::RULES,
        curves::RULES,
        surfaces::RULES,
        profiles::RULES,
        solids::RULES,
        representations::RULES,
        measures::RULES,
        appearance::RULES,
    ];
    tables.into_iter().flatten()
}

/// `IfcDirection.MagnitudeGreaterZero`, if this version has the rule.
fn name_in(version: Version, owner: &str, names: &str) -> Option<String> {
    let name = RULES
        .of(owner, version)?
        .split(' ')
        .find(|declared| names.split(' ').any(|name| name == *declared))?;
    Some(format!("{owner}.{name}"))
}

/// Those of the class itself, without its supertypes'.
pub(super) fn of_entity(
    class: Class,
    version: Version,
) -> impl Iterator<Item = (String, &'static Rule)> {
    let own = entity_rules().filter(move |rule| rule.class == class);
    own.filter_map(move |rule| Some((name_in(version, class.name(), rule.names)?, rule)))
}

pub(super) fn of_type(name: &str, version: Version) -> Vec<(String, &'static TypeRule)> {
    let own = defined_types::RULES
        .iter()
        .filter(|rule| rule.defined_type == name && version >= Version::IFC2X3_TC1);
    own.filter_map(|rule| Some((name_in(version, name, rule.names)?, rule)))
        .collect()
}

/// Every rule: its entity or type (empty for those of all entities), its names in all versions, and what it asks for.
pub fn covered_rules() -> Vec<(&'static str, &'static str, &'static str)> {
    let of_all = super::structure::WORDS
        .into_iter()
        .map(|(name, description)| ("", name, description));
    let of_types = defined_types::RULES
        .iter()
        .map(|rule| (rule.defined_type, rule.names, rule.description));
    of_all
        .chain(of_types)
        .chain(entity_rules().map(|rule| (rule.class.name(), rule.names, rule.description)))
        .collect()
}

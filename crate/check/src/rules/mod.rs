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

/// A rule that the checker knows.
pub struct CoveredRule {
    /// The entity or the type that has the rule. It is empty for a rule of all entities.
    pub owner: &'static str,
    /// The rule's names in all versions, separated by spaces.
    pub names: &'static str,
    /// What the rule asks for.
    pub description: &'static str,
}

/// Every rule that is checked.
pub fn covered_rules() -> Vec<CoveredRule> {
    let covered = |owner, names, description| CoveredRule {
        owner,
        names,
        description,
    };
    let of_all = crate::structure::ALL.map(|rule| covered("", rule.name, rule.description));
    let mut rules = Vec::from(of_all);
    for rule in defined_types::RULES {
        rules.push(covered(rule.defined_type, rule.names, rule.description));
    }
    for rule in entity_rules() {
        rules.push(covered(rule.class.name(), rule.names, rule.description));
    }
    rules
}

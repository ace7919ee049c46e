//! The WHERE rules that are written out, unlike those of `patterns`.
//!
//! A rule applies in each version whose schema has one of its names.

mod appearance;
mod curves;
mod defined_types;
mod draughting;
mod measures;
mod objects;
mod placements;
mod profiles;
mod properties;
mod relationships;
mod representations;
mod resources;
mod solids;
mod structural;
mod surfaces;

use super::coverage::OLDEST_WITH_RULES;
use super::subject::{Logical, Subject};
use oriel_schema::{Class, RULES, Version};
use oriel_step::Value;

pub(super) struct Rule {
    class: Class,
    /// Separated by spaces: IFC2X3 numbers the rules that later versions name.
    names: &'static str,
    /// It is narrowed only where one name stands for different rules in different versions.
    era: Era,
    pub description: &'static str,
    pub holds: fn(Subject) -> Logical,
}

#[derive(Clone, Copy)]
enum Era {
    Any,
    Ifc2x3,
    SinceIfc4,
}

impl Era {
    fn includes(self, version: Version) -> bool {
        match self {
            Self::Any => true,
            Self::Ifc2x3 => version < Version::IFC4_FINAL,
            Self::SinceIfc4 => version >= Version::IFC4_FINAL,
        }
    }
}

impl Rule {
    const fn in_ifc2x3(self) -> Self {
        Self {
            era: Era::Ifc2x3,
            ..self
        }
    }

    const fn since_ifc4(self) -> Self {
        Self {
            era: Era::SinceIfc4,
            ..self
        }
    }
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
        era: Era::Any,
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
        draughting::RULES,
        objects::RULES,
        relationships::RULES,
        properties::RULES,
        resources::RULES,
        structural::RULES,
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
    let own = entity_rules().filter(move |rule| rule.class == class && rule.era.includes(version));
    own.filter_map(move |rule| Some((name_in(version, class.name(), rule.names)?, rule)))
}

pub(super) fn of_type(name: &str, version: Version) -> Vec<(String, &'static TypeRule)> {
    let own = defined_types::RULES
        .iter()
        .filter(|rule| rule.defined_type == name && version >= OLDEST_WITH_RULES);
    own.filter_map(|rule| Some((name_in(version, name, rule.names)?, rule)))
        .collect()
}

/// A rule that is written out in the checker.
pub struct CoveredRule {
    /// The entity or the type that has the rule. It is empty for a rule of all entities.
    pub owner: &'static str,
    /// The rule's names in all versions, separated by spaces.
    pub names: &'static str,
    /// What the rule asks for.
    pub description: &'static str,
    era: Era,
}

impl CoveredRule {
    /// The name that findings give it in a version, if that version has it.
    pub fn name_in(&self, version: Version) -> Option<String> {
        if self.owner.is_empty() {
            return Some(self.names.into());
        }
        name_in(version, self.owner, self.names).filter(|_| self.era.includes(version))
    }
}

/// The rules of all entities and of the header, and the WHERE rules that are written out.
pub fn covered_rules() -> Vec<CoveredRule> {
    let covered = |owner, names, description| CoveredRule {
        owner,
        names,
        description,
        era: Era::Any,
    };
    let of_all = crate::structure::ALL.map(|rule| covered("", rule.name, rule.description));
    let mut rules = Vec::from(of_all);
    for rule in defined_types::RULES {
        rules.push(covered(rule.defined_type, rule.names, rule.description));
    }
    for rule in entity_rules() {
        rules.push(CoveredRule {
            era: rule.era,
            ..covered(rule.class.name(), rule.names, rule.description)
        });
    }
    rules
}

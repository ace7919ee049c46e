//! The UNIQUE rules: no two records of an entity may agree in certain attributes.

use crate::message::FindingMessage;
use crate::report::Findings;
use crate::subject::ValueKey;
use crate::{Attr, Class, Model, Version, class};
use oriel_schema::UNIQUE;
use rustc_hash::FxHashMap;

const DESCRIPTION: &str =
    "No two records of the entity may agree in the attributes that identify them.";

pub(crate) struct UniqueRule {
    /// Such as `IfcApplication.UR1`.
    pub name: String,
    class: Class,
    attributes: Vec<Attr>,
}

/// The rule of IfcRoot is not among them: it is `guid-unique`.
pub(crate) fn rules(version: Version) -> Vec<UniqueRule> {
    let mut rules = Vec::new();
    for (owner, words) in UNIQUE.all(version) {
        let Some(class) = Class::named(owner).filter(|&it| it != class::IfcRoot) else {
            continue;
        };
        for (label, names) in words.split(' ').filter_map(|word| word.split_once(':')) {
            let attributes = names
                .split(',')
                .map(|name| class.attribute_named(name, version));
            rules.extend(
                attributes
                    .collect::<Option<_>>()
                    .map(|attributes| UniqueRule {
                        name: format!("{owner}.{label}"),
                        class,
                        attributes,
                    }),
            );
        }
    }
    rules
}

impl UniqueRule {
    /// A record that lacks one of the values agrees with no other.
    pub fn check(&self, model: &Model, findings: &mut Findings) {
        let mut first_with = FxHashMap::default();
        for entity in model.all(self.class) {
            let values = self
                .attributes
                .iter()
                .map(|&name| entity.get(name).map(ValueKey::of));
            let Some(key) = values.collect::<Option<Vec<_>>>() else {
                continue;
            };
            let first = *first_with.entry(key).or_insert(entity.id());
            if first != entity.id() {
                let attributes = self.attributes.iter().map(|it| it.name()).collect();
                let message = FindingMessage::RepeatedIdentity { first, attributes };
                findings.add_to_rule(&self.name, DESCRIPTION, entity, Some(message));
            }
        }
    }
}

//! Takes each record through the rules of its entity.

use crate::attributes::check_attribute;
use crate::coverage::OLDEST_WITH_RULES;
use crate::message::{FindingMessage, excerpt};
use crate::patterns::{self, PatternRule};
use crate::report::Findings;
use crate::subject::{Lookups, Subject};
use crate::types::{Field, Types};
use crate::{
    Class, Entity, Model, Version, attr, class, global, header, inverses, rules, structure,
    uniqueness,
};
use oriel_schema::DERIVED;
use rustc_hash::FxHashMap;

const RECORDS_PER_REPORT: usize = 20_000;

/// The part of the progress that the records take. Inverse attributes and the rules of the whole
/// file take the rest.
const RECORDS_SHARE: f64 = 0.9;

/// Checks a model. It calls `on_progress` now and then, with a fraction from 0 to 1.
pub fn check(model: &Model, on_progress: &mut dyn FnMut(f64)) -> Findings {
    let document = model.document();
    let mut checker = Checker {
        model,
        findings: Findings::default(),
        lookups: Lookups::default(),
        first_with_guid: FxHashMap::default(),
    };
    for damage in document.damage() {
        checker.findings.add_damage(damage);
    }
    if !model.version().is_early() {
        header::check(model, &mut checker.findings);
    }
    let mut types = Types::new(model.version());
    let by_keyword: Vec<_> = document
        .keywords()
        .map(|(name, _)| EntityRules::new(Class::named(name)?, model.version(), &mut types))
        .collect();
    for (done, index) in document.indices().enumerate() {
        let entity = model.at(index);
        match &by_keyword[entity.record().keyword.index()] {
            Some(rules) => checker.check_record(entity, rules),
            None => checker.check_unknown_record(entity),
        }
        if done % RECORDS_PER_REPORT == 0 {
            on_progress(RECORDS_SHARE * done as f64 / document.record_count() as f64);
        }
    }
    if !model.version().is_early() {
        inverses::check(model, &mut checker.findings);
    }
    if model.version() >= OLDEST_WITH_RULES {
        for rule in uniqueness::rules(model.version()) {
            rule.check(model, &mut checker.findings);
        }
        global::check(model, &mut checker.findings);
    }
    on_progress(1.0);
    checker.findings
}

/// What holds for every record of one entity.
struct EntityRules {
    fields: Vec<Field>,
    /// Each with its name in the model's version.
    where_rules: Vec<(String, &'static rules::Rule)>,
    pattern_rules: Vec<PatternRule>,
    is_abstract: bool,
}

impl EntityRules {
    /// `None` if the version lacks the entity, or is one of the early ones, which are known only
    /// in part.
    fn new(class: Class, version: Version, types: &mut Types) -> Option<Self> {
        if version.is_early() {
            return None;
        }
        let is_abstract = class.definition(version)?.is_abstract;
        let mut lineage: Vec<_> = class.lineage(version).collect();
        lineage.reverse();
        let derived: Vec<_> = lineage
            .iter()
            .filter_map(|of| DERIVED.of(of.class.name(), version))
            .flat_map(|words| words.split(' '))
            .collect();
        let mut fields = Vec::new();
        let mut where_rules = Vec::new();
        let mut pattern_rules = Vec::new();
        for definition in lineage {
            for (&name, declared) in definition
                .attributes()
                .iter()
                .zip(definition.attribute_types())
            {
                fields.push(Field {
                    name,
                    of: types.compile(declared),
                    is_optional: declared.starts_with('?'),
                    is_derived: derived.contains(&name.name()),
                });
            }
            if version >= OLDEST_WITH_RULES {
                pattern_rules.extend(patterns::of_entity(definition.class, version));
                where_rules.extend(rules::of_entity(definition.class, version));
            }
        }
        Some(Self {
            fields,
            where_rules,
            pattern_rules,
            is_abstract,
        })
    }
}

struct Checker<'m> {
    model: &'m Model,
    findings: Findings,
    lookups: Lookups,
    first_with_guid: FxHashMap<u128, u32>,
}

impl Checker<'_> {
    fn check_record(&mut self, entity: Entity, rules: &EntityRules) {
        if rules.is_abstract {
            self.findings.add(
                structure::ABSTRACT_ENTITY,
                entity,
                FindingMessage::EntityIsAbstract,
            );
        }
        let found = entity.record().values().count();
        let expected = rules.fields.len();
        if found != expected {
            let message = FindingMessage::WrongAttributeCount { found, expected };
            self.findings
                .add(structure::ATTRIBUTE_COUNT, entity, message);
            return self.check_references(entity);
        }
        for (field, value) in rules.fields.iter().zip(entity.record().values()) {
            check_attribute(entity, field, value, &mut self.findings);
        }
        if entity.is(class::IfcRoot) {
            self.check_guid(entity);
        }
        for (name, rule) in &rules.where_rules {
            if (rule.holds)(Subject::new(entity, &self.lookups)) == Some(false) {
                self.findings
                    .add_to_rule(name, rule.description, entity, None);
            }
        }
        for rule in &rules.pattern_rules {
            rule.check(entity, &mut self.findings);
        }
    }

    fn check_unknown_record(&mut self, entity: Entity) {
        let version = self.model.version();
        if !version.is_early() {
            let message = FindingMessage::NoSuchEntity {
                schema: version.name(),
            };
            self.findings
                .add(structure::UNKNOWN_ENTITY, entity, message);
        }
        self.check_references(entity);
    }

    /// This is all that can be checked of a record whose values cannot be told apart.
    fn check_references(&mut self, entity: Entity) {
        for id in entity.record().references() {
            if self.model.get(id).is_none() {
                let message = FindingMessage::RecordRefersToMissing { missing: id };
                self.findings
                    .add(structure::DANGLING_REFERENCE, entity, message);
            }
        }
    }

    fn check_guid(&mut self, entity: Entity) {
        if let Some(number) = entity.guid_number() {
            let first = *self.first_with_guid.entry(number).or_insert(entity.id());
            if first != entity.id() {
                self.findings.add(
                    structure::GUID_UNIQUE,
                    entity,
                    FindingMessage::RepeatedGuid { first },
                );
            }
        } else if let Some(written) = entity.get(attr::GlobalId)
            && written.untyped().string().is_some()
        {
            let message = FindingMessage::MalformedGuid {
                value: excerpt(written),
            };
            self.findings.add(structure::GUID_FORMAT, entity, message);
        }
    }
}

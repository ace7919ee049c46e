//! Holds a model against the standard: the schema's structure, and the WHERE rules of its resources.

mod inverses;
mod report;
mod rules;
mod structure;
mod subject;
mod types;

pub use report::{Finding, Findings, Report};
pub use rules::covered_rules;

use oriel_ifc::{Attr, Entity, Model, attr, class};
use oriel_schema::{Class, DERIVED, Version};
use rustc_hash::FxHashMap;
use structure::Structure;
use subject::{Backlinks, Subject};
use types::{Field, Types};

const RECORDS_PER_REPORT: usize = 20_000;

/// The part of the progress that the records take; inverse attributes take the rest.
const RECORDS_SHARE: f64 = 0.9;

struct Checker<'m> {
    model: &'m Model,
    types: Types,
    findings: Findings,
    backlinks: Backlinks,
    /// Each GUID, with the first record that has it.
    guids: FxHashMap<u128, u32>,
}

/// What holds for every record of one entity.
struct Plan {
    fields: Vec<Field>,
    rules: Vec<(String, &'static rules::Rule)>,
    is_abstract: bool,
}

/// Calls `on_progress` now and then, with a fraction from 0 to 1.
pub fn check(model: &Model, on_progress: &mut dyn FnMut(f64)) -> Findings {
    let types = Types::new(model.version());
    let mut checker = Checker {
        model,
        types,
        findings: Findings::default(),
        backlinks: Backlinks::default(),
        guids: FxHashMap::default(),
    };
    for damage in model.document().damage() {
        checker.findings.add_damage(damage);
    }
    let plans: Vec<_> = model
        .document()
        .keywords()
        .map(|(name, _)| checker.plan(Class::named(name)?))
        .collect();
    for (done, index) in model.document().indices().enumerate() {
        let entity = model.at(index);
        checker.record(entity, plans[entity.record().keyword.index()].as_ref());
        if done % RECORDS_PER_REPORT == 0 {
            on_progress(RECORDS_SHARE * done as f64 / model.document().record_count() as f64);
        }
    }
    if !model.version().is_early() {
        inverses::check(model, &mut checker.findings);
    }
    on_progress(1.0);
    checker.findings
}

impl Checker<'_> {
    fn plan(&mut self, class: Class) -> Option<Plan> {
        let version = self.model.version();
        let is_abstract = class
            .definition(version)
            .filter(|_| !version.is_early())?
            .is_abstract;
        let mut lineage: Vec<_> = class.lineage(version).collect();
        lineage.reverse();
        let derived: Vec<_> = lineage
            .iter()
            .filter_map(|of| DERIVED.of(of.class.name(), version))
            .flat_map(|words| words.split(' '))
            .collect();
        let declared = lineage
            .iter()
            .flat_map(|of| of.attributes().iter().zip(of.attribute_types()));
        let fields = declared.map(|(&name, of)| Field {
            name,
            of: self.types.compile(of),
            is_optional: of.starts_with('?'),
            is_derived: derived.contains(&name.name()),
        });
        let fields = fields.collect();
        // Before IFC2X3 the numbered rules meant other things.
        let with_rules = lineage.iter().filter(|_| version >= Version::IFC2X3_TC1);
        Some(Plan {
            fields,
            rules: with_rules
                .flat_map(|of| rules::of_entity(of.class, version))
                .collect(),
            is_abstract,
        })
    }

    fn record(&mut self, entity: Entity, plan: Option<&Plan>) {
        let version = self.model.version();
        let Some(plan) = plan else {
            if !version.is_early() {
                self.findings.add(
                    Structure::UnknownEntity,
                    entity,
                    format!("{} has no such entity.", version.name()),
                );
            }
            return self.references(entity);
        };
        if plan.is_abstract {
            self.findings.add(
                Structure::AbstractEntity,
                entity,
                "Only its subtypes may have records.".into(),
            );
        }
        let (found, expected) = (entity.record().values().count(), plan.fields.len());
        if found != expected {
            self.findings.add(
                Structure::AttributeCount,
                entity,
                format!("It has {found} attributes instead of {expected}."),
            );
            return self.references(entity);
        }
        for (field, value) in plan.fields.iter().zip(entity.record().values()) {
            structure::check_attribute(entity, field, value, &mut self.findings);
        }
        if entity.is(class::IfcRoot) {
            self.guid(entity);
        }
        for (name, rule) in &plan.rules {
            if (rule.holds)(Subject::new(entity, &self.backlinks)) == Some(false) {
                self.findings
                    .add_broken(name, rule.description, entity, rule.description.into());
            }
        }
    }

    /// For a record whose values cannot be told apart.
    fn references(&mut self, entity: Entity) {
        for id in entity
            .record()
            .references()
            .filter(|&id| self.model.get(id).is_none())
        {
            self.findings.add(
                Structure::DanglingReference,
                entity,
                format!("It refers to #{id}, which is not in the file."),
            );
        }
    }

    fn guid(&mut self, entity: Entity) {
        let Some(number) = entity.guid_number() else {
            if entity.text(attr::GlobalId).is_some() {
                let written = entity
                    .get(attr::GlobalId)
                    .map(structure::excerpt)
                    .unwrap_or_default();
                self.findings.add(
                    Structure::GuidFormat,
                    entity,
                    format!("GlobalId is {written}."),
                );
            }
            return;
        };
        let first = *self.guids.entry(number).or_insert(entity.id());
        if first != entity.id() {
            self.findings.add(
                Structure::GuidUnique,
                entity,
                format!("#{first} has the same GlobalId."),
            );
        }
    }
}

//! Findings, grouped by rule.

use super::structure::Structure;
use crate::{Entity, Model};
use oriel_step::Damage;
use serde::Serialize;

/// Further findings of a rule are counted, but not listed.
const MAX_LISTED: usize = 100_000;

/// What a check found, in the order in which each rule was first broken.
#[derive(Default)]
pub struct Findings(Vec<RuleFindings>);

#[derive(Serialize)]
pub struct Report {
    /// The version whose rules were applied.
    pub schema: &'static str,
    pub count: usize,
    pub rules: Vec<RuleFindings>,
}

#[derive(Serialize)]
pub struct RuleFindings {
    pub rule: String,
    pub description: &'static str,
    pub count: usize,
    pub findings: Vec<Finding>,
}

#[derive(Clone, Serialize)]
pub struct Finding {
    /// Damaged text may have none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    pub line: u32,
    pub message: String,
    #[serde(skip)]
    offset: u32,
}

impl Findings {
    pub(super) fn add(&mut self, rule: Structure, entity: Entity, message: String) {
        let (name, description) = rule.words();
        self.add_broken(name, description, entity, message);
    }

    pub(super) fn add_broken(
        &mut self,
        rule: &str,
        description: &'static str,
        entity: Entity,
        message: String,
    ) {
        let (id, class) = (Some(entity.id()), Some(entity.class_name().into()));
        self.push(
            rule,
            description,
            Finding {
                id,
                class,
                line: 0,
                message,
                offset: entity.record().offset,
            },
        );
    }

    pub(super) fn add_damage(&mut self, damage: &Damage) {
        let (name, description) = Structure::Syntax.words();
        let message = oriel_ifc::Problem::from(damage).message;
        self.push(
            name,
            description,
            Finding {
                id: damage.id,
                class: None,
                line: 0,
                message,
                offset: damage.offset,
            },
        );
    }

    fn push(&mut self, rule: &str, description: &'static str, finding: Finding) {
        let place = self
            .0
            .iter()
            .position(|known| known.rule == rule)
            .unwrap_or_else(|| {
                self.0.push(RuleFindings {
                    rule: rule.into(),
                    description,
                    count: 0,
                    findings: Vec::new(),
                });
                self.0.len() - 1
            });
        let group = &mut self.0[place];
        group.count += 1;
        group
            .findings
            .extend((group.count <= MAX_LISTED).then_some(finding));
    }

    /// With at most `limit` findings for each rule. `model` is the one that was checked.
    pub fn report(&self, model: &Model, limit: Option<usize>) -> Report {
        let shortened = |group: &RuleFindings| RuleFindings {
            rule: group.rule.clone(),
            findings: group
                .findings
                .iter()
                .take(limit.unwrap_or(usize::MAX))
                .cloned()
                .collect(),
            ..*group
        };
        let mut rules: Vec<_> = self.0.iter().map(shortened).collect();
        let offsets: Vec<_> = rules
            .iter()
            .flat_map(|group| &group.findings)
            .map(|finding| finding.offset)
            .collect();
        for (finding, line) in rules
            .iter_mut()
            .flat_map(|group| &mut group.findings)
            .zip(model.document().lines_at(&offsets))
        {
            finding.line = line;
        }
        Report {
            schema: model.version().name(),
            count: rules.iter().map(|group| group.count).sum(),
            rules,
        }
    }
}

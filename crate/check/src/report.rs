//! Findings, grouped by rule.

use crate::message::FindingMessage;
use crate::structure::{self, StructuralRule};
use oriel_ifc::{Arguments, Entity, Message, Model, Problem};
use oriel_step::Damage;
use serde::Serialize;

/// Further findings of a rule are counted, but not listed.
const MAX_LISTED: usize = 100_000;

/// What a check found, in the order in which each rule was first broken.
#[derive(Default)]
pub struct Findings(Vec<RuleFindings>);

/// Where a model breaks the standard's rules.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct CheckReport {
    /// The version whose rules were applied.
    pub schema: &'static str,
    /// How many findings there are in all.
    pub count: usize,
    /// The rules that are broken.
    pub rules: Vec<RuleFindings>,
}

/// The findings of one rule.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct RuleFindings {
    /// A rule as the file's schema names it, such as `IfcDirection.MagnitudeGreaterZero`, or a rule
    /// of all entities, such as `attribute-count`. It is also the code of `description`.
    pub rule: String,
    /// What the rule asks for, in plain English.
    pub description: &'static str,
    /// How many findings the rule has.
    pub count: usize,
    /// The first `limit` of them.
    pub findings: Vec<Finding>,
}

/// One place where a rule is broken.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Finding {
    /// The record's id. The header has none, nor may text that is too damaged to be a record.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<u32>,
    /// The record's class, or the header's entry. Damaged text has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<String>,
    /// The line in the file.
    pub line: u32,
    /// What is wrong, in English.
    pub message: String,
    /// A stable name for the message. It is the rule's name where the message only describes that.
    pub code: String,
    /// What the message fills in.
    pub args: Arguments,
    #[serde(skip)]
    offset: u32,
}

impl Finding {
    fn new(
        entity: Entity,
        Message {
            code,
            args,
            message,
        }: Message,
    ) -> Self {
        Self {
            id: Some(entity.id()),
            class: Some(entity.class_name().into()),
            line: 0,
            message,
            code,
            args,
            offset: entity.record().offset,
        }
    }
}

impl Findings {
    /// Lists at most `limit` findings for each rule. `model` is the one that was checked.
    pub fn report(&self, model: &Model, limit: Option<usize>) -> CheckReport {
        let shortened = |rule: &RuleFindings| {
            let listed = rule.findings.iter().take(limit.unwrap_or(usize::MAX));
            RuleFindings {
                rule: rule.rule.clone(),
                findings: listed.cloned().collect(),
                ..*rule
            }
        };
        let mut rules: Vec<_> = self.0.iter().map(shortened).collect();
        let listed: Vec<_> = rules.iter_mut().flat_map(|it| &mut it.findings).collect();
        let offsets: Vec<_> = listed.iter().map(|finding| finding.offset).collect();
        for (finding, line) in listed.into_iter().zip(model.document().lines_at(&offsets)) {
            finding.line = line;
        }
        CheckReport {
            schema: model.version().name(),
            count: rules.iter().map(|rule| rule.count).sum(),
            rules,
        }
    }

    pub(crate) fn add(&mut self, rule: StructuralRule, entity: Entity, message: FindingMessage) {
        self.add_to_rule(rule.name, rule.description, entity, Some(message));
    }

    /// Without a message of its own, a finding repeats the rule's description.
    pub(crate) fn add_to_rule(
        &mut self,
        rule: &str,
        description: &'static str,
        entity: Entity,
        message: Option<FindingMessage>,
    ) {
        let Some(list) = self.count(rule, description) else {
            return;
        };
        let message = match message {
            Some(message) => Message::new(&message),
            None => Message {
                code: rule.into(),
                args: Arguments::default(),
                message: description.into(),
            },
        };
        list.push(Finding::new(entity, message));
    }

    /// `entry` is such as `FILE_NAME`, and stands for the finding's class.
    pub(crate) fn add_to_header(
        &mut self,
        rule: StructuralRule,
        entry: &str,
        offset: u32,
        message: FindingMessage,
    ) {
        let Message {
            code,
            args,
            message,
        } = Message::new(&message);
        if let Some(list) = self.count(rule.name, rule.description) {
            list.push(Finding {
                id: None,
                class: Some(entry.into()),
                line: 0,
                message,
                code,
                args,
                offset,
            });
        }
    }

    pub(crate) fn add_damage(&mut self, damage: &Damage) {
        let Problem {
            message,
            code,
            args,
            ..
        } = damage.into();
        if let Some(list) = self.count(structure::SYNTAX.name, structure::SYNTAX.description) {
            list.push(Finding {
                id: damage.id,
                class: None,
                line: 0,
                message,
                code,
                args,
                offset: damage.offset,
            });
        }
    }

    /// Counts one more finding of a rule, and gives the list for it, unless that is full.
    fn count(&mut self, rule: &str, description: &'static str) -> Option<&mut Vec<Finding>> {
        let known = self.0.iter().position(|known| known.rule == rule);
        let index = known.unwrap_or(self.0.len());
        if known.is_none() {
            self.0.push(RuleFindings {
                rule: rule.into(),
                description,
                count: 0,
                findings: Vec::new(),
            });
        }
        let rule = &mut self.0[index];
        rule.count += 1;
        (rule.count <= MAX_LISTED).then_some(&mut rule.findings)
    }
}

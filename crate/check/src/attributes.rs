//! Holds each value against its attribute's type.

use crate::message::{Expected, FindingMessage, excerpt};
use crate::report::Findings;
use crate::rules::TypeRule;
use crate::structure::{self, StructuralRule};
use crate::types::{Aggregate, Field, Form, Type};
use crate::{Class, Entity};
use oriel_step::{Kind, Value, Values};
use rustc_hash::FxHashSet;
use std::ops::RangeInclusive;
use std::rc::Rc;

pub(crate) fn check_attribute(
    entity: Entity,
    field: &Field,
    value: Value,
    findings: &mut Findings,
) {
    let attribute = field.name.name();
    match value.kind() {
        Kind::Derived if field.is_derived => {}
        Kind::Derived => findings.add(
            structure::DERIVED_ATTRIBUTE,
            entity,
            FindingMessage::WrittenAsDerived { attribute },
        ),
        _ if field.is_derived => {
            let message = FindingMessage::DerivedIsWritten {
                attribute,
                value: excerpt(value),
            };
            findings.add(structure::DERIVED_ATTRIBUTE, entity, message);
        }
        Kind::Unset if field.is_optional => {}
        Kind::Unset => findings.add(
            structure::REQUIRED_ATTRIBUTE,
            entity,
            FindingMessage::AttributeUnset { attribute },
        ),
        _ => {
            let mut checker = ValueChecker {
                entity,
                attribute,
                findings,
                is_reported: false,
            };
            checker.fits(value, &field.of);
        }
    }
}

/// Checks the value of one attribute, with all that is nested in it. Each method says whether the
/// value has the form of its type, so that the type's own rules can be applied to it.
struct ValueChecker<'a, 'm> {
    entity: Entity<'m>,
    attribute: &'static str,
    findings: &'a mut Findings,
    is_reported: bool,
}

impl ValueChecker<'_, '_> {
    /// Only the first fault is reported, so that a list of a million wrong values is one finding.
    fn report(&mut self, rule: StructuralRule, message: FindingMessage) {
        if !self.is_reported {
            self.is_reported = true;
            self.findings.add(rule, self.entity, message);
        }
    }

    fn fits(&mut self, value: Value, of: &Type) -> bool {
        match (&of.form, value.kind()) {
            (Form::String { lengths }, Kind::String) => self.string_fits(value, lengths),
            (Form::Entity(class), Kind::Reference) => self.reference_fits(value, &[*class], of),
            (Form::Enumeration(words), Kind::Enumeration) => self.word_fits(value, words, of),
            (Form::Select { entities, .. }, Kind::Reference) => {
                self.reference_fits(value, entities, of)
            }
            (Form::Select { values, .. }, _) => self.selected_fits(value, values, of),
            (Form::Aggregate(aggregate), Kind::List) => {
                self.list_fits(value.list().unwrap_or_default(), aggregate)
            }
            (Form::Defined { underlying, rules }, _) => self.defined_fits(value, underlying, rules),
            (form, _) if is_simple_value_of(value, form) => true,
            _ => {
                let message = FindingMessage::ValueOfWrongType {
                    attribute: self.attribute,
                    value: excerpt(value),
                    expected: expected(of),
                };
                self.report(structure::ATTRIBUTE_TYPE, message);
                false
            }
        }
    }

    fn string_fits(&mut self, value: Value, lengths: &RangeInclusive<usize>) -> bool {
        let length = value.string().unwrap_or_default().chars().count();
        if lengths.contains(&length) {
            return true;
        }
        let message = FindingMessage::WrongStringLength {
            attribute: self.attribute,
            length,
            allowed: lengths.into(),
        };
        self.report(structure::STRING_WIDTH, message);
        false
    }

    fn word_fits(&mut self, value: Value, words: &[&str], of: &Type) -> bool {
        if is_one_of(value, words) {
            return true;
        }
        let message = FindingMessage::NotInEnumeration {
            attribute: self.attribute,
            value: excerpt(value),
            enumeration: of.name,
        };
        self.report(structure::ENUMERATION_MEMBERSHIP, message);
        false
    }

    fn reference_fits(&mut self, value: Value, classes: &[Class], of: &Type) -> bool {
        let attribute = self.attribute;
        let Some(target) = value.reference().and_then(|id| self.entity.model().get(id)) else {
            let message = FindingMessage::AttributeRefersToMissing {
                attribute,
                value: excerpt(value),
            };
            self.findings
                .add(structure::DANGLING_REFERENCE, self.entity, message);
            return false;
        };
        // An entity that no schema has is reported once, at its own record.
        if target.class().is_none() || classes.iter().any(|&class| target.is(class)) {
            return true;
        }
        let rule = match of.form {
            Form::Entity(_) => structure::ATTRIBUTE_TYPE,
            _ => structure::SELECT_MEMBERSHIP,
        };
        let message = FindingMessage::RecordOfWrongType {
            attribute,
            id: target.id(),
            class: target.class_name(),
            expected: expected(of),
        };
        self.report(rule, message);
        false
    }

    fn selected_fits(&mut self, value: Value, members: &[Rc<Type>], of: &Type) -> bool {
        if let Some((name, inside)) = value.typed()
            && let Some(member) = members.iter().find(|it| it.name.eq_ignore_ascii_case(name))
        {
            return self.fits(inside, member);
        }
        let message = FindingMessage::NotInSelect {
            attribute: self.attribute,
            value: excerpt(value),
            select: of.name,
        };
        self.report(structure::SELECT_MEMBERSHIP, message);
        false
    }

    fn defined_fits(
        &mut self,
        value: Value,
        underlying: &Type,
        rules: &[(String, &TypeRule)],
    ) -> bool {
        if !self.fits(value, underlying) {
            return false;
        }
        for (name, rule) in rules {
            if (rule.holds)(value) == Some(false) {
                let message = FindingMessage::ValueBreaksRule {
                    attribute: self.attribute,
                    value: excerpt(value),
                };
                self.findings
                    .add_to_rule(name, rule.description, self.entity, Some(message));
            }
        }
        true
    }

    fn list_fits(&mut self, values: Values, aggregate: &Aggregate) -> bool {
        let attribute = self.attribute;
        let mut count = 0;
        let mut fits = true;
        for value in values {
            count += 1;
            if value.is_set() || !aggregate.may_have_gaps {
                fits &= self.fits(value, &aggregate.member);
            }
        }
        if !aggregate.counts.contains(&count) {
            let allowed = (&aggregate.counts).into();
            self.report(
                structure::AGGREGATE_BOUNDS,
                FindingMessage::WrongMemberCount {
                    attribute,
                    count,
                    allowed,
                },
            );
            fits = false;
        }
        if aggregate.is_unique
            && count > 1
            && let Some(repeated) = first_repeated(values)
        {
            let message = FindingMessage::RepeatedMember {
                attribute,
                value: excerpt(repeated),
            };
            self.report(structure::AGGREGATE_UNIQUE, message);
        }
        fits
    }
}

fn is_simple_value_of(value: Value, form: &Form) -> bool {
    let is_integer = || {
        value
            .source()
            .iter()
            .all(|byte| matches!(byte, b'0'..=b'9' | b'+' | b'-'))
    };
    match form {
        Form::Integer => value.real().is_some() && is_integer(),
        Form::Real => value.real().is_some() && !is_integer(),
        Form::Number => value.real().is_some(),
        Form::Boolean => is_one_of(value, &["T", "F"]),
        Form::Logical => is_one_of(value, &["T", "F", "U"]),
        Form::Binary => value.binary().is_some(),
        _ => false,
    }
}

fn is_one_of(value: Value, words: &[&str]) -> bool {
    value
        .enumeration()
        .is_some_and(|own| words.iter().any(|word| word.eq_ignore_ascii_case(own)))
}

fn first_repeated(mut values: Values) -> Option<Value> {
    let mut seen = FxHashSet::default();
    values.find(|value| !seen.insert(value.source()))
}

fn expected(of: &Type) -> Expected<'static> {
    match of.form {
        Form::Integer => Expected::AnInteger,
        Form::Real => Expected::AReal,
        Form::Number => Expected::ANumber,
        Form::Boolean => Expected::ABoolean,
        Form::Logical => Expected::ALogical,
        Form::Binary => Expected::ABinary,
        Form::String { .. } => Expected::AString,
        Form::Aggregate(_) => Expected::AList,
        _ => Expected::OfType { name: of.name },
    }
}

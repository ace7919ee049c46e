//! The rules that hold for every entity: each value against its attribute's type.

use super::Findings;
use super::types::{Field, Form, Type};
use crate::{Class, Entity};
use oriel_step::{Kind, Value, Values};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy)]
pub(super) enum Structure {
    Syntax,
    UnknownEntity,
    AbstractEntity,
    AttributeCount,
    RequiredAttribute,
    DerivedAttribute,
    AttributeType,
    SelectMembership,
    EnumerationMembership,
    AggregateBounds,
    AggregateUnique,
    StringWidth,
    InverseCardinality,
    DanglingReference,
    GuidFormat,
    GuidUnique,
}

/// In the order of [`Structure`].
pub(super) const WORDS: [(&str, &str); 16] = [
    (
        "syntax",
        "The file must be whole and well formed, with each id used once.",
    ),
    (
        "unknown-entity",
        "Each entity must be in the file's schema.",
    ),
    (
        "abstract-entity",
        "An abstract entity must have no records of its own.",
    ),
    (
        "attribute-count",
        "A record must have as many attributes as its entity.",
    ),
    (
        "required-attribute",
        "A required attribute must have a value.",
    ),
    (
        "derived-attribute",
        "A derived attribute, and no other, must be written as *.",
    ),
    (
        "attribute-type",
        "A value or reference must be of its attribute's type.",
    ),
    (
        "select-membership",
        "A value or reference must be one of those that its select allows.",
    ),
    (
        "enumeration-membership",
        "A word must be one of its enumeration's.",
    ),
    (
        "aggregate-bounds",
        "A list or set must have as many members as its bounds allow.",
    ),
    (
        "aggregate-unique",
        "A set, or a list of unique members, must hold each member once.",
    ),
    ("string-width", "A string must fit the width of its type."),
    (
        "inverse-cardinality",
        "A record must be referred to as often as its inverse attributes allow.",
    ),
    (
        "dangling-reference",
        "Each reference must lead to a record of the file.",
    ),
    (
        "guid-format",
        "A GlobalId must be 22 digits of IFC's base 64, the first from 0 to 3.",
    ),
    ("guid-unique", "No two records may have the same GlobalId."),
];

impl Structure {
    pub fn words(self) -> (&'static str, &'static str) {
        WORDS[self as usize]
    }
}

struct Attribute<'a, 'm> {
    entity: Entity<'m>,
    field: &'a Field,
    findings: &'a mut Findings,
    /// A list of a million wrong values is one finding.
    is_reported: bool,
}

pub(super) fn excerpt(value: Value) -> String {
    let source = value.source();
    let ending = if source.len() > 60 { "…" } else { "" };
    format!(
        "{}{ending}",
        String::from_utf8_lossy(&source[..source.len().min(60)])
    )
}

pub(super) fn check_attribute(
    entity: Entity,
    field: &Field,
    value: Value,
    findings: &mut Findings,
) {
    let mut attribute = Attribute {
        entity,
        field,
        findings,
        is_reported: false,
    };
    match (value.kind(), field.is_derived) {
        (Kind::Derived, true) => {}
        (_, true) => attribute.report(
            Structure::DerivedAttribute,
            format!("is derived, but is written as {}", excerpt(value)),
        ),
        (Kind::Derived, false) => attribute.report(
            Structure::DerivedAttribute,
            "is not derived, but is written as *".into(),
        ),
        (Kind::Unset, _) if field.is_optional => {}
        (Kind::Unset, _) => attribute.report(Structure::RequiredAttribute, "has no value".into()),
        _ => _ = attribute.check(value, &field.of),
    }
}

fn is_integer(value: Value) -> bool {
    value
        .source()
        .iter()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'+' | b'-'))
}

fn is_one_of(value: Value, words: &[&str]) -> bool {
    value
        .enumeration()
        .is_some_and(|own| words.iter().any(|word| word.eq_ignore_ascii_case(own)))
}

impl Attribute<'_, '_> {
    fn report(&mut self, rule: Structure, what: String) {
        self.findings.add(
            rule,
            self.entity,
            format!("{} {what}.", self.field.name.name()),
        );
    }

    fn refuse(&mut self, rule: Structure, what: impl FnOnce() -> String) -> bool {
        if !std::mem::replace(&mut self.is_reported, true) {
            self.report(rule, what());
        }
        false
    }

    /// Whether the value has the form of the type, so that the type's rules can be applied to it.
    fn check(&mut self, value: Value, of: &Type) -> bool {
        let fits = match &of.form {
            Form::Integer => value.real().is_some() && is_integer(value),
            Form::Real => value.real().is_some() && !is_integer(value),
            Form::Number => value.real().is_some(),
            Form::Boolean => is_one_of(value, &["T", "F"]),
            Form::Logical => is_one_of(value, &["T", "F", "U"]),
            Form::Binary => value.binary().is_some(),
            Form::String { width, is_fixed } if value.kind() == Kind::String => {
                return self.string(value, *width, *is_fixed);
            }
            Form::Entity(class) if value.kind() == Kind::Reference => {
                return self.reference(value, &[*class], of);
            }
            Form::Enumeration(words) if value.kind() == Kind::Enumeration => {
                let what = || format!("is {}, which is not in {}", excerpt(value), of.name);
                return is_one_of(value, words)
                    || self.refuse(Structure::EnumerationMembership, what);
            }
            Form::Select { entities, .. } if value.kind() == Kind::Reference => {
                return self.reference(value, entities, of);
            }
            Form::Select { values, .. } => return self.selected(value, values, of),
            Form::Aggregate { .. } if value.kind() == Kind::List => {
                return self.aggregate(value.list().unwrap_or_default(), of);
            }
            Form::Defined { underlying, rules } => {
                let fits = self.check(value, underlying);
                for (name, rule) in rules
                    .iter()
                    .filter(|(_, rule)| fits && (rule.holds)(value) == Some(false))
                {
                    let message = format!("{} holds {}.", self.field.name.name(), excerpt(value));
                    self.findings
                        .add_broken(name, rule.description, self.entity, message);
                }
                return fits;
            }
            _ => false,
        };
        fits || self.refuse(Structure::AttributeType, || {
            format!("holds {} where {} belongs", excerpt(value), in_words(of))
        })
    }

    fn string(&mut self, value: Value, width: usize, is_fixed: bool) -> bool {
        let length = value.string().unwrap_or_default().chars().count();
        let what = || {
            format!(
                "has {length} characters, where {} {width} belong",
                if is_fixed { "exactly" } else { "at most" }
            )
        };
        length == width || length < width && !is_fixed || self.refuse(Structure::StringWidth, what)
    }

    fn reference(&mut self, value: Value, classes: &[Class], of: &Type) -> bool {
        let Some(target) = value.reference().and_then(|id| self.entity.model().get(id)) else {
            self.report(
                Structure::DanglingReference,
                format!("refers to {}, which is not in the file", excerpt(value)),
            );
            return false;
        };
        let rule = if matches!(of.form, Form::Entity(_)) {
            Structure::AttributeType
        } else {
            Structure::SelectMembership
        };
        let what = || {
            format!(
                "refers to #{} {} where {} belongs",
                target.id(),
                target.class_name(),
                in_words(of)
            )
        };
        // An entity that no schema has is reported once, at its own record.
        target.class().is_none()
            || classes.iter().any(|&class| target.is(class))
            || self.refuse(rule, what)
    }

    fn selected(&mut self, value: Value, members: &[std::rc::Rc<Type>], of: &Type) -> bool {
        let typed = value.typed().and_then(|(name, inside)| {
            Some((
                members
                    .iter()
                    .find(|it| it.name.eq_ignore_ascii_case(name))?,
                inside,
            ))
        });
        match typed {
            Some((member, inside)) => self.check(inside, member),
            None => self.refuse(Structure::SelectMembership, || {
                format!("holds {}, which is not in {}", excerpt(value), of.name)
            }),
        }
    }

    fn aggregate(&mut self, values: Values, of: &Type) -> bool {
        let Form::Aggregate {
            bounds: (least, most),
            is_unique,
            may_have_gaps,
            member,
        } = &of.form
        else {
            return false;
        };
        let (mut count, mut fits) = (0, true);
        for value in values {
            count += 1;
            fits &= *may_have_gaps && !value.is_set() || self.check(value, member);
        }
        if !(least..=most).contains(&&count) {
            fits = self.refuse(Structure::AggregateBounds, || {
                format!(
                    "has {count} members, where {} belong",
                    range((*least, *most))
                )
            });
        }
        let mut seen = FxHashSet::default();
        if let Some(repeated) = values
            .take(if *is_unique && count > 1 { count } else { 0 })
            .find(|value| !seen.insert(value.source()))
        {
            self.refuse(Structure::AggregateUnique, || {
                format!("holds {} more than once", excerpt(repeated))
            });
        }
        fits
    }
}

fn in_words(of: &Type) -> String {
    match of.form {
        Form::Integer => "an integer".into(),
        Form::Real => "a real number, with its decimal point,".into(),
        Form::Number => "a number".into(),
        Form::Boolean => ".T. or .F.".into(),
        Form::Logical => ".T., .F. or .U.".into(),
        Form::Binary => "a binary".into(),
        Form::String { .. } => "a string".into(),
        Form::Aggregate { .. } => "a list".into(),
        _ => format!("an {}", of.name),
    }
}

pub(super) fn range(bounds: (usize, usize)) -> String {
    match bounds {
        (least, usize::MAX) => format!("at least {least}"),
        (least, most) if least == most => format!("exactly {least}"),
        (0, most) => format!("at most {most}"),
        (least, most) => format!("{least} to {most}"),
    }
}

//! Words for names, values and restrictions.

use crate::constraint::{Bound, Constraint, Limit, parse_real};
use crate::datum::{Comparable, Datum, Form, VERSIONS};
use oriel_ifc::units::MeasureKind;
use oriel_ifc::{Class, Message};
use serde::Serialize;
use std::cmp::Ordering;
use std::ops::RangeInclusive;

/// Longer texts and lists are cut, so that no file can make a sentence of any length.
const MAX_CHARACTERS: usize = 200;
const MAX_LISTED: usize = 12;

#[derive(Serialize, thiserror::Error, Debug)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
enum Term {
    #[error("{value}")]
    JustValue { value: String },
    #[error("{} or {last}", .first.join(", "))]
    EitherValue { first: Vec<String>, last: String },
    #[error("{} or one of {count} more", .first.join(", "))]
    EitherValueOrMore { first: Vec<String>, count: usize },
    #[error("{}", .values.join(", "))]
    EachValue { values: Vec<String> },
    #[error("{} and {count} more", .first.join(", "))]
    EachValueAndMore { first: Vec<String>, count: usize },
    #[error("matching {pattern}")]
    NameMatching { pattern: Message },
    #[error("whose name is {condition}")]
    NameThatIs { condition: Message },
    #[error("text matching {pattern}")]
    TextMatching { pattern: Message },
    #[error("at least {limit}")]
    ValueAtLeast { limit: String },
    #[error("above {limit}")]
    ValueAbove { limit: String },
    #[error("at most {limit}")]
    ValueAtMost { limit: String },
    #[error("below {limit}")]
    ValueBelow { limit: String },
    #[error("text of length {count}")]
    LengthExactly { count: usize },
    #[error("text of length {count} or more")]
    LengthAtLeast { count: usize },
    #[error("text of length {least} to {most}")]
    LengthBetween { least: usize, most: usize },
    #[error("{first} and {second}")]
    BothConditions { first: Message, second: Message },
    #[error("anything")]
    AnyValue,
}

/// A text from a file, cut with an ellipsis if it is long.
pub(crate) fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

pub(super) fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text))
}

/// A name of a set, a property, an attribute or a system.
pub(super) fn name(constraint: &Constraint) -> Message {
    name_spelled(constraint, shortened)
}

/// The name of a class, as the standard spells it.
pub(super) fn class_name(constraint: &Constraint) -> Message {
    name_spelled(constraint, |name| match Class::named(name) {
        Some(class) if name == name.to_ascii_uppercase() => class.name().into(),
        _ => shortened(name),
    })
}

fn name_spelled(constraint: &Constraint, spell: impl Fn(&str) -> String) -> Message {
    if let Some(choices) = constraint.only_choices() {
        return either(choices, spell);
    }
    match &constraint.pattern {
        Some(pattern) if constraint.choices.is_none() && constraint.lengths.is_none() => {
            Message::new(&Term::NameMatching {
                pattern: either(&pattern.sources, quoted),
            })
        }
        _ => Message::new(&Term::NameThatIs {
            condition: value(constraint, None),
        }),
    }
}

/// What a value of a type must be.
pub(super) fn value(constraint: &Constraint, type_name: Option<&str>) -> Message {
    let form = type_name.map_or(Form::Text, Form::of);
    let spell = |choice: &str| match (form, parse_real(choice)) {
        (Form::Integer | Form::Real, Some(real)) => number(real, type_name),
        (Form::Boolean, _) => shortened(choice),
        _ => quoted(choice),
    };
    let mut conditions = Vec::new();
    conditions.extend(
        constraint
            .choices
            .iter()
            .map(|it| either(&it.written, spell)),
    );
    conditions.extend(constraint.pattern.iter().map(|it| {
        let pattern = either(&it.sources, quoted);
        Message::new(&Term::TextMatching { pattern })
    }));
    conditions.extend(constraint.bounds.iter().map(|it| bound(it, type_name)));
    conditions.extend(constraint.lengths.iter().map(length));
    let all = conditions.into_iter().reduce(both);
    all.unwrap_or_else(|| Message::new(&Term::AnyValue))
}

fn both(first: Message, second: Message) -> Message {
    Message::new(&Term::BothConditions { first, second })
}

/// Things that were found.
pub(super) fn each<T>(things: &[T], spell: impl Fn(&T) -> String) -> Message {
    let first: Vec<_> = things.iter().take(MAX_LISTED).map(spell).collect();
    Message::new(&match things.len() - first.len() {
        0 => Term::EachValue { values: first },
        count => Term::EachValueAndMore { first, count },
    })
}

/// A value that was found.
pub(super) fn datum(datum: &Datum) -> String {
    match &datum.value {
        Comparable::Text(text) => quoted(text),
        Comparable::Boolean(truth) => truth.to_string(),
        Comparable::Integer(value) | Comparable::Real(value) => number(*value, datum.type_name),
        Comparable::Opaque(excerpt) => excerpt.clone(),
    }
}

fn either(choices: &[String], spell: impl Fn(&str) -> String) -> Message {
    let mut first: Vec<_> = choices
        .iter()
        .take(MAX_LISTED)
        .map(|it| spell(it))
        .collect();
    if choices.len() > first.len() {
        let count = choices.len() - first.len();
        return Message::new(&Term::EitherValueOrMore { first, count });
    }
    let last = first.pop().unwrap_or_default();
    if first.is_empty() {
        return Message::new(&Term::JustValue { value: last });
    }
    Message::new(&Term::EitherValue { first, last })
}

/// With the SI unit of its type, if that has one.
fn number(value: f64, type_name: Option<&str>) -> String {
    let kind = type_name.and_then(|name| MeasureKind::of_type(name, VERSIONS[0]));
    let symbol = kind.map(|kind| kind.si_unit().symbol).unwrap_or_default();
    let is_ordinary = value == 0.0 || (1e-9..1e15).contains(&value.abs());
    let digits = if is_ordinary {
        value.to_string()
    } else {
        format!("{value:e}")
    };
    format!("{digits} {symbol}").trim_end().into()
}

fn bound(bound: &Bound, type_name: Option<&str>) -> Message {
    let limit = match &bound.limit {
        Limit::Number(limit) => number(*limit, type_name),
        Limit::Moment(limit) => shortened(limit),
    };
    Message::new(&match (bound.side, bound.is_inclusive) {
        (Ordering::Greater, true) => Term::ValueAtLeast { limit },
        (Ordering::Greater, false) => Term::ValueAbove { limit },
        (_, true) => Term::ValueAtMost { limit },
        (_, false) => Term::ValueBelow { limit },
    })
}

fn length(lengths: &RangeInclusive<usize>) -> Message {
    Message::new(&match (*lengths.start(), *lengths.end()) {
        (count, usize::MAX) => Term::LengthAtLeast { count },
        (least, most) if least == most => Term::LengthExactly { count: least },
        (least, most) => Term::LengthBetween { least, most },
    })
}

//! Finding elements by words, GUID, id or the value of a property.

use super::property_sets::same_words;
use super::value::{Plain, Value};
use super::{Key, Link, Reader};
use crate::prelude::*;
use crate::{Entity, Model, attr};
use serde::Serialize;
use std::cmp::Ordering;

#[derive(Serialize)]
pub struct SearchResult {
    ids: Vec<u32>,
    rows: Vec<Match>,
}

#[derive(Serialize)]
struct Match {
    #[serde(flatten)]
    link: Link,
    #[serde(rename = "match", skip_serializing_if = "String::is_empty")]
    reason: String,
}

enum Term<'a> {
    /// In lower case.
    Words(Vec<String>),
    Comparison {
        path: &'a str,
        operator: &'static str,
        operand: Operand<'a>,
    },
}

struct Operand<'a> {
    text: &'a str,
    number: Option<f64>,
    /// What follows the number.
    unit: &'a str,
}

/// Those of two characters first, so that each is found whole.
const OPERATORS: [&str; 9] = ["!=", "<>", "<=", ">=", "==", "=", "<", ">", "~"];

const LENGTHS: [(&str, f64); 9] = [
    ("mm", 1e-3),
    ("cm", 1e-2),
    ("dm", 0.1),
    ("km", 1e3),
    ("m", 1.0),
    ("in", 0.0254),
    ("ft", 0.3048),
    ("yd", 0.9144),
    ("mi", 1609.344),
];

pub fn number(text: &str) -> Option<f64> {
    oriel_step::parse_real(text.as_bytes())
        .filter(|&(_, length)| length == text.len())
        .map(|(number, _)| number)
}

impl<'a> Term<'a> {
    fn parse(text: &'a str) -> Self {
        let at = text.find(['!', '<', '>', '=', '~']).unwrap_or(0);
        let (path, rest) = text.split_at(at);
        match OPERATORS
            .into_iter()
            .find(|operator| rest.starts_with(operator) && at > 0)
        {
            Some(operator) => Self::Comparison {
                path: unquoted(path),
                operator,
                operand: Operand::parse(&rest[operator.len()..]),
            },
            None => Self::Words(
                text.split_whitespace()
                    .map(|word| unquoted(word).to_lowercase())
                    .collect(),
            ),
        }
    }
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '\''])
}

/// The text, split at each `and` that is not in quotes.
fn terms(text: &str) -> Vec<Term<'_>> {
    let (mut terms, mut from, mut is_quoted) = (Vec::new(), 0, false);
    for (at, character) in text.char_indices() {
        is_quoted ^= character == '"';
        if !is_quoted
            && at >= from
            && text
                .get(at..at + 5)
                .is_some_and(|word| word.eq_ignore_ascii_case(" and "))
        {
            terms.push(Term::parse(&text[from..at]));
            from = at + 5;
        }
    }
    terms.push(Term::parse(&text[from..]));
    terms
}

impl<'a> Operand<'a> {
    fn parse(text: &'a str) -> Self {
        let text = unquoted(text);
        let parsed = oriel_step::parse_real(text.replacen(',', ".", 1).as_bytes());
        Self {
            text,
            number: parsed.map(|(number, _)| number),
            unit: text[parsed.map_or(0, |(_, end)| end)..].trim(),
        }
    }

    /// How `value` compares with it. Words are only ever equal or not.
    fn order(&self, value: &Value) -> Option<Ordering> {
        let flag_words: &[&str] = match value.value {
            Plain::Flag(true) => &["yes", "t", ".t.", "1"],
            Plain::Flag(false) => &["no", "f", ".f.", "0"],
            _ => &[],
        };
        if same_words(value.text.trim(), self.text)
            || flag_words.iter().any(|word| same_words(word, self.text))
        {
            return Some(Ordering::Equal);
        }
        let is_date = value
            .defined_type
            .is_some_and(|name| name.starts_with("IfcDate") || name == "IfcTimeStamp");
        if is_date {
            return Some(
                value
                    .text
                    .get(..self.text.len())
                    .unwrap_or(&value.text)
                    .cmp(self.text),
            );
        }
        let own = value.value.number().or_else(|| number(value.text.trim()))?;
        let other = match self.unit {
            unit if unit.is_empty() || Some(unit) == value.unit.as_deref() => self.number?,
            unit => self.number? * si_factor(unit)? / value.si_factor?,
        };
        if (own - other).abs() <= 1e-6 * other.abs() {
            Some(Ordering::Equal)
        } else {
            own.partial_cmp(&other)
        }
    }

    fn accepts(&self, operator: &str, value: &Value) -> bool {
        match operator {
            "~" => value
                .text
                .to_lowercase()
                .contains(&self.text.to_lowercase()),
            // While the user is still typing, every element with the property is a match.
            _ if self.text.is_empty() => true,
            "!=" | "<>" => self.order(value) != Some(Ordering::Equal),
            _ => self.order(value).is_some_and(|order| {
                operator.contains(['<', '=', '>'][(order as i8 + 1) as usize])
            }),
        }
    }
}

fn si_factor(unit: &str) -> Option<f64> {
    let (name, metres) = LENGTHS
        .into_iter()
        .find(|(name, _)| unit.trim_end_matches(['2', '²', '3', '³']) == *name)?;
    let power = match &unit[name.len()..] {
        "" => 1,
        "2" | "²" => 2,
        _ => 3,
    };
    Some(metres.powi(power))
}

/// What words are looked for in.
fn description(element: Entity) -> String {
    let mut text = element.class_name().to_string();
    let own =
        [attr::Name, attr::LongName, attr::ObjectType, attr::Tag].map(|name| element.text(name));
    let of_type = element
        .element_type()
        .and_then(|of_type| of_type.text(attr::Name));
    for words in own
        .into_iter()
        .chain([of_type, element.word(attr::PredefinedType)])
        .flatten()
    {
        text.push('\n');
        text += &words;
    }
    text.to_lowercase()
}

impl Reader<'_> {
    pub fn search(self, text: &str, offset: usize, limit: usize) -> SearchResult {
        let text = text.trim();
        // A bare number may as well be a room's name or a tag.
        let keyed = self.model.find(&Key(text.into())).filter(|found| {
            number(text).is_none() || text.len() > 20 || found.is(oriel_ifc::class::IfcProduct)
        });
        let terms = terms(text);
        let mut matches = Vec::from_iter(keyed.map(|found| (found, String::new())));
        if !text.is_empty() && (keyed.is_none() || number(text).is_some()) {
            let others = self
                .model
                .elements()
                .filter(|element| keyed.is_none_or(|keyed| keyed.id() != element.id()));
            matches.extend(
                others.filter_map(|element| Some((element, self.reason(element, &terms)?))),
            );
        }
        SearchResult::of(matches, offset, limit)
    }

    /// The properties that matched, if all terms do.
    fn reason(self, element: Entity, terms: &[Term]) -> Option<String> {
        let mut reasons = Vec::new();
        for term in terms {
            match term {
                Term::Words(words) => {
                    let description = description(element);
                    let guid = element
                        .text(attr::GlobalId)
                        .unwrap_or_default()
                        .to_lowercase();
                    let is_there = |word: &String| {
                        description.contains(word) || word.len() >= 6 && guid.starts_with(word)
                    };
                    words.iter().all(is_there).then_some(())?;
                }
                Term::Comparison {
                    path,
                    operator,
                    operand,
                } => {
                    let mut properties = self.properties_named(element, path).into_iter();
                    let found = properties.find(|it| {
                        it.all_values()
                            .any(|value| operand.accepts(operator, value))
                    })?;
                    reasons.push(format!("{} = {}", found.name, found.text));
                }
            }
        }
        Some(reasons.join(", "))
    }
}

pub trait SearchOfModel: Sized {
    fn users_of(&self, record: Option<Entity>, limit: usize) -> SearchResult;
}

impl SearchOfModel for Model {
    fn users_of(&self, record: Option<Entity>, limit: usize) -> SearchResult {
        let users = record
            .map(|record| self.elements_using(record))
            .unwrap_or_default();
        SearchResult::of(
            users
                .into_iter()
                .map(|index| (self.at(index), String::new()))
                .collect(),
            0,
            limit,
        )
    }
}

impl SearchResult {
    fn of(matches: Vec<(Entity, String)>, offset: usize, limit: usize) -> Self {
        let ids = matches.iter().map(|(element, _)| element.id()).collect();
        let page = matches.into_iter().skip(offset).take(limit);
        Self {
            ids,
            rows: page
                .map(|(element, reason)| Match {
                    link: element.link(),
                    reason,
                })
                .collect(),
        }
    }
}

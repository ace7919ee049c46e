//! Reads a simple value or an XML Schema restriction.

use super::reader::{Arrangement, Reader};
use crate::constraint::{Bound, Choices, Constraint, Limit, parse_real};
use crate::words::{Fault, shortened};
use oriel_step::xml::{Element, local_name};
use std::cmp::Ordering;

/// IDS 1.0 leaves out `totalDigits` and `fractionDigits`.
#[rustfmt::skip]
const TAGS: [&str; 10] = [
    "annotation", "enumeration", "pattern", "length", "minLength", "maxLength",
    "minInclusive", "minExclusive", "maxInclusive", "maxExclusive",
];

/// The bases whose bounds are dates or times.
const MOMENT_BASES: [&str; 3] = ["date", "dateTime", "time"];

/// The other types that XML Schema builds in, and that an IFC value can be of.
#[rustfmt::skip]
const OTHER_BASES: [&str; 14] = [
    "string", "normalizedString", "token", "anyURI", "boolean", "duration", "double", "float", "decimal",
    "integer", "int", "long", "positiveInteger", "nonNegativeInteger",
];

impl Reader {
    /// `None` if it cannot be understood.
    pub fn constraint(&mut self, element: Element) -> Option<Constraint> {
        let tag = shortened(element.name());
        let arrangement = Arrangement::ONCE_IN_ANY_ORDER.essential();
        let tags = self.tags(element, &["simpleValue", "restriction"], arrangement);
        match tags.known[..] {
            _ if tags.is_partial => None,
            [("simpleValue", value)] => Some(Constraint::one_of(vec![value.text().into()])),
            [(_, restriction)] => self.restriction(restriction),
            [] if !element.text().trim().is_empty() => {
                self.note(element, Fault::BareValue { tag });
                Some(Constraint::one_of(vec![element.text().trim().into()]))
            }
            [] => self.accept(element, Err(Fault::ValueMissing { tag })),
            [_, (second, _), ..] => self.accept(
                element,
                Err(Fault::UnknownTag {
                    tag: second.into(),
                    parent: tag,
                }),
            ),
        }
    }

    fn restriction(&mut self, element: Element) -> Option<Constraint> {
        let written_base = element.attribute("base").unwrap_or("string".into());
        let base = local_name(&written_base);
        let is_moment = MOMENT_BASES.contains(&base);
        if !is_moment && !OTHER_BASES.contains(&base) {
            self.note(element, Fault::value_not_allowed("base", &written_base));
        }
        let tags = self.tags(element, &TAGS, Arrangement::ANY_ORDER.essential());
        let mut constraint = Constraint::default();
        let mut choices = Vec::new();
        let mut patterns = Vec::new();
        for (name, tag) in tags
            .known
            .into_iter()
            .filter(|(name, _)| *name != "annotation")
        {
            let missing = || Fault::MissingTagAttribute {
                attribute: "value",
                tag: name.into(),
            };
            let value: String = self
                .accept(tag, tag.attribute("value").ok_or_else(missing))?
                .into();
            match name {
                "enumeration" => choices.push(value),
                "pattern" => {
                    if value.starts_with('^') {
                        self.note(
                            tag,
                            Fault::PatternHasAnchors {
                                pattern: shortened(&value),
                            },
                        );
                    }
                    patterns.push(value);
                }
                "length" | "minLength" | "maxLength" => {
                    self.accept(tag, narrow_lengths(&mut constraint, name, &value))?;
                }
                _ => self.accept(tag, add_bound(&mut constraint, name, &value, is_moment))?,
            }
        }
        if !choices.is_empty() {
            constraint.choices = Some(Choices::new(choices));
        }
        if !patterns.is_empty() {
            let compiled = self.patterns.compile(patterns);
            constraint.pattern = Some(self.accept(element, compiled)?);
        }
        (!tags.is_partial).then_some(constraint)
    }
}

fn narrow_lengths(constraint: &mut Constraint, name: &str, value: &str) -> Result<(), Fault> {
    let length: usize = value
        .trim()
        .parse()
        .map_err(|_| Fault::value_not_allowed(name, value))?;
    let (mut least, mut most) = constraint
        .lengths
        .take()
        .unwrap_or(0..=usize::MAX)
        .into_inner();
    if name != "maxLength" {
        least = least.max(length);
    }
    if name != "minLength" {
        most = most.min(length);
    }
    constraint.lengths = Some(least..=most);
    Ok(())
}

fn add_bound(
    constraint: &mut Constraint,
    name: &'static str,
    value: &str,
    is_moment: bool,
) -> Result<(), Fault> {
    let side = if name.starts_with("min") {
        Ordering::Greater
    } else {
        Ordering::Less
    };
    let is_inclusive = name.ends_with("Inclusive");
    if constraint
        .bounds
        .iter()
        .any(|it| it.side == side && it.is_inclusive == is_inclusive)
    {
        return Err(Fault::RepeatedTag {
            tag: name,
            parent: "restriction".into(),
        });
    }
    let limit = if is_moment {
        Limit::Moment(value.trim().into())
    } else {
        Limit::Number(parse_real(value).ok_or_else(|| Fault::value_not_allowed(name, value))?)
    };
    constraint.bounds.push(Bound {
        side,
        is_inclusive,
        limit,
    });
    constraint.bounds.sort_by_key(|bound| bound.side.reverse());
    Ok(())
}

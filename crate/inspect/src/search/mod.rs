//! Finding elements by words, GUID, id or the value of a property.

mod comparison;
mod condition;
mod syntax;

pub use condition::Condition;

use crate::Page;
use crate::key::ElementKey;
use crate::link::Link;
use crate::lookup::properties_named;
use crate::units::Formatter;
use oriel_ifc::{Entity, attr, class};
use oriel_step::lower_case;
use serde::Serialize;
use syntax::Term;

/// A shorter word would match the start of a GUID by chance.
const SHORTEST_GUID_PREFIX: usize = 6;

/// The elements that a search has found.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct SearchResult {
    /// Every match, in the file's order.
    ids: Vec<u32>,
    /// The matches from `offset`, at most `limit`.
    rows: Vec<SearchRow>,
}

/// One element that a search has found.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct SearchRow {
    #[serde(flatten)]
    link: Link,
    /// The properties that matched, such as `FireRating = 60`.
    #[serde(rename = "match", skip_serializing_if = "String::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>"))]
    reason: String,
}

struct Match<'m> {
    element: Entity<'m>,
    reason: String,
}

impl SearchResult {
    /// Lists elements that were found in some other way than by a search.
    pub fn of_elements(elements: Vec<Entity>, page: Page) -> Self {
        Self::new(elements.into_iter().map(Match::plain).collect(), page)
    }

    fn new(matches: Vec<Match>, page: Page) -> Self {
        let ids = matches.iter().map(|found| found.element.id()).collect();
        let row = |Match { element, reason }| SearchRow {
            link: element.into(),
            reason,
        };
        Self {
            ids,
            rows: page.of(matches).map(row).collect(),
        }
    }
}

impl<'m> Match<'m> {
    fn plain(element: Entity<'m>) -> Self {
        Self {
            element,
            reason: String::new(),
        }
    }
}

/// Searches the formatter's model. A bare number in a comparison is in the unit that the formatter
/// shows.
pub fn search(formatter: Formatter, text: &str, page: Page) -> SearchResult {
    SearchResult::new(matches(formatter, text.trim()), page)
}

/// The records that a search finds.
pub fn found_by<'m>(formatter: Formatter<'m>, text: &str) -> Vec<Entity<'m>> {
    let matches = matches(formatter, text.trim()).into_iter();
    matches.map(|found| found.element).collect()
}

fn matches<'m>(formatter: Formatter<'m>, text: &str) -> Vec<Match<'m>> {
    if text.is_empty() {
        return Vec::new();
    }
    let key = ElementKey(text.into());
    let mut matches = Vec::new();
    match key.find(formatter.model) {
        Some(record) if !key.is_bare_number() => return vec![Match::plain(record)],
        Some(record) if record.is(class::IfcProduct) => matches.push(Match::plain(record)),
        _ => {}
    }
    let keyed_id = matches.first().map(|found| found.element.id());
    let terms = syntax::parse(text);
    for element in formatter.model.elements() {
        if Some(element.id()) != keyed_id {
            matches.extend(match_terms(formatter, element, &terms));
        }
    }
    matches
}

fn match_terms<'m>(formatter: Formatter, element: Entity<'m>, terms: &[Term]) -> Option<Match<'m>> {
    let mut reasons = Vec::new();
    for term in terms {
        match term {
            Term::Words(words) => {
                if !has_words(element, words) {
                    return None;
                }
            }
            Term::Comparison { path, comparison } => {
                let found = properties_named(element, path)
                    .into_iter()
                    .find(|property| {
                        let mut values = property.stated_values().into_iter();
                        values.any(|value| comparison.accepts(formatter, value))
                    })?;
                reasons.push(format!(
                    "{} = {}",
                    found.name,
                    formatter.property(&found).text
                ));
            }
        }
    }
    Some(Match {
        element,
        reason: reasons.join(", "),
    })
}

fn has_words(element: Entity, lower_case_words: &[String]) -> bool {
    let description = description(element);
    let guid = element
        .text(attr::GlobalId)
        .unwrap_or_default()
        .to_ascii_lowercase();
    lower_case_words.iter().all(|word| {
        description.contains(word) || (word.len() >= SHORTEST_GUID_PREFIX && guid.starts_with(word))
    })
}

/// The text in which words are looked for, in lower case.
fn description(element: Entity) -> String {
    let mut lines = vec![element.class_name().into()];
    for name in [attr::Name, attr::LongName, attr::ObjectType, attr::Tag] {
        lines.extend(element.text(name));
    }
    if let Some(of_type) = element.element_type() {
        lines.extend(of_type.text(attr::Name));
    }
    lines.extend(element.word(attr::PredefinedType));
    if let Some(predefined_type) = element.predefined_type() {
        lines.push(predefined_type.name().to_owned().into());
    }
    lower_case(&lines.join("\n"))
}

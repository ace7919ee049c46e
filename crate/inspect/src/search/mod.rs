//! Finding elements by words, GUID, id or the value of a property.

mod comparison;
mod condition;
mod syntax;

pub use condition::Condition;

use crate::Page;
use crate::key::ElementKey;
use crate::link::Link;
use crate::lookup::properties_named;
use crate::units::{Formatter, UnitSystem};
use crate::walk::Walk;
use oriel_ifc::{Entity, Model, attr, class};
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

impl SearchResult {
    /// Lists elements that were found in some other way than by a search.
    pub fn of_elements(elements: Vec<Entity>, page: Page) -> Self {
        let row = |element: &Entity| SearchRow {
            link: (*element).into(),
            reason: String::new(),
        };
        Self {
            ids: elements.iter().map(Entity::id).collect(),
            rows: page.of(&elements).map(row).collect(),
        }
    }
}

/// One search of a model, which runs at once or in steps, and keeps what it has found. Its methods
/// take the model that it was made for.
pub struct Search {
    text: String,
    units: UnitSystem,
    /// The record whose id or GUID the text is. It comes first, whatever the terms say of it.
    keyed_id: Option<u32>,
    elements: Walk,
    ids: Vec<u32>,
}

impl Search {
    /// A bare number in a comparison is in the unit that the formatter shows.
    pub fn new(Formatter { model, units }: Formatter, text: &str) -> Self {
        let text = text.trim();
        let mut keyed = None;
        let mut elements = Vec::new();
        if !text.is_empty() {
            let key = ElementKey(text.into());
            keyed = key.find(model);
            if keyed.is_none() || key.is_bare_number() {
                keyed = keyed.filter(|record| record.is(class::IfcProduct));
                elements = model.element_indices();
            }
        }
        let keyed_id = keyed.map(|record| record.id());
        Self {
            text: text.into(),
            units,
            keyed_id,
            elements: Walk::new(elements),
            ids: Vec::from_iter(keyed_id),
        }
    }

    /// Whether it is the search for this text.
    pub fn is_for(&self, text: &str, units: UnitSystem) -> bool {
        self.text == text.trim() && self.units == units
    }

    /// Looks at a few more elements, and returns whether it has seen them all.
    pub fn step(&mut self, model: &Model) -> bool {
        let formatter = self.formatter(model);
        let terms = syntax::parse(&self.text);
        self.elements.step(model, &mut |element| {
            if Some(element.id()) != self.keyed_id
                && reason_to_match(formatter, element, &terms).is_some()
            {
                self.ids.push(element.id());
            }
        })
    }

    /// Looks at the elements that are left, and gives a page of the matches. Without `lists_ids`,
    /// the work for a further page does not grow with their number.
    pub fn page(&mut self, model: &Model, page: Page, lists_ids: bool) -> SearchResult {
        while !self.step(model) {}
        let terms = syntax::parse(&self.text);
        let mut rows = Vec::new();
        for element in page.of(&self.ids).filter_map(|&id| model.get(id)) {
            let mut reason = None;
            if Some(element.id()) != self.keyed_id {
                reason = reason_to_match(self.formatter(model), element, &terms);
            }
            rows.push(SearchRow {
                link: element.into(),
                reason: reason.unwrap_or_default(),
            });
        }
        let ids = if lists_ids { &self.ids[..] } else { &[] };
        SearchResult {
            ids: ids.to_vec(),
            rows,
        }
    }

    fn formatter<'m>(&self, model: &'m Model) -> Formatter<'m> {
        let units = self.units;
        Formatter { model, units }
    }
}

/// The records that a search finds.
pub fn found_by<'m>(formatter: Formatter<'m>, text: &str) -> Vec<Entity<'m>> {
    let model = formatter.model;
    let mut search = Search::new(formatter, text);
    while !search.step(model) {}
    search.ids.iter().filter_map(|&id| model.get(id)).collect()
}

/// The properties by which an element meets the terms, or `None` if it does not meet them.
fn reason_to_match(formatter: Formatter, element: Entity, terms: &[Term]) -> Option<String> {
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
    Some(reasons.join(", "))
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

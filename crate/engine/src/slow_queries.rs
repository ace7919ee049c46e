//! What is kept of the queries that read a whole model, between their steps and their pages.

use crate::selection::Summariser;
use oriel_ifc::Model;
use oriel_inspect::{ElementKey, Formatter, Grouper, Grouping, PropertyNames, Search, UnitSystem};

/// So many searches are kept, at four bytes for each match.
const MOST_SEARCHES: usize = 4;

/// The slow queries of one model. Each method takes up a query where it was left, or begins it.
#[derive(Default)]
pub(crate) struct SlowQueries {
    /// The one that was used last is last.
    searches: Vec<Search>,
    grouper: Option<Grouper>,
    summariser: Option<Summariser>,
    property_names: Option<PropertyNames>,
}

impl SlowQueries {
    pub fn search(&mut self, model: &Model, text: &str, units: UnitSystem) -> &mut Search {
        let known = self.searches.iter().position(|it| it.is_for(text, units));
        let search = match known {
            Some(position) => self.searches.remove(position),
            None => Search::new(Formatter { model, units }, text),
        };
        if self.searches.len() == MOST_SEARCHES {
            self.searches.remove(0);
        }
        let last = self.searches.len();
        self.searches.push(search);
        &mut self.searches[last]
    }

    /// Groups are not kept once they have been given out, so the grouper is taken away.
    pub fn take_grouper(&mut self, formatter: Formatter, by: Grouping, property: &str) -> Grouper {
        match self.grouper.take() {
            Some(grouper) if grouper.is_for(formatter.units, by, property) => grouper,
            _ => Grouper::new(formatter, by, property),
        }
    }

    pub fn keep_grouper(&mut self, grouper: Grouper) -> &mut Grouper {
        self.grouper.insert(grouper)
    }

    /// Nor is a selection's summary.
    pub fn take_summariser(&mut self, keys: &[ElementKey], units: UnitSystem) -> Summariser {
        match self.summariser.take() {
            Some(summariser) if summariser.is_for(keys, units) => summariser,
            _ => Summariser::new(keys, units),
        }
    }

    pub fn keep_summariser(&mut self, summariser: Summariser) -> &mut Summariser {
        self.summariser.insert(summariser)
    }

    pub fn property_names(&mut self, model: &Model) -> &mut PropertyNames {
        self.property_names
            .get_or_insert_with(|| PropertyNames::new(model))
    }
}

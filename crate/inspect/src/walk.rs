//! A pass over many records that is made in short steps, so that other work can come between them.

use oriel_ifc::{Entity, Model};
use oriel_step::RecordIndex;

/// A step over so many elements takes a millisecond or less.
const RECORDS_PER_STEP: usize = 32;

/// The records that a pass has yet to visit.
pub(crate) struct Walk {
    records: Vec<RecordIndex>,
    visited: usize,
}

impl Walk {
    pub fn new(records: Vec<RecordIndex>) -> Self {
        Self {
            records,
            visited: 0,
        }
    }

    /// Visits the next few records, and returns whether all have been visited.
    pub fn step<'m>(&mut self, model: &'m Model, visit: &mut dyn FnMut(Entity<'m>)) -> bool {
        for &index in self.records[self.visited..].iter().take(RECORDS_PER_STEP) {
            visit(model.at(index));
            self.visited += 1;
        }
        if self.visited == self.records.len() {
            *self = Self::new(Vec::new());
        }
        self.records.is_empty()
    }
}

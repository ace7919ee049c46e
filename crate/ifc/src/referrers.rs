//! Which records refer to a record, and which line it is on. Both come from an index that takes two
//! readings of the file, and four bytes for each record and each reference.

use crate::{Entity, Model};
use oriel_step::{Document, RecordIndex};
use std::collections::TryReserveError;

/// A step of the building reads so many records, and notes the line of the first.
const RECORDS_PER_STEP: usize = 256;

/// The index, whole or as far as it has been built.
#[derive(Default)]
pub(crate) struct ReferrerIndex {
    /// For each record, where its referrers end in `referrers`. They start where those of the
    /// record before it end.
    ends: Vec<u32>,
    /// A record that refers to another several times is here as often.
    referrers: Vec<RecordIndex>,
    /// The line of the first record of each step.
    lines: Vec<u32>,
    stage: Stage,
    next_record: usize,
}

/// A counting sort. While it places, `ends` says where each record's next referrer goes.
#[derive(Clone, Copy, Default, PartialEq)]
enum Stage {
    #[default]
    Counting,
    Placing,
    Whole,
    /// Without the index, each question takes a reading of the file.
    OutOfMemory,
}

impl Model {
    /// The records that refer to any of these, in the file's order.
    pub fn referrers(&self, records: &[Entity]) -> Vec<RecordIndex> {
        let Some(index) = self.referrer_index() else {
            let mut ids: Vec<u32> = records.iter().map(Entity::id).collect();
            ids.sort_unstable();
            return self.document.referrers(&ids);
        };
        let mut referrers = Vec::new();
        for record in records {
            referrers.extend_from_slice(index.referrers_of(record.index()));
        }
        referrers.sort_unstable();
        referrers.dedup();
        referrers
    }

    /// The line that a record is on, counted from 1. It uses the index of [`Self::referrers`].
    pub fn line_of(&self, record: Entity) -> u32 {
        let position = record.index() as usize;
        let step = position / RECORDS_PER_STEP;
        match self.referrer_index() {
            Some(index) => index.line_after(&self.document, step, position),
            None => self.document.lines_at(&[record.record().offset])[0],
        }
    }

    /// Does a little of the work that the first call of [`Self::referrers`] would do, and returns
    /// whether all of it is done.
    pub fn prepare_referrers(&mut self) -> bool {
        let indexes = &mut self.indexes;
        if indexes.referrers.get().is_none() && indexes.unfinished_referrers.step(&self.document) {
            indexes.referrers = std::mem::take(&mut indexes.unfinished_referrers).into();
        }
        indexes.referrers.get().is_some()
    }

    fn referrer_index(&self) -> Option<&ReferrerIndex> {
        let index = self.indexes.referrers.get_or_init(|| {
            let mut index = ReferrerIndex::default();
            while !index.step(&self.document) {}
            index
        });
        (index.stage == Stage::Whole).then_some(index)
    }
}

impl ReferrerIndex {
    fn referrers_of(&self, record: RecordIndex) -> &[RecordIndex] {
        let record = record as usize;
        let start = record.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.referrers[start as usize..self.ends[record] as usize]
    }

    /// The line of a record, counted on from the first record of a step.
    fn line_after(&self, document: &Document, step: usize, record: usize) -> u32 {
        let known = (step * RECORDS_PER_STEP) as RecordIndex;
        self.lines[step] + document.line_breaks_between(known, record as RecordIndex)
    }

    /// Returns whether there is no more to do.
    fn step(&mut self, document: &Document) -> bool {
        if self.try_step(document).is_err() {
            *self = Self::default();
            self.stage = Stage::OutOfMemory;
        }
        matches!(self.stage, Stage::Whole | Stage::OutOfMemory)
    }

    fn try_step(&mut self, document: &Document) -> Result<(), TryReserveError> {
        let count = document.record_count();
        if self.ends.is_empty() {
            self.ends = zeros(count)?;
        }
        let first = self.next_record;
        self.next_record = count.min(first + RECORDS_PER_STEP);
        for index in first..self.next_record {
            self.read(document, index as RecordIndex);
        }
        if first < count && self.stage == Stage::Counting {
            let line = match self.lines.len() {
                0 => document.lines_at(&[document.record(0).offset])[0],
                steps => self.line_after(document, steps - 1, first),
            };
            self.lines.push(line);
        } else if first == count && self.stage == Stage::Counting {
            self.start_placing()?;
        } else if first == count {
            self.stage = Stage::Whole;
        }
        Ok(())
    }

    fn read(&mut self, document: &Document, index: RecordIndex) {
        let record = document.record(index);
        let is_duplicate = document.find(record.id) != Some(index);
        if is_duplicate {
            return;
        }
        for target in record.references().filter_map(|id| document.find(id)) {
            let end = &mut self.ends[target as usize];
            if self.stage == Stage::Placing {
                self.referrers[*end as usize] = index;
            }
            *end += 1;
        }
    }

    /// Turns each record's count into the place of its first referrer.
    fn start_placing(&mut self) -> Result<(), TryReserveError> {
        let mut total = 0;
        for end in &mut self.ends {
            total += std::mem::replace(end, total);
        }
        self.referrers = zeros(total as usize)?;
        self.stage = Stage::Placing;
        self.next_record = 0;
        Ok(())
    }
}

fn zeros(count: usize) -> Result<Vec<u32>, TryReserveError> {
    let mut list = Vec::new();
    list.try_reserve_exact(count)?;
    list.resize(count, 0);
    Ok(list)
}

//! Where the records of a file lie, and how to find one by its id.

use crate::{Keyword, OpenError, RecordIndex};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Where the values of a record lie in the text.
#[derive(Clone, Copy)]
pub(crate) struct RecordSpan {
    pub id: u32,
    /// Just after the opening bracket.
    pub start: u32,
    pub keyword: Keyword,
    /// The length of its label, if the text is kept without that.
    pub dropped_bytes: u8,
    /// The length up to the semicolon, as [`Lengths`] notes it.
    pub short_length: u8,
}

/// Nearly every record's length fits the one byte that its span has for it. This has the others.
#[derive(Default)]
pub(crate) struct Lengths {
    by_start: FxHashMap<u32, u32>,
}

impl Lengths {
    const LONG: u8 = u8::MAX;

    /// Gives the `short_length` of the values at `start`.
    #[inline]
    pub fn note(&mut self, start: u32, length: usize) -> u8 {
        if length < Self::LONG.into() {
            return length as u8;
        }
        self.by_start.insert(start, length as u32);
        Self::LONG
    }

    /// Where a record's values are in the text.
    #[inline]
    pub fn values_of(&self, span: &RecordSpan) -> Range<usize> {
        let length = match span.short_length {
            Self::LONG => self.long_length(span.start),
            length => length.into(),
        };
        span.start as usize..span.start as usize + length
    }

    #[cold]
    fn long_length(&self, start: u32) -> usize {
        self.by_start[&start] as usize
    }
}

/// A table with an entry for every id is used while it has at most this many for each record…
const MAX_IDS_PER_RECORD: u64 = 6;
/// …and this many more, which take a megabyte.
const SPARE_IDS: u64 = 1 << 18;

/// Leads from a record's id to its index.
pub(crate) enum IdIndex {
    /// At each id, one more than the record's index, or 0 if there is no such record.
    Dense(Vec<u32>),
    /// Ids with their records' indices, sorted. It is for files whose ids are far apart.
    Sparse(Vec<(u32, RecordIndex)>),
}

impl IdIndex {
    /// Also gives the indices of the records whose id an earlier record has, in order.
    pub fn new(records: &[RecordSpan]) -> Result<(Self, Vec<RecordIndex>), OpenError> {
        let highest = records.iter().map(|span| span.id).max().unwrap_or(0);
        if u64::from(highest) > MAX_IDS_PER_RECORD * records.len() as u64 + SPARE_IDS {
            Self::sparse(records)
        } else {
            Self::dense(records, highest)
        }
    }

    fn dense(records: &[RecordSpan], highest: u32) -> Result<(Self, Vec<RecordIndex>), OpenError> {
        let mut table = Vec::new();
        table.try_reserve_exact(highest as usize + 1)?;
        table.resize(highest as usize + 1, 0);
        let mut duplicates = Vec::new();
        for (span, index) in records.iter().zip(0..) {
            match &mut table[span.id as usize] {
                entry @ 0 => *entry = index + 1,
                _ => duplicates.push(index),
            }
        }
        Ok((Self::Dense(table), duplicates))
    }

    fn sparse(records: &[RecordSpan]) -> Result<(Self, Vec<RecordIndex>), OpenError> {
        let mut pairs = Vec::new();
        pairs.try_reserve_exact(records.len())?;
        pairs.extend(records.iter().map(|span| span.id).zip(0..));
        pairs.sort_unstable();
        let mut duplicates = Vec::new();
        pairs.dedup_by(|&mut (id, index), &mut (earlier_id, _)| {
            if id == earlier_id {
                duplicates.push(index);
            }
            id == earlier_id
        });
        duplicates.sort_unstable();
        Ok((Self::Sparse(pairs), duplicates))
    }

    #[inline]
    pub fn find(&self, id: u32) -> Option<RecordIndex> {
        match self {
            Self::Dense(table) => table.get(id as usize)?.checked_sub(1),
            Self::Sparse(pairs) => find_sorted(pairs, id),
        }
    }
}

fn find_sorted(pairs: &[(u32, RecordIndex)], id: u32) -> Option<RecordIndex> {
    let found = pairs.binary_search_by_key(&id, |&(id, _)| id).ok()?;
    Some(pairs[found].1)
}

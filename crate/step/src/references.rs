//! References and line breaks, found without decoding the values around them.

use crate::value::unsigned;
use crate::{Document, Record, RecordIndex, count_line_breaks, string};

impl<'a> Record<'a> {
    /// Every id that it refers to, at any depth of lists.
    pub fn references(self) -> impl Iterator<Item = u32> + use<'a> {
        references(self.source).map(|(_, id, _)| id)
    }
}

/// The references in the text of some values: where each starts, its id, and where it ends.
pub fn references(source: &[u8]) -> impl Iterator<Item = (usize, u32, usize)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let is_mark = |byte: &u8| matches!(byte, b'#' | b'\'');
            let start = at + source.get(at..)?.iter().position(is_mark)?;
            at = start + 1;
            if source[start] == b'\'' {
                at += string::content_length(&source[at..]) + 1;
            } else if let Some((id, length)) = unsigned(&source[at..]) {
                at += length;
                return Some((start, id, at));
            }
        }
    })
}

impl Document {
    /// The records that refer to any of `sorted_ids`. It reads the whole file, and needs no memory for an index.
    pub fn referrers(&self, sorted_ids: &[u32]) -> Vec<RecordIndex> {
        let refers = |&index: &u32| {
            self.record(index)
                .references()
                .any(|id| sorted_ids.binary_search(&id).is_ok())
        };
        self.indices().filter(refers).collect()
    }

    /// How many lines further down a later record is than an earlier one.
    pub fn line_breaks_between(&self, earlier: RecordIndex, later: RecordIndex) -> u32 {
        let [from, to] = [earlier, later].map(|index| self.record(index).offset as usize);
        count_line_breaks(&self.text[from..to]) as u32
    }
}

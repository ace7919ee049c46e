//! Keeps a large file without the *labels* of its records, such as `#12=IFCWALL(`.
//!
//! Labels are nearly half of a typical file, and the index holds all that they say. Line breaks stay
//! where they are, so lines keep their numbers.
//!
//! ```text
//! source   #1=IFCDIRECTION((0.,1.));⏎#2=IFCVECTOR(#1,2.);⏎
//! text     (0.,1.));⏎#1,2.);⏎
//! ```

use crate::index::RecordSpan;
use crate::{Document, Keyword};
use std::ops::Range;

/// The start of a file keeps its labels. In a small file, dropping them would only take time.
const LABELLED_BYTES: usize = 32 << 20;

/// Finding a place in the source takes a walk over at most this many records.
const RECORDS_PER_MILESTONE: usize = 1024;

/// Drops labels while a text is scanned, by moving what lies between them towards the start.
#[derive(Default)]
pub(crate) struct Compaction {
    /// The text from here on has not been moved yet…
    unmoved: usize,
    /// …and belongs this much nearer to the start.
    gap: usize,
    /// The bytes that have been cut off the text's length.
    removed: usize,
}

impl Compaction {
    /// Drops a label unless it has to stay, and gives the number of bytes that it has dropped.
    #[inline(always)]
    pub fn offer(&mut self, text: &mut [u8], label: Range<usize>, keyword: Keyword) -> u8 {
        // A complex instance gets another keyword later, which would not fit.
        if label.start < LABELLED_BYTES || keyword == Keyword::COMPLEX {
            return 0;
        }
        self.drop_label(text, label)
    }

    fn drop_label(&mut self, text: &mut [u8], label: Range<usize>) -> u8 {
        let Ok(length) = u8::try_from(label.len()) else {
            return 0;
        };
        if memchr::memchr2(b'\r', b'\n', &text[label.clone()]).is_some() {
            return 0;
        }
        self.move_up_to(text, label.start);
        self.gap += label.len();
        self.unmoved = label.end;
        length
    }

    fn move_up_to(&self, text: &mut [u8], end: usize) {
        if self.gap > 0 {
            text.copy_within(self.unmoved..end, self.unmoved - self.gap);
        }
    }

    /// Where a byte after the last dropped label will be, once the gap is closed.
    #[inline(always)]
    pub fn final_offset(&self, offset: usize) -> usize {
        offset - self.gap
    }

    /// Where such a byte is in the source.
    pub fn source_offset(&self, offset: usize) -> usize {
        offset + self.removed
    }

    /// Moves the rest of the text, and so shortens it.
    pub fn close_gap(&mut self, text: &mut Vec<u8>) {
        let length = text.len();
        self.move_up_to(text, length);
        text.truncate(length - self.gap);
        self.removed += std::mem::take(&mut self.gap);
    }
}

/// A record at which the offsets of both the text and the source are known.
pub(crate) struct Milestone {
    /// Where the record's label starts in the source, if it was dropped, or else its values.
    source_offset: u32,
    /// The bytes that were dropped before that.
    dropped_bytes: u32,
}

pub(crate) fn milestones(records: &[RecordSpan]) -> Vec<Milestone> {
    let mut milestones = Vec::new();
    let mut dropped_bytes = 0;
    for stretch in records.chunks(RECORDS_PER_MILESTONE) {
        milestones.push(Milestone {
            source_offset: stretch[0].start + dropped_bytes,
            dropped_bytes,
        });
        for span in stretch {
            dropped_bytes += u32::from(span.dropped_bytes);
        }
    }
    milestones
}

impl Document {
    /// A slice of a text that reads as this same document. It is empty past the end.
    pub fn read_source(&self, offset: usize, max_length: usize) -> Vec<u8> {
        let (text_offset, label_bytes) = self.locate(offset);
        let mut source = Vec::new();
        let text = self.text_as_scanned(text_offset, max_length);
        self.append_with_labels(&text, text_offset, &mut source);
        source.drain(..label_bytes.min(source.len()));
        source.truncate(max_length);
        source
    }

    /// The offset in the text for one in the source, and how many bytes of a label that was dropped
    /// there come before it.
    fn locate(&self, source_offset: usize) -> (usize, usize) {
        let is_passed = |milestone: &Milestone| milestone.source_offset as usize <= source_offset;
        let Some(last) = self.milestones.partition_point(is_passed).checked_sub(1) else {
            return (source_offset, 0);
        };
        let mut offset = source_offset - self.milestones[last].dropped_bytes as usize;
        for span in &self.records[last * RECORDS_PER_MILESTONE..] {
            let Some(past_start) = offset.checked_sub(span.start as usize) else {
                break;
            };
            if past_start <= span.dropped_bytes.into() {
                return (span.start as usize, past_start);
            }
            offset -= usize::from(span.dropped_bytes);
        }
        (offset, 0)
    }

    /// Appends the part of the text that starts at `offset`, with its labels written again. Spaces
    /// give each its old length.
    pub(crate) fn append_with_labels(&self, part: &[u8], offset: usize, source: &mut Vec<u8>) {
        let starts_before = |span: &RecordSpan| (span.start as usize) < offset;
        let mut copied = 0;
        for span in &self.records[self.records.partition_point(starts_before)..] {
            let start = span.start as usize - offset;
            if start >= part.len() {
                break;
            }
            if span.dropped_bytes > 0 {
                source.extend_from_slice(&part[copied..start]);
                copied = start;
                self.append_label(span, source);
            }
        }
        source.extend_from_slice(&part[copied..]);
    }

    fn append_label(&self, span: &RecordSpan, source: &mut Vec<u8>) {
        let label = format!("#{}={}(", span.id, self.keyword_name(span.keyword));
        let spaces = usize::from(span.dropped_bytes).saturating_sub(label.len());
        source.resize(source.len() + spaces, b' ');
        source.extend_from_slice(label.as_bytes());
    }
}

use crate::RecordIndex;
use crate::index::{IdIndex, Lengths, RecordSpan};
use crate::keywords::{Keyword, Keywords};
use crate::labels::{Milestone, milestones};
use crate::record_end::count_line_breaks;
use crate::scan::{HeaderEntry, Scan};
use crate::{Damage, DamageKind, MAX_FILE_BYTES, OpenError, Value, Values, text};
use std::ops::Range;

/// A file's text, and where each of its records lies.
pub struct Document {
    /// The source, less the labels that a large file is kept without.
    pub(crate) text: Vec<u8>,
    source_size: usize,
    pub(crate) milestones: Vec<Milestone>,
    pub(crate) records: Vec<RecordSpan>,
    pub(crate) lengths: Lengths,
    pub(crate) keywords: Keywords,
    /// Some of its values are not UTF-8.
    pub(crate) has_code_page_text: bool,
    ids: IdIndex,
    header: Vec<HeaderEntry>,
    damage: Vec<Damage>,
    /// The text that flattening complex instances wrote over, with its offset.
    pub(crate) overwritten: Vec<(usize, Vec<u8>)>,
}

/// One record of a document, such as `#12=IFCWALL(…);`.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    /// The number after the `#`.
    pub id: u32,
    /// Its entity's name.
    pub keyword: Keyword,
    /// Its text, from just after the opening bracket, with the closing one.
    pub source: &'a [u8],
    /// Its position in the text, for [`Document::lines_at`].
    pub offset: u32,
}

impl<'a> Record<'a> {
    /// Its attributes, in order.
    #[inline]
    pub fn values(self) -> Values<'a> {
        Values::new(self.source)
    }

    /// The same as the `position`th of [`Self::values`]. It is the engine's most frequent call.
    #[inline]
    pub fn value(self, position: usize) -> Option<Value<'a>> {
        Value::at(self.source, position)
    }
}

impl Document {
    /// Indexes ISO 10303-21 text. [`crate::Package`] takes any other form.
    pub fn read(bytes: Vec<u8>) -> Result<Self, OpenError> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(OpenError::too_large());
        }
        Self::from_scan(Scan::default(), text::to_utf8(bytes)?)
    }

    /// Finishes a scan, now that its text is whole.
    pub(crate) fn from_scan(mut scan: Scan, mut text: Vec<u8>) -> Result<Self, OpenError> {
        scan.finish(&mut text)?;
        text.shrink_to_fit();
        let (ids, duplicates) = IdIndex::new(&scan.records)?;
        for &index in &duplicates {
            let span = scan.records[index as usize];
            scan.report(DamageKind::DuplicateId, Some(span.id), span.start as usize);
        }
        if !duplicates.is_empty() {
            for indices in &mut scan.keywords.records {
                indices.retain(|index| duplicates.binary_search(index).is_err());
            }
        }
        Ok(Self {
            source_size: scan.compaction.source_offset(text.len()),
            milestones: milestones(&scan.records),
            text,
            records: scan.records,
            lengths: scan.lengths,
            keywords: scan.keywords,
            has_code_page_text: scan.has_code_page_text,
            ids,
            header: scan.header,
            damage: scan.damage,
            overwritten: Vec::new(),
        })
    }

    /// The index of the record that has this id.
    #[inline]
    pub fn find(&self, id: u32) -> Option<RecordIndex> {
        self.ids.find(id)
    }

    /// The record at `index`, which must come from this document.
    #[inline]
    pub fn record(&self, index: RecordIndex) -> Record<'_> {
        let span = &self.records[index as usize];
        Record {
            id: span.id,
            keyword: span.keyword,
            source: &self.text[self.lengths.values_of(span)],
            offset: span.start,
        }
    }

    /// Every record in the file's order, less those with a duplicate id.
    pub fn indices(&self) -> impl Iterator<Item = RecordIndex> {
        self.records
            .iter()
            .zip(0..)
            .filter(|(span, index)| self.find(span.id) == Some(*index))
            .map(|(_, index)| index)
    }

    /// The number of records, which is one more than the highest [`RecordIndex`].
    pub fn record_count(&self) -> usize {
        self.records.len()
    }

    /// A slice of the text as it was before complex instances were flattened.
    pub(crate) fn text_as_scanned(&self, offset: usize, max_length: usize) -> Vec<u8> {
        let rest = self.text.get(offset..).unwrap_or_default();
        let mut slice = rest[..max_length.min(rest.len())].to_vec();
        for (start, original) in &self.overwritten {
            let from = offset.max(*start);
            let to = (offset + slice.len()).min(start + original.len());
            if from < to {
                slice[from - offset..to - offset]
                    .copy_from_slice(&original[from - start..to - start]);
            }
        }
        slice
    }

    /// The length of the source that [`Self::read_source`] gives.
    pub fn byte_count(&self) -> usize {
        self.source_size
    }

    /// Each entity name, in upper case, with its records in the file's order.
    pub fn keywords(&self) -> impl Iterator<Item = (&str, &[RecordIndex])> {
        self.keywords
            .names
            .iter()
            .zip(&self.keywords.records)
            .map(|(name, records)| (&**name, &records[..]))
    }

    /// A keyword's text, in upper case.
    pub fn keyword_name(&self, keyword: Keyword) -> &str {
        &self.keywords.names[keyword.index()]
    }

    /// The values of a header entry, such as `FILE_SCHEMA`.
    pub fn header(&self, name: &str) -> Option<Values<'_>> {
        let entry = self.header.iter().find(|entry| entry.name == name)?;
        Some(Values::new(&self.text[entry.values.clone()]))
    }

    /// The parts of the text that were skipped.
    pub fn damage(&self) -> &[Damage] {
        &self.damage
    }

    /// Adds the damage of the original from which this text was converted.
    pub fn add_damage(&mut self, damage: Option<Damage>) {
        self.damage.extend(damage);
    }

    /// The line of each offset, counted from 1. One call passes over the text once, so ask for many together.
    pub fn lines_at(&self, offsets: &[u32]) -> Vec<u32> {
        let mut order: Vec<(u32, u32)> = offsets.iter().copied().zip(0..).collect();
        order.sort_unstable();
        let mut lines = vec![0; offsets.len()];
        let mut line = 1;
        let mut from = 0;
        for (offset, index) in order {
            let to = self.text.len().min(offset as usize);
            line += count_line_breaks(&self.text[from..to]) as u32;
            lines[index as usize] = line;
            from = to;
        }
        lines
    }

    /// Where the values of the header's entries and of the records lie in the text, in order. An
    /// entry that has strayed among the records is left out.
    pub(crate) fn value_spans(&self) -> impl Iterator<Item = Range<usize>> {
        let first_record = self.records.first().map_or(u32::MAX, |span| span.start);
        let header = self
            .header
            .iter()
            .map(|entry| entry.values.clone())
            .filter(move |values| values.start < first_record as usize);
        let records = self.records.iter();
        header.chain(records.map(|span| self.lengths.values_of(span)))
    }
}

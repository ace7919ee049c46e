use crate::index::IdIndex;
use crate::record_end::count_line_breaks;
use crate::scan::{Keywords, Scan};
use crate::{Damage, DamageKind, MAX_FILE_BYTES, OpenError, Value, Values, encoding};

/// A file's text, and where each of its records lies.
pub struct Document {
    pub(crate) text: Vec<u8>,
    pub(crate) records: Vec<Slot>,
    pub(crate) keywords: Keywords,
    ids: IdIndex,
    header: Vec<(String, u32, u32)>,
    damage: Vec<Damage>,
}

/// One of the distinct entity names in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keyword(pub(crate) u16);

/// A record's place in the file's order.
pub type RecordIndex = u32;

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    pub id: u32,
    /// Just after the opening bracket.
    pub start: u32,
    /// At the semicolon.
    pub end: u32,
    pub keyword: Keyword,
}

#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub id: u32,
    pub keyword: Keyword,
    /// From just after the opening bracket, with the closing one.
    pub source: &'a [u8],
    /// For [`Document::lines_at`].
    pub offset: u32,
}

impl Keyword {
    pub(crate) const COMPLEX: Self = Self(0);

    /// Counts from 0, in the order of [`Document::keywords`].
    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl<'a> Record<'a> {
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
            return Err(OpenError::TooLarge);
        }
        let mut text = encoding::to_single_bytes(bytes)?;
        let mut scan = Scan::run(&mut text)?;
        let (ids, duplicates) = IdIndex::new(&scan.records)?;
        for &place in &duplicates {
            let slot = scan.records[place as usize];
            scan.report(DamageKind::DuplicateId, Some(slot.id), slot.start as usize);
        }
        if !duplicates.is_empty() {
            scan.keywords
                .records
                .iter_mut()
                .for_each(|list| list.retain(|place| duplicates.binary_search(place).is_err()));
        }
        let Scan {
            records,
            keywords,
            header,
            damage,
            ..
        } = scan;
        Ok(Self {
            text,
            records,
            keywords,
            ids,
            header,
            damage,
        })
    }

    #[inline]
    pub fn find(&self, id: u32) -> Option<RecordIndex> {
        self.ids.find(id)
    }

    /// `index` must come from this document.
    #[inline]
    pub fn record(&self, index: RecordIndex) -> Record<'_> {
        let Slot {
            id,
            start,
            end,
            keyword,
        } = self.records[index as usize];
        Record {
            id,
            keyword,
            source: &self.text[start as usize..end as usize],
            offset: start,
        }
    }

    /// Every record in the file's order, less those with a duplicate id.
    pub fn indices(&self) -> impl Iterator<Item = RecordIndex> {
        self.records
            .iter()
            .zip(0..)
            .filter(|(slot, index)| self.find(slot.id) == Some(*index))
            .map(|(_, index)| index)
    }

    /// One more than the highest [`RecordIndex`].
    pub fn record_count(&self) -> usize {
        self.records.len()
    }

    pub fn byte_count(&self) -> usize {
        self.text.len()
    }

    /// Each entity name, in upper case, with its records in the file's order.
    pub fn keywords(&self) -> impl Iterator<Item = (&str, &[RecordIndex])> {
        self.keywords
            .names
            .iter()
            .zip(&self.keywords.records)
            .map(|(name, records)| (&**name, &records[..]))
    }

    pub fn keyword_name(&self, keyword: Keyword) -> &str {
        &self.keywords.names[keyword.index()]
    }

    /// The values of a header entry, such as `FILE_SCHEMA`.
    pub fn header(&self, name: &str) -> Option<Values<'_>> {
        let &(_, start, end) = self.header.iter().find(|entry| entry.0 == name)?;
        Some(Values::new(&self.text[start as usize..end as usize]))
    }

    pub fn damage(&self) -> &[Damage] {
        &self.damage
    }

    /// For text that was converted from a damaged original.
    pub fn add_damage(&mut self, damage: Option<Damage>) {
        self.damage.extend(damage);
    }

    /// The line of each offset, counted from 1. One call passes over the text once, so ask for many together.
    pub fn lines_at(&self, offsets: &[u32]) -> Vec<u32> {
        let mut order: Vec<(u32, u32)> = offsets.iter().copied().zip(0..).collect();
        order.sort_unstable();
        let mut lines = vec![0; offsets.len()];
        let (mut line, mut from) = (1, 0);
        for (offset, place) in order {
            let to = self.text.len().min(offset as usize);
            line += count_line_breaks(&self.text[from..to]) as u32;
            lines[place as usize] = line;
            from = to;
        }
        lines
    }
}

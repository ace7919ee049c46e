//! The one pass over the text.

use crate::document::{Keyword, Slot};
use crate::record_end::{self, End, Tidier};
use crate::value::unsigned;
use crate::{Damage, DamageKind, OpenError};
use rustc_hash::FxHashMap;

const MAX_LISTED_DAMAGE: usize = 10_000;

#[derive(Default)]
pub(crate) struct Scan {
    pub records: Vec<Slot>,
    pub keywords: Keywords,
    /// The name and the values' span of each header entry.
    pub header: Vec<(String, u32, u32)>,
    pub damage: Vec<Damage>,
    tidier: Tidier,
    closed: bool,
}

/// The distinct entity names of a file, in upper case, each with its records.
pub(crate) struct Keywords {
    pub names: Vec<Box<str>>,
    pub records: Vec<Vec<u32>>,
    by_name: FxHashMap<Box<str>, Keyword>,
    /// Names as the file spells them. It spares nearly every record the upper-casing and the full look-up.
    spellings: Vec<(Box<[u8]>, Keyword)>,
    /// An open hash table: one more than a place in `spellings`, or 0.
    table: Box<[u16; TABLE]>,
}

const TABLE: usize = 4096;

impl Default for Keywords {
    fn default() -> Self {
        // A complex instance has the empty name.
        let by_name = FxHashMap::from_iter([("".into(), Keyword::COMPLEX)]);
        Self {
            names: vec!["".into()],
            records: vec![Vec::new()],
            by_name,
            spellings: Vec::new(),
            table: Box::new([0; TABLE]),
        }
    }
}

impl Keywords {
    /// The keyword, or else the free place in the table where it would be.
    #[inline]
    fn find_spelt(&self, name: &[u8]) -> Result<Keyword, usize> {
        let word = |bytes: Option<&[u8; 4]>| bytes.map_or(0, |&bytes| u32::from_le_bytes(bytes));
        let mix =
            word(name.last_chunk()) ^ word(name[name.len() / 2..].first_chunk()).rotate_left(13);
        let mut place = (mix
            .wrapping_add(name.len() as u32)
            .wrapping_mul(0x9e37_79b1)
            >> 20) as usize;
        while let Some((known, keyword)) = self
            .spellings
            .get(usize::from(self.table[place % TABLE]).wrapping_sub(1))
        {
            let is_same = known.len() == name.len()
                && known.last_chunk::<8>() == name.last_chunk()
                && (name.len() >= 8 || **known == *name)
                && known
                    .as_chunks::<8>()
                    .0
                    .iter()
                    .zip(name.as_chunks().0)
                    .all(|(a, b)| a == b);
            if is_same {
                return Ok(*keyword);
            }
            place += 1;
        }
        Err(place % TABLE)
    }

    #[cold]
    pub fn intern(&mut self, name: &[u8]) -> Option<Keyword> {
        let upper = name
            .iter()
            .filter(|byte| byte.is_ascii_graphic())
            .map(|byte| char::from(byte.to_ascii_uppercase()));
        let upper: Box<str> = upper.collect();
        let keyword = match self.by_name.get(&upper) {
            Some(&keyword) => keyword,
            None => {
                let keyword = Keyword(u16::try_from(self.names.len()).ok()?);
                self.names.push(upper.clone());
                self.records.push(Vec::new());
                self.by_name.insert(upper, keyword);
                keyword
            }
        };
        if let (Err(place), true) = (self.find_spelt(name), self.spellings.len() < TABLE / 4) {
            self.spellings.push((name.into(), keyword));
            self.table[place] = self.spellings.len() as u16;
        }
        Some(keyword)
    }
}

impl Scan {
    pub fn run(text: &mut [u8]) -> Result<Self, OpenError> {
        let mut scan = Self::default();
        let mut at = 0;
        while at < text.len() {
            scan.make_room(at, text.len())?;
            at = scan.plain_records(text, at);
            at = scan.statement(text, at);
        }
        if !scan.closed
            && scan
                .damage
                .last()
                .is_none_or(|damage| damage.kind != DamageKind::CutShort)
        {
            scan.report(DamageKind::NoClosingLine, None, text.len());
        }
        Ok(scan)
    }

    pub fn report(&mut self, kind: DamageKind, id: Option<u32>, offset: usize) {
        let offset = offset as u32;
        match self.damage.len() {
            MAX_LISTED_DAMAGE => self.damage.push(Damage {
                kind: DamageKind::Unlisted,
                id: None,
                offset,
            }),
            count if count < MAX_LISTED_DAMAGE => self.damage.push(Damage { kind, id, offset }),
            _ => {}
        }
    }

    /// Grows the table to the size that the text so far suggests: wasm never gives memory back, so doubling is dear.
    fn make_room(&mut self, at: usize, length: usize) -> Result<(), OpenError> {
        if self.records.capacity() - self.records.len() <= Self::RUN {
            let bytes_each = if at < 1 << 16 {
                56
            } else {
                at / self.records.len().max(1)
            };
            let expected = (length - at) / bytes_each.max(8);
            self.records.try_reserve_exact(
                expected + expected / 16 + self.records.len() / 16 + 2 * Self::RUN,
            )?;
        }
        Ok(())
    }

    /// V8 optimises a wasm function only between calls, so the hot loop returns often.
    const RUN: usize = 256;

    #[inline(never)]
    fn plain_records(&mut self, text: &[u8], mut at: usize) -> usize {
        for _ in 0..Self::RUN {
            let Some(next) = self.plain_record(text, at) else {
                break;
            };
            at = next;
        }
        at
    }

    #[inline(always)]
    fn plain_record(&mut self, text: &[u8], mut at: usize) -> Option<usize> {
        while *text.get(at)? <= b' ' {
            at += 1;
        }
        let (id, digits) = unsigned(text[at..].strip_prefix(b"#")?)?;
        at += 1 + digits;
        at += match text[at..] {
            [b'=', b' ', ..] => 2,
            [b'=', ..] => 1,
            [b' ', b'=', b' ', ..] => 3,
            _ => return None,
        };
        let name = &text[at..at + record_end::bracket(text.get(at..)?)?];
        let keyword = self.keywords.find_spelt(name.trim_ascii_end()).ok()?;
        let start = at + name.len() + 1;
        let end = record_end::plain(text, start)?;
        self.push(Slot {
            id,
            start: start as u32,
            end: end as u32,
            keyword,
        });
        Some(end + 1)
    }

    #[inline(always)]
    fn push(&mut self, slot: Slot) {
        self.keywords.records[slot.keyword.index()].push(self.records.len() as u32);
        self.records.push(slot);
    }

    /// Reads any one statement, and gives the place after it.
    #[inline(never)]
    fn statement(&mut self, text: &mut [u8], at: usize) -> usize {
        let at = self.skip_blank(text, at);
        match text.get(at) {
            None => at,
            Some(b'#') => self.record(text, at),
            Some(_) => self.structure(text, at),
        }
    }

    fn record(&mut self, text: &mut [u8], first: usize) -> usize {
        let (id, length) = broken_id(&text[first + 1..]);
        let equals = self.skip_blank(text, first + 1 + length);
        let name_start = self.skip_blank(text, (equals + 1).min(text.len()));
        let name_end = name_start + name_length(&text[name_start..]);
        let bracket = self.skip_blank(text, name_end);
        if text.get(equals) != Some(&b'=') || text.get(bracket) != Some(&b'(') {
            self.report(
                if bracket == text.len() {
                    DamageKind::CutShort
                } else {
                    DamageKind::Malformed
                },
                id,
                first,
            );
            return record_end::next_record(text, first + 1);
        }
        let name = &text[name_start..name_end];
        let keyword = self
            .keywords
            .find_spelt(name)
            .ok()
            .or_else(|| self.keywords.intern(name));
        let (span, next) = self.values(text, bracket + 1, id);
        match (span, id, keyword) {
            (Some((start, end)), Some(id), Some(keyword)) => self.push(Slot {
                id,
                start,
                end,
                keyword,
            }),
            (Some(_), None, _) => self.report(DamageKind::IdTooLarge, None, first),
            (Some(_), _, None) => self.report(DamageKind::TooManyNames, id, first),
            (None, ..) => {}
        }
        next
    }

    fn values(
        &mut self,
        text: &mut [u8],
        start: usize,
        id: Option<u32>,
    ) -> (Option<(u32, u32)>, usize) {
        let plain = record_end::plain(text, start).map(|end| End::Whole {
            length: end - start,
            next: end + 1,
        });
        let (kind, next) = match plain.unwrap_or_else(|| self.tidier.tidy(text, start)) {
            End::Whole { length, next } => {
                return (Some((start as u32, (start + length) as u32)), next);
            }
            End::Malformed { next } => (DamageKind::Malformed, next),
            End::CutShort => (DamageKind::CutShort, text.len()),
        };
        self.report(kind, id, start);
        (None, next)
    }

    /// A section's keyword, a header entry, or stray text.
    fn structure(&mut self, text: &mut [u8], first: usize) -> usize {
        let name_end = first + name_length(&text[first..]);
        let name = String::from_utf8_lossy(text[first..name_end].trim_ascii()).to_ascii_uppercase();
        let after = self.skip_blank(text, name_end);
        self.closed |= name == "END-ISO-10303-21";
        match text.get(after) {
            Some(b';') => after + 1,
            Some(b'(') if name.starts_with("FILE_") || name == "DATA" => {
                let (span, next) = self.values(text, after + 1, None);
                self.header
                    .extend(span.map(|(start, end)| (name, start, end)));
                // A damaged entry ends with its line, so that FILE_SCHEMA after it is still read.
                if span.is_some() {
                    next
                } else {
                    next.min(line_end(text, after))
                }
            }
            _ if self.records.is_empty() || self.closed => line_end(text, first),
            _ => {
                self.report(DamageKind::Malformed, None, first);
                let next = record_end::next_record(text, first);
                self.closed |=
                    memchr::memmem::find(&text[first..next], b"END-ISO-10303-21").is_some();
                next
            }
        }
    }

    fn skip_blank(&mut self, text: &[u8], mut at: usize) -> usize {
        loop {
            at = match text[at..] {
                [0..=b' ', ..] => at + 1,
                // No part of the standard, but people who edit a file by hand write them.
                [b'/', b'/', ..] => memchr::memchr2(b'\r', b'\n', &text[at..])
                    .map_or(text.len(), |length| at + length),
                [b'/', b'*', ..] => self
                    .tidier
                    .comment_end(text, at)
                    .unwrap_or_else(|| line_end(text, at)),
                _ => return at,
            }
        }
    }
}

/// An id that may be broken over lines, and the length of its text.
fn broken_id(text: &[u8]) -> (Option<u32>, usize) {
    let written = &text[..text
        .iter()
        .take_while(|byte| matches!(byte, b'0'..=b'9' | b'\r' | b'\n'))
        .count()];
    let mut digits = written
        .iter()
        .filter_map(|&byte| char::from(byte).to_digit(10));
    let id = digits.next().and_then(|first| {
        digits.try_fold(first, |id, digit| id.checked_mul(10)?.checked_add(digit))
    });
    (id, written.len())
}

/// A name may be broken over lines, like anything else.
fn name_length(text: &[u8]) -> usize {
    text.iter()
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"_-!\r\n".contains(byte))
        .count()
}

fn line_end(text: &[u8], from: usize) -> usize {
    memchr::memchr3(b'\r', b'\n', b';', &text[from..]).map_or(text.len(), |place| from + place + 1)
}

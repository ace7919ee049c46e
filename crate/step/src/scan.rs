//! The one pass over the text.

use crate::index::{Lengths, RecordSpan};
use crate::keywords::Keywords;
use crate::labels::Compaction;
use crate::record_end::{self, End, Tidier};
use crate::value::unsigned;
use crate::{Damage, DamageKind, Keyword, OpenError, arrival};
use std::ops::Range;

const MAX_LISTED_DAMAGE: usize = 10_000;

/// V8 optimises a wasm function only between calls, so the hot loop returns after this many records.
const RECORDS_PER_CALL: usize = 256;

/// The size of a record is taken to be this, until [`BYTES_TO_LEARN_FROM`] have been scanned.
const TYPICAL_RECORD_BYTES: usize = 56;
const BYTES_TO_LEARN_FROM: usize = 1 << 16;
/// `#1=A();` and a line break.
const SHORTEST_RECORD_BYTES: usize = 8;

/// An entry of the header, such as `FILE_SCHEMA`.
pub(crate) struct HeaderEntry {
    pub name: String,
    pub values: Range<usize>,
}

#[derive(Default)]
pub(crate) struct Scan {
    pub records: Vec<RecordSpan>,
    pub lengths: Lengths,
    pub keywords: Keywords,
    pub header: Vec<HeaderEntry>,
    pub damage: Vec<Damage>,
    /// Some record or header entry has bytes that are not UTF-8.
    pub has_code_page_text: bool,
    pub compaction: Compaction,
    /// Where the scan goes on when more text has arrived.
    scanned: usize,
    tidier: Tidier,
    has_closing_line: bool,
}

impl Scan {
    /// Scans what is certain of an unfinished text, and gives the length of the rest.
    pub fn advance(
        &mut self,
        text: &mut Vec<u8>,
        expected_size: usize,
    ) -> Result<usize, OpenError> {
        let mut at = self.scanned;
        let last_record = arrival::last_record(text, at);
        loop {
            self.make_room(at, expected_size)?;
            at = self.plain_records(text, at);
            let Some(end) = arrival::sound_statement_end(&text[..last_record], at) else {
                break;
            };
            at = self.statement(text, at);
            // It was damaged after all. To go on might search the same text again and again.
            if at <= end {
                break;
            }
        }
        self.scanned = self.compaction.final_offset(at);
        self.compaction.close_gap(text);
        Ok(text.len() - self.scanned)
    }

    /// Scans the rest of a whole text.
    pub fn finish(&mut self, text: &mut Vec<u8>) -> Result<(), OpenError> {
        let size = self.compaction.source_offset(text.len());
        let mut at = self.scanned;
        while at < text.len() {
            self.make_room(at, size)?;
            at = self.plain_records(text, at);
            at = self.statement(text, at);
        }
        self.compaction.close_gap(text);
        let last_damage = self.damage.last().map(|damage| damage.kind);
        if !self.has_closing_line && last_damage != Some(DamageKind::CutShort) {
            self.report(DamageKind::NoClosingLine, None, text.len());
        }
        Ok(())
    }

    pub fn report(&mut self, kind: DamageKind, id: Option<u32>, offset: usize) {
        let offset = self.compaction.final_offset(offset) as u32;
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

    /// Grows the table to the size that the text so far suggests. Doubling it would be dear, since
    /// wasm never gives memory back.
    fn make_room(&mut self, at: usize, source_size: usize) -> Result<(), OpenError> {
        if self.records.capacity() - self.records.len() > RECORDS_PER_CALL {
            return Ok(());
        }
        let at = self.compaction.source_offset(at);
        let record_bytes = if at < BYTES_TO_LEARN_FROM {
            TYPICAL_RECORD_BYTES
        } else {
            at / self.records.len().max(1)
        };
        let expected = (source_size - at) / record_bytes.max(SHORTEST_RECORD_BYTES);
        let spare = (expected + self.records.len()) / 16 + 2 * RECORDS_PER_CALL;
        Ok(self.records.try_reserve_exact(expected + spare)?)
    }

    /// Reads records of the usual form, and gives the offset of the first that it did not read.
    fn plain_records(&mut self, text: &mut [u8], mut at: usize) -> usize {
        for _ in 0..RECORDS_PER_CALL {
            let Some(next) = self.plain_record(text, at) else {
                break;
            };
            at = next;
        }
        at
    }

    #[inline(always)]
    fn plain_record(&mut self, text: &mut [u8], mut at: usize) -> Option<usize> {
        while *text.get(at)? <= b' ' {
            at += 1;
        }
        let first = at;
        let (id, digits) = unsigned(text[at..].strip_prefix(b"#")?)?;
        at += 1 + digits;
        at += match text[at..] {
            [b'=', b' ', ..] => 2,
            [b'=', ..] => 1,
            [b' ', b'=', b' ', ..] => 3,
            _ => return None,
        };
        let name = &text[at..at + record_end::bracket(text.get(at..)?)?];
        let keyword = self.keywords.find_spelling(name.trim_ascii_end()).ok()?;
        let start = at + name.len() + 1;
        let stop = record_end::plain(text, start)?;
        let end = stop.offset();
        if !stop.is_after_ascii {
            self.note_encoding(&text[start..end]);
        }
        self.push(text, id, keyword, first, start..end);
        Some(end + 1)
    }

    /// Adds the record whose `#` is at `first`.
    #[inline(always)]
    fn push(
        &mut self,
        text: &mut [u8],
        id: u32,
        keyword: Keyword,
        first: usize,
        values: Range<usize>,
    ) {
        let dropped_bytes = self.compaction.offer(text, first..values.start, keyword);
        self.keywords.records[keyword.index()].push(self.records.len() as u32);
        let start = self.compaction.final_offset(values.start) as u32;
        self.records.push(RecordSpan {
            id,
            start,
            short_length: self.lengths.note(start, values.len()),
            keyword,
            dropped_bytes,
        });
    }

    fn note_encoding(&mut self, values: &[u8]) {
        self.has_code_page_text = self.has_code_page_text || str::from_utf8(values).is_err();
    }

    /// Reads any one statement, and gives the offset after it.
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
            let kind = if bracket == text.len() {
                DamageKind::CutShort
            } else {
                DamageKind::Malformed
            };
            self.report(kind, id, first);
            return record_end::next_record(text, first + 1);
        }
        let name = &text[name_start..name_end];
        let keyword = self
            .keywords
            .find_spelling(name)
            .ok()
            .or_else(|| self.keywords.intern(name));
        let (values, next) = self.values(text, bracket + 1, id);
        match (values, id, keyword) {
            (Some(values), Some(id), Some(keyword)) => self.push(text, id, keyword, first, values),
            (Some(_), None, _) => self.report(DamageKind::IdTooLarge, None, first),
            (Some(_), _, None) => self.report(DamageKind::TooManyNames, id, first),
            (None, ..) => {}
        }
        next
    }

    /// Gives the span of the values that begin at `start`, unless they are damaged, and the offset
    /// at which the scan goes on.
    fn values(
        &mut self,
        text: &mut [u8],
        start: usize,
        id: Option<u32>,
    ) -> (Option<Range<usize>>, usize) {
        let plain = record_end::plain(text, start).map(|stop| End::Whole {
            length: stop.offset() - start,
            next: stop.offset() + 1,
        });
        let (kind, next) = match plain.unwrap_or_else(|| self.tidier.tidy(text, start)) {
            End::Whole { length, next } => {
                let values = start..start + length;
                self.note_encoding(&text[values.clone()]);
                return (Some(values), next);
            }
            End::Malformed { next } => (DamageKind::Malformed, next),
            End::CutShort => (DamageKind::CutShort, text.len()),
        };
        self.report(kind, id, start);
        (None, next)
    }

    /// Reads a section's keyword, a header entry, or stray text.
    fn structure(&mut self, text: &mut [u8], first: usize) -> usize {
        let name_end = first + name_length(&text[first..]);
        let name = String::from_utf8_lossy(text[first..name_end].trim_ascii()).to_ascii_uppercase();
        let after = self.skip_blank(text, name_end);
        self.has_closing_line |= name == "END-ISO-10303-21";
        match text.get(after) {
            Some(b';') => after + 1,
            Some(b'(') if name.starts_with("FILE_") || name == "DATA" => {
                let (values, next) = self.values(text, after + 1, None);
                let Some(values) = values else {
                    // A damaged entry ends with its line, so that FILE_SCHEMA after it is still read.
                    return next.min(line_end(text, after));
                };
                let start = self.compaction.final_offset(values.start);
                let values = start..start + values.len();
                self.header.push(HeaderEntry { name, values });
                next
            }
            _ if self.records.is_empty() || self.has_closing_line => line_end(text, first),
            _ => {
                self.report(DamageKind::Malformed, None, first);
                let next = record_end::next_record(text, first);
                self.has_closing_line |=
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
    let length = text
        .iter()
        .take_while(|byte| matches!(byte, b'0'..=b'9' | b'\r' | b'\n'))
        .count();
    let mut digits = text[..length]
        .iter()
        .filter_map(|&byte| char::from(byte).to_digit(10));
    let id = digits.next().and_then(|first| {
        digits.try_fold(first, |id, digit| id.checked_mul(10)?.checked_add(digit))
    });
    (id, length)
}

/// A name may be broken over lines, like anything else.
fn name_length(text: &[u8]) -> usize {
    text.iter()
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"_-!\r\n".contains(byte))
        .count()
}

fn line_end(text: &[u8], from: usize) -> usize {
    memchr::memchr3(b'\r', b'\n', b';', &text[from..])
        .map_or(text.len(), |length| from + length + 1)
}

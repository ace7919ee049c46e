//! Turns the strings of a document from a code page into UTF-8.
//!
//! The standard allows only ASCII and escapes, but many exporters write their system's code page.
//! No byte of such a character looks like a quote, so the scan finds the strings all the same. The
//! second byte may look like a backslash, so a string is decoded before its escapes are.

use crate::{CodePage, Document, MAX_FILE_BYTES, OpenError, string};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Far more than a guess needs.
const MAX_SAMPLE_BYTES: usize = 64 * 1024;

/// The distinct texts of a file that are not UTF-8, a line each.
#[derive(Default)]
pub(crate) struct Sample {
    bytes: Vec<u8>,
}

impl Sample {
    pub fn extend<'a>(&mut self, texts: impl Iterator<Item = &'a [u8]>) {
        let mut seen = FxHashSet::default();
        for text in texts {
            if str::from_utf8(text).is_ok() || !seen.insert(text) {
                continue;
            }
            self.bytes.extend(&text[..text.len().min(MAX_SAMPLE_BYTES)]);
            self.bytes.push(b'\n');
            if self.bytes.len() >= MAX_SAMPLE_BYTES {
                break;
            }
        }
    }

    pub fn into_bytes(self) -> Option<Vec<u8>> {
        if self.bytes.is_empty() {
            None
        } else {
            Some(self.bytes)
        }
    }
}

/// Where the content of each string with bytes above ASCII lies in the document's text.
pub(crate) fn raw_strings(document: &Document) -> impl Iterator<Item = Range<usize>> {
    let text = &document.text;
    document
        .value_spans()
        .filter(|values| !text[values.clone()].is_ascii())
        .flat_map(|values| strings_in(text, values))
        .filter(|content| !text[content.clone()].is_ascii())
}

fn strings_in(text: &[u8], values: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let mut at = values.start;
    std::iter::from_fn(move || {
        let start = at + memchr::memchr(b'\'', text.get(at..values.end)?)? + 1;
        let end = start + string::content_length(&text[start..values.end]);
        at = end + 1;
        Some(start..end)
    })
}

/// The same document with its strings in UTF-8. Its lines keep their numbers.
pub(crate) fn recode(document: Document, code_page: &CodePage) -> Result<Document, OpenError> {
    let mut strings = Vec::new();
    for span in raw_strings(&document) {
        if !is_utf8_all_the_same(&document.text[span.clone()], code_page) {
            strings.try_reserve(1)?;
            strings.push(span);
        }
    }
    if strings.is_empty() {
        return Ok(document);
    }
    let old = &document.text;
    let contents = || strings.iter().map(|span| &old[span.clone()]);
    let backslashes_are_doubled = doubles_backslashes(contents(), code_page);

    // A byte of a code page takes at most three in UTF-8.
    let growth: usize = contents().map(|content| 2 * content.len()).sum();
    let mut text = Vec::new();
    text.try_reserve_exact(MAX_FILE_BYTES.min(document.byte_count().saturating_add(growth)))?;
    let mut size = document.byte_count();
    let mut copied = 0;
    for span in &strings {
        let content = &old[span.clone()];
        let decoded = if backslashes_are_doubled {
            code_page.decode(&without_doubled_backslashes(content, code_page))
        } else {
            code_page.decode(content)
        };
        size = size - content.len() + decoded.len();
        if size > MAX_FILE_BYTES {
            return Err(OpenError::too_large());
        }
        document.append_with_labels(&old[copied..span.start], copied, &mut text);
        text.extend_from_slice(decoded.as_bytes());
        copied = span.end;
    }
    document.append_with_labels(&old[copied..], copied, &mut text);
    drop(document);
    Document::read(text)
}

/// Whether a string is UTF-8 although the file is in a code page, as happens when several programs
/// have written to it.
fn is_utf8_all_the_same(content: &[u8], code_page: &CodePage) -> bool {
    let Ok(text) = str::from_utf8(content) else {
        return false;
    };
    // One double-byte character in seven is also valid UTF-8, so that alone proves little. A run of
    // them hardly ever reads as UTF-8's characters of three bytes.
    let long_characters = text.chars().filter(|character| character.len_utf8() >= 3);
    !code_page.is_double_byte() || long_characters.count() >= 2
}

/// The index after each double-byte character whose second byte looks like a backslash.
fn after_false_backslashes(content: &[u8], code_page: &CodePage) -> Vec<usize> {
    let mut indices = Vec::new();
    let mut at = 0;
    while at < content.len() {
        if code_page.is_lead_byte(content[at]) {
            at += 1;
            if content.get(at) == Some(&b'\\') {
                indices.push(at + 1);
            }
        }
        at += 1;
    }
    indices
}

/// Whether the exporter escaped byte by byte, and so doubled the bytes that only look like a
/// backslash. Then each of them is followed by a backslash that is part of no escape.
fn doubles_backslashes<'a>(
    mut contents: impl Iterator<Item = &'a [u8]>,
    code_page: &CodePage,
) -> bool {
    contents.all(|content| {
        let indices = after_false_backslashes(content, code_page);
        indices
            .iter()
            .all(|&at| starts_with_spare_backslash(&content[at..]))
    })
}

fn starts_with_spare_backslash(rest: &[u8]) -> bool {
    let backslashes = rest.iter().take_while(|&&byte| byte == b'\\').count();
    let escape_follows = matches!(
        rest[backslashes..],
        [b'X' | b'S', b'\\', ..] | [b'X' | b'P', _, b'\\', ..]
    );
    // Backslashes that are text come in pairs, and an escape starts with one more.
    backslashes > 0 && (backslashes - usize::from(escape_follows)) % 2 == 1
}

fn without_doubled_backslashes(content: &[u8], code_page: &CodePage) -> Vec<u8> {
    let mut kept = Vec::with_capacity(content.len());
    let mut copied = 0;
    for spare in after_false_backslashes(content, code_page) {
        kept.extend_from_slice(&content[copied..spare]);
        copied = spare + 1;
    }
    kept.extend_from_slice(&content[copied..]);
    kept
}

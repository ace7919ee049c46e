//! The escapes of ISO 10303-21 strings.

use crate::text::{iso_8859, windows_1252};
use std::borrow::Cow;
use wide::u8x16;

/// The length of the string's content, given the text after its opening quote.
///
/// A quote closes a string only where a value may end, since some exporters do not double their apostrophes.
pub(crate) fn content_length(text: &[u8]) -> usize {
    let mut at = 0;
    while let Some(found) = text.get(at..).and_then(next_quote) {
        at += found + 1;
        match &text[at..] {
            [b',' | b')', ..] => return at - 1,
            [b'\'', ..] if !text[..at].ends_with(b"\\S\\'") || !ends_value(&text[at + 1..]) => {
                at += 1
            }
            rest if ends_value(rest) => return at - 1,
            _ => {}
        }
    }
    text.len()
}

/// Strings are short, so setting up a general search would cost more than this does.
#[inline]
fn next_quote(text: &[u8]) -> Option<usize> {
    let mut at = 0;
    while let Some(&block) = text[at..].first_chunk() {
        let found = u8x16::from_array(block)
            .simd_eq(u8x16::splat(b'\''))
            .to_bitmask();
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize);
        }
        at += 16;
    }
    text[at..]
        .iter()
        .position(|&byte| byte == b'\'')
        .map(|index| at + index)
}

fn ends_value(text: &[u8]) -> bool {
    matches!(text.trim_ascii_start(), [b',' | b')', ..])
}

/// Raw bytes are UTF-8 if they can be, and Windows-1252 otherwise.
pub(crate) fn decode(content: &[u8]) -> Cow<'_, str> {
    let text = match str::from_utf8(content) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => content.iter().map(|&byte| windows_1252(byte)).collect(),
    };
    if content.iter().any(|byte| matches!(byte, b'\\' | b'\'')) {
        unescape(&text).into()
    } else {
        text
    }
}

fn unescape(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    let mut page = b'A';
    while let Some(character) = rest.chars().next() {
        let length = directive(rest.as_bytes(), &mut page, &mut text).unwrap_or_else(|| {
            text.push(character);
            character.len_utf8()
        });
        rest = &rest[length..];
    }
    text
}

/// Decodes the escape that `rest` starts with, if it is a well-formed one, and gives its length.
fn directive(rest: &[u8], page: &mut u8, text: &mut String) -> Option<usize> {
    let (character, length) = match *rest {
        [b'\'', b'\'', ..] => ('\'', 2),
        [b'\\', b'\\', ..] => ('\\', 2),
        [b'\\', b'S', b'\\', b'\'', b'\'', ..] => (iso_8859(*page, b'\'' + 128), 5),
        [b'\\', b'S', b'\\', low @ b' '..=b'~', ..] => (iso_8859(*page, low + 128), 4),
        [b'\\', b'X', b'\\', high, low, ..] => (windows_1252(hexadecimal(&[high, low])? as u8), 5),
        [b'\\', b'P', letter @ b'A'..=b'I', b'\\', ..] => {
            *page = letter;
            return Some(4);
        }
        [b'\\', b'X', width @ (b'2' | b'4'), b'\\', ..] => {
            return wide_run(&rest[4..], width, text);
        }
        _ => return None,
    };
    text.push(character);
    Some(length)
}

fn wide_run(rest: &[u8], width: u8, text: &mut String) -> Option<usize> {
    let (digits, after) = rest.split_at(
        rest.iter()
            .take_while(|byte| byte.is_ascii_hexdigit())
            .count(),
    );
    let per_unit = if width == b'2' { 4 } else { 8 };
    if !after.starts_with(b"\\X0\\") || digits.len() % per_unit != 0 {
        return None;
    }
    let units = digits.chunks(per_unit).filter_map(hexadecimal);
    if width == b'2' {
        let characters = char::decode_utf16(units.map(|unit| unit as u16));
        text.extend(characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)));
    } else {
        text.extend(units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)));
    }
    Some(digits.len() + 8)
}

fn hexadecimal(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |value, &digit| {
        Some(value << 4 | char::from(digit).to_digit(16)?)
    })
}

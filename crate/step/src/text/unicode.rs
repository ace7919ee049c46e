//! UTF-16, UTF-32 and byte-order marks.

use crate::{MAX_FILE_BYTES, OpenError};

const UTF8_MARK: &[u8; 3] = b"\xef\xbb\xbf";

/// A form of Unicode whose units are wider than a byte, with the way to read one unit.
enum WideForm {
    Utf16(fn([u8; 2]) -> u16),
    Utf32(fn([u8; 4]) -> u32),
}

/// Tells the form by its byte-order mark, or else by the zeros in the first ASCII character.
fn wide_form(bytes: &[u8]) -> Option<WideForm> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => {
            Some(WideForm::Utf32(u32::from_le_bytes))
        }
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => {
            Some(WideForm::Utf32(u32::from_be_bytes))
        }
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => Some(WideForm::Utf16(u16::from_le_bytes)),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => Some(WideForm::Utf16(u16::from_be_bytes)),
        _ => None,
    }
}

/// Whether the first bytes show that the text is Unicode, so that no code page applies to it.
pub(crate) fn is_marked_as_unicode(bytes: &[u8]) -> bool {
    bytes.starts_with(UTF8_MARK) || wide_form(bytes).is_some()
}

/// Turns UTF-16 and UTF-32 into UTF-8, and blanks byte-order marks. Other text stays as it is.
pub(crate) fn to_utf8(mut bytes: Vec<u8>) -> Result<Vec<u8>, OpenError> {
    match wide_form(&bytes) {
        Some(WideForm::Utf16(read)) => {
            let units = bytes.as_chunks().0.iter().map(|&unit| read(unit));
            collect(char::decode_utf16(units).map(Result::ok), bytes.len() / 2)
        }
        Some(WideForm::Utf32(read)) => {
            let units = bytes.as_chunks().0.iter().map(|&unit| read(unit));
            collect(units.map(char::from_u32), bytes.len() / 4)
        }
        None => {
            let triples = bytes.as_chunks_mut().0.iter_mut();
            for mark in triples.take_while(|triple| *triple == UTF8_MARK) {
                mark.fill(b' ');
            }
            Ok(bytes)
        }
    }
}

fn collect(
    characters: impl Iterator<Item = Option<char>>,
    unit_count: usize,
) -> Result<Vec<u8>, OpenError> {
    let mut text = String::new();
    // Nearly all of a model is ASCII.
    text.try_reserve_exact(unit_count + unit_count / 64)?;
    let characters = characters
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .skip_while(|&character| character == '\u{feff}');
    for character in characters {
        text.try_reserve(character.len_utf8())?;
        text.push(character);
    }
    if text.len() > MAX_FILE_BYTES {
        return Err(OpenError::too_large());
    }
    Ok(text.into_bytes())
}

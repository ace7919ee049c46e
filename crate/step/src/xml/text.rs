//! The encodings and escapes of XML text.

use crate::encoding::{self, iso_8859, windows_1252};
use crate::{MAX_FILE_BYTES, OpenError};
use std::borrow::Cow;

/// Unicode in any form; else the declared part of ISO 8859; else Windows-1252.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String, OpenError> {
    let bytes = match String::from_utf8(encoding::to_single_bytes(bytes)?) {
        Ok(text) => return Ok(text),
        Err(error) if error.utf8_error().error_len().is_none() => {
            return Ok(String::from_utf8_lossy(error.as_bytes()).into());
        }
        Err(error) => error.into_bytes(),
    };
    let head = bytes[..bytes.len().min(100)].to_ascii_uppercase();
    let part = memchr::memmem::find(&head, b"8859-").and_then(|at| match head[at + 5..] {
        [digit @ b'2'..=b'9', ..] => Some(digit - b'1' + b'A'),
        _ => None,
    });
    let mut text = String::new();
    text.try_reserve(bytes.len() + bytes.len() / 64)?;
    text.extend(
        bytes
            .iter()
            .map(|&byte| part.map_or_else(|| windows_1252(byte), |page| iso_8859(page, byte))),
    );
    if text.len() > MAX_FILE_BYTES {
        Err(OpenError::TooLarge)
    } else {
        Ok(text)
    }
}

/// A reference to any other entity stays as it is written.
pub(super) fn unescape(raw: &str) -> Cow<'_, str> {
    let mut pieces = raw.split('&');
    let mut text = Cow::Borrowed(pieces.next().unwrap_or_default());
    for piece in pieces {
        let resolved = piece
            .split_once(';')
            .and_then(|(name, rest)| Some((character(name)?, rest)));
        let (character, rest) = resolved.unwrap_or(('&', piece));
        text.to_mut().push(character);
        text.to_mut().push_str(rest);
    }
    text
}

fn character(name: &str) -> Option<char> {
    match name.strip_prefix('#') {
        Some(number) => {
            let (digits, radix) = number
                .strip_prefix('x')
                .map_or((number, 10), |digits| (digits, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)
        }
        None => quick_xml::escape::resolve_xml_entity(name)?.chars().next(),
    }
}

/// The text of an element without children, where the only markup is comments, instructions and CDATA.
pub(super) fn content(mut raw: &str) -> Cow<'_, str> {
    let mut text = Cow::Borrowed("");
    while let Some((before, markup)) = raw.split_once('<') {
        text += unescape(before);
        let ends = [("![CDATA[", "]]>"), ("!--", "-->"), ("", ">")];
        let inside = ends
            .iter()
            .find_map(|(start, end)| markup.strip_prefix(start)?.split_once(end));
        let (inside, after) = inside.unwrap_or_default();
        text += if markup.starts_with("![") { inside } else { "" };
        raw = after;
    }
    text + unescape(raw)
}

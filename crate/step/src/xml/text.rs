//! The encodings and escapes of XML text.

use crate::{CodePage, MAX_FILE_BYTES, OpenError};
use std::borrow::Cow;

/// A declaration is no longer than this, unless it is padded with blanks.
const MAX_DECLARATION_BYTES: usize = 1024;

/// A large file is decoded in pieces of about this size, since a JavaScript string cannot hold it.
const PIECE_BYTES: usize = 1 << 20;

/// Whether the text is in a code page that it does not name.
pub(crate) fn needs_guess(bytes: &[u8]) -> bool {
    declared_code_page(bytes).is_none() && !is_utf8(bytes)
}

/// Reads the text by `chosen`. Without that, text that is valid UTF-8 is read so, since editors
/// convert a file and leave its declaration. Other text is read as it declares, or as Windows-1252.
pub(crate) fn decode(bytes: Vec<u8>, chosen: Option<&CodePage>) -> Result<String, OpenError> {
    if let Some(code_page) = chosen {
        return decode_by(code_page, &bytes);
    }
    let bytes = match String::from_utf8(bytes) {
        Ok(text) => return Ok(text),
        Err(error) => error.into_bytes(),
    };
    if is_utf8(&bytes) {
        return Ok(String::from_utf8_lossy(&bytes).into());
    }
    let code_page = declared_code_page(&bytes).unwrap_or_else(CodePage::western);
    decode_by(&code_page, &bytes)
}

/// A file that was cut short may end inside a character.
fn is_utf8(bytes: &[u8]) -> bool {
    match str::from_utf8(bytes) {
        Ok(_) => true,
        Err(error) => error.error_len().is_none(),
    }
}

/// The code page in `<?xml version="1.0" encoding="…"?>`. UTF-8 is none: exporters declare it
/// whatever they write.
fn declared_code_page(bytes: &[u8]) -> Option<CodePage> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(MAX_DECLARATION_BYTES)]);
    let head = head.to_ascii_lowercase();
    let (declaration, _) = head
        .trim_ascii_start()
        .strip_prefix("<?xml")?
        .split_once("?>")?;
    let (_, after_name) = declaration.split_once("encoding")?;
    let label = after_name.split(['"', '\'']).nth(1)?;
    let code_page = CodePage::named(label).ok()?;
    if code_page.name() == "utf-8" {
        None
    } else {
        Some(code_page)
    }
}

fn decode_by(code_page: &CodePage, mut bytes: &[u8]) -> Result<String, OpenError> {
    let mut text = String::new();
    // Nearly all of a model is ASCII.
    text.try_reserve(bytes.len() + bytes.len() / 64)?;
    while !bytes.is_empty() {
        let (piece, rest) = bytes.split_at(piece_length(bytes));
        let decoded = code_page.decode(piece);
        if text.len() + decoded.len() > MAX_FILE_BYTES {
            return Err(OpenError::too_large());
        }
        text.try_reserve(decoded.len())?;
        text.push_str(&decoded);
        bytes = rest;
    }
    Ok(text)
}

/// A piece ends before a `<`, which is never a part of another character, if there is one near.
fn piece_length(bytes: &[u8]) -> usize {
    let longest = bytes.len().min(16 * PIECE_BYTES);
    let bracket = bytes
        .get(PIECE_BYTES..longest)
        .and_then(|rest| memchr::memchr(b'<', rest));
    bracket.map_or(longest, |distance| PIECE_BYTES + distance)
}

/// Resolves references to characters and to XML's own entities. Any other stays as it is written.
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

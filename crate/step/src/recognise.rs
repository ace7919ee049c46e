//! Tells what a file is from its first bytes; its name is never trusted.

use crate::{OpenError, OtherFormat, text};

/// Enough to get past a licence comment before the first line.
pub(crate) const HEAD_BYTES: usize = 16 * 1024;

/// How a file begins that has nothing before its first line.
pub(crate) const STEP_START: &[u8] = b"ISO-10303-21";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Step,
    Xml,
    Zip,
    Gzip,
}

/// Words that the drafts of IFCX have near their start, in upper case: the version in the header,
/// the address of the standard's schemas, and the namespaces of its attributes.
const IFCX_MARKS: [&[u8]; 5] = [
    b"IFCXVERSION",
    b"IFCX_ALPHA",
    b"IFCX.DEV",
    b"\"BSI::IFC::",
    b"\"IFC5:",
];

/// The first bytes of other formats.
const SIGNATURES: &[(&[u8], OtherFormat)] = &[
    (b"\xd0\xcf\x11\xe0", OtherFormat::Revit),
    (b"%PDF", OtherFormat::Pdf),
    (b"\x89PNG", OtherFormat::Png),
    (b"\xff\xd8\xff", OtherFormat::Jpeg),
    (b"glTF", OtherFormat::Gltf),
    (b"AC10", OtherFormat::Dwg),
    (b"Rar!", OtherFormat::Rar),
    (b"7z\xbc\xaf", OtherFormat::SevenZip),
];

pub(crate) fn recognise(bytes: &[u8]) -> Result<Format, OpenError> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    match head {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => return Ok(Format::Zip),
        [0x1f, 0x8b, ..] => return Ok(Format::Gzip),
        _ if head.starts_with(STEP_START) => return Ok(Format::Step),
        _ => {}
    }
    for &(signature, format) in SIGNATURES {
        if head.starts_with(signature) {
            return Err(format.into());
        }
    }
    let text = text::to_utf8(head.to_vec())?.to_ascii_uppercase();
    let text = text.trim_ascii();
    let holds = |word: &[u8]| memchr::memmem::find(text, word).is_some();
    let other = match text {
        [] if head.len() == bytes.len() => return Err(OpenError::Empty),
        [b'<', ..] if is_ifc_xml(text) => return Ok(Format::Xml),
        [b'<', ..] if holds(b"<HTML") || holds(b"<!DOCTYPE HTML") || holds(b"<BODY") => {
            OtherFormat::Html
        }
        [b'<', ..] => OtherFormat::Xml,
        [b'{' | b'[', ..] if IFCX_MARKS.iter().any(|mark| holds(mark)) => OtherFormat::Ifcx,
        [b'{', ..] => OtherFormat::Json,
        _ if text.starts_with(b"VERSION HTTPS://GIT-LFS") => OtherFormat::GitLfsPointer,
        _ if holds(b"ISO-10303-21") || holds(b"FILE_SCHEMA") => return Ok(Format::Step),
        _ => return Err(OpenError::Unrecognised),
    };
    Err(other.into())
}

/// By the name of the outermost element. `text` is in upper case.
fn is_ifc_xml(text: &[u8]) -> bool {
    matches!(root_name(text), Some(b"IFCXML" | b"ISO_10303_28" | b"UOS"))
}

/// The name of the first element, without its prefix. The parser is not asked, so that a program
/// which only recognises XML need not link it.
fn root_name(mut text: &[u8]) -> Option<&[u8]> {
    loop {
        text = &text[memchr::memchr(b'<', text)? + 1..];
        match text {
            [b'!', b'-', b'-', rest @ ..] => text = &rest[memchr::memmem::find(rest, b"-->")?..],
            [b'!' | b'?', ..] => {}
            _ => break,
        }
    }
    let ends_name = |byte: &u8| byte.is_ascii_whitespace() || b"/>".contains(byte);
    text.split(ends_name)
        .next()?
        .rsplit(|&byte| byte == b':')
        .next()
}

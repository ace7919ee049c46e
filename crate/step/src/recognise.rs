//! Tells what a file is from its first bytes; its name is never trusted.

use crate::{OpenError, encoding, xml};

/// Enough to get past a licence comment before the first line.
pub(crate) const HEAD_BYTES: usize = 16 * 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Step,
    Xml,
    Zip,
    Gzip,
}

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"%PDF", "a PDF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"glTF", "a glTF model"),
    (b"AC10", "an AutoCAD drawing"),
    (b"Rar!", "a RAR archive"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
];

pub(crate) fn recognise(bytes: &[u8]) -> Result<Format, OpenError> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    match head {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => return Ok(Format::Zip),
        [0x1f, 0x8b, ..] => return Ok(Format::Gzip),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => return Err(OpenError::Revit),
        _ if head.starts_with(b"ISO-10303-21") => return Ok(Format::Step),
        _ => {}
    }
    if let Some((_, name)) = SIGNATURES
        .iter()
        .find(|(signature, _)| head.starts_with(signature))
    {
        return Err(OpenError::OtherFormat(name));
    }
    let text = encoding::to_single_bytes(head.to_vec())?.to_ascii_uppercase();
    let text = text.trim_ascii();
    let holds = |word: &[u8]| memchr::memmem::find(text, word).is_some();
    match text {
        [] if head.len() == bytes.len() => Err(OpenError::Empty),
        [b'<', ..] if is_ifc_xml(text) => Ok(Format::Xml),
        [b'<', ..] if holds(b"<HTML") || holds(b"<!DOCTYPE HTML") || holds(b"<BODY") => {
            Err(OpenError::Html)
        }
        [b'<', ..] => Err(OpenError::OtherFormat("an XML document")),
        [b'{', ..] => Err(OpenError::OtherFormat("a JSON document")),
        _ if text.starts_with(b"VERSION HTTPS://GIT-LFS") => Err(OpenError::GitLfsPointer),
        _ if holds(b"ISO-10303-21") || holds(b"FILE_SCHEMA") => Ok(Format::Step),
        _ => Err(OpenError::Unrecognised),
    }
}

/// By the name of the outermost element. `text` is in upper case.
fn is_ifc_xml(text: &[u8]) -> bool {
    let text = String::from_utf8_lossy(text);
    let tree = xml::Tree::parse(&text);
    let is_root = |root: xml::Element| ["IFCXML", "ISO_10303_28", "UOS"].contains(&root.name());
    tree.is_ok_and(|tree| tree.elements().next().is_some_and(is_root))
}

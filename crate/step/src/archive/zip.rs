//! The directory of a zip, by PKWARE's APPNOTE. Offsets within a header are those of its section 4.3.

use super::fields::{length_at, u16_at, u32_at, u64_at};
use super::member::Member;
use crate::ZipError;
use crate::text::DosCodePage;

const LOCAL_HEADER: &[u8; 4] = b"PK\x03\x04";
const DIRECTORY_ENTRY: &[u8; 4] = b"PK\x01\x02";
const DIRECTORY_END: &[u8; 4] = b"PK\x05\x06";
const ZIP64_DIRECTORY_END: &[u8; 4] = b"PK\x06\x06";
const ZIP64_LOCATOR: &[u8; 4] = b"PK\x06\x07";

const LOCAL_HEADER_BYTES: usize = 30;
const DIRECTORY_ENTRY_BYTES: usize = 46;
const DIRECTORY_END_BYTES: usize = 22;
const ZIP64_LOCATOR_BYTES: usize = 20;
const MAX_COMMENT_BYTES: usize = 0xffff;

const ZIP64_FIELD: u16 = 0x0001;
const UNICODE_PATH_FIELD: u16 = 0x7075;
const ENCRYPTED_FLAG: u16 = 1;

/// One file in a zip.
pub(crate) struct ZipEntry {
    /// Its path. If the zip does not give that in Unicode, it is read by code page 437.
    pub name: String,
    /// The bytes of a path that is not in Unicode. They may be in the code page of any country.
    pub legacy_name: Option<Vec<u8>>,
    pub member: Member,
}

pub(crate) fn zip_entries(archive: &[u8]) -> Result<Vec<ZipEntry>, ZipError> {
    let mut rest = central_directory(archive).ok_or(ZipError::DamagedStructure)?;
    let mut entries = Vec::new();
    while rest.starts_with(DIRECTORY_ENTRY) {
        entries.push(next_entry(archive, &mut rest).ok_or(ZipError::DamagedStructure)?);
    }
    Ok(entries)
}

/// The bytes from a header to the end of the archive, if the header has this signature.
fn header_at<'a>(archive: &'a [u8], offset: u64, signature: &[u8; 4]) -> Option<&'a [u8]> {
    archive
        .get(usize::try_from(offset).ok()?..)
        .filter(|header| header.starts_with(signature))
}

fn central_directory(archive: &[u8]) -> Option<&[u8]> {
    let end = (0..archive.len())
        .rev()
        .take(DIRECTORY_END_BYTES + MAX_COMMENT_BYTES)
        .find(|&offset| archive[offset..].starts_with(DIRECTORY_END))?;
    let locator = end
        .checked_sub(ZIP64_LOCATOR_BYTES)
        .and_then(|offset| header_at(archive, offset as u64, ZIP64_LOCATOR));
    let start = match locator {
        Some(locator) => {
            let zip64_end = header_at(archive, u64_at(locator, 8)?, ZIP64_DIRECTORY_END)?;
            u64_at(zip64_end, 48)?
        }
        None => u32_at(archive, end + 16)?.into(),
    };
    archive.get(usize::try_from(start).ok()?..)
}

/// Reads the entry that `rest` starts with, and moves `rest` past it.
fn next_entry(archive: &[u8], rest: &mut &[u8]) -> Option<ZipEntry> {
    let entry = *rest;
    let (name, after_name) = entry
        .get(DIRECTORY_ENTRY_BYTES..)?
        .split_at_checked(length_at(entry, 28)?)?;
    let (extra, after_extra) = after_name.split_at_checked(length_at(entry, 30)?)?;
    let comment_length = length_at(entry, 32)?;
    *rest = after_extra.get(comment_length..)?;

    let member = member(archive, entry, extra)?;
    // Many programs write UTF-8 without setting the flag that says so.
    Some(
        match unicode_path(extra, name).or(str::from_utf8(name).ok()) {
            Some(name) => ZipEntry {
                name: name.into(),
                legacy_name: None,
                member,
            },
            None => ZipEntry {
                name: DosCodePage::UNITED_STATES.decode(name),
                legacy_name: Some(name.into()),
                member,
            },
        },
    )
}

fn member(archive: &[u8], entry: &[u8], extra: &[u8]) -> Option<Member> {
    // A field that is too small for its value is all ones. The Zip64 field has those values, in
    // the order in which they are read here.
    let zip64_field = extra_field(extra, ZIP64_FIELD).unwrap_or_default();
    let mut large_values = zip64_field.as_chunks().0.iter();
    let mut field = |offset| match u32_at(entry, offset)? {
        u32::MAX => Some(u64::from_le_bytes(*large_values.next()?)),
        value => Some(value.into()),
    };
    let size = field(24)?;
    let packed_size = usize::try_from(field(20)?).ok()?;
    let header_offset = field(42)?;

    let header = header_at(archive, header_offset, LOCAL_HEADER)?;
    let name_and_extra = length_at(header, 26)? + length_at(header, 28)?;
    let start = header_offset as usize + LOCAL_HEADER_BYTES + name_and_extra;
    Some(Member {
        method: u16_at(entry, 10)?,
        is_encrypted: u16_at(entry, 8)? & ENCRYPTED_FLAG != 0,
        packed: start..start.checked_add(packed_size)?,
        size,
        checksum: u32_at(entry, 16)?,
    })
}

/// Info-ZIP's field: a version, the checksum of the plain name, and the path in UTF-8. The checksum
/// differs if a program that did not know the field has renamed the file.
fn unicode_path<'a>(extra: &'a [u8], plain_name: &[u8]) -> Option<&'a str> {
    let field = extra_field(extra, UNICODE_PATH_FIELD)?;
    let path = field.get(5..)?;
    if field[0] != 1 || u32_at(field, 1)? != super::member::crc32(plain_name) || path.is_empty() {
        return None;
    }
    str::from_utf8(path).ok()
}

fn extra_field(mut extra: &[u8], id: u16) -> Option<&[u8]> {
    loop {
        let (field, rest) = extra.get(4..)?.split_at_checked(length_at(extra, 2)?)?;
        if u16_at(extra, 0)? == id {
            return Some(field);
        }
        extra = rest;
    }
}

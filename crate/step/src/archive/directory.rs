//! Where an archive's members lie, by PKWARE's APPNOTE and RFC 1952.

use super::{DEFLATE, Member};
use crate::OpenError;
use crate::encoding::windows_1252;

const BROKEN: OpenError = OpenError::Zip("it is damaged or was cut short");

/// A field that is too small for its value holds this, and the value is in a Zip64 record.
const IN_ZIP64: u64 = 0xffff_ffff;

/// A little-endian field.
fn number(bytes: &[u8], at: usize, width: usize) -> Option<u64> {
    Some(
        bytes
            .get(at..)?
            .get(..width)?
            .iter()
            .rfold(0, |value, &byte| value << 8 | u64::from(byte)),
    )
}

fn length(bytes: &[u8], at: usize) -> Option<usize> {
    number(bytes, at, 2).map(|length| length as usize)
}

/// From a record to the end of the archive, if the record has this signature.
fn record<'a>(archive: &'a [u8], at: u64, signature: &[u8; 4]) -> Option<&'a [u8]> {
    archive
        .get(usize::try_from(at).ok()?..)
        .filter(|record| record.starts_with(signature))
}

pub(crate) fn zip_members(archive: &[u8]) -> Result<Vec<Member>, OpenError> {
    let mut rest = central_directory(archive).ok_or(BROKEN)?;
    let mut members = Vec::new();
    while rest.starts_with(b"PK\x01\x02") {
        members.push(next_member(archive, &mut rest).ok_or(BROKEN)?);
    }
    Ok(members)
}

fn central_directory(archive: &[u8]) -> Option<&[u8]> {
    // The last record is followed by a comment of up to 64 KB.
    let end = (0..archive.len())
        .rev()
        .take(0x10000 + 22)
        .find(|&at| archive[at..].starts_with(b"PK\x05\x06"))?;
    let locator = end
        .checked_sub(20)
        .and_then(|at| record(archive, at as u64, b"PK\x06\x07"));
    let start = match locator {
        Some(locator) => number(
            record(archive, number(locator, 8, 8)?, b"PK\x06\x06")?,
            48,
            8,
        )?,
        None => number(archive, end + 16, 4)?,
    };
    archive.get(usize::try_from(start).ok()?..)
}

fn next_member(archive: &[u8], rest: &mut &[u8]) -> Option<Member> {
    let entry = *rest;
    let (name, after_name) = entry.get(46..)?.split_at_checked(length(entry, 28)?)?;
    let (extra, after_extra) = after_name.split_at_checked(length(entry, 30)?)?;
    *rest = after_extra.get(length(entry, 32)?..)?;

    let mut large = zip64_field(extra)
        .unwrap_or_default()
        .as_chunks()
        .0
        .iter()
        .map(|&value| u64::from_le_bytes(value));
    let mut field = |at: usize| {
        number(entry, at, 4).and_then(|value| {
            if value == IN_ZIP64 {
                large.next()
            } else {
                Some(value)
            }
        })
    };
    let (size, packed_size, header_at) = (field(24)?, field(20)?, field(42)?);
    let header = record(archive, header_at, b"PK\x03\x04")?;
    let start = header_at as usize + 30 + length(header, 26)? + length(header, 28)?;
    Some(Member {
        name: str::from_utf8(name).map_or_else(
            |_| name.iter().map(|&byte| windows_1252(byte)).collect(),
            String::from,
        ),
        method: number(entry, 10, 2)? as u16,
        is_encrypted: number(entry, 8, 2)? & 1 == 1,
        packed: start..start.checked_add(usize::try_from(packed_size).ok()?)?,
        size,
        checksum: number(entry, 16, 4)? as u32,
    })
}

fn zip64_field(mut extra: &[u8]) -> Option<&[u8]> {
    loop {
        let (field, rest) = extra.get(4..)?.split_at_checked(length(extra, 2)?)?;
        if length(extra, 0)? == 1 {
            return Some(field);
        }
        extra = rest;
    }
}

pub(crate) fn gzip_member(archive: &[u8]) -> Result<Member, OpenError> {
    let member = || {
        let (flags, trailer) = (*archive.get(3)?, archive.len().checked_sub(8)?);
        let mut start = if flags & 4 > 0 {
            12 + length(archive, 10)?
        } else {
            10
        };
        for _name_or_comment in [8, 16].into_iter().filter(|flag| flags & flag > 0) {
            start += 1 + memchr::memchr(0, archive.get(start..)?)?;
        }
        let packed = start + usize::from(flags & 2)..trailer;
        let (checksum, size) = (
            number(archive, trailer, 4)? as u32,
            number(archive, trailer + 4, 4)?,
        );
        Some(Member {
            name: String::new(),
            method: DEFLATE,
            is_encrypted: false,
            packed,
            size,
            checksum,
        })
    };
    member().ok_or(BROKEN)
}

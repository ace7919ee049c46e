//! gzip, by RFC 1952. A file is one member or several, whose contents follow each other.

use super::fields::{length_at, u32_at};
use super::member::{DEFLATE, Member};
use crate::{OpenError, ZipError};
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::{DecompressorOxide, TINFL_LZ_DICT_SIZE, decompress};

const SIGNATURE: &[u8] = b"\x1f\x8b";
const FIXED_HEADER_BYTES: usize = 10;
/// The checksum, then the size.
const TRAILER_BYTES: usize = 8;

const HAS_HEADER_CHECKSUM: u8 = 2;
const HAS_EXTRA_FIELD: u8 = 4;
const HAS_NAME: u8 = 8;
const HAS_COMMENT: u8 = 16;

/// The contents of all the members. Bytes after the last member are ignored, as gzip does.
pub(crate) fn gunzip(archive: &[u8], limit: usize) -> Result<Vec<u8>, OpenError> {
    // Nearly every file has one member, whose size then stands in the last bytes. The checksum
    // tells whether that was so.
    if let Some(member) = only_member(archive)
        && let Ok(bytes) = member.read(archive, limit)
        && !bytes.is_empty()
    {
        return Ok(bytes);
    }
    let members = measure_members(archive, limit)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(members.iter().map(|member| member.size as usize).sum())?;
    for member in members {
        bytes.extend(member.read(archive, limit)?);
    }
    Ok(bytes)
}

fn only_member(archive: &[u8]) -> Option<Member> {
    let trailer = archive.len().checked_sub(TRAILER_BYTES)?;
    Some(Member {
        method: DEFLATE,
        is_encrypted: false,
        packed: header_length(archive)?..trailer,
        size: u32_at(archive, trailer + 4)?.into(),
        checksum: u32_at(archive, trailer)?,
    })
}

/// Only inflating a member shows where it ends. What it holds is counted here, but not kept.
fn measure_members(archive: &[u8], limit: usize) -> Result<Vec<Member>, OpenError> {
    let mut members = Vec::new();
    let mut inflater = Box::<DecompressorOxide>::default();
    let mut window = vec![0; TINFL_LZ_DICT_SIZE];
    let mut room = limit;
    let mut rest = archive;
    while rest.starts_with(SIGNATURE) {
        let header = header_length(rest).ok_or(ZipError::DamagedStructure)?;
        rest = rest.get(header..).ok_or(ZipError::DamagedStructure)?;
        let start = archive.len() - rest.len();
        let mut size = 0;
        inflater.init();
        loop {
            let position = size % window.len();
            let (status, taken, written) =
                decompress(&mut inflater, rest, &mut window, position, 0);
            rest = &rest[taken..];
            size += written;
            room = room.checked_sub(written).ok_or_else(OpenError::too_large)?;
            match status {
                TINFLStatus::Done => break,
                TINFLStatus::HasMoreOutput => {}
                _ => return Err(ZipError::DamagedContents.into()),
            }
        }
        members.try_reserve(1)?;
        members.push(Member {
            method: DEFLATE,
            is_encrypted: false,
            packed: start..archive.len() - rest.len(),
            size: size as u64,
            checksum: u32_at(rest, 0).ok_or(ZipError::DamagedStructure)?,
        });
        rest = rest.get(TRAILER_BYTES..).unwrap_or_default();
    }
    Ok(members)
}

fn header_length(member: &[u8]) -> Option<usize> {
    let flags = *member.get(3)?;
    let mut length = FIXED_HEADER_BYTES;
    if flags & HAS_EXTRA_FIELD != 0 {
        length += 2 + length_at(member, length)?;
    }
    for text_flag in [HAS_NAME, HAS_COMMENT] {
        if flags & text_flag != 0 {
            length += memchr::memchr(0, member.get(length..)?)? + 1;
        }
    }
    if flags & HAS_HEADER_CHECKSUM != 0 {
        length += 2;
    }
    Some(length)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Write;

    #[test]
    fn the_limit_holds_for_all_members_together() {
        let member = |byte: u8| {
            let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
            encoder.write_all(&[byte; 100_000]).unwrap();
            encoder.finish().unwrap()
        };
        let archive = [member(1), member(2), member(3)].concat();
        assert_eq!(gunzip(&archive, 300_000).unwrap().len(), 300_000);
        assert_eq!(gunzip(&archive, 299_999), Err(OpenError::too_large()));
        assert_eq!(gunzip(&member(1), 99_999), Err(OpenError::too_large()));
    }
}

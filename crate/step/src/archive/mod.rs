//! Zip and gzip containers. The usual crates for them, with their checksum tables, add 50 KB to every visitor's
//! download, so only the inflating is theirs.

mod checksum;
mod directory;

pub use checksum::crc32;
pub(crate) use directory::{gzip_member, zip_members};

use crate::OpenError;
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::{DecompressorOxide, decompress, inflate_flags};
use std::io::Read;
use std::ops::Range;

const STORED: u16 = 0;
const DEFLATE: u16 = 8;
const DEFLATE64: u16 = 9;

const CORRUPT: OpenError = OpenError::Zip("its contents are damaged");

/// One file in an archive. All of it comes from the archive, and may lie.
pub(crate) struct Member {
    pub name: String,
    method: u16,
    is_encrypted: bool,
    packed: Range<usize>,
    size: u64,
    checksum: u32,
}

impl Member {
    pub fn read(&self, archive: &[u8], limit: usize) -> Result<Vec<u8>, OpenError> {
        let size = usize::try_from(self.size)
            .ok()
            .filter(|&size| size <= limit)
            .ok_or(OpenError::TooLarge)?;
        let bytes = self.head(archive, size)?;
        if crc32(&bytes) == self.checksum {
            Ok(bytes)
        } else {
            Err(CORRUPT)
        }
    }

    /// The first `length` bytes, or all if there are fewer. Nothing past them is unpacked.
    pub fn head(&self, archive: &[u8], length: usize) -> Result<Vec<u8>, OpenError> {
        if self.is_encrypted {
            return Err(OpenError::Zip("it needs a password"));
        }
        let mut packed = archive.get(self.packed.clone()).ok_or(CORRUPT)?;
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(length)?;
        match self.method {
            STORED => bytes.extend_from_slice(&packed[..length.min(packed.len())]),
            DEFLATE => {
                let mut state = Box::<DecompressorOxide>::default();
                fill(&mut bytes, length, &mut |bytes, start| {
                    let flags = inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
                    let (status, taken, written) =
                        decompress(&mut state, packed, bytes, start, flags);
                    packed = packed.get(taken..)?;
                    matches!(status, TINFLStatus::Done | TINFLStatus::HasMoreOutput)
                        .then_some(written)
                })?;
            }
            DEFLATE64 => {
                let mut decoder = deflate64::Deflate64Decoder::with_buffer(packed);
                fill(&mut bytes, length, &mut |bytes, start| {
                    decoder.read(&mut bytes[start..]).ok()
                })?;
            }
            _ => {
                return Err(OpenError::Zip(
                    "it is compressed by a method other than Deflate",
                ));
            }
        }
        Ok(bytes)
    }
}

/// Lets `unpack` write from the place that it is given, a megabyte at a time, until it writes nothing.
fn fill(
    bytes: &mut Vec<u8>,
    length: usize,
    unpack: &mut dyn FnMut(&mut [u8], usize) -> Option<usize>,
) -> Result<(), OpenError> {
    let mut filled = 0;
    while filled < length {
        bytes.resize(length.min(filled + (1 << 20)), 0);
        match unpack(bytes, filled).ok_or(CORRUPT)? {
            0 => break,
            written => filled += written,
        }
    }
    bytes.truncate(filled);
    Ok(())
}

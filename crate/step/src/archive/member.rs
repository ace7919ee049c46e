//! Unpacks one compressed stream of an archive.

use crate::{OpenError, ZipError};
use crc::{CRC_32_ISO_HDLC, Crc, Table};
use miniz_oxide::inflate::TINFLStatus;
use miniz_oxide::inflate::core::inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
use miniz_oxide::inflate::core::{DecompressorOxide, decompress};
use std::io::Read;
use std::ops::Range;
use std::sync::LazyLock;

const STORED: u16 = 0;
pub(super) const DEFLATE: u16 = 8;
const DEFLATE64: u16 = 9;

/// Memory is touched this much at a time, so that a size that lies costs little.
const STEP_BYTES: usize = 1 << 20;

/// The data of one file in an archive. All of this comes from the archive, and may lie.
pub(crate) struct Member {
    pub(super) method: u16,
    pub(super) is_encrypted: bool,
    pub(super) packed: Range<usize>,
    pub size: u64,
    pub(super) checksum: u32,
}

impl Member {
    /// All of it, unless it is larger than `limit` or its checksum is wrong.
    pub fn read(&self, archive: &[u8], limit: usize) -> Result<Vec<u8>, OpenError> {
        if self.size > limit as u64 {
            return Err(OpenError::too_large());
        }
        let bytes = self.head(archive, self.size as usize)?;
        if crc32(&bytes) != self.checksum {
            return Err(ZipError::DamagedContents.into());
        }
        Ok(bytes)
    }

    /// The first `length` bytes, or all if there are fewer. Nothing past them is unpacked.
    pub fn head(&self, archive: &[u8], length: usize) -> Result<Vec<u8>, OpenError> {
        if self.is_encrypted {
            return Err(ZipError::Encrypted.into());
        }
        let mut packed = archive
            .get(self.packed.clone())
            .ok_or(ZipError::DamagedContents)?;
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(length)?;
        match self.method {
            STORED => bytes.extend_from_slice(&packed[..length.min(packed.len())]),
            DEFLATE => {
                let mut state = Box::<DecompressorOxide>::default();
                fill(&mut bytes, length, &mut |bytes, start| {
                    let flags = TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
                    let (status, taken, written) =
                        decompress(&mut state, packed, bytes, start, flags);
                    packed = packed.get(taken..)?;
                    match status {
                        TINFLStatus::Done | TINFLStatus::HasMoreOutput => Some(written),
                        _ => None,
                    }
                })?;
            }
            DEFLATE64 => {
                let mut decoder = deflate64::Deflate64Decoder::with_buffer(packed);
                fill(&mut bytes, length, &mut |bytes, start| {
                    decoder.read(&mut bytes[start..]).ok()
                })?;
            }
            _ => return Err(ZipError::UnsupportedMethod.into()),
        }
        Ok(bytes)
    }
}

/// Calls `unpack` until it writes nothing or `bytes` has `length`. It is told where to go on
/// writing, and answers how much it wrote, or `None` if the data is damaged.
fn fill(
    bytes: &mut Vec<u8>,
    length: usize,
    unpack: &mut dyn FnMut(&mut [u8], usize) -> Option<usize>,
) -> Result<(), ZipError> {
    let mut filled = 0;
    while filled < length {
        bytes.resize(length.min(filled + STEP_BYTES), 0);
        match unpack(bytes, filled).ok_or(ZipError::DamagedContents)? {
            0 => break,
            written => filled += written,
        }
    }
    bytes.truncate(filled);
    Ok(())
}

/// The checksum of zip and gzip. Its 16 kB of tables are worked out on first use, since they would
/// not compress in the download.
pub(super) fn crc32(bytes: &[u8]) -> u32 {
    static CRC: LazyLock<Crc<u32, Table<16>>> =
        LazyLock::new(|| Crc::<u32, Table<16>>::new(&CRC_32_ISO_HDLC));
    CRC.checksum(bytes)
}

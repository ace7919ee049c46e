//! A file that arrives in chunks.

use crate::recognise::STEP_START;
use crate::scan::Scan;
use crate::{Document, MAX_FILE_BYTES, OpenError, Package};

/// A buffer that must grow takes this part of its size as spare room.
const GROWTH_DIVISOR: usize = 4;

/// Gathers the chunks of a file in one buffer, so that no second copy need exist.
///
/// Plain ISO 10303-21 of a known size is scanned as it arrives. That hides the scan behind a
/// download, and a large file is never held whole, since the scan drops its labels.
#[derive(Default)]
pub struct Receiver {
    bytes: Vec<u8>,
    expected_size: usize,
    scan: Option<Scan>,
    /// The scan goes on when the buffer has this length.
    length_for_next_scan: usize,
}

impl Receiver {
    /// Makes room for a file. `expected_size` may be 0, or too small.
    pub fn new(expected_size: usize) -> Result<Self, OpenError> {
        let mut receiver = Self {
            expected_size,
            ..Self::default()
        };
        receiver.make_room(expected_size)?;
        Ok(receiver)
    }

    /// Adds a chunk of this length, which `append` is to add to the buffer that it is given.
    pub fn receive(
        &mut self,
        length: usize,
        append: impl FnOnce(&mut Vec<u8>),
    ) -> Result<(), OpenError> {
        self.make_room(length)?;
        append(&mut self.bytes);
        // Beyond its expected size the buffer grows. It can do so in place only if no index does.
        let is_due =
            self.received() < self.expected_size && self.bytes.len() >= self.length_for_next_scan;
        if is_due && self.bytes.starts_with(STEP_START) {
            let scan = self.scan.get_or_insert_default();
            let unscanned = scan.advance(&mut self.bytes, self.expected_size)?;
            // So a record that takes many chunks is not searched again for each of them.
            self.length_for_next_scan = self.bytes.len() + unscanned;
        }
        Ok(())
    }

    /// Recognises the file that has been received.
    pub fn finish(self) -> Result<Package, OpenError> {
        match self.scan {
            Some(scan) => Ok(Document::from_scan(scan, self.bytes)?.into()),
            None => Package::new(self.bytes),
        }
    }

    fn received(&self) -> usize {
        match &self.scan {
            Some(scan) => scan.compaction.source_offset(self.bytes.len()),
            None => self.bytes.len(),
        }
    }

    fn make_room(&mut self, chunk_length: usize) -> Result<(), OpenError> {
        let most = MAX_FILE_BYTES.saturating_sub(self.received());
        if chunk_length > most {
            return Err(OpenError::too_large());
        }
        let length = self.bytes.len();
        if chunk_length > self.bytes.capacity() - length {
            let more = most.min(chunk_length + length / GROWTH_DIVISOR);
            self.bytes.try_reserve_exact(more)?;
        }
        Ok(())
    }
}

//! Zips, honest and not.

use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

/// A zip of these names and contents.
pub fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Where the first entry is listed.
pub fn directory(zip: &[u8]) -> usize {
    zip.windows(4)
        .position(|signature| signature == b"PK\x01\x02")
        .unwrap()
}

/// Makes the first entry declare another size.
pub fn claim_size(zip: &mut [u8], unzipped: u32) {
    let at = directory(zip) + 24;
    zip[at..at + 4].copy_from_slice(&unzipped.to_le_bytes());
}

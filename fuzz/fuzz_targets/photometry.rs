//! The IES and EULUMDAT readers.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    _ = oriel_photometry::read(bytes);
});

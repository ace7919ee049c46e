//! The STEP and zip readers, with every query and the checker.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(model) = oriel_ifc::Model::open(bytes) {
        oriel_fuzz::exercise::ask_everything(&model);
    }
});

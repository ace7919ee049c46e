//! The STEP and zip readers, with every query and the checker.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((mut engine, model)) = oriel_fuzz::exercise::open(bytes) {
        oriel_fuzz::exercise::ask_everything(&mut engine, model);
    }
});

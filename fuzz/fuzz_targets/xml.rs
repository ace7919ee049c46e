//! The ifcXML reader. Whatever the XML holds, the records made from it must be well formed.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(model) = oriel_ifc::Model::open(bytes)
        .ok()
        .filter(|_| bytes.starts_with(b"<"))
    {
        oriel_fuzz::exercise::assert_well_formed(&model);
    }
});

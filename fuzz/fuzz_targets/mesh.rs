//! Shapes, styles, lights and annotations, and the GLB made from them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((mut engine, model)) = oriel_fuzz::exercise::open(bytes) {
        oriel_fuzz::exercise::draw_everything(&mut engine, model);
    }
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    oriel_fuzz::mutate(data, size, max_size, seed)
});

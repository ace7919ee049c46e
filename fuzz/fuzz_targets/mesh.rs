//! Shapes, styles, lights and annotations, and the GLB made from them.

#![no_main]

use oriel_geometry::stream::{Options, Stream};
use oriel_ifc::Model;

/// A hundredth of the usual budget. An input that still runs for seconds has found a loop that is
/// not counted, which `-timeout` reports.
const ELEMENT_WORK: u64 = 30_000_000;

fn is_within_a_small_budget(model: &Model) -> bool {
    let options = Options {
        element_work: ELEMENT_WORK,
        ..Options::default()
    };
    let mut stream = Stream::new(model, options);
    stream.batch(model, 0..usize::MAX);
    let problems = stream.take_problems();
    !problems
        .iter()
        .any(|problem| problem.args.as_json().contains("-work\""))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if Model::open(bytes).is_ok_and(|model| is_within_a_small_budget(&model))
        && let Some((mut engine, model)) = oriel_fuzz::exercise::open(bytes)
    {
        oriel_fuzz::exercise::draw_everything(&mut engine, model);
    }
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    oriel_fuzz::mutate(data, size, max_size, seed)
});

//! What the fuzz targets share.

#[path = "../../crate/engine/tests/main/exercise.rs"]
pub mod exercise;

/// Numbers at which geometry tends to break.
const EXTREMES: [&str; 14] = [
    "0.",
    "-1.",
    "1.",
    "2",
    "0",
    "1.E-9",
    "1.E-300",
    "1.E9",
    "1.E300",
    "-1.E300",
    "6.283185307179586",
    "360.",
    "4294967295",
    "$",
];

/// Mostly swaps one number or reference of a STEP file for another, which keeps the file readable, so that the
/// fuzzer spends its time past the parser.
pub fn mutate(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    let in_token = |byte: &u8| byte.is_ascii_digit() || b"#.-".contains(byte);
    let is_value = |at: usize| b"(,".contains(&data[at - 1]) && in_token(&data[at]);
    let starts: Vec<_> = (1..size).filter(|&at| is_value(at)).collect();
    if starts.is_empty() || seed.is_multiple_of(4) {
        return libfuzzer_sys::fuzzer_mutate(data, size, max_size);
    }
    let pick = |salt: u64, count: usize| {
        ((u64::from(seed) ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33) as usize % count
    };
    let span = |at: usize| {
        at..at
            + data[at..size]
                .iter()
                .take_while(|byte| in_token(byte))
                .count()
    };
    let victim = span(starts[pick(1 << 40, starts.len())]);
    let alike: Vec<_> = starts
        .iter()
        .filter(|&&at| (data[at] == b'#') == (data[victim.start] == b'#'))
        .collect();
    let new = match data[victim.start] == b'#' || seed % 4 == 1 {
        true => &data[span(*alike[pick(2 << 40, alike.len())])],
        false => EXTREMES[pick(3 << 40, EXTREMES.len())].as_bytes(),
    };
    let mutated = [&data[..victim.start], new, &data[victim.end..size]].concat();
    let length = mutated.len().min(max_size);
    data[..length].copy_from_slice(&mutated[..length]);
    length
}

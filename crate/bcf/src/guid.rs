//! The GUIDs of topics, comments and viewpoints.

use xxhash_rust::xxh3::xxh3_128;

/// A GUID that depends only on `seed`, so that the same thing gets the same one each time.
pub fn guid_from(seed: &str) -> String {
    const VERSION_AND_VARIANT_BITS: u128 = 0xf << 76 | 0b11 << 62;
    const AS_IF_RANDOM: u128 = 0x4 << 76 | 0b10 << 62;
    with_hyphens(xxh3_128(seed.as_bytes()) & !VERSION_AND_VARIANT_BITS | AS_IF_RANDOM)
}

/// The GUID in lower case, without braces. An id of another form gets a GUID in its place, which is
/// the same wherever that id is used.
pub(crate) fn normalised(text: &str) -> String {
    let digits = text.trim().replace(['{', '}', '-'], "");
    match u128::from_str_radix(&digits, 16) {
        Ok(number) if digits.len() == 32 => with_hyphens(number),
        _ => guid_from(text),
    }
}

/// Whether a text has the form of an IFC GUID.
pub(crate) fn is_ifc_guid(text: &str) -> bool {
    let is_digit = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
    text.len() == 22 && text.bytes().all(is_digit)
}

fn with_hyphens(number: u128) -> String {
    let mut text = format!("{number:032x}");
    for position in [20, 16, 12, 8] {
        text.insert(position, '-');
    }
    text
}

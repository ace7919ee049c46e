/// The CRC-32 of zip, gzip and PNG, eight bytes a step. Its tables are computed, since they do not compress.
pub fn crc32(bytes: &[u8]) -> u32 {
    let mut tables = vec![[0u32; 256]; 8];
    for byte in 0..256 {
        let mut remainder = byte as u32;
        for table in &mut tables {
            remainder = (0..8).fold(remainder, |bits, _| {
                bits >> 1 ^ if bits & 1 == 1 { 0xedb8_8320 } else { 0 }
            });
            table[byte] = remainder;
        }
    }
    let (words, rest) = bytes.as_chunks();
    let sum = words.iter().fold(u32::MAX, |sum, &word| {
        let word = (u64::from_le_bytes(word) ^ u64::from(sum)).to_be_bytes();
        tables
            .iter()
            .zip(word)
            .fold(0, |sum, (table, byte)| sum ^ table[usize::from(byte)])
    });
    !rest.iter().fold(sum, |sum, &byte| {
        sum >> 8 ^ tables[0][usize::from(sum as u8 ^ byte)]
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_standards_check_value() {
        assert_eq!(super::crc32(b"123456789"), 0xcbf4_3926);
    }
}

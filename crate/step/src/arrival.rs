//! Tells how much of an unfinished text can be scanned already.
//!
//! A damaged statement may make the scan look any distance ahead. So a statement is read early only
//! if it is sound and a later record has begun. Then nothing that is still to come can change it.

use crate::record_end::{Tidier, starts_record};

/// Where the last record after `from` starts, or else `from`.
pub(crate) fn last_record(text: &[u8], from: usize) -> usize {
    memchr::memrchr_iter(b'#', &text[from..])
        .map(|length| from + length)
        .find(|&at| starts_record(text, at))
        .unwrap_or(from)
}

/// The offset of the `;` of the next statement, if that is sound and lies within `text`.
pub(crate) fn sound_statement_end(text: &[u8], at: usize) -> Option<usize> {
    let mut rest = text.get(at..)?.trim_ascii_start();
    while let Some(comment) = rest.strip_prefix(b"/*") {
        let length = memchr::memmem::find(comment, b"*/")?;
        rest = comment[length + 2..].trim_ascii_start();
    }
    let is_in_label = |byte: &u8| byte.is_ascii_alphanumeric() || b"#=_-! \r\n".contains(byte);
    let label_end = text.len() - rest.len() + rest.iter().position(|byte| !is_in_label(byte))?;
    match text[label_end] {
        b';' => Some(label_end),
        b'(' => Tidier::default().sound_end(text, label_end + 1),
        _ => None,
    }
}

//! Finds where a record ends, and leaves it free of comments and line breaks so that decoding need not know of them.

use wide::u8x16;

/// Finds the record's `;`, if the record is a plain one: on one line, with no comment and nothing
/// suspect.
#[inline]
pub(crate) fn plain(text: &[u8], start: usize) -> Option<Stop> {
    let stop = next_stop(text, Position::outside_strings(start))?;
    if text[..=stop.position.offset].ends_with(b");") {
        Some(stop)
    } else {
        None
    }
}

/// A byte that the scan must look at.
pub(crate) struct Stop {
    position: Position,
    /// The bytes before it are certain to be ASCII, as far back as the search began.
    pub is_after_ascii: bool,
}

impl Stop {
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.position.offset
    }
}

#[derive(Clone, Copy)]
struct Position {
    offset: usize,
    in_string: bool,
}

impl Position {
    #[inline(always)]
    fn outside_strings(offset: usize) -> Self {
        Self {
            offset,
            in_string: false,
        }
    }
}

/// Finds the next `=` or control character, or `;` or `/` outside a string.
///
/// It takes sixteen bytes at a time. In each mask, bit n stands for byte n of them.
#[inline(always)]
fn next_stop(text: &[u8], from: Position) -> Option<Stop> {
    let mut at = from.offset;
    let mut starts_in_string = if from.in_string { u32::MAX } else { 0 };
    let mut bits_seen = u8x16::splat(0);
    loop {
        let block = u8x16::from_array(*text.get(at..)?.first_chunk()?);
        bits_seen |= block;
        let equal = |byte: u8| block.simd_eq(u8x16::splat(byte));
        let control = block.min(u8x16::splat(b'\r')).simd_eq(block);
        let suspect = (equal(b'=') | control).to_bitmask();
        let marks = (equal(b';') | equal(b'/')).to_bitmask();
        let mut quoted = equal(b'\'').to_bitmask();
        // A running parity: each bit becomes whether an odd number of quotes stand at or before it.
        for shift in [1, 2, 4, 8] {
            quoted ^= quoted << shift;
        }
        quoted ^= starts_in_string;
        let stops = suspect | (marks & !quoted);
        if stops != 0 {
            let index = stops.trailing_zeros();
            return Some(Stop {
                position: Position {
                    offset: at + index as usize,
                    in_string: (quoted >> index) & 1 == 1,
                },
                // The mask has the top bit of each byte, which no ASCII has.
                is_after_ascii: bits_seen.to_bitmask() == 0,
            });
        }
        // All ones if the last byte is in a string, and else all zeros.
        starts_in_string = ((quoted >> 15) & 1).wrapping_neg();
        at += 16;
    }
}

/// The offset of the `;` of a record that is plain but for its line breaks, or an `=` in a string.
/// `breaks` gets the offsets of the line breaks.
fn wrapped(text: &[u8], start: usize, breaks: &mut Vec<usize>) -> Option<usize> {
    let mut position = Position::outside_strings(start);
    breaks.clear();
    loop {
        position = next_stop(text, position)?.position;
        let at = position.offset;
        position.offset += 1;
        match text[at] {
            b';' if text[at - 1] == b')' => return Some(at),
            b'\r' | b'\n' => breaks.push(at),
            // After a digit, it may be the next record's.
            b'=' if position.in_string && !text[..at].trim_ascii_end().last()?.is_ascii_digit() => {
            }
            _ => return None,
        }
    }
}

/// How a walk over a record reads apostrophes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Quoting {
    /// As the standard says: one inside a string is doubled.
    Strict,
    /// One that stands where no value can end is part of the string.
    Lenient,
}

/// How a record ends.
pub(crate) enum End {
    /// `length` bytes of values now follow `start`, and the scan goes on at `next`.
    Whole {
        length: usize,
        next: usize,
    },
    Malformed {
        next: usize,
    },
    CutShort,
}

/// A search for the end of a comment that fails after this many bytes is not made again.
const LONG_SEARCH_BYTES: usize = 1 << 16;

/// Handles whatever [`plain`] does not.
#[derive(Default)]
pub(crate) struct Tidier {
    /// Remembered so that many unclosed comments do not each cost a search to the end of the file.
    no_comment_closes: bool,
    breaks: Vec<usize>,
}

impl Tidier {
    pub fn tidy(&mut self, text: &mut [u8], start: usize) -> End {
        let Some(end) = wrapped(text, start, &mut self.breaks) else {
            return self.tidy_anything(text, start);
        };
        let line_breaks = self
            .breaks
            .iter()
            .filter(|&&at| !text[at..].starts_with(b"\r\n"))
            .count();
        let mut kept_end = self.breaks.first().copied().unwrap_or(end);
        for (index, &at) in self.breaks.iter().enumerate() {
            let next = self.breaks.get(index + 1).copied().unwrap_or(end);
            text.copy_within(at + 1..next, kept_end);
            kept_end += next - at - 1;
        }
        close(&mut text[kept_end..=end], line_breaks);
        End::Whole {
            length: kept_end - start,
            next: end + 1,
        }
    }

    /// The offset of the `;` after the values that begin at `start`, if they need no repair.
    pub fn sound_end(&mut self, text: &[u8], start: usize) -> Option<usize> {
        wrapped(text, start, &mut self.breaks)
            .or_else(|| self.walk(text, start, Quoting::Strict, |_| {}))
    }

    #[cold]
    fn tidy_anything(&mut self, text: &mut [u8], start: usize) -> End {
        let end = match self.walk(text, start, Quoting::Strict, |_| {}) {
            Some(end) => end,
            // Apostrophes that are not doubled, or real damage. Either way the next record bounds this one.
            None => {
                let next = next_record(text, start);
                match self.walk(&text[..next], start, Quoting::Lenient, |_| {}) {
                    Some(end) => end,
                    None if next == text.len() && !text[start..].contains(&b';') => {
                        return End::CutShort;
                    }
                    None => return End::Malformed { next },
                }
            }
        };
        let mut kept = Vec::with_capacity(end - start);
        self.walk(&text[..=end], start, Quoting::Lenient, |byte| {
            kept.push(byte)
        });
        let line_breaks = count_line_breaks(&text[start..end]);
        let (values, rest) = text[start..=end].split_at_mut(kept.len());
        values.copy_from_slice(&kept);
        close(rest, line_breaks);
        End::Whole {
            length: kept.len(),
            next: end + 1,
        }
    }

    /// The offset just after the comment that opens at `start`.
    pub fn comment_end(&mut self, text: &[u8], start: usize) -> Option<usize> {
        if self.no_comment_closes {
            return None;
        }
        let content = text.get(start + 2..)?;
        let length = memchr::memmem::find(content, b"*/");
        // A short text may be one record, and not the rest of the file.
        self.no_comment_closes = length.is_none() && content.len() > LONG_SEARCH_BYTES;
        Some(start + 2 + length? + 2)
    }

    /// Passes each byte that counts to `keep`, up to the closing `;`, whose offset it gives.
    fn walk(
        &mut self,
        text: &[u8],
        mut at: usize,
        quoting: Quoting,
        mut keep: impl FnMut(u8),
    ) -> Option<usize> {
        let is_strict = quoting == Quoting::Strict;
        let mut in_string = false;
        let mut depth = 1i64;
        loop {
            let byte = *text.get(at)?;
            match byte {
                b'\r' | b'\n' => {}
                b'\'' if in_string => match next_visible(text, at + 1, is_line_break) {
                    (second, b'\'')
                        if is_strict
                            || !text[..at].ends_with(b"\\S\\")
                            || !closes(text, second + 1) =>
                    {
                        keep(byte);
                        keep(byte);
                        at = second;
                    }
                    _ if is_strict && !closes(text, at + 1) => return None,
                    _ => {
                        in_string = !closes(text, at + 1);
                        keep(byte);
                    }
                },
                _ if in_string => keep(byte),
                b';' if depth == 0 => return Some(at),
                b';' | b'=' => return None,
                b'/' if text.get(at + 1) == Some(&b'*') => at = self.comment_end(text, at)? - 1,
                _ => {
                    in_string = byte == b'\'';
                    depth += i64::from(byte == b'(') - i64::from(byte == b')');
                    keep(if byte < b' ' { b' ' } else { byte });
                }
            }
            at += 1;
        }
    }
}

/// Fills the room that tidying freed. The line breaks move here, so that later records keep their line numbers.
fn close(rest: &mut [u8], line_breaks: usize) {
    rest.fill(b' ');
    rest[0] = b';';
    rest[1..=line_breaks].fill(b'\n');
}

fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

fn next_visible(text: &[u8], from: usize, skipped: fn(u8) -> bool) -> (usize, u8) {
    let at = from
        + text[from..]
            .iter()
            .take_while(|&&byte| skipped(byte))
            .count();
    (at, text.get(at).copied().unwrap_or(0))
}

/// Whether a value may end just before `at`.
fn closes(text: &[u8], at: usize) -> bool {
    let (at, _) = next_visible(text, at, |byte| byte.is_ascii_whitespace());
    matches!(text[at..], [b',' | b')', ..] | [b'/', b'*', ..])
}

/// The next `#12=` that starts a line or follows a `;` or `)`; or the end of the text.
pub(crate) fn next_record(text: &[u8], from: usize) -> usize {
    memchr::memchr_iter(b'#', &text[from..])
        .map(|length| from + length)
        .find(|&at| starts_record(text, at))
        .unwrap_or(text.len())
}

/// Whether the `#` at this offset is such a one.
pub(crate) fn starts_record(text: &[u8], at: usize) -> bool {
    let digits = text[at + 1..]
        .iter()
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    let before = text[..at]
        .iter()
        .rfind(|byte| !matches!(byte, b' ' | b'\t'));
    digits > 0
        && text[at + 1 + digits..].trim_ascii_start().starts_with(b"=")
        && matches!(before, Some(b';' | b')' | b'\r' | b'\n'))
}

/// Counts the line breaks in a text. CR, LF and CRLF each count once.
pub fn count_line_breaks(text: &[u8]) -> usize {
    memchr::memchr2_iter(b'\r', b'\n', text)
        .filter(|&at| !text[at..].starts_with(b"\r\n"))
        .count()
}

/// The offset of the bracket after an entity's name, if it is near.
#[inline]
pub(crate) fn bracket(text: &[u8]) -> Option<usize> {
    /// The longest entity names have about 50 letters.
    const BLOCKS: usize = 4;
    for (index, &block) in text.as_chunks().0.iter().take(BLOCKS).enumerate() {
        let brackets = u8x16::from_array(block).simd_eq(u8x16::splat(b'('));
        let found = brackets.to_bitmask();
        if found != 0 {
            return Some(16 * index + found.trailing_zeros() as usize);
        }
    }
    None
}

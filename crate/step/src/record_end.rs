//! Finds where a record ends, and leaves it free of comments and line breaks so that decoding need not know of them.

use wide::u8x16;

/// The place of the record's `;`, if the record is a plain one: on one line, with no comment and nothing suspect.
#[inline]
pub(crate) fn plain(text: &[u8], start: usize) -> Option<usize> {
    let (stop, _) = next_stop(text, start, false)?;
    text[..=stop].ends_with(b");").then_some(stop)
}

/// The next `=` or control character, or `;` or `/` outside a string; and whether it is in a string.
#[inline(always)]
fn next_stop(text: &[u8], mut at: usize, in_string: bool) -> Option<(usize, bool)> {
    let mut in_string = u32::from(in_string).wrapping_neg();
    loop {
        let block = u8x16::from_array(*text.get(at..)?.first_chunk()?);
        let equal = |byte: u8| block.simd_eq(u8x16::splat(byte));
        let control = block.min(u8x16::splat(b'\r')).simd_eq(block);
        let suspect = (equal(b'=') | control).to_bitmask();
        let marks = (equal(b';') | equal(b'/')).to_bitmask();
        let mut quoted = equal(b'\'').to_bitmask();
        // A running parity: each bit becomes whether an odd number of quotes stand at or before it.
        for shift in [1, 2, 4, 8] {
            quoted ^= quoted << shift;
        }
        quoted ^= in_string;
        let stops = suspect | marks & !quoted;
        if stops != 0 {
            let place = stops.trailing_zeros();
            return Some((at + place as usize, quoted >> place & 1 == 1));
        }
        in_string = (quoted >> 15 & 1).wrapping_neg();
        at += 16;
    }
}

/// The place of the `;` of a record that is plain but for its line breaks, or for an `=` in a string.
fn wrapped(text: &[u8], start: usize, breaks: &mut Vec<usize>) -> Option<usize> {
    let (mut at, mut in_string) = (start, false);
    breaks.clear();
    loop {
        (at, in_string) = next_stop(text, at, in_string)?;
        match text[at] {
            b';' => return (text[at - 1] == b')').then_some(at),
            b'\r' | b'\n' => breaks.push(at),
            // After a digit, it may be the next record's.
            b'=' if in_string && !text[..at].trim_ascii_end().last()?.is_ascii_digit() => {}
            _ => return None,
        }
        at += 1;
    }
}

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
        for (place, &at) in self.breaks.iter().enumerate() {
            let next = self.breaks.get(place + 1).copied().unwrap_or(end);
            text.copy_within(at + 1..next, kept_end);
            kept_end += next - at - 1;
        }
        close(&mut text[kept_end..=end], line_breaks);
        End::Whole {
            length: kept_end - start,
            next: end + 1,
        }
    }

    #[cold]
    #[inline(never)]
    fn tidy_anything(&mut self, text: &mut [u8], start: usize) -> End {
        let end = match self.walk(text, start, true, |_| {}) {
            Some(end) => end,
            // Apostrophes that are not doubled, or real damage. Either way the next record bounds this one.
            None => {
                let next = next_record(text, start);
                match self.walk(&text[..next], start, false, |_| {}) {
                    Some(end) => end,
                    None if next == text.len() && !text[start..].contains(&b';') => {
                        return End::CutShort;
                    }
                    None => return End::Malformed { next },
                }
            }
        };
        let mut kept = Vec::with_capacity(end - start);
        self.walk(&text[..=end], start, false, |byte| kept.push(byte));
        let line_breaks = count_line_breaks(&text[start..end]);
        let (values, rest) = text[start..=end].split_at_mut(kept.len());
        values.copy_from_slice(&kept);
        close(rest, line_breaks);
        End::Whole {
            length: kept.len(),
            next: end + 1,
        }
    }

    /// The place just after the comment that opens at `start`.
    pub fn comment_end(&mut self, text: &[u8], start: usize) -> Option<usize> {
        let found = if self.no_comment_closes {
            None
        } else {
            memchr::memmem::find(text.get(start + 2..)?, b"*/")
        };
        self.no_comment_closes |= found.is_none() && text.len() - start > 1 << 16;
        found.map(|place| start + place + 4)
    }

    /// Passes each byte that counts to `keep`, up to the closing `;`, whose place it gives.
    fn walk(
        &mut self,
        text: &[u8],
        mut at: usize,
        strict: bool,
        mut keep: impl FnMut(u8),
    ) -> Option<usize> {
        let (mut in_string, mut depth) = (false, 1i64);
        loop {
            let byte = *text.get(at)?;
            match byte {
                b'\r' | b'\n' => {}
                b'\'' if in_string => match next_visible(text, at + 1, is_line_break) {
                    (second, b'\'')
                        if strict
                            || !text[..at].ends_with(b"\\S\\")
                            || !closes(text, second + 1) =>
                    {
                        keep(byte);
                        keep(byte);
                        at = second;
                    }
                    _ if strict && !closes(text, at + 1) => return None,
                    _ => {
                        in_string = !closes(text, at + 1);
                        keep(byte);
                    }
                },
                _ if in_string => keep(byte),
                b';' => return (depth == 0).then_some(at),
                b'=' => return None,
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
    let starts_record = |&at: &usize| {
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
    };
    memchr::memchr_iter(b'#', &text[from..])
        .map(|place| from + place)
        .find(starts_record)
        .unwrap_or(text.len())
}

/// CR, LF and CRLF each count once.
pub fn count_line_breaks(text: &[u8]) -> usize {
    memchr::memchr2_iter(b'\r', b'\n', text)
        .filter(|&at| !text[at..].starts_with(b"\r\n"))
        .count()
}

/// The place of the bracket after an entity's name, if it is near.
#[inline]
pub(crate) fn bracket(text: &[u8]) -> Option<usize> {
    text.as_chunks()
        .0
        .iter()
        .take(4)
        .enumerate()
        .find_map(|(count, &block)| {
            let found = u8x16::from_array(block)
                .simd_eq(u8x16::splat(b'('))
                .to_bitmask();
            (found != 0).then(|| 16 * count + found.trailing_zeros() as usize)
        })
}

//! Values, decoded straight from the text. The scan has already taken out comments and line breaks.

use crate::string;
use std::borrow::Cow;

/// One value of a record. Each reader gives `None` if the value is of another kind.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    /// From the value's first byte to the end of the record.
    text: &'a [u8],
}

/// The attributes of a record, or the members of a list.
#[derive(Clone, Copy, Default)]
pub struct Values<'a> {
    /// From a value's first byte, or from the list's closing bracket.
    text: &'a [u8],
    /// The first value has been handed out. It is skipped only if another is asked for, since it may be huge.
    started: bool,
}

/// What a value is, by the way it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `$`
    Unset,
    /// `*`
    Derived,
    /// `#12`
    Reference,
    /// `3` or `-1.5E3`
    Number,
    /// `'text'`
    String,
    /// `.ELEMENT.`, and booleans and logicals too
    Enumeration,
    /// `"0FF"`
    Binary,
    /// `(1,2)`
    List,
    /// `IFCLABEL('…')`
    Typed,
    /// Anything else
    Malformed,
}

impl<'a> Value<'a> {
    /// `text` follows an opening bracket.
    pub(crate) fn at(mut text: &'a [u8], position: usize) -> Option<Self> {
        for _ in 0..position {
            text = match text {
                [b'$' | b'*', b',', rest @ ..] => rest,
                _ => text[length(text)..].strip_prefix(b",")?,
            };
        }
        match text.trim_ascii_start() {
            [] => None,
            text => Some(Self { text }),
        }
    }

    /// What it is, by its first characters.
    #[inline]
    pub fn kind(self) -> Kind {
        match self.text {
            [b'$' | b',' | b')', ..] => Kind::Unset,
            [b'*', ..] => Kind::Derived,
            [b'#', ..] => Kind::Reference,
            [b'0'..=b'9' | b'-' | b'+', ..] | [b'.', b'0'..=b'9', ..] => Kind::Number,
            [b'\'', ..] => Kind::String,
            [b'.', ..] => Kind::Enumeration,
            [b'"', ..] => Kind::Binary,
            [b'(', ..] => Kind::List,
            [b'A'..=b'Z' | b'a'..=b'z', ..] => Kind::Typed,
            _ => Kind::Malformed,
        }
    }

    /// Whether it is neither `$` nor `*`.
    #[inline]
    pub fn is_set(self) -> bool {
        !matches!(self.text, [b'$' | b'*' | b',' | b')', ..])
    }

    /// The id that it refers to.
    #[inline]
    pub fn reference(self) -> Option<u32> {
        Some(unsigned(self.text.strip_prefix(b"#")?)?.0)
    }

    /// Its number, which is never infinite or NaN. An integer reads as a real too.
    #[inline]
    pub fn real(self) -> Option<f64> {
        let (value, length) = real(self.text)?;
        if ends_value(&self.text[length..]) {
            Some(value)
        } else {
            None
        }
    }

    /// Its whole number. A real with no fraction reads as an integer too.
    pub fn integer(self) -> Option<i64> {
        let real = self.real()?;
        if real.fract() != 0.0 {
            return None;
        }
        // The text is exact where an f64 is not.
        Some(self.as_str().parse().unwrap_or(real as i64))
    }

    /// Its text, with the escapes decoded.
    pub fn string(self) -> Option<Cow<'a, str>> {
        let rest = self.text.strip_prefix(b"'")?;
        Some(string::decode(&rest[..string::content_length(rest)]))
    }

    /// Its word, without the dots and in the file's case.
    pub fn enumeration(self) -> Option<&'a str> {
        match self.kind() {
            Kind::Enumeration => Some(self.as_str().trim_matches('.')),
            _ => None,
        }
    }

    /// Its truth. The unknown, `.U.`, gives `None` too.
    #[inline]
    pub fn boolean(self) -> Option<bool> {
        match self.text {
            [b'.', b'T' | b't', ..] => Some(true),
            [b'.', b'F' | b'f', ..] => Some(false),
            _ => None,
        }
    }

    /// The bits, padded with zeros at the front to whole bytes.
    pub fn binary(self) -> Option<Vec<u8>> {
        let digits = self
            .as_str()
            .strip_prefix('"')?
            .strip_suffix('"')?
            .as_bytes()
            .get(1..)?;
        let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
        digits.rchunks(2).rev().map(byte).collect()
    }

    /// Its members.
    #[inline]
    pub fn list(self) -> Option<Values<'a>> {
        self.text.strip_prefix(b"(").map(Values::new)
    }

    /// The type's name, in the file's case, and the value inside.
    pub fn typed(self) -> Option<(&'a str, Value<'a>)> {
        if self.kind() != Kind::Typed {
            return None;
        }
        let length = self
            .text
            .iter()
            .take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_')
            .count();
        let inside = self.text[length..].trim_ascii_start().strip_prefix(b"(")?;
        Some((
            str::from_utf8(&self.text[..length]).ok()?,
            Value {
                text: inside.trim_ascii_start(),
            },
        ))
    }

    /// The value inside a typed value, or else this one.
    #[inline]
    pub fn untyped(self) -> Self {
        if self.kind() == Kind::Typed {
            self.typed().map_or(self, |(_, inside)| inside)
        } else {
            self
        }
    }

    /// Its text as the file writes it.
    pub fn source(self) -> &'a [u8] {
        self.text[..length(self.text)].trim_ascii_end()
    }

    fn as_str(self) -> &'a str {
        str::from_utf8(self.source()).unwrap_or_default()
    }
}

impl<'a> Values<'a> {
    /// `text` follows an opening bracket.
    #[inline]
    pub(crate) fn new(text: &'a [u8]) -> Self {
        Self {
            text: text.trim_ascii_start(),
            started: false,
        }
    }

    /// The remaining members as references, in one pass over the text.
    #[inline]
    pub fn references(mut self) -> impl Iterator<Item = Option<u32>> + use<'a> {
        std::iter::from_fn(move || {
            self.read(|text| {
                unsigned(text.strip_prefix(b"#")?).map(|(id, length)| (id, length + 1))
            })
        })
    }

    /// The remaining members as reals, in one pass over the text.
    #[inline]
    pub fn reals(mut self) -> impl Iterator<Item = Option<f64>> + use<'a> {
        std::iter::from_fn(move || self.next_real())
    }

    /// The remaining members as integers from 0 up, in one pass over the text.
    #[inline]
    pub fn naturals(mut self) -> impl Iterator<Item = Option<u32>> + use<'a> {
        std::iter::from_fn(move || self.next_natural())
    }

    /// Reads a real. It gives `None` at the end, and `Some(None)` for a member of another kind.
    pub fn next_real(&mut self) -> Option<Option<f64>> {
        self.read(real)
    }

    /// Reads an integer from 0 up, with the same results as [`Self::next_real`].
    pub fn next_natural(&mut self) -> Option<Option<u32>> {
        self.read(|text| {
            let (value, length) = unsigned(text)?;
            // Some exporters write `3.` or `3.0` for an integer.
            let rest = text[length..].iter();
            let fraction = rest.take_while(|byte| matches!(byte, b'.' | b'0')).count();
            Some((value, length + fraction))
        })
    }

    /// Reads a list of lists in one pass over the text. Stops with `None` if `read` does, or at a member that is no list.
    #[inline]
    pub fn each_row(mut self, mut read: impl FnMut(&mut Values<'a>) -> Option<()>) -> Option<()> {
        while let Some(member) = self.next() {
            let mut row = member.list()?;
            read(&mut row)?;
            while row.next().is_some() {}
            self.text = row.text.strip_prefix(b")")?;
        }
        Some(())
    }

    #[inline]
    fn read<T>(&mut self, parse: impl Fn(&[u8]) -> Option<(T, usize)>) -> Option<Option<T>> {
        let text = self.next()?.text;
        match parse(text) {
            Some((value, length)) if ends_value(&text[length..]) => {
                self.text = &text[length..];
                Some(Some(value))
            }
            _ => Some(None),
        }
    }
}

impl<'a> Iterator for Values<'a> {
    type Item = Value<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Value<'a>> {
        if self.started {
            self.text = match self.text {
                [b',', rest @ ..] | [b'$' | b'*', b',', rest @ ..] => rest,
                [b')', ..] => return None,
                text => {
                    self.text = &text[length(text)..];
                    self.text.strip_prefix(b",")?
                }
            };
            self.text = self.text.trim_ascii_start();
        } else if matches!(self.text, [] | [b')', ..]) {
            return None;
        }
        self.started = true;
        Some(Value { text: self.text })
    }
}

#[inline]
fn ends_value(text: &[u8]) -> bool {
    matches!(text, [b',' | b')', ..]) || matches!(text.trim_ascii_start(), [b',' | b')', ..])
}

/// The distance to the comma or bracket that ends the value at the start of `text`.
pub(crate) fn length(text: &[u8]) -> usize {
    let mut at = 0;
    let mut depth = 0u32;
    while let Some(&byte) = text.get(at) {
        // The four bytes that matter all lie below the digits.
        if byte <= b',' {
            match byte {
                b',' | b')' if depth == 0 => return at,
                b'(' => depth += 1,
                b')' => depth -= 1,
                b'\'' => at += 1 + string::content_length(&text[at + 1..]),
                _ => {}
            }
        }
        at += 1;
    }
    text.len()
}

/// The number that `text` starts with, and how many digits it has.
#[inline]
pub(crate) fn unsigned(text: &[u8]) -> Option<(u32, usize)> {
    if let Some(&word) = text.first_chunk() {
        // Eight bytes are tested at once. A digit becomes its value, from 0 to 9. Adding 118 then
        // sets the top bit of every other byte.
        let each_byte = |byte: u8| u64::from_le_bytes([byte; 8]);
        let digits = u64::from_le_bytes(word) ^ each_byte(b'0');
        let others = (digits.wrapping_add(each_byte(118)) | digits) & each_byte(0x80);
        let count = others.trailing_zeros() as usize / 8;
        if (1..8).contains(&count) {
            return Some((combine_digits(digits << (64 - 8 * count)), count));
        }
    }
    long_unsigned(text)
}

/// Eight digits, one a byte with the first lowest, are joined into pairs, then fours, then one number.
#[inline]
fn combine_digits(digits: u64) -> u32 {
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours * 10_000 + (fours >> 32)) as u32
}

fn long_unsigned(text: &[u8]) -> Option<(u32, usize)> {
    let digits = &text[..text.iter().take_while(|byte| byte.is_ascii_digit()).count()];
    if digits.is_empty() {
        return None;
    }
    let value = digits.iter().try_fold(0u32, |value, digit| {
        value.checked_mul(10)?.checked_add((digit - b'0').into())
    })?;
    Some((value, digits.len()))
}

/// The finite number that `text` starts with, and its length.
///
/// Up to 15 digits, they and their power of ten are exact in an f64, so one division rounds correctly.
pub fn real(text: &[u8]) -> Option<(f64, usize)> {
    const POWERS: [f64; 16] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
    ];
    let start = usize::from(text.first() == Some(&b'-'));
    let mut digits = 0u64;
    let mut point = None;
    for (index, &byte) in text[start..].iter().take(17).enumerate() {
        let count = index - usize::from(point.is_some());
        match byte {
            b'0'..=b'9' => digits = digits * 10 + u64::from(byte - b'0'),
            b'.' if point.is_none() => point = Some(index),
            b',' | b')' if (1..=15).contains(&count) => {
                let value = digits as f64 / POWERS[count - point.unwrap_or(count)];
                return Some((if start == 1 { -value } else { value }, start + index));
            }
            _ => break,
        }
    }
    any_real(text)
}

fn any_real(text: &[u8]) -> Option<(f64, usize)> {
    fast_float2::parse_partial(text)
        .ok()
        .filter(|(value, _): &(f64, usize)| value.is_finite())
}

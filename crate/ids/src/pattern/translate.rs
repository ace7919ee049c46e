//! Rewrites an XML Schema pattern (part 2, appendix F) in the syntax of the `regex` crates.
//!
//! In XML Schema, `^` and `$` are ordinary characters, one class can be subtracted from another,
//! and `.`, `\s` and `\w` have meanings of their own.

use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

/// Classes are subtracted from classes no deeper than this.
const MAX_SUBTRACTIONS: usize = 16;

const SPACE: &str = r"\x20\t\n\r";
const NOT_WORD: &str = r"\p{P}\p{Z}\p{C}";

/// XML's NameStartChar.
const NAME_START: &str = concat!(
    r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F",
    r"\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\U00010000-\U000EFFFF"
);

/// What XML's NameChar has besides.
const NAME_REST: &str = r"\-.0-9\xB7\u0300-\u036F\u203F\u2040";

/// Blocks that XML Schema 1.0 knows by an older name.
const RENAMED_BLOCKS: [(&str, &str); 3] = [
    ("Greek", "GreekandCoptic"),
    ("PrivateUse", "PrivateUseArea"),
    (
        "CombiningMarksforSymbols",
        "CombiningDiacriticalMarksforSymbols",
    ),
];

/// Every block of Unicode starts at a multiple of this.
const BLOCK_ALIGNMENT: usize = 16;

/// `None` if the pattern is malformed. Its quantifiers are left for the `regex` parser to judge.
pub(super) fn to_regex(pattern: &str) -> Option<String> {
    let mut cursor = Cursor(pattern);
    let mut regex = String::new();
    let mut depth = 0usize;
    while let Some(character) = cursor.next() {
        match character {
            '(' => {
                // Authors write this out of habit. It can mean only one thing.
                cursor.skip("?:");
                depth += 1;
                regex += "(?:";
            }
            ')' => {
                depth = depth.checked_sub(1)?;
                regex.push(')');
            }
            '|' | '?' | '*' | '+' => regex.push(character),
            '{' => regex += &format!("{{{}}}", cursor.quantity()?),
            '.' => regex += r"[^\n\r]",
            '[' => regex += &cursor.class(0)?,
            '\\' => regex += &cursor.escape()?.into_regex(),
            _ => regex += &literal(character),
        }
    }
    (depth == 0).then_some(regex)
}

/// What an escape, or a member of a class, stands for.
enum Member {
    Character(char),
    Class(String),
}

impl Member {
    fn class(members: &str, is_negated: bool) -> Self {
        Self::Class(format!("[{}{members}]", if is_negated { "^" } else { "" }))
    }

    fn into_regex(self) -> String {
        match self {
            Self::Character(character) => literal(character),
            Self::Class(class) => class,
        }
    }
}

fn literal(character: char) -> String {
    format!(r"\x{{{:x}}}", u32::from(character))
}

/// What is left of a pattern.
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn next(&mut self) -> Option<char> {
        let character = self.0.chars().next()?;
        self.0 = &self.0[character.len_utf8()..];
        Some(character)
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let rest = self.0.strip_prefix(prefix);
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    fn until_closing_brace(&mut self) -> Option<&'a str> {
        let (inside, rest) = self.0.split_once('}')?;
        self.0 = rest;
        Some(inside)
    }

    /// What follows `{`.
    fn quantity(&mut self) -> Option<&'a str> {
        let inside = self.until_closing_brace()?;
        let is_numeric = inside.chars().all(|it| it.is_ascii_digit() || it == ',');
        is_numeric.then_some(inside)
    }

    /// What follows `[`.
    fn class(&mut self, depth: usize) -> Option<String> {
        let negation = if self.skip("^") { "^" } else { "" };
        let mut members = self.range()?;
        loop {
            if self.skip("]") {
                return Some(format!("[{negation}{members}]"));
            }
            if self.skip("-[") {
                if depth == MAX_SUBTRACTIONS {
                    return None;
                }
                let subtracted = self.class(depth + 1)?;
                let difference = format!("[[{negation}{members}]--{subtracted}]");
                return self.skip("]").then_some(difference);
            }
            members += &self.range()?;
        }
    }

    /// One member of a class, or a range of them.
    fn range(&mut self) -> Option<String> {
        let first = self.member()?;
        let ends_members = self.0.starts_with("-]") || self.0.starts_with("-[");
        if let Member::Character(first) = first
            && !ends_members
            && self.skip("-")
        {
            let Member::Character(last) = self.member()? else {
                return None;
            };
            return Some(format!("{}-{}", literal(first), literal(last)));
        }
        Some(first.into_regex())
    }

    fn member(&mut self) -> Option<Member> {
        match self.next()? {
            '\\' => self.escape(),
            ']' => None,
            character => Some(Member::Character(character)),
        }
    }

    /// What follows `\`.
    fn escape(&mut self) -> Option<Member> {
        let character = self.next()?;
        let is_upper = character.is_ascii_uppercase();
        Some(match character {
            'n' => Member::Character('\n'),
            'r' => Member::Character('\r'),
            't' => Member::Character('\t'),
            's' | 'S' => Member::class(SPACE, is_upper),
            'd' | 'D' => Member::class(r"\p{Nd}", is_upper),
            'w' | 'W' => Member::class(NOT_WORD, !is_upper),
            'i' | 'I' => Member::class(NAME_START, is_upper),
            'c' | 'C' => Member::class(&format!("{NAME_START}{NAME_REST}"), is_upper),
            'p' | 'P' => Member::class(&self.property()?, is_upper),
            // The standard allows only its own special characters here, but its test cases have `\/`.
            _ if !character.is_alphanumeric() => Member::Character(character),
            _ => return None,
        })
    }

    /// What follows `\p`: a general category, or a block.
    fn property(&mut self) -> Option<String> {
        self.skip("{").then_some(())?;
        let name = self.until_closing_brace()?;
        if let Some(block) = name.strip_prefix("Is").and_then(block_named) {
            return Some(format!(
                r"\x{{{:x}}}-\x{{{:x}}}",
                block.start(),
                block.end()
            ));
        }
        let is_category = name.len() <= 2 && name.chars().all(|it| it.is_ascii_alphabetic());
        is_category.then(|| format!(r"\p{{gc={name}}}"))
    }
}

/// `name` is without spaces, as in `LatinExtended-A`.
fn block_named(name: &str) -> Option<RangeInclusive<u32>> {
    static BLOCKS: OnceLock<FxHashMap<String, RangeInclusive<u32>>> = OnceLock::new();
    let blocks = BLOCKS.get_or_init(|| {
        let starts = (0..=u32::from(char::MAX)).step_by(BLOCK_ALIGNMENT);
        starts
            .filter_map(|start| {
                let block = unicode_blocks::find_unicode_block(char::from_u32(start)?)?;
                (block.start() == start)
                    .then(|| (block.name().replace(' ', ""), start..=block.end()))
            })
            .collect()
    });
    let renamed = RENAMED_BLOCKS.iter().find(|(old, _)| *old == name);
    blocks.get(renamed.map_or(name, |(_, new)| new)).cloned()
}

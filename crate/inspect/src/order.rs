//! The order in which people expect lists.

use oriel_step::lower_case;
use std::cmp::Ordering;

/// Runs of digits are padded to this width, so that they compare as numbers.
const NUMBER_WIDTH: usize = 12;

/// Sorts by a rank and then by text, where case does not count and `Level 2` precedes `Level 10`.
#[derive(Debug)]
pub struct SortKey {
    rank: f64,
    text: String,
}

impl SortKey {
    /// A key that sorts by text alone.
    pub fn of_text(text: &str) -> Self {
        Self::new(0.0, text)
    }

    /// A key that sorts by `rank` first.
    pub fn new(rank: f64, text: &str) -> Self {
        let mut padded = String::new();
        let mut digits = String::new();
        for character in lower_case(text).chars().chain(['\0']) {
            if character.is_ascii_digit() {
                digits.push(character);
                continue;
            }
            if !digits.is_empty() {
                padded += &format!("{digits:0>NUMBER_WIDTH$}");
                digits.clear();
            }
            padded.push(character);
        }
        // The text itself decides between `a01` and `A1`.
        Self {
            rank,
            text: padded + text,
        }
    }
}

impl Ord for SortKey {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank
            .total_cmp(&other.rank)
            .then_with(|| self.text.cmp(&other.text))
    }
}

impl PartialOrd for SortKey {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for SortKey {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for SortKey {}

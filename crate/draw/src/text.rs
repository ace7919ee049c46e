//! Lines of text, and how wide they are.

use crate::marks::{BLACK, Colour};
use glam::DVec2;

/// The height of a capital, and the depth of a descender.
pub(crate) const CAPITAL_EM: f64 = 0.72;
const DESCENT_EM: f64 = 0.22;

/// From one baseline to the next.
pub(crate) const LINE_EM: f64 = 1.25;

/// A line is cut off after so many characters.
const MAX_CHARACTERS: usize = 300;

/// The widths of Helvetica and Arial from the space to the tilde, in thousandths of an em.
const ASCII_WIDTHS: [u16; 95] = [
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];

/// The point of a line's baseline that its position names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// One line of text.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub text: String,
    pub at: DVec2,
    pub anchor: Anchor,
    /// The unit vector along the baseline.
    pub direction: DVec2,
    /// The height of the em square.
    pub size_m: f64,
    pub colour: Colour,
}

impl Anchor {
    /// The share of the line that comes before it.
    pub fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

impl Label {
    pub fn new(text: &str, at: DVec2, anchor: Anchor, size_m: f64) -> Self {
        Self {
            text: one_line(text),
            at,
            anchor,
            direction: DVec2::X,
            size_m,
            colour: BLACK,
        }
    }

    /// With the middle of its capitals at a point.
    pub fn centred(text: &str, centre: DVec2, size_m: f64) -> Self {
        let at = centre - DVec2::Y * size_m * CAPITAL_EM / 2.0;
        Self::new(text, at, Anchor::Middle, size_m)
    }

    /// Makes it smaller, if it is wider than this.
    pub fn within(mut self, width_m: f64) -> Self {
        self.size_m = self.size_m.min(width_m / width_em(&self.text));
        self
    }

    pub fn corners(&self) -> [DVec2; 4] {
        let width = width_em(&self.text);
        let left = -width * self.anchor.share();
        let right = left + width;
        [
            [left, -DESCENT_EM],
            [right, -DESCENT_EM],
            [right, CAPITAL_EM],
            [left, CAPITAL_EM],
        ]
        .map(|corner| self.at + self.direction.rotate(DVec2::from(corner) * self.size_m))
    }
}

/// Text from a model, without what no format can hold in a line.
pub(crate) fn one_line(text: &str) -> String {
    let is_unprintable = |it: char| it.is_control() || matches!(it, '\u{fffe}' | '\u{ffff}');
    let mut characters = text.trim().chars();
    let start = characters.by_ref().take(MAX_CHARACTERS);
    let mut line: String = start
        .map(|it| if is_unprintable(it) { ' ' } else { it })
        .collect();
    line.extend(characters.next().map(|_| '…'));
    line
}

/// It is exact for ASCII, and otherwise an estimate.
pub(crate) fn width_em(text: &str) -> f64 {
    let thousandths = text.chars().map(|character| match character {
        ' '..='~' => ASCII_WIDTHS[character as usize - ' ' as usize],
        '²' | '³' | '·' => 333,
        '°' => 400,
        '\u{300}'..='\u{36f}' => 0,
        '…' | '—' | '\u{1100}'..='\u{11ff}' | '\u{2e80}'.. => 1000,
        _ if character.is_uppercase() => 722,
        _ => 580,
    });
    thousandths.map(f64::from).sum::<f64>() / 1000.0
}

/// Breaks a text at its spaces, into lines that are no wider than this where its words allow.
pub(crate) fn wrapped(text: &str, most_em: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width_em(line) + width_em(" ") + width_em(word) <= most_em => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The direction along a line in which text is not upside down.
pub(crate) fn readable(direction: DVec2) -> DVec2 {
    // Upright text reads from below.
    const TILT: f64 = 1e-6;
    if direction.x + TILT * direction.y < 0.0 {
        -direction
    } else {
        direction
    }
}

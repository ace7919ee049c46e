//! What a name or a value must be: an IDS's simple value, or its restriction.

use crate::datum::{Comparable, Form};
use crate::pattern::{Matcher, Pattern};
use rustc_hash::FxHashSet;
use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Reals are equal within this part of the wanted value, plus this much.
const TOLERANCE: f64 = 1e-6;

/// A value must meet every part that is given.
#[derive(Default)]
pub(crate) struct Constraint {
    /// A simple value is the only choice.
    pub choices: Option<Choices>,
    pub pattern: Option<Arc<Pattern>>,
    pub bounds: Vec<Bound>,
    /// In characters.
    pub lengths: Option<RangeInclusive<usize>>,
}

/// The values of an enumeration. Each is cast to the form of the value that it is compared with.
pub(crate) struct Choices {
    /// In the file's order.
    pub written: Vec<String>,
    texts: FxHashSet<String>,
    booleans: Vec<bool>,
    /// In rising order.
    reals: Vec<f64>,
    /// In rising order.
    integers: Vec<f64>,
}

pub(crate) struct Bound {
    /// How an admitted value compares with the limit: `Greater` for a lower bound.
    pub side: Ordering,
    pub is_inclusive: bool,
    pub limit: Limit,
}

pub(crate) enum Limit {
    Number(f64),
    /// A date or a time in the form of ISO 8601, in which the order of texts is that of time.
    Moment(String),
}

/// A finite number as XML Schema writes it.
pub(crate) fn parse_real(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|it: &f64| it.is_finite())
}

fn parse_boolean(text: &str) -> Option<bool> {
    match text.trim() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

impl Choices {
    pub fn new(written: Vec<String>) -> Self {
        let sorted = |mut numbers: Vec<f64>| {
            numbers.sort_by(f64::total_cmp);
            numbers
        };
        let integers = written.iter().filter(|it| it.trim().parse::<i64>().is_ok());
        Self {
            texts: written.iter().cloned().collect(),
            booleans: [false, true]
                .into_iter()
                .filter(|&truth| written.iter().any(|it| parse_boolean(it) == Some(truth)))
                .collect(),
            reals: sorted(written.iter().filter_map(|it| parse_real(it)).collect()),
            integers: sorted(integers.filter_map(|it| parse_real(it)).collect()),
            written,
        }
    }

    /// Lets `True` and `FALSE` stand for booleans too, and gives the choices that now do.
    pub fn allow_booleans_in_any_case(&mut self) -> Vec<&str> {
        let mut miswritten = Vec::new();
        for choice in &self.written {
            if let Some(truth) = parse_boolean(&choice.to_ascii_lowercase())
                && !self.booleans.contains(&truth)
            {
                self.booleans.push(truth);
                miswritten.push(choice.as_str());
            }
        }
        miswritten
    }

    fn has_integer(&self, integer: f64) -> bool {
        let position = self.integers.partition_point(|&it| it < integer);
        self.integers.get(position) == Some(&integer)
    }

    fn has_real(&self, real: f64) -> bool {
        let above = self.reals.partition_point(|&it| it < real);
        let mut neighbours = self.reals[above.saturating_sub(1)..].iter().take(2);
        neighbours.any(|&wanted| is_within_tolerance(real, wanted))
    }
}

/// The bound itself is within it, though neither number can hold the bound exactly.
fn is_within_tolerance(found: f64, wanted: f64) -> bool {
    let tolerance = wanted.abs() * TOLERANCE + TOLERANCE;
    let rounding = 4.0 * f64::EPSILON * (wanted.abs() + tolerance);
    (found - wanted).abs() <= tolerance + rounding
}

impl Bound {
    fn admits(&self, order: Option<Ordering>) -> bool {
        order == Some(self.side) || (self.is_inclusive && order == Some(Ordering::Equal))
    }

    fn admits_number(&self, number: f64) -> bool {
        matches!(self.limit, Limit::Number(limit) if self.admits(number.partial_cmp(&limit)))
    }

    fn admits_text(&self, text: &str) -> bool {
        let is_moment = text.starts_with(|it: char| it.is_ascii_digit());
        matches!(&self.limit, Limit::Moment(limit) if is_moment && self.admits(Some(text.cmp(limit))))
    }
}

impl Constraint {
    pub fn one_of(choices: Vec<String>) -> Self {
        Self {
            choices: Some(Choices::new(choices)),
            ..Self::default()
        }
    }

    /// The choices, if the constraint is nothing more than those.
    pub fn only_choices(&self) -> Option<&[String]> {
        let has_more = self.needs_text() || !self.bounds.is_empty();
        Some(&self.choices.as_ref().filter(|_| !has_more)?.written)
    }

    pub fn has_bound(&self, side: Ordering) -> bool {
        self.bounds.iter().any(|bound| bound.side == side)
    }

    pub fn admits(&self, value: &Comparable, matcher: &Matcher) -> bool {
        match *value {
            Comparable::Text(ref text) => self.admits_text(text, matcher),
            Comparable::Boolean(truth) => self.admits_boolean(truth),
            Comparable::Integer(integer) => {
                self.is_in_bounds(integer) && self.is_chosen(|it| it.has_integer(integer))
            }
            Comparable::Real(real) => {
                self.is_in_bounds(real) && self.is_chosen(|it| it.has_real(real))
            }
            Comparable::Opaque(_) => false,
        }
    }

    pub fn admits_text(&self, text: &str, matcher: &Matcher) -> bool {
        let has_length = |lengths: &RangeInclusive<usize>| lengths.contains(&text.chars().count());
        self.is_chosen(|choices| choices.texts.contains(text))
            && self.lengths.as_ref().is_none_or(has_length)
            && self.bounds.iter().all(|bound| bound.admits_text(text))
            && self.pattern.iter().all(|it| matcher.matches(it, text))
    }

    /// Whether some value of this form could meet it. A pattern is taken to match some text.
    pub fn is_satisfiable(&self, form: Form, matcher: &Matcher) -> bool {
        match (form, &self.choices) {
            (Form::Opaque, _) => false,
            (Form::Boolean, _) => self.admits_boolean(true) || self.admits_boolean(false),
            (Form::Text, Some(choices)) => choices
                .written
                .iter()
                .any(|it| self.admits_text(it, matcher)),
            (Form::Text, None) => {
                let is_moment = |bound: &Bound| matches!(bound.limit, Limit::Moment(_));
                self.lengths.iter().all(|it| !it.is_empty()) && self.bounds.iter().all(is_moment)
            }
            (Form::Integer, Some(choices)) => {
                choices.integers.iter().any(|&it| self.is_in_bounds(it))
            }
            (Form::Real, Some(choices)) => choices.reals.iter().any(|&it| self.is_in_bounds(it)),
            (Form::Integer | Form::Real, None) => self.has_room_between_bounds(),
        }
    }

    /// If any number is within the bounds, one at or beside a bound is.
    fn has_room_between_bounds(&self) -> bool {
        let is_near_room = |bound: &Bound| match bound.limit {
            Limit::Number(limit) => [limit.next_down(), limit, limit.next_up()]
                .into_iter()
                .any(|number| self.is_in_bounds(number)),
            Limit::Moment(_) => false,
        };
        (self.bounds.is_empty() && !self.needs_text()) || self.bounds.iter().any(is_near_room)
    }

    fn admits_boolean(&self, truth: bool) -> bool {
        !self.needs_text()
            && self.bounds.is_empty()
            && self.is_chosen(|it| it.booleans.contains(&truth))
    }

    fn is_in_bounds(&self, number: f64) -> bool {
        !self.needs_text() && self.bounds.iter().all(|bound| bound.admits_number(number))
    }

    fn is_chosen(&self, has: impl FnOnce(&Choices) -> bool) -> bool {
        self.choices.as_ref().is_none_or(has)
    }

    /// Patterns and lengths hold for text, and for nothing else.
    fn needs_text(&self) -> bool {
        self.pattern.is_some() || self.lengths.is_some()
    }
}

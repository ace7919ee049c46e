//! Compares a typed value with what a user has typed.

use crate::lookup::same_words;
use crate::number::{as_shown, parse_number};
use crate::units::Formatter;
use oriel_ifc::PredefinedType;
use oriel_ifc::units::{MeasureKind, metres_in};
use oriel_ifc::value::{Content, Measure, Value};
use oriel_step::lower_case;
use std::cmp::Ordering;

/// Numbers that differ by less than this part of their size are equal. Many files hold f32 noise.
const RELATIVE_TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Contains,
}

/// An operator and its right-hand side, such as `> 200 mm`.
pub(super) struct Comparison<'a> {
    operator: Operator,
    /// The whole of the right-hand side.
    text: &'a str,
    /// The number that it starts with.
    number: Option<f64>,
    /// What follows the number.
    unit: &'a str,
}

impl<'a> Comparison<'a> {
    pub fn new(operator: Operator, text: &'a str) -> Self {
        let parsed = oriel_step::parse_real(text.replacen(',', ".", 1).as_bytes());
        let number_end = parsed.map_or(0, |(_, end)| end);
        Self {
            operator,
            text,
            number: parsed.map(|(number, _)| number),
            unit: text[number_end..].trim(),
        }
    }

    pub fn accepts(&self, formatter: Formatter, value: &Value) -> bool {
        use Ordering::{Equal, Greater, Less};
        // While the user is still typing, every element with the property is a match.
        if self.text.is_empty() {
            return true;
        }
        let order = || self.order(formatter, value);
        match self.operator {
            Operator::Equal => order() == Some(Equal),
            Operator::NotEqual => order() != Some(Equal),
            Operator::Less => order() == Some(Less),
            Operator::AtMost => matches!(order(), Some(Less | Equal)),
            Operator::Greater => order() == Some(Greater),
            Operator::AtLeast => matches!(order(), Some(Greater | Equal)),
            Operator::Contains => {
                let shown = lower_case(&formatter.value(value).text);
                shown.contains(&lower_case(self.text))
            }
        }
    }

    /// How the value compares with the right-hand side. Words are only ever equal or not.
    fn order(&self, formatter: Formatter, value: &Value) -> Option<Ordering> {
        let defined_type = value.defined_type.unwrap_or_default();
        let is_date = defined_type.starts_with("IfcDate") || defined_type == "IfcTimeStamp";
        match &value.content {
            Content::Logical(Some(true)) => self.equal_to_any(&["true", "yes", "t", ".t.", "1"]),
            Content::Logical(Some(false)) => self.equal_to_any(&["false", "no", "f", ".f.", "0"]),
            Content::Logical(None) => self.equal_to_any(&["unknown"]),
            Content::UserDefined(name) => self.equal_to_any(&[name, PredefinedType::USER_DEFINED]),
            Content::Measure(measure) => self.order_of_measure(formatter, measure),
            _ if is_date => Some(self.order_of_date(&formatter.value(value).text)),
            content => self
                .equal_to_any(&[formatter.value(value).text.trim()])
                .or_else(|| self.order_of_other_number(content)),
        }
    }

    fn equal_to_any(&self, words: &[&str]) -> Option<Ordering> {
        let is_equal = words.iter().any(|word| same_words(word, self.text));
        is_equal.then_some(Ordering::Equal)
    }

    /// Dates in the order of ISO 8601 compare as text. `2024-02` equals every day of that month.
    fn order_of_date(&self, date: &str) -> Ordering {
        date.get(..self.text.len()).unwrap_or(date).cmp(self.text)
    }

    fn order_of_measure(&self, formatter: Formatter, measure: &Measure) -> Option<Ordering> {
        let number = self.number?;
        let shown = formatter.converted(measure);
        if self.unit.is_empty() || same_words(self.unit, &shown.unit.symbol) {
            // A user who types what the details show must find it.
            if as_shown(shown.number) == number {
                return Some(Ordering::Equal);
            }
            return compare(shown.number, number);
        }
        compare(measure.si()?, number * si_factor(self.unit, measure.kind)?)
    }

    /// Authors often keep a number in a label, such as a fire rating of `60`.
    fn order_of_other_number(&self, content: &Content) -> Option<Ordering> {
        let own = match (content, self.unit) {
            (Content::Text(text), "") => parse_number(text.trim())?,
            (&Content::Ordinal(number), "") | (&Content::CompoundAngle(number), "" | "°") => {
                number
            }
            _ => return None,
        };
        compare(own, self.number?)
    }
}

fn compare(own: f64, other: f64) -> Option<Ordering> {
    if (own - other).abs() <= RELATIVE_TOLERANCE * other.abs() {
        Some(Ordering::Equal)
    } else {
        own.partial_cmp(&other)
    }
}

/// What a typed unit such as `mm` or `ft2` is worth in SI, if it is a unit of this kind.
fn si_factor(unit: &str, kind: MeasureKind) -> Option<f64> {
    match kind {
        MeasureKind::LENGTH => metres_in(unit),
        MeasureKind::AREA => Some(metres_in(unit.strip_suffix(['2', '²'])?)?.powi(2)),
        MeasureKind::VOLUME => Some(metres_in(unit.strip_suffix(['3', '³'])?)?.powi(3)),
        _ => (unit == kind.si_unit().symbol).then_some(1.0),
    }
}

//! A comparison on its own, for filtering a column.

use super::comparison::{Comparison, Operator};
use super::syntax::operation;
use crate::units::Formatter;
use oriel_ifc::value::Value;

/// A test of one value, such as `> 200 mm`.
pub struct Condition<'a> {
    operator: Operator,
    has_operand: bool,
    comparison: Comparison<'a>,
}

impl<'a> Condition<'a> {
    /// Reads an operator and its operand. A text without an operator must be in the value.
    pub fn parse(text: &'a str) -> Self {
        let text = text.trim();
        let (operator, operand) = operation(text).unwrap_or((Operator::Contains, text));
        Self {
            operator,
            has_operand: !operand.is_empty(),
            comparison: Comparison::new(operator, operand),
        }
    }

    /// Whether a value passes. A bare number is in the unit that the formatter shows.
    pub fn accepts(&self, formatter: Formatter, value: &Value) -> bool {
        let wants_nothing = self.operator == Operator::Equal && !self.has_operand;
        !wants_nothing && self.comparison.accepts(formatter, value)
    }

    /// Whether the lack of a value passes. It equals the empty text, and differs from all else.
    pub fn accepts_nothing(&self) -> bool {
        match self.operator {
            Operator::NotEqual => self.has_operand,
            Operator::Equal | Operator::Contains => !self.has_operand,
            _ => false,
        }
    }
}

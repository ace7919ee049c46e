//! Reads what a user types into the search box.

use super::comparison::{Comparison, Operator};
use oriel_step::lower_case;

const CONJUNCTION: &str = " and ";

/// Those of two characters come first, so that each is found whole.
const OPERATORS: [(&str, Operator); 9] = [
    ("!=", Operator::NotEqual),
    ("<>", Operator::NotEqual),
    ("<=", Operator::AtMost),
    (">=", Operator::AtLeast),
    ("==", Operator::Equal),
    ("=", Operator::Equal),
    ("<", Operator::Less),
    (">", Operator::Greater),
    ("~", Operator::Contains),
];

/// One condition of a search. An element must meet them all.
pub(super) enum Term<'a> {
    /// Words in lower case, which must all be in the element's description.
    Words(Vec<String>),
    /// A comparison that the property at `path` must pass.
    Comparison {
        path: &'a str,
        comparison: Comparison<'a>,
    },
}

/// Splits the text at each `and` that is not in quotes.
pub(super) fn parse(text: &str) -> Vec<Term<'_>> {
    let mut terms = Vec::new();
    let mut start = 0;
    let mut is_quoted = false;
    for (at, character) in text.char_indices() {
        if character == '"' {
            is_quoted = !is_quoted;
        }
        let next = text.get(at..at + CONJUNCTION.len()).unwrap_or_default();
        if !is_quoted && at >= start && next.eq_ignore_ascii_case(CONJUNCTION) {
            terms.push(term(&text[start..at]));
            start = at + CONJUNCTION.len();
        }
    }
    terms.push(term(&text[start..]));
    terms
}

fn term(text: &str) -> Term<'_> {
    let (path, rest) = text.split_at(text.find(['!', '<', '>', '=', '~']).unwrap_or(0));
    if !path.is_empty()
        && let Some((operator, operand)) = operation(rest)
    {
        return Term::Comparison {
            path: unquoted(path),
            comparison: Comparison::new(operator, operand),
        };
    }
    Term::Words(
        text.split_whitespace()
            .map(|word| lower_case(unquoted(word)))
            .collect(),
    )
}

/// The operator that a text starts with, and what follows it.
pub(super) fn operation(text: &str) -> Option<(Operator, &str)> {
    let split = |(sign, operator)| Some((operator, unquoted(text.strip_prefix(sign)?)));
    OPERATORS.into_iter().find_map(split)
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['"', '\''])
}

//! All that was skipped or approximated, in one list.

use crate::Page;
use crate::link::Link;
use oriel_ifc::{Arguments, Model, Severity};
use serde::Serialize;

/// A part of the list of a model's problems.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct ProblemPage {
    /// How many there are in all.
    total: usize,
    problems: Vec<Problem>,
}

/// Something that was skipped or approximated.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Problem {
    /// How much it matters.
    pub severity: Severity,
    /// The text in English.
    pub message: String,
    /// A stable name for the message, by which a catalogue finds it in another language.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    code: String,
    /// What the message fills in.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    args: Arguments,
    /// The element that it affects.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub element: Option<Link>,
    /// The id of the record at fault.
    #[serde(skip_serializing_if = "Option::is_none")]
    record: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u32>,
}

impl ProblemPage {
    /// Lists the model's own problems together with those that meshing found, the worst first.
    pub fn new(model: &Model, of_shapes: &[oriel_ifc::Problem], page: Page) -> Self {
        let all = model.all_problems(of_shapes);
        Self {
            total: all.len(),
            problems: Problem::list(model, page.of(all).collect()),
        }
    }
}

impl Problem {
    /// Gives some problems of a model their elements and their lines.
    pub fn list(model: &Model, found: Vec<oriel_ifc::Problem>) -> Vec<Self> {
        let lines = model.lines_of(&found);
        let mut problems = Vec::new();
        for (problem, line) in found.into_iter().zip(lines) {
            problems.push(Self {
                severity: problem.severity,
                message: problem.message,
                code: problem.code,
                args: problem.args,
                element: problem.element.and_then(|id| model.get(id)).map(Link::from),
                record: problem.record,
                line,
            });
        }
        problems
    }
}

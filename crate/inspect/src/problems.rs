//! All that was skipped or approximated, in one list.

use super::Link;
use crate::prelude::*;
use crate::{Model, Problem, Severity};
use serde::Serialize;

#[derive(Serialize)]
pub struct ProblemPage {
    total: usize,
    problems: Vec<ProblemData>,
}

#[derive(Serialize)]
struct ProblemData {
    severity: Severity,
    message: String,
    code: String,
    args: oriel_ifc::Arguments,
    #[serde(skip_serializing_if = "Option::is_none")]
    element: Option<Link>,
    #[serde(skip_serializing_if = "Option::is_none")]
    record: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u32>,
}

pub trait ProblemsOfModel: Sized {
    fn problem_page(&self, of_shapes: &[Problem], offset: usize, limit: usize) -> ProblemPage;
}

impl ProblemsOfModel for Model {
    fn problem_page(&self, of_shapes: &[Problem], offset: usize, limit: usize) -> ProblemPage {
        let all = self.all_problems(of_shapes);
        let total = all.len();
        let page: Vec<_> = all.into_iter().skip(offset).take(limit).collect();
        let lines = self.lines_of(&page);
        let data = |(problem, line): (Problem, Option<u32>)| ProblemData {
            severity: problem.severity,
            message: problem.message,
            code: problem.code,
            args: problem.args,
            element: problem.element.and_then(|id| Some(self.get(id)?.link())),
            record: problem.record,
            line,
        };
        ProblemPage {
            total,
            problems: page.into_iter().zip(lines).map(data).collect(),
        }
    }
}

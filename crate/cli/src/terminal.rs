//! Text for the person at the terminal.

use crate::Outcome;
use crate::input::InputModel;
use oriel_engine::Engine;
use oriel_ifc::{Problem, Severity};
use std::io::{BufWriter, Write};

/// Prints the problems of a model and those of meshing it to standard error. With several files,
/// each line starts with the model's name.
pub fn print_problems(engine: &Engine, model: &InputModel, of_shapes: &[Problem]) -> Outcome {
    let ifc = engine.model(model.id)?.ifc();
    let problems = ifc.all_problems(of_shapes);
    let mut out = BufWriter::new(std::io::stderr().lock());
    for (problem, line) in problems.iter().zip(ifc.lines_of(&problems)) {
        if let (Some(name), Some(_)) = (&model.name, model.reference) {
            write!(out, "{}: ", printable(name))?;
        }
        let severity = match problem.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Notice => "notice",
        };
        write!(out, "{severity}")?;
        if let Some(id) = problem.element.or(problem.record) {
            write!(out, " #{id}")?;
        }
        if let Some(line) = line {
            write!(out, " (line {line})")?;
        }
        writeln!(out, ": {}", printable(&problem.message))?;
    }
    Ok(out.flush()?)
}

/// Text from a model must not drive the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

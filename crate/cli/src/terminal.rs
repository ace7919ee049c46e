//! Text for the person at the terminal.

use crate::Outcome;
use crate::input::InputModel;
use oriel_engine::{Engine, Host};
use oriel_ifc::{Problem, Severity};
use std::io::{BufWriter, IsTerminal, Write};
use std::time::{SystemTime, UNIX_EPOCH};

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

/// The host of long work. On a terminal it shows a percentage, which it wipes when it is dropped.
pub struct Progress {
    activity: &'static str,
    shown_percent: Option<u32>,
    /// The file that goes with the request.
    pub input: Vec<u8>,
}

/// Goes to the start of the line, and clears it.
const WIPE_LINE: &str = "\r\x1b[K";

impl Progress {
    /// `activity` is a word such as "Checking".
    pub fn new(activity: &'static str) -> Self {
        Self {
            activity,
            shown_percent: None,
            input: Vec::new(),
        }
    }
}

impl Host for Progress {
    fn progress(&mut self, fraction: f64) {
        let percent = (fraction * 100.0) as u32;
        if self.shown_percent != Some(percent) && std::io::stderr().is_terminal() {
            eprint!("{WIPE_LINE}{} {percent}%", self.activity);
            self.shown_percent = Some(percent);
        }
    }

    fn now(&mut self) -> Option<String> {
        let elapsed = SystemTime::now().duration_since(UNIX_EPOCH).ok()?;
        Some(chrono::DateTime::from_timestamp(elapsed.as_secs() as i64, 0)?.to_rfc3339())
    }

    fn input(&mut self) -> Vec<u8> {
        self.input.clone()
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown_percent.is_some() {
            eprint!("{WIPE_LINE}");
        }
    }
}

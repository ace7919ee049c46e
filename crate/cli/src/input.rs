//! Opening the file that a command is given, and telling what was wrong with it.

use crate::Outcome;
use oriel_ifc::{Model, Problem, Severity};
use oriel_step::Package;
use std::error::Error;
use std::io::{BufWriter, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Input {
    /// An IFC, ifcXML or zip file
    pub file: PathBuf,
}

impl Input {
    pub fn package(&self) -> Result<Package, Box<dyn Error>> {
        let bytes = std::fs::read(&self.file).map_err(|error| self.about(error))?;
        Package::new(bytes).map_err(|error| self.about(error))
    }

    pub fn model(&self, package: &mut Package, place: usize) -> Result<Model, Box<dyn Error>> {
        Model::new(package.open(place).map_err(|error| self.about(error))?)
            .map_err(|error| self.about(error))
    }

    /// Visits each model. It is given its name if the file is a zip of several.
    pub fn each_model(&self, mut visit: impl FnMut(&Model, Option<&str>) -> Outcome) -> Outcome {
        let mut package = self.package()?;
        let names: Vec<String> = package.model_names().map(String::from).collect();
        for (place, name) in names.iter().enumerate() {
            visit(
                &self.model(&mut package, place)?,
                (names.len() > 1).then_some(name),
            )?;
        }
        Ok(())
    }

    fn about(&self, error: impl Error) -> Box<dyn Error> {
        format!("{}: {error}", self.file.display()).into()
    }
}

/// To standard error, with those of the file itself first.
pub fn print_problems(model: &Model, of_shapes: &[Problem]) -> Outcome {
    let problems = model.all_problems(of_shapes);
    let mut out = BufWriter::new(std::io::stderr().lock());
    for (problem, line) in problems.iter().zip(model.lines_of(&problems)) {
        let severity = match problem.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Notice => "notice",
        };
        let id = problem
            .element
            .or(problem.record)
            .map(|id| format!(" #{id}"))
            .unwrap_or_default();
        let line = line
            .map(|line| format!(" (line {line})"))
            .unwrap_or_default();
        writeln!(out, "{severity}{id}{line}: {}", printable(&problem.message))?;
    }
    Ok(out.flush()?)
}

/// Text from a model must not drive the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

//! `oriel clash`

use crate::input::{Input, InputModel, about};
use crate::terminal::{Progress, printable};
use crate::{Outcome, STATUS_WITH_FINDINGS};
use oriel_engine::clash::{
    ClashCheck, ClashElement, ClashReply, ClashRequest, ClashRow, ClashSet, ClashSummary,
};
use oriel_engine::{Engine, Reply, Request};
use oriel_export::CsvDialect;
use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Arguments {
    /// The model of the first set. Without OTHER, it is checked within itself
    file: PathBuf,
    /// The model of the second set. It is aligned with the first
    other: Option<PathBuf>,
    /// Report overlaps that are deeper than this many metres [default: 0.002]
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// Also report elements that are nearer than this many metres
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    clearance: Option<f64>,
    /// Narrow the first set to what a search finds
    #[arg(long, value_name = "SEARCH")]
    a: Option<String>,
    /// Narrow the second set to what a search finds
    #[arg(long, value_name = "SEARCH")]
    b: Option<String>,
    /// Let spaces, zones and sites take part
    #[arg(long)]
    spaces: bool,
    /// Let openings take part
    #[arg(long)]
    openings: bool,
    /// Print a line of JSON for each pair
    #[arg(long)]
    json: bool,
    /// Also write the pairs to OUT.csv, or as topics to OUT.bcf
    #[arg(long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// For CSV: comma, or semicolon, which also writes decimal commas
    #[arg(long, default_value = "comma")]
    dialect: CsvDialect,
    /// The encoding of text that is not Unicode, such as gbk or windows-1251. By default it is guessed
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

/// `status` is set before anything is printed, so that it holds even if the reader closes the pipe.
pub fn run(arguments: &Arguments, status: &mut ExitCode, out: &mut dyn Write) -> Outcome {
    let mut engine = Engine::default();
    let files = [&arguments.file].into_iter().chain(&arguments.other);
    let input = Input::new(files.cloned().collect(), arguments.encoding.clone());
    let models = input.open_all(&mut engine)?;
    let check = arguments.check(&models, &input.files[0]);
    let mut ask = |request| -> Result<ClashReply, Box<dyn Error>> {
        match engine.answer(
            models[0].id,
            Request::Clash(request),
            &mut Progress::new("Checking"),
        )? {
            Reply::Clash(reply) => Ok(*reply),
            _ => Err("The engine answered another request.".into()),
        }
    };
    if let Some(path) = &arguments.output {
        let reply = ask(export(path, check.clone(), arguments.dialect)?)?;
        let bytes = reply.file().unwrap_or_default();
        std::fs::write(path, bytes).map_err(|error| about(path, error))?;
    }
    let all_rows = ClashRequest::Rows {
        check: check.clone(),
        indices: None,
    };
    let (ClashReply::Rows(rows), ClashReply::Summary(summary)) =
        (ask(all_rows)?, ask(ClashRequest::Summary { check })?)
    else {
        return Err("The engine answered another request.".into());
    };
    if !rows.is_empty() {
        *status = ExitCode::from(STATUS_WITH_FINDINGS);
    }
    warn(&summary);
    for row in &rows {
        if arguments.json {
            writeln!(out, "{}", serde_json::to_string(row)?)?;
        } else {
            describe(row, out)?;
        }
    }
    if !arguments.json {
        sum_up(&summary, out)?;
    }
    Ok(())
}

impl Arguments {
    /// `first_file` is the very path that the models of the first file refer to, since both files
    /// may have one name.
    fn check(&self, models: &[InputModel], first_file: &Path) -> ClashCheck {
        let is_in_first = |&index: &usize| std::ptr::eq(models[index].path, first_file);
        let (first, second): (Vec<_>, Vec<_>) = (0..models.len()).partition(is_in_first);
        let b = ClashSet {
            models: self.other.as_ref().map(|_| second),
            search: self.b.clone(),
        };
        ClashCheck {
            models: models.iter().map(|model| model.id).collect(),
            a: ClashSet {
                models: Some(first),
                search: self.a.clone(),
            },
            b: Some(b),
            tolerance: self.tolerance,
            clearance: self.clearance,
            spaces: Some(self.spaces),
            openings: Some(self.openings),
            units: None,
        }
    }
}

fn export(path: &Path, check: ClashCheck, dialect: CsvDialect) -> Result<ClashRequest, String> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    match &*extension.to_ascii_lowercase() {
        "csv" => Ok(ClashRequest::Csv {
            check,
            indices: None,
            done: Vec::new(),
            dialect,
        }),
        "bcf" => Ok(ClashRequest::Bcf {
            check,
            indices: None,
        }),
        _ => Err(format!("{} must end in .csv or .bcf.", path.display())),
    }
}

fn warn(summary: &ClashSummary) {
    for (set, count) in ["first", "second"].into_iter().zip(summary.element_counts) {
        if count == 0 {
            eprintln!("warning: The {set} set has no element with a body.");
        }
    }
    for element in &summary.incomplete {
        eprintln!(
            "warning: {} could not be meshed whole, so it may have further clashes.",
            reference(element)
        );
    }
}

fn describe(row: &ClashRow, out: &mut dyn Write) -> Outcome {
    let [x, y, z] = row.point;
    writeln!(
        out,
        "{}: {}",
        row.kind.name(),
        printable(&row.description())
    )?;
    write!(out, "  {} and {}", reference(&row.a), reference(&row.b))?;
    write!(out, ", at {x:.3} {y:.3} {z:.3}")?;
    if let Some(storey) = &row.storey {
        write!(out, " in {}", printable(storey))?;
    }
    Ok(writeln!(out)?)
}

fn reference(element: &ClashElement) -> String {
    format!("#{} {}", element.link.id, printable(&element.link.class))
}

fn sum_up(summary: &ClashSummary, out: &mut dyn Write) -> Outcome {
    let [a, b] = summary.element_counts;
    let counts = summary.counts;
    if summary.count == 0 {
        return Ok(writeln!(out, "No clashes between {a} and {b} elements.")?);
    }
    Ok(writeln!(
        out,
        "\n{} overlapping, {} duplicated, {} too close and {} undecided, between {a} and {b} elements.",
        counts.overlap, counts.duplicate, counts.clearance, counts.undecided
    )?)
}

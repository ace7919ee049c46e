//! `oriel diff`

use crate::input::{Input, about};
use crate::terminal::{Progress, printable};
use crate::{Outcome, STATUS_WITH_FINDINGS};
use oriel_coordinate::compare::{ChangeKind, MatchedBy};
use oriel_engine::compare::{
    CompareReply, CompareRequest, ComparisonSummary, Difference, DifferenceFilter, RevisionSide,
    Revisions, ValueDifference,
};
use oriel_engine::{Engine, Reply, Request};
use oriel_export::CsvDialect;
use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const UNEXPECTED_REPLY: &str = "The engine answered another request.";

#[derive(clap::Args)]
pub struct Arguments {
    /// The old revision
    old: PathBuf,
    /// The new revision
    new: PathBuf,
    /// A surface that has shifted by no more than this many metres is where it was [default: 0.001]
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// Kinds of change that do not count, such as guid,properties
    #[arg(long, value_name = "KINDS", value_delimiter = ',', value_parser = change_kind)]
    ignore: Vec<ChangeKind>,
    /// Also print the old and the new values
    #[arg(long)]
    values: bool,
    /// Print a line of JSON for each difference
    #[arg(long)]
    json: bool,
    /// Also write the differences to OUT.csv or OUT.xlsx
    #[arg(long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// For CSV: comma, or semicolon, which also writes decimal commas
    #[arg(long, default_value = "comma")]
    dialect: CsvDialect,
    /// The encoding of text that is not Unicode, such as gbk or windows-1251. By default it is guessed
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

/// An engine that holds two revisions.
struct Comparer {
    engine: Engine,
    revisions: Revisions,
}

/// `status` is set before anything is printed, so that it holds even if the reader closes the pipe.
pub fn run(arguments: &Arguments, status: &mut ExitCode, out: &mut dyn Write) -> Outcome {
    let mut comparer = Comparer::open(arguments)?;
    if let Some(path) = &arguments.output {
        comparer.export(path, arguments.dialect)?;
    }
    let summary = comparer.summary()?;
    let differences = comparer.differences()?;
    if !differences.is_empty() {
        *status = ExitCode::from(STATUS_WITH_FINDINGS);
    }
    for repeated in &summary.repeated_guids {
        eprintln!(
            "warning: The GUID {} is repeated: {} old and {} new elements have it.",
            printable(&repeated.guid),
            repeated.old.len(),
            repeated.new.len()
        );
    }
    for difference in &differences {
        let values = match &difference.new {
            Some(new) if arguments.values => Some(comparer.values(new.id)?),
            _ => None,
        };
        if arguments.json {
            let mut line = serde_json::to_value(difference)?;
            if let Some(values) = values {
                line["values"] = serde_json::to_value(values)?;
            }
            writeln!(out, "{line}")?;
        } else {
            describe(difference, &values.unwrap_or_default(), out)?;
        }
    }
    if !arguments.json {
        sum_up(&summary, out)?;
    }
    Ok(())
}

impl Comparer {
    fn open(arguments: &Arguments) -> Result<Self, Box<dyn Error>> {
        let mut engine = Engine::default();
        let files = vec![arguments.old.clone(), arguments.new.clone()];
        let input = Input::new(files, arguments.encoding.clone());
        let models = input.open_all(&mut engine)?;
        let [old, new] = &models[..] else {
            return Err("Each revision must be one model, but a zip holds several.".into());
        };
        let revisions = Revisions {
            old: old.id,
            new: new.id,
            tolerance: arguments.tolerance,
            ignore: Some(arguments.ignore.clone()),
        };
        Ok(Self { engine, revisions })
    }

    fn ask(
        &mut self,
        request: impl FnOnce(Revisions) -> CompareRequest,
    ) -> Result<CompareReply, Box<dyn Error>> {
        let request = Request::Compare(request(self.revisions.clone()));
        let mut progress = Progress::new("Comparing");
        match self
            .engine
            .answer(self.revisions.new, request, &mut progress)?
        {
            Reply::Compare(reply) => Ok(*reply),
            _ => Err(UNEXPECTED_REPLY.into()),
        }
    }

    fn summary(&mut self) -> Result<ComparisonSummary, Box<dyn Error>> {
        match self.ask(|revisions| CompareRequest::Summary { revisions })? {
            CompareReply::Summary(summary) => Ok(summary),
            _ => Err(UNEXPECTED_REPLY.into()),
        }
    }

    fn differences(&mut self) -> Result<Vec<Difference>, Box<dyn Error>> {
        let request = |revisions| CompareRequest::Rows {
            revisions,
            filter: DifferenceFilter::default(),
            offset: None,
            limit: None,
        };
        match self.ask(request)? {
            CompareReply::Rows(rows) => Ok(rows),
            _ => Err(UNEXPECTED_REPLY.into()),
        }
    }

    fn values(&mut self, new_id: u32) -> Result<Vec<ValueDifference>, Box<dyn Error>> {
        let request = |revisions| CompareRequest::Details {
            revisions,
            side: RevisionSide::New,
            id: new_id,
            units: None,
        };
        match self.ask(request)? {
            CompareReply::Details(Some(details)) => Ok(details.values),
            _ => Err(UNEXPECTED_REPLY.into()),
        }
    }

    fn export(&mut self, path: &Path, dialect: CsvDialect) -> Outcome {
        let filter = DifferenceFilter::default();
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let reply = match &*extension.to_ascii_lowercase() {
            "csv" => self.ask(|revisions| CompareRequest::Csv {
                revisions,
                filter,
                dialect: Some(dialect),
            })?,
            "xlsx" => self.ask(|revisions| CompareRequest::Xlsx { revisions, filter })?,
            _ => return Err(format!("{} must end in .csv or .xlsx.", path.display()).into()),
        };
        let bytes = reply.file().ok_or(UNEXPECTED_REPLY)?;
        std::fs::write(path, bytes).map_err(|error| about(path, error))
    }
}

fn change_kind(name: &str) -> Result<ChangeKind, String> {
    let known = ChangeKind::ALL.into_iter().find(|kind| kind.name() == name);
    known.ok_or_else(|| {
        let names = ChangeKind::ALL.map(ChangeKind::name);
        format!("The kinds of change are {}.", names.join(", "))
    })
}

fn describe(difference: &Difference, values: &[ValueDifference], out: &mut dyn Write) -> Outcome {
    let mut line = format!("{:8}", difference.status.name());
    if let Some(link) = difference.latest() {
        line += &format!("#{} {}", link.id, link.class);
        line.extend(link.name.iter().map(|name| format!(" \"{name}\"")));
    }
    let describe_change = |kind: &ChangeKind| match (kind, difference.moved) {
        (ChangeKind::Moved, Some(moved)) if moved.angle > 0.0 => {
            let degrees = moved.angle.to_degrees();
            format!("moved {:.3} m and {degrees:.1}°", moved.distance)
        }
        (ChangeKind::Moved, Some(moved)) => format!("moved {:.3} m", moved.distance),
        _ => kind.name().into(),
    };
    let changes: Vec<_> = difference.changes.iter().map(describe_change).collect();
    if !changes.is_empty() {
        line += &format!(": {}", changes.join(", "));
    }
    if difference.matched_by == Some(MatchedBy::Likeness) {
        line += " (matched by likeness)";
    }
    writeln!(out, "{}", printable(&line))?;
    for value in values {
        let [old, new] = value.texts();
        let line = format!("{}: {old} → {new}", value.path());
        writeln!(out, "{:10}{}", "", printable(&line))?;
    }
    Ok(())
}

fn sum_up(summary: &ComparisonSummary, out: &mut dyn Write) -> Outcome {
    let totals = summary.totals;
    if totals.added + totals.removed + totals.changed == 0 {
        return Ok(writeln!(
            out,
            "No differences in {} elements.",
            totals.same
        )?);
    }
    writeln!(
        out,
        "\n{} added, {} removed, {} changed and {} the same.",
        totals.added, totals.removed, totals.changed, totals.same
    )?;
    Ok(writeln!(
        out,
        "The volume changes by {:+.3} m³, and the area by {:+.3} m².",
        totals.volume_change, totals.area_change
    )?)
}

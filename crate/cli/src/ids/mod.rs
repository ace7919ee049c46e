//! `oriel ids`

mod print;

use crate::input::{Input, InputModel, about};
use crate::terminal::Progress;
use crate::{Outcome, STATUS_WITH_FINDINGS};
use oriel_engine::ids::{IdsReply, IdsRequest};
use oriel_engine::{Engine, ModelId, Reply, Request};
use oriel_export::CsvDialect;
use oriel_ids::MAX_FILE_BYTES;
use print::Checked;
use std::error::Error;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Arguments {
    /// The Information Delivery Specification
    #[arg(value_name = "SPEC.ids")]
    ids: PathBuf,
    /// IFC, ifcXML or zip files. Each model is checked on its own
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The encoding of text that is not Unicode, such as gbk or windows-1251. By default it is guessed
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Check all the models as one delivery, as the viewer does
    #[arg(long)]
    together: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// List at most this many failing elements for each specification
    #[arg(long, default_value_t = 10)]
    limit: usize,
    /// Also write one report of all the models: .html, .csv or .bcf
    #[arg(long, short, value_name = "OUT")]
    output: Option<PathBuf>,
    /// For CSV: comma, or semicolon
    #[arg(long, default_value = "comma")]
    dialect: CsvDialect,
}

#[derive(Clone, Copy)]
enum Format {
    Html,
    Csv,
    Bcf,
}

impl Format {
    fn of(path: &Path) -> Result<Self, String> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("html" | "htm") => Ok(Self::Html),
            Some("csv") => Ok(Self::Csv),
            Some("bcf") => Ok(Self::Bcf),
            _ => Err(format!(
                "{}: the name of a report must end in .html, .csv or .bcf",
                path.display()
            )),
        }
    }
}

/// An engine with the models open, and the IDS that goes with each request.
struct Session {
    engine: Engine,
    ids: Vec<u8>,
}

/// `status` is set before anything is printed, so that it holds even if the reader closes the pipe.
pub fn run(arguments: &Arguments, status: &mut ExitCode, out: &mut dyn Write) -> Outcome {
    let format = arguments.output.as_deref().map(Format::of).transpose()?;
    let mut session = Session::new(&arguments.ids)?;
    let input = Input::new(arguments.files.clone(), arguments.encoding.clone());
    let models = input.open_all(&mut session.engine)?;
    let deliveries = models.chunks(if arguments.together {
        models.len().max(1)
    } else {
        1
    });
    let mut outcomes = Vec::new();
    for delivery in deliveries {
        outcomes.push((delivery, session.check(delivery, arguments.limit)?));
    }
    if let (Some(path), Some(format)) = (&arguments.output, format) {
        let bytes = session.report_file(ids_of(&models), format, arguments.dialect)?;
        std::fs::write(path, bytes).map_err(|error| about(path, error))?;
    }
    if outcomes.iter().any(|(_, checked)| !checked.report.passed) {
        *status = ExitCode::from(STATUS_WITH_FINDINGS);
    }
    if let Some((_, first)) = outcomes.first().filter(|_| !arguments.json) {
        print::faults(&arguments.ids, &first.report, out)?;
    }
    for (delivery, checked) in &outcomes {
        if arguments.json {
            print::json(delivery, checked, out)?;
        } else {
            print::text(delivery, checked, out)?;
        }
    }
    Ok(())
}

fn ids_of(models: &[InputModel]) -> Vec<ModelId> {
    models.iter().map(|model| model.id).collect()
}

impl Session {
    /// A file that is no IDS is refused before any model is opened.
    fn new(path: &Path) -> Result<Self, Box<dyn Error>> {
        let mut ids = Vec::new();
        // One byte more than the limit is enough for the engine to refuse it.
        std::fs::File::open(path)
            .and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut ids))
            .map_err(|error| about(path, error))?;
        let mut session = Self {
            engine: Engine::default(),
            ids,
        };
        let without_models = session.ask(IdsRequest::Report { models: Vec::new() });
        without_models.map_err(|error| about(path, error))?;
        Ok(session)
    }

    fn ask(&mut self, request: IdsRequest) -> Result<IdsReply, oriel_engine::Error> {
        let mut host = Progress::new("Checking");
        host.input = self.ids.clone();
        match self.engine.answer(0, Request::Ids(request), &mut host)? {
            Reply::Ids(reply) => Ok(*reply),
            _ => Err(wrong_reply()),
        }
    }

    fn check(
        &mut self,
        models: &[InputModel],
        limit: usize,
    ) -> Result<Checked, oriel_engine::Error> {
        let IdsReply::Report(report) = self.ask(IdsRequest::Report {
            models: ids_of(models),
        })?
        else {
            return Err(wrong_reply());
        };
        let mut failures = vec![Vec::new(); report.specifications.len()];
        for (position, specification) in report.specifications.iter().enumerate() {
            if specification.failed == 0 || limit == 0 {
                continue;
            }
            let request = IdsRequest::Failures {
                models: ids_of(models),
                specification: position,
                offset: None,
                limit: Some(limit),
            };
            let IdsReply::Failures(page) = self.ask(request)? else {
                return Err(wrong_reply());
            };
            failures[position] = page;
        }
        Ok(Checked {
            report: *report,
            failures,
        })
    }

    fn report_file(
        &mut self,
        models: Vec<ModelId>,
        format: Format,
        dialect: CsvDialect,
    ) -> Result<Vec<u8>, oriel_engine::Error> {
        let reply = self.ask(match format {
            Format::Html => IdsRequest::Html { models },
            Format::Csv => IdsRequest::Csv {
                models,
                dialect: Some(dialect),
            },
            Format::Bcf => IdsRequest::Bcf {
                models,
                specifications: None,
            },
        })?;
        reply.file().map(<[u8]>::to_vec).ok_or_else(wrong_reply)
    }
}

fn wrong_reply() -> oriel_engine::Error {
    oriel_engine::Error::internal("the reply is not that of the request")
}

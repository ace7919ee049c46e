//! The `oriel` command.

mod bcf;
mod check;
mod clash;
mod diagram;
mod diff;
mod draw;
mod export;
mod ids;
mod info;
mod input;
mod measure;
mod show;
mod table;
mod terminal;

use clap::{Parser, Subcommand};
use input::Input;
use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// The exit status of a command that ran, and has something to report.
const STATUS_WITH_FINDINGS: u8 = 2;

type Outcome = Result<(), Box<dyn Error>>;

/// Inspect IFC models: plain, zipped or ifcXML.
#[derive(Parser)]
#[command(name = "oriel", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Describe a model: its schema, header, units, place on the map, storeys and classes
    Info(info::Arguments),
    /// Print a line of JSON for each element with a body: its box, centroid, area and volume, in metres
    Measure {
        #[command(flatten)]
        input: Input,
    },
    /// Print all that is known of an element as JSON: attributes, properties, quantities, materials and relations
    Show(show::Arguments),
    /// Write the shapes as GLB, or the elements and their properties as CSV
    Export(export::Arguments),
    /// Check a model against the standard's rules; exit 0 if it is clean, 2 with findings, 1 if it does not open
    Check(check::Arguments),
    /// List or sum the properties and the measured quantities of elements
    Table(table::Arguments),
    /// Check models against an IDS; exit 0 if all pass, 2 with failures, 1 if it could not run
    Ids(ids::Arguments),
    /// Compare two revisions of a model; exit 0 if they are the same, 2 with differences, 1 if it could not run
    Diff(diff::Arguments),
    /// Find elements that collide; exit 0 if there are none, 2 with clashes, 1 if it could not run
    Clash(clash::Arguments),
    /// List the topics of a BCF file, or write them in another version
    Bcf(bcf::Arguments),
    /// List the members, supports, load cases and loads of a structural analysis model
    Structure(diagram::StructureArguments),
    /// List the ports and what each is joined to, or all that is connected to an element
    Ports(diagram::PortArguments),
    /// List the space boundaries, with their kinds and areas
    Boundaries(diagram::Arguments),
    /// List the stations along the alignments, with their coordinates
    Stations(diagram::StationArguments),
    /// Draw a plan, a section or an elevation as SVG, PDF or DXF
    Draw(draw::Arguments),
}

fn main() -> ExitCode {
    let command = match Arguments::try_parse() {
        Ok(arguments) => arguments.command,
        // clap's own status for wrong usage is 2, which here means that a check found something.
        Err(error) => {
            let has_failed = error.print().is_err() || error.use_stderr();
            return if has_failed {
                ExitCode::FAILURE
            } else {
                ExitCode::SUCCESS
            };
        }
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let mut status = ExitCode::SUCCESS;
    let outcome = match command {
        Command::Info(arguments) => info::run(&arguments, &mut out),
        Command::Measure { input } => measure::run(&input, &mut out),
        Command::Show(arguments) => show::run(&arguments, &mut out),
        Command::Export(arguments) => export::run(&arguments),
        Command::Check(arguments) => check::run(&arguments, &mut status, &mut out),
        Command::Table(arguments) => table::run(&arguments, &mut out),
        Command::Ids(arguments) => ids::run(&arguments, &mut status, &mut out),
        Command::Diff(arguments) => diff::run(&arguments, &mut status, &mut out),
        Command::Clash(arguments) => clash::run(&arguments, &mut status, &mut out),
        Command::Bcf(arguments) => bcf::run(&arguments, &mut out),
        Command::Structure(arguments) => diagram::structure(&arguments, &mut out),
        Command::Ports(arguments) => diagram::ports(&arguments, &mut out),
        Command::Boundaries(arguments) => diagram::boundaries(&arguments, &mut out),
        Command::Stations(arguments) => diagram::stations(&arguments, &mut out),
        Command::Draw(arguments) => draw::run(&arguments),
    };
    match outcome.and_then(|()| Ok(out.flush()?)) {
        Err(error) if !is_broken_pipe(&*error) => {
            eprintln!("oriel: {}", terminal::printable(&error.to_string()));
            ExitCode::FAILURE
        }
        _ => status,
    }
}

/// A reader such as `head` may close the pipe before all is written, which is no failure.
fn is_broken_pipe(error: &(dyn Error + 'static)) -> bool {
    let cause = error.downcast_ref::<io::Error>();
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

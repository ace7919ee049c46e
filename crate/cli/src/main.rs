//! The `oriel` command.

mod info;
mod input;
mod measure;

use clap::{Parser, Subcommand};
use input::Input;
use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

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
    Info {
        #[command(flatten)]
        input: Input,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print a line of JSON for each element with a body: its box, centroid, area and volume, in metres
    Measure {
        #[command(flatten)]
        input: Input,
    },
}

fn main() -> ExitCode {
    let command = match Arguments::try_parse() {
        Ok(arguments) => arguments.command,
        // clap's own status for wrong usage is 2, which here means that a check found something.
        Err(error) => return ExitCode::from(u8::from(error.print().is_err() || error.use_stderr())),
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match command {
        Command::Info { input, json } => info::run(&input, json, &mut out),
        Command::Measure { input } => measure::run(&input, &mut out),
    };
    match outcome.and_then(|()| Ok(out.flush()?)) {
        Err(error)
            if error.downcast_ref::<io::Error>().is_none_or(|error| error.kind() != io::ErrorKind::BrokenPipe) =>
        {
            eprintln!("oriel: {}", input::printable(&error.to_string()));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

//! `oriel diff`

use crate::Outcome;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(
    _arguments: &Arguments,
    _status: &mut std::process::ExitCode,
    _out: &mut dyn Write,
) -> Outcome {
    Err("Placeholder".into())
}

//! `oriel table`

use crate::Outcome;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_arguments: &Arguments, _out: &mut dyn Write) -> Outcome {
    Err("Placeholder".into())
}

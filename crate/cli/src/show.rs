use crate::Outcome;
use crate::input::Input;
use oriel_inspect::prelude::*;
use oriel_inspect::{Gauge, Key, UnitSystem};
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// An id (42 or '#42'), or a GUID in either spelling
    #[arg(value_name = "ID-or-GUID")]
    key: String,
    /// How to show lengths, areas and volumes: file, metric or imperial
    #[arg(long, default_value = "file")]
    units: UnitSystem,
}

/// In a zip of several models, the first that has the element.
pub fn run(Arguments { input, key, units }: &Arguments, out: &mut dyn Write) -> Outcome {
    let mut package = input.package()?;
    for place in 0..package.model_names().count() {
        let model = input.model(&mut package, place)?;
        if let Some(element) = model.find(&Key(key.clone())) {
            return Ok(writeln!(
                out,
                "{}",
                serde_json::to_string_pretty(&element.data(*units, &mut Gauge::default()))?
            )?);
        }
    }
    Err(format!(
        "{} has no record with the id or GUID {key}.",
        input.file.display()
    )
    .into())
}

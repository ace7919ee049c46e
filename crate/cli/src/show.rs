//! `oriel show`

use crate::Outcome;
use crate::input::Input;
use oriel_inspect::{ElementKey, UnitSystem};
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

/// Of several models, the first that has the element counts.
pub fn run(Arguments { input, key, units }: &Arguments, out: &mut dyn Write) -> Outcome {
    let element_key = ElementKey(key.clone());
    let mut found = None;
    let opening = input.each_model(|engine, model| {
        if found.is_none() {
            found = engine.model_mut(model.id)?.element(&element_key, *units);
        }
        Ok(())
    });
    if let Some(element) = found {
        return Ok(writeln!(
            out,
            "{}",
            serde_json::to_string_pretty(&element)?
        )?);
    }
    // A model that does not open matters only if the element might have been in it.
    opening?;
    let paths: Vec<_> = input
        .files
        .iter()
        .map(|it| it.display().to_string())
        .collect();
    let verb = if input.is_federation() { "have" } else { "has" };
    Err(format!(
        "{} {verb} no record with the id or GUID {key}.",
        paths.join(", ")
    )
    .into())
}

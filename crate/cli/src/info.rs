//! `oriel info`

use crate::Outcome;
use crate::input::Input;
use crate::terminal::{print_problems, printable};
use glam::DMat4;
use oriel_ifc::{Model, class};
use oriel_inspect::UnitSystem;
use serde_json::Value;
use std::collections::BTreeMap;
use std::io::Write;

/// A longer name does not widen its column.
const MAX_NAME_WIDTH: usize = 60;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    arguments.input.each_model(|engine, model| {
        let open = engine.model(model.id)?;
        let mut summary = serde_json::to_value(open.summary(UnitSystem::File))?;
        summary["classes"] = serde_json::to_value(products_by_class(open.ifc()))?;
        if let Some(name) = &model.name {
            summary["model"] = name.as_str().into();
        }
        if arguments.json {
            if let Some(reference) = model.reference {
                let transform = DMat4::from(engine.alignment(model.id, reference)?);
                summary["transform"] = transform.to_cols_array().as_slice().into();
            }
            writeln!(out, "{summary}")?;
        } else {
            describe(&summary, out)?;
        }
        print_problems(engine, model, &[])
    })
}

fn products_by_class(model: &Model) -> BTreeMap<&str, usize> {
    let mut counts = BTreeMap::new();
    for product in model.all(class::IfcProduct) {
        *counts.entry(product.class_name()).or_default() += 1;
    }
    counts
}

/// A name and its value.
type Row = (String, String);

fn describe(summary: &Value, out: &mut dyn Write) -> Outcome {
    let file = vec![
        ("Model".into(), text(&summary["model"])),
        ("Schema".into(), text(&summary["schema"])),
        ("Project".into(), text(&summary["project"]["name"])),
    ];
    let shown = |row: &Value| text(&row["text"]);
    let symbol = |row: &Value| text(&row["symbol"]);
    let elevation = |row: &Value| format!("{:.3} m", row["elevation"].as_f64().unwrap_or(0.0));
    let georeferencing = &summary["georeferencing"]["properties"];
    write_section("File", file, out)?;
    write_section("Header", list_rows(&summary["header"], shown), out)?;
    write_section("Counts", object_rows(&summary["counts"]), out)?;
    write_section("Units", list_rows(&summary["units"], symbol), out)?;
    write_section("Georeferencing", list_rows(georeferencing, shown), out)?;
    write_section("Storeys", list_rows(&summary["storeys"], elevation), out)?;
    write_section("Products", object_rows(&summary["classes"]), out)
}

fn list_rows(list: &Value, value_of: impl Fn(&Value) -> String) -> Vec<Row> {
    let members = list.as_array().into_iter().flatten();
    members
        .map(|member| (text(&member["name"]), value_of(member)))
        .collect()
}

fn object_rows(object: &Value) -> Vec<Row> {
    let fields = object.as_object().into_iter().flatten();
    fields
        .map(|(name, value)| (printable(name), text(value)))
        .collect()
}

/// A section without any value is left out.
fn write_section(heading: &str, mut rows: Vec<Row>, out: &mut dyn Write) -> Outcome {
    rows.retain(|(_, value)| !value.is_empty());
    let Some(longest) = rows.iter().map(|(name, _)| name.chars().count()).max() else {
        return Ok(());
    };
    let width = longest.min(MAX_NAME_WIDTH);
    writeln!(out, "{heading}")?;
    for (name, value) in rows {
        writeln!(out, "  {name:width$}  {value}")?;
    }
    Ok(())
}

fn text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => printable(text),
        other => other.to_string(),
    }
}

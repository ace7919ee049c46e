use crate::Outcome;
use crate::input::{Input, print_problems, printable};
use oriel_ifc::{Model, class};
use oriel_inspect::UnitSystem;
use oriel_inspect::prelude::*;
use serde_json::Value;
use std::collections::BTreeMap;
use std::io::Write;

pub fn run(input: &Input, as_json: bool, out: &mut dyn Write) -> Outcome {
    input.each_model(|model, name| {
        let mut summary = serde_json::to_value(model.summary(UnitSystem::File))?;
        summary["classes"] = serde_json::to_value(products_by_class(model))?;
        if let Some(name) = name {
            summary["model"] = name.into();
        }
        if as_json {
            writeln!(out, "{summary}")?
        } else {
            describe(&summary, out)?
        }
        print_problems(model, &[])
    })
}

fn products_by_class(model: &Model) -> BTreeMap<&str, usize> {
    let mut counts = BTreeMap::new();
    model
        .all(class::IfcProduct)
        .for_each(|product| *counts.entry(product.class_name()).or_default() += 1);
    counts
}

fn describe(summary: &Value, out: &mut dyn Write) -> Outcome {
    let rows = |list: &Value, value: &dyn Fn(&Value) -> String| -> Vec<(String, String)> {
        list.as_array()
            .into_iter()
            .flatten()
            .map(|row| (text(&row["name"]), value(row)))
            .collect()
    };
    let general = [
        ("Model", &summary["model"]),
        ("Schema", &summary["schema"]),
        ("Project", &summary["project"]["name"]),
    ];
    let counts = |counts: &Value| {
        counts
            .as_object()
            .into_iter()
            .flatten()
            .map(|(name, count)| (name.clone(), text(count)))
            .collect()
    };
    let sections: [(&str, Vec<(String, String)>); 7] = [
        (
            "File",
            general
                .iter()
                .map(|(name, value)| (name.to_string(), text(value)))
                .collect(),
        ),
        (
            "Header",
            rows(&summary["header"], &|row| text(&row["text"])),
        ),
        ("Counts", counts(&summary["counts"])),
        (
            "Units",
            rows(&summary["units"], &|row| text(&row["symbol"])),
        ),
        (
            "Georeferencing",
            rows(&summary["georeferencing"]["properties"], &|row| {
                text(&row["text"])
            }),
        ),
        (
            "Storeys",
            rows(&summary["storeys"], &|row| {
                format!("{:.3} m", row["elevation"].as_f64().unwrap_or(0.0))
            }),
        ),
        ("Products", counts(&summary["classes"])),
    ];
    for (heading, mut rows) in sections {
        rows.retain(|(_, value)| !value.is_empty());
        if let Some(width) = rows
            .iter()
            .map(|(name, _)| name.chars().count().min(60))
            .max()
        {
            writeln!(out, "{heading}")?;
            rows.iter().try_for_each(|(name, value)| {
                writeln!(out, "  {:width$}  {value}", printable(name))
            })?;
        }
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

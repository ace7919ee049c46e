//! The rows of `oriel structure`.

use super::{Printer, label, word};
use crate::Outcome;
use oriel_diagram::Quantity;
use oriel_diagram::structure::{Load, Member, Structure};
use oriel_inspect::short;

pub fn print(structure: &Structure, printer: &mut Printer) -> Outcome {
    printer.heading(&format!("Members: {}", structure.members.len()))?;
    for member in &structure.members {
        printer.row(Some("member"), member, describe_member(member))?;
    }
    printer.heading(&format!("Connections: {}", structure.connections.len()))?;
    for connection in &structure.connections {
        let state = match connection.support.zip(connection.condition) {
            Some((kind, condition)) => {
                format!("{} support, holds {}", word(&kind), condition.held())
            }
            None => "node".into(),
        };
        printer.row(
            Some("connection"),
            connection,
            format!("  {}: {state}", label(&connection.link)),
        )?;
    }
    printer.heading(&format!("Load cases: {}", structure.load_cases.len()))?;
    for case in &structure.load_cases {
        printer.row(
            Some("load-case"),
            case,
            format!("  {}: {}", label(&case.link), word(&case.kind)),
        )?;
    }
    printer.heading(&format!("Loads and results: {}", structure.loads.len()))?;
    for load in &structure.loads {
        printer.row(Some("load"), load, describe_load(load))?;
    }
    Ok(())
}

fn describe_member(member: &Member) -> String {
    let mut facts = vec![word(&member.kind)];
    facts.extend(
        member
            .profile
            .as_ref()
            .map(|it| format!("profile {}", label(it))),
    );
    facts.extend(member.thickness.map(|it| format!("{} m thick", short(it))));
    for joint in &member.joints {
        let released = joint.condition.map(|it| it.released()).unwrap_or_default();
        if !released.is_empty() {
            facts.push(format!("releases {released} at #{}", joint.connection));
        }
    }
    format!("  {}: {}", label(&member.link), facts.join(", "))
}

fn describe_load(load: &Load) -> String {
    let item = load.item.map_or(String::new(), |id| format!(" on #{id}"));
    let axes = if load.is_local { "local" } else { "global" };
    let mut samples = Vec::new();
    for sample in &load.samples {
        let mut text = values(sample.along, load.quantity);
        if let Some(quantity) = load
            .quantity
            .about_axes()
            .filter(|_| sample.about != [0.0; 3])
        {
            text += &format!(" and {}", values(sample.about, quantity));
        }
        if !sample.location.is_empty() {
            text += &format!(" at {} m", list(&sample.location));
        }
        samples.push(text);
    }
    format!(
        "  {}: {}{item}, {axes}, {}",
        label(&load.link),
        word(&load.role),
        samples.join("; ")
    )
}

fn values(numbers: [f64; 3], quantity: Quantity) -> String {
    let (symbol, factor) = match quantity {
        Quantity::Force => ("kN", 1e3),
        Quantity::LinearForce => ("kN/m", 1e3),
        Quantity::PlanarForce => ("kN/m²", 1e3),
        Quantity::Moment => ("kN·m", 1e3),
        Quantity::LinearMoment => ("kN·m/m", 1e3),
        Quantity::Displacement => ("mm", 1e-3),
        Quantity::Rotation => ("mrad", 1e-3),
        Quantity::Temperature => ("K", 1.0),
    };
    format!(
        "({}) {symbol}",
        list(&numbers.map(|number| number / factor))
    )
}

fn list(numbers: &[f64]) -> String {
    Vec::from_iter(numbers.iter().map(|&number| short(number))).join(", ")
}

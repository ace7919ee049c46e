//! `oriel structure`, `oriel ports`, `oriel boundaries` and `oriel stations`

mod structure;

use crate::Outcome;
use crate::input::{Input, InputModel};
use crate::terminal::{print_problems, printable};
use oriel_diagram::ports::Reach;
use oriel_engine::diagram::{DiagramReply, DiagramRequest};
use oriel_engine::{Engine, ModelId, NoHost, Reply, Request};
use oriel_inspect::{ElementKey, Link, short};
use serde::Serialize;
use std::error::Error;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Print a line of JSON for each, in SI units and in its model's own coordinates
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct StructureArguments {
    #[command(flatten)]
    common: Arguments,
    /// List the loads and results of this case or combination alone, with its factors: a name, an id or a GUID
    #[arg(long, value_name = "CASE")]
    load_case: Option<String>,
}

#[derive(clap::Args)]
pub struct PortArguments {
    #[command(flatten)]
    common: Arguments,
    /// List the elements that are connected to this one: an id or a GUID
    #[arg(long, value_name = "ELEMENT")]
    connected_to: Option<String>,
    /// Only those that it is fed by
    #[arg(long, requires = "connected_to", conflicts_with = "downstream")]
    upstream: bool,
    /// Only those that it feeds
    #[arg(long, requires = "connected_to")]
    downstream: bool,
}

#[derive(clap::Args)]
pub struct StationArguments {
    #[command(flatten)]
    common: Arguments,
    /// The distance between stations, in metres. By default it suits each alignment's length
    #[arg(long, value_name = "M")]
    interval: Option<f64>,
}

/// Prints the rows of one model, as JSON or for people.
struct Printer<'a> {
    out: &'a mut dyn Write,
    json: bool,
    model: &'a InputModel<'a>,
}

impl Printer<'_> {
    /// `record` tells the rows of a command apart, where it has several kinds.
    fn row(&mut self, record: Option<&str>, item: &impl Serialize, text: String) -> Outcome {
        if !self.json {
            return self.heading(&text);
        }
        let mut line = serde_json::to_value(item)?;
        for (key, value) in [("record", record), ("model", self.model.name.as_deref())] {
            if let Some(value) = value {
                line[key] = value.into();
            }
        }
        Ok(writeln!(self.out, "{line}")?)
    }

    /// A line that only people get.
    fn heading(&mut self, text: &str) -> Outcome {
        if !self.json {
            writeln!(self.out, "{}", printable(text))?;
        }
        Ok(())
    }
}

impl Arguments {
    /// Asks each model one question, and has the reply printed.
    fn print(
        &self,
        out: &mut dyn Write,
        request: impl Fn(ModelId) -> DiagramRequest,
        mut print: impl FnMut(&Engine, DiagramReply, &mut Printer) -> Outcome,
    ) -> Outcome {
        self.input.each_model(|engine, model| {
            let reply =
                engine.answer(model.id, Request::Diagram(request(model.id)), &mut NoHost)?;
            let Reply::Diagram(reply) = reply else {
                return Err(wrong_reply());
            };
            let problems = match &*reply {
                DiagramReply::Structure(it) => &it.problems[..],
                DiagramReply::Ports(it) => &it.problems,
                DiagramReply::Boundaries(it) => &it.problems,
                DiagramReply::Stations(it) => &it.problems,
                _ => &[],
            };
            print_problems(engine, model, &[])?;
            for problem in problems {
                let id = problem
                    .element
                    .as_ref()
                    .map_or(String::new(), |it| format!(" #{}", it.id));
                eprintln!(
                    "{}{id}: {}",
                    word(&problem.severity),
                    printable(&problem.message)
                );
            }
            let mut printer = Printer {
                out,
                json: self.json,
                model,
            };
            if let Some(name) = &model.name {
                printer.heading(&format!("{name}:"))?;
            }
            print(engine, *reply, &mut printer)
        })
    }
}

pub fn structure(arguments: &StructureArguments, out: &mut dyn Write) -> Outcome {
    let request = |model| DiagramRequest::Structure {
        model,
        load_case: arguments.load_case.clone().map(ElementKey),
    };
    arguments
        .common
        .print(out, request, |_, reply, printer| match reply {
            DiagramReply::Structure(found) => structure::print(&found, printer),
            _ => Err(wrong_reply()),
        })
}

pub fn ports(arguments: &PortArguments, out: &mut dyn Write) -> Outcome {
    if let Some(key) = &arguments.connected_to {
        return connected(arguments, &ElementKey(key.clone()), out);
    }
    let request = |model| DiagramRequest::Ports { model };
    arguments.common.print(out, request, |_, reply, printer| {
        let DiagramReply::Ports(ports) = reply else {
            return Err(wrong_reply());
        };
        printer.heading(&format!("Ports: {}", ports.items.len()))?;
        for port in &ports.items {
            let element = port.element.as_ref().map_or("no element".into(), label);
            let joined: Vec<_> = port.joined_to.iter().map(|id| format!("#{id}")).collect();
            let joint = if joined.is_empty() {
                "open".into()
            } else {
                format!("joined to {}", joined.join(", "))
            };
            let text = format!(
                "  {} of {element}: flow {}, {joint}",
                label(&port.link),
                word(&port.flow)
            );
            printer.row(None, port, text)?;
        }
        Ok(())
    })
}

fn connected(arguments: &PortArguments, key: &ElementKey, out: &mut dyn Write) -> Outcome {
    let request = |model| DiagramRequest::Connected {
        model,
        keys: vec![key.clone()],
        reach: Some(match (arguments.upstream, arguments.downstream) {
            (true, _) => Reach::Upstream,
            (_, true) => Reach::Downstream,
            _ => Reach::All,
        }),
    };
    let mut is_found = false;
    arguments
        .common
        .print(out, request, |engine, reply, printer| {
            let DiagramReply::Connected(ids) = reply else {
                return Err(wrong_reply());
            };
            let ifc = engine.model(printer.model.id)?.ifc();
            is_found |= key.find(ifc).is_some();
            for link in ids.into_iter().filter_map(|id| ifc.get(id)).map(Link::from) {
                printer.row(None, &link, label(&link))?;
            }
            Ok(())
        })?;
    if is_found {
        Ok(())
    } else {
        Err(format!("No record has the id or GUID {}.", key.0).into())
    }
}

pub fn boundaries(arguments: &Arguments, out: &mut dyn Write) -> Outcome {
    let request = |model| DiagramRequest::Boundaries { model };
    arguments.print(out, request, |_, reply, printer| {
        let DiagramReply::Boundaries(boundaries) = reply else {
            return Err(wrong_reply());
        };
        printer.heading(&format!("Space boundaries: {}", boundaries.items.len()))?;
        for boundary in &boundaries.items {
            let [space, element] = [&boundary.space, &boundary.element]
                .map(|it| it.as_ref().map_or("nothing".into(), label));
            let mut text = format!(
                "  #{} between {space} and {element}: {}",
                boundary.link.id,
                word(&boundary.side)
            );
            if boundary.is_virtual {
                text += ", virtual";
            }
            if let Some(area) = boundary.area {
                text += &format!(", {} m²", short(area));
            }
            printer.row(None, boundary, text)?;
        }
        Ok(())
    })
}

pub fn stations(arguments: &StationArguments, out: &mut dyn Write) -> Outcome {
    let interval = arguments.interval;
    let request = |model| DiagramRequest::Stations { model, interval };
    arguments.common.print(out, request, |_, reply, printer| {
        let DiagramReply::Stations(alignments) = reply else {
            return Err(wrong_reply());
        };
        printer.heading(&format!("Alignments: {}", alignments.items.len()))?;
        for alignment in &alignments.items {
            let text = format!("{}: {} m", label(&alignment.link), short(alignment.length));
            printer.row(None, alignment, text)?;
            for station in &alignment.stations {
                let [x, y, z] = station.point;
                printer.heading(&format!(
                    "  {:<12} {:<9} {x:.3} {y:.3} {z:.3}",
                    station.name,
                    word(&station.kind)
                ))?;
            }
        }
        Ok(())
    })
}

fn label(link: &Link) -> String {
    format!("#{} {}", link.id, link.name.as_ref().unwrap_or(&link.class))
}

/// The name that the JSON gives to a variant.
fn word(variant: &impl Serialize) -> String {
    let value = serde_json::to_value(variant).unwrap_or_default();
    value.as_str().unwrap_or_default().into()
}

fn wrong_reply() -> Box<dyn Error> {
    oriel_engine::Error::internal("the reply is not that of the request").into()
}

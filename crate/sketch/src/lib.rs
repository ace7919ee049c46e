//! A short way to write a model, for any version.
//!
//! `#1=IfcWall(Name='A', ObjectPlacement=IfcLocalPlacement());` names the attributes that matter and nests records.
//! Unnamed values fill the attributes from the first; one that the version lacks is left out.

#[cfg(feature = "zip")]
pub mod archive;
mod capped;

pub use capped::capped;

use oriel_ifc::{Class, Model, Version};
use std::hash::BuildHasher;

const FIRST_NESTED_ID: usize = 1000;

/// With ORIEL_SEEDS set to a folder, the tests leave their small models there for the fuzzers to start from.
pub fn seed(text: String, extension: &str) -> String {
    if let Some(folder) = std::env::var_os("ORIEL_SEEDS").filter(|_| text.len() < 20_000) {
        let name = format!(
            "{:x}.{extension}",
            rustc_hash::FxBuildHasher.hash_one(&text)
        );
        std::fs::write(std::path::Path::new(&folder).join(name), &text).unwrap();
    }
    text
}

pub fn file(schema: &str, records: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('A test'),'2;1');\nFILE_NAME('test.ifc','',('Oriel'),(''),'','','');\n\
         FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{records}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

pub fn text(schema: &str, sketch: &str) -> String {
    let mut writer = Writer {
        version: Version::identified(schema).unwrap(),
        nested: Vec::new(),
    };
    let statements = split(sketch, ';')
        .into_iter()
        .filter(|statement| !statement.is_empty());
    let records: Vec<_> = statements
        .map(|statement| {
            match statement
                .split_once('=')
                .filter(|_| statement.starts_with('#'))
            {
                Some((id, record)) => format!("{id}={};", writer.record(record)),
                None => format!("/* {} */", writer.value(statement)),
            }
        })
        .collect();
    seed(
        file(schema, &[records, writer.nested].concat().join("\n")),
        "ifc",
    )
}

pub fn model(schema: &str, sketch: &str) -> Model {
    Model::open(text(schema, sketch)).unwrap()
}

/// At the separators that are outside strings and brackets.
fn split(text: &str, separator: char) -> Vec<&str> {
    let (mut depth, mut is_quoted) = (0, false);
    let at_separator = |character| {
        is_quoted ^= character == '\'';
        depth +=
            i32::from(!is_quoted && character == '(') - i32::from(!is_quoted && character == ')');
        character == separator && depth == 0 && !is_quoted
    };
    text.split(at_separator).map(str::trim).collect()
}

struct Writer {
    version: Version,
    nested: Vec<String>,
}

impl Writer {
    fn record(&mut self, sketch: &str) -> String {
        let (name, inside) = sketch
            .trim()
            .strip_suffix(')')
            .and_then(|rest| rest.split_once('('))
            .expect(sketch);
        let Some(class) = Class::named(name).filter(|_| name.starts_with("Ifc")) else {
            return sketch.into();
        };
        let lineage: Vec<_> = class.lineage(self.version).collect();
        let names: Vec<_> = lineage
            .iter()
            .rev()
            .flat_map(|of| of.attributes())
            .map(|name| name.name())
            .collect();
        let mut values = vec!["$".to_string(); names.len()];
        for (place, argument) in split(inside, ',')
            .into_iter()
            .filter(|it| !it.is_empty())
            .enumerate()
        {
            match argument
                .split_once('=')
                .filter(|(name, _)| name.chars().all(char::is_alphanumeric))
            {
                Some((name, value)) => {
                    if let Some(place) = names.iter().position(|own| *own == name) {
                        values[place] = self.value(value);
                    }
                }
                None => values[place] = self.value(argument),
            }
        }
        format!("{}({})", name.to_uppercase(), values.join(","))
    }

    fn value(&mut self, sketch: &str) -> String {
        if let Some(members) = sketch
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
        {
            let members: Vec<_> = split(members, ',')
                .into_iter()
                .map(|member| self.value(member))
                .collect();
            return format!("({})", members.join(","));
        } else if !sketch.starts_with("Ifc") {
            return sketch.into();
        }
        let record = self.record(sketch);
        let id = FIRST_NESTED_ID + self.nested.len();
        self.nested.push(format!("#{id}={record};"));
        format!("#{id}")
    }
}

/// The record, line and message of each problem.
pub fn problems(model: &Model) -> Vec<(Option<u32>, Option<u32>, String)> {
    let all = model.all_problems(&[]);
    model
        .lines_of(&all)
        .into_iter()
        .zip(all)
        .map(|(line, problem)| (problem.record, line, problem.message))
        .collect()
}

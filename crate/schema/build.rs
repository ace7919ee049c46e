//! Turns `tables/*.txt` into static arrays, so that opening a model parses no schema.
//!
//! A line is `KIND NAME VERSIONS WORD…`, and holds in each version whose letter is in `VERSIONS`:
//!
//! | Kind | Words |
//! |---|---|
//! | `version` | none; `VERSIONS` is its letter, and letters run from oldest to newest |
//! | `entity` | the supertype or `-`; `abstract` or `concrete`; its own attributes as `Name:Type` |
//! | `derived` | inherited attributes that it redeclares as derived |
//! | `inverse` | `Name:SET[0:1]Entity.Attribute` |
//! | `rules` | the names of its WHERE rules |
//! | `userdefined` | the WHERE rules that ask for a name beside USERDEFINED, as `Rule:Enumeration,…:Name` |
//! | `typed` | the WHERE rules that ask for a type of one entity, as `Rule:ENTITY` |
//! | `unique` | its UNIQUE rules, as `Rule:Attribute,…` |
//! | `global` | the names of a global rule's parts |
//! | `enum`, `select` | the members |
//! | `type` | the underlying type |
//!
//! In a type, a leading `?` means optional and `!` means unique: `?LIST[1:?]!IfcGridAxis`.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fmt::Write;
use std::{env, fs, path::Path};

const FACT_KINDS: [&str; 10] = [
    "derived",
    "inverse",
    "rules",
    "userdefined",
    "typed",
    "unique",
    "global",
    "enum",
    "select",
    "type",
];

struct Line<'a> {
    kind: &'a str,
    name: &'a str,
    versions: u32,
    words: Vec<&'a str>,
}

impl<'a> Line<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let mut words = text.split_whitespace();
        let kind = words.next()?;
        let name = words.next()?;
        let letters = words.next()?;
        let versions = letters
            .bytes()
            .fold(0, |mask, letter| mask | 1 << (letter - b'a'));
        Some(Self {
            kind,
            name,
            versions,
            words: words.collect(),
        })
    }

    fn attributes(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.words
            .iter()
            .skip(2)
            .filter_map(|word| word.split_once(':'))
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=tables");
    let mut paths = fs::read_dir("tables")?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    let text = paths
        .iter()
        .map(fs::read_to_string)
        .collect::<Result<Vec<_>, _>>()?
        .join("\n");
    let mut lines: Vec<_> = text
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(Line::parse)
        .collect();
    lines.sort_by_cached_key(|line| (line.name.to_ascii_uppercase(), line.versions));

    let mut code = String::new();
    write_versions(&mut code, &lines)?;
    write_entities(&mut code, &lines)?;
    write_value_types(&mut code, &lines)?;
    for kind in FACT_KINDS {
        write_facts(&mut code, &lines, kind)?;
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("tables.rs"),
        code,
    )?)
}

fn write_versions(code: &mut String, lines: &[Line]) -> std::fmt::Result {
    let versions: BTreeMap<_, _> = lines
        .iter()
        .filter(|line| line.kind == "version")
        .map(|line| (line.versions.ilog2(), line.name))
        .collect();
    writeln!(code, "impl Version {{")?;
    for (bit, name) in &versions {
        writeln!(
            code,
            "/// The schema {name}.\npub const {name}: Self = Self({bit});"
        )?;
    }
    let all: String = versions
        .values()
        .map(|name| format!("(Self::{name}, {name:?}),"))
        .collect();
    writeln!(
        code,
        "pub(crate) const NAMED: &[(Self, &str)] = &[{all}]; }}"
    )
}

fn write_entities(code: &mut String, lines: &[Line]) -> Result<(), Box<dyn Error>> {
    let entities: Vec<_> = lines.iter().filter(|line| line.kind == "entity").collect();
    // A few names changed only their case between versions; the newest spelling stands.
    let spellings: BTreeMap<_, _> = entities
        .iter()
        .map(|line| (line.name.to_ascii_uppercase(), line.name))
        .collect();
    let classes: Vec<_> = spellings.into_values().collect();
    let attrs: BTreeSet<_> = entities
        .iter()
        .flat_map(|line| line.attributes())
        .map(|(name, _)| name)
        .collect();
    let attrs: Vec<_> = attrs.into_iter().collect();
    let types: BTreeSet<_> = entities
        .iter()
        .flat_map(|line| line.attributes())
        .map(|(_, of)| of)
        .collect();
    let types: Vec<_> = types.into_iter().collect();
    write_constants(code, "class", "Class", &classes)?;
    write_constants(code, "attr", "Attr", &attrs)?;
    write_names(code, "CLASS_NAMES", &classes)?;
    write_names(code, "ATTR_NAMES", &attrs)?;
    write_names(code, "TYPE_NAMES", &types)?;

    let class = |name: &str| {
        classes
            .iter()
            .position(|known| known.eq_ignore_ascii_case(name))
            .ok_or(format!("no entity {name}"))
    };
    let mut definitions = String::new();
    let mut names = String::new();
    let mut kinds = String::new();
    let mut count = 0;
    for line in entities {
        let first = count;
        for (name, of) in line.attributes() {
            write!(names, "attr::{name},")?;
            write!(kinds, "{},", types.partition_point(|known| *known < of))?;
            count += 1;
        }
        let supertype = if line.words[0] == "-" {
            "None".into()
        } else {
            format!("Some(Class({}))", class(line.words[0])?)
        };
        writeln!(
            definitions,
            "Definition {{ class: Class({}), versions: {}, supertype: {supertype}, is_abstract: {}, attributes: ({first}, {count}) }},",
            class(line.name)?,
            line.versions,
            line.words[1] == "abstract",
        )?;
    }
    writeln!(
        code,
        "pub(crate) static DEFINITIONS: &[Definition] = &[{definitions}];"
    )?;
    writeln!(code, "pub(crate) static ATTRIBUTES: &[Attr] = &[{names}];")?;
    Ok(writeln!(
        code,
        "pub(crate) static ATTRIBUTE_TYPES: &[u16] = &[{kinds}];"
    )?)
}

/// For each attribute, in the order of `ATTRIBUTES`: whether it is a list, and its defined type as an
/// index into the table `TYPE`. A build that only reads values then carries no other type's name.
fn write_value_types(code: &mut String, lines: &[Line]) -> std::fmt::Result {
    let of_kind = |kind| lines.iter().filter(move |line| line.kind == kind);
    let defined_types: Vec<_> = of_kind("type").map(|line| line.name).collect();
    write!(code, "pub(crate) static VALUE_TYPES: &[ValueType] = &[")?;
    for (_, of) in of_kind("entity").flat_map(Line::attributes) {
        let member = of.split_once(']').map_or(of, |(_, member)| member);
        let name = member.trim_start_matches(['?', '!']);
        // The newest spelling stands, as in `Facts::spelling`.
        let index = defined_types
            .iter()
            .rposition(|known| known.eq_ignore_ascii_case(name));
        let is_list = of.contains(']');
        write!(
            code,
            "ValueType {{ is_list: {is_list}, defined_type: {index:?} }},"
        )?;
    }
    writeln!(code, "];")
}

fn write_constants(code: &mut String, module: &str, of: &str, names: &[&str]) -> std::fmt::Result {
    writeln!(
        code,
        "/// Spelled as in the standard.\n#[allow(non_upper_case_globals)] pub mod {module} {{"
    )?;
    for (index, name) in names.iter().enumerate() {
        writeln!(
            code,
            "pub const {name}: crate::{of} = crate::{of}({index});"
        )?;
    }
    writeln!(code, "}}")
}

fn write_names(code: &mut String, table: &str, names: &[&str]) -> std::fmt::Result {
    writeln!(
        code,
        "pub(crate) static {table}: Names = {};",
        names_literal(names)
    )
}

fn names_literal(names: &[impl AsRef<str>]) -> String {
    let mut text = String::new();
    let ends: Vec<_> = names
        .iter()
        .map(|name| {
            text.push_str(name.as_ref());
            text.len()
        })
        .collect();
    format!("Names {{ text: {text:?}, ends: &{ends:?} }}")
}

/// Each kind has a table of its own, so that a build carries only the kinds that it reads.
fn write_facts(code: &mut String, lines: &[Line], kind: &str) -> std::fmt::Result {
    let lines: Vec<_> = lines.iter().filter(|line| line.kind == kind).collect();
    writeln!(
        code,
        "/// The lines of the kind `{kind}` in the tables.\npub static {}: Facts = Facts {{ names: {}, versions: &{:?}, words: {} }};",
        kind.to_uppercase(),
        names_literal(&lines.iter().map(|line| line.name).collect::<Vec<_>>()),
        lines.iter().map(|line| line.versions).collect::<Vec<_>>(),
        names_literal(
            &lines
                .iter()
                .map(|line| line.words.join(" "))
                .collect::<Vec<_>>()
        ),
    )
}

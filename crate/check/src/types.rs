//! The schema's types, compiled from the words of its tables.

use super::rules::{self, TypeRule};
use oriel_schema::{Attr, Class, ENUM, SELECT, TYPE, Version};
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

pub(super) struct Field {
    pub name: Attr,
    pub of: Rc<Type>,
    pub is_optional: bool,
    pub is_derived: bool,
}

pub(super) struct Type {
    /// As the tables write it.
    pub name: &'static str,
    pub form: Form,
}

pub(super) enum Form {
    Integer,
    Real,
    Number,
    Boolean,
    Logical,
    Binary,
    String {
        lengths: RangeInclusive<usize>,
    },
    Entity(Class),
    Enumeration(Vec<&'static str>),
    /// With the members of the selects within it.
    Select {
        entities: Vec<Class>,
        values: Vec<Rc<Type>>,
    },
    Aggregate(Aggregate),
    Defined {
        underlying: Rc<Type>,
        rules: Vec<(String, &'static TypeRule)>,
    },
}

/// A list, a set, a bag or an array.
pub(super) struct Aggregate {
    pub counts: RangeInclusive<usize>,
    pub is_unique: bool,
    pub may_have_gaps: bool,
    pub member: Rc<Type>,
}

pub(super) struct Types {
    version: Version,
    compiled: FxHashMap<&'static str, Rc<Type>>,
}

/// The least and the most members of `SET[1:?]…` or `ARRAY[1:2]…`, and what follows. Bounds that are worked out
/// from other attributes read as none.
pub(super) fn split_aggregate(aggregate: &str) -> Option<(RangeInclusive<usize>, &str)> {
    let (kind, rest) = aggregate.split_once('[')?;
    let (range, member) = rest.split_once(']')?;
    let (lower, upper) = range.split_once(':')?;
    let counts = match (lower.parse::<usize>(), upper.parse::<usize>()) {
        (Ok(first), Ok(last)) if kind == "ARRAY" => {
            let length = last + 1 - first;
            length..=length
        }
        (lower, upper) => lower.unwrap_or(0)..=upper.unwrap_or(usize::MAX),
    };
    Some((counts, member))
}

impl Types {
    pub fn new(version: Version) -> Self {
        Self {
            version,
            compiled: FxHashMap::default(),
        }
    }

    pub fn compile(&mut self, name: &'static str) -> Rc<Type> {
        let name = name.trim_start_matches(['?', '!']);
        if let Some(known) = self.compiled.get(name) {
            return known.clone();
        }
        let compiled = Rc::new(Type {
            name,
            form: self.form(name),
        });
        self.compiled.insert(name, compiled.clone());
        compiled
    }

    fn form(&mut self, name: &'static str) -> Form {
        if let Some((counts, member)) = split_aggregate(name) {
            let is_unique = name.starts_with("SET") || member.starts_with('!');
            return Form::Aggregate(Aggregate {
                counts,
                is_unique,
                may_have_gaps: member.starts_with('?'),
                member: self.compile(member),
            });
        }
        if let Some(width) = name.strip_prefix("STRING") {
            let digits = width.trim_matches(|c: char| !c.is_ascii_digit());
            let most = digits.parse().unwrap_or(usize::MAX);
            let least = if width.ends_with("FIXED") { most } else { 0 };
            return Form::String {
                lengths: least..=most,
            };
        }
        if let Some(underlying) = TYPE.of(name, self.version) {
            return Form::Defined {
                underlying: self.compile(underlying),
                rules: rules::of_type(name, self.version),
            };
        }
        if let Some(words) = ENUM.of(name, self.version) {
            let of_kict = ENUM.of(&format!("{name}_K"), self.version);
            return Form::Enumeration(
                [words]
                    .into_iter()
                    .chain(of_kict)
                    .flat_map(|words| words.split(' '))
                    .collect(),
            );
        }
        match (name, SELECT.of(name, self.version), Class::named(name)) {
            (_, Some(members), _) => self.select(members),
            (.., Some(class)) => Form::Entity(class),
            ("INTEGER", ..) => Form::Integer,
            ("NUMBER", ..) => Form::Number,
            ("BOOLEAN", ..) => Form::Boolean,
            ("LOGICAL", ..) => Form::Logical,
            _ if name.starts_with("BINARY") => Form::Binary,
            _ => Form::Real,
        }
    }

    fn select(&mut self, members: &'static str) -> Form {
        let mut entities = Vec::new();
        let mut values = Vec::new();
        for member in members.split(' ').map(|member| self.compile(member)) {
            match &member.form {
                Form::Entity(class) => entities.push(*class),
                Form::Select {
                    entities: inner_entities,
                    values: inner_values,
                } => {
                    entities.extend(inner_entities);
                    values.extend_from_slice(inner_values);
                }
                _ => values.push(member),
            }
        }
        Form::Select { entities, values }
    }
}

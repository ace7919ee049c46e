//! A value of the model, in the terms in which an IDS compares it.

use oriel_ifc::value::{Content, Measure, Value};
use oriel_ifc::{Attr, Entity, Version};
use oriel_schema::{ENUM, SELECT, TYPE};
use oriel_step::Kind;

/// The schemas that IDS 1.0 is written for, from the newest.
pub(crate) const VERSIONS: [Version; 3] = [
    Version::IFC4X3_ADD2,
    Version::IFC4_ADD2_TC1,
    Version::IFC2X3_TC1,
];

/// The form that the values of a type take in an IDS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Text,
    Boolean,
    Integer,
    Real,
    /// A record, a list, a select or binary data. It can be asked for, but not compared.
    Opaque,
}

impl Form {
    /// `type_name` is a defined type, an enumeration, or a type as an attribute declares it.
    pub fn of(type_name: &str) -> Self {
        match type_name {
            "BOOLEAN" | "LOGICAL" => return Self::Boolean,
            "INTEGER" => return Self::Integer,
            "REAL" | "NUMBER" => return Self::Real,
            _ if type_name.starts_with("STRING") => return Self::Text,
            _ => {}
        }
        match VERSIONS.iter().find_map(|&it| TYPE.of(type_name, it)) {
            Some(underlying) => Self::of(underlying),
            None if ENUM.spelling(type_name).is_some() => Self::Text,
            None => Self::Opaque,
        }
    }
}

/// A value that is neither unset, nor empty, nor the logical unknown.
#[derive(Clone)]
pub(crate) struct Datum {
    /// Its defined type or enumeration, as the standard spells it.
    pub type_name: Option<&'static str>,
    pub value: Comparable,
}

#[derive(Clone)]
pub(crate) enum Comparable {
    Text(String),
    Boolean(bool),
    Integer(f64),
    /// In its SI unit, where it has one.
    Real(f64),
    /// What the file writes, to show.
    Opaque(String),
}

/// As much of an opaque value as is shown.
const MAX_EXCERPT_BYTES: usize = 60;

impl Datum {
    pub fn of(value: &Value) -> Option<Self> {
        let number = |number| match value.defined_type.map(Form::of) {
            Some(Form::Integer) => Comparable::Integer(number),
            _ => Comparable::Real(number),
        };
        let comparable = match &value.content {
            Content::Logical(truth) => Comparable::Boolean((*truth)?),
            Content::Measure(measure) => number(in_si(measure)),
            Content::Ordinal(ordinal) => number(*ordinal),
            Content::Text(text) if text.is_empty() => return None,
            Content::Text(text) | Content::Enumeration(text) | Content::UserDefined(text) => {
                Comparable::Text(text.clone())
            }
            Content::CompoundAngle(degrees) => Comparable::Opaque(format!("{degrees}°")),
            Content::Complex([real, imaginary]) => {
                Comparable::Opaque(format!("{real} + {imaginary}i"))
            }
            Content::Record(record) => {
                Comparable::Opaque(format!("{} #{}", record.class_name(), record.id()))
            }
            Content::MissingRecord(_) => return None,
            Content::Unread(source) => excerpt(source),
        };
        Some(Self {
            type_name: value.defined_type,
            value: comparable,
        })
    }

    /// The record's own value of an attribute.
    pub fn of_attribute(entity: Entity, name: Attr) -> Option<Self> {
        let written = entity.get(name)?;
        if written.list().is_some_and(|mut list| list.next().is_none()) {
            return None;
        }
        let declared = entity.declared_type(name)?;
        let mut datum = Self::of(&Value::read(entity, written, declared, None)?)?;
        if written.kind() != Kind::Reference && SELECT.spelling(declared).is_some() {
            datum.value = excerpt(written.source());
        }
        datum.type_name = datum.type_name.or_else(|| ENUM.spelling(declared));
        Some(datum)
    }
}

fn excerpt(source: &[u8]) -> Comparable {
    Comparable::Opaque(oriel_ifc::value::excerpt(source, MAX_EXCERPT_BYTES))
}

/// Ranges get no tolerance, so the rounding of the conversion is taken out again: 2300 mm must be
/// 2.3 m, and not a hair more.
fn in_si(measure: &Measure) -> f64 {
    match measure.si() {
        Some(si) if si != measure.number => format!("{si:.14e}").parse().unwrap_or(si),
        _ => measure.number,
    }
}

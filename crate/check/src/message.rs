//! What the checker says about one record.

use serde::Serialize;
use std::fmt;

/// The text of a finding. `attribute` is an attribute's name, and `value` an excerpt of the file.
#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub(crate) enum FindingMessage<'a> {
    #[error("{schema} has no such entity.")]
    NoSuchEntity { schema: &'a str },
    #[error("Only its subtypes may have records.")]
    EntityIsAbstract,
    #[error("It has {found} attributes instead of {expected}.")]
    WrongAttributeCount { found: usize, expected: usize },
    #[error("It refers to #{missing}, which is not in the file.")]
    RecordRefersToMissing { missing: u32 },
    #[error("GlobalId is {value}.")]
    MalformedGuid { value: String },
    #[error("#{first} has the same GlobalId.")]
    RepeatedGuid { first: u32 },
    #[error("{attribute} is derived, but is written as {value}.")]
    DerivedIsWritten { attribute: &'a str, value: String },
    #[error("{attribute} is not derived, but is written as *.")]
    WrittenAsDerived { attribute: &'a str },
    #[error("{attribute} has no value.")]
    AttributeUnset { attribute: &'a str },
    #[error("{attribute} is {value}, which is not in {enumeration}.")]
    NotInEnumeration {
        attribute: &'a str,
        value: String,
        enumeration: &'a str,
    },
    #[error("{attribute} holds {value}, which is not in {select}.")]
    NotInSelect {
        attribute: &'a str,
        value: String,
        select: &'a str,
    },
    #[error("{attribute} holds {value}.")]
    ValueBreaksRule { attribute: &'a str, value: String },
    #[error("{attribute} holds {value} where {expected} belongs.")]
    ValueOfWrongType {
        attribute: &'a str,
        value: String,
        expected: Expected<'a>,
    },
    #[error("{attribute} has {length} characters, where {allowed} belong.")]
    WrongStringLength {
        attribute: &'a str,
        length: usize,
        allowed: Allowed,
    },
    #[error("{attribute} refers to {value}, which is not in the file.")]
    AttributeRefersToMissing { attribute: &'a str, value: String },
    #[error("{attribute} refers to #{id} {class} where {expected} belongs.")]
    RecordOfWrongType {
        attribute: &'a str,
        id: u32,
        class: &'a str,
        expected: Expected<'a>,
    },
    #[error("{attribute} has {count} members, where {allowed} belong.")]
    WrongMemberCount {
        attribute: &'a str,
        count: usize,
        allowed: Allowed,
    },
    #[error("{attribute} holds {value} more than once.")]
    RepeatedMember { attribute: &'a str, value: String },
    #[error("{inverse}: {count} {class} refer to it in {attribute}, where {allowed} should.")]
    WrongReferrerCount {
        inverse: &'a str,
        count: usize,
        class: &'a str,
        attribute: &'a str,
        allowed: Allowed,
    },
    #[error("{attribute} is USERDEFINED, but {name} has no value.")]
    UserDefinedUnnamed { attribute: &'a str, name: &'a str },
    #[error("Its type is #{id} {class}, where an {expected} belongs.")]
    TypeOfWrongClass {
        id: u32,
        class: &'a str,
        expected: &'a str,
    },
    #[error("#{first} has the same {}.", .attributes.join(" and "))]
    RepeatedIdentity {
        first: u32,
        attributes: Vec<&'a str>,
    },
    #[error("#{first} is a project too.")]
    FurtherProject { first: u32 },
    #[error("Its system or its precision differs from that of #{first}.")]
    OtherWorld { first: u32 },
    #[error("The header lacks it.")]
    HeaderEntryMissing,
}

/// The form that a value should have.
#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub(crate) enum Expected<'a> {
    #[error("an integer")]
    AnInteger,
    #[error("a real number, with its decimal point,")]
    AReal,
    #[error("a number")]
    ANumber,
    #[error(".T. or .F.")]
    ABoolean,
    #[error(".T., .F. or .U.")]
    ALogical,
    #[error("a binary")]
    ABinary,
    #[error("a string")]
    AString,
    #[error("a list")]
    AList,
    #[error("an {name}")]
    OfType { name: &'a str },
}

/// How many of something there may be.
#[derive(Debug, Serialize)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
pub(crate) enum Allowed {
    AtLeast { least: usize },
    AtMost { most: usize },
    Exactly { count: usize },
    Between { least: usize, most: usize },
}

impl From<&std::ops::RangeInclusive<usize>> for Allowed {
    fn from(range: &std::ops::RangeInclusive<usize>) -> Self {
        match (*range.start(), *range.end()) {
            (least, usize::MAX) => Self::AtLeast { least },
            (least, most) if least == most => Self::Exactly { count: least },
            (0, most) => Self::AtMost { most },
            (least, most) => Self::Between { least, most },
        }
    }
}

impl fmt::Display for Allowed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::AtLeast { least } => write!(f, "at least {least}"),
            Self::AtMost { most } => write!(f, "at most {most}"),
            Self::Exactly { count } => write!(f, "exactly {count}"),
            Self::Between { least, most } => write!(f, "{least} to {most}"),
        }
    }
}

/// As much of a value as a finding quotes.
pub(crate) fn excerpt(value: oriel_step::Value) -> String {
    const MAX_BYTES: usize = 60;
    oriel_ifc::value::excerpt(value.source(), MAX_BYTES)
}

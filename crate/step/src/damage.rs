//! What can be wrong with a part of a file. Each kind serialises as its stable `code`.

use serde::{Deserialize, Serialize};

/// A part of the text that was skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Damage {
    /// What is wrong there.
    pub kind: DamageKind,
    /// The id of the record, if that much could be read.
    pub id: Option<u32>,
    /// Its position in the text, for [`crate::Document::lines_at`].
    pub offset: u32,
}

/// What is wrong with a part of the text, and what was done about it.
#[allow(missing_docs, reason = "each variant's message describes it")]
#[derive(Clone, Copy, Debug, thiserror::Error, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "code")]
pub enum DamageKind {
    #[error("The record is malformed, and was skipped.")]
    #[serde(rename = "record-malformed")]
    Malformed,
    #[error("The file ends inside this record; it was probably cut short.")]
    #[serde(rename = "record-cut-short")]
    CutShort,
    #[error("The file has no closing line; it may have been cut short.")]
    #[serde(rename = "file-without-closing-line")]
    NoClosingLine,
    #[error("An earlier record has the same id, so this one was skipped.")]
    #[serde(rename = "record-id-duplicate")]
    DuplicateId,
    #[error("The id is above the limit of 4,294,967,295, so the record was skipped.")]
    #[serde(rename = "record-id-too-large")]
    IdTooLarge,
    #[error("The file is past the limit of 65,535 entity names, so the record was skipped.")]
    #[serde(rename = "too-many-entity-names")]
    TooManyNames,
    #[error("The XML is malformed or cut short here, and nothing after it was read.")]
    #[serde(rename = "xml-malformed")]
    MalformedXml,
    #[error(
        "The XML is past the limit of 10,000 levels of nesting here, and what lies deeper was \
         skipped."
    )]
    #[serde(rename = "xml-nested-too-deep")]
    NestedTooDeep,
    #[error("More than 10,000 records are damaged; the rest are not listed.")]
    #[serde(rename = "damage-unlisted")]
    Unlisted,
}

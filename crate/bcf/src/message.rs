//! What can go wrong with a BCF file.

use oriel_ifc::{Arguments, Message};
use serde::{Deserialize, Serialize};

/// Why a file could not be read or written at all.
#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
#[expect(missing_docs, reason = "each variant's message says what it is")]
pub enum BcfError {
    #[error("This is not a BCF file: it is not a zip, or it has been cut short.")]
    BcfNotZip,
    #[error("This is not a BCF file: the zip holds neither a topic nor a bcf.version.")]
    BcfWithoutTopics,
    #[error("The BCF file holds more than {megabytes} MB. Ask its author to split it.")]
    BcfTooLarge { megabytes: usize },
    #[error(
        "The BCF file holds more than {limit} XML elements and attributes. Ask its author to split it."
    )]
    BcfTooMuchXml { limit: usize },
    #[error("The BCF file holds more than {limit} files. Ask its author to split it.")]
    BcfTooManyFiles { limit: usize },
    #[error("The BCF file could not be written: {detail}.")]
    BcfNotWritten { detail: String },
}

impl BcfError {
    /// The kind of failure, for programs.
    pub fn reason(&self) -> &'static str {
        match self {
            Self::BcfNotZip | Self::BcfWithoutTopics => "invalid",
            Self::BcfTooLarge { .. }
            | Self::BcfTooMuchXml { .. }
            | Self::BcfTooManyFiles { .. } => "limit",
            Self::BcfNotWritten { .. } => "internal",
        }
    }

    pub(crate) fn not_written(cause: impl ToString) -> Self {
        Self::BcfNotWritten {
            detail: cause.to_string(),
        }
    }
}

/// Something that was left out or changed in reading or writing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "BcfNotice"))]
pub struct Notice {
    /// A stable name for the message.
    pub code: String,
    /// What the text fills in.
    pub args: Arguments,
    /// The text in English.
    pub message: String,
}

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
#[expect(
    clippy::enum_variant_names,
    reason = "the names become codes, which all of Oriel shares"
)]
pub(crate) enum Remark {
    #[error("{path} is damaged, or larger than {megabytes} MB, so it was left out.")]
    BcfFileUnreadable { path: String, megabytes: usize },
    #[error("{path} is missing from the file.")]
    BcfFileMissing { path: String },
    #[error("The XML of {path} is damaged. What stands before the damage was read.")]
    BcfXmlDamaged { path: String },
    #[error("{path} is not in UTF-8, and names no other encoding. It was read as Windows-1252.")]
    BcfEncodingAssumed { path: String },
    #[error("{path} holds no topic that can be read. Its folder is kept as it is.")]
    BcfTopicUnreadable { path: String },
    #[error("{path} repeats the GUID of another topic, so it was given a new one.")]
    BcfTopicRepeated { path: String },
    #[error("The {name} in {path} is not valid, so it was left out.")]
    BcfValueInvalid { name: String, path: String },
    #[error(
        "BCF requires a date of creation. Topics that had none ({count}) were given the earliest date that is known of them."
    )]
    BcfDatesFilled { count: usize },
    #[error(
        "BCF requires a date of creation, but none is known of some topics ({count}). Strict readers may refuse them."
    )]
    BcfDatesMissing { count: usize },
    #[error(
        "BCF 2.1 allows only angles of view from 45° to 60°, so other tools will frame some viewpoints ({count}) differently. BCF 3.0 has no such limit."
    )]
    BcfAnglesLimited { count: usize },
    #[error(
        "BCF 3.0 requires a camera. Viewpoints that had none ({count}) look at the origin in other tools."
    )]
    BcfCamerasFilled { count: usize },
    #[error(
        "Some viewpoints ({count}) list more than {limit} elements, which can make other tools slow."
    )]
    BcfManyComponents { count: usize, limit: usize },
}

impl From<Remark> for Notice {
    fn from(remark: Remark) -> Self {
        let Message {
            code,
            args,
            message,
        } = Message::new(&remark);
        Self {
            code,
            args,
            message,
        }
    }
}

//! Why the engine could not do what it was asked.

use oriel_ifc::{Message, OpenError};
use serde::Serialize;

/// A failure, in words for people and with codes for programs.
#[derive(Debug, thiserror::Error)]
#[error("{}", .text.message)]
pub struct Error {
    /// The kind of failure: `not-ifc`, `damaged`, `limit`, `memory`, `invalid`, `cancelled` or
    /// `internal`.
    pub reason: &'static str,
    /// The text, with its code and arguments.
    pub text: Message,
}

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
enum EngineMessage {
    #[error("The request is not valid: {detail}.")]
    InvalidRequest { detail: String },
    #[error("The model has been closed, or was never opened.")]
    NoSuchModel,
    #[error("The work was cancelled.")]
    WorkCancelled,
    #[error("Oriel met an internal error: {detail}")]
    InternalError { detail: String },
}

impl Error {
    pub(crate) fn invalid_request(cause: impl ToString) -> Self {
        let detail = cause.to_string();
        Self {
            reason: "invalid",
            text: Message::new(&EngineMessage::InvalidRequest { detail }),
        }
    }

    pub(crate) fn model_closed() -> Self {
        Self {
            reason: "invalid",
            text: Message::new(&EngineMessage::NoSuchModel),
        }
    }

    /// The host has asked for the work to stop.
    pub fn cancelled() -> Self {
        Self {
            reason: "cancelled",
            text: Message::new(&EngineMessage::WorkCancelled),
        }
    }

    /// A failure that no input should be able to cause.
    pub fn internal(cause: impl ToString) -> Self {
        let detail = cause.to_string();
        Self {
            reason: "internal",
            text: Message::new(&EngineMessage::InternalError { detail }),
        }
    }
}

impl From<OpenError> for Error {
    fn from(error: OpenError) -> Self {
        Self {
            reason: error.reason(),
            text: Message::new(&error),
        }
    }
}

impl From<oriel_step::OpenError> for Error {
    fn from(error: oriel_step::OpenError) -> Self {
        OpenError::from(error).into()
    }
}

#[cfg(feature = "analysis")]
impl From<oriel_export::ExportError> for Error {
    fn from(error: oriel_export::ExportError) -> Self {
        Self {
            reason: "limit",
            text: Message::new(&error),
        }
    }
}

use crate::Fault;
use oriel_step::Damage;
use serde::{Deserialize, Serialize};

/// Something that was skipped or approximated, in words for the person with the file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    pub severity: Severity,
    /// The element that it affects.
    pub element: Option<u32>,
    /// The record at fault.
    pub record: Option<u32>,
    /// Where in the text, if `record` cannot say. See [`crate::Model::lines_of`].
    pub offset: Option<u32>,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Something is missing from what is shown.
    Error,
    /// Something is shown only approximately.
    Warning,
    /// An assumption was made, which is probably right.
    Notice,
}

impl Problem {
    pub fn of_file(severity: Severity, message: String) -> Self {
        Self {
            severity,
            element: None,
            record: None,
            offset: None,
            message,
        }
    }

    /// `outcome` says what the user sees because of the fault: "An opening was not cut".
    pub fn of_fault(severity: Severity, element: Option<u32>, outcome: &str, fault: Fault) -> Self {
        Self {
            severity,
            element,
            record: Some(fault.record),
            offset: None,
            message: format!("{outcome}: {fault}."),
        }
    }
}

impl From<&Damage> for Problem {
    fn from(damage: &Damage) -> Self {
        let severity = if damage.kind == oriel_step::DamageKind::NoClosingLine {
            Severity::Notice
        } else {
            Severity::Error
        };
        let mut message = format!("{}.", damage.kind);
        message[..1].make_ascii_uppercase();
        Self {
            severity,
            element: None,
            record: damage.id,
            offset: Some(damage.offset),
            message,
        }
    }
}

//! What went wrong with a model, in words for people and with a code for programs.

use crate::Fault;
use oriel_step::{Damage, DamageKind};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use std::fmt::Display;

/// A message for users: a variant of an enum whose `Display` is the English text, and whose
/// `Serialize` gives the code and the arguments. Derive it so:
///
/// ```
/// #[derive(Debug, serde::Serialize, thiserror::Error)]
/// #[serde(tag = "code", content = "args")]
/// #[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
/// enum Remark {
///     #[error("There are {door_count} doors.")]
///     ManyDoors { door_count: u32 },
/// }
///
/// use oriel_ifc::{Problem, Severity};
/// let problem = Problem::new(Severity::Notice, &Remark::ManyDoors { door_count: 3 });
/// assert_eq!(problem.message, "There are 3 doors.");
/// assert_eq!(problem.code, "many-doors");
/// assert_eq!(problem.args.as_json(), r#"{"doorCount":3}"#);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "Wording"))]
pub struct Message {
    /// A stable name in kebab case, by which a catalogue finds the text in another language.
    pub code: String,
    /// What the text fills in.
    #[serde(default)]
    pub args: Arguments,
    /// The text in English.
    #[serde(default)]
    pub message: String,
}

impl Message {
    /// Takes the text, the code and the arguments of a variant of a message enum.
    pub fn new(variant: &(impl Display + Serialize)) -> Self {
        let coded = serde_json::to_string(variant).unwrap_or_default();
        Self::from_parts(&coded, variant.to_string())
    }

    fn from_parts(coded: &str, message: String) -> Self {
        let coded: Self = serde_json::from_str(coded).unwrap_or_default();
        debug_assert!(!coded.code.is_empty(), "no code for: {message}");
        Self { message, ..coded }
    }
}

/// The English text, so that one message can be an argument of another.
impl Display for Message {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.message)
    }
}

/// The named arguments of a [`Message`], which are written as one object.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(transparent)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Arguments(
    #[cfg_attr(feature = "typescript", ts(type = "Record<string, unknown>"))] Box<RawValue>,
);

impl Arguments {
    /// The arguments as the text of a JSON object.
    pub fn as_json(&self) -> &str {
        self.0.get()
    }
}

impl Default for Arguments {
    fn default() -> Self {
        Self(RawValue::from_string("{}".into()).unwrap_or_default())
    }
}

impl PartialEq for Arguments {
    fn eq(&self, other: &Self) -> bool {
        self.as_json() == other.as_json()
    }
}

impl Eq for Arguments {}

/// Something that was skipped or approximated, in words for the person with the file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    /// How much it matters.
    pub severity: Severity,
    /// The element that it affects.
    pub element: Option<u32>,
    /// The record at fault.
    pub record: Option<u32>,
    /// Where in the text it is, if `record` cannot say. See [`crate::Model::lines_of`].
    pub offset: Option<u32>,
    /// The text in English.
    pub message: String,
    /// The code of its [`Message`].
    pub code: String,
    /// The arguments of its [`Message`].
    pub args: Arguments,
}

/// How much a problem matters. The worst comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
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
    /// A problem of the file as a whole, from a variant of a message enum: see [`Message`]. Set
    /// `element` and `record` where they are known.
    pub fn new(severity: Severity, variant: &(impl Display + Serialize)) -> Self {
        let Message {
            code,
            args,
            message,
        } = Message::new(variant);
        Self {
            severity,
            element: None,
            record: None,
            offset: None,
            message,
            code,
            args,
        }
    }

    /// A problem with one record. `outcome` is a variant with no fields that says what the user
    /// sees because of the fault, such as "An opening was not cut". It gives the code, and the
    /// fault gives the arguments.
    pub fn of_fault(
        severity: Severity,
        element: Option<u32>,
        outcome: impl Display + Serialize,
        fault: Fault,
    ) -> Self {
        #[derive(Serialize, thiserror::Error, Debug)]
        #[error("{code}: {args}.")]
        struct Faulted<Outcome> {
            code: Outcome,
            args: Fault,
        }

        Self {
            element,
            record: Some(fault.record),
            ..Self::new(
                severity,
                &Faulted {
                    code: outcome,
                    args: fault,
                },
            )
        }
    }
}

impl From<&Damage> for Problem {
    fn from(damage: &Damage) -> Self {
        let severity = if damage.kind == DamageKind::NoClosingLine {
            Severity::Notice
        } else {
            Severity::Error
        };
        Self {
            record: damage.id,
            offset: Some(damage.offset),
            ..Self::new(severity, &damage.kind)
        }
    }
}

//! What can be wrong with an IDS itself.

use super::{shortened, values};
use crate::constraint::Constraint;
use oriel_ifc::Message;
use serde::Serialize;

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub(crate) enum Fault {
    #[error("The file is not in the namespace http://standards.buildingsmart.org/IDS.")]
    NotInIdsNamespace,
    #[error("The document type declaration is ignored.")]
    DoctypeIgnored,
    #[error("IDS 1.0 has no <{tag}> in <{parent}>.")]
    UnknownTag { tag: String, parent: String },
    #[error("<{tag}> is read as <{meant}>, which is its name in IDS 1.0.")]
    RenamedTag { tag: String, meant: &'static str },
    #[error("<{tag}> belongs before <{other}>.")]
    TagOutOfOrder {
        tag: &'static str,
        other: &'static str,
    },
    #[error("<{parent}> has more than one <{tag}>.")]
    RepeatedTag { tag: &'static str, parent: String },
    #[error("<{parent}> has no <{tag}>.")]
    MissingTag { tag: &'static str, parent: String },
    #[error("IDS 1.0 has no attribute {attribute} on <{tag}>.")]
    UnknownTagAttribute { attribute: String, tag: String },
    #[error("The attribute {attribute} is from a draft. It is read as IDS 1.0's {meant}.")]
    DraftAttribute {
        attribute: String,
        meant: &'static str,
    },
    #[error("<{tag}> has no attribute {attribute}.")]
    MissingTagAttribute {
        attribute: &'static str,
        tag: String,
    },
    #[error("IDS 1.0 does not allow “{value}” for {attribute}.")]
    ValueNotAllowed { attribute: String, value: String },
    #[error("“{value}” is read as {meant}.")]
    ValueReadAs { value: String, meant: String },
    #[error("The text of <{tag}> belongs in a <simpleValue>.")]
    BareValue { tag: String },
    #[error("<{tag}> has neither a <simpleValue> nor a restriction.")]
    ValueMissing { tag: String },
    #[error("The applicability has no facet, so it says nothing of what is to be checked.")]
    EmptyApplicability,
    #[error("The specification is prohibited, so its requirements are ignored.")]
    RequirementsIgnored,
    #[error("“{pattern}” is not an XML Schema pattern.")]
    MalformedPattern { pattern: String },
    #[error(
        "“{pattern}” starts with ^, which is an ordinary character in XML Schema. A pattern always matches the whole text."
    )]
    PatternHasAnchors { pattern: String },
    #[error("The pattern is too large. Shorten it, or lower its counts of repetitions.")]
    PatternTooLarge,
    #[error("The file's patterns are too large in all. Split the IDS.")]
    TooManyPatterns,
    #[error("A pattern takes too much work to match against this model. Simplify it.")]
    PatternTooCostly,
    #[error("The check of this model reached the limit of {most} verdicts. Split the IDS.")]
    TooManyVerdicts { most: usize },
    #[error(
        "It would take the check of this model past the limit of {most} comparisons. Split the IDS."
    )]
    TooManyComparisons { most: u64 },
    #[error("IFC has no data type {name}.")]
    UnknownDataType { name: String },
    #[error("IFC has no class {name}. An IDS writes classes in upper case, as in IFCWALL.")]
    #[serde(rename = "unknown-ifc-class")]
    UnknownClass { name: String },
    #[error(
        "The pattern matches no class of IFC. An IDS writes classes in upper case, as in IFCWALL."
    )]
    PatternMatchesNoClass,
    #[error("{name} is abstract, and an IDS does not match subclasses, so it matches nothing.")]
    AbstractClass { name: &'static str },
    #[error("No element that the specification applies to can be of the class that it requires.")]
    ClassesDisagree,
    #[error(
        "No class that the specification applies to has the attribute {name}. Derived and inverse attributes cannot be checked."
    )]
    NoSuchAttribute { name: Message },
    #[error("No value of {of} can be {wanted}.")]
    ValueImpossible { of: String, wanted: Message },
    #[error("At least one element must be like this, and there is none.")]
    NeedsAnElement,
}

impl Fault {
    pub fn malformed_pattern(pattern: &str) -> Self {
        Self::MalformedPattern {
            pattern: shortened(pattern),
        }
    }

    pub fn value_not_allowed(attribute: &str, value: &str) -> Self {
        Self::ValueNotAllowed {
            attribute: shortened(attribute),
            value: shortened(value),
        }
    }

    pub fn value_read_as(value: &str, meant: &str) -> Self {
        Self::ValueReadAs {
            value: shortened(value),
            meant: meant.into(),
        }
    }

    pub fn no_such_attribute(name: &Constraint) -> Self {
        Self::NoSuchAttribute {
            name: values::value(name, None),
        }
    }

    /// `of` is the name of a type or of an attribute.
    pub fn value_impossible(of: &str, wanted: &Constraint) -> Self {
        Self::ValueImpossible {
            of: of.into(),
            wanted: values::value(wanted, None),
        }
    }
}

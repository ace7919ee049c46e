//! The outcome of a check, as the API and the command give it.

use oriel_ifc::Message;
use serde::Serialize;

/// How models fare against an IDS.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct IdsReport {
    /// Whether every specification passed.
    pub passed: bool,
    /// The specifications, in the file's order.
    pub specifications: Vec<IdsSpecification>,
    /// What the IDS says of itself.
    pub info: IdsInfo,
    /// The first thousand faults of the IDS itself, by line.
    pub faults: Vec<IdsFault>,
    /// How many faults it has in all.
    pub fault_count: usize,
}

/// What an IDS says of itself.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct IdsInfo {
    /// Its title.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// Who holds the copyright.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub copyright: Option<String>,
    /// The author's own number for this issue of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<String>,
    /// What it is about.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The author's e-mail address.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub author: Option<String>,
    /// When it was published.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date: Option<String>,
    /// What the information is needed for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub purpose: Option<String>,
    /// The stage of the project at which it is needed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub milestone: Option<String>,
}

/// Something that is wrong with the IDS, rather than with a model.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct IdsFault {
    /// The line in the IDS.
    pub line: u32,
    /// What is wrong.
    #[serde(flatten)]
    pub text: Message,
}

/// Whether something must, may or must not be there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum IdsCardinality {
    /// It must be there.
    Required,
    /// It must be right if it is there.
    Optional,
    /// It must not be there.
    Prohibited,
}

/// How a specification came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum IdsStatus {
    /// All that it applies to meets it, or nothing that it prohibits is there.
    Passed,
    /// An element fails, or it needs an element and there is none.
    Failed,
    /// It is optional, and applies to nothing. This does not fail the model.
    NotApplicable,
    /// It cannot be understood, can never be satisfied, or is beyond a limit. This fails the model.
    Invalid,
}

impl IdsStatus {
    /// What the reports and the command call it.
    pub fn label(self) -> &'static str {
        match self {
            Self::Passed => "Passed",
            Self::Failed => "Failed",
            Self::NotApplicable => "Applies to nothing",
            Self::Invalid => "Cannot pass",
        }
    }
}

/// One specification, and how the models fare against it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct IdsSpecification {
    /// Its name.
    pub name: String,
    /// Whether `status` is `passed` or `not-applicable`.
    pub passed: bool,
    /// How many elements it applies to.
    pub applicable: usize,
    /// How many of those fail.
    pub failed: usize,
    /// How it came out.
    pub status: IdsStatus,
    /// Why it does not pass, where no element is to blame.
    pub reasons: Vec<IdsFault>,
    /// Whether the model must, may or must not have elements that it applies to.
    pub cardinality: IdsCardinality,
    /// What an element must be like for it to apply, in plain words.
    pub applicability: Vec<Message>,
    /// What it asks of each element.
    pub requirements: Vec<IdsRequirement>,
    /// The author's code for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub identifier: Option<String>,
    /// The author's reason for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The author's advice on how to meet it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instructions: Option<String>,
    /// The schemas that it was written for. They do not change the verdict.
    pub ifc_versions: Vec<String>,
    /// Its line in the IDS.
    pub line: u32,
}

/// The six kinds of thing that an IDS can ask about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum IdsFacet {
    /// The class and the predefined type.
    Entity,
    /// An attribute, such as the name.
    Attribute,
    /// A code in a system of classification.
    Classification,
    /// A property or a quantity.
    Property,
    /// A material.
    Material,
    /// A whole, a group, a container or a host.
    PartOf,
}

/// One thing that a specification asks of each element.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct IdsRequirement {
    /// What it is about.
    pub facet: IdsFacet,
    /// Whether that must, may or must not be there.
    pub cardinality: IdsCardinality,
    /// The requirement in plain words.
    pub text: Message,
    /// How many elements fail it.
    pub failed: usize,
    /// The author's advice on how to meet it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instructions: Option<String>,
    /// Where the author says that it is defined. This is any text at all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uri: Option<String>,
}

/// An element that fails a specification.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct IdsFailure {
    /// The position of its model among those that were checked.
    pub model: usize,
    /// The record's id in the file.
    pub id: u32,
    /// Its class, such as `IfcWall`.
    pub class: String,
    /// The name that the author gave to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Its GUID. Resources such as materials have none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guid: Option<String>,
    /// Each way in which it fails.
    pub shortfalls: Vec<IdsShortfall>,
}

/// How one element fares against one specification that applies to it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct IdsVerdict {
    /// The position of the specification in the IDS.
    pub specification: usize,
    /// Each way in which the element fails. It is empty if the element passes.
    pub shortfalls: Vec<IdsShortfall>,
}

/// What was wanted of an element, and what was found.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct IdsShortfall {
    /// The position of the requirement. There is none where the element itself is prohibited.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub requirement: Option<usize>,
    /// What was wanted.
    pub wanted: Message,
    /// What was found.
    pub found: Message,
}

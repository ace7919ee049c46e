//! What a BCF file holds, whatever its version. A GUID is in lower case, and a date is a full
//! date-time with its zone.

use crate::{Bytes, Notice, UnknownXml, Viewpoint};
use serde::{Deserialize, Serialize};

/// The contents of a BCF file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, rename_all = "camelCase")]
pub struct Bcf {
    /// The version that the file declares. BCF 1.0 declares none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<String>,
    /// The project that the topics belong to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub project: Option<Project>,
    /// The values that the project allows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extensions: Option<Extensions>,
    /// In the file's order.
    pub topics: Vec<Topic>,
    /// The files that topics refer to.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub documents: Vec<Document>,
    /// Files that Oriel does not understand. They are written back as they were.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub other_files: Vec<OtherFile>,
    /// XML that Oriel does not understand, from the files about the project.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub unknown: Vec<UnknownXml>,
    /// What could not be read.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub problems: Vec<Notice>,
}

/// A building project.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfProject")
)]
#[serde(default, rename_all = "camelCase")]
pub struct Project {
    /// Its id, which is often a GUID.
    pub id: String,
    /// Its name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

/// The values that a project allows in the fields of its topics.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfExtensions")
)]
#[serde(default, rename_all = "camelCase")]
pub struct Extensions {
    /// The types of topics.
    pub types: Vec<String>,
    /// The statuses.
    pub statuses: Vec<String>,
    /// The priorities.
    pub priorities: Vec<String>,
    /// The labels.
    pub labels: Vec<String>,
    /// The people who write topics, and to whom they are assigned.
    pub users: Vec<String>,
    /// The types of snippets.
    pub snippet_types: Vec<String>,
    /// The stages of the project.
    pub stages: Vec<String>,
}

/// One matter to discuss.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfTopic")
)]
#[serde(default, rename_all = "camelCase")]
pub struct Topic {
    /// It stays the same in every copy of the topic.
    pub guid: String,
    /// It is empty if the file has none.
    pub title: String,
    /// Such as `Open` or `Closed`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub status: Option<String>,
    /// Such as `Issue` or `Clash`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[serde(rename = "type")]
    pub topic_type: Option<String>,
    /// What the matter is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// Such as `High`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub priority: Option<String>,
    /// Who is to act.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assigned_to: Option<String>,
    /// By when they are to act.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub due_date: Option<String>,
    /// The stage of the project.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stage: Option<String>,
    /// Such as `Structure`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub labels: Vec<String>,
    /// Its place in the list of the tool that wrote it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<i32>,
    /// The number that a server has given it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub server_assigned_id: Option<String>,
    /// When it was made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub creation_date: Option<String>,
    /// Who made it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub creation_author: Option<String>,
    /// When it was last changed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modified_date: Option<String>,
    /// Who last changed it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modified_author: Option<String>,
    /// The date of its file in the zip, if the topic has no date of creation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file_date: Option<String>,
    /// The models that it is about.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub models: Vec<ModelFile>,
    /// Addresses with more about it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub reference_links: Vec<String>,
    /// A file with a proposal, such as a part of a model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub snippet: Option<Snippet>,
    /// The documents that are attached or linked.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub document_references: Vec<DocumentReference>,
    /// The GUIDs of other topics.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub related_topics: Vec<String>,
    /// In the file's order.
    pub comments: Vec<Comment>,
    /// The main one comes first.
    pub viewpoints: Vec<Viewpoint>,
    /// The other files in its folder. They are written back as they were.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub other_files: Vec<OtherFile>,
    /// XML that Oriel does not understand. It is written back as it was.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub unknown: Vec<UnknownXml>,
}

/// A remark on a topic.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfComment")
)]
#[serde(default, rename_all = "camelCase")]
pub struct Comment {
    /// It stays the same in every copy of the comment.
    pub guid: String,
    /// The text.
    pub comment: String,
    /// When it was made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date: Option<String>,
    /// Who made it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub author: Option<String>,
    /// The viewpoint that it is about.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub viewpoint_guid: Option<String>,
    /// When it was last changed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modified_date: Option<String>,
    /// Who last changed it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modified_author: Option<String>,
}

/// A model that a topic is about.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfModelFile")
)]
#[serde(default, rename_all = "camelCase")]
pub struct ModelFile {
    /// The name of its file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The GUID of its IfcProject.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ifc_project: Option<String>,
    /// The GUID of a building or a storey in it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ifc_spatial_structure_element: Option<String>,
    /// The date in its header.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date: Option<String>,
    /// Its address, or its path in the zip.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reference: Option<String>,
    /// Whether it is outside the zip, which it is by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub is_external: Option<bool>,
}

/// A file with a proposal.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfSnippet")
)]
#[serde(default, rename_all = "camelCase")]
pub struct Snippet {
    /// Such as `JSON`.
    pub snippet_type: String,
    /// Its address, or its path from the topic's folder.
    pub reference: String,
    /// The address of its schema.
    pub schema: String,
    /// Whether it is outside the zip.
    pub is_external: bool,
}

/// A topic's link to a document, which is either in the file or at an address.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfDocumentReference")
)]
#[serde(default, rename_all = "camelCase")]
pub struct DocumentReference {
    /// The GUID of the link itself.
    pub guid: String,
    /// One of the file's documents.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub document_guid: Option<String>,
    /// An address.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub url: Option<String>,
    /// What the document is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
}

/// A file that is attached to topics.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfDocument")
)]
#[serde(default, rename_all = "camelCase")]
pub struct Document {
    /// What topics refer to it by.
    pub guid: String,
    /// The name of its file.
    pub name: String,
    /// What it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// Its bytes.
    pub data: Bytes,
}

/// A file of the zip that is kept as it is.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfOtherFile")
)]
#[serde(default, rename_all = "camelCase")]
pub struct OtherFile {
    /// From the topic's folder, or from the root of the zip.
    pub path: String,
    /// Its bytes.
    pub data: Bytes,
}

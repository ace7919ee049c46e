//! One topic's folder. Its elements keep the order of the schema, which strict readers depend on.

use super::node::{Node, not_blank};
use super::{Version, Writer, visualization};
use crate::message::BcfError;
use crate::{Comment, DocumentReference, ModelFile, Snippet, Topic, date, guid, guid_from, path};

/// These stand for what a topic lacks, and the schema requires.
pub(super) const USUAL_TYPE: &str = "Issue";
pub(super) const USUAL_STATUS: &str = "Open";
const UNKNOWN: &str = "Unknown";
const UNTITLED: &str = "Untitled";

pub(super) fn write(writer: &mut Writer, topic: &Topic, guid: &str) -> Result<(), BcfError> {
    let version = writer.version;
    let mut viewpoints = Vec::new();
    for (index, viewpoint) in topic.viewpoints.iter().enumerate() {
        viewpoints.push(visualization::write(writer, viewpoint, guid, index)?);
    }
    let created = creation_date(writer, topic);
    let comments = topic.comments.iter().enumerate().map(|(index, each)| {
        let guid = guid_or(&each.guid, &format!("{guid} comment {index}"));
        comment(each, &guid, created.as_deref(), version)
    });
    let models = topic.models.iter().map(|model| model_file(model, version));
    let element = fields(writer, topic, guid, created.as_deref());
    let root = Node::new("Markup");
    let root = match version {
        Version::V2_1 => root
            .wrapped("Header", models)
            .child(element)
            .children(comments)
            .children(viewpoints),
        Version::V3_0 => root
            .child(Node::new("Header").wrapped("Files", models))
            .child(
                element
                    .wrapped("Comments", comments)
                    .wrapped("Viewpoints", viewpoints),
            ),
    };
    writer.add(
        &format!("{guid}/markup.bcf"),
        &root.into_file(&topic.unknown),
    )?;
    for file in &topic.other_files {
        writer.add(
            &format!("{guid}/{}", path::normalised(&file.path)),
            &file.data.0,
        )?;
    }
    Ok(())
}

/// The `Topic` element, without the comments and viewpoints that 3.0 has at its end.
fn fields(writer: &Writer, topic: &Topic, guid: &str, created: Option<&str>) -> Node {
    let version = writer.version;
    let or = |text: &Option<String>, usual: &str| not_blank(text.as_ref()).unwrap_or(usual.into());
    let leaves = |name, texts: &[String]| -> Vec<Node> {
        let present = texts.iter().filter_map(|text| not_blank(Some(text)));
        present.map(|text| Node::leaf(name, text)).collect()
    };
    // A list has an element around it in 3.0, and none in 2.1.
    let list = |node: Node, wrapper, items: Vec<Node>| match version {
        Version::V2_1 => node.children(items),
        Version::V3_0 => node.wrapped(wrapper, items),
    };
    let (label_name, server_id) = match version {
        Version::V2_1 => ("Labels", None),
        Version::V3_0 => ("Label", topic.server_assigned_id.as_ref()),
    };
    let first_commenter = topic.comments.first().and_then(|it| it.author.clone());
    let documents = topic
        .document_references
        .iter()
        .enumerate()
        .map(|(index, reference)| {
            document_reference(
                writer,
                reference,
                &guid_or(&reference.guid, &format!("{guid} document {index}")),
            )
        });
    let related = topic
        .related_topics
        .iter()
        .map(|other| Node::new("RelatedTopic").attribute("Guid", guid::normalised(other)));

    let mut node = Node::new("Topic")
        .attribute("Guid", guid)
        .optional_attribute("ServerAssignedId", server_id)
        .attribute("TopicType", or(&topic.topic_type, USUAL_TYPE))
        .attribute("TopicStatus", or(&topic.status, USUAL_STATUS));
    node = list(
        node,
        "ReferenceLinks",
        leaves("ReferenceLink", &topic.reference_links),
    )
    .text(
        "Title",
        not_blank(Some(&topic.title)).unwrap_or(UNTITLED.into()),
    )
    .optional_text("Priority", topic.priority.as_ref())
    .optional_text("Index", topic.index);
    node = list(node, "Labels", leaves(label_name, &topic.labels))
        .optional_text("CreationDate", created)
        .text(
            "CreationAuthor",
            or(&topic.creation_author, &or(&first_commenter, UNKNOWN)),
        )
        .optional_text("ModifiedDate", valid_date(&topic.modified_date))
        .optional_text("ModifiedAuthor", topic.modified_author.as_ref())
        .optional_text("DueDate", valid_date(&topic.due_date))
        .optional_text("AssignedTo", topic.assigned_to.as_ref())
        .optional_text("Stage", topic.stage.as_ref())
        .optional_text("Description", topic.description.as_ref())
        .children(topic.snippet.as_ref().map(|it| snippet(it, version)));
    node = list(node, "DocumentReferences", documents.collect());
    list(node, "RelatedTopics", related.collect())
}

/// The schema requires this date. No date is made up for it: a topic without one gets the earliest
/// that its file had.
fn creation_date(writer: &mut Writer, topic: &Topic) -> Option<String> {
    if let Some(date) = valid_date(&topic.creation_date) {
        return Some(date);
    }
    let written = topic
        .comments
        .iter()
        .map(|it| &it.date)
        .chain([&topic.modified_date]);
    let earliest = written
        .filter_map(valid_date)
        .min_by_key(|it| date::parse(it));
    let known = earliest.or_else(|| valid_date(&topic.file_date));
    match known {
        Some(_) => writer.departures.dates_filled += 1,
        None => writer.departures.dates_missing += 1,
    }
    known
}

fn valid_date(text: &Option<String>) -> Option<String> {
    date::normalised(text.as_ref()?)
}

/// A GUID as it must be written, or one from `seed` if there is none.
pub(super) fn guid_or(guid: &str, seed: &str) -> String {
    if guid.is_empty() {
        guid_from(seed)
    } else {
        guid::normalised(guid)
    }
}

fn or_unknown(text: &str) -> String {
    not_blank(Some(text)).unwrap_or(UNKNOWN.into())
}

fn model_file(model: &ModelFile, version: Version) -> Node {
    let valid = |text: &Option<String>| text.clone().filter(|it| guid::is_ifc_guid(it));
    Node::new("File")
        .optional_attribute("IfcProject", valid(&model.ifc_project))
        .optional_attribute(
            "IfcSpatialStructureElement",
            valid(&model.ifc_spatial_structure_element),
        )
        .optional_attribute(version.is_external(), model.is_external)
        .optional_text("Filename", model.name.as_ref())
        .optional_text("Date", valid_date(&model.date))
        .optional_text("Reference", model.reference.as_ref())
}

fn snippet(snippet: &Snippet, version: Version) -> Node {
    Node::new("BimSnippet")
        .attribute("SnippetType", or_unknown(&snippet.snippet_type))
        .attribute(version.is_external(), snippet.is_external)
        .text("Reference", or_unknown(&snippet.reference))
        .text("ReferenceSchema", or_unknown(&snippet.schema))
}

fn document_reference(writer: &Writer, reference: &DocumentReference, guid: &str) -> Node {
    let node = Node::new("DocumentReference").attribute("Guid", guid);
    let document = reference.document_guid.as_deref().map(guid::normalised);
    let path = document
        .as_ref()
        .and_then(|it| writer.document_paths.get(it));
    let node = match (writer.version, &document, path) {
        (Version::V3_0, Some(document), _) => node.text("DocumentGuid", document),
        (Version::V3_0, None, _) => node.optional_text("Url", reference.url.as_ref()),
        (Version::V2_1, _, Some(path)) => node
            .attribute("isExternal", false)
            .text("ReferencedDocument", format!("../{path}")),
        (Version::V2_1, _, None) => node
            .attribute("isExternal", true)
            .optional_text("ReferencedDocument", reference.url.as_ref()),
    };
    node.optional_text("Description", reference.description.as_ref())
}

fn comment(comment: &Comment, guid: &str, topic_date: Option<&str>, version: Version) -> Node {
    let date = valid_date(&comment.date).or_else(|| valid_date(&comment.modified_date));
    let node = Node::new("Comment")
        .attribute("Guid", guid)
        .optional_text("Date", date.as_deref().or(topic_date))
        .text(
            "Author",
            or_unknown(comment.author.as_deref().unwrap_or_default()),
        );
    // An empty text is required in 2.1, and forbidden in 3.0.
    let node = match version {
        Version::V2_1 => node.text("Comment", &comment.comment),
        Version::V3_0 => node.optional_text("Comment", Some(&comment.comment)),
    };
    let viewpoint = comment.viewpoint_guid.as_deref().map(guid::normalised);
    node.children(viewpoint.map(|guid| Node::new("Viewpoint").attribute("Guid", guid)))
        .optional_text("ModifiedDate", valid_date(&comment.modified_date))
        .optional_text("ModifiedAuthor", comment.modified_author.as_ref())
}

//! One topic, from its `markup.bcf` and the files that that names.

use super::archive::Archive;
use super::visualization;
use super::xml::{XmlFile, attribute, child, flag, guid_of, list, read_xml, text, texts};
use crate::message::BcfError;
use crate::{
    Comment, Document, DocumentReference, ModelFile, Snapshot, Snippet, Topic, Viewpoint, date,
    guid, guid_from, image, path,
};
use oriel_step::xml::Element;
use rustc_hash::FxHashMap;

/// What the topics of one file share.
pub(super) struct Context {
    is_version_3: bool,
    pub documents: Vec<Document>,
    /// The GUID of each document that a topic has named by its path, as they do before 3.0.
    document_guids: FxHashMap<String, String>,
}

impl Context {
    pub fn new(version: Option<&str>, documents: Vec<Document>) -> Self {
        Self {
            is_version_3: version.is_some_and(|version| version >= "3"),
            documents,
            document_guids: FxHashMap::default(),
        }
    }
}

/// The topic, unless the file holds none.
pub(super) fn read(
    archive: &mut Archive,
    path: &str,
    context: &mut Context,
) -> Result<Option<Topic>, BcfError> {
    let topic = read_xml(archive, path, |file, markup| match child(markup, "Topic") {
        Some(element) => read_topic(file, markup, element, context).map(Some),
        None => Ok(None),
    })?;
    Ok(topic.flatten())
}

fn read_topic(
    file: &mut XmlFile,
    markup: Element,
    element: Element,
    context: &mut Context,
) -> Result<Topic, BcfError> {
    // Comments and viewpoints are inside the topic in 3.0, and beside it before that.
    let in_either =
        |wrapper, item| [list(element, wrapper, item), list(markup, wrapper, item)].concat();
    let comments = in_either("Comments", "Comment");
    let folder_name = path::file_name(path::folder(file.path).trim_end_matches('/'));
    let guid = guid_of(element).unwrap_or_else(|| guid::normalised(folder_name));
    let mut topic = Topic {
        title: text(element, "Title").unwrap_or_default(),
        status: attribute(element, "TopicStatus"),
        topic_type: attribute(element, "TopicType"),
        description: text(element, "Description"),
        priority: text(element, "Priority"),
        assigned_to: text(element, "AssignedTo"),
        due_date: file.date(element, "DueDate"),
        stage: text(element, "Stage"),
        labels: texts(element, "Labels", "Label"),
        index: index_of(element),
        server_assigned_id: attribute(element, "ServerAssignedId"),
        creation_date: file.date(element, "CreationDate"),
        creation_author: text(element, "CreationAuthor"),
        modified_date: file.date(element, "ModifiedDate"),
        modified_author: text(element, "ModifiedAuthor"),
        reference_links: texts(element, "ReferenceLinks", "ReferenceLink"),
        snippet: child(element, "BimSnippet").map(snippet),
        related_topics: list(element, "RelatedTopics", "RelatedTopic")
            .into_iter()
            .filter_map(guid_of)
            .collect(),
        guid,
        ..Topic::default()
    };
    if topic.creation_date.is_none() {
        topic.file_date = file.archive.date_of(file.path);
    }
    if let Some(header) = child(markup, "Header") {
        for model in list(header, "Files", "File") {
            topic.models.push(model_file(file, model));
        }
    }
    // What has no GUID gets one from its place, which is the same each time that the file is read.
    let topic_guid = topic.guid.clone();
    let guid_at = |element: Element, kind: &str, index: usize| {
        guid_of(element).unwrap_or_else(|| guid_from(&format!("{topic_guid} {kind} {index}")))
    };
    for (index, &element) in comments.iter().enumerate() {
        topic
            .comments
            .push(comment(file, element, guid_at(element, "comment", index)));
    }
    take_state_from_comments(&mut topic, &comments);
    for (index, element) in list(element, "DocumentReferences", "DocumentReference")
        .into_iter()
        .enumerate()
    {
        let guid = guid_at(element, "document", index);
        topic
            .document_references
            .push(document_reference(file, element, guid, context)?);
    }
    for (index, element) in in_either("Viewpoints", "ViewPoint").into_iter().enumerate() {
        let files = ViewpointFiles {
            visualization: text(element, "Viewpoint").map(|name| file.beside(&name)),
            snapshot: text(element, "Snapshot").map(|name| file.beside(&name)),
        };
        topic.viewpoints.push(Viewpoint {
            guid: Some(guid_at(element, "viewpoint", index)),
            index: index_of(element),
            ..files.read(file.archive, context)?
        });
    }
    if topic.viewpoints.is_empty()
        && let Some(files) = unlisted_viewpoint(file)
    {
        let guid = Some(guid_from(&format!("{topic_guid} viewpoint")));
        topic.viewpoints.push(Viewpoint {
            guid,
            ..files.read(file.archive, context)?
        });
    }
    topic.unknown = std::mem::take(&mut file.unknown);
    Ok(topic)
}

fn index_of(element: Element) -> Option<i32> {
    text(element, "Index")?.parse().ok()
}

fn model_file(file: &mut XmlFile, element: Element) -> ModelFile {
    ModelFile {
        name: text(element, "Filename"),
        ifc_project: attribute(element, "IfcProject"),
        ifc_spatial_structure_element: attribute(element, "IfcSpatialStructureElement"),
        date: file.date(element, "Date"),
        reference: text(element, "Reference"),
        is_external: flag(element, "IsExternal"),
    }
}

fn snippet(element: Element) -> Snippet {
    Snippet {
        snippet_type: attribute(element, "SnippetType").unwrap_or_default(),
        reference: text(element, "Reference").unwrap_or_default(),
        schema: text(element, "ReferenceSchema").unwrap_or_default(),
        is_external: flag(element, "IsExternal").unwrap_or(false),
    }
}

fn comment(file: &mut XmlFile, element: Element, guid: String) -> Comment {
    Comment {
        guid,
        comment: text(element, "Comment").unwrap_or_default(),
        date: file.date(element, "Date"),
        author: text(element, "Author"),
        viewpoint_guid: child(element, "Viewpoint").and_then(guid_of),
        modified_date: file.date(element, "ModifiedDate"),
        modified_author: text(element, "ModifiedAuthor"),
    }
}

/// In BCF 1.0 the latest comment has the topic's state, and the standard says how to read it.
fn take_state_from_comments(topic: &mut Topic, comments: &[Element]) {
    let date_of = |comment: &&Element| text(**comment, "Date").and_then(|text| date::parse(&text));
    let Some(&latest) = comments.iter().max_by_key(date_of) else {
        return;
    };
    if topic.topic_type.is_none() {
        topic.topic_type = text(latest, "Status");
    }
    if topic.status.is_none() {
        topic.status = text(latest, "VerbalStatus");
    }
}

fn document_reference(
    file: &mut XmlFile,
    element: Element,
    guid: String,
    context: &mut Context,
) -> Result<DocumentReference, BcfError> {
    let mut reference = DocumentReference {
        guid,
        document_guid: text(element, "DocumentGuid").map(|text| guid::normalised(&text)),
        url: text(element, "Url"),
        description: text(element, "Description"),
    };
    let Some(address) = text(element, "ReferencedDocument") else {
        return Ok(reference);
    };
    // A path is from the topic's folder, but some tools give it from the root.
    let paths = [file.beside(&address), file.beside(&format!("../{address}"))];
    let Some(path) = paths.into_iter().find(|path| file.archive.has(path)) else {
        reference.url = Some(address);
        return Ok(reference);
    };
    if !context.document_guids.contains_key(&path) {
        let guid = guid_from(&path);
        context.documents.push(Document {
            guid: guid.clone(),
            name: path::file_name(&path).into(),
            description: None,
            data: file.archive.bytes(&path)?.unwrap_or_default(),
        });
        context.document_guids.insert(path.clone(), guid);
    }
    reference.document_guid = context.document_guids.get(&path).cloned();
    Ok(reference)
}

/// The paths of a viewpoint's two files.
struct ViewpointFiles {
    visualization: Option<String>,
    snapshot: Option<String>,
}

impl ViewpointFiles {
    fn read(&self, archive: &mut Archive, context: &Context) -> Result<Viewpoint, BcfError> {
        let mut viewpoint = Viewpoint::default();
        if let Some(path) = &self.visualization {
            viewpoint = visualization::read(archive, path, context.is_version_3)?;
        }
        if let Some(path) = &self.snapshot
            && let Some(data) = archive.bytes(path)?
        {
            viewpoint.snapshot = Some(Snapshot {
                snapshot_type: image::type_of(&data.0).into(),
                snapshot_data: data,
            });
        }
        Ok(viewpoint)
    }
}

/// BCF 1.0 does not list its one viewpoint, and knows it by the names of its files.
fn unlisted_viewpoint(file: &XmlFile) -> Option<ViewpointFiles> {
    let present = |name| Some(file.beside(name)).filter(|path| file.archive.has(path));
    let files = ViewpointFiles {
        visualization: present("viewpoint.bcfv"),
        snapshot: present("snapshot.png"),
    };
    (files.visualization.is_some() || files.snapshot.is_some()).then_some(files)
}

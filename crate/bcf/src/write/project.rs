//! The files about the whole project: its version, name, allowed values and documents.

use super::markup::{USUAL_STATUS, USUAL_TYPE};
use super::node::{Node, not_blank};
use super::{Version, Writer};
use crate::message::BcfError;
use crate::{Bcf, Extensions, UnknownXml, guid, guid_from, path};
use rustc_hash::FxHashSet;

pub(super) fn write(writer: &mut Writer, bcf: &Bcf) -> Result<(), BcfError> {
    let version = Node::new("Version");
    let (version, root_name) = match writer.version {
        Version::V2_1 => (
            version
                .attribute("VersionId", "2.1")
                .text("DetailedVersion", "2.1"),
            "ProjectExtension",
        ),
        Version::V3_0 => (version.attribute("VersionId", "3.0"), "ProjectInfo"),
    };
    writer.add("bcf.version", &version.into_file([]))?;

    // The root of the project's file has another name in each version.
    let mut unknown = bcf.unknown.clone();
    for item in unknown
        .iter_mut()
        .filter(|item| item.owner.starts_with("Project"))
    {
        item.owner = root_name.into();
    }
    let project = bcf.project.as_ref().map(|project| {
        let id = not_blank(Some(&project.id));
        let id = id.unwrap_or_else(|| guid_from(project.name.as_deref().unwrap_or_default()));
        Node::new("Project")
            .attribute("ProjectId", id)
            .optional_text("Name", project.name.as_ref())
    });
    let root = Node::new(root_name).children(project);
    let extensions = with_values_in_use(bcf);
    match writer.version {
        Version::V2_1 => {
            let root = root.text("ExtensionSchema", "extensions.xsd");
            writer.add("project.bcfp", &root.into_file(&unknown))?;
            writer.add(
                "extensions.xsd",
                &extension_schema(&extensions).into_file([]),
            )?;
        }
        Version::V3_0 => {
            if bcf.project.is_some() {
                writer.add("project.bcfp", &root.into_file(&unknown))?;
            }
            writer.add(
                "extensions.xml",
                &extension_list(&extensions).into_file(&unknown),
            )?;
        }
    }
    write_documents(writer, bcf, &unknown)
}

/// A strict reader refuses a value that the extensions do not list.
fn with_values_in_use(bcf: &Bcf) -> Extensions {
    let mut all = bcf.extensions.clone().unwrap_or_default();
    for topic in &bcf.topics {
        all.types
            .push(not_blank(topic.topic_type.as_ref()).unwrap_or(USUAL_TYPE.into()));
        all.statuses
            .push(not_blank(topic.status.as_ref()).unwrap_or(USUAL_STATUS.into()));
        all.priorities.extend(topic.priority.clone());
        all.labels.extend(topic.labels.clone());
        all.stages.extend(topic.stage.clone());
        all.snippet_types
            .extend(topic.snippet.iter().map(|it| it.snippet_type.clone()));
        let of_topic = [
            &topic.creation_author,
            &topic.modified_author,
            &topic.assigned_to,
        ];
        let of_comments = topic
            .comments
            .iter()
            .flat_map(|it| [&it.author, &it.modified_author]);
        all.users
            .extend(of_topic.into_iter().chain(of_comments).flatten().cloned());
    }
    all
}

/// Each value once, in order, without those that are blank.
fn distinct(values: &[String]) -> impl Iterator<Item = String> {
    let mut seen = FxHashSet::default();
    let present = values.iter().filter_map(|value| not_blank(Some(value)));
    present.filter(move |value| seen.insert(value.clone()))
}

fn extension_list(extensions: &Extensions) -> Node {
    let lists = [
        ("TopicTypes", "TopicType", &extensions.types),
        ("TopicStatuses", "TopicStatus", &extensions.statuses),
        ("Priorities", "Priority", &extensions.priorities),
        ("TopicLabels", "TopicLabel", &extensions.labels),
        ("Users", "User", &extensions.users),
        ("SnippetTypes", "SnippetType", &extensions.snippet_types),
        ("Stages", "Stage", &extensions.stages),
    ];
    let mut root = Node::new("Extensions");
    for (wrapper, item, values) in lists {
        root = root.wrapped(
            wrapper,
            distinct(values).map(|value| Node::leaf(item, value)),
        );
    }
    root
}

fn extension_schema(extensions: &Extensions) -> Node {
    let lists = [
        ("TopicType", &extensions.types),
        ("TopicStatus", &extensions.statuses),
        ("TopicLabel", &extensions.labels),
        ("SnippetType", &extensions.snippet_types),
        ("Priority", &extensions.priorities),
        ("UserIdType", &extensions.users),
        ("Stage", &extensions.stages),
    ];
    let mut redefine = Node::new("xs:redefine").attribute("schemaLocation", "markup.xsd");
    for (name, values) in lists.into_iter().filter(|(_, values)| !values.is_empty()) {
        let values =
            distinct(values).map(|value| Node::new("xs:enumeration").attribute("value", value));
        let restriction = Node::new("xs:restriction")
            .attribute("base", name)
            .children(values);
        redefine = redefine.child(
            Node::new("xs:simpleType")
                .attribute("name", name)
                .child(restriction),
        );
    }
    Node::new("xs:schema")
        .attribute("xmlns:xs", "http://www.w3.org/2001/XMLSchema")
        .child(redefine)
}

/// Version 3.0 lists its documents, and stores each under its GUID. In 2.1 they lie in the root.
fn write_documents(writer: &mut Writer, bcf: &Bcf, unknown: &[UnknownXml]) -> Result<(), BcfError> {
    let other_paths: FxHashSet<_> = bcf
        .other_files
        .iter()
        .map(|it| it.path.to_lowercase())
        .collect();
    let mut listed = Vec::new();
    for document in &bcf.documents {
        let guid = guid::normalised(&document.guid);
        let name = not_blank(Some(path::normalised(path::file_name(&document.name))))
            .unwrap_or(guid.clone());
        let is_name_taken = writer.has(&name) || other_paths.contains(&name.to_lowercase());
        let path = match writer.version {
            Version::V2_1 if is_name_taken => format!("{guid}-{name}"),
            Version::V2_1 => name.clone(),
            Version::V3_0 => format!("documents/{guid}"),
        };
        writer.add(&path, &document.data.0)?;
        listed.push(
            Node::new("Document")
                .attribute("Guid", &guid)
                .text("Filename", name)
                .optional_text("Description", document.description.as_ref()),
        );
        writer.document_paths.insert(guid, path);
    }
    if writer.version == Version::V3_0 && !listed.is_empty() {
        let root = Node::new("DocumentInfo").wrapped("Documents", listed);
        writer.add("documents.xml", &root.into_file(unknown))?;
    }
    Ok(())
}

//! The files about the whole project: its version, name, allowed values and documents.

use super::archive::Archive;
use super::xml::{attribute, child, list, read_xml, text, texts};
use crate::message::BcfError;
use crate::{Bcf, Document, Extensions, Project, guid};
use oriel_step::xml::Element;

/// Reads all but the topics.
pub(super) fn read(archive: &mut Archive, root: &str) -> Result<Bcf, BcfError> {
    let mut bcf = Bcf::default();
    let present = |archive: &Archive, name: &str| {
        Some(format!("{root}{name}")).filter(|path| archive.has(path))
    };
    if let Some(path) = present(archive, "bcf.version") {
        read_xml(archive, &path, |_, version| {
            bcf.version = attribute(version, "VersionId");
            Ok(())
        })?;
    }
    let mut schema_name = None;
    if let Some(path) = present(archive, "project.bcfp") {
        read_xml(archive, &path, |file, info| {
            schema_name = text(info, "ExtensionSchema");
            bcf.project = child(info, "Project").map(|project| Project {
                id: attribute(project, "ProjectId").unwrap_or_default(),
                name: text(project, "Name"),
            });
            bcf.unknown.append(&mut file.unknown);
            Ok(())
        })?;
    }
    let names = [
        "extensions.xml",
        schema_name.as_deref().unwrap_or("extensions.xsd"),
        "bcf.extensions",
    ];
    if let Some(path) = names.iter().find_map(|name| present(archive, name)) {
        bcf.extensions = read_xml(archive, &path, |file, root| {
            if root.name() == "schema" {
                return Ok(extensions_of_schema(root));
            }
            bcf.unknown.append(&mut file.unknown);
            Ok(extensions(root))
        })?;
    }
    if let Some(path) = present(archive, "documents.xml") {
        read_xml(archive, &path, |file, info| {
            for document in list(info, "Documents", "Document") {
                let Some(id) = attribute(document, "Guid") else {
                    continue;
                };
                let data = file.archive.bytes(&format!("{root}documents/{id}"))?;
                bcf.documents.push(Document {
                    guid: guid::normalised(&id),
                    name: text(document, "Filename").unwrap_or(id),
                    description: text(document, "Description"),
                    data: data.unwrap_or_default(),
                });
            }
            bcf.unknown.append(&mut file.unknown);
            Ok(())
        })?;
    }
    Ok(bcf)
}

fn extensions(root: Element) -> Extensions {
    Extensions {
        types: texts(root, "TopicTypes", "TopicType"),
        statuses: texts(root, "TopicStatuses", "TopicStatus"),
        priorities: texts(root, "Priorities", "Priority"),
        labels: texts(root, "TopicLabels", "TopicLabel"),
        users: texts(root, "Users", "User"),
        snippet_types: texts(root, "SnippetTypes", "SnippetType"),
        stages: texts(root, "Stages", "Stage"),
    }
}

/// Before 3.0, the values are the enumerations of an XML schema.
fn extensions_of_schema(schema: Element) -> Extensions {
    let types = list(schema, "redefine", "simpleType");
    let values = |type_name: &str| {
        types
            .iter()
            .filter(|simple| simple.attribute("name").as_deref() == Some(type_name))
            .flat_map(|&simple| list(simple, "restriction", "enumeration"))
            .filter_map(|enumeration| attribute(enumeration, "value"))
            .collect()
    };
    Extensions {
        types: values("TopicType"),
        statuses: values("TopicStatus"),
        priorities: values("Priority"),
        labels: values("TopicLabel"),
        users: values("UserIdType"),
        snippet_types: values("SnippetType"),
        stages: values("Stage"),
    }
}

//! Opens a model: settles its schema and its units.

use crate::classes::{self, Certainty};
use crate::model::Indexes;
use crate::relation_index::RelationIndex;
use crate::units::project_units::Projects;
use crate::{Model, Problem, Scale, Severity};
use oriel_schema::{Class, Version};
use oriel_step::{Document, Opened, Package};
use serde::Serialize;

#[derive(Debug, serde::Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
enum SchemaMessage<'a> {
    #[error("The schema \"{schema}\" is not known, so the file was read as {version}.")]
    UnknownSchema { schema: &'a str, version: &'a str },
}

/// Why a file could not be opened as a model.
#[derive(Debug, thiserror::Error, PartialEq, Eq, Serialize)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
pub enum OpenError {
    /// The file is ISO 10303-21, but not IFC.
    #[error("This is a CAD STEP file (schema {schema}), not an IFC file. Export it as IFC first.")]
    OtherSchema {
        /// The schema that the file declares.
        schema: String,
    },
    /// The file's text or its archive could not be read.
    #[error(transparent)]
    #[serde(untagged)]
    File(#[from] oriel_step::OpenError),
}

impl OpenError {
    /// A stable word for programs: `not-ifc`, `damaged`, `limit` or `memory`.
    pub fn reason(&self) -> &'static str {
        match self {
            Self::File(error) => error.reason(),
            Self::OtherSchema { .. } => "not-ifc",
        }
    }
}

impl Model {
    /// Opens a plain file, or the first model of a zip.
    pub fn open(bytes: impl Into<Vec<u8>>) -> Result<Self, OpenError> {
        Self::new(Package::new(bytes.into())?.open(0)?)
    }

    /// Reads a model from STEP or from ifcXML.
    pub fn new(opened: Opened) -> Result<Self, OpenError> {
        Self::from_document(match opened {
            Opened::Step(document) => *document,
            Opened::Xml(text) => crate::xml::read(&text)?,
        })
    }

    /// Reads a model from STEP. A program that calls only this does not link the reader of ifcXML.
    pub fn from_document(mut document: Document) -> Result<Self, OpenError> {
        let schema_name = declared_schema(&document).unwrap_or_default();
        if !document.keywords().any(|(name, _)| name.starts_with("IFC")) {
            let is_foreign =
                !schema_name.is_empty() && !schema_name.to_ascii_uppercase().starts_with("IFC");
            if is_foreign {
                return Err(OpenError::OtherSchema {
                    schema: schema_name,
                });
            } else if document.record_count() == 0 && !document.damage().is_empty() {
                return Err(oriel_step::OpenError::NoRecords.into());
            }
        }
        let identified = Version::identified(&schema_name);
        let version = identified.unwrap_or_else(|| Version::nearest(&schema_name));
        document.flatten_complex_instances(|name| {
            Class::named(name).map_or(0, |class| class.lineage(version).count())
        });
        // From IFC4X1 on, drafts were exported under the name of their release.
        let certainty = if identified.is_some() && version < Version::IFC4X1 {
            Certainty::Exact
        } else {
            Certainty::MayBeDraft
        };
        let layouts = classes::layouts(&document, version, certainty);

        let mut problems: Vec<_> = document.damage().iter().map(Problem::from).collect();
        if identified.is_none() {
            let message = SchemaMessage::UnknownSchema {
                schema: &schema_name,
                version: version.name(),
            };
            problems.push(Problem::new(Severity::Notice, &message));
        }
        let mut model = Self {
            document,
            relations: RelationIndex::new(&layouts),
            layouts,
            indexes: Indexes::default(),
            schema_name,
            version,
            scale: Scale::SI,
            projects: Projects::default(),
            problems: Vec::new(),
        };
        model.scale = Scale::of(&model, Scale::assignment(&model), &mut problems);
        model.projects = Projects::of(&model, &mut problems);
        model.problems = problems;
        Ok(model)
    }
}

fn declared_schema(document: &Document) -> Option<String> {
    let value = document.header("FILE_SCHEMA")?.next()?;
    let name = value
        .list()
        .map_or(Some(value), |mut names| names.next())?
        .string()?;
    // An identifier may be followed by its object id in braces.
    Some(
        name.split(['{', ' '])
            .find(|word| !word.is_empty())?
            .to_string(),
    )
}

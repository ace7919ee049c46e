//! One IFC file, opened.

use crate::classes::{self, Certainty, Layout};
use crate::projects::Projects;
use crate::relations::RelationIndex;
use crate::units::AssignedUnit;
use crate::{Entity, Multimap, Problem, Scale, Severity};
use oriel_schema::{Class, Version};
use oriel_step::{Document, Opened, Package, RecordIndex};
use serde::Serialize;
use std::sync::OnceLock;

/// An indexed IFC file, with its schema and units settled.
pub struct Model {
    pub(crate) document: Document,
    pub(crate) layouts: Vec<Layout>,
    pub(crate) relations: RelationIndex,
    pub(crate) indexes: Indexes,
    schema_name: String,
    version: Version,
    pub(crate) scale: Scale,
    pub(crate) projects: Projects,
    problems: Vec<Problem>,
}

/// Each part is built when it is first needed, so that opening a model costs nothing here.
#[derive(Default)]
pub(crate) struct Indexes {
    /// Records by the hash of their GUID.
    pub guids: OnceLock<Multimap>,
    /// Presentation layers by the id of what is on them.
    pub layers: OnceLock<Multimap>,
    pub units: OnceLock<Vec<AssignedUnit>>,
    pub record_problems: OnceLock<Vec<Problem>>,
}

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

    /// The record with an id, if the file has it.
    #[inline]
    pub fn get(&self, id: u32) -> Option<Entity<'_>> {
        Some(self.at(self.document.find(id)?))
    }

    /// The record at a position in the file's order.
    #[inline]
    pub fn at(&self, index: RecordIndex) -> Entity<'_> {
        Entity::new(self, self.document.record(index))
    }

    /// The records of a class and of its subtypes, in the file's order.
    pub fn indices_of(&self, class: Class) -> Vec<RecordIndex> {
        let lists = self
            .document
            .keywords()
            .zip(&self.layouts)
            .filter(|(_, layout)| layout.lineage.contains(&class));
        let mut indices = Vec::new();
        for ((_, records), _) in lists {
            indices.extend_from_slice(records);
        }
        if !indices.is_sorted() {
            indices.sort_unstable();
        }
        indices
    }

    /// The entities of a class and of its subtypes, in the file's order.
    pub fn all(&self, class: Class) -> impl Iterator<Item = Entity<'_>> {
        self.indices_of(class)
            .into_iter()
            .map(|index| self.at(index))
    }

    /// The classes that the file has records of, with their supertypes.
    pub fn classes(&self) -> impl Iterator<Item = Class> {
        self.layouts
            .iter()
            .flat_map(|layout| &layout.lineage)
            .copied()
    }

    /// The file's text and its index of records.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// The schema as FILE_SCHEMA names it.
    pub fn schema_name(&self) -> &str {
        &self.schema_name
    }

    /// The version by which the file is read.
    pub fn version(&self) -> Version {
        self.version
    }

    /// What the project's units of length and of angle are worth.
    #[inline]
    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// What was wrong with the file as a whole. Meshing finds more.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// Adds something that the caller found about the file as a whole.
    pub fn add_problem(&mut self, problem: Problem) {
        self.problems.push(problem);
    }

    /// The line that each problem is on, where it has one.
    pub fn lines_of(&self, problems: &[Problem]) -> Vec<Option<u32>> {
        let offset = |problem: &Problem| {
            problem
                .offset
                .or_else(|| Some(self.get(problem.record?)?.record().offset))
        };
        let offsets: Vec<_> = problems
            .iter()
            .map(|problem| offset(problem).unwrap_or(0))
            .collect();
        let lines = self.document.lines_at(&offsets).into_iter().zip(offsets);
        lines
            .map(|(line, offset)| (offset > 0).then_some(line))
            .collect()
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

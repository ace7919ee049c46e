//! One IFC file, opened.

use crate::classes::Layout;
use crate::record_problems::RecordScan;
use crate::referrers::ReferrerIndex;
use crate::relation_index::RelationIndex;
use crate::units::project_units::{AssignedUnit, Projects};
use crate::{Multimap, Problem, Scale};
use oriel_schema::{Class, Version};
use oriel_step::{Document, RecordIndex};
use std::sync::OnceLock;

/// An indexed IFC file, with its schema and units settled.
pub struct Model {
    pub(crate) document: Document,
    pub(crate) layouts: Vec<Layout>,
    pub(crate) relations: RelationIndex,
    pub(crate) indexes: Indexes,
    pub(crate) schema_name: String,
    pub(crate) version: Version,
    pub(crate) scale: Scale,
    pub(crate) projects: Projects,
    pub(crate) problems: Vec<Problem>,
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
    pub referrers: OnceLock<ReferrerIndex>,
    /// The last two can also be built in steps, and are kept here meanwhile.
    pub unfinished_record_problems: RecordScan,
    pub unfinished_referrers: ReferrerIndex,
}

impl Model {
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
            problem.offset.or_else(|| {
                Some(
                    self.document
                        .record(self.document.find(problem.record?)?)
                        .offset,
                )
            })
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

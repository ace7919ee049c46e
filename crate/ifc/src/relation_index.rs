//! The tables in which the model keeps its relationships. `relations` fills and reads them.

use crate::classes::Layout;
use crate::{Class, Multimap, class};
use oriel_step::RecordIndex;
use std::sync::OnceLock;

/// IfcRelationship, and the resources that tie records together without being one.
const RELATIONSHIPS: [Class; 6] = [
    class::IfcRelationship,
    class::IfcResourceLevelRelationship,
    class::IfcMaterialClassificationRelationship,
    class::IfcMaterialProperties,
    class::IfcProfileProperties,
    class::IfcDocumentInformationRelationship,
];

/// A membership as the index holds it.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub relationship: RecordIndex,
    /// Holding this id saves reading a relationship of many thousand members once for each of them.
    pub first_counterpart: Option<u32>,
    pub has_more_counterparts: bool,
}

/// One side of the relationships that have one entity name.
pub(crate) struct SideIndex {
    /// One for each relationship, in the file's order.
    pub entries: Vec<Entry>,
    /// Indices into `entries`, by the ids of the records on this side.
    pub by_member: Multimap,
}

impl SideIndex {
    pub fn of(&self, id: u32) -> impl Iterator<Item = Entry> {
        self.by_member
            .get(id)
            .map(|index| self.entries[index as usize])
    }
}

/// The relationships of a model, by the ids of their members.
pub(crate) struct RelationIndex(pub Vec<ClassIndex>);

/// The index of the relationships that have one entity name.
pub(crate) struct ClassIndex {
    /// The name's position among the document's keywords.
    pub keyword: usize,
    pub related: OnceLock<SideIndex>,
    pub relating: OnceLock<SideIndex>,
}

impl RelationIndex {
    pub fn new(layouts: &[Layout]) -> Self {
        let mut classes = Vec::new();
        for (keyword, layout) in layouts.iter().enumerate() {
            if RELATIONSHIPS.iter().any(|of| layout.lineage.contains(of)) {
                classes.push(ClassIndex {
                    keyword,
                    related: OnceLock::new(),
                    relating: OnceLock::new(),
                });
            }
        }
        Self(classes)
    }
}

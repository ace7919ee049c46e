//! An IDS, as it was understood.

use crate::facets::Facet;
use crate::report::{IdsCardinality, IdsFault, IdsInfo};

/// An Information Delivery Specification: what a model must hold.
pub struct Ids {
    pub(crate) info: IdsInfo,
    pub(crate) specifications: Vec<Specification>,
    /// What is wrong with the file, by line.
    pub(crate) faults: Vec<IdsFault>,
    pub(crate) fault_count: usize,
}

impl Ids {
    /// How many specifications it has.
    pub fn specification_count(&self) -> usize {
        self.specifications.len()
    }
}

/// Some elements, and what is asked of them.
pub(crate) struct Specification {
    pub name: String,
    pub identifier: Option<String>,
    pub description: Option<String>,
    pub instructions: Option<String>,
    pub ifc_versions: Vec<String>,
    pub line: u32,
    pub cardinality: IdsCardinality,
    /// An element must meet all of these. It is empty if any could not be understood, and the
    /// specification is then not run.
    pub applicability: Vec<Facet>,
    /// Those that were understood.
    pub requirements: Vec<Requirement>,
    /// Why it can never pass.
    pub defects: Vec<IdsFault>,
}

/// One thing that is asked of each element.
pub(crate) struct Requirement {
    pub facet: Facet,
    pub cardinality: IdsCardinality,
    pub instructions: Option<String>,
    pub uri: Option<String>,
}

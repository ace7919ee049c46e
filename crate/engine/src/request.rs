//! What can be asked of a model, and what comes back.
//!
//! In JSON, a request and its reply are each an object with one field, which has the request's
//! name: `{"search":{"text":"wall"}}`. A test writes their TypeScript types.

#[cfg(feature = "analysis")]
use crate::analysis::{bcf, clash, compare, diagram, draw, ids, table};
use crate::engine::ModelId;
use crate::error::Error;
use crate::selection::SelectionSummary;
#[cfg(feature = "analysis")]
use oriel_export::CsvDialect;
use oriel_inspect::{
    ElementData, ElementKey, Group, Grouping, Link, ProblemPage, RecordData, SearchResult, Summary,
    TreeKind, TreeNode, TreePage, TreeStep, UnitSystem,
};
use serde::{Deserialize, Serialize};

/// A question about one model, or work to do with it. A tool's request names its own models.
#[derive(Debug, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "EngineRequest")
)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum Request {
    /// The header, units, georeferencing and storeys.
    Summary {
        /// The units to show lengths in.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        units: UnitSystem,
    },
    /// All that is known of a record. Elements and types have most to say.
    Element {
        /// The record.
        #[serde(default)]
        key: ElementKey,
        /// The units to show lengths, areas and volumes in.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        units: UnitSystem,
    },
    /// A record as the file writes it.
    Record {
        /// The record.
        #[serde(default)]
        key: ElementKey,
    },
    /// A link for each key, in order.
    Links {
        /// The records.
        #[serde(default)]
        keys: Vec<ElementKey>,
    },
    /// The ids of elements, with all their parts and contents.
    Expand {
        /// The elements. A type, a system, a material or a layer stands for its members.
        #[serde(default)]
        keys: Vec<ElementKey>,
        /// A site, a storey or a space stands only for itself, and not for its contents.
        #[serde(default, rename = "withoutContents")]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        without_contents: bool,
    },
    /// The elements whose shape, placement, properties or type lead to a record.
    ElementsUsing {
        /// The record.
        #[serde(default)]
        key: ElementKey,
        /// The most rows to give. It is 100 by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        limit: Option<u32>,
    },
    /// A whole tree at once.
    Tree {
        /// Which tree. It is the spatial one by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        by: Option<TreeKind>,
    },
    /// The children of a node.
    TreeRows {
        /// Which tree. It is the spatial one by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        by: Option<TreeKind>,
        /// The node. Without it, the rows are the roots.
        #[cfg_attr(feature = "typescript", ts(optional))]
        node: Option<u32>,
        /// How many rows to pass over.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        offset: u32,
        /// The most rows to give. There is no limit by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        limit: Option<u32>,
    },
    /// The way from a root down to an element's first node. It is empty if there is none.
    TreePath {
        /// Which tree. It is the spatial one by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        by: Option<TreeKind>,
        /// The element.
        #[serde(default)]
        key: ElementKey,
    },
    /// The ids of the elements at and below a node, with their parts.
    TreeElements {
        /// Which tree. It is the spatial one by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        by: Option<TreeKind>,
        /// The node. Without it, the elements are those of the whole tree.
        #[cfg_attr(feature = "typescript", ts(optional))]
        node: Option<u32>,
    },
    /// The elements that match a search.
    Search {
        /// Words, which must all be in the name, class, tag or type name; a GUID; `#42`; or a
        /// comparison of a property, quantity or attribute: `FireRating = 60`, `Width > 200 mm`,
        /// `Pset_WallCommon.IsExternal != true`, `Name ~ oak`. Terms are joined by `and`.
        #[serde(default)]
        text: String,
        /// The units that a bare number is in.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        units: UnitSystem,
        /// How many rows to pass over.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        offset: u32,
        /// The most rows to give. It is 100 by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        limit: Option<u32>,
        /// Leaves `ids` empty, for a caller who has them from an earlier page.
        #[serde(default, rename = "withoutIds")]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        without_ids: bool,
    },
    /// The elements in groups, for a legend. Many different numbers are put into ranges.
    Groups {
        /// What the elements of a group share.
        by: Grouping,
        /// `Name` or `Set.Name`, when they share the value of a property.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        property: String,
        /// The units to show lengths, areas and volumes in.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        units: UnitSystem,
    },
    /// What several elements have in common, and the sums of their quantities.
    Selection {
        /// The elements.
        keys: Vec<ElementKey>,
        /// The units to show lengths, areas and volumes in.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        units: UnitSystem,
    },
    /// The GUIDs that name the model and its elements in every export of it.
    Identities {
        /// Whether to list the elements, and not only the project.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        elements: bool,
    },
    /// Each `Set.Name` in the model, sorted.
    PropertyNames {},
    /// What was skipped or approximated, the worst first. The first call reads every record.
    Problems {
        /// How many problems to pass over.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        offset: u32,
        /// The most problems to give. There is no limit by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        limit: Option<u32>,
    },
    /// The image files that the model's textures name, and that a GLB can embed.
    ImagePaths {},
    /// The eastings, northings and height of a point, in the map's unit. A model without a map
    /// conversion gives none.
    MapCoordinates {
        /// A point in the model's own coordinates, in metres.
        point: [f64; 3],
    },
    /// The matrix that takes the model's coordinates to those of another model of this engine.
    AlignWithModel {
        /// The other model.
        reference: ModelId,
    },
    /// The matrix that takes the model's coordinates to those of a model in another engine.
    AlignWithLocation {
        /// Where the other model lies.
        reference: ModelLocation,
        /// The centre of this model's shapes, in its own coordinates, if it is known.
        #[cfg_attr(feature = "typescript", ts(optional))]
        centre: Option<[f64; 3]>,
    },
    /// Says where the model is among others. Two models that are both placed are aligned by that.
    #[cfg(feature = "analysis")]
    Place {
        /// The matrix from the model's coordinates to those that the models share.
        matrix: [f64; 16],
    },
    /// Where the model breaks the standard's rules.
    #[cfg(feature = "analysis")]
    Check {
        /// The most findings to list for each rule.
        #[cfg_attr(feature = "typescript", ts(optional))]
        limit: Option<u32>,
    },
    /// Every finding of the check, as a CSV file.
    #[cfg(feature = "analysis")]
    CheckCsv {
        /// How to separate cells and write numbers.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        dialect: CsvDialect,
    },
    /// Elements and their properties, as a CSV file.
    #[cfg(feature = "analysis")]
    Csv {
        /// The elements. Without them it is every element but the openings.
        #[cfg_attr(feature = "typescript", ts(optional))]
        ids: Option<Vec<u32>>,
        /// Further models of this engine, whose elements all go into the same table.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        others: Vec<ModelId>,
        /// The units to give lengths, areas and volumes in.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        units: UnitSystem,
        /// How to separate cells and write numbers.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        dialect: CsvDialect,
    },
    /// The shapes of elements, as a GLB file.
    #[cfg(feature = "analysis")]
    Glb {
        /// The elements. Without them it is every element but spaces and openings.
        #[cfg_attr(feature = "typescript", ts(optional))]
        ids: Option<Vec<u32>>,
        /// Further models of this engine, which go into the same file, aligned with this one.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        others: Vec<ModelId>,
    },
    /// A table of quantities.
    #[cfg(feature = "analysis")]
    Table(table::TableRequest),
    /// A check against an Information Delivery Specification.
    #[cfg(feature = "analysis")]
    Ids(ids::IdsRequest),
    /// The differences between two revisions.
    #[cfg(feature = "analysis")]
    Compare(compare::CompareRequest),
    /// The elements that collide.
    #[cfg(feature = "analysis")]
    Clash(clash::ClashRequest),
    /// What a model says that has no shape of its own: its structural analysis model, its ports,
    /// its space boundaries and its stations.
    #[cfg(feature = "analysis")]
    Diagram(diagram::DiagramRequest),
    /// Plans, sections and elevations.
    #[cfg(feature = "analysis")]
    Draw(Box<draw::DrawRequest>),
    /// Reading and writing BCF topics.
    #[cfg(feature = "analysis")]
    Bcf(bcf::BcfRequest),
}

/// Where a model lies, for aligning another with it.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct ModelLocation {
    /// The `mapFromModel` of its georeferencing, if it has one.
    pub map_from_model: Option<Vec<f64>>,
    /// The centre of its shapes, in its own coordinates, if it is known.
    pub centre: Option<[f64; 3]>,
}

/// The GUIDs of a model.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
pub struct Identities {
    /// That of its project.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub project: Option<String>,
    /// A hash of the ids of all that can be drawn, and of their GUIDs.
    pub numbering: String,
    /// The id and the GUID of all that can be drawn.
    pub elements: Vec<(u32, String)>,
}

/// The answer to the request of the same name. A matrix is 4×4, by columns.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "EngineReply"))]
#[serde(rename_all = "camelCase")]
pub enum Reply {
    /// The model as a whole.
    Summary(Box<Summary>),
    /// The element, unless the key names none.
    Element(Option<Box<ElementData>>),
    /// The record, unless the key names none.
    Record(Option<RecordData>),
    /// A link for each key that names a record.
    Links(Vec<Option<Link>>),
    /// Sorted ids.
    Expand(Vec<u32>),
    /// The elements, in the file's order.
    ElementsUsing(SearchResult),
    /// The roots.
    Tree(Vec<TreeNode>),
    /// The rows.
    TreeRows(TreePage),
    /// The steps, from the root down.
    TreePath(Vec<TreeStep>),
    /// Sorted ids.
    TreeElements(Vec<u32>),
    /// The matches.
    Search(SearchResult),
    /// The groups, in the legend's order.
    Groups(Vec<Group>),
    /// What they have in common.
    Selection(SelectionSummary),
    /// The GUIDs.
    Identities(Identities),
    /// The names.
    PropertyNames(Vec<String>),
    /// The problems.
    Problems(ProblemPage),
    /// The paths, as the file writes them.
    ImagePaths(Vec<String>),
    /// Eastings, northings and height.
    MapCoordinates(Option<[f64; 3]>),
    /// The matrix.
    AlignWithModel(Vec<f64>),
    /// The matrix.
    AlignWithLocation(Vec<f64>),
    /// Nothing.
    #[cfg(feature = "analysis")]
    Place(()),
    /// The report.
    #[cfg(feature = "analysis")]
    Check(oriel_check::CheckReport),
    /// The file's bytes.
    #[cfg(feature = "analysis")]
    CheckCsv(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The file's bytes.
    #[cfg(feature = "analysis")]
    Csv(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The file's bytes.
    #[cfg(feature = "analysis")]
    Glb(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The tool's own reply.
    #[cfg(feature = "analysis")]
    Table(Box<table::TableReply>),
    /// The tool's own reply.
    #[cfg(feature = "analysis")]
    Ids(Box<ids::IdsReply>),
    /// The tool's own reply.
    #[cfg(feature = "analysis")]
    Compare(Box<compare::CompareReply>),
    /// The tool's own reply.
    #[cfg(feature = "analysis")]
    Clash(Box<clash::ClashReply>),
    /// The tool's own reply.
    #[cfg(feature = "analysis")]
    Diagram(Box<diagram::DiagramReply>),
    /// The tool's own reply.
    #[cfg(feature = "analysis")]
    Draw(Box<draw::DrawReply>),
    /// The tool's own reply.
    #[cfg(feature = "analysis")]
    Bcf(Box<bcf::BcfReply>),
}

#[cfg(feature = "analysis")]
impl Reply {
    /// The bytes, if the reply is a file.
    pub fn file(&self) -> Option<&[u8]> {
        match self {
            Self::CheckCsv(bytes) | Self::Csv(bytes) | Self::Glb(bytes) => Some(bytes),
            Self::Table(reply) => reply.file(),
            Self::Ids(reply) => reply.file(),
            Self::Compare(reply) => reply.file(),
            Self::Clash(reply) => reply.file(),
            Self::Diagram(reply) => reply.file(),
            Self::Draw(reply) => reply.file(),
            _ => None,
        }
    }
}

impl Request {
    /// Reads a request, and refuses a name or a field that does not exist.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        serde_json::from_str(json).map_err(Error::invalid_request)
    }
}

//! What a tree is made of.

use crate::groups::RestCode;
use oriel_step::RecordIndex;
use serde::Deserialize;

/// What a tree sorts elements by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum TreeKind {
    /// Sites, buildings, storeys and spaces, and then wholes and their parts.
    #[default]
    Spatial,
    /// The element's class.
    Class,
    /// Its type.
    Type,
    /// Each of its materials.
    Material,
    /// Each of its presentation layers.
    Layer,
    /// The systems, zones and other groups that it is in.
    System,
}

/// A node's position in its tree's list of nodes.
pub(super) type NodeIndex = u32;

/// The node above those that are shown as roots.
pub(super) const ROOT: NodeIndex = 0;

pub(super) struct Node {
    pub parent: NodeIndex,
    pub depth: u8,
    pub content: NodeContent,
}

pub(super) enum NodeContent {
    Root,
    Record(RecordIndex),
    /// The name of a class, in the tree of classes.
    Class(Box<str>),
    /// The name of a class among crowded siblings. It is no part of the model's structure.
    BrowsingAid(Box<str>),
    /// The heading of the elements that belong nowhere else.
    Rest(RestCode),
}

//! The trees of a model, kept flat so that a panel can fetch just the rows in sight.

mod build;
mod node;
mod survey;

pub use node::TreeKind;

use crate::Page;
use crate::groups::RestCode;
use crate::link::label;
use node::{Node, NodeContent, NodeIndex, ROOT};
use oriel_ifc::{Entity, Model, Multimap, attr, class};
use serde::Serialize;
use std::cell::{Cell, OnceCell};
use survey::Survey;

/// What a node of a tree shows. A mere heading, such as the name of a class, has no `id`, `class`
/// or `guid`.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct TreeLabel {
    name: String,
    /// What `name` stands for, where it is an English heading such as `No material`.
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<RestCode>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    guid: Option<String>,
}

/// A node of a tree, with all that is below it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct TreeNode {
    #[serde(flatten)]
    label: TreeLabel,
    children: Vec<TreeNode>,
}

/// A node of a tree that is fetched piece by piece.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct TreeRow {
    #[serde(flatten)]
    label: TreeLabel,
    /// Names the node in further queries on the same tree. An element can stand at several nodes.
    node: NodeIndex,
    child_count: usize,
    /// How many elements are below it, at any depth.
    element_count: u32,
}

/// Some of the children of a node.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct TreePage {
    /// How many children there are in all.
    total: usize,
    rows: Vec<TreeRow>,
}

/// One step of the way from a root down to an element.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct TreeStep {
    node: NodeIndex,
    /// The node's position among its siblings.
    position: usize,
}

/// The trees of one model. Each is built when it is first asked for.
#[derive(Default)]
pub struct Trees {
    built: [OnceCell<Tree>; 6],
    /// The work that has been done on those that are not built yet.
    surveys: [Cell<Option<Survey>>; 6],
}

impl Trees {
    /// The tree of a kind. `model` must be the same in every call.
    pub fn get(&self, model: &Model, kind: TreeKind) -> &Tree {
        let build = || Tree::new(model, build::nodes(model, self.take_survey(model, kind)));
        self.built[kind as usize].get_or_init(build)
    }

    /// Does a little of the work for [`Self::get`], and returns whether all that can be is done.
    pub fn step(&self, model: &Model, kind: TreeKind) -> bool {
        if self.built[kind as usize].get().is_some() {
            return true;
        }
        let mut survey = self.take_survey(model, kind);
        let is_complete = survey.step(model);
        self.surveys[kind as usize].set(Some(survey));
        is_complete
    }

    fn take_survey(&self, model: &Model, kind: TreeKind) -> Survey {
        let begun = self.surveys[kind as usize].take();
        begun.unwrap_or_else(|| Survey::new(model, kind))
    }
}

/// One tree of a model. Its methods take the model that it was built from.
pub struct Tree {
    /// A parent comes before its children, and siblings are in the order in which they are shown.
    nodes: Vec<Node>,
    /// How many elements are below each node.
    element_counts: Vec<u32>,
    children_by_node: Multimap,
    nodes_by_record: Multimap,
}

impl Tree {
    fn new(model: &Model, nodes: Vec<Node>) -> Self {
        let mut element_counts = vec![0; nodes.len()];
        let mut children = Vec::new();
        let mut records = Vec::new();
        for (index, node) in nodes.iter().enumerate().skip(1).rev() {
            let mut count = element_counts[index];
            if let NodeContent::Record(record) = node.content {
                count += u32::from(model.at(record).is(class::IfcProduct));
                records.push((record, index as NodeIndex));
            }
            element_counts[node.parent as usize] += count;
            children.push((node.parent, index as NodeIndex));
        }
        Self {
            nodes,
            element_counts,
            children_by_node: Multimap::new(children),
            nodes_by_record: Multimap::new(records),
        }
    }

    /// The whole tree, without the headings that only ease browsing.
    pub fn roots(&self, model: &Model) -> Vec<TreeNode> {
        self.subtrees(model, ROOT)
    }

    /// Some of the children of a node, or of the roots if none is given.
    pub fn page(&self, model: &Model, node: Option<NodeIndex>, page: Page) -> TreePage {
        let children = self.children_by_node.get(node.unwrap_or(ROOT));
        let row = |node| TreeRow {
            label: self.label(model, node),
            node,
            child_count: self.children_by_node.get(node).len(),
            element_count: self.element_counts[node as usize],
        };
        TreePage {
            total: children.len(),
            rows: page.of(children).map(row).collect(),
        }
    }

    /// The steps from a root down to a record's first node. There are none if it has no node.
    pub fn path(&self, entity: Entity) -> Vec<TreeStep> {
        let mut path = Vec::new();
        let mut node = self
            .nodes_by_record
            .get(entity.index())
            .next()
            .unwrap_or(ROOT);
        while node != ROOT {
            let parent = self.nodes[node as usize].parent;
            let siblings = self.children_by_node.get(parent);
            let position = siblings.take_while(|&sibling| sibling < node).count();
            path.push(TreeStep { node, position });
            node = parent;
        }
        path.reverse();
        path
    }

    /// The topmost elements at or below a node, or in the whole tree if none is given.
    pub fn elements<'m>(&self, model: &'m Model, node: Option<NodeIndex>) -> Vec<Entity<'m>> {
        let node = node.unwrap_or(ROOT);
        let children = self.children_by_node.get(node);
        match self.entity(model, node) {
            Some(entity) if entity.is(class::IfcProduct) || children.len() == 0 => vec![entity],
            _ => children
                .flat_map(|child| self.elements(model, Some(child)))
                .collect(),
        }
    }

    pub(crate) fn elements_directly_under<'m>(&self, entity: Entity<'m>) -> Vec<Entity<'m>> {
        let nodes = self.nodes_by_record.get(entity.index());
        let children = nodes.flat_map(|node| self.children_without_aids(node));
        children
            .filter_map(|child| self.entity(entity.model(), child))
            .collect()
    }

    fn subtrees(&self, model: &Model, parent: NodeIndex) -> Vec<TreeNode> {
        let subtree = |node| TreeNode {
            label: self.label(model, node),
            children: self.subtrees(model, node),
        };
        self.children_without_aids(parent)
            .into_iter()
            .map(subtree)
            .collect()
    }

    /// The children of a node, with those under a browsing aid in its place.
    fn children_without_aids(&self, node: NodeIndex) -> Vec<NodeIndex> {
        let mut children = Vec::new();
        for child in self.children_by_node.get(node) {
            match self.nodes[child as usize].content {
                NodeContent::BrowsingAid(_) => children.extend(self.children_by_node.get(child)),
                _ => children.push(child),
            }
        }
        children
    }

    fn entity<'m>(&self, model: &'m Model, node: NodeIndex) -> Option<Entity<'m>> {
        match self.nodes.get(node as usize)?.content {
            NodeContent::Record(record) => Some(model.at(record)),
            _ => None,
        }
    }

    fn label(&self, model: &Model, node: NodeIndex) -> TreeLabel {
        let heading = |name: &str| TreeLabel {
            name: name.into(),
            ..TreeLabel::default()
        };
        match &self.nodes[node as usize].content {
            NodeContent::Root => TreeLabel::default(),
            NodeContent::Class(name) | NodeContent::BrowsingAid(name) => heading(name),
            &NodeContent::Rest(code) => TreeLabel {
                code: Some(code),
                ..heading(code.english())
            },
            &NodeContent::Record(record) => record_label(model.at(record)),
        }
    }
}

fn record_label(entity: Entity) -> TreeLabel {
    let mut name = label(entity);
    // A room's Name is only its number.
    if entity.is(class::IfcSpace)
        && let Some(long_name) = entity.words(attr::LongName)
        && long_name != name
    {
        name = format!("{name} {long_name}");
    }
    TreeLabel {
        name,
        code: None,
        id: Some(entity.id()),
        class: Some(entity.class_name().into()),
        guid: entity.words(attr::GlobalId),
    }
}

//! The trees of a model, kept flat so that a panel can fetch just the rows in sight.

use super::Link;
use super::groups::{Grouping, Groups, natural_order, rearranged};
use super::structure::MAX_DEPTH;
use crate::prelude::*;
use crate::{Entity, Model, class};
use oriel_ifc::rows_of;
use rustc_hash::FxHashSet;
use serde::Serialize;

/// A storey with more elements than this lists them under their classes.
const MAX_UNSORTED: usize = 24;
const ROOT: u32 = 0;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub enum TreeKind {
    Spatial,
    Class,
    Type,
    Material,
    Layer,
    System,
}

pub struct Tree {
    /// A parent comes before its children.
    nodes: Vec<Node>,
    headings: Vec<String>,
    /// Parent, child.
    children: Vec<[u32; 3]>,
    /// Record index, node.
    places: Vec<[u32; 3]>,
}

#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    /// The index of its record, or else [`NONE`] and a heading.
    record: u32,
    heading: u32,
    element_count: u32,
    depth: u8,
    /// A heading that only eases browsing, and is no part of the model's structure.
    is_aid: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Row {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    guid: Option<String>,
    #[serde(flatten)]
    below: Below,
}

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum Below {
    Counted {
        node: u32,
        child_count: usize,
        element_count: u32,
    },
    Listed {
        children: Vec<Row>,
    },
}

#[derive(Serialize)]
pub struct Page {
    total: usize,
    rows: Vec<Row>,
}

#[derive(Serialize)]
pub struct Step {
    node: u32,
    position: usize,
}

impl TreeKind {
    pub fn of(grouping: Grouping) -> Option<Self> {
        match grouping {
            Grouping::Spatial => Some(Self::Spatial),
            Grouping::Class => Some(Self::Class),
            Grouping::Type => Some(Self::Type),
            Grouping::Material => Some(Self::Material),
            Grouping::Layer => Some(Self::Layer),
            Grouping::System => Some(Self::System),
            Grouping::Storey | Grouping::Property => None,
        }
    }
}

pub trait TreeOfModel: Sized {
    fn tree(&self, kind: TreeKind) -> &Tree;
}

impl TreeOfModel for Model {
    fn tree(&self, kind: TreeKind) -> &Tree {
        self.indexes::<crate::Indexes>().trees[kind as usize].get_or_init(|| {
            let root = Node {
                parent: NONE,
                record: NONE,
                heading: NONE,
                element_count: 0,
                depth: 0,
                is_aid: false,
            };
            let mut tree = Tree {
                nodes: vec![root],
                headings: Vec::new(),
                children: Vec::new(),
                places: Vec::new(),
            };
            match kind {
                TreeKind::Spatial => tree.grow_spatial(self),
                TreeKind::System => tree.grow_systems(self),
                _ => tree.grow_grouped(self, kind),
            }
            tree.finish(self)
        })
    }
}

impl Tree {
    /// Past the deepest level, a node stands beside its parent.
    fn add(&mut self, parent: u32, record: u32) -> u32 {
        let above = self.nodes[parent as usize];
        let is_too_deep = usize::from(above.depth) >= MAX_DEPTH;
        let (parent, depth) = if is_too_deep {
            (above.parent, above.depth)
        } else {
            (parent, above.depth + 1)
        };
        self.nodes.push(Node {
            parent,
            record,
            heading: NONE,
            element_count: 0,
            depth,
            is_aid: false,
        });
        self.nodes.len() as u32 - 1
    }

    fn add_heading(&mut self, parent: u32, heading: String, is_aid: bool) -> u32 {
        let node = self.add(parent, NONE);
        self.nodes[node as usize].heading = self.headings.len() as u32;
        self.nodes[node as usize].is_aid = is_aid;
        self.headings.push(heading);
        node
    }

    fn grow_spatial<'m>(&mut self, model: &'m Model) {
        let listed = || {
            model
                .all(class::IfcProject)
                .chain(model.elements())
                .filter(|it| !it.is_opening())
        };
        let parent = |it: &Entity| {
            it.parent()
                .filter(|parent| !parent.is_opening())
                .map_or(NONE, |parent| parent.index())
        };
        let mut family: Vec<_> = listed().map(|it| [parent(&it), it.index(), 0]).collect();
        family.sort_unstable();
        let children = |of: Entity| {
            rows_of(&family, of.index())
                .map(|row| model.at(row[1]))
                .collect()
        };

        let (roots, strays): (Vec<_>, Vec<_>) = rows_of(&family, NONE)
            .map(|row| model.at(row[1]))
            .partition(Entity::is_spatial);
        let mut placed = FxHashSet::default();
        self.grow(ROOT, roots, &children, &mut placed);
        let mut heading = None;
        let mut grow_stray = |tree: &mut Self, strays: Vec<Entity<'m>>, placed: &mut _| {
            let under = *heading.get_or_insert_with(|| {
                tree.add_heading(ROOT, "Not in the spatial structure".into(), false)
            });
            tree.grow(under, strays, &children, placed);
        };
        if !strays.is_empty() {
            grow_stray(self, strays, &mut placed);
        }
        // What is left is part of itself, or of something that is no element.
        for stray in listed() {
            if !placed.contains(&stray.id()) {
                grow_stray(self, vec![stray], &mut placed);
            }
        }
    }

    /// A group that is in several others lists its members under the first.
    fn grow_systems(&mut self, model: &Model) {
        let ties = [class::IfcRelAggregates, class::IfcRelAssignsToGroup];
        let is_inner = |group: &Entity| {
            ties.iter()
                .flat_map(|&of| group.relating(of))
                .any(|outer| outer.is(class::IfcGroup))
        };
        let (inner, outer): (Vec<_>, Vec<_>) = model.all(class::IfcGroup).partition(is_inner);
        let members = |group: Entity| {
            let members = ties
                .iter()
                .filter(|_| group.is(class::IfcGroup))
                .flat_map(|&of| group.related(of));
            members.map(|member| model.at(member.index())).collect()
        };
        let mut placed = FxHashSet::default();
        self.grow(ROOT, outer, &members, &mut placed);
        let in_cycles = inner
            .into_iter()
            .filter(|group| !placed.contains(&group.id()))
            .collect();
        self.grow(ROOT, in_cycles, &members, &mut placed);
    }

    fn grow<'m>(
        &mut self,
        under: u32,
        roots: Vec<Entity<'m>>,
        children: &dyn Fn(Entity) -> Vec<Entity<'m>>,
        placed: &mut FxHashSet<u32>,
    ) {
        let mut pending = vec![(under, roots)];
        while let Some((parent, siblings)) = pending.pop() {
            let is_leaf = |it: &&Entity| !it.is_spatial() && !it.is(class::IfcGroup);
            let has_classes = siblings.iter().filter(is_leaf).count() > MAX_UNSORTED
                && siblings
                    .iter()
                    .any(|it| it.class_name() != siblings[0].class_name());
            let mut heading = ("", parent);
            for sibling in in_tree_order(siblings) {
                if has_classes && is_leaf(&&sibling) && heading.0 != sibling.class_name() {
                    heading = (
                        sibling.class_name(),
                        self.add_heading(parent, sibling.class_name().into(), true),
                    );
                }
                let node = self.add(heading.1, sibling.index());
                let below = if placed.insert(sibling.id()) {
                    children(sibling)
                } else {
                    Vec::new()
                };
                pending.extend((!below.is_empty()).then_some((node, below)));
            }
        }
    }

    fn grow_grouped(&mut self, model: &Model, kind: TreeKind) {
        let mut groups = Groups::default();
        for element in model.elements() {
            let records = match kind {
                TreeKind::Type => element.element_type().into_iter().collect(),
                TreeKind::Material => element.materials(),
                TreeKind::Layer => element.layers(),
                _ => {
                    groups.add(element.class_name().into(), element);
                    continue;
                }
            };
            if !records.is_empty() || element.is(class::IfcElement) && !element.is_opening() {
                groups.add_under(records, element);
            }
        }
        let rest = ["", "", "No type", "No material", "No layer"][kind as usize];
        for group in groups.finish(rest) {
            let node = match group.record.and_then(|id| model.get(id)) {
                Some(record) => self.add(ROOT, record.index()),
                None => self.add_heading(ROOT, group.label, false),
            };
            for element in in_tree_order(
                group
                    .ids
                    .into_iter()
                    .filter_map(|id| model.get(id))
                    .collect(),
            ) {
                self.add(node, element.index());
            }
        }
    }

    fn finish(mut self, model: &Model) -> Self {
        for place in (1..self.nodes.len()).rev() {
            let node = self.nodes[place];
            let is_element = node.record != NONE && model.at(node.record).is(class::IfcProduct);
            self.nodes[node.parent as usize].element_count +=
                node.element_count + u32::from(is_element);
            self.children.push([node.parent, place as u32, 0]);
            self.places.push([node.record, place as u32, 0]);
        }
        self.children.sort_unstable();
        self.places.sort_unstable();
        self
    }
}

/// Places first, with storeys from the lowest up; then by class and name. Nested things keep the file's order.
fn in_tree_order(siblings: Vec<Entity>) -> Vec<Entity> {
    let key = |it: &Entity| match it.class() {
        Some(class::IfcBuildingStorey) => (it.elevation_m(), it.label()),
        Some(class::IfcAlignmentSegment) => (f64::INFINITY, it.class_name().into()),
        _ if it.is_spatial() || it.is(class::IfcGroup) => (f64::MAX, it.label()),
        _ => (f64::INFINITY, format!("{} {}", it.class_name(), it.label())),
    };
    let keys: Vec<_> = siblings.iter().map(key).collect();
    let order = natural_order(
        &keys
            .iter()
            .map(|(rank, text)| (*rank, &**text))
            .collect::<Vec<_>>(),
    );
    rearranged(siblings, order)
}

impl Tree {
    fn children_of(&self, node: u32) -> &[[u32; 3]] {
        let bound = |limit: u64| {
            self.children
                .partition_point(|row| u64::from(row[0]) < limit)
        };
        &self.children[bound(node.into())..bound(u64::from(node) + 1)]
    }

    /// The children of a node, with those under an aid in its place.
    fn true_children_of(&self, node: u32) -> Vec<u32> {
        let or_below = |row: &[u32; 3]| {
            if self.nodes[row[1] as usize].is_aid {
                self.true_children_of(row[1])
            } else {
                vec![row[1]]
            }
        };
        self.children_of(node).iter().flat_map(or_below).collect()
    }

    /// Record indices.
    pub fn elements_directly_under(&self, record: u32) -> impl Iterator<Item = u32> {
        let children = rows_of(&self.places, record).flat_map(|row| self.true_children_of(row[1]));
        children
            .map(|node| self.nodes[node as usize].record)
            .filter(|&record| record != NONE)
    }

    fn row(&self, model: &Model, node: u32, below: Below) -> Row {
        let Node {
            record, heading, ..
        } = self.nodes[node as usize];
        if record == NONE {
            return Row {
                name: self.headings[heading as usize].clone(),
                id: None,
                class: None,
                guid: None,
                below,
            };
        }
        let (
            entity,
            Link {
                id, class, guid, ..
            },
        ) = (model.at(record), model.at(record).link());
        Row {
            name: entity.tree_label(),
            id: Some(id),
            class: Some(class),
            guid,
            below,
        }
    }

    pub fn whole(&self, model: &Model, node: Option<u32>) -> Vec<Row> {
        let row = |child| {
            self.row(
                model,
                child,
                Below::Listed {
                    children: self.whole(model, Some(child)),
                },
            )
        };
        self.true_children_of(node.unwrap_or(ROOT))
            .into_iter()
            .map(row)
            .collect()
    }

    pub fn page(&self, model: &Model, node: Option<u32>, offset: usize, limit: usize) -> Page {
        let row = |&[_, node, _]: &[u32; 3]| {
            let element_count = self.nodes[node as usize].element_count;
            self.row(
                model,
                node,
                Below::Counted {
                    node,
                    child_count: self.children_of(node).len(),
                    element_count,
                },
            )
        };
        let children = self.children_of(node.unwrap_or(ROOT));
        Page {
            total: children.len(),
            rows: children.iter().skip(offset).take(limit).map(row).collect(),
        }
    }

    pub fn path(&self, entity: Entity) -> Vec<Step> {
        let first = rows_of(&self.places, entity.index())
            .next()
            .map(|row| row[1]);
        let parent = |node: u32| self.nodes[node as usize].parent;
        let nodes = std::iter::successors(first, |&node| {
            Some(parent(node)).filter(|&parent| parent != ROOT)
        });
        let step = |node| Step {
            node,
            position: self
                .children_of(parent(node))
                .partition_point(|row| row[1] < node),
        };
        let mut path: Vec<_> = nodes.map(step).collect();
        path.reverse();
        path
    }

    /// The topmost elements at or below a node.
    pub fn elements<'m>(&self, model: &'m Model, node: u32) -> Vec<Entity<'m>> {
        let Some(found) = self.nodes.get(node as usize) else {
            return Vec::new();
        };
        let entity = (found.record != NONE).then(|| model.at(found.record));
        match entity.filter(|it| it.is(class::IfcProduct) || self.children_of(node).is_empty()) {
            Some(element) => vec![element],
            None => self
                .children_of(node)
                .iter()
                .flat_map(|row| self.elements(model, row[1]))
                .collect(),
        }
    }
}

pub trait TreeOfEntity2: Sized {
    fn tree_label(&self) -> String;
}

impl TreeOfEntity2 for Entity<'_> {
    /// A room's Name is only its number.
    fn tree_label(&self) -> String {
        let label = self.label();
        let long_name = self
            .words(oriel_ifc::attr::LongName)
            .filter(|name| self.is(class::IfcSpace) && *name != label);
        long_name.map_or(label.clone(), |long_name| format!("{label} {long_name}"))
    }
}

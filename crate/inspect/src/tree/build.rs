//! Arranges a model's elements into the nodes of a tree.

use super::node::{Node, NodeContent, NodeIndex, ROOT, TreeKind};
use super::survey::{Survey, is_holder};
use crate::groups::RestCode;
use oriel_ifc::{Class, Entity, MAX_DEPTH, Model, Multimap, class};
use rustc_hash::FxHashSet;

/// A storey with more elements than this lists them under their classes.
const MAX_UNSORTED: usize = 24;

/// The relationships by which a group has members.
const GROUP_TIES: [Class; 2] = [class::IfcRelAggregates, class::IfcRelAssignsToGroup];

pub(super) fn nodes(model: &Model, mut survey: Survey) -> Vec<Node> {
    while !survey.step(model) {}
    let mut builder = Builder {
        model,
        survey,
        nodes: vec![Node {
            parent: ROOT,
            depth: 0,
            content: NodeContent::Root,
        }],
        expanded: FxHashSet::default(),
    };
    match builder.survey.kind {
        TreeKind::Spatial => builder.add_spatial_structure(),
        TreeKind::System => builder.add_systems(),
        TreeKind::Class => builder.add_groups(RestCode::NoValue),
        TreeKind::Type => builder.add_groups(RestCode::NoType),
        TreeKind::Material => builder.add_groups(RestCode::NoMaterial),
        TreeKind::Layer => builder.add_groups(RestCode::NoLayer),
    }
    builder.nodes
}

/// Gives the records that a record has some tie to.
type Ties<'a, 'm> = &'a dyn Fn(Entity<'m>) -> Vec<Entity<'m>>;

struct Builder<'m> {
    model: &'m Model,
    survey: Survey,
    nodes: Vec<Node>,
    /// The ids of the records whose children are listed. That happens once, which ends a cycle.
    expanded: FxHashSet<u32>,
}

impl<'m> Builder<'m> {
    /// Past the deepest level, a node stands beside its parent.
    fn add(&mut self, parent: NodeIndex, content: NodeContent) -> NodeIndex {
        let above = &self.nodes[parent as usize];
        let node = if usize::from(above.depth) < MAX_DEPTH {
            Node {
                parent,
                depth: above.depth + 1,
                content,
            }
        } else {
            Node {
                parent: above.parent,
                depth: above.depth,
                content,
            }
        };
        self.nodes.push(node);
        self.nodes.len() as NodeIndex - 1
    }

    fn add_spatial_structure(&mut self) {
        let model = self.model;
        let mut listed: Vec<_> = model
            .all(class::IfcProject)
            .chain(model.elements())
            .collect();
        listed.retain(|it| !it.is_opening());
        let mut families = Vec::new();
        let mut roots = Vec::new();
        let mut strays = Vec::new();
        for &entity in &listed {
            match entity.parent() {
                Some(parent) if !parent.is_opening() => {
                    families.push((parent.id(), entity.index()))
                }
                _ if entity.is_spatial() => roots.push(entity),
                _ => strays.push(entity),
            }
        }
        let families = Multimap::new(families);
        let children = |parent: Entity| {
            families
                .get(parent.id())
                .map(|index| model.at(index))
                .collect()
        };
        self.add_subtrees(ROOT, roots, &children);
        if listed.iter().all(|it| self.expanded.contains(&it.id())) {
            return;
        }

        let heading = self.add(ROOT, NodeContent::Rest(RestCode::NotInSpatialStructure));
        self.add_subtrees(heading, strays, &children);
        // What is left is part of itself, or of something that is no element.
        for stray in listed {
            if !self.expanded.contains(&stray.id()) {
                self.add_subtrees(heading, vec![stray], &children);
            }
        }
    }

    /// A group that is in several others lists its members under the first.
    fn add_systems(&mut self) {
        let is_in_group = |group: &Entity| {
            let mut holders = GROUP_TIES.into_iter().flat_map(|of| group.relating(of));
            holders.any(|holder| holder.is(class::IfcGroup))
        };
        let (mut inner, outer): (Vec<_>, Vec<_>) =
            self.model.all(class::IfcGroup).partition(is_in_group);
        self.add_subtrees(ROOT, outer, &members_of_group);
        // What is left is in a cycle.
        inner.retain(|group| !self.expanded.contains(&group.id()));
        self.add_subtrees(ROOT, inner, &members_of_group);
    }

    fn add_subtrees(
        &mut self,
        under: NodeIndex,
        roots: Vec<Entity<'m>>,
        children_of: Ties<'_, 'm>,
    ) {
        let mut pending = vec![(under, roots)];
        while let Some((parent, mut siblings)) = pending.pop() {
            let needs_headings = is_crowded(&siblings);
            let mut heading = parent;
            let mut heading_class = "";
            self.survey.sort(&mut siblings);
            for sibling in siblings {
                if needs_headings && !is_holder(&sibling) && heading_class != sibling.class_name() {
                    heading_class = sibling.class_name();
                    heading = self.add(parent, NodeContent::BrowsingAid(heading_class.into()));
                }
                let node = self.add(heading, NodeContent::Record(sibling.index()));
                if self.expanded.insert(sibling.id()) {
                    pending.push((node, children_of(sibling)));
                }
            }
        }
    }

    fn add_groups(&mut self, rest_code: RestCode) {
        let groups = std::mem::take(&mut self.survey.groups);
        let model = self.model;
        for group in groups.finish(rest_code) {
            let content = match group.record.and_then(|id| model.get(id)) {
                Some(record) => NodeContent::Record(record.index()),
                None if group.is_rest => NodeContent::Rest(rest_code),
                None => NodeContent::Class(group.label.into()),
            };
            let node = self.add(ROOT, content);
            let mut elements: Vec<_> = group.ids.iter().filter_map(|&id| model.get(id)).collect();
            self.survey.sort(&mut elements);
            for element in elements {
                self.add(node, NodeContent::Record(element.index()));
            }
        }
    }
}

fn members_of_group(group: Entity) -> Vec<Entity> {
    if !group.is(class::IfcGroup) {
        return Vec::new();
    }
    GROUP_TIES
        .into_iter()
        .flat_map(|of| group.related(of))
        .collect()
}

fn is_crowded(siblings: &[Entity]) -> bool {
    siblings.iter().filter(|it| !is_holder(it)).count() > MAX_UNSORTED
        && siblings
            .iter()
            .any(|it| it.class_name() != siblings[0].class_name())
}

//! What a tree needs to know of each element. Finding that out is most of the work of building the
//! tree, so it is done in short steps.

use super::node::TreeKind;
use crate::groups::GroupBuilder;
use crate::link::label;
use crate::order::SortKey;
use crate::storeys::elevation_m;
use crate::walk::Walk;
use oriel_ifc::{Entity, Model, class};
use oriel_step::RecordIndex;
use rustc_hash::FxHashMap;

pub(super) struct Survey {
    pub kind: TreeKind,
    /// The elements by class, type, material or layer, if the tree is by one of those.
    pub groups: GroupBuilder,
    sort_keys: FxHashMap<RecordIndex, SortKey>,
    walk: Walk,
}

impl Survey {
    pub fn new(model: &Model, kind: TreeKind) -> Self {
        Self {
            kind,
            groups: GroupBuilder::default(),
            sort_keys: FxHashMap::default(),
            walk: Walk::new(model.element_indices()),
        }
    }

    /// Returns whether it is complete.
    pub fn step(&mut self, model: &Model) -> bool {
        self.walk.step(model, &mut |element| {
            self.sort_keys.insert(element.index(), sort_key(&element));
            add_to_groups(&mut self.groups, self.kind, element);
        })
    }

    /// Puts siblings in the order in which they are shown.
    pub fn sort(&mut self, siblings: &mut [Entity]) {
        siblings.sort_by_cached_key(|sibling| {
            let known = self.sort_keys.remove(&sibling.index());
            known.unwrap_or_else(|| sort_key(sibling))
        });
    }
}

fn add_to_groups(groups: &mut GroupBuilder, kind: TreeKind, element: Entity) {
    let records = match kind {
        TreeKind::Spatial | TreeKind::System => return,
        TreeKind::Class => {
            groups.add_by_name(element.class_name().into(), element);
            return;
        }
        TreeKind::Type => Vec::from_iter(element.element_type()),
        TreeKind::Material => element.materials(),
        TreeKind::Layer => element.layers(),
    };
    // Only physical elements are listed among the rest: nobody misses a storey's material.
    let is_physical = element.is(class::IfcElement) && !element.is_opening();
    if is_physical || !records.is_empty() {
        groups.add_under(&records, element);
    }
}

/// Whether the record is a place or a group, rather than a thing.
pub(super) fn is_holder(entity: &Entity) -> bool {
    entity.is_spatial() || entity.is(class::IfcGroup)
}

/// Storeys come first, from the lowest up, then other places and groups by name, and then things
/// by class and name. The segments of an alignment keep the file's order.
fn sort_key(entity: &Entity) -> SortKey {
    const HOLDERS: f64 = f64::MAX;
    const THINGS: f64 = f64::INFINITY;
    let name = label(*entity);
    match entity.class() {
        Some(class::IfcBuildingStorey) => SortKey::new(elevation_m(*entity), &name),
        Some(class::IfcAlignmentSegment) => SortKey::new(THINGS, entity.class_name()),
        _ if is_holder(entity) => SortKey::new(HOLDERS, &name),
        _ => SortKey::new(THINGS, &format!("{} {name}", entity.class_name())),
    }
}

//! From a record to the elements that it stands for, or that use it.

use crate::tree::Tree;
use oriel_ifc::{Entity, MAX_DEPTH, Model, attr, class};
use rustc_hash::FxHashSet;

/// The sorted ids of these elements, with all their parts and contents in the spatial tree. A
/// type, a group, a material or a layer stands for its members. Openings go with a storey, but not
/// with their wall.
pub fn expand(spatial_tree: &Tree, roots: &[Entity]) -> Vec<u32> {
    let mut pending: Vec<_> = roots.iter().map(|&root| (root, Reach::Parts)).collect();
    let mut seen = FxHashSet::default();
    let mut ids = Vec::new();
    while let Some((entity, mut reach)) = pending.pop() {
        if !seen.insert((reach as usize, entity.id())) {
            continue;
        }
        if entity.is_spatial() {
            reach = Reach::PartsAndOpenings;
        }
        let mut next = spatial_tree.elements_directly_under(entity);
        if reach == Reach::PartsAndOpenings {
            next.extend(entity.related(class::IfcRelVoidsElement));
        }
        if entity.is(class::IfcProduct) {
            ids.push(entity.id());
        } else {
            let members = members(entity);
            // In a file that holds only types, the types are what is drawn.
            if members.is_empty() && entity.is(class::IfcTypeProduct) {
                ids.push(entity.id());
            }
            next.extend(members);
        }
        pending.extend(next.into_iter().map(|entity| (entity, reach)));
    }
    ids.sort_unstable();
    ids.dedup();
    ids
}

/// What goes with an element.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Parts,
    PartsAndOpenings,
}

/// The elements that a type, a group, a material or a layer stands for.
fn members(record: Entity) -> Vec<Entity> {
    let model = record.model();
    if record.is(class::IfcPresentationLayerAssignment) {
        let name = record.name();
        let is_on_layer = |element: &Entity| element.layers().iter().any(|it| it.name() == name);
        return model.elements().filter(is_on_layer).collect();
    }
    if record.is(class::IfcMaterial) {
        let has_it = |element: &Entity| element.materials().iter().any(|it| it.id() == record.id());
        return model.elements().filter(has_it).collect();
    }
    let mut members = record.related(class::IfcRelDefinesByType);
    members.extend(record.related(class::IfcRelAssignsToGroup));
    members
}

/// The elements from which references lead to a record, or which a relationship ties to it. They
/// are in the file's order.
pub fn elements_using(record: Entity) -> Vec<Entity> {
    let model = record.model();
    let mut seen = FxHashSet::from_iter([record.id()]);
    let mut level = vec![record];
    let mut indices = Vec::new();
    for _ in 0..MAX_DEPTH {
        let (products, others): (Vec<_>, Vec<_>) = level
            .into_iter()
            .partition(|found| found.is(class::IfcProduct));
        indices.extend(products.iter().map(Entity::index));
        level = direct_users(model, &others);
        level.retain(|found| seen.insert(found.id()));
        if level.is_empty() {
            break;
        }
    }
    indices.sort_unstable();
    indices.into_iter().map(|index| model.at(index)).collect()
}

fn direct_users<'m>(model: &'m Model, records: &[Entity<'m>]) -> Vec<Entity<'m>> {
    let mut users = Vec::new();
    let mut referred_to = Vec::new();
    for record in records {
        users.extend(record.related(class::IfcRelationship));
        if record.is(class::IfcRelationship) {
            let members = record.record().references().filter_map(|id| model.get(id));
            users.extend(members.filter(|member| member.is(class::IfcProduct)));
        } else {
            referred_to.push(*record);
        }
        // These point at what they describe, rather than the other way round.
        for name in [attr::Item, attr::RepresentedMaterial, attr::MappedTo] {
            users.extend(record.target(name));
        }
        if record.is(class::IfcMaterialProperties) {
            users.extend(record.target(attr::Material));
        }
    }
    if !referred_to.is_empty() {
        let indices = model.referrers(&referred_to).into_iter();
        let referrers = indices.map(|index| model.at(index));
        users.extend(referrers.filter(|user| !user.is(class::IfcRelationship)));
    }
    users
}

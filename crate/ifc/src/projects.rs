//! Files with several projects. The standard allows one, but merged files keep each part's project
//! and units.

use crate::units::project_units::{AssignedUnit, ProjectUnits, Projects};
use crate::{Attr, Class, Entity, Model, Problem, Scale, Severity, attr, class};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// The records that lead from a project down to what belongs to it: each class with the attribute
/// that names the holders, and the one that names what they hold.
const HOLDINGS: [(Class, Attr, Attr); 8] = [
    (
        class::IfcRelAggregates,
        attr::RelatingObject,
        attr::RelatedObjects,
    ),
    (
        class::IfcRelNests,
        attr::RelatingObject,
        attr::RelatedObjects,
    ),
    (
        class::IfcRelContainedInSpatialStructure,
        attr::RelatingStructure,
        attr::RelatedElements,
    ),
    (
        class::IfcRelVoidsElement,
        attr::RelatingBuildingElement,
        attr::RelatedOpeningElement,
    ),
    (
        class::IfcRelProjectsElement,
        attr::RelatingElement,
        attr::RelatedFeatureElement,
    ),
    (
        class::IfcRelDeclares,
        attr::RelatingContext,
        attr::RelatedDefinitions,
    ),
    (
        class::IfcRelDefinesByType,
        attr::RelatedObjects,
        attr::RelatingType,
    ),
    (
        class::IfcRelDefinesByProperties,
        attr::RelatedObjects,
        attr::RelatingPropertyDefinition,
    ),
];

/// The attributes in which a type, a set or a complex property holds others.
const HELD: [Attr; 4] = [
    attr::HasPropertySets,
    attr::HasProperties,
    attr::Quantities,
    attr::HasQuantities,
];

#[derive(Debug, serde::Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
enum Remark {
    #[error(
        "The file has more than one project, and #{project} has other units than the first. Its shapes and properties are read in its own units."
    )]
    ProjectWithOtherUnits { project: u32 },
}

impl ProjectUnits {
    fn of(project: Entity) -> Self {
        let model = project.model();
        let assignment = project
            .target(attr::UnitsInContext)
            .or_else(|| Scale::assignment(model));
        // A broken unit is reported for the first project only, and is assumed alike in the others.
        Self {
            scale: Scale::of(model, assignment, &mut Vec::new()),
            assigned: AssignedUnit::all_in(assignment),
        }
    }

    /// Whether both give each kind of measure the same unit, where both assign one.
    fn agrees_with(&self, other: &Self) -> bool {
        let agrees = |own: &AssignedUnit| {
            let theirs = other.assigned.iter().find(|theirs| theirs.kind == own.kind);
            own.kind.is_none() || theirs.is_none_or(|theirs| theirs.unit.to_si == own.unit.to_si)
        };
        self.scale == other.scale && self.assigned.iter().all(agrees)
    }
}

impl Projects {
    /// No real file merges more projects than this. Those after it are read in the first one's
    /// units.
    const MAX: usize = 256;

    pub fn of(model: &Model, problems: &mut Vec<Problem>) -> Self {
        let projects: Vec<_> = model.all(class::IfcProject).take(Self::MAX).collect();
        if projects.len() < 2 {
            return Self::default();
        }
        let units: Vec<_> = projects.iter().copied().map(ProjectUnits::of).collect();
        let mut differs = false;
        for (project, own) in projects.iter().zip(&units) {
            if !own.agrees_with(&units[0]) {
                differs = true;
                let remark = Remark::ProjectWithOtherUnits {
                    project: project.id(),
                };
                problems.push(Problem {
                    record: Some(project.id()),
                    ..Problem::new(Severity::Notice, &remark)
                });
            }
        }
        if !differs {
            return Self::default();
        }
        Self {
            units,
            by_record: members(model, &projects),
        }
    }
}

/// The index of the project that each record belongs to. One that several share goes to the first
/// of them.
fn members(model: &Model, projects: &[Entity]) -> FxHashMap<u32, usize> {
    // A shape's context says more of its units than the place where its product is filed.
    let shaped = products_by_context(model, projects);
    let mut held = holdings(model);
    let mut by_record: FxHashMap<u32, usize> = shaped.iter().copied().collect();
    for (index, project) in projects.iter().enumerate() {
        let own_shaped = shaped.iter().filter(|(_, owner)| *owner == index);
        let mut pending: Vec<u32> = own_shaped
            .map(|&(id, _)| id)
            .chain([project.id()])
            .collect();
        by_record.insert(project.id(), index);
        while let Some(id) = pending.pop() {
            let mut parts = held.remove(&id).unwrap_or_default();
            if let Some(record) = model.get(id) {
                parts.extend(HELD.into_iter().flat_map(|name| record.references(name)));
            }
            for part in parts {
                if let Entry::Vacant(entry) = by_record.entry(part) {
                    entry.insert(index);
                    pending.push(part);
                }
            }
        }
    }
    by_record
}

/// What each record holds through a relationship. The relationship stands between the two, as a
/// holder itself.
fn holdings(model: &Model) -> FxHashMap<u32, Vec<u32>> {
    let mut held = FxHashMap::<u32, Vec<u32>>::default();
    for (class, holders, parts) in HOLDINGS {
        for relationship in model.all(class) {
            for holder in relationship.references(holders) {
                held.entry(holder).or_default().push(relationship.id());
            }
            held.insert(relationship.id(), relationship.references(parts).collect());
        }
    }
    held
}

/// The products whose shape has a context of just one project, each with the index of that project.
fn products_by_context(model: &Model, projects: &[Entity]) -> Vec<(u32, usize)> {
    let mut owners = FxHashMap::<u32, Option<usize>>::default();
    for (index, project) in projects.iter().enumerate() {
        for context in project.references(attr::RepresentationContexts) {
            let owner = owners.entry(context).or_insert(Some(index));
            if *owner != Some(index) {
                *owner = None;
            }
        }
    }
    let with_owner = |product: Entity| Some((product.id(), (*owners.get(&context_of(product)?)?)?));
    model
        .all(class::IfcProduct)
        .filter_map(with_owner)
        .collect()
}

/// The id of the main context of a product's first representation.
fn context_of(product: Entity) -> Option<u32> {
    let definition = product.target(attr::Representation)?;
    let representation = definition
        .entities(attr::Representations)
        .flatten()
        .next()?;
    let context = representation.target(attr::ContextOfItems)?;
    Some(
        context
            .reference(attr::ParentContext)
            .unwrap_or(context.id()),
    )
}

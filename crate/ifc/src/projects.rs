//! Files with several projects. The standard allows one, but merged files keep each part's project
//! and units.

use crate::{Class, Entity, Model, Problem, Scale, Severity, attr, class};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// The relations that lead from a project down to its products.
const DECOMPOSITIONS: [Class; 6] = [
    class::IfcRelAggregates,
    class::IfcRelNests,
    class::IfcRelContainedInSpatialStructure,
    class::IfcRelVoidsElement,
    class::IfcRelProjectsElement,
    class::IfcRelDeclares,
];

#[derive(Debug, serde::Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
enum Remark {
    #[error(
        "The file has more than one project, and #{project} has other units than the first. Its shapes are drawn in its own units."
    )]
    ProjectWithOtherUnits { project: u32 },
}

/// The scale of each project and product, by id, in a file whose projects differ in scale. It is
/// empty in any other.
#[derive(Default)]
pub(crate) struct OtherScales(FxHashMap<u32, Scale>);

impl OtherScales {
    pub fn of(model: &Model, problems: &mut Vec<Problem>) -> Self {
        let projects: Vec<_> = model.all(class::IfcProject).collect();
        if projects.len() < 2 {
            return Self::default();
        }
        let mut scales = FxHashMap::default();
        let mut differs = false;
        for &project in &projects {
            // A broken unit is reported for the first project only, and is assumed alike in the
            // others.
            let scale = match project.entity(attr::UnitsInContext) {
                Ok(units) => Scale::of(model, Some(units), &mut Vec::new()),
                Err(_) => model.scale(),
            };
            scales.insert(project.id(), scale);
            if scale != model.scale() {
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
        let by_context = scales_of_contexts(&projects, &scales);
        pass_to_parts(model, &mut scales);
        // A shape's context says more of its units than the place where its product is filed.
        for product in model.all(class::IfcProduct) {
            if let Some(&Some(scale)) = context_of(product).and_then(|id| by_context.get(&id)) {
                scales.insert(product.id(), scale);
            }
        }
        Self(scales)
    }

    pub fn get(&self, id: u32) -> Option<&Scale> {
        self.0.get(&id)
    }
}

/// The scale of each project's contexts. It is `None` for a context that projects of different
/// scales share.
fn scales_of_contexts(
    projects: &[Entity],
    scales: &FxHashMap<u32, Scale>,
) -> FxHashMap<u32, Option<Scale>> {
    let mut by_context = FxHashMap::default();
    for project in projects {
        let scale = scales.get(&project.id()).copied();
        for context in project.references(attr::RepresentationContexts) {
            let known = by_context.entry(context).or_insert(scale);
            if *known != scale {
                *known = None;
            }
        }
    }
    by_context
}

/// Gives each part the scale of its whole.
fn pass_to_parts(model: &Model, scales: &mut FxHashMap<u32, Scale>) {
    let mut pending: Vec<(u32, Scale)> = scales.iter().map(|(&id, &scale)| (id, scale)).collect();
    while let Some((id, scale)) = pending.pop() {
        let Some(whole) = model.get(id) else { continue };
        for part in DECOMPOSITIONS.into_iter().flat_map(|of| whole.related(of)) {
            if let Entry::Vacant(entry) = scales.entry(part.id()) {
                entry.insert(scale);
                pending.push((part.id(), scale));
            }
        }
    }
}

/// The id of the main context of a product's first representation.
fn context_of(product: Entity) -> Option<u32> {
    let definition = product.entity(attr::Representation).ok()?;
    let representation = definition
        .entities(attr::Representations)
        .flatten()
        .next()?;
    let context = representation.entity(attr::ContextOfItems).ok()?;
    Some(
        context
            .reference(attr::ParentContext)
            .unwrap_or(context.id()),
    )
}

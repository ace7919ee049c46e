//! The global rules, which are about a whole file.

use crate::message::FindingMessage;
use crate::report::Findings;
use crate::structure::{StructuralRule, rule};
use crate::{Attr, Entity, Model, attr, class};
use glam::DVec3;

const SINGLE_PROJECT: StructuralRule = rule(
    "IfcSingleProjectInstance.WR1",
    "A file must have at most one project.",
);
const SAME_WORLD: StructuralRule = rule(
    "IfcRepresentationContextSameWCS.WR1",
    "All geometric contexts must have the same world coordinate system and precision.",
);

pub(crate) const ALL: [StructuralRule; 2] = [SINGLE_PROJECT, SAME_WORLD];

/// The figures of the standard's IfcSameValidPrecision.
const DEFAULT_PRECISION: f64 = 1e-6;
const MAX_PRECISION_RATIO: f64 = 1.001;

pub(crate) fn check(model: &Model, findings: &mut Findings) {
    let mut projects = model.all(class::IfcProject);
    if let Some(first) = projects.next().map(|it| it.id()) {
        for project in projects {
            findings.add(
                SINGLE_PROJECT,
                project,
                FindingMessage::FurtherProject { first },
            );
        }
    }
    // A subcontext has its parent's system.
    let mut contexts = model
        .all(class::IfcGeometricRepresentationContext)
        .filter(|it| !it.is(class::IfcGeometricRepresentationSubContext));
    if let Some(first) = contexts.next() {
        for context in contexts.filter(|&it| have_same_world(first, it) == Some(false)) {
            findings.add(
                SAME_WORLD,
                context,
                FindingMessage::OtherWorld { first: first.id() },
            );
        }
    }
}

/// Contexts that share one placement pass whatever their precisions.
fn have_same_world(first: Entity, other: Entity) -> Option<bool> {
    let first_world = first.target(attr::WorldCoordinateSystem)?;
    let other_world = other.target(attr::WorldCoordinateSystem)?;
    if first_world.id() == other_world.id() {
        return Some(true);
    }
    let [precision, other_precision] = [first, other].map(|it| {
        it.optional_real(attr::Precision)
            .unwrap_or(DEFAULT_PRECISION)
    });
    let has_same_precision = precision > 0.0
        && other_precision < 1.0
        && precision <= MAX_PRECISION_RATIO * other_precision
        && other_precision <= MAX_PRECISION_RATIO * precision;
    if !has_same_precision {
        return Some(false);
    }
    let mut pairs = frame(first_world)?.into_iter().zip(frame(other_world)?);
    Some(pairs.all(|(one, other)| (one - other).abs().max_element() < precision))
}

/// A placement's origin and its X and Y axes.
fn frame(placement: Entity) -> Option<[DVec3; 3]> {
    let vector = |name: Attr, numbers: Attr| {
        let numbers = placement.target(name)?.reals(numbers).ok()?;
        let at = |index: usize| numbers.get(index).copied().unwrap_or(0.0);
        Some(DVec3::new(at(0), at(1), at(2)))
    };
    let z = vector(attr::Axis, attr::DirectionRatios)
        .unwrap_or(DVec3::Z)
        .try_normalize()?;
    let usual_x = if z == DVec3::X { DVec3::Y } else { DVec3::X };
    let reference = vector(attr::RefDirection, attr::DirectionRatios).unwrap_or(usual_x);
    let x = reference.reject_from_normalized(z).try_normalize()?;
    Some([vector(attr::Location, attr::Coordinates)?, x, z.cross(x)])
}

//! Reads the scale of shapes from a project's unit assignment.

use crate::{Cause, Entity, Fault, Flaw, Model, Problem, Scale, Severity, attr, class};

/// What is assumed where a unit is broken.
#[derive(Clone, Copy, Debug, serde::Serialize, thiserror::Error)]
#[serde(rename_all = "kebab-case")]
enum Assumption {
    #[error("Lengths were taken as metres")]
    LengthsInMetres,
    #[error("Angles were taken as radians")]
    AnglesInRadians,
}

#[derive(Debug, serde::Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
enum UnitMessage {
    #[error("The file declares no unit of length, so lengths were taken as metres.")]
    NoLengthUnit,
}

/// Real units are defined through two or three others at most. The limit ends a cycle.
pub(super) const MAX_DEFINITION_DEPTH: usize = 16;

/// A little more than the range of SI's prefixes. Shapes cannot be computed in a unit outside it.
const USABLE_FACTORS: std::ops::Range<f64> = 1e-19..1e19;

impl Scale {
    /// The project's IfcUnitAssignment, or else the first in the file.
    pub fn assignment(model: &Model) -> Option<Entity<'_>> {
        let mut projects = model
            .all(class::IfcProject)
            .chain(model.all(class::IfcContext));
        let declared = projects.find_map(|project| project.entity(attr::UnitsInContext).ok());
        declared
            .filter(|units| units.is(class::IfcUnitAssignment))
            .or_else(|| model.all(class::IfcUnitAssignment).next())
    }

    /// The scale that an IfcUnitAssignment gives.
    pub(crate) fn of(
        model: &Model,
        assignment: Option<Entity>,
        problems: &mut Vec<Problem>,
    ) -> Self {
        let units: Vec<_> = assignment
            .iter()
            .flat_map(|units| units.entities(attr::Units))
            .flatten()
            .collect();
        let mut factor = |kind: &str, assumed: Assumption| {
            let unit = units
                .iter()
                .find(|unit| unit.word(attr::UnitType).as_deref() == Some(kind))?;
            Some(si_factor(*unit).unwrap_or_else(|fault| {
                problems.push(Problem::of_fault(Severity::Warning, None, assumed, fault));
                1.0
            }))
        };
        let metres = factor("LENGTHUNIT", Assumption::LengthsInMetres);
        let radians = factor("PLANEANGLEUNIT", Assumption::AnglesInRadians);
        if metres.is_none() && model.all(class::IfcRepresentation).next().is_some() {
            problems.push(Problem::new(Severity::Notice, &UnitMessage::NoLengthUnit));
        }
        Self {
            metres: metres.unwrap_or(1.0),
            radians: radians.unwrap_or(1.0),
        }
    }
}

/// For a unit of length or of angle: what it is worth in metres or radians.
fn si_factor(named_unit: Entity) -> Result<f64, Fault> {
    let mut unit = named_unit;
    let mut factor = 1.0;
    for _ in 0..MAX_DEFINITION_DEPTH {
        if unit.is(class::IfcSIUnit) {
            factor *= unit
                .word(attr::Prefix)
                .and_then(|word| Scale::prefix(&word))
                .unwrap_or(1.0);
            return if USABLE_FACTORS.contains(&factor) {
                Ok(factor)
            } else {
                Err(named_unit.fault(Cause::OutOfRange(attr::ConversionFactor)))
            };
        }
        let measure = unit.entity(attr::ConversionFactor)?;
        factor *= measure.real(attr::ValueComponent)?;
        unit = measure.entity(attr::UnitComponent)?;
    }
    Err(named_unit.fault(Cause::Invalid(Flaw::DefinedByItself)))
}

//! Units and materials.

use super::{Logical, Rule, Subject, rule};
use crate::Version;
use crate::attr::*;
use crate::class::*;
use oriel_ifc::units::dimensions::{self, exponents};

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcNamedUnit, "WR1", "A unit's dimensions must be those of its type.", has_correct_dimensions),
    rule(IfcDerivedUnit, "WR1", "A derived unit must be more than one unit to the power of 1.",
        |it| Some(it.size(Elements)? > 1 || it.size(Elements)? == 1 && it.to(Elements)?.number(Exponent)? != 1.0)),
    rule(IfcDerivedUnit, "WR2", "A user-defined unit must be named.",
        |it| Some(!it.word_is(UnitType, "USERDEFINED")? || it.has(UserDefinedType))),
    rule(IfcUnitAssignment, "WR01", "Each type of unit, and a currency, must be assigned at most once.",
        is_correct_assignment),

    rule(IfcMaterialLayer, "NormalizedPriority", PRIORITY, priority_is_in_range),
    rule(IfcMaterialProfile, "NormalizedPriority", PRIORITY, priority_is_in_range),
    rule(IfcMaterialDefinitionRepresentation, "OnlyStyledRepresentations WR11",
        "A material's representations must be styled ones.",
        |it| it.only(Representations, &[IfcStyledRepresentation])),
];

const PRIORITY: &str = "A priority must be from 0 to 100.";

/// The standard's IfcCorrectDimensions.
fn has_correct_dimensions(unit: Subject) -> Logical {
    let kind = unit.word(UnitType)?;
    // IFC2X3 gives the farad two different dimensions, both wrong, so that no unit of capacitance could pass.
    if kind == "ELECTRICCAPACITANCEUNIT" && unit.model().version() < Version::IFC4_FINAL {
        return None;
    }
    Some(exponents(*unit)? == dimensions::UnitType::of(*unit)?.exponents())
}

/// The standard's IfcCorrectUnitAssignment. A currency has no UnitType, and so counts as one type.
fn is_correct_assignment(assignment: Subject) -> Logical {
    let mut seen = rustc_hash::FxHashSet::default();
    let mut kinds = assignment
        .each(Units)
        .map(|unit| unit.word(UnitType).unwrap_or_default().to_string());
    Some(kinds.all(|kind| kind == "USERDEFINED" || seen.insert(kind)))
}

fn priority_is_in_range(part: Subject) -> Logical {
    Some((0.0..=100.0).contains(&part.number(Priority)?))
}

//! Units, and what each is worth in SI.

mod assigned_scale;
pub mod dimensions;
mod kind;
pub(crate) mod project_units;
mod symbol;
mod unit;

pub use kind::MeasureKind;
pub use project_units::AssignedUnit;
pub use unit::{Conversion, Unit};

use crate::{Entity, Model, Scale, Version, attr, class};
use assigned_scale::MAX_DEFINITION_DEPTH;

/// The most records of units that are read to define one, since derived units branch.
const MAX_DEFINITION_STEPS: usize = 256;

const ZERO_CELSIUS_K: f64 = 273.15;
const FAHRENHEIT: Conversion = Conversion {
    factor: 1.0 / 1.8,
    offset: 459.67 / 1.8,
};

impl Unit {
    /// Reads an IfcNamedUnit, an IfcDerivedUnit or an IfcMonetaryUnit.
    pub fn read(unit: Entity) -> Self {
        let mut steps_left = MAX_DEFINITION_STEPS;
        let conversion = conversion(unit, &mut steps_left, 0);
        Self {
            symbol: symbol::of(unit),
            to_si: conversion.filter(|it| it.factor.is_normal() && it.offset.is_finite()),
        }
    }
}

impl MeasureKind {
    /// What a unit's record says that it measures.
    fn of_unit(unit: Entity, version: Version) -> Option<Self> {
        if unit.is(class::IfcMonetaryUnit) {
            return Some(kind::MONETARY);
        }
        match unit.word(attr::UnitType)?.trim_end_matches("UNIT") {
            "USERDEFINED" => Self::named(&unit.text(attr::UserDefinedType)?, version),
            "THERMALCONDUCTANCE" => Self::named("ThermalConductivity", version),
            "SECTIONAREAINTEGRAL" => Self::named("SectionalAreaIntegral", version),
            name => Self::named(name, version),
        }
    }
}

impl AssignedUnit {
    /// The units of an IfcUnitAssignment, in the file's order.
    pub(crate) fn all_in(assignment: Option<Entity>) -> Vec<Self> {
        let records = assignment.map(|all| all.targets(attr::Units));
        let read = |record: Entity| Self {
            id: record.id(),
            kind: MeasureKind::of_unit(record, record.model().version()),
            unit: Unit::read(record),
        };
        records.into_iter().flatten().map(read).collect()
    }
}

impl Model {
    /// The project's unit assignment, in the file's order.
    pub fn assigned_units(&self) -> &[AssignedUnit] {
        self.indexes
            .units
            .get_or_init(|| AssignedUnit::all_in(Scale::assignment(self)))
    }

    /// The unit of a measure that names none: the project's, or else the standard's default.
    pub fn unit_of(&self, kind: MeasureKind) -> Unit {
        self.unit_among(self.assigned_units(), kind)
    }

    fn unit_among(&self, assigned: &[AssignedUnit], kind: MeasureKind) -> Unit {
        match assigned.iter().find(|assigned| assigned.kind == Some(kind)) {
            Some(assigned) => assigned.unit.clone(),
            None => kind.default_unit(self.version()),
        }
    }
}

impl Entity<'_> {
    /// Like [`Model::unit_of`], for a measure in this record. In a merged file, it is that of the
    /// record's own project.
    pub fn unit_of(&self, kind: MeasureKind) -> Unit {
        let model = self.model();
        match model.projects.units_of(self.id()) {
            Some(own) => model.unit_among(&own.assigned, kind),
            None => model.unit_of(kind),
        }
    }
}

fn conversion(unit: Entity, steps_left: &mut usize, depth: usize) -> Option<Conversion> {
    *steps_left = steps_left.checked_sub(1)?;
    if depth > MAX_DEFINITION_DEPTH {
        return None;
    }
    if unit.is(class::IfcSIUnit) {
        return Some(si_conversion(unit));
    }
    if unit.is(class::IfcDerivedUnit) {
        // In a product of units, a degree is a difference of temperatures, and has no offset.
        let mut factor = 1.0;
        for element in unit.entities(attr::Elements) {
            let element = element.ok()?;
            let base = conversion(element.target(attr::Unit)?, steps_left, depth + 1)?;
            factor *= base
                .factor
                .powi(element.optional_real(attr::Exponent)? as i32);
        }
        return Some(Conversion::by(factor));
    }
    // Exporters write its factor as 1.8 or as 5/9, with offsets of either sign, and all mean this.
    if symbol::named(unit).base == "°F" {
        return Some(FAHRENHEIT);
    }
    let measure = unit.target(attr::ConversionFactor)?;
    let worth = measure.optional_real(attr::ValueComponent)?;
    let base = conversion(measure.target(attr::UnitComponent)?, steps_left, depth + 1)?;
    Some(match unit.optional_real(attr::ConversionOffset) {
        // With an offset the standard converts the other way: own = base · worth + offset.
        Some(offset) if offset != 0.0 => Conversion {
            factor: base.factor / worth,
            offset: base.apply(-offset / worth),
        },
        _ => Conversion {
            factor: base.factor * worth,
            offset: base.offset,
        },
    })
}

fn si_conversion(unit: Entity) -> Conversion {
    let prefix = unit
        .word(attr::Prefix)
        .and_then(|word| Scale::prefix(&word));
    let prefix = prefix.unwrap_or(1.0);
    match unit.word(attr::Name).as_deref() {
        Some("SQUARE_METRE") => Conversion::by(prefix.powi(2)),
        Some("CUBIC_METRE") => Conversion::by(prefix.powi(3)),
        Some("GRAM") => Conversion::by(prefix / 1000.0),
        Some("DEGREE_CELSIUS") => Conversion {
            factor: prefix,
            offset: ZERO_CELSIUS_K,
        },
        _ => Conversion::by(prefix),
    }
}

/// The units of length whose symbol says how long they are, in metres.
const LENGTHS: [(&str, f64); 9] = [
    ("mm", 1e-3),
    ("cm", 1e-2),
    ("dm", 0.1),
    ("m", 1.0),
    ("km", 1e3),
    ("in", 0.0254),
    ("ft", 0.3048),
    ("yd", 0.9144),
    ("mi", 1609.344),
];

/// How many metres the unit with this symbol has, such as `mm` or `ft`.
pub fn metres_in(symbol: &str) -> Option<f64> {
    let &(_, metres) = LENGTHS.iter().find(|&&(known, _)| known == symbol)?;
    Some(metres)
}

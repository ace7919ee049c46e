//! The dimensional exponents of units.

use crate::{Entity, attr, class};

/// The exponents of length, mass, time, current, temperature, amount and luminous intensity.
pub type Exponents = [i64; 7];

/// A value of IfcUnitEnum.
pub struct UnitType {
    /// The value without `UNIT`, such as `LENGTH`.
    pub name: &'static str,
    /// The values of IfcSIUnitName that are of this type.
    si_names: &'static [&'static str],
    exponents: [i8; 7],
}

impl UnitType {
    /// The type that an IfcNamedUnit declares.
    pub fn of(unit: Entity) -> Option<&'static Self> {
        let word = unit.word(attr::UnitType)?;
        let name = word.strip_suffix("UNIT")?;
        UNIT_TYPES.iter().find(|known| known.name == name)
    }

    /// The exponents that a unit of this type has.
    pub fn exponents(&self) -> Exponents {
        self.exponents.map(i64::from)
    }
}

const fn unit_type(
    name: &'static str,
    si_names: &'static [&'static str],
    exponents: [i8; 7],
) -> UnitType {
    UnitType {
        name,
        si_names,
        exponents,
    }
}

static UNIT_TYPES: [UnitType; 29] = [
    unit_type("LENGTH", &["METRE"], [1, 0, 0, 0, 0, 0, 0]),
    unit_type("AREA", &["SQUARE_METRE"], [2, 0, 0, 0, 0, 0, 0]),
    unit_type("VOLUME", &["CUBIC_METRE"], [3, 0, 0, 0, 0, 0, 0]),
    unit_type("MASS", &["GRAM"], [0, 1, 0, 0, 0, 0, 0]),
    unit_type("TIME", &["SECOND"], [0, 0, 1, 0, 0, 0, 0]),
    unit_type("ELECTRICCURRENT", &["AMPERE"], [0, 0, 0, 1, 0, 0, 0]),
    unit_type(
        "THERMODYNAMICTEMPERATURE",
        &["KELVIN", "DEGREE_CELSIUS"],
        [0, 0, 0, 0, 1, 0, 0],
    ),
    unit_type("AMOUNTOFSUBSTANCE", &["MOLE"], [0, 0, 0, 0, 0, 1, 0]),
    unit_type("LUMINOUSINTENSITY", &["CANDELA"], [0, 0, 0, 0, 0, 0, 1]),
    unit_type("PLANEANGLE", &["RADIAN"], [0; 7]),
    unit_type("SOLIDANGLE", &["STERADIAN"], [0; 7]),
    unit_type("ABSORBEDDOSE", &["GRAY"], [2, 0, -2, 0, 0, 0, 0]),
    unit_type("DOSEEQUIVALENT", &["SIEVERT"], [2, 0, -2, 0, 0, 0, 0]),
    unit_type("RADIOACTIVITY", &["BECQUEREL"], [0, 0, -1, 0, 0, 0, 0]),
    unit_type("FREQUENCY", &["HERTZ"], [0, 0, -1, 0, 0, 0, 0]),
    unit_type("ELECTRICCAPACITANCE", &["FARAD"], [-2, -1, 4, 2, 0, 0, 0]),
    unit_type("ELECTRICCHARGE", &["COULOMB"], [0, 0, 1, 1, 0, 0, 0]),
    unit_type("ELECTRICCONDUCTANCE", &["SIEMENS"], [-2, -1, 3, 2, 0, 0, 0]),
    unit_type("ELECTRICVOLTAGE", &["VOLT"], [2, 1, -3, -1, 0, 0, 0]),
    unit_type("ELECTRICRESISTANCE", &["OHM"], [2, 1, -3, -2, 0, 0, 0]),
    unit_type("INDUCTANCE", &["HENRY"], [2, 1, -2, -2, 0, 0, 0]),
    unit_type("MAGNETICFLUX", &["WEBER"], [2, 1, -2, -1, 0, 0, 0]),
    unit_type("MAGNETICFLUXDENSITY", &["TESLA"], [0, 1, -2, -1, 0, 0, 0]),
    unit_type("ENERGY", &["JOULE"], [2, 1, -2, 0, 0, 0, 0]),
    unit_type("FORCE", &["NEWTON"], [1, 1, -2, 0, 0, 0, 0]),
    unit_type("POWER", &["WATT"], [2, 1, -3, 0, 0, 0, 0]),
    unit_type("PRESSURE", &["PASCAL"], [-1, 1, -2, 0, 0, 0, 0]),
    unit_type("ILLUMINANCE", &["LUX"], [-2, 0, 0, 0, 0, 0, 1]),
    unit_type("LUMINOUSFLUX", &["LUMEN"], [0, 0, 0, 0, 0, 0, 1]),
];

/// The exponents of any unit, as the standard's IfcDeriveDimensionalExponents gives them.
pub fn exponents(unit: Entity) -> Option<Exponents> {
    if !unit.is(class::IfcDerivedUnit) {
        return of_named(unit);
    }
    let mut sum: Exponents = [0; 7];
    for element in unit.targets(attr::Elements) {
        let power = element.get(attr::Exponent)?.integer()?;
        let own = of_named(element.target(attr::Unit)?)?;
        for (total, exponent) in sum.iter_mut().zip(own) {
            *total = total.saturating_add(power.saturating_mul(exponent));
        }
    }
    Some(sum)
}

/// An SI unit has the exponents of the standard's IfcDimensionsForSiUnit. Others state theirs.
fn of_named(unit: Entity) -> Option<Exponents> {
    if unit.is(class::IfcSIUnit) {
        let name = unit.word(attr::Name)?;
        let unit_type = UNIT_TYPES
            .iter()
            .find(|known| known.si_names.contains(&&*name))?;
        return Some(unit_type.exponents());
    }
    let stated = unit.target(attr::Dimensions)?.record().values();
    let exponents: Option<Vec<_>> = stated.map(|exponent| exponent.integer()).collect();
    exponents?.try_into().ok()
}

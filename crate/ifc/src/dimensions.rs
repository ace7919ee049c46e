//! The dimensional exponents of units: length, mass, time, current, temperature, amount and luminous intensity.

use crate::{Entity, attr, class};

pub type Exponents = [i64; 7];

/// Each kind of named unit, the SI names for it, and its exponents.
pub const NAMED_UNITS: [(&str, &str, [i8; 7]); 29] = [
    ("LENGTH", "METRE", [1, 0, 0, 0, 0, 0, 0]),
    ("AREA", "SQUARE_METRE", [2, 0, 0, 0, 0, 0, 0]),
    ("VOLUME", "CUBIC_METRE", [3, 0, 0, 0, 0, 0, 0]),
    ("MASS", "GRAM", [0, 1, 0, 0, 0, 0, 0]),
    ("TIME", "SECOND", [0, 0, 1, 0, 0, 0, 0]),
    ("ELECTRICCURRENT", "AMPERE", [0, 0, 0, 1, 0, 0, 0]),
    (
        "THERMODYNAMICTEMPERATURE",
        "KELVIN DEGREE_CELSIUS",
        [0, 0, 0, 0, 1, 0, 0],
    ),
    ("AMOUNTOFSUBSTANCE", "MOLE", [0, 0, 0, 0, 0, 1, 0]),
    ("LUMINOUSINTENSITY", "CANDELA", [0, 0, 0, 0, 0, 0, 1]),
    ("PLANEANGLE", "RADIAN", [0; 7]),
    ("SOLIDANGLE", "STERADIAN", [0; 7]),
    ("ABSORBEDDOSE", "GRAY", [2, 0, -2, 0, 0, 0, 0]),
    ("DOSEEQUIVALENT", "SIEVERT", [2, 0, -2, 0, 0, 0, 0]),
    ("RADIOACTIVITY", "BECQUEREL", [0, 0, -1, 0, 0, 0, 0]),
    ("FREQUENCY", "HERTZ", [0, 0, -1, 0, 0, 0, 0]),
    ("ELECTRICCAPACITANCE", "FARAD", [-2, -1, 4, 2, 0, 0, 0]),
    ("ELECTRICCHARGE", "COULOMB", [0, 0, 1, 1, 0, 0, 0]),
    ("ELECTRICCONDUCTANCE", "SIEMENS", [-2, -1, 3, 2, 0, 0, 0]),
    ("ELECTRICVOLTAGE", "VOLT", [2, 1, -3, -1, 0, 0, 0]),
    ("ELECTRICRESISTANCE", "OHM", [2, 1, -3, -2, 0, 0, 0]),
    ("INDUCTANCE", "HENRY", [2, 1, -2, -2, 0, 0, 0]),
    ("MAGNETICFLUX", "WEBER", [2, 1, -2, -1, 0, 0, 0]),
    ("MAGNETICFLUXDENSITY", "TESLA", [0, 1, -2, -1, 0, 0, 0]),
    ("ENERGY", "JOULE", [2, 1, -2, 0, 0, 0, 0]),
    ("FORCE", "NEWTON", [1, 1, -2, 0, 0, 0, 0]),
    ("POWER", "WATT", [2, 1, -3, 0, 0, 0, 0]),
    ("PRESSURE", "PASCAL", [-1, 1, -2, 0, 0, 0, 0]),
    ("ILLUMINANCE", "LUX", [-2, 0, 0, 0, 0, 0, 1]),
    ("LUMINOUSFLUX", "LUMEN", [0, 0, 0, 0, 0, 0, 1]),
];

/// As the standard's IfcDeriveDimensionalExponents for a derived unit.
pub fn exponents(unit: Entity) -> Option<Exponents> {
    if !unit.is(class::IfcDerivedUnit) {
        return of_named(unit);
    }
    unit.targets(attr::Elements)
        .iter()
        .try_fold([0; 7], |sum: Exponents, element| {
            let (power, own) = (
                element.get(attr::Exponent)?.integer()?,
                of_named(element.target(attr::Unit)?)?,
            );
            Some(std::array::from_fn(|base| {
                sum[base].saturating_add(power.saturating_mul(own[base]))
            }))
        })
}

/// As the standard's IfcDimensionsForSiUnit for an SI unit.
fn of_named(unit: Entity) -> Option<Exponents> {
    if unit.is(class::IfcSIUnit) {
        let name = unit.word(attr::Name)?;
        let found = NAMED_UNITS
            .iter()
            .find(|(_, names, _)| names.split(' ').any(|known| known == name))?;
        return Some(found.2.map(i64::from));
    }
    let given = unit
        .target(attr::Dimensions)?
        .record()
        .values()
        .map(|exponent| exponent.integer());
    given.collect::<Option<Vec<_>>>()?.try_into().ok()
}

//! The unit of each measure, and its symbol.

use crate::{Entity, Model, Scale, attr, class};
use serde::{Deserialize, Serialize};
use std::sync::LazyLock;

/// How lengths, areas and volumes are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum UnitSystem {
    #[default]
    File,
    Metric,
    Imperial,
}

#[derive(Clone, Debug, Serialize)]
pub struct Unit {
    pub symbol: String,
    /// What a unit of length, area or volume is worth in m, m² or m³. NaN if the file does not say.
    pub factor: f64,
}

/// The project's units, each under the name that [`MEASURES`] gives its measure.
pub struct Assignment(pub Vec<(String, Unit)>);

/// Each measure that has a unit, with the one that holds where the project assigns none.
const MEASURES: &str = "Length m|Area m²|Volume m³|AbsorbedDose Gy|Acceleration m/s²|AmountOfSubstance mol|\
    AngularVelocity rad/s|AreaDensity kg/m²|Curvature rad/m|DoseEquivalent Sv|DynamicViscosity Pa·s|\
    ElectricCapacitance F|ElectricCharge C|ElectricConductance S|ElectricCurrent A|ElectricResistance Ω|\
    ElectricVoltage V|Energy J|Force N|Frequency Hz|HeatFluxDensity W/m²|HeatingValue J/kg|Illuminance lx|\
    Inductance H|IntegerCountRate 1/s|IonConcentration mg/L|IsothermalMoistureCapacity m³/kg|\
    KinematicViscosity m²/s|LinearForce N/m|LinearMoment N·m/m|LinearStiffness N/m|LinearVelocity m/s|\
    LuminousFlux lm|LuminousIntensity cd|LuminousIntensityDistribution cd/lm|MagneticFlux Wb|MagneticFluxDensity T|\
    Mass kg|MassDensity kg/m³|MassFlowRate kg/s|MassPerLength kg/m|ModulusOfElasticity Pa|\
    ModulusOfLinearSubgradeReaction N/m²|ModulusOfRotationalSubgradeReaction N·m/(m·rad)|\
    ModulusOfSubgradeReaction N/m³|MoistureDiffusivity m³/s|MolecularWeight g/mol|MomentOfInertia m⁴|Monetary |PH |\
    PlanarForce N/m²|PlaneAngle rad|Power W|Pressure Pa|RadioActivity Bq|RotationalFrequency Hz|RotationalMass kg·m²|\
    RotationalStiffness N·m/rad|SectionalAreaIntegral m⁵|SectionModulus m³|ShearModulus Pa|SolidAngle sr|\
    SoundPower dB|SoundPowerLevel dB|SoundPressure dB|SoundPressureLevel dB|SpecificHeatCapacity J/(kg·K)|\
    TemperatureGradient K/m|TemperatureRateOfChange K/s|ThermalAdmittance W/(m²·K)|ThermalConductivity W/(m·K)|\
    ThermalExpansionCoefficient 1/K|ThermalResistance m²·K/W|ThermalTransmittance W/(m²·K)|\
    ThermodynamicTemperature K|Time s|Torque N·m|VaporPermeability kg/(s·m·Pa)|VolumetricFlowRate m³/s|\
    WarpingConstant m⁶|WarpingMoment N·m²";

const PREFIXES: &str = "EXA E|PETA P|TERA T|GIGA G|MEGA M|KILO k|HECTO h|DECA da|DECI d|CENTI c|MILLI m|MICRO µ|NANO n|\
    PICO p|FEMTO f|ATTO a";

/// The SI names, then the names that the standard recommends for conversion-based units.
const SYMBOLS: &str = "AMPERE A|BECQUEREL Bq|CANDELA cd|COULOMB C|DEGREE_CELSIUS °C|FARAD F|GRAM g|GRAY Gy|HENRY H|\
    HERTZ Hz|JOULE J|KELVIN K|LUMEN lm|LUX lx|METRE m|MOLE mol|NEWTON N|OHM Ω|PASCAL Pa|RADIAN rad|SECOND s|SIEMENS S|\
    SIEVERT Sv|STERADIAN sr|TESLA T|VOLT V|WATT W|WEBER Wb|INCH in|FOOT ft|FEET ft|YARD yd|MILE mi|LITRE L|LITER L|\
    METER m|DEGREE °|DEGREES °|GRAD gon|OUNCE oz|POUND lb|MINUTE min|HOUR h|DAY d|BTU Btu|FAHRENHEIT °F|\
    DEGREE_FAHRENHEIT °F|RANKINE °R";

const POWERS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn pairs(table: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    table.split('|').filter_map(|pair| pair.split_once(' '))
}

fn look_up(table: &'static str, name: &str) -> Option<(&'static str, &'static str)> {
    pairs(table).find(|(known, _)| known.eq_ignore_ascii_case(name))
}

/// `Length` and `m` for `IfcPositiveLengthMeasure`.
pub fn measure(defined_type: &str) -> Option<(&'static str, &'static str)> {
    let name = defined_type.strip_prefix("Ifc")?.strip_suffix("Measure")?;
    let name = name
        .trim_start_matches("Positive")
        .trim_start_matches("NonNegative");
    // Split once, since every number of every property comes through here.
    static SPLIT: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| pairs(MEASURES).collect());
    SPLIT.iter().copied().find(|(known, _)| *known == name)
}

/// 1, 2 or 3 for the measures that a [`UnitSystem`] converts.
pub fn dimension(measure: &str) -> Option<i32> {
    ["Length", "Area", "Volume"]
        .iter()
        .zip(1..)
        .find(|(name, _)| **name == measure)
        .map(|(_, power)| power)
}

impl std::str::FromStr for UnitSystem {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "file" => Ok(Self::File),
            "metric" => Ok(Self::Metric),
            "imperial" => Ok(Self::Imperial),
            _ => Err("The units must be file, metric or imperial."),
        }
    }
}

impl UnitSystem {
    pub fn unit(self, dimension: i32) -> Option<Unit> {
        let (symbol, metres) = match self {
            Self::File => return None,
            Self::Metric => ("m", 1f64),
            Self::Imperial => ("ft", 0.3048),
        };
        Some(Unit {
            symbol: raised(symbol, dimension.into()),
            factor: metres.powi(dimension),
        })
    }
}

pub trait UnitsOfModel: Sized {
    fn assigned_units(&self) -> Vec<Entity<'_>>;
    fn units(&self) -> &Assignment;
    fn unit(&self, measure: (&str, &str)) -> Unit;
}

impl UnitsOfModel for Model {
    fn assigned_units(&self) -> Vec<Entity<'_>> {
        Scale::assignment(self)
            .map(|all| all.targets(attr::Units))
            .unwrap_or_default()
    }

    fn units(&self) -> &Assignment {
        let named = |unit| (measure_of(unit), Unit::of(unit));
        self.indexes::<crate::Indexes>()
            .units
            .get_or_init(|| Assignment(self.assigned_units().into_iter().map(named).collect()))
    }

    /// The project's unit for a measure, as [`measure`] gives it.
    fn unit(&self, (measure, usual): (&str, &str)) -> Unit {
        let assigned = self.units().0.iter().find(|(name, _)| name == measure);
        assigned.map_or_else(
            || Unit {
                symbol: usual.into(),
                factor: 1.0,
            },
            |(_, unit)| unit.clone(),
        )
    }
}

fn measure_of(unit: Entity) -> String {
    let kind = unit.word(attr::UnitType).unwrap_or("MONETARY".into());
    let name = match kind.trim_end_matches("UNIT") {
        "THERMALCONDUCTANCE" => "ThermalConductivity",
        "SECTIONAREAINTEGRAL" => "SectionalAreaIntegral",
        other => look_up(MEASURES, other).map_or(other, |(name, _)| name),
    };
    unit.words(attr::UserDefinedType)
        .filter(|_| name == "USERDEFINED")
        .unwrap_or(name.into())
}

impl Unit {
    pub fn of(unit: Entity) -> Self {
        let symbol = if unit.is(class::IfcMonetaryUnit) {
            unit.word(attr::Currency)
                .or(unit.text(attr::Currency))
                .unwrap_or_default()
                .into()
        } else if unit.is(class::IfcDerivedUnit) {
            derived_symbol(unit)
        } else {
            let (base, power) = named_symbol(unit);
            raised(&base, power)
        };
        Self {
            symbol,
            factor: factor(unit, 0).unwrap_or(f64::NAN),
        }
    }
}

/// `mm` and 2 for a square millimetre.
fn named_symbol(unit: Entity) -> (String, i64) {
    let name = unit
        .word(attr::Name)
        .or(unit.text(attr::Name))
        .unwrap_or_default();
    let upper = name.trim().to_ascii_uppercase().replace(' ', "_");
    let powers = [("SQUARE_", 2), ("CUBIC_", 3), ("", 1)];
    let known = powers
        .iter()
        .find_map(|&(word, power)| Some((look_up(SYMBOLS, upper.strip_prefix(word)?)?.1, power)));
    let prefix = unit
        .word(attr::Prefix)
        .and_then(|word| look_up(PREFIXES, &word))
        .map_or("", |(_, symbol)| symbol);
    known.map_or_else(
        || (name.to_string(), 1),
        |(symbol, power)| (format!("{prefix}{symbol}"), power),
    )
}

fn derived_symbol(unit: Entity) -> String {
    let term = |element: &Entity| {
        let (base, power) = named_symbol(element.target(attr::Unit)?);
        Some((
            base,
            power * element.optional_real(attr::Exponent)?.clamp(-99.0, 99.0) as i64,
        ))
    };
    // The elements are a set, and by custom a temperature is written last.
    let (temperatures, others): (Vec<_>, Vec<_>) = unit
        .targets(attr::Elements)
        .iter()
        .filter_map(term)
        .partition(|(base, _)| ["K", "°C", "°F"].contains(&&**base));
    let side = |sign: i64| -> Vec<_> {
        let terms = others
            .iter()
            .chain(&temperatures)
            .filter(|(_, power)| power.signum() == sign);
        terms
            .map(|(base, power)| raised(base, power.abs()))
            .collect()
    };
    let (above, below) = (side(1).join("·"), side(-1));
    let numerator = if above.is_empty() { "1" } else { &above };
    match below.len() {
        0 => above,
        1 => format!("{numerator}/{}", below[0]),
        _ => format!("{numerator}/({})", below.join("·")),
    }
}

fn raised(base: &str, power: i64) -> String {
    let digits = power.to_string();
    let exponent = digits
        .chars()
        .filter_map(|digit| Some(POWERS[digit.to_digit(10)? as usize]));
    base.chars()
        .chain(exponent.filter(|_| power != 1))
        .collect()
}

fn factor(unit: Entity, depth: usize) -> Option<f64> {
    if unit.is(class::IfcSIUnit) {
        let prefix = unit
            .word(attr::Prefix)
            .and_then(|word| Scale::prefix(&word))
            .unwrap_or(1.0);
        return Some(prefix.powi(named_symbol(unit).1 as i32));
    }
    let conversion = unit.target(attr::ConversionFactor).filter(|_| depth < 16)?;
    let worth = conversion.optional_real(attr::ValueComponent)?;
    Some(worth * factor(conversion.target(attr::UnitComponent)?, depth + 1)?)
        .filter(|factor| factor.is_normal())
}

#[cfg(test)]
mod tests {
    use oriel_schema::{SELECT, Version};

    #[test]
    fn every_measure_of_the_standard_has_a_unit_or_is_a_pure_number() {
        let pure = [
            "Ratio",
            "Count",
            "Numeric",
            "Descriptive",
            "ContextDependent",
            "CompoundPlaneAngle",
        ];
        for select in ["IfcMeasureValue", "IfcDerivedMeasureValue"] {
            let members = SELECT.of(select, Version::IFC4X3_ADD2).unwrap().split(' ');
            for name in members.filter_map(|member| member.strip_suffix("Measure")) {
                let is_pure = pure.iter().any(|word| name.ends_with(word));
                assert_eq!(
                    super::measure(&format!("{name}Measure")).is_none(),
                    is_pure,
                    "{name}"
                );
            }
        }
    }
}

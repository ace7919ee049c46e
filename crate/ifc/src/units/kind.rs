//! What a number measures.

use super::unit::Unit;
use crate::Version;

/// One of the standard's measures, such as a length or a thermal transmittance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MeasureKind {
    name: &'static str,
    si_symbol: &'static str,
}

const fn kind(name: &'static str, si_symbol: &'static str) -> MeasureKind {
    MeasureKind { name, si_symbol }
}

/// The commonest come first, since every number of every property is looked up here.
const KINDS: &[MeasureKind] = &[
    MeasureKind::LENGTH,
    MeasureKind::AREA,
    MeasureKind::VOLUME,
    MeasureKind::PLANE_ANGLE,
    MeasureKind::RATIO,
    kind("Count", ""),
    kind("AbsorbedDose", "Gy"),
    kind("Acceleration", "m/s²"),
    kind("AmountOfSubstance", "mol"),
    kind("AngularVelocity", "rad/s"),
    kind("AreaDensity", "kg/m²"),
    kind("Curvature", "rad/m"),
    kind("DoseEquivalent", "Sv"),
    kind("DynamicViscosity", "Pa·s"),
    kind("ElectricCapacitance", "F"),
    kind("ElectricCharge", "C"),
    kind("ElectricConductance", "S"),
    kind("ElectricCurrent", "A"),
    kind("ElectricResistance", "Ω"),
    kind("ElectricVoltage", "V"),
    kind("Energy", "J"),
    kind("Force", "N"),
    kind("Frequency", "Hz"),
    kind("HeatFluxDensity", "W/m²"),
    kind("HeatingValue", "J/kg"),
    kind("Illuminance", "lx"),
    kind("Inductance", "H"),
    kind("IntegerCountRate", "1/s"),
    ION_CONCENTRATION,
    kind("IsothermalMoistureCapacity", "m³/kg"),
    kind("KinematicViscosity", "m²/s"),
    kind("LinearForce", "N/m"),
    kind("LinearMoment", "N·m/m"),
    kind("LinearStiffness", "N/m"),
    kind("LinearVelocity", "m/s"),
    kind("LuminousFlux", "lm"),
    kind("LuminousIntensity", "cd"),
    kind("LuminousIntensityDistribution", "cd/lm"),
    kind("MagneticFlux", "Wb"),
    kind("MagneticFluxDensity", "T"),
    kind("Mass", "kg"),
    kind("MassDensity", "kg/m³"),
    kind("MassFlowRate", "kg/s"),
    kind("MassPerLength", "kg/m"),
    kind("ModulusOfElasticity", "Pa"),
    kind("ModulusOfLinearSubgradeReaction", "N/m²"),
    kind("ModulusOfRotationalSubgradeReaction", "N·m/(m·rad)"),
    kind("ModulusOfSubgradeReaction", "N/m³"),
    kind("MoistureDiffusivity", "m³/s"),
    MOLECULAR_WEIGHT,
    kind("MomentOfInertia", "m⁴"),
    MONETARY,
    kind("PH", ""),
    kind("PlanarForce", "N/m²"),
    kind("Power", "W"),
    kind("Pressure", "Pa"),
    kind("RadioActivity", "Bq"),
    kind("RotationalFrequency", "Hz"),
    kind("RotationalMass", "kg·m²"),
    kind("RotationalStiffness", "N·m/rad"),
    kind("SectionalAreaIntegral", "m⁵"),
    kind("SectionModulus", "m³"),
    kind("ShearModulus", "Pa"),
    kind("SolidAngle", "sr"),
    kind("SoundPower", "W"),
    kind("SoundPowerLevel", "dB"),
    kind("SoundPressure", "Pa"),
    kind("SoundPressureLevel", "dB"),
    kind("SpecificHeatCapacity", "J/(kg·K)"),
    kind("TemperatureGradient", "K/m"),
    kind("TemperatureRateOfChange", "K/s"),
    kind("ThermalAdmittance", "W/(m²·K)"),
    kind("ThermalConductivity", "W/(m·K)"),
    kind("ThermalExpansionCoefficient", "1/K"),
    kind("ThermalResistance", "m²·K/W"),
    kind("ThermalTransmittance", "W/(m²·K)"),
    kind("ThermodynamicTemperature", "K"),
    kind("Time", "s"),
    kind("Torque", "N·m"),
    kind("VaporPermeability", "kg/(s·m·Pa)"),
    kind("VolumetricFlowRate", "m³/s"),
    kind("WarpingConstant", "m⁶"),
    kind("WarpingMoment", "N·m²"),
];

const ION_CONCENTRATION: MeasureKind = kind("IonConcentration", "mol/m³");
const MOLECULAR_WEIGHT: MeasureKind = kind("MolecularWeight", "kg/mol");
pub(super) const MONETARY: MeasureKind = kind("Monetary", "");

impl MeasureKind {
    /// A length, whose SI unit is the metre.
    pub const LENGTH: Self = kind("Length", "m");
    /// An area.
    pub const AREA: Self = kind("Area", "m²");
    /// A volume.
    pub const VOLUME: Self = kind("Volume", "m³");
    /// An angle, whose SI unit is the radian.
    pub const PLANE_ANGLE: Self = kind("PlaneAngle", "rad");
    /// A ratio of two like quantities.
    pub const RATIO: Self = kind("Ratio", "");
    /// A number of which the standard does not say what it measures, such as an IfcReal.
    pub const NUMBER: Self = kind("Number", "");

    /// What the numbers of a defined type measure: a length for `IfcPositiveLengthMeasure`.
    pub fn of_type(defined_type: &str, version: Version) -> Option<Self> {
        let name = defined_type.strip_prefix("Ifc")?.strip_suffix("Measure")?;
        let qualifiers = ["Positive", "NonNegative", "Normalised"];
        let unqualified = qualifiers.iter().find_map(|word| name.strip_prefix(word));
        Self::named(unqualified.unwrap_or(name), version)
    }

    pub(super) fn named(name: &str, version: Version) -> Option<Self> {
        let kind = *KINDS
            .iter()
            .find(|kind| kind.name.eq_ignore_ascii_case(name))?;
        // IFC4 gave these two names to watts and pascals. Until then they meant decibels.
        match kind.name {
            "SoundPower" if version < Version::IFC4_FINAL => {
                Self::named("SoundPowerLevel", version)
            }
            "SoundPressure" if version < Version::IFC4_FINAL => {
                Self::named("SoundPressureLevel", version)
            }
            _ => Some(kind),
        }
    }

    /// The name of the defined type without `Ifc` and `Measure`, such as `MassDensity`.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The coherent SI unit. A level stays in decibels, and a pure number has an empty symbol.
    pub fn si_unit(self) -> Unit {
        Unit::new(self.si_symbol, 1.0)
    }

    /// The unit that the standard gives to the measure where the project assigns none.
    pub(super) fn default_unit(self, version: Version) -> Unit {
        let without_si = |symbol: &str| Unit {
            symbol: symbol.into(),
            to_si: None,
        };
        match self {
            MONETARY => without_si(""),
            // A mass for each volume cannot be turned into an amount of substance.
            ION_CONCENTRATION if version < Version::IFC4X3_RC1 => without_si("mg/L"),
            MOLECULAR_WEIGHT => Unit::new("g/mol", 1e-3),
            _ => self.si_unit(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::MeasureKind;
    use oriel_schema::{SELECT, Version};

    #[test]
    fn every_measure_of_the_standard_has_a_kind_or_measures_nothing() {
        let version = Version::IFC4X3_ADD2;
        let without_kind = [
            "Numeric",
            "Descriptive",
            "ContextDependent",
            "CompoundPlaneAngle",
        ];
        for select in ["IfcMeasureValue", "IfcDerivedMeasureValue"] {
            let members = SELECT.of(select, version).unwrap().split(' ');
            for name in members.filter(|member| member.ends_with("Measure")) {
                assert_eq!(
                    MeasureKind::of_type(name, version).is_none(),
                    without_kind.iter().any(|word| name.contains(word)),
                    "{name}"
                );
            }
        }
    }
}

//! What the numbers of loads and stiffnesses measure.

use oriel_ifc::units::{MeasureKind, Unit};
use oriel_ifc::value::{Content, Value};
use oriel_ifc::{Attr, Entity, Model};
use serde::Serialize;

/// A unit is metric if its size is a power of ten, to within this in the exponent.
const METRIC_SLACK: f64 = 1e-6;

/// What a load's values measure. They are in newtons, metres, radians and kelvins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "LoadQuantity"))]
#[serde(rename_all = "kebab-case")]
pub enum Quantity {
    Force,
    LinearForce,
    PlanarForce,
    Moment,
    LinearMoment,
    Displacement,
    Rotation,
    Temperature,
}

/// The unit that a file has for a quantity.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct QuantityUnit {
    /// What it measures.
    pub quantity: Quantity,
    /// Such as `kN`.
    pub symbol: String,
    /// Its size in SI.
    pub factor: f64,
}

impl Quantity {
    /// The quantity of the three values about the axes that go with three of these along them.
    pub fn about_axes(self) -> Option<Self> {
        match self {
            Self::Force => Some(Self::Moment),
            Self::LinearForce => Some(Self::LinearMoment),
            Self::Displacement => Some(Self::Rotation),
            _ => None,
        }
    }

    /// The model's unit for it, or else SI's.
    pub fn unit_in(self, model: &Model) -> QuantityUnit {
        let defined_type = match self {
            Self::Force => "IfcForceMeasure",
            Self::LinearForce => "IfcLinearForceMeasure",
            Self::PlanarForce => "IfcPlanarForceMeasure",
            Self::Moment => "IfcTorqueMeasure",
            Self::LinearMoment => "IfcLinearMomentMeasure",
            Self::Displacement => "IfcLengthMeasure",
            Self::Rotation => "IfcPlaneAngleMeasure",
            Self::Temperature => "IfcThermodynamicTemperatureMeasure",
        };
        let kind =
            MeasureKind::of_type(defined_type, model.version()).unwrap_or(MeasureKind::NUMBER);
        let own = implied_unit(model, kind).unwrap_or_else(|| model.unit_of(kind));
        let unit = if own.to_si.is_some() {
            own
        } else {
            kind.si_unit()
        };
        QuantityUnit {
            quantity: self,
            factor: unit.factor().unwrap_or(1.0),
            symbol: unit.symbol,
        }
    }
}

/// An attribute's number in SI. A temperature is taken as a difference, which has no offset.
pub(crate) fn si_value(owner: Entity, name: Attr) -> Option<f64> {
    let value = Value::read(owner, owner.get(name)?, owner.declared_type(name)?, None)?;
    let Content::Measure(measure) = value.content else {
        return None;
    };
    let unit = implied_unit(owner.model(), measure.kind).unwrap_or(measure.unit);
    Some(measure.number * unit.factor().unwrap_or(1.0)).filter(|it| it.is_finite())
}

/// A measure for which the project assigns no unit is in SI. But a project in pounds and inches, or
/// the like, never means that: the unit is then made of those for force and for length.
fn implied_unit(model: &Model, kind: MeasureKind) -> Option<Unit> {
    let (power, times, exponent) = match kind.name() {
        "Torque" | "RotationalStiffness" => (1, "·", ""),
        "LinearForce" | "LinearStiffness" => (-1, "/", ""),
        "PlanarForce" | "ModulusOfLinearSubgradeReaction" => (-2, "/", "²"),
        "ModulusOfSubgradeReaction" => (-3, "/", "³"),
        "LinearMoment" | "ModulusOfRotationalSubgradeReaction" => (0, "·", ""),
        _ => return None,
    };
    let assigned = |name: &str| {
        let mut units = model.assigned_units().iter();
        units
            .find(|it| it.kind.is_some_and(|kind| kind.name() == name))
            .map(|it| &it.unit)
    };
    let (force, length) = (assigned("Force")?, assigned("Length")?);
    let is_metric = |factor: f64| (factor.log10() - factor.log10().round()).abs() < METRIC_SLACK;
    if assigned(kind.name()).is_some() || is_metric(force.factor()?) || is_metric(length.factor()?)
    {
        return None;
    }
    let mut symbol = format!("{}{times}{}{exponent}", force.symbol, length.symbol);
    if power == 0 {
        symbol += &format!("/{}", length.symbol);
    }
    Some(Unit::new(
        &symbol,
        force.factor()? * length.factor()?.powi(power),
    ))
}

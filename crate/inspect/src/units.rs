//! The units in which measures are shown.

use crate::number::tidy;
use oriel_ifc::Model;
use oriel_ifc::units::{self, MeasureKind};
use oriel_ifc::value::Measure;
use serde::{Deserialize, Serialize};

const FOOT_M: f64 = 0.3048;

/// How lengths, areas and volumes are shown. Other measures always keep the file's units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum UnitSystem {
    /// In the value's own unit, or else the project's.
    #[default]
    File,
    /// In m, m² and m³.
    Metric,
    /// In ft, ft² and ft³.
    Imperial,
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
    /// The system's unit for a measure, unless it leaves that measure as it is.
    fn unit(self, kind: MeasureKind) -> Option<units::Unit> {
        if self == Self::File {
            return None;
        }
        let (imperial_symbol, power) = match kind {
            MeasureKind::LENGTH => ("ft", 1),
            MeasureKind::AREA => ("ft²", 2),
            MeasureKind::VOLUME => ("ft³", 3),
            _ => return None,
        };
        Some(match self {
            Self::Imperial => units::Unit::new(imperial_symbol, FOOT_M.powi(power)),
            _ => kind.si_unit(),
        })
    }
}

/// A unit of length, area or volume.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Unit {
    symbol: String,
    /// What one of it is worth in m, m² or m³.
    factor: f64,
}

impl From<units::Unit> for Unit {
    fn from(unit: units::Unit) -> Self {
        Self {
            factor: unit.factor().unwrap_or(1.0),
            symbol: unit.symbol,
        }
    }
}

/// Turns the typed values of one model into text, in one system of units.
#[derive(Clone, Copy)]
pub struct Formatter<'m> {
    /// The model that the values come from.
    pub model: &'m Model,
    /// The units to show them in.
    pub units: UnitSystem,
}

impl Formatter<'_> {
    /// The unit in which lengths, areas or volumes are shown that have no unit of their own.
    pub fn unit(self, kind: MeasureKind) -> units::Unit {
        let unit = self
            .units
            .unit(kind)
            .unwrap_or_else(|| self.model.unit_of(kind));
        if unit.to_si.is_some() {
            unit
        } else {
            kind.si_unit()
        }
    }

    /// The measure in the unit that it is shown in.
    pub(crate) fn converted(self, measure: &Measure) -> Measure {
        match (measure.si(), self.units.unit(measure.kind)) {
            (Some(si), Some(unit)) => in_unit(si, measure.kind, unit),
            _ => measure.clone(),
        }
    }

    /// A measure from its value in SI.
    pub(crate) fn measure_from_si(self, si: f64, kind: MeasureKind) -> Measure {
        in_unit(si, kind, self.unit(kind))
    }
}

fn in_unit(si: f64, kind: MeasureKind, unit: units::Unit) -> Measure {
    Measure {
        number: tidy(si / unit.factor().unwrap_or(1.0)),
        kind,
        unit,
    }
}

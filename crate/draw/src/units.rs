//! How lengths, levels and areas are written on a sheet.

use oriel_inspect::UnitSystem;

pub(crate) const FOOT_M: f64 = 0.3048;
pub(crate) const INCH_M: f64 = 0.0254;

/// Inches are given to an eighth.
const EIGHTHS_PER_INCH: u64 = 8;

/// The units of a sheet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Units {
    Metres,
    /// Levels and areas are in metres all the same.
    Millimetres,
    FeetAndInches,
}

pub(crate) fn is_unit(unit_m: f64, known_m: f64) -> bool {
    (unit_m / known_m - 1.0).abs() < 1e-4
}

impl Units {
    /// `unit_m` is the model's unit of length.
    pub fn new(system: UnitSystem, unit_m: f64) -> Self {
        match system {
            UnitSystem::Imperial => Self::FeetAndInches,
            UnitSystem::File if is_unit(unit_m, FOOT_M) || is_unit(unit_m, INCH_M) => {
                Self::FeetAndInches
            }
            UnitSystem::File if is_unit(unit_m, 0.001) => Self::Millimetres,
            _ => Self::Metres,
        }
    }

    pub fn length(self, metres: f64) -> String {
        match self {
            Self::Metres => format!("{metres:.3} m"),
            Self::Millimetres => format!("{:.0} mm", metres * 1000.0),
            Self::FeetAndInches if metres < 0.0 => format!("-{}", feet_and_inches(-metres)),
            Self::FeetAndInches => feet_and_inches(metres),
        }
    }

    pub fn level(self, metres: f64) -> String {
        let sign = match (metres * 1000.0).round() {
            0.0 => '±',
            millimetres if millimetres < 0.0 => '-',
            _ => '+',
        };
        match self {
            Self::FeetAndInches => format!("{sign}{}", feet_and_inches(metres.abs())),
            _ => format!("{sign}{:.3}", metres.abs()),
        }
    }

    pub fn area(self, square_metres: f64) -> String {
        match self {
            Self::FeetAndInches => format!("{:.0} ft²", square_metres / (FOOT_M * FOOT_M)),
            _ => format!("{square_metres:.2} m²"),
        }
    }
}

fn feet_and_inches(metres: f64) -> String {
    let eighths = (metres / INCH_M * EIGHTHS_PER_INCH as f64).round() as u64;
    let inches = eighths / EIGHTHS_PER_INCH;
    let fraction = ["", " 1/8", " 1/4", " 3/8", " 1/2", " 5/8", " 3/4", " 7/8"]
        [(eighths % EIGHTHS_PER_INCH) as usize];
    format!("{}'-{}{fraction}\"", inches / 12, inches % 12)
}

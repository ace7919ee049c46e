//! The units in which shapes are given.

/// What one of the file's units of length and of angle is worth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// The unit of length, in metres.
    pub metres: f64,
    /// The unit of angle, in radians.
    pub radians: f64,
}

const PREFIXES: [(&str, f64); 16] = [
    ("EXA", 1e18),
    ("PETA", 1e15),
    ("TERA", 1e12),
    ("GIGA", 1e9),
    ("MEGA", 1e6),
    ("KILO", 1e3),
    ("HECTO", 1e2),
    ("DECA", 1e1),
    ("DECI", 1e-1),
    ("CENTI", 1e-2),
    ("MILLI", 1e-3),
    ("MICRO", 1e-6),
    ("NANO", 1e-9),
    ("PICO", 1e-12),
    ("FEMTO", 1e-15),
    ("ATTO", 1e-18),
];

impl Scale {
    /// Metres and radians.
    pub const SI: Self = Self {
        metres: 1.0,
        radians: 1.0,
    };

    /// The factor of an IfcSIPrefix.
    pub fn prefix(word: &str) -> Option<f64> {
        PREFIXES
            .iter()
            .find(|(prefix, _)| *prefix == word)
            .map(|&(_, factor)| factor)
    }
}

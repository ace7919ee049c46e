//! A unit, and its conversion to SI.

/// A unit of measure.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    /// The international symbol, such as `mm`, or else the name that the file gives.
    pub symbol: String,
    /// What it is worth. A currency has no worth in SI, nor has a unit that the file only names.
    pub to_si: Option<Conversion>,
}

/// Turns a number in some unit into the coherent SI unit: metres, kilograms, kelvins, radians.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conversion {
    /// The size of one unit.
    pub factor: f64,
    /// Where the unit's zero lies. Only temperatures have one.
    pub offset: f64,
}

impl Conversion {
    /// The conversion of a unit whose zero is SI's.
    pub const fn by(factor: f64) -> Self {
        Self {
            factor,
            offset: 0.0,
        }
    }

    /// The SI value of a number in the unit.
    pub fn apply(self, number: f64) -> f64 {
        number * self.factor + self.offset
    }
}

impl Unit {
    /// A unit that is `factor` times its SI unit.
    pub fn new(symbol: &str, factor: f64) -> Self {
        Self {
            symbol: symbol.into(),
            to_si: Some(Conversion::by(factor)),
        }
    }

    /// The size of the unit in SI.
    pub fn factor(&self) -> Option<f64> {
        Some(self.to_si?.factor)
    }
}

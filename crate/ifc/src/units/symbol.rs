//! The symbol of a unit, which is the same in every language.

use crate::{Entity, attr, class};

const PREFIXES: [(&str, &str); 16] = [
    ("EXA", "E"),
    ("PETA", "P"),
    ("TERA", "T"),
    ("GIGA", "G"),
    ("MEGA", "M"),
    ("KILO", "k"),
    ("HECTO", "h"),
    ("DECA", "da"),
    ("DECI", "d"),
    ("CENTI", "c"),
    ("MILLI", "m"),
    ("MICRO", "µ"),
    ("NANO", "n"),
    ("PICO", "p"),
    ("FEMTO", "f"),
    ("ATTO", "a"),
];

/// The SI names, then the names that the standard recommends for conversion-based units.
const SYMBOLS: &[(&str, &str)] = &[
    ("AMPERE", "A"),
    ("BECQUEREL", "Bq"),
    ("CANDELA", "cd"),
    ("COULOMB", "C"),
    ("DEGREE_CELSIUS", "°C"),
    ("FARAD", "F"),
    ("GRAM", "g"),
    ("GRAY", "Gy"),
    ("HENRY", "H"),
    ("HERTZ", "Hz"),
    ("JOULE", "J"),
    ("KELVIN", "K"),
    ("LUMEN", "lm"),
    ("LUX", "lx"),
    ("METRE", "m"),
    ("MOLE", "mol"),
    ("NEWTON", "N"),
    ("OHM", "Ω"),
    ("PASCAL", "Pa"),
    ("RADIAN", "rad"),
    ("SECOND", "s"),
    ("SIEMENS", "S"),
    ("SIEVERT", "Sv"),
    ("STERADIAN", "sr"),
    ("TESLA", "T"),
    ("VOLT", "V"),
    ("WATT", "W"),
    ("WEBER", "Wb"),
    ("INCH", "in"),
    ("FOOT", "ft"),
    ("FEET", "ft"),
    ("YARD", "yd"),
    ("MILE", "mi"),
    ("LITRE", "L"),
    ("LITER", "L"),
    ("METER", "m"),
    ("DEGREE", "°"),
    ("DEGREES", "°"),
    ("GRAD", "gon"),
    ("OUNCE", "oz"),
    ("POUND", "lb"),
    ("MINUTE", "min"),
    ("HOUR", "h"),
    ("DAY", "d"),
    ("BTU", "Btu"),
    ("FAHRENHEIT", "°F"),
    ("DEGREE_FAHRENHEIT", "°F"),
    ("RANKINE", "°R"),
];

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const MAX_EXPONENT: f64 = 99.0;

/// A unit raised to a power: `mm` and 2 for a square millimetre.
pub(super) struct Term {
    pub base: String,
    exponent: i32,
}

impl Term {
    /// The symbol without the exponent's sign.
    fn unsigned_symbol(&self) -> String {
        let mut symbol = self.base.clone();
        if self.exponent.abs() != 1 {
            for digit in self.exponent.unsigned_abs().to_string().bytes() {
                symbol.push(SUPERSCRIPTS[usize::from(digit - b'0')]);
            }
        }
        symbol
    }

    fn is_temperature(&self) -> bool {
        matches!(&*self.base, "K" | "°C" | "°F")
    }
}

pub(super) fn of(unit: Entity) -> String {
    if unit.is(class::IfcMonetaryUnit) {
        let currency = unit.word(attr::Currency).or(unit.text(attr::Currency));
        currency.unwrap_or_default().into()
    } else if unit.is(class::IfcDerivedUnit) {
        derived(unit)
    } else {
        named(unit).unsigned_symbol()
    }
}

/// The symbol of an IfcNamedUnit, or its name if that has no symbol.
pub(super) fn named(unit: Entity) -> Term {
    let name = unit
        .word(attr::Name)
        .or(unit.text(attr::Name))
        .unwrap_or_default();
    let upper_case = name.trim().to_ascii_uppercase().replace(' ', "_");
    let (base_name, exponent) = if let Some(base) = upper_case.strip_prefix("SQUARE_") {
        (base, 2)
    } else if let Some(base) = upper_case.strip_prefix("CUBIC_") {
        (base, 3)
    } else {
        (&*upper_case, 1)
    };
    let Some(symbol) = look_up(SYMBOLS, base_name) else {
        return Term {
            base: name.into(),
            exponent: 1,
        };
    };
    let prefix = unit
        .word(attr::Prefix)
        .and_then(|word| look_up(&PREFIXES, &word));
    Term {
        base: format!("{}{symbol}", prefix.unwrap_or_default()),
        exponent,
    }
}

fn look_up(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    let &(_, symbol) = table.iter().find(|&&(known, _)| known == name)?;
    Some(symbol)
}

fn derived(unit: Entity) -> String {
    let elements = unit.targets(attr::Elements).into_iter();
    // The elements are a set, and by custom a temperature is written last.
    let (temperatures, others): (Vec<_>, Vec<_>) = elements
        .filter_map(derived_term)
        .partition(Term::is_temperature);
    let mut above = Vec::new();
    let mut below = Vec::new();
    for term in others.iter().chain(&temperatures) {
        if term.exponent > 0 {
            above.push(term.unsigned_symbol());
        } else if term.exponent < 0 {
            below.push(term.unsigned_symbol());
        }
    }
    let above = above.join("·");
    let numerator = if above.is_empty() { "1" } else { &above };
    match &below[..] {
        [] => above,
        [only] => format!("{numerator}/{only}"),
        _ => format!("{numerator}/({})", below.join("·")),
    }
}

fn derived_term(element: Entity) -> Option<Term> {
    let mut term = named(element.target(attr::Unit)?);
    let exponent = element.optional_real(attr::Exponent)?;
    term.exponent *= exponent.clamp(-MAX_EXPONENT, MAX_EXPONENT) as i32;
    Some(term)
}

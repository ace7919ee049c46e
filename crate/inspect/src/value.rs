//! One value, read as its defined type says.

use super::number::{compound_degrees, compound_text, short, tidy};
use super::units::{self, Unit, UnitSystem};
use super::{Link, calendar};
use crate::prelude::*;
use crate::{Entity, Model, attr, class};
use oriel_schema::TYPE;
use oriel_step::{self as step, Kind};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
pub struct Value {
    pub text: String,
    pub value: Plain,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub defined_type: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<Box<Link>>,
    /// What `unit` is worth, where it is one of length, area or volume.
    #[serde(skip)]
    pub si_factor: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Plain {
    Unknown,
    Flag(bool),
    Integer(i64),
    Number(f64),
    Complex([f64; 2]),
    Text(String),
}

/// Reads values for one system of units.
#[derive(Clone, Copy)]
pub struct Reader<'m> {
    pub model: &'m Model,
    pub system: UnitSystem,
}

const CARDINAL_POINTS: &str = "bottom left|bottom centre|bottom right|mid-depth left|mid-depth centre|mid-depth right|\
    top left|top centre|top right|geometric centroid|bottom in line with the geometric centroid|\
    left in line with the geometric centroid|right in line with the geometric centroid|\
    top in line with the geometric centroid|shear centre|bottom in line with the shear centre|\
    left in line with the shear centre|right in line with the shear centre|top in line with the shear centre";

const MAX_SOURCE_BYTES: usize = 200;

impl Plain {
    fn of(number: f64) -> Self {
        if number.fract() == 0.0 && number.abs() < 1e15 {
            Self::Integer(number as i64)
        } else {
            Self::Number(number)
        }
    }

    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Integer(number) => Some(number as f64),
            Self::Number(number) => Some(number),
            _ => None,
        }
    }
}

impl Value {
    pub fn new(text: String, value: Plain) -> Self {
        Self {
            text,
            value,
            unit: None,
            defined_type: None,
            link: None,
            si_factor: None,
        }
    }

    /// A number that is shown as one, rather than as a date, a name or a link.
    pub fn is_plain_number(&self) -> bool {
        let shown = self
            .value
            .number()
            .and_then(|number| self.text.strip_prefix(&short(number)));
        self.link.is_none()
            && shown
                .is_some_and(|rest| rest.trim_start() == self.unit.as_deref().unwrap_or_default())
    }

    pub fn of_text(text: String) -> Self {
        Self::new(text.clone(), Plain::Text(text))
    }

    pub fn of_number(number: f64, symbol: &str) -> Self {
        let gap = if ["", "°"].contains(&symbol) {
            ""
        } else {
            " "
        };
        let unit = (!symbol.is_empty()).then(|| symbol.into());
        Self {
            unit,
            ..Self::new(format!("{}{gap}{symbol}", short(number)), Plain::of(number))
        }
    }

    pub fn of_compound_angle(degrees: f64, letters: Option<[char; 2]>) -> Self {
        Self {
            text: compound_text(degrees, letters),
            ..Self::of_number(tidy(degrees), "°")
        }
    }
}

impl Reader<'_> {
    /// `declared` is the attribute's type, which a typed value overrules. `unit` overrules the project's.
    pub fn value(self, value: step::Value, declared: &str, unit: Option<Entity>) -> Option<Value> {
        let (name, value) = value.typed().unwrap_or((declared, value));
        let defined_type = TYPE.spelling(name);
        let name = defined_type.unwrap_or_default();
        let read = match value.kind() {
            Kind::Unset | Kind::Derived => return None,
            Kind::Reference => return Some(self.reference(value.reference()?)),
            Kind::Number => self.number(value.real()?, name, unit),
            Kind::String => text(value.string()?.into(), name),
            Kind::Enumeration => word(value.enumeration()?),
            _ => compound(value, name)
                .unwrap_or_else(|| Value::of_text(shortened(value.source(), MAX_SOURCE_BYTES))),
        };
        Some(Value {
            defined_type,
            ..read
        })
    }

    pub fn number(self, number: f64, defined_type: &str, unit: Option<Entity>) -> Value {
        let measure = units::measure(defined_type);
        if let Some(unit) = unit
            .map(Unit::of)
            .or(measure.map(|measure| self.model.unit(measure)))
        {
            return self.in_unit(
                number,
                unit,
                measure.and_then(|(name, _)| units::dimension(name)),
            );
        }
        let text = match defined_type {
            "IfcTimeStamp" => Some(calendar::time_stamp(number)),
            "IfcDayInWeekNumber" => calendar::ordinal_name(calendar::DAYS, number).map(Into::into),
            "IfcMonthInYearNumber" => {
                calendar::ordinal_name(calendar::MONTHS, number).map(Into::into)
            }
            "IfcCardinalPointReference" => CARDINAL_POINTS
                .split('|')
                .zip(1..)
                .find(|point| f64::from(point.1) == number)
                .map(|(name, place)| format!("{name} ({place})")),
            _ => None,
        };
        Value::new(text.unwrap_or_else(|| short(number)), Plain::of(number))
    }

    /// A length, an area or a volume that is given in m, m² or m³.
    pub fn measured(self, si_value: f64, dimension: i32) -> Value {
        let unit = self.unit(dimension);
        self.in_unit(tidy(si_value / unit.factor), unit, Some(dimension))
    }

    /// The unit in which lengths, areas or volumes are shown.
    pub fn unit(self, dimension: i32) -> Unit {
        let usual = [("Length", "m"), ("Area", "m²"), ("Volume", "m³")][dimension as usize - 1];
        let assigned = Some(self.model.unit(usual)).filter(|unit| unit.factor.is_normal());
        self.system
            .unit(dimension)
            .or(assigned)
            .unwrap_or_else(|| Unit {
                symbol: usual.1.into(),
                factor: 1.0,
            })
    }

    fn in_unit(self, number: f64, unit: Unit, dimension: Option<i32>) -> Value {
        let dimension = dimension.filter(|_| unit.factor.is_normal());
        let (number, unit) = match dimension.and_then(|dimension| self.system.unit(dimension)) {
            Some(shown) => (tidy(number * unit.factor / shown.factor), shown),
            None => (number, unit),
        };
        Value {
            si_factor: dimension.map(|_| unit.factor),
            ..Value::of_number(number, &unit.symbol)
        }
    }

    fn reference(self, id: u32) -> Value {
        let Some(record) = self.model.get(id) else {
            return Value::new(
                format!("#{id} (not in the file)"),
                Plain::Integer(id.into()),
            );
        };
        let component = record
            .get(attr::ValueComponent)
            .filter(|value| value.untyped().kind() != Kind::Reference);
        if let Some(measure) =
            component.and_then(|value| self.value(value, "", record.target(attr::UnitComponent)))
        {
            return measure;
        }
        let is_unit = [
            class::IfcNamedUnit,
            class::IfcDerivedUnit,
            class::IfcMonetaryUnit,
        ]
        .iter()
        .any(|&of| record.is(of));
        let text = if is_unit {
            Unit::of(record).symbol
        } else {
            calendar::of_record(record).unwrap_or_else(|| record.label())
        };
        Value {
            link: Some(record.link().into()),
            ..Value::new(text, Plain::Integer(id.into()))
        }
    }
}

fn text(text: String, defined_type: &str) -> Value {
    let shown = match defined_type {
        "IfcDuration" => calendar::duration(&text),
        "IfcDateTime" => Some(text.replacen('T', " ", 1)),
        _ => None,
    };
    Value::new(shown.unwrap_or_else(|| text.clone()), Plain::Text(text))
}

fn word(word: &str) -> Value {
    match word {
        "T" | "t" => Value::new("True".into(), Plain::Flag(true)),
        "F" | "f" => Value::new("False".into(), Plain::Flag(false)),
        "U" | "u" => Value::new("Unknown".into(), Plain::Unknown),
        _ => Value::of_text(word.to_ascii_uppercase()),
    }
}

fn compound(value: step::Value, defined_type: &str) -> Option<Value> {
    let parts: Vec<f64> = value.list()?.reals().take(4).collect::<Option<_>>()?;
    match (defined_type, &parts[..]) {
        ("IfcCompoundPlaneAngleMeasure", _) => {
            Some(Value::of_compound_angle(compound_degrees(&parts), None))
        }
        ("IfcComplexNumber", &[real, imaginary]) => {
            let sign = if imaginary < 0.0 { '-' } else { '+' };
            let text = format!("{} {sign} {}i", short(real), short(imaginary.abs()));
            Some(Value::new(text, Plain::Complex([real, imaginary])))
        }
        _ => None,
    }
}

pub fn shortened(source: &[u8], limit: usize) -> String {
    let ending = if source.len() > limit { "…" } else { "" };
    format!(
        "{}{ending}",
        String::from_utf8_lossy(&source[..source.len().min(limit)])
    )
}

//! One value, as text and as data.

use crate::calendar;
use crate::link::{Link, label};
use crate::number::{MAX_EXACT_INTEGER, short, tidy, unsigned_degrees_text};
use crate::units::Formatter;
use oriel_ifc::units::Unit;
use oriel_ifc::value::{self as typed, Content, Measure};
use oriel_ifc::{Entity, PredefinedType, class};
use serde::Serialize;

/// The most that is shown of a value that could not be read.
const MAX_UNREAD_BYTES: usize = 200;

/// The meanings of an IfcCardinalPointReference, from 1.
const CARDINAL_POINTS: [&str; 19] = [
    "bottom left",
    "bottom centre",
    "bottom right",
    "mid-depth left",
    "mid-depth centre",
    "mid-depth right",
    "top left",
    "top centre",
    "top right",
    "geometric centroid",
    "bottom in line with the geometric centroid",
    "left in line with the geometric centroid",
    "right in line with the geometric centroid",
    "top in line with the geometric centroid",
    "shear centre",
    "bottom in line with the shear centre",
    "left in line with the shear centre",
    "right in line with the shear centre",
    "top in line with the shear centre",
];

/// One value, for people (`text`) and for programs (the other fields).
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Value {
    /// Ready to show in English, unit included: `0.24 W/(m²·K)`, `50° 58′ 33.11″ N`, `2 d 4 h`.
    pub text: String,
    /// In `unit`. `null` is the logical unknown, a pair is a complex number, and a compound angle
    /// is in degrees.
    #[cfg_attr(feature = "typescript", ts(inline))]
    pub value: Plain,
    /// The symbol of the unit that `value` is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// The defined type, such as `IfcPositiveLengthMeasure`.
    #[serde(rename = "type")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub defined_type: Option<&'static str>,
    /// What it measures, such as `Length`, `MassDensity`, `Ratio`, `Count` or just `Number`. It is
    /// there whenever `text` is only the number with its unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<&'static str>,
    /// The value in the coherent SI unit: metres, kilograms, kelvins, radians. Money has none, nor
    /// has a unit that the file does not define.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub si: Option<f64>,
    /// The symbol of the unit that the file gives the value in, where that is not `unit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source_unit: Option<String>,
    /// The record that it refers to. `value` is then that record's id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<Box<Link>>,
}

/// A value as JSON has it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(untagged)]
pub enum Plain {
    Unknown,
    Flag(bool),
    Integer(i64),
    Number(f64),
    Complex([f64; 2]),
    Text(String),
}

impl From<f64> for Plain {
    fn from(number: f64) -> Self {
        if number.fract() == 0.0 && number.abs() < MAX_EXACT_INTEGER {
            Self::Integer(number as i64)
        } else {
            Self::Number(number)
        }
    }
}

impl Value {
    /// The number in `unit`, if the value is a measure.
    pub fn measured_number(&self) -> Option<f64> {
        self.kind?;
        match self.value {
            Plain::Integer(number) => Some(number as f64),
            Plain::Number(number) => Some(number),
            _ => None,
        }
    }

    fn new(text: String, value: Plain) -> Self {
        Self {
            text,
            value,
            unit: None,
            defined_type: None,
            kind: None,
            si: None,
            source_unit: None,
            link: None,
        }
    }

    pub(crate) fn of_text(text: String) -> Self {
        Self::new(text.clone(), Plain::Text(text))
    }

    /// A measure in the unit that it has.
    pub(crate) fn of_measure(measure: &Measure) -> Self {
        let symbol = &measure.unit.symbol;
        let gap = if symbol.is_empty() || symbol == "°" {
            ""
        } else {
            " "
        };
        let text = format!("{}{gap}{symbol}", short(measure.number));
        Self {
            unit: (!symbol.is_empty()).then(|| symbol.clone()),
            kind: Some(measure.kind.name()),
            si: measure.si().map(tidy),
            ..Self::new(text, measure.number.into())
        }
    }

    /// An angle whose text is degrees, minutes and seconds.
    pub(crate) fn of_compound_angle(degrees: f64, text: String) -> Self {
        Self {
            unit: Some("°".into()),
            si: Some(degrees.to_radians()),
            ..Self::new(text, tidy(degrees).into())
        }
    }
}

impl Formatter<'_> {
    /// Writes a typed value.
    pub fn value(self, value: &typed::Value) -> Value {
        let defined_type = value.defined_type.unwrap_or_default();
        let written = match &value.content {
            Content::Logical(Some(true)) => Value::new("True".into(), Plain::Flag(true)),
            Content::Logical(Some(false)) => Value::new("False".into(), Plain::Flag(false)),
            Content::Logical(None) => Value::new("Unknown".into(), Plain::Unknown),
            Content::Measure(measure) => self.measure(measure),
            &Content::Ordinal(number) => {
                let text = ordinal(number, defined_type).unwrap_or_else(|| short(number));
                Value::new(text, number.into())
            }
            &Content::CompoundAngle(degrees) => {
                let sign = if degrees < 0.0 { "-" } else { "" };
                Value::of_compound_angle(
                    degrees,
                    format!("{sign}{}", unsigned_degrees_text(degrees)),
                )
            }
            &Content::Complex([real, imaginary]) => {
                let sign = if imaginary < 0.0 { '-' } else { '+' };
                let text = format!("{} {sign} {}i", short(real), short(imaginary.abs()));
                Value::new(text, Plain::Complex([real, imaginary]))
            }
            Content::Text(text) => {
                Value::new(readable(text, defined_type), Plain::Text(text.clone()))
            }
            Content::Enumeration(word) => Value::of_text(word.clone()),
            Content::UserDefined(name) => Value::new(
                name.clone(),
                Plain::Text(PredefinedType::USER_DEFINED.into()),
            ),
            &Content::Record(record) => Value {
                link: Some(Box::new(record.into())),
                ..Value::new(record_text(record), Plain::Integer(record.id().into()))
            },
            &Content::MissingRecord(id) => Value::new(
                format!("#{id} (not in the file)"),
                Plain::Integer(id.into()),
            ),
            Content::Unread(source) => {
                Value::of_text(oriel_ifc::value::excerpt(source, MAX_UNREAD_BYTES))
            }
        };
        Value {
            defined_type: value.defined_type,
            ..written
        }
    }

    fn measure(self, measure: &Measure) -> Value {
        let shown = self.converted(measure);
        let mut value = Value::of_measure(&shown);
        value.si = measure.si().map(tidy);
        if shown.unit.symbol != measure.unit.symbol {
            value.source_unit = Some(measure.unit.symbol.clone());
        }
        value
    }
}

fn ordinal(number: f64, defined_type: &str) -> Option<String> {
    let name_in = |names: &[&'static str]| names.get((number as usize).checked_sub(1)?).copied();
    match defined_type {
        "IfcTimeStamp" => Some(calendar::time_stamp(number)),
        "IfcDayInWeekNumber" => name_in(&calendar::DAYS).map(String::from),
        "IfcMonthInYearNumber" => name_in(&calendar::MONTHS).map(String::from),
        _ => Some(format!(
            "{} ({})",
            name_in(&CARDINAL_POINTS)?,
            short(number)
        )),
    }
}

fn readable(text: &str, defined_type: &str) -> String {
    match defined_type {
        "IfcDuration" => calendar::duration(text).unwrap_or_else(|| text.into()),
        "IfcDateTime" => text.replacen('T', " ", 1),
        _ => text.into(),
    }
}

fn record_text(record: Entity) -> String {
    let units = [
        class::IfcNamedUnit,
        class::IfcDerivedUnit,
        class::IfcMonetaryUnit,
    ];
    if units.into_iter().any(|of| record.is(of)) {
        return Unit::read(record).symbol;
    }
    calendar::of_record(record).unwrap_or_else(|| label(record))
}

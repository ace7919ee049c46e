//! One value, read as its defined type says.

use crate::units::{MeasureKind, Unit};
use crate::{Entity, Model, PredefinedType, attr};
use oriel_schema::TYPE;
use oriel_step::{self as step, Kind};

/// The value of an attribute, a property or a quantity.
#[derive(Clone)]
pub struct Value<'m> {
    /// The defined type as the standard spells it, such as `IfcPositiveLengthMeasure`.
    pub defined_type: Option<&'static str>,
    /// What the value is.
    pub content: Content<'m>,
}

/// The forms that a value takes.
#[derive(Clone)]
pub enum Content<'m> {
    /// A boolean or a logical. `None` is the logical unknown.
    Logical(Option<bool>),
    /// A number that has a size, with or without a unit.
    Measure(Measure),
    /// A number that stands for something else: a time stamp, a day, a month or a cardinal point.
    Ordinal(f64),
    /// An IfcCompoundPlaneAngleMeasure, in degrees.
    CompoundAngle(f64),
    /// An IfcComplexNumber: its real and its imaginary part.
    Complex([f64; 2]),
    /// A string. The defined type tells dates and durations apart.
    Text(String),
    /// A value of an enumeration, in upper case.
    Enumeration(String),
    /// The enumeration value USERDEFINED, with the name that it stands for.
    UserDefined(String),
    /// Another record.
    Record(Entity<'m>),
    /// The id of a record that the file lacks.
    MissingRecord(u32),
    /// A nested list or binary data, as the file writes it.
    Unread(&'m [u8]),
}

/// A number, with what it measures and the unit that the file gives it in.
#[derive(Clone, Debug, PartialEq)]
pub struct Measure {
    /// The number as the file has it.
    pub number: f64,
    /// What it measures.
    pub kind: MeasureKind,
    /// The value's own unit, or else the project's, or else the standard's default.
    pub unit: Unit,
}

impl Measure {
    /// A number in the unit that the model has for its kind.
    pub fn in_model_unit(number: f64, kind: MeasureKind, model: &Model) -> Self {
        Self {
            number,
            kind,
            unit: model.unit_of(kind),
        }
    }

    /// The value in the coherent SI unit, if the unit's worth is known.
    pub fn si(&self) -> Option<f64> {
        let value = self.unit.to_si?.apply(self.number);
        value.is_finite().then_some(value)
    }
}

impl<'m> Value<'m> {
    /// A value that has no defined type.
    pub fn untyped(content: Content<'m>) -> Self {
        Self {
            defined_type: None,
            content,
        }
    }

    /// A length in the model's unit.
    pub fn length(number: f64, model: &Model) -> Self {
        Self::untyped(Content::Measure(Measure::in_model_unit(
            number,
            MeasureKind::LENGTH,
            model,
        )))
    }

    /// Whether it is a string without any text.
    pub fn is_empty(&self) -> bool {
        matches!(&self.content, Content::Text(text) if text.is_empty())
    }

    /// Reads a value of `owner`, unless it is unset or derived.
    ///
    /// `declared_type` is the attribute's, and a typed value overrules it. `unit` is the record of
    /// a unit that overrules the project's.
    pub fn read(
        owner: Entity<'m>,
        value: step::Value<'m>,
        declared_type: &str,
        unit: Option<Entity>,
    ) -> Option<Self> {
        let (type_name, value) = value.typed().unwrap_or((declared_type, value));
        let defined_type = TYPE.spelling(type_name);
        let type_name = defined_type.unwrap_or_default();
        let content = match value.kind() {
            Kind::Unset | Kind::Derived => return None,
            Kind::Reference => return Some(Self::of_record(owner, value.reference()?)),
            Kind::Number => number(owner, value.real()?, type_name, unit),
            Kind::String => Content::Text(value.string()?.into()),
            Kind::Enumeration => word(value.enumeration()?),
            _ => compound(value, type_name).unwrap_or(Content::Unread(value.source())),
        };
        Some(Self {
            defined_type,
            content,
        })
    }

    /// An IfcMeasureWithUnit reads as its measure.
    fn of_record(owner: Entity<'m>, id: u32) -> Self {
        let Some(record) = owner.sibling(id) else {
            return Self::untyped(Content::MissingRecord(id));
        };
        if let Some(component) = record.get(attr::ValueComponent)
            && component.untyped().kind() != Kind::Reference
            && let Some(measure) =
                Self::read(owner, component, "", record.target(attr::UnitComponent))
        {
            return measure;
        }
        Self::untyped(Content::Record(record))
    }
}

impl From<PredefinedType> for Value<'_> {
    fn from(predefined_type: PredefinedType) -> Self {
        Self::untyped(match predefined_type {
            PredefinedType::Standard(word) => Content::Enumeration(word),
            PredefinedType::UserDefined(name) => Content::UserDefined(name),
        })
    }
}

/// Source text, cut with an ellipsis if it is longer than `max_bytes`.
pub fn excerpt(source: &[u8], max_bytes: usize) -> String {
    match source.get(..max_bytes) {
        Some(start) if source.len() > max_bytes => format!("{}…", String::from_utf8_lossy(start)),
        _ => String::from_utf8_lossy(source).into(),
    }
}

fn number(
    owner: Entity,
    number: f64,
    defined_type: &str,
    unit: Option<Entity>,
) -> Content<'static> {
    let kind =
        MeasureKind::of_type(defined_type, owner.model().version()).unwrap_or(MeasureKind::NUMBER);
    match (unit, defined_type) {
        (Some(unit), _) => Content::Measure(Measure {
            number,
            kind,
            unit: Unit::read(unit),
        }),
        (
            None,
            "IfcTimeStamp"
            | "IfcDayInWeekNumber"
            | "IfcMonthInYearNumber"
            | "IfcCardinalPointReference",
        ) => Content::Ordinal(number),
        (None, _) => Content::Measure(Measure {
            number,
            kind,
            unit: owner.unit_of(kind),
        }),
    }
}

fn word(word: &str) -> Content<'static> {
    match word {
        "T" | "t" => Content::Logical(Some(true)),
        "F" | "f" => Content::Logical(Some(false)),
        "U" | "u" => Content::Logical(None),
        _ => Content::Enumeration(word.to_ascii_uppercase()),
    }
}

fn compound(value: step::Value, defined_type: &str) -> Option<Content<'static>> {
    match defined_type {
        "IfcCompoundPlaneAngleMeasure" => compound_degrees(value).map(Content::CompoundAngle),
        "IfcComplexNumber" => {
            let parts: Vec<f64> = value.list()?.reals().take(3).collect::<Option<_>>()?;
            Some(Content::Complex(parts.try_into().ok()?))
        }
        _ => None,
    }
}

/// Reads a list of degrees, minutes, seconds and millionths of a second.
///
/// All parts should have one sign. Some exporters sign only the first, even where that is zero.
pub(crate) fn compound_degrees(angle: step::Value) -> Option<f64> {
    const PER_DEGREE: [f64; 4] = [1.0, 60.0, 3600.0, 3600e6];
    let mut size = 0.0;
    let mut is_negative = false;
    for (part, per_degree) in angle.untyped().list()?.zip(PER_DEGREE) {
        is_negative |= size == 0.0 && part.source().starts_with(b"-");
        size += part.real()?.abs() / per_degree;
    }
    Some(if is_negative && size > 0.0 {
        -size
    } else {
        size
    })
}

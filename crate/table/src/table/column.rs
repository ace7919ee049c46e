//! A column of a table, with a value for each row.

use super::layout::NamedColumn;
use crate::quantities::FigureName;
use crate::scope::{Partship, repeats_parts};
use crate::source::{Fact, Source};
use crate::takeoff::{MaterialAmount, is_additive};
use crate::values::{Datum, Values, ValuesBuilder, in_unit};
use oriel_ifc::units::{MeasureKind, Unit};
use oriel_ifc::value::{Content, Measure, Value};
use oriel_inspect::{Condition, Formatter, UnitSystem};
use std::rc::Rc;

/// Numbers are in one group if they agree in this many bits, which is about six digits.
const GROUPING_BITS: u32 = 20;

/// A member, or one of its materials.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub member: u32,
    pub material: Option<&'a MaterialAmount>,
}

pub(crate) struct Column {
    pub name: Rc<str>,
    pub source: Source,
    pub values: Values,
    /// The unit that its numbers are shown in.
    pub unit: Option<Unit>,
    /// Whether each material's row has its own part of a member's number, and not all of it.
    pub is_divided: bool,
    /// For each member, whether its number only repeats those of its parts. It may be empty.
    pub repeats_parts: Vec<bool>,
}

/// Sorts numbers before truth values and texts, and all of them before what is lacking.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum SortValue {
    Number(f64),
    Flag(bool),
    Text(u32),
    None,
}

impl Column {
    /// `of_members` has a value for each member.
    pub fn new(
        named: &NamedColumn,
        of_members: Values,
        rows: &[Row],
        formatter: Option<Formatter>,
    ) -> Self {
        let kind = of_members
            .dimension
            .as_ref()
            .map(|dimension| dimension.kind);
        let is_mass = named.source == Source::Measured(FigureName::Mass);
        let is_divided = is_mass || kind == Some(MeasureKind::VOLUME);
        let is_by_material = rows.iter().any(|row| row.material.is_some());
        let values = if is_by_material && named.source == Source::Fact(Fact::Material) {
            let mut names = ValuesBuilder::default();
            for row in rows {
                names.add_text(row.material.and_then(|it| it.name.as_deref()));
            }
            names.finish()
        } else {
            let datum = |row: &Row| match (of_members.data[row.member as usize], row.material) {
                (_, Some(material)) if is_mass => material.mass.into(),
                (Datum::Number(all), Some(material)) if is_divided => {
                    Datum::Number(all * material.share)
                }
                (datum, _) => datum,
            };
            Values {
                data: rows.iter().map(datum).collect(),
                ..of_members
            }
        };
        Self {
            name: named.name.as_str().into(),
            unit: shown_unit(&named.source, &values, formatter),
            source: named.source.clone(),
            values,
            is_divided,
            repeats_parts: Vec::new(),
        }
    }

    pub fn is_summed(&self) -> bool {
        // Temperatures on a scale with an offset have no sum.
        let has_offset = |unit: &Unit| unit.to_si.is_some_and(|it| it.offset != 0.0);
        self.unit.as_ref().is_some_and(|unit| !has_offset(unit)) && self.source.adds_up()
    }

    pub fn datum(&self, row: u32) -> Datum {
        self.values.data[row as usize]
    }

    /// A number in the unit that it is shown in.
    pub fn shown(&self, number: f64) -> f64 {
        self.unit.as_ref().map_or(number, |it| in_unit(number, it))
    }

    pub fn sort_value(&self, row: u32) -> SortValue {
        match self.datum(row) {
            Datum::Number(number) => SortValue::Number(number),
            Datum::Flag(flag) => SortValue::Flag(flag),
            Datum::Text(label) => SortValue::Text(self.values.labels.place(label)),
            Datum::Empty | Datum::Lacking(_) => SortValue::None,
        }
    }

    /// Like the sort value, without the noise that keeps equal numbers of two models apart.
    pub fn group_value(&self, row: u32) -> SortValue {
        const DROPPED_BITS: u32 = f64::MANTISSA_DIGITS - GROUPING_BITS;
        match self.sort_value(row) {
            SortValue::Number(number) => {
                let rounded = number.to_bits().saturating_add(1 << (DROPPED_BITS - 1));
                SortValue::Number(f64::from_bits(rounded >> DROPPED_BITS << DROPPED_BITS))
            }
            other => other,
        }
    }

    pub fn passes(&self, row: u32, condition: &Condition, formatter: Formatter) -> bool {
        let content = match (self.datum(row), &self.values.dimension, &self.unit) {
            (Datum::Number(number), Some(dimension), Some(unit)) => Content::Measure(Measure {
                number: self.shown(number),
                kind: dimension.kind,
                unit: unit.clone(),
            }),
            (Datum::Flag(flag), ..) => Content::Logical(Some(flag)),
            (Datum::Text(label), ..) => Content::Text(self.values.labels.text(label).into()),
            _ => return condition.accepts_nothing(),
        };
        let as_shown = Formatter {
            units: UnitSystem::File,
            ..formatter
        };
        condition.accepts(as_shown, &Value::untyped(content))
    }

    /// Notes the wholes whose numbers must not be added to those of their parts. `kept` has each row
    /// that is left, with its member.
    pub fn find_repeats(&mut self, kept: &[(u32, u32)], partships: &[Partship], count: usize) {
        let is_settled = matches!(self.source, Source::Measured(figure) if is_additive(figure));
        if partships.is_empty() || !self.is_summed() || is_settled {
            return;
        }
        let mut own: Vec<Option<f64>> = vec![None; count];
        for &(row, member) in kept {
            if let Datum::Number(number) = self.datum(row) {
                let so_far = own[member as usize].filter(|_| self.is_divided);
                own[member as usize] = Some(number + so_far.unwrap_or(0.0));
            }
        }
        // For each member: the sum of its parts, and whether it is nothing but they.
        let mut parts: Vec<Option<(f64, bool)>> = vec![None; count];
        let repeats = |own: Option<f64>, parts: Option<(f64, bool)>| {
            parts.is_some_and(|(sum, is_division)| {
                own.is_none_or(|own| repeats_parts(own, sum, is_division))
            })
        };
        for partship in partships {
            let (part, whole) = (partship.part as usize, partship.whole as usize);
            let counted = own[part].filter(|_| !repeats(own[part], parts[part]));
            if counted.is_some() || parts[part].is_some() {
                let below = parts[part].map_or(0.0, |(sum, _)| sum);
                let (sum, is_division) = parts[whole].get_or_insert_default();
                *sum += counted.unwrap_or(0.0) + below;
                *is_division |= partship.is_division;
            }
        }
        self.repeats_parts = (0..count).map(|at| repeats(own[at], parts[at])).collect();
    }

    pub fn is_repeat(&self, member: u32) -> bool {
        self.repeats_parts.get(member as usize) == Some(&true)
    }
}

fn shown_unit(source: &Source, values: &Values, formatter: Option<Formatter>) -> Option<Unit> {
    let dimension = values.dimension.as_ref()?;
    let sizes = [MeasureKind::LENGTH, MeasureKind::AREA, MeasureKind::VOLUME];
    let is_size = sizes.contains(&dimension.kind) && dimension.unit.to_si.is_some();
    Some(match formatter {
        _ if matches!(source, Source::Difference(_)) => Unit::new("%", 0.01),
        Some(formatter) if is_size => formatter.unit(dimension.kind),
        _ => dimension.unit.clone(),
    })
}

//! The values of one column.

use crate::quantities::{Amount, FigureReason};
use oriel_ifc::units::{MeasureKind, Unit};
use oriel_ifc::value::Measure;
use oriel_inspect::{SortKey, number_text};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::rc::Rc;

/// The value of one cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Datum {
    Empty,
    /// A figure that could not be measured.
    Lacking(FigureReason),
    Flag(bool),
    /// In the SI unit of the column's kind, or else in the column's own unit.
    Number(f64),
    /// The index of one of the column's labels.
    Text(u32),
}

impl From<Amount> for Datum {
    fn from(amount: Amount) -> Self {
        amount.map_or_else(Self::Lacking, Self::Number)
    }
}

/// What the numbers of a column measure.
#[derive(Clone, Debug)]
pub(crate) struct Dimension {
    pub kind: MeasureKind,
    /// The unit in which the file gives the first of them.
    pub unit: Unit,
}

impl Dimension {
    /// Whether a measure can be added to those of this dimension.
    fn takes(&self, measure: &Measure) -> bool {
        match (self.unit.to_si, measure.unit.to_si) {
            (Some(_), Some(_)) => {
                self.kind == measure.kind || self.kind.si_unit() == measure.kind.si_unit()
            }
            (None, None) => self.unit.symbol == measure.unit.symbol,
            _ => false,
        }
    }
}

/// The different texts of a column.
#[derive(Default)]
pub(crate) struct Labels {
    /// Each text, with a rank that comes before its letters in sorting.
    texts: Vec<(Rc<str>, f64)>,
    places: OnceCell<Vec<u32>>,
}

impl Labels {
    pub fn text(&self, label: u32) -> &str {
        &self.texts[label as usize].0
    }

    /// A label's place in the order that people expect.
    pub fn place(&self, label: u32) -> u32 {
        let places = self.places.get_or_init(|| {
            let mut order: Vec<_> = (0..self.texts.len()).collect();
            order.sort_by_cached_key(|&at| SortKey::new(self.texts[at].1, &self.texts[at].0));
            let mut places = vec![0; order.len()];
            for (at, place) in order.into_iter().zip(0..) {
                places[at] = place;
            }
            places
        });
        places[label as usize]
    }
}

/// A value for each member of a scope, or for each row of a table.
#[derive(Clone)]
pub(crate) struct Values {
    pub data: Vec<Datum>,
    pub labels: Rc<Labels>,
    /// `None` if the column has no numbers.
    pub dimension: Option<Dimension>,
}

impl Values {
    /// Figures of one kind, which has a unit even if none of them could be measured.
    pub fn of_figures(data: Vec<Datum>, kind: MeasureKind) -> Self {
        Self {
            data,
            labels: Rc::default(),
            dimension: Some(Dimension {
                kind,
                unit: kind.si_unit(),
            }),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.data.iter().all(|datum| *datum == Datum::Empty)
    }
}

/// A column tells no more units apart than this. Numbers in further ones become text.
const MAX_DIMENSIONS: usize = 64;

/// Collects a column's values, one after another.
#[derive(Default)]
pub(crate) struct ValuesBuilder {
    data: Vec<Datum>,
    labels: Labels,
    indices: FxHashMap<Rc<str>, u32>,
    /// Each dimension so far, with the positions of its numbers.
    dimensions: Vec<(Dimension, Vec<u32>)>,
}

impl ValuesBuilder {
    pub fn add(&mut self, datum: Datum) {
        self.data.push(datum);
    }

    pub fn add_text(&mut self, text: Option<&str>) {
        self.add_ranked(text, 0.0);
    }

    /// Adds a text that sorts by `rank` first, as a storey does by its height.
    pub fn add_ranked(&mut self, text: Option<&str>, rank: f64) {
        let text = text.filter(|text| !text.is_empty());
        let datum = text.map_or(Datum::Empty, |text| self.label(text, rank));
        self.add(datum);
    }

    pub fn add_measure(&mut self, measure: &Measure) {
        let known = self.dimensions.iter().position(|it| it.0.takes(measure));
        let index = known.unwrap_or(self.dimensions.len());
        if index == MAX_DIMENSIONS {
            return self.add_text(Some(&measure_text(measure.number, &measure.unit)));
        }
        if known.is_none() {
            let (kind, unit) = (measure.kind, measure.unit.clone());
            self.dimensions.push((Dimension { kind, unit }, Vec::new()));
        }
        self.dimensions[index].1.push(self.data.len() as u32);
        self.add(Datum::Number(measure.si().unwrap_or(measure.number)));
    }

    /// The commonest dimension is the column's. Numbers of another, such as a second currency,
    /// cannot be added to those, and become text.
    pub fn finish(mut self) -> Values {
        let mut dimensions = std::mem::take(&mut self.dimensions);
        dimensions.sort_by_key(|(_, positions)| std::cmp::Reverse(positions.len()));
        let mut dimensions = dimensions.into_iter();
        let commonest = dimensions.next().map(|(dimension, _)| dimension);
        for (Dimension { unit, .. }, positions) in dimensions {
            for position in positions {
                if let Datum::Number(number) = self.data[position as usize] {
                    let text = measure_text(in_unit(number, &unit), &unit);
                    self.data[position as usize] = self.label(&text, 0.0);
                }
            }
        }
        Values {
            data: self.data,
            labels: Rc::new(self.labels),
            dimension: commonest,
        }
    }

    fn label(&mut self, text: &str, rank: f64) -> Datum {
        if let Some(&index) = self.indices.get(text) {
            return Datum::Text(index);
        }
        let index = self.labels.texts.len() as u32;
        let text = Rc::<str>::from(text);
        self.indices.insert(text.clone(), index);
        self.labels.texts.push((text, rank));
        Datum::Text(index)
    }
}

/// A number of a column in some unit, without the noise of converting it.
pub(crate) fn in_unit(number: f64, unit: &Unit) -> f64 {
    let converted = unit.to_si.map(|it| (number - it.offset) / it.factor);
    oriel_inspect::tidy(converted.unwrap_or(number))
}

fn measure_text(number: f64, unit: &Unit) -> String {
    format!("{} {}", number_text(number), unit.symbol)
        .trim_end()
        .into()
}

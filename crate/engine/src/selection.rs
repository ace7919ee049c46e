//! What several elements have in common.

use oriel_ifc::{Entity, Model};
use oriel_inspect::{ElementKey, Formatter, Property, UnitSystem, Value, label};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// The properties of more elements than this are not compared, since that would take seconds.
const MAX_COMPARED: usize = 20_000;
/// A step over so many elements takes a few milliseconds, with and without comparing them.
const COMPARED_PER_STEP: usize = 64;
const COUNTED_PER_STEP: usize = 8192;

/// What several elements have in common.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct SelectionSummary {
    /// How many there are of each class.
    #[cfg_attr(feature = "typescript", ts(type = "Record<string, number>"))]
    classes: FxHashMap<String, u32>,
    /// How many there are of each type, by its name.
    #[cfg_attr(feature = "typescript", ts(type = "Record<string, number>"))]
    types: FxHashMap<String, u32>,
    /// Whether their properties and quantities were compared, which they are unless there are too many.
    is_compared: bool,
    /// Each property and quantity that any of them has, in the order in which they were met.
    properties: Vec<SharedProperty>,
}

/// One property or quantity of several elements.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct SharedProperty {
    /// The name of its set.
    set: String,
    /// As the first element has it.
    first: Property,
    /// How many of the elements have it.
    count: u32,
    /// Whether any has another value than the first.
    varies: bool,
    /// For a quantity that adds up, the sum in SI units.
    #[serde(skip_serializing_if = "Option::is_none")]
    sum: Option<f64>,
    /// For a quantity, how many of the first value's unit make one SI unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    units_per_si: Option<f64>,
    /// The position of the last element that had it, which counts only once.
    #[serde(skip)]
    last_element: usize,
}

/// Makes a [`SelectionSummary`] in short steps.
pub(crate) struct Summariser {
    keys: Vec<ElementKey>,
    units: UnitSystem,
    visited: usize,
    summary: SelectionSummary,
    /// The index of each property in the summary, by the name of its set and its own.
    positions: FxHashMap<(String, String), usize>,
}

impl Summariser {
    pub fn new(keys: &[ElementKey], units: UnitSystem) -> Self {
        Self {
            keys: keys.to_vec(),
            units,
            visited: 0,
            summary: SelectionSummary {
                is_compared: keys.len() <= MAX_COMPARED,
                ..SelectionSummary::default()
            },
            positions: FxHashMap::default(),
        }
    }

    pub fn is_for(&self, keys: &[ElementKey], units: UnitSystem) -> bool {
        self.units == units && self.keys == keys
    }

    /// Returns whether it is complete.
    pub fn step(&mut self, model: &Model) -> bool {
        let count = if self.summary.is_compared {
            COMPARED_PER_STEP
        } else {
            COUNTED_PER_STEP
        };
        let end = self.keys.len().min(self.visited + count);
        while self.visited < end {
            if let Some(element) = self.keys[self.visited].find(model) {
                self.add(model, element);
            }
            self.visited += 1;
        }
        end == self.keys.len()
    }

    pub fn finish(mut self, model: &Model) -> SelectionSummary {
        while !self.step(model) {}
        self.summary
    }

    fn add(&mut self, model: &Model, element: Entity) {
        let summary = &mut self.summary;
        *summary
            .classes
            .entry(element.class_name().into())
            .or_default() += 1;
        if let Some(element_type) = element.element_type() {
            *summary.types.entry(label(element_type)).or_default() += 1;
        }
        if !summary.is_compared {
            return;
        }
        let units = self.units;
        let properties = &mut summary.properties;
        for set in (Formatter { model, units }).property_sets(element) {
            for property in set.properties.iter().filter(|it| !it.overridden) {
                let key = (set.name.clone(), property.name.clone());
                let position = *self.positions.entry(key).or_insert(properties.len());
                if position == properties.len() {
                    properties.push(SharedProperty::new(&set.name, property));
                }
                properties[position].add(self.visited, property, set.holds_quantities);
            }
        }
    }
}

impl SharedProperty {
    fn new(set: &str, first: &Property) -> Self {
        Self {
            set: set.into(),
            first: first.clone(),
            count: 0,
            varies: false,
            sum: None,
            units_per_si: None,
            last_element: usize::MAX,
        }
    }

    fn add(&mut self, element: usize, property: &Property, is_quantity: bool) {
        if std::mem::replace(&mut self.last_element, element) == element {
            return;
        }
        self.count += 1;
        self.varies |= property.text != self.first.text;
        let (Some(value), Some(first)) = (property.values.first(), self.first.values.first())
        else {
            return;
        };
        if is_quantity
            && adds_up(&property.name, value)
            && let Some(number) = value.measured_number()
        {
            let si = value.si.unwrap_or(number);
            *self.sum.get_or_insert(0.0) += si;
            if si != 0.0 && value.unit == first.unit {
                self.units_per_si.get_or_insert(number / si);
            }
        }
    }
}

/// Lengths and perimeters add up, but widths, heights and depths do not.
fn adds_up(name: &str, value: &Value) -> bool {
    value.kind != Some("Length") || name.ends_with("Length") || name.ends_with("Perimeter")
}

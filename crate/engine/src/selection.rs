//! What several elements have in common.

use oriel_ifc::Entity;
use oriel_inspect::{Formatter, Property, Value, label};
use rustc_hash::FxHashMap;
use serde::Serialize;

/// The properties of more elements than this are not compared, since a click would wait for it.
const MAX_COMPARED: usize = 20_000;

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

impl SelectionSummary {
    pub(crate) fn new(formatter: Formatter, elements: &[Entity]) -> Self {
        let mut summary = Self {
            is_compared: elements.len() <= MAX_COMPARED,
            ..Self::default()
        };
        let mut positions = FxHashMap::default();
        for (index, &element) in elements.iter().enumerate() {
            *summary
                .classes
                .entry(element.class_name().into())
                .or_default() += 1;
            if let Some(element_type) = element.element_type() {
                *summary.types.entry(label(element_type)).or_default() += 1;
            }
            if !summary.is_compared {
                continue;
            }
            for set in formatter.property_sets(element) {
                for property in set.properties.iter().filter(|it| !it.overridden) {
                    let key = (set.name.clone(), property.name.clone());
                    let position = *positions.entry(key).or_insert(summary.properties.len());
                    if position == summary.properties.len() {
                        summary
                            .properties
                            .push(SharedProperty::new(&set.name, property));
                    }
                    summary.properties[position].add(index, property, set.holds_quantities);
                }
            }
        }
        summary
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

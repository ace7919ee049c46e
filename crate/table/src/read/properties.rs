//! Reads attributes, properties and quantities by name.

use crate::source::Source;
use crate::values::{Datum, ValuesBuilder};
use oriel_ifc::property::{Property, Values};
use oriel_ifc::value::{Content, Measure};
use oriel_ifc::{Attr, Entity, Owner, PropertySet, attr};
use oriel_inspect::{Formatter, UnitSystem, same_words};
use rustc_hash::FxHashMap;

/// A property's value as a cell has it.
#[derive(Clone)]
enum Reading {
    Flag(bool),
    Measure(Measure),
    Text(String),
}

/// The columns that one property set has a value for: each one's position, and the value.
type Readings = Vec<(usize, Reading)>;

/// Reads the named columns of the elements of one model.
pub(super) struct PropertyReader<'a> {
    /// Each column's position among all the sources, and its name in lower case.
    columns: Vec<(usize, &'a str)>,
    /// The sets of types, which many elements share, by their ids.
    shared_sets: FxHashMap<u32, Readings>,
}

impl<'a> PropertyReader<'a> {
    pub fn new(sources: &'a [Source]) -> Self {
        let mut columns = Vec::new();
        for (position, source) in sources.iter().enumerate() {
            if let Source::Named(name) = source {
                columns.push((position, name.as_str()));
            }
        }
        Self {
            columns,
            shared_sets: FxHashMap::default(),
        }
    }

    /// Adds a value to each named column. An attribute comes before a property, and the element's
    /// own property before that of its type.
    pub fn read(&mut self, element: Entity, builders: &mut [ValuesBuilder]) {
        let mut found = Readings::new();
        let mut open = Vec::new();
        for &(position, name) in &self.columns {
            let is_named = |attribute: Attr| attribute.name().eq_ignore_ascii_case(name);
            if is_named(attr::PredefinedType) || element.attributes().iter().any(|&it| is_named(it))
            {
                let attributes = element.attribute_values(&is_named);
                let readings = attributes.iter().filter_map(|it| reading(element, it));
                found.extend(readings.map(|reading| (position, reading)));
            } else {
                open.push((position, name));
            }
        }
        if !open.is_empty() {
            for set in element.property_sets() {
                let readings = if set.owner == Owner::Type {
                    let known = self.shared_sets.entry(set.record.id());
                    known
                        .or_insert_with(|| read_set(&set, &self.columns))
                        .clone()
                } else {
                    read_set(&set, &open)
                };
                for (position, reading) in readings {
                    if let Some(at) = open.iter().position(|column| column.0 == position) {
                        open.swap_remove(at);
                        found.push((position, reading));
                    }
                }
                if open.is_empty() {
                    break;
                }
            }
        }
        for &(position, _) in &self.columns {
            let values = &mut builders[position];
            match found.iter().find(|it| it.0 == position).map(|it| &it.1) {
                Some(&Reading::Flag(flag)) => values.add(Datum::Flag(flag)),
                Some(Reading::Measure(measure)) => values.add_measure(measure),
                Some(Reading::Text(text)) => values.add_text(Some(text)),
                None => values.add(Datum::Empty),
            }
        }
    }
}

fn read_set(set: &PropertySet, columns: &[(usize, &str)]) -> Readings {
    // Names may hold dots themselves, so a column's is split only where the set's ends.
    let prefix = set.name().trim_start().to_lowercase() + ".";
    let mut wanted = Vec::new();
    for &(position, name) in columns {
        match name.strip_prefix(&prefix) {
            Some(rest) => wanted.push((position, rest)),
            None if !name.contains('.') => wanted.push((position, name)),
            None => {}
        }
    }
    let mut readings = Readings::new();
    if !wanted.is_empty() {
        let is_wanted = |name: &str| {
            wanted
                .iter()
                .any(|column| same_words(column.1, name.trim_end()))
        };
        for property in set.properties_where(&is_wanted) {
            collect(set.record, &property, &wanted, &mut readings);
        }
    }
    readings
}

/// Adds a property to the columns that want it, and likewise those that are nested in it.
fn collect(set: Entity, property: &Property, wanted: &[(usize, &str)], readings: &mut Readings) {
    for &(position, name) in wanted {
        if same_words(name, property.name.trim_end()) {
            // A set's own property comes before a nested one, such as the Width of a layer.
            let own = reading(set, property).map(|reading| (position, reading));
            readings.splice(0..0, own);
        }
    }
    if let Values::Complex(members) = &property.values {
        let mut nested = Readings::new();
        for member in members {
            collect(set, member, wanted, &mut nested);
        }
        readings.append(&mut nested);
    }
}

/// A single number or truth value keeps its type. All else is written as the details write it.
fn reading(owner: Entity, property: &Property) -> Option<Reading> {
    let is_one_value = matches!(
        property.values,
        Values::Single(_) | Values::Enumerated { .. } | Values::List(_)
    );
    if is_one_value && let [value] = property.stated_values()[..] {
        match &value.content {
            &Content::Logical(Some(flag)) => return Some(Reading::Flag(flag)),
            Content::Measure(measure) if measure.number.is_finite() => {
                return Some(Reading::Measure(measure.clone()));
            }
            _ => {}
        }
    }
    let formatter = Formatter {
        model: owner.model(),
        units: UnitSystem::File,
    };
    let text = formatter.property(property).text;
    (!text.is_empty()).then_some(Reading::Text(text))
}

//! Elements sorted into named groups, for a legend and for the trees.

use crate::link::label;
use crate::lookup::properties_named;
use crate::number::as_shown;
use crate::order::SortKey;
use crate::storeys::elevation_m;
use crate::units::{Formatter, UnitSystem};
use crate::value::Value;
use crate::walk::Walk;
use oriel_ifc::{Entity, Model, attr, class};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// More different numbers than this are put into ranges.
const MAX_NUMBERS: usize = 16;
const RANGE_COUNT: usize = 8;

/// What a legend sorts elements by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Grouping {
    /// The element's class.
    Class,
    /// The storey that holds it.
    Storey,
    /// Its materials together.
    Material,
    /// Its type.
    Type,
    /// The value of one property, quantity or attribute.
    Property,
}

/// A heading that Oriel words itself, for the elements that lack what the others are sorted by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum RestCode {
    NoStorey,
    NoType,
    NoMaterial,
    NoLayer,
    NoValue,
    NotInSpatialStructure,
}

impl RestCode {
    pub(crate) fn english(self) -> &'static str {
        match self {
            Self::NoStorey => "No storey",
            Self::NoType => "No type",
            Self::NoMaterial => "No material",
            Self::NoLayer => "No layer",
            Self::NoValue => "No value",
            Self::NotInSpatialStructure => "Not in the spatial structure",
        }
    }
}

/// The elements that share a class, a storey, a material, a type or a value.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Group {
    /// What they share, as text.
    pub label: String,
    /// The ids of the elements.
    pub ids: Vec<u32>,
    /// These elements have no such storey, material or value. This group comes last.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "typescript", ts(type = "true"))]
    pub is_rest: bool,
    /// What the English label of the rest stands for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code: Option<RestCode>,
    /// The one value that they share, or the lowest of a range.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
    /// The highest value of a range.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper: Option<Value>,
    /// The id of the first type, layer, material or storey that has the label.
    #[serde(skip)]
    pub record: Option<u32>,
    /// Groups are in this order, and then in that of their labels.
    #[serde(skip)]
    rank: f64,
}

/// What the elements of one group have in common.
#[derive(PartialEq, Eq, Hash)]
enum GroupKey {
    /// A name or a text. Records of one name share a group, since a reader cannot tell them apart.
    Text(String),
    /// The bits of a number as far as it is shown, and its unit.
    Number(u64, Option<String>),
}

/// Groups that come into being as elements are added.
#[derive(Default)]
pub(crate) struct GroupBuilder {
    indices: FxHashMap<GroupKey, usize>,
    groups: Vec<Group>,
    rest: Vec<u32>,
}

impl GroupBuilder {
    pub fn add_by_name(&mut self, name: String, element: Entity) -> &mut Group {
        self.add(GroupKey::Text(name.clone()), name, element)
    }

    /// Adds the element to a group for each record, or to the rest if there is none.
    pub fn add_under(&mut self, records: &[Entity], element: Entity) {
        if records.is_empty() {
            self.rest.push(element.id());
        }
        for &record in records {
            let group = self.add_by_name(label(record), element);
            if group.record.is_none() {
                group.record = Some(record.id());
                if record.is(class::IfcBuildingStorey) {
                    group.rank = elevation_m(record);
                }
            }
        }
    }

    /// The groups in order, and then the rest.
    pub fn finish(mut self, rest_code: RestCode) -> Vec<Group> {
        self.groups
            .sort_by_cached_key(|group| SortKey::new(group.rank, &group.label));
        if !self.rest.is_empty() {
            self.groups.push(Group {
                label: rest_code.english().into(),
                ids: self.rest,
                is_rest: true,
                code: Some(rest_code),
                ..Group::default()
            });
        }
        self.groups
    }

    fn add(&mut self, key: GroupKey, label: String, element: Entity) -> &mut Group {
        let index = *self.indices.entry(key).or_insert(self.groups.len());
        if index == self.groups.len() {
            self.groups.push(Group {
                label,
                ..Group::default()
            });
        }
        let group = &mut self.groups[index];
        if group.ids.last() != Some(&element.id()) {
            group.ids.push(element.id());
        }
        group
    }

    fn add_by_materials(&mut self, element: Entity) {
        let mut lists = with_wholes(element).map(|it| it.materials());
        let Some(materials) = lists.find(|list| !list.is_empty()) else {
            return self.rest.push(element.id());
        };
        let names: Vec<_> = materials.into_iter().map(label).collect();
        self.add_by_name(names.join(" + "), element);
    }

    /// Numbers come first, in the order of their size.
    fn add_by_property(&mut self, formatter: Formatter, path: &str, element: Entity) {
        let named = with_wholes(element).flat_map(|it| properties_named(it, path));
        let mut written = named.map(|property| formatter.property(&property));
        let Some(mut property) = written.find(|property| !property.text.is_empty()) else {
            return self.rest.push(element.id());
        };
        let value = if property.values.len() == 1 {
            property.values.pop()
        } else {
            None
        };
        let group;
        if let Some(value) = &value
            && let Some(number) = value.measured_number()
        {
            // Adding zero takes the sign from a negative zero.
            let key = GroupKey::Number((as_shown(number) + 0.0).to_bits(), value.unit.clone());
            group = self.add(key, property.text, element);
            group.rank = value.si.unwrap_or(number);
        } else {
            group = self.add_by_name(property.text, element);
            group.rank = f64::INFINITY;
        }
        group.value = value;
    }
}

/// Puts each element that has a shape into one group, at once or in steps. A part without a type, a
/// material or the property takes that of its whole. Its methods take the model that it was made for.
pub struct Grouper {
    units: UnitSystem,
    by: Grouping,
    property: String,
    elements: Walk,
    groups: GroupBuilder,
}

impl Grouper {
    /// `property` is `Name` or `Set.Name`.
    pub fn new(formatter: Formatter, by: Grouping, property: &str) -> Self {
        Self {
            units: formatter.units,
            by,
            property: property.into(),
            elements: Walk::new(formatter.model.element_indices()),
            groups: GroupBuilder::default(),
        }
    }

    /// Whether it makes these groups.
    pub fn is_for(&self, units: UnitSystem, by: Grouping, property: &str) -> bool {
        self.units == units && self.by == by && self.property == property
    }

    /// Sorts a few more elements, and returns whether all are in a group.
    pub fn step(&mut self, model: &Model) -> bool {
        let units = self.units;
        let formatter = Formatter { model, units };
        let groups = &mut self.groups;
        self.elements.step(model, &mut |element| {
            if !takes_a_colour(&element) {
                return;
            }
            match self.by {
                Grouping::Class => {
                    groups.add_by_name(element.class_name().into(), element);
                }
                Grouping::Storey => groups.add_under(element.storey().as_slice(), element),
                Grouping::Type => {
                    let of_type = with_wholes(element).find_map(|it| it.element_type());
                    groups.add_under(of_type.as_slice(), element);
                }
                Grouping::Material => groups.add_by_materials(element),
                Grouping::Property => groups.add_by_property(formatter, &self.property, element),
            }
        })
    }

    /// Sorts the elements that are left, and gives the groups.
    pub fn finish(mut self, model: &Model) -> Vec<Group> {
        while !self.step(model) {}
        let groups = self.groups;
        match self.by {
            Grouping::Class => groups.finish(RestCode::NoValue),
            Grouping::Storey => groups.finish(RestCode::NoStorey),
            Grouping::Type => groups.finish(RestCode::NoType),
            Grouping::Material => groups.finish(RestCode::NoMaterial),
            Grouping::Property => in_ranges(groups.finish(RestCode::NoValue)),
        }
    }
}

fn takes_a_colour(element: &Entity) -> bool {
    let has_shape =
        element.get(attr::Representation).is_some() || element.is(class::IfcTypeProduct);
    has_shape && !element.is_opening()
}

/// The element and then the wholes that it is part of, which are found only if they are needed.
pub fn with_wholes<'m>(element: Entity<'m>) -> impl Iterator<Item = Entity<'m>> {
    let ancestors = std::iter::once_with(move || element.ancestors()).flatten();
    std::iter::once(element).chain(ancestors.take_while(|it| !it.is_spatial()))
}

/// Ranges hold about as many different values each, so that one outlier does not leave all the
/// others in one range.
fn in_ranges(mut groups: Vec<Group>) -> Vec<Group> {
    let is_number = |group: &&Group| group.rank.is_finite() && !group.is_rest;
    let number_count = groups.iter().take_while(is_number).count();
    if number_count <= MAX_NUMBERS {
        return groups;
    }
    let others = groups.split_off(number_count);
    let ranges = groups.chunks(number_count.div_ceil(RANGE_COUNT));
    ranges.filter_map(merge).chain(others).collect()
}

fn merge(range: &[Group]) -> Option<Group> {
    let [first, .., last] = range else {
        return range.first().cloned();
    };
    Some(Group {
        label: format!("{} to {}", first.label, last.label),
        ids: range.iter().flat_map(|group| &group.ids).copied().collect(),
        value: first.value.clone(),
        upper: last.value.clone(),
        ..Group::default()
    })
}

//! Elements sorted into named groups, for a legend and for the trees.

use super::{Property, Reader};
use crate::prelude::*;
use crate::{Entity, Model, class};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// More different numbers than this are put into ranges.
const MAX_NUMBERS: usize = 16;
const RANGES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Grouping {
    Spatial,
    Class,
    Type,
    Material,
    Layer,
    System,
    Storey,
    Property,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Group {
    pub label: String,
    pub ids: Vec<u32>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_rest: bool,
    /// The first type, material, layer or storey that has the label.
    #[serde(skip)]
    pub record: Option<u32>,
    /// Groups are in this order, and then in that of their labels.
    #[serde(skip)]
    rank: f64,
}

/// Groups that come into being as they are named.
#[derive(Default)]
pub struct Groups {
    places: FxHashMap<String, usize>,
    groups: Vec<Group>,
    rest: Vec<u32>,
}

impl Groups {
    pub fn add(&mut self, label: String, element: Entity) -> &mut Group {
        let count = self.groups.len();
        let place = *self.places.entry(label.clone()).or_insert(count);
        if place == count {
            self.groups.push(Group {
                label,
                ..Group::default()
            });
        }
        let group = &mut self.groups[place];
        if group.ids.last() != Some(&element.id()) {
            group.ids.push(element.id());
        }
        group
    }

    /// Into a group for each record, or among the rest if there is none.
    pub fn add_under(&mut self, records: Vec<Entity>, element: Entity) {
        self.rest.extend(records.is_empty().then_some(element.id()));
        for record in records {
            let group = self.add(record.label(), element);
            if group.record.is_none() {
                group.record = Some(record.id());
                group.rank = if record.is(class::IfcBuildingStorey) {
                    record.elevation_m()
                } else {
                    0.0
                };
            }
        }
    }

    pub fn finish(self, rest_label: &str) -> Vec<Group> {
        let keys: Vec<_> = self
            .groups
            .iter()
            .map(|group| (group.rank, &*group.label))
            .collect();
        let order = natural_order(&keys);
        let mut groups = rearranged(self.groups, order);
        if !self.rest.is_empty() {
            groups.push(Group {
                label: rest_label.into(),
                ids: self.rest,
                is_rest: true,
                ..Group::default()
            });
        }
        groups
    }
}

/// The places of the keys by rank and then by text, where case does not count and `Level 2` precedes `Level 10`.
pub fn natural_order(keys: &[(f64, &str)]) -> Vec<u32> {
    let padded = |text: &str| {
        let (mut padded, mut digits) = (String::new(), String::new());
        for character in text.to_lowercase().chars().chain(['\0']) {
            if character.is_ascii_digit() {
                digits.push(character);
                continue;
            } else if !digits.is_empty() {
                padded += &format!("{:0>12}", std::mem::take(&mut digits));
            }
            padded.push(character);
        }
        padded + text
    };
    let texts: Vec<_> = keys.iter().map(|key| padded(key.1)).collect();
    let mut order: Vec<u32> = (0..keys.len() as u32).collect();
    order.sort_unstable_by(|&a, &b| {
        let (a, b) = (a as usize, b as usize);
        keys[a]
            .0
            .total_cmp(&keys[b].0)
            .then_with(|| texts[a].cmp(&texts[b]))
            .then(a.cmp(&b))
    });
    order
}

pub fn in_natural_order<T>(items: Vec<T>, text: fn(&T) -> &str) -> Vec<T> {
    let order = natural_order(
        &items
            .iter()
            .map(|item| (0.0, text(item)))
            .collect::<Vec<_>>(),
    );
    rearranged(items, order)
}

pub fn rearranged<T>(items: Vec<T>, order: Vec<u32>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    order
        .into_iter()
        .filter_map(|place| items[place as usize].take())
        .collect()
}

pub trait GroupsOfModel: Sized {
    fn drawn(&self) -> impl Iterator<Item = Entity<'_>>;
}

impl GroupsOfModel for Model {
    /// The elements that have a shape of their own, and so take a colour.
    fn drawn(&self) -> impl Iterator<Item = Entity<'_>> {
        let has_shape = |element: &Entity| {
            element.get(oriel_ifc::attr::Representation).is_some()
                || element.is(class::IfcTypeProduct)
        };
        self.elements()
            .filter(has_shape)
            .filter(|element| !element.is_opening())
    }
}

impl Reader<'_> {
    /// Each element is in one group. A part without the type, material or property takes that of its whole.
    pub fn groups(self, by: Grouping, property: &str) -> Option<Vec<Group>> {
        let mut groups = Groups::default();
        for element in self.model.drawn() {
            let wholes = || {
                [element].into_iter().chain(
                    std::iter::once_with(move || element.ancestors())
                        .flatten()
                        .take_while(|it| !it.is_spatial()),
                )
            };
            match by {
                Grouping::Class => _ = groups.add(element.class_name().into(), element),
                Grouping::Storey => {
                    groups.add_under(element.storey().into_iter().collect(), element)
                }
                Grouping::Type => groups.add_under(
                    wholes()
                        .find_map(|it| it.element_type())
                        .into_iter()
                        .collect(),
                    element,
                ),
                Grouping::Material => match wholes()
                    .map(|it| it.materials())
                    .find(|found| !found.is_empty())
                {
                    Some(found) => {
                        _ = groups.add(
                            found
                                .iter()
                                .map(Entity::label)
                                .collect::<Vec<_>>()
                                .join(" + "),
                            element,
                        )
                    }
                    None => groups.rest.push(element.id()),
                },
                Grouping::Property => {
                    let mut found = wholes().flat_map(|it| self.properties_named(it, property));
                    groups.add_by_value(found.find(|found| !found.text.is_empty()), element);
                }
                Grouping::Spatial | Grouping::Layer | Grouping::System => return None,
            }
        }
        let groups = groups.finish(match by {
            Grouping::Storey => "No storey",
            Grouping::Type => "No type",
            Grouping::Material => "No material",
            _ => "No value",
        });
        Some(if by == Grouping::Property {
            in_ranges(groups)
        } else {
            groups
        })
    }
}

impl Groups {
    fn add_by_value(&mut self, property: Option<Property>, element: Entity) {
        let Some(property) = property else {
            return self.rest.push(element.id());
        };
        let number = match &property.values[..] {
            [value] if value.is_plain_number() => value.value.number(),
            _ => None,
        };
        self.add(property.text, element).rank = number.unwrap_or(f64::INFINITY);
    }
}

/// Ranges hold about as many different values each, so that one outlier does not leave all the rest in one.
fn in_ranges(mut groups: Vec<Group>) -> Vec<Group> {
    let count = groups
        .iter()
        .take_while(|group| group.rank.is_finite() && !group.is_rest)
        .count();
    if count <= MAX_NUMBERS {
        return groups;
    }
    let others = groups.split_off(count);
    let merge = |range: &[Group]| {
        let (first, last) = (range.first()?, range.last()?);
        let label = if range.len() == 1 {
            last.label.clone()
        } else {
            format!("{} to {}", first.label, last.label)
        };
        Some(Group {
            label,
            ids: range.iter().flat_map(|group| &group.ids).copied().collect(),
            ..Group::default()
        })
    };
    groups
        .chunks(count.div_ceil(RANGES))
        .filter_map(merge)
        .chain(others)
        .collect()
}

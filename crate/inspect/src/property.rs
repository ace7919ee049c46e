//! Properties and property sets, as text and as data.

use crate::units::Formatter;
use crate::value::Value;
use oriel_ifc::property::{self as typed, Range, ValueList, Values};
use oriel_ifc::{Attr, Entity, Owner};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// Which fields of a property hold its values.
#[derive(Default, Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum PropertyKind {
    /// `values` has one value, or none.
    #[default]
    Single,
    /// `values` are chosen among `choices`.
    Enumerated,
    /// `lower`, `upper` and `setPoint` give a range.
    Bounded,
    /// `values` are the members of a list.
    List,
    /// `rows` give a function.
    Table,
    /// `values` has a link to a record.
    Reference,
    /// `properties` are nested in it.
    Complex,
}

/// A property, a quantity or an attribute.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Property {
    /// The name that the file gives, or else an English one that `code` stands for.
    pub name: String,
    /// A stable code for a row of the header or of the georeferencing, which Oriel names itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code: Option<&'static str>,
    /// Which fields hold its values.
    pub kind: PropertyKind,
    /// The whole of it in one line. It is empty if there is no value.
    pub text: String,
    /// The author's explanation or formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// One value for `single` and `reference`, and the members for `enumerated` and `list`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>"))]
    pub values: Vec<Value>,
    /// For `enumerated`, all that could have been chosen.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>"))]
    pub choices: Vec<Value>,
    /// For `bounded`, the least value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower: Option<Box<Value>>,
    /// For `bounded`, the greatest value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper: Option<Box<Value>>,
    /// For `bounded`, the value that is aimed at.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set_point: Option<Box<Value>>,
    /// For `table`, the defining and the defined value of each row.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>"))]
    pub rows: Vec<[Value; 2]>,
    /// For `complex`, the nested properties.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>"))]
    pub properties: Vec<Property>,
    /// It is a property of the type, which the element replaces with one of its own.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "typescript", ts(type = "true"))]
    pub overridden: bool,
}

/// A set of properties or quantities.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct PropertySet {
    /// The id of the set's record.
    pub id: u32,
    /// The set's name or, if it has none, its class.
    pub name: String,
    /// From where the element has it.
    pub source: Owner,
    /// Its properties, in the file's order.
    pub properties: Vec<Property>,
    /// Whether it is an IfcElementQuantity.
    #[serde(skip)]
    pub holds_quantities: bool,
}

impl Property {
    /// A row that Oriel names itself.
    pub(crate) fn coded(code: &'static str, name: &str, value: Value) -> Self {
        Self {
            name: name.into(),
            code: Some(code),
            ..Self::of_values(PropertyKind::Single, vec![value])
        }
    }

    fn of_values(kind: PropertyKind, values: Vec<Value>) -> Self {
        let texts: Vec<_> = values.iter().map(|value| &*value.text).collect();
        Self {
            kind,
            text: texts.join(", "),
            values,
            ..Self::default()
        }
    }
}

impl Formatter<'_> {
    /// The sets of an element and then those of its type.
    pub fn property_sets(self, element: Entity) -> Vec<PropertySet> {
        let mut sets: Vec<_> = element
            .property_sets()
            .iter()
            .map(|set| self.property_set(set))
            .collect();
        let mut own_names = FxHashSet::default();
        for set in &mut sets {
            for property in &mut set.properties {
                let name = format!("{}.{}", set.name, property.name);
                if set.source == Owner::Element {
                    own_names.insert(name);
                } else {
                    property.overridden = own_names.contains(&name);
                }
            }
        }
        sets
    }

    pub(crate) fn property_set(self, set: &oriel_ifc::PropertySet) -> PropertySet {
        PropertySet {
            id: set.record.id(),
            name: set.name(),
            source: set.owner,
            properties: self.properties(&set.properties()),
            holds_quantities: set.holds_quantities(),
        }
    }

    /// The attributes that are wanted and have a value.
    pub(crate) fn attributes(
        self,
        entity: Entity,
        is_wanted: &dyn Fn(Attr) -> bool,
    ) -> Vec<Property> {
        self.properties(&entity.attribute_values(is_wanted))
    }

    fn properties(self, properties: &[typed::Property]) -> Vec<Property> {
        properties.iter().map(|it| self.property(it)).collect()
    }

    /// Writes one property, quantity or attribute.
    pub fn property(self, property: &typed::Property) -> Property {
        let written = match &property.values {
            Values::Single(value) => self.single(value.as_ref()),
            Values::Reference(list) => {
                Property::of_values(PropertyKind::Reference, self.list(list))
            }
            Values::List(list) => Property::of_values(PropertyKind::List, self.list(list)),
            Values::Enumerated { chosen, choices } => Property {
                choices: self.list(choices),
                ..Property::of_values(PropertyKind::Enumerated, self.list(chosen))
            },
            Values::Bounded(range) => self.bounded(range),
            Values::Table { defining, defined } => self.table(defining, defined),
            Values::Complex(members) => self.complex(members),
        };
        Property {
            name: property.name.clone(),
            description: property.description.clone(),
            ..written
        }
    }

    fn single(self, value: Option<&oriel_ifc::value::Value>) -> Property {
        let value = value.map(|value| self.value(value));
        let kind = match value {
            Some(Value { link: Some(_), .. }) => PropertyKind::Reference,
            _ => PropertyKind::Single,
        };
        Property::of_values(kind, Vec::from_iter(value))
    }

    fn list(self, list: &ValueList) -> Vec<Value> {
        let mut values: Vec<_> = list.members.iter().map(|it| self.value(it)).collect();
        if list.unread_count > 0 {
            values.push(Value::of_text(format!("… and {} more", list.unread_count)));
        }
        values
    }

    fn bounded(self, range: &Range) -> Property {
        let [lower, upper, set_point] = [&range.lower, &range.upper, &range.set_point]
            .map(|bound| bound.as_ref().map(|value| Box::new(self.value(value))));
        let mut texts = Vec::new();
        match (&lower, &upper) {
            (Some(lower), Some(upper)) => texts.push(format!("{} to {}", lower.text, upper.text)),
            (Some(lower), None) => texts.push(format!("at least {}", lower.text)),
            (None, Some(upper)) => texts.push(format!("at most {}", upper.text)),
            (None, None) => {}
        }
        if let Some(set_point) = &set_point {
            texts.push(format!("set point {}", set_point.text));
        }
        Property {
            kind: PropertyKind::Bounded,
            text: texts.join(", "),
            lower,
            upper,
            set_point,
            ..Property::default()
        }
    }

    fn table(self, defining: &ValueList, defined: &ValueList) -> Property {
        let mut rows = Vec::new();
        let mut texts = Vec::new();
        for (defining, defined) in self.list(defining).into_iter().zip(self.list(defined)) {
            texts.push(format!("{} → {}", defining.text, defined.text));
            rows.push([defining, defined]);
        }
        Property {
            kind: PropertyKind::Table,
            text: texts.join("; "),
            rows,
            ..Property::default()
        }
    }

    fn complex(self, members: &[typed::Property]) -> Property {
        let properties = self.properties(members);
        let texts: Vec<_> = properties
            .iter()
            .map(|member| format!("{}: {}", member.name, member.text))
            .collect();
        Property {
            kind: PropertyKind::Complex,
            text: texts.join("; "),
            properties,
            ..Property::default()
        }
    }
}

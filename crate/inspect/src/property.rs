//! Properties of every kind, quantities and attributes, all in one shape.

use super::value::{Reader, Value};
use crate::{Attr, Entity, attr, class};
use oriel_step as step;
use serde::Serialize;

#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Property {
    pub name: String,
    pub kind: &'static str,
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower: Option<Box<Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper: Option<Box<Value>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set_point: Option<Box<Value>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rows: Vec<[Value; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub properties: Vec<Property>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub overridden: bool,
}

/// For the members of a list, and for the properties within one complex property at any depth.
const MAX_MEMBERS: usize = 1000;
const MAX_NESTING: usize = 8;

const QUANTITIES: [(Attr, &str); 7] = [
    (attr::LengthValue, "IfcLengthMeasure"),
    (attr::AreaValue, "IfcAreaMeasure"),
    (attr::VolumeValue, "IfcVolumeMeasure"),
    (attr::WeightValue, "IfcMassMeasure"),
    (attr::TimeValue, "IfcTimeMeasure"),
    (attr::CountValue, "IfcCountMeasure"),
    (attr::NumberValue, "IfcNumericMeasure"),
];

fn joined<'a>(texts: impl Iterator<Item = &'a str>, separator: &str) -> String {
    texts.collect::<Vec<_>>().join(separator)
}

impl Property {
    pub fn single(name: &str, value: Value) -> Self {
        Self {
            name: name.into(),
            ..Self::of_values("single", vec![value])
        }
    }

    fn of_values(kind: &'static str, values: Vec<Value>) -> Self {
        let is_reference = kind == "single" && values.iter().any(|value| value.link.is_some());
        let text = joined(values.iter().map(|value| &*value.text), ", ");
        Self {
            kind: if is_reference { "reference" } else { kind },
            text,
            values,
            ..Self::default()
        }
    }

    /// Every value that a search may match.
    pub fn all_values(&self) -> impl Iterator<Item = &Value> {
        let bounds = [&self.lower, &self.upper, &self.set_point]
            .into_iter()
            .flatten()
            .map(|bound| &**bound);
        self.values
            .iter()
            .chain(bounds)
            .chain(self.rows.iter().map(|row| &row[1]))
    }
}

pub trait PropertyOfEntity<'m>: Sized {
    fn held_properties(&self) -> Vec<Self>;
}

impl<'m> PropertyOfEntity<'m> for Entity<'m> {
    /// What a property set, a quantity set or a complex property holds.
    fn held_properties(&self) -> Vec<Self> {
        const LISTS: [Attr; 5] = [
            attr::HasProperties,
            attr::Quantities,
            attr::HasQuantities,
            attr::Properties,
            attr::ExtendedProperties,
        ];
        let list = self.attributes().iter().find(|name| LISTS.contains(name));
        list.map(|&name| self.targets(name)).unwrap_or_default()
    }
}

impl Reader<'_> {
    /// An IfcProperty or an IfcPhysicalQuantity.
    pub fn property(self, property: Entity) -> Property {
        self.nested_property(property, 0, &mut { MAX_MEMBERS })
    }

    fn nested_property(self, property: Entity, depth: usize, budget: &mut usize) -> Property {
        let unit = property.target(attr::Unit);
        let values =
            |kind, name| Property::of_values(kind, self.values(property.get(name), "", unit));
        let read = match property.class() {
            Some(class::IfcPropertyEnumeratedValue) => self.enumerated(property),
            Some(class::IfcPropertyBoundedValue) => self.bounded(property, unit),
            Some(class::IfcPropertyTableValue) => self.table(property),
            Some(class::IfcPropertyListValue) => values("list", attr::ListValues),
            Some(class::IfcPropertyReferenceValue) => values("reference", attr::PropertyReference),
            Some(
                class::IfcComplexProperty
                | class::IfcPhysicalComplexQuantity
                | class::IfcPropertyList,
            ) => self.complex(property, depth, budget),
            _ => {
                let quantity = QUANTITIES
                    .iter()
                    .find(|(name, _)| property.attributes().contains(name));
                let &(name, measure) = quantity.unwrap_or(&(attr::NominalValue, ""));
                let value = property
                    .get(name)
                    .and_then(|value| self.value(value, measure, unit));
                Property::of_values("single", value.into_iter().collect())
            }
        };
        let notes = [
            attr::Description,
            attr::Specification,
            attr::Expression,
            attr::Formula,
            attr::UsageName,
        ];
        let description = notes.into_iter().find_map(|name| property.words(name));
        Property {
            name: property.words(attr::Name).unwrap_or_default(),
            description,
            ..read
        }
    }

    fn enumerated(self, property: Entity) -> Property {
        let enumeration = property.target(attr::EnumerationReference);
        let unit = enumeration.and_then(|enumeration| enumeration.target(attr::Unit));
        let values = |of: Entity| self.values(of.get(attr::EnumerationValues), "", unit);
        Property {
            choices: enumeration.map(values).unwrap_or_default(),
            ..Property::of_values("enumerated", values(property))
        }
    }

    fn bounded(self, property: Entity, unit: Option<Entity>) -> Property {
        let [lower, upper, set_point] = [
            attr::LowerBoundValue,
            attr::UpperBoundValue,
            attr::SetPointValue,
        ]
        .map(|name| self.value(property.get(name)?, "", unit).map(Box::new));
        let range = match (&lower, &upper) {
            (Some(lower), Some(upper)) => Some(format!("{} to {}", lower.text, upper.text)),
            (Some(lower), None) => Some(format!("at least {}", lower.text)),
            (None, Some(upper)) => Some(format!("at most {}", upper.text)),
            (None, None) => None,
        };
        let aim = set_point
            .as_ref()
            .map(|point| format!("set point {}", point.text));
        let text = joined(
            [range.as_deref(), aim.as_deref()].into_iter().flatten(),
            ", ",
        );
        Property {
            kind: "bounded",
            text,
            lower,
            upper,
            set_point,
            ..Property::default()
        }
    }

    fn table(self, property: Entity) -> Property {
        let column = |values, unit| {
            self.values(property.get(values), "", property.target(unit))
                .into_iter()
        };
        let pairs = column(attr::DefiningValues, attr::DefiningUnit)
            .zip(column(attr::DefinedValues, attr::DefinedUnit));
        let rows: Vec<[Value; 2]> = pairs.map(Into::into).collect();
        let texts: Vec<_> = rows
            .iter()
            .map(|[defining, defined]| format!("{} → {}", defining.text, defined.text))
            .collect();
        Property {
            kind: "table",
            text: texts.join("; "),
            rows,
            ..Property::default()
        }
    }

    fn complex(self, property: Entity, depth: usize, budget: &mut usize) -> Property {
        let mut held = if depth < MAX_NESTING {
            property.held_properties()
        } else {
            Vec::new()
        };
        held.truncate(*budget);
        *budget -= held.len();
        let properties: Vec<_> = held
            .into_iter()
            .map(|part| self.nested_property(part, depth + 1, budget))
            .collect();
        let texts: Vec<_> = properties
            .iter()
            .map(|part| format!("{}: {}", part.name, part.text))
            .collect();
        Property {
            kind: "complex",
            text: texts.join("; "),
            properties,
            ..Property::default()
        }
    }

    /// The members of a list, or a lone value.
    fn values(
        self,
        value: Option<step::Value>,
        declared: &str,
        unit: Option<Entity>,
    ) -> Vec<Value> {
        let Some(value) = value else {
            return Vec::new();
        };
        let Some(mut members) = value.list() else {
            return self.value(value, declared, unit).into_iter().collect();
        };
        let mut values: Vec<_> = members
            .by_ref()
            .take(MAX_MEMBERS)
            .filter_map(|one| self.value(one, declared, unit))
            .collect();
        values.extend(
            members
                .next()
                .map(|_| Value::of_text(format!("… and {} more", members.count() + 1))),
        );
        values
    }

    /// The attributes that are set and `wanted`.
    pub fn attributes(self, entity: Entity, wanted: &dyn Fn(Attr) -> bool) -> Vec<Property> {
        if !entity.attributes().iter().any(|&name| wanted(name)) {
            return Vec::new();
        }
        let all = entity
            .attributes()
            .iter()
            .zip(entity.attribute_types())
            .zip(entity.record().values());
        let set = all.filter(|((name, _), value)| wanted(**name) && value.is_set());
        let read = set.map(|((name, declared), value)| Property {
            name: name.name().into(),
            ..self.attribute(value, declared)
        });
        read.filter(|property| !property.text.is_empty()).collect()
    }

    fn attribute(self, value: step::Value, declared: &str) -> Property {
        match declared.split_once(']') {
            Some((_, member)) => Property::of_values(
                "list",
                self.values(Some(value), member.trim_start_matches(['?', '!']), None),
            ),
            None => Property::of_values(
                "single",
                self.value(value, declared.trim_start_matches('?'), None)
                    .into_iter()
                    .collect(),
            ),
        }
    }
}

//! Properties of every kind, quantities and attributes, all in one form.

use crate::value::Value;
use crate::{Attr, Entity, attr, class};
use oriel_schema::ValueType;
use oriel_step as step;

/// The most that is read of the members of a list, and of the properties within one complex
/// property at any depth.
const MAX_MEMBERS: usize = 1000;
const MAX_NESTING: usize = 8;

/// Where each class of quantity has its value, and the type of that value.
const QUANTITIES: [(Attr, &str); 7] = [
    (attr::LengthValue, "IfcLengthMeasure"),
    (attr::AreaValue, "IfcAreaMeasure"),
    (attr::VolumeValue, "IfcVolumeMeasure"),
    (attr::WeightValue, "IfcMassMeasure"),
    (attr::TimeValue, "IfcTimeMeasure"),
    (attr::CountValue, "IfcCountMeasure"),
    (attr::NumberValue, "IfcNumericMeasure"),
];

/// The attributes that can explain a property. The first that is set counts.
const DESCRIPTIONS: [Attr; 5] = [
    attr::Description,
    attr::Specification,
    attr::Expression,
    attr::Formula,
    attr::UsageName,
];

/// The attributes in which a set or a complex property lists its properties.
const MEMBER_LISTS: [Attr; 5] = [
    attr::HasProperties,
    attr::Quantities,
    attr::HasQuantities,
    attr::Properties,
    attr::ExtendedProperties,
];

/// A property, a quantity or an attribute.
#[derive(Clone)]
pub struct Property<'m> {
    /// Its name, which may be empty.
    pub name: String,
    /// The author's explanation or formula.
    pub description: Option<String>,
    /// Its values.
    pub values: Values<'m>,
}

/// The values of a property, arranged as its class has them.
#[derive(Clone)]
pub enum Values<'m> {
    /// One value, or none.
    Single(Option<Value<'m>>),
    /// A reference to another record.
    Reference(ValueList<'m>),
    /// Several values.
    List(ValueList<'m>),
    /// A choice among values.
    Enumerated {
        /// The values that were chosen.
        chosen: ValueList<'m>,
        /// All that could have been chosen.
        choices: ValueList<'m>,
    },
    /// A range.
    Bounded(Box<Range<'m>>),
    /// A function, given as rows.
    Table {
        /// The first value of each row.
        defining: ValueList<'m>,
        /// The second value of each row.
        defined: ValueList<'m>,
    },
    /// Further properties.
    Complex(Vec<Property<'m>>),
}

/// The values of a bounded property.
#[derive(Clone)]
pub struct Range<'m> {
    /// The least value.
    pub lower: Option<Value<'m>>,
    /// The greatest value.
    pub upper: Option<Value<'m>>,
    /// The value that is aimed at.
    pub set_point: Option<Value<'m>>,
}

/// The members of a list.
#[derive(Clone, Default)]
pub struct ValueList<'m> {
    /// The first thousand.
    pub members: Vec<Value<'m>>,
    /// How many more the file has.
    pub unread_count: usize,
}

impl<'m> Property<'m> {
    /// A property with one value.
    pub fn single(name: &str, value: Value<'m>) -> Self {
        Self {
            name: name.into(),
            description: None,
            values: Values::Single(Some(value)),
        }
    }

    /// Reads an IfcProperty or an IfcPhysicalQuantity.
    pub fn read(property: Entity<'m>) -> Self {
        let mut members_left = MAX_MEMBERS;
        Self::read_nested(property, 0, &mut members_left)
    }

    /// The values that the property states: not its choices, nor the defining values of a table,
    /// nor those of nested properties.
    pub fn stated_values(&self) -> Vec<&Value<'m>> {
        match &self.values {
            Values::Single(value) => value.iter().collect(),
            Values::Reference(list)
            | Values::List(list)
            | Values::Enumerated { chosen: list, .. }
            | Values::Table { defined: list, .. } => list.members.iter().collect(),
            Values::Bounded(range) => [&range.lower, &range.upper, &range.set_point]
                .into_iter()
                .flatten()
                .collect(),
            Values::Complex(_) => Vec::new(),
        }
    }

    fn read_nested(property: Entity<'m>, depth: usize, members_left: &mut usize) -> Self {
        let unit = property.target(attr::Unit);
        let list = |name, unit| ValueList::of_attribute(property, name, unit);
        let value =
            |name, declared_type| Value::read(property, property.get(name)?, declared_type, unit);
        let values = match property.class() {
            Some(class::IfcPropertyEnumeratedValue) => enumerated(property),
            Some(class::IfcPropertyBoundedValue) => Values::Bounded(Box::new(Range {
                lower: value(attr::LowerBoundValue, ""),
                upper: value(attr::UpperBoundValue, ""),
                set_point: value(attr::SetPointValue, ""),
            })),
            Some(class::IfcPropertyTableValue) => Values::Table {
                defining: list(attr::DefiningValues, property.target(attr::DefiningUnit)),
                defined: list(attr::DefinedValues, property.target(attr::DefinedUnit)),
            },
            Some(class::IfcPropertyListValue) => Values::List(list(attr::ListValues, unit)),
            Some(class::IfcPropertyReferenceValue) => {
                Values::Reference(list(attr::PropertyReference, unit))
            }
            Some(
                class::IfcComplexProperty
                | class::IfcPhysicalComplexQuantity
                | class::IfcPropertyList,
            ) => Values::Complex(nested(property, depth, members_left)),
            _ => {
                let quantity = QUANTITIES
                    .into_iter()
                    .find(|(name, _)| property.attributes().contains(name));
                let (name, declared_type) = quantity.unwrap_or((attr::NominalValue, ""));
                Values::Single(value(name, declared_type))
            }
        };
        Self {
            name: property.words(attr::Name).unwrap_or_default(),
            description: DESCRIPTIONS
                .into_iter()
                .find_map(|name| property.words(name)),
            values,
        }
    }
}

fn enumerated(property: Entity) -> Values {
    let enumeration = property.target(attr::EnumerationReference);
    let unit = enumeration.and_then(|enumeration| enumeration.target(attr::Unit));
    let values_of = |owner| ValueList::of_attribute(owner, attr::EnumerationValues, unit);
    Values::Enumerated {
        chosen: values_of(property),
        choices: enumeration.map(values_of).unwrap_or_default(),
    }
}

fn nested<'m>(complex: Entity<'m>, depth: usize, members_left: &mut usize) -> Vec<Property<'m>> {
    if depth >= MAX_NESTING {
        return Vec::new();
    }
    let mut members = complex.held_properties();
    members.truncate(*members_left);
    *members_left -= members.len();
    let read = |member| Property::read_nested(member, depth + 1, members_left);
    members.into_iter().map(read).collect()
}

impl<'m> ValueList<'m> {
    fn of_attribute(owner: Entity<'m>, name: Attr, unit: Option<Entity>) -> Self {
        match owner.get(name) {
            Some(value) => Self::read(owner, value, "", unit),
            None => Self::default(),
        }
    }

    /// A lone value reads as a list of one.
    fn read(
        owner: Entity<'m>,
        value: step::Value<'m>,
        member_type: &str,
        unit: Option<Entity>,
    ) -> Self {
        let read = |member| Value::read(owner, member, member_type, unit);
        let Some(mut list) = value.list() else {
            return Self {
                members: Vec::from_iter(read(value)),
                unread_count: 0,
            };
        };
        let members = list.by_ref().take(MAX_MEMBERS).filter_map(read).collect();
        Self {
            members,
            unread_count: list.count(),
        }
    }
}

impl<'m> Entity<'m> {
    /// The records that a property set, a quantity set or a complex property holds.
    pub fn held_properties(&self) -> Vec<Self> {
        match self
            .attributes()
            .iter()
            .find(|name| MEMBER_LISTS.contains(name))
        {
            Some(&list) => self.targets(list),
            None => Vec::new(),
        }
    }

    /// The attributes that are wanted and have a value, as properties.
    ///
    /// PredefinedType is the one that holds, which may be the type's: see [`Self::predefined_type`].
    pub fn attribute_values(&self, is_wanted: &dyn Fn(Attr) -> bool) -> Vec<Property<'m>> {
        let wants_predefined_type = is_wanted(attr::PredefinedType);
        if !wants_predefined_type && !self.attributes().iter().any(|&name| is_wanted(name)) {
            return Vec::new();
        }
        let mut predefined_type = None;
        if wants_predefined_type && let Some(holding) = self.predefined_type() {
            predefined_type = Some(Property::single(
                attr::PredefinedType.name(),
                holding.into(),
            ));
        }
        let mut properties = Vec::new();
        let declared = self.attributes().iter().zip(self.value_types());
        for ((&name, value_type), value) in declared.zip(self.record().values()) {
            if name == attr::PredefinedType && predefined_type.is_some() {
                properties.extend(predefined_type.take());
            } else if is_wanted(name) && value.is_set() {
                properties.extend(attribute(*self, name, value, value_type));
            }
        }
        // In IFC2X3 many classes have the attribute only on their type.
        properties.extend(predefined_type);
        properties
    }
}

/// An empty text or list counts as no value.
fn attribute<'m>(
    owner: Entity<'m>,
    name: Attr,
    value: step::Value<'m>,
    value_type: ValueType,
) -> Option<Property<'m>> {
    let declared_type = value_type.defined_type().unwrap_or_default();
    let values = if value_type.is_list {
        Values::List(ValueList::read(owner, value, declared_type, None))
    } else {
        Values::Single(Value::read(owner, value, declared_type, None))
    };
    let property = Property {
        name: name.name().into(),
        description: None,
        values,
    };
    let has_value = property
        .stated_values()
        .iter()
        .any(|value| !value.is_empty());
    has_value.then_some(property)
}

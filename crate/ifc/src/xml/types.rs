//! What the conversion needs to know of the schema.

use oriel_schema::{Class, DERIVED, INVERSE, TYPE, Version};
use std::cell::OnceCell;

pub(super) struct Schema {
    version: Version,
    /// One for each class, filled when it is first met.
    fields: Vec<OnceCell<Vec<Field>>>,
}

pub(super) struct Field {
    pub name: &'static str,
    pub kind: FieldKind,
    pub is_optional: bool,
    /// For an inverse attribute, the entity that points back.
    pub of: Type,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum FieldKind {
    Explicit,
    Derived,
    /// With the attribute that points back.
    Inverse(&'static str),
}

/// As the tables write it, with defined types resolved: `LIST[3:3]IfcLengthMeasure`, `REAL`, `IfcWall`.
#[derive(Clone, Copy)]
pub(super) struct Type(pub &'static str);

impl Schema {
    pub fn new(version: Version) -> Self {
        Self {
            version,
            fields: Class::all().map(|_| OnceCell::new()).collect(),
        }
    }

    /// The explicit and derived ones are in the order of a record's values.
    pub fn fields(&self, class: Class) -> &[Field] {
        self.fields[class.index()].get_or_init(|| {
            let mut lineage: Vec<_> = class.lineage(self.version).collect();
            lineage.reverse();
            let facts = |table: &'static oriel_schema::Facts| {
                lineage
                    .iter()
                    .filter_map(|of| table.of(of.class.name(), self.version))
                    .flat_map(|words| words.split(' '))
            };
            let mut fields = Vec::new();
            for (name, of) in lineage
                .iter()
                .flat_map(|of| of.attributes().iter().zip(of.attribute_types()))
            {
                let kind = if facts(&DERIVED).any(|word| word == name.name()) {
                    FieldKind::Derived
                } else {
                    FieldKind::Explicit
                };
                fields.push(Field {
                    name: name.name(),
                    kind,
                    is_optional: of.starts_with('?'),
                    of: self.resolve(of),
                });
            }
            fields.extend(facts(&INVERSE).filter_map(|word| {
                let (name, source) = word.split_once(':')?;
                let (entity, attribute) = source[source.find("Ifc")?..].split_once('.')?;
                Some(Field {
                    name,
                    kind: FieldKind::Inverse(attribute),
                    is_optional: true,
                    of: Type(entity),
                })
            }));
            fields
        })
    }

    pub fn resolve(&self, name: &'static str) -> Type {
        let underlying = |name: &&str| {
            TYPE.of(name, self.version)
                .or_else(|| TYPE.of(name, Version::IFC4X3_ADD2))
        };
        Type(
            std::iter::successors(Some(name.trim_start_matches(['?', '!'])), underlying)
                .last()
                .unwrap_or_default(),
        )
    }

    /// The type of a list's members, and their number if that is fixed.
    pub fn members(&self, list: Type) -> Option<(Type, Option<usize>)> {
        let (bounds, member) = list.0.split_once('[')?.1.split_once(']')?;
        let (lower, upper) = bounds.split_once(':')?;
        let fixed_count = if lower == upper {
            lower.parse().ok()
        } else {
            None
        };
        Some((self.resolve(member), fixed_count))
    }
}

impl Type {
    /// XML does not tell an empty list from a missing one, so the bounds decide.
    pub fn may_be_empty(self) -> bool {
        self.0
            .split_once('[')
            .is_some_and(|(_, bounds)| bounds.starts_with("0:"))
    }

    /// The entity that it is, or is a list of.
    pub fn class(self) -> Option<Class> {
        Class::named(&self.0[self.0.find("Ifc")?..])
    }
}

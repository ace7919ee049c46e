use crate::Version;
use crate::tables::{
    ATTR_NAMES, ATTRIBUTE_TYPES, ATTRIBUTES, CLASS_NAMES, DEFINITIONS, TYPE, TYPE_NAMES,
    VALUE_TYPES,
};
use std::{fmt, iter, ops::Range};

/// No entity has this many supertypes.
const MAX_LINEAGE: usize = 16;

/// The name of an entity. See [`crate::class`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(pub(crate) u16);

/// The name of an attribute. See [`crate::attr`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Attr(pub(crate) u16);

/// An entity as one or more versions define it.
#[derive(Debug)]
pub struct Definition {
    /// The entity.
    pub class: Class,
    /// The entity that it inherits from.
    pub supertype: Option<Class>,
    /// Whether only its subtypes may have records.
    pub is_abstract: bool,
    pub(crate) versions: u32,
    pub(crate) attributes: (u16, u16),
}

/// As much of an attribute's type as reading its value needs.
#[derive(Clone, Copy, Debug)]
pub struct ValueType {
    /// Whether the attribute is a list, a set, a bag or an array.
    pub is_list: bool,
    pub(crate) defined_type: Option<u8>,
}

impl ValueType {
    /// The defined type of the value or of the list's members, such as `IfcLengthMeasure`.
    pub fn defined_type(self) -> Option<&'static str> {
        Some(TYPE.names.get(self.defined_type?.into()))
    }
}

impl Class {
    /// The class of this name, in any case, whichever version has it.
    pub fn named(name: &str) -> Option<Self> {
        CLASS_NAMES
            .indices_of(name)
            .next()
            .map(|index| Self(index as u16))
    }

    /// Its position in [`Self::all`].
    pub fn index(self) -> usize {
        self.0.into()
    }

    /// Every class of every version.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..CLASS_NAMES.ends.len() as u16).map(Self)
    }

    /// The name as the standard spells it.
    pub fn name(self) -> &'static str {
        CLASS_NAMES.get(self.0.into())
    }

    /// How a version defines the class, if it has it.
    pub fn definition(self, version: Version) -> Option<&'static Definition> {
        self.definitions()
            .find(|definition| version.is_in(definition.versions))
    }

    /// The definitions of this entity and then of each supertype. Where `version` lacks one, the nearest version
    /// that has it stands in.
    pub fn lineage(self, version: Version) -> impl Iterator<Item = &'static Definition> {
        let nearest = move |class: Self| {
            class
                .definitions()
                .min_by_key(|found| version.distance_to(found.versions))
        };
        // Two versions may disagree on which of two entities is the supertype, so a mix of them could loop.
        iter::successors(nearest(self), move |definition| {
            nearest(definition.supertype?)
        })
        .take(MAX_LINEAGE)
    }

    /// The explicit attribute of this name, in any case, that the entity has or inherits.
    pub fn attribute_named(self, name: &str, version: Version) -> Option<Attr> {
        let mut attributes = self.lineage(version).flat_map(Definition::attributes);
        attributes
            .find(|own| own.name().eq_ignore_ascii_case(name))
            .copied()
    }

    fn definitions(self) -> impl Iterator<Item = &'static Definition> {
        let first = DEFINITIONS.partition_point(|definition| definition.class < self);
        DEFINITIONS[first..]
            .iter()
            .take_while(move |definition| definition.class == self)
    }
}

impl Attr {
    /// The name as the standard spells it.
    pub fn name(self) -> &'static str {
        ATTR_NAMES.get(self.0.into())
    }
}

impl Definition {
    /// Its own explicit attributes, which follow those of its supertypes in a record.
    pub fn attributes(&self) -> &'static [Attr] {
        &ATTRIBUTES[self.span()]
    }

    /// The type of each of [`Self::attributes`], such as `?LIST[1:?]!IfcGridAxis`.
    pub fn attribute_types(&self) -> impl Iterator<Item = &'static str> + use<> {
        ATTRIBUTE_TYPES[self.span()]
            .iter()
            .map(|&index| TYPE_NAMES.get(index.into()))
    }

    /// The value type of each of [`Self::attributes`].
    pub fn value_types(&self) -> &'static [ValueType] {
        &VALUE_TYPES[self.span()]
    }

    fn span(&self) -> Range<usize> {
        self.attributes.0.into()..self.attributes.1.into()
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Attr {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use crate::*;

    fn attribute_count(class: Class, version: Version) -> usize {
        class
            .lineage(version)
            .map(|definition| definition.attributes().len())
            .sum()
    }

    #[test]
    fn attributes_follow_the_version() {
        assert_eq!(attribute_count(class::IfcWall, Version::IFC2X3_TC1), 8);
        assert_eq!(attribute_count(class::IfcWall, Version::IFC4_ADD2_TC1), 9);
        let supertype = |version| class::IfcWall.definition(version).unwrap().supertype;
        assert_eq!(supertype(Version::IFC4X1), Some(class::IfcBuildingElement));
        assert_eq!(
            supertype(Version::IFC4X3_ADD2),
            Some(class::IfcBuiltElement)
        );
    }

    #[test]
    fn an_entity_of_another_version_is_read_by_the_nearest() {
        assert!(
            class::IfcTriangulatedFaceSet
                .definition(Version::IFC2X3_TC1)
                .is_none()
        );
        assert_eq!(
            attribute_count(class::IfcTriangulatedFaceSet, Version::IFC2X3_TC1),
            5
        );
    }

    #[test]
    fn every_name_is_found_in_any_case() {
        for class in Class::all() {
            assert_eq!(Class::named(&class.name().to_lowercase()), Some(class));
        }
        assert_eq!(Class::named("IFCNOTHING"), None);
        assert_eq!(
            ENUM.of("IFCBOOLEANOPERATOR", Version::IFC2X3_TC1),
            Some("UNION INTERSECTION DIFFERENCE")
        );
    }
}

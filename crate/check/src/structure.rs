//! The rules that hold for every entity, and those of the header.

/// A rule that is the same in every schema, rather than one of an entity's WHERE clauses.
#[derive(Clone, Copy)]
pub(crate) struct StructuralRule {
    pub name: &'static str,
    pub description: &'static str,
}

pub(crate) const fn rule(name: &'static str, description: &'static str) -> StructuralRule {
    StructuralRule { name, description }
}

pub(crate) const SYNTAX: StructuralRule = rule(
    "syntax",
    "The file must be whole and well formed, with each id used once.",
);
pub(crate) const UNKNOWN_ENTITY: StructuralRule = rule(
    "unknown-entity",
    "Each entity must be in the file's schema.",
);
pub(crate) const ABSTRACT_ENTITY: StructuralRule = rule(
    "abstract-entity",
    "An abstract entity must have no records of its own.",
);
pub(crate) const ATTRIBUTE_COUNT: StructuralRule = rule(
    "attribute-count",
    "A record must have as many attributes as its entity.",
);
pub(crate) const REQUIRED_ATTRIBUTE: StructuralRule = rule(
    "required-attribute",
    "A required attribute must have a value.",
);
pub(crate) const DERIVED_ATTRIBUTE: StructuralRule = rule(
    "derived-attribute",
    "A derived attribute, and no other, must be written as *.",
);
pub(crate) const ATTRIBUTE_TYPE: StructuralRule = rule(
    "attribute-type",
    "A value or reference must be of its attribute's type.",
);
pub(crate) const SELECT_MEMBERSHIP: StructuralRule = rule(
    "select-membership",
    "A value or reference must be one of those that its select allows.",
);
pub(crate) const ENUMERATION_MEMBERSHIP: StructuralRule = rule(
    "enumeration-membership",
    "A word must be one of its enumeration's.",
);
pub(crate) const AGGREGATE_BOUNDS: StructuralRule = rule(
    "aggregate-bounds",
    "A list or set must have as many members as its bounds allow.",
);
pub(crate) const AGGREGATE_UNIQUE: StructuralRule = rule(
    "aggregate-unique",
    "A set, or a list of unique members, must hold each member once.",
);
pub(crate) const STRING_WIDTH: StructuralRule =
    rule("string-width", "A string must fit the width of its type.");
pub(crate) const INVERSE_CARDINALITY: StructuralRule = rule(
    "inverse-cardinality",
    "A record must be referred to as often as its inverse attributes allow.",
);
pub(crate) const DANGLING_REFERENCE: StructuralRule = rule(
    "dangling-reference",
    "Each reference must lead to a record of the file.",
);
pub(crate) const GUID_FORMAT: StructuralRule = rule(
    "guid-format",
    "A GlobalId must be 22 digits of IFC's base 64, the first from 0 to 3.",
);
pub(crate) const GUID_UNIQUE: StructuralRule =
    rule("guid-unique", "No two records may have the same GlobalId.");

pub(crate) const HEADER_ENTRY: StructuralRule = rule(
    "header-entry",
    "The header must have FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, each with all its values.",
);
pub(crate) const HEADER_VALUE: StructuralRule = rule(
    "header-value",
    "A value of the header must be a string, or a list of at least one, that fits its width.",
);
pub(crate) const HEADER_TIME_STAMP: StructuralRule = rule(
    "header-time-stamp",
    "A time stamp that is given must be a date and a time of ISO 8601, as in 2026-01-31T12:00:00.",
);
pub(crate) const HEADER_SCHEMA: StructuralRule = rule(
    "header-schema",
    "The header must name one schema, which is a published version of IFC.",
);

pub(crate) const ALL: [StructuralRule; 20] = [
    SYNTAX,
    UNKNOWN_ENTITY,
    ABSTRACT_ENTITY,
    ATTRIBUTE_COUNT,
    REQUIRED_ATTRIBUTE,
    DERIVED_ATTRIBUTE,
    ATTRIBUTE_TYPE,
    SELECT_MEMBERSHIP,
    ENUMERATION_MEMBERSHIP,
    AGGREGATE_BOUNDS,
    AGGREGATE_UNIQUE,
    STRING_WIDTH,
    INVERSE_CARDINALITY,
    DANGLING_REFERENCE,
    GUID_FORMAT,
    GUID_UNIQUE,
    HEADER_ENTRY,
    HEADER_VALUE,
    HEADER_TIME_STAMP,
    HEADER_SCHEMA,
];

//! Resolves each entity name of a file against its schema, once.

use oriel_schema::{Attr, Class, Version, class};
use oriel_step::{Document, Kind, RecordIndex};

/// How the records of one entity name are read.
pub(crate) struct Layout {
    /// The class, then its supertypes. Empty for a name that nothing is known of.
    pub lineage: Box<[Class]>,
    /// In the order of a record's values.
    pub attributes: Box<[Attr]>,
    /// The version that the attributes were taken from.
    pub version: Version,
    /// No schema has the name, so the lineage is a guess or empty.
    pub is_foreign: bool,
}

/// How far the version that a file declares can be trusted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Certainty {
    Exact,
    MayBeDraft,
}

/// So many records of an unknown entity are enough to tell whether it is a product.
const MAX_SAMPLED_RECORDS: usize = 64;

/// Where IfcProduct has its ObjectPlacement and its Representation.
const PLACEMENT_POSITION: usize = 5;
const REPRESENTATION_POSITION: usize = 6;

/// One layout for each keyword of the document.
pub(crate) fn layouts(document: &Document, version: Version, certainty: Certainty) -> Vec<Layout> {
    let layout = |(name, records): (&str, &[RecordIndex])| match Class::named(name) {
        Some(class) if certainty == Certainty::Exact => Layout::of(class, version),
        Some(class) => Layout::of(class, version_that_fits(document, class, records, version)),
        None => Layout::of_foreign(document, records, version),
    };
    document.keywords().map(layout).collect()
}

impl Layout {
    /// An entity that no schema has is read as an element if it is laid out like a product.
    fn of_foreign(document: &Document, records: &[RecordIndex], version: Version) -> Self {
        let mut layout = Self {
            lineage: [].into(),
            attributes: [].into(),
            version,
            is_foreign: true,
        };
        let mut sample = records.iter().take(MAX_SAMPLED_RECORDS);
        if sample.any(|&index| looks_like_product(document, index)) {
            layout.lineage = Self::of(class::IfcElement, version).lineage;
            layout.attributes = Self::of(class::IfcProduct, version).attributes;
        }
        layout
    }

    fn of(class: Class, version: Version) -> Self {
        let definitions: Vec<_> = class.lineage(version).collect();
        Self {
            lineage: definitions
                .iter()
                .map(|definition| definition.class)
                .collect(),
            attributes: definitions
                .iter()
                .rev()
                .flat_map(|definition| definition.attributes())
                .copied()
                .collect(),
            version,
            is_foreign: false,
        }
    }
}

/// Drafts were exported under their release's name, and differ from it entity by entity.
fn version_that_fits(
    document: &Document,
    class: Class,
    records: &[RecordIndex],
    version: Version,
) -> Version {
    if version.is_early() {
        return version;
    }
    let Some(&first) = records.first() else {
        return version;
    };
    let count = document.record(first).values().count();
    let count_in = |other| {
        class
            .lineage(other)
            .map(|found| found.attributes().len())
            .sum::<usize>()
    };
    let fits = |&other: &Version| !other.is_early() && count_in(other) == count;
    let older = Version::all()
        .rev()
        .filter(|&other| other <= version && class.definition(other).is_some());
    older
        .chain(Version::all().filter(|&other| other > version))
        .find(fits)
        .unwrap_or(version)
}

/// A GUID first, and a placement and a shape where IfcProduct has them.
fn looks_like_product(document: &Document, index: RecordIndex) -> bool {
    let values = || document.record(index).values();
    let target = |position| {
        let index = document.find(values().nth(position)?.reference()?)?;
        Some(document.keyword_name(document.record(index).keyword))
    };
    values()
        .next()
        .is_some_and(|guid| guid.kind() == Kind::String)
        && (target(PLACEMENT_POSITION).is_some_and(|name| name.ends_with("PLACEMENT"))
            || target(REPRESENTATION_POSITION) == Some("IFCPRODUCTDEFINITIONSHAPE"))
}

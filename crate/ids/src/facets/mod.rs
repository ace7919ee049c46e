//! The six facets, and how an element stands to each.

mod attribute;
mod classification;
mod entity;
mod material;
mod part_of;
mod property;

pub(crate) use attribute::AttributeFacet;
pub(crate) use classification::{Classification, ClassificationFacet};
pub(crate) use entity::{EntityFacet, mapped_occurrence};
pub(crate) use material::MaterialFacet;
pub(crate) use part_of::{PartOfFacet, Relation};
pub(crate) use property::PropertyFacet;

use crate::pattern::Matcher;
use crate::report::{IdsCardinality, IdsFacet};
use crate::words::Evidence;
use oriel_ifc::{Class, Entity, class};
use std::cell::OnceCell;

/// What can have property sets, in any version.
const PROPERTY_HOLDERS: [Class; 6] = [
    class::IfcObjectDefinition,
    class::IfcObject,
    class::IfcTypeObject,
    class::IfcMaterialDefinition,
    class::IfcMaterial,
    class::IfcProfileDef,
];

pub(crate) enum Facet {
    Entity(EntityFacet),
    Attribute(AttributeFacet),
    Classification(ClassificationFacet),
    Property(PropertyFacet),
    Material(MaterialFacet),
    PartOf(PartOfFacet),
}

/// What is kept from one element of a model to the next.
#[derive(Default)]
pub(crate) struct Context<'m> {
    pub matcher: Matcher,
    shared_sets: property::SharedSets<'m>,
}

/// An element, with what is kept from one facet to the next.
pub(crate) struct Candidate<'m> {
    pub entity: Entity<'m>,
    sets: OnceCell<Vec<property::NamedSet<'m>>>,
}

impl<'m> Candidate<'m> {
    pub fn new(entity: Entity<'m>) -> Self {
        Self {
            entity,
            sets: OnceCell::new(),
        }
    }
}

/// `Err` tells what was found instead of what was wanted.
pub(crate) type Verdict<'m> = Result<(), Evidence<'m>>;

/// How an element stands to a facet, before its cardinality is weighed.
enum Standing {
    Matches,
    /// It has the thing, but not as the facet says.
    Differs,
    /// It does not have the thing at all.
    Lacks,
}

impl Standing {
    fn judge<'m>(self, cardinality: IdsCardinality, evidence: Evidence<'m>) -> Verdict<'m> {
        let passes = match self {
            Self::Matches => cardinality != IdsCardinality::Prohibited,
            Self::Differs => cardinality == IdsCardinality::Prohibited,
            Self::Lacks => cardinality != IdsCardinality::Required,
        };
        if passes { Ok(()) } else { Err(evidence) }
    }

    /// For a facet that one of several things is enough for.
    fn among<T>(things: &[T], matches: impl FnMut(&T) -> bool) -> Self {
        if things.is_empty() {
            Self::Lacks
        } else if things.iter().any(matches) {
            Self::Matches
        } else {
            Self::Differs
        }
    }
}

impl Facet {
    pub fn kind(&self) -> IdsFacet {
        match self {
            Self::Entity(_) => IdsFacet::Entity,
            Self::Attribute(_) => IdsFacet::Attribute,
            Self::Classification(_) => IdsFacet::Classification,
            Self::Property(_) => IdsFacet::Property,
            Self::Material(_) => IdsFacet::Material,
            Self::PartOf(_) => IdsFacet::PartOf,
        }
    }

    /// Whether any record of this one's class could match. It spares looking at a model's geometry.
    pub fn may_match_class_of(&self, entity: Entity, matcher: &Matcher) -> bool {
        match self {
            Self::Entity(facet) => facet.may_match_class_of(entity, matcher),
            Self::Attribute(facet) => facet.names_in(entity, matcher).next().is_some(),
            Self::Property(_) => PROPERTY_HOLDERS.iter().any(|&it| entity.is(it)),
            Self::Classification(_) => !entity.is(class::IfcRepresentationItem),
            Self::Material(_) | Self::PartOf(_) => entity.is(class::IfcRoot),
        }
    }

    /// As an applicability, a facet is `Required`.
    pub fn judge<'m>(
        &self,
        candidate: &Candidate<'m>,
        cardinality: IdsCardinality,
        context: &Context<'m>,
    ) -> Verdict<'m> {
        let entity = candidate.entity;
        let matcher = &context.matcher;
        match self {
            Self::Entity(facet) => facet.judge(entity, cardinality, matcher),
            Self::Attribute(facet) => facet.judge(entity, cardinality, matcher),
            Self::Classification(facet) => facet.judge(entity, cardinality, matcher),
            Self::Property(facet) => facet.judge(candidate, cardinality, context),
            Self::Material(facet) => facet.judge(entity, cardinality, matcher),
            Self::PartOf(facet) => facet.judge(entity, cardinality, matcher),
        }
    }
}

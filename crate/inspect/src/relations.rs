//! The records that an element is related to, under the names that people give those relations.

use crate::link::Link;
use crate::order::SortKey;
use oriel_ifc::relations::Side;
use oriel_ifc::{Class, Entity, class};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// The most records that a reply lists for one relation.
pub(crate) const MAX_LINKS: usize = 200;

/// The records that stand in one relation to an element.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Relation {
    /// The relation in English: `Contained in`, `Parts`, `Openings`, `Fills`, `Connected to` …
    name: &'static str,
    code: RelationCode,
    /// The relationship's class.
    class: String,
    total: usize,
    /// The first 200 records.
    links: Vec<Link>,
}

/// What the related records are to the element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum RelationCode {
    PartOf,
    Parts,
    NestedIn,
    Nests,
    ContainedIn,
    Contains,
    ReferencedIn,
    References,
    Type,
    Occurrences,
    OpeningIn,
    Openings,
    Fills,
    FilledBy,
    ProjectsFrom,
    Projections,
    AdheresTo,
    SurfaceFeatures,
    Bounds,
    BoundedBy,
    Ports,
    PortOf,
    ConnectedTo,
    InterferesWith,
    Covers,
    Coverings,
    MemberOf,
    Members,
    ServedBy,
    Serves,
    PositionedOn,
    Positions,
    DeclaredIn,
    Declares,
    Follows,
    Precedes,
    AssignedTo,
    Assigned,
    Describes,
    UsedBy,
    Classifies,
    RelatedFrom,
    RelatedTo,
}

impl RelationCode {
    fn english(self) -> &'static str {
        match self {
            Self::PartOf => "Part of",
            Self::Parts => "Parts",
            Self::NestedIn => "Nested in",
            Self::Nests => "Nests",
            Self::ContainedIn => "Contained in",
            Self::Contains => "Contains",
            Self::ReferencedIn => "Referenced in",
            Self::References => "References",
            Self::Type => "Type",
            Self::Occurrences => "Occurrences",
            Self::OpeningIn => "Opening in",
            Self::Openings => "Openings",
            Self::Fills => "Fills",
            Self::FilledBy => "Filled by",
            Self::ProjectsFrom => "Projects from",
            Self::Projections => "Projections",
            Self::AdheresTo => "Adheres to",
            Self::SurfaceFeatures => "Surface features",
            Self::Bounds => "Bounds",
            Self::BoundedBy => "Bounded by",
            Self::Ports => "Ports",
            Self::PortOf => "Port of",
            Self::ConnectedTo => "Connected to",
            Self::InterferesWith => "Interferes with",
            Self::Covers => "Covers",
            Self::Coverings => "Coverings",
            Self::MemberOf => "Member of",
            Self::Members => "Members",
            Self::ServedBy => "Served by",
            Self::Serves => "Serves",
            Self::PositionedOn => "Positioned on",
            Self::Positions => "Positions",
            Self::DeclaredIn => "Declared in",
            Self::Declares => "Declares",
            Self::Follows => "Follows",
            Self::Precedes => "Precedes",
            Self::AssignedTo => "Assigned to",
            Self::Assigned => "Assigned",
            Self::Describes => "Describes",
            Self::UsedBy => "Used by",
            Self::Classifies => "Classifies",
            Self::RelatedFrom => "Related from",
            Self::RelatedTo => "Related to",
        }
    }

    /// What the records on the far side of a relationship are to one on `side`.
    ///
    /// It is `None` for an element's properties, materials, classifications and documents, which
    /// have sections of their own.
    fn of(relationship: Entity, side: Side) -> Option<Self> {
        let known = CODES.iter().find(|(class, ..)| relationship.is(*class));
        match (known, side) {
            (Some(&(_, upwards, _)), Side::Related) => upwards,
            (Some(&(_, _, downwards)), Side::Relating) => Some(downwards),
            (None, Side::Related) => Some(Self::RelatedFrom),
            (None, Side::Relating) => Some(Self::RelatedTo),
        }
    }
}

/// What the related record calls the relating one, and the reverse. The first class that fits counts.
#[rustfmt::skip]
const CODES: &[(Class, Option<RelationCode>, RelationCode)] = {
    use RelationCode::*;
    &[
        (class::IfcRelAggregates, Some(PartOf), Parts),
        (class::IfcRelNests, Some(NestedIn), Nests),
        (class::IfcRelContainedInSpatialStructure, Some(ContainedIn), Contains),
        (class::IfcRelReferencedInSpatialStructure, Some(ReferencedIn), References),
        (class::IfcRelDefinesByType, Some(Type), Occurrences),
        (class::IfcRelVoidsElement, Some(OpeningIn), Openings),
        (class::IfcRelFillsElement, Some(Fills), FilledBy),
        (class::IfcRelProjectsElement, Some(ProjectsFrom), Projections),
        (class::IfcRelAdheresToElement, Some(AdheresTo), SurfaceFeatures),
        (class::IfcRelSpaceBoundary, Some(Bounds), BoundedBy),
        (class::IfcRelConnectsPortToElement, Some(Ports), PortOf),
        (class::IfcRelConnectsPorts, Some(ConnectedTo), ConnectedTo),
        (class::IfcRelConnectsElements, Some(ConnectedTo), ConnectedTo),
        (class::IfcRelConnectsStructuralMember, Some(ConnectedTo), ConnectedTo),
        (class::IfcRelInterferesElements, Some(InterferesWith), InterferesWith),
        (class::IfcRelCoversBldgElements, Some(Covers), Coverings),
        (class::IfcRelCoversSpaces, Some(Covers), Coverings),
        (class::IfcRelAssignsToGroup, Some(MemberOf), Members),
        (class::IfcRelServicesBuildings, Some(ServedBy), Serves),
        (class::IfcRelPositions, Some(PositionedOn), Positions),
        (class::IfcRelDeclares, Some(DeclaredIn), Declares),
        (class::IfcRelSequence, Some(Follows), Precedes),
        (class::IfcRelAssigns, Some(AssignedTo), Assigned),
        (class::IfcRelDefinesByProperties, None, Describes),
        (class::IfcRelAssociatesMaterial, None, UsedBy),
        (class::IfcRelAssociatesClassification, None, Classifies),
        (class::IfcRelAssociatesDocument, None, Describes),
        (class::IfcRelAssociatesLibrary, None, Describes),
        (class::IfcMaterialProperties, None, Describes),
    ]
};

pub(crate) fn relations(element: Entity) -> Vec<Relation> {
    let mut relations: Vec<Relation> = Vec::new();
    let mut listed = FxHashSet::default();
    for side in [Side::Related, Side::Relating] {
        let mut memberships = element.memberships(side, None);
        memberships
            .sort_by_cached_key(|it| SortKey::new(it.relationship.record().offset.into(), ""));
        for membership in memberships {
            let Some(code) = RelationCode::of(membership.relationship, side) else {
                continue;
            };
            let known = relations.iter().position(|known| known.code == code);
            let index = known.unwrap_or(relations.len());
            if known.is_none() {
                relations.push(Relation::new(code, membership.relationship));
            }
            for other in membership.counterparts() {
                if listed.insert((index, other.id())) {
                    relations[index].add(other);
                }
            }
        }
    }
    relations.retain(|relation| relation.total > 0);
    relations
}

impl Relation {
    fn new(code: RelationCode, relationship: Entity) -> Self {
        Self {
            name: code.english(),
            code,
            class: relationship.class_name().into(),
            total: 0,
            links: Vec::new(),
        }
    }

    fn add(&mut self, record: Entity) {
        self.total += 1;
        if self.links.len() < MAX_LINKS {
            self.links.push(record.into());
        }
    }
}

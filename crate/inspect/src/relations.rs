//! The inverse attributes: which relationships each record takes part in.
//!
//! Every relationship has a *relating* side (the whole, the type, the property set) and a *related* one.

use super::Link;
use crate::prelude::*;
use crate::{Attr, Class, Entity, Model, attr, class};
use oriel_ifc::rows_of;
use serde::Serialize;

/// A record's [`key`], the index of its relationship, and that of the record on the far side. Holding the last saves
/// reading a relationship of many thousand members once for each of them.
pub type Edge = [u32; 3];

/// In place of the record on the far side: the relationship must be read.
const SEVERAL: u32 = u32::MAX;

/// The sides are kept apart, so that finding a storey's building does not pass over all that the storey holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Related,
    Relating,
}

fn key(record: u32, side: Side) -> u32 {
    2 * record + side as u32
}

pub const MAX_LINKS: usize = 200;

/// Resources that tie others together without being an IfcRelationship.
const TIES: [Class; 6] = [
    class::IfcRelationship,
    class::IfcResourceLevelRelationship,
    class::IfcMaterialClassificationRelationship,
    class::IfcMaterialProperties,
    class::IfcProfileProperties,
    class::IfcDocumentInformationRelationship,
];

/// What the related record calls the relating one, and the reverse. The first class that fits counts.
const NAMES: &[(Class, &str, &str)] = &[
    (class::IfcRelAggregates, "Part of", "Parts"),
    (class::IfcRelNests, "Nested in", "Nests"),
    (
        class::IfcRelContainedInSpatialStructure,
        "Contained in",
        "Contains",
    ),
    (
        class::IfcRelReferencedInSpatialStructure,
        "Referenced in",
        "References",
    ),
    (class::IfcRelDefinesByType, "Type", "Occurrences"),
    (class::IfcRelVoidsElement, "Opening in", "Openings"),
    (class::IfcRelFillsElement, "Fills", "Filled by"),
    (class::IfcRelProjectsElement, "Projects from", "Projections"),
    (
        class::IfcRelAdheresToElement,
        "Adheres to",
        "Surface features",
    ),
    (class::IfcRelSpaceBoundary, "Bounds", "Bounded by"),
    (class::IfcRelConnectsPortToElement, "Ports", "Port of"),
    (class::IfcRelConnectsPorts, "Connected to", "Connected to"),
    (
        class::IfcRelConnectsElements,
        "Connected to",
        "Connected to",
    ),
    (
        class::IfcRelConnectsStructuralMember,
        "Connected to",
        "Connected to",
    ),
    (
        class::IfcRelInterferesElements,
        "Interferes with",
        "Interferes with",
    ),
    (class::IfcRelCoversBldgElements, "Covers", "Coverings"),
    (class::IfcRelCoversSpaces, "Covers", "Coverings"),
    (class::IfcRelAssignsToGroup, "Member of", "Members"),
    (class::IfcRelServicesBuildings, "Served by", "Serves"),
    (class::IfcRelPositions, "Positioned on", "Positions"),
    (class::IfcRelDeclares, "Declared in", "Declares"),
    (class::IfcRelSequence, "Follows", "Precedes"),
    (class::IfcRelAssigns, "Assigned to", "Assigned"),
    // An element's details have sections of their own for these.
    (class::IfcRelDefinesByProperties, "", "Describes"),
    (class::IfcRelAssociatesMaterial, "", "Used by"),
    (class::IfcRelAssociatesClassification, "", "Classifies"),
    (class::IfcRelAssociatesDocument, "", "Describes"),
    (class::IfcRelAssociatesLibrary, "", "Describes"),
    (class::IfcMaterialProperties, "", "Describes"),
];

#[derive(Serialize)]
pub struct Relation {
    name: &'static str,
    class: String,
    total: usize,
    links: Vec<Link>,
}

fn is_related(name: Attr) -> bool {
    name.name().starts_with("Related")
        || [
            attr::ClassifiedMaterial,
            attr::Material,
            attr::ProfileDefinition,
        ]
        .contains(&name)
}

fn is_relating(name: Attr) -> bool {
    name.name().starts_with("Relating") || name == attr::MaterialClassifications
}

/// The indices of the records on one side of a relationship.
fn side(relation: Entity, belongs: fn(Attr) -> bool) -> Vec<u32> {
    let names = relation.attributes().iter().filter(|&&name| belongs(name));
    names
        .flat_map(|&name| relation.references(name))
        .filter_map(|id| relation.model().document().find(id))
        .collect()
}

fn build(model: &Model) -> Vec<Edge> {
    let mut edges = Vec::new();
    for index in TIES.into_iter().flat_map(|tie| model.indices_of(tie)) {
        let relating = side(model.at(index), is_relating);
        let other = if let [one] = relating[..] {
            one
        } else {
            SEVERAL
        };
        edges.extend(
            relating
                .iter()
                .map(|&record| [key(record, Side::Relating), index, SEVERAL]),
        );
        edges.extend(
            side(model.at(index), is_related)
                .iter()
                .map(|&record| [key(record, Side::Related), index, other]),
        );
    }
    edges.sort_unstable();
    edges.dedup();
    edges.shrink_to_fit();
    edges
}

pub trait RelationsOfEntity<'m>: Sized {
    fn relationships(&self, of: Class) -> Vec<Self>;
    fn relating(&self, of: Class) -> Vec<Self>;
    fn related(&self, of: Class) -> Vec<Self>;
    fn across(&self, own: Side, wanted: &dyn Fn(Entity) -> bool) -> Vec<Self>;
    fn container(&self) -> Option<Self>;
    fn relations(&self) -> Vec<Relation>;
    fn edges(&self, own: Side) -> impl Iterator<Item = Edge>;
    fn index(&self) -> u32;
}

impl<'m> RelationsOfEntity<'m> for Entity<'m> {
    /// The relationships in which it is a related record.
    fn relationships(&self, of: Class) -> Vec<Self> {
        let relations = self
            .edges(Side::Related)
            .map(|edge| self.model().at(edge[1]));
        relations.filter(|relation| relation.is(of)).collect()
    }

    /// The records that relate it: its whole, its type, its property sets.
    fn relating(&self, of: Class) -> Vec<Self> {
        self.across(Side::Related, &|relation| relation.is(of))
    }

    /// The records that it relates: its parts, its occurrences, its members.
    fn related(&self, of: Class) -> Vec<Self> {
        self.across(Side::Relating, &|relation| relation.is(of))
    }

    /// The far side of each relationship that is `wanted`.
    fn across(&self, own: Side, wanted: &dyn Fn(Entity) -> bool) -> Vec<Self> {
        let model = self.model();
        let edges = self.edges(own).filter(|edge| wanted(model.at(edge[1])));
        edges
            .flat_map(|edge| far_side(model, own, edge))
            .map(|index| model.at(index))
            .collect()
    }

    /// The spatial element that holds it. Early files tell a mere reference apart by an attribute.
    fn container(&self) -> Option<Self> {
        let is_early = self.model().version().is_early();
        let holds = |relation: Entity| {
            relation.is(class::IfcRelContainedInSpatialStructure)
                && !(is_early
                    && relation.word(attr::ContainedOrReferenced).as_deref() == Some("REFERENCED"))
        };
        self.across(Side::Related, &holds).first().copied()
    }

    fn relations(&self) -> Vec<Relation> {
        let model = self.model();
        let mut relations: Vec<Relation> = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        for (own, edge) in [Side::Related, Side::Relating]
            .into_iter()
            .flat_map(|own| self.edges(own).map(move |edge| (own, edge)))
        {
            let relation = model.at(edge[1]);
            let known = NAMES.iter().find(|(of, ..)| relation.is(*of));
            let &(_, up, down) =
                known.unwrap_or(&(class::IfcRelationship, "Related from", "Related to"));
            let name = if own == Side::Relating { down } else { up };
            let place = relations
                .iter()
                .position(|known| known.name == name)
                .unwrap_or_else(|| {
                    relations.push(Relation {
                        name,
                        class: relation.class_name().into(),
                        total: 0,
                        links: Vec::new(),
                    });
                    relations.len() - 1
                });
            for index in far_side(model, own, edge)
                .into_iter()
                .filter(|&index| seen.insert((place, index)))
            {
                relations[place].total += 1;
                if relations[place].total <= MAX_LINKS {
                    relations[place].links.push(model.at(index).link());
                }
            }
        }
        relations.retain(|relation| !relation.name.is_empty() && relation.total > 0);
        relations
    }

    fn edges(&self, own: Side) -> impl Iterator<Item = Edge> {
        let model = self.model();
        rows_of(
            model
                .indexes::<crate::Indexes>()
                .relations
                .get_or_init(|| build(model)),
            key(self.index(), own),
        )
    }

    fn index(&self) -> u32 {
        self.model().document().find(self.id()).unwrap_or_default()
    }
}

fn far_side(model: &Model, own: Side, [_, relation, other]: Edge) -> Vec<u32> {
    match other {
        SEVERAL => side(
            model.at(relation),
            if own == Side::Relating {
                is_related
            } else {
                is_relating
            },
        ),
        _ => vec![other],
    }
}

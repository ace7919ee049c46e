//! Which records are elements, and what holds each of them.

use crate::relations::Side;
use crate::{Class, Entity, Model, attr, class};
use oriel_step::RecordIndex;
use serde::Serialize;

/// Deeper than any real model nests. It also ends a cycle.
pub const MAX_DEPTH: usize = 64;

/// The relationships from a part to its whole, by preference.
const TO_WHOLE: [Class; 3] = [
    class::IfcRelAggregates,
    class::IfcRelNests,
    class::IfcRelAdheresToElement,
];

/// The relationships from an element to what it is merely attached to, by preference.
const TO_HOST: [Class; 6] = [
    class::IfcRelVoidsElement,
    class::IfcRelProjectsElement,
    class::IfcRelCoversBldgElements,
    class::IfcRelCoversSpaces,
    class::IfcRelReferencedInSpatialStructure,
    class::IfcRelPositions,
];

/// A storey, and what takes its place in infrastructure.
const LEVELS: [Class; 4] = [
    class::IfcBuildingStorey,
    class::IfcFacilityPart,
    class::IfcFacility,
    class::IfcCivilSpatialStructureElement_K,
];

/// From where an element has a property set, a material or a classification.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[serde(rename = "Source")]
pub enum Owner {
    /// The element has it itself.
    Element,
    /// The element's type has it.
    Type,
    /// One of the element's materials has it.
    Material,
}

impl<'m> Entity<'m> {
    /// The record's position in the file's order.
    pub fn index(&self) -> RecordIndex {
        self.model().document().find(self.id()).unwrap_or_default()
    }

    /// The type of which the element is an occurrence.
    pub fn element_type(&self) -> Option<Self> {
        self.first_relating(class::IfcRelDefinesByType)
    }

    /// The element and then its type, if it has one.
    pub(crate) fn with_type(&self) -> impl Iterator<Item = (Self, Owner)> + use<'m> {
        let of_type = self.element_type().map(|of_type| (of_type, Owner::Type));
        [(*self, Owner::Element)].into_iter().chain(of_type)
    }

    /// Whether the record is the project or a place in it.
    pub fn is_spatial(&self) -> bool {
        self.is(class::IfcSpatialElement)
            || self.is(class::IfcSpatialStructureElement)
            || self.is(class::IfcProject)
    }

    /// Whether the record is an opening, or another feature that is cut out of an element.
    pub fn is_opening(&self) -> bool {
        self.is(class::IfcFeatureElementSubtraction) || self.is(class::IfcOpeningElement)
    }

    /// The element's whole or its container. Failing those, it is what the element is attached to.
    pub fn parent(&self) -> Option<Self> {
        self.first_relating_among(&TO_WHOLE)
            .or_else(|| self.container())
            .or_else(|| self.first_relating_among(&TO_HOST))
            .or_else(|| self.host_of_filled_opening())
            .or_else(|| {
                self.related(class::IfcRelConnectsPortToElement)
                    .first()
                    .copied()
            })
    }

    /// The element's parent, that one's parent, and so on.
    pub fn ancestors(&self) -> Vec<Self> {
        let mut ancestors: Vec<Self> = Vec::new();
        while let Some(parent) = ancestors.last().unwrap_or(self).parent() {
            let is_cycle = ancestors
                .iter()
                .chain([self])
                .any(|seen| seen.id() == parent.id());
            if is_cycle || ancestors.len() == MAX_DEPTH {
                break;
            }
            ancestors.push(parent);
        }
        ancestors
    }

    /// The element's storey or, in infrastructure, its facility part or facility.
    pub fn storey(&self) -> Option<Self> {
        self.ancestors().into_iter().find(|ancestor| {
            !ancestor.is(class::IfcBuilding) && LEVELS.iter().any(|&level| ancestor.is(level))
        })
    }

    /// The spatial element that holds the element.
    fn container(&self) -> Option<Self> {
        let containment = Some(class::IfcRelContainedInSpatialStructure);
        for membership in self.memberships(Side::Related, containment) {
            // Early files tell a mere reference apart by an attribute.
            let kind = membership.relationship.word(attr::ContainedOrReferenced);
            if kind.as_deref() != Some("REFERENCED")
                && let Some(&container) = membership.counterparts().first()
            {
                return Some(container);
            }
        }
        None
    }

    fn host_of_filled_opening(&self) -> Option<Self> {
        let opening = self.first_relating(class::IfcRelFillsElement)?;
        opening.first_relating(class::IfcRelVoidsElement)
    }

    fn first_relating_among(&self, classes: &[Class]) -> Option<Self> {
        classes.iter().find_map(|&of| self.first_relating(of))
    }
}

impl Model {
    /// The products, in the file's order. A file that holds only types shows those, so there they
    /// count too.
    pub fn elements(&self) -> impl Iterator<Item = Entity<'_>> {
        let indices = self.element_indices().into_iter();
        indices.map(|index| self.at(index))
    }

    /// The indices of [`Self::elements`].
    pub fn element_indices(&self) -> Vec<RecordIndex> {
        let mut indices = self.indices_of(class::IfcProduct);
        if indices.iter().all(|&index| self.at(index).is_spatial()) {
            indices.extend(self.indices_of(class::IfcTypeProduct));
        }
        indices
    }
}

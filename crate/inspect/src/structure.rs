//! What is an element, what holds it, and what it holds.

use super::tree::TreeKind;
use crate::prelude::*;
use crate::{Class, Entity, Model, attr, class};
use rustc_hash::FxHashSet;

/// Deeper than any real model nests; it also ends a cycle.
pub const MAX_DEPTH: usize = 64;

pub trait StructureOfEntity<'m>: Sized {
    fn element_type(&self) -> Option<Self>;
    fn is_spatial(&self) -> bool;
    fn is_opening(&self) -> bool;
    fn parent(&self) -> Option<Self>;
    fn ancestors(&self) -> Vec<Self>;
    fn storey(&self) -> Option<Self>;
    fn first_relating(&self, of: Class) -> Option<Self>;
    fn stands_for(&self) -> Vec<Self>;
}

impl<'m> StructureOfEntity<'m> for Entity<'m> {
    fn element_type(&self) -> Option<Self> {
        self.first_relating(class::IfcRelDefinesByType)
    }

    fn is_spatial(&self) -> bool {
        self.is(class::IfcSpatialElement)
            || self.is(class::IfcSpatialStructureElement)
            || self.is(class::IfcProject)
    }

    fn is_opening(&self) -> bool {
        self.is(class::IfcFeatureElementSubtraction) || self.is(class::IfcOpeningElement)
    }

    /// Its whole or its container; failing those, whatever it is attached to.
    fn parent(&self) -> Option<Self> {
        const WHOLES: [Class; 3] = [
            class::IfcRelAggregates,
            class::IfcRelNests,
            class::IfcRelAdheresToElement,
        ];
        const HOSTS: [Class; 6] = [
            class::IfcRelVoidsElement,
            class::IfcRelProjectsElement,
            class::IfcRelCoversBldgElements,
            class::IfcRelCoversSpaces,
            class::IfcRelReferencedInSpatialStructure,
            class::IfcRelPositions,
        ];
        let first = |classes: &[Class]| classes.iter().find_map(|&of| self.first_relating(of));
        first(&WHOLES)
            .or_else(|| self.container())
            .or_else(|| first(&HOSTS))
            .or_else(|| {
                self.first_relating(class::IfcRelFillsElement)?
                    .first_relating(class::IfcRelVoidsElement)
            })
            .or_else(|| {
                self.related(class::IfcRelConnectsPortToElement)
                    .first()
                    .copied()
            })
    }

    /// From its parent upwards.
    fn ancestors(&self) -> Vec<Self> {
        let mut ancestors: Vec<Self> = Vec::new();
        while let Some(parent) = ancestors.last().unwrap_or(self).parent() {
            if ancestors.len() == MAX_DEPTH
                || ancestors
                    .iter()
                    .chain([self])
                    .any(|seen| seen.id() == parent.id())
            {
                break;
            }
            ancestors.push(parent);
        }
        ancestors
    }

    /// Its storey or, in infrastructure, its facility part or facility.
    fn storey(&self) -> Option<Self> {
        const LEVELS: [Class; 4] = [
            class::IfcBuildingStorey,
            class::IfcFacilityPart,
            class::IfcFacility,
            class::IfcCivilSpatialStructureElement_K,
        ];
        let mut ancestors = self
            .ancestors()
            .into_iter()
            .filter(|ancestor| !ancestor.is(class::IfcBuilding));
        ancestors.find(|ancestor| LEVELS.iter().any(|&level| ancestor.is(level)))
    }

    fn first_relating(&self, of: Class) -> Option<Self> {
        self.relating(of).first().copied()
    }

    /// What a type, group, material or layer stands for.
    fn stands_for(&self) -> Vec<Self> {
        if self.is(class::IfcPresentationLayerAssignment) {
            let on_layer = |element: &Self| {
                element
                    .layers()
                    .iter()
                    .any(|layer| layer.name() == self.name())
            };
            return self.model().elements().filter(on_layer).collect();
        }
        if self.is(class::IfcMaterial) {
            let has_it = |element: &Self| {
                element
                    .materials()
                    .iter()
                    .any(|material| material.id() == self.id())
            };
            return self.model().elements().filter(has_it).collect();
        }
        [class::IfcRelDefinesByType, class::IfcRelAssignsToGroup]
            .into_iter()
            .flat_map(|of| self.related(of))
            .collect()
    }
}

pub trait StructureOfModel: Sized {
    fn elements(&self) -> impl Iterator<Item = Entity<'_>>;
    fn expand(&self, roots: Vec<Entity>) -> Vec<u32>;
    fn elements_using(&self, record: Entity) -> Vec<u32>;
    fn users<'m>(&'m self, records: &[Entity<'m>]) -> Vec<Entity<'m>>;
}

impl StructureOfModel for Model {
    /// The products, in the file's order. A file that holds only types shows those, so they count too.
    fn elements(&self) -> impl Iterator<Item = Entity<'_>> {
        let mut indices = self.indices_of(class::IfcProduct);
        if indices.iter().all(|&index| self.at(index).is_spatial()) {
            indices.extend(self.indices_of(class::IfcTypeProduct));
        }
        indices.into_iter().map(|index| self.at(index))
    }

    /// The sorted ids of these elements, with all their parts and contents. Openings go with a storey, but not with
    /// their wall.
    fn expand(&self, roots: Vec<Entity>) -> Vec<u32> {
        let tree = self.tree(TreeKind::Spatial);
        let mut pending: Vec<_> = roots.into_iter().map(|root| (root, false)).collect();
        let (mut seen, mut ids) = (FxHashSet::default(), Vec::new());
        while let Some((entity, is_contained)) = pending.pop() {
            if !seen.insert((usize::from(is_contained), entity.id())) {
                continue;
            }
            let is_contained = is_contained || entity.is_spatial();
            let mut next: Vec<_> = tree
                .elements_directly_under(entity.index())
                .map(|index| self.at(index))
                .collect();
            if is_contained {
                next.extend(entity.related(class::IfcRelVoidsElement));
            }
            let members = if entity.is(class::IfcProduct) {
                Vec::new()
            } else {
                entity.stands_for()
            };
            if entity.is(class::IfcProduct)
                || entity.is(class::IfcTypeProduct) && members.is_empty()
            {
                ids.push(entity.id());
            }
            pending.extend(
                next.into_iter()
                    .chain(members)
                    .map(|entity| (entity, is_contained)),
            );
        }
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// The elements from which references lead to `record`, or which a relationship ties to it.
    fn elements_using(&self, record: Entity) -> Vec<u32> {
        let mut seen = FxHashSet::from_iter([record.id()]);
        let (mut level, mut elements) = (vec![record], Vec::new());
        for _ in 0..MAX_DEPTH {
            let (products, others): (Vec<_>, Vec<_>) = level
                .into_iter()
                .partition(|found| found.is(class::IfcProduct));
            elements.extend(products.iter().map(Entity::index));
            level = self.users(&others);
            level.retain(|found| seen.insert(found.id()));
            if level.is_empty() {
                break;
            }
        }
        elements.sort_unstable();
        elements
    }

    fn users<'m>(&'m self, records: &[Entity<'m>]) -> Vec<Entity<'m>> {
        let (mut users, mut ids) = (Vec::new(), Vec::new());
        for record in records {
            users.extend(record.related(class::IfcRelationship));
            if record.is(class::IfcRelationship) {
                users.extend(
                    record
                        .record()
                        .references()
                        .filter_map(|id| self.get(id))
                        .filter(|to| to.is(class::IfcProduct)),
                );
            } else {
                ids.push(record.id());
            }
            // These point at what they describe, rather than the other way round.
            for name in [attr::Item, attr::RepresentedMaterial, attr::MappedTo] {
                users.extend(record.target(name));
            }
            users.extend(
                record
                    .target(attr::Material)
                    .filter(|_| record.is(class::IfcMaterialProperties)),
            );
        }
        ids.sort_unstable();
        let referrers = if ids.is_empty() {
            Vec::new()
        } else {
            self.document().referrers(&ids)
        };
        users.extend(
            referrers
                .into_iter()
                .map(|index| self.at(index))
                .filter(|user| !user.is(class::IfcRelationship)),
        );
        users
    }
}

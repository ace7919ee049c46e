//! Cuts an element's openings, and those of the wholes that it is a part of.

use super::Stream;
use super::context::{Context, PlacedItem};
use super::representation::{Rank, candidates};
use super::solids::{POINTS_PER_ITEM, collect_solids};
use crate::outcome::Outcome;
use crate::shape::{Solid, Tool};
use glam::{DAffine3, DMat3};
use oriel_ifc::relations::{Membership, Side};
use oriel_ifc::{Entity, Fault, attr, class};

/// How many wholes up a part looks for openings.
const MAX_WHOLES: usize = 16;

/// A transform whose axes are of unit length and square to within this does not scale.
const RIGID: f64 = 1e-6;

/// Comparing this many boxes, or copying this many corners, costs as much as a point.
const COPIES_PER_POINT: usize = 8;

/// Whether a transform keeps all lengths. It may mirror.
pub(super) fn is_rigid(transform: &DAffine3) -> bool {
    (transform.matrix3.transpose() * transform.matrix3).abs_diff_eq(DMat3::IDENTITY, RIGID)
}

impl Stream {
    /// The solids of the openings in an element, in its object coordinates.
    pub(super) fn openings_in<'m>(
        &mut self,
        host: Entity<'m>,
        world_from_host: &DAffine3,
    ) -> Vec<PlacedItem<'m>> {
        let mut solids = Vec::new();
        for id in self.opening_ids(host) {
            if let Err(fault) = self.add_opening(host, id, world_from_host, &mut solids) {
                solids.push(Err(fault));
                if self.lowering.budget.check().is_err() {
                    break;
                }
            }
        }
        let mut openings = Vec::with_capacity(solids.len());
        for solid in solids {
            match solid {
                Ok(solid) => openings.push(solid),
                Err(fault) => self.lowering.warn(Outcome::OpeningNotCut, fault),
            }
        }
        openings
    }

    /// The ids of the openings in an element and in its wholes.
    pub(super) fn opening_ids(&self, host: Entity) -> Vec<u32> {
        let mut ids = Vec::new();
        if !self.has_openings {
            return ids;
        }
        let mut part = host;
        for _ in 0..MAX_WHOLES {
            let voids = part.memberships(Side::Relating, Some(class::IfcRelVoidsElement));
            ids.extend(voids.iter().filter_map(Membership::first_counterpart));
            match part.first_relating(class::IfcRelAggregates) {
                Some(whole) if whole.is(class::IfcElement) && whole.id() != host.id() => {
                    part = whole
                }
                _ => break,
            }
        }
        ids
    }

    fn add_opening<'m>(
        &mut self,
        host: Entity<'m>,
        id: u32,
        world_from_host: &DAffine3,
        solids: &mut Vec<Result<PlacedItem<'m>, Fault>>,
    ) -> Result<(), Fault> {
        let opening = host.resolve(attr::RelatedOpeningElement, Some(id))?;

        let world_from_opening = self
            .placements
            .resolve(opening, &mut self.lowering)
            .exactly()?;
        let host_from_opening = world_from_host.inverse() * world_from_opening;
        // A Reference shape only shows where a body was cut before it was exported.
        let shapes = candidates(opening)?;
        self.lowering
            .spend(opening, POINTS_PER_ITEM * shapes.len().max(1))?;
        for candidate in &shapes {
            if candidate.rank == shapes[0].rank && candidate.rank <= Rank::Faces {
                collect_solids(
                    &mut self.lowering,
                    candidate.shape,
                    host_from_opening,
                    solids,
                )?;
            }
        }
        Ok(())
    }

    /// Cuts the element's openings from one solid. The cut is made in the solid's own frame, where
    /// its faces are most nearly exact.
    pub(super) fn cut(&mut self, item: Entity, solid: &mut Solid, context: &Context) {
        // Files claim that view and still leave sweeps uncut, but no exporter tessellates a body
        // before cutting it.
        let is_cut_already = self.is_reference_view && item.is(class::IfcTessellatedItem);
        if context.openings.is_empty() || is_cut_already || item.is(class::IfcBoundingBox) {
            return;
        }
        let mut object_from_solid = context.object_from_item * solid.placement;
        // Tolerances are in metres, so a scale is applied first.
        if !is_rigid(&object_from_solid) {
            solid.shape.transform(&object_from_solid);
            solid.placement = context.object_from_item.inverse();
            object_from_solid = DAffine3::IDENTITY;
        }
        let solid_from_object = object_from_solid.inverse();
        let bounds = solid.shape.bounds().transformed(&object_from_solid);
        let mut tools = Vec::new();
        let mut copies = context.openings.len();
        for opening in context.openings {
            if opening.bounds.meets(&bounds, 0.0) {
                copies += opening.solid.shape.corners.len();
                tools.push(Tool {
                    source: opening.item,
                    shape: opening.solid.clone().into_placed(&solid_from_object),
                });
            }
        }
        match self.lowering.spend(item, copies / COPIES_PER_POINT) {
            Ok(()) => self
                .lowering
                .subtract(&mut solid.shape, &tools, Outcome::OpeningNotCut),
            Err(fault) => self.lowering.warn(Outcome::OpeningNotCut, fault),
        }
    }
}

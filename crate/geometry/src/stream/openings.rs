//! Cuts an element's openings, and those of the wholes that it is a part of.

use super::Stream;
use super::items::{Context, WORK_PER_ITEM, mapping};
use super::representation::{Rank, candidates};
use crate::shape::{Lowering, Solid};
use crate::{Entity, Fault, attr, class};
use glam::DAffine3;
use oriel_kernel::Bounds;

const UNCUT: &str = "An opening was not cut";

/// How many wholes up a part looks for openings.
const MAX_WHOLES: usize = 16;

/// One solid of an opening, placed in its host's object coordinates.
pub(super) struct Cutter<'m> {
    item: Entity<'m>,
    solid: Solid,
    bounds: Bounds,
}

impl Stream {
    #[inline(never)]
    pub(super) fn cutters<'m>(
        &mut self,
        host: Entity<'m>,
        world_from_host: &DAffine3,
    ) -> Vec<Cutter<'m>> {
        let wholes = std::iter::successors(Some(host.id()), |part| {
            self.relations
                .wholes
                .get(part)
                .copied()
                .filter(|&whole| whole != host.id())
        });
        let ids: Vec<u32> = wholes
            .take(MAX_WHOLES)
            .filter_map(|id| self.relations.openings.get(&id))
            .flatten()
            .copied()
            .collect();
        let mut cutters = Vec::new();
        for id in ids {
            let added = host
                .resolve(attr::RelatedOpeningElement, Some(id))
                .and_then(|opening| {
                    let host_from_opening =
                        world_from_host.inverse() * self.placements.of(opening)?;
                    // A Reference shape only shows where a body was cut before it was exported.
                    let shapes = candidates(opening)?;
                    for candidate in shapes.iter().take_while(|candidate| {
                        candidate.rank == shapes[0].rank && candidate.rank <= Rank::Faces
                    }) {
                        self.add_cutters(candidate.shape, host_from_opening, &mut cutters)?;
                    }
                    Ok(())
                });
            if let Err(fault) = added {
                self.lowering.warn(UNCUT, fault);
            }
        }
        cutters
    }

    fn add_cutters<'m>(
        &mut self,
        representation: Entity<'m>,
        transform: DAffine3,
        cutters: &mut Vec<Cutter<'m>>,
    ) -> Result<(), Fault> {
        for item in representation.entities(attr::Items) {
            self.lowering.spend(representation, WORK_PER_ITEM)?;
            let item = item?;
            if item.class() == Some(class::IfcMappedItem) {
                let (mapped, inner) = mapping(item)?;
                self.lowering.descend(item, 1)?;
                let added = self.add_cutters(mapped, transform * inner, cutters);
                self.lowering.ascend(1);
                added?;
            } else if Lowering::has_faces(item) {
                match self.lowering.solid(item) {
                    Ok(Solid { shape, placement }) => {
                        let placement = transform * placement;
                        cutters.push(Cutter {
                            item,
                            bounds: shape.bounds().transformed(&placement),
                            solid: Solid { shape, placement },
                        });
                    }
                    Err(fault) => self.lowering.warn(UNCUT, fault),
                }
            }
        }
        Ok(())
    }

    /// The cut is made in the solid's own frame, where its faces are most nearly exact.
    #[inline(never)]
    pub(super) fn cut(&mut self, item: Entity, solid: &mut Solid, context: &Context) {
        // Files claim that view and still leave sweeps uncut, but no exporter tessellates a body before cutting it.
        let is_cut_already = self.relations.is_reference_view && item.is(class::IfcTessellatedItem);
        if context.cutters.is_empty() || is_cut_already || item.is(class::IfcBoundingBox) {
            return;
        }
        let mut object_from_solid = context.object_from_item * solid.placement;
        // Tolerances are in metres, so a scale is applied first.
        let stretch = object_from_solid.matrix3.transpose() * object_from_solid.matrix3;
        if !stretch.abs_diff_eq(glam::DMat3::IDENTITY, 1e-6) {
            solid.shape.transform(&object_from_solid);
            (solid.placement, object_from_solid) =
                (context.object_from_item.inverse(), DAffine3::IDENTITY);
        }
        let (solid_from_object, bounds) = (
            object_from_solid.inverse(),
            solid.shape.bounds().transformed(&object_from_solid),
        );
        let near = context
            .cutters
            .iter()
            .filter(|cutter| cutter.bounds.meets(&bounds, 0.0));
        let place = |cutter: &Cutter| Solid {
            shape: cutter.solid.shape.clone(),
            placement: solid_from_object * cutter.solid.placement,
        };
        let tools: Vec<_> = near
            .map(|cutter| (cutter.item, place(cutter).into_placed()))
            .collect();
        let work = context.cutters.len()
            + tools
                .iter()
                .map(|(_, tool)| tool.corners.len())
                .sum::<usize>();
        match self.lowering.spend(item, work / 8) {
            Ok(()) => self.lowering.subtract(&mut solid.shape, &tools, UNCUT),
            Err(fault) => self.lowering.warn(UNCUT, fault),
        }
    }
}

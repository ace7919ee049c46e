//! Finds representations that give one body again in another form, such as a sweep and its B-rep.

use super::Stream;
use super::context::Context;
use super::representation::Candidate;
use super::solids::collect_solids;
use glam::DAffine3;
use oriel_ifc::{Entity, attr};
use oriel_kernel::{Moments, Polyhedron};

impl Stream {
    /// The representations to draw, out of several of one rank. Of those that fill the same space,
    /// the first is kept.
    #[cold]
    pub(super) fn distinct_bodies<'m>(
        &mut self,
        group: &[Candidate<'m>],
        context: &Context,
    ) -> Vec<Candidate<'m>> {
        // Drawing a representation gives its warnings again, and those of a form that is left out
        // do not matter.
        let warning_count = self.lowering.warnings.len();
        let mut origin = None;
        let mut known: Vec<Moments> = Vec::new();
        let mut distinct = Vec::new();
        for &candidate in group {
            if let Some(shapes) = self.shapes_of(candidate.shape, context)
                && let Some(&corner) = shapes.iter().find_map(|shape| shape.points.first())
            {
                let moments = Moments::of(&shapes, *origin.get_or_insert(corner));
                if known.iter().any(|earlier| earlier.is_same_body(&moments)) {
                    continue;
                }
                known.push(moments);
            }
            distinct.push(candidate);
        }
        self.lowering.warnings.truncate(warning_count);
        distinct
    }

    /// The solids of a representation as they would be drawn, in object coordinates. `None` if any
    /// cannot be read.
    fn shapes_of(&mut self, shape: Entity, context: &Context) -> Option<Vec<Polyhedron>> {
        let representation = shape.entity(attr::MappedRepresentation).unwrap_or(shape);
        let mut solids = Vec::new();
        collect_solids(
            &mut self.lowering,
            representation,
            DAffine3::IDENTITY,
            &mut solids,
        )
        .ok()?;
        let mut shapes = Vec::new();
        for placed in solids {
            let mut placed = placed.ok()?;
            self.cut(placed.item, &mut placed.solid, context);
            shapes.push(placed.solid.into_placed(&DAffine3::IDENTITY));
        }
        Some(shapes)
    }
}

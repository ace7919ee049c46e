//! Curves in layers: a plan, then heights, then cant.

use super::Cant;
use crate::shape::Lowering;
use glam::{DAffine3, DVec3};
use oriel_ifc::{Cause, Entity, Fault, Flaw, attr, class};
use oriel_kernel::curve::{CantStop, Canted, Chain, Gradient, Shared, Span};
use std::rc::Rc;

/// A point on such a curve takes a dozen points of the curves that it is built on, so few may be
/// nested.
pub(super) const LAYER_DEPTH: u32 = 16;

impl Lowering {
    /// A curve in plan with heights, or such a curve with cant.
    pub(in crate::shape) fn layered(&mut self, curve: Entity) -> Result<Shared, Fault> {
        self.nested(curve, LAYER_DEPTH, |lowering| match curve.class() {
            Some(class::IfcSegmentedReferenceCurve) => lowering.canted(curve),
            Some(class::IfcGradientCurve) => {
                let plan = lowering.plan(curve.entity(attr::BaseCurve)?)?;
                lifted(curve, plan, lowering.segments(curve)?)
            }
            _ => {
                let horizontal = curve.entity(attr::Horizontal)?;
                let segments = curve
                    .optional_entity(attr::Vertical)?
                    .into_iter()
                    .flat_map(|vertical| vertical.entities(attr::Segments));
                let start = horizontal
                    .optional_length(attr::StartDistAlong)
                    .unwrap_or(0.0);
                lifted(
                    curve,
                    lowering.plan(horizontal)?,
                    lowering.designed_graph(&segments.collect::<Result<Vec<_>, _>>()?, start)?,
                )
            }
        })
    }

    /// An alignment that has no curve of its own, from the IfcAlignmentSegments of its layouts.
    pub fn designed_alignment(
        &mut self,
        owner: Entity,
        horizontal: &[Entity],
        vertical: &[Entity],
        cant: &Cant,
    ) -> Result<Shared, Fault> {
        lifted(
            owner,
            self.designed_plan(owner, horizontal, cant)?,
            self.designed_graph(vertical, 0.0)?,
        )
    }

    pub(in crate::shape) fn plan(&mut self, curve: Entity) -> Result<Chain, Fault> {
        let spans = match curve.class() {
            Some(class::IfcAlignment2DHorizontal | class::IfcAlignmentHorizontal) => {
                let segments = curve
                    .entities(attr::Segments)
                    .collect::<Result<Vec<_>, _>>()?;
                return self.designed_plan(curve, &segments, &Cant::default());
            }
            Some(class::IfcCompositeCurve) => self.segments(curve)?,
            _ => vec![self.span(curve)?],
        };
        Chain::new(spans).ok_or_else(|| curve.fault(Cause::Invalid(Flaw::NoLength)))
    }

    fn canted(&mut self, curve: Entity) -> Result<Shared, Fault> {
        let mut stops = Vec::new();
        for segment in curve.entities(attr::Segments) {
            let segment = segment?;
            stops.push(cant_stop(
                self.segment_placement(segment)?,
                Some(self.parent_span(segment)?),
            ));
        }
        if let Some(end) = curve.optional_entity(attr::EndPoint)? {
            stops.push(cant_stop(self.any_placement(end)?, None));
        }
        if has_y_up(curve, &stops) {
            for stop in &mut stops {
                stop.up = z_up_from_y_up(stop.up);
            }
        }
        stops.dedup_by(|later, earlier| later.distance < earlier.distance);
        Ok(Rc::new(Canted {
            base: self.curve(curve.entity(attr::BaseCurve)?)?,
            stops,
        }))
    }
}

/// A cant segment's placement has the distance along as its X, and the lift as its Y.
fn cant_stop(placement: DAffine3, easing: Option<Span>) -> CantStop {
    CantStop {
        distance: placement.translation.x,
        lift: placement.translation.y,
        up: placement.matrix3.z_axis,
        easing,
    }
}

/// IFC4X3's drafts gave a cant segment's Axis with Y up, like its location, and the release gives
/// it with Z up. Drafts were also exported under the plain name IFC4X3, but no track starts out
/// canted by half a right angle.
fn has_y_up(curve: Entity, stops: &[CantStop]) -> bool {
    let is_addendum = curve
        .model()
        .schema_name()
        .to_ascii_uppercase()
        .contains("_ADD");
    let first_given = stops
        .iter()
        .map(|stop| stop.up)
        .find(|&axis| axis != DVec3::Z);
    !is_addendum && first_given.is_some_and(|axis| axis.y > axis.z.abs())
}

/// With X along the track and Y up, Z points to the right. An Axis that was left unset stays
/// upright.
fn z_up_from_y_up(axis: DVec3) -> DVec3 {
    if axis == DVec3::Z {
        axis
    } else {
        DVec3::new(axis.x, -axis.z, axis.y)
    }
}

fn lifted(owner: Entity, plan: Chain, graph: Vec<Span>) -> Result<Shared, Fault> {
    if graph.is_empty() {
        return Ok(Rc::new(plan));
    }
    Ok(Rc::new(Gradient::new(plan, graph).ok_or_else(|| {
        owner.fault(Cause::Invalid(Flaw::NoLength))
    })?))
}

//! Items with no faces, and products whose lines are not in a representation.

use super::Stream;
use super::context::Context;
use super::products::nested;
use crate::annotation::Pen;
use crate::shape::Cant;
use glam::DVec3;
use oriel_ifc::{Cause, Entity, Fault, Flaw, Usage, attr, class};
use oriel_kernel::curve::{Shared, samples};
use oriel_scene::Layer;

/// The arms of the cross that marks a lone point.
const MARK_M: f64 = 0.1;

pub(super) fn has_own_lines(product: Entity) -> bool {
    product.is(class::IfcLinearPositioningElement) || product.is(class::IfcGrid)
}

impl Stream {
    pub(super) fn add_lines(&mut self, item: Entity, context: &Context) -> Result<(), Fault> {
        let lowering = &mut self.lowering;
        let lines = if item.is(class::IfcCurve)
            || item.is(class::IfcSegment)
            || item.is(class::IfcAlignment2DHorizontal)
        {
            match lowering.curve_points(item) {
                // Alignments end in a segment of no length, by rule.
                Err(fault) if fault.cause == Cause::Invalid(Flaw::NoLength) => return Ok(()),
                points => vec![points?],
            }
        } else if item.is(class::IfcEdge) {
            vec![lowering.edge_points(item)?]
        } else if item.is(class::IfcPath) || item.is(class::IfcEdgeLoop) {
            item.entities(attr::EdgeList)
                .map(|edge| lowering.edge_points(edge?))
                .collect::<Result<_, _>>()?
        } else if item.is(class::IfcPoint) || item.is(class::IfcVertexPoint) {
            if context.inherited.layer != Layer::PLAIN_STRUCTURE {
                lowering.styles.reserved_layer(Layer::POINTS);
            }
            mark(lowering.point(item.entity(attr::VertexGeometry).unwrap_or(item))?).collect()
        } else if item.is(class::IfcCartesianPointList) {
            lowering.styles.reserved_layer(Layer::POINTS);
            lowering.spend(item, item.record().source.len())?;
            crate::shape::point_list(item)?
                .into_iter()
                .flat_map(mark)
                .collect()
        } else {
            return Err(item.fault(Cause::Unsupported(Usage::Drawable)));
        };
        let point_count = lines.iter().map(Vec::len).sum();
        self.lowering.spend(item, point_count)?;
        self.pen(context).draw_lines(item, &lines);
        Ok(())
    }

    /// Draws an alignment with no representation: from IFC4X1's Axis, or from the segments that it
    /// nests.
    pub(super) fn add_own_lines(&mut self, context: &Context) -> Result<(), Fault> {
        if let Some(curve) = self.alignment_curve(context.element)? {
            let (from, to) = curve.domain().unwrap_or_default();
            let trace = samples(&*curve, from, to, self.lowering.chord);
            self.lowering.spend(context.element, trace.len())?;
            let points = trace.iter().map(|sample| sample.point).collect();
            self.pen(context).draw_lines(context.element, &[points]);
        }
        Ok(())
    }

    pub(super) fn alignment_curve(&mut self, alignment: Entity) -> Result<Option<Shared>, Fault> {
        if !alignment.is(class::IfcLinearPositioningElement) {
            return Ok(None);
        } else if let Some(axis) = alignment.optional_entity(attr::Axis)? {
            return self.lowering.curve(axis).map(Some);
        }
        let layouts = nested(alignment);
        let layouts = [
            class::IfcAlignmentHorizontal,
            class::IfcAlignmentVertical,
            class::IfcAlignmentCant,
        ]
        .map(|class| layouts.iter().copied().find(|layout| layout.is(class)));
        let [horizontal, vertical, cant] = layouts.map(|layout| {
            let mut segments = layout.map(nested).unwrap_or_default();
            segments.retain(|segment| {
                segment.is(class::IfcAlignmentSegment)
                    || segment.is(class::IfcAlignmentParameterSegment)
            });
            segments
        });
        if horizontal.is_empty() {
            Ok(None)
        } else {
            let rail_distance_m =
                layouts[2].and_then(|cant| cant.optional_length(attr::RailHeadDistance));
            let cant = Cant {
                rail_distance_m,
                segments: cant,
            };
            self.lowering
                .designed_alignment(alignment, &horizontal, &vertical, &cant)
                .map(Some)
        }
    }

    pub(super) fn pen<'m>(&mut self, context: &Context<'m>) -> Pen<'_, 'm> {
        Pen {
            lowering: &mut self.lowering,
            drawings: &mut self.batch.details.drawings,
            element: context.element.id(),
            world_from_item: context.world_from_item(),
            inherited: context.inherited,
        }
    }
}

fn mark(point: DVec3) -> impl Iterator<Item = Vec<DVec3>> {
    DVec3::AXES
        .into_iter()
        .map(move |axis| vec![point - axis * MARK_M, point + axis * MARK_M])
}

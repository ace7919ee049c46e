//! Items with no faces, and products whose lines are not in a representation.

use super::Stream;
use super::items::Context;
use crate::{Cause, Entity, Fault, attr, class};
use glam::{DAffine3, DVec3};
use oriel_kernel::curve::{Shared, samples};
use oriel_scene::{Drawing, Figure, Polyline, Stroke};

/// The arms of the cross that marks a lone point.
const MARK_M: f64 = 0.1;

pub(super) fn has_own_lines(product: Entity) -> bool {
    product.is(class::IfcLinearPositioningElement)
}

impl Stream {
    pub(super) fn add_lines(&mut self, item: Entity, context: &Context) -> Result<(), Fault> {
        let lowering = &mut self.lowering;
        let lines =
            if item.is(class::IfcCurve) || item.is(class::IfcSegment) || item.is(class::IfcAlignment2DHorizontal) {
                match lowering.curve_points(item) {
                    // Alignments end in a segment of no length, by rule.
                    Err(fault) if fault.cause == crate::shape::NO_LENGTH => return Ok(()),
                    points => vec![points?],
                }
            } else if item.is(class::IfcEdge) {
                vec![lowering.edge_points(item)?]
            } else if item.is(class::IfcPath) || item.is(class::IfcEdgeLoop) {
                item.entities(attr::EdgeList).map(|edge| lowering.edge_points(edge?)).collect::<Result<_, _>>()?
            } else if item.is(class::IfcPoint) || item.is(class::IfcVertexPoint) {
                mark(lowering.point(item.entity(attr::VertexGeometry).unwrap_or(item))?).collect()
            } else if item.is(class::IfcCartesianPointList) {
                lowering.spend(item, item.record().source.len())?;
                crate::shape::point_list(item)?.into_iter().flat_map(mark).collect()
            } else {
                return Err(item.fault(Cause::Unsupported("something to draw")));
            };
        self.add_polylines(&lines, context);
        Ok(())
    }

    /// An alignment with no representation: from IFC4X1's Axis, or from the segments that it nests.
    pub(super) fn add_own_lines(&mut self, context: &Context) -> Result<(), Fault> {
        if let Some(curve) = self.alignment_curve(context.element)? {
            let (from, to) = curve.domain().unwrap_or_default();
            self.add_polylines(&[samples(&*curve, from, to).iter().map(|sample| sample.point).collect()], context);
        }
        Ok(())
    }

    fn alignment_curve(&mut self, alignment: Entity) -> Result<Option<Shared>, Fault> {
        if !has_own_lines(alignment) {
            return Ok(None);
        } else if let Some(axis) = alignment.optional_entity(attr::Axis)? {
            return self.lowering.curve(axis).map(Some);
        }
        let layouts = self.relations.nested(alignment);
        let [horizontal, vertical] = [class::IfcAlignmentHorizontal, class::IfcAlignmentVertical].map(|class| {
            let mut segments = layouts
                .iter()
                .find(|layout| layout.is(class))
                .map(|&layout| self.relations.nested(layout))
                .unwrap_or_default();
            segments.retain(|segment| {
                segment.is(class::IfcAlignmentSegment) || segment.is(class::IfcAlignmentParameterSegment)
            });
            segments
        });
        if horizontal.is_empty() {
            Ok(None)
        } else {
            self.lowering.designed_alignment(alignment, &horizontal, &vertical).map(Some)
        }
    }

    fn add_polylines(&mut self, lines: &[Vec<DVec3>], context: &Context) {
        let lines: Vec<_> = lines
            .iter()
            .filter(|line| line.len() > 1 && line.iter().all(|point| point.abs().element_sum() < 1e11))
            .collect();
        let Some(origin) = lines.first().map(|line| line[0]) else { return };
        let polyline = |line: &&Vec<DVec3>| Polyline {
            points: line.iter().map(|&point| (point - origin).as_vec3().to_array()).collect(),
            phase_m: 0.0,
        };
        self.batch.details.drawings.push(Drawing {
            element: context.element.id(),
            layer: 0,
            world_from_local: (context.world_from_item() * DAffine3::from_translation(origin)).to_cols_array(),
            figure: Figure::Lines { polylines: lines.iter().map(polyline).collect(), stroke: Stroke::default() },
        });
    }
}

fn mark(point: DVec3) -> impl Iterator<Item = Vec<DVec3>> {
    DVec3::AXES.into_iter().map(move |axis| vec![point - axis * MARK_M, point + axis * MARK_M])
}

//! Curves made of segments.

use super::chain;
use crate::shape::Lowering;
use crate::shape::tessellated::point_list;
use crate::{Cause, Entity, Fault, attr, class};
use glam::DVec3;
use oriel_kernel::curve::{Conic, Polyline, Shared, Span};
use std::rc::Rc;

impl Lowering {
    #[inline(never)]
    pub(in crate::shape) fn segments(&mut self, composite: Entity) -> Result<Vec<Span>, Fault> {
        let (mut spans, mut is_placed) = (Vec::new(), false);
        for segment in composite.entities(attr::Segments) {
            let segment = segment?;
            is_placed |= segment.class() == Some(class::IfcCurveSegment);
            match self.segment(segment) {
                Err(fault) if fault.cause == super::NO_LENGTH => {}
                lowered => spans.extend(lowered?),
            }
        }
        if !is_placed {
            join_head_to_tail(&mut spans);
        }
        Ok(spans)
    }

    pub(in crate::shape) fn segment(&mut self, segment: Entity) -> Result<Vec<Span>, Fault> {
        if segment.class() == Some(class::IfcCurveSegment) {
            return Ok(vec![self.curve_segment(segment)?]);
        } else if segment.is(class::IfcCurveSegment2D) {
            return crate::shape::alignment::plan_segment(segment, 0.0);
        }
        let mut span = self.span(segment.entity(attr::ParentCurve)?)?;
        if segment.flag(attr::SameSense) == Some(false) {
            span.reverse();
        }
        span.extent = segment
            .optional_real(attr::ParamLength)
            .unwrap_or(span.extent);
        Ok(vec![span])
    }

    #[inline(never)]
    pub(super) fn indexed(&mut self, curve: Entity) -> Result<Shared, Fault> {
        let points = point_list(curve.entity(attr::Points)?)?;
        self.spend(curve, points.len() + curve.record().source.len())?;
        let Ok(segments) = curve.list(attr::Segments) else {
            return Ok(Rc::new(Polyline::through(points)));
        };
        let mut spans = Vec::new();
        for segment in segments {
            let indices = segment.untyped().list().unwrap_or_default().naturals();
            let corners: Option<Vec<DVec3>> = indices
                .map(|index| points.get(index?.checked_sub(1)? as usize).copied())
                .collect();
            let corners = corners.ok_or_else(|| curve.fault(Cause::OutOfRange(attr::Segments)))?;
            let is_arc = segment
                .typed()
                .is_some_and(|(name, _)| name.eq_ignore_ascii_case("IfcArcIndex"));
            let arc = if let (true, &[a, b, c]) = (is_arc, &corners[..]) {
                Conic::through(a, b, c)
            } else {
                None
            };
            spans.push(match arc {
                Some((circle, end)) => Span {
                    extent: end / curve.model().scale().radians,
                    ..Span::new(Rc::new(circle), 0.0, end)
                },
                None => Span::new(
                    Rc::new(Polyline::through(corners.iter().copied())),
                    0.0,
                    corners.len().saturating_sub(1) as f64,
                ),
            });
        }
        if spans.is_empty() {
            Ok(Rc::new(Polyline::through(points)))
        } else {
            chain(curve, spans)
        }
    }
}

/// Exporters get SameSense wrong often enough that the segments' ends are the better guide.
fn join_head_to_tail(spans: &mut [Span]) {
    let is_clearly_nearer = |nearer: f64, farther: f64| farther > 1e-5 && nearer < 0.01 * farther;
    let mut reached = match spans {
        [first, second, ..] => {
            let ([start, end], next) = (first.ends(), second.ends());
            let gap = |point: DVec3| point.distance(next[0]).min(point.distance(next[1]));
            if is_clearly_nearer(gap(start), gap(end)) {
                first.reverse();
                start
            } else {
                end
            }
        }
        _ => return,
    };
    for span in &mut spans[1..] {
        let [start, end] = span.ends();
        reached = if is_clearly_nearer(reached.distance(end), reached.distance(start)) {
            span.reverse();
            start
        } else {
            end
        };
    }
}

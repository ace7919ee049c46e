//! Curves made of segments.

use super::chain;
use crate::shape::Lowering;
use crate::shape::tessellated::point_list;
use glam::DVec3;
use oriel_ifc::{Cause, Entity, Fault, Flaw, attr, class};
use oriel_kernel::curve::{Conic, JOIN_M, Polyline, Shared, Span, joining_order};
use oriel_kernel::tolerance::JOINT_M;
use std::rc::Rc;

/// A segment is turned round if its other end misses the chain by less than this share of what its
/// first end does.
const CLEARLY_NEARER: f64 = 0.01;

impl Lowering {
    /// The segments of a composite curve, in the order and the senses in which they join.
    pub(in crate::shape) fn segments(&mut self, composite: Entity) -> Result<Vec<Span>, Fault> {
        let mut spans = Vec::new();
        let mut is_placed = false;
        for segment in composite.entities(attr::Segments) {
            let segment = segment?;
            is_placed |= segment.class() == Some(class::IfcCurveSegment);
            match self.segment(segment) {
                Err(fault) if fault.cause == Cause::Invalid(Flaw::NoLength) => {}
                lowered => spans.extend(lowered?),
            }
        }
        // An IfcCurveSegment states its own direction, and the segments of a gradient are ordered
        // by their distances.
        if !is_placed {
            turn_head_to_tail(&mut spans);
        }
        if composite.is(class::IfcGradientCurve) {
            Ok(spans)
        } else {
            self.in_order(composite, spans)
        }
    }

    /// Segments in the order in which their ends join. Those that join in no order are left in the
    /// file's.
    fn in_order(&self, owner: Entity, mut spans: Vec<Span>) -> Result<Vec<Span>, Fault> {
        spans.retain(|span| span.extent > 0.0);
        let ends: Vec<_> = spans.iter().map(Span::ends).collect();
        if ends
            .windows(2)
            .all(|pair| pair[0][1].distance(pair[1][0]) < JOIN_M)
        {
            return Ok(spans);
        }
        let Some(order) = self.within_budget(owner, joining_order(&ends, &self.budget))? else {
            return Ok(spans);
        };
        let mut ordered = Vec::with_capacity(spans.len());
        for link in order {
            let mut span = spans[link.index].clone();
            if link.is_reversed {
                span.reverse();
            }
            ordered.push(span);
        }
        Ok(ordered)
    }

    pub(in crate::shape) fn segment(&mut self, segment: Entity) -> Result<Vec<Span>, Fault> {
        if segment.class() == Some(class::IfcCurveSegment) {
            return Ok(vec![self.curve_segment(segment)?]);
        } else if segment.is(class::IfcCurveSegment2D) {
            return self.plan_segment(segment, 0.0);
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
            let arc = match corners[..] {
                [a, b, c] if is_arc => Conic::through(a, b, c),
                _ => None,
            };
            spans.push(match arc {
                Some((circle, end)) => Span {
                    extent: end / curve.scale().radians,
                    ..Span::new(Rc::new(circle), 0.0, end)
                },
                None => Span::new(
                    self.metered(Rc::new(Polyline::through(corners.iter().copied()))),
                    0.0,
                    corners.len().saturating_sub(1) as f64,
                ),
            });
        }
        if spans.is_empty() {
            Ok(Rc::new(Polyline::through(points)))
        } else {
            turn_head_to_tail(&mut spans);
            chain(curve, self.in_order(curve, spans)?)
        }
    }
}

/// Turns each span so that it starts where the one before it ends. Exporters get SameSense wrong
/// often enough that the ends are the better guide.
fn turn_head_to_tail(spans: &mut [Span]) {
    if spans.len() < 2 {
        return;
    }
    let is_clearly_nearer =
        |nearer: f64, farther: f64| farther > JOINT_M && nearer < CLEARLY_NEARER * farther;
    let [start, mut reached] = spans[0].ends();
    let next = spans[1].ends();
    let gap_to_next = |point: DVec3| point.distance(next[0]).min(point.distance(next[1]));
    if is_clearly_nearer(gap_to_next(start), gap_to_next(reached)) {
        spans[0].reverse();
        reached = start;
    }
    for span in &mut spans[1..] {
        let [start, end] = span.ends();
        if is_clearly_nearer(reached.distance(end), reached.distance(start)) {
            span.reverse();
            reached = start;
        } else {
            reached = end;
        }
    }
}

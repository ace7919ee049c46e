//! Curves. Each keeps the parameter that the standard gives it, in the file's units.

mod composite;
mod derived;
pub(super) mod spline;

pub(super) use derived::offsets_along;

use super::{Lowering, optional_placement};
use crate::{Cause, Entity, Fault, attr, class, placement};
use glam::DVec3;
use oriel_kernel::curve::{Chain, Conic, Line, Polyline, Shared, Span, samples};
use std::rc::Rc;

pub(crate) const NO_LENGTH: Cause = Cause::Invalid("has no length");

impl Lowering {
    pub fn curve(&mut self, curve: Entity) -> Result<Shared, Fault> {
        self.nested(curve, 1, |lowering| lowering.curve_by_class(curve))
    }

    /// A curve that is looked up again and again, such as an alignment.
    pub fn directrix(&mut self, curve: Entity) -> Result<Shared, Fault> {
        if let Some(known) = self.directrices.get(&curve.id()) {
            return Ok(known.clone());
        }
        let lowered = self.curve(curve)?;
        if self.directrices.len() >= 64 {
            self.directrices.clear();
        }
        self.directrices.insert(curve.id(), lowered.clone());
        Ok(lowered)
    }

    /// The points of a bounded curve, from end to end.
    pub fn curve_points(&mut self, curve: Entity) -> Result<Vec<DVec3>, Fault> {
        let points: Vec<_> = if curve.class() == Some(class::IfcPolyline) {
            self.points(curve)?
        } else {
            let span = self.span(curve)?;
            samples(&*span.curve, span.from, span.to)
                .iter()
                .map(|sample| sample.point)
                .collect()
        };
        self.spend(curve, points.len())?;
        Ok(points)
    }

    /// The whole of a bounded curve.
    pub(super) fn span(&mut self, curve: Entity) -> Result<Span, Fault> {
        if curve.class() == Some(class::IfcTrimmedCurve) {
            return self.trimmed(curve);
        }
        let lowered = self.curve(curve)?;
        let (from, to) = lowered
            .domain()
            .ok_or_else(|| curve.fault(Cause::Invalid("has no ends")))?;
        Ok(Span::new(lowered, from, to))
    }

    /// Any IfcPoint.
    pub fn point(&mut self, point: Entity) -> Result<DVec3, Fault> {
        match point.class() {
            Some(class::IfcPointOnCurve) => Ok(self
                .curve(point.entity(attr::BasisCurve)?)?
                .point(point.real(attr::PointParameter)?)),
            Some(class::IfcPointOnSurface) => {
                let surface = self.surface(point.entity(attr::BasisSurface)?)?;
                Ok(surface.at(
                    point.real(attr::PointParameterU)?,
                    point.real(attr::PointParameterV)?,
                ))
            }
            Some(class::IfcPointByDistanceExpression) => {
                let curve = self.directrix(point.entity(attr::BasisCurve)?)?;
                Ok(super::alignment::offset_frame(&*curve, point)?.translation)
            }
            _ => placement::point(point),
        }
    }

    fn points(&mut self, polyline: Entity) -> Result<Vec<DVec3>, Fault> {
        let mut points = Vec::with_capacity(polyline.record().source.len().min(1 << 16) / 4);
        for point in polyline.entities(attr::Points) {
            points.push(placement::point(point?)?);
        }
        Ok(points)
    }

    fn curve_by_class(&mut self, curve: Entity) -> Result<Shared, Fault> {
        for &class in curve.lineage() {
            return match class {
                class::IfcPolyline => {
                    let points = self.points(curve)?;
                    self.spend(curve, points.len())?;
                    Ok(Rc::new(Polyline::through(points)))
                }
                class::IfcLine => line(curve),
                class::IfcConic => conic(curve),
                class::IfcTrimmedCurve => chain(curve, vec![self.trimmed(curve)?]),
                class::IfcIndexedPolyCurve => self.indexed(curve),
                class::IfcGradientCurve
                | class::IfcSegmentedReferenceCurve
                | class::IfcAlignmentCurve => self.layered(curve),
                class::IfcCompositeCurve => chain(curve, self.segments(curve)?),
                class::IfcSegment | class::IfcCurveSegment2D => chain(curve, self.segment(curve)?),
                class::IfcAlignment2DHorizontal => Ok(Rc::new(self.plan(curve)?)),
                class::IfcBSplineCurve => spline::curve(curve),
                class::IfcSpiral
                | class::IfcClothoid
                | class::IfcPolynomialCurve
                | class::IfcSeriesParameterCurve => super::alignment::transition(curve, 0.0),
                class::IfcOffsetCurve2D | class::IfcOffsetCurve3D => self.offset(curve),
                class::IfcOffsetCurveByDistances => self.offset_by_distances(curve),
                class::IfcPcurve => self.on_surface(curve),
                class::IfcSurfaceCurve => self.curve(curve.entity(attr::Curve3D)?),
                _ => continue,
            };
        }
        Err(curve.fault(Cause::Unsupported("a curve")))
    }

    #[inline(never)]
    fn trimmed(&mut self, trimmed: Entity) -> Result<Span, Fault> {
        let basis = self.curve(trimmed.entity(attr::BasisCurve)?)?;
        let prefers_parameter =
            trimmed.word(attr::MasterRepresentation).as_deref() == Some("PARAMETER");
        let trim = |name| {
            let choices = trimmed.list(name)?;
            let parameter = { choices }.find_map(|choice| choice.untyped().real());
            let point = { choices }.find_map(|choice| choice.reference());
            if let (Some(parameter), None) = (parameter, point) {
                return Ok(parameter);
            }
            let point = placement::point(trimmed.resolve(name, point)?)?;
            // Some exporters write degrees whatever the file declares. The point beside the number shows when.
            let is_in_degrees = |t: f64| {
                let miss = |t: f64| basis.point(t).distance(point);
                basis
                    .period()
                    .is_some_and(|period| miss(t) > 1e-3 && miss(t * period / 360.0) < 1e-4)
            };
            Ok(parameter
                .filter(|&t| prefers_parameter && !is_in_degrees(t))
                .unwrap_or_else(|| basis.nearest(point)))
        };
        let (from, to) = (trim(attr::Trim1)?, trim(attr::Trim2)?);
        Ok(between(
            basis,
            from,
            to,
            trimmed.flag(attr::SenseAgreement).unwrap_or(true),
        ))
    }
}

/// On a closed curve the sense decides which way round, and equal ends mean the whole of it.
pub(super) fn between(curve: Shared, from: f64, to: f64, is_forward: bool) -> Span {
    let Some(period) = curve.period() else {
        return Span::new(curve, from, to);
    };
    let sense = if is_forward { 1.0 } else { -1.0 };
    let stated = (to - from) * sense;
    let sweep = stated.rem_euclid(period);
    // A full turn is often written with a rounded pi.
    let is_whole = sweep < 1e-10 * period || (stated > 0.0 && (stated / period - 1.0).abs() < 1e-4);
    Span::new(
        curve,
        from,
        from + sense * if is_whole { period } else { sweep },
    )
}

pub(super) fn chain(owner: Entity, spans: Vec<Span>) -> Result<Shared, Fault> {
    Ok(Rc::new(
        Chain::new(spans).ok_or_else(|| owner.fault(NO_LENGTH))?,
    ))
}

fn line(line: Entity) -> Result<Shared, Fault> {
    let vector = line.entity(attr::Dir)?;
    let magnitude = Some(vector.length(attr::Magnitude)?)
        .filter(|length| length.is_normal())
        .unwrap_or(line.model().scale().metres);
    let step = placement::direction(vector.entity(attr::Orientation)?)? * magnitude;
    Ok(Rc::new(Line {
        origin: placement::point(line.entity(attr::Pnt)?)?,
        step,
    }))
}

fn conic(conic: Entity) -> Result<Shared, Fault> {
    let frame = optional_placement(conic, attr::Position)?;
    let (first, second) = if conic.class() == Some(class::IfcEllipse) {
        (
            conic.positive_length(attr::SemiAxis1)?,
            conic.positive_length(attr::SemiAxis2)?,
        )
    } else {
        [conic.positive_length(attr::Radius)?; 2].into()
    };
    let (x, y) = (frame.matrix3.x_axis * first, frame.matrix3.y_axis * second);
    Ok(Rc::new(Conic {
        centre: frame.translation,
        x,
        y,
        radians: conic.model().scale().radians,
    }))
}

//! Curves. Each keeps the parameter that the standard gives it, in the file's units.

mod composite;
mod derived;
pub(super) mod spline;

pub(super) use derived::offsets_along;

use super::{Lowering, optional_placement};
use glam::{DVec2, DVec3};
use oriel_ifc::{Attr, Cause, Entity, Fault, Flaw, Usage, attr, class, placement};
use oriel_kernel::curve::{Chain, Conic, Line, Polyline, Shared, Span, samples};
use oriel_kernel::tolerance::{FULL_TURN_SHARE, ON_SHAPE_M};
use std::rc::Rc;

/// A reference in a list takes at least about this many bytes, which tells how much room its points
/// need.
pub(super) const BYTES_PER_REFERENCE: usize = 5;

/// The most directrices that are remembered at once.
const MAX_DIRECTRICES: usize = 64;

/// A trim's parameter disagrees with its point if they are farther apart than this.
const TRIM_MISS_M: f64 = 1e-3;

/// Two trims on a closed curve are equal if they differ by less than this share of its period.
const EQUAL_TRIMS_SHARE: f64 = 1e-10;

/// Whether something runs the way of the curve that it lies on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sense {
    Forward,
    Backward,
}

impl Sense {
    /// From a flag such as SameSense, which counts as true where it is unset.
    pub fn of(owner: Entity, flag: Attr) -> Self {
        if owner.flag(flag) == Some(false) {
            Self::Backward
        } else {
            Self::Forward
        }
    }

    /// The sense of something that runs with `self` along what runs with `other`.
    pub fn along(self, other: Self) -> Self {
        if self == other {
            Self::Forward
        } else {
            Self::Backward
        }
    }

    pub fn sign(self) -> f64 {
        match self {
            Self::Forward => 1.0,
            Self::Backward => -1.0,
        }
    }
}

impl Lowering {
    /// Any IfcCurve. What it gives is sound only while the budget lasts, so check that after using
    /// it.
    pub fn curve(&mut self, curve: Entity) -> Result<Shared, Fault> {
        let lowered = self.nested(curve, 1, |lowering| lowering.curve_by_class(curve))?;
        self.spend(curve, 0)?;
        Ok(self.metered(lowered))
    }

    /// A curve that is looked up again and again, such as an alignment.
    pub fn directrix(&mut self, curve: Entity) -> Result<Shared, Fault> {
        if let Some(known) = self.directrices.get(&curve.id()) {
            return Ok(known.clone());
        }
        let lowered = self.curve(curve)?;
        if self.directrices.len() >= MAX_DIRECTRICES {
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
            samples(&*span.curve, span.from, span.to, self.chord)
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
            .ok_or_else(|| curve.fault(Cause::Invalid(Flaw::NoEnds)))?;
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
        let mut points = Vec::with_capacity(polyline.record().source.len() / BYTES_PER_REFERENCE);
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
                | class::IfcSeriesParameterCurve => super::alignment::transition(curve, None),
                class::IfcOffsetCurve2D | class::IfcOffsetCurve3D => self.offset(curve),
                class::IfcOffsetCurveByDistances => self.offset_by_distances(curve),
                class::IfcPcurve => self.on_surface(curve),
                class::IfcSurfaceCurve => self.curve(curve.entity(attr::Curve3D)?),
                _ => continue,
            };
        }
        Err(curve.fault(Cause::Unsupported(Usage::Curve)))
    }

    fn trimmed(&mut self, trimmed: Entity) -> Result<Span, Fault> {
        let basis = self.curve(trimmed.entity(attr::BasisCurve)?)?;
        let from = trim(trimmed, attr::Trim1, &basis)?;
        let to = trim(trimmed, attr::Trim2, &basis)?;
        Ok(between(
            basis,
            from,
            to,
            Sense::of(trimmed, attr::SenseAgreement),
        ))
    }
}

/// The parameter of one trim, which may be given as a parameter, as a point or as both.
fn trim(trimmed: Entity, name: Attr, basis: &Shared) -> Result<f64, Fault> {
    let parameter = trimmed
        .list(name)?
        .find_map(|choice| choice.untyped().real());
    let point = trimmed.list(name)?.find_map(|choice| choice.reference());
    if let (Some(parameter), None) = (parameter, point) {
        return Ok(parameter);
    }
    let point = placement::point(trimmed.resolve(name, point)?)?;
    // Some exporters write degrees whatever the file declares. The point beside the number shows
    // when.
    let miss = |t: f64| basis.point(t).distance(point);
    let is_in_degrees = |t: f64| {
        basis
            .period()
            .is_some_and(|period| miss(t) > TRIM_MISS_M && miss(t * period / 360.0) < ON_SHAPE_M)
    };
    let prefers_parameter =
        trimmed.word(attr::MasterRepresentation).as_deref() == Some("PARAMETER");
    match parameter {
        Some(t) if prefers_parameter && !is_in_degrees(t) => Ok(t),
        _ => Ok(basis.nearest(point)),
    }
}

/// A part of a curve. On a closed curve the sense decides which way round, and equal ends mean the
/// whole of it.
pub(super) fn between(curve: Shared, from: f64, to: f64, sense: Sense) -> Span {
    let Some(period) = curve.period() else {
        return Span::new(curve, from, to);
    };
    let stated = (to - from) * sense.sign();
    let mut sweep = stated.rem_euclid(period);
    if sweep < EQUAL_TRIMS_SHARE * period || (stated / period - 1.0).abs() < FULL_TURN_SHARE {
        sweep = period;
    }
    Span::new(curve, from, from + sense.sign() * sweep)
}

pub(super) fn chain(owner: Entity, spans: Vec<Span>) -> Result<Shared, Fault> {
    Ok(Rc::new(Chain::new(spans).ok_or_else(|| {
        owner.fault(Cause::Invalid(Flaw::NoLength))
    })?))
}

fn line(line: Entity) -> Result<Shared, Fault> {
    let vector = line.entity(attr::Dir)?;
    let stated = vector.length(attr::Magnitude)?;
    let magnitude = if stated.is_normal() {
        stated
    } else {
        line.scale().metres
    };
    let step = placement::direction(vector.entity(attr::Orientation)?)? * magnitude;
    Ok(Rc::new(Line {
        origin: placement::point(line.entity(attr::Pnt)?)?,
        step,
    }))
}

fn conic(conic: Entity) -> Result<Shared, Fault> {
    let frame = optional_placement(conic, attr::Position)?;
    let radii = if conic.class() == Some(class::IfcEllipse) {
        DVec2::new(
            conic.positive_length(attr::SemiAxis1)?,
            conic.positive_length(attr::SemiAxis2)?,
        )
    } else {
        DVec2::splat(conic.positive_length(attr::Radius)?)
    };
    Ok(Rc::new(Conic {
        centre: frame.translation,
        x: frame.matrix3.x_axis * radii.x,
        y: frame.matrix3.y_axis * radii.y,
        radians: conic.scale().radians,
    }))
}

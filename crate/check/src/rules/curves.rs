//! Curves, and the edges and loops that run along them.

use super::{Logical, Rule, Subject, rule};
use crate::Attr;
use crate::attr::*;
use crate::class::*;
use crate::subject::all;

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcLine, "SameDim WR1", "The point and the direction must have one dimension.", |it| it.same_dim(&[Pnt, Dir])),
    rule(IfcPolyline, "SameDim WR41", POINTS_AGREE, |it| it.same_dim(&[Points])),
    rule(IfcPolyLoop, "AllPointsSameDim WR21", POINTS_AGREE, |it| it.same_dim(&[Polygon])),
    rule(IfcIndexedPolyCurve, "Consecutive", "Each segment must start at the point where the last one ends.",
        is_consecutive),
    rule(IfcTrimmedCurve, "Trim1ValuesConsistent WR41", TRIMS_DIFFER, |it| trims_differ(it, Trim1)),
    rule(IfcTrimmedCurve, "Trim2ValuesConsistent WR42", TRIMS_DIFFER, |it| trims_differ(it, Trim2)),
    rule(IfcTrimmedCurve, "NoTrimOfBoundedCurves WR43", "A curve that is bounded already must not be trimmed.",
        |it| it.never(BasisCurve, IfcBoundedCurve)),
    rule(IfcOffsetCurve2D, "DimIs2D WR1", "The basis curve must be 2D.", |it| it.dim_is(BasisCurve, 2)),
    rule(IfcOffsetCurve3D, "DimIs2D WR1", "The basis curve must be 3D.", |it| it.dim_is(BasisCurve, 3)),
    rule(IfcPolynomialCurve, "CorrectPositionDim", "With Z coefficients, the position must be 3D.",
        |it| Some(it.dim_is(Position, 3)? || it.dim_is(Position, 2)? && !it.has(CoefficientsZ))),
    rule(IfcPolynomialCurve, "ValidCoefficients", "There must be coefficients for at least two axes.",
        |it| Some([CoefficientsX, CoefficientsY, CoefficientsZ].iter().filter(|&&axis| it.has(axis)).count() >= 2)),

    rule(IfcCompositeCurve, "CurveContinuous WR41", "Only the last segment may be discontinuous.",
        is_continuous),
    rule(IfcCompositeCurve, "SameDim WR42", "All segments must have one dimension.", |it| it.same_dim(&[Segments])),
    rule(Ifc2DCompositeCurve, "WR1", CLOSED, is_closed),
    rule(Ifc2DCompositeCurve, "WR2", "The curve must be 2D.", |it| Some(it.dim()? == 2)),
    rule(IfcBoundaryCurve, "IsClosed", CLOSED, is_closed),
    rule(IfcCompositeCurveOnSurface, "SameSurface", "All segments must lie on one surface.",
        |it| Some(!surfaces(it, 0).is_empty())),
    rule(IfcCompositeCurveSegment, "ParentIsBoundedCurve WR1", "A segment's curve must be bounded.",
        |it| it.only(ParentCurve, &[IfcBoundedCurve])),
    rule(IfcReparametrisedCompositeCurveSegment, "PositiveLengthParameter", "The parameter length must be above zero.",
        |it| Some(it.number(ParamLength)? > 0.0)),

    rule(IfcBSplineCurve, "SameDim WR41", POINTS_AGREE, |it| it.same_dim(&[ControlPointsList])),
    rule(IfcBSplineCurveWithKnots, "ConsistentBSpline", CONSISTENT_SPLINE,
        |it| is_consistent_spline(it, Degree, it.size(ControlPointsList)?, KnotMultiplicities, Knots)),
    rule(IfcBSplineCurveWithKnots, "CorrespondingKnotLists", ONE_MULTIPLICITY,
        |it| it.same_size(KnotMultiplicities, Knots)),
    rule(IfcRationalBSplineCurveWithKnots, "SameNumOfWeightsAndPoints", ONE_WEIGHT,
        |it| it.same_size(WeightsData, ControlPointsList)),
    rule(IfcRationalBSplineCurveWithKnots, "WeightsGreaterZero", POSITIVE_WEIGHTS,
        |it| are_positive(it.list(WeightsData).ok()?)),
    rule(IfcRationalBezierCurve, "WR1", ONE_WEIGHT, |it| it.same_size(WeightsData, ControlPointsList)),
    rule(IfcRationalBezierCurve, "WR2", POSITIVE_WEIGHTS, |it| are_positive(it.list(WeightsData).ok()?)),

    rule(IfcPcurve, "DimIs2D", "The curve in the surface's parameters must be 2D.", |it| it.dim_is(ReferenceCurve, 2)),
    rule(IfcSurfaceCurve, "CurveIs3D", "The curve must be 3D.", |it| it.dim_is(Curve3D, 3)),
    rule(IfcSurfaceCurve, "CurveIsNotPcurve", "The 3D curve must not be a p-curve.", |it| it.never(Curve3D, IfcPcurve)),
    rule(IfcIntersectionCurve, "TwoPCurves", TWO_PCURVES, |it| Some(it.size(AssociatedGeometry)? == 2)),
    rule(IfcIntersectionCurve, "DistinctSurfaces", "The p-curves must lie on different surfaces.",
        |it| Some(!is_on_one_surface(it)?)),
    rule(IfcSeamCurve, "TwoPCurves", TWO_PCURVES, |it| Some(it.size(AssociatedGeometry)? == 2)),
    rule(IfcSeamCurve, "SameSurface", "The p-curves must lie on one surface.", is_on_one_surface),

    rule(IfcOrientedEdge, "EdgeElementNotOriented WR1", "An oriented edge must not refer to another.",
        |it| it.never(EdgeElement, IfcOrientedEdge)),
    rule(IfcEdgeLoop, "IsClosed WR1", "The last edge must end at the vertex where the first starts.",
        |it| joins(it.each(EdgeList).last()?, it.to(EdgeList)?)),
    rule(IfcEdgeLoop, "IsContinuous WR2", HEAD_TO_TAIL, is_head_to_tail),
    rule(IfcPath, "IsContinuous WR1", HEAD_TO_TAIL, is_head_to_tail),
    rule(IfcGeometricSet, "ConsistentDim WR21", "All members must have one dimension.", |it| it.same_dim(&[Elements])),
    rule(IfcGeometricCurveSet, "NoSurfaces WR1", "A curve set must hold no surface.",
        |it| it.never(Elements, IfcSurface)),
];

pub(super) const CONSISTENT_SPLINE: &str =
    "The knots must rise, and their multiplicities must fit the degree and the control points.";
pub(super) const ONE_MULTIPLICITY: &str = "Each knot must have one multiplicity.";
pub(super) const ONE_WEIGHT: &str = "Each control point must have one weight.";
pub(super) const POSITIVE_WEIGHTS: &str = "All weights must be above zero.";
const POINTS_AGREE: &str = "All points must have one dimension.";
const TRIMS_DIFFER: &str = "A trim given twice must be one point and one parameter.";
const CLOSED: &str = "The curve must be closed.";
const TWO_PCURVES: &str = "There must be two p-curves.";
const HEAD_TO_TAIL: &str = "Each edge must start at the vertex where the last one ends.";

fn is_consecutive(curve: Subject) -> Logical {
    let segments: Vec<_> = curve
        .list(Segments)
        .ok()?
        .map(|segment| segment.untyped().list())
        .collect();
    all(segments
        .windows(2)
        .map(|pair| Some(pair[0]?.last()?.integer()? == pair[1]?.next()?.integer()?)))
}

fn trims_differ(curve: Subject, trim: Attr) -> Logical {
    let mut values = curve.list(trim).ok()?;
    Some(values.next()?.kind() != values.next()?.kind())
}

fn is_break(segment: Subject) -> Logical {
    segment.word_is(Transition, "DISCONTINUOUS")
}

fn is_continuous(curve: Subject) -> Logical {
    let breaks = curve
        .each(Segments)
        .filter(|&segment| is_break(segment) == Some(true))
        .count();
    Some(breaks == usize::from(!is_closed(curve)?))
}

fn is_closed(curve: Subject) -> Logical {
    Some(!is_break(curve.each(Segments).last()?)?)
}

/// The standard's IfcGetBasisSurface, as ids. Composite curves within composite curves are followed one level.
fn surfaces(curve: Subject, depth: usize) -> Vec<u32> {
    if curve.is(IfcCompositeCurveOnSurface) && depth < 2 {
        let each = curve
            .each(Segments)
            .filter_map(|segment| Some(surfaces(segment.to(ParentCurve)?, depth + 1)));
        let in_both =
            |a: Vec<u32>, b: Vec<u32>| a.into_iter().filter(|id| b.contains(id)).collect();
        return each
            .take(if depth == 0 { usize::MAX } else { 1 })
            .reduce(in_both)
            .unwrap_or_default();
    }
    let pcurves = [curve]
        .into_iter()
        .chain(curve.each(AssociatedGeometry).take(2));
    pcurves
        .filter_map(|pcurve| pcurve.reference(BasisSurface))
        .collect()
}

/// Two records with the same text are the same surface.
fn is_on_one_surface(curve: Subject) -> Logical {
    let mut surfaces = curve.each(AssociatedGeometry).map(|pcurve| {
        pcurve
            .to(BasisSurface)
            .map(|it| (it.class(), it.record().source))
    });
    Some(surfaces.next()?? == surfaces.next()??)
}

/// The standard's IfcConstraintsParamBSpline.
pub(super) fn is_consistent_spline(
    spline: Subject,
    degree: Attr,
    point_count: usize,
    multiplicities: Attr,
    knots: Attr,
) -> Logical {
    let degree = spline.number(degree)?;
    let knots = spline.reals(knots).ok()?;
    let multiplicities = spline.reals(multiplicities).ok()?;
    let multiplicities = multiplicities.get(..knots.len())?;
    let point_count = point_count as f64;
    let most = |index| {
        if index == 0 || index + 1 == knots.len() {
            degree + 1.0
        } else {
            degree
        }
    };
    Some(
        degree >= 1.0
            && knots.len() >= 2
            && point_count > degree
            && multiplicities.iter().sum::<f64>() == degree + point_count + 1.0
            && multiplicities
                .iter()
                .enumerate()
                .all(|(index, count)| (1.0..=most(index)).contains(count))
            && knots.is_sorted_by(|a, b| a < b),
    )
}

pub(super) fn are_positive(weights: oriel_step::Values) -> Logical {
    all(weights.reals().map(|weight| Some(weight? > 0.0)))
}

fn joins(edge: Subject, next: Subject) -> Logical {
    let vertex = |oriented: Subject, at_end: bool| {
        oriented
            .to(EdgeElement)?
            .reference(if oriented.flag(Orientation)? == at_end {
                EdgeEnd
            } else {
                EdgeStart
            })
    };
    Some(vertex(edge, true)? == vertex(next, false)?)
}

fn is_head_to_tail(path: Subject) -> Logical {
    all(path
        .each(EdgeList)
        .zip(path.each(EdgeList).skip(1))
        .map(|(edge, next)| joins(edge, next)))
}

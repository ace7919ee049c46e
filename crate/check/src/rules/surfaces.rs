//! Surfaces and faces.

use super::curves::{
    CONSISTENT_SPLINE, ONE_MULTIPLICITY, ONE_WEIGHT, POSITIVE_WEIGHTS, are_positive,
    is_consistent_spline,
};
use super::solids::{
    ONE_CLASS, ONE_POSITION, SPATIAL_DIRECTRIX, has_no_offset, sections_have_one_class,
};
use super::{Logical, Rule, Subject, rule};
use crate::Attr;
use crate::attr::*;
use crate::class::*;
use crate::subject::all;

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcToroidalSurface, "MajorLargerMinor", "The minor radius must be below the major one.",
        |it| Some(it.number(MinorRadius)? < it.number(MajorRadius)?)),
    rule(IfcSweptSurface, "WR1", "The swept curve must not be a derived profile.",
        |it| it.never(SweptCurve, IfcDerivedProfileDef)),
    rule(IfcSweptSurface, "SweptCurveType WR2", "The swept profile must be of the type CURVE.",
        |it| it.to(SweptCurve)?.word_is(ProfileType, "CURVE")),
    rule(IfcSurfaceOfLinearExtrusion, "DepthGreaterZero WR41", "The depth must be above zero.",
        |it| Some(it.number(Depth)? > 0.0)),
    rule(IfcRectangularTrimmedSurface, "U1AndU2Different WR1", "U1 and U2 must differ.",
        |it| Some(it.number(U1)? != it.number(U2)?)),
    rule(IfcRectangularTrimmedSurface, "V1AndV2Different WR2", "V1 and V2 must differ.",
        |it| Some(it.number(V1)? != it.number(V2)?)),
    rule(IfcRectangularTrimmedSurface, "UsenseCompatible WR3",
        "Unless the surface closes in U, Usense must say whether U rises.",
        |it| Some(closes_in_u(it.to(BasisSurface)?) || it.flag(Usense)? == (it.number(U2)? > it.number(U1)?))),
    rule(IfcRectangularTrimmedSurface, "VsenseCompatible WR4", "Vsense must say whether V rises.",
        |it| Some(it.flag(Vsense)? == (it.number(V2)? > it.number(V1)?))),

    rule(IfcBSplineSurfaceWithKnots, "UDirectionConstraints", CONSISTENT_SPLINE,
        |it| is_consistent_spline(it, UDegree, it.size(ControlPointsList)?, UMultiplicities, UKnots)),
    rule(IfcBSplineSurfaceWithKnots, "VDirectionConstraints", CONSISTENT_SPLINE,
        |it| is_consistent_spline(it, VDegree, row_size(it, ControlPointsList)?, VMultiplicities, VKnots)),
    rule(IfcBSplineSurfaceWithKnots, "CorrespondingULists", ONE_MULTIPLICITY,
        |it| it.same_size(UMultiplicities, UKnots)),
    rule(IfcBSplineSurfaceWithKnots, "CorrespondingVLists", ONE_MULTIPLICITY,
        |it| it.same_size(VMultiplicities, VKnots)),
    rule(IfcRationalBSplineSurfaceWithKnots, "CorrespondingWeightsDataLists", ONE_WEIGHT,
        |it| Some(it.same_size(WeightsData, ControlPointsList)?
            && row_size(it, WeightsData)? == row_size(it, ControlPointsList)?)),
    rule(IfcRationalBSplineSurfaceWithKnots, "WeightValuesGreaterZero", POSITIVE_WEIGHTS,
        |it| all(it.list(WeightsData).ok()?.map(|row| are_positive(row.list()?)))),

    rule(IfcSectionedSurface, "AreaProfileTypes", "A cross section must be of the type CURVE.",
        |it| Some(it.each(CrossSections).any(|section| section.word_is(ProfileType, "CURVE") == Some(true)))),
    rule(IfcSectionedSurface, "CorrespondingSectionPositions", ONE_POSITION,
        |it| it.same_size(CrossSections, CrossSectionPositions)),
    rule(IfcSectionedSurface, "DirectrixIs3D", SPATIAL_DIRECTRIX, |it| it.dim_is(Directrix, 3)),
    rule(IfcSectionedSurface, "NoOffsets", "The positions must have no offsets.",
        |it| all([OffsetLateral, OffsetVertical, OffsetLongitudinal].map(|offset| has_no_offset(it, offset)))),
    rule(IfcSectionedSurface, "SectionsSameType", ONE_CLASS, sections_have_one_class),
    rule(IfcTriangulatedIrregularNetwork, "NotClosed", "A terrain network must not be closed.",
        |it| Some(!it.flag(Closed)?)),

    rule(IfcFace, "HasOuterBound WR1", "A face must have at most one outer bound.",
        |it| Some(it.count(Bounds, &[IfcFaceOuterBound]) <= 1)),
    rule(IfcAdvancedFace, "ApplicableSurface", "The surface must be elementary, swept or a B-spline.",
        |it| it.only(FaceSurface, &[IfcElementarySurface, IfcSweptSurface, IfcBSplineSurface])),
    rule(IfcAdvancedFace, "RequiresEdgeCurve", "Each edge must have a curve.",
        |it| all_edges(it, |edge| Some(edge.is(IfcEdgeCurve)))),
    rule(IfcAdvancedFace, "ApplicableEdgeCurves", "Each edge must be a line, a conic, a polyline or a B-spline.",
        |it| all_edges(it, |edge| Some(edge.count(EdgeGeometry, &[IfcLine, IfcConic, IfcPolyline,
            IfcBSplineCurve]) == 1))),
];

fn closes_in_u(surface: Subject) -> bool {
    surface.is_any(&[IfcElementarySurface, IfcSurfaceOfRevolution]) && !surface.is(IfcPlane)
}

fn row_size(surface: Subject, rows: Attr) -> Option<usize> {
    Some(surface.list(rows).ok()?.next()?.list()?.count())
}

fn all_edges(face: Subject, holds: fn(Subject) -> Logical) -> Logical {
    let oriented = face
        .each(Bounds)
        .filter_map(|bound| bound.to(Bound))
        .flat_map(|edges| edges.each(EdgeList));
    all(oriented.map(|edge| holds(edge.to(EdgeElement)?)))
}

//! Sweeps, B-reps and booleans.

use super::profiles::{ONE_TYPE, have_one_type};
use super::{Logical, Rule, Subject, rule};
use crate::attr::*;
use crate::class::*;
use crate::subject::{all, same};
use crate::{Attr, Version};

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcSweptAreaSolid, "SweptAreaType WR22", "The swept profile must be of the type AREA.",
        |it| it.to(SweptArea)?.word_is(ProfileType, "AREA")),
    rule(IfcExtrudedAreaSolid, "ValidExtrusionDirection WR31", "The direction must not lie in the profile's plane.",
        |it| Some(it.direction(ExtrudedDirection)?.z != 0.0)),
    rule(IfcExtrudedAreaSolidTapered, "CorrectProfileAssignment", TAPERS, tapers),
    rule(IfcRevolvedAreaSolid, "AxisStartInXY WR31", "The axis must start in the profile's plane.",
        |it| Some(*it.to(Axis)?.to(Location)?.reals(Coordinates).ok()?.get(2)? == 0.0)),
    rule(IfcRevolvedAreaSolid, "AxisDirectionInXY WR32", "The axis must run in the profile's plane.",
        |it| Some(it.to(Axis)?.has(Axis) && it.to(Axis)?.direction(Axis)?.z == 0.0)),
    rule(IfcRevolvedAreaSolidTapered, "CorrectProfileAssignment", TAPERS, tapers),
    rule(IfcDirectrixCurveSweptAreaSolid, "DirectrixBounded", BOUNDED, directrix_is_bounded),
    rule(IfcFixedReferenceSweptAreaSolid, "DirectrixBounded", BOUNDED, directrix_is_bounded),
    rule(IfcSurfaceCurveSweptAreaSolid, "DirectrixBounded", BOUNDED, directrix_is_bounded),
    rule(IfcSweptDiskSolid, "DirectrixBounded", BOUNDED, directrix_is_bounded),
    rule(IfcSweptDiskSolid, "DirectrixDim WR1", SPATIAL_DIRECTRIX, |it| it.dim_is(Directrix, 3)),
    rule(IfcSweptDiskSolid, "InnerRadiusSize WR2", "The inner radius must be below the radius.",
        |it| Some(it.number(InnerRadius)? < it.number(Radius)?)),
    rule(IfcSweptDiskSolidPolygonal, "CorrectRadii", "The fillet radius must be at least the radius.",
        |it| Some(it.number(FilletRadius)? >= it.number(Radius)?)),
    rule(IfcSweptDiskSolidPolygonal, "DirectrixIsPolyline", "The directrix must be a polyline.",
        |it| Some(it.only(Directrix, &[IfcPolyline, IfcIndexedPolyCurve])? && !it.to(Directrix)?.has(Segments))),

    rule(IfcSectionedSpine, "CorrespondingSectionPositions WR1", ONE_POSITION,
        |it| it.same_size(CrossSections, CrossSectionPositions)),
    rule(IfcSectionedSpine, "ConsistentProfileTypes WR2", ONE_TYPE, |it| have_one_type(it, CrossSections)),
    rule(IfcSectionedSpine, "SpineCurveDim WR3", "The spine must be 3D.", |it| it.dim_is(SpineCurve, 3)),
    rule(IfcSectionedSolid, "ConsistentProfileTypes", ONE_TYPE, |it| have_one_type(it, CrossSections)),
    rule(IfcSectionedSolid, "DirectrixIs3D", SPATIAL_DIRECTRIX, |it| it.dim_is(Directrix, 3)),
    rule(IfcSectionedSolid, "SectionsSameType", ONE_CLASS, sections_have_one_class),
    rule(IfcSectionedSolidHorizontal, "CorrespondingSectionPositions", ONE_POSITION,
        |it| it.same_size(CrossSections, CrossSectionPositions)),
    rule(IfcSectionedSolidHorizontal, "NoLongitudinalOffsets", "The positions must have no longitudinal offset.",
        |it| has_no_offset(it, OffsetLongitudinal)),

    rule(IfcAdvancedBrep, "HasAdvancedFaces", "All faces must be advanced faces.", |it| has_advanced_faces(it, Outer)),
    // The schemas' expression says the opposite of the rule's name and description.
    rule(IfcAdvancedBrepWithVoids, "VoidsHaveAdvancedFaces", "All faces of the voids must be advanced faces.",
        |it| has_advanced_faces(it, Voids)),

    rule(IfcBooleanResult, "SameDim WR1", "The operands must have one dimension.",
        |it| it.same_dim(&[FirstOperand, SecondOperand])),
    rule(IfcBooleanResult, "FirstOperandClosed", CLOSED_OPERAND, |it| is_closed(it.to(FirstOperand)?)),
    rule(IfcBooleanResult, "SecondOperandClosed", CLOSED_OPERAND, |it| is_closed(it.to(SecondOperand)?)),
    rule(IfcBooleanClippingResult, "WR1", "What is clipped must be a swept area or another clipping.",
        |it| it.only(FirstOperand, &[IfcSweptAreaSolid, IfcBooleanClippingResult])),
    // The schemas mean to allow swept disks, but misspell them.
    rule(IfcBooleanClippingResult, "FirstOperandType",
        "What is clipped must be a swept area, a swept disk or another clipping.",
        |it| it.only(FirstOperand, &[IfcSweptAreaSolid, IfcSweptDiskSolid, IfcBooleanClippingResult])),
    rule(IfcBooleanClippingResult, "SecondOperandType WR2", "What clips must be a half-space.",
        |it| it.only(SecondOperand, &[IfcHalfSpaceSolid])),
    rule(IfcBooleanClippingResult, "OperatorType WR3", "A clipping must be a difference.",
        |it| it.word_is(Operator, "DIFFERENCE")),
    rule(IfcBoxedHalfSpace, "UnboundedSurface WR1", "The base surface must be unbounded.",
        |it| it.never(BaseSurface, IfcCurveBoundedPlane)),
    rule(IfcPolygonalBoundedHalfSpace, "BoundaryDim WR41", "The boundary must be 2D.",
        |it| it.dim_is(PolygonalBoundary, 2)),
    rule(IfcPolygonalBoundedHalfSpace, "BoundaryType WR42",
        "The boundary must be a polyline or a composite curve; from IFC4X3 also an indexed curve.",
        |it| Some(it.only(PolygonalBoundary, &[IfcPolyline, IfcCompositeCurve])?
            || it.model().version() >= Version::IFC4X3_RC1 && it.only(PolygonalBoundary, &[IfcIndexedPolyCurve])?)),
];

pub(super) const ONE_POSITION: &str = "Each cross section must have one position.";
pub(super) const ONE_CLASS: &str = "All cross sections must be of one entity.";
pub(super) const SPATIAL_DIRECTRIX: &str = "The directrix must be 3D.";
const TAPERS: &str = "The end profile must be derived from the start profile, or be of the same parameterised entity.";
const BOUNDED: &str =
    "The directrix must be bounded or a conic, or else have start and end parameters.";
const CLOSED_OPERAND: &str = "A tessellated operand must be marked as closed.";

/// The standard's IfcTaperedSweptAreaProfiles.
fn tapers(solid: Subject) -> Logical {
    let start = solid.to(SweptArea)?;
    let end = solid.to(EndSweptArea)?;
    if end.is(IfcDerivedProfileDef) {
        return Some(end.reference(ParentProfile)? == start.id());
    }
    Some(start.is(IfcParameterizedProfileDef) && start.class() == end.class())
}

fn directrix_is_bounded(solid: Subject) -> Logical {
    Some(
        solid.has(StartParam) && solid.has(EndParam)
            || solid.only(Directrix, &[IfcConic, IfcBoundedCurve])?,
    )
}

pub(super) fn sections_have_one_class(item: Subject) -> Logical {
    same(item.each(CrossSections).map(|section| section.class()))
}

/// Before IFC4X3 a position was the distance itself.
pub(super) fn has_no_offset(item: Subject, offset: Attr) -> Logical {
    Some(
        item.each(CrossSectionPositions)
            .all(|position| !position.to(Location).unwrap_or(position).has(offset)),
    )
}

fn has_advanced_faces(solid: Subject, shells: Attr) -> Logical {
    all(solid
        .each(shells)
        .map(|shell| shell.only(CfsFaces, &[IfcAdvancedFace])))
}

fn is_closed(operand: Subject) -> Logical {
    Some(!operand.is(IfcTessellatedFaceSet) || operand.flag(Closed) == Some(true))
}

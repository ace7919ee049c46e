//! Points, directions, placements and transformation operators.

use super::{Logical, Rule, Subject, rule};
use crate::attr::*;
use crate::class::*;

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcCartesianPoint, "CP2Dor3D WR1", "A point must have two or three coordinates.",
        |it| Some(it.size(Coordinates)? >= 2)),
    rule(IfcDirection, "MagnitudeGreaterZero", "A direction must not be zero.",
        |it| Some(it.reals(DirectionRatios).ok()?.iter().any(|&ratio| ratio != 0.0))),
    rule(IfcVector, "MagGreaterOrEqualZero WR1", "The magnitude must not be negative.",
        |it| Some(it.number(Magnitude)? >= 0.0)),

    rule(IfcAxis1Placement, "AxisIs3D WR1", "The axis must be 3D.", |it| it.dim_is(Axis, 3)),
    rule(IfcAxis1Placement, "LocationIs3D WR2", "The location must be 3D.", |it| it.dim_is(Location, 3)),
    rule(IfcAxis1Placement, "LocationIsCP", AT_A_POINT, is_at_a_point),
    rule(IfcAxis2Placement2D, "RefDirIs2D WR1", "The reference direction must be 2D.", |it| it.dim_is(RefDirection, 2)),
    rule(IfcAxis2Placement2D, "LocationIs2D WR2", "The location must be 2D.", |it| it.dim_is(Location, 2)),
    rule(IfcAxis2Placement2D, "LocationIsCP", AT_A_POINT, is_at_a_point),
    rule(IfcAxis2Placement3D, "LocationIs3D WR1", "The location must be 3D.", |it| it.dim_is(Location, 3)),
    rule(IfcAxis2Placement3D, "AxisIs3D WR2", "The axis must be 3D.", |it| it.dim_is(Axis, 3)),
    rule(IfcAxis2Placement3D, "RefDirIs3D WR3", "The reference direction must be 3D.", |it| it.dim_is(RefDirection, 3)),
    rule(IfcAxis2Placement3D, "AxisToRefDirPosition WR4", NOT_PARALLEL, axes_are_not_parallel),
    rule(IfcAxis2Placement3D, "AxisAndRefDirProvision WR5",
        "The axis and the reference direction must both be given, or neither.",
        |it| Some(it.has(Axis) == it.has(RefDirection))),
    rule(IfcAxis2Placement3D, "LocationIsCP", AT_A_POINT, is_at_a_point),
    rule(IfcAxis2PlacementLinear, "WR1", "The location must be a distance along a curve.",
        |it| it.only(Location, &[IfcPointByDistanceExpression])),
    rule(IfcAxis2PlacementLinear, "WR2", NOT_PARALLEL, axes_are_not_parallel),
    rule(IfcLocalPlacement, "WR21", "A 3D placement must not be relative to a 2D one.", is_correct_local_placement),
    rule(IfcGridAxis, "WR1", "A grid axis must be 2D.", |it| it.dim_is(AxisCurve, 2)),
    rule(IfcGridAxis, "WR2", "A grid axis must be one of a grid's U, V or W axes.",
        is_in_one_list),

    rule(IfcCartesianTransformationOperator, "ScaleGreaterZero WR1", "The scale must be above zero.",
        |it| scales(it, Scale)),
    rule(IfcCartesianTransformationOperator2D, "DimEqual2 WR1", "The origin must be 2D.",
        |it| it.dim_is(LocalOrigin, 2)),
    rule(IfcCartesianTransformationOperator2D, "Axis1Is2D WR2", "The first axis must be 2D.", |it| it.dim_is(Axis1, 2)),
    rule(IfcCartesianTransformationOperator2D, "Axis2Is2D WR3", "The second axis must be 2D.",
        |it| it.dim_is(Axis2, 2)),
    rule(IfcCartesianTransformationOperator2DnonUniform, "Scale2GreaterZero WR1",
        "The second scale must be above zero.",
        |it| scales(it, Scale2)),
    rule(IfcCartesianTransformationOperator3D, "DimIs3D WR1", "The origin must be 3D.", |it| it.dim_is(LocalOrigin, 3)),
    rule(IfcCartesianTransformationOperator3D, "Axis1Is3D WR2", "The first axis must be 3D.", |it| it.dim_is(Axis1, 3)),
    rule(IfcCartesianTransformationOperator3D, "Axis2Is3D WR3", "The second axis must be 3D.",
        |it| it.dim_is(Axis2, 3)),
    rule(IfcCartesianTransformationOperator3D, "Axis3Is3D WR4", "The third axis must be 3D.", |it| it.dim_is(Axis3, 3)),
    rule(IfcCartesianTransformationOperator3DnonUniform, "Scale2GreaterZero WR1",
        "The second scale must be above zero.",
        |it| scales(it, Scale2)),
    rule(IfcCartesianTransformationOperator3DnonUniform, "Scale3GreaterZero WR2", "The third scale must be above zero.",
        |it| scales(it, Scale3)),
];

const AT_A_POINT: &str = "The location must be a Cartesian point.";
const NOT_PARALLEL: &str = "The axis and the reference direction must not be parallel.";

fn is_at_a_point(placement: Subject) -> Logical {
    placement.only(Location, &[IfcCartesianPoint])
}

fn axes_are_not_parallel(placement: Subject) -> Logical {
    Some(
        placement
            .direction(Axis)?
            .cross(placement.direction(RefDirection)?)
            .length_squared()
            > 0.0,
    )
}

fn is_correct_local_placement(placement: Subject) -> Logical {
    let parent = placement
        .to(PlacementRelTo)
        .filter(|parent| parent.is(IfcLocalPlacement))?;
    Some(
        !placement.to(RelativePlacement)?.is(IfcAxis2Placement3D)
            || parent.dim_is(RelativePlacement, 3)?,
    )
}

/// A scale that is not given is the first one.
fn scales(operator: Subject, scale: crate::Attr) -> Logical {
    Some(operator.number(scale).or(operator.number(Scale))? > 0.0)
}

fn is_in_one_list(axis: Subject) -> Logical {
    let [u, v, w] = [UAxes, VAxes, WAxes].map(|axes| axis.referrers(IfcGrid, axes).len() == 1);
    Some(u ^ v ^ w)
}

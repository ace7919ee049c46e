//! The standard's functions for axes.
//!
//! Where a function is indeterminate (a zero direction, or two that are parallel) the offending
//! direction is treated as not given, so the function's own default applies.

use crate::{Attr, Cause, Entity, Fault, Flaw, attr, class};
use glam::{DAffine3, DMat3, DVec3};

/// Two unit directions are parallel if less than this is left of one, once its part along the other
/// is taken away.
const PARALLEL: f64 = 1e-9;

/// An IfcCartesianPoint, with 0 for the coordinates that it lacks.
#[inline]
pub fn point(point: Entity) -> Result<DVec3, Fault> {
    Ok(triple(&point, attr::Coordinates)? * point.scale().metres)
}

/// An IfcDirection, normalised.
pub fn direction(direction: Entity) -> Result<DVec3, Fault> {
    triple(&direction, attr::DirectionRatios)?
        .try_normalize()
        .ok_or_else(|| direction.fault(Cause::Invalid(Flaw::Zero)))
}

/// The direction in an attribute, normalised. `None` if the attribute is unset or the direction is
/// zero.
pub fn optional_direction(owner: Entity, name: Attr) -> Result<Option<DVec3>, Fault> {
    let Some(direction) = owner.optional_entity(name)? else {
        return Ok(None);
    };
    Ok(triple(&direction, attr::DirectionRatios)?.try_normalize())
}

fn triple(entity: &Entity, name: Attr) -> Result<DVec3, Fault> {
    let mut triple = [0.0; 3];
    for (slot, value) in triple.iter_mut().zip(entity.list(name)?.reals()) {
        *slot = value.ok_or_else(|| entity.fault(Cause::WrongKind(name)))?;
    }
    Ok(triple.into())
}

/// Any IfcPlacement. One in two dimensions keeps Z up, which makes IfcBuild2Axes a case of
/// IfcBuildAxes.
pub fn axis_placement(placement: Entity) -> Result<DAffine3, Fault> {
    let location = point(placement.entity(attr::Location)?)?;
    let axes = build_axes(
        optional_direction(placement, attr::Axis)?,
        optional_direction(placement, attr::RefDirection)?,
    );
    Ok(DAffine3::from_mat3_translation(axes, location))
}

/// IfcBuildAxes, for normalised directions.
pub fn build_axes(axis: Option<DVec3>, ref_direction: Option<DVec3>) -> DMat3 {
    let z = axis.unwrap_or(DVec3::Z);
    let x = first_projected_axis(z, ref_direction);
    DMat3::from_cols(x, z.cross(x), z)
}

/// IfcFirstProjAxis.
fn first_projected_axis(z: DVec3, wanted: Option<DVec3>) -> DVec3 {
    let project = |v: DVec3| across(v - v.dot(z) * z);
    wanted
        .and_then(project)
        .or_else(|| project(DVec3::X))
        .or_else(|| project(DVec3::Y))
        .unwrap_or(DVec3::X)
}

/// IfcSecondProjAxis. The result may be left-handed: that is how an operator mirrors.
fn second_projected_axis(z: DVec3, x: DVec3, wanted: Option<DVec3>) -> DVec3 {
    let v = wanted.unwrap_or(DVec3::Y);
    across(v - v.dot(z) * z - v.dot(x) * x).unwrap_or(z.cross(x))
}

fn across(remainder: DVec3) -> Option<DVec3> {
    (remainder.length_squared() > PARALLEL * PARALLEL).then(|| remainder.normalize())
}

/// Any IfcCartesianTransformationOperator, by IfcBaseAxis.
pub fn transformation(operator: Entity) -> Result<DAffine3, Fault> {
    let first = optional_direction(operator, attr::Axis1)?;
    let second = optional_direction(operator, attr::Axis2)?;
    let scale = operator.optional_real(attr::Scale).unwrap_or(1.0);
    let scale_y = operator.optional_real(attr::Scale2).unwrap_or(scale);
    let axes = if operator.is(class::IfcCartesianTransformationOperator2D) {
        let x = first_projected_axis(DVec3::Z, first.or(second.map(|y| y.cross(DVec3::Z))));
        let y = DVec3::Z.cross(x);
        let sense = if second.is_some_and(|second| second.dot(y) < 0.0) {
            -1.0
        } else {
            1.0
        };
        DMat3::from_cols(x * scale, y * sense * scale_y, DVec3::Z * scale)
    } else {
        let z = optional_direction(operator, attr::Axis3)?.unwrap_or(DVec3::Z);
        let x = first_projected_axis(z, first);
        let scale_z = operator.optional_real(attr::Scale3).unwrap_or(scale);
        DMat3::from_cols(
            x * scale,
            second_projected_axis(z, x, second) * scale_y,
            z * scale_z,
        )
    };
    if !axes.determinant().is_normal() {
        return Err(operator.fault(Cause::OutOfRange(attr::Scale)));
    }
    Ok(DAffine3::from_mat3_translation(
        axes,
        point(operator.entity(attr::LocalOrigin)?)?,
    ))
}

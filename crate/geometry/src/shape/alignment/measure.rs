//! Places that are measured along a curve.

use glam::{DAffine3, DMat3, DVec3};
use oriel_ifc::{Attr, Entity, Fault, attr, placement};
use oriel_kernel::curve::{Curve, frame};

/// The axes of an IfcAxis2PlacementLinear, which are given in its curve's frame.
pub(in crate::shape) fn relative_axes(linear: Entity) -> Result<DMat3, Fault> {
    Ok(placement::build_axes(
        placement::optional_direction(linear, attr::Axis)?,
        placement::optional_direction(linear, attr::RefDirection)?,
    ))
}

/// The curve's frame at an IfcPointByDistanceExpression or IfcDistanceExpression, moved by its
/// offsets.
pub(in crate::shape) fn offset_frame(
    curve: &dyn Curve,
    expression: Entity,
) -> Result<DAffine3, Fault> {
    Ok(frame(
        curve,
        distance_along(curve, expression, attr::DistanceAlong)?,
    ) * DAffine3::from_translation(offsets(expression)))
}

/// A distance expression's offsets: along, to the left, and up.
pub(in crate::shape) fn offsets(expression: Entity) -> DVec3 {
    [
        attr::OffsetLongitudinal,
        attr::OffsetLateral,
        attr::OffsetVertical,
    ]
    .map(|name| expression.optional_length(name).unwrap_or(0.0))
    .into()
}

/// The curve's parameter at an IfcCurveMeasureSelect, or at a plain length.
pub(in crate::shape) fn distance_along(
    curve: &dyn Curve,
    owner: Entity,
    name: Attr,
) -> Result<f64, Fault> {
    Ok(if is_parameter(owner, name) {
        owner.real(name)?
    } else {
        curve.parameter_at(owner.length(name)?)
    })
}

/// Whether an IfcCurveMeasureSelect is a parameter, and not a length.
pub(in crate::shape) fn is_parameter(owner: Entity, name: Attr) -> bool {
    owner
        .get(name)
        .and_then(|value| value.typed())
        .is_some_and(|(kind, _)| kind.eq_ignore_ascii_case("IfcParameterValue"))
}

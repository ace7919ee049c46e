//! Placements along a curve.

use super::measure::{offset_frame, relative_axes};
use crate::shape::Lowering;
use glam::DAffine3;
use oriel_ifc::{Entity, Fault, attr, class, placement};

impl Lowering {
    /// Any IfcPlacement, linear ones too.
    pub fn any_placement(&mut self, placement: Entity) -> Result<DAffine3, Fault> {
        let location = placement.entity(attr::Location)?;
        if location.class() == Some(class::IfcCartesianPoint) {
            return placement::axis_placement(placement);
        }
        let on_curve = match location.optional_entity(attr::BasisCurve)? {
            Some(curve) if location.is(class::IfcPointByDistanceExpression) => {
                offset_frame(&*self.directrix(curve)?, location)?
            }
            _ => DAffine3::from_translation(self.point(location)?),
        };
        Ok(on_curve * DAffine3::from_mat3(relative_axes(placement)?))
    }

    /// An IfcLinearPlacement, in the coordinates of its curve.
    pub fn linear_placement(&mut self, linear: Entity) -> Result<DAffine3, Fault> {
        if let Some(relative) = linear.optional_entity(attr::RelativePlacement)? {
            return self.any_placement(relative);
        }
        // IFC4X1 keeps the curve in PlacementRelTo.
        let curve = linear
            .entity(attr::PlacementMeasuredAlong)
            .or_else(|_| linear.entity(attr::PlacementRelTo))?;
        let on_curve = offset_frame(&*self.directrix(curve)?, linear.entity(attr::Distance)?)?;
        // Exporters write the object's own X and Z axes here, in the curve's coordinates.
        let axes = match linear.optional_entity(attr::Orientation)? {
            Some(orientation) => placement::build_axes(
                placement::optional_direction(orientation, attr::VerticalAxisDirection)?,
                placement::optional_direction(orientation, attr::LateralAxisDirection)?,
            ),
            None => placement::build_axes(None, Some(on_curve.matrix3.x_axis)),
        };
        Ok(DAffine3::from_mat3_translation(axes, on_curve.translation))
    }
}

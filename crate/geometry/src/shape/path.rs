//! The path along which a solid is swept.

use super::{Lowering, optional_placement};
use glam::{DMat3, DVec2, DVec3};
use oriel_ifc::{Entity, Fault, attr, class, placement};
use oriel_kernel::Profile;
use oriel_kernel::sweep::Station;
use oriel_kernel::tolerance::JOINT_M;
use std::f64::consts::TAU;

/// No chain of booleans that can be lowered is longer.
const MAX_OPERANDS: usize = 20_000;

/// The solid that an item is cut from, or the item itself. A union is cut from none.
pub(crate) fn first_operand(mut item: Entity) -> Entity {
    for _ in 0..MAX_OPERANDS {
        let inner = item
            .target(attr::FirstOperand)
            .or_else(|| item.target(attr::TreeRootExpression));
        match inner {
            Some(inner) if item.word(attr::Operator).as_deref() != Some("UNION") => item = inner,
            _ => break,
        }
    }
    item
}

impl Lowering {
    /// Points along a sweep, in the coordinates of its representation. Other solids have none.
    pub fn path(&mut self, solid: Entity) -> Result<Vec<DVec3>, Fault> {
        let points_of = |stations: Vec<Station>| stations.iter().map(|it| it.point).collect();
        let points: Vec<DVec3> = if solid.model().version().is_early() {
            Vec::new()
        } else if solid.is(class::IfcExtrudedAreaSolid) {
            let direction = placement::direction(solid.entity(attr::ExtrudedDirection)?)?;
            vec![DVec3::ZERO, direction * solid.length(attr::Depth)?]
        } else if solid.is(class::IfcRevolvedAreaSolid) {
            self.revolved_path(solid)?
        } else if solid.is(class::IfcSweptAreaSolid) || solid.is(class::IfcSweptDiskSolid) {
            points_of(self.rounded_stations(solid)?)
        } else if solid.is(class::IfcSectionedSolid) {
            points_of(self.sectioned_stations(solid)?)
        } else if solid.is(class::IfcSectionedSpine) {
            self.curve_points(solid.entity(attr::SpineCurve)?)?
        } else {
            Vec::new()
        };
        self.spend(solid, points.len())?;
        let position = optional_placement(solid, attr::Position)?;
        Ok(points
            .into_iter()
            .map(|point| position.transform_point3(point))
            .collect())
    }

    /// The arc that the middle of the profile follows. A profile that reaches the axis makes a
    /// turned body, such as a dome, which has no path.
    fn revolved_path(&mut self, solid: Entity) -> Result<Vec<DVec3>, Fault> {
        let frame = placement::axis_placement(solid.entity(attr::Axis)?)?;
        let (origin, axis) = (frame.translation, frame.matrix3.z_axis);
        let profile = self.profile(solid.entity(attr::SweptArea)?)?;
        let radius_m = |point: DVec2| (point.extend(0.0) - origin).cross(axis).length();
        if profile.points().any(|point| radius_m(point) < JOINT_M) {
            return Ok(Vec::new());
        }
        let middle = middle_of(&profile);
        let angle = solid.angle(attr::Angle)?.clamp(-TAU, TAU);
        let steps = self.chord.arc_segments(radius_m(middle), angle);
        let turned = |step: usize| {
            let turn = DMat3::from_axis_angle(axis, angle * step as f64 / steps as f64);
            origin + turn * (middle.extend(0.0) - origin)
        };
        Ok((0..=steps).map(turned).collect())
    }
}

/// The middle of a profile's box, which is where the standard's profiles have their origin.
fn middle_of(profile: &Profile) -> DVec2 {
    let low = profile.points().fold(DVec2::INFINITY, DVec2::min);
    let high = profile.points().fold(DVec2::NEG_INFINITY, DVec2::max);
    (low + high) / 2.0
}

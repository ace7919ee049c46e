//! Attribute-driven profiles. Unlike their successors, a rectangle and a trapezium start at a corner.

use crate::shape::{Lowering, optional_placement};
use crate::{Cause, Entity, Fault, attr, class};
use glam::DVec2;
use oriel_kernel::{Outline, Profile, Role};

impl Lowering {
    /// A circle is divided as finely as one of `least_radius_m`, so that the two ends of a sweep match.
    pub(super) fn early_profile(
        &mut self,
        profile: Entity,
        least_radius_m: f64,
    ) -> Result<Profile, Fault> {
        let size = |name| profile.positive_length(name);
        let trapezium = |bottom: f64, top: f64, height: f64, offset: f64| {
            vec![
                DVec2::ZERO,
                DVec2::new(bottom, 0.0),
                DVec2::new(offset + top, height),
                DVec2::new(offset, height),
            ]
        };
        let points = match profile.class() {
            Some(class::IfcRectangleProfileDef) => {
                trapezium(size(attr::XDim)?, size(attr::XDim)?, size(attr::YDim)?, 0.0)
            }
            Some(class::IfcTrapeziumProfileDef) => trapezium(
                size(attr::BottomXDim)?,
                size(attr::TopXDim)?,
                size(attr::YDim)?,
                profile.length(attr::TopXOffset)?,
            ),
            Some(class::IfcCircleProfileDef) => {
                let radius = size(attr::Radius)?;
                Outline::ellipse(DVec2::splat(radius), radius.max(least_radius_m))
            }
            Some(class::IfcArbitraryProfileDef) => {
                self.outline(profile.entity(attr::CurveForSurface)?)?
            }
            _ => return Err(profile.fault(Cause::Unsupported("a profile"))),
        };
        let mut area = with_area(profile, points)?;
        area.transform(&optional_placement(profile, attr::Position)?);
        Ok(area)
    }

    /// In the plane's own frame.
    pub(super) fn bounded_area(&mut self, plane: Entity) -> Result<Profile, Fault> {
        let mut area = with_area(plane, self.outline(plane.entity(attr::OuterBoundary)?)?)?;
        for boundary in plane.entities(attr::InnerBoundaries) {
            area.add(self.outline(boundary?)?, Role::Hole);
        }
        Ok(area)
    }
}

fn with_area(owner: Entity, points: Vec<DVec2>) -> Result<Profile, Fault> {
    let area = Some(Profile::of(points, Role::Outer)).filter(|area| area.point_count() > 0);
    area.ok_or_else(|| owner.fault(Cause::Invalid("encloses no area")))
}

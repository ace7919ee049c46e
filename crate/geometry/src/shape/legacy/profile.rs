//! Attribute-driven profiles. Unlike their successors, a rectangle and a trapezium start at a
//! corner.

use crate::shape::{Lowering, optional_placement};
use glam::DVec2;
use oriel_ifc::{Cause, Entity, Fault, Flaw, Usage, attr, class};
use oriel_kernel::{Outline, Profile};

impl Lowering {
    /// An early profile. A circle is divided as finely as one of `least_radius_m`, so that the two
    /// ends of a sweep match.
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
                Outline::ellipse(
                    DVec2::splat(radius),
                    self.chord.circle_segments(radius.max(least_radius_m)),
                )
            }
            Some(class::IfcArbitraryProfileDef) => {
                self.outline(profile.entity(attr::CurveForSurface)?)?
            }
            _ => return Err(profile.fault(Cause::Unsupported(Usage::Profile))),
        };
        let mut area = self.area_within(profile, points, Vec::new())?;
        if area.outlines.is_empty() {
            return Err(profile.fault(Cause::Invalid(Flaw::EnclosesNoArea)));
        }
        area.transform(&optional_placement(profile, attr::Position)?);
        Ok(area)
    }
}

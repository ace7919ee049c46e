//! Profiles given by their dimensions. Each is centred on the middle of its box.

use super::steel;
use crate::shape::optional_placement;
use crate::{Cause, Entity, Fault, attr, class};
use glam::DVec2;
use oriel_kernel::{Outline, Profile, Role};

/// A corner, and the radius to which it is rounded.
pub(super) type Corner = (DVec2, f64);

#[inline(never)]
pub(super) fn profile(profile: Entity, divided_as_m: Option<f64>) -> Result<Profile, Fault> {
    let wall = profile
        .optional_length(attr::WallThickness)
        .filter(|&wall| wall > 0.0);
    let (outer, inner) = if profile.is(class::IfcRectangleProfileDef) {
        let half = DVec2::new(profile.length(attr::XDim)?, profile.length(attr::YDim)?).abs() / 2.0;
        let radius = profile
            .optional_length(attr::RoundingRadius)
            .or_else(|| profile.optional_length(attr::OuterFilletRadius));
        let inner = wall.filter(|&wall| wall < half.min_element());
        let inner = inner.map(|wall| {
            rectangle(
                half - wall,
                profile.optional_length(attr::InnerFilletRadius),
                divided_as_m,
            )
        });
        (rectangle(half, radius, divided_as_m), inner)
    } else if profile.is(class::IfcCircleProfileDef) {
        let radius = profile.positive_length(attr::Radius)?;
        let circle = |own: f64| Outline::ellipse(DVec2::splat(own), divided_as_m.unwrap_or(radius));
        (
            circle(radius),
            wall.filter(|&wall| wall < radius)
                .map(|wall| circle(radius - wall)),
        )
    } else if profile.is(class::IfcEllipseProfileDef) {
        let radii = DVec2::new(
            profile.positive_length(attr::SemiAxis1)?,
            profile.positive_length(attr::SemiAxis2)?,
        );
        (
            Outline::ellipse(radii, divided_as_m.unwrap_or(radii.max_element())),
            None,
        )
    } else {
        (Outline::rounded(&corners(profile)?, divided_as_m), None)
    };
    let mut lowered = Profile::default();
    if let (true, Some(inner)) = (lowered.add(outer, Role::Outer), inner) {
        lowered.add(inner, Role::Hole);
    }
    lowered.transform(&optional_placement(profile, attr::Position)?);
    Ok(lowered)
}

fn rectangle(half: DVec2, radius: Option<f64>, divided_as_m: Option<f64>) -> Vec<DVec2> {
    let corners = [
        -half,
        DVec2::new(half.x, -half.y),
        half,
        DVec2::new(-half.x, half.y),
    ];
    match radius {
        Some(radius) => Outline::rounded(&corners.map(|corner| (corner, radius)), divided_as_m),
        None => corners.to_vec(),
    }
}

#[inline(never)]
fn corners(profile: Entity) -> Result<Vec<Corner>, Fault> {
    match profile.class() {
        Some(class::IfcIShapeProfileDef | class::IfcAsymmetricIShapeProfileDef) => {
            steel::i_shape(profile)
        }
        Some(class::IfcLShapeProfileDef) => steel::l_shape(profile),
        Some(class::IfcTShapeProfileDef) => steel::t_shape(profile),
        Some(class::IfcUShapeProfileDef) => steel::u_shape(profile),
        Some(class::IfcCShapeProfileDef) => steel::c_shape(profile),
        Some(class::IfcZShapeProfileDef) => steel::z_shape(profile),
        Some(class::IfcCraneRailAShapeProfileDef | class::IfcCraneRailFShapeProfileDef) => {
            steel::crane_rail(profile)
        }
        Some(class::IfcTrapeziumProfileDef) => trapezium(profile),
        _ => Err(profile.fault(Cause::Unsupported("a profile"))),
    }
}

fn trapezium(profile: Entity) -> Result<Vec<Corner>, Fault> {
    let (bottom, top) = (
        profile.length(attr::BottomXDim)?,
        profile.length(attr::TopXDim)?,
    );
    let (height, offset) = (
        profile.length(attr::YDim)?,
        profile.length(attr::TopXOffset)?,
    );
    let centre = DVec2::new(offset.min(0.0) + bottom.max(offset + top), height) / 2.0;
    Ok([
        [0.0, 0.0],
        [bottom, 0.0],
        [offset + top, height],
        [offset, height],
    ]
    .map(|point| (DVec2::from(point) - centre, 0.0))
    .to_vec())
}

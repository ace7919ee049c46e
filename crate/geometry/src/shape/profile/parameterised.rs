//! Profiles given by their dimensions. Each is centred on the middle of its box.

use super::division::{Corner, Division};
use super::steel;
use crate::shape::optional_placement;
use glam::DVec2;
use oriel_ifc::{Cause, Entity, Fault, Usage, attr, class};
use oriel_kernel::{Outline, OutlineKind, Profile};

pub(super) fn profile(profile: Entity, division: Division) -> Result<Profile, Fault> {
    let wall = profile.optional_length(attr::WallThickness).unwrap_or(0.0);
    let mut hole = None;
    let outline = if profile.is(class::IfcRectangleProfileDef) {
        let half = DVec2::new(profile.length(attr::XDim)?, profile.length(attr::YDim)?).abs() / 2.0;
        if wall > 0.0 && wall < half.min_element() {
            let radius = profile.optional_length(attr::InnerFilletRadius);
            hole = Some(rectangle(half - wall, radius, division));
        }
        let radius = profile
            .optional_length(attr::RoundingRadius)
            .or_else(|| profile.optional_length(attr::OuterFilletRadius));
        rectangle(half, radius, division)
    } else if profile.is(class::IfcCircleProfileDef) {
        let radius = profile.positive_length(attr::Radius)?;
        let sides = division.circle_segments(radius);
        if wall > 0.0 && wall < radius {
            hole = Some(Outline::ellipse(DVec2::splat(radius - wall), sides));
        }
        Outline::ellipse(DVec2::splat(radius), sides)
    } else if profile.is(class::IfcEllipseProfileDef) {
        let radii = DVec2::new(
            profile.positive_length(attr::SemiAxis1)?,
            profile.positive_length(attr::SemiAxis2)?,
        );
        Outline::ellipse(radii, division.circle_segments(radii.max_element()))
    } else {
        division.rounded(&corners(profile)?)
    };
    let mut lowered = Profile::default();
    if lowered.add(outline, OutlineKind::Outer)
        && let Some(hole) = hole
    {
        lowered.add(hole, OutlineKind::Hole);
    }
    lowered.transform(&optional_placement(profile, attr::Position)?);
    Ok(lowered)
}

fn rectangle(half: DVec2, radius: Option<f64>, division: Division) -> Vec<DVec2> {
    let corners = [
        -half,
        DVec2::new(half.x, -half.y),
        half,
        DVec2::new(-half.x, half.y),
    ];
    match radius {
        Some(radius) => division.rounded(&corners.map(|corner| (corner, radius))),
        None => corners.to_vec(),
    }
}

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
        _ => Err(profile.fault(Cause::Unsupported(Usage::Profile))),
    }
}

fn trapezium(profile: Entity) -> Result<Vec<Corner>, Fault> {
    let bottom = profile.length(attr::BottomXDim)?;
    let top = profile.length(attr::TopXDim)?;
    let height = profile.length(attr::YDim)?;
    let offset = profile.length(attr::TopXOffset)?;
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

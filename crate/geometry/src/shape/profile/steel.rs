//! Rolled and folded sections. A sloping flange has its stated thickness where the steel tables
//! measure it: half way from the section's axis or back to the tip.

use super::division::Corner;
use glam::DVec2;
use oriel_ifc::{Attr, Entity, Fault, attr, class};

/// Where two faces slope, each one's end depends on the other's. This many rounds settle their
/// corner.
const ROOT_ROUNDS: usize = 4;

fn at(x: f64, y: f64, radius: f64) -> Corner {
    (DVec2::new(x, y), radius)
}

fn radius(profile: Entity, name: Attr) -> f64 {
    profile.optional_length(name).unwrap_or(0.0)
}

fn slope(profile: Entity, name: Attr) -> f64 {
    profile.optional_angle(name).map_or(0.0, f64::tan)
}

/// The corners, then their mirror images back to the start.
fn mirrored(mut half: Vec<Corner>, flip: DVec2) -> Vec<Corner> {
    let images: Vec<_> = half
        .iter()
        .rev()
        .map(|&(point, radius)| (point * flip, radius))
        .collect();
    half.extend(images);
    half
}

const LEFT_TO_RIGHT: DVec2 = DVec2::new(-1.0, 1.0);
const BOTTOM_TO_TOP: DVec2 = DVec2::new(1.0, -1.0);

#[derive(Clone, Copy)]
struct Flange {
    /// From the web's axis to the tip.
    reach: f64,
    thickness: f64,
    fillet: f64,
    edge: f64,
    slope: f64,
}

impl Flange {
    /// From its outer tip round to its root, for a flange whose outer face is at `y`.
    fn corners(self, y: f64, half_web: f64) -> [Corner; 3] {
        let inner = |x: f64| {
            y - y.signum() * (self.thickness + (self.reach / 2.0 - x) * self.slope).max(0.0)
        };
        [
            at(self.reach, y, 0.0),
            at(self.reach, inner(self.reach), self.edge),
            at(half_web, inner(half_web), self.fillet),
        ]
    }
}

pub(super) fn i_shape(profile: Entity) -> Result<Vec<Corner>, Fault> {
    // IFC2X3 names the bottom flange of an asymmetric section as it does both flanges of a plain
    // one.
    let either = |own: Attr, shared: Attr| {
        if profile.get(own).is_some() {
            own
        } else {
            shared
        }
    };
    let bottom = Flange {
        reach: profile.length(either(attr::BottomFlangeWidth, attr::OverallWidth))? / 2.0,
        thickness: profile.length(either(attr::BottomFlangeThickness, attr::FlangeThickness))?,
        fillet: radius(
            profile,
            either(attr::BottomFlangeFilletRadius, attr::FilletRadius),
        ),
        edge: radius(
            profile,
            either(attr::BottomFlangeEdgeRadius, attr::FlangeEdgeRadius),
        ),
        slope: slope(profile, either(attr::BottomFlangeSlope, attr::FlangeSlope)),
    };
    let top = match profile.optional_length(attr::TopFlangeWidth) {
        Some(width) => Flange {
            reach: width / 2.0,
            thickness: profile
                .optional_length(attr::TopFlangeThickness)
                .unwrap_or(bottom.thickness),
            fillet: radius(profile, attr::TopFlangeFilletRadius),
            edge: radius(profile, attr::TopFlangeEdgeRadius),
            slope: slope(profile, attr::TopFlangeSlope),
        },
        None => bottom,
    };
    let y = profile.positive_length(attr::OverallDepth)? / 2.0;
    let half_web = profile.length(attr::WebThickness)? / 2.0;
    let right = bottom
        .corners(-y, half_web)
        .into_iter()
        .chain(top.corners(y, half_web).into_iter().rev());
    Ok(mirrored(right.collect(), LEFT_TO_RIGHT))
}

pub(super) fn t_shape(profile: Entity) -> Result<Vec<Corner>, Fault> {
    let flange = Flange {
        reach: profile.length(attr::FlangeWidth)? / 2.0,
        thickness: profile.length(attr::FlangeThickness)?,
        fillet: radius(profile, attr::FilletRadius),
        edge: radius(profile, attr::FlangeEdgeRadius),
        slope: slope(profile, attr::FlangeSlope),
    };
    let y = profile.positive_length(attr::Depth)? / 2.0;
    let half_web = profile.length(attr::WebThickness)? / 2.0;
    let web_at = |height: f64| (half_web + height * slope(profile, attr::WebSlope)).max(0.0);
    let root = (0..ROOT_ROUNDS).fold(half_web, |x, _| web_at(flange.corners(y, x)[2].0.y));
    let mut right = vec![at(web_at(-y), -y, radius(profile, attr::WebEdgeRadius))];
    right.extend(flange.corners(y, root).into_iter().rev());
    Ok(mirrored(right, LEFT_TO_RIGHT))
}

pub(super) fn u_shape(profile: Entity) -> Result<Vec<Corner>, Fault> {
    let flange = Flange {
        reach: profile.length(attr::FlangeWidth)?,
        thickness: profile.length(attr::FlangeThickness)?,
        fillet: radius(profile, attr::FilletRadius),
        edge: radius(profile, attr::EdgeRadius),
        slope: slope(profile, attr::FlangeSlope),
    };
    let y = profile.positive_length(attr::Depth)? / 2.0;
    let lower = [at(0.0, -y, 0.0)]
        .into_iter()
        .chain(flange.corners(-y, profile.length(attr::WebThickness)?));
    Ok(mirrored(
        lower
            .map(|(point, radius)| at(point.x - flange.reach / 2.0, point.y, radius))
            .collect(),
        BOTTOM_TO_TOP,
    ))
}

pub(super) fn l_shape(profile: Entity) -> Result<Vec<Corner>, Fault> {
    let depth = profile.length(attr::Depth)?;
    let thickness = profile.length(attr::Thickness)?;
    let width = profile.optional_length(attr::Width).unwrap_or(depth);
    let slope = slope(profile, attr::LegSlope);
    let leg = |length: f64, along: f64| (thickness + (length / 2.0 - along) * slope).max(0.0);
    let root = (0..ROOT_ROUNDS).fold(DVec2::splat(thickness), |root, _| {
        DVec2::new(leg(depth, root.y), leg(width, root.x))
    });
    let edge = radius(profile, attr::EdgeRadius);
    let corners = [
        at(0.0, 0.0, 0.0),
        at(width, 0.0, 0.0),
        at(width, leg(width, width), edge),
        (root, radius(profile, attr::FilletRadius)),
        at(leg(depth, depth), depth, edge),
        at(0.0, depth, 0.0),
    ];
    Ok(corners
        .map(|(point, radius)| (point - DVec2::new(width, depth) / 2.0, radius))
        .to_vec())
}

pub(super) fn c_shape(profile: Entity) -> Result<Vec<Corner>, Fault> {
    let x = profile.length(attr::Width)? / 2.0;
    let y = profile.length(attr::Depth)? / 2.0;
    let wall = profile.length(attr::WallThickness)?;
    let girth = profile.length(attr::Girth)?;
    let inner = radius(profile, attr::InternalFilletRadius);
    let outer = if inner > 0.0 { inner + wall } else { 0.0 };
    let lower = vec![
        at(-x, -y, outer),
        at(x, -y, outer),
        at(x, girth - y, 0.0),
        at(x - wall, girth - y, 0.0),
        at(x - wall, wall - y, inner),
        at(wall - x, wall - y, inner),
    ];
    Ok(mirrored(lower, BOTTOM_TO_TOP))
}

/// A flange's width counts from the middle of the web.
pub(super) fn z_shape(profile: Entity) -> Result<Vec<Corner>, Fault> {
    let y = profile.length(attr::Depth)? / 2.0;
    let half_web = profile.length(attr::WebThickness)? / 2.0;
    let tip = profile.length(attr::FlangeWidth)?;
    let inner = profile.length(attr::FlangeThickness)? - y;
    let lower = [
        at(-half_web, -y, 0.0),
        at(tip, -y, 0.0),
        at(tip, inner, radius(profile, attr::EdgeRadius)),
        at(half_web, inner, radius(profile, attr::FilletRadius)),
    ];
    Ok([lower, lower.map(|(point, radius)| (-point, radius))].concat())
}

pub(super) fn crane_rail(profile: Entity) -> Result<Vec<Corner>, Fault> {
    let length = |name: Attr| profile.length(name);
    let y = length(attr::OverallHeight)? / 2.0;
    let head = length(attr::HeadWidth)? / 2.0;
    let web = length(attr::WebThickness)? / 2.0;
    let mut right = if profile.class() == Some(class::IfcCraneRailAShapeProfileDef) {
        let base = length(attr::BaseWidth2)? / 2.0;
        vec![
            at(base, -y, 0.0),
            at(base, length(attr::BaseDepth1)? - y, 0.0),
            at(
                length(attr::BaseWidth4)? / 2.0,
                length(attr::BaseDepth2)? - y,
                0.0,
            ),
            at(web, length(attr::BaseDepth3)? - y, 0.0),
        ]
    } else {
        vec![
            at(head, -y, 0.0),
            at(head, length(attr::BaseDepth1)? - y, 0.0),
            at(web, length(attr::BaseDepth2)? - y, 0.0),
        ]
    };
    // The head is deeper at the web than at its sides.
    let depths = [length(attr::HeadDepth2)?, length(attr::HeadDepth3)?];
    right.extend([
        at(web, y - depths[0].max(depths[1]), 0.0),
        at(head, y - depths[0].min(depths[1]), 0.0),
        at(head, y, radius(profile, attr::Radius)),
    ]);
    Ok(mirrored(right, LEFT_TO_RIGHT))
}

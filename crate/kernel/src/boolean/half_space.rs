//! Finite stand-ins for endless tools.

use crate::{Bounds, Polyhedron, Profile, primitive, sweep};
use glam::{DAffine3, DVec3};

/// A stand-in reaches past its host by this much and by [`MARGIN_SHARE`], so that its far faces are
/// never flush.
const MARGIN_M: f64 = 0.01;
const MARGIN_SHARE: f64 = 1.0 / 16.0;

/// As much of the half space below the XY plane of `frame` as it takes to cut what lies within
/// `around`.
pub fn half_space(frame: &DAffine3, around: &Bounds) -> Polyhedron {
    let host = around.transformed(&frame.inverse());
    let margin = MARGIN_M + MARGIN_SHARE * host.size().max_element();
    let mut local = Bounds {
        min: host.min - margin,
        max: host.max + margin,
    };
    if local.min.z >= -margin / 2.0 || !local.size().is_finite() {
        return Polyhedron::default();
    }
    local.max.z = local.max.z.min(0.0);
    let mut solid = primitive::cuboid(&local);
    solid.transform(frame);
    solid
}

/// As much of the endless prism over `profile`, along the Z axis of `frame`, as passes through
/// `around`.
pub fn endless_prism(profile: &Profile, frame: &DAffine3, around: &Bounds) -> Polyhedron {
    let local = around.transformed(&frame.inverse());
    // Half the margin of the half space that may bound it in turn.
    let margin = (MARGIN_M + MARGIN_SHARE * local.size().z) / 2.0;
    let mut solid = sweep::extrude(profile, DVec3::Z * (local.size().z + 2.0 * margin));
    solid.transform(&(*frame * DAffine3::from_translation(DVec3::Z * (local.min.z - margin))));
    solid
}

//! How finely a profile's arcs are divided.

use glam::DVec2;
use oriel_kernel::{ChordTolerance, Outline};

/// Profiles that are lofted into each other divide their arcs alike, as if they all had this
/// radius.
const LOFTED_RADIUS_M: f64 = 0.4;

/// How a profile is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ProfileUse {
    /// It is swept unchanged.
    Alone,
    /// Its points must match those of another profile, so their number and order may not depend on
    /// its size.
    Lofted,
    /// It is lofted into moved or scaled copies of itself, whose points match however it is mended.
    LoftedIntoCopies,
}

/// The chord tolerance, as it applies to one use of a profile.
#[derive(Clone, Copy)]
pub(super) struct Division {
    pub chord: ChordTolerance,
    pub usage: ProfileUse,
}

impl Division {
    fn divided_as(self, radius_m: f64) -> f64 {
        match self.usage {
            ProfileUse::Alone => radius_m,
            ProfileUse::Lofted | ProfileUse::LoftedIntoCopies => LOFTED_RADIUS_M,
        }
    }

    pub fn circle_segments(self, radius_m: f64) -> usize {
        self.chord.circle_segments(self.divided_as(radius_m))
    }

    /// A polygon whose corners are each rounded to a radius.
    pub fn rounded(self, corners: &[Corner]) -> Vec<DVec2> {
        Outline::rounded(corners, &|radius, angle| {
            self.chord.arc_segments(self.divided_as(radius), angle)
        })
    }
}

/// A corner, and the radius to which it is rounded.
pub(super) type Corner = (DVec2, f64);

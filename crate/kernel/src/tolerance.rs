//! How finely curves are divided, and how near is the same.
//!
//! A tolerance that only one algorithm uses is named in that algorithm's file.

use std::f64::consts::TAU;

/// Points nearer than this are one point.
pub const POINT_M: f64 = 1e-6;

/// Two ends that are meant to meet may miss by this much, since exporters write about six decimals.
pub const JOINT_M: f64 = 1e-5;

/// A point within this of a curve or surface lies on it. Exporters approximate both, so it is
/// looser than a joint.
pub const ON_SHAPE_M: f64 = 1e-4;

/// A length or an angle (in metres or radians) below this is rounding noise, and counts as zero.
pub const NEGLIGIBLE: f64 = 1e-9;

/// A step of this share of a curve's range leaves a corner, to read the direction on one side of
/// it.
pub const NUDGE_SHARE: f64 = 1e-9;

/// A full turn is often written with a rounded pi. An angle within this share of it is one.
pub const FULL_TURN_SHARE: f64 = 1e-4;

/// No coordinate may be greater than this, 100 million km, so that products of coordinates stay
/// finite.
pub const MAX_COORDINATE_M: f64 = 1e11;

/// The most triangles that one element may have.
pub const MAX_TRIANGLES: usize = 20_000_000;

/// The most chords into which one arc is divided.
const MAX_SEGMENTS: usize = 4096;

/// A circle has at least this many chords, however coarse the tolerance.
const LEAST_CIRCLE_SEGMENTS: f64 = 16.0;

/// Reinforcing bars are thinner than this. Models have very many, so they may have fewer chords.
const REBAR_RADIUS_M: f64 = 0.0165;
const LEAST_REBAR_SEGMENTS: f64 = 12.0;

/// Keeps rounding from adding a chord to an arc that needs a whole number of them.
const SEGMENT_SLACK: f64 = 1e-6;

/// The farthest that a chord may stray from its curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChordTolerance(f64);

impl Default for ChordTolerance {
    /// Two millimetres, which looks round on a screen.
    fn default() -> Self {
        Self(0.002)
    }
}

impl ChordTolerance {
    const FINEST_M: f64 = 1e-5;
    const COARSEST_M: f64 = 0.1;

    /// A tolerance in metres, held between 0.01 mm and 10 cm. NaN gives the default.
    pub fn from_metres(metres: f64) -> Self {
        if metres.is_nan() {
            return Self::default();
        }
        Self(metres.clamp(Self::FINEST_M, Self::COARSEST_M))
    }

    /// The tolerance in metres.
    pub fn metres(self) -> f64 {
        self.0
    }

    /// The number of chords for an arc.
    pub fn arc_segments(self, radius_m: f64, sweep_rad: f64) -> usize {
        let least = if radius_m < REBAR_RADIUS_M {
            LEAST_REBAR_SEGMENTS
        } else {
            LEAST_CIRCLE_SEGMENTS
        };
        // A chord over the angle a strays from its arc by about r a² / 8.
        let step = (8.0 * self.0 / radius_m).sqrt().min(TAU / least);
        ((sweep_rad.abs() / step - SEGMENT_SLACK).ceil() as usize).clamp(1, MAX_SEGMENTS)
    }

    /// The number of chords for a circle. It is a multiple of four, so the polygon has the circle's
    /// box.
    pub fn circle_segments(self, radius_m: f64) -> usize {
        self.arc_segments(radius_m, TAU).next_multiple_of(4)
    }
}

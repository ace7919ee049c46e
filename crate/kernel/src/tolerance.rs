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
pub struct ChordTolerance {
    unhalved_m: f64,
    /// How often each chord that keeps within that distance is halved after all.
    halvings: u32,
}

impl Default for ChordTolerance {
    /// Two millimetres, which looks round on a screen.
    fn default() -> Self {
        Self::from_metres(Self::USUAL_M)
    }
}

impl ChordTolerance {
    const USUAL_M: f64 = 0.002;
    const FINEST_M: f64 = 1e-5;
    const COARSEST_M: f64 = 0.1;

    /// The most that [`Self::halved`] does.
    pub const MAX_HALVINGS: u32 = 5;

    /// A tolerance in metres, held between 0.01 mm and 10 cm. NaN gives the default.
    pub fn from_metres(metres: f64) -> Self {
        let metres = if metres.is_nan() {
            Self::USUAL_M
        } else {
            metres
        };
        Self {
            unhalved_m: metres.clamp(Self::FINEST_M, Self::COARSEST_M),
            halvings: 0,
        }
    }

    /// Divides curves as the plain tolerance does, and then halves each chord so many times. Each
    /// halving leaves a quarter of what chords lose of a length, an area or a volume.
    pub fn halved(self, times: u32) -> Self {
        Self {
            halvings: times.min(Self::MAX_HALVINGS),
            ..self
        }
    }

    /// Into how many chords halving turns one.
    pub(crate) fn pieces_per_chord(self) -> usize {
        1 << self.halvings
    }

    /// The tolerance in metres.
    pub fn metres(self) -> f64 {
        self.unhalved_m / self.pieces_per_chord().pow(2) as f64
    }

    /// The number of chords for an arc.
    pub fn arc_segments(self, radius_m: f64, sweep_rad: f64) -> usize {
        self.unhalved_segments(radius_m, sweep_rad) * self.pieces_per_chord()
    }

    /// The number of chords for a circle. It is a multiple of four, so the polygon has the circle's
    /// box.
    pub fn circle_segments(self, radius_m: f64) -> usize {
        self.unhalved_segments(radius_m, TAU).next_multiple_of(4) * self.pieces_per_chord()
    }

    pub(crate) fn unhalved_metres(self) -> f64 {
        self.unhalved_m
    }

    fn unhalved_segments(self, radius_m: f64, sweep_rad: f64) -> usize {
        let least = if radius_m < REBAR_RADIUS_M {
            LEAST_REBAR_SEGMENTS
        } else {
            LEAST_CIRCLE_SEGMENTS
        };
        // A chord over the angle a strays from its arc by about r a² / 8.
        let step = (8.0 * self.unhalved_m / radius_m).sqrt().min(TAU / least);
        ((sweep_rad.abs() / step - SEGMENT_SLACK).ceil() as usize).clamp(1, MAX_SEGMENTS)
    }
}

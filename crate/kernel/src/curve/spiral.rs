use super::{Curve, GAUSS_RULE, WORK_PER_POINT, integrate};
use glam::{DVec2, DVec3};

/// A spiral may turn this far from its start, about 16 times round. No road or railway comes near
/// it.
const MAX_TURN_RAD: f64 = 100.0;

/// A point is integrated in at least this many pieces, and in more for each radian that the spiral
/// has turned.
const LEAST_PIECES: usize = 3;
const PIECES_PER_RAD: f64 = 4.0;
const MAX_PIECES: usize = 200;

/// The heading is read at this many places, to tell how far a spiral turns.
const PROBES: u32 = 16;

/// A plane curve from the origin along X, whose parameter is its length `s` and whose curvature is
/// `Σ powers[k] s^k + cosine cos(frequency s) + sine sin(frequency s)`.
#[derive(Clone, Default)]
pub struct Spiral {
    pub powers: Vec<f64>,
    pub cosine: f64,
    pub sine: f64,
    pub frequency: f64,
    /// The greatest length at which it is used, either way from the origin. It sets the work that a
    /// point takes.
    pub reach: f64,
}

impl Spiral {
    /// Whether it turns too far within its reach to be integrated.
    pub fn is_too_tight(&self) -> bool {
        let turn = self.greatest_turn();
        turn > MAX_TURN_RAD || turn.is_nan()
    }

    fn greatest_turn(&self) -> f64 {
        let places = (1..=PROBES).map(|probe| self.reach * f64::from(probe) / f64::from(PROBES));
        places
            .map(|s| self.heading(s).abs())
            .max_by(f64::total_cmp)
            .unwrap_or(0.0)
    }

    /// The angle from the X axis, in radians, at a length along the spiral.
    pub fn heading(&self, s: f64) -> f64 {
        let terms = self.powers.iter().enumerate();
        let polynomial = s * terms.rfold(0.0, |sum, (power, coefficient)| {
            sum * s + coefficient / (power + 1) as f64
        });
        if self.frequency == 0.0 {
            return polynomial;
        }
        let (sin, cos) = (self.frequency * s).sin_cos();
        polynomial + (self.cosine * sin + self.sine * (1.0 - cos)) / self.frequency
    }
}

impl Curve for Spiral {
    fn point(&self, s: f64) -> DVec3 {
        let turning = self.heading(s).abs().max(self.heading(s / 2.0).abs());
        integrate(&|s| self.derivative(s), 0.0, s, pieces_for(turning))
    }

    fn domain(&self) -> Option<(f64, f64)> {
        None
    }

    fn derivative(&self, s: f64) -> DVec3 {
        DVec2::from_angle(self.heading(s)).extend(0.0)
    }

    fn distance_at(&self, s: f64) -> f64 {
        s
    }

    fn parameter_at(&self, distance: f64) -> f64 {
        distance
    }

    fn work_per_point(&self) -> u64 {
        (pieces_for(self.greatest_turn()) * GAUSS_RULE.len()) as u64 * WORK_PER_POINT
    }
}

fn pieces_for(turn_rad: f64) -> usize {
    LEAST_PIECES + ((PIECES_PER_RAD * turn_rad) as usize).min(MAX_PIECES)
}

use super::{Curve, integrate};
use glam::{DVec2, DVec3};

/// A plane curve from the origin along X, whose parameter is its length `s` and whose curvature is
/// `Σ powers[k] s^k + cosine cos(frequency s) + sine sin(frequency s)`.
#[derive(Clone, Default)]
pub struct Spiral {
    pub powers: Vec<f64>,
    pub cosine: f64,
    pub sine: f64,
    pub frequency: f64,
}

impl Spiral {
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
        integrate(
            &|s| self.derivative(s),
            0.0,
            s,
            3 + ((4.0 * turning) as usize).min(200),
        )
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
}

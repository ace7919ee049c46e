//! How a luminaire's light is spread over directions.

use serde::{Deserialize, Serialize};

/// Intensities on a regular type C grid. The nadir is -Z, the plane C = 0 holds +X, and C = 90°
/// holds +Y.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Distribution {
    /// The grid: [`Distribution::PLANES`] rows of [`Distribution::ANGLES`], from the nadir to the
    /// zenith.
    pub candela_per_klm: Vec<f32>,
    /// The flux of the lamps that it was measured with.
    pub flux_lm: f32,
}

impl Distribution {
    /// The number of half-planes, which are 5° apart.
    pub const PLANES: usize = 72;
    /// The number of angles in a half-plane, which are 2.5° apart.
    pub const ANGLES: usize = 73;

    /// The intensity in candela for each kilolumen. `turns` goes round the planes from 0 to 1, and
    /// `half_turns` from the nadir to the zenith.
    pub fn candela_at(&self, turns: f32, half_turns: f32) -> f32 {
        let plane = turns * Self::PLANES as f32;
        let angle = half_turns * (Self::ANGLES - 1) as f32;
        let in_plane = |plane: usize| {
            let value = |angle: usize| {
                let cell = plane % Self::PLANES * Self::ANGLES + angle.min(Self::ANGLES - 1);
                self.candela_per_klm.get(cell).copied().unwrap_or(0.0)
            };
            let below = value(angle as usize);
            below + (value(angle as usize + 1) - below) * angle.fract()
        };
        let before = in_plane(plane as usize);
        before + (in_plane(plane as usize + 1) - before) * plane.fract()
    }

    /// A distribution that is the same in every direction.
    pub fn uniform() -> Self {
        let intensity = 1000.0 / (4.0 * std::f32::consts::PI);
        Self {
            candela_per_klm: vec![intensity; Self::PLANES * Self::ANGLES],
            flux_lm: 1000.0,
        }
    }
}

//! How a luminaire's light is spread over directions, from a table or from an IES or EULUMDAT file.

mod eulumdat;
mod ies;

use crate::sort_by_number;
use glam::Vec3;
use serde::{Deserialize, Serialize};

#[derive(Debug, thiserror::Error, PartialEq, Eq)]
pub enum PhotometryError {
    #[error("it is not a whole IES or EULUMDAT file")]
    Malformed,
    #[error("its light distribution is empty")]
    Empty,
}

/// Intensities on a regular type C grid. The nadir is -Z, the plane C = 0 holds +X, and C = 90° holds +Y.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Distribution {
    /// [`Distribution::PLANES`] rows of [`Distribution::ANGLES`], from the nadir to the zenith.
    pub candela_per_klm: Vec<f32>,
    /// The flux of the lamps that it was measured with.
    pub flux_lm: f32,
}

/// The three systems of CIE 121.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlaneSystem {
    A,
    B,
    C,
}

/// The intensities measured in one half-plane.
#[derive(Clone, Debug, PartialEq)]
pub struct MeasuredPlane {
    pub angle_deg: f32,
    /// Angles in degrees, each with its intensity in cd/klm.
    pub samples: Vec<(f32, f32)>,
}

impl Distribution {
    pub const PLANES: usize = 72;
    pub const ANGLES: usize = 73;

    /// Recognises either format by its content.
    pub fn read(file: &[u8]) -> Result<Self, PhotometryError> {
        let text = String::from_utf8_lossy(file);
        match text.split_once("TILT=") {
            Some((_, data)) => ies::read(data),
            None => eulumdat::read(&text),
        }
    }

    /// The same in every direction.
    pub fn uniform() -> Self {
        let intensity = 1000.0 / (4.0 * std::f32::consts::PI);
        Self {
            candela_per_klm: vec![intensity; Self::PLANES * Self::ANGLES],
            flux_lm: 1000.0,
        }
    }

    /// Planes that cover only a half or a quarter of the directions are mirrored to the rest.
    pub fn resample(
        system: PlaneSystem,
        mut planes: Vec<MeasuredPlane>,
        flux_lm: f32,
    ) -> Result<Self, PhotometryError> {
        for plane in &mut planes {
            plane
                .samples
                .retain(|(angle, intensity)| angle.is_finite() && intensity.is_finite());
            sort_by_number(&mut plane.samples, &|sample| sample.0.into());
        }
        planes.retain(|plane| plane.angle_deg.is_finite() && !plane.samples.is_empty());
        sort_by_number(&mut planes, &|plane| plane.angle_deg.into());
        let (Some(first), Some(last)) = (planes.first(), planes.last()) else {
            return Err(PhotometryError::Empty);
        };
        let table = Table {
            system,
            span_deg: (first.angle_deg, last.angle_deg),
            planes: &planes,
        };
        let grid = (0..Self::PLANES * Self::ANGLES).map(|index| {
            let (c_deg, gamma_deg) = Self::angles_deg(index);
            table.intensity(c_deg, gamma_deg).clamp(0.0, 1e9)
        });
        Ok(Self {
            candela_per_klm: grid.collect(),
            flux_lm,
        })
    }

    fn angles_deg(index: usize) -> (f32, f32) {
        let (plane, angle) = (index / Self::ANGLES, index % Self::ANGLES);
        (
            plane as f32 * 360.0 / Self::PLANES as f32,
            angle as f32 * 180.0 / (Self::ANGLES - 1) as f32,
        )
    }

    /// The share of the lamps' flux that leaves the luminaire.
    fn efficiency(&self) -> f32 {
        let cell = std::f32::consts::TAU / Self::PLANES as f32 * std::f32::consts::PI
            / (Self::ANGLES - 1) as f32;
        let weighted = |(index, intensity): (usize, &f32)| {
            intensity * Self::angles_deg(index).1.to_radians().sin()
        };
        self.candela_per_klm
            .iter()
            .enumerate()
            .map(weighted)
            .sum::<f32>()
            * cell
            / 1000.0
    }
}

struct Table<'a> {
    system: PlaneSystem,
    span_deg: (f32, f32),
    planes: &'a [MeasuredPlane],
}

impl Table<'_> {
    fn intensity(&self, c_deg: f32, gamma_deg: f32) -> f32 {
        let (c, gamma) = (c_deg.to_radians(), gamma_deg.to_radians());
        let ray = Vec3::new(c.cos() * gamma.sin(), c.sin() * gamma.sin(), -gamma.cos());
        match self.system {
            PlaneSystem::A => self.about_level_axis(Vec3::new(ray.y, -ray.x, ray.z)),
            PlaneSystem::B => self.about_level_axis(ray),
            PlaneSystem::C => self.between_planes(self.fold(c_deg), gamma_deg),
        }
    }

    /// Type B: the planes turn about X, from the nadir towards +Y.
    fn about_level_axis(&self, ray: Vec3) -> f32 {
        let (plane_deg, angle_deg) = (
            ray.y.atan2(-ray.z).to_degrees(),
            ray.x.clamp(-1.0, 1.0).asin().to_degrees(),
        );
        let (first, last) = self.span_deg;
        let plane_deg = match () {
            () if last > 180.0 => plane_deg.rem_euclid(360.0),
            () if first >= 0.0 => plane_deg.abs(),
            () => plane_deg,
        };
        if first < last && !(first - SLACK_DEG..=last + SLACK_DEG).contains(&plane_deg) {
            return 0.0;
        }
        let is_half = self.planes.iter().all(|plane| plane.samples[0].0 >= 0.0);
        self.between_planes(plane_deg, if is_half { angle_deg.abs() } else { angle_deg })
    }

    /// The measured C angle that stands for this one.
    fn fold(&self, c_deg: f32) -> f32 {
        let half = if c_deg > 180.0 { 360.0 - c_deg } else { c_deg };
        match self.span_deg {
            (0.0, 90.0) => half.min(180.0 - half),
            (0.0, 180.0) => half,
            (90.0, 270.0) if !(90.0..=270.0).contains(&c_deg) => (180.0 - c_deg).rem_euclid(360.0),
            (first, _) => first + (c_deg - first).rem_euclid(360.0),
        }
    }

    fn between_planes(&self, plane_deg: f32, angle_deg: f32) -> f32 {
        let next = self
            .planes
            .partition_point(|plane| plane.angle_deg < plane_deg);
        let sample =
            |plane: &MeasuredPlane, turn: f32| (plane.angle_deg + turn, plane.intensity(angle_deg));
        let before = sample(&self.planes[next.saturating_sub(1)], 0.0);
        let after = self.planes.get(next).map_or_else(
            || sample(&self.planes[0], 360.0),
            |plane| sample(plane, 0.0),
        );
        interpolate(before, after, plane_deg)
    }
}

/// Rounding must not darken a direction that lies just on the last measured angle.
const SLACK_DEG: f32 = 0.01;

impl MeasuredPlane {
    fn intensity(&self, angle_deg: f32) -> f32 {
        let next = self.samples.partition_point(|sample| sample.0 < angle_deg);
        let (before, after) = (
            self.samples[next.saturating_sub(1)],
            self.samples[next.min(self.samples.len() - 1)],
        );
        let is_measured = (before.0 - SLACK_DEG..=after.0 + SLACK_DEG).contains(&angle_deg);
        if is_measured {
            interpolate(before, after, angle_deg)
        } else {
            0.0
        }
    }
}

fn interpolate(before: (f32, f32), after: (f32, f32), at: f32) -> f32 {
    let share = if after.0 > before.0 {
        (at - before.0) / (after.0 - before.0)
    } else {
        0.0
    };
    let value = before.1 + (after.1 - before.1) * share;
    if value.is_finite() { value } else { 0.0 }
}

/// Some EULUMDAT writers use a decimal comma. The standard parser would add 12 KB of tables to the download.
fn decimal(word: &str) -> Option<f32> {
    let (mantissa, exponent) = word.split_once(['e', 'E']).unwrap_or((word, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let digits: String = whole.chars().chain(fraction.chars().take(9)).collect();
    let power = i32::from(exponent.parse::<i8>().ok()?) - fraction.len().min(9) as i32;
    Some((digits.parse::<i64>().ok()? as f64 * 10f64.powi(power)) as f32)
}

/// The numbers of a file, in order.
struct Numbers<Words>(Words);

impl<'a, Words: Iterator<Item = &'a str>> Numbers<Words> {
    fn real(&mut self) -> Result<f32, PhotometryError> {
        let number = self.0.next().and_then(|word| decimal(word.trim_ascii()));
        number
            .filter(|number| number.is_finite())
            .ok_or(PhotometryError::Malformed)
    }

    fn count(&mut self) -> Result<usize, PhotometryError> {
        let number = self.real()?;
        if (0.0..=10_000.0).contains(&number) {
            Ok(number as usize)
        } else {
            Err(PhotometryError::Malformed)
        }
    }

    fn reals(&mut self, count: usize) -> Result<Vec<f32>, PhotometryError> {
        (0..count).map(|_| self.real()).collect()
    }

    fn skip(&mut self, count: usize) -> Result<(), PhotometryError> {
        (0..count).try_for_each(|_| self.0.next().map(drop).ok_or(PhotometryError::Malformed))
    }

    fn plane(
        &mut self,
        angle_deg: f32,
        angles: &[f32],
        scale: f32,
    ) -> Result<MeasuredPlane, PhotometryError> {
        let samples = angles
            .iter()
            .map(|&angle| Ok((angle, self.real()? * scale)))
            .collect::<Result<_, _>>()?;
        Ok(MeasuredPlane { angle_deg, samples })
    }
}

#[cfg(test)]
mod tests;

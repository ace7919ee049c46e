//! Turns measured planes, at any angles and with any symmetry, into a regular grid.

use crate::PhotometryError;
use glam::Vec3;
use oriel_scene::Distribution;
use std::f32::consts::{PI, TAU};

/// Intensities are held below this, so that sums of them stay finite.
const MAX_CANDELA_PER_KLM: f32 = 1e9;

/// The three systems of CIE 121, which differ in the axis that their planes turn about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlaneSystem {
    /// Type B, turned a quarter anticlockwise.
    A,
    /// The planes turn about X.
    B,
    /// The planes turn about the vertical.
    C,
}

/// The intensities measured in one half-plane.
#[derive(Clone, Debug, PartialEq)]
pub struct MeasuredPlane {
    /// The angle of the plane about its system's axis.
    pub angle_deg: f32,
    /// Angles in degrees, each with its intensity in cd/klm.
    pub samples: Vec<(f32, f32)>,
}

/// Resamples measured planes. Planes that cover only a half or a quarter of the directions are
/// mirrored to the rest.
pub fn resample(
    system: PlaneSystem,
    mut planes: Vec<MeasuredPlane>,
    flux_lm: f32,
) -> Result<Distribution, PhotometryError> {
    for plane in &mut planes {
        plane
            .samples
            .retain(|(angle, intensity)| angle.is_finite() && intensity.is_finite());
        plane.samples.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    }
    planes.retain(|plane| plane.angle_deg.is_finite() && !plane.samples.is_empty());
    planes.sort_unstable_by(|a, b| a.angle_deg.total_cmp(&b.angle_deg));
    let (Some(first), Some(last)) = (planes.first(), planes.last()) else {
        return Err(PhotometryError::Empty);
    };
    let table = Table {
        system,
        span_deg: (first.angle_deg, last.angle_deg),
        planes: &planes,
    };
    let grid = (0..Distribution::PLANES * Distribution::ANGLES).map(|index| {
        let (c_deg, gamma_deg) = angles_deg(index);
        table
            .intensity(c_deg, gamma_deg)
            .clamp(0.0, MAX_CANDELA_PER_KLM)
    });
    Ok(Distribution {
        candela_per_klm: grid.collect(),
        flux_lm,
    })
}

/// The angles C and γ of one entry of the grid.
fn angles_deg(index: usize) -> (f32, f32) {
    let c_deg = (index / Distribution::ANGLES) as f32 * 360.0 / Distribution::PLANES as f32;
    let gamma_deg =
        (index % Distribution::ANGLES) as f32 * 180.0 / (Distribution::ANGLES - 1) as f32;
    (c_deg, gamma_deg)
}

/// The share of the lamps' flux that leaves the luminaire.
pub(crate) fn efficiency(distribution: &Distribution) -> f32 {
    let cell = TAU / Distribution::PLANES as f32 * PI / (Distribution::ANGLES - 1) as f32;
    let mut sum = 0.0;
    for (index, intensity) in distribution.candela_per_klm.iter().enumerate() {
        let (_, gamma_deg) = angles_deg(index);
        sum += intensity * gamma_deg.to_radians().sin();
    }
    sum * cell / 1000.0
}

/// Measured planes, sorted by their angles.
struct Table<'a> {
    system: PlaneSystem,
    span_deg: (f32, f32),
    planes: &'a [MeasuredPlane],
}

impl Table<'_> {
    fn intensity(&self, c_deg: f32, gamma_deg: f32) -> f32 {
        let c = c_deg.to_radians();
        let gamma = gamma_deg.to_radians();
        let ray = Vec3::new(c.cos() * gamma.sin(), c.sin() * gamma.sin(), -gamma.cos());
        match self.system {
            PlaneSystem::A => self.about_level_axis(Vec3::new(ray.y, -ray.x, ray.z)),
            PlaneSystem::B => self.about_level_axis(ray),
            PlaneSystem::C => self.between_planes(self.fold(c_deg), gamma_deg),
        }
    }

    /// Type B: the planes turn about X, from the nadir towards +Y.
    fn about_level_axis(&self, ray: Vec3) -> f32 {
        let plane_deg = ray.y.atan2(-ray.z).to_degrees();
        let angle_deg = ray.x.clamp(-1.0, 1.0).asin().to_degrees();
        let (first, last) = self.span_deg;
        let plane_deg = if last > 180.0 {
            plane_deg.rem_euclid(360.0)
        } else if first >= 0.0 {
            plane_deg.abs()
        } else {
            plane_deg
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
        let after = match self.planes.get(next) {
            Some(plane) => sample(plane, 0.0),
            None => sample(&self.planes[0], 360.0),
        };
        interpolate(before, after, plane_deg)
    }
}

/// Rounding must not darken a direction that lies just on the last measured angle.
const SLACK_DEG: f32 = 0.01;

impl MeasuredPlane {
    fn intensity(&self, angle_deg: f32) -> f32 {
        let next = self.samples.partition_point(|sample| sample.0 < angle_deg);
        let before = self.samples[next.saturating_sub(1)];
        let after = self.samples[next.min(self.samples.len() - 1)];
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

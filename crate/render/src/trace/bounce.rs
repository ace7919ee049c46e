//! Bounced light, gathered on a coarse grid over the screen.
//!
//! Each block of four by four samples shares out one even set of directions among its members.
//! Averaging over the block then gives each of them the whole set, for a sixteenth of the rays.

use super::direct::{LightCache, LitScene};
use super::scene::{CLEARANCE_M, Sightline};
use super::surface::Surface;
use glam::{DVec2, IVec2, Vec2, Vec3A};
use std::f32::consts::TAU;

const BLOCK: i32 = 4;
/// These weights give each member of a block the same share, wherever the block starts.
const BLOCK_WEIGHTS: [f32; 5] = [0.5, 1.0, 1.0, 1.0, 0.5];
const SMOOTH_WEIGHTS: [f32; 5] = [1.0, 3.0, 4.0, 3.0, 1.0];
/// A surface that is brighter than this counts only as so bright, or it would leave specks.
const BRIGHTEST: f32 = 12.0;

#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub point: Vec3A,
    pub normal: Vec3A,
    /// The distance to the next sample, on a surface that faces the eye.
    pub spacing_m: f32,
    pub light: Vec3A,
}

impl Sample {
    /// Returns how far it can stand for another surface point: 1 in its own plane, and 0 far off it.
    fn likeness(&self, point: Vec3A, normal: Vec3A) -> f32 {
        let gap = self.normal.dot(point - self.point) / self.spacing_m;
        let agreement = self.normal.dot(normal).max(0.0);
        agreement.powi(4) * (1.0 - gap * gap).max(0.0)
    }
}

/// Samples over the screen, row by row. There is none where nothing is seen.
pub(super) struct Grid {
    pub size: IVec2,
    pub samples: Vec<Option<Sample>>,
}

impl Grid {
    pub fn new(size: IVec2) -> Self {
        Self {
            size,
            samples: Vec::new(),
        }
    }

    pub fn is_whole(&self) -> bool {
        self.samples.len() as i32 == self.size.element_product()
    }

    /// Returns where the next sample is, as shares of the screen's size.
    pub fn next_place(&self) -> DVec2 {
        (self.cell_of(self.samples.len()).as_dvec2() + 0.5) / self.size.as_dvec2()
    }

    /// Adds the next sample, with the mean of so many rays.
    pub fn gather(
        &mut self,
        lit: LitScene,
        cache: &mut LightCache,
        seen: Option<(&Surface, f32)>,
        rays: u32,
    ) {
        let in_block = self.cell_of(self.samples.len()) % BLOCK;
        let first_ray = (in_block.y * BLOCK + in_block.x) as u32 * rays;
        let sample = seen.map(|(&Surface { point, normal, .. }, spacing_m)| {
            let mut total = Vec3A::ZERO;
            for ray in first_ray..first_ray + rays {
                let line = Sightline {
                    start: point + normal * CLEARANCE_M,
                    direction: scattered(normal, ray),
                };
                if let Some(stop) = lit.scene.first_stop(line) {
                    let light = cache.light_on(lit, &stop.surface) * stop.surface.look.albedo;
                    total += (light * stop.through).min(Vec3A::splat(BRIGHTEST));
                }
            }
            Sample {
                point,
                normal,
                spacing_m,
                light: total / rays.max(1) as f32,
            }
        });
        self.samples.push(sample);
    }

    /// Averages each sample with those around it that lie on the same surface.
    pub fn smooth(&mut self) {
        self.blur(BLOCK_WEIGHTS, 1);
        self.blur(SMOOTH_WEIGHTS, 2);
    }

    /// Returns the light at a place on the screen, from the samples there that lie on a surface.
    pub fn light_at(&self, place: DVec2, surface: &Surface) -> Vec3A {
        /// Even an unlike sample is better than none.
        const LEAST_LIKENESS: f32 = 1e-3;
        let at = place.as_vec2() * self.size.as_vec2() - 0.5;
        let mut total = Vec3A::ZERO;
        let mut weights = f32::MIN_POSITIVE;
        for step in [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE] {
            let corner = at.floor() + step;
            if let Some(sample) = self.get(corner.as_ivec2()) {
                let likeness = sample.likeness(surface.point, surface.normal) + LEAST_LIKENESS;
                let weight = likeness * (1.01 - (at - corner).abs()).element_product();
                total += sample.light * weight;
                weights += weight;
            }
        }
        total / weights
    }

    pub fn get(&self, cell: IVec2) -> Option<&Sample> {
        let is_inside = cell.min_element() >= 0 && cell.cmplt(self.size).all();
        let index = is_inside.then(|| (cell.y * self.size.x + cell.x) as usize)?;
        self.samples[index].as_ref()
    }

    fn cell_of(&self, index: usize) -> IVec2 {
        IVec2::new(index as i32 % self.size.x, index as i32 / self.size.x)
    }

    fn blur(&mut self, weights: [f32; 5], stride: i32) {
        let blurred = |(index, sample): (usize, &Option<Sample>)| {
            let sample = (*sample)?;
            let mut total = Vec3A::ZERO;
            let mut total_weight = f32::MIN_POSITIVE;
            for (down, row_weight) in (-2..).zip(weights) {
                for (across, weight) in (-2..).zip(weights) {
                    let cell = self.cell_of(index) + IVec2::new(across, down) * stride;
                    let Some(other) = self.get(cell) else {
                        continue;
                    };
                    let weight = weight * row_weight * sample.likeness(other.point, other.normal);
                    total += other.light * weight;
                    total_weight += weight;
                }
            }
            let light = total / total_weight;
            Some(Sample { light, ..sample })
        };
        self.samples = self.samples.iter().enumerate().map(blurred).collect();
    }
}

/// Returns one of a sequence of directions that lie as densely as Lambert's law weighs them. Any
/// run of it is evenly spread (Roberts' sequence).
fn scattered(normal: Vec3A, index: u32) -> Vec3A {
    const STEPS: DVec2 = DVec2::new(0.754_877_666_246_692_7, 0.569_840_290_998_053_2);
    let Vec2 { x: turn, y: area } = (0.5 + STEPS * f64::from(index)).fract().as_vec2();
    let (sine, cosine) = (turn * TAU).sin_cos();
    let (across, up) = normal.any_orthonormal_pair();
    (across * cosine + up * sine) * area.sqrt() + normal * (1.0 - area).sqrt()
}

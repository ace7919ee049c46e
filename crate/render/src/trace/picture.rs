//! Traces the light that holds for one camera: first the bounce, then the mirrors.

use super::bounce::{Grid, Sample};
use super::direct::{LightCache, LitScene};
use super::mirrors::{MirrorJob, MirrorLighting, reflected};
use super::scene::Scene;
use crate::lighting::{LightRig, shining_lights, take_sun};
use crate::settings::Lighting;
use crate::traced::{TexelImage, TracedPicture};
use glam::{DVec2, IVec2, UVec2, Vec3A, Vec4};

/// The grid's samples are at least so many CSS pixels apart.
const LEAST_SPACING_PX: f64 = 2.0;
/// No image is longer than this, which every WebGL2 device takes.
const LONGEST_SIDE: f64 = 2048.0;

/// How much work goes into a picture.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    samples: f64,
    rays_per_sample: u32,
    mirror_pixels: f64,
    is_final: bool,
}

impl Effort {
    pub const ROUGH: Self = Self {
        samples: 12_000.0,
        rays_per_sample: 12,
        mirror_pixels: 150_000.0,
        is_final: false,
    };
    pub const FINE: Self = Self {
        samples: 60_000.0,
        rays_per_sample: 32,
        mirror_pixels: 1_500_000.0,
        is_final: true,
    };
}

pub(super) struct PictureJob {
    effort: Effort,
    rig: LightRig,
    cache: LightCache,
    /// The indices of the lamps that the shaders have no room for.
    far_lamps: Vec<usize>,
    /// Samples on what is seen, and on what mirrors show.
    seen: Grid,
    mirrored: Grid,
    has_mirror: Vec<bool>,
    mirrors: Option<MirrorJob>,
}

impl PictureJob {
    pub fn new(scene: &Scene, effort: Effort) -> Self {
        let viewer = &scene.viewer;
        let mut lights = shining_lights(viewer);
        let mut rig = LightRig::new(viewer);
        let mut in_shaders: Vec<usize> = rig.lamps.iter().map(|lamp| lamp.index).collect();
        if let Some(own_sun) = take_sun(&mut lights)
            && viewer.settings.to_sun.is_none()
        {
            // Here it is always a lamp like the others.
            in_shaders.push(own_sun.index);
            lights.push(own_sun);
            rig.sun *= 0.0;
        }
        let lamps: Vec<usize> = lights.iter().map(|placed| placed.index).collect();
        let is_far = |index: &usize| !in_shaders.contains(index);
        let size = fitted(viewer.viewport.size / LEAST_SPACING_PX, effort.samples, 2.0);
        Self {
            effort,
            rig,
            far_lamps: lamps.iter().copied().filter(is_far).collect(),
            cache: LightCache::new(lamps, scene.faces.local(viewer.camera().eye())),
            seen: Grid::new(size),
            mirrored: Grid::new(size),
            has_mirror: Vec::new(),
            mirrors: None,
        }
    }

    /// Traces a little, and returns the picture once it is whole.
    pub fn step(&mut self, lit: LitScene) -> Option<TracedPicture> {
        if !self.seen.is_whole() {
            for _ in 0..self.seen.size.x {
                self.add_sample(lit);
            }
            return None;
        }
        let Some(mirrors) = &mut self.mirrors else {
            self.finish_grids(lit);
            return None;
        };
        let has_more = mirrors.step(&MirrorLighting {
            lit,
            rig: &self.rig,
            lamps: &self.cache.lamps,
            bounce: &self.mirrored,
        });
        (!has_more).then(|| TracedPicture {
            mirrors: mirrors.image(),
            is_final: self.effort.is_final,
            extra_light: image_of(lit.scene, &self.seen),
        })
    }

    fn add_sample(&mut self, lit: LitScene) {
        let scene = lit.scene;
        let settings = &scene.viewer.settings;
        let is_true_colour = settings.lighting != Lighting::Illuminance;
        let rays = match settings.effects.bounce && is_true_colour {
            true => self.effort.rays_per_sample,
            false => 0,
        };
        let line = scene.sightline(self.seen.next_place());
        let surface = scene.first_seen(line).map(|seen| seen.surface);
        let mirror = surface
            .as_ref()
            .filter(|it| it.look.is_mirror && settings.effects.mirrors && is_true_colour);
        let shown = mirror.and_then(|mirror| reflected(scene, line, mirror));
        self.has_mirror.push(mirror.is_some());

        let at_mirror_m = surface
            .as_ref()
            .map_or(0.0, |it| self.spacing_m(scene, it.point));
        let on_surface = surface.as_ref().map(|surface| (surface, at_mirror_m));
        self.seen.gather(lit, &mut self.cache, on_surface, rays);
        let in_mirror = shown.as_ref().map(|shown| {
            let spacing_m = at_mirror_m + self.spacing_m(scene, shown.surface.point);
            (&shown.surface, spacing_m)
        });
        self.mirrored.gather(lit, &mut self.cache, in_mirror, rays);
    }

    fn spacing_m(&self, scene: &Scene, point: Vec3A) -> f32 {
        let camera = scene.viewer.camera();
        let depth = camera.depth_of(scene.faces.in_world(point)).abs();
        (2.0 * camera.half_height(depth)) as f32 / self.seen.size.y as f32 + f32::EPSILON
    }

    fn finish_grids(&mut self, lit: LitScene) {
        self.seen.smooth();
        self.mirrored.smooth();
        for sample in self.seen.samples.iter_mut().flatten() {
            sample.light += lit.direct_light(&self.far_lamps, sample.point, sample.normal);
        }
        let viewport = &lit.scene.viewer.viewport;
        let size = fitted(
            viewport.size * viewport.pixel_ratio,
            self.effort.mirror_pixels,
            1.0,
        );
        self.mirrors = Some(MirrorJob::new(size, self.seen.size, &self.has_mirror));
    }
}

/// Shrinks a size to at most so many cells, each of which takes some texels side by side.
fn fitted(size: DVec2, most_cells: f64, texels_per_cell: f64) -> IVec2 {
    let by_area = (most_cells / size.element_product()).sqrt();
    let by_side = LONGEST_SIDE / texels_per_cell / size.max_element();
    (size * by_area.min(by_side).min(1.0))
        .as_ivec2()
        .max(IVec2::ONE)
}

/// Each sample becomes its plane, as seen from the eye, and its light with a weight of 1.
fn image_of(scene: &Scene, grid: &Grid) -> TexelImage {
    let eye = scene.viewer.camera().eye();
    let texels_of = |sample: &Sample| {
        let offset = scene.faces.in_world(sample.point) - eye;
        let plane = sample
            .normal
            .extend(-sample.normal.as_dvec3().dot(offset) as f32);
        [plane, sample.light.extend(1.0)].map(|texel| texel.to_array())
    };
    let none = [Vec4::ZERO.to_array(); 2];
    let samples = grid.samples.iter();
    let texels: Vec<_> = samples
        .map(|it| it.as_ref().map_or(none, texels_of))
        .collect();
    TexelImage {
        size: grid.size.as_uvec2() * UVec2::new(2, 1),
        bytes: bytemuck::cast_slice(&texels).to_vec(),
    }
}

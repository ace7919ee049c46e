//! What the mirrors on the screen show.

use super::bounce::Grid;
use super::direct::LitScene;
use super::scene::{CLEARANCE_M, Scene, Sighting, Sightline};
use super::surface::Surface;
use crate::lighting::LightRig;
use crate::traced::TexelImage;
use glam::{DVec2, IVec2, Vec3A};

/// A ray is followed through so many mirrors.
const MOST_REFLECTIONS: usize = 3;
/// The brightest light that a texel holds. `shaders/traced.wgsl` has it too.
const BRIGHTEST: f32 = 16.0;
/// Where the rays of one pixel lie, from its middle.
const ONE_RAY: [DVec2; 1] = [DVec2::ZERO];
const FOUR_RAYS: [DVec2; 4] = [
    DVec2::new(-0.125, -0.375),
    DVec2::new(0.375, -0.125),
    DVec2::new(0.125, 0.375),
    DVec2::new(-0.375, 0.125),
];
/// Mirrors that cover more pixels than this get one ray for each.
const MOST_PIXELS_FOR_FOUR_RAYS: i32 = 150_000;
/// The mean of `studio_light` in `shaders/shading.wgsl`, and what it adds for a face that looks up.
const STUDIO_MEAN: Vec3A = Vec3A::new(0.5, 0.5, 0.51);
const STUDIO_FROM_ABOVE: Vec3A = Vec3A::new(0.075, 0.095, 0.125);

/// Returns what a mirror shows along a line of sight. `None` stands for the sky.
pub(super) fn reflected(scene: &Scene, mut line: Sightline, mirror: &Surface) -> Option<Sighting> {
    let (mut point, mut normal) = (mirror.point, mirror.normal);
    let mut through = Vec3A::ONE;
    for _ in 0..MOST_REFLECTIONS {
        line = Sightline {
            start: point + normal * CLEARANCE_M,
            direction: line.direction.reflect(normal),
        };
        let seen = scene.first_seen(line)?;
        through *= seen.through;
        if !seen.surface.look.is_mirror {
            return Some(Sighting { through, ..seen });
        }
        through *= seen.surface.look.reflection;
        (point, normal) = (seen.surface.point, seen.surface.normal);
    }
    None
}

/// The image of the mirrors, traced a row at a time.
pub(super) struct MirrorJob {
    size: IVec2,
    /// The cells of the coarse grid that have a mirror in them or beside them.
    is_near_mirror: Vec<bool>,
    grid_size: IVec2,
    rays: &'static [DVec2],
    texels: Vec<[u16; 4]>,
}

impl MirrorJob {
    /// `has_mirror` tells that for each cell of a grid.
    pub fn new(size: IVec2, grid_size: IVec2, has_mirror: &[bool]) -> Self {
        let mut is_near_mirror = vec![false; has_mirror.len()];
        let mut cells = 0;
        for index in (0..has_mirror.len()).filter(|&index| has_mirror[index]) {
            cells += 1;
            let cell = IVec2::new(index as i32 % grid_size.x, index as i32 / grid_size.x);
            let (low, high) = ((cell - 2).max(IVec2::ZERO), (cell + 3).min(grid_size));
            for row in low.y..high.y {
                let first = (row * grid_size.x) as usize;
                is_near_mirror[first..][low.x as usize..high.x as usize].fill(true);
            }
        }
        let pixels = cells * (size.element_product() / grid_size.element_product());
        Self {
            size: if cells == 0 { IVec2::ONE } else { size },
            is_near_mirror,
            grid_size,
            rays: match pixels <= MOST_PIXELS_FOR_FOUR_RAYS {
                true => &FOUR_RAYS,
                false => &ONE_RAY,
            },
            texels: Vec::new(),
        }
    }

    /// Traces one row, and returns whether there are more.
    pub fn step(&mut self, lighting: &MirrorLighting) -> bool {
        let row = self.texels.len() as i32 / self.size.x;
        for column in 0..self.size.x {
            let pixel = IVec2::new(column, row);
            let cell = pixel * self.grid_size / self.size;
            let mut texel = [0; 4];
            if self.is_near_mirror[(cell.y * self.grid_size.x + cell.x) as usize] {
                texel = self.texel(lighting, pixel);
            }
            self.texels.push(texel);
        }
        row + 1 < self.size.y
    }

    pub fn image(&self) -> TexelImage {
        TexelImage {
            size: self.size.as_uvec2(),
            bytes: bytemuck::cast_slice(&self.texels).to_vec(),
        }
    }

    fn texel(&self, lighting: &MirrorLighting, pixel: IVec2) -> [u16; 4] {
        let place = |offset: &DVec2| (pixel.as_dvec2() + 0.5 + *offset) / self.size.as_dvec2();
        let mut total = Vec3A::ZERO;
        let mut count = 0.0;
        for light in self
            .rays
            .iter()
            .filter_map(|ray| lighting.seen_at(place(ray)))
        {
            total += light.min(Vec3A::splat(BRIGHTEST));
            count += 1.0;
        }
        if count == 0.0 {
            return [0; 4];
        }
        let root = (total / count / BRIGHTEST).map(f32::sqrt);
        let shares = root.extend(1.0).to_array();
        shares.map(|share| (share * f32::from(u16::MAX)).round() as u16)
    }
}

/// All that lights what is seen in a mirror.
pub(super) struct MirrorLighting<'a> {
    pub lit: LitScene<'a>,
    pub rig: &'a LightRig,
    /// The indices of the lamps that shine.
    pub lamps: &'a [usize],
    /// Its samples lie on the surfaces that the mirrors show.
    pub bounce: &'a Grid,
}

impl MirrorLighting<'_> {
    /// Returns the light that a mirror reflects at a place on the screen, if there is one.
    fn seen_at(&self, place: DVec2) -> Option<Vec3A> {
        let scene = self.lit.scene;
        let line = scene.sightline(place);
        let mirror = scene.first_seen(line)?.surface;
        if !mirror.look.is_mirror {
            return None;
        }
        let Some(Sighting { surface, through }) = reflected(scene, line, &mirror) else {
            return Some(self.rig.background.into());
        };
        let light = self
            .lit
            .direct_light(self.lamps, surface.point, surface.normal)
            + self.bounce.light_at(place, &surface)
            + self.surrounding(&surface);
        // A rough metal takes its colour from the light around it, much as a matt surface does.
        let colour = surface.look.albedo + surface.look.reflection / 2.0;
        Some((colour * light + surface.look.glow) * through)
    }

    /// Returns the light that is not the lamps'.
    fn surrounding(&self, surface: &Surface) -> Vec3A {
        let rig = self.rig;
        let studio = (STUDIO_MEAN + STUDIO_FROM_ABOVE * surface.normal.z) * rig.studio;
        let to_sun = Sightline {
            start: surface.point + surface.normal * CLEARANCE_M,
            direction: rig.to_sun.into(),
        };
        let mut sun = Vec3A::from(rig.sun) * surface.normal.dot(to_sun.direction).max(0.0);
        let has_shadows = self.lit.scene.viewer.settings.effects.shadows;
        if has_shadows && sun != Vec3A::ZERO && self.lit.scene.first_seen(to_sun).is_some() {
            sun = Vec3A::ZERO;
        }
        studio + Vec3A::from(rig.ambient) + sun
    }
}

//! The lamps' direct light on a surface, read from their maps.

use super::atlas::Atlas;
use super::lamp::Lamp;
use super::scene::Scene;
use super::surface::Surface;
use glam::{IVec3, Vec3A};
use rustc_hash::FxHashMap;

/// Less light than this changes no pixel, even summed over many lamps.
const FAINT: f32 = 1e-5;
/// Light that is about to bounce is worked out once for each cell. Cells have this side near the
/// eye. Farther away they have about this share of the distance.
const LEAST_CELL_M: f32 = 0.0625;
const CELL_PER_DISTANCE: f32 = 0.01;

/// The scene, with its lamps and their maps.
#[derive(Clone, Copy)]
pub(super) struct LitScene<'a> {
    pub scene: &'a Scene,
    pub lamps: &'a [Option<Lamp>],
    pub atlas: &'a Atlas,
}

impl LitScene<'_> {
    /// Returns the light that some lamps, given by their indices, put on a surface.
    pub fn direct_light(&self, indices: &[usize], point: Vec3A, normal: Vec3A) -> Vec3A {
        let has_shadows = self.scene.viewer.has_lamp_shadows();
        let mut total = Vec3A::ZERO;
        for &index in indices {
            let (Some(lamp), Some(map)) = (&self.lamps[index], &self.atlas.maps[index]) else {
                continue;
            };
            let arrival = lamp.arrival(point);
            let mut light = lamp.irradiance(&arrival, normal);
            if has_shadows && light.max_element() > FAINT {
                light *= map.passed(&arrival, point, normal);
            }
            total += light;
        }
        total
    }
}

/// Remembers the direct light in small cells, since many rays end close to each other.
pub(super) struct LightCache {
    /// The indices of the lamps that shine.
    pub lamps: Vec<usize>,
    eye: Vec3A,
    /// By a cell's place, the bits of its side, and the way that its surface faces.
    cells: FxHashMap<(IVec3, u32, IVec3), Vec3A>,
}

impl LightCache {
    pub fn new(lamps: Vec<usize>, eye: Vec3A) -> Self {
        Self {
            lamps,
            eye,
            cells: FxHashMap::default(),
        }
    }

    pub fn light_on(&mut self, lit: LitScene, surface: &Surface) -> Vec3A {
        let &Surface { point, normal, .. } = surface;
        let wanted_m = (point.distance(self.eye) * CELL_PER_DISTANCE).max(LEAST_CELL_M);
        let cell_m = power_of_two_below(wanted_m);
        let key = (
            (point / cell_m).floor().as_ivec3(),
            cell_m.to_bits(),
            (normal * 2.0).round().as_ivec3(),
        );
        let work_out = || lit.direct_light(&self.lamps, point, normal);
        *self.cells.entry(key).or_insert_with(work_out)
    }
}

fn power_of_two_below(value: f32) -> f32 {
    const EXPONENT_BITS: u32 = 0x7f80_0000;
    f32::from_bits(value.to_bits() & EXPONENT_BITS)
}

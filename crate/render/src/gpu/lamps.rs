//! The models' lamps, as `shaders/lighting.wgsl` reads them.

use super::device::{Buffer, Gpu};
use super::frame_view::FrameView;
use super::table::{Table, Texel, float_texel, halves};
use crate::lighting::{FULL_LUX, KILOLUMEN, MAX_LIGHTS, PlacedLight};
use crate::traced::LampMaps;
use crate::viewer::Viewer;
use crate::world::World;
use bytemuck::{Pod, Zeroable};
use glam::{DVec3, Vec3};
use oriel_scene::{Distribution, Light, LightKind};
use std::f32::consts::PI;
use wgpu::BufferUsages;

const DISTRIBUTION_TEXELS: usize = Distribution::PLANES * Distribution::ANGLES;

pub(super) struct LampTables {
    pub lamps: Buffer,
    pub distributions: Table,
    /// The model's number and the index there of each distribution in the table. `None` is the
    /// uniform one, which stands in for a missing file.
    stored: Vec<Option<(u32, usize)>>,
}

/// A goniometric lamp's distribution in the table.
#[derive(Clone, Copy, Default)]
struct StoredDistribution {
    first_texel: usize,
    /// The flux that it was measured with.
    flux_lm: f32,
}

impl LampTables {
    pub fn new(gpu: &Gpu) -> Self {
        let size = MAX_LIGHTS * size_of::<Lamp>();
        Self {
            lamps: gpu.empty_buffer("lamps", size, BufferUsages::UNIFORM),
            distributions: Table::new(gpu, "light distributions"),
            stored: Vec::new(),
        }
    }

    pub fn update(&mut self, gpu: &Gpu, viewer: &Viewer, view: &FrameView) {
        let maps = viewer.lamp_maps();
        let eye = view.camera.eye();
        if self.stored.len() > MAX_LIGHTS {
            self.stored.clear();
        }
        let mut lamps = Vec::new();
        for placed in &view.rig.lamps {
            let distribution = match placed.light.kind {
                LightKind::Goniometric { photometry, .. } => {
                    self.store(gpu, &viewer.world, placed.model, photometry)
                }
                _ => StoredDistribution::default(),
            };
            let mut lamp = Lamp::new(&placed.light, eye, distribution);
            if let Some(maps) = maps {
                lamp.use_map(maps, placed, eye);
            }
            lamps.push(lamp);
        }
        if !lamps.is_empty() {
            gpu.queue
                .write_buffer(&self.lamps.raw, 0, bytemuck::cast_slice(&lamps));
        }
    }

    fn store(&mut self, gpu: &Gpu, world: &World, model: u32, id: u32) -> StoredDistribution {
        let list = world.get(model).map(|model| &model.resources.distributions);
        let found = list.and_then(|list| list.get(id));
        let index_in_model = list.and_then(|list| list.index_of(id));
        let key = index_in_model.map(|index| (model, index));
        let index = match self.stored.iter().position(|stored| *stored == key) {
            Some(index) => index,
            None => {
                let index = self.stored.len();
                let uniform = Distribution::uniform();
                let texels = cell_texels(found.unwrap_or(&uniform));
                self.distributions
                    .write(gpu, index * DISTRIBUTION_TEXELS, texels);
                self.stored.push(key);
                index
            }
        };
        StoredDistribution {
            first_texel: index * DISTRIBUTION_TEXELS,
            flux_lm: found.map_or(KILOLUMEN, |distribution| distribution.flux_lm),
        }
    }
}

/// Each texel has the four corners of a cell, so that the shader interpolates with one load.
fn cell_texels(distribution: &Distribution) -> impl Iterator<Item = Texel> {
    const CORNERS: [usize; 4] = [0, 1, Distribution::ANGLES, Distribution::ANGLES + 1];
    let candela = |cell: usize| {
        let value = distribution.candela_per_klm.get(cell % DISTRIBUTION_TEXELS);
        value.copied().unwrap_or(0.0)
    };
    (0..DISTRIBUTION_TEXELS).map(move |cell| float_texel(CORNERS.map(|step| candela(cell + step))))
}

/// One lamp of any kind. The last three fields mean something else for each. For a directional
/// light, they and its position and radius describe its map.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Lamp {
    position: [f32; 3],
    radius_m: f32,
    colour: [f32; 3],
    /// The share of `colour` that is direct light, and not ambient.
    direct_share: u16,
    /// The column and the row of its map.
    cell: [u8; 2],
    direction: [f32; 3],
    /// A spot's concentration, or where a goniometric lamp's distribution starts.
    detail: f32,
    /// The attenuation, or the direction of a goniometric lamp's first plane.
    shape: [f32; 3],
    /// A spot's two angles, or whether a goniometric lamp is mirrored.
    cone: u32,
}

impl Lamp {
    fn new(light: &Light, eye: DVec3, distribution: StoredDistribution) -> Self {
        let direct = Vec3::from(light.colour);
        // The ambient part of a directional light is in the frame's own.
        let ambient = match light.kind {
            LightKind::Directional => Vec3::ZERO,
            _ => light.ambient.into(),
        };
        let colour = ambient + direct;
        let direct_share = direct.max_element() / colour.max_element();
        let mut lamp = Self {
            position: (DVec3::from(light.position) - eye).as_vec3().into(),
            colour: colour.into(),
            direct_share: (direct_share * f32::from(u16::MAX)) as u16,
            direction: light.direction,
            ..Self::zeroed()
        };
        match light.kind {
            LightKind::Ambient | LightKind::Directional => {}
            LightKind::Point {
                radius_m,
                attenuation,
                cone,
            } => {
                lamp.radius_m = radius_m;
                lamp.shape = attenuation;
                if let Some(cone) = cone {
                    lamp.detail = cone.concentration;
                    lamp.cone = halves(cone.beam_rad / PI, cone.spread_rad / PI);
                }
            }
            LightKind::Goniometric {
                flux_lm,
                across,
                is_mirrored,
                ..
            } => {
                let flux_lm = flux_lm.unwrap_or(distribution.flux_lm);
                lamp.colour = (colour * flux_lm / KILOLUMEN / FULL_LUX).into();
                lamp.shape = across;
                lamp.detail = distribution.first_texel as f32;
                lamp.cone = is_mirrored.into();
            }
        }
        lamp
    }

    fn use_map(&mut self, maps: &LampMaps, placed: &PlacedLight, eye: DVec3) {
        let tile = maps.tiles.get(placed.index).copied().unwrap_or_default();
        self.cell = [tile.column, tile.row];
        if placed.light.kind == LightKind::Directional {
            let direction = Vec3::from(self.direction);
            let start = maps.centre - direction.as_dvec3() * maps.radius_m;
            self.position = (start - eye).as_vec3().into();
            self.radius_m = maps.radius_m as f32;
            self.shape = direction.any_orthonormal_vector().into();
            self.detail = (u32::from(tile.span) * maps.cell_side) as f32;
        }
    }
}

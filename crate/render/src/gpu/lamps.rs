//! The models' lamps, as `shaders/lighting.wgsl` reads them.

use super::device::{Buffer, Gpu, Table, float_texel, halves};
use super::uniforms::Outlook;
use crate::{MAX_LIGHTS, World};
use bytemuck::{Pod, Zeroable};
use glam::{DVec3, Vec3};
use oriel_scene::{Distribution, Light, LightKind};
use std::f32::consts::PI;
use std::rc::Rc;

/// The illuminance that shows a surface in its own colour at an exposure of 1: that of a well-lit room.
const FULL_LUX: f32 = 300.0;

pub(super) struct LampTables {
    pub lamps: Buffer,
    pub distributions: Table,
    /// The model and address of each distribution in the table; `None` for the uniform one that stands in for a missing file.
    stored: Vec<Option<(u32, usize)>>,
}

impl LampTables {
    const DISTRIBUTION_TEXELS: usize = Distribution::PLANES * Distribution::ANGLES;

    pub fn new(gpu: &Gpu) -> Self {
        Self {
            lamps: gpu.empty_buffer(MAX_LIGHTS * size_of::<Lamp>(), wgpu::BufferUsages::UNIFORM),
            distributions: Table::new(gpu),
            stored: Vec::new(),
        }
    }

    pub fn update(&mut self, gpu: &Gpu, world: &World, outlook: &Outlook) {
        if self.stored.len() > MAX_LIGHTS {
            self.stored.clear();
        }
        let mut lamps = Vec::new();
        for (model, light) in &outlook.rig.lamps {
            let table = match light.kind {
                LightKind::Goniometric { photometry, .. } => {
                    self.distribution(gpu, world, *model, photometry)
                }
                _ => (0, 0.0),
            };
            lamps.push(Lamp::new(light, outlook.camera.eye(), table));
        }
        if !lamps.is_empty() {
            gpu.queue
                .write_buffer(&self.lamps.0, 0, bytemuck::cast_slice(&lamps));
        }
    }

    /// Where it starts in the table, and the flux that it was measured with.
    fn distribution(&mut self, gpu: &Gpu, world: &World, model: u32, id: u32) -> (usize, f32) {
        let found = world
            .get(model)
            .and_then(|model| model.resources.distributions.get(&id));
        let key = found.map(|shared| (model, Rc::as_ptr(shared).addr()));
        let index = self
            .stored
            .iter()
            .position(|stored| *stored == key)
            .unwrap_or_else(|| {
                let values = &found
                    .cloned()
                    .unwrap_or_else(|| Distribution::uniform().into())
                    .candela_per_klm;
                let cells = (0..Self::DISTRIBUTION_TEXELS).map(|cell| {
                    let corners = [0, 1, Distribution::ANGLES, Distribution::ANGLES + 1];
                    float_texel(corners.map(|step| {
                        values
                            .get((cell + step) % Self::DISTRIBUTION_TEXELS)
                            .copied()
                            .unwrap_or(0.0)
                    }))
                });
                self.distributions
                    .write(gpu, self.stored.len() * Self::DISTRIBUTION_TEXELS, cells);
                self.stored.push(key);
                self.stored.len() - 1
            });
        (
            index * Self::DISTRIBUTION_TEXELS,
            found.map_or(1000.0, |distribution| distribution.flux_lm),
        )
    }
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Lamp {
    position: [f32; 3],
    radius_m: f32,
    colour: [f32; 3],
    shares: u32,
    direction: [f32; 3],
    detail: f32,
    shape: [f32; 3],
    cone: u32,
}

impl Lamp {
    fn new(light: &Light, eye: DVec3, (table, measured_flux_lm): (usize, f32)) -> Self {
        // The ambient part of a directional light is in the frame's own.
        let ambient = if light.kind == LightKind::Directional {
            Vec3::ZERO
        } else {
            light.ambient.into()
        };
        let colour = ambient.max(light.colour.into());
        let share = |part: Vec3| part.max_element() / colour.max_element();
        let lamp = Self {
            position: (DVec3::from(light.position) - eye).as_vec3().into(),
            colour: colour.into(),
            shares: halves(share(light.colour.into()), share(ambient)),
            direction: light.direction,
            ..Self::zeroed()
        };
        match light.kind {
            LightKind::Ambient | LightKind::Directional => lamp,
            LightKind::Point {
                radius_m,
                attenuation,
                cone,
            } => Self {
                radius_m,
                shape: attenuation,
                detail: cone.map_or(0.0, |cone| cone.concentration),
                cone: cone.map_or(0, |cone| halves(cone.beam_rad / PI, cone.spread_rad / PI)),
                ..lamp
            },
            LightKind::Goniometric {
                flux_lm,
                across,
                is_mirrored,
                ..
            } => Self {
                colour: (colour * flux_lm.unwrap_or(measured_flux_lm) / 1000.0 / FULL_LUX).into(),
                shape: across,
                detail: table as f32,
                cone: is_mirrored.into(),
                ..lamp
            },
        }
    }
}

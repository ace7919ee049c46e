//! Chooses the lights of a frame: the studio's, the models', or some of each.

use crate::settings::{Lighting, Settings, linear_from_hex};
use crate::world::{Model, World};
use glam::{DVec3, Vec3};
use oriel_scene::{Light, LightKind};

/// The most lamps that shine at once. Those nearest to the camera are chosen. Ambient lights and
/// the sun do not count.
pub const MAX_LIGHTS: usize = 256;

/// The colour of the studio's sun and the direction to it. `shaders/studio.wgsl` has them too.
pub(crate) const STUDIO_SUN: Vec3 = Vec3::new(0.45, 0.43, 0.39);
pub(crate) const TO_STUDIO_SUN: Vec3 = Vec3::new(-0.36, -0.56, 0.746);

/// The share of the studio's light that keeps a model readable under `Lighting::Auto`. An author
/// who gave ambient light has lit the whole model; one who gave only lamps has lit some rooms.
const STUDIO_WITH_AMBIENT: f32 = 0.04;
const STUDIO_WITH_LAMPS: f32 = 0.6;
/// Ambient light below this is too faint to count as lighting the whole model.
const FAINT_AMBIENT: f32 = 0.01;
/// The linear value that looks halfway between black and white.
const MIDDLE_GREY: f32 = 0.18;
const DARK_INK: Vec3 = Vec3::splat(0.015);
const LIGHT_INK: Vec3 = Vec3::splat(0.75);

/// All the light of one frame.
pub(crate) struct LightRig {
    /// How much of the studio's sky and fill lights there is, from 0 to 1.
    pub studio: f32,
    pub ambient: Vec3,
    /// The colour of the one light that casts shadows.
    pub sun: Vec3,
    pub to_sun: Vec3,
    /// The lamps that shine, in the order of their [`ShaderLoop`].
    pub lamps: Vec<PlacedLight>,
    /// How many lamps there were to choose from.
    pub available: usize,
    /// The colour behind the models, in linear light.
    pub background: Vec3,
}

/// A light in the world's coordinates.
#[derive(Clone)]
pub(crate) struct PlacedLight {
    /// The number of its model, which has its photometric data.
    pub model: u32,
    pub light: Light,
}

/// Each kind of lamp has a loop of its own in `shaders/lighting.wgsl`, in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ShaderLoop {
    Directional,
    Positional,
    Spot,
    Goniometric,
}

impl ShaderLoop {
    pub const ALL: [Self; 4] = [
        Self::Directional,
        Self::Positional,
        Self::Spot,
        Self::Goniometric,
    ];

    pub fn of(light: &Light) -> Self {
        match light.kind {
            LightKind::Ambient | LightKind::Directional => Self::Directional,
            LightKind::Point { cone: None, .. } => Self::Positional,
            LightKind::Point { .. } => Self::Spot,
            LightKind::Goniometric { .. } => Self::Goniometric,
        }
    }
}

impl LightRig {
    pub fn new(world: &World, settings: &Settings, eye: DVec3) -> Self {
        let mut lights = match settings.lighting {
            Lighting::Studio => Vec::new(),
            Lighting::Auto | Lighting::Model => placed_lights(world),
        };
        let ambient: Vec3 = lights
            .iter()
            .filter(|placed| shines_everywhere(&placed.light))
            .map(|placed| Vec3::from(placed.light.ambient))
            .sum();
        let studio = match settings.lighting {
            Lighting::Model => 0.0,
            _ if lights.is_empty() => 1.0,
            _ if ambient.max_element() > FAINT_AMBIENT => STUDIO_WITH_AMBIENT,
            _ => STUDIO_WITH_LAMPS,
        };
        lights.retain(|placed| placed.light.kind != LightKind::Ambient);
        let (sun, to_sun) = match take_sun(&mut lights) {
            Some(sun) => (sun.colour.into(), -Vec3::from(sun.direction)),
            None => (STUDIO_SUN * studio, TO_STUDIO_SUN),
        };
        let available = lights.len();
        keep_nearest(&mut lights, eye);
        Self {
            studio,
            ambient,
            sun,
            to_sun,
            lamps: in_shader_order(&lights),
            available,
            background: linear_from_hex(settings.background) * sky(ambient + sun, studio),
        }
    }

    /// Returns the colour for annotations that have none, which stands out from the background.
    pub fn ink(&self) -> Vec3 {
        if self.background.y > MIDDLE_GREY {
            DARK_INK
        } else {
            LIGHT_INK
        }
    }
}

/// Returns how many of a model's lights count towards [`MAX_LIGHTS`].
pub fn lamp_count(model: &Model) -> usize {
    let kinds = || model.lights.iter().map(|light| &light.kind);
    let has_sun = kinds().any(|kind| *kind == LightKind::Directional);
    let count = kinds().filter(|kind| **kind != LightKind::Ambient).count();
    count - usize::from(has_sun)
}

fn shines_everywhere(light: &Light) -> bool {
    matches!(light.kind, LightKind::Ambient | LightKind::Directional)
}

/// The background stands for the sky, which is dark where little light falls out of doors.
fn sky(outdoor_light: Vec3, studio: f32) -> Vec3 {
    if studio >= STUDIO_WITH_LAMPS {
        return Vec3::ONE;
    }
    let daylight = outdoor_light + studio;
    (daylight * daylight.max_element().powi(3) * 0.5).min(Vec3::ONE)
}

/// Removes and returns the brightest directional light.
fn take_sun(lights: &mut Vec<PlacedLight>) -> Option<Light> {
    let brightness = |index: usize| Vec3::from(lights[index].light.colour).element_sum();
    let brightest = (0..lights.len())
        .filter(|&index| lights[index].light.kind == LightKind::Directional)
        .max_by(|&a, &b| brightness(a).total_cmp(&brightness(b)))?;
    Some(lights.remove(brightest).light)
}

fn keep_nearest(lamps: &mut Vec<PlacedLight>, eye: DVec3) {
    if lamps.len() <= MAX_LIGHTS {
        return;
    }
    let distance = |lamp: &PlacedLight| {
        if shines_everywhere(&lamp.light) {
            0.0
        } else {
            eye.distance_squared(lamp.light.position.into())
        }
    };
    lamps.sort_unstable_by(|a, b| distance(a).total_cmp(&distance(b)));
    lamps.truncate(MAX_LIGHTS);
}

fn in_shader_order(lamps: &[PlacedLight]) -> Vec<PlacedLight> {
    let mut ordered = Vec::with_capacity(lamps.len());
    for shader_loop in ShaderLoop::ALL {
        let belongs = |lamp: &&PlacedLight| ShaderLoop::of(&lamp.light) == shader_loop;
        ordered.extend(lamps.iter().filter(belongs).cloned());
    }
    ordered
}

fn placed_lights(world: &World) -> Vec<PlacedLight> {
    let mut lights = Vec::new();
    for (number, model) in world.shown() {
        let world_from_model = model.world_from_model;
        let turn = |direction: [f32; 3]| -> [f32; 3] {
            let turned = world_from_model.matrix3.as_mat3() * Vec3::from(direction);
            turned.normalize_or_zero().into()
        };
        for mut light in model.lights.iter().cloned() {
            light.position = world_from_model
                .transform_point3(light.position.into())
                .into();
            light.direction = turn(light.direction);
            if let LightKind::Goniometric { across, .. } = &mut light.kind {
                *across = turn(*across);
            }
            lights.push(PlacedLight {
                model: number,
                light,
            });
        }
    }
    lights
}

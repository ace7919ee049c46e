//! Chooses the lights of a frame: the studio's, the models', or some of each.

use crate::order::sort_by_numbers;
use crate::settings::{Lighting, linear_from_hex};
use crate::viewer::Viewer;
use crate::world::{Model, World};
use glam::{DVec3, Vec3};
use oriel_scene::{Light, LightKind};

/// The most lamps that the shaders take. Those nearest to the camera are chosen, and the tracer adds
/// the others at rest. Ambient lights and the sun do not count.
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
/// Under the real sun, the studio's light stands for the sky. It has these shares.
const SKY_BY_DAY: f32 = 0.72;
const SKY_BY_NIGHT: f32 = 0.15;
/// The real sun's colour at the horizon, and once it is clear of it.
const LOW_SUN: Vec3 = Vec3::new(0.8, 0.42, 0.18);
const HIGH_SUN: Vec3 = Vec3::new(0.72, 0.69, 0.62);
/// The sines of the sun's elevation at which twilight begins, at which the sun has its full
/// strength, and at which it has lost its redness.
const TWILIGHT_RISE: f32 = -0.1;
const FULL_SUN_RISE: f32 = 0.07;
const WHITE_SUN_RISE: f32 = 0.3;
/// The illuminance that shows a surface in its own colour at an exposure of 1: a well-lit room's.
pub(crate) const FULL_LUX: f32 = 300.0;
/// Distributions are in candela for this much flux. A lamp whose file is missing has as much.
pub(crate) const KILOLUMEN: f32 = 1000.0;
/// The linear value that looks halfway between black and white.
const MIDDLE_GREY: f32 = 0.18;
const DARK_INK: Vec3 = Vec3::splat(0.015);
const LIGHT_INK: Vec3 = Vec3::splat(0.75);

/// All the light of one frame.
pub(crate) struct LightRig {
    /// How much of the studio's sky and fill lights there is, from 0 to 1.
    pub studio: f32,
    pub ambient: Vec3,
    /// The colour of the one light that has a shadow map on the GPU.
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
    /// Its position among the lights of all models on show.
    pub index: usize,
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
    pub fn new(viewer: &Viewer) -> Self {
        let settings = &viewer.settings;
        let mut lights = shining_lights(viewer);
        let ambient: Vec3 = lights
            .iter()
            .filter(|placed| shines_everywhere(&placed.light))
            .map(|placed| Vec3::from(placed.light.ambient))
            .sum();
        let mut studio = match settings.lighting {
            Lighting::Model | Lighting::Illuminance => 0.0,
            _ if lights.is_empty() => 1.0,
            _ if ambient.max_element() > FAINT_AMBIENT => STUDIO_WITH_AMBIENT,
            _ => STUDIO_WITH_LAMPS,
        };
        lights.retain(|placed| placed.light.kind != LightKind::Ambient);
        let own_sun = take_sun(&mut lights);
        let available = lights.len();
        let (mut sun, mut to_sun) = match &own_sun {
            Some(PlacedLight { light, .. }) => (light.colour.into(), -Vec3::from(light.direction)),
            None => (STUDIO_SUN * studio, TO_STUDIO_SUN),
        };
        let mut outdoor_light = ambient + sun;
        let is_false_colour = settings.lighting == Lighting::Illuminance;
        if let Some(to_real_sun) = settings.to_sun.filter(|_| !is_false_colour) {
            (sun, studio) = daylight(to_real_sun.z);
            to_sun = to_real_sun;
            outdoor_light = ambient + sun;
        } else if viewer.lamp_maps().is_some()
            && let Some(own_sun) = own_sun
        {
            // It has a traced map then, as the other lamps do.
            lights.push(own_sun);
            sun = Vec3::ZERO;
        }
        keep_nearest(&mut lights, viewer.camera().eye());
        let mut background = linear_from_hex(settings.background);
        if !is_false_colour {
            background *= sky(outdoor_light, studio);
        }
        Self {
            studio,
            ambient,
            sun,
            to_sun,
            lamps: in_shader_order(&lights),
            available,
            background,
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

/// Returns the real sun's colour and the sky's share, from the sine of the sun's elevation.
fn daylight(rise: f32) -> (Vec3, f32) {
    let between = |low: f32, high: f32| ((rise - low) / (high - low)).clamp(0.0, 1.0);
    let colour = LOW_SUN.lerp(HIGH_SUN, between(0.0, WHITE_SUN_RISE));
    let day = between(TWILIGHT_RISE, FULL_SUN_RISE);
    let sky = SKY_BY_NIGHT + (SKY_BY_DAY - SKY_BY_NIGHT) * day;
    (colour * between(0.0, FULL_SUN_RISE), sky)
}

/// Removes and returns the brightest directional light.
pub(crate) fn take_sun(lights: &mut Vec<PlacedLight>) -> Option<PlacedLight> {
    let brightness = |index: usize| Vec3::from(lights[index].light.colour).element_sum();
    let brightest = (0..lights.len())
        .filter(|&index| lights[index].light.kind == LightKind::Directional)
        .max_by(|&a, &b| brightness(a).total_cmp(&brightness(b)))?;
    Some(lights.remove(brightest))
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
    sort_by_numbers(lamps, |lamp| [distance(lamp), 0.0]);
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

/// Returns the models' lights that the settings let shine.
pub(crate) fn shining_lights(viewer: &Viewer) -> Vec<PlacedLight> {
    match viewer.settings.lighting {
        Lighting::Studio => Vec::new(),
        Lighting::Auto | Lighting::Model => placed_lights(&viewer.world),
        Lighting::Illuminance => photometric_lights(&viewer.world),
    }
}

/// Returns the lights whose strength is known in candela, without their ambient part.
pub(crate) fn photometric_lights(world: &World) -> Vec<PlacedLight> {
    let mut lights = placed_lights(world);
    lights.retain_mut(|placed| {
        placed.light.ambient = [0.0; 3];
        let model = world.get(placed.model);
        model.is_some_and(|model| model.has_photometry(&placed.light))
    });
    lights
}

pub(crate) fn placed_lights(world: &World) -> Vec<PlacedLight> {
    let mut lights = Vec::new();
    for (number, model) in world.shown() {
        let world_from_model = model.world_from_model;
        let turn = |direction: [f32; 3]| -> [f32; 3] {
            let turned = world_from_model.matrix3.as_mat3() * Vec3::from(direction);
            turned.normalize_or_zero().into()
        };
        for mut light in model.lights.iter().cloned() {
            let lifted = DVec3::from(light.position) + DVec3::Z * model.lift_of(light.fixture);
            light.position = world_from_model.transform_point3(lifted).into();
            light.direction = turn(light.direction);
            if let LightKind::Goniometric { across, .. } = &mut light.kind {
                *across = turn(*across);
            }
            lights.push(PlacedLight {
                model: number,
                index: lights.len(),
                light,
            });
        }
    }
    lights
}

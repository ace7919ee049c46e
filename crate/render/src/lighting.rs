//! Chooses the lights of a frame: the studio's, the models', or some of each.

use crate::settings::linear_from_hex;
use crate::{Lighting, Settings, World};
use glam::{DVec3, Vec3};
use oriel_scene::{Light, LightKind, sort_by_number};

/// Beyond this many, those nearest to the camera are used. Ambient lights and the sun do not count.
pub const MAX_LIGHTS: usize = 256;

pub(crate) const STUDIO_SUN: Vec3 = Vec3::new(0.45, 0.43, 0.39);
pub(crate) const TO_STUDIO_SUN: Vec3 = Vec3::new(-0.36, -0.56, 0.746);

/// The share of the studio's light that keeps a model readable under `Lighting::Auto`. An author who gave ambient
/// light has lit the whole model; one who gave only lamps has lit some rooms.
const STUDIO_WITH_AMBIENT: f32 = 0.04;
const STUDIO_WITH_LAMPS: f32 = 0.6;

pub(crate) struct Rig {
    /// How much of the studio's sky and fill lights there is.
    pub studio: f32,
    pub ambient: Vec3,
    /// The one light that casts shadows.
    pub sun: Vec3,
    pub to_sun: Vec3,
    /// In the world's coordinates, each with its model's number, in the order of [`rank_of`].
    pub lamps: Vec<(u32, Light)>,
    /// How many lamps there were to choose from.
    pub available: usize,
    /// Linear.
    pub background: Vec3,
}

impl Rig {
    pub fn new(world: &World, settings: &Settings, eye: DVec3) -> Self {
        let mut lamps = if settings.lighting == Lighting::Studio {
            Vec::new()
        } else {
            placed_lights(world)
        };
        let is_global =
            |light: &Light| matches!(light.kind, LightKind::Ambient | LightKind::Directional);
        let ambient: Vec3 = lamps
            .iter()
            .filter(|(_, light)| is_global(light))
            .map(|(_, light)| Vec3::from(light.ambient))
            .sum();
        let studio = match settings.lighting {
            Lighting::Model => 0.0,
            _ if lamps.is_empty() => 1.0,
            _ if ambient.max_element() > 0.01 => STUDIO_WITH_AMBIENT,
            _ => STUDIO_WITH_LAMPS,
        };
        lamps.retain(|(_, light)| light.kind != LightKind::Ambient);
        let (sun, to_sun) = take_sun(&mut lamps).unwrap_or((STUDIO_SUN * studio, TO_STUDIO_SUN));
        let available = lamps.len();
        if available > MAX_LIGHTS {
            let distance = |light: &Light| {
                if is_global(light) {
                    0.0
                } else {
                    eye.distance_squared(light.position.into())
                }
            };
            sort_by_number(&mut lamps, &|(_, light)| distance(light));
            lamps.truncate(MAX_LIGHTS);
        }
        sort_by_number(&mut lamps, &|(_, light)| rank_of(light).into());
        // The background stands for the sky, which is dark where little light falls out of doors.
        let daylight = ambient + sun + studio;
        let sky = if studio >= STUDIO_WITH_LAMPS {
            Vec3::ONE
        } else {
            (daylight * daylight.max_element().powi(3) * 0.5).min(Vec3::ONE)
        };
        Self {
            studio,
            ambient,
            sun,
            to_sun,
            lamps,
            available,
            background: linear_from_hex(settings.background) * sky,
        }
    }

    /// The colour of annotations that have none.
    pub fn ink(&self) -> Vec3 {
        if self.background.y > 0.18 {
            Vec3::splat(0.015)
        } else {
            Vec3::splat(0.75)
        }
    }
}

/// Each kind of lamp has a loop of its own in the shader.
pub(crate) fn rank_of(light: &Light) -> u8 {
    match light.kind {
        LightKind::Ambient | LightKind::Directional => 0,
        LightKind::Point { cone: None, .. } => 1,
        LightKind::Point { .. } => 2,
        LightKind::Goniometric { .. } => 3,
    }
}

/// Removes the brightest directional light, and returns its colour and the direction to it.
fn take_sun(lights: &mut Vec<(u32, Light)>) -> Option<(Vec3, Vec3)> {
    let brightness = |index: &usize| Vec3::from(lights[*index].1.colour).element_sum();
    let directional =
        (0..lights.len()).filter(|&index| lights[index].1.kind == LightKind::Directional);
    let (_, sun) =
        lights.remove(directional.max_by(|a, b| brightness(a).total_cmp(&brightness(b)))?);
    Some((sun.colour.into(), -Vec3::from(sun.direction)))
}

fn placed_lights(world: &World) -> Vec<(u32, Light)> {
    let mut lights = Vec::new();
    for (number, model) in world.shown() {
        let turn = |direction: [f32; 3]| {
            (model.world_from_model.matrix3.as_mat3() * Vec3::from(direction))
                .normalize_or_zero()
                .into()
        };
        for mut light in model.lights.iter().cloned() {
            light.position = model
                .world_from_model
                .transform_point3(light.position.into())
                .into();
            light.direction = turn(light.direction);
            if let LightKind::Goniometric { across, .. } = &mut light.kind {
                *across = turn(*across);
            }
            lights.push((number, light));
        }
    }
    lights
}

impl crate::Model {
    /// How many of its lights count towards [`MAX_LIGHTS`].
    pub fn lamp_count(&self) -> usize {
        let has_sun = self
            .lights
            .iter()
            .any(|light| light.kind == LightKind::Directional);
        self.lights
            .iter()
            .filter(|light| light.kind != LightKind::Ambient)
            .count()
            - usize::from(has_sun)
    }
}

//! The choices that change the picture but not the models.

use glam::Vec3;
use oriel_scene::{Role, linear_from_srgb};
use serde::{Deserialize, Serialize};

/// How the picture is made, whatever the models.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub lighting: Lighting,
    /// A factor on brightness.
    pub exposure: f32,
    pub effects: Effects,
    /// The direction to the real sun, which takes the place of the studio's or the model's.
    pub to_sun: Option<Vec3>,
    /// Whether the lamps' light passes through what is hidden or cut away.
    pub light_passes_hidden: bool,
    /// The colour behind the models, as 0xRRGGBB.
    pub background: u32,
    /// The colour of selected elements, as 0xRRGGBB.
    pub selection: u32,
    pub shows_spaces: bool,
    pub shows_openings: bool,
    pub shows_annotations: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            lighting: Lighting::Auto,
            exposure: 1.0,
            effects: Effects {
                edges: true,
                occlusion: true,
                shadows: true,
                tone_mapping: true,
                transparency: true,
                bounce: true,
                mirrors: true,
            },
            to_sun: None,
            light_passes_hidden: false,
            background: 0xf2f3f5,
            selection: 0x1f7aff,
            shows_spaces: false,
            shows_openings: false,
            shows_annotations: true,
        }
    }
}

impl Settings {
    pub(crate) fn shows(&self, role: Role) -> bool {
        match role {
            Role::Physical => true,
            Role::Space => self.shows_spaces,
            Role::Opening => self.shows_openings,
            Role::Annotation => self.shows_annotations,
        }
    }
}

/// Which lights shine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Lighting {
    /// The models' lights, with enough of the studio's to keep them readable.
    Auto,
    /// Oriel's own sun, sky and fill light.
    Studio,
    /// The models' lights alone.
    Model,
    /// The direct light of the lamps that have photometric data, in false colours.
    Illuminance,
}

/// The parts of the picture that can be switched off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Effects {
    pub edges: bool,
    pub occlusion: bool,
    pub shadows: bool,
    pub tone_mapping: bool,
    /// Transparency that does not depend on the order of drawing.
    pub transparency: bool,
    /// One bounce of the lamps' light, at rest.
    pub bounce: bool,
    /// Mirrors show the room, at rest.
    pub mirrors: bool,
}

impl Effects {
    /// Switches off the effects that take passes of their own.
    pub(crate) fn cheap(self) -> Self {
        Self {
            occlusion: false,
            shadows: false,
            transparency: false,
            ..self
        }
    }
}

pub(crate) fn linear_from_hex(rgb: u32) -> Vec3 {
    let [_, red, green, blue] = rgb.to_be_bytes();
    let linear = |channel: u8| linear_from_srgb(f32::from(channel) / 255.0);
    Vec3::new(linear(red), linear(green), linear(blue))
}

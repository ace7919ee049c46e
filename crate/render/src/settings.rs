use glam::Vec3;
use oriel_scene::{Role, linear_from_srgb};

/// How the picture is made, whatever the models.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub lighting: Lighting,
    pub exposure: f32,
    pub effects: Effects,
    /// 0xRRGGBB.
    pub background: u32,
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
            },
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lighting {
    /// The models' lights, with enough of the studio's to keep them readable.
    Auto,
    Studio,
    Model,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effects {
    pub edges: bool,
    pub occlusion: bool,
    pub shadows: bool,
    pub tone_mapping: bool,
    /// Transparency that does not depend on the order of drawing.
    pub transparency: bool,
}

impl Effects {
    /// Without those that take passes of their own.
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
    let [_, channels @ ..] = rgb.to_be_bytes();
    channels
        .map(|channel| linear_from_srgb(f32::from(channel) / 255.0))
        .into()
}

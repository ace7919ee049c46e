//! Materials and strokes, as the renderer tells them apart.

use glam::Vec3;
use oriel_scene::{Finish, Material, Shading, Stroke, Texture, linear_from_srgb};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Paint {
    /// Linear; otherwise the ink that stands out from the background.
    pub colour: Option<Vec3>,
    pub opacity: f32,
    pub finish: Finish,
    pub textures: Vec<Texture>,
    pub side: Side,
    pub mark: Option<Mark>,
}

/// The shaders know these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Both,
    Front,
    Back,
}

/// The kinds of annotation, each drawn over the one before where they share a plane.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Fill,
    Glyphs,
    Stroke(Stroke),
}

/// Up to this, a highlight may be left out under the studio's light.
const FAINT_HIGHLIGHT: f32 = 0.151;

impl Paint {
    pub fn surface(material: &Material, side: Side) -> Self {
        Self {
            colour: Some(material.colour.map(linear_from_srgb).into()),
            opacity: material.opacity,
            finish: material.finish,
            textures: material
                .textures
                .iter()
                .take(Material::MAX_TEXTURES)
                .copied()
                .collect(),
            side,
            mark: None,
        }
    }

    pub fn annotation(mark: Mark, srgb: Option<[f32; 3]>) -> Self {
        Self {
            colour: srgb.map(|srgb| srgb.map(linear_from_srgb).into()),
            opacity: 1.0,
            finish: Finish {
                shading: Shading::Unlit,
                ..Finish::default()
            },
            textures: Vec::new(),
            side: Side::Both,
            mark: Some(mark),
        }
    }

    /// The strength and exponent of its highlight, if a colour and a faint white highlight say all about it.
    /// Nearly every exported material is so, and gets a much shorter shader.
    pub fn plain_highlight(&self) -> Option<(f32, f32)> {
        let Shading::Highlight {
            specular: [red, green, blue],
            exponent,
        } = self.finish.shading
        else {
            return None;
        };
        let usual = Finish {
            shading: self.finish.shading,
            roughness: self.finish.roughness,
            ..Finish::default()
        };
        let is_plain = self.finish == usual && self.textures.is_empty() && self.side == Side::Both;
        (is_plain && red <= FAINT_HIGHLIGHT && red == green && green == blue)
            .then_some((red, exponent))
    }
}

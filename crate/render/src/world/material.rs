//! Materials and strokes, as the renderer tells them apart.

use glam::Vec3;
use oriel_scene::{Finish, Material, Shading, Stroke, Texture, linear_from_srgb};
use serde::{Deserialize, Serialize};

/// Up to this strength, a highlight may be left out under the studio's light.
const FAINT_HIGHLIGHT: f32 = 0.151;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RenderMaterial {
    /// In linear light. `None` stands for the ink that stands out from the background.
    pub colour: Option<Vec3>,
    pub opacity: f32,
    pub finish: Finish,
    pub textures: Vec<Texture>,
    pub side: FaceSide,
    pub annotation: Option<AnnotationKind>,
}

/// The side of a face that a material is on. The shaders know these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum FaceSide {
    Both = 0,
    Front = 1,
    Back = 2,
}

/// The kinds of annotation, each drawn over the one before where they share a plane.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum AnnotationKind {
    Fill,
    Glyphs,
    Stroke(Stroke),
}

/// A white highlight.
#[derive(Clone, Copy)]
pub(crate) struct Highlight {
    pub strength: f32,
    pub exponent: f32,
}

impl RenderMaterial {
    pub fn surface(material: &Material, side: FaceSide) -> Self {
        let texture_count = material.textures.len().min(Material::MAX_TEXTURES);
        Self {
            colour: Some(material.colour.map(linear_from_srgb).into()),
            opacity: material.opacity,
            finish: material.finish,
            textures: material.textures[..texture_count].to_vec(),
            side,
            annotation: None,
        }
    }

    pub fn annotation(kind: AnnotationKind, srgb: Option<[f32; 3]>) -> Self {
        Self {
            colour: srgb.map(|srgb| srgb.map(linear_from_srgb).into()),
            opacity: 1.0,
            finish: Finish {
                shading: Shading::Unlit,
                ..Finish::default()
            },
            textures: Vec::new(),
            side: FaceSide::Both,
            annotation: Some(kind),
        }
    }

    pub fn is_annotation(&self) -> bool {
        self.annotation.is_some()
    }

    /// Returns its highlight, if a colour and a faint white highlight say all about the material.
    /// Nearly every exported material is like that, and gets a much shorter shader.
    pub fn plain_highlight(&self) -> Option<Highlight> {
        let Shading::Highlight { specular, exponent } = self.finish.shading else {
            return None;
        };
        let [red, green, blue] = specular;
        let is_faint_white = red <= FAINT_HIGHLIGHT && red == green && green == blue;
        let usual = Finish {
            shading: self.finish.shading,
            roughness: self.finish.roughness,
            ..Finish::default()
        };
        let is_plain =
            self.finish == usual && self.textures.is_empty() && self.side == FaceSide::Both;
        (is_plain && is_faint_white).then_some(Highlight {
            strength: red,
            exponent,
        })
    }
}

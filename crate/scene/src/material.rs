use serde::{Deserialize, Serialize};

/// A material's number, which counts from the first material of the stream.
pub type MaterialId = u32;

/// What a surface looks like.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Material {
    /// sRGB, as the author picked it.
    pub colour: [f32; 3],
    pub opacity: f32,
    pub finish: Finish,
    /// The textures, which are applied in order; at most [`Material::MAX_TEXTURES`].
    pub textures: Vec<Texture>,
    /// What is seen from behind, where that differs.
    pub back: Option<Box<Material>>,
}

impl Material {
    /// The most textures on one surface.
    pub const MAX_TEXTURES: usize = 4;

    /// A matt material with no texture.
    pub fn plain(colour: [f32; 3], opacity: f32) -> Self {
        Self {
            colour,
            opacity,
            finish: Finish::default(),
            textures: Vec::new(),
            back: None,
        }
    }
}

/// How a surface answers light. Its colours are linear.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finish {
    pub shading: Shading,
    /// The share of the sky that it mirrors when seen head-on. More is mirrored at a slant.
    pub reflection: [f32; 3],
    /// From 0 to 1. It blurs the mirrored sky, and the highlights of [`Shading::Physical`].
    pub roughness: f32,
    /// Tints what is seen through it.
    pub transmission: [f32; 3],
    /// The share of the light on one side that glows out of the other.
    pub diffuse_transmission: [f32; 3],
}

impl Default for Finish {
    fn default() -> Self {
        Self {
            shading: Shading::Highlight {
                specular: [0.0; 3],
                exponent: 1.0,
            },
            reflection: [0.0; 3],
            roughness: 1.0,
            transmission: [1.0; 3],
            diffuse_transmission: [0.0; 3],
        }
    }
}

/// The lighting model of a surface.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Shading {
    /// Lambert's diffuse term and Blinn's highlight.
    Highlight {
        specular: [f32; 3],
        exponent: f32,
    },
    /// The metallic-roughness model.
    Physical {
        metallic: f32,
    },
    Unlit,
}

/// An image, and how it is laid on a surface.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Texture {
    /// The [`Image::id`] of an image in this batch or an earlier one.
    pub image: u32,
    pub mode: TextureMode,
    pub coordinates: Coordinates,
    /// Whether the image repeats along s and along t. Otherwise its edge is clamped.
    pub repeat: [bool; 2],
    /// Three columns of two, applied to the coordinates. (0, 0) is the image's lower left corner.
    pub transform: [f32; 6],
}

/// What a texture changes. The shaders know these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TextureMode {
    /// Multiplies colour and opacity.
    Modulate = 1,
    /// Takes the place of the colour, and multiplies opacity.
    Colour,
    /// Like `Colour`, and the surface is unlit.
    Replace,
    /// Laid over the colour by its own alpha.
    Decal,
    Add,
    Subtract,
    Emissive,
    Opacity,
    Transparency,
    Specular,
    Shininess,
    /// Roughness in green and metalness in blue.
    MetallicRoughness,
    Occlusion,
    Normal,
    Bump,
}

/// Where a texture's coordinates come from. The shaders know these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Coordinates {
    Mesh,
    /// The normal in the camera's frame, mapped from -1..1 to 0..1.
    Sphere,
    CameraNormal,
    CameraPosition,
    CameraReflection,
    /// The mirror direction in the world's frame.
    WorldReflection,
}

/// An image that textures refer to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Image {
    /// Its id in the model's file.
    pub id: u32,
    pub source: ImageSource,
}

/// Where an image comes from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ImageSource {
    Pixels(Pixels),
    /// A PNG, JPEG or other image file.
    Encoded(Vec<u8>),
    /// A URL or a path, as the author wrote it.
    Reference(String),
}

/// A decoded image.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pixels {
    pub width: u32,
    pub height: u32,
    /// Rows from the top; alpha is not premultiplied.
    pub rgba: Vec<u8>,
}

/// Decodes one channel of an sRGB colour.
pub fn linear_from_srgb(value: f32) -> f32 {
    if value <= 0.04045 {
        value / 12.92
    } else {
        ((value + 0.055) / 1.055).powf(2.4)
    }
}

/// Encodes one channel of a linear colour as sRGB.
pub fn srgb_from_linear(value: f32) -> f32 {
    if value <= 0.003_130_8 {
        value * 12.92
    } else {
        1.055 * value.powf(1.0 / 2.4) - 0.055
    }
}

//! Annotations: curves, flat fills and text. They ignore light.

use serde::{Deserialize, Serialize};

/// One figure of an element, with its place in the model.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    pub element: u32,
    /// The id of its presentation layer, or 0.
    pub layer: u32,
    /// The figure's transform, as four columns of three.
    pub world_from_local: [f64; 12],
    pub figure: Figure,
}

/// What a drawing shows, in its own coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Figure {
    Lines {
        polylines: Vec<Polyline>,
        stroke: Stroke,
    },
    /// Triangles in an sRGB colour.
    Fill {
        points: Vec<[f32; 3]>,
        indices: Vec<u32>,
        colour: [f32; 3],
    },
    Text(Box<Text>),
}

/// A run of straight lines.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Polyline {
    pub points: Vec<[f32; 3]>,
    /// How far into the dash pattern its first point lies.
    pub phase_m: f32,
}

/// How a line is drawn. The default is a continuous hairline in the viewer's own ink.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stroke {
    /// sRGB.
    pub colour: Option<[f32; 3]>,
    /// It is never drawn thinner than a pixel.
    pub width_m: f32,
    /// Drawn and skipped lengths; at most [`Stroke::MAX_DASHES`].
    pub dashes_m: Vec<[f32; 2]>,
}

impl Stroke {
    /// The most dashes in one pattern.
    pub const MAX_DASHES: usize = 8;
}

/// Text in the local XY plane. The page lays it out, since only the browser has the fonts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Text {
    pub content: String,
    /// The height of the em square.
    pub size_m: f32,
    /// The box in which lines wrap and align; otherwise the box is as large as the text.
    pub extent_m: Option<[f32; 2]>,
    /// The point of the box that lies at the origin: (0, 0) is its lower left corner and (1, 1) its
    /// upper right.
    pub anchor: [f32; 2],
    pub path: TextPath,
    pub style: TextStyle,
}

/// Where each character lies from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TextPath {
    Right,
    Left,
    Up,
    Down,
}

/// How a text is set. Keywords are those of CSS, in lower case, and empty where the author gave
/// none.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TextStyle {
    /// sRGB; otherwise the viewer's own ink.
    pub colour: Option<[f32; 3]>,
    pub background: Option<[f32; 3]>,
    pub families: Vec<String>,
    pub slant: String,
    pub variant: String,
    pub weight: String,
    pub align: String,
    pub decoration: String,
    pub transform: String,
    pub indent_em: f32,
    pub letter_spacing_em: f32,
    pub word_spacing_em: f32,
    pub line_height_em: Option<f32>,
}

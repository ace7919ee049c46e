use crate::Distribution;
use serde::{Deserialize, Serialize};

/// A source of light, in the model's coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Light {
    /// The light's linear colour, scaled by its intensity: 1 shows a surface that faces it in the
    /// surface's own colour.
    pub colour: [f32; 3],
    /// The part that reaches a surface whichever way it faces.
    pub ambient: [f32; 3],
    pub position: [f64; 3],
    /// The unit direction in which it shines; the nadir of a distribution.
    pub direction: [f32; 3],
    pub kind: LightKind,
    /// The id of the element that it belongs to.
    pub fixture: u32,
}

/// How a light spreads.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum LightKind {
    Ambient,
    Directional,
    Point {
        radius_m: f32,
        /// The light is divided by `max(a[0] + a[1] r + a[2] r², 1)`, with r in metres.
        attenuation: [f32; 3],
        cone: Option<Cone>,
    },
    Goniometric {
        /// The [`Photometry::id`] of a distribution in this batch or an earlier one.
        photometry: u32,
        /// Where it is not known, that of the distribution holds.
        flux_lm: Option<f32>,
        /// The unit direction of the plane C = 0.
        across: [f32; 3],
        /// The planes run clockwise seen from above, as on a mirrored fixture.
        is_mirrored: bool,
    },
}

/// The beam of a spot light. Its angles count from the axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cone {
    pub beam_rad: f32,
    pub spread_rad: f32,
    pub concentration: f32,
}

/// A light distribution that goniometric lights refer to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Photometry {
    /// Its id in the model's file.
    pub id: u32,
    pub source: PhotometrySource,
}

/// Where a light distribution comes from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum PhotometrySource {
    Table(Distribution),
    /// The URL or path of an IES or EULUMDAT file, as the author wrote it.
    Reference(String),
}

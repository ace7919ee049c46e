//! What there is to draw, as plain data: metres, Z up, in the model's own coordinates.
//!
//! An engine emits a *stream* of [`Batch`]es. Mesh and material numbers count from the start of the
//! stream, so a batch may use those of an earlier one. Several workers may each emit a stream for
//! one model.

mod distribution;
mod drawing;
mod light;
mod material;
mod mesh;

mod wire;

pub use distribution::Distribution;
pub use drawing::{Drawing, Figure, Polyline, Stroke, Text, TextPath, TextStyle};
pub use light::{Cone, Light, LightKind, Photometry, PhotometrySource};
pub use material::{
    Coordinates, Finish, Image, ImageSource, Material, MaterialId, Pixels, Shading, Texture,
    TextureMode,
};
pub use material::{linear_from_srgb, srgb_from_linear};
pub use mesh::{Geometry, Instance, Mesh, MeshId, MeshView};

pub use wire::WireError;

use serde::{Deserialize, Serialize};

/// Some whole elements, with the meshes and materials that the stream has not sent before.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Batch {
    pub geometry: Geometry,
    /// The uses of meshes. Those of one element are adjacent.
    pub instances: Vec<Instance>,
    pub details: Details,
}

/// The parts of a batch that are small or irregular.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Details {
    pub elements: Vec<Element>,
    pub materials: Vec<Material>,
    pub images: Vec<Image>,
    pub lights: Vec<Light>,
    pub photometries: Vec<Photometry>,
    /// The curves, fills and texts. Those of one element are adjacent.
    pub drawings: Vec<Drawing>,
    pub layers: Vec<Layer>,
}

/// A presentation layer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Layer {
    /// Its id in the model's file.
    pub id: u32,
    pub name: String,
    pub visible: bool,
}

impl Layer {
    /// The ids from here on are no file's. Their layers hold what the viewer adds to a model, and
    /// what it shows in another way. `www/src/element/reserved-layers.ts` has these numbers too.
    pub const FIRST_RESERVED: u32 = 0xFFFF_0000;
    /// The items of a structural analysis model, as their representations show them.
    pub const PLAIN_STRUCTURE: u32 = Self::FIRST_RESERVED;
    /// It is empty, and says that the model has symbols which the stream has not drawn.
    pub const SYMBOLS: u32 = Self::FIRST_RESERVED + 1;
    /// It is empty, and says that the model has points, whose crosses are lost from afar.
    pub const POINTS: u32 = Self::FIRST_RESERVED + 2;
}

/// A thing that can be selected, hidden and coloured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Element {
    /// Its id in the model's file.
    pub id: u32,
    pub role: Role,
    pub standing: Standing,
}

impl Element {
    /// Whether it is terrain, a tree or the like.
    pub fn is_surroundings(&self) -> bool {
        self.standing == Standing::Surroundings
    }
}

/// How surely an element is part of a building, which decides what the first view frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    /// Walls, beams, pipes and the like.
    Fabric,
    /// Slabs, railings, furniture and proxies, which also serve as roads, fences, trees and terrain.
    Doubtful,
    /// The site and its geographic features.
    Surroundings,
}

/// What kind of thing an element is, which decides how it is first shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Role {
    /// A built thing, shown as it is styled.
    Physical,
    /// A room or zone. It is hidden until asked for, then translucent.
    Space,
    /// A void in another element. It is hidden until asked for, then translucent.
    Opening,
    /// Drawn, but with no body to measure: annotations, grids, axes and stand-in boxes.
    Annotation,
}

//! Questions about what is where, answered from the very triangles that are drawn.

mod edges;
mod face;
mod measure;
mod pick;
mod region;
mod snap;

pub use face::Face;
pub use measure::{angle_deg, polygon_area, polygon_perimeter};
pub use region::Reach;
pub(crate) use region::sides_of;

use crate::section::Sections;
use crate::settings::Settings;
use crate::world::World;
use glam::DVec3;

/// A point on an element, found by picking or snapping.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    /// The model's number in the world.
    pub model: u32,
    /// The element's id in its file.
    pub id: u32,
    pub point: DVec3,
    /// The face's normal, on the side towards the viewer.
    pub normal: DVec3,
    pub kind: HitKind,
    /// The index of the element's range in its model.
    range: usize,
    /// A cap or a line has none.
    triangle: Option<TriangleIndex>,
}

/// What a hit's point lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HitKind {
    Face,
    Edge,
    Vertex,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct TriangleIndex {
    instance: usize,
    triangle: usize,
}

/// What can be seen of a world.
#[derive(Clone, Copy)]
pub(crate) struct VisibleScene<'a> {
    pub world: &'a World,
    pub sections: &'a Sections,
    pub settings: &'a Settings,
}

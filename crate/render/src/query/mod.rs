//! Questions about what is where, answered from the very triangles that are drawn.

mod measure;
mod pick;
mod snap;

pub use measure::{Face, Measures, angle_deg, polygon_area, polygon_perimeter};

use crate::{Sections, Settings, World};
use glam::DVec3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub model: u32,
    /// The element's id in its file.
    pub id: u32,
    pub point: DVec3,
    /// Of the face, towards the viewer.
    pub normal: DVec3,
    pub kind: HitKind,
    piece: usize,
    /// The part and its triangle; `None` on a cap or a line.
    triangle: Option<(usize, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HitKind {
    Face,
    Edge,
    Vertex,
}

/// What can be seen of a world.
#[derive(Clone, Copy)]
pub(crate) struct Visible<'a> {
    pub world: &'a World,
    pub sections: &'a Sections,
    pub settings: &'a Settings,
}

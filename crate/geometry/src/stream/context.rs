//! What passes down a representation's items, and what comes back up.

use crate::annotation::Inherited;
use crate::shape::{Clipping, Solid};
use glam::DAffine3;
use oriel_ifc::Entity;
use oriel_kernel::Bounds;
use oriel_scene::MaterialId;

/// What an item inherits from its element and from the mapped items above it.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub element: Entity<'a>,
    pub world_from_object: DAffine3,
    pub object_from_item: DAffine3,
    /// The style of the nearest group that has one.
    pub material: Option<MaterialId>,
    /// The style of the material constituent that the nearest shape aspect names.
    pub constituent: Option<MaterialId>,
    pub inherited: Inherited<'a>,
    /// Whether it is in a map, so that other elements probably use it too.
    pub is_mapped: bool,
    /// The solids of the element's openings.
    pub openings: &'a [PlacedItem<'a>],
    pub clipping: Clipping,
}

impl Context<'_> {
    pub fn world_from_item(&self) -> DAffine3 {
        self.world_from_object * self.object_from_item
    }
}

/// The solid of an item, placed in an element's object coordinates.
pub(super) struct PlacedItem<'m> {
    pub item: Entity<'m>,
    pub solid: Solid,
    pub bounds: Bounds,
}

/// What was met among some items, whether or not anything of them is left to draw.
#[derive(Clone, Copy, Default)]
pub(super) struct Encountered {
    /// An item that has faces was read.
    pub has_faces: bool,
    /// Half spaces left nothing of an item.
    pub has_clipped_away: bool,
    /// An item could not be read, and was reported.
    pub has_fault: bool,
}

impl std::ops::BitOrAssign for Encountered {
    fn bitor_assign(&mut self, other: Self) {
        self.has_faces |= other.has_faces;
        self.has_clipped_away |= other.has_clipped_away;
        self.has_fault |= other.has_fault;
    }
}

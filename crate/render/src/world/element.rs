//! What the user has done to one element.

use crate::settings::Settings;
use oriel_scene::{Role, Standing};
use serde::{Deserialize, Serialize};

/// A state that an element is in or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Hidden = 1,
    Xray = 2,
    Selected = 4,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct ElementState {
    pub id: u32,
    pub role: Role,
    pub standing: Standing,
    /// How far it has been raised from its place, to pull storeys apart.
    pub lift_m: f64,
    /// The diagonal of its bounds.
    pub size_m: f32,
    /// The [`super::mesh::Breadth::body`] of its broadest mesh.
    pub breadth_m: f32,
    /// The colour that the user gave it: linear, with opacity.
    pub colour: Option<[f32; 4]>,
    /// The index of its latest range, which leads to the others.
    pub last_range: Option<u32>,
    flags: u8,
}

impl ElementState {
    pub fn new(id: u32, role: Role) -> Self {
        Self {
            id,
            role,
            standing: Standing::Fabric,
            lift_m: 0.0,
            size_m: 0.0,
            breadth_m: 0.0,
            colour: None,
            last_range: None,
            flags: 0,
        }
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.flags & flag as u8 != 0
    }

    pub fn set(&mut self, flag: Flag, is_on: bool) {
        if is_on {
            self.flags |= flag as u8;
        } else {
            self.flags &= !(flag as u8);
        }
    }

    pub fn is_visible(&self, settings: &Settings) -> bool {
        !self.has(Flag::Hidden) && (settings.shows(self.role) || self.has(Flag::Selected))
    }
}

//! What the user has hidden, selected and coloured.

use super::model::{Model, Slot};
use crate::Settings;
use crate::settings::linear_from_hex;
use glam::Vec4;
use oriel_scene::{Layer, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Hidden = 1,
    Xray = 2,
    Selected = 4,
}

pub(crate) struct ElementState {
    pub id: u32,
    pub role: Role,
    /// The diagonal of its bounds.
    pub size_m: f32,
    /// Linear, with opacity.
    pub colour: Option<[f32; 4]>,
    flags: u8,
}

impl ElementState {
    pub fn new(id: u32, role: Role) -> Self {
        Self {
            id,
            role,
            size_m: 0.0,
            colour: None,
            flags: 0,
        }
    }

    pub fn has(&self, flag: Flag) -> bool {
        self.flags & flag as u8 != 0
    }

    pub fn is_visible(&self, settings: &Settings) -> bool {
        !self.has(Flag::Hidden) && (settings.shows(self.role) || self.has(Flag::Selected))
    }
}

/// Where `ids` is `None`, a method acts on every element.
impl Model {
    pub fn element_ids(&self) -> impl Iterator<Item = u32> {
        self.elements.iter().map(|element| element.id)
    }

    pub fn flagged(&self, flag: Flag) -> impl Iterator<Item = u32> {
        self.elements
            .iter()
            .filter(move |element| element.has(flag))
            .map(|element| element.id)
    }

    pub fn set_flag(&mut self, ids: Option<&[u32]>, flag: Flag, on: bool) {
        let bit = flag as u8;
        self.change(ids, &|element| {
            element.flags = if on {
                element.flags | bit
            } else {
                element.flags & !bit
            }
        });
    }

    /// `colour` is 0xRRGGBB and an opacity, or `None` for the elements' own.
    pub fn set_colour(&mut self, ids: Option<&[u32]>, colour: Option<(u32, f32)>) {
        let colour =
            colour.map(|(rgb, opacity)| Vec4::from((linear_from_hex(rgb), opacity)).into());
        self.change(ids, &|element| element.colour = colour);
    }

    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        self.layers.values()
    }

    pub fn set_layer_visible(&mut self, id: u32, visible: bool) {
        if let Some(layer) = self.layers.get_mut(&id) {
            layer.visible = visible;
            self.state_version += 1;
        }
    }

    pub(crate) fn is_slot_visible(&self, slot: &Slot, settings: &Settings) -> bool {
        let element = &self.elements[slot.element as usize];
        let is_hidden_mark = !settings.shows_annotations
            && !element.has(Flag::Selected)
            && self.paints[slot.paint as usize].mark.is_some();
        element.is_visible(settings)
            && !is_hidden_mark
            && self
                .layers
                .get(&slot.layer)
                .is_none_or(|layer| layer.visible)
    }

    /// For each element, whether it is among `ids`.
    pub(crate) fn membership(&self, ids: &[u32]) -> Vec<bool> {
        let mut is_member = vec![false; self.elements.len()];
        ids.iter()
            .filter_map(|id| self.element_by_id.get(id))
            .for_each(|&index| is_member[index as usize] = true);
        is_member
    }

    fn change(&mut self, ids: Option<&[u32]>, change: &dyn Fn(&mut ElementState)) {
        self.state_version += 1;
        let Some(ids) = ids else {
            return self.elements.iter_mut().for_each(change);
        };
        for &index in ids.iter().filter_map(|id| self.element_by_id.get(id)) {
            change(&mut self.elements[index as usize]);
        }
    }
}

//! What the user has hidden, selected and coloured.

use super::Model;
use crate::settings::{Settings, linear_from_hex};
use crate::world::element::{ElementState, Flag};
use crate::world::instance::StateSlot;
use oriel_scene::Layer;
use oriel_scene::Role;

/// A model remembers at least so many of the latest changes to single elements.
const REMEMBERED_CHANGES: usize = 512;

/// Where `ids` is `None`, a method acts on every element.
impl Model {
    /// Returns the ids of the elements that have something to draw.
    pub fn element_ids(&self) -> impl Iterator<Item = u32> {
        self.elements.iter().map(|element| element.id)
    }

    /// Returns the ids of the elements that have a role.
    pub fn with_role(&self, role: Role) -> impl Iterator<Item = u32> {
        self.elements
            .iter()
            .filter(move |element| element.role == role)
            .map(|element| element.id)
    }

    /// Returns the ids of the elements that have a flag.
    pub fn flagged(&self, flag: Flag) -> impl Iterator<Item = u32> {
        self.elements
            .iter()
            .filter(move |element| element.has(flag))
            .map(|element| element.id)
    }

    /// Gives elements a flag, or takes it away.
    pub fn set_flag(&mut self, ids: Option<&[u32]>, flag: Flag, is_on: bool) {
        self.change(ids, |element| element.set(flag, is_on));
    }

    /// Gives elements a colour, as 0xRRGGBB and an opacity. With `None` they get their own again.
    pub fn set_colour(&mut self, ids: Option<&[u32]>, colour: Option<(u32, f32)>) {
        let linear = colour.map(|(rgb, opacity)| linear_from_hex(rgb).extend(opacity).into());
        self.change(ids, |element| element.colour = linear);
    }

    /// Returns the presentation layers, in the order of their ids.
    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        self.layers.values()
    }

    /// Shows or hides all that is on a presentation layer.
    pub fn set_layer_visible(&mut self, id: u32, visible: bool) {
        if let Some(layer) = self.layers.get_mut(&id) {
            layer.visible = visible;
            self.note_change_to_all();
        }
    }

    pub(crate) fn is_slot_visible(&self, slot: &StateSlot, settings: &Settings) -> bool {
        let element = &self.elements[slot.element as usize];
        let is_hidden_annotation = !settings.shows_annotations
            && !element.has(Flag::Selected)
            && self.materials[slot.material as usize].is_annotation();
        element.is_visible(settings) && !is_hidden_annotation && self.is_layer_visible(slot.layer)
    }

    fn is_layer_visible(&self, id: u32) -> bool {
        self.layers.get(&id).is_none_or(|layer| layer.visible)
    }

    /// Returns how many instances of these elements are visible.
    pub(in crate::world) fn visible_count(&self, ids: &[u32], settings: &Settings) -> usize {
        let mut count = 0;
        for range in self.ranges_with_ids(ids) {
            for instance in self.instances_of(range) {
                count += usize::from(self.is_slot_visible(self.slot_of(instance), settings));
            }
        }
        count
    }

    /// Returns the indices of the elements that have changed since a state version, or `None` if
    /// any of them may have.
    pub(crate) fn changed_since(&self, state_version: u32) -> Option<&[u32]> {
        let count = self.state_version.checked_sub(state_version)? as usize;
        let first = self.lately_changed.len().checked_sub(count)?;
        Some(&self.lately_changed[first..])
    }

    pub(super) fn note_change_to_all(&mut self) {
        self.state_version += 1;
        self.lately_changed.clear();
    }

    fn note_change_to(&mut self, element: u32) {
        // Half stays, so that a run of small changes never looks like one to the whole model.
        if self.lately_changed.len() == 2 * REMEMBERED_CHANGES {
            self.lately_changed.drain(..REMEMBERED_CHANGES);
        }
        self.state_version += 1;
        self.lately_changed.push(element);
    }

    fn change(&mut self, ids: Option<&[u32]>, change: impl Fn(&mut ElementState)) {
        let Some(ids) = ids else {
            self.elements.iter_mut().for_each(change);
            return self.note_change_to_all();
        };
        for id in ids {
            if let Some(&index) = self.element_by_id.get(id) {
                change(&mut self.elements[index as usize]);
                self.note_change_to(index);
            }
        }
    }
}

//! Materials that apply to one part of a shape. A constituent, layer or profile belongs to the
//! IfcShapeAspect of its name.

use super::Styles;
use oriel_ifc::{Attr, Entity, attr};
use oriel_scene::MaterialId;

/// The attributes in which a set lists its named members.
const NAMED_MEMBERS: [Attr; 3] = [
    attr::MaterialConstituents,
    attr::MaterialLayers,
    attr::MaterialProfiles,
];

/// The most aspects of one item, and members of one set, that are compared. Real ones have a
/// handful.
const MAX_COMPARED: usize = 64;

impl Styles {
    /// The style of the element's material constituent that has the name of a shape aspect that
    /// `part` is in. `part` is an item or a representation.
    pub fn of_aspect(&mut self, part: Entity, element: Entity) -> Option<MaterialId> {
        let aspects = self.index.aspects.get(part.id()).take(MAX_COMPARED);
        let names: Vec<_> = aspects
            .filter_map(|id| part.sibling(id)?.text(attr::Name))
            .collect();
        if names.is_empty() {
            return None;
        }
        for material in self.materials_of(element).into_iter().flatten() {
            let usage = material
                .entity(attr::ForLayerSet)
                .or_else(|_| material.entity(attr::ForProfileSet));
            let set = usage.unwrap_or(material);
            let members = NAMED_MEMBERS
                .into_iter()
                .flat_map(|name| set.entities(name).flatten());
            for member in members.take(MAX_COMPARED) {
                let is_named = member
                    .text(attr::Name)
                    .is_some_and(|name| names.contains(&name));
                if is_named && let Some(style) = self.of_material(member, 0) {
                    return Some(style);
                }
            }
        }
        None
    }
}

//! Which material each shape is drawn in.

use crate::{Entity, Model, attr, class};
use oriel_scene::{Details, Material, MaterialId};
use rustc_hash::FxHashMap;

/// Resolves styles for one stream. A material is added to `details` when it is first used.
pub(crate) struct Styles {
    /// The IfcStyledItem of each item.
    styled: FxHashMap<u32, u32>,
    /// By the id of the IfcSurfaceStyle; 0 for the default.
    materials: FxHashMap<u32, MaterialId>,
}

impl Styles {
    pub fn new(model: &Model) -> Self {
        let styled =
            model.all(class::IfcStyledItem).filter_map(|styled| Some((styled.reference(attr::Item)?, styled.id())));
        Self { styled: styled.collect(), materials: FxHashMap::default() }
    }

    /// The item's own style.
    pub fn of_item(&mut self, item: Entity, details: &mut Details) -> Option<MaterialId> {
        let styled = item.model().get(*self.styled.get(&item.id())?)?;
        let styles = styled.entities(attr::Styles).flatten();
        let mut styles = styles.flat_map(|style| style.entities(attr::Styles).flatten().chain([style]));
        let style = styles.find(|style| style.is(class::IfcSurfaceStyle))?;
        let shading = style.entities(attr::Styles).flatten().find(|part| part.is(class::IfcSurfaceStyleShading))?;
        let colour = shading.entity(attr::SurfaceColour).ok()?;
        let colour = [attr::Red, attr::Green, attr::Blue].map(|name| colour.optional_real(name).unwrap_or(0.0) as f32);
        let opacity = 1.0 - shading.optional_real(attr::Transparency).unwrap_or(0.0) as f32;
        Some(self.material(style.id(), Material::plain(colour, opacity), details))
    }

    /// For the items that have no style of their own.
    pub fn of_element(&mut self, _element: Entity, details: &mut Details) -> MaterialId {
        self.material(0, Material::plain([0.8; 3], 1.0), details)
    }

    fn material(&mut self, id: u32, material: Material, details: &mut Details) -> MaterialId {
        let next = self.materials.len() as MaterialId;
        *self.materials.entry(id).or_insert_with(|| {
            details.materials.push(material);
            next
        })
    }
}

//! Styles point at what they style, so finding them takes these inverse tables.

use crate::{Attr, Class, Entity, Model, attr, class};
use std::cell::OnceCell;

/// Pairs of ids, sorted.
#[derive(Default)]
pub(super) struct Links(Vec<u64>);

impl Links {
    /// From each record that an entity of `class` names in `from`, to the one that it names in `to`, or else to itself.
    fn new(model: &Model, class: Class, from: Attr, to: Option<Attr>) -> Self {
        let mut pairs = Vec::new();
        for entity in model.all(class) {
            if let Some(target) = to.map_or(Some(entity.id()), |name| entity.reference(name)) {
                pairs.extend(
                    entity
                        .references(from)
                        .map(|source| u64::from(source) << 32 | u64::from(target)),
                );
            }
        }
        pairs.sort_unstable();
        Self(pairs)
    }

    pub fn of(&self, id: u32) -> impl Iterator<Item = u32> + use<'_> {
        let first = self.0.partition_point(|&pair| pair >> 32 < u64::from(id));
        self.0[first..]
            .iter()
            .take_while(move |&&pair| pair >> 32 == u64::from(id))
            .map(|&pair| pair as u32)
    }
}

#[derive(Default)]
pub(super) struct Index {
    pub styled_items: Links,
    pub layers: Links,
    pub colour_maps: Links,
    /// From a face set or a face.
    pub texture_maps: Links,
    /// From a texture.
    pub generators: Links,
    /// From a material to its IfcMaterialDefinitionRepresentation.
    pub material_definitions: Links,
    /// IFC2X3's texture maps, which name no face: from the id of each point that they map.
    pub mapped_points: Links,
    pub has_textures: bool,
    /// Some faces or shells have a style or a texture map of their own. Most files can skip looking.
    pub has_painted_faces: bool,
    associations: OnceCell<Links>,
    types: OnceCell<Links>,
}

impl Index {
    pub fn new(model: &Model) -> Self {
        let mut index = Self {
            styled_items: Links::new(model, class::IfcStyledItem, attr::Item, None),
            layers: Links::new(
                model,
                class::IfcPresentationLayerAssignment,
                attr::AssignedItems,
                None,
            ),
            colour_maps: Links::new(model, class::IfcIndexedColourMap, attr::MappedTo, None),
            texture_maps: Links::new(model, class::IfcTextureCoordinate, attr::MappedTo, None),
            generators: Links::new(
                model,
                class::IfcTextureCoordinateGenerator,
                attr::Maps,
                None,
            ),
            material_definitions: Links::new(
                model,
                class::IfcMaterialDefinitionRepresentation,
                attr::RepresentedMaterial,
                None,
            ),
            mapped_points: Links::new(
                model,
                class::IfcVertexBasedTextureMap,
                attr::TexturePoints,
                None,
            ),
            has_textures: model.all(class::IfcSurfaceTexture).next().is_some(),
            ..Self::default()
        };
        let mut painted = index
            .styled_items
            .0
            .iter()
            .chain(&index.texture_maps.0)
            .filter_map(|pair| model.get((pair >> 32) as u32));
        let is_face = |item: Entity| {
            item.is(class::IfcTopologicalRepresentationItem)
                || item.is(class::IfcIndexedPolygonalFace)
        };
        index.has_painted_faces = painted.any(is_face) || !index.mapped_points.0.is_empty();
        index
    }

    /// From an element or a type to its material; `None` if no material has a style.
    pub fn associations(&self, model: &Model) -> Option<&Links> {
        let build = || {
            Links::new(
                model,
                class::IfcRelAssociatesMaterial,
                attr::RelatedObjects,
                Some(attr::RelatingMaterial),
            )
        };
        (!self.material_definitions.0.is_empty()).then(|| self.associations.get_or_init(build))
    }

    pub fn types(&self, model: &Model) -> &Links {
        self.types.get_or_init(|| {
            Links::new(
                model,
                class::IfcRelDefinesByType,
                attr::RelatedObjects,
                Some(attr::RelatingType),
            )
        })
    }
}

/// The styles in a list, where IFC2X3 wraps them in an IfcPresentationStyleAssignment.
pub(crate) fn presentation_styles(
    owner: Entity<'_>,
    name: Attr,
) -> impl Iterator<Item = Entity<'_>> {
    owner.entities(name).flatten().flat_map(|style| {
        let is_wrapper = style.is(class::IfcPresentationStyleAssignment);
        let wrapped = is_wrapper.then(|| style.entities(attr::Styles).flatten());
        wrapped
            .into_iter()
            .flatten()
            .chain((!is_wrapper).then_some(style))
    })
}

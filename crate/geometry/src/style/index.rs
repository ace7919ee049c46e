//! Styles point at what they style, so finding them takes these inverse tables.

use oriel_ifc::{Attr, Class, Entity, Model, attr, class};
use oriel_kernel::PairTable;
use rustc_hash::FxHashSet;

/// From each record that an entity of `class` names in `named`, to that entity.
fn referrers(model: &Model, class: Class, named: Attr) -> PairTable {
    let pairs = model
        .all(class)
        .flat_map(|entity| entity.references(named).map(move |id| (id, entity.id())));
    PairTable::of(pairs)
}

/// From each representation of a shape aspect, and from each of its items, to the aspect.
pub(crate) fn aspects(model: &Model) -> PairTable {
    let mut pairs = Vec::new();
    // A representation belongs to one aspect. Reading it again for others could make the table
    // quadratic.
    let mut seen = FxHashSet::default();
    for aspect in model.all(class::IfcShapeAspect) {
        for representation in aspect.entities(attr::ShapeRepresentations).flatten() {
            pairs.push((representation.id(), aspect.id()));
            if seen.insert(representation.id()) {
                pairs.extend(
                    representation
                        .references(attr::Items)
                        .map(|item| (item, aspect.id())),
                );
            }
        }
    }
    PairTable::of(pairs)
}

#[derive(Default)]
pub(super) struct StyleIndex {
    /// From an item or a representation to its shape aspects. It is empty if no material has a
    /// style.
    pub aspects: PairTable,
    pub styled_items: PairTable,
    pub layers: PairTable,
    pub colour_maps: PairTable,
    /// From a face set or a face.
    pub texture_maps: PairTable,
    /// From a texture.
    pub generators: PairTable,
    /// From a material to its IfcMaterialDefinitionRepresentation.
    pub material_definitions: PairTable,
    /// IFC2X3's texture maps, which name no face: from the id of each point that they map.
    pub mapped_points: PairTable,
    pub has_textures: bool,
    /// Some faces or shells have a style or a texture map of their own. Most files can skip
    /// looking.
    pub has_painted_faces: bool,
}

impl StyleIndex {
    pub fn new(model: &Model) -> Self {
        let mut index = Self {
            styled_items: referrers(model, class::IfcStyledItem, attr::Item),
            layers: referrers(
                model,
                class::IfcPresentationLayerAssignment,
                attr::AssignedItems,
            ),
            colour_maps: referrers(model, class::IfcIndexedColourMap, attr::MappedTo),
            texture_maps: referrers(model, class::IfcTextureCoordinate, attr::MappedTo),
            generators: referrers(model, class::IfcTextureCoordinateGenerator, attr::Maps),
            material_definitions: referrers(
                model,
                class::IfcMaterialDefinitionRepresentation,
                attr::RepresentedMaterial,
            ),
            mapped_points: referrers(model, class::IfcVertexBasedTextureMap, attr::TexturePoints),
            has_textures: model.all(class::IfcSurfaceTexture).next().is_some(),
            ..Self::default()
        };
        if !index.material_definitions.pairs().is_empty() {
            index.aspects = aspects(model);
        }
        let pairs = index
            .styled_items
            .pairs()
            .iter()
            .chain(index.texture_maps.pairs());
        let mut painted = pairs.filter_map(|&(item, _)| model.get(item));
        let is_face = |item: Entity| {
            item.is(class::IfcTopologicalRepresentationItem)
                || item.is(class::IfcIndexedPolygonalFace)
        };
        index.has_painted_faces = painted.any(is_face) || !index.mapped_points.pairs().is_empty();
        index
    }
}

/// The styles in a list, where IFC2X3 wraps them in an IfcPresentationStyleAssignment.
pub(crate) fn presentation_styles(
    owner: Entity<'_>,
    name: Attr,
) -> impl Iterator<Item = Entity<'_>> {
    owner.entities(name).flatten().flat_map(|style| {
        let (wrapper, plain) = if style.is(class::IfcPresentationStyleAssignment) {
            (Some(style), None)
        } else {
            (None, Some(style))
        };
        let wrapped = wrapper
            .into_iter()
            .flat_map(|wrapper| wrapper.entities(attr::Styles).flatten());
        wrapped.chain(plain)
    })
}

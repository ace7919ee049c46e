//! Which surface style a shape has, and what it looks like.
//!
//! The first of these that has one decides: a face's colour map, the item, a boolean's first
//! operand, the mapped item above it, the material constituent of its shape aspect, the element's
//! material, its type's material, the layer, and last the palette for its class.

mod aspects;
mod colour;
mod coordinates;
mod faces;
mod index;
mod palette;
mod surface;
mod texture;

pub(crate) use colour::{colour, rgb};
pub(crate) use index::{aspects, presentation_styles};

use crate::outcome::Outcome;
use coordinates::TextureProjection;
use index::StyleIndex;
use oriel_ifc::{Entity, Fault, Problem, Severity, attr, class};
use oriel_scene::{Details, Image, Layer, Material, MaterialId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The styles of one stream. Each is read once, and sent with the batch that first uses it.
#[derive(Default)]
pub(crate) struct Styles {
    index: StyleIndex,
    /// By the ids of the styles for the front and the back.
    surfaces: FxHashMap<[u32; 2], Option<MaterialId>>,
    /// By the id of a material, or of a set, list or usage of them.
    of_materials: FxHashMap<u32, Option<MaterialId>>,
    /// By the index of the class's keyword.
    of_classes: FxHashMap<u32, MaterialId>,
    plain: FxHashMap<[u32; 4], MaterialId>,
    /// One for each material of the stream.
    traits: Vec<MaterialTraits>,
    /// The ids of the images and layers that the stream has.
    sent: FxHashSet<u32>,
    materials: Vec<Material>,
    images: Vec<Image>,
    layers: Vec<Layer>,
    problems: Vec<Problem>,
}

#[derive(Clone, Copy)]
struct MaterialTraits {
    is_opaque: bool,
    /// How to make texture coordinates for a shape that has none; `None` if it needs none.
    projection: Option<TextureProjection>,
}

/// An item has one IfcStyledItem in a sound file. Past this many, no more are read.
const MAX_STYLED_ITEMS: usize = 16;
/// Sets of materials nest only two deep in a sound file.
const MAX_MATERIAL_DEPTH: u32 = 4;
/// How far down a chain of booleans to look for a style.
const MAX_OPERAND_DEPTH: usize = 4096;

impl Styles {
    pub fn new(model: &oriel_ifc::Model) -> Self {
        Self {
            index: StyleIndex::new(model),
            ..Self::default()
        }
    }

    /// Hands over what is new since the last batch.
    pub fn flush(&mut self, details: &mut Details, problems: &mut Vec<Problem>) {
        details.materials.append(&mut self.materials);
        details.images.append(&mut self.images);
        details.layers.append(&mut self.layers);
        problems.append(&mut self.problems);
    }

    /// The presentation styles, of any kind, that are assigned to an item itself.
    pub fn assigned_to<'m>(
        &self,
        item: Entity<'m>,
    ) -> impl Iterator<Item = Entity<'m>> + use<'m, '_> {
        let styled_items = self
            .index
            .styled_items
            .get(item.id())
            .take(MAX_STYLED_ITEMS)
            .filter_map(move |id| item.sibling(id));
        styled_items.flat_map(|styled| presentation_styles(styled, attr::Styles))
    }

    /// The item's own style; or else that of the solid that a boolean starts from, or of one that
    /// it adds.
    pub fn of_item(&mut self, mut item: Entity) -> Option<MaterialId> {
        let mut added = None;
        for _ in 0..MAX_OPERAND_DEPTH {
            if let Some(material) = self.own(item) {
                return Some(material);
            }
            let inner = match item.class() {
                Some(class::IfcCsgSolid) => attr::TreeRootExpression,
                Some(class::IfcBooleanResult | class::IfcBooleanClippingResult) => {
                    attr::FirstOperand
                }
                _ => break,
            };
            if item.class() == Some(class::IfcBooleanResult)
                && item.word(attr::Operator).as_deref() != Some("DIFFERENCE")
            {
                added = added.or_else(|| self.own(item.entity(attr::SecondOperand).ok()?));
            }
            item = item.entity(inner).ok()?;
        }
        added
    }

    fn own(&mut self, item: Entity) -> Option<MaterialId> {
        let sides = surface::sides(&mut self.assigned_to(item));
        self.of_sides(sides)
    }

    /// The style for the items of an element that have no style.
    pub fn of_element(&mut self, element: Entity, layer: u32) -> MaterialId {
        let by_layer = |styles: &mut Self| {
            let layer = element.sibling(layer)?;
            styles.of_sides(surface::sides(&mut presentation_styles(
                layer,
                attr::LayerStyles,
            )))
        };
        self.of_element_material(element)
            .or_else(|| by_layer(self))
            .unwrap_or_else(|| self.of_class(element))
    }

    /// The presentation layer that an item or a representation is on.
    pub fn layer_of(&mut self, layered: Entity) -> Option<u32> {
        let id = self.index.layers.get(layered.id()).next()?;
        if self.sent.insert(id) {
            let layer = layered.sibling(id)?;
            let visible = layer.flag(attr::LayerOn) != Some(false)
                && layer.flag(attr::LayerFrozen) != Some(true);
            self.layers.push(Layer {
                id,
                name: layer.text(attr::Name).unwrap_or_default().into(),
                visible,
            });
        }
        Some(id)
    }

    /// Has the stream send one of the layers that are no file's, and gives its id back.
    pub fn reserved_layer(&mut self, id: u32) -> u32 {
        if self.sent.insert(id) {
            self.layers.push(Layer {
                id,
                name: String::new(),
                visible: true,
            });
        }
        id
    }

    /// The material that is associated with an element, and that of its type. Both are `None` if no
    /// material has a style.
    fn materials_of<'m>(&self, element: Entity<'m>) -> [Option<Entity<'m>>; 2] {
        if self.index.material_definitions.pairs().is_empty() {
            return [None; 2];
        }
        [Some(element), element.element_type()]
            .map(|owner| owner?.first_relating(class::IfcRelAssociatesMaterial))
    }

    fn of_element_material(&mut self, element: Entity) -> Option<MaterialId> {
        let mut materials = self.materials_of(element).into_iter().flatten();
        materials.find_map(|material| self.of_material(material, 0))
    }

    fn of_class(&mut self, element: Entity) -> MaterialId {
        let is_roof = element.is(class::IfcSlab)
            && element.word(attr::PredefinedType).as_deref() == Some("ROOF");
        let key = if is_roof {
            u32::MAX
        } else {
            element.record().keyword.index() as u32
        };
        if let Some(&known) = self.of_classes.get(&key) {
            return known;
        }
        let (colour, opacity) = palette::of(if is_roof {
            &[class::IfcRoof]
        } else {
            element.lineage()
        });
        let id = self.plain(colour, opacity);
        self.of_classes.insert(key, id);
        id
    }

    fn of_sides(&mut self, sides: [Option<Entity>; 2]) -> Option<MaterialId> {
        if sides.iter().all(Option::is_none) {
            return None;
        }
        let key = sides.map(|style| style.map_or(u32::MAX, |style| style.id()));
        self.surfaces
            .get(&key)
            .copied()
            .unwrap_or_else(|| self.add_sides(sides, key))
    }

    #[cold]
    fn add_sides(&mut self, sides: [Option<Entity>; 2], key: [u32; 2]) -> Option<MaterialId> {
        let front = sides[0].and_then(|style| self.read_surface(style));
        let surface = if key[0] == key[1] {
            front
        } else {
            two_sided(front, sides[1].and_then(|style| self.read_surface(style)))
        };
        let id = surface.map(|(material, projection)| self.add(material, projection));
        self.surfaces.insert(key, id);
        id
    }

    #[cold]
    fn read_surface(&mut self, style: Entity) -> Option<StyledSurface> {
        let plain = surface::read(style, &mut |fault| {
            self.warn(Outcome::StylePartLeftOut, fault)
        });
        let (textures, projection) = self.read_textures(style);
        let material = match plain {
            Some(plain) => plain,
            None if textures.is_empty() => return None,
            None => Material::plain([1.0; 3], 1.0),
        };
        Some((
            Material {
                textures,
                ..material
            },
            projection,
        ))
    }

    /// Of several materials, the first opaque one stands for the whole: a window is not all glass.
    pub fn of_material(&mut self, material: Entity, depth: u32) -> Option<MaterialId> {
        if let Some(&known) = self.of_materials.get(&material.id()) {
            return known;
        }
        // Entered at once, so that a set which holds itself ends here.
        self.of_materials.insert(material.id(), None);
        let found = if material.is(class::IfcMaterial) {
            let definitions = self
                .index
                .material_definitions
                .get(material.id())
                .filter_map(|id| material.sibling(id));
            let representations = definitions
                .flat_map(|definition| definition.entities(attr::Representations).flatten());
            let items = representations
                .flat_map(|representation| representation.entities(attr::Items).flatten());
            let sides = surface::sides(
                &mut items.flat_map(|styled| presentation_styles(styled, attr::Styles)),
            );
            self.of_sides(sides)
        } else if depth >= MAX_MATERIAL_DEPTH {
            None
        } else {
            let members = MATERIAL_MEMBERS
                .iter()
                .flat_map(|&name| material.entities(name).flatten());
            let styled: Vec<_> = members
                .filter_map(|member| self.of_material(member, depth + 1))
                .collect();
            styled
                .iter()
                .find(|&&id| self.traits[id as usize].is_opaque)
                .or(styled.first())
                .copied()
        };
        self.of_materials.insert(material.id(), found);
        found
    }

    fn plain(&mut self, colour: [f32; 3], opacity: f32) -> MaterialId {
        let key = [colour[0], colour[1], colour[2], opacity].map(f32::to_bits);
        if let Some(&known) = self.plain.get(&key) {
            return known;
        }
        let id = self.add(Material::plain(colour, opacity), None);
        self.plain.insert(key, id);
        id
    }

    fn add(&mut self, material: Material, projection: Option<TextureProjection>) -> MaterialId {
        self.traits.push(MaterialTraits {
            is_opaque: material.opacity >= 1.0,
            projection,
        });
        self.materials.push(material);
        self.traits.len() as MaterialId - 1
    }

    #[cold]
    fn warn(&mut self, outcome: Outcome, fault: Fault) {
        self.problems
            .push(Problem::of_fault(Severity::Warning, None, outcome, fault));
    }
}

const MATERIAL_MEMBERS: [oriel_ifc::Attr; 7] = [
    attr::ForLayerSet,
    attr::ForProfileSet,
    attr::MaterialLayers,
    attr::MaterialProfiles,
    attr::MaterialConstituents,
    attr::Materials,
    attr::Material,
];

type StyledSurface = (Material, Option<TextureProjection>);

/// A side with no style is a neutral grey.
fn two_sided(front: Option<StyledSurface>, back: Option<StyledSurface>) -> Option<StyledSurface> {
    let opacity = front.as_ref().or(back.as_ref())?.0.opacity;
    let [front, back] = [front, back]
        .map(|side| side.unwrap_or((Material::plain(palette::NEUTRAL, opacity), None)));
    Some((
        Material {
            back: Some(back.0.into()),
            ..front.0
        },
        front.1.or(back.1),
    ))
}

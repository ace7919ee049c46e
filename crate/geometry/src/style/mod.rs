//! Which surface style a shape has, and what it looks like.
//!
//! The first of these that has one decides: a face's colour map, the item, a boolean's first operand, the mapped
//! item above it, the element's material, its type's material, the layer, and last the palette for its class.

mod colour;
mod coordinates;
mod faces;
mod index;
mod palette;
mod surface;
mod texture;

pub(crate) use colour::{colour, rgb};
pub(crate) use index::presentation_styles;

use crate::{Entity, Fault, Problem, Severity, attr, class};
use coordinates::Projection;
use index::Index;
use oriel_scene::{Details, Image, Layer, Material, MaterialId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The styles of one stream. Each is read once, and sent with the batch that first uses it.
#[derive(Default)]
pub(crate) struct Styles {
    index: Index,
    /// By the ids of the styles for the front and the back.
    surfaces: FxHashMap<[u32; 2], Option<MaterialId>>,
    /// By the id of a material, or of a set, list or usage of them.
    of_materials: FxHashMap<u32, Option<MaterialId>>,
    /// By the index of the class's keyword.
    of_classes: FxHashMap<u32, MaterialId>,
    plain: FxHashMap<[u32; 4], MaterialId>,
    /// One for each material of the stream.
    traits: Vec<Traits>,
    /// The ids of the images and layers that the stream has.
    sent: FxHashSet<u32>,
    materials: Vec<Material>,
    images: Vec<Image>,
    layers: Vec<Layer>,
    problems: Vec<Problem>,
}

#[derive(Clone, Copy)]
struct Traits {
    is_opaque: bool,
    /// How to make texture coordinates for a shape that has none; `None` if it needs none.
    projection: Option<Projection>,
}

/// Sets of materials nest only two deep in a sound file.
const MAX_MATERIAL_DEPTH: u32 = 4;
/// How far down a chain of booleans to look for a style.
const MAX_OPERAND_DEPTH: usize = 4096;

impl Styles {
    pub fn new(model: &crate::Model) -> Self {
        Self {
            index: Index::new(model),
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
            .of(item.id())
            .filter_map(move |id| item.model().get(id));
        styled_items.flat_map(|styled| presentation_styles(styled, attr::Styles))
    }

    /// The item's own style; or else that of the solid that a boolean starts from, or of one that it adds.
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

    /// For the items of an element that have no style.
    pub fn of_element(&mut self, element: Entity, layer: u32) -> MaterialId {
        let by_layer = |styles: &mut Self| {
            let layer = element.model().get(layer)?;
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
        let id = self.index.layers.of(layered.id()).next()?;
        if self.sent.insert(id) {
            let layer = layered.model().get(id)?;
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

    pub fn type_of<'m>(&self, element: Entity<'m>) -> Option<Entity<'m>> {
        element
            .model()
            .get(self.index.types(element.model()).of(element.id()).next()?)
    }

    fn of_element_material(&mut self, element: Entity) -> Option<MaterialId> {
        let associations = self.index.associations(element.model())?;
        let associated =
            [Some(element), self.type_of(element)].map(|owner| associations.of(owner?.id()).next());
        associated
            .into_iter()
            .flatten()
            .find_map(|material| self.of_material(element.model().get(material)?, 0))
    }

    fn of_class(&mut self, element: Entity) -> MaterialId {
        let is_roof = element.is(class::IfcSlab)
            && element.word(attr::PredefinedType).as_deref() == Some("ROOF");
        let key = if is_roof {
            u32::MAX
        } else {
            element.record().keyword.index() as u32
        };
        self.of_classes.get(&key).copied().unwrap_or_else(|| {
            let (colour, opacity) = palette::of(if is_roof {
                &[class::IfcRoof]
            } else {
                element.lineage()
            });
            let id = self.plain(colour, opacity);
            self.of_classes.insert(key, id);
            id
        })
    }

    fn of_sides(&mut self, sides: [Option<Entity>; 2]) -> Option<MaterialId> {
        sides[0].or(sides[1])?;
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
    fn read_surface(&mut self, style: Entity) -> Option<Surface> {
        let plain = surface::read(style, &mut |fault| {
            self.warn("A part of a surface style was left out", fault)
        });
        let (textures, projection) = self.read_textures(style);
        let material =
            plain.or_else(|| (!textures.is_empty()).then(|| Material::plain([1.0; 3], 1.0)))?;
        Some((
            Material {
                textures,
                ..material
            },
            projection,
        ))
    }

    /// Of several materials, the first opaque one stands for the whole: a window is not all glass.
    fn of_material(&mut self, material: Entity, depth: u32) -> Option<MaterialId> {
        if let Some(&known) = self.of_materials.get(&material.id()) {
            return known;
        }
        // Entered at once, so that a set which holds itself ends here.
        self.of_materials.insert(material.id(), None);
        let found = if material.is(class::IfcMaterial) {
            let definitions = self
                .index
                .material_definitions
                .of(material.id())
                .filter_map(|id| material.model().get(id));
            let representations = definitions
                .flat_map(|definition| definition.entities(attr::Representations).flatten());
            let items = representations
                .flat_map(|representation| representation.entities(attr::Items).flatten());
            let sides = surface::sides(
                &mut items.flat_map(|styled| presentation_styles(styled, attr::Styles)),
            );
            self.of_sides(sides)
        } else {
            let members = MATERIAL_MEMBERS
                .iter()
                .flat_map(|&name| material.entities(name).flatten());
            let styled: Vec<_> = members
                .filter(|_| depth < MAX_MATERIAL_DEPTH)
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
        self.plain.get(&key).copied().unwrap_or_else(|| {
            let id = self.add(Material::plain(colour, opacity), None);
            self.plain.insert(key, id);
            id
        })
    }

    fn add(&mut self, material: Material, projection: Option<Projection>) -> MaterialId {
        self.traits.push(Traits {
            is_opaque: material.opacity >= 1.0,
            projection,
        });
        self.materials.push(material);
        self.traits.len() as MaterialId - 1
    }

    #[cold]
    fn warn(&mut self, outcome: &str, fault: Fault) {
        self.problems
            .push(Problem::of_fault(Severity::Warning, None, outcome, fault));
    }
}

const MATERIAL_MEMBERS: [crate::Attr; 7] = [
    attr::ForLayerSet,
    attr::ForProfileSet,
    attr::MaterialLayers,
    attr::MaterialProfiles,
    attr::MaterialConstituents,
    attr::Materials,
    attr::Material,
];

type Surface = (Material, Option<Projection>);

/// A side with no style is a neutral grey.
fn two_sided(front: Option<Surface>, back: Option<Surface>) -> Option<Surface> {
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

//! The elements that go into a drawing.

use crate::options::DrawingOptions;
use crate::page::{Page, SAME_LEVEL_M, Storey, storeys};
use crate::shapes::{Shape, Shapes, Source};
use crate::units::Units;
use glam::DAffine3;
use oriel_ifc::{Entity, class};
use oriel_kernel::Bounds;
use oriel_scene::Role;
use rustc_hash::{FxHashMap, FxHashSet};

/// What stands on the site and is no wider than this is a plant, or the like. It is shown whole or
/// not at all.
const WIDEST_PLANT_M: f64 = 15.0;

/// The elements to draw, with what all sheets share.
pub(crate) struct Scene<'a> {
    pub sources: &'a [Source<'a>],
    pub options: &'a DrawingOptions,
    pub units: Units,
    pub storeys: Vec<Storey<'a>>,
    pub items: Vec<Item<'a>>,
    pub hidden: FxHashSet<(usize, u32)>,
    floors_m: FxHashMap<(usize, u32), f64>,
}

/// An element that is not hidden.
#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    /// The position of its model.
    pub source: usize,
    pub entity: Entity<'a>,
    pub shape: &'a Shape,
    pub shapes: &'a Shapes,
    pub shared_from_model: &'a DAffine3,
}

impl Item<'_> {
    pub fn key(&self) -> (usize, u32) {
        (self.source, self.entity.id())
    }

    pub fn view_from_model(&self, page: &Page) -> DAffine3 {
        page.view_from_shared * *self.shared_from_model
    }

    /// A box around its meshes, in some frame.
    pub fn bounds(&self, frame_from_shared: &DAffine3) -> Bounds {
        let frame_from_model = *frame_from_shared * *self.shared_from_model;
        let instances = self.shape.instances.iter();
        Bounds::around(instances.map(|it| self.shapes.bounds(it, &frame_from_model)))
    }

    pub fn is_plant(&self) -> bool {
        self.entity.is(class::IfcGeographicElement) && {
            let size = self.bounds(&DAffine3::IDENTITY).size();
            let width_m = size.truncate().max_element();
            width_m < WIDEST_PLANT_M && size.z > width_m / 4.0
        }
    }

    pub fn is_matter(&self) -> bool {
        self.shape.element.role != Role::Space
    }
}

impl<'a> Scene<'a> {
    pub fn new(sources: &'a [Source<'a>], options: &'a DrawingOptions) -> Self {
        let mut hidden = FxHashSet::default();
        for (source, ids) in options.hidden.iter().flatten().enumerate() {
            hidden.extend(ids.iter().map(|&id| (source, id)));
        }
        let mut items = Vec::new();
        for (position, source) in sources.iter().enumerate() {
            for shape in &source.shapes.elements {
                if let Some(entity) = source.model.get(shape.element.id)
                    && !hidden.contains(&(position, entity.id()))
                {
                    items.push(Item {
                        source: position,
                        entity: entity.in_own_units(),
                        shape,
                        shapes: source.shapes,
                        shared_from_model: &source.shared_from_model,
                    });
                }
            }
        }
        let storeys = storeys(sources);
        let floor = |storey: &Storey| ((storey.source, storey.entity.id()), storey.floor_m);
        let unit_m = sources.first().map_or(1.0, |it| it.model.scale().metres);
        Self {
            sources,
            options,
            units: Units::new(options.units.unwrap_or_default(), unit_m),
            floors_m: storeys.iter().map(floor).collect(),
            storeys,
            items,
            hidden,
        }
    }

    /// The boxes around what is built, and around that with its surroundings. If nothing is built,
    /// they are the same.
    pub fn bounds(&self, frame_from_shared: &DAffine3) -> [Bounds; 2] {
        let (mut built, mut all) = (Bounds::EMPTY, Bounds::EMPTY);
        for item in self.items.iter().filter(|item| item.is_matter()) {
            let bounds = item.bounds(frame_from_shared);
            all = all.union(bounds);
            if !item.shape.element.is_surroundings() {
                built = built.union(bounds);
            }
        }
        [built.non_empty().unwrap_or(all), all]
    }

    /// Whether an element is in the storey of a plan. `None` if it is in no storey, or if the sheet
    /// is not of one.
    pub fn is_in_storey(&self, item: &Item, page: &Page) -> Option<bool> {
        let floor_m = page.floor_m?;
        let mut ancestors = item.entity.ancestors().into_iter();
        let storey = ancestors.find(|it| it.is(class::IfcBuildingStorey))?;
        let own_floor_m = self.floors_m.get(&(item.source, storey.id()))?;
        Some((own_floor_m - floor_m).abs() < SAME_LEVEL_M)
    }
}

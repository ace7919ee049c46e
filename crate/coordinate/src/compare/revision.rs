//! The elements of one revision, with what they are recognised by.

use crate::PlacedModel;
use crate::shapes::{Shape, Shapes, widened};
use crate::work::{self, Progress, Stopped};
use glam::{DAffine3, DVec3};
use oriel_geometry::placement::Placements;
use oriel_geometry::stream::Measurements;
use oriel_ifc::{Entity, attr, class};
use oriel_kernel::{Bounds, Budget, OverBudget};
use oriel_scene::{Figure, Role};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::ops::Range;

/// A chord may stray from its curve by this share of the tolerance, so that two ways of dividing one
/// curve stay within it.
const CHORD_SHARE: f64 = 0.5;

/// Subclasses with these endings only say how the shape is written.
const FORMS: [&str; 2] = ["StandardCase", "ElementedCase"];

/// One element.
pub(super) struct Item<'m> {
    pub entity: Entity<'m>,
    pub guid: Option<String>,
    pub class: &'m str,
    pub name: Option<String>,
    /// The position of what holds it, unless that is the project or nothing.
    pub parent: Option<usize>,
    pub shape: Shape,
    pub shared_from_object: Option<DAffine3>,
    size: OnceCell<Option<Measurements>>,
}

/// What stands for an element that has no faces.
#[derive(Default)]
pub(super) struct Marks {
    pub points: Vec<DVec3>,
    pub texts: Vec<String>,
}

pub(super) struct Revision<'m> {
    pub items: Vec<Item<'m>>,
    pub shapes: Shapes,
}

impl<'m> Revision<'m> {
    /// Meshes the elements.
    pub fn new(
        placed: PlacedModel<'m>,
        tolerance_m: f64,
        progress: Progress,
        span: &Range<f64>,
    ) -> Result<Self, Stopped> {
        let is_compared = |element: &Entity| !element.is_opening() && !element.is(class::IfcPort);
        let elements: Vec<_> = placed.model.elements().filter(is_compared).collect();
        let index_by_id: FxHashMap<_, _> = elements.iter().map(Entity::id).zip(0..).collect();
        let mut shapes = Shapes::new(placed, tolerance_m * CHORD_SHARE);
        let mut placements = Placements::default();
        let mut items = Vec::with_capacity(elements.len());
        for element in &elements {
            work::report(progress, span, items.len(), elements.len())?;
            let entity = element.in_own_units();
            let placement = entity.get(attr::ObjectPlacement);
            let model_from_object = placement.and_then(|_| placements.of(entity).ok());
            items.push(Item {
                entity,
                guid: entity.words(attr::GlobalId),
                class: class_of(entity),
                name: entity.name(),
                parent: (entity.parent()).and_then(|it| index_by_id.get(&it.id()).copied()),
                shape: shapes.mesh(entity),
                shared_from_object: model_from_object.map(|it| placed.shared_from_model * it),
                size: OnceCell::new(),
            });
        }
        Ok(Self { items, shapes })
    }

    /// What an item's faces measure, if it has any.
    pub fn size_of(
        &self,
        item: &Item,
        budget: &Budget,
    ) -> Result<Option<Measurements>, OverBudget> {
        if let Some(&known) = item.size.get() {
            return Ok(known);
        }
        let size = self.shapes.measure(&item.shape, budget)?;
        Ok(*item.size.get_or_init(|| size))
    }

    /// The box around an item's faces or, without any, its marks. It may be empty.
    pub fn bounds_of(&self, item: &Item, budget: &Budget) -> Result<Bounds, OverBudget> {
        Ok(match self.size_of(item, budget)? {
            Some(size) => Bounds::of(&[size.min.into(), size.max.into()]),
            None => Bounds::of(&item.marks().points),
        })
    }
}

impl Item<'_> {
    /// Whether its faces are a body, and not a mere stand-in or a fill.
    pub fn is_measured(&self) -> bool {
        self.shape.role != Some(Role::Annotation)
    }

    /// Its lines and texts. An element that has neither those nor parts is marked by its placement.
    pub fn marks(&self) -> Marks {
        let mut marks = Marks::default();
        for drawing in &self.shape.drawings {
            let shared_from_local = DAffine3::from_cols_array(&drawing.world_from_local);
            let place = |point| shared_from_local.transform_point3(widened(point));
            match &drawing.figure {
                Figure::Lines { polylines, .. } => {
                    let points = polylines.iter().flat_map(|line| &line.points);
                    marks.points.extend(points.map(place));
                }
                Figure::Fill { points, .. } => marks.points.extend(points.iter().map(place)),
                Figure::Text(text) => {
                    marks.points.push(shared_from_local.translation);
                    marks.texts.push(text.content.clone());
                }
            }
        }
        if marks.points.is_empty()
            && self.entity.is(class::IfcElement)
            && self.entity.related(class::IfcRelAggregates).is_empty()
        {
            let origin = self.shared_from_object.map(|it| it.translation);
            marks.points.extend(origin);
        }
        marks
    }
}

/// An element's class, such as `IfcWall` for an IfcWallStandardCase.
pub(super) fn class_of<'m>(element: Entity<'m>) -> &'m str {
    let name = element.class_name();
    let mut plain = FORMS.iter().filter_map(|form| name.strip_suffix(form));
    plain.next().unwrap_or(name)
}

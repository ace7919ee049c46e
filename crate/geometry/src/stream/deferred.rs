//! What a stream only says that a model has: defined symbols, and points that are too small to see.

use super::items::members;
use super::reader::ShapeReader;
use super::representation::{self, Rank};
use super::solids::{POINTS_PER_ITEM, mapping};
use crate::annotation::{Inherited, Pen};
use crate::outcome::Outcome;
use crate::shape::point_list;
use glam::{DAffine3, DVec3};
use oriel_ifc::{Attr, Entity, Fault, Model, attr, class};
use oriel_scene::{Details, Figure};

/// A longer list of points is a cloud, which shows well enough as it is.
const MOST_LISTED_POINTS: usize = 1000;

/// A point that a product is drawn with.
#[derive(Clone, Copy)]
pub struct PlacedPoint {
    /// In the model's coordinates.
    pub point: DVec3,
    /// The id of its presentation layer, or 0.
    pub layer: u32,
}

/// Where an item stands, and what it inherits.
#[derive(Clone, Copy)]
struct Place<'m> {
    world_from_item: DAffine3,
    inherited: Inherited<'m>,
}

/// Is given each item that holds no others.
type Visit<'a, 'm> =
    &'a mut dyn FnMut(&mut ShapeReader, Entity<'m>, Place<'m>) -> Result<(), Fault>;

impl ShapeReader {
    /// The products that a stream draws.
    pub fn products<'m>(&self, model: &'m Model) -> Vec<Entity<'m>> {
        self.stream.products(model)
    }

    /// The drawings of all the model's predefined symbols, alone and as tiles, with their layers.
    pub fn symbols(&mut self, model: &Model) -> Details {
        for product in self.products(model) {
            let product = product.in_own_units();
            let result = self.begin(product).and_then(|()| {
                self.visit_product(product, &mut |reader, item, place| {
                    reader.draw_symbols(product, item, place)
                })
            });
            self.finish(product, result);
        }
        self.stream.take_batch().details
    }

    /// The lone points and the short lists of points in what is drawn of a product.
    pub fn points(&mut self, product: Entity) -> Result<Vec<PlacedPoint>, Fault> {
        let mut found = Vec::new();
        self.visit_product(product, &mut |reader, item, place| {
            let mut points = Vec::new();
            if item.is(class::IfcPoint) || item.is(class::IfcVertexPoint) {
                points.extend(reader.point(item));
            } else if item.is(class::IfcCartesianPointList) {
                reader
                    .stream
                    .lowering
                    .spend(item, item.record().source.len())?;
                points = point_list(item).unwrap_or_default();
            }
            if points.len() <= MOST_LISTED_POINTS {
                reader.spend(item, points.len())?;
                found.extend(points.into_iter().map(|point| PlacedPoint {
                    point: place.world_from_item.transform_point3(point),
                    layer: place.inherited.layer,
                }));
            }
            Ok(())
        })?;
        Ok(found)
    }

    /// What is wrong with a product's items has been reported by the stream that drew them.
    fn visit_product<'m>(
        &mut self,
        product: Entity<'m>,
        visit: Visit<'_, 'm>,
    ) -> Result<(), Fault> {
        let mut shown = representation::candidates(product).unwrap_or_default();
        let Some(best) = shown.first().map(|it| it.rank) else {
            return Ok(());
        };
        shown.retain(|it| {
            it.rank == best || it.rank < Rank::Box && product.is(class::IfcAnnotation)
        });
        let stream = &mut self.stream;
        let placement = stream.placements.resolve(product, &mut stream.lowering);
        let place = Place {
            world_from_item: placement.world_from_object,
            inherited: Inherited::default(),
        };
        for candidate in shown {
            let shape = candidate
                .shape
                .target(attr::MappedRepresentation)
                .unwrap_or(candidate.shape);
            self.visit_items(shape, attr::Items, place, visit)?;
        }
        Ok(())
    }

    fn visit_items<'m>(
        &mut self,
        owner: Entity<'m>,
        list: Attr,
        mut place: Place<'m>,
        visit: Visit<'_, 'm>,
    ) -> Result<(), Fault> {
        self.inherit(owner, &mut place);
        place.inherited.representation.get_or_insert(owner);
        for item in owner.entities(list).flatten() {
            self.stream.lowering.spend(owner, POINTS_PER_ITEM)?;
            let mut inner = place;
            self.inherit(item, &mut inner);
            let (group, list) = match (members(item), mapping(item)) {
                (Some(list), _) => (item, list),
                (None, Ok((mapped, transform))) => {
                    inner.world_from_item *= transform;
                    (mapped, attr::Items)
                }
                (None, Err(_)) => {
                    visit(self, item, inner)?;
                    continue;
                }
            };
            if self
                .stream
                .lowering
                .styles
                .assigned_to(item)
                .next()
                .is_some()
            {
                inner.inherited.styled_group = Some(item);
            }
            self.stream.lowering.descend(item, 1)?;
            let result = self.visit_items(group, list, inner, visit);
            self.stream.lowering.ascend(1);
            result?;
        }
        Ok(())
    }

    fn inherit(&mut self, owner: Entity, place: &mut Place) {
        if let Some(layer) = self.stream.lowering.styles.layer_of(owner) {
            place.inherited.layer = layer;
        }
    }

    fn draw_symbols<'m>(
        &mut self,
        product: Entity,
        item: Entity<'m>,
        place: Place<'m>,
    ) -> Result<(), Fault> {
        let drawings = &mut self.stream.batch.details.drawings;
        let before = drawings.len();
        let mut pen = Pen {
            lowering: &mut self.stream.lowering,
            drawings,
            element: product.id(),
            world_from_item: place.world_from_item,
            inherited: place.inherited,
        };
        if let Err(fault) = pen.draw_symbols(item) {
            pen.lowering.warn(Outcome::ShapeNotDrawn, fault);
        }
        let added = pen.drawings[before..]
            .iter()
            .map(|drawing| match &drawing.figure {
                Figure::Lines { polylines, .. } => polylines.iter().map(|it| it.points.len()).sum(),
                Figure::Fill { points, .. } => points.len(),
                Figure::Text(_) => 0,
            });
        let point_count = added.sum();
        self.spend(item, point_count)
    }
}

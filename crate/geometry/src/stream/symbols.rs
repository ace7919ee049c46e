//! Finds the defined symbols that a stream leaves out, and draws them.

use super::items::members;
use super::reader::ShapeReader;
use super::representation::{self, Rank};
use super::solids::{POINTS_PER_ITEM, mapping};
use crate::annotation::{Inherited, Pen};
use crate::outcome::Outcome;
use glam::DAffine3;
use oriel_ifc::{Attr, Entity, Fault, Model, attr, class};
use oriel_scene::{Details, Figure};

/// Where an item stands, and whose it is.
#[derive(Clone, Copy)]
struct Place<'m> {
    element: u32,
    world_from_item: DAffine3,
    inherited: Inherited<'m>,
}

impl ShapeReader {
    /// The drawings of all the model's predefined symbols, alone and as tiles, with their layers.
    pub fn symbols(&mut self, model: &Model) -> Details {
        for product in self.stream.products(model) {
            let product = product.in_own_units();
            let result = self.begin(product).and_then(|()| self.symbols_of(product));
            self.finish(product, result);
        }
        self.stream.take_batch().details
    }

    /// What is wrong with a product's other items has been reported by the stream that drew them.
    fn symbols_of(&mut self, product: Entity) -> Result<(), Fault> {
        let mut shown = representation::candidates(product).unwrap_or_default();
        let Some(best) = shown.first().map(|it| it.rank) else {
            return Ok(());
        };
        shown.retain(|it| {
            it.rank == best || it.rank < Rank::Box && product.is(class::IfcAnnotation)
        });
        let stream = &mut self.stream;
        let place = Place {
            element: product.id(),
            world_from_item: stream
                .placements
                .resolve(product, &mut stream.lowering)
                .world_from_object,
            inherited: Inherited::default(),
        };
        for candidate in shown {
            let shape = candidate
                .shape
                .target(attr::MappedRepresentation)
                .unwrap_or(candidate.shape);
            self.symbols_in(shape, attr::Items, place)?;
        }
        Ok(())
    }

    fn symbols_in<'m>(
        &mut self,
        owner: Entity<'m>,
        list: Attr,
        mut place: Place<'m>,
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
                    self.draw_symbols(item, inner)?;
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
            let result = self.symbols_in(group, list, inner);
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

    fn draw_symbols<'m>(&mut self, item: Entity<'m>, place: Place<'m>) -> Result<(), Fault> {
        let drawings = &mut self.stream.batch.details.drawings;
        let before = drawings.len();
        let mut pen = Pen {
            lowering: &mut self.stream.lowering,
            drawings,
            element: place.element,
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

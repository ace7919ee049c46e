//! Finds an element's lights, which may be in any of its representations or of its type's.

use super::Stream;
use super::items::{WORK_PER_ITEM, mapping};
use crate::shape::optional_placement;
use crate::{Entity, Fault, attr, class};
use glam::DAffine3;

impl Stream {
    pub(super) fn add_lights(&mut self, product: Entity) {
        if let Err(fault) = self.find_lights(product) {
            self.lowering.warn("A light was left out", fault);
        }
    }

    /// A type's lights shine at an occurrence even if it maps only the type's body.
    fn find_lights(&mut self, product: Entity) -> Result<(), Fault> {
        let Ok(world_from_object) = self.placements.of(product) else {
            return Ok(());
        };
        let before = self.batch.details.lights.len();
        for representation in product
            .entity(attr::Representation)
            .iter()
            .flat_map(|shape| shape.entities(attr::Representations))
            .flatten()
        {
            self.add_lights_in(representation, &world_from_object)?;
        }
        let kind = self
            .lowering
            .styles
            .type_of(product)
            .filter(|_| self.batch.details.lights.len() == before);
        for map in kind
            .iter()
            .flat_map(|kind| kind.entities(attr::RepresentationMaps))
            .flatten()
        {
            if let (Ok(representation), Ok(origin)) = (
                map.entity(attr::MappedRepresentation),
                optional_placement(map, attr::MappingOrigin),
            ) {
                self.add_lights_in(representation, &(world_from_object * origin))?;
            }
        }
        Ok(())
    }

    fn add_lights_in(
        &mut self,
        representation: Entity,
        world_from_item: &DAffine3,
    ) -> Result<(), Fault> {
        for item in representation.entities(attr::Items).flatten() {
            self.lowering.spend(item, WORK_PER_ITEM / 10)?;
            if item.is(class::IfcLightSource) {
                self.lowering.spend(item, 10 * WORK_PER_ITEM)?;
                let lights = self.lights.get_or_insert_default();
                if let Err(fault) = lights.add(item, world_from_item, &mut self.batch.details) {
                    self.lowering.warn("A light was left out", fault);
                }
            } else if let Some(Ok((mapped, transform))) =
                item.is(class::IfcMappedItem).then(|| mapping(item))
            {
                self.lowering.descend(item, 1)?;
                let added = self.add_lights_in(mapped, &(*world_from_item * transform));
                self.lowering.ascend(1);
                added?;
            }
        }
        Ok(())
    }
}

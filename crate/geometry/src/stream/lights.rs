//! Finds an element's lights, which may be in any of its representations or of its type's.

use super::Stream;
use super::solids::mapping;
use crate::outcome::Outcome;
use crate::shape::optional_placement;
use glam::DAffine3;
use oriel_ifc::{Entity, Fault, attr, class};

/// Passing over an item costs as much as this many points.
const POINTS_PER_ITEM: usize = 15;

/// A light costs as much as this many, which bounds an element to 40,000 of them.
const POINTS_PER_LIGHT: usize = 1500;

impl Stream {
    pub(super) fn add_lights(&mut self, product: Entity) {
        if let Err(fault) = self.find_lights(product) {
            self.lowering.warn(Outcome::LightLeftOut, fault);
        }
    }

    /// A type's lights shine at an occurrence even if it maps only the type's body.
    fn find_lights(&mut self, product: Entity) -> Result<(), Fault> {
        let Ok(world_from_object) = self
            .placements
            .resolve(product, &mut self.lowering)
            .exactly()
        else {
            return Ok(());
        };
        let before = self.batch.details.lights.len();
        for representation in product
            .entity(attr::Representation)
            .iter()
            .flat_map(|shape| shape.entities(attr::Representations))
            .flatten()
        {
            self.add_lights_in(product, representation, &world_from_object)?;
        }
        if self.batch.details.lights.len() > before {
            return Ok(());
        }
        let kind = product.element_type();
        for map in kind
            .iter()
            .flat_map(|kind| kind.entities(attr::RepresentationMaps))
            .flatten()
        {
            if let Ok(representation) = map.entity(attr::MappedRepresentation)
                && let Ok(origin) = optional_placement(map, attr::MappingOrigin)
            {
                self.add_lights_in(product, representation, &(world_from_object * origin))?;
            }
        }
        Ok(())
    }

    fn add_lights_in(
        &mut self,
        product: Entity,
        representation: Entity,
        world_from_item: &DAffine3,
    ) -> Result<(), Fault> {
        for item in representation.entities(attr::Items).flatten() {
            self.lowering.spend(item, POINTS_PER_ITEM)?;
            if item.is(class::IfcLightSource) {
                self.lowering.spend(item, POINTS_PER_LIGHT)?;
                let lights = self.lights.get_or_insert_default();
                if let Err(fault) =
                    lights.add(item, product, world_from_item, &mut self.batch.details)
                {
                    self.lowering.warn(Outcome::LightLeftOut, fault);
                }
            } else if item.is(class::IfcMappedItem)
                && let Ok((mapped, transform)) = mapping(item)
            {
                self.lowering.descend(item, 1)?;
                let added = self.add_lights_in(product, mapped, &(*world_from_item * transform));
                self.lowering.ascend(1);
                added?;
            }
        }
        Ok(())
    }
}

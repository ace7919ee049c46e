//! Collects the solids of a representation without drawing them.

use super::context::PlacedItem;
use crate::shape::{Clipping, Lowering, has_faces, optional_placement};
use glam::DAffine3;
use oriel_ifc::{Entity, Fault, attr, class, placement};

/// Visiting an item costs as much as this many points, so that nested maps can expand to about
/// 400,000 items.
pub(super) const POINTS_PER_ITEM: usize = 150;

/// The representation of an IfcMappedItem, and its transform.
pub(super) fn mapping(item: Entity) -> Result<(Entity, DAffine3), Fault> {
    let map = item.entity(attr::MappingSource)?;
    let target = match item.optional_entity(attr::MappingTarget)? {
        Some(operator) => placement::transformation(operator)?,
        None => DAffine3::IDENTITY,
    };
    let transform = target * optional_placement(map, attr::MappingOrigin)?;
    Ok((map.entity(attr::MappedRepresentation)?, transform))
}

/// Adds each item that has faces to `solids`, through any maps, or the fault that kept it from
/// being read.
pub(super) fn collect_solids<'m>(
    lowering: &mut Lowering,
    representation: Entity<'m>,
    transform: DAffine3,
    solids: &mut Vec<Result<PlacedItem<'m>, Fault>>,
) -> Result<(), Fault> {
    for item in representation.entities(attr::Items) {
        lowering.spend(representation, POINTS_PER_ITEM)?;
        let item = item?;
        if item.class() == Some(class::IfcMappedItem) {
            let (mapped, inner) = mapping(item)?;
            lowering.nested(item, 1, |lowering| {
                collect_solids(lowering, mapped, transform * inner, solids)
            })?;
        } else if has_faces(item) {
            solids.push(lowering.solid(item, Clipping::AsWritten).map(|mut solid| {
                solid.placement = transform * solid.placement;
                let bounds = solid.shape.bounds().transformed(&solid.placement);
                PlacedItem {
                    item,
                    solid,
                    bounds,
                }
            }));
        }
    }
    Ok(())
}

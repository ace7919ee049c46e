//! The geometry of IFC 1.5.1 and 2.0, where it differs from that of later versions.

mod profile;
mod solid;

use crate::{Entity, Fault, attr, class};

/// Whether [`crate::shape::Lowering::early_solid`] is the way to draw an item.
pub(crate) fn is_early_solid(item: Entity) -> bool {
    let kinds = [
        class::IfcAttDrivenExtrudedSolid,
        class::IfcAttDrivenRevolvedSolid,
        class::IfcSweptAreaSolid,
    ];
    item.model().version().is_early() && kinds.iter().any(|&kind| item.is(kind))
}

/// A placement is relative to an object there: to a product's own placement, or to the project's.
pub(crate) fn placement_of(object: Entity) -> Result<Option<Entity>, Fault> {
    match object.class() {
        Some(class::IfcLocalPlacement) => Ok(Some(object)),
        Some(class::IfcProject) => object.optional_entity(attr::AbsolutePlacement),
        _ => object.optional_entity(attr::ObjectPlacement),
    }
}

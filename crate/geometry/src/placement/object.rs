//! Chains of IfcObjectPlacements.

use super::{grid, linear};
use crate::budget::Allowance;
use crate::shape::Lowering;
use glam::DAffine3;
use oriel_ifc::{Cause, Entity, Fault, Limit, Model, Usage, attr, class, placement};
use rustc_hash::FxHashMap;

const MAX_CHAIN: usize = 10_000;

/// Resolves the placements of one model's products to the model's coordinates.
#[derive(Default)]
pub struct Placements {
    cache: PlacementCache,
    lowering: Lowering,
}

impl Placements {
    /// `world_from_object` for a product. One with no placement stands at the origin.
    pub fn of(&mut self, product: Entity) -> Result<DAffine3, Fault> {
        self.lowering.begin_element(Allowance::default());
        self.lowering.warnings.clear();
        self.cache
            .resolve(product.in_own_units(), &mut self.lowering)
            .exactly()
    }
}

/// Where a chain of placements leads. A broken link counts as no movement.
#[derive(Clone, Copy)]
pub(crate) struct Resolved {
    pub world_from_object: DAffine3,
    /// The first broken link.
    pub fault: Option<Fault>,
}

impl Resolved {
    const ORIGIN: Self = Self {
        world_from_object: DAffine3::IDENTITY,
        fault: None,
    };

    /// The transform, unless a link is broken.
    pub fn exactly(self) -> Result<DAffine3, Fault> {
        match self.fault {
            Some(fault) => Err(fault),
            None => Ok(self.world_from_object),
        }
    }
}

/// Resolves placements, and remembers those that others stand on.
#[derive(Default)]
pub(crate) struct PlacementCache {
    known: FxHashMap<u32, Resolved>,
    /// The placement of the grid that owns each axis, or of the alignment that owns each curve.
    owners: Option<FxHashMap<u32, u32>>,
}

impl PlacementCache {
    pub fn clear(&mut self) {
        self.known.clear();
    }

    /// The place of a product. The work is charged to the element that is being lowered.
    pub fn resolve(&mut self, product: Entity, lowering: &mut Lowering) -> Resolved {
        let mut chain = Vec::new();
        let mut resolved = Resolved::ORIGIN;
        let mut next = product.optional_entity(attr::ObjectPlacement);
        while let Ok(Some(placement)) = next {
            if let Some(&known) = self.known.get(&placement.id()) {
                resolved = known;
                break;
            }
            if chain.len() == MAX_CHAIN {
                resolved.fault = Some(placement.fault(Cause::Limit(Limit::PlacementDepth)));
                self.known.insert(placement.id(), resolved);
                return resolved;
            }
            chain.push(placement);
            next = self.parent(placement);
        }
        if let Err(fault) = next {
            resolved.fault = Some(fault);
        }
        for (index, &placement) in chain.iter().enumerate().rev() {
            match place_on(&resolved.world_from_object, placement, lowering) {
                Ok(placed) => resolved.world_from_object = placed,
                Err(fault) => resolved.fault = resolved.fault.or(Some(fault)),
            }
            // The next element has a budget of its own, and may get further.
            if index > 0 && lowering.budget.check().is_ok() {
                self.known.insert(placement.id(), resolved);
            }
        }
        resolved
    }

    /// The placement that another is relative to. For one on a grid or a curve, it is that of the
    /// grid or the alignment.
    fn parent<'m>(&mut self, placement: Entity<'m>) -> Result<Option<Entity<'m>>, Fault> {
        let stated = placement.optional_entity(attr::PlacementRelTo)?;
        if placement.model().version().is_early() {
            return stated.map_or(Ok(None), early_placement_of);
        }
        let stated_placement = stated.filter(|stated| stated.is(class::IfcObjectPlacement));
        let owned = match placement.class() {
            Some(class::IfcLocalPlacement) => return Ok(stated),
            Some(class::IfcGridPlacement) => placement
                .entity(attr::PlacementLocation)?
                .references(attr::IntersectingAxes)
                .next(),
            _ if stated_placement.is_some() => return Ok(stated),
            _ => placement
                .reference(attr::PlacementMeasuredAlong)
                .or(stated.map(|curve| curve.id())),
        };
        let Some(owned) = owned else {
            return Ok(stated_placement);
        };
        let owners = self.owners.get_or_insert_with(|| owners(placement.model()));
        let of_owner = owners.get(&owned).and_then(|&id| placement.sibling(id));
        Ok(of_owner.or(stated_placement))
    }
}

/// Adds one link to a chain.
fn place_on(
    world_from_parent: &DAffine3,
    link: Entity,
    lowering: &mut Lowering,
) -> Result<DAffine3, Fault> {
    let relative = if link.is(class::IfcLocalPlacement) {
        match link.optional_entity(attr::RelativePlacement)? {
            Some(relative) => lowering.any_placement(relative)?,
            None => DAffine3::IDENTITY,
        }
    } else if link.is(class::IfcPlacement) {
        placement::axis_placement(link)?
    } else if link.is(class::IfcGridPlacement) {
        grid::placement(link, lowering)?
    } else if link.is(class::IfcLinearPlacement) {
        linear::placement(link, world_from_parent, lowering)?
    } else {
        return Err(link.fault(Cause::Unsupported(Usage::Placement)));
    };
    lowering.spend(link, 1)?;
    let placed = *world_from_parent * relative;
    if placed.is_finite() {
        Ok(placed)
    } else {
        Err(link.fault(Cause::OutOfRange(attr::RelativePlacement)))
    }
}

/// Before IFC2X a placement is relative to an object: to a product's own placement, or to the
/// project's.
fn early_placement_of(object: Entity) -> Result<Option<Entity>, Fault> {
    match object.class() {
        Some(class::IfcLocalPlacement) => Ok(Some(object)),
        Some(class::IfcProject) => object.optional_entity(attr::AbsolutePlacement),
        _ => object.optional_entity(attr::ObjectPlacement),
    }
}

fn owners(model: &Model) -> FxHashMap<u32, u32> {
    let mut owners = FxHashMap::default();
    for owner in model
        .all(class::IfcGrid)
        .chain(model.all(class::IfcLinearPositioningElement))
    {
        let Some(placement) = owner.reference(attr::ObjectPlacement) else {
            continue;
        };
        for name in [attr::UAxes, attr::VAxes, attr::WAxes, attr::Axis] {
            owners.extend(owner.references(name).map(|owned| (owned, placement)));
        }
    }
    owners
}

use super::grid;
use crate::shape::Lowering;
use crate::{Cause, Entity, Fault, Model, attr, class};
use glam::DAffine3;
use rustc_hash::FxHashMap;

const MAX_CHAIN: usize = 10_000;

/// Resolves IfcObjectPlacements to the model's coordinates, remembering those that others stand on.
#[derive(Default)]
pub struct Placements {
    known: FxHashMap<u32, (DAffine3, Option<Fault>)>,
    /// The placement of the grid that owns each axis, or of the alignment that owns each curve.
    owners: Option<FxHashMap<u32, u32>>,
    lowering: Lowering,
}

impl Placements {
    /// `world_from_object` for a product. One with no placement stands at the origin.
    pub fn of(&mut self, product: Entity) -> Result<DAffine3, Fault> {
        let (world, fault) = self.as_far_as_possible(product);
        fault.map_or(Ok(world), Err)
    }

    /// A broken link in the chain of placements counts as no movement. The first such fault is given too.
    pub fn as_far_as_possible(&mut self, product: Entity) -> (DAffine3, Option<Fault>) {
        self.lowering.begin_element();
        let (mut chain, mut world, mut fault) = (Vec::new(), DAffine3::IDENTITY, None);
        let mut next = product.optional_entity(attr::ObjectPlacement);
        while let Some(placement) = next.map_err(|broken| fault = Some(broken)).unwrap_or(None) {
            if let Some(&known) = self.known.get(&placement.id()) {
                (world, fault) = known;
                break;
            } else if chain.len() == MAX_CHAIN {
                let endless = placement.fault(Cause::Limit(
                    "10,000 nested placements, or is placed relative to itself",
                ));
                self.known.insert(placement.id(), (world, Some(endless)));
                return (world, Some(endless));
            }
            chain.push(placement);
            next = self.parent(placement);
        }
        for (place, &placement) in chain.iter().enumerate().rev() {
            match self.relative(placement).map(|relative| world * relative) {
                Ok(placed) if placed.is_finite() => world = placed,
                broken => {
                    fault = fault.or(broken.err()).or(Some(
                        placement.fault(Cause::OutOfRange(attr::RelativePlacement)),
                    ))
                }
            }
            if place > 0 {
                self.known.insert(placement.id(), (world, fault));
            }
        }
        (world, fault)
    }

    #[inline(never)]
    fn parent<'m>(&mut self, placement: Entity<'m>) -> Result<Option<Entity<'m>>, Fault> {
        let stated = placement.optional_entity(attr::PlacementRelTo)?;
        let owned = match placement.class() {
            _ if placement.model().version().is_early() => {
                return stated.map_or(Ok(None), crate::legacy::placement_of);
            }
            Some(class::IfcLocalPlacement) => return Ok(stated),
            Some(class::IfcGridPlacement) => placement
                .entity(attr::PlacementLocation)?
                .references(attr::IntersectingAxes)
                .next(),
            _ if stated.is_some_and(|stated| stated.is(class::IfcObjectPlacement)) => {
                return Ok(stated);
            }
            _ => placement
                .reference(attr::PlacementMeasuredAlong)
                .or(stated.map(|curve| curve.id())),
        };
        let model = placement.model();
        let owner = owned.and_then(|owned| {
            model.get(
                *self
                    .owners
                    .get_or_insert_with(|| owners(model))
                    .get(&owned)?,
            )
        });
        Ok(owner.or(stated.filter(|stated| stated.is(class::IfcObjectPlacement))))
    }

    #[inline(never)]
    fn relative(&mut self, placement: Entity) -> Result<DAffine3, Fault> {
        match placement.class() {
            Some(class::IfcLocalPlacement) => {
                match placement.optional_entity(attr::RelativePlacement)? {
                    Some(relative) => self.lowering.any_placement(relative),
                    None => Ok(DAffine3::IDENTITY),
                }
            }
            _ if placement.is(class::IfcPlacement) => super::axis_placement(placement),
            Some(class::IfcGridPlacement) => grid::placement(placement, &mut self.lowering),
            _ if placement.is(class::IfcLinearPlacement) => {
                self.lowering.linear_placement(placement).or_else(|fault| {
                    // The exporter's own result, given for programs that cannot follow the curve.
                    super::axis_placement(
                        placement
                            .entity(attr::CartesianPosition)
                            .map_err(|_| fault)?,
                    )
                })
            }
            _ => Err(placement.fault(Cause::Unsupported("a placement"))),
        }
    }
}

#[inline(never)]
fn owners(model: &Model) -> FxHashMap<u32, u32> {
    let mut owners = FxHashMap::default();
    for owner in model
        .all(class::IfcGrid)
        .chain(model.all(class::IfcLinearPositioningElement))
    {
        let owned = [attr::UAxes, attr::VAxes, attr::WAxes, attr::Axis]
            .into_iter()
            .flat_map(|name| owner.references(name));
        owners.extend(owned.filter_map(|id| Some((id, owner.reference(attr::ObjectPlacement)?))));
    }
    owners
}

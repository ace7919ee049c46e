use super::grid;
use crate::shape::Lowering;
use crate::{Cause, Entity, Fault, Model, attr, class};
use glam::DAffine3;
use rustc_hash::FxHashMap;

const MAX_CHAIN: usize = 10_000;

/// Resolves IfcObjectPlacements to the model's coordinates, remembering those that others stand on.
#[derive(Default)]
pub struct Placements {
    known: FxHashMap<u32, DAffine3>,
    /// The placement of the grid that owns each axis, or of the alignment that owns each curve.
    owners: Option<FxHashMap<u32, u32>>,
    lowering: Lowering,
}

impl Placements {
    /// `world_from_object` for a product. One with no placement stands at the origin.
    pub fn of(&mut self, product: Entity) -> Result<DAffine3, Fault> {
        self.lowering.begin_element();
        let (mut chain, mut world) = (Vec::new(), DAffine3::IDENTITY);
        let mut next = product.optional_entity(attr::ObjectPlacement)?;
        while let Some(placement) = next {
            if let Some(&known) = self.known.get(&placement.id()) {
                world = known;
                break;
            } else if chain.len() == MAX_CHAIN {
                return Err(placement.fault(Cause::Limit("10,000 nested placements, or is placed relative to itself")));
            }
            chain.push(placement);
            next = self.parent(placement)?;
        }
        for (place, &placement) in chain.iter().enumerate().rev() {
            world *= self.relative(placement)?;
            if place > 0 {
                self.known.insert(placement.id(), world);
            }
        }
        if world.is_finite() { Ok(world) } else { Err(product.fault(Cause::OutOfRange(attr::ObjectPlacement))) }
    }

    fn parent<'m>(&mut self, placement: Entity<'m>) -> Result<Option<Entity<'m>>, Fault> {
        let stated = placement.optional_entity(attr::PlacementRelTo)?;
        let owned = match placement.class() {
            _ if placement.model().version().is_early() => return stated.map_or(Ok(None), crate::legacy::placement_of),
            Some(class::IfcLocalPlacement) => return Ok(stated),
            Some(class::IfcGridPlacement) => {
                placement.entity(attr::PlacementLocation)?.references(attr::IntersectingAxes).next()
            }
            _ if stated.is_some_and(|stated| stated.is(class::IfcObjectPlacement)) => return Ok(stated),
            _ => placement.reference(attr::PlacementMeasuredAlong).or(stated.map(|curve| curve.id())),
        };
        let model = placement.model();
        let owner = owned.and_then(|owned| model.get(*self.owners.get_or_insert_with(|| owners(model)).get(&owned)?));
        Ok(owner.or(stated.filter(|stated| stated.is(class::IfcObjectPlacement))))
    }

    fn relative(&mut self, placement: Entity) -> Result<DAffine3, Fault> {
        match placement.class() {
            Some(class::IfcLocalPlacement) => match placement.optional_entity(attr::RelativePlacement)? {
                Some(relative) => self.lowering.any_placement(relative),
                None => Ok(DAffine3::IDENTITY),
            },
            _ if placement.is(class::IfcPlacement) => super::axis_placement(placement),
            Some(class::IfcGridPlacement) => grid::placement(placement, &mut self.lowering),
            _ if placement.is(class::IfcLinearPlacement) => {
                self.lowering.linear_placement(placement).or_else(|fault| {
                    // The exporter's own result, given for programs that cannot follow the curve.
                    super::axis_placement(placement.entity(attr::CartesianPosition).map_err(|_| fault)?)
                })
            }
            _ => Err(placement.fault(Cause::Unsupported("a placement"))),
        }
    }
}

fn owners(model: &Model) -> FxHashMap<u32, u32> {
    let mut owners = FxHashMap::default();
    for owner in model.all(class::IfcGrid).chain(model.all(class::IfcLinearPositioningElement)) {
        let owned =
            [attr::UAxes, attr::VAxes, attr::WAxes, attr::Axis].into_iter().flat_map(|name| owner.references(name));
        owners.extend(owned.filter_map(|id| Some((id, owner.reference(attr::ObjectPlacement)?))));
    }
    owners
}

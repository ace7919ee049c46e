//! Geometric entities, lowered to the kernel's curves, profiles, surfaces and polyhedra, in metres.

mod alignment;
mod brep;
mod csg;
mod curve;
mod guide;
mod profile;
mod sectioned;
mod surface;
mod sweep;
mod tessellated;

pub(crate) use alignment::Cant;
pub(crate) use curve::NO_LENGTH;
pub(crate) use tessellated::point_list;

use crate::style::Styles;
use crate::{Attr, Cause, Entity, Fault, attr, class, placement};
use glam::DAffine3;
use oriel_kernel::Polyhedron;
use oriel_kernel::boolean::Budget;
use oriel_kernel::curve::Shared;
use rustc_hash::FxHashMap;

/// How deep references may nest within one shape. A chain of booleans on one host counts as one level.
const MAX_DEPTH: u32 = 64;

/// What one element may spend on reading its shapes, in records visited and points made. Shared records can
/// otherwise expand without bound.
const MAX_WORK: usize = 60_000_000;

pub(crate) const TOO_MANY_TRIANGLES: Cause = Cause::Limit("20 million triangles for one element");

/// A polyhedron in a frame of its own, which lets equal shapes in different places share a mesh.
#[derive(Clone)]
pub(crate) struct Solid {
    pub shape: Polyhedron,
    pub placement: DAffine3,
}

impl Solid {
    pub fn into_placed(mut self) -> Polyhedron {
        if self.placement != DAffine3::IDENTITY {
            self.shape.transform(&self.placement);
        }
        self.shape
    }
}

impl From<Polyhedron> for Solid {
    fn from(shape: Polyhedron) -> Self {
        Self {
            shape,
            placement: DAffine3::IDENTITY,
        }
    }
}

/// Lowers the shapes of one element after another, within limits for each.
#[derive(Default)]
pub(crate) struct Lowering {
    /// What was approximated in the current element: the outcome in words, and why.
    pub warnings: Vec<(&'static str, Fault)>,
    pub boolean_budget: Budget,
    pub styles: Styles,
    /// Whether half spaces have left nothing of one of the current element's solids.
    pub has_clipped_away: bool,
    /// Whether a half space that would leave nothing of a solid is passed over.
    pub spares_solids: bool,
    depth: u32,
    /// The ids of the records that are being lowered, outermost first.
    within: Vec<u32>,
    work: usize,
    /// Long curves that many placements and sweeps refer to.
    directrices: FxHashMap<u32, Shared>,
    /// The ids of the basis and the curve, for each offset curve that has a tag.
    tagged_curves: Option<Vec<(u32, u32)>>,
    shell: brep::ShellScratch,
}

impl Lowering {
    pub fn new(model: &crate::Model) -> Self {
        Self {
            styles: Styles::new(model),
            ..Self::default()
        }
    }

    pub fn begin_element(&mut self) {
        self.boolean_budget = Budget::default();
        self.work = 0;
        (self.has_clipped_away, self.spares_solids) = (false, false);
    }

    pub fn warn(&mut self, outcome: &'static str, fault: Fault) {
        // One of each kind says enough about an element.
        if !self.warnings.iter().any(|(known, earlier)| {
            *known == outcome && (earlier.cause == fault.cause || self.warnings.len() > 16)
        }) {
            self.warnings.push((outcome, fault));
        }
    }

    pub fn spend(&mut self, entity: Entity, work: usize) -> Result<(), Fault> {
        self.work = self.work.saturating_add(work);
        if self.work > MAX_WORK {
            Err(entity.fault(Cause::Limit("work for one element's shapes")))
        } else {
            Ok(())
        }
    }

    /// Every recursion through references passes here, so a cycle ends as a fault. `levels` is 1 unless what is
    /// nested multiplies the cost of what it holds.
    pub fn descend(&mut self, entity: Entity, levels: u32) -> Result<(), Fault> {
        self.spend(entity, 30)?;
        // Two readers may take one record in turn, so only a third visit shows a cycle. Left to run to the full depth,
        // it would repeat its booleans at every level.
        let is_cycle = self.within.iter().filter(|&&id| id == entity.id()).count() >= 2;
        if is_cycle || self.depth + levels > MAX_DEPTH {
            return Err(entity.fault(Cause::Limit("64 levels of references, or refers to itself")));
        }
        self.depth += levels;
        self.within.push(entity.id());
        Ok(())
    }

    pub fn ascend(&mut self, levels: u32) {
        self.depth -= levels;
        self.within.pop();
    }

    #[inline]
    pub fn nested<T>(
        &mut self,
        entity: Entity,
        levels: u32,
        lower: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        self.descend(entity, levels)?;
        let result = lower(self);
        self.ascend(levels);
        result
    }

    /// Whether [`Self::solid`] is the way to draw an item.
    pub fn has_faces(item: Entity) -> bool {
        item.lineage().iter().any(|&class| {
            matches!(
                class,
                class::IfcSolidModel
                    | class::IfcBooleanResult
                    | class::IfcTessellatedFaceSet
                    | class::IfcFaceBasedSurfaceModel
                    | class::IfcShellBasedSurfaceModel
                    | class::IfcCsgPrimitive3D
                    | class::IfcHalfSpaceSolid
                    | class::IfcSectionedSpine
                    | class::IfcSurface
                    | class::IfcConnectedFaceSet
                    | class::IfcFace
                    | class::IfcBoundingBox
            )
        })
    }

    /// Any item that has faces, closed or not.
    pub fn solid(&mut self, item: Entity) -> Result<Solid, Fault> {
        let solid = self.nested(item, 1, |lowering| lowering.solid_by_class(item))?;
        self.spend(item, solid.shape.corners.len() / 4)?;
        let is_tame = solid
            .shape
            .points
            .iter()
            .all(|point| point.abs().element_sum() < 1e11);
        if is_tame {
            Ok(solid)
        } else {
            Err(item.fault(Cause::Limit("100 million km from the origin")))
        }
    }

    fn solid_by_class(&mut self, item: Entity) -> Result<Solid, Fault> {
        if crate::legacy::is_early_solid(item) {
            return self.early_solid(item);
        }
        for &class in item.lineage() {
            return match class {
                class::IfcExtrudedAreaSolid => self.extruded(item),
                class::IfcRevolvedAreaSolid => self.revolved(item),
                class::IfcSweptAreaSolid => self.swept_along(item),
                class::IfcSweptDiskSolid => self.swept_disk(item).map(Solid::from),
                class::IfcSectionedSpine => self.sectioned_spine(item).map(Solid::from),
                class::IfcSectionedSolid | class::IfcSectionedSurface => {
                    self.sectioned(item).map(Solid::from)
                }
                class::IfcManifoldSolidBrep => self.brep(item).map(Solid::from),
                class::IfcFaceBasedSurfaceModel | class::IfcShellBasedSurfaceModel => {
                    self.surface_model(item).map(Solid::from)
                }
                class::IfcConnectedFaceSet | class::IfcFace => self.shell(item).map(Solid::from),
                class::IfcTessellatedFaceSet => self.face_set(item).map(Solid::from),
                class::IfcCsgSolid => self.solid(item.entity(attr::TreeRootExpression)?),
                class::IfcBooleanResult => self.boolean(item),
                class::IfcCsgPrimitive3D | class::IfcBoundingBox => csg::primitive(item),
                class::IfcSurface => self.bounded_surface(item),
                _ => continue,
            };
        }
        Err(item.fault(Cause::Unsupported("a body")))
    }
}

/// The placement in an optional attribute.
pub(crate) fn optional_placement(owner: Entity, name: Attr) -> Result<DAffine3, Fault> {
    owner
        .optional_entity(name)?
        .map_or(Ok(DAffine3::IDENTITY), placement::axis_placement)
}

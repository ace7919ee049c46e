//! The items that have faces, and which reader takes each.

use super::Lowering;
use glam::{DAffine3, DVec3};
use oriel_ifc::{Attr, Cause, Entity, Fault, Limit, Usage, attr, class, placement};
use oriel_kernel::Polyhedron;
use oriel_kernel::tolerance::MAX_COORDINATE_M;

/// A corner of a finished solid costs a quarter as much as a point that is read.
const CORNERS_PER_POINT: usize = 4;

/// A polyhedron in a frame of its own, which lets equal shapes in different places share a mesh.
#[derive(Clone)]
pub(crate) struct Solid {
    pub shape: Polyhedron,
    pub placement: DAffine3,
    /// Whether half spaces have left nothing of it.
    pub is_clipped_away: bool,
}

impl Solid {
    pub fn new(shape: Polyhedron, placement: DAffine3) -> Self {
        Self {
            shape,
            placement,
            is_clipped_away: false,
        }
    }

    /// The polyhedron, moved out of its own frame and then by `transform`.
    pub fn into_placed(mut self, transform: &DAffine3) -> Polyhedron {
        let placement = *transform * self.placement;
        if placement != DAffine3::IDENTITY {
            self.shape.transform(&placement);
        }
        self.shape
    }
}

impl From<Polyhedron> for Solid {
    fn from(shape: Polyhedron) -> Self {
        Self::new(shape, DAffine3::IDENTITY)
    }
}

/// What to do with a half space that would leave nothing of a solid.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Clipping {
    /// Apply it.
    AsWritten,
    /// Leave it out, with a warning.
    SpareSolid,
}

/// Whether [`Lowering::solid`] is the way to draw an item.
pub(crate) fn has_faces(item: Entity) -> bool {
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

/// Whether the file says that an item encloses a volume.
pub(crate) fn is_meant_to_be_closed(item: Entity) -> bool {
    let solids = [
        class::IfcSolidModel,
        class::IfcBooleanResult,
        class::IfcCsgPrimitive3D,
        class::IfcClosedShell,
    ];
    solids.iter().any(|&class| item.is(class)) || item.flag(attr::Closed) == Some(true)
}

/// The placement in an optional attribute.
pub(crate) fn optional_placement(owner: Entity, name: Attr) -> Result<DAffine3, Fault> {
    match owner.optional_entity(name)? {
        Some(given) => placement::axis_placement(given),
        None => Ok(DAffine3::IDENTITY),
    }
}

impl Lowering {
    /// Any item that has faces, closed or not.
    pub fn solid(&mut self, item: Entity, clipping: Clipping) -> Result<Solid, Fault> {
        let solid = self.nested(item, 1, |lowering| lowering.solid_by_class(item, clipping))?;
        self.spend(item, solid.shape.corners.len() / CORNERS_PER_POINT)?;
        let is_in_reach = |point: &DVec3| point.abs().element_sum() < MAX_COORDINATE_M;
        if solid.shape.points.iter().all(is_in_reach) {
            Ok(solid)
        } else {
            Err(item.fault(Cause::Limit(Limit::Distance)))
        }
    }

    fn solid_by_class(&mut self, item: Entity, clipping: Clipping) -> Result<Solid, Fault> {
        if is_early_solid(item) {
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
                class::IfcCsgSolid => self.solid(item.entity(attr::TreeRootExpression)?, clipping),
                class::IfcBooleanResult => self.boolean(item, clipping),
                class::IfcCsgPrimitive3D | class::IfcBoundingBox => self.primitive(item),
                class::IfcSurface => self.bounded_surface(item),
                _ => continue,
            };
        }
        Err(item.fault(Cause::Unsupported(Usage::Body)))
    }
}

/// Whether an item is a solid of IFC 1.5.1 or 2.0, which differ from those of later versions.
fn is_early_solid(item: Entity) -> bool {
    let kinds = [
        class::IfcAttDrivenExtrudedSolid,
        class::IfcAttDrivenRevolvedSolid,
        class::IfcSweptAreaSolid,
    ];
    item.model().version().is_early() && kinds.iter().any(|&kind| item.is(kind))
}

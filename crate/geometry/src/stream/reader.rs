//! Single shapes, for those who draw what a model says in a way of their own.

use super::solids::{POINTS_PER_ITEM, mapping};
use super::{Options, Stream, representation};
use crate::budget::Allowance;
use crate::outcome::Outcome;
use crate::shape::Clipping;
use glam::{DAffine3, DVec3};
use oriel_ifc::{Cause, Entity, Fault, Limit, Model, Problem, Severity, attr, class};
use oriel_kernel::curve::Shared;
use oriel_kernel::{Budget, Polyhedron, Profile};
use oriel_scene::{Geometry, MeshId};

/// One reader gives no more points than this in all. Many records may share one large shape, and
/// the caller keeps a copy for each.
const MAX_POINTS: usize = 4_000_000;

/// Lowers items one record at a time, within the limits that hold for meshing.
///
/// Call [`Self::begin`], read the record's shapes, and give the result to [`Self::finish`].
pub struct ShapeReader {
    pub(super) stream: Stream,
    allowance: Allowance,
    points_left: usize,
}

/// The meshes of a polyhedron.
#[derive(Clone)]
pub struct Meshed {
    /// Their numbers in the reader's geometry.
    pub meshes: Vec<MeshId>,
    /// The point from which their positions count.
    pub origin: DVec3,
}

impl ShapeReader {
    /// A reader for the records of one model.
    pub fn new(model: &Model) -> Self {
        Self {
            stream: Stream::new(model, Options::default()),
            allowance: Allowance::default(),
            points_left: MAX_POINTS,
        }
    }

    /// Gives a record its budget. It fails if the reader has given all the points that it may.
    pub fn begin(&mut self, record: Entity) -> Result<(), Fault> {
        self.allowance = self.stream.budget.allowance(record.id());
        self.stream.begin_element(record, self.allowance);
        self.spend(record, 1)
    }

    /// Ends the work on a record. A fault becomes one of the problems.
    pub fn finish<T>(&mut self, record: Entity, result: Result<T, Fault>) -> Option<T> {
        let stream = &mut self.stream;
        while let Some((outcome, fault)) = stream.lowering.warnings.pop() {
            stream.report(Severity::Warning, record.id(), outcome, fault);
        }
        let work = stream.lowering.work_done(self.allowance);
        stream.budget.charge(record.id(), self.allowance, work);
        if let Err(fault) = result {
            stream.report(Severity::Error, record.id(), Outcome::ShapeNotDrawn, fault);
        }
        result.ok()
    }

    /// Pays for this many points, or for what takes as much room.
    pub fn spend(&mut self, record: Entity, points: usize) -> Result<(), Fault> {
        self.points_left = self.points_left.saturating_sub(points);
        if self.points_left == 0 {
            return Err(record.fault(Cause::Limit(Limit::ModelWork)));
        }
        self.stream.lowering.spend(record, points)
    }

    /// What pays for the kernel's work on the current record.
    pub fn budget(&self) -> &Budget {
        &self.stream.lowering.budget
    }

    /// `world_from_object` for a product. A broken placement is a warning, as it is in meshing.
    pub fn placement(&mut self, product: Entity) -> DAffine3 {
        let stream = &mut self.stream;
        let place = stream.placements.resolve(product, &mut stream.lowering);
        if let Some(fault) = place.fault {
            stream.lowering.warn(Outcome::ElementMisplaced, fault);
        }
        place.world_from_object
    }

    /// The items of a representation, through its maps, each with its transform.
    pub fn items<'m>(
        &mut self,
        representation: Entity<'m>,
        transform: DAffine3,
    ) -> Result<Vec<(Entity<'m>, DAffine3)>, Fault> {
        let mut items = Vec::new();
        for item in representation.entities(attr::Items) {
            let item = item?;
            self.stream
                .lowering
                .spend(representation, POINTS_PER_ITEM)?;
            if item.is(class::IfcMappedItem) {
                let (mapped, inner) = mapping(item)?;
                self.stream.lowering.descend(item, 1)?;
                let found = self.items(mapped, transform * inner);
                self.stream.lowering.ascend(1);
                items.append(&mut found?);
            } else {
                items.push((item, transform));
            }
        }
        Ok(items)
    }

    /// Any point, or a vertex.
    pub fn point(&mut self, item: Entity) -> Result<DVec3, Fault> {
        let point = item.target(attr::VertexGeometry).unwrap_or(item);
        self.stream.lowering.point(point)
    }

    /// The points along a curve or an edge, from its start to its end.
    pub fn line(&mut self, item: Entity) -> Result<Vec<DVec3>, Fault> {
        let mut points = if item.is(class::IfcEdge) {
            self.stream.lowering.edge_points(item)?
        } else {
            self.stream.lowering.curve_points(item)?
        };
        if item.flag(attr::Orientation) == Some(false) {
            points.reverse();
        }
        self.spend(item, points.len())?;
        Ok(points)
    }

    /// A face, a bounded surface or any other item that has faces.
    pub fn faces(&mut self, item: Entity) -> Result<Polyhedron, Fault> {
        let solid = self.stream.lowering.solid(item, Clipping::AsWritten)?;
        self.spend(item, solid.shape.corners.len())?;
        Ok(solid.into_placed(&DAffine3::IDENTITY))
    }

    /// Profiles that match point for point.
    pub fn profiles(&mut self, owner: Entity, profiles: &[Entity]) -> Result<Vec<Profile>, Fault> {
        self.stream.lowering.matching_profiles(owner, profiles)
    }

    /// An alignment's curve in its own coordinates: that of its axis, or else that of its design.
    pub fn alignment(&mut self, alignment: Entity) -> Result<Option<Shared>, Fault> {
        for candidate in representation::candidates(alignment)? {
            let mut items = candidate.shape.entities(attr::Items).flatten();
            if let (Some(curve), None) = (items.next(), items.next())
                && curve.is(class::IfcCurve)
            {
                return self.stream.lowering.curve(curve).map(Some);
            }
        }
        self.stream.alignment_curve(alignment)
    }

    /// Adds a polyhedron's meshes to the geometry, unless that has them.
    pub fn mesh(&mut self, shape: &Polyhedron) -> Meshed {
        let stream = &mut self.stream;
        let geometry = &mut stream.batch.geometry;
        let meshed = stream.meshes.add(shape, geometry, &stream.lowering.budget);
        Meshed {
            meshes: meshed.parts.iter().map(|part| part.mesh).collect(),
            origin: meshed.origin,
        }
    }

    /// All the meshes so far.
    pub fn take_geometry(&mut self) -> Geometry {
        std::mem::take(&mut self.stream.batch.geometry)
    }

    /// What has been skipped or approximated since this was last called.
    pub fn take_problems(&mut self) -> Vec<Problem> {
        self.stream.take_problems()
    }
}

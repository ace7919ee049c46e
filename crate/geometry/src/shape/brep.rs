//! Shells of faces: faceted and advanced B-reps, and surface models.

use super::curve::{BYTES_PER_REFERENCE, Sense, between};
use super::{Lowering, is_meant_to_be_closed};
use crate::outcome::Outcome;
use glam::DVec3;
use oriel_ifc::{Attr, Cause, Entity, Fault, Usage, attr, class, placement};
use oriel_kernel::Polyhedron;
use oriel_kernel::curve::{JOIN_M, Link, joining_order, samples};
use oriel_kernel::surface::{Facing, Loops};
use oriel_kernel::tolerance::{JOINT_M, POINT_M};
use rustc_hash::FxHashMap;

/// Clearing a table takes as long as it is large, so one that has grown past this is not kept.
const MAX_KEPT_ENTRIES: usize = 4096;

/// Shells with fewer faces than this, on average, are parts of one solid.
const LEAST_SHELL_FACES: usize = 3;

/// A face, and a sample of an edge's curve, each cost as much as this many points.
const POINTS_PER_FACE: usize = 2;
const POINTS_PER_SAMPLE: usize = 4;

/// What the faces of the current shell share, by entity id. Sharing the points is what leaves no
/// cracks.
#[derive(Default)]
pub(super) struct ShellScratch {
    points: FxHashMap<u32, u32>,
    edges: FxHashMap<u32, Edge>,
}

#[derive(Clone, Copy)]
struct Edge {
    ends: [u32; 2],
    /// The run of the shell's points that lie between its ends.
    inner: [u32; 2],
}

/// An edge as one loop runs it.
#[derive(Clone, Copy)]
struct OrientedEdge {
    edge: Edge,
    sense: Sense,
}

impl OrientedEdge {
    fn ends(self) -> [u32; 2] {
        let [from, to] = self.edge.ends;
        match self.sense {
            Sense::Forward => [from, to],
            Sense::Backward => [to, from],
        }
    }

    fn reversed(self) -> Self {
        Self {
            sense: self.sense.along(Sense::Backward),
            ..self
        }
    }
}

impl Lowering {
    pub(super) fn brep(&mut self, brep: Entity) -> Result<Polyhedron, Fault> {
        let mut solid = self.shell(brep.entity(attr::Outer)?)?;
        for void in brep.entities(attr::Voids) {
            let mut void = self.shell(void?)?;
            void.flip();
            solid.append(void);
        }
        Ok(solid)
    }

    #[inline(never)]
    pub(super) fn surface_model(&mut self, model: Entity) -> Result<Polyhedron, Fault> {
        let mut all = Polyhedron::default();
        let mut count = 0;
        for shell in model
            .entities(attr::FbsmFaces)
            .chain(model.entities(attr::SbsmBoundary))
        {
            match shell.and_then(|shell| self.shell(shell)) {
                Ok(shell) => all.append(shell),
                Err(fault) => self.warn(Outcome::ShellLeftOut, fault),
            }
            count += 1;
        }
        // Some exporters spread one solid over several shells, or give each face its own.
        let are_parts = count > 1
            && (all.faces.len() < LEAST_SHELL_FACES * count
                || !all.is_closed() && all.might_close());
        if are_parts {
            self.within_budget(model, all.repair(&self.budget))?;
        }
        Ok(all)
    }

    /// An IfcConnectedFaceSet, or a lone face.
    pub(super) fn shell(&mut self, shell: Entity) -> Result<Polyhedron, Fault> {
        if self.shell.points.capacity() + self.shell.edges.capacity() > MAX_KEPT_ENTRIES {
            self.shell = ShellScratch::default();
        }
        self.shell.points.clear();
        self.shell.edges.clear();
        let mut shape =
            Polyhedron::with_room_for(shell.record().source.len() / BYTES_PER_REFERENCE);
        let mut first_fault = None;
        let lone_face = if shell.is(class::IfcFace) {
            Some(Ok(shell))
        } else {
            None
        };
        for face in shell.entities(attr::CfsFaces).chain(lone_face) {
            let first_corner = shape.corners.len();
            let first_face = shape.faces.len();
            if let Err(fault) = face.and_then(|face| self.add_face(face, &mut shape)) {
                shape.abandon_face();
                first_fault = first_fault.or(Some(fault));
            } else if self.styles.has_painted_faces()
                && let Ok(face) = face
            {
                self.styles.paint_face(face, shell, &mut shape, first_face);
            }
            self.spend(shell, POINTS_PER_FACE + shape.corners.len() - first_corner)?;
        }
        match first_fault {
            Some(fault) if shape.is_empty() => return Err(fault),
            Some(fault) => self.warn(Outcome::FaceLeftOut, fault),
            None => {}
        }
        self.repair(shell, &mut shape)?;
        Ok(shape)
    }

    /// Closes an item's shell as far as its faces allow. Cracks are closed only where the file says
    /// that it is a solid.
    pub(super) fn repair(&self, item: Entity, shape: &mut Polyhedron) -> Result<(), Fault> {
        let is_closed = self.within_budget(item, shape.repair(&self.budget))?;
        if !is_closed && is_meant_to_be_closed(item) {
            self.within_budget(item, shape.close_cracks(&self.budget))?;
        }
        Ok(())
    }

    #[inline(never)]
    fn add_face(&mut self, face: Entity, shape: &mut Polyhedron) -> Result<(), Fault> {
        let is_plain = face.class() == Some(class::IfcFace);
        let surface = if is_plain {
            None
        } else {
            face.optional_entity(attr::FaceSurface)?
        };
        let curved = surface.filter(|surface| {
            !matches!(
                surface.class(),
                Some(class::IfcPlane | class::IfcCurveBoundedPlane)
            )
        });
        let mut loops = Vec::new();
        let mut ring_count = 0;
        for bound in face.entities(attr::Bounds) {
            let bound = bound?;
            let start = shape.corners.len();
            self.add_loop(bound.entity(attr::Bound)?, shape)?;
            if bound.flag(attr::Orientation) == Some(false) {
                shape.corners[start..].reverse();
            }
            if curved.is_some() {
                loops.push(shape.corners.split_off(start));
            } else if shape.corners.len() < start + 3 {
                shape.corners.truncate(start);
            } else {
                shape.end_ring();
                ring_count += 1;
            }
        }
        match curved {
            Some(surface) => self.add_curved_face(face, surface, loops, shape),
            None if ring_count > 0 => self.within_budget(face, shape.end_faces(&self.budget))?,
            None => {}
        }
        Ok(())
    }

    /// A face whose surface fails is spanned flat between its edges, which keeps the shell closed.
    #[inline(never)]
    fn add_curved_face(
        &mut self,
        face: Entity,
        surface: Entity,
        loops: Vec<Vec<u32>>,
        shape: &mut Polyhedron,
    ) {
        let facing = match Sense::of(face, attr::SameSense) {
            Sense::Forward => Facing::AlongNormal,
            Sense::Backward => Facing::AgainstNormal,
        };
        let has_outline = face
            .entities(attr::Bounds)
            .flatten()
            .any(|bound| bound.is(class::IfcFaceOuterBound));
        // Not a vertex, since the surface's Position is often one of them.
        let corner = loops
            .first()
            .and_then(|ring| ring.get(ring.len() / 3))
            .map(|&corner| shape.points[corner as usize]);
        let trimmed = self.surface_through(surface, corner).and_then(|surface| {
            let loops = Loops {
                rings: loops.clone(),
                has_outline,
            };
            self.check_trimmed(
                face,
                self.mesher(&*surface)
                    .add_trimmed_face(shape, loops, facing),
            )
        });
        if let Err(fault) = trimmed {
            self.warn(Outcome::CurvedFaceDrawnFlat, fault);
            for ring in loops.iter().filter(|ring| ring.len() > 2) {
                shape.add_face(ring);
            }
        }
    }

    /// Pushes the loop's corners.
    #[inline]
    fn add_loop(&mut self, ring: Entity, shape: &mut Polyhedron) -> Result<(), Fault> {
        match ring.class() {
            Some(class::IfcPolyLoop) => {
                for id in ring.list(attr::Polygon)?.references() {
                    let corner = match id.and_then(|id| self.shell.points.get(&id)) {
                        Some(&known) => known,
                        None => {
                            let point = ring.resolve(attr::Polygon, id)?;
                            let corner = shape.add_point(placement::point(point)?);
                            self.shell.points.insert(point.id(), corner);
                            corner
                        }
                    };
                    shape.corners.push(corner);
                }
                Ok(())
            }
            Some(class::IfcEdgeLoop) => self.add_edge_loop(ring, shape),
            Some(class::IfcVertexLoop) => Ok(()),
            _ => Err(ring.fault(Cause::Unsupported(Usage::Loop))),
        }
    }

    #[inline(never)]
    fn add_edge_loop(&mut self, ring: Entity, shape: &mut Polyhedron) -> Result<(), Fault> {
        let mut edges: Vec<OrientedEdge> = Vec::new();
        let mut is_chained = true;
        for oriented in ring.entities(attr::EdgeList) {
            let oriented = oriented?;
            let mut next = OrientedEdge {
                edge: self.edge_of(oriented, shape)?,
                sense: Sense::of(oriented, attr::Orientation),
            };
            if let Some([_, reached]) = edges.last().map(|last| last.ends()) {
                // Where the flag breaks the chain and its opposite would not, the chain is right.
                let [from, to] = next.ends();
                if from != reached && to == reached {
                    next = next.reversed();
                }
                let [start, end] =
                    [next.ends()[0], reached].map(|point| shape.points[point as usize]);
                is_chained &= start.distance(end) < JOIN_M;
            }
            edges.push(next);
        }
        if !is_chained {
            edges = self.in_joining_order(ring, edges, shape)?;
        }
        for oriented in edges {
            let inner = oriented.edge.inner[0]..oriented.edge.inner[1];
            self.spend(ring, inner.len())?;
            shape.corners.push(oriented.ends()[0]);
            match oriented.sense {
                Sense::Forward => shape.corners.extend(inner),
                Sense::Backward => shape.corners.extend(inner.rev()),
            }
        }
        Ok(())
    }

    /// Edges that join in no order are left in the file's.
    #[cold]
    fn in_joining_order(
        &self,
        ring: Entity,
        edges: Vec<OrientedEdge>,
        shape: &Polyhedron,
    ) -> Result<Vec<OrientedEdge>, Fault> {
        let ends: Vec<_> = edges
            .iter()
            .map(|edge| edge.ends().map(|point| shape.points[point as usize]))
            .collect();
        let Some(order) = self.within_budget(ring, joining_order(&ends, &self.budget))? else {
            return Ok(edges);
        };
        let linked = |link: Link| {
            if link.is_reversed {
                edges[link.index].reversed()
            } else {
                edges[link.index]
            }
        };
        Ok(order.into_iter().map(linked).collect())
    }

    /// The edge behind an IfcOrientedEdge. It is read once, and its points are shared by the faces
    /// on both sides.
    #[inline]
    fn edge_of(&mut self, oriented: Entity, shape: &mut Polyhedron) -> Result<Edge, Fault> {
        let id = oriented.reference(attr::EdgeElement);
        if let Some(&known) = id.and_then(|id| self.shell.edges.get(&id)) {
            return Ok(known);
        }
        self.edge(
            oriented
                .optional_entity(attr::EdgeElement)?
                .unwrap_or(oriented),
            shape,
        )
    }

    #[inline(never)]
    fn edge(&mut self, edge: Entity, shape: &mut Polyhedron) -> Result<Edge, Fault> {
        let ends = [
            self.vertex(edge, attr::EdgeStart, shape)?,
            self.vertex(edge, attr::EdgeEnd, shape)?,
        ];
        let first = shape.points.len() as u32;
        let inner = self.inner_points(edge, ends.map(|end| shape.points[end as usize]))?;
        shape.points.extend(inner);
        let lowered = Edge {
            ends,
            inner: [first, shape.points.len() as u32],
        };
        self.shell.edges.insert(edge.id(), lowered);
        Ok(lowered)
    }

    fn vertex(&mut self, edge: Entity, name: Attr, shape: &mut Polyhedron) -> Result<u32, Fault> {
        let id = edge.reference(name);
        if let Some(&known) = id.and_then(|id| self.shell.points.get(&id)) {
            return Ok(known);
        }
        let vertex = edge.resolve(name, id)?;
        let corner = shape.add_point(self.point(vertex.entity(attr::VertexGeometry)?)?);
        self.shell.points.insert(vertex.id(), corner);
        Ok(corner)
    }

    /// The points of a lone edge, as in a structural model.
    #[inline(never)]
    pub fn edge_points(&mut self, edge: Entity) -> Result<Vec<DVec3>, Fault> {
        let edge = edge.optional_entity(attr::EdgeElement)?.unwrap_or(edge);
        let mut end = |name| self.point(edge.entity(name)?.entity(attr::VertexGeometry)?);
        let ends = [end(attr::EdgeStart)?, end(attr::EdgeEnd)?];
        Ok([&ends[..1], &self.inner_points(edge, ends)?, &ends[1..]].concat())
    }

    /// The points of an edge between its ends. The vertices bound an edge, so the trims of its
    /// curve are passed over.
    #[inline(never)]
    fn inner_points(
        &mut self,
        edge: Entity,
        [start, end]: [DVec3; 2],
    ) -> Result<Vec<DVec3>, Fault> {
        let owner = if edge.class() == Some(class::IfcSubedge) {
            edge.entity(attr::ParentEdge)?
        } else {
            edge
        };
        let Some(mut geometry) = owner.optional_entity(attr::EdgeGeometry)? else {
            return Ok(Vec::new());
        };
        let mut sense = Sense::of(owner, attr::SameSense);
        if geometry.class() == Some(class::IfcTrimmedCurve) {
            sense = sense.along(Sense::of(geometry, attr::SenseAgreement));
            geometry = geometry.entity(attr::BasisCurve)?;
        }
        let is_two_points = || geometry.references(attr::Points).nth(2).is_none();
        if geometry.class() == Some(class::IfcLine)
            || geometry.class() == Some(class::IfcPolyline) && is_two_points()
        {
            return Ok(Vec::new());
        }
        let curve = self.curve(geometry)?;
        let is_loop = start.distance(end) < POINT_M;
        let from = curve.nearest(start);
        let to = if is_loop { from } else { curve.nearest(end) };
        let span = between(curve.clone(), from, to, sense);

        let trace_between = |from, to| samples(&*curve, from, to, self.chord);
        let (mut first, mut last) = curve.domain().unwrap_or_default();
        if sense == Sense::Backward {
            std::mem::swap(&mut first, &mut last);
        }
        // An edge may run over the joint of a closed curve that is not periodic.
        let crosses_joint = first != last
            && (span.to - span.from) * (last - first) <= 0.0
            && (is_loop || curve.point(first).distance(curve.point(last)) < JOINT_M);
        let mut trace = if crosses_joint {
            [
                trace_between(span.from, last),
                trace_between(first, span.to),
            ]
            .concat()
        } else {
            trace_between(span.from, span.to)
        };
        trace.dedup_by(|a, b| a.point.distance(b.point) < JOINT_M);
        self.spend(edge, POINTS_PER_SAMPLE * trace.len())?;
        let inner = trace
            .get(1..trace.len().saturating_sub(1))
            .unwrap_or_default();
        Ok(inner.iter().map(|sample| sample.point).collect())
    }
}

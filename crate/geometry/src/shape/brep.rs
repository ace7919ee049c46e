//! Shells of faces: faceted and advanced B-reps, and surface models.

use super::Lowering;
use super::curve::between;
use super::surface::UNTRIMMABLE;
use crate::{Cause, Entity, Fault, attr, class, placement};
use glam::DVec3;
use oriel_kernel::curve::samples;
use oriel_kernel::{Polyhedron, surface};
use rustc_hash::FxHashMap;

/// What the faces of the current shell share, by entity id. Sharing the points is what leaves no cracks.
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
                Err(fault) => self.warn("A shell was left out", fault),
            }
            count += 1;
        }
        // Some exporters spread one solid over several shells, or give each face its own.
        if count > 1 && (all.faces.len() < 3 * count || !all.is_closed() && all.might_close()) {
            all.repair();
        }
        Ok(all)
    }

    /// An IfcConnectedFaceSet, or a lone face.
    pub(super) fn shell(&mut self, shell: Entity) -> Result<Polyhedron, Fault> {
        // Clearing a table takes as long as it is large, so one that a huge shell grew is not kept.
        if self.shell.points.capacity() + self.shell.edges.capacity() > 4096 {
            self.shell = ShellScratch::default();
        }
        self.shell.points.clear();
        self.shell.edges.clear();
        let mut shape = Polyhedron::with_room_for(shell.record().source.len() / 5);
        let mut first_fault = None;
        for face in shell
            .entities(attr::CfsFaces)
            .chain(shell.is(class::IfcFace).then_some(Ok(shell)))
        {
            let (before, first) = (shape.corners.len(), shape.faces.len());
            if let Err(fault) = face.and_then(|face| self.add_face(face, &mut shape)) {
                shape.abandon_face();
                first_fault = first_fault.or(Some(fault));
            } else if let (true, Ok(face)) = (self.styles.has_painted_faces(), face) {
                self.styles.paint_face(face, shell, &mut shape, first);
            }
            self.spend(shell, 2 + shape.corners.len() - before)?;
        }
        match first_fault {
            Some(fault) if shape.is_empty() => return Err(fault),
            Some(fault) => self.warn("A face was left out", fault),
            None => {}
        }
        if !shape.repair() && shell.is(class::IfcClosedShell) {
            shape.add_missing_slivers();
        }
        Ok(shape)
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
        let (mut loops, mut ring_count) = (Vec::new(), 0);
        for bound in face.entities(attr::Bounds) {
            let (bound, start) = (bound?, shape.corners.len());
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
            None if ring_count > 0 => shape.end_faces(),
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
        let same_sense = face.flag(attr::SameSense) != Some(false);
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
            surface::add_trimmed_face(shape, &*surface, loops.clone(), same_sense, has_outline)
                .then_some(())
                .ok_or_else(|| face.fault(UNTRIMMABLE))
        });
        if let Err(fault) = trimmed {
            self.warn("A curved face was drawn flat", fault);
            loops
                .iter()
                .filter(|ring| ring.len() > 2)
                .for_each(|ring| shape.add_face(ring));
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
            _ => Err(ring.fault(Cause::Unsupported("a loop"))),
        }
    }

    #[inline(never)]
    fn add_edge_loop(&mut self, ring: Entity, shape: &mut Polyhedron) -> Result<(), Fault> {
        let mut reached = None;
        for oriented in ring.entities(attr::EdgeList) {
            let oriented = oriented?;
            let element = oriented.reference(attr::EdgeElement);
            let Edge {
                ends: [mut from, mut to],
                inner,
            } = match element.and_then(|id| self.shell.edges.get(&id)) {
                Some(&known) => known,
                None => self.edge(
                    oriented
                        .optional_entity(attr::EdgeElement)?
                        .unwrap_or(oriented),
                    shape,
                )?,
            };
            // Where the flag breaks the chain and its opposite would not, the chain is right.
            let is_forward = match reached {
                Some(reached) if (from == reached) != (to == reached) => from == reached,
                _ => oriented.flag(attr::Orientation) != Some(false),
            };
            if !is_forward {
                std::mem::swap(&mut from, &mut to);
            }
            shape.corners.push(from);
            if is_forward {
                shape.corners.extend(inner[0]..inner[1])
            } else {
                shape.corners.extend((inner[0]..inner[1]).rev())
            }
            reached = Some(to);
            self.spend(ring, (inner[1] - inner[0]) as usize)?;
        }
        Ok(())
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

    fn vertex(
        &mut self,
        edge: Entity,
        name: crate::Attr,
        shape: &mut Polyhedron,
    ) -> Result<u32, Fault> {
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

    /// The vertices bound an edge, so the trims of its curve are passed over.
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
        let trimmed = (geometry.class() == Some(class::IfcTrimmedCurve)).then_some(geometry);
        if trimmed.is_some() {
            geometry = geometry.entity(attr::BasisCurve)?;
        }
        let is_two_points = || geometry.references(attr::Points).nth(2).is_none();
        if geometry.class() == Some(class::IfcLine)
            || geometry.class() == Some(class::IfcPolyline) && is_two_points()
        {
            return Ok(Vec::new());
        }
        let is_against = |entity: Entity, name| entity.flag(name) == Some(false);
        let is_forward = is_against(owner, attr::SameSense)
            == trimmed.is_some_and(|trimmed| is_against(trimmed, attr::SenseAgreement));
        let curve = self.curve(geometry)?;
        let is_loop = start.distance(end) < 1e-6;
        let from = curve.nearest(start);
        let span = between(
            curve.clone(),
            from,
            if is_loop { from } else { curve.nearest(end) },
            is_forward,
        );

        let mut trace = match curve
            .domain()
            .map(|(low, high)| if is_forward { (low, high) } else { (high, low) })
        {
            // Over the joint of a closed curve that is not periodic.
            Some((first, last))
                if (span.to - span.from) * (last - first) <= 0.0
                    && (is_loop || curve.point(first).distance(curve.point(last)) < 1e-5) =>
            {
                [
                    samples(&*curve, span.from, last),
                    samples(&*curve, first, span.to),
                ]
                .concat()
            }
            _ => samples(&*curve, span.from, span.to),
        };
        trace.dedup_by(|a, b| a.point.distance(b.point) < 1e-5);
        self.spend(edge, 4 * trace.len())?;
        let inner = trace
            .get(1..trace.len().saturating_sub(1))
            .unwrap_or_default();
        Ok(inner.iter().map(|sample| sample.point).collect())
    }
}

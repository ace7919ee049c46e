//! The vertices and edges of a shell, which its faces share.

use super::Lowering;
use super::curve::{Sense, between};
use super::shell_scratch::Edge;
use glam::DVec3;
use oriel_ifc::{Attr, Entity, Fault, attr, class};
use oriel_kernel::Polyhedron;
use oriel_kernel::curve::{JOIN_M, Link, joining_order, samples};
use oriel_kernel::tolerance::{JOINT_M, POINT_M};

/// A sample of an edge's curve costs as much as this many points.
const POINTS_PER_SAMPLE: usize = 4;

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
    /// Pushes the corners of an IfcEdgeLoop.
    pub(super) fn add_edge_loop(
        &mut self,
        ring: Entity,
        shape: &mut Polyhedron,
    ) -> Result<(), Fault> {
        let mut edges: Vec<OrientedEdge> = Vec::new();
        let mut is_chained = true;
        for oriented in ring.entities(attr::EdgeList) {
            let oriented = oriented?;
            let edge = self.edge_of(oriented, shape)?;
            let reached = edges.last().map(|last| last.ends()[1]);
            // Where the flag breaks the chain and its opposite would not, the chain is right.
            let sense = match edge.ends.map(|end| Some(end) == reached) {
                [true, false] => Sense::Forward,
                [false, true] => Sense::Backward,
                _ => Sense::of(oriented, attr::Orientation),
            };
            let next = OrientedEdge { edge, sense };
            let [start, _] = next.ends();
            if let Some(reached) = reached
                && start != reached
            {
                is_chained &=
                    shape.points[start as usize].distance(shape.points[reached as usize]) < JOIN_M;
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
    pub fn edge_points(&mut self, edge: Entity) -> Result<Vec<DVec3>, Fault> {
        let edge = edge.optional_entity(attr::EdgeElement)?.unwrap_or(edge);
        let mut end = |name| self.point(edge.entity(name)?.entity(attr::VertexGeometry)?);
        let ends = [end(attr::EdgeStart)?, end(attr::EdgeEnd)?];
        Ok([&ends[..1], &self.inner_points(edge, ends)?, &ends[1..]].concat())
    }

    /// The points of an edge between its ends. The vertices bound an edge, so the trims of its
    /// curve are passed over.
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
        let mut trim_sense = Sense::Forward;
        if geometry.class() == Some(class::IfcTrimmedCurve) {
            trim_sense = Sense::of(geometry, attr::SenseAgreement);
            geometry = geometry.entity(attr::BasisCurve)?;
        }
        let is_two_points = || geometry.references(attr::Points).nth(2).is_none();
        if geometry.class() == Some(class::IfcLine)
            || geometry.class() == Some(class::IfcPolyline) && is_two_points()
        {
            return Ok(Vec::new());
        }
        let sense = Sense::of(owner, attr::SameSense).along(trim_sense);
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

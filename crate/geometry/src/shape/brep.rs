//! Shells of faces: faceted and advanced B-reps, and surface models.

use super::curve::{BYTES_PER_REFERENCE, Sense};
use super::{Lowering, is_meant_to_be_closed};
use crate::outcome::Outcome;
use oriel_ifc::{Cause, Entity, Fault, Usage, attr, class, placement};
use oriel_kernel::Polyhedron;

use oriel_kernel::surface::{Facing, Loops};

/// Shells with fewer faces than this, on average, are parts of one solid.
const LEAST_SHELL_FACES: usize = 3;

/// A face costs as much as this many points.
const POINTS_PER_FACE: usize = 2;

/// A texture map compares each two corners of its face, and this many pairs cost as much as a
/// point.
const PAIRS_PER_POINT: usize = 256;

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
        self.shell.clear();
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
                if !shape.uvs.is_empty() {
                    let corners = shape.corners.len() - first_corner;
                    self.spend(shell, corners.saturating_mul(corners) / PAIRS_PER_POINT)?;
                }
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
}

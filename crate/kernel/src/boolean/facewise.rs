//! A boolean as one flat problem for each face.
//!
//! A face of the result is a part of an operand's face. Which part depends only on where the other
//! operands lie just in front of it and just behind it, and those are their sections by its plane.

use super::operand::{FacePlane, Operand};
use super::operation::Operation;
use super::overlay::{Layer, Overlay};
use super::slicer::{SectionSide, Slicer};
use crate::polygon::{Projection, edges};
use crate::{Bounds, Budget, OverBudget, Polyhedron, Welder};

/// The host's number among the operands. The tools follow it.
const HOST: usize = 0;

/// A point is snapped only to the planes of faces that are this near.
const SNAP_REACH_M: f64 = 0.1;

/// Two boxes have this many faces. A tool with fewer is not searched for parts that touch.
const LEAST_FACES_OF_PARTS: usize = 10;

/// For comparing two boxes.
const WORK_PER_BOX: u64 = 3;

/// A copy of `tool` in which each point that is nearly in the plane of one of the host's faces is
/// exactly so.
///
/// A small face that is nearly flush with a large one can tilt so much that the large one's corners
/// are far from its plane, and then the two faces disagree on whether they touch.
pub(super) fn snapped(tool: &Polyhedron, host: &Polyhedron, tolerance: f64) -> Polyhedron {
    let planes = FacePlane::all(host);
    let mut tool = tool.clone();
    for point in &mut tool.points {
        let around = Bounds::of(&[*point]);
        for plane in &planes {
            let height = plane.height(*point);
            if height.abs() <= tolerance && plane.bounds.meets(&around, SNAP_REACH_M) {
                *point -= plane.normal * height;
            }
        }
    }
    tool
}

/// Trims every face of every operand. `tools` has one member, unless the operation is a difference.
pub(super) fn combine(
    host: &Polyhedron,
    tools: &[&Polyhedron],
    operation: Operation,
    tolerance: f64,
    budget: &Budget,
) -> Result<Polyhedron, OverBudget> {
    let point_count = host.points.len() + tools.iter().map(|tool| tool.points.len()).sum::<usize>();
    let mut pool = Welder::new(tolerance, 3 * point_count, budget);
    let mut operands = Vec::with_capacity(1 + tools.len());
    for shape in [&host].into_iter().chain(tools) {
        operands.push(Operand::new(shape, &mut pool, tolerance, budget)?);
    }
    let mut trimmer = FaceTrimmer {
        operands: &operands,
        operation,
        tolerance,
        budget,
        pool,
        slicer: Slicer::default(),
        overlay: Overlay::default(),
    };

    let mut result = Polyhedron::default();
    for (own, operand) in operands.iter().enumerate() {
        let neighbours = trimmer.neighbours_of(own)?;
        let first_ring = result.ring_ends.len();
        for face in 0..operand.planes.len() {
            let keeps_tag = own == HOST || operation == Operation::Union;
            let tag = if keeps_tag {
                operand.shape.faces[face].tag
            } else {
                host.first_tag()
            };
            if trimmer.lay_out(own, face, &neighbours)? {
                trimmer
                    .overlay
                    .resolve(&mut trimmer.pool, tolerance, tag, &mut result, budget)?;
            }
        }
        if own != HOST && operation == Operation::Difference {
            for ring in first_ring..result.ring_ends.len() {
                result.flip_ring(ring);
            }
        }
    }
    budget.check()?;
    result.points = trimmer.pool.points;
    result.compact();
    Ok(result)
}

struct FaceTrimmer<'a> {
    operands: &'a [Operand<'a>],
    operation: Operation,
    tolerance: f64,
    budget: &'a Budget,
    pool: Welder<'a>,
    slicer: Slicer,
    overlay: Overlay,
}

impl FaceTrimmer<'_> {
    /// The operands that may trim the faces of one.
    ///
    /// A cutter that is made of parts trims itself, or the faces between its parts would be left as
    /// a sheet in the opening. A host keeps the faces between its parts, as it would uncut.
    fn neighbours_of(&self, own: usize) -> Result<Vec<usize>, OverBudget> {
        self.budget.spend(self.operands.len(), WORK_PER_BOX)?;
        let operand = &self.operands[own];
        let trims_itself = own != HOST
            && self.operation == Operation::Difference
            && operand.planes.len() >= LEAST_FACES_OF_PARTS
            && operand.shape.has_several_shells();
        let is_neighbour = |&other: &usize| {
            if other == own {
                trims_itself
            } else {
                self.operands[other]
                    .bounds
                    .meets(&operand.bounds, self.tolerance)
            }
        };
        Ok((0..self.operands.len()).filter(is_neighbour).collect())
    }

    /// Puts a face and the sections that trim it into the overlay. False if none of the face can be
    /// left.
    fn lay_out(
        &mut self,
        own: usize,
        face: usize,
        neighbours: &[usize],
    ) -> Result<bool, OverBudget> {
        let operand = &self.operands[own];
        let plane = &operand.planes[face];
        self.overlay.start(Projection::along(plane.normal));
        for ring in operand.shape.rings(face) {
            self.overlay
                .add_face_ring(ring, &operand.pooled, &self.pool);
        }

        self.budget.spend(neighbours.len(), WORK_PER_BOX)?;
        let must_be_inside = match self.operation {
            Operation::Union => false,
            Operation::Intersection => true,
            Operation::Difference => own != HOST,
        };
        let mut is_inside = false;
        for &other in neighbours {
            let solid = &self.operands[other];
            if !plane.bounds.meets(&solid.bounds, self.tolerance)
                || !plane.meets(&solid.bounds, self.tolerance)
            {
                continue;
            }
            let touches = self.slicer.aim(solid, plane, self.tolerance, self.budget)?;
            let sides = self.sides(own, other);
            // Unless a point lies in the plane, the sections on its two sides are the same.
            let sides = if touches { sides } else { &sides[..1] };
            if must_be_inside && (own == HOST || other == HOST) {
                for (&side, layer) in sides.iter().zip([Layer::Inside, Layer::AlsoInside]) {
                    if !self.add_section(solid, plane, side, layer) {
                        return Ok(false);
                    }
                }
                if touches && other == HOST {
                    self.give_way_to_inner_faces(solid, plane);
                }
                is_inside = true;
            } else {
                for &side in sides {
                    self.add_section(solid, plane, side, Layer::Outside);
                }
            }
        }
        Ok(is_inside || !must_be_inside)
    }

    /// The sides on which another operand's section trims a face. Where two operands are flush, the
    /// earlier one's face stands for both.
    fn sides(&self, own: usize, other: usize) -> &'static [SectionSide] {
        if other < own {
            &[SectionSide::Front, SectionSide::Back]
        } else if own == HOST && self.operation != Operation::Union {
            &[SectionSide::Back]
        } else {
            &[SectionSide::Front]
        }
    }

    /// Says whether the solid has a closed section there.
    fn add_section(
        &mut self,
        solid: &Operand,
        plane: &FacePlane,
        side: SectionSide,
        layer: Layer,
    ) -> bool {
        self.slicer.slice(solid, plane, side, &mut self.pool);
        let is_usable = !self.slicer.outline.is_empty()
            && (solid.is_sliced_in_part || self.slicer.outline_is_closed());
        if is_usable {
            for &edge in &self.slicer.outline {
                self.overlay.add(edge, layer, &self.pool);
            }
        }
        is_usable
    }

    /// A host of touching layers has faces within it, back to back. A tool's face that lies on them
    /// is inside the host on both sides, but one of those faces already stands for it.
    fn give_way_to_inner_faces(&mut self, host: &Operand, plane: &FacePlane) {
        let alongside = self.slicer.flush_faces(host, plane.normal);
        if self
            .slicer
            .flush_faces(host, -plane.normal)
            .next()
            .is_none()
        {
            return;
        }
        for ring in alongside.flat_map(|face| host.shape.rings(face)) {
            for (from, to) in edges(ring) {
                let edge = (host.pooled[from as usize], host.pooled[to as usize]);
                self.overlay.add(edge, Layer::Outside, &self.pool);
            }
        }
    }
}

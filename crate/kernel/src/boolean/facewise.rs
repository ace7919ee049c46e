//! A boolean as one flat problem for each face.
//!
//! A face of the result is a part of an operand's face. Which part depends only on where the other operands lie just
//! in front of it and just behind it, and those are their sections by its plane. Faces stay whole polygons, so a wall
//! with ten windows is still one face a side.

use super::operand::{FacePlane, Operand, Side, Slicer};
use super::overlay::{Layer, Overlay};
use super::{Budget, Failure, Operation};
use crate::polygon::{Projection, edges};
use crate::weld::Welder;
use crate::{Bounds, Polyhedron};

/// A copy of `tool` in which each point that is nearly in the plane of one of the host's faces is exactly so.
///
/// A small face that is nearly flush with a large one can tilt so much that the large one's corners are far from its
/// plane, and then the two faces disagree on whether they touch.
#[inline(never)]
pub(super) fn snapped(tool: &Polyhedron, host: &Polyhedron, tolerance: f64) -> Polyhedron {
    let planes: Vec<_> = (0..host.faces.len())
        .map(|face| FacePlane::of(host, face))
        .collect();
    let mut tool = tool.clone();
    for point in &mut tool.points {
        let place = Bounds::of(&[*point]);
        for plane in planes
            .iter()
            .filter(|plane| plane.bounds.meets(&place, 0.1))
        {
            let height = plane.height(*point);
            if height.abs() <= tolerance {
                *point -= plane.normal * height;
            }
        }
    }
    tool
}

/// `tools` has one member, unless the operation is a difference.
pub(super) fn combine(
    host: &Polyhedron,
    tools: &[&Polyhedron],
    operation: Operation,
    tolerance: f64,
    budget: &mut Budget,
) -> Result<Polyhedron, Failure> {
    let shapes = || std::iter::once(host).chain(tools.iter().copied());
    let mut pool = Welder::new(
        tolerance,
        3 * shapes().map(|shape| shape.points.len()).sum::<usize>(),
    );
    let operands: Vec<_> = shapes()
        .map(|shape| Operand::new(shape, &mut pool, tolerance))
        .collect();
    let host_tag = host
        .faces
        .first()
        .map_or(Polyhedron::UNTAGGED, |face| face.tag);
    let mut cutter = Cutter {
        operands: &operands,
        operation,
        tolerance,
        pool,
        slicer: Slicer::default(),
        overlay: Overlay::default(),
    };

    let mut result = Polyhedron::default();
    let mut neighbours = Vec::new();
    for (own, operand) in operands.iter().enumerate() {
        neighbours.clear();
        neighbours.extend((0..operands.len()).filter(|&other| {
            other != own && operands[other].bounds.meets(&operand.bounds, tolerance)
        }));
        for face in 0..operand.planes.len() {
            let first_ring = result.ring_ends.len();
            let tag = if own == 0 || operation == Operation::Union {
                operand.shape.faces[face].tag
            } else {
                host_tag
            };
            if cutter.lay_out(own, face, &neighbours, budget)? {
                cutter
                    .overlay
                    .resolve(&mut cutter.pool, tolerance, tag, &mut result, budget)?;
            }
            if own > 0 && operation == Operation::Difference {
                (first_ring..result.ring_ends.len()).for_each(|ring| result.flip_ring(ring));
            }
        }
    }
    result.points = cutter.pool.points;
    result.compact();
    Ok(result)
}

struct Cutter<'a> {
    operands: &'a [Operand<'a>],
    operation: Operation,
    tolerance: f64,
    pool: Welder,
    slicer: Slicer,
    overlay: Overlay,
}

impl Cutter<'_> {
    /// Puts a face and the sections that trim it into the overlay. False if none of the face can be left.
    #[inline(never)]
    fn lay_out(
        &mut self,
        own: usize,
        face: usize,
        neighbours: &[usize],
        budget: &mut Budget,
    ) -> Result<bool, Failure> {
        let operands = self.operands;
        let (operand, plane) = (&operands[own], &operands[own].planes[face]);
        self.overlay.start(Projection::along(plane.normal));
        for ring in operand.shape.rings(face) {
            let pooled = edges(ring)
                .map(|(from, to)| (operand.pooled[from as usize], operand.pooled[to as usize]));
            pooled.for_each(|edge| self.overlay.add(edge, Layer::Face, &self.pool));
        }
        self.overlay
            .end_ring_list(operand.shape.rings(face).map(<[u32]>::len));

        budget.spend(3 * neighbours.len() as u64)?;
        let must_be_inside = self.operation == Operation::Intersection
            || (own > 0 && self.operation == Operation::Difference);
        let mut is_inside = false;
        for &other in neighbours {
            let solid = &operands[other];
            if plane.bounds.meets(&solid.bounds, self.tolerance)
                && plane.meets(&solid.bounds, self.tolerance)
            {
                let touches = self.slicer.aim(solid, plane, self.tolerance, budget)?;
                let sides = self.sides(own, other);
                // Unless a point lies in the plane, the sections on its two sides are the same.
                let sides = if touches { sides } else { &sides[..1] };
                let encloses = must_be_inside && (own == 0 || other == 0);
                if !self.add_sections(solid, plane, sides, encloses) {
                    return Ok(false);
                }
                is_inside |= encloses;
            }
        }
        Ok(is_inside || !must_be_inside)
    }

    /// Where two operands are flush, the earlier one's face stands for both.
    fn sides(&self, own: usize, other: usize) -> &'static [Side] {
        match self.operation {
            _ if other < own => &[Side::Front, Side::Back],
            Operation::Difference | Operation::Intersection if own == 0 => &[Side::Back],
            _ => &[Side::Front],
        }
    }

    /// The face is kept inside the sections if the solid `encloses` it, and otherwise outside them.
    #[inline(never)]
    fn add_sections(
        &mut self,
        solid: &Operand,
        plane: &FacePlane,
        sides: &[Side],
        encloses: bool,
    ) -> bool {
        for (&side, inside) in sides.iter().zip([Layer::Inside, Layer::AlsoInside]) {
            self.slicer.slice(solid, plane, side, &mut self.pool);
            let is_usable = !self.slicer.outline.is_empty()
                && (solid.is_sliced_in_part || self.slicer.outline_is_closed());
            if is_usable {
                let layer = if encloses { inside } else { Layer::Outside };
                self.slicer
                    .outline
                    .iter()
                    .for_each(|&edge| self.overlay.add(edge, layer, &self.pool));
            } else if encloses {
                return false;
            }
        }
        true
    }
}

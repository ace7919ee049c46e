//! A solid made ready for cutting.

use crate::{Bounds, Budget, OverBudget, Polyhedron, Welder};
use glam::DVec3;
use std::borrow::Cow;
use std::ops::Range;

/// The faces in a block, and the blocks in a group.
pub(super) const BLOCK: usize = 16;

/// A solid of no more blocks than this is sliced whole.
const FEW_BLOCKS: usize = 4;

/// A solid with its points in a pool that all operands share.
pub(super) struct Operand<'a> {
    pub shape: Cow<'a, Polyhedron>,
    /// The pool's number for each of the shape's points.
    pub pooled: Vec<u32>,
    pub planes: Vec<FacePlane>,
    /// The box round each run of [`BLOCK`] faces. Faces that follow each other are mostly near each
    /// other.
    pub blocks: Vec<Bounds>,
    /// The box round each run of [`BLOCK`] blocks.
    pub groups: Vec<Bounds>,
    /// Whether it is large and closed. Only the part of its section that bears on a face is then
    /// found.
    pub is_sliced_in_part: bool,
    pub bounds: Bounds,
}

/// The plane and the box of one face.
pub(super) struct FacePlane {
    /// The unit normal, or zero for a face with no area.
    pub normal: DVec3,
    pub origin: DVec3,
    pub bounds: Bounds,
}

impl FacePlane {
    pub fn all(shape: &Polyhedron) -> Vec<Self> {
        (0..shape.faces.len())
            .map(|face| Self::of(shape, face))
            .collect()
    }

    fn of(shape: &Polyhedron, face: usize) -> Self {
        let corners = &shape.corners[shape.corner_span(face)];
        let sum: DVec3 = corners.iter().map(|&corner| shape.point(corner)).sum();
        Self {
            normal: shape.face_normal(face).normalize_or_zero(),
            origin: sum / corners.len() as f64,
            bounds: shape.bounds_of(corners),
        }
    }

    #[inline]
    pub fn height(&self, point: DVec3) -> f64 {
        self.normal.dot(point - self.origin)
    }

    /// Whether the plane passes through the box, or within `tolerance` of it.
    pub fn meets(&self, bounds: &Bounds, tolerance: f64) -> bool {
        self.height(bounds.centre()).abs() <= self.normal.abs().dot(bounds.size()) / 2.0 + tolerance
    }
}

impl<'a> Operand<'a> {
    /// Pools the shape's points. A face that is not flat within the tolerance becomes triangles.
    pub fn new(
        shape: &'a Polyhedron,
        pool: &mut Welder,
        tolerance: f64,
        budget: &Budget,
    ) -> Result<Self, OverBudget> {
        let mut planes = FacePlane::all(shape);
        let is_warped = |face: usize| {
            let mut corners = shape.corners[shape.corner_span(face)].iter();
            corners.any(|&corner| planes[face].height(shape.point(corner)).abs() > tolerance / 2.0)
        };
        let mut shape = Cow::Borrowed(shape);
        if (0..planes.len()).any(is_warped) {
            shape = Cow::Owned(shape.with_triangles(&is_warped, budget)?);
            planes = FacePlane::all(&shape);
        }
        let pooled = shape.points.iter().map(|&point| pool.add(point)).collect();
        let blocks = around_runs(planes.len(), &|face| planes[face].bounds);
        let groups = around_runs(blocks.len(), &|block| blocks[block]);
        Ok(Self {
            bounds: shape.bounds(),
            is_sliced_in_part: blocks.len() > FEW_BLOCKS && shape.is_closed(),
            blocks,
            groups,
            shape,
            pooled,
            planes,
        })
    }
}

/// The items of one run of [`BLOCK`], out of `count`.
pub(super) fn run(number: usize, count: usize) -> Range<usize> {
    number * BLOCK..count.min((number + 1) * BLOCK)
}

fn around_runs(count: usize, bounds: &dyn Fn(usize) -> Bounds) -> Vec<Bounds> {
    let around = |number| {
        run(number, count)
            .map(bounds)
            .fold(Bounds::EMPTY, Bounds::union)
    };
    (0..count.div_ceil(BLOCK)).map(around).collect()
}

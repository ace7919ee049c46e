use super::{Budget, Failure};
use crate::polygon::{Projection, edges};
use crate::weld::Welder;
use crate::{Bounds, Polyhedron, order};
use glam::DVec3;
use std::borrow::Cow;
use std::ops::Range;

const BLOCK: usize = 16;

/// A solid made ready for cutting, with its points in a pool that all operands share.
pub(super) struct Operand<'a> {
    pub shape: Cow<'a, Polyhedron>,
    /// The pool's number for each of the shape's points.
    pub pooled: Vec<u32>,
    pub planes: Vec<FacePlane>,
    /// Around each run of [`BLOCK`] faces. Faces that follow each other are mostly near each other.
    blocks: Vec<Bounds>,
    /// Around each run of [`BLOCK`] blocks.
    groups: Vec<Bounds>,
    /// Whether it is large and closed. Only the part of its section that bears on a face is then found.
    pub is_sliced_in_part: bool,
    pub bounds: Bounds,
}

pub(super) struct FacePlane {
    /// Zero for a face with no area.
    pub normal: DVec3,
    pub origin: DVec3,
    pub bounds: Bounds,
}

impl FacePlane {
    #[inline(never)]
    pub fn of(shape: &Polyhedron, face: usize) -> Self {
        let corners = &shape.corners[shape.corner_span(face)];
        let bounds = corners.iter().fold(Bounds::EMPTY, |bounds, &corner| {
            bounds.with(shape.point(corner))
        });
        let origin = corners
            .iter()
            .map(|&corner| shape.point(corner))
            .sum::<DVec3>()
            / corners.len() as f64;
        Self {
            normal: shape.face_normal(face).normalize_or_zero(),
            origin,
            bounds,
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
    #[inline(never)]
    pub fn new(shape: &'a Polyhedron, pool: &mut Welder, tolerance: f64) -> Self {
        let planes_of = |shape: &Polyhedron| {
            (0..shape.faces.len())
                .map(|face| FacePlane::of(shape, face))
                .collect::<Vec<_>>()
        };
        let mut planes = planes_of(shape);
        let is_warped = |face: usize| {
            shape.corners[shape.corner_span(face)]
                .iter()
                .any(|&corner| planes[face].height(shape.point(corner)).abs() > tolerance / 2.0)
        };
        let mut shape = Cow::Borrowed(shape);
        if (0..planes.len()).any(is_warped) {
            shape = Cow::Owned(shape.with_triangles(&is_warped));
            planes = planes_of(&shape);
        }
        let pooled = shape.points.iter().map(|&point| pool.add(point)).collect();
        let blocks = around_runs(planes.len(), &|face| planes[face].bounds);
        let groups = around_runs(blocks.len(), &|block| blocks[block]);
        let is_sliced_in_part = blocks.len() > 4 && shape.is_closed();
        Self {
            bounds: shape.bounds(),
            blocks,
            groups,
            is_sliced_in_part,
            shape,
            pooled,
            planes,
        }
    }
}

/// The items of one run of [`BLOCK`], out of `count`.
fn run(number: usize, count: usize) -> Range<usize> {
    number * BLOCK..count.min((number + 1) * BLOCK)
}

fn around_runs(count: usize, bounds: &dyn Fn(usize) -> Bounds) -> Vec<Bounds> {
    let join = |all: Bounds, next: Bounds| Bounds {
        min: all.min.min(next.min),
        max: all.max.max(next.max),
    };
    (0..count.div_ceil(BLOCK))
        .map(|number| run(number, count).map(bounds).fold(Bounds::EMPTY, join))
        .collect()
}

/// Finds the outline of a solid in a plane. Holds scratch space.
#[derive(Default)]
pub(super) struct Slicer {
    /// Of each point of `faces` above the plane; exactly 0 within the tolerance.
    heights: Vec<f64>,
    /// Those that reach the plane.
    faces: Vec<usize>,
    starts: Vec<(f64, u32)>,
    ends: Vec<(f64, u32)>,
    /// Anticlockwise about the solid, seen against the plane's normal; in no order.
    pub outline: Vec<(u32, u32)>,
}

/// A section is taken a hair to one side of its plane, which settles what flush faces mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Front,
    Back,
}

impl Slicer {
    /// Says whether any point lies in the plane.
    #[inline(never)]
    pub fn aim(
        &mut self,
        solid: &Operand,
        plane: &FacePlane,
        tolerance: f64,
        budget: &mut Budget,
    ) -> Result<bool, Failure> {
        self.heights
            .resize(self.heights.len().max(solid.pooled.len()), 0.0);
        self.faces.clear();
        let projection = Projection::along(plane.normal);
        let [low, high] = [
            plane.bounds.min - 4.0 * tolerance,
            plane.bounds.max + 4.0 * tolerance,
        ]
        .map(|corner| projection.flatten(&corner));
        // The overlay counts windings along rays from the face, towards +X or +Y. Nothing clear of those can count.
        let is_in_sight = |bounds: &Bounds| {
            !solid.is_sliced_in_part
                || projection.flatten(&bounds.max).cmpge(low).all()
                    && projection.flatten(&bounds.min).cmple(high).any()
        };
        let matters = |bounds: &Bounds| is_in_sight(bounds) && plane.meets(bounds, 2.0 * tolerance);
        let (mut touches, mut work) = (false, solid.groups.len());
        let groups = (0..solid.groups.len())
            .filter(|&group| solid.blocks.len() < BLOCK || matters(&solid.groups[group]));
        for block in groups.flat_map(|group| run(group, solid.blocks.len())) {
            work += 1;
            if !matters(&solid.blocks[block]) {
                continue;
            }
            work += BLOCK;
            for face in run(block, solid.planes.len())
                .filter(|&face| is_in_sight(&solid.planes[face].bounds))
            {
                let corners = &solid.shape.corners[solid.shape.corner_span(face)];
                let (mut any_above, mut any_below) = (false, false);
                for &corner in corners {
                    let height = plane.height(solid.shape.point(corner));
                    let height = if height.abs() <= tolerance {
                        0.0
                    } else {
                        height
                    };
                    self.heights[corner as usize] = height;
                    (any_above, any_below, touches) = (
                        any_above | (height >= 0.0),
                        any_below | (height <= 0.0),
                        touches | (height == 0.0),
                    );
                }
                self.faces.extend((any_above && any_below).then_some(face));
                work += corners.len();
            }
        }
        budget.spend((5 * work + 100 * self.faces.len()) as u64)?;
        Ok(touches)
    }

    /// Sets `self.outline`, for the solid and plane last aimed at.
    #[inline(never)]
    pub fn slice(&mut self, solid: &Operand, plane: &FacePlane, side: Side, pool: &mut Welder) {
        self.outline.clear();
        let threshold = if side == Side::Front {
            0.0
        } else {
            -f64::MIN_POSITIVE
        };
        for &face in &self.faces {
            for ring in solid.shape.rings(face) {
                for (from, to) in edges(ring) {
                    let (a, b) = (self.heights[from as usize], self.heights[to as usize]);
                    if (a > threshold) != (b > threshold) {
                        let crossing = (0.0, crossing(solid, [from, to], [a, b], pool));
                        if a > threshold {
                            self.starts.push(crossing)
                        } else {
                            self.ends.push(crossing)
                        }
                    }
                }
            }
            if self.starts.len() > 1 {
                let along = plane.normal.cross(solid.planes[face].normal);
                for crossings in [&mut self.starts, &mut self.ends] {
                    crossings.iter_mut().for_each(|(place, point)| {
                        *place = pool.points[*point as usize].dot(along)
                    });
                    order::insertion_sort(crossings);
                }
            }
            if !self.starts.is_empty() {
                let pairs = self
                    .starts
                    .drain(..)
                    .zip(self.ends.drain(..))
                    .map(|(start, end)| (start.1, end.1));
                self.outline
                    .extend(pairs.filter(|(start, end)| start != end));
            }
        }
    }

    /// False where the solid has a gap that the plane passes through.
    pub fn outline_is_closed(&self) -> bool {
        let hash = |point: u32| {
            (u64::from(point) + 1)
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
                .rotate_left(31)
                .wrapping_pow(3)
        };
        self.outline.iter().fold(0u64, |sum, &(from, to)| {
            sum.wrapping_add(hash(from)).wrapping_sub(hash(to))
        }) == 0
    }
}

#[inline(never)]
fn crossing(solid: &Operand, [from, to]: [u32; 2], [a, b]: [f64; 2], pool: &mut Welder) -> u32 {
    if a == 0.0 || b == 0.0 {
        return solid.pooled[if a == 0.0 { from } else { to } as usize];
    }
    let start = solid.shape.point(from);
    pool.add(start + (solid.shape.point(to) - start) * (a / (a - b)))
}

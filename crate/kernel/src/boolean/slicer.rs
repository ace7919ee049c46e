//! Finds the section of a solid by the plane of a face.

use super::operand::{BLOCK, FacePlane, Operand, run};
use crate::polygon::{Projection, edges, sort_by_position};
use crate::{Bounds, Budget, EdgeBalance, OverBudget, Welder};
use glam::DVec3;

/// Pooling moves the points of both the face and the section, so boxes are compared with this many
/// tolerances to spare.
const SIGHT_TOLERANCES: f64 = 4.0;
const PLANE_TOLERANCES: f64 = 2.0;

/// A face whose points all lie in a plane is flush with it if their normals have this cosine.
/// Otherwise it is a sliver on edge.
const FLUSH_COSINE: f64 = 0.5;

/// For testing a box, or finding the height of a point.
const WORK_PER_TEST: u64 = 5;
/// For the edge that a face gives to the section.
const WORK_PER_SLICED_FACE: u64 = 100;

/// A section is taken a hair to one side of its plane, which settles what flush faces mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SectionSide {
    Front,
    Back,
}

/// Slices one solid after another, and holds the scratch space for it.
#[derive(Default)]
pub(super) struct Slicer {
    /// The height above the plane of each point of `faces`. It is exactly 0 within the tolerance.
    heights: Vec<f64>,
    /// The faces that reach the plane.
    faces: Vec<usize>,
    /// Where one face's edges go down through the plane, and where they come up: a position and a
    /// pooled point.
    starts: Vec<(f64, u32)>,
    ends: Vec<(f64, u32)>,
    /// The section's edges, in no order. They run anticlockwise about the solid, seen against the
    /// plane's normal.
    pub outline: Vec<(u32, u32)>,
}

impl Slicer {
    /// Finds the faces of a solid that reach a plane. Says whether any point lies in the plane.
    pub fn aim(
        &mut self,
        solid: &Operand,
        plane: &FacePlane,
        tolerance: f64,
        budget: &Budget,
    ) -> Result<bool, OverBudget> {
        self.heights
            .resize(self.heights.len().max(solid.pooled.len()), 0.0);
        self.faces.clear();
        let projection = Projection::along(plane.normal);
        let low = projection.flatten(&(plane.bounds.min - SIGHT_TOLERANCES * tolerance));
        let high = projection.flatten(&(plane.bounds.max + SIGHT_TOLERANCES * tolerance));
        // The overlay counts windings along rays from the face, towards +X or +Y. Nothing clear of
        // those can count.
        let is_in_sight = |bounds: &Bounds| {
            !solid.is_sliced_in_part
                || projection.flatten(&bounds.max).cmpge(low).all()
                    && projection.flatten(&bounds.min).cmple(high).any()
        };
        let matters = |bounds: &Bounds| {
            is_in_sight(bounds) && plane.meets(bounds, PLANE_TOLERANCES * tolerance)
        };
        let mut touches = false;
        let mut tests = solid.groups.len();
        let groups = (0..solid.groups.len())
            .filter(|&group| solid.blocks.len() < BLOCK || matters(&solid.groups[group]));
        for block in groups.flat_map(|group| run(group, solid.blocks.len())) {
            tests += 1;
            if !matters(&solid.blocks[block]) {
                continue;
            }
            tests += BLOCK;
            for face in run(block, solid.planes.len()) {
                if is_in_sight(&solid.planes[face].bounds) {
                    touches |= self.measure_face(solid, face, plane, tolerance);
                    tests += solid.shape.corner_span(face).len();
                }
            }
        }
        budget.spend(tests, WORK_PER_TEST)?;
        budget.spend(self.faces.len(), WORK_PER_SLICED_FACE)?;
        Ok(touches)
    }

    /// Notes the heights of a face's points, and the face if it reaches the plane. Says whether a
    /// point lies in the plane.
    #[inline]
    fn measure_face(
        &mut self,
        solid: &Operand,
        face: usize,
        plane: &FacePlane,
        tolerance: f64,
    ) -> bool {
        let mut is_above = false;
        let mut is_below = false;
        let mut touches = false;
        for &corner in &solid.shape.corners[solid.shape.corner_span(face)] {
            let mut height = plane.height(solid.shape.point(corner));
            if height.abs() <= tolerance {
                height = 0.0;
                touches = true;
            }
            self.heights[corner as usize] = height;
            is_above |= height >= 0.0;
            is_below |= height <= 0.0;
        }
        if is_above && is_below {
            self.faces.push(face);
        }
        touches
    }

    /// The faces that lie in the plane last aimed at, and look along `normal`.
    pub fn flush_faces<'a>(
        &'a self,
        solid: &'a Operand,
        normal: DVec3,
    ) -> impl Iterator<Item = usize> {
        self.faces.iter().copied().filter(move |&face| {
            let mut corners = solid.shape.corners[solid.shape.corner_span(face)].iter();
            solid.planes[face].normal.dot(normal) > FLUSH_COSINE
                && corners.all(|&corner| self.heights[corner as usize] == 0.0)
        })
    }

    /// Sets `self.outline`, for the solid and plane last aimed at.
    pub fn slice(
        &mut self,
        solid: &Operand,
        plane: &FacePlane,
        side: SectionSide,
        pool: &mut Welder,
    ) {
        self.outline.clear();
        // A point in the plane lies below a section in front of it, and above one behind it.
        let threshold = match side {
            SectionSide::Front => 0.0,
            SectionSide::Back => -f64::MIN_POSITIVE,
        };
        for &face in &self.faces {
            for ring in solid.shape.rings(face) {
                for (from, to) in edges(ring) {
                    let heights = [self.heights[from as usize], self.heights[to as usize]];
                    let crossings = match (heights[0] > threshold, heights[1] > threshold) {
                        (true, false) => &mut self.starts,
                        (false, true) => &mut self.ends,
                        _ => continue,
                    };
                    crossings.push((0.0, crossing(solid, [from, to], heights, pool)));
                }
            }
            if self.starts.len() > 1 {
                let along = plane.normal.cross(solid.planes[face].normal);
                for crossings in [&mut self.starts, &mut self.ends] {
                    for (position, point) in crossings.iter_mut() {
                        *position = pool.points[*point as usize].dot(along);
                    }
                    sort_by_position(crossings);
                }
            }
            for (&(_, start), &(_, end)) in self.starts.iter().zip(&self.ends) {
                if start != end {
                    self.outline.push((start, end));
                }
            }
            self.starts.clear();
            self.ends.clear();
        }
    }

    /// False where the solid has a gap that the plane passes through.
    pub fn outline_is_closed(&self) -> bool {
        // As many edges leave each point as reach it, so the spokes from a hub to their ends
        // cancel.
        const HUB: u32 = u32::MAX;
        let mut balance = EdgeBalance::default();
        for &(from, to) in &self.outline {
            balance.add(HUB, from);
            balance.add(to, HUB);
        }
        balance.is_closed()
    }
}

/// The pooled point at which an edge passes through the plane. `a` and `b` are the heights of its
/// ends.
fn crossing(solid: &Operand, [from, to]: [u32; 2], [a, b]: [f64; 2], pool: &mut Welder) -> u32 {
    if a == 0.0 {
        solid.pooled[from as usize]
    } else if b == 0.0 {
        solid.pooled[to as usize]
    } else {
        let start = solid.shape.point(from);
        pool.add(start + (solid.shape.point(to) - start) * (a / (a - b)))
    }
}

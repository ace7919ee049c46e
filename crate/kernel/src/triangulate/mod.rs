//! Polygons to triangles. Every corner is kept, so that neighbouring faces still meet edge to edge.

pub(crate) mod delaunay;

use crate::polygon::{Projection, edges, has_contact, ring_ranges, signed_area};
use crate::tolerance::NEGLIGIBLE;
use crate::{Budget, OverBudget, Polyhedron};
use delaunay::Crossings;
use glam::{DVec2, DVec3};

/// Ear clipping cannot be stopped. It takes up to cubic time on rings that touch or cross, so a
/// face with more corners than this is first tested for that.
const MAX_UNTESTED_CORNERS: usize = 1024;

/// On sound rings it takes up to quadratic time, so it gets no face with more corners than this.
const MAX_CLIPPED_CORNERS: usize = 50_000;

/// One unit of work pays for this many pairs of corners in ear clipping, or for as many triples
/// once it has gone wrong.
const STEPS_PER_WORK: usize = 4;

/// A corner that turns by less than this, in radians, is straight.
const STRAIGHT_RAD: f64 = 1e-9;

/// A quadrilateral keeps its first diagonal unless the other is better by this factor, so rounding
/// does not choose.
const DIAGONAL_BIAS: f64 = 0.99;

/// Triangles cover a face exactly if their area is within this share of its own.
const EXACT_SHARE: f64 = 1e-6;

/// A gap between a face's triangles and its rings is spanned if it is no wider than this.
const CRACK_M: f64 = 0.002;

/// A triangle that is no higher than this is flat, and covers nothing that can be seen.
const FLAT_M: f64 = 1e-4;

/// How often a crack is gone round, to take off its flat corners.
const CRACK_PASSES: usize = 3;

/// Whether a face's triangles meet its neighbours' all along its rings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// They do, so a closed polyhedron gives a closed mesh.
    EdgeToEdge,
    /// They leave a gap, since the face's rings cross.
    Gapped,
}

/// Triangulates one face after another, and holds the scratch space for it.
#[derive(Default)]
pub(crate) struct Triangulator {
    /// Indices in the polyhedron's `corners`, three for each triangle.
    pub triangles: Vec<u32>,
    flat: Vec<DVec2>,
    /// The index in the polyhedron's `corners` of each of `flat`.
    corners: Vec<u32>,
    ring_ends: Vec<u32>,
    earcut: earcut::Earcut<f64>,
}

impl Triangulator {
    /// Replaces `self.triangles` with those of the face.
    pub fn face(
        &mut self,
        shape: &Polyhedron,
        face: usize,
        normal: DVec3,
        budget: &Budget,
    ) -> Result<Coverage, OverBudget> {
        self.triangles.clear();
        self.flatten(shape, face, Projection::along(normal));
        if self.ring_ends.is_empty() || self.ring_ends.len() == 1 && self.fan_out() {
            return Ok(Coverage::EdgeToEdge);
        }
        self.general(budget)
    }

    fn flatten(&mut self, shape: &Polyhedron, face: usize, projection: Projection) {
        self.flat.clear();
        self.corners.clear();
        self.ring_ends.clear();
        for ring in shape.ring_numbers(face) {
            let start = self.flat.len();
            for ((previous, corner), index) in
                edges(shape.ring(ring)).zip(shape.ring_start(ring) as u32..)
            {
                if previous != corner {
                    self.flat
                        .push(projection.flatten(&shape.points[corner as usize]));
                    self.corners.push(index);
                }
            }
            if self.flat.len() < start + 3 {
                self.flat.truncate(start);
                self.corners.truncate(start);
            } else {
                self.ring_ends.push(self.flat.len() as u32);
            }
        }
    }

    /// Fans out a triangle, a quadrilateral or a convex polygon, which nearly all faces are. False
    /// for any other.
    fn fan_out(&mut self) -> bool {
        let flat = &self.flat;
        let count = flat.len();
        let turn = |a: usize, b: usize, c: usize| (flat[b] - flat[a]).perp_dot(flat[c] - flat[b]);
        let turns_left = |a, b, c| {
            turn(a, b, c) > STRAIGHT_RAD * (flat[b] - flat[a]).dot(flat[c] - flat[b]).abs()
        };
        let apex = match count {
            3 => 0,
            // The diagonal whose smaller triangle is the larger.
            4 => usize::from(
                turn(0, 1, 2).min(turn(2, 3, 0)) < DIAGONAL_BIAS * turn(1, 2, 3).min(turn(3, 0, 1)),
            ),
            _ if (0..count).all(|at| turns_left(at, (at + 1) % count, (at + 2) % count)) => 0,
            _ => return false,
        };
        for next in apex + 1..apex + count - 1 {
            let last = if next + 1 == count { 0 } else { next + 1 };
            self.triangles
                .extend([self.corners[apex], self.corners[next], self.corners[last]]);
        }
        true
    }

    fn general(&mut self, budget: &Budget) -> Result<Coverage, OverBudget> {
        let count = self.flat.len();
        let hole_count = self.ring_ends.len() - 1;
        let is_clipped = count <= MAX_UNTESTED_CORNERS
            || count <= MAX_CLIPPED_CORNERS
                && !has_contact(&self.flat, &self.ring_ends, NEGLIGIBLE, budget)?;
        let is_exact = is_clipped && self.clip_ears(budget)?;
        // Where the rings cross, the ears are the better guess, if there are any.
        let crossings = if is_clipped {
            Crossings::Refuse
        } else {
            Crossings::Approximate
        };
        if !is_exact
            && let Some(triangles) =
                delaunay::triangulate(&self.flat, &self.ring_ends, crossings, budget)?
        {
            self.triangles = triangles;
        }
        // Ear clipping drops corners that lie in a straight line, which would leave a crack beside
        // them.
        let has_all_corners = self.triangles.len() == 3 * (count + 2 * hole_count - 2);
        let coverage = if is_exact && has_all_corners {
            Coverage::EdgeToEdge
        } else {
            self.close_cracks(budget)?
        };
        for index in &mut self.triangles {
            *index = self.corners[*index as usize];
        }
        Ok(coverage)
    }

    /// Says whether the triangles cover the face exactly.
    fn clip_ears(&mut self, budget: &Budget) -> Result<bool, OverBudget> {
        let count = self.flat.len();
        budget.spend(count * count / STEPS_PER_WORK, 1)?;
        let points = self.flat.iter().map(DVec2::to_array);
        let hole_starts = &self.ring_ends[..self.ring_ends.len() - 1];
        self.earcut.earcut(points, hole_starts, &mut self.triangles);
        let is_exact = self.covers_exactly();
        if !is_exact && count <= MAX_UNTESTED_CORNERS {
            budget.spend(count * count / STEPS_PER_WORK, count as u64)?;
        }
        Ok(is_exact)
    }

    fn covers_exactly(&self) -> bool {
        let area: f64 = ring_ranges(&self.ring_ends)
            .map(|ring| signed_area(&self.flat[ring]))
            .sum();
        let corners = self
            .triangles
            .chunks_exact(3)
            .map(|triangle| [0, 1, 2].map(|at| self.flat[triangle[at] as usize]));
        let covered: f64 = corners.map(|[a, b, c]| (b - a).perp_dot(c - a).abs()).sum();
        (covered / 2.0 - area).abs() <= EXACT_SHARE * area.abs()
    }

    /// Where a ring runs back along itself, or just across itself, there is no area, but its
    /// neighbours still need edges to meet.
    fn close_cracks(&mut self, budget: &Budget) -> Result<Coverage, OverBudget> {
        // With the rings as its back, the triangles make a closed pillow unless they have cracks.
        let mut pillow = Polyhedron::default();
        pillow
            .points
            .extend(self.flat.iter().map(|point| point.extend(0.0)));
        for triangle in self.triangles.chunks_exact(3) {
            pillow.add_face(triangle);
        }
        for ring in ring_ranges(&self.ring_ends) {
            pillow.add_face(&ring.rev().map(|index| index as u32).collect::<Vec<_>>());
        }
        let mut coverage = Coverage::EdgeToEdge;
        if pillow.is_closed() {
            return Ok(coverage);
        }
        for gap in pillow.gaps(budget)? {
            let mean_width = pillow.ring_normal(&gap).length() / pillow.perimeter(&gap);
            if mean_width > CRACK_M {
                coverage = Coverage::Gapped;
            } else {
                self.span(gap);
            }
        }
        Ok(coverage)
    }

    /// Fills a crack. Its flat corners go first: a crack may bend, and a plain fan would then cover
    /// the face beside it.
    fn span(&mut self, mut crack: Vec<u32>) {
        for _ in 0..CRACK_PASSES {
            let mut kept: Vec<u32> = Vec::new();
            for &next in &crack {
                while let [.., first, middle] = kept[..] {
                    let [a, b, c] = [first, middle, next].map(|corner| self.flat[corner as usize]);
                    if (a - b).perp_dot(c - b).abs() > FLAT_M * a.distance(b).max(c.distance(b)) {
                        break;
                    }
                    self.triangles.extend([first, middle, next]);
                    kept.pop();
                }
                kept.push(next);
            }
            let half = kept.len() / 2;
            kept.rotate_left(half);
            crack = kept;
        }
        self.triangles.extend(
            crack[1..]
                .windows(2)
                .flat_map(|pair| [crack[0], pair[0], pair[1]]),
        );
    }
}

impl Polyhedron {
    /// A copy in which each face that `is_split` picks is replaced by its triangles.
    pub(crate) fn with_triangles(
        &self,
        is_split: &dyn Fn(usize) -> bool,
        budget: &Budget,
    ) -> Result<Self, OverBudget> {
        let mut result = Self {
            points: self.points.clone(),
            ..Self::default()
        };
        let mut triangulator = Triangulator::default();
        for (face, tag) in self.faces.iter().map(|face| face.tag).enumerate() {
            if is_split(face) {
                triangulator.face(self, face, self.face_normal(face), budget)?;
                for triangle in triangulator.triangles.chunks_exact(3) {
                    result
                        .corners
                        .extend(triangle.iter().map(|&index| self.corners[index as usize]));
                    result.end_ring();
                    result.end_face(tag);
                }
            } else {
                for ring in self.rings(face) {
                    result.corners.extend_from_slice(ring);
                    result.end_ring();
                }
                result.end_face(tag);
            }
        }
        Ok(result)
    }
}

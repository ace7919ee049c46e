//! Polygons to triangles. Every corner is kept, so that neighbouring faces still meet edge to edge.

pub(crate) mod delaunay;

use crate::Polyhedron;
use crate::polygon::{Projection, edges, signed_area};
use crate::tolerance::CHORD_M;
use glam::{DVec2, DVec3};
use std::ops::Range;

#[derive(Default)]
pub(crate) struct Triangulator {
    /// Places in the polyhedron's `corners`, three for each triangle.
    pub triangles: Vec<u32>,
    flat: Vec<DVec2>,
    /// The place of each of `flat`.
    places: Vec<u32>,
    ring_ends: Vec<u32>,
    earcut: earcut::Earcut<f64>,
}

impl Triangulator {
    /// Replaces `self.triangles` with those of the face.
    pub fn face(&mut self, shape: &Polyhedron, face: usize, normal: DVec3) {
        self.triangles.clear();
        self.flatten(shape, face, Projection::along(normal));
        if self.ring_ends.len() == 1 && self.clip_ears() {
            return;
        }
        if !self.ring_ends.is_empty() {
            self.general();
        }
    }

    fn flatten(&mut self, shape: &Polyhedron, face: usize, projection: Projection) {
        self.flat.clear();
        self.places.clear();
        self.ring_ends.clear();
        for ring in shape.ring_numbers(face) {
            let start = self.flat.len();
            for ((previous, corner), place) in
                edges(shape.ring(ring)).zip(shape.ring_start(ring) as u32..)
            {
                if previous != corner {
                    self.flat
                        .push(projection.flatten(&shape.points[corner as usize]));
                    self.places.push(place);
                }
            }
            if self.flat.len() < start + 3 {
                self.flat.truncate(start);
                self.places.truncate(start);
            } else {
                self.ring_ends.push(self.flat.len() as u32);
            }
        }
    }

    /// Triangles, quadrilaterals and convex polygons, which are nearly all faces.
    fn clip_ears(&mut self) -> bool {
        let (flat, count) = (&self.flat, self.flat.len());
        let turn = |a: usize, b: usize, c: usize| (flat[b] - flat[a]).perp_dot(flat[c] - flat[b]);
        let turns_left =
            |a, b, c| turn(a, b, c) > 1e-9 * (flat[b] - flat[a]).dot(flat[c] - flat[b]).abs();
        let apex = match count {
            3 => 0,
            // The diagonal whose smaller triangle is the larger.
            4 => usize::from(
                turn(0, 1, 2).min(turn(2, 3, 0)) < 0.99 * turn(1, 2, 3).min(turn(3, 0, 1)),
            ),
            _ if (0..count).all(|at| turns_left(at, (at + 1) % count, (at + 2) % count)) => 0,
            _ => return false,
        };
        for next in apex + 1..apex + count - 1 {
            let last = if next + 1 == count { 0 } else { next + 1 };
            self.triangles
                .extend([self.places[apex], self.places[next], self.places[last]]);
        }
        true
    }

    #[inline(never)]
    fn general(&mut self) {
        let holes = &self.ring_ends[..self.ring_ends.len() - 1];
        self.earcut.earcut(
            self.flat.iter().map(DVec2::to_array),
            holes,
            &mut self.triangles,
        );
        let is_exact = self.covers_exactly();
        if !is_exact && let Some(triangles) = delaunay::triangulate(&self.flat, &self.ring_ends) {
            self.triangles = triangles;
        }
        // Ear clipping drops corners that lie in a straight line, which would leave a crack beside them.
        if !is_exact || self.triangles.len() != 3 * (self.flat.len() + 2 * holes.len() - 2) {
            self.close_cracks();
        }
        self.triangles
            .iter_mut()
            .for_each(|index| *index = self.places[*index as usize]);
    }

    fn rings(&self) -> impl Iterator<Item = Range<u32>> {
        std::iter::once(&0)
            .chain(&self.ring_ends)
            .zip(&self.ring_ends)
            .map(|(&start, &end)| start..end)
    }

    #[inline(never)]
    fn covers_exactly(&self) -> bool {
        let area: f64 = self
            .rings()
            .map(|ring| signed_area(&self.flat[ring.start as usize..ring.end as usize]))
            .sum();
        let corners = self
            .triangles
            .chunks_exact(3)
            .map(|triangle| [0, 1, 2].map(|at| self.flat[triangle[at] as usize]));
        let covered: f64 = corners.map(|[a, b, c]| (b - a).perp_dot(c - a).abs()).sum();
        (covered / 2.0 - area).abs() <= 1e-6 * area.abs()
    }

    /// Where a ring runs back along itself, or just across itself, there is no area, but its neighbours still need edges to meet.
    #[inline(never)]
    fn close_cracks(&mut self) {
        let mut pillow = Polyhedron::default();
        pillow
            .points
            .extend(self.flat.iter().map(|point| point.extend(0.0)));
        self.triangles
            .chunks_exact(3)
            .for_each(|triangle| pillow.add_face(triangle));
        self.rings()
            .for_each(|ring| pillow.add_face(&ring.rev().collect::<Vec<_>>()));
        let known = pillow.ring_ends.len();
        if !pillow.is_closed() {
            pillow.fill_gaps(CHORD_M);
        }
        for crack in (known..pillow.ring_ends.len()).map(|ring| pillow.ring(ring)) {
            self.span(crack.to_vec());
        }
    }

    /// The flat corners go first: a crack may bend, and a plain fan would then cover the face beside it.
    fn span(&mut self, mut crack: Vec<u32>) {
        for _ in 0..3 {
            let mut kept: Vec<u32> = Vec::new();
            for &next in &crack {
                while let [.., first, middle] = kept[..] {
                    let [a, b, c] = [first, middle, next].map(|corner| self.flat[corner as usize]);
                    if (a - b).perp_dot(c - b).abs() > 1e-4 * a.distance(b).max(c.distance(b)) {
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
    #[inline(never)]
    pub(crate) fn with_triangles(&self, is_split: &dyn Fn(usize) -> bool) -> Self {
        let mut result = Self {
            points: self.points.clone(),
            ..Self::default()
        };
        let mut triangulator = Triangulator::default();
        for (face, tag) in self.faces.iter().map(|face| face.tag).enumerate() {
            if is_split(face) {
                triangulator.face(self, face, self.face_normal(face));
                for triangle in triangulator.triangles.chunks_exact(3) {
                    result
                        .corners
                        .extend(triangle.iter().map(|&place| self.corners[place as usize]));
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
        result
    }
}

//! Polygons to triangles. Every corner is kept, so that neighbouring faces still meet edge to edge.

pub(crate) mod delaunay;

use crate::Polyhedron;
use crate::polygon::{Projection, edges};
use glam::{DVec2, DVec3};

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
            for ((previous, corner), place) in edges(shape.ring(ring)).zip(shape.ring_start(ring) as u32..) {
                if previous != corner {
                    self.flat.push(projection.flatten(&shape.points[corner as usize]));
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
        let turns_left = |a: usize, b: usize, c: usize| {
            let (first, second) = (flat[b] - flat[a], flat[c] - flat[b]);
            first.perp_dot(second) > 1e-9 * first.dot(second).abs()
        };
        let apex = match count {
            3 => 0,
            4 if turns_left(0, 1, 2) && turns_left(2, 3, 0) => 0,
            4 => 1,
            _ if (0..count).all(|at| turns_left(at, (at + 1) % count, (at + 2) % count)) => 0,
            _ => return false,
        };
        for next in apex + 1..apex + count - 1 {
            let last = if next + 1 == count { 0 } else { next + 1 };
            self.triangles.extend([self.places[apex], self.places[next], self.places[last]]);
        }
        true
    }

    #[inline(never)]
    fn general(&mut self) {
        let holes = &self.ring_ends[..self.ring_ends.len() - 1];
        self.earcut.earcut(self.flat.iter().map(DVec2::to_array), holes, &mut self.triangles);
        // Ear clipping drops corners that lie in a straight line, which would leave a crack beside them.
        if self.triangles.len() != 3 * (self.flat.len() + 2 * holes.len() - 2)
            && let Some(triangles) = delaunay::triangulate(&self.flat, &self.ring_ends)
        {
            self.triangles = triangles;
        }
        self.triangles.iter_mut().for_each(|index| *index = self.places[*index as usize]);
    }
}

impl Polyhedron {
    /// A copy in which each face that `is_split` picks is replaced by its triangles.
    pub(crate) fn with_triangles(&self, is_split: &dyn Fn(usize) -> bool) -> Self {
        let mut result = Self { points: self.points.clone(), ..Self::default() };
        let mut triangulator = Triangulator::default();
        for (face, tag) in self.faces.iter().map(|face| face.tag).enumerate() {
            if is_split(face) {
                triangulator.face(self, face, self.face_normal(face));
                for triangle in triangulator.triangles.chunks_exact(3) {
                    result.corners.extend(triangle.iter().map(|&place| self.corners[place as usize]));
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

//! Sorts the rings of a face into outlines and holes.

use crate::polygon::{Projection, winding};
use crate::{Bounds, Polyhedron, order};

/// In a face of more rings than this, none is looked for inside another.
const MAX_NESTED: usize = 256;

impl Polyhedron {
    /// Like [`Self::end_unordered_face`], but a ring that lies clear of the largest, or inside a hole, is a face of
    /// its own.
    pub fn end_faces(&mut self) {
        let first = self.faces.last().map_or(0, |face| face.rings_end as usize);
        if self.ring_ends.len() < first + 2 {
            return self.end_face(Self::UNTAGGED);
        }
        let outlines = self.outline_of_each_ring(first);
        if outlines.iter().all(|&outline| outline == outlines[0]) {
            return self.end_unordered_face(Self::UNTAGGED);
        }
        let rings: Vec<_> = (first..self.ring_ends.len())
            .map(|ring| self.ring(ring).to_vec())
            .collect();
        let mut order: Vec<_> = (0..rings.len())
            .map(|ring| order::pack(outlines[ring] as u32, ring))
            .collect();
        order.sort_unstable();
        self.abandon_face();
        for face in order.chunk_by(|&a, &b| order::key(a) == order::key(b)) {
            for &ring in face {
                self.corners.extend(&rings[order::index(ring)]);
                self.end_ring();
            }
            self.end_unordered_face(Self::UNTAGGED);
        }
    }

    /// For the rings from `first` on, counted from there.
    #[inline(never)]
    fn outline_of_each_ring(&self, first: usize) -> Vec<usize> {
        let bounds = |ring: &[u32]| {
            ring.iter().fold(Bounds::EMPTY, |bounds, &corner| {
                bounds.with(self.point(corner))
            })
        };
        let all: Vec<_> = (first..self.ring_ends.len())
            .map(|ring| bounds(self.ring(ring)))
            .collect();
        let size = |ring: usize| all[ring].size().length_squared();
        let widest = (0..all.len()).fold(0, |a, b| if size(b) > size(a) { b } else { a });
        let nestable = if all.len() <= MAX_NESTED {
            all.len()
        } else {
            0
        };
        let outline = |ring: usize| {
            let (mut depth, mut innermost) =
                (usize::from(all[ring].meets(&all[widest], 1e-3)), widest);
            for other in (0..nestable).filter(|&other| other != widest) {
                if size(other) > size(ring)
                    && all[other].meets(&all[ring], 1e-5)
                    && self.encloses(first + other, first + ring)
                {
                    depth += 1;
                    innermost = if size(other) < size(innermost) {
                        other
                    } else {
                        innermost
                    };
                }
            }
            if depth % 2 == 0 { ring } else { innermost }
        };
        (0..all.len()).map(outline).collect()
    }

    /// Judged by eight of the inner ring's corners at most.
    #[inline(never)]
    fn encloses(&self, outer: usize, inner: usize) -> bool {
        let (outer, inner) = (self.ring(outer), self.ring(inner));
        let projection = Projection::along(self.ring_normal(outer));
        let flat = |&corner: &u32| projection.flatten(&self.point(corner));
        let outer: Vec<_> = outer.iter().map(flat).collect();
        inner
            .iter()
            .step_by(inner.len() / 8 + 1)
            .all(|corner| winding(&outer, flat(corner)) != 0)
    }

    /// Ends a face whose rings came in any order and sense: the largest becomes the outline and sets the sense.
    #[inline(never)]
    pub fn end_unordered_face(&mut self, tag: u32) {
        self.end_face(tag);
        let rings = self.ring_numbers(self.faces.len() - 1);
        if rings.len() < 2 {
            return;
        }
        let normals: Vec<_> = rings
            .clone()
            .map(|ring| self.ring_normal(self.ring(ring)))
            .collect();
        let size = |place: &usize| normals[*place].length_squared();
        let outline = (0..normals.len())
            .rev()
            .max_by(|a, b| size(a).total_cmp(&size(b)))
            .unwrap_or(0);
        for (place, ring) in rings.clone().enumerate() {
            if place != outline && normals[place].dot(normals[outline]) > 0.0 {
                self.flip_ring(ring);
            }
        }
        let (start, moved) = (
            self.ring_start(rings.start),
            self.ring_span(rings.start + outline),
        );
        self.corners[start..moved.end].rotate_right(moved.len());
        for ring in (rings.start..=rings.start + outline).rev() {
            self.ring_ends[ring] = (self.ring_start(ring) + moved.len()) as u32;
        }
    }
}

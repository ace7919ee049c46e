//! Sorts the rings of a face into outlines and holes.

use crate::polygon::{Projection, winding};
use crate::tolerance::JOINT_M;
use crate::{Budget, OverBudget, PairTable, Polyhedron};

/// In a face of more rings than this, none is looked for inside another.
const MAX_NESTED: usize = 256;

/// A ring whose box is farther than this from the largest ring's lies clear of it.
const CLEAR_M: f64 = 1e-3;

/// How many of a ring's corners are tested, to tell whether it lies inside another.
const PROBES: usize = 8;

/// For comparing the boxes of two rings, and for each corner of a ring that is probed.
const WORK_PER_PAIR: u64 = 5;
const WORK_PER_CORNER: u64 = 25;

impl Polyhedron {
    /// Like [`Self::end_unordered_face`], but a ring that lies clear of the largest, or inside a
    /// hole, is a face of its own.
    pub fn end_faces(&mut self, budget: &Budget) -> Result<(), OverBudget> {
        let first = self.faces.last().map_or(0, |face| face.rings_end as usize);
        if self.ring_ends.len() < first + 2 {
            self.end_face(Self::UNTAGGED);
            return Ok(());
        }
        let outlines = self.outline_of_each_ring(first, budget)?;
        if outlines.iter().all(|&outline| outline == outlines[0]) {
            self.end_unordered_face(Self::UNTAGGED);
            return Ok(());
        }
        let rings: Vec<_> = (first..self.ring_ends.len())
            .map(|ring| self.ring(ring).to_vec())
            .collect();
        self.abandon_face();
        for face in PairTable::of(outlines.into_iter().zip(0..)).groups() {
            for &(_, ring) in face {
                self.corners.extend(&rings[ring as usize]);
                self.end_ring();
            }
            self.end_unordered_face(Self::UNTAGGED);
        }
        Ok(())
    }

    /// The outline that each ring from `first` on belongs to. Both count from there.
    fn outline_of_each_ring(&self, first: usize, budget: &Budget) -> Result<Vec<u32>, OverBudget> {
        let boxes: Vec<_> = (first..self.ring_ends.len())
            .map(|ring| self.bounds_of(self.ring(ring)))
            .collect();
        let size = |ring: usize| boxes[ring].size().length_squared();
        let widest = (0..boxes.len()).fold(0, |a, b| if size(b) > size(a) { b } else { a });
        let nestable = if boxes.len() <= MAX_NESTED {
            boxes.len()
        } else {
            0
        };
        let mut outlines = Vec::with_capacity(boxes.len());
        for ring in 0..boxes.len() {
            budget.spend(nestable, WORK_PER_PAIR)?;
            let mut depth = usize::from(boxes[ring].meets(&boxes[widest], CLEAR_M));
            let mut innermost = widest;
            for other in 0..nestable {
                if other == widest
                    || size(other) <= size(ring)
                    || !boxes[other].meets(&boxes[ring], JOINT_M)
                {
                    continue;
                }
                budget.spend(self.ring(first + other).len(), WORK_PER_CORNER)?;
                if self.encloses(first + other, first + ring) {
                    depth += 1;
                    if size(other) < size(innermost) {
                        innermost = other;
                    }
                }
            }
            outlines.push(if depth % 2 == 0 { ring } else { innermost } as u32);
        }
        Ok(outlines)
    }

    /// Whether one ring lies inside another, judged by a few of its corners.
    fn encloses(&self, outer: usize, inner: usize) -> bool {
        let outer = self.ring(outer);
        let inner = self.ring(inner);
        let projection = Projection::along(self.ring_normal(outer));
        let flat = |&corner: &u32| projection.flatten(&self.point(corner));
        let outer: Vec<_> = outer.iter().map(flat).collect();
        inner
            .iter()
            .step_by(inner.len() / PROBES + 1)
            .all(|corner| winding(&outer, flat(corner)) != 0)
    }

    /// Ends a face whose rings came in any order and sense: the largest becomes the outline and
    /// sets the sense.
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
        let size = |index: &usize| normals[*index].length_squared();
        let outline = (0..normals.len())
            .rev()
            .max_by(|a, b| size(a).total_cmp(&size(b)))
            .unwrap_or(0);
        for (index, ring) in rings.clone().enumerate() {
            if index != outline && normals[index].dot(normals[outline]) > 0.0 {
                self.flip_ring(ring);
            }
        }
        let start = self.ring_start(rings.start);
        let moved = self.ring_span(rings.start + outline);
        self.corners[start..moved.end].rotate_right(moved.len());
        for ring in (rings.start..=rings.start + outline).rev() {
            self.ring_ends[ring] = (self.ring_start(ring) + moved.len()) as u32;
        }
    }
}

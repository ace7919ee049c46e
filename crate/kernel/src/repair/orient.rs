use crate::polygon::edges;
use crate::{Polyhedron, order};

/// Faces joined into groups, each face knowing whether it is wound against its group's root.
struct Groups {
    parent: Vec<u32>,
    against_parent: Vec<bool>,
}

impl Groups {
    fn root(&mut self, face: u32) -> (u32, bool) {
        let (mut at, mut against) = (face as usize, false);
        while self.parent[at] as usize != at {
            let parent = self.parent[at] as usize;
            self.against_parent[at] ^= self.against_parent[parent];
            self.parent[at] = self.parent[parent];
            against ^= self.against_parent[at];
            at = self.parent[at] as usize;
        }
        (at as u32, against)
    }

    fn join(&mut self, a: u32, b: u32, disagree: bool) {
        let ((a, a_against), (b, b_against)) = (self.root(a), self.root(b));
        if a != b {
            self.parent[a as usize] = b;
            self.against_parent[a as usize] = a_against ^ b_against ^ disagree;
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    /// The area wound like the root, less the area wound against it.
    agreeing_area: f64,
    /// If all were wound like the root.
    volume: f64,
    is_mixed: bool,
    is_open: bool,
}

impl Polyhedron {
    /// Whether two faces run an edge the same way. Most open surfaces are sound, and this shows it cheaply.
    fn runs_an_edge_twice(&self) -> bool {
        let mut seen = vec![0u64; (2 * self.corners.len()).next_power_of_two()];
        let mask = seen.len() - 1;
        let mut is_repeat = |(from, to): (u32, u32)| {
            let edge = order::pack(from, to as usize);
            let mut slot = (edge.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
            while seen[slot] != 0 && seen[slot] != edge {
                slot = (slot + 1) & mask;
            }
            std::mem::replace(&mut seen[slot], edge) != 0
        };
        (0..self.ring_ends.len())
            .any(|ring| edges(self.ring(ring)).any(|edge| edge.0 != edge.1 && is_repeat(edge)))
    }

    /// Winds neighbouring faces alike: outward for a closed group, and otherwise as most of the group is.
    #[inline(never)]
    pub(super) fn orient_alike(&mut self) {
        if !self.runs_an_edge_twice() {
            return;
        }
        let count = self.faces.len();
        let mut groups = Groups {
            parent: (0..count as u32).collect(),
            against_parent: vec![false; count],
        };
        let (mut rim, mut any_disagree) = (Vec::new(), false);
        self.each_edge(&mut |runs| match runs {
            [a, b] => {
                any_disagree |= a.from == b.from;
                groups.join(a.face, b.face, a.from == b.from);
            }
            _ => rim.extend(runs.iter().map(|run| run.face)),
        });
        if !any_disagree {
            return;
        }

        let mut tallies = vec![Tally::default(); count];
        rim.into_iter()
            .for_each(|face| tallies[groups.root(face).0 as usize].is_open = true);
        for face in 0..count {
            let (root, against) = groups.root(face as u32);
            let (tally, normal) = (&mut tallies[root as usize], self.face_normal(face));
            let Some(&corner) = self.corners[self.corner_span(face)].first() else {
                continue;
            };
            let sign = if against { -1.0 } else { 1.0 };
            tally.agreeing_area += sign * normal.length();
            tally.volume += sign * normal.dot(self.point(corner) - self.points[0]);
            tally.is_mixed |= against;
        }
        for face in 0..count {
            let (root, against) = groups.root(face as u32);
            let tally = tallies[root as usize];
            let root_is_right = if tally.is_mixed && !tally.is_open {
                tally.volume
            } else {
                tally.agreeing_area
            } >= 0.0;
            if against == root_is_right {
                self.ring_numbers(face)
                    .for_each(|ring| self.flip_ring(ring));
            }
        }
    }
}

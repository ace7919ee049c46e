//! Winds the faces of a shell alike.

use super::IMBALANCE_SHARE;
use crate::polygon::edges;
use crate::topology::{EdgeTable, Run};
use crate::{Budget, OverBudget, Polyhedron};
use glam::DVec3;
use rustc_hash::FxHashSet;

/// Faces joined into groups, each face knowing whether it is wound against its group's root.
struct Groups {
    parent: Vec<u32>,
    against_parent: Vec<bool>,
}

impl Groups {
    /// The root of a face's group, and whether the face is wound against it.
    fn root(&mut self, face: u32) -> (u32, bool) {
        let mut at = face as usize;
        let mut against = false;
        while self.parent[at] as usize != at {
            let parent = self.parent[at] as usize;
            self.against_parent[at] ^= self.against_parent[parent];
            self.parent[at] = self.parent[parent];
            against ^= self.against_parent[at];
            at = self.parent[at] as usize;
        }
        (at as u32, against)
    }

    /// Joins the groups of two faces that share an edge.
    fn join(&mut self, a: Run, b: Run) {
        let (a_root, a_against) = self.root(a.face);
        let (b_root, b_against) = self.root(b.face);
        if a_root != b_root {
            let disagree = a.is_upward == b.is_upward;
            self.parent[a_root as usize] = b_root;
            self.against_parent[a_root as usize] = a_against ^ b_against ^ disagree;
        }
    }
}

/// What is known of one group of faces.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// The area wound like the root, less the area wound against it.
    agreeing_area: f64,
    /// The volume, if all were wound like the root.
    volume: f64,
    /// The sum of the normals if all were wound like the root, and the sum of their lengths.
    normal: DVec3,
    size: f64,
    is_mixed: bool,
}

impl Tally {
    /// Whether the group's root faces the right way. The faces of a solid balance, even where it
    /// touches another.
    fn is_root_right(&self) -> bool {
        let is_solid = self.normal.length() < IMBALANCE_SHARE * self.size;
        if self.is_mixed && is_solid {
            self.volume >= 0.0
        } else {
            self.agreeing_area >= 0.0
        }
    }
}

impl Polyhedron {
    /// Whether two faces run an edge the same way. Most open surfaces are sound, and this shows it
    /// cheaply.
    fn runs_an_edge_twice(&self) -> bool {
        let mut seen = FxHashSet::default();
        seen.reserve(self.corners.len());
        for ring in 0..self.ring_ends.len() {
            for (from, to) in edges(self.ring(ring)) {
                if from != to && !seen.insert(u64::from(from) << 32 | u64::from(to)) {
                    return true;
                }
            }
        }
        false
    }

    /// Winds neighbouring faces alike: outward for a closed group, and otherwise as most of the
    /// group is.
    pub(super) fn orient_alike(&mut self, budget: &Budget) -> Result<(), OverBudget> {
        if !self.runs_an_edge_twice() {
            return Ok(());
        }
        let count = self.faces.len();
        let mut groups = Groups {
            parent: (0..count as u32).collect(),
            against_parent: vec![false; count],
        };

        let mut any_disagree = false;
        for runs in EdgeTable::of(self, budget)?.edges() {
            if let &[a, b] = runs {
                any_disagree |= a.is_upward == b.is_upward;
                groups.join(a, b);
            }
        }
        if !any_disagree {
            return Ok(());
        }

        let mut tallies = vec![Tally::default(); count];

        for face in 0..count {
            let (root, against) = groups.root(face as u32);
            let tally = &mut tallies[root as usize];
            let normal = self.face_normal(face);
            let Some(&corner) = self.corners[self.corner_span(face)].first() else {
                continue;
            };
            let sign = if against { -1.0 } else { 1.0 };
            tally.agreeing_area += sign * normal.length();
            tally.volume += sign * normal.dot(self.point(corner) - self.points[0]);
            tally.normal += sign * normal;
            tally.size += normal.length();
            tally.is_mixed |= against;
        }
        for face in 0..count {
            let (root, against) = groups.root(face as u32);
            if against == tallies[root as usize].is_root_right() {
                for ring in self.ring_numbers(face) {
                    self.flip_ring(ring);
                }
            }
        }
        Ok(())
    }
}

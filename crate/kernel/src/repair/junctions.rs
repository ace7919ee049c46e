use crate::{Polyhedron, order};
use glam::DVec3;

/// Past this many pairs of loose edge and loose point, the shell is an open surface and not a cracked solid.
const MAX_PAIRS: usize = 30_000_000;

impl Polyhedron {
    /// Where a corner lies on the middle of a neighbour's edge, gives the neighbour that corner too.
    pub(crate) fn split_junctions(&mut self, tolerance: f64) {
        let (mut loose_edges, mut loose_points) = (Vec::new(), Vec::new());
        self.each_edge(&mut |runs| {
            if 2 * runs.iter().filter(|run| run.from < run.to).count() != runs.len() {
                loose_edges.extend(
                    runs.iter()
                        .map(|run| order::pack(run.from, run.to as usize)),
                );
                loose_points.extend([u64::from(runs[0].from), u64::from(runs[0].to)]);
            }
        });
        loose_edges.sort_unstable();
        loose_points.sort_unstable();
        loose_points.dedup();
        if loose_edges.len().saturating_mul(loose_points.len()) > MAX_PAIRS {
            return;
        }
        loose_points.iter_mut().for_each(|point| {
            *point = order::pack(
                self.sweep_key(self.point(*point as u32), 0.0),
                *point as usize,
            )
        });
        loose_points.sort_unstable();

        let mut mended = Self {
            faces: self.faces.clone(),
            ..Self::default()
        };
        let mut between = Vec::new();
        for ring in 0..self.ring_ends.len() {
            let span = self.ring_span(ring);
            for place in span.clone() {
                let next = if place + 1 == span.end {
                    span.start
                } else {
                    place + 1
                };
                let (from, to) = (self.corners[place], self.corners[next]);
                between.clear();
                between.push((0.0, from));
                if loose_edges
                    .binary_search(&order::pack(from, to as usize))
                    .is_ok()
                {
                    self.points_between(from, to, &loose_points, tolerance, &mut between);
                }
                for &(share, point) in &between {
                    mended.corners.push(point);
                    mended.normals.extend(
                        self.normals
                            .get(place)
                            .map(|at| at.lerp(self.normals[next], share as f32)),
                    );
                    mended.uvs.extend(
                        self.uvs
                            .get(place)
                            .map(|at| at.lerp(self.uvs[next], share as f32)),
                    );
                }
            }
            mended.end_ring();
        }
        mended.points = std::mem::take(&mut self.points);
        *self = mended;
    }

    /// Orders points along a direction that edges seldom run across.
    fn sweep_key(&self, point: DVec3, margin: f64) -> u32 {
        order::real_key((point - self.points[0]).dot(DVec3::new(0.73, 0.56, 0.39)) + margin)
    }

    /// `candidates` are sorted by [`Self::sweep_key`].
    fn points_between(
        &self,
        from: u32,
        to: u32,
        candidates: &[u64],
        tolerance: f64,
        found: &mut Vec<(f64, u32)>,
    ) {
        let (start, along) = (self.point(from), self.point(to) - self.point(from));
        let reach = |margin: f64| [from, to].map(|end| self.sweep_key(self.point(end), margin));
        let ([a, b], [c, d]) = (reach(-tolerance), reach(tolerance));
        let first = candidates.partition_point(|&packed| order::key(packed) < a.min(b));
        let near = candidates[first..]
            .iter()
            .take_while(|&&packed| order::key(packed) <= c.max(d));
        for candidate in near
            .map(|&point| point as u32)
            .filter(|&point| point != from && point != to)
        {
            let offset = self.point(candidate) - start;
            let share = offset.dot(along) / along.length_squared();
            if share > 0.0
                && share < 1.0
                && offset.distance_squared(along * share) <= tolerance * tolerance
            {
                found.push((share, candidate));
            }
        }
        order::insertion_sort(found);
    }
}

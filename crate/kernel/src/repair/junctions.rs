//! Mends T-junctions: places where a corner of one face lies on the middle of its neighbour's edge.

use crate::polygon::sort_by_position;
use crate::topology::EdgeTable;
use crate::{Budget, OverBudget, PairTable, Polyhedron};
use glam::DVec3;

/// Past this many pairs of loose edge and loose point, the shell is an open surface and not a
/// cracked solid.
const MAX_PAIRS: usize = 30_000_000;

/// Loose points are sorted along this direction, which edges seldom run across.
const SWEEP_DIRECTION: DVec3 = DVec3::new(0.73, 0.56, 0.39);

/// For testing whether one point lies on one edge.
const WORK_PER_PAIR: u64 = 5;
/// For giving a face one more corner.
const WORK_PER_CORNER: u64 = 200;

impl Polyhedron {
    /// Where a corner lies on the middle of a neighbour's edge, gives the neighbour that corner
    /// too.
    pub(crate) fn split_junctions(
        &mut self,
        tolerance: f64,
        budget: &Budget,
    ) -> Result<(), OverBudget> {
        let missing = EdgeTable::of(self, budget)?.missing_runs();
        let loose_points = self.loose_points(&missing);
        if missing.pairs().len().saturating_mul(loose_points.len()) > MAX_PAIRS {
            return Ok(());
        }
        let mut is_loose = vec![false; self.points.len()];
        for &(_, point) in &loose_points {
            is_loose[point as usize] = true;
        }
        let is_missing = |run| missing.pairs().binary_search(&run).is_ok();
        let is_open = |[a, b]: [u32; 2]| {
            is_loose[a as usize]
                && is_loose[b as usize]
                && (is_missing((b, a)) || is_missing((a, b)))
        };

        let mut mended = Self {
            faces: self.faces.clone(),
            ..Self::default()
        };
        let mut stops = Vec::new();
        for ring in 0..self.ring_ends.len() {
            let span = self.ring_span(ring);
            for index in span.clone() {
                let next = if index + 1 == span.end {
                    span.start
                } else {
                    index + 1
                };
                let edge = [self.corners[index], self.corners[next]];
                stops.clear();
                stops.push((0.0, edge[0]));
                if is_open(edge) {
                    self.add_points_on(edge, &loose_points, tolerance, &mut stops, budget)?;
                }
                for &(share, point) in &stops {
                    mended.corners.push(point);
                    if let (Some(from), Some(&to)) =
                        (self.normals.get(index), self.normals.get(next))
                    {
                        mended.normals.push(from.lerp(to, share as f32));
                    }
                    if let (Some(from), Some(&to)) = (self.uvs.get(index), self.uvs.get(next)) {
                        mended.uvs.push(from.lerp(to, share as f32));
                    }
                }
            }
            mended.end_ring();
        }
        mended.points = std::mem::take(&mut self.points);
        *self = mended;
        Ok(())
    }

    /// The ends of the open edges, each with its [`Self::sweep_position`], in that order.
    fn loose_points(&self, missing: &PairTable) -> Vec<(f64, u32)> {
        let points = missing.groups().map(|runs| runs[0].0);
        let mut sorted: Vec<_> = points
            .map(|point| (self.sweep_position(point), point))
            .collect();
        sort_by_position(&mut sorted);
        sorted
    }

    fn sweep_position(&self, point: u32) -> f64 {
        (self.point(point) - self.points[0]).dot(SWEEP_DIRECTION)
    }

    /// Adds the loose points that lie on an edge to `stops`, each with its share of the edge, and
    /// sorts them.
    fn add_points_on(
        &self,
        [from, to]: [u32; 2],
        loose_points: &[(f64, u32)],
        tolerance: f64,
        stops: &mut Vec<(f64, u32)>,
        budget: &Budget,
    ) -> Result<(), OverBudget> {
        let [a, b] = [from, to].map(|end| self.sweep_position(end));
        let onward =
            &loose_points[loose_points.partition_point(|point| point.0 < a.min(b) - tolerance)..];
        let near = &onward[..onward.partition_point(|point| point.0 <= a.max(b) + tolerance)];
        budget.spend(near.len(), WORK_PER_PAIR)?;
        let along = self.point(to) - self.point(from);
        for &(_, point) in near {
            let offset = self.point(point) - self.point(from);
            let share = offset.dot(along) / along.length_squared();
            let is_between = point != from && point != to && share > 0.0 && share < 1.0;
            if is_between && offset.distance_squared(along * share) <= tolerance * tolerance {
                stops.push((share, point));
            }
        }
        sort_by_position(stops);
        budget.spend(stops.len() - 1, WORK_PER_CORNER)
    }
}

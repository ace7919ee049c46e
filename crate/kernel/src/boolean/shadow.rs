//! The area that shapes cover when they are seen from one side.
//!
//! The faces that look one way cover all of a solid's shadow. Where two of them meet, their edges
//! cancel, so only their outlines are kept.

use super::strips::{Edge, Strips};
use crate::polygon::{edges, extent};
use crate::tolerance::NEGLIGIBLE;
use crate::{Budget, OverBudget, PairTable, Polyhedron};
use glam::{DAffine3, DVec2, IVec3, Vec3Swizzles};

/// For finding which way a corner's face looks, and sorting its edge.
const WORK_PER_CORNER: u64 = 60;

/// For keeping an edge. It bounds the memory that they take.
const WORK_PER_EDGE: u64 = 1000;

/// The shadow of some shapes on the XY plane.
#[derive(Default)]
pub struct Shadow {
    edges: Vec<Edge>,
}

impl Shadow {
    /// Adds a shape, which need not be closed.
    pub fn add(
        &mut self,
        shape: &Polyhedron,
        view_from_shape: &DAffine3,
        budget: &Budget,
    ) -> Result<(), OverBudget> {
        budget.spend(shape.corners.len(), WORK_PER_CORNER)?;
        let axes = view_from_shape.matrix3;
        let sight = axes.row(0).cross(axes.row(1)).normalize_or_zero();
        let is_closed = shape.is_closed();
        // Each edge is listed under its lower point, with its higher point and its direction.
        let mut runs = Vec::new();
        for face in 0..shape.faces.len() {
            let facing = shape.face_normal(face).normalize_or_zero().dot(sight);
            let is_back = facing < 0.0;
            if facing.abs() < NEGLIGIBLE || is_back && is_closed {
                continue;
            }
            for (from, to) in shape.rings(face).flat_map(edges) {
                let descends = (from > to) != is_back;
                runs.push((from.min(to), 2 * from.max(to) + u32::from(descends)));
            }
        }
        let flat = |point| view_from_shape.transform_point3(shape.point(point)).xy();
        let runs = PairTable::of(runs);
        for alike in runs
            .pairs()
            .chunk_by(|a, b| a.0 == b.0 && a.1 / 2 == b.1 / 2)
        {
            let step: i32 = alike.iter().map(|run| 1 - 2 * (run.1 % 2) as i32).sum();
            if step != 0 {
                budget.spend(1, WORK_PER_EDGE)?;
                let (from, to) = (flat(alike[0].0), flat(alike[0].1 / 2));
                self.edges.extend(Edge::new(from, to, IVec3::X * step));
            }
        }
        Ok(())
    }

    /// The area that the shapes cover. What several of them cover counts once.
    pub fn area(&self, budget: &Budget) -> Result<f64, OverBudget> {
        let [low, high] = extent(self.edges.iter().flat_map(|it| [it.left, it.right]));
        let covered = |winding: IVec3| DVec2::splat(f64::from(winding.x > 0));
        let area = Strips::default().weighted_area(&self.edges, [low.x, high.x], &covered, budget);
        Ok(area?.x)
    }
}

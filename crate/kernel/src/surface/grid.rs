//! The grid on which a curved face is triangulated.

use super::Surface;
use super::unroll::Corner;
use crate::ChordTolerance;
use crate::polygon::edges;
use glam::DVec2;

/// The most lines of a surface's grid in one direction.
const MAX_LINES: usize = 400;

/// A line within this share of the grid's edge would only make slivers.
const EDGE_SHARE: f64 = 1e-4;

/// A pole gets no new corner within this share of its ends.
const POLE_END_SHARE: f64 = 1e-3;

/// Positions are rounded to this many steps in a cell, so that points on one line of the grid lie
/// on it exactly.
const STEPS_PER_CELL: f64 = 65536.0;

/// A node within this many cells of a ring is left out, since it would make thin triangles.
const CLEARANCE: f64 = 0.4;

/// A ring is tested for near nodes this often in each cell that it crosses.
const TESTS_PER_CELL: usize = 4;

/// Lines of constant U and V, close enough for the chord tolerance.
///
/// The face is triangulated in a plane where the lines are a unit apart. Well-shaped triangles
/// there follow the curvature: long and thin on a cylinder, and even on a sphere.
pub(super) struct Grid {
    pub lines: [Vec<f64>; 2],
}

impl Grid {
    pub fn new(
        surface: &dyn Surface,
        low: DVec2,
        high: DVec2,
        chord: ChordTolerance,
    ) -> Option<Self> {
        if !(low.is_finite() && high.is_finite() && low.cmplt(high).all()) {
            return None;
        }
        let lines = [0, 1].map(|axis| {
            let found = surface.divisions(axis, low, high, chord);
            let margin = (high - low)[axis] * EDGE_SHARE;
            let inner = found
                .iter()
                .step_by(found.len() / MAX_LINES + 1)
                .filter(|&&t| t > low[axis] + margin && t < high[axis] - margin);
            let mut lines: Vec<f64> = [low[axis]]
                .into_iter()
                .chain(inner.copied())
                .chain([high[axis]])
                .collect();
            lines.dedup_by(|a, b| *a <= *b);
            lines
        });
        Some(Self { lines })
    }

    /// Gives each side of the ring that is a pole a corner on every line. Triangles would otherwise
    /// cut across the lines there, and flatten the tip of a cone.
    pub fn divide_poles(&self, ring: &mut Vec<Corner>) {
        if !edges(ring).any(|(from, to)| from.point == to.point) {
            return;
        }
        let mut divided = Vec::new();
        for (from, to) in edges(ring) {
            let axis = usize::from(from.uv.x == to.uv.x);
            let first = divided.len();
            if from.point == to.point
                && from.uv[1 - axis] == to.uv[1 - axis]
                && first < ring.len() + 4 * MAX_LINES
            {
                let shares = self.lines[axis]
                    .iter()
                    .map(|line| (line - from.uv[axis]) / (to.uv - from.uv)[axis]);
                let inner =
                    shares.filter(|share| (POLE_END_SHARE..1.0 - POLE_END_SHARE).contains(share));
                divided.extend(inner.map(|share| Corner {
                    uv: from.uv.lerp(to.uv, share),
                    ..from
                }));
                if from.uv[axis] > to.uv[axis] {
                    divided[first..].reverse();
                }
            }
            divided.push(to);
        }
        *ring = divided;
    }

    pub fn longer_axis(&self) -> usize {
        usize::from(self.lines[1].len() > self.lines[0].len())
    }

    pub fn node(&self, [u, v]: [usize; 2]) -> DVec2 {
        DVec2::new(self.lines[0][u], self.lines[1][v])
    }

    /// Where two parameters lie, in cells.
    pub fn position_of(&self, uv: DVec2) -> DVec2 {
        let position = |lines: &[f64], t: f64| {
            let cell = lines
                .partition_point(|&line| line <= t)
                .clamp(1, lines.len() - 1)
                - 1;
            cell as f64 + (t - lines[cell]) / (lines[cell + 1] - lines[cell])
        };
        (DVec2::new(
            position(&self.lines[0], uv.x),
            position(&self.lines[1], uv.y),
        ) * STEPS_PER_CELL)
            .round()
            / STEPS_PER_CELL
    }

    /// The inner nodes that are not close to a ring. Those outside the face are dropped with their
    /// triangles.
    pub fn nodes_clear_of(&self, rings: &[Vec<Corner>]) -> Vec<[usize; 2]> {
        let [columns, rows] = [self.lines[0].len(), self.lines[1].len()];
        if columns < 3 || rows < 3 {
            return Vec::new();
        }
        let mut is_close = vec![false; columns * rows];
        for (a, b) in rings
            .iter()
            .flat_map(|ring| edges(ring))
            .map(|(a, b)| (self.position_of(a.uv), self.position_of(b.uv)))
        {
            let steps = ((a.distance(b) * TESTS_PER_CELL as f64) as usize)
                .min(2 * TESTS_PER_CELL * MAX_LINES)
                + 1;
            for position in (0..=steps).map(|step| a.lerp(b, step as f64 / steps as f64)) {
                let node = position.round();
                if node.distance(position) < CLEARANCE {
                    is_close[(node.x as usize).min(columns - 1) * rows
                        + (node.y as usize).min(rows - 1)] = true;
                }
            }
        }
        let nodes = (1..columns - 1).flat_map(|u| (1..rows - 1).map(move |v| [u, v]));
        nodes.filter(|[u, v]| !is_close[u * rows + v]).collect()
    }
}

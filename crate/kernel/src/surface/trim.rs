//! Triangles over a part of a surface. They use the loops' own points, so neighbouring faces meet
//! without cracks.

use super::Surface;
use super::grid::Grid;
use super::unroll::{Corner, Unroller, extent};
use crate::polygon::signed_area;
use crate::tolerance::POINT_M;
use crate::triangulate::Triangulator;
use crate::triangulate::delaunay::{self, Crossings};
use crate::{Budget, ChordTolerance, OverBudget, Polyhedron};
use glam::{DVec2, DVec3};

/// Every other row of nodes is moved by this share of a cell. The corners of a true square lie on
/// one circle, which takes exact arithmetic to decide.
const SHEAR: f64 = 1e-3;

/// A strip's triangle with less than this doubled area, in cells, is flat or turned over.
const LEAST_AREA: f64 = 1e-6;

/// For comparing a corner of one loop with a corner of another, in the search for a seam.
const WORK_PER_PAIR: u64 = 1;

/// Which way a face looks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Facing {
    /// Along its surface's normal.
    AlongNormal,
    /// Against its surface's normal.
    AgainstNormal,
}

/// The bounds of a face on a surface.
#[derive(Clone)]
pub struct Loops {
    /// Rings of a polyhedron's points.
    pub rings: Vec<Vec<u32>>,
    /// Whether one of them is known to enclose the face. Otherwise they may all be holes in a
    /// closed surface.
    pub has_outline: bool,
}

/// Makes the triangles of faces on one surface.
pub struct SurfaceMesher<'a> {
    pub surface: &'a dyn Surface,
    pub chord: ChordTolerance,
    pub budget: &'a Budget,
}

impl SurfaceMesher<'_> {
    /// Adds the face that `loops` bound, or the whole of a closed surface if they bound nothing.
    /// Says whether it could be made.
    pub fn add_trimmed_face(
        &self,
        shape: &mut Polyhedron,
        mut loops: Loops,
        facing: Facing,
    ) -> Result<bool, OverBudget> {
        let Self {
            surface,
            chord,
            budget,
        } = *self;
        if loops.rings.iter().all(|ring| ring.len() < 3) {
            return Ok(surface.wraps()[0] && self.add_patch(shape, surface.domain(), facing)?);
        }
        if facing == Facing::AgainstNormal {
            for ring in &mut loops.rings {
                ring.reverse();
            }
        }
        if loops.rings.len() > 2 {
            let longest = loops.rings.iter().map(Vec::len).max().unwrap_or(0);
            let total: usize = loops.rings.iter().map(Vec::len).sum();
            budget.spend(longest.saturating_mul(total - longest), WORK_PER_PAIR)?;
        }
        let rings = Unroller {
            surface,
            shape,
            chord,
        }
        .rings(&loops.rings, loops.has_outline);
        budget.check()?;
        let Some(mut rings) = rings else {
            return Ok(false);
        };
        let [low, high] = extent(&rings[0]);
        let Some(grid) = Grid::new(surface, low, high, chord) else {
            return Ok(false);
        };
        grid.divide_poles(&mut rings[0]);
        self.fill(shape, &grid, &rings, facing)
    }

    /// Adds triangles that fill the rings and pass through the grid's nodes. Says whether there are
    /// any.
    fn fill(
        &self,
        shape: &mut Polyhedron,
        grid: &Grid,
        rings: &[Vec<Corner>],
        facing: Facing,
    ) -> Result<bool, OverBudget> {
        let mut flat = Vec::new();
        let mut points = Vec::new();
        let mut ring_ends = Vec::new();
        for ring in rings {
            flat.extend(ring.iter().map(|corner| grid.position_of(corner.uv)));
            points.extend(ring.iter().map(|corner| Some(corner.point)));
            ring_ends.push(flat.len() as u32);
        }
        // The loops decide which way the face looks, as they do for its neighbours; the sense flag
        // is often wrong.
        let is_anticlockwise = signed_area(&flat[..rings[0].len()]) > 0.0;
        let first_node = flat.len();
        let nodes = grid.nodes_clear_of(rings);
        flat.extend(
            nodes
                .iter()
                .map(|&[u, v]| DVec2::new(u as f64 + (v % 2) as f64 * SHEAR, v as f64)),
        );
        // A node becomes a point of the shape only if a triangle uses it.
        points.resize(flat.len(), None);

        let mut triangles = None;
        if rings.len() == 1 && nodes.is_empty() {
            triangles = zip_sides(&flat, grid.longer_axis(), is_anticlockwise);
        }
        if triangles.is_none() {
            triangles = delaunay::triangulate(&flat, &ring_ends, Crossings::Refuse, self.budget)?;
        }
        let triangles = match triangles {
            Some(triangles) => triangles,
            None => clip_ears(&flat, &ring_ends, is_anticlockwise, self.budget)?,
        };
        let keeps_sense = (facing == Facing::AlongNormal) == is_anticlockwise;
        for triangle in triangles.as_chunks::<3>().0 {
            let [a, b, c] = triangle.map(|index| {
                let node = || grid.node(nodes[index as usize - first_node]);
                *points[index as usize]
                    .get_or_insert_with(|| shape.add_point(self.surface.point(node())))
            });
            if a != b && b != c && c != a {
                shape.add_face(&if keeps_sense { [a, b, c] } else { [c, b, a] });
            }
        }
        Ok(!triangles.is_empty())
    }

    /// Adds the rectangle of parameters from `low` to `high`. Says whether it could be made.
    pub fn add_patch(
        &self,
        shape: &mut Polyhedron,
        [low, high]: [DVec2; 2],
        facing: Facing,
    ) -> Result<bool, OverBudget> {
        let Some(Grid { lines: [us, vs] }) = Grid::new(self.surface, low, high, self.chord) else {
            return Ok(false);
        };
        let mut patch = Polyhedron::default();
        for &u in &us {
            patch
                .points
                .extend(vs.iter().map(|&v| self.surface.point(DVec2::new(u, v))));
        }
        let row = vs.len() as u32;
        for corner in (0..patch.points.len() as u32 - row).filter(|corner| (corner + 1) % row != 0)
        {
            patch.add_face(&[corner, corner + row, corner + row + 1]);
            patch.add_face(&[corner, corner + row + 1, corner + 1]);
        }
        patch.weld(POINT_M, self.budget)?;
        if facing == Facing::AgainstNormal {
            patch.flip();
        }
        shape.append(patch);
        Ok(true)
    }

    /// The points round the edge of a bounded surface, anticlockwise.
    pub fn rim(&self) -> Option<Vec<DVec3>> {
        let [low, high] = self.surface.domain();
        let Grid { lines: [us, vs] } = Grid::new(self.surface, low, high, self.chord)?;
        let mut rim: Vec<_> = us.iter().map(|&u| DVec2::new(u, low.y)).collect();
        rim.extend(vs[1..].iter().map(|&v| DVec2::new(high.x, v)));
        rim.extend(us.iter().rev().skip(1).map(|&u| DVec2::new(u, high.y)));
        rim.extend(
            vs[1..vs.len() - 1]
                .iter()
                .rev()
                .map(|&v| DVec2::new(low.x, v)),
        );
        Some(rim.into_iter().map(|uv| self.surface.point(uv)).collect())
    }
}

/// Most curved faces are strips, with two sides that each run one way along `axis`. Gives
/// anticlockwise triangles between the sides, or `None` if the ring is no such strip.
fn zip_sides(ring: &[DVec2], axis: usize, is_anticlockwise: bool) -> Option<Vec<u32>> {
    let count = ring.len();
    let start = (0..count).min_by(|&a, &b| ring[a][axis].total_cmp(&ring[b][axis]))?;
    let (step, back) = if is_anticlockwise {
        (1, count - 1)
    } else {
        (count - 1, 1)
    };
    let mut right = start;
    let mut left = start;
    let mut triangles = Vec::with_capacity(3 * count);
    for _ in 1..count {
        let next_right = (right + step) % count;
        let next_left = (left + back) % count;
        let takes_right = ring[next_right][axis] < ring[next_left][axis];
        let next = if takes_right { next_right } else { next_left };
        if right != left {
            if (ring[right] - ring[left]).perp_dot(ring[next] - ring[left]) <= LEAST_AREA {
                return None;
            }
            triangles.extend([left, right, next].map(|index| index as u32));
        }
        if takes_right {
            right = next;
        } else {
            left = next;
        }
    }
    Some(triangles)
}

/// Anticlockwise triangles for loops that cross themselves a little, which the exact method
/// refuses.
fn clip_ears(
    flat: &[DVec2],
    ring_ends: &[u32],
    is_anticlockwise: bool,
    budget: &Budget,
) -> Result<Vec<u32>, OverBudget> {
    let mut face = Polyhedron::default();
    for &end in ring_ends {
        face.corners.extend(face.corners.len() as u32..end);
        face.end_ring();
    }
    face.end_face(Polyhedron::UNTAGGED);
    face.points
        .extend(flat.iter().map(|point| point.extend(0.0)));
    let mut triangulator = Triangulator::default();
    let normal = if is_anticlockwise {
        DVec3::Z
    } else {
        DVec3::NEG_Z
    };
    triangulator.face(&face, 0, normal, budget)?;
    if !is_anticlockwise {
        triangulator.triangles.reverse();
    }
    Ok(triangulator.triangles)
}

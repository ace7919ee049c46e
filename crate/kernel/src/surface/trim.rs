//! Triangles over a part of a surface. They use the loops' own points, so neighbouring faces meet without cracks.

use super::Surface;
use super::unroll::{Corner, Unroller, extent};
use crate::Polyhedron;
use crate::polygon::edges;
use crate::tolerance::POINT_M;
use crate::triangulate::{Triangulator, delaunay};
use glam::{DVec2, DVec3};

/// The most lines of a surface's grid in one direction.
const MAX_LINES: usize = 400;

/// Adds the face that `loops` of the shape's points bound, or the whole of a closed surface if they bound nothing.
///
/// With `same_sense` the face looks along the surface's normal. `has_outline` says that one of the loops is known to
/// enclose it; otherwise they may all be holes in a closed surface. Says whether it could be made.
pub fn add_trimmed_face(
    shape: &mut Polyhedron,
    surface: &dyn Surface,
    mut loops: Vec<Vec<u32>>,
    same_sense: bool,
    has_outline: bool,
) -> bool {
    if loops.iter().all(|ring| ring.len() < 3) {
        let [low, high] = surface.domain();
        return surface.wraps()[0] && add_patch(shape, surface, low, high, same_sense);
    }
    if !same_sense {
        loops.iter_mut().for_each(|ring| ring.reverse());
    }
    let Some(mut rings) = Unroller { surface, shape }.rings(&loops, has_outline) else {
        return false;
    };
    let [low, high] = extent(&rings[0]);
    let Some(grid) = Grid::new(surface, low, high) else {
        return false;
    };
    grid.divide_poles(&mut rings[0]);

    let mut points: Vec<u32> = rings.iter().flatten().map(|corner| corner.point).collect();
    let mut flat: Vec<DVec2> = rings
        .iter()
        .flatten()
        .map(|corner| grid.place_of(corner.uv))
        .collect();
    let ends = rings.iter().scan(0, |end, ring| {
        *end += ring.len() as u32;
        Some(*end)
    });
    let ring_ends: Vec<u32> = ends.collect();
    // The loops decide which way the face looks, as they do for its neighbours; the sense flag is often wrong.
    let is_anticlockwise = crate::polygon::signed_area(&flat[..rings[0].len()]) > 0.0;
    let inner = grid.nodes_clear_of(&rings);
    // Slightly sheared: the corners of a true square lie on one circle, which takes exact arithmetic to decide.
    flat.extend(
        inner
            .iter()
            .map(|&[u, v]| DVec2::new(u as f64 + (v % 2) as f64 * 1e-3, v as f64)),
    );
    points.resize(flat.len(), u32::MAX);

    let strip = (rings.len() == 1 && inner.is_empty())
        .then(|| zip_sides(&flat, grid.longer_axis(), is_anticlockwise))
        .flatten();
    let triangles = strip
        .or_else(|| delaunay::triangulate(&flat, &ring_ends))
        .unwrap_or_else(|| clip_ears(&flat, &ring_ends, is_anticlockwise));
    let first_inner = flat.len() - inner.len();
    for triangle in triangles.chunks_exact(3) {
        let [a, b, c] = [0, 1, 2].map(|corner| {
            let index = triangle[corner] as usize;
            if points[index] == u32::MAX {
                points[index] =
                    shape.add_point(surface.point(grid.node(inner[index - first_inner])));
            }
            points[index]
        });
        if a != b && b != c && c != a {
            shape.add_face(&if same_sense == is_anticlockwise {
                [a, b, c]
            } else {
                [c, b, a]
            });
        }
    }
    !triangles.is_empty()
}

/// Adds the rectangle of parameters from `low` to `high`. Says whether it could be made.
pub fn add_patch(
    shape: &mut Polyhedron,
    surface: &dyn Surface,
    low: DVec2,
    high: DVec2,
    same_sense: bool,
) -> bool {
    let Some(Grid { lines: [us, vs] }) = Grid::new(surface, low, high) else {
        return false;
    };
    let mut patch = Polyhedron::default();
    patch.points.extend(
        us.iter()
            .flat_map(|&u| vs.iter().map(move |&v| surface.point(DVec2::new(u, v)))),
    );
    let row = vs.len() as u32;
    for corner in (0..patch.points.len() as u32 - row).filter(|corner| (corner + 1) % row != 0) {
        patch.add_face(&[corner, corner + row, corner + row + 1]);
        patch.add_face(&[corner, corner + row + 1, corner + 1]);
    }
    patch.weld(POINT_M);
    if !same_sense {
        patch.flip();
    }
    shape.append(patch);
    true
}

/// The points round the edge of a bounded surface, anticlockwise.
pub fn rim(surface: &dyn Surface) -> Option<Vec<DVec3>> {
    let [low, high] = surface.domain();
    let Grid { lines: [us, vs] } = Grid::new(surface, low, high)?;
    let mut rim: Vec<_> = us.iter().map(|&u| DVec2::new(u, low.y)).collect();
    rim.extend(vs[1..].iter().map(|&v| DVec2::new(high.x, v)));
    rim.extend(us.iter().rev().skip(1).map(|&u| DVec2::new(u, high.y)));
    rim.extend(
        vs[1..vs.len() - 1]
            .iter()
            .rev()
            .map(|&v| DVec2::new(low.x, v)),
    );
    Some(rim.into_iter().map(|uv| surface.point(uv)).collect())
}

/// Lines of constant U and V, close enough for the chord tolerance.
///
/// The face is triangulated in a plane where the lines are a unit apart. Well-shaped triangles there follow the
/// curvature: long and thin on a cylinder, and even on a sphere.
struct Grid {
    lines: [Vec<f64>; 2],
}

impl Grid {
    #[inline(never)]
    fn new(surface: &dyn Surface, low: DVec2, high: DVec2) -> Option<Self> {
        if !(low.is_finite() && high.is_finite() && low.cmplt(high).all()) {
            return None;
        }
        let lines = [0, 1].map(|axis| {
            let found = surface.divisions(axis, low, high);
            let margin = (high - low)[axis] * 1e-4;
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

    /// Gives each side of the ring that is a pole a corner on every line. Triangles would otherwise cut across the
    /// lines there, and flatten the tip of a cone.
    fn divide_poles(&self, ring: &mut Vec<Corner>) {
        if !edges(ring).any(|(from, to)| from.point == to.point) {
            return;
        }
        let mut divided = Vec::new();
        for (from, to) in edges(ring) {
            let (axis, first) = (usize::from(from.uv.x == to.uv.x), divided.len());
            if from.point == to.point
                && from.uv[1 - axis] == to.uv[1 - axis]
                && first < ring.len() + 4 * MAX_LINES
            {
                let shares = self.lines[axis]
                    .iter()
                    .map(|line| (line - from.uv[axis]) / (to.uv - from.uv)[axis]);
                let inner = shares.filter(|share| (1e-3..0.999).contains(share));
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

    fn longer_axis(&self) -> usize {
        usize::from(self.lines[1].len() > self.lines[0].len())
    }

    fn node(&self, [u, v]: [usize; 2]) -> DVec2 {
        DVec2::new(self.lines[0][u], self.lines[1][v])
    }

    /// Rounded, so that points on one line of the grid lie on it exactly.
    #[inline(never)]
    fn place_of(&self, uv: DVec2) -> DVec2 {
        let place = |lines: &[f64], t: f64| {
            let cell = lines
                .partition_point(|&line| line <= t)
                .clamp(1, lines.len() - 1)
                - 1;
            cell as f64 + (t - lines[cell]) / (lines[cell + 1] - lines[cell])
        };
        (DVec2::new(place(&self.lines[0], uv.x), place(&self.lines[1], uv.y)) * 65536.0).round()
            / 65536.0
    }

    /// The inner nodes that are not close to a ring. Those outside the face are dropped with their triangles.
    #[inline(never)]
    fn nodes_clear_of(&self, rings: &[Vec<Corner>]) -> Vec<[usize; 2]> {
        let [columns, rows] = [self.lines[0].len(), self.lines[1].len()];
        if columns < 3 || rows < 3 {
            return Vec::new();
        }
        let mut is_close = vec![false; columns * rows];
        for (a, b) in rings
            .iter()
            .flat_map(|ring| edges(ring))
            .map(|(a, b)| (self.place_of(a.uv), self.place_of(b.uv)))
        {
            let steps = ((a.distance(b) * 4.0) as usize).min(8 * MAX_LINES) + 1;
            for place in (0..=steps).map(|step| a.lerp(b, step as f64 / steps as f64)) {
                let node = place.round();
                if node.distance(place) < 0.4 {
                    is_close[(node.x as usize).min(columns - 1) * rows
                        + (node.y as usize).min(rows - 1)] = true;
                }
            }
        }
        let nodes = (1..columns - 1).flat_map(|u| (1..rows - 1).map(move |v| [u, v]));
        nodes.filter(|[u, v]| !is_close[u * rows + v]).collect()
    }
}

/// Most curved faces are strips, with two sides that each run one way along `axis`. Gives anticlockwise triangles
/// between the sides, or `None` if the ring is no such strip.
#[inline(never)]
fn zip_sides(ring: &[DVec2], axis: usize, is_anticlockwise: bool) -> Option<Vec<u32>> {
    let count = ring.len();
    let start = (0..count).min_by(|&a, &b| ring[a][axis].total_cmp(&ring[b][axis]))?;
    let (step, back) = if is_anticlockwise {
        (1, count - 1)
    } else {
        (count - 1, 1)
    };
    let (mut right, mut left) = (start, start);
    let mut triangles = Vec::with_capacity(3 * count);
    for _ in 1..count {
        let (next_right, next_left) = ((right + step) % count, (left + back) % count);
        let takes_right = ring[next_right][axis] < ring[next_left][axis];
        let next = if takes_right { next_right } else { next_left };
        if right != left {
            ((ring[right] - ring[left]).perp_dot(ring[next] - ring[left]) > 1e-6).then_some(())?;
            triangles.extend([left, right, next].map(|index| index as u32));
        }
        *if takes_right { &mut right } else { &mut left } = next;
    }
    Some(triangles)
}

/// For loops that cross themselves a little, which the exact method refuses.
#[inline(never)]
fn clip_ears(flat: &[DVec2], ring_ends: &[u32], is_anticlockwise: bool) -> Vec<u32> {
    let mut face = Polyhedron::default();
    for &end in ring_ends {
        face.corners.extend(face.corners.len() as u32..end);
        face.end_ring();
    }
    face.end_face(Polyhedron::UNTAGGED);
    face.points
        .extend(flat.iter().map(|point| point.extend(0.0)));
    let mut triangulator = Triangulator::default();
    triangulator.face(
        &face,
        0,
        if is_anticlockwise {
            DVec3::Z
        } else {
            DVec3::NEG_Z
        },
    );
    if !is_anticlockwise {
        triangulator.triangles.reverse();
    }
    triangulator.triangles
}

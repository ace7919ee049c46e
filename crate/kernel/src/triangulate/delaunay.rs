//! Constrained Delaunay triangulation. It is slower than ear clipping, but its cost can be counted
//! as it goes.

use crate::polygon::{edges, ring_ranges, winding};
use crate::{Budget, OverBudget};
use glam::DVec2;
use spade::handles::{FaceHandle, FixedVertexHandle, InnerTag};
use spade::{CdtEdge, ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

/// For finding where a point goes.
const WORK_PER_POINT: u64 = 500;
/// For an edge that is flipped to make room for a point, or for a side of a ring.
const WORK_PER_FLIP: u64 = 200;
/// For one side of a ring, in the test of whether a triangle is inside.
const WORK_PER_SIDE: u64 = 2;

struct Vertex {
    position: DVec2,
    index: u32,
}

impl HasPosition for Vertex {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        spade::mitigate_underflow(Point2::new(self.position.x, self.position.y))
    }
}

type Mesh = ConstrainedDelaunayTriangulation<Vertex>;
type Triangle<'a> = FaceHandle<'a, InnerTag, Vertex, (), CdtEdge<()>, ()>;

/// What to do with rings that cross each other or themselves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Crossings {
    Refuse,
    /// The later of two sides that cross is left out, so the triangles only come near to it.
    Approximate,
}

/// Anticlockwise triangles that fill the rings. Points after the last ring are extra ones to pass
/// through.
///
/// `None` if a point is not finite, or if crossings are refused and the rings cross.
pub(crate) fn triangulate(
    points: &[DVec2],
    ring_ends: &[u32],
    crossings: Crossings,
    budget: &Budget,
) -> Result<Option<Vec<u32>>, OverBudget> {
    let mut mesh = Mesh::new();
    let Some(handles) = insert_points(&mut mesh, points, budget)? else {
        return Ok(None);
    };
    let mut has_all_sides = true;
    for (from, to) in ring_ranges(ring_ends).flat_map(|ring| edges(&handles[ring])) {
        if from == to {
            continue;
        }
        let degree = mesh.vertex(from).out_edges().count();
        budget.spend(degree, WORK_PER_SIDE)?;
        if mesh.get_edge_from_neighbors(from, to).is_none() {
            let crossed =
                spade::LineIntersectionIterator::new_from_handles(&mesh, from, to).count();
            budget.spend(crossed, WORK_PER_FLIP)?;
        }
        if mesh.try_add_constraint(from, to).is_empty() {
            if crossings == Crossings::Refuse {
                return Ok(None);
            }
            has_all_sides = false;
        }
    }

    // The rings part the triangles into regions, each wholly inside or outside. Its largest
    // triangle tells which.
    let mut is_seen = vec![false; mesh.num_all_faces()];
    let mut triangles = Vec::new();
    for seed in mesh.inner_faces() {
        if is_seen[seed.index()] {
            continue;
        }
        let region = if has_all_sides {
            region_around(seed, &mut is_seen)
        } else {
            vec![seed]
        };
        let largest = region
            .iter()
            .fold(seed, |a, &b| if b.area() > a.area() { b } else { a });
        let centre = DVec2::new(largest.center().x, largest.center().y);
        budget.spend(
            ring_ends.last().map_or(0, |&sides| sides as usize),
            WORK_PER_SIDE,
        )?;
        let turns: i32 = ring_ranges(ring_ends)
            .map(|ring| winding(&points[ring], centre))
            .sum();
        if turns % 2 != 0 {
            for triangle in region {
                triangles.extend(triangle.vertices().map(|vertex| vertex.data().index));
            }
        }
    }
    Ok(Some(triangles))
}

/// The handle of each point, or `None` if one cannot be inserted.
fn insert_points(
    mesh: &mut Mesh,
    points: &[DVec2],
    budget: &Budget,
) -> Result<Option<Vec<FixedVertexHandle>>, OverBudget> {
    let mut handles: Vec<FixedVertexHandle> = Vec::new();
    // From coarse to fine: 0, then the middle, then the quarters, and so on. In their own order,
    // each point along a side would change the triangles of all before it.
    let count = (points.len() as u32).next_power_of_two().max(2);
    let order =
        (0..count).map(|turn| (turn.reverse_bits() >> (u32::BITS - count.ilog2())) as usize);
    for index in order.filter(|&index| index < points.len()) {
        let vertex = Vertex {
            position: points[index],
            index: index as u32,
        };
        // The search starts from the nearest earlier point that is in already: the index without
        // its lowest bit.
        let inserted = match handles.get(index & index.wrapping_sub(1)) {
            Some(&near) => mesh.insert_with_hint(vertex, near),
            None => mesh.insert(vertex),
        };
        let Ok(handle) = inserted else {
            return Ok(None);
        };
        handles.resize(points.len(), handle);
        handles[index] = handle;
        budget.spend(1, WORK_PER_POINT)?;
        budget.spend(mesh.vertex(handle).out_edges().count(), WORK_PER_FLIP)?;
    }
    Ok(Some(handles))
}

/// The triangles that can be reached from `seed` without crossing a ring.
fn region_around<'a>(seed: Triangle<'a>, is_seen: &mut [bool]) -> Vec<Triangle<'a>> {
    is_seen[seed.index()] = true;
    let mut region = vec![seed];
    let mut done = 0;
    while let Some(&triangle) = region.get(done) {
        done += 1;
        for edge in triangle.adjacent_edges() {
            if !edge.is_constraint_edge()
                && let Some(next) = edge.rev().face().as_inner()
                && !is_seen[next.index()]
            {
                is_seen[next.index()] = true;
                region.push(next);
            }
        }
    }
    region
}

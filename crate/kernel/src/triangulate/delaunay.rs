use crate::polygon::{edges, winding};
use glam::DVec2;
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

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

/// Anticlockwise triangles that fill the rings. Points after the last ring are extra ones to pass through.
///
/// `None` if the rings cross.
#[inline(never)]
pub(crate) fn triangulate(points: &[DVec2], ring_ends: &[u32]) -> Option<Vec<u32>> {
    let rings = || {
        std::iter::once(&0)
            .chain(ring_ends)
            .zip(ring_ends)
            .map(|(&start, &end)| start as usize..end as usize)
    };
    let mut mesh = ConstrainedDelaunayTriangulation::<Vertex>::new();
    let mut handles = vec![
        mesh.insert(Vertex {
            position: *points.first()?,
            index: 0
        })
        .ok()?;
        points.len()
    ];
    // From coarse to fine. In their own order, each point along a side would change the triangles of all before it.
    for stride in (0..=points.len().ilog2()).rev().map(|level| 1 << level) {
        for index in (stride..points.len()).step_by(2 * stride) {
            handles[index] = mesh
                .insert(Vertex {
                    position: points[index],
                    index: index as u32,
                })
                .ok()?;
        }
    }
    for (from, to) in rings()
        .flat_map(|ring| edges(&handles[ring]))
        .filter(|(from, to)| from != to)
    {
        if mesh.try_add_constraint(from, to).is_empty() {
            return None;
        }
    }

    // The rings part the triangles into regions, each wholly inside or outside. Its largest triangle tells which.
    let mut seen = vec![false; mesh.num_all_faces()];
    let (mut triangles, mut region) = (Vec::new(), Vec::new());
    for seed in mesh.inner_faces() {
        if std::mem::replace(&mut seen[seed.index()], true) {
            continue;
        }
        region.clear();
        region.push(seed);
        let (mut done, mut largest) = (0, seed);
        while let Some(&face) = region.get(done) {
            done += 1;
            largest = if face.area() > largest.area() {
                face
            } else {
                largest
            };
            let open = face
                .adjacent_edges()
                .into_iter()
                .filter(|edge| !edge.is_constraint_edge());
            let neighbours = open.filter_map(|edge| edge.rev().face().as_inner());
            region.extend(
                neighbours.filter(|next| !std::mem::replace(&mut seen[next.index()], true)),
            );
        }
        let centre = DVec2::new(largest.center().x, largest.center().y);
        if rings()
            .map(|ring| winding(&points[ring], centre))
            .sum::<i32>()
            % 2
            != 0
        {
            triangles.extend(
                region
                    .iter()
                    .flat_map(|face| face.vertices().map(|vertex| vertex.data().index)),
            );
        }
    }
    Some(triangles)
}

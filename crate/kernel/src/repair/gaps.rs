//! Closes the cracks and small gaps of a shell that is meant to be a solid.

use crate::tolerance::NEGLIGIBLE;
use crate::topology::EdgeTable;
use crate::triangulate::Triangulator;
use crate::{Budget, OverBudget, Polyhedron, Welder};
use glam::{Vec2, Vec3};

/// The most that closing a solid may add or remove, as a share of its area.
const SLIVER_SHARE: f64 = 0.004;

/// Points on open edges are drawn together from this far apart.
const CRACK_M: f64 = 1e-3;

/// In a small or thin shell, a crack is at most this share of the least side of its box.
const CRACK_SHARE: f64 = 0.05;

/// A gap is flat if its triangles cover no more than this many times the area that its ring
/// encloses.
const FLAT_RATIO: f64 = 1.01;

/// For looking at one corner of a gap, in the search for the smallest ear.
const WORK_PER_EAR: u64 = 2;

/// The faces that span one gap.
struct Patch {
    rings: Vec<Vec<u32>>,
    area: f64,
}

impl Polyhedron {
    /// Closes a shell that is meant to be a solid, if it has only hairline cracks or lacks only
    /// some slivers. Exporters drop faces that small. Says whether it is closed, and changes
    /// nothing if not.
    #[cold]
    pub fn close_cracks(&mut self, budget: &Budget) -> Result<bool, OverBudget> {
        let area = self.area();
        let allowed = SLIVER_SHARE * area;
        let mut mended = self.clone();
        mended.weld_open_edges(budget)?;
        if !mended.is_closed() || (mended.area() - area).abs() >= allowed {
            mended = self.clone();
            if mended.fill_gaps(f64::INFINITY, budget)? >= allowed {
                return Ok(false);
            }
        }
        let is_closed = mended.repair(budget)?;
        if is_closed {
            *self = mended;
        }
        Ok(is_closed)
    }

    /// Merges the points of open edges that are only a crack apart.
    fn weld_open_edges(&mut self, budget: &Budget) -> Result<(), OverBudget> {
        let tolerance = CRACK_M.min(CRACK_SHARE * self.bounds().size().min_element());
        let missing = EdgeTable::of(self, budget)?.missing_runs();
        let mut welder = Welder::new(tolerance, missing.pairs().len(), budget);
        let mut first_of_each = Vec::new();
        let mut merged: Vec<u32> = (0..self.points.len() as u32).collect();
        for &(point, _) in missing.pairs() {
            let distinct = welder.add(self.point(point)) as usize;
            if distinct == first_of_each.len() {
                first_of_each.push(point);
            }
            merged[point as usize] = first_of_each[distinct];
        }
        for corner in &mut self.corners {
            *corner = merged[*corner as usize];
        }
        self.compact();
        self.split_junctions(tolerance, budget)
    }

    /// Spans each gap whose mean width is at most `width`. Returns the area of all the gaps, filled
    /// or not.
    pub(crate) fn fill_gaps(&mut self, width: f64, budget: &Budget) -> Result<f64, OverBudget> {
        let tag = self.first_tag();
        let mut total = 0.0;
        for gap in self.gaps(budget)? {
            let patch = self.patch(&gap, budget)?;
            total += patch.area;
            if patch.area <= width * self.perimeter(&gap) / 2.0 {
                for ring in patch.rings {
                    self.corners.extend(ring);
                    self.end_ring();
                    self.end_face(tag);
                }
            }
        }
        if !self.normals.is_empty() {
            self.normals.resize(self.corners.len(), Vec3::ZERO);
        }
        if !self.uvs.is_empty() {
            self.uvs.resize(self.corners.len(), Vec2::ZERO);
        }
        Ok(total)
    }

    /// One polygon for a flat gap. Any other gets triangles, since a polygon could be drawn across
    /// a bend:
    ///
    /// ```text
    ///   +==========+        +----------+
    ///   ||  slivers         |  false /
    ///   ||                  |  face /
    ///   +                   +------'
    /// ```
    fn patch(&self, gap: &[u32], budget: &Budget) -> Result<Patch, OverBudget> {
        let projected = self.projected_triangles(gap, budget)?;
        let enclosed = self.ring_normal(gap).length() / 2.0;
        let has_width = enclosed > NEGLIGIBLE * self.perimeter(gap);
        if gap.len() <= 3 || has_width && projected.area <= FLAT_RATIO * enclosed {
            return Ok(Patch {
                rings: vec![gap.to_vec()],
                area: projected.area,
            });
        }
        let slivers = self.smallest_ears(gap, budget)?;
        let is_whole = projected.rings.len() == slivers.rings.len();
        Ok(if is_whole && projected.area < slivers.area {
            projected
        } else {
            slivers
        })
    }

    /// The triangles that a face with this ring would get.
    fn projected_triangles(&self, ring: &[u32], budget: &Budget) -> Result<Patch, OverBudget> {
        let mut face = Self::default();
        for &point in ring {
            let corner = face.add_point(self.point(point));
            face.corners.push(corner);
        }
        face.end_ring();
        face.end_face(Self::UNTAGGED);
        let mut triangulator = Triangulator::default();
        triangulator.face(&face, 0, face.face_normal(0), budget)?;
        let mut patch = Patch {
            rings: Vec::new(),
            area: 0.0,
        };
        for triangle in triangulator.triangles.chunks_exact(3) {
            patch.area += face.ring_normal(triangle).length() / 2.0;
            patch
                .rings
                .push(triangle.iter().map(|&index| ring[index as usize]).collect());
        }
        Ok(patch)
    }

    /// Cuts off the smallest triangle again and again, which zips a crack shut from its ends.
    fn smallest_ears(&self, gap: &[u32], budget: &Budget) -> Result<Patch, OverBudget> {
        let ear = |ring: &[u32], index: usize| {
            [index + ring.len() - 1, index, index + 1].map(|at| ring[at % ring.len()])
        };
        let area_of =
            |ring: &[u32], index: usize| self.ring_normal(&ear(ring, index)).length() / 2.0;
        let mut ring = gap.to_vec();
        let mut areas: Vec<f64> = (0..ring.len()).map(|index| area_of(&ring, index)).collect();
        let mut patch = Patch {
            rings: Vec::new(),
            area: 0.0,
        };
        while ring.len() >= 3 {
            budget.spend(ring.len(), WORK_PER_EAR)?;
            let smallest = (0..ring.len())
                .min_by(|&a, &b| areas[a].total_cmp(&areas[b]))
                .unwrap_or(0);
            patch.rings.push(ear(&ring, smallest).to_vec());
            patch.area += areas.remove(smallest);
            ring.remove(smallest);
            for neighbour in [smallest + ring.len() - 1, smallest] {
                areas[neighbour % ring.len()] = area_of(&ring, neighbour % ring.len());
            }
        }
        Ok(patch)
    }
}

//! Makes a closed, outward shell out of what exporters write.

mod bounds;
mod gaps;
mod junctions;
mod orient;

use crate::Polyhedron;
use crate::tolerance::POINT_M;
use crate::weld::Welder;

/// Exporters round coordinates, so one corner can come out at two places this far apart.
const GAP_M: f64 = 2e-5;

impl Polyhedron {
    /// Closes the shell if its faces allow that, and turns it outward. Says whether it is closed.
    #[inline(never)]
    pub fn repair(&mut self) -> bool {
        let steps: [fn(&mut Self); 3] = [
            |shell| shell.weld(POINT_M),
            Self::orient_alike,
            Self::close_gaps,
        ];
        let closed = self.is_closed()
            || steps.iter().any(|step| {
                step(self);
                self.is_closed()
            });
        if closed {
            self.turn_outward();
        }
        closed
    }

    pub(crate) fn turn_outward(&mut self) {
        if self.volume() < 0.0 {
            self.flip();
        }
    }

    /// Keeps the change only if it closes the shell: an open surface is best left as it was written.
    #[inline(never)]
    fn close_gaps(&mut self) {
        if self.faces.len() < 4 || !self.might_close() {
            return;
        }
        let mut mended = self.clone();
        mended.weld(GAP_M);
        mended.split_junctions(GAP_M);
        if !mended.is_closed() {
            mended.orient_alike();
        }
        if mended.is_closed() {
            *self = mended;
        }
    }

    /// The faces of a closed shell balance, whatever its gaps.
    pub fn might_close(&self) -> bool {
        let normals = (0..self.faces.len()).map(|face| self.face_normal(face));
        let (sum, area) = normals.fold((glam::DVec3::ZERO, 0.0), |(sum, area), n| {
            (sum + n, area + n.length())
        });
        sum.length() < 1e-3 * area
    }

    /// Merges near points. Faces and corners keep their numbers, even those that collapse.
    #[inline(never)]
    pub fn weld(&mut self, tolerance: f64) {
        let mut welder = Welder::new(tolerance, self.points.len());
        let mut merged = vec![u32::MAX; self.points.len()];
        for corner in &mut self.corners {
            let slot = &mut merged[*corner as usize];
            if *slot == u32::MAX {
                *slot = welder.add(self.points[*corner as usize]);
            }
            *corner = *slot;
        }
        self.points = welder.points;
    }

    /// Drops the points that no corner uses.
    #[inline(never)]
    pub fn compact(&mut self) {
        let mut renumbered = vec![u32::MAX; self.points.len()];
        let old = std::mem::take(&mut self.points);
        for corner in &mut self.corners {
            let slot = &mut renumbered[*corner as usize];
            if *slot == u32::MAX {
                *slot = self.points.len() as u32;
                self.points.push(old[*corner as usize]);
            }
            *corner = *slot;
        }
    }
}

/// One run along an edge by a face.
#[derive(Clone, Copy)]
struct Run {
    from: u32,
    to: u32,
    face: u32,
}

impl Polyhedron {
    /// Calls `visit` with all the runs along each edge.
    fn each_edge(&self, visit: &mut dyn FnMut(&[Run])) {
        let mut runs = Vec::with_capacity(self.corners.len());
        for face in 0..self.faces.len() {
            for ring in self.rings(face) {
                let proper = crate::polygon::edges(ring).filter(|(from, to)| from != to);
                runs.extend(proper.map(|(from, to)| Run {
                    from,
                    to,
                    face: face as u32,
                }));
            }
        }
        // A chained hash table over the runs; each chain is emptied as its edges are visited.
        let mask = runs.len().next_power_of_two() - 1;
        let ends = |run: &Run| (run.from.min(run.to), run.from.max(run.to));
        let bucket = |(low, high): (u32, u32)| {
            (low.wrapping_mul(0x9e37_79b1).rotate_left(15) ^ high) as usize & mask
        };
        let mut first = vec![u32::MAX; mask + 1];
        let link = |(run, index)| std::mem::replace(&mut first[bucket(ends(run))], index);
        let mut next: Vec<u32> = runs.iter().zip(0..).map(link).collect();
        let mut group = Vec::new();
        for mut head in first {
            while head != u32::MAX {
                let (edge, mut at) = (
                    ends(&runs[head as usize]),
                    std::mem::replace(&mut head, u32::MAX),
                );
                group.clear();
                while at != u32::MAX {
                    let (run, following) = (runs[at as usize], next[at as usize]);
                    if ends(&run) == edge {
                        group.push(run);
                    } else {
                        next[at as usize] = std::mem::replace(&mut head, at);
                    }
                    at = following;
                }
                visit(&group);
            }
        }
    }
}

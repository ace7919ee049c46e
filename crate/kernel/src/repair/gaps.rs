use crate::polygon::edges;
use crate::{Polyhedron, order};

/// The most edges out of one point that are compared.
const MAX_CHOICES: usize = 8;

/// The most that a solid may lack and still be closed, as a share of its area.
const SLIVER_SHARE: f64 = 0.004;

impl Polyhedron {
    /// Closes a shell that is meant to be a solid, if it lacks only some slivers. Exporters drop faces that small.
    #[cold]
    pub fn add_missing_slivers(&mut self) {
        let mut mended = self.clone();
        if self.uvs.is_empty()
            && mended.fill_gaps(f64::INFINITY) < SLIVER_SHARE * self.area()
            && mended.repair()
        {
            *self = mended;
        }
    }

    /// Gives a face to each gap whose mean width is at most `width`. Returns the area of all the gaps, filled or not.
    pub(crate) fn fill_gaps(&mut self, width: f64) -> f64 {
        // Each edge that a face is missing on, in the direction that the face would run it.
        let mut missing = Vec::new();
        self.each_edge(&mut |runs| {
            let (from, to) = (runs[0].from, runs[0].to);
            let surplus = 2 * runs.iter().filter(|run| run.from == from).count() as isize
                - runs.len() as isize;
            let edge = if surplus > 0 {
                order::pack(to, from as usize)
            } else {
                order::pack(from, to as usize)
            };
            missing.extend(std::iter::repeat_n(edge, surplus.unsigned_abs()));
        });
        missing.sort_unstable();

        let tag = self.faces.first().map_or(Self::UNTAGGED, |face| face.tag);
        let mut used = vec![false; missing.len()];
        let (mut path, mut place_on_path, mut area) =
            (Vec::new(), vec![usize::MAX; self.points.len()], 0.0);
        for first in 0..missing.len() {
            let mut point = order::key(missing[first]);
            // As many missing edges leave each point as reach it, so a walk can only end where it began.
            loop {
                if let Some(ring) = path
                    .get(place_on_path[point as usize]..)
                    .filter(|ring| ring.first() == Some(&point))
                {
                    let size = self.ring_normal(ring).length() / 2.0;
                    let length: f64 = edges(ring)
                        .map(|(a, b)| self.point(a).distance(self.point(b)))
                        .sum();
                    area += size;
                    if size <= width * length / 2.0 {
                        self.corners.extend_from_slice(ring);
                        self.end_ring();
                        self.end_face(tag);
                    }
                    path.truncate(place_on_path[point as usize]);
                }
                let start = missing.partition_point(|&edge| order::key(edge) < point);
                let onward =
                    (start..missing.len()).take_while(|&at| order::key(missing[at]) == point);
                // Where gaps touch, the sharpest turn keeps to one of them. Any other could lead round a whole hole.
                let towards =
                    |other: u32| (self.point(other) - self.point(point)).normalize_or_zero();
                let sharpness = |at: usize| {
                    path.last().map_or(0.0, |&previous| {
                        towards(previous).dot(towards(order::index(missing[at]) as u32))
                    })
                };
                let choices = onward.filter(|&at| !used[at]).take(MAX_CHOICES);
                let Some(next) =
                    choices.reduce(|a, b| if sharpness(b) > sharpness(a) { b } else { a })
                else {
                    break;
                };
                used[next] = true;
                place_on_path[point as usize] = path.len();
                path.push(point);
                point = order::index(missing[next]) as u32;
            }
        }
        area
    }
}

//! How a polyhedron's faces meet: the runs along each edge, and the gaps where faces are missing.

use crate::polygon::edges;
use crate::{Budget, OverBudget, PairTable, Polyhedron};

/// The most edges out of one point that are compared.
const MAX_CHOICES: usize = 8;

/// For listing a run and sorting it among the others.
const WORK_PER_RUN: u64 = 40;
const WORK_PER_CHOICE: u64 = 2;

/// One run along an edge by a face.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    /// The edge's two points, the lower number first, so that it is the same whichever way it is
    /// run.
    ends: [u32; 2],
    /// Whether it runs from the lower number to the higher.
    pub is_upward: bool,
    pub face: u32,
}

/// All the runs of a polyhedron, sorted by edge.
pub(crate) struct EdgeTable(Vec<Run>);

impl EdgeTable {
    pub fn of(shape: &Polyhedron, budget: &Budget) -> Result<Self, OverBudget> {
        budget.spend(shape.corners.len().max(shape.points.len()), WORK_PER_RUN)?;
        let mut runs = Vec::with_capacity(shape.corners.len());
        for face in 0..shape.faces.len() {
            for ring in shape.rings(face) {
                for (from, to) in edges(ring) {
                    if from != to {
                        runs.push(Run {
                            ends: [from.min(to), from.max(to)],
                            is_upward: from < to,
                            face: face as u32,
                        });
                    }
                }
            }
        }
        // Few runs meet at one point, so it is quickest to deal them out by point and sort each
        // handful.
        let mut by_point = dealt_by_first_end(&runs, shape.points.len());
        for handful in by_point.chunk_by_mut(|a, b| a.ends[0] == b.ends[0]) {
            handful.sort_unstable_by_key(|run| run.ends[1]);
        }
        Ok(Self(by_point))
    }

    /// The runs along each edge in turn.
    pub fn edges(&self) -> impl Iterator<Item = &[Run]> {
        self.0.chunk_by(|a, b| a.ends == b.ends)
    }

    /// Each edge that a face is missing on, in the direction that the face would run it.
    pub fn missing_runs(&self) -> PairTable {
        let mut missing = Vec::new();
        for runs in self.edges() {
            let [low, high] = runs[0].ends;
            let upward = runs.iter().filter(|run| run.is_upward).count();
            let downward = runs.len() - upward;
            let run = if upward > downward {
                (high, low)
            } else {
                (low, high)
            };
            missing.extend(std::iter::repeat_n(run, upward.abs_diff(downward)));
        }
        PairTable::of(missing)
    }
}

/// The runs, with those of each first end together.
fn dealt_by_first_end(runs: &[Run], point_count: usize) -> Vec<Run> {
    let mut next_slot = vec![0; point_count + 1];
    for run in runs {
        next_slot[run.ends[0] as usize + 1] += 1;
    }
    for point in 0..point_count {
        next_slot[point + 1] += next_slot[point];
    }
    let mut dealt = runs.to_vec();
    for &run in runs {
        let slot = &mut next_slot[run.ends[0] as usize];
        dealt[*slot] = run;
        *slot += 1;
    }
    dealt
}

impl Polyhedron {
    /// The ring of points round each gap, in the sense that a face across it would have.
    pub(crate) fn gaps(&self, budget: &Budget) -> Result<Vec<Vec<u32>>, OverBudget> {
        let missing = EdgeTable::of(self, budget)?.missing_runs();
        let missing = missing.pairs();
        let mut is_used = vec![false; missing.len()];
        let mut index_on_path = vec![usize::MAX; self.points.len()];
        let mut path: Vec<u32> = Vec::new();
        let mut gaps = Vec::new();
        for &(start, _) in missing {
            let mut point = start;
            // As many missing edges leave each point as reach it, so a walk can only end where it
            // began.
            loop {
                let earlier = index_on_path[point as usize];
                if path.get(earlier) == Some(&point) {
                    gaps.push(path.split_off(earlier));
                }
                let first = missing.partition_point(|&(from, _)| from < point);
                let onward = first..missing.partition_point(|&(from, _)| from <= point);
                budget.spend(onward.len(), WORK_PER_CHOICE)?;
                // Where gaps touch, the sharpest turn keeps to one of them. Any other could lead
                // round a whole hole.
                let towards =
                    |other: u32| (self.point(other) - self.point(point)).normalize_or_zero();
                let sharpness = |run: usize| match path.last() {
                    Some(&previous) => towards(previous).dot(towards(missing[run].1)),
                    None => 0.0,
                };
                let choices = onward.filter(|&run| !is_used[run]).take(MAX_CHOICES);
                let Some(next) =
                    choices.reduce(|a, b| if sharpness(b) > sharpness(a) { b } else { a })
                else {
                    break;
                };
                is_used[next] = true;
                index_on_path[point as usize] = path.len();
                path.push(point);
                point = missing[next].1;
            }
        }
        Ok(gaps)
    }

    /// The length of a ring.
    pub(crate) fn perimeter(&self, ring: &[u32]) -> f64 {
        edges(ring)
            .map(|(a, b)| self.point(a).distance(self.point(b)))
            .sum()
    }

    /// Whether its points fall into several sets that no face joins.
    pub fn has_several_shells(&self) -> bool {
        let mut parents = self.joined_points();
        let mut roots = self
            .corners
            .iter()
            .map(|&corner| root(&mut parents, corner));
        let first = roots.next();
        roots.any(|other| Some(other) != first)
    }

    /// The faces of each such set, as a polyhedron of its own.
    pub fn shells(&self) -> Vec<Self> {
        let mut parents = self.joined_points();
        let mut faces = Vec::with_capacity(self.faces.len());
        for face in 0..self.faces.len() {
            if let Some(&corner) = self.corners[self.corner_span(face)].first() {
                faces.push((root(&mut parents, corner), face as u32));
            }
        }
        let mut renumbered = vec![None; self.points.len()];
        let mut shells = Vec::new();
        for group in PairTable::of(faces).groups() {
            let mut shell = Self::default();
            for &(_, face) in group {
                for ring in self.rings(face as usize) {
                    for &corner in ring {
                        let own = renumbered[corner as usize]
                            .get_or_insert_with(|| shell.add_point(self.point(corner)));
                        shell.corners.push(*own);
                    }
                    shell.end_ring();
                }
                shell.end_face(self.faces[face as usize].tag);
            }
            shells.push(shell);
        }
        shells
    }

    /// For each point, another of its set. [`root`] follows them to one for the whole set.
    fn joined_points(&self) -> Vec<u32> {
        let mut parents: Vec<u32> = (0..self.points.len() as u32).collect();
        for face in 0..self.faces.len() {
            for pair in self.corners[self.corner_span(face)].windows(2) {
                let joined = root(&mut parents, pair[1]);
                parents[joined as usize] = root(&mut parents, pair[0]);
            }
        }
        parents
    }
}

/// The point that stands for a point's set. The path to it is halved on the way.
fn root(parents: &mut [u32], mut point: u32) -> u32 {
    while parents[point as usize] != point {
        parents[point as usize] = parents[parents[point as usize] as usize];
        point = parents[point as usize];
    }
    point
}

//! Joins segments that share an end into paths.

use glam::DVec2;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// Ends in one cell of this grid are one point.
const CELLS_PER_METRE: f64 = 1e5;

/// The grid is moved by this share of a cell, so that round coordinates do not straddle it.
const GRID_SHIFT: f64 = 0.382;

/// A point that is nearer than this to the line between its neighbours is no corner.
const STRAIGHT_M: f64 = 2e-6;

const NO_END: usize = usize::MAX;

pub(crate) type Segment = [DVec2; 2];

/// A run of points. It is closed if it ends with its first point.
pub(crate) type Path = Vec<DVec2>;

pub(crate) fn is_closed(path: &[DVec2]) -> bool {
    path.len() > 3 && path.first() == path.last()
}

/// Whether a segment may be walked from its end to its start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Kept,
    /// It may. Segments that are there twice count once.
    Free,
}

type Cell = [i64; 2];

fn cell(point: DVec2) -> Cell {
    (point * CELLS_PER_METRE + GRID_SHIFT).as_i64vec2().into()
}

/// The segments that leave each point. End `2 * n` is the start of segment `n`.
struct Junctions<'a> {
    segments: &'a [Segment],
    first_end: FxHashMap<Cell, usize>,
    /// For each end, another one at the same point.
    next_end: Vec<usize>,
    is_used: Vec<bool>,
}

pub(crate) fn chain(segments: &[Segment], direction: Direction) -> Vec<Path> {
    let mut junctions = Junctions::new(segments, direction);
    let mut paths = Vec::new();
    for (index, segment) in segments.iter().enumerate() {
        if std::mem::replace(&mut junctions.is_used[index], true) {
            continue;
        }
        let mut path = segment.to_vec();
        junctions.extend(&mut path);
        if direction == Direction::Free && !is_closed(&path) {
            path.reverse();
            junctions.extend(&mut path);
        }
        paths.push(path);
    }
    paths
}

impl<'a> Junctions<'a> {
    fn new(segments: &'a [Segment], direction: Direction) -> Self {
        let mut junctions = Self {
            segments,
            first_end: FxHashMap::with_capacity_and_hasher(segments.len(), FxBuildHasher),
            next_end: vec![NO_END; 2 * segments.len()],
            is_used: vec![false; segments.len()],
        };
        let mut seen = FxHashSet::default();
        let ends_to_leave_by = if direction == Direction::Free { 2 } else { 1 };
        for (index, segment) in segments.iter().enumerate() {
            let cells = segment.map(cell);
            let [from, to] = cells;
            if from == to
                || direction == Direction::Free && !seen.insert([from.min(to), from.max(to)])
            {
                junctions.is_used[index] = true;
                continue;
            }
            for (side, &place) in cells.iter().enumerate().take(ends_to_leave_by) {
                let end = 2 * index + side;
                junctions.next_end[end] = junctions.first_end.insert(place, end).unwrap_or(NO_END);
            }
        }
        junctions
    }

    fn extend(&mut self, path: &mut Path) {
        let start = path[0];
        while let Some(point) = self.leave(path[path.len() - 1]) {
            let is_back = cell(point) == cell(start);
            push_corner(path, if is_back { start } else { point });
            if is_back {
                return;
            }
        }
    }

    /// Uses up a segment that starts at a point, and gives its other end.
    fn leave(&mut self, point: DVec2) -> Option<DVec2> {
        let first = self.first_end.get_mut(&cell(point))?;
        while *first != NO_END {
            let end = std::mem::replace(first, self.next_end[*first]);
            if !std::mem::replace(&mut self.is_used[end / 2], true) {
                return Some(self.segments[end / 2][1 - end % 2]);
            }
        }
        None
    }
}

/// Adds a point to a path, in place of its last one if that lies on the way.
fn push_corner(path: &mut Path, point: DVec2) {
    if let [.., before, last] = path[..] {
        let whole = point - before;
        if (last - before).dot(point - last) > 0.0
            && whole.perp_dot(last - before).abs() < STRAIGHT_M * whole.length()
        {
            path.pop();
        }
    }
    path.push(point);
}

//! Cuts meshes with the plane Z = 0.

use crate::chain::{Direction, Path, Segment, chain, is_closed};
use crate::region::Ring;
use glam::DVec3;
use oriel_kernel::{Budget, OverBudget};

/// Adds the segments in which the plane cuts some triangles. Those of a solid run anticlockwise.
pub(crate) fn slice(points: &[DVec3], indices: &[u32], segments: &mut Vec<Segment>) {
    for triangle in indices.as_chunks::<3>().0 {
        let corners = triangle.map(|index| points[index as usize]);
        // From the kept end to the other, so that two triangles agree on their edge to the last bit.
        let crossing = |kept: usize, cut: usize| {
            let (kept, cut) = (corners[kept], corners[cut]);
            (kept.z <= 0.0 && cut.z > 0.0)
                .then(|| kept.lerp(cut, kept.z / (kept.z - cut.z)).truncate())
        };
        if let Some(start) = (0..3).find_map(|side| crossing((side + 1) % 3, side))
            && let Some(end) = (0..3).find_map(|side| crossing(side, (side + 1) % 3))
        {
            segments.push([start, end]);
        }
    }
}

/// The rings that the segments of a solid make.
///
/// A T-junction leaves a path open. It goes on with the path that starts nearest to its end, until
/// its own start is nearer.
pub(crate) fn rings(segments: &[Segment], budget: &Budget) -> Result<Vec<Ring>, OverBudget> {
    let paths = chain(segments, Direction::Kept).into_iter();
    let (mut rings, mut open): (Vec<_>, Vec<_>) = paths.partition(|path| is_closed(path));
    budget.spend(open.len(), 4 * open.len() as u64)?;
    while let Some(mut path) = open.pop() {
        while let Some(next) = continuation(&path, &open) {
            path.extend(open.swap_remove(next));
        }
        rings.push(path);
    }
    for ring in rings.iter_mut().filter(|ring| is_closed(ring)) {
        ring.pop();
    }
    Ok(rings)
}

fn continuation(path: &Path, others: &[Path]) -> Option<usize> {
    let end = path[path.len() - 1];
    let mut least_gap = path[0].distance_squared(end);
    let mut nearest = None;
    for (index, other) in others.iter().enumerate() {
        let gap = other[0].distance_squared(end);
        if gap < least_gap {
            least_gap = gap;
            nearest = Some(index);
        }
    }
    nearest
}

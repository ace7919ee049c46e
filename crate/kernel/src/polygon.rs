//! Plain facts about rings of points.

use crate::{Budget, OverBudget};
use glam::{DVec2, DVec3};
use std::ops::Range;

/// For comparing the boxes of two sides.
const WORK_PER_PAIR: u64 = 4;
/// For testing whether two sides meet.
const WORK_PER_NEAR_PAIR: u64 = 20;

/// Each item with the one before it, the first with the last.
#[inline]
pub(crate) fn edges<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> {
    let mut previous = ring.last().copied();
    ring.iter()
        .map(move |&item| (previous.replace(item).unwrap_or(item), item))
}

/// The indices of each ring's points, for rings that lie end to end in one list.
pub(crate) fn ring_ranges(ring_ends: &[u32]) -> impl Iterator<Item = Range<usize>> {
    let starts = std::iter::once(&0).chain(ring_ends);
    starts
        .zip(ring_ends)
        .map(|(&start, &end)| start as usize..end as usize)
}

/// Sorts numbered things by their position along a line.
pub(crate) fn sort_by_position(items: &mut [(f64, u32)]) {
    items.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
}

/// The least and greatest corners of the box round some points.
pub(crate) fn extent(points: impl IntoIterator<Item = DVec2>) -> [DVec2; 2] {
    let empty = [DVec2::INFINITY, DVec2::NEG_INFINITY];
    points.into_iter().fold(empty, |[low, high], point| {
        [low.min(point), high.max(point)]
    })
}

/// Calls `visit` with the indices of each two sides whose boxes come within `tolerance`.
fn each_near_pair(
    sides: &[[DVec2; 2]],
    tolerance: f64,
    budget: &Budget,
    visit: &mut dyn FnMut(usize, usize),
) -> Result<(), OverBudget> {
    // The sweep runs along the axis on which the sides overlap less.
    let [low, high] = extent(sides.iter().map(|side| side[0]));
    let overlap = sides.iter().map(|&[a, b]| (b - a).abs()).sum::<DVec2>() / (high - low);
    let along = usize::from(overlap.y < overlap.x);
    let across = 1 - along;
    let mut by_start: Vec<_> = sides
        .iter()
        .map(|[a, b]| a[along].min(b[along]))
        .zip(0..)
        .collect();
    sort_by_position(&mut by_start);
    for (rank, &(_, first)) in by_start.iter().enumerate() {
        let [a, b] = sides[first as usize];
        let high = a.max(b) + tolerance;
        let low = a.min(b) - tolerance;
        for &(_, second) in by_start[rank + 1..]
            .iter()
            .take_while(|later| later.0 <= high[along])
        {
            budget.spend(1, WORK_PER_PAIR)?;
            let [c, d] = sides[second as usize];
            if c.min(d)[across] <= high[across] && c.max(d)[across] >= low[across] {
                budget.spend(1, WORK_PER_NEAR_PAIR)?;
                visit(first as usize, second as usize);
            }
        }
    }
    Ok(())
}

/// Counts the pairs of sides that cross, among some rings.
pub fn count_crossings(rings: &[Vec<DVec2>], budget: &Budget) -> Result<usize, OverBudget> {
    let sides: Vec<_> = rings
        .iter()
        .flat_map(|ring| edges(ring))
        .map(Into::into)
        .collect();
    let mut count = 0;
    each_near_pair(&sides, 0.0, budget, &mut |first, second| {
        count += usize::from(cross(sides[first], sides[second]))
    })?;
    Ok(count)
}

/// Whether rings cross, or come within `tolerance` anywhere but at the corners between their sides.
/// They lie end to end in `points`.
pub(crate) fn has_contact(
    points: &[DVec2],
    ring_ends: &[u32],
    tolerance: f64,
    budget: &Budget,
) -> Result<bool, OverBudget> {
    let mut sides: Vec<[DVec2; 2]> = Vec::with_capacity(points.len());
    let mut following = Vec::with_capacity(points.len());
    for ring in ring_ranges(ring_ends).filter(|ring| !ring.is_empty()) {
        following.extend((ring.start + 1..ring.end).chain([ring.start]));
        sides.extend(edges(&points[ring]).map(<[DVec2; 2]>::from));
    }
    // Each corner is the end of one side, and is tested against all sides but that one and the
    // next.
    let ends_on = |ending: usize, other: usize| {
        other != following[ending]
            && distance_squared_to_side(sides[ending][1], sides[other]) <= tolerance * tolerance
    };
    let mut is_found = false;
    each_near_pair(&sides, tolerance, budget, &mut |first, second| {
        is_found = is_found
            || ends_on(first, second)
            || ends_on(second, first)
            || cross(sides[first], sides[second]);
    })?;
    Ok(is_found)
}

fn cross(first: [DVec2; 2], second: [DVec2; 2]) -> bool {
    separates(first, second) && separates(second, first)
}

/// Whether two points lie on different sides of the line through `a` and `b`.
fn separates([a, b]: [DVec2; 2], [c, d]: [DVec2; 2]) -> bool {
    (b - a).perp_dot(c - a) * (b - a).perp_dot(d - a) < 0.0
}

fn distance_squared_to_side(point: DVec2, [a, b]: [DVec2; 2]) -> f64 {
    let share = ((point - a).dot(b - a) / a.distance_squared(b)).clamp(0.0, 1.0);
    point.distance_squared(a.lerp(b, share))
}

/// The area that a ring encloses, which is positive if the ring is anticlockwise.
pub(crate) fn signed_area(ring: &[DVec2]) -> f64 {
    let origin = ring.first().copied().unwrap_or_default();
    edges(ring)
        .map(|(a, b)| (a - origin).perp_dot(b - origin))
        .sum::<f64>()
        / 2.0
}

/// What the edge adds to the winding number of `point`, seen by a ray towards +X.
#[inline]
pub(crate) fn crossing(a: DVec2, b: DVec2, point: DVec2) -> i32 {
    let rises = b.y > point.y;
    if (a.y > point.y) == rises || ((b - a).perp_dot(point - a) > 0.0) != rises {
        0
    } else if rises {
        1
    } else {
        -1
    }
}

/// How often a ring goes round a point anticlockwise.
pub(crate) fn winding(ring: &[DVec2], point: DVec2) -> i32 {
    edges(ring).map(|(a, b)| crossing(a, b, point)).sum()
}

/// Flattens a plane by dropping the axis nearest its normal, so that rings keep their sense.
#[derive(Clone, Copy, Default)]
pub(crate) struct Projection(usize, usize);

impl Projection {
    pub fn along(normal: DVec3) -> Self {
        let axis = normal.abs().max_position();
        let first = (axis + 1) % 3;
        let second = (axis + 2) % 3;
        if normal[axis] >= 0.0 {
            Self(first, second)
        } else {
            Self(second, first)
        }
    }

    #[inline]
    pub fn flatten(self, point: &DVec3) -> DVec2 {
        let point: &[f64; 3] = point.as_ref();
        DVec2::new(point[self.0], point[self.1])
    }
}

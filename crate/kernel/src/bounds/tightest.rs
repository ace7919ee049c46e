//! The smallest box round some points, in whichever direction it lies.
//!
//! About one axis, the smallest rectangle has a side along an edge of the points' hull. So only that
//! axis is searched for: among those that the caller suggests, and then among those of each
//! better box.

use crate::polygon::sort_by_position;
use crate::tolerance::{NEGLIGIBLE, POINT_M};
use crate::{Bounds, Budget, OverBudget};
use glam::{DMat3, DVec2, DVec3};

/// A box gives way only to one that is smaller by this share. So a round shape keeps its own axes,
/// although its chords fit a slightly smaller box.
const BETTER_SHARE: f64 = 0.002;

/// Two axes whose cosine is above this are one.
const PARALLEL_COSINE: f64 = 1.0 - 1e-10;

/// The most axes that are tried.
const MAX_TRIALS: usize = 12;

/// Points are sorted along a direction at this angle to the shape, which no row of them follows.
const SORTING_RAD: f64 = 1.0;

/// For sorting a point, and finding whether it is on the hull.
const WORK_PER_POINT: u64 = 100;

impl Bounds {
    /// The box round some points along `axes`, which are of unit length and square to each other.
    pub fn along(axes: &DMat3, points: &[DVec3]) -> Self {
        let turn = axes.transpose();
        points.iter().map(|&point| turn * point).collect()
    }

    /// The axes of the smallest box round some points. They are `usual` unless others are clearly
    /// better. One of the best axes should be among `hints`, such as the normals of large faces.
    pub fn tightest_axes(
        points: &[DVec3],
        usual: DMat3,
        hints: &[DVec3],
        budget: &Budget,
    ) -> Result<DMat3, OverBudget> {
        // A flat shape has no volume to compare, so each side is padded.
        let volume = |axes: &DMat3| (Self::along(axes, points).size() + POINT_M).element_product();
        let mut best = usual;
        let mut least = volume(&best);
        let mut untried = hints.to_vec();
        let mut tried: Vec<DVec3> = Vec::new();
        while tried.len() < MAX_TRIALS {
            let is_new = |axis: &DVec3| {
                let is_parallel = |old: &DVec3| old.dot(*axis).abs() > PARALLEL_COSINE;
                axis.is_normalized() && !tried.iter().any(is_parallel)
            };
            let Some(axis) = untried.iter().copied().find(is_new) else {
                break;
            };
            tried.push(axis);
            budget.spend(points.len(), WORK_PER_POINT)?;
            let axes = tightest_about(axis, points);
            let found = volume(&axes);
            if found < least * (1.0 - BETTER_SHARE) {
                best = axes;
                least = found;
                untried.extend([axes.x_axis, axes.y_axis]);
            }
        }
        Ok(best)
    }
}

fn tightest_about(axis: DVec3, points: &[DVec3]) -> DMat3 {
    let x = DMat3::from_axis_angle(axis, SORTING_RAD) * axis.any_orthonormal_vector();
    let y = axis.cross(x);
    let flat: Vec<_> = points
        .iter()
        .map(|point| DVec2::new(point.dot(x), point.dot(y)))
        .collect();
    let side = side_of_least_rectangle(&hull(&flat));
    let along = x * side.x + y * side.y;
    DMat3::from_cols(along, axis.cross(along), axis)
}

/// The corners of the convex hull, anticlockwise.
fn hull(points: &[DVec2]) -> Vec<DVec2> {
    let mut order: Vec<_> = points.iter().map(|point| point.x).zip(0..).collect();
    sort_by_position(&mut order);
    let mut hull: Vec<DVec2> = Vec::new();
    // The lower half runs from left to right, and the upper half back.
    for _ in 0..2 {
        let start = hull.len();
        for &(_, index) in &order {
            let point = points[index as usize];
            while let [.., before, last] = hull[start..]
                && (last - before).perp_dot(point - before)
                    <= NEGLIGIBLE * (point - before).abs().element_sum()
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        order.reverse();
    }
    hull
}

/// Tries each edge of a hull as a side. The corners that touch the other three sides only ever
/// move on. Of equal rectangles, that with the shorter sides wins.
fn side_of_least_rectangle(hull: &[DVec2]) -> DVec2 {
    let corner = |index: usize| hull[index % hull.len()];
    let farthest = |mut index: usize, direction: DVec2| {
        while corner(index + 1).dot(direction) > corner(index).dot(direction) {
            index += 1;
        }
        index
    };
    let mut best = DVec2::X;
    let mut least = f64::INFINITY;
    let (mut ahead, mut across, mut behind) = (0, 0, 0);
    for edge in 0..hull.len() {
        let Some(side) = (corner(edge + 1) - corner(edge)).try_normalize() else {
            continue;
        };
        ahead = farthest(ahead.max(edge + 1), side);
        across = farthest(across.max(ahead), side.perp());
        behind = farthest(behind.max(across), -side);
        let length = (corner(ahead) - corner(behind)).dot(side);
        let width = (corner(across) - corner(edge)).dot(side.perp());
        let area = (length + POINT_M) * (width + POINT_M);
        if area < least {
            best = side;
            least = area;
        }
    }
    best
}

//! Tells whether two meshes stand for one solid, however each is divided.

use super::body::{Body, Place};
use super::chords::MAX_SAG_M;
use super::farthest::lies_within;
use glam::DVec3;
use oriel_kernel::{Budget, OverBudget};

/// Directions to all sides of a point, none of which lies in a likely face.
const AROUND: [DVec3; 4] = [
    DVec3::new(0.52, 0.61, 0.60),
    DVec3::new(0.63, -0.55, -0.55),
    DVec3::new(-0.59, 0.53, -0.61),
    DVec3::new(-0.56, -0.59, 0.58),
];

const WORK_PER_TRIANGLE: u64 = 10;

/// Whether two bodies fill the same space, to within `tolerance_m` and the sag of their chords.
/// Faces that lie within a body, where its parts meet, do not count.
pub fn is_same_solid(
    a: &Body,
    b: &Body,
    tolerance_m: f64,
    budget: &Budget,
) -> Result<bool, OverBudget> {
    let reach_m = tolerance_m + 2.0 * MAX_SAG_M;
    if !a.bounds.holds(&b.bounds, reach_m) || !b.bounds.holds(&a.bounds, reach_m) {
        return Ok(false);
    }
    budget.spend(a.triangles.len(), WORK_PER_TRIANGLE)?;
    if has_same_triangles(a, b, tolerance_m) {
        return Ok(true);
    }
    if !samples_lie_on(a, b, tolerance_m, budget)? || !samples_lie_on(b, a, tolerance_m, budget)? {
        return Ok(false);
    }
    // Samples can miss a part of a face, such as that over a hole which only the other has.
    let margin_m = tolerance_m + a.max_sag_m() + b.max_sag_m();
    Ok(lies_within(a, b, margin_m, budget)? && lies_within(b, a, margin_m, budget)?)
}

fn has_same_triangles(a: &Body, b: &Body, tolerance_m: f64) -> bool {
    let own = a.triangles.iter().flat_map(|triangle| triangle.corners);
    let theirs = b.triangles.iter().flat_map(|triangle| triangle.corners);
    a.triangles.len() == b.triangles.len()
        && own.zip(theirs).all(|(p, q)| p.distance(q) <= tolerance_m)
}

/// Whether the corners and the centre of each triangle lie on the other body's true surface. Corners
/// have no sag, so a change of radius shows even if it is smaller than the sag.
fn samples_lie_on(
    own: &Body,
    other: &Body,
    tolerance_m: f64,
    budget: &Budget,
) -> Result<bool, OverBudget> {
    for (index, triangle) in own.triangles.iter().enumerate() {
        budget.check()?;
        for point in triangle.corners.into_iter().chain([triangle.centre()]) {
            let Some(foot) = other.foot_of(point, budget) else {
                return Ok(false);
            };
            if foot.distance_m <= tolerance_m {
                continue;
            }
            let sag_m = own.sag_at(index, point) + other.sag_at(foot.triangle, foot.point);
            if foot.distance_m > tolerance_m + sag_m && !is_buried(own, point, tolerance_m, budget)
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Whether a body has material on all sides of a point of its own faces.
fn is_buried(body: &Body, point: DVec3, distance_m: f64, budget: &Budget) -> bool {
    let mut steps = AROUND.into_iter().flat_map(|step| [step, -step]);
    steps.all(|step| body.place_of(point + step * distance_m, budget) == Place::Inside)
}

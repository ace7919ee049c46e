//! Union, intersection and difference of solids.
//!
//! Each face is trimmed in its own plane against the other solids' sections ([`facewise`]). Faces within a tolerance
//! of each other count as flush, so an opening leaves no skin and a recess keeps its floor. The cheap cases fall out
//! of the method: a tool whose box misses is dropped, and a face that nothing touches is copied.
//!
//! A result is accepted only if it is closed. Otherwise the cut is tried again with other tolerances, and in the end
//! the gaps of the best attempt are spanned.

mod facewise;
mod operand;
mod overlay;
mod rings;
mod voids;

pub use voids::settle_holes;

use crate::tolerance::POINT_M;
use crate::{Bounds, Polyhedron, Profile, primitive, sweep};
use glam::{DAffine3, DVec3};

/// Faces within this of each other are flush: exporters leave skins this thin. It is less for a small or thin host.
const FLUSH_M: f64 = 1e-4;

/// A multiple of that distance, and whether the tool is first snapped to the host, in the order that they are tried.
/// A point right at the limit can fail one attempt and not the next.
const ATTEMPTS: [(f64, bool); 6] = [
    (1.0, false),
    (1.0, true),
    (2.7, true),
    (0.13, true),
    (0.01, false),
    (2e-4, false),
];

/// The most gap that is spanned, as a share of the result's area.
const MAX_GAP_SHARE: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    OpenTool,
    Unresolved,
    OverBudget,
    /// Unlike the others, this leaves the host changed: the operation was done, with gaps that had to be spanned.
    Inexact,
}

/// What one element may still spend, in rough nanoseconds of work. It is counted, not timed, so results repeat.
pub struct Budget(u64);

impl Default for Budget {
    fn default() -> Self {
        Self(3_000_000_000)
    }
}

impl Budget {
    fn spend(&mut self, work: u64) -> Result<(), Failure> {
        self.0 = self.0.saturating_sub(work);
        if self.0 > 0 {
            Ok(())
        } else {
            Err(Failure::OverBudget)
        }
    }
}

/// Cuts every tool out of the host. Gives the place of each tool that failed, and why.
pub fn subtract(
    host: &mut Polyhedron,
    tools: &[&Polyhedron],
    budget: &mut Budget,
) -> Vec<(usize, Failure)> {
    let bounds = host.bounds();
    let near = (0..tools.len()).filter(|&place| tools[place].bounds().meets(&bounds, -1e-7));
    let (closed, open): (Vec<_>, Vec<_>) = near.partition(|&place| tools[place].is_closed());
    let mut failures = Vec::new();
    subtract_by_halves(host, tools, &closed, budget, &mut failures);
    open.chunks(1)
        .for_each(|alone| subtract_by_halves(host, tools, alone, budget, &mut failures));
    failures
}

/// All at once is quickest. If that fails, halving the list finds the awkward tools without slowing the rest.
fn subtract_by_halves(
    host: &mut Polyhedron,
    tools: &[&Polyhedron],
    places: &[usize],
    budget: &mut Budget,
    failures: &mut Vec<(usize, Failure)>,
) {
    match *places {
        [] => {}
        [place] => failures.extend(
            combine(host, tools[place], Operation::Difference, budget)
                .err()
                .map(|why| (place, why)),
        ),
        _ => {
            let together: Vec<_> = places.iter().map(|&place| tools[place]).collect();
            match attempt(
                host,
                &together,
                Operation::Difference,
                flush_distance(host),
                budget,
            ) {
                Ok((result, None)) => *host = result,
                Err(failure) => failures.extend(places.iter().map(|&place| (place, failure))),
                _ => places
                    .chunks(places.len().div_ceil(2))
                    .for_each(|half| subtract_by_halves(host, tools, half, budget, failures)),
            }
        }
    }
}

/// A host that is open is trimmed, and capped where its section is closed.
pub fn combine(
    host: &mut Polyhedron,
    tool: &Polyhedron,
    operation: Operation,
    budget: &mut Budget,
) -> Result<(), Failure> {
    if !tool.is_closed() {
        // A tool that lacks a face or two still shows what it was meant to enclose.
        let mut mended = tool.clone();
        let is_solid = mended.fill_gaps(f64::INFINITY) < tool.area() / 2.0
            && mended.is_closed()
            && mended.repair();
        return if is_solid {
            combine(host, &mended, operation, budget).and(Err(Failure::Inexact))
        } else {
            Err(Failure::OpenTool)
        };
    }
    let flush = flush_distance(host);
    let (mut best, mut least_gap) = (Polyhedron::default(), f64::INFINITY);
    for (multiple, snaps) in ATTEMPTS {
        budget.spend(if snaps {
            4 * host.faces.len() as u64 * tool.points.len() as u64
        } else {
            0
        })?;
        let snapped = snaps.then(|| facewise::snapped(tool, host, multiple * flush));
        match attempt(
            host,
            &[snapped.as_ref().unwrap_or(tool)],
            operation,
            multiple * flush,
            budget,
        )? {
            (result, None) => {
                *host = result;
                return Ok(());
            }
            (result, Some(gap)) if gap < least_gap => (best, least_gap) = (result, gap),
            _ => {}
        }
    }
    if least_gap > MAX_GAP_SHARE * best.area() {
        return Err(Failure::Unresolved);
    }
    best.fill_gaps(f64::INFINITY);
    *host = best;
    Err(Failure::Inexact)
}

fn flush_distance(host: &Polyhedron) -> f64 {
    let size = host.bounds().size();
    // The two sides of a foil are not flush with each other. A flat surface has only one.
    let thickness = Some(size.min_element())
        .filter(|&thickness| thickness > 4.0 * POINT_M)
        .unwrap_or(f64::INFINITY);
    (size.length() * 2e-4)
        .min(thickness / 8.0)
        .clamp(POINT_M, FLUSH_M)
}

/// The result, and the area of its gaps if it ought to be closed and is not.
fn attempt(
    host: &Polyhedron,
    tools: &[&Polyhedron],
    operation: Operation,
    tolerance: f64,
    budget: &mut Budget,
) -> Result<(Polyhedron, Option<f64>), Failure> {
    budget.spend(
        100 * (host.corners.len() + tools.iter().map(|tool| tool.corners.len()).sum::<usize>())
            as u64,
    )?;
    let mut result = facewise::combine(host, tools, operation, tolerance, budget)?;
    if result.is_closed() || !host.is_closed() {
        return Ok((result, None));
    }
    result.split_junctions(2.0 * tolerance);
    let gap = result.fill_gaps(3.0 * tolerance);
    let gap = (!result.is_closed()).then_some(gap);
    Ok((result, gap))
}

/// As much of the half space below the XY plane of `frame` as it takes to cut what lies within `around`.
pub fn half_space(frame: &DAffine3, around: &Bounds) -> Polyhedron {
    let mut local = around.transformed(&frame.inverse());
    let margin = 0.01 + local.size().max_element() / 16.0;
    local = Bounds {
        min: local.min - margin,
        max: local.max + margin,
    };
    if local.min.z >= -margin / 2.0 || !local.size().is_finite() {
        return Polyhedron::default();
    }
    local.max.z = local.max.z.min(0.0);
    let mut solid = primitive::cuboid(&local);
    solid.transform(frame);
    solid
}

/// As much of the endless prism over `profile`, along the Z axis of `frame`, as passes through `around`.
pub fn endless_prism(profile: &Profile, frame: &DAffine3, around: &Bounds) -> Polyhedron {
    let local = around.transformed(&frame.inverse());
    let margin = 0.005 + local.size().z / 32.0;
    let mut solid = sweep::extrude(profile, DVec3::Z * (local.size().z + 2.0 * margin));
    solid.transform(&(*frame * DAffine3::from_translation(DVec3::Z * (local.min.z - margin))));
    solid
}

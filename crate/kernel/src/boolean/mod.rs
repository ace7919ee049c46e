//! Union, intersection and difference of solids, in tiers from cheap to dear.
//!
//! 1. A tool whose box misses the host is dropped.
//! 2. Each face is trimmed in its own plane against the other solids' sections ([`facewise`]). Faces within a
//!    tolerance of each other count as flush, so an opening leaves no skin and a recess keeps its floor.
//! 3. If that does not give a closed solid, or the solids are large, an exact mesh boolean is used ([`exact`]).

mod exact;
mod facewise;
mod operand;
mod overlay;
mod rings;

use crate::{Bounds, Polyhedron, Profile, primitive, sweep};
use glam::{DAffine3, DVec3};

/// Faces within this of each other are flush: exporters leave skins this thin. It is less for a small host.
const FLUSH_M: f64 = 1e-4;

/// A multiple of that distance, and whether the tool is first snapped to the host, in the order that they are tried.
/// A point right at the limit can fail one attempt and not the next.
const ATTEMPTS: [(f64, bool); 4] = [(1.0, false), (1.0, true), (2.7, true), (0.02, false)];

/// Past this product of the operands' corners, the exact tier is the quicker.
const MAX_FACEWISE_WORK: u64 = 400_000_000;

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
}

/// What one element may still spend, in rough nanoseconds of work. It is counted, not timed, so results repeat.
pub struct Budget(u64);

impl Default for Budget {
    fn default() -> Self {
        Self(8_000_000_000)
    }
}

impl Budget {
    fn spend(&mut self, work: u64) -> Result<(), Failure> {
        self.0 = self.0.checked_sub(work).ok_or(Failure::OverBudget)?;
        Ok(())
    }
}

/// Cuts every tool out of the host. Gives the place of each tool that had to be left out, and why.
pub fn subtract(host: &mut Polyhedron, tools: &[&Polyhedron], budget: &mut Budget) -> Vec<(usize, Failure)> {
    let bounds = host.bounds();
    let near = (0..tools.len()).filter(|&place| tools[place].bounds().meets(&bounds, -1e-7));
    let (closed, open): (Vec<_>, Vec<_>) = near.partition(|&place| tools[place].is_closed());
    let mut failures: Vec<_> = open.into_iter().map(|place| (place, Failure::OpenTool)).collect();
    if closed.len() > 1 {
        let together: Vec<_> = closed.iter().map(|&place| tools[place]).collect();
        if let Ok(result) = by_faces(host, &together, Operation::Difference, &ATTEMPTS[..1], budget) {
            *host = result;
            return failures;
        }
    }
    for place in closed {
        failures
            .extend(combine(host, tools[place], Operation::Difference, budget).err().map(|failure| (place, failure)));
    }
    failures
}

/// On failure the host is unchanged. A host that is open is trimmed, and capped where its section is closed.
pub fn combine(
    host: &mut Polyhedron,
    tool: &Polyhedron,
    operation: Operation,
    budget: &mut Budget,
) -> Result<(), Failure> {
    if !tool.is_closed() {
        return Err(Failure::OpenTool);
    }
    *host = by_faces(host, &[tool], operation, &ATTEMPTS, budget)
        .or_else(|_| exact::combine(host, tool, operation, budget))?;
    Ok(())
}

fn by_faces(
    host: &Polyhedron,
    tools: &[&Polyhedron],
    operation: Operation,
    attempts: &[(f64, bool)],
    budget: &mut Budget,
) -> Result<Polyhedron, Failure> {
    let is_solid = host.is_closed();
    let work = host.corners.len() as u64 * tools.iter().map(|tool| tool.corners.len() as u64).sum::<u64>();
    if work > MAX_FACEWISE_WORK && is_solid {
        return Err(Failure::Unresolved);
    }
    let flush = (host.bounds().size().length() * 2e-4).clamp(1e-6, FLUSH_M);
    for (tolerance, snaps) in attempts.iter().map(|&(multiple, snaps)| (multiple * flush, snaps)) {
        let mut result = match tools {
            [tool] if snaps => {
                budget.spend(work)?;
                facewise::combine(host, &[&facewise::snapped(tool, host, tolerance)], operation, tolerance, budget)?
            }
            _ => facewise::combine(host, tools, operation, tolerance, budget)?,
        };
        if is_solid && !result.is_closed() {
            result.split_junctions(2.0 * tolerance);
            result.fill_gaps(3.0 * tolerance);
        }
        if !is_solid || result.is_closed() {
            return Ok(result);
        }
    }
    Err(Failure::Unresolved)
}

/// As much of the half space below the XY plane of `frame` as it takes to cut what lies within `around`.
pub fn half_space(frame: &DAffine3, around: &Bounds) -> Polyhedron {
    let mut local = around.transformed(&frame.inverse());
    let margin = 0.01 + local.size().max_element() / 16.0;
    local = Bounds { min: local.min - margin, max: local.max + margin };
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

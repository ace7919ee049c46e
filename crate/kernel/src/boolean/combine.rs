//! Tries an operation with one tolerance after another, until its result is closed.

use super::facewise;
use super::operation::{Failure, Operation};
use crate::tolerance::POINT_M;
use crate::{Budget, OverBudget, Polyhedron};

/// Faces within this of each other are flush: exporters leave skins this thin. It is less for a
/// small or thin host.
const FLUSH_M: f64 = 1e-4;

/// The flush distance is at most this share of the host's diagonal.
const FLUSH_PER_DIAGONAL: f64 = 2e-4;

/// It is also at most this share of the host's thickness, so that the two sides of a foil are not
/// flush.
const FLUSH_PER_THICKNESS: f64 = 1.0 / 8.0;

/// A host that is thinner than this is a flat surface, with only one side.
const FLAT_M: f64 = 4.0 * POINT_M;

/// A tool whose box reaches no deeper than this into the host's only touches it.
const TOUCH_M: f64 = 1e-7;

/// The pool may move each end of an edge by one tolerance, so a corner can miss its neighbour's
/// edge by two.
const JUNCTION_TOLERANCES: f64 = 2.0;

/// A gap that is no wider than this many tolerances comes from merging points, and is no fault of
/// the result.
const CRACK_TOLERANCES: f64 = 3.0;

/// The most gap that is spanned, as a share of the result's area.
const MAX_GAP_SHARE: f64 = 0.05;

/// An open tool is closed first if it lacks less than this share of its area.
const MAX_TOOL_GAP_SHARE: f64 = 0.5;

/// For pooling a corner of an operand, and copying it to the result.
const WORK_PER_CORNER: u64 = 100;
/// For comparing one of the tool's points with one of the host's planes.
const WORK_PER_SNAP: u64 = 4;

/// One way to try an operation.
struct Attempt {
    /// The tolerance, in flush distances.
    multiple: f64,
    /// Whether the tool's points are first moved onto the host's planes.
    snaps: bool,
}

/// A point that lies right at the tolerance can fail one attempt and not the next. The multiples
/// are no round numbers, so that a gap of round size is not at the limit twice. The last two treat
/// almost nothing as flush.
const ATTEMPTS: [Attempt; 6] = [
    Attempt {
        multiple: 1.0,
        snaps: false,
    },
    Attempt {
        multiple: 1.0,
        snaps: true,
    },
    Attempt {
        multiple: 2.7,
        snaps: true,
    },
    Attempt {
        multiple: 0.13,
        snaps: true,
    },
    Attempt {
        multiple: 0.01,
        snaps: false,
    },
    Attempt {
        multiple: 2e-4,
        snaps: false,
    },
];

/// What one attempt gave.
enum Trial {
    /// The result is closed, or the host was open to begin with.
    Sound(Polyhedron),
    Gapped {
        result: Polyhedron,
        gap_area: f64,
    },
}

/// Cuts every tool out of the host. Gives the index of each tool that failed, and why.
pub fn subtract(
    host: &mut Polyhedron,
    tools: &[&Polyhedron],
    budget: &Budget,
) -> Vec<(usize, Failure)> {
    let bounds = host.bounds();
    let near = (0..tools.len()).filter(|&index| tools[index].bounds().meets(&bounds, -TOUCH_M));
    let (closed, open): (Vec<_>, Vec<_>) = near.partition(|&index| tools[index].is_closed());
    let mut failures = Vec::new();
    subtract_by_halves(host, tools, &closed, budget, &mut failures);
    for index in open {
        subtract_by_halves(host, tools, &[index], budget, &mut failures);
    }
    failures
}

/// All at once is quickest. If that fails, halving the list finds the awkward tools without slowing
/// the rest.
fn subtract_by_halves(
    host: &mut Polyhedron,
    tools: &[&Polyhedron],
    indices: &[usize],
    budget: &Budget,
    failures: &mut Vec<(usize, Failure)>,
) {
    match *indices {
        [] => {}
        [index] => {
            if let Err(failure) = combine(host, tools[index], Operation::Difference, budget) {
                failures.push((index, failure));
            }
        }
        _ => {
            let together: Vec<_> = indices.iter().map(|&index| tools[index]).collect();
            match try_once(
                host,
                &together,
                Operation::Difference,
                flush_distance(host),
                budget,
            ) {
                Ok(Trial::Sound(result)) => *host = result,
                Ok(Trial::Gapped { .. }) => {
                    for half in indices.chunks(indices.len().div_ceil(2)) {
                        subtract_by_halves(host, tools, half, budget, failures);
                    }
                }
                Err(OverBudget) => {
                    failures.extend(indices.iter().map(|&index| (index, Failure::OverBudget)))
                }
            }
        }
    }
}

/// Combines the host with one tool. A host that is open is trimmed, and capped where its section is
/// closed.
pub fn combine(
    host: &mut Polyhedron,
    tool: &Polyhedron,
    operation: Operation,
    budget: &Budget,
) -> Result<(), Failure> {
    if !tool.is_closed() {
        combine(host, &closed(tool, budget)?, operation, budget)?;
        return Err(Failure::Inexact);
    }
    let flush = flush_distance(host);
    let mut best = Polyhedron::default();
    let mut least_gap = f64::INFINITY;
    for attempt in ATTEMPTS {
        let tolerance = attempt.multiple * flush;
        let trial = if attempt.snaps {
            budget.spend(
                host.faces.len().saturating_mul(tool.points.len()),
                WORK_PER_SNAP,
            )?;
            let snapped = facewise::snapped(tool, host, tolerance);
            try_once(host, &[&snapped], operation, tolerance, budget)?
        } else {
            try_once(host, &[tool], operation, tolerance, budget)?
        };
        match trial {
            Trial::Sound(result) => {
                *host = result;
                return Ok(());
            }
            Trial::Gapped { result, gap_area } if gap_area < least_gap => {
                best = result;
                least_gap = gap_area;
            }
            Trial::Gapped { .. } => {}
        }
    }
    if least_gap > MAX_GAP_SHARE * best.area() {
        return Err(Failure::Unresolved);
    }
    best.fill_gaps(f64::INFINITY, budget)?;
    *host = best;
    Err(Failure::Inexact)
}

/// A tool that lacks a face or two still shows what it was meant to enclose.
fn closed(tool: &Polyhedron, budget: &Budget) -> Result<Polyhedron, Failure> {
    let mut mended = tool.clone();
    let gap_area = mended.fill_gaps(f64::INFINITY, budget)?;
    if gap_area < MAX_TOOL_GAP_SHARE * tool.area() && mended.is_closed() {
        mended.turn_outward();
        Ok(mended)
    } else {
        Err(Failure::OpenTool)
    }
}

fn flush_distance(host: &Polyhedron) -> f64 {
    let size = host.bounds().size();
    let mut distance = FLUSH_PER_DIAGONAL * size.length();
    if size.min_element() > FLAT_M {
        distance = distance.min(FLUSH_PER_THICKNESS * size.min_element());
    }
    distance.clamp(POINT_M, FLUSH_M)
}

fn try_once(
    host: &Polyhedron,
    tools: &[&Polyhedron],
    operation: Operation,
    tolerance: f64,
    budget: &Budget,
) -> Result<Trial, OverBudget> {
    let tool_corners: usize = tools.iter().map(|tool| tool.corners.len()).sum();
    budget.spend(host.corners.len() + tool_corners, WORK_PER_CORNER)?;
    let mut result = facewise::combine(host, tools, operation, tolerance, budget)?;
    if result.is_closed() || !host.is_closed() {
        return Ok(Trial::Sound(result));
    }
    result.split_junctions(JUNCTION_TOLERANCES * tolerance, budget)?;
    let gap_area = result.fill_gaps(CRACK_TOLERANCES * tolerance, budget)?;
    Ok(if result.is_closed() {
        Trial::Sound(result)
    } else {
        Trial::Gapped { result, gap_area }
    })
}

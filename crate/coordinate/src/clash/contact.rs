//! Decides how two bodies meet.

use super::{ClashDoubt, ClashKind, ClashSide, Contact, Rules};
use crate::solid::{Body, DepthSearch, MAX_SAG_M, is_same_solid, lies_within, thin_overlap};
use glam::DVec3;
use oriel_kernel::tolerance::ON_SHAPE_M;
use oriel_kernel::{Budget, OverBudget};

/// Meshes are in f32, and exporters round. So faces that overlap by less than this only touch,
/// whatever the tolerance.
const NOISE_M: f64 = 0.00005;

/// Duplicates may be apart by the tolerance, but not by more than this. Two boards that lie on each
/// other are then no duplicates, however large the tolerance.
const MAX_DUPLICATE_SHIFT_M: f64 = 0.002;

/// The place at which one body lies deepest in the other.
#[derive(Clone, Copy)]
struct Overlap {
    point: DVec3,
    depth_m: f64,
    /// How much of the depth may be due to the chords of a round hole.
    sag_m: f64,
}

/// What a search for the deepest point has found.
#[derive(Default)]
struct Depth {
    overlap: Option<Overlap>,
    doubtful: Option<DVec3>,
}

/// `None` if the bodies do not clash.
pub(super) fn between(
    a: &Body,
    b: &Body,
    rules: Rules,
    budget: &Budget,
) -> Result<Option<Contact>, OverBudget> {
    if a.bounds.meets(&b.bounds, NOISE_M)
        && let Some(contact) = collision(a, b, rules.tolerance_m.max(NOISE_M), budget)?
    {
        return Ok(Some(contact));
    }
    if rules.clearance_m <= NOISE_M {
        return Ok(None);
    }
    // A gap of exactly the clearance is wide enough, even if rounding has made it a hair less.
    let nearest = a.nearest_points(b, rules.clearance_m - NOISE_M, budget)?;
    Ok(nearest.map(|[from, to]| Contact {
        distance_m: Some(from.distance(to)),
        ..Contact::new(ClashKind::Clearance, from.midpoint(to))
    }))
}

/// `None` if the bodies neither overlap by more than `tolerance_m` nor may do so.
pub(super) fn collision(
    a: &Body,
    b: &Body,
    tolerance_m: f64,
    budget: &Budget,
) -> Result<Option<Contact>, OverBudget> {
    if let Some(duplicate) = duplicate(a, b, tolerance_m, budget)? {
        return Ok(Some(duplicate));
    }
    let depth = deeper_than(a, b, tolerance_m, budget)?;
    let inside = match depth.overlap {
        // The overlap is certain, even if there is no work left to tell more.
        Some(_) => inner_of(a, b, budget).unwrap_or(None),
        None => inner_of(a, b, budget)?,
    };
    let overlap = match (depth.overlap, inside) {
        (None, Some(_)) => deepest_point(a, b, ON_SHAPE_M, budget)?.overlap,
        (overlap, _) => overlap,
    };
    Ok(match overlap {
        Some(overlap) => Some(Contact {
            depth_m: Some(overlap.depth_m),
            inside,
            ..Contact::new(ClashKind::Overlap, overlap.point)
        }),
        None => (depth.doubtful).map(|point| Contact::undecided(point, ClashDoubt::OpenMesh)),
    })
}

fn duplicate(
    a: &Body,
    b: &Body,
    tolerance_m: f64,
    budget: &Budget,
) -> Result<Option<Contact>, OverBudget> {
    let reach_m = MAX_DUPLICATE_SHIFT_M + MAX_SAG_M;
    if !a.bounds.holds(&b.bounds, reach_m) || !b.bounds.holds(&a.bounds, reach_m) {
        return Ok(None);
    }
    let cores = a.cores(budget).into_iter();
    let depths = cores.filter_map(|(core, _)| Some((core, a.foot_of(core, budget)?.distance_m)));
    let deepest = depths.max_by(|first, second| first.1.total_cmp(&second.1));
    let (point, depth_m) = deepest.unwrap_or((a.bounds.centre(), 0.0));
    let mut shift_m = tolerance_m.min(MAX_DUPLICATE_SHIFT_M);
    if deepest.is_some() {
        // Sheet metal that lies on its like is one thickness away from it.
        shift_m = shift_m.min(depth_m.max(NOISE_M));
    }
    Ok(is_same_solid(a, b, shift_m, budget)?.then_some(Contact {
        depth_m: Some(depth_m),
        ..Contact::new(ClashKind::Duplicate, point)
    }))
}

/// Looks for an overlap that neither the tolerance nor the chords of a hole account for.
fn deeper_than(a: &Body, b: &Body, tolerance_m: f64, budget: &Budget) -> Result<Depth, OverBudget> {
    // An overlap of exactly the tolerance is allowed, even if rounding has made it a hair more.
    let mut floor_m = tolerance_m + NOISE_M / 2.0;
    if !a.bounds.meets(&b.bounds, -floor_m) {
        return Ok(Depth::default());
    }
    let mut depth = deepest_point(a, b, floor_m, budget)?;
    if let Some(overlap) = depth.overlap {
        floor_m += overlap.sag_m;
        if overlap.depth_m > floor_m {
            return Ok(depth);
        }
    }
    depth.overlap = thin_overlap(a, b, floor_m, budget)?.map(|thin| Overlap {
        point: thin.point,
        depth_m: thin.depth_m,
        sag_m: 0.0,
    });
    Ok(depth)
}

/// The point of either body that lies deepest in the other, if any is deeper than `floor_m`.
fn deepest_point(a: &Body, b: &Body, floor_m: f64, budget: &Budget) -> Result<Depth, OverBudget> {
    let mut depth = Depth::default();
    for (own, other) in [(a, b), (b, a)] {
        let known_m = depth.overlap.map_or(floor_m, |known| known.depth_m);
        let mut search = DepthSearch::new(other, known_m, budget);
        let outcome = search.run(own);
        depth.doubtful = depth.doubtful.or(search.doubtful);
        if let Some(witness) = search.best {
            let depth_m = witness.foot.distance_m;
            let mut sag_m = 0.0;
            if depth_m <= floor_m + MAX_SAG_M {
                let own_sag_m = own.hollow_sag_at(witness.triangle, witness.point);
                let foot = witness.foot;
                sag_m = own_sag_m.max(other.hollow_sag_at(foot.triangle, foot.point));
            }
            depth.overlap = Some(Overlap {
                point: witness.point,
                depth_m,
                sag_m,
            });
        }
        if outcome.is_err() {
            // An overlap that is certain stays so, though it may be deeper than was found.
            let is_certain = |known: Overlap| known.depth_m > floor_m + known.sag_m;
            return match depth.overlap {
                Some(known) if is_certain(known) => Ok(depth),
                _ => Err(OverBudget),
            };
        }
    }
    Ok(depth)
}

/// The body that has no point outside the other.
fn inner_of(a: &Body, b: &Body, budget: &Budget) -> Result<Option<ClashSide>, OverBudget> {
    for (side, own, other) in [(ClashSide::A, a, b), (ClashSide::B, b, a)] {
        if lies_within(own, other, ON_SHAPE_M, budget)? {
            return Ok(Some(side));
        }
    }
    Ok(None)
}

//! Leads the layers of two walls around the corner where they meet.
//!
//! A model gives the corner to one wall, whose layers would run straight out. A drawing mitres it:
//!
//! ```text
//!   ═══════════╗      the square where the bands of both cross is parted along its diagonal,
//!   ─────────╖ ║      and each half gets the layers of the wall beside it
//!   ═══════╗ ║ ║
//! ```

use super::layers::Bands;
use crate::region::{HalfPlane, Ring, flat_bounds};
use glam::{DMat2, DVec2};
use oriel_kernel::{BoxTree, Budget, OverBudget};

/// An end that is within this of a face reaches it.
const REACH_M: f64 = 0.002;

/// Walls that meet at less than about 10° run on in one line.
const LEAST_SINE: f64 = 0.17;

const WORK_PER_POINT: u64 = 50;

/// The cut of a wall with straight layers.
pub(super) struct Banded {
    pub rings: Vec<Ring>,
    pub bands: Bands,
}

pub(super) fn mitre_corners(walls: &mut [Banded], budget: &Budget) -> Result<(), OverBudget> {
    let boxes: Vec<_> = walls
        .iter()
        .map(|wall| flat_bounds(wall.points()))
        .collect();
    let tree = BoxTree::new(&boxes);
    for (first, bounds) in boxes.iter().enumerate() {
        for second in tree.near(bounds, REACH_M) {
            if first < second
                && let Ok([a, b]) = walls.get_disjoint_mut([first, second])
            {
                budget.spend(a.points().count() + b.points().count(), WORK_PER_POINT)?;
                mitre(a, b);
            }
        }
    }
    Ok(())
}

impl Banded {
    fn points(&self) -> impl Iterator<Item = DVec2> {
        self.rings.iter().flatten().copied()
    }

    /// The near face and the far one, as they are met by another wall that ends in this one. Each
    /// is given as its side that is away from that wall.
    fn faces_met_by(&self, other: &Self) -> Option<[HalfPlane; 2]> {
        let first = self.bands.before(0);
        let last = self.bands.before(self.bands.faces.len() - 1);
        let places = other.points().map(|point| self.bands.normal.dot(point));
        let (low, high) = places.fold((f64::MAX, f64::MIN), |(low, high), place| {
            (low.min(place), high.max(place))
        });
        let within = first.offset - REACH_M..=last.offset + REACH_M;
        match (within.contains(&low), within.contains(&high)) {
            (true, false) => Some([last, first]),
            (false, true) => Some([first.opposite(), last.opposite()]),
            _ => None,
        }
    }
}

fn mitre(a: &mut Banded, b: &mut Banded) {
    if a.bands.normal.perp_dot(b.bands.normal).abs() < LEAST_SINE {
        return;
    }
    let (Some([near_a, far_a]), Some([near_b, far_b])) = (a.faces_met_by(b), b.faces_met_by(a))
    else {
        return;
    };
    let inner = crossing(near_a, near_b);
    let normal = (crossing(far_a, far_b) - inner).perp().normalize_or_zero();
    // Wall A lies beyond the near face of B.
    let along_a = a.bands.normal.perp() * a.bands.normal.perp().dot(near_b.normal).signum();
    let normal = -normal * normal.dot(along_a).signum();
    let side_of_a = HalfPlane {
        normal,
        offset: normal.dot(inner),
    };
    let mut corner = near_b.clip(&a.rings);
    corner.extend(near_a.clip(&b.rings));
    a.rings = near_b.opposite().clip(&a.rings);
    a.rings.extend(side_of_a.clip(&corner));
    b.rings = near_a.opposite().clip(&b.rings);
    b.rings.extend(side_of_a.opposite().clip(&corner));
}

fn crossing(a: HalfPlane, b: HalfPlane) -> DVec2 {
    DMat2::from_cols(a.normal, b.normal).transpose().inverse() * DVec2::new(a.offset, b.offset)
}

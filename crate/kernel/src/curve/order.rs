//! Puts pieces of a curve in the order in which they join.

use crate::{Budget, OverBudget};
use glam::DVec3;

/// Pieces whose ends are nearer than this join. It is loose, since the ends of arcs come from
/// rounded angles.
pub const JOIN_M: f64 = 1e-3;

/// For comparing the ends of one piece with the end of the chain.
const WORK_PER_PIECE: u64 = 10;

/// One piece's turn in a chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    /// Its index among the pieces.
    pub index: usize,
    /// Whether it is run from its end to its start.
    pub is_reversed: bool,
}

/// Chains pieces by their ends. The first keeps its direction. `None` if they do not all join.
#[cold]
pub fn joining_order(
    ends: &[[DVec3; 2]],
    budget: &Budget,
) -> Result<Option<Vec<Link>>, OverBudget> {
    let Some(&[start, end]) = ends.first() else {
        return Ok(None);
    };
    let mut unused: Vec<usize> = (1..ends.len()).collect();
    let onward = follow(end, ends, &mut unused, budget)?;
    // The first piece may come from the middle of an open curve.
    let backward = follow(start, ends, &mut unused, budget)?;
    if !unused.is_empty() {
        return Ok(None);
    }
    let turned = backward.iter().rev().map(|link| Link {
        index: link.index,
        is_reversed: !link.is_reversed,
    });
    Ok(Some(
        turned
            .chain([Link {
                index: 0,
                is_reversed: false,
            }])
            .chain(onward)
            .collect(),
    ))
}

/// Takes the nearest unused piece again and again, for as long as one joins.
fn follow(
    mut reached: DVec3,
    ends: &[[DVec3; 2]],
    unused: &mut Vec<usize>,
    budget: &Budget,
) -> Result<Vec<Link>, OverBudget> {
    let mut links = Vec::new();
    loop {
        budget.spend(unused.len(), WORK_PER_PIECE)?;
        let mut least_gap = JOIN_M;
        let mut nearest = None;
        for (rank, &index) in unused.iter().enumerate() {
            for (end, is_reversed) in ends[index].into_iter().zip([false, true]) {
                if end.distance(reached) < least_gap {
                    least_gap = end.distance(reached);
                    nearest = Some((rank, Link { index, is_reversed }));
                }
            }
        }
        let Some((rank, link)) = nearest else {
            return Ok(links);
        };
        unused.remove(rank);
        let [start, end] = ends[link.index];
        reached = if link.is_reversed { start } else { end };
        links.push(link);
    }
}

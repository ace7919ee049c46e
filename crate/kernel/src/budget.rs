//! Bounds the work that input can cause.
//!
//! Work is counted and not timed, so results repeat. Its unit is about a nanosecond on a desktop
//! processor. Each loop that can cost more than its input is long pays here, by a weight that is
//! named beside the loop.

use std::cell::Cell;

/// The work that may still be done. Curves keep a shared reference to it, so it is spent through
/// `&self`.
#[derive(Debug)]
pub struct Budget {
    left: Cell<u64>,
}

/// The budget ran out before the work was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget;

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::USUAL)
    }
}

impl Budget {
    /// About three seconds of work.
    pub const USUAL: u64 = 3_000_000_000;

    /// A budget that allows this much work.
    pub fn new(work: u64) -> Self {
        Self {
            left: Cell::new(work),
        }
    }

    /// Starts again with this much work.
    pub fn reset(&self, work: u64) {
        self.left.set(work);
    }

    /// The work that is left.
    pub fn left(&self) -> u64 {
        self.left.get()
    }

    /// Pays for `count` steps of one weight. Once it has failed, it fails until it is reset.
    #[inline]
    pub fn spend(&self, count: usize, weight: u64) -> Result<(), OverBudget> {
        let work = (count as u64).saturating_mul(weight);
        self.left.set(self.left.get().saturating_sub(work));
        self.check()
    }

    /// Fails if the budget has run out.
    #[inline]
    pub fn check(&self) -> Result<(), OverBudget> {
        if self.left.get() > 0 {
            Ok(())
        } else {
            Err(OverBudget)
        }
    }
}

//! Shares out the work that a model may cause among its elements.

use oriel_kernel::Budget;
use rustc_hash::FxHashMap;

/// An element may always do this much work, about five milliseconds. So ordinary elements are never
/// cut short, and what they do together grows only with the file.
const ORDINARY_WORK: u64 = 5_000_000;

/// An element's shapes may take this much more work for each byte of the file, since one mesh may
/// be most of it.
const ELEMENT_WORK_PER_BYTE: u64 = 100;

/// The elements that are not ordinary may together take the work of this many elements at their
/// limit.
const ELEMENTS_AT_THE_LIMIT: u64 = 5;

/// They may take this much more for each byte of the file, which is thirty seconds a megabyte. Real
/// models take a fraction of a second.
const MODEL_WORK_PER_BYTE: u64 = 30_000;

/// The work that one element may do.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    /// For its placement, curves, surfaces, repair, triangles and patterns.
    pub shapes: u64,
    /// For its booleans. They have a budget of their own, so that a host is still drawn when its
    /// cuts run out.
    pub booleans: u64,
    /// Whether it is less than usual, because the model's budget is nearly spent.
    pub is_reduced: bool,
}

impl Default for Allowance {
    fn default() -> Self {
        Self {
            shapes: Budget::USUAL,
            booleans: Budget::USUAL,
            is_reduced: false,
        }
    }
}

/// What is left of a model's budget.
pub(crate) struct ModelBudget {
    usual: Allowance,
    left: u64,
    /// What each element that has been charged was allowed. Drawn again, it comes out the same and
    /// is not charged again.
    charged: FxHashMap<u32, Allowance>,
}

impl ModelBudget {
    /// `element_work` is what one element of a small file may do.
    pub fn new(element_work: u64, byte_count: usize) -> Self {
        let bytes = byte_count as u64;
        let usual = Allowance {
            shapes: element_work.saturating_add(ELEMENT_WORK_PER_BYTE * bytes),
            booleans: element_work,
            is_reduced: false,
        };
        let left = element_work
            .saturating_mul(ELEMENTS_AT_THE_LIMIT)
            .saturating_add(MODEL_WORK_PER_BYTE * bytes);
        Self {
            usual,
            left,
            charged: FxHashMap::default(),
        }
    }

    pub fn allowance(&self, element: u32) -> Allowance {
        if let Some(&known) = self.charged.get(&element) {
            return known;
        }
        let most = self.left.max(ORDINARY_WORK);
        Allowance {
            shapes: self.usual.shapes.min(most),
            booleans: self.usual.booleans.min(most),
            is_reduced: most < self.usual.shapes,
        }
    }

    /// Notes the work that an element did.
    pub fn charge(&mut self, element: u32, allowance: Allowance, work: u64) {
        if work > ORDINARY_WORK && self.charged.insert(element, allowance).is_none() {
            self.left = self.left.saturating_sub(work);
        }
    }
}

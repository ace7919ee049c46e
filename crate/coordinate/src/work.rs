//! What bounds long work, and why it may stop early.

use oriel_ifc::Model;
use oriel_kernel::{Budget, OverBudget};
use serde::Serialize;
use std::ops::{ControlFlow, Range};

/// The work that any models may cause is that of this many pairs of elements at their limit.
const PAIRS_AT_THE_LIMIT: u64 = 10;

/// They may cause this much more for each byte of their files, which is ten seconds a megabyte.
const WORK_PER_BYTE: u64 = 10_000;

/// A report may cross into JavaScript, so a stage makes no more than this.
const REPORTS_PER_STAGE: usize = 1000;

/// Is told how far the work is, from 0 to 1, and breaks to cancel it.
pub type Progress<'a> = &'a mut dyn FnMut(f64) -> ControlFlow<()>;

/// Why a comparison, a search for clashes or a measurement has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
pub enum Stopped {
    /// The caller has asked for it.
    #[error("The work was cancelled.")]
    Cancelled,
    /// The models need far more work than files of their size should.
    #[error(
        "The models need too much work to compare. They repeat a shape or a property set very often."
    )]
    ComparisonTooCostly,
    /// The two elements whose distance is wanted need more work than a pair may take.
    #[error("The shapes are too complex to measure against each other.")]
    ShapesTooComplex,
    /// There are too many pairs to look at.
    #[error(
        "More than {limit} pairs of elements lie close together. Check smaller sets, or use a smaller clearance."
    )]
    TooManyPairs {
        /// The most that are allowed.
        limit: usize,
    },
}

impl From<OverBudget> for Stopped {
    fn from(_: OverBudget) -> Self {
        Self::ComparisonTooCostly
    }
}

/// The work that some models may cause together, if one pair of elements may cause `pair_work`.
pub(crate) fn budget_for<'m>(models: impl Iterator<Item = &'m Model>, pair_work: u64) -> Budget {
    let bytes: usize = models.map(|model| model.document().byte_count()).sum();
    let share_of_usual = pair_work as f64 / Budget::USUAL as f64;
    let for_size = (WORK_PER_BYTE as f64 * bytes as f64 * share_of_usual) as u64;
    Budget::new(for_size.saturating_add(pair_work.saturating_mul(PAIRS_AT_THE_LIMIT)))
}

/// Reports that `done` of `count` steps are done, in a stage that takes up `span` of the whole.
pub(crate) fn report(
    progress: Progress,
    span: &Range<f64>,
    done: usize,
    count: usize,
) -> Result<(), Stopped> {
    if !done.is_multiple_of(count / REPORTS_PER_STAGE + 1) {
        return Ok(());
    }
    let share = done as f64 / count.max(1) as f64;
    match progress(span.start + (span.end - span.start) * share) {
        ControlFlow::Continue(()) => Ok(()),
        ControlFlow::Break(()) => Err(Stopped::Cancelled),
    }
}

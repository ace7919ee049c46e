use crate::OverBudget;

/// How two solids are combined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// What lies in either.
    Union,
    /// What lies in both.
    Intersection,
    /// What lies in the host and not in the tool.
    Difference,
}

/// Why an operation was not done exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The tool encloses nothing.
    OpenTool,
    /// Every attempt left large gaps.
    Unresolved,
    /// The budget ran out.
    OverBudget,
    /// Unlike the others, this leaves the host changed: the operation was done, with gaps that had
    /// to be spanned.
    Inexact,
}

impl From<OverBudget> for Failure {
    fn from(_: OverBudget) -> Self {
        Self::OverBudget
    }
}

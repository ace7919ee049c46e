//! The state that lowering keeps from shape to shape: its budgets, its warnings and its caches.

use super::Curvedness;
use super::shell_scratch::ShellScratch;
use crate::budget::Allowance;
use crate::outcome::Outcome;
use crate::style::Styles;
use oriel_ifc::{Cause, Entity, Fault, Limit, Model};
use oriel_kernel::curve::Shared;
use oriel_kernel::sweep::Sweeper;
use oriel_kernel::{Budget, ChordTolerance, Metered, OverBudget, PairTable, Polyhedron};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How deep references may nest within one shape. A chain of booleans on one host counts as one
/// level.
const MAX_DEPTH: u32 = 64;

/// Past this many warnings on one element, each outcome is given only once.
const MANY_WARNINGS: usize = 16;

/// The work for reading or making one point. [`Lowering::spend`] counts in points.
const WORK_PER_POINT: u64 = 50;

/// Finding a record and reading its attributes costs as much as this many points.
const POINTS_PER_RECORD: usize = 30;

/// Passing over this many bytes of a record, on the way to an attribute, costs as much as a point.
const SCANNED_BYTES_PER_POINT: usize = 64;

/// Lowers the shapes of one element after another, within limits for each.
#[derive(Default)]
pub(crate) struct Lowering {
    /// What was approximated in the current element, and why.
    pub warnings: Vec<(Outcome, Fault)>,
    pub styles: Styles,
    pub chord: ChordTolerance,
    /// What the records have been like since this was last set. Only measuring sets it.
    pub curvedness: Option<Curvedness>,
    /// What the current element may still spend on all but its booleans. Shared records can
    /// otherwise expand without bound.
    pub budget: Rc<Budget>,
    pub boolean_budget: Budget,
    /// Whether the model's budget has made the current element's smaller.
    is_allowance_reduced: bool,
    depth: u32,
    /// The ids of the records that are being lowered, outermost first.
    within: Vec<u32>,
    /// Long curves that many placements and sweeps refer to.
    pub(super) directrices: FxHashMap<u32, Shared>,
    /// The offset curves that have a tag, by the id of their basis.
    pub(super) tagged_curves: Option<PairTable>,
    pub(super) shell: ShellScratch,
}

impl Lowering {
    pub fn new(model: &Model, chord: ChordTolerance) -> Self {
        Self {
            styles: Styles::new(model),
            chord,
            ..Self::default()
        }
    }

    pub fn begin_element(&mut self, allowance: Allowance) {
        // A curve that was used past the end of a budget may have remembered a placeholder.
        if self.budget.check().is_err() {
            self.forget_curves();
        }
        self.budget.reset(allowance.shapes);
        self.boolean_budget.reset(allowance.booleans);
        self.is_allowance_reduced = allowance.is_reduced;
    }

    /// The work done since [`Self::begin_element`] was given this allowance.
    pub fn work_done(&self, allowance: Allowance) -> u64 {
        (allowance.shapes - self.budget.left()) + (allowance.booleans - self.boolean_budget.left())
    }

    /// Whether neither of the element's budgets has run out. Only then is a result fit to be kept
    /// for other elements.
    pub fn is_within_budgets(&self) -> bool {
        self.budget.check().and(self.boolean_budget.check()).is_ok()
    }

    pub fn forget_curves(&mut self) {
        self.directrices.clear();
    }

    /// Notes that something was approximated. One warning of each kind says enough about an
    /// element.
    pub fn warn(&mut self, outcome: Outcome, fault: Fault) {
        let has_many = self.warnings.len() > MANY_WARNINGS;
        let is_alike = |(known, earlier): &(Outcome, Fault)| {
            *known == outcome && (earlier.cause == fault.cause || has_many)
        };
        if !self.warnings.iter().any(is_alike) {
            self.warnings.push((outcome, fault));
        }
    }

    /// Pays for work that is worth this many points.
    pub fn spend(&self, entity: Entity, points: usize) -> Result<(), Fault> {
        self.within_budget(entity, self.budget.spend(points, WORK_PER_POINT))
    }

    /// Blames an entity if the kernel ran out of budget on it.
    #[inline]
    pub fn within_budget<T>(
        &self,
        entity: Entity,
        result: Result<T, OverBudget>,
    ) -> Result<T, Fault> {
        result.map_err(|OverBudget| entity.fault(self.past_limit(Limit::ShapeWork)))
    }

    /// The cause for a budget that has run out: the element's own limit, or the model's if that
    /// came first.
    pub(super) fn past_limit(&self, own: Limit) -> Cause {
        Cause::Limit(if self.is_allowance_reduced {
            Limit::ModelWork
        } else {
            own
        })
    }

    pub(super) fn sweeper(&self) -> Sweeper<'_> {
        Sweeper {
            chord: self.chord,
            budget: &self.budget,
        }
    }

    /// What a [`Sweeper`] made, or the limit that stopped it.
    pub(super) fn swept(
        &self,
        solid: Entity,
        shape: Option<Polyhedron>,
    ) -> Result<Polyhedron, Fault> {
        self.spend(solid, 0)?;
        shape.ok_or_else(|| solid.fault(Cause::Limit(Limit::Triangles)))
    }

    /// Makes a curve pay for its use from the current element's budget.
    pub(super) fn metered(&self, curve: Shared) -> Shared {
        Metered::curve(curve, &self.budget)
    }

    /// Every recursion through references passes here, so a cycle ends as a fault. `levels` is 1
    /// unless what is nested multiplies the cost of what it holds.
    pub fn descend(&mut self, entity: Entity, levels: u32) -> Result<(), Fault> {
        let bytes = entity.record().source.len();
        self.spend(entity, POINTS_PER_RECORD + bytes / SCANNED_BYTES_PER_POINT)?;
        // Two readers may take one record in turn, so only a third visit shows a cycle. Left to run
        // to the full depth, it would repeat its booleans at every level.
        let is_cycle = self.within.iter().filter(|&&id| id == entity.id()).count() >= 2;
        if is_cycle || self.depth + levels > MAX_DEPTH {
            return Err(entity.fault(Cause::Limit(Limit::ReferenceDepth)));
        }
        self.note_curvedness(entity);
        self.depth += levels;
        self.within.push(entity.id());
        Ok(())
    }

    pub(super) fn note_curvedness(&mut self, entity: Entity) {
        if let Some(so_far) = &mut self.curvedness {
            *so_far = Curvedness::of(entity).max(*so_far);
        }
    }

    /// Undoes [`Self::descend`].
    pub fn ascend(&mut self, levels: u32) {
        self.depth -= levels;
        self.within.pop();
    }

    /// Runs `lower` between [`Self::descend`] and [`Self::ascend`].
    #[inline]
    pub fn nested<T>(
        &mut self,
        entity: Entity,
        levels: u32,
        lower: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        self.descend(entity, levels)?;
        let result = lower(self);
        self.ascend(levels);
        result
    }
}

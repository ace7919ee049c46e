//! Takes a model through each specification.

use crate::facets::{Candidate, Context};
use crate::report::IdsCardinality;
use crate::specification::{Ids, Specification};
use crate::words::Fault;
use oriel_ifc::Model;
use oriel_step::RecordIndex;
use std::ops::ControlFlow;

/// The most verdicts, each of one element by one specification, that are kept for a model.
const MAX_VERDICTS: usize = 10_000_000;

/// The most times that a facet may be held against an element of one model.
const MAX_COMPARISONS: u64 = 500_000_000;

const ELEMENTS_PER_STEP: usize = 1024;

/// How one model fares against each specification of an IDS.
pub struct Results(pub(crate) Vec<Verdicts>);

/// How the elements of one model fare against one specification.
#[derive(Default)]
pub struct Verdicts {
    /// The ids of the elements that pass, in the file's order.
    pub passed: Vec<u32>,
    /// The ids of those that fail, in the file's order.
    pub failed: Vec<u32>,
    pub(crate) failed_by_requirement: Vec<usize>,
    /// The limit at which the check of this specification was ended.
    pub(crate) overrun: Option<Fault>,
}

impl Results {
    /// The verdicts of the specification at a position in the IDS.
    pub fn of(&self, specification: usize) -> Option<&Verdicts> {
        self.0.get(specification)
    }
}

impl Ids {
    /// Checks a model. `step` is told how far the work is, from 0 to 1, and may end it.
    pub fn check(
        &self,
        model: &Model,
        step: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> ControlFlow<(), Results> {
        let mut checker = Checker {
            model,
            context: Context::default(),
            verdicts_left: MAX_VERDICTS,
            comparisons_left: MAX_COMPARISONS,
        };
        let count = self.specifications.len() as f64;
        let mut results = Vec::new();
        for (done, specification) in self.specifications.iter().enumerate() {
            let mut step_within = |fraction| step((done as f64 + fraction) / count);
            results.push(checker.check(specification, &mut step_within)?);
        }
        step(1.0)?;
        ControlFlow::Continue(Results(results))
    }
}

struct Checker<'m> {
    model: &'m Model,
    context: Context<'m>,
    verdicts_left: usize,
    comparisons_left: u64,
}

impl<'m> Checker<'m> {
    fn check(
        &mut self,
        specification: &Specification,
        step: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> ControlFlow<(), Verdicts> {
        let none = || Verdicts {
            failed_by_requirement: vec![0; specification.requirements.len()],
            ..Verdicts::default()
        };
        // Verdicts up to a limit would pass for all there are, so none is kept.
        let ended_by = |overrun| Verdicts {
            overrun: Some(overrun),
            ..none()
        };
        // A pattern that was given up for an earlier specification says nothing of this one.
        self.context.matcher.take_given_up();
        let mut verdicts = none();
        let candidates = self.candidates(specification);
        let facet_count = specification.applicability.len() + specification.requirements.len();
        let comparisons = candidates.len() as u64 * facet_count as u64;
        if comparisons > self.comparisons_left {
            return ControlFlow::Continue(ended_by(Fault::TooManyComparisons {
                most: MAX_COMPARISONS,
            }));
        }
        self.comparisons_left -= comparisons;
        for (done, &index) in candidates.iter().enumerate() {
            if done % ELEMENTS_PER_STEP == 0 {
                step(done as f64 / candidates.len() as f64)?;
            }
            let candidate = Candidate::new(self.model.at(index));
            if !self.applies(specification, &candidate) {
                continue;
            }
            if self.verdicts_left == 0 {
                return ControlFlow::Continue(ended_by(Fault::TooManyVerdicts {
                    most: MAX_VERDICTS,
                }));
            }
            self.verdicts_left -= 1;
            self.judge(specification, &candidate, &mut verdicts);
        }
        if self.context.matcher.take_given_up() {
            verdicts = ended_by(Fault::PatternTooCostly);
        }
        ControlFlow::Continue(verdicts)
    }

    /// The records of the classes that the specification could apply to, in the file's order.
    fn candidates(&self, specification: &Specification) -> Vec<RecordIndex> {
        let facets = &specification.applicability;
        if facets.is_empty() {
            return Vec::new();
        }
        let matcher = &self.context.matcher;
        let mut candidates = Vec::new();
        for (_, records) in self.model.document().keywords() {
            if let Some(&first) = records.first()
                && facets
                    .iter()
                    .all(|it| it.may_match_class_of(self.model.at(first), matcher))
            {
                candidates.extend_from_slice(records);
            }
        }
        candidates.sort();
        candidates
    }

    fn applies(&self, specification: &Specification, candidate: &Candidate<'m>) -> bool {
        specification.applicability.iter().all(|facet| {
            facet
                .judge(candidate, IdsCardinality::Required, &self.context)
                .is_ok()
        })
    }

    fn judge(
        &self,
        specification: &Specification,
        candidate: &Candidate<'m>,
        verdicts: &mut Verdicts,
    ) {
        let mut passes = specification.cardinality != IdsCardinality::Prohibited;
        let counts = &mut verdicts.failed_by_requirement;
        for (requirement, failed) in specification.requirements.iter().zip(counts) {
            let verdict =
                requirement
                    .facet
                    .judge(candidate, requirement.cardinality, &self.context);
            if verdict.is_err() {
                *failed += 1;
                passes = false;
            }
        }
        let list = if passes {
            &mut verdicts.passed
        } else {
            &mut verdicts.failed
        };
        list.push(candidate.entity.id());
    }
}

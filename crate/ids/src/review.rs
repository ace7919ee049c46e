//! Puts the results of one or more models into words.

use crate::check::{Results, Verdicts};
use crate::facets::{Candidate, Context};
use crate::report::{
    IdsCardinality, IdsFailure, IdsFault, IdsReport, IdsRequirement, IdsShortfall,
    IdsSpecification, IdsStatus, IdsVerdict,
};
use crate::specification::{Ids, Specification};
use crate::words::{self, Evidence, Fault};
use oriel_ifc::{Entity, Message, Model, attr};

/// An element's further shortfalls are counted with their requirements, but not put into words.
const MAX_SHORTFALLS: usize = 1000;

/// A model that has been checked.
#[derive(Clone, Copy)]
pub struct CheckedModel<'a> {
    /// What a report calls it.
    pub name: &'a str,
    /// The model.
    pub model: &'a Model,
    /// What [`Ids::check`] gave for it.
    pub results: &'a Results,
}

/// An IDS, and the models that were checked against it. They count as one delivery: a
/// specification that needs an element is content with one in any of them.
pub struct Review<'a> {
    /// What was asked for.
    pub ids: &'a Ids,
    /// What was delivered.
    pub models: Vec<CheckedModel<'a>>,
}

impl<'a> Review<'a> {
    /// Each specification's verdict and counts.
    pub fn report(&self) -> IdsReport {
        let specifications: Vec<_> = (self.ids.specifications.iter().enumerate())
            .map(|(index, specification)| self.summary(index, specification))
            .collect();
        IdsReport {
            passed: specifications.iter().all(|it| it.passed),
            specifications,
            info: self.ids.info.clone(),
            faults: self.ids.faults.clone(),
            fault_count: self.ids.fault_count,
        }
    }

    /// The elements that fail the specification at a position, from the `offset`th on. Each is put
    /// into words only when it is taken.
    pub fn failures(&self, index: usize, offset: usize) -> impl Iterator<Item = IdsFailure> {
        let explainer = self.ids.specifications.get(index).map(Explainer::new);
        let failed = self
            .verdicts(index)
            .enumerate()
            .flat_map(|(model, verdicts)| verdicts.failed.iter().map(move |&id| (model, id)));
        let contexts: Vec<_> = self.models.iter().map(|_| Context::default()).collect();
        failed.skip(offset).filter_map(move |(model, id)| {
            let entity = self.models[model].model.get(id)?;
            Some(IdsFailure {
                model,
                id,
                class: entity.class_name().into(),
                name: entity.name(),
                guid: entity.words(attr::GlobalId),
                shortfalls: explainer.as_ref()?.shortfalls(entity, &contexts[model]),
            })
        })
    }

    /// The specifications that apply to an element of the model at a position, with its verdicts.
    pub fn verdicts_of(&self, model: usize, id: u32) -> Vec<IdsVerdict> {
        let Some((checked, entity)) = self
            .models
            .get(model)
            .and_then(|it| Some((it, it.model.get(id)?)))
        else {
            return Vec::new();
        };
        let context = Context::default();
        let mut found = Vec::new();
        for (index, (specification, verdicts)) in self
            .ids
            .specifications
            .iter()
            .zip(&checked.results.0)
            .enumerate()
        {
            if verdicts.failed.contains(&id) || verdicts.passed.contains(&id) {
                let shortfalls = Explainer::new(specification).shortfalls(entity, &context);
                found.push(IdsVerdict {
                    specification: index,
                    shortfalls,
                });
            }
        }
        found
    }

    /// One for each model.
    fn verdicts(&self, index: usize) -> impl Iterator<Item = &'a Verdicts> {
        self.models
            .iter()
            .filter_map(move |it| it.results.of(index))
    }

    fn summary(&self, index: usize, specification: &Specification) -> IdsSpecification {
        let sum = |count: &dyn Fn(&Verdicts) -> usize| self.verdicts(index).map(count).sum();
        let failed: usize = sum(&|it| it.failed.len());
        let applicable = failed + sum(&|it| it.passed.len());
        let reason = |fault: &Fault| IdsFault {
            line: specification.line,
            text: Message::new(fault),
        };
        let mut reasons = specification.defects.clone();
        reasons.extend(
            self.verdicts(index)
                .find_map(|it| it.overrun.as_ref())
                .map(reason),
        );
        let status = match specification.cardinality {
            _ if !reasons.is_empty() => IdsStatus::Invalid,
            _ if failed > 0 => IdsStatus::Failed,
            IdsCardinality::Optional if applicable == 0 => IdsStatus::NotApplicable,
            IdsCardinality::Required if applicable == 0 => {
                reasons.push(reason(&Fault::NeedsAnElement));
                IdsStatus::Failed
            }
            _ => IdsStatus::Passed,
        };
        let requirements = specification.requirements.iter().enumerate();
        let requirements = requirements.map(|(position, requirement)| IdsRequirement {
            facet: requirement.facet.kind(),
            cardinality: requirement.cardinality,
            text: words::requirement(requirement),
            failed: sum(&|it| it.failed_by_requirement[position]),
            instructions: requirement.instructions.clone(),
            uri: requirement.uri.clone(),
        });
        IdsSpecification {
            name: specification.name.clone(),
            passed: matches!(status, IdsStatus::Passed | IdsStatus::NotApplicable),
            applicable,
            failed,
            status,
            reasons,
            cardinality: specification.cardinality,
            applicability: specification
                .applicability
                .iter()
                .map(words::applicability)
                .collect(),
            requirements: requirements.collect(),
            identifier: specification.identifier.clone(),
            description: specification.description.clone(),
            instructions: specification.instructions.clone(),
            ifc_versions: specification.ifc_versions.clone(),
            line: specification.line,
        }
    }
}

/// Says why elements fail one specification.
struct Explainer<'a> {
    specification: &'a Specification,
    /// Each requirement in words.
    wanted: Vec<Message>,
}

impl<'a> Explainer<'a> {
    fn new(specification: &'a Specification) -> Self {
        Self {
            specification,
            wanted: specification
                .requirements
                .iter()
                .map(words::requirement)
                .collect(),
        }
    }

    fn shortfalls<'m>(&self, entity: Entity<'m>, context: &Context<'m>) -> Vec<IdsShortfall> {
        if self.specification.cardinality == IdsCardinality::Prohibited {
            return vec![IdsShortfall {
                requirement: None,
                wanted: words::prohibition(),
                found: Evidence::Class(entity).in_words(),
            }];
        }
        let candidate = Candidate::new(entity);
        let mut shortfalls = Vec::new();
        for (position, requirement) in self.specification.requirements.iter().enumerate() {
            if shortfalls.len() == MAX_SHORTFALLS {
                break;
            }
            if let Err(evidence) =
                requirement
                    .facet
                    .judge(&candidate, requirement.cardinality, context)
            {
                shortfalls.push(IdsShortfall {
                    requirement: Some(position),
                    wanted: self.wanted[position].clone(),
                    found: evidence.in_words(),
                });
            }
        }
        shortfalls
    }
}

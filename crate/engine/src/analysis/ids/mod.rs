//! Checks models against an IDS, which comes with each request as the host's input.

mod reports;

use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use oriel_export::CsvDialect;
use oriel_ids::{CheckedModel, Ids, IdsFailure, IdsReport, IdsVerdict, ReadError, Results, Review};
use oriel_ifc::{Message, Model, class};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::collections::btree_map::{BTreeMap, Entry};
use std::ops::Range;

const USUAL_PAGE_LENGTH: usize = 100;

/// A question about how models fare against an IDS. The models count as one delivery.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum IdsRequest {
    /// Each specification's verdict and counts.
    Report {
        /// The models to check.
        models: Vec<ModelId>,
    },
    /// A page of the elements that fail a specification, each with what was wanted and found.
    Failures {
        /// The models to check.
        models: Vec<ModelId>,
        /// Its position in the IDS.
        specification: usize,
        /// How many to pass over.
        #[cfg_attr(feature = "typescript", ts(optional))]
        offset: Option<usize>,
        /// How many to give at most: 100 by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        limit: Option<usize>,
    },
    /// For each model, the elements that pass and those that fail.
    Elements {
        /// The models to check.
        models: Vec<ModelId>,
        /// Its position in the IDS. Without it, an element fails if it fails any.
        #[cfg_attr(feature = "typescript", ts(optional))]
        specification: Option<usize>,
        /// Adds the parts of assemblies and the occurrences of types, which are what is seen of them.
        #[cfg_attr(feature = "typescript", ts(optional))]
        expand: Option<bool>,
    },
    /// The specifications that apply to one element, and how it fares against each.
    Element {
        /// The models to check.
        models: Vec<ModelId>,
        /// The position of the element's model in `models`.
        model: usize,
        /// The element.
        id: u32,
    },
    /// The report as one page of HTML.
    Html {
        /// The models to check.
        models: Vec<ModelId>,
    },
    /// The report as CSV: a row for each failure, and for each specification that has none.
    Csv {
        /// The models to check.
        models: Vec<ModelId>,
        /// Its separators.
        #[cfg_attr(feature = "typescript", ts(optional))]
        dialect: Option<CsvDialect>,
    },
    /// A BCF file with a topic for each specification that does not pass.
    Bcf {
        /// The models to check.
        models: Vec<ModelId>,
        /// The positions of the specifications, unless all are wanted.
        #[cfg_attr(feature = "typescript", ts(optional))]
        specifications: Option<Vec<usize>>,
    },
}

/// The answer to the request of the same name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum IdsReply {
    /// The verdicts.
    Report(Box<IdsReport>),
    /// In the order of the models, and then of their files.
    Failures(Vec<IdsFailure>),
    /// One for each model.
    Elements(Vec<IdsElementIds>),
    /// In the order of the IDS.
    Element(Vec<IdsVerdict>),
    /// The file.
    Html(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The file.
    Csv(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The file.
    Bcf(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
}

/// The elements of one model to which something applies.
#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct IdsElementIds {
    /// The sorted ids of those that pass.
    pub passed: Vec<u32>,
    /// The sorted ids of those that fail.
    pub failed: Vec<u32>,
}

impl IdsRequest {
    fn models(&self) -> &[ModelId] {
        match self {
            Self::Report { models }
            | Self::Failures { models, .. }
            | Self::Elements { models, .. }
            | Self::Element { models, .. }
            | Self::Html { models }
            | Self::Csv { models, .. }
            | Self::Bcf { models, .. } => models,
        }
    }
}

impl IdsReply {
    /// The bytes, if the reply is a file.
    pub fn file(&self) -> Option<&[u8]> {
        match self {
            Self::Html(bytes) | Self::Csv(bytes) | Self::Bcf(bytes) => Some(bytes),
            _ => None,
        }
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self {
            reason: error.reason(),
            text: Message::new(&error),
        }
    }
}

/// What is kept between requests. It is dropped whenever a model is closed.
#[derive(Default)]
pub(crate) struct Cache(Option<Checked>);

/// The last IDS, and the results of each model that has been checked against it.
struct Checked {
    source: Vec<u8>,
    ids: Ids,
    results: BTreeMap<ModelId, Results>,
}

impl Cache {
    /// Reads the IDS and checks the models, as far as that has not been done.
    fn review<'a>(
        &'a mut self,
        engine: &'a Engine,
        models: &[ModelId],
        host: &mut dyn Host,
    ) -> Result<Review<'a>, Error> {
        let source = host.input();
        let checked = match self.0.take().filter(|last| last.source == source) {
            Some(last) => last,
            None => Checked {
                ids: Ids::read(&source)?,
                source,
                results: BTreeMap::new(),
            },
        };
        let Checked { ids, results, .. } = self.0.insert(checked);
        for (done, &id) in models.iter().enumerate() {
            if let Entry::Vacant(entry) = results.entry(id) {
                let mut step = |fraction| host.step((done as f64 + fraction) / models.len() as f64);
                let outcome = ids.check(engine.model(id)?.ifc(), &mut step);
                entry.insert(outcome.continue_value().ok_or_else(Error::cancelled)?);
            }
        }
        let mut review = Review {
            ids,
            models: Vec::new(),
        };
        for id in models {
            let model = engine.model(*id)?;
            review.models.push(CheckedModel {
                name: model.name(),
                model: model.ifc(),
                results: &results[id],
            });
        }
        Ok(review)
    }
}

pub(crate) fn answer(
    engine: &Engine,
    cache: &mut Cache,
    request: IdsRequest,
    host: &mut dyn Host,
) -> Result<IdsReply, Error> {
    let review = cache.review(engine, request.models(), host)?;
    let known = |position: usize| {
        if position < review.ids.specification_count() {
            Ok(position)
        } else {
            Err(Error::invalid_request(format!(
                "the IDS has no specification {position}"
            )))
        }
    };
    Ok(match request {
        IdsRequest::Report { .. } => IdsReply::Report(Box::new(review.report())),
        IdsRequest::Failures {
            specification,
            offset,
            limit,
            ..
        } => {
            let failures = review.failures(known(specification)?, offset.unwrap_or(0));
            IdsReply::Failures(failures.take(limit.unwrap_or(USUAL_PAGE_LENGTH)).collect())
        }
        IdsRequest::Elements {
            specification,
            expand,
            ..
        } => {
            let positions = match specification {
                Some(position) => known(position)?..position + 1,
                None => 0..review.ids.specification_count(),
            };
            let of_model =
                |it: &CheckedModel| element_ids(it, positions.clone(), expand == Some(true));
            IdsReply::Elements(review.models.iter().map(of_model).collect())
        }
        IdsRequest::Element { model, id, .. } => IdsReply::Element(review.verdicts_of(model, id)),
        IdsRequest::Html { .. } => IdsReply::Html(review.html().into()),
        IdsRequest::Csv { dialect, .. } => {
            IdsReply::Csv(reports::sheet(&review)?.to_csv(dialect.unwrap_or_default())?)
        }
        IdsRequest::Bcf {
            models,
            specifications,
        } => {
            let positions = match specifications {
                Some(chosen) => chosen.into_iter().map(known).collect::<Result<_, _>>()?,
                None => (0..review.ids.specification_count()).collect(),
            };
            let findings = reports::findings(&review, &models, &positions);
            IdsReply::Bcf(engine.findings_bcf(&models, &findings, host)?)
        }
    })
}

fn element_ids(checked: &CheckedModel, positions: Range<usize>, expand: bool) -> IdsElementIds {
    let mut ids = IdsElementIds::default();
    for verdicts in positions.filter_map(|position| checked.results.of(position)) {
        ids.passed.extend(&verdicts.passed);
        ids.failed.extend(&verdicts.failed);
    }
    for list in [&mut ids.passed, &mut ids.failed] {
        if expand {
            *list = expanded(checked.model, std::mem::take(list));
        }
        list.sort_unstable();
        list.dedup();
    }
    ids.passed
        .retain(|id| ids.failed.binary_search(id).is_err());
    ids
}

/// A place does not stand for its contents here: a misnamed storey says nothing of its walls.
fn expanded(model: &Model, mut pending: Vec<u32>) -> Vec<u32> {
    let mut seen = FxHashSet::default();
    while let Some(id) = pending.pop() {
        if seen.insert(id)
            && let Some(entity) = model.get(id).filter(|it| !it.is_spatial())
        {
            for relationship in [class::IfcRelAggregates, class::IfcRelDefinesByType] {
                pending.extend(entity.related(relationship).iter().map(|it| it.id()));
            }
        }
    }
    seen.into_iter().collect()
}

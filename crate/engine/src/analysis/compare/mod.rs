//! The requests that compare two revisions, and that list, group and export the differences.

mod details;
mod differences;
mod export;
mod summary;

pub use details::{DifferenceDetails, ValueDifference};
pub use differences::{Difference, DifferenceFilter, DifferenceMovement, DifferenceStatus};
pub use summary::{ComparisonSummary, DifferenceGroup, DifferenceGrouping, DifferenceTotals};

use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use oriel_coordinate::PlacedModel;
use oriel_coordinate::compare::{self, ChangeKind, Comparison};
use oriel_export::CsvDialect;
use oriel_inspect::UnitSystem;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// No tolerance or clearance may be greater than this.
const MAX_LENGTH_M: f64 = 1000.0;

/// Two revisions, and what counts as a change between them.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct Revisions {
    /// The old revision. It is aligned with the new one.
    pub old: ModelId,
    /// The new revision.
    pub new: ModelId,
    /// A surface that has shifted by no more than this many metres is where it was. The default is
    /// 0.001.
    pub tolerance: Option<f64>,
    /// The kinds of change that do not count.
    pub ignore: Option<Vec<ChangeKind>>,
}

/// One of the two revisions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum RevisionSide {
    /// The earlier one.
    Old,
    /// The later one.
    New,
}

/// A question about two revisions. They are compared unless they were the last two.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum CompareRequest {
    /// Which elements have each status, and the totals.
    Summary {
        /// What to compare.
        revisions: Revisions,
    },
    /// Some of the elements.
    Rows {
        /// What to compare.
        revisions: Revisions,
        /// Which elements are wanted.
        #[serde(default)]
        filter: DifferenceFilter,
        /// How many of them to pass over.
        #[cfg_attr(feature = "typescript", ts(optional))]
        offset: Option<usize>,
        /// The most to give.
        #[cfg_attr(feature = "typescript", ts(optional))]
        limit: Option<usize>,
    },
    /// The totals for each class or storey.
    Groups {
        /// What to compare.
        revisions: Revisions,
        /// Which elements count.
        #[serde(default)]
        filter: DifferenceFilter,
        /// What the elements of a group have in common.
        by: DifferenceGrouping,
    },
    /// The old and the new values of one element.
    Details {
        /// What to compare.
        revisions: Revisions,
        /// The revision that `id` is from.
        side: RevisionSide,
        /// The element.
        id: u32,
        /// The units to show values in.
        #[cfg_attr(feature = "typescript", ts(optional))]
        units: Option<UnitSystem>,
    },
    /// A CSV file with a row for each element.
    Csv {
        /// What to compare.
        revisions: Revisions,
        /// Which elements are wanted.
        #[serde(default)]
        filter: DifferenceFilter,
        /// How cells and numbers are written.
        #[cfg_attr(feature = "typescript", ts(optional))]
        dialect: Option<CsvDialect>,
    },
    /// A workbook with those rows, each changed value, and the totals by class and by storey.
    Xlsx {
        /// What to compare.
        revisions: Revisions,
        /// Which elements are wanted.
        #[serde(default)]
        filter: DifferenceFilter,
    },
}

/// The answer to the request of the same name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum CompareReply {
    /// Which elements have each status, and the totals.
    Summary(ComparisonSummary),
    /// Those of the new revision in the file's order, and then those that were removed.
    Rows(Vec<Difference>),
    /// In the order of their names.
    Groups(Vec<DifferenceGroup>),
    /// `None` for a record that is not compared.
    Details(Option<Box<DifferenceDetails>>),
    /// The file's bytes.
    Csv(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The file's bytes.
    Xlsx(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
}

impl CompareReply {
    /// The bytes, if the reply is a file.
    pub fn file(&self) -> Option<&[u8]> {
        match self {
            Self::Csv(bytes) | Self::Xlsx(bytes) => Some(bytes),
            _ => None,
        }
    }
}

/// What a comparison has found.
struct Compared {
    revisions: Revisions,
    /// It has every change, so that others can be ignored without comparing again.
    comparison: Comparison,
    /// One for each element, without the changes that are ignored.
    differences: Vec<Difference>,
    /// Each element's position among those, by its id in either revision.
    positions: FxHashMap<(RevisionSide, u32), usize>,
}

/// What is kept between requests. It is dropped whenever a model is closed.
#[derive(Default)]
pub(crate) struct Cache {
    last: Option<Compared>,
}

impl Cache {
    fn get(
        &mut self,
        engine: &Engine,
        revisions: Revisions,
        host: &mut dyn Host,
    ) -> Result<&Compared, Error> {
        let subject = |it: &Revisions| (it.old, it.new, it.tolerance);
        let last = self.last.take();
        let compared = match last.filter(|it| subject(&it.revisions) == subject(&revisions)) {
            Some(last) if last.revisions == revisions => last,
            Some(last) => Compared::new(engine, revisions, last.comparison)?,
            None => {
                let comparison = revisions.compare(engine, host)?;
                Compared::new(engine, revisions, comparison)?
            }
        };
        Ok(self.last.insert(compared))
    }
}

impl Revisions {
    fn compare(&self, engine: &Engine, host: &mut dyn Host) -> Result<Comparison, Error> {
        let options = compare::Options {
            tolerance_m: valid_length("tolerance", self.tolerance_m())?,
            ..compare::Options::default()
        };
        let placed = |id| -> Result<_, Error> {
            Ok(PlacedModel {
                model: engine.model(id)?.ifc(),
                shared_from_model: engine.alignment(id, self.new)?,
            })
        };
        let (old, new) = (placed(self.old)?, placed(self.new)?);
        Ok(compare::compare(old, new, options, &mut |done| {
            host.step(done)
        })?)
    }

    fn tolerance_m(&self) -> f64 {
        let usual = compare::Options::default();
        self.tolerance.unwrap_or(usual.tolerance_m)
    }
}

pub(crate) fn answer(
    engine: &Engine,
    cache: &mut Cache,
    request: CompareRequest,
    host: &mut dyn Host,
) -> Result<CompareReply, Error> {
    Ok(match request {
        CompareRequest::Summary { revisions } => {
            CompareReply::Summary(cache.get(engine, revisions, host)?.summary())
        }
        CompareRequest::Rows {
            revisions,
            filter,
            offset,
            limit,
        } => {
            let rows = cache.get(engine, revisions, host)?.filtered(&filter);
            let page = rows.into_iter().skip(offset.unwrap_or(0));
            CompareReply::Rows(page.take(limit.unwrap_or(usize::MAX)).cloned().collect())
        }
        CompareRequest::Groups {
            revisions,
            filter,
            by,
        } => {
            let rows = cache.get(engine, revisions, host)?.filtered(&filter);
            CompareReply::Groups(summary::groups(&rows, by))
        }
        CompareRequest::Details {
            revisions,
            side,
            id,
            units,
        } => {
            let compared = cache.get(engine, revisions, host)?;
            let details = compared.details(engine, side, id, units.unwrap_or_default())?;
            CompareReply::Details(details.map(Box::new))
        }
        CompareRequest::Csv {
            revisions,
            filter,
            dialect,
        } => {
            let [elements, ..] = cache
                .get(engine, revisions, host)?
                .sheets(engine, &filter)?;
            CompareReply::Csv(elements.to_csv(dialect.unwrap_or_default())?)
        }
        CompareRequest::Xlsx { revisions, filter } => {
            let sheets = cache
                .get(engine, revisions, host)?
                .sheets(engine, &filter)?;
            CompareReply::Xlsx(oriel_export::workbook(&sheets)?)
        }
    })
}

/// Refuses a tolerance or a clearance that is negative, huge or no number.
pub(super) fn valid_length(name: &str, metres: f64) -> Result<f64, Error> {
    if (0.0..=MAX_LENGTH_M).contains(&metres) {
        Ok(metres)
    } else {
        Err(Error::invalid_request(format!(
            "the {name} must be from 0 to {MAX_LENGTH_M} metres"
        )))
    }
}

/// A figure without the digits that are only noise. It is never a negative zero.
pub(super) fn micro_rounded(figure: f64) -> f64 {
    (figure * 1e6).round() / 1e6 + 0.0
}

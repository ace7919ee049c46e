//! The requests that find clashes, and that list, group and export them.

mod check;
mod distance;
mod export;
mod groups;

pub(crate) use check::placed_models;
pub use check::{ClashCheck, ClashSet};
pub use distance::{DistanceEnd, LeastDistance};
pub use groups::{ClashGroup, ClashGrouping};

use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use oriel_coordinate::Stopped;
use oriel_coordinate::clash::{ClashDoubt, ClashKind, ClashSide};
use oriel_export::CsvDialect;
use oriel_ifc::Message;
use oriel_inspect::Link;
use serde::{Deserialize, Serialize};

/// A question about clashes. Each names the whole check, which runs unless it was the last one.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum ClashRequest {
    /// How many clashes there are.
    Summary {
        /// What to check.
        check: ClashCheck,
    },
    /// Some of the clashes.
    Rows {
        /// What to check.
        check: ClashCheck,
        /// The clashes that are wanted, unless all are.
        #[cfg_attr(feature = "typescript", ts(optional))]
        indices: Option<Vec<usize>>,
    },
    /// The clashes in groups, that with the deepest first.
    Groups {
        /// What to check.
        check: ClashCheck,
        /// What the clashes of a group have in common.
        by: ClashGrouping,
    },
    /// The least distance between two elements. It needs no check.
    Distance {
        /// The models. They are aligned with the first.
        models: Vec<ModelId>,
        /// One element.
        a: DistanceEnd,
        /// The other.
        b: DistanceEnd,
    },
    /// A CSV file with a row for each clash.
    Csv {
        /// What to check.
        check: ClashCheck,
        /// The clashes that are wanted, unless all are.
        #[cfg_attr(feature = "typescript", ts(optional))]
        indices: Option<Vec<usize>>,
        /// The keys of the clashes that have been ticked off.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        done: Vec<String>,
        /// How cells and numbers are written.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        dialect: CsvDialect,
    },
    /// A BCF file with a topic for each clash.
    Bcf {
        /// What to check.
        check: ClashCheck,
        /// The clashes that are wanted, unless all are.
        #[cfg_attr(feature = "typescript", ts(optional))]
        indices: Option<Vec<usize>>,
    },
}

/// The answer to the request of the same name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum ClashReply {
    /// How many clashes there are.
    Summary(ClashSummary),
    /// The clashes, in the order in which they were asked for.
    Rows(Vec<ClashRow>),
    /// The groups.
    Groups(Vec<ClashGroup>),
    /// `None` if either element has no faces.
    Distance(Option<LeastDistance>),
    /// The file's bytes.
    Csv(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The file's bytes.
    Bcf(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
}

impl ClashReply {
    /// The bytes, if the reply is a file.
    pub fn file(&self) -> Option<&[u8]> {
        match self {
            Self::Csv(bytes) | Self::Bcf(bytes) => Some(bytes),
            _ => None,
        }
    }
}

/// What a check has found, in numbers.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ClashSummary {
    /// How many pairs are listed.
    pub count: usize,
    /// How many there are of each kind.
    pub counts: ClashCounts,
    /// How many elements of each set have a body, and so took part.
    pub element_counts: [usize; 2],
    /// The elements of which some or all could not be meshed. They may have further clashes.
    pub incomplete: Vec<ClashElement>,
}

/// How many pairs there are of each kind.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ClashCounts {
    /// Those that overlap.
    pub overlap: usize,
    /// Those that have the same shape in the same place.
    pub duplicate: usize,
    /// Those that may clash.
    pub undecided: usize,
    /// Those that are too close.
    pub clearance: usize,
}

/// An element that takes part in a check.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ClashElement {
    /// Its record.
    #[serde(flatten)]
    pub link: Link,
    /// Its model's position among those of the check.
    pub model: usize,
}

/// A pair of elements that clash. Lengths are in metres.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct ClashRow {
    /// What is wrong.
    pub kind: ClashKind,
    /// The element of the first set.
    pub a: ClashElement,
    /// The element of the second set.
    pub b: ClashElement,
    /// The deepest place, or the middle of the gap, in the coordinates of the check's first model.
    pub point: [f64; 3],
    /// For an overlap or a duplicate, how far the deepest point of one lies within the other.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<f64>,
    /// For a clearance, the width of the gap.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance: Option<f64>,
    /// The element that lies wholly inside the other.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inside: Option<ClashSide>,
    /// Why the pair is undecided.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub doubt: Option<ClashDoubt>,
    /// The name of the storey of `a` or, if that has none, of `b`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub storey: Option<String>,
    /// Its position among all the clashes, of which the deepest is first.
    pub index: usize,
    /// Names the pair by its GUIDs, so it is the same in a later revision.
    pub key: String,
}

/// What a check has found.
struct Found {
    check: ClashCheck,
    summary: ClashSummary,
    rows: Vec<ClashRow>,
}

/// What is kept between requests. It is dropped whenever a model is closed.
#[derive(Default)]
pub(crate) struct Cache {
    last: Option<Found>,
}

impl Cache {
    fn get(
        &mut self,
        engine: &Engine,
        check: ClashCheck,
        host: &mut dyn Host,
    ) -> Result<&Found, Error> {
        let found = match self.last.take().filter(|last| last.check == check) {
            Some(found) => found,
            None => check.run(engine, host)?,
        };
        Ok(self.last.insert(found))
    }
}

impl Found {
    /// An index past the end is passed over.
    fn chosen(&self, indices: Option<Vec<usize>>) -> Vec<&ClashRow> {
        match indices {
            Some(indices) => indices.iter().filter_map(|&it| self.rows.get(it)).collect(),
            None => self.rows.iter().collect(),
        }
    }
}

pub(crate) fn answer(
    engine: &Engine,
    cache: &mut Cache,
    request: ClashRequest,
    host: &mut dyn Host,
) -> Result<ClashReply, Error> {
    Ok(match request {
        ClashRequest::Summary { check } => {
            ClashReply::Summary(cache.get(engine, check, host)?.summary.clone())
        }
        ClashRequest::Rows { check, indices } => {
            let rows = cache.get(engine, check, host)?.chosen(indices);
            ClashReply::Rows(rows.into_iter().cloned().collect())
        }
        ClashRequest::Groups { check, by } => {
            ClashReply::Groups(groups::groups(&cache.get(engine, check, host)?.rows, by))
        }
        ClashRequest::Distance { models, a, b } => {
            ClashReply::Distance(distance::least_distance(engine, &models, [a, b])?)
        }
        ClashRequest::Csv {
            check,
            indices,
            done,
            dialect,
        } => {
            let found = cache.get(engine, check, host)?;
            let sheet = export::sheet(engine, &found.check, &found.chosen(indices), &done)?;
            ClashReply::Csv(sheet.to_csv(dialect)?)
        }
        ClashRequest::Bcf { check, indices } => {
            let found = cache.get(engine, check, host)?;
            let rows = found.chosen(indices).into_iter();
            let findings: Vec<_> = rows.map(|row| row.finding(&found.check)).collect();
            ClashReply::Bcf(engine.findings_bcf(&found.check.models, &findings, host)?)
        }
    })
}

impl From<Stopped> for Error {
    fn from(stopped: Stopped) -> Self {
        match stopped {
            Stopped::Cancelled => Self::cancelled(),
            _ => Self {
                reason: "limit",
                text: Message::new(&stopped),
            },
        }
    }
}

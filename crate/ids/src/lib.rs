//! Holds a model against an Information Delivery Specification (buildingSMART's IDS 1.0).
//!
//! [`Ids::read`] takes the file, as far as it can be understood. [`Ids::check`] sorts one model's
//! elements into those that pass and those that fail. A [`Review`] puts the results of one or more
//! models into words.

#![warn(missing_docs)]

mod audit;
mod check;
mod constraint;
mod datum;
mod facets;
mod html;
mod pattern;
mod read;
mod report;
mod review;
mod specification;
mod words;

pub use check::{Results, Verdicts};
pub use read::{MAX_FILE_BYTES, ReadError};
pub use report::{
    IdsCardinality, IdsFacet, IdsFailure, IdsFault, IdsInfo, IdsReport, IdsRequirement,
    IdsShortfall, IdsSpecification, IdsStatus, IdsVerdict,
};
pub use review::{CheckedModel, Review};
pub use specification::Ids;

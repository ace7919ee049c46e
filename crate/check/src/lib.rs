//! Holds a model against the standard: the header, the schema's structure, and its WHERE, UNIQUE and
//! global rules.

mod attributes;
mod coverage;
mod global;
mod header;
mod inverses;
mod message;
mod patterns;
mod records;
mod report;
mod rules;
mod structure;
mod subject;
mod types;
mod uniqueness;

pub use coverage::checked_rules;
pub use records::check;
pub use report::{CheckReport, Finding, Findings, RuleFindings};
pub use rules::{CoveredRule, covered_rules};

use oriel_ifc::{Attr, Class, Entity, Model, Version, attr, class};

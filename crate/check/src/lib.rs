//! Holds a model against the standard: the schema's structure, and the WHERE rules of its resources.

mod attributes;
mod inverses;
mod message;
mod records;
mod report;
mod rules;
mod structure;
mod subject;
mod types;

pub use records::check;
pub use report::{CheckReport, Finding, Findings, RuleFindings};
pub use rules::{CoveredRule, covered_rules};

use oriel_ifc::{Attr, Class, Entity, Model, Version, attr, class};

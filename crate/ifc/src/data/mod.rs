//! What a model says about its elements: trees, properties, materials, units and relations.
//!
//! The replies are the public ones that `www/src/model-data.ts` describes.

mod calendar;
pub(crate) mod dimensions;
mod element;
mod georeferencing;
mod groups;
mod guid;
mod layers;
mod link;
mod material;
mod number;
mod problems;
mod property;
mod property_sets;
mod query;
mod record;
mod references;
mod relations;
mod search;
mod structure;
mod summary;
mod tree;
mod units;
mod value;

pub use element::{ElementData, Gauge};
pub use georeferencing::Georeferencing;
pub use link::{Key, Link};
pub use property::Property;
pub use query::QueryError;
pub use summary::Summary;
pub use units::UnitSystem;

pub(crate) use groups::in_natural_order;
pub(crate) use number::number_text;
pub(crate) use value::Reader;
#[cfg(feature = "check")]
pub(crate) use value::shortened;

use crate::Problem;
use std::sync::OnceLock;

/// Each part is built when a query first needs it, so that opening a model costs nothing here.
#[derive(Default)]
pub(crate) struct Indexes {
    relations: OnceLock<Vec<relations::Edge>>,
    guids: OnceLock<Vec<[u32; 3]>>,
    layers: OnceLock<Vec<[u32; 3]>>,
    units: OnceLock<units::Assignment>,
    trees: [OnceLock<tree::Tree>; 6],
    record_problems: OnceLock<Vec<Problem>>,
}

/// The rows that start with `key`, of a sorted table. All tables have one shape, so that wasm holds one sort.
pub(crate) fn rows_of(table: &[[u32; 3]], key: u32) -> impl Iterator<Item = [u32; 3]> {
    table[table.partition_point(|row| row[0] < key)..]
        .iter()
        .copied()
        .take_while(move |row| row[0] == key)
}

//! What the records of an IFC file mean: entities, units, values and relations.

mod classes;
pub mod dimensions;
mod entity;
mod fault;
mod guid;
mod model;
mod names;
pub mod placement;
mod problem;
mod projects;
mod record_problems;
mod scale;
mod xml;

pub use entity::Entity;
pub use fault::{Cause, Fault, Flaw, Limit, Usage};
pub use model::{Model, OpenError};
pub use problem::{Arguments, Message, Problem, Severity};
pub use scale::Scale;

pub use oriel_schema::{Attr, Class, Version, attr, class};

/// The rows that start with `key`, of a sorted table. All tables have one shape, so that wasm holds one sort.
pub fn rows_of(table: &[[u32; 3]], key: u32) -> impl Iterator<Item = [u32; 3]> {
    table[table.partition_point(|row| row[0] < key)..]
        .iter()
        .copied()
        .take_while(move |row| row[0] == key)
}

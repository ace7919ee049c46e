//! What a user takes away: a table of elements, or their shapes as glTF.

mod container;
mod csv;
mod glb;
mod materials;
mod png;

pub use container::GlbError;

#[cfg(feature = "check")]
pub(crate) use csv::csv_row;

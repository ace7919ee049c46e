//! What a user takes away: a table of elements, or their shapes as glTF.

mod container;
mod csv;
mod glb;
mod materials;
mod png;

#[cfg(feature = "check")]
pub(crate) use csv::csv_row;

#[derive(Debug, thiserror::Error, PartialEq, Eq)]
#[error(
    "The export would be larger than the limit of 2 GB, or than the memory there is. Export fewer elements."
)]
pub struct ExportError;

const MAX_BYTES: usize = 2_000_000_000;

//! What a user takes away: a table of elements, or their shapes as glTF.

mod container;
mod csv;
mod findings;
mod glb;
mod materials;
mod png;

pub use csv::to_csv;
pub use findings::findings_csv;
pub use glb::to_glb;

use oriel_ifc::{Entity, Model, Problem, attr, class};

#[derive(Debug, thiserror::Error, PartialEq, Eq)]
#[error(
    "The export would be larger than the limit of 2 GB, or than the memory there is. Export fewer elements."
)]
pub struct ExportError;

const MAX_BYTES: usize = 2_000_000_000;

//! Where objects stand. An object's placement can lie on a grid or along a curve, so it needs shapes.

mod grid;
mod object;

pub use object::Placements;
pub(crate) use oriel_ifc::placement::*;

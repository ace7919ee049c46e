//! Where objects stand. An object's placement can lie on a grid or along a curve, so it needs
//! shapes.

mod grid;
mod linear;
mod object;

pub(crate) use object::PlacementCache;
pub use object::Placements;

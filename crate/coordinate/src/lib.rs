//! How several models lie beside each other, and on the map.

mod alignment;
mod map;

pub use alignment::{Location, align, needs_centres};
pub use map::{MapPlacement, centre_of_shapes};

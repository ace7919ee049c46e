//! Points, directions, placements and transformation operators, in metres.

mod axes;
mod grid;
mod object;

pub use axes::{axis_placement, build_axes, direction, optional_direction, point, transformation};
pub use object::Placements;

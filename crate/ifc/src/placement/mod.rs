//! Points, directions, placements and transformation operators, in metres.

mod axes;

pub use axes::{axis_placement, build_axes, direction, optional_direction, point, transformation};

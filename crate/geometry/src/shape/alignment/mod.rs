//! Alignments: their curves, and places measured along them.

mod design;
mod layers;
mod linear_placement;
mod measure;
mod segment;

pub(crate) use design::Cant;
pub(super) use measure::{distance_along, is_parameter, offset_frame, offsets, relative_axes};
pub(super) use segment::transition;

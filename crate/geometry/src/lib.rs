//! The shapes, styles, lights and annotations of a model, lowered to the scene.

mod annotation;

mod budget;
mod light;
mod outcome;
pub mod placement;
mod shape;
pub mod stream;
mod style;

pub use annotation::{FillStyle, HatchLines, MaterialFills};
pub use oriel_kernel::ChordTolerance;

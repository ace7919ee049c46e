//! Measures one element's triangles against another's: how deep they overlap, how far apart they
//! are, and whether they bound the same solid.
//!
//! Nothing here needs closed meshes or makes new ones, so it holds for whatever can be drawn.

mod body;
mod chords;
mod farthest;
mod likeness;
mod piece;
mod thin;
mod triangle;

pub use body::{Body, Part};
pub use chords::MAX_SAG_M;
pub use farthest::{DepthSearch, lies_within};
pub use likeness::is_same_solid;
pub use thin::thin_overlap;
pub use triangle::Triangle;

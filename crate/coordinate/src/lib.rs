//! How several models lie beside each other and on the map, what has changed between two
//! revisions, and which elements collide.

mod alignment;
pub mod clash;
pub mod compare;
mod map;
mod shapes;
mod solid;
mod work;

pub use alignment::{Location, align, needs_centres};
pub use map::{MapPlacement, centre_of_shapes};
pub use shapes::PlacedModel;
pub use work::{Progress, Stopped};

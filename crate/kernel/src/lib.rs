//! Curves, surfaces, sweeps, triangulation and booleans, in f64 metres. Knows no IFC.
//!
//! Every shape becomes a [`Polyhedron`] of flat polygons. It is cut as such, and turned into
//! triangles last.

pub mod boolean;
mod bounds;
mod box_tree;
mod budget;
pub mod curve;
mod hash;
mod metered;
mod moments;
mod pair_table;
mod polygon;
mod polyhedron;
pub mod primitive;
mod profile;
mod repair;
mod shading;
pub mod surface;
pub mod sweep;
pub mod tolerance;
mod topology;
mod triangulate;
mod weld;

pub use bounds::Bounds;
pub use box_tree::{BoxTree, NearestItem};
pub use budget::{Budget, OverBudget};
pub use hash::EdgeBalance;
pub use metered::Metered;
pub use moments::Moments;
pub use pair_table::PairTable;
pub use polygon::count_crossings;
pub use polyhedron::{Face, Polyhedron};
pub use profile::{Outline, OutlineKind, Profile, mitre};
pub use shading::{Mesher, Triangles};
pub use tolerance::ChordTolerance;
pub use triangulate::Coverage;
pub use weld::Welder;

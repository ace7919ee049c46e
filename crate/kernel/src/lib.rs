//! Curves, surfaces, sweeps, triangulation and booleans, in f64 metres. Knows no IFC.
//!
//! Every shape becomes a [`Polyhedron`] of flat polygons. It is cut as such, and turned into triangles last.

pub mod boolean;
mod bounds;
pub mod curve;
mod order;
mod polygon;
mod polyhedron;
pub mod primitive;
mod profile;
mod repair;
mod shading;
pub mod surface;
pub mod sweep;
pub mod tolerance;
mod triangulate;
mod weld;

pub use bounds::Bounds;
pub use polyhedron::{Face, Polyhedron};
pub use profile::{Outline, Profile, Role};
pub use shading::{Mesher, Triangles};

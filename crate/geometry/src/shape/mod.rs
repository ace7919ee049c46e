//! Geometric entities, lowered to the kernel's curves, profiles, surfaces and polyhedra, in metres.
//!
//! Each file adds the methods for one family of entities to [`Lowering`].

mod alignment;
mod brep;
mod csg;
mod curve;
mod curvedness;
mod edges;
mod guide;
mod legacy;
mod lowering;
mod path;
mod primitive;
mod profile;
mod sectioned;
mod shell_scratch;
mod solid;
mod surface;
mod sweep;
mod tessellated;

pub(crate) use alignment::Cant;
pub(crate) use csg::Tool;
pub(crate) use curvedness::Curvedness;
pub(crate) use lowering::Lowering;
pub(crate) use path::first_operand;
pub(crate) use solid::{Clipping, Solid, has_faces, is_meant_to_be_closed, optional_placement};
pub(crate) use tessellated::point_list;

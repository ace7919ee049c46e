//! The entities, attributes and types of each IFC version. Facts only: what a record *means* is in `oriel-ifc`.
//!
//! A [`Class`] or [`Attr`] is a name, the same in every version. What it stands for depends on the [`Version`].

mod entity;
mod facts;
mod names;
mod version;

pub use entity::{Attr, Class, Definition, ValueType};
pub use facts::Facts;
pub use tables::{
    DERIVED, ENUM, GLOBAL, INVERSE, RULES, SELECT, TYPE, TYPED, UNIQUE, USERDEFINED, attr, class,
};
pub use version::Version;

mod tables {
    use crate::{Attr, Class, Definition, Facts, ValueType, Version, names::Names};
    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}

//! What the records of an IFC file mean: entities, units, typed values, relations, properties,
//! materials and georeferencing. It makes no text for display and no meshes.

mod classes;
mod entity;
mod fault;
pub mod georeferencing;
mod guid;
mod layers;
pub mod material;
mod model;
mod multimap;
mod names;
mod open;
pub mod placement;
mod predefined_type;
mod problem;
mod projects;
pub mod property;
mod property_set;
mod record_problems;
pub mod reference;
mod referrers;
mod relation_index;
pub mod relations;
mod scale;
mod structure;
pub mod units;
pub mod value;
mod xml;

pub use entity::Entity;
pub use fault::{Cause, Fault, Flaw, Limit, Usage};
pub use model::Model;
pub use multimap::Multimap;
pub use open::OpenError;
pub use predefined_type::PredefinedType;
pub use problem::{Arguments, Message, Problem, Severity};
pub use property_set::PropertySet;
pub use scale::Scale;
pub use structure::{MAX_DEPTH, Owner};

pub use oriel_schema::{Attr, Class, Version, attr, class};

//! What the records of an IFC file mean. This is the only crate that knows IFC's entities.

mod annotation;
#[cfg(feature = "check")]
pub mod check;
mod classes;
pub mod data;
mod entity;
mod export;
mod fault;
mod legacy;
mod light;
mod model;
pub mod placement;
mod problem;
mod scale;
mod shape;
pub mod stream;
mod style;
mod xml;

pub use entity::Entity;
pub use export::ExportError;
pub use fault::{Cause, Fault};
pub use model::{Model, OpenError};
pub use problem::{Problem, Severity};
pub use scale::Scale;

pub use oriel_schema::{Attr, Class, Version, attr, class};

//! The shapes, styles, lights and annotations of a model, lowered to the scene.

mod annotation;
mod legacy;
mod light;
pub mod placement;
mod shape;
pub mod stream;
mod style;

use oriel_ifc::{Attr, Cause, Class, Entity, Fault, Model, Problem, Scale, Severity, attr, class};

//! What a model says about its elements: trees, properties, materials, units and relations.
//!
//! The replies are the public ones that `www/src/model-data.ts` describes.

mod calendar;
mod element;
mod georeferencing;
mod groups;
mod layers;
mod link;
mod material;
mod number;
mod problems;
mod property;
mod property_sets;
mod query;
mod record;
mod references;
mod relations;
mod search;
mod structure;
mod summary;
mod tree;
mod units;
mod value;

pub use element::{ElementData, Gauge};
pub use georeferencing::Georeferencing;
pub use link::{Key, Link};
pub use property::Property;
pub use query::QueryError;
pub use summary::Summary;
pub use units::UnitSystem;

pub use groups::in_natural_order;
pub use number::number_text;
pub use value::Reader;

/// What can be asked of a model and of an entity.
pub mod prelude {
    pub use crate::element::ElementOfEntity;
    pub use crate::georeferencing::GeoreferencingOfModel;
    pub use crate::groups::GroupsOfModel;
    pub use crate::layers::LayersOfEntity2;
    pub use crate::layers::LayersOfModel;
    pub use crate::link::LinkOfEntity;
    pub use crate::link::LinkOfModel;
    pub use crate::material::MaterialOfEntity;
    pub use crate::problems::ProblemsOfModel;
    pub use crate::property::PropertyOfEntity;
    pub use crate::property_sets::PropertySetsOfEntity;
    pub use crate::property_sets::PropertySetsOfEntity2;
    pub use crate::property_sets::PropertySetsOfModel;
    pub use crate::query::QueryOfModel;
    pub use crate::record::RecordOfEntity;
    pub use crate::references::ReferencesOfEntity;
    pub use crate::relations::RelationsOfEntity;
    pub use crate::search::SearchOfModel;
    pub use crate::structure::StructureOfEntity;
    pub use crate::structure::StructureOfModel;
    pub use crate::summary::SummaryOfEntity2;
    pub use crate::summary::SummaryOfModel;
    pub use crate::tree::TreeOfEntity2;
    pub use crate::tree::TreeOfModel;
    pub use crate::units::UnitsOfModel;
}

use oriel_ifc::{Attr, Class, Entity, Model, Problem, Scale, Severity, attr, class};
use std::sync::OnceLock;

/// Each part is built when a query first needs it, so that opening a model costs nothing here.
#[derive(Default)]
pub struct Indexes {
    relations: OnceLock<Vec<relations::Edge>>,
    layers: OnceLock<Vec<[u32; 3]>>,
    units: OnceLock<units::Assignment>,
    trees: [OnceLock<tree::Tree>; 6],
}

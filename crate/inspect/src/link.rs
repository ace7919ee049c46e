//! How a record is named in a reply.

use oriel_ifc::{Entity, attr};
use serde::Serialize;

/// Enough of a record to name it and to open it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Link {
    /// The record's id in the file.
    pub id: u32,
    /// The record's class, such as `IfcWall`.
    pub class: String,
    /// The name that the author gave to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Projects, elements, types, groups and relationships have a GUID. Resources such as materials do not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guid: Option<String>,
}

impl From<Entity<'_>> for Link {
    fn from(entity: Entity) -> Self {
        Self {
            id: entity.id(),
            class: entity.class_name().into(),
            name: entity.name(),
            guid: entity.words(attr::GlobalId),
        }
    }
}

/// A record's name or, without one, its class and id.
pub fn label(entity: Entity) -> String {
    entity
        .name()
        .unwrap_or_else(|| format!("{} #{}", entity.class_name(), entity.id()))
}

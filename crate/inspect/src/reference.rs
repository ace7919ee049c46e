//! Classifications, documents and libraries.

use oriel_ifc::reference::ExternalReference;
use oriel_ifc::{Entity, Owner, attr};
use serde::Serialize;

/// A classification reference.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Classification {
    id: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    /// The classification system with its edition.
    #[serde(skip_serializing_if = "Option::is_none")]
    system: Option<String>,
    /// Any text at all. Make it a link only if it starts with `http://` or `https://`.
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<String>,
    source: Owner,
}

/// A document or a library reference.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct DocumentReference {
    id: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    /// Any text at all. Make it a link only if it starts with `http://` or `https://`.
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<String>,
    #[cfg_attr(feature = "typescript", ts(type = "Exclude<Source, 'material'>"))]
    source: Owner,
}

impl From<ExternalReference<'_>> for Classification {
    fn from(reference: ExternalReference) -> Self {
        Self {
            id: reference.record.id(),
            code: reference.code(),
            name: reference.name(),
            description: reference.description(),
            system: reference.system().and_then(system_name),
            location: reference.location(),
            source: reference.owner,
        }
    }
}

impl From<ExternalReference<'_>> for DocumentReference {
    fn from(reference: ExternalReference) -> Self {
        Self {
            id: reference.record.id(),
            code: reference.code(),
            name: reference.name(),
            description: reference.description(),
            location: reference.location(),
            source: reference.owner,
        }
    }
}

fn system_name(system: Entity) -> Option<String> {
    let name = system.words(attr::Name).or(system.words(attr::Source))?;
    Some(match system.words(attr::Edition) {
        Some(edition) => format!("{name} ({edition})"),
        None => name,
    })
}

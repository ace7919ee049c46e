//! A record as the file writes it, with its references in both directions.

use crate::link::Link;
use crate::relations::MAX_LINKS;
use oriel_ifc::Entity;
use oriel_ifc::value::excerpt;
use serde::Serialize;

const MAX_VALUE_BYTES: usize = 8000;
const MAX_VALUES: usize = 200;

/// A record as the file writes it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct RecordData {
    #[serde(flatten)]
    link: Link,
    line: u32,
    attributes: Vec<RawAttribute>,
    /// The records that `parts` refer to. One that is missing here is not in the file.
    references: Vec<Link>,
    /// The first 200 records that refer to this one.
    referrers: Vec<Link>,
    referrer_count: usize,
}

/// One attribute of a record, as the file writes it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct RawAttribute {
    name: String,
    /// Joined, they give the value's text. A very long value ends in `…`.
    parts: Vec<RawPart>,
}

/// Text, or a number that stands for `#number`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(untagged)]
pub enum RawPart {
    Text(String),
    Reference(u32),
}

impl From<Entity<'_>> for RecordData {
    fn from(entity: Entity) -> Self {
        let model = entity.model();
        let mut attributes = Vec::new();
        let mut ids = Vec::new();
        for (position, value) in entity.record().values().take(MAX_VALUES).enumerate() {
            let name = match entity.attributes().get(position) {
                Some(name) => name.name().into(),
                None => (position + 1).to_string(),
            };
            let parts = parts(value.source());
            for part in &parts {
                if let RawPart::Reference(id) = *part {
                    ids.push(id);
                }
            }
            attributes.push(RawAttribute { name, parts });
        }
        ids.sort_unstable();
        ids.dedup();
        let referrers = model.referrers(&[entity]);
        Self {
            link: entity.into(),
            line: model.line_of(entity),
            attributes,
            references: ids
                .into_iter()
                .filter_map(|id| model.get(id))
                .map(Link::from)
                .collect(),
            referrers: referrers
                .iter()
                .take(MAX_LINKS)
                .map(|&index| model.at(index).into())
                .collect(),
            referrer_count: referrers.len(),
        }
    }
}

fn parts(source: &[u8]) -> Vec<RawPart> {
    let mut parts = Vec::new();
    let mut from = 0;
    for (start, id, end) in oriel_step::references(source) {
        if end > MAX_VALUE_BYTES {
            break;
        }
        if start > from {
            parts.push(RawPart::Text(excerpt(
                &source[from..start],
                MAX_VALUE_BYTES,
            )));
        }
        parts.push(RawPart::Reference(id));
        from = end;
    }
    if from < source.len() {
        parts.push(RawPart::Text(excerpt(
            &source[from..],
            MAX_VALUE_BYTES - from,
        )));
    }
    parts
}

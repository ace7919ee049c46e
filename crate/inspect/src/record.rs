//! A record as the file writes it, with its references in both directions.

use super::Link;
use super::relations::MAX_LINKS;
use super::value::{Plain, shortened};
use crate::Entity;
use crate::prelude::*;
use serde::Serialize;

const MAX_VALUE_BYTES: usize = 8000;
const MAX_VALUES: usize = 200;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct RecordData {
    #[serde(flatten)]
    link: Link,
    line: u32,
    attributes: Vec<RawAttribute>,
    references: Vec<Link>,
    referrers: Vec<Link>,
    referrer_count: usize,
}

#[derive(Serialize)]
struct RawAttribute {
    name: String,
    parts: Vec<Plain>,
}

pub trait RecordOfEntity: Sized {
    fn raw(&self) -> RecordData;
}

impl RecordOfEntity for Entity<'_> {
    fn raw(&self) -> RecordData {
        let model = self.model();
        let attribute = |(place, value): (usize, oriel_step::Value)| RawAttribute {
            name: self
                .attributes()
                .get(place)
                .map_or_else(|| (place + 1).to_string(), |name| name.name().into()),
            parts: parts(value.source()),
        };
        let attributes: Vec<_> = self
            .record()
            .values()
            .take(MAX_VALUES)
            .enumerate()
            .map(attribute)
            .collect();
        let mut ids: Vec<_> = attributes
            .iter()
            .flat_map(|it| &it.parts)
            .filter_map(Plain::number)
            .map(|id| id as u32)
            .collect();
        ids.sort_unstable();
        ids.dedup();
        let referrers = model.document().referrers(&[self.id()]);
        RecordData {
            link: self.link(),
            line: model.document().lines_at(&[self.record().offset])[0],
            attributes,
            references: ids
                .into_iter()
                .filter_map(|id| Some(model.get(id)?.link()))
                .collect(),
            referrers: referrers
                .iter()
                .take(MAX_LINKS)
                .map(|&index| model.at(index).link())
                .collect(),
            referrer_count: referrers.len(),
        }
    }
}

/// Text and ids in turn.
fn parts(source: &[u8]) -> Vec<Plain> {
    let (mut parts, mut from) = (Vec::new(), 0);
    for (start, id, end) in
        oriel_step::references(source).take_while(|&(.., end)| end <= MAX_VALUE_BYTES)
    {
        parts.extend([
            Plain::Text(shortened(&source[from..start], MAX_VALUE_BYTES)),
            Plain::Integer(id.into()),
        ]);
        from = end;
    }
    parts.push(Plain::Text(shortened(
        &source[from..],
        MAX_VALUE_BYTES - from,
    )));
    parts.retain(|part| !matches!(part, Plain::Text(text) if text.is_empty()));
    parts
}

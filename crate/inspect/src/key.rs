//! How a request names a record.

use oriel_ifc::{Entity, Model};
use serde::de::{Deserialize, Deserializer, Visitor};
use std::fmt;

/// A GUID may be all digits, but no id is as long as this.
const SHORTEST_GUID: usize = 20;

/// An id (`42` or `'#42'`), or a GUID in its 22-character or its hexadecimal spelling.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(type = "number | string")
)]
pub struct ElementKey(pub String);

impl ElementKey {
    /// The record that the key names, if the model has it.
    pub fn find<'m>(&self, model: &'m Model) -> Option<Entity<'m>> {
        let key = self.0.trim();
        match key.trim_start_matches('#').parse() {
            Ok(id) if key.len() < SHORTEST_GUID => model.get(id),
            _ => model.with_guid(key),
        }
    }

    /// Whether the key is a bare number, which may as well be a room's name or a tag.
    pub(crate) fn is_bare_number(&self) -> bool {
        self.0.len() < SHORTEST_GUID && self.0.bytes().all(|byte| byte.is_ascii_digit())
    }
}

impl<'de> Deserialize<'de> for ElementKey {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(KeyVisitor)
    }
}

struct KeyVisitor;

impl Visitor<'_> for KeyVisitor {
    type Value = ElementKey;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an id or a GUID")
    }

    fn visit_u64<E>(self, id: u64) -> Result<ElementKey, E> {
        Ok(ElementKey(id.to_string()))
    }

    fn visit_i64<E>(self, id: i64) -> Result<ElementKey, E> {
        Ok(ElementKey(id.to_string()))
    }

    fn visit_str<E>(self, key: &str) -> Result<ElementKey, E> {
        Ok(ElementKey(key.into()))
    }
}

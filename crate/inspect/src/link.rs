use crate::{Entity, Model, attr};
use serde::Serialize;
use serde::de::{Deserialize, Deserializer, Visitor};
use std::fmt;

/// Enough of a record to name it and to open it.
#[derive(Clone, Debug, Serialize)]
pub struct Link {
    pub id: u32,
    pub class: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guid: Option<String>,
}

/// An id, with or without `#`, or a GUID in either spelling.
#[derive(Clone, Debug, Default)]
pub struct Key(pub String);

pub trait LinkOfEntity: Sized {
    fn link(&self) -> Link;
}

impl LinkOfEntity for Entity<'_> {
    fn link(&self) -> Link {
        Link {
            id: self.id(),
            class: self.class_name().into(),
            name: self.name(),
            guid: self.words(attr::GlobalId),
        }
    }
}

pub trait LinkOfModel: Sized {
    fn find(&self, key: &Key) -> Option<Entity<'_>>;
}

impl LinkOfModel for Model {
    fn find(&self, key: &Key) -> Option<Entity<'_>> {
        let key = key.0.trim();
        // No id has the length of a GUID, though a GUID may be all digits.
        match key.trim_start_matches('#').parse() {
            Ok(id) if key.len() < 20 => self.get(id),
            _ => self.with_guid(key),
        }
    }
}

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Key::default())
    }
}

impl Visitor<'_> for Key {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an id or a GUID")
    }

    fn visit_u64<E>(self, id: u64) -> Result<Self, E> {
        Ok(Self(id.to_string()))
    }

    fn visit_i64<E>(self, id: i64) -> Result<Self, E> {
        Ok(Self(id.to_string()))
    }

    fn visit_str<E>(self, key: &str) -> Result<Self, E> {
        Ok(Self(key.into()))
    }
}

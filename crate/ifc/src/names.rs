//! Lenient readers, for which a fault in a record only means that there is no value.

use crate::{Attr, Entity, attr};

/// The attributes that can name a record. The first that is set counts.
const NAMES: [Attr; 7] = [
    attr::Name,
    attr::LongName,
    attr::LayerSetName,
    attr::ProfileName,
    attr::ApplicationFullName,
    attr::FamilyName,
    attr::RepresentationIdentifier,
];

impl Entity<'_> {
    /// The name that the author gave to the record.
    pub fn name(&self) -> Option<String> {
        NAMES.iter().find_map(|&name| self.words(name))
    }

    /// The text of an attribute, unless it is blank.
    pub fn words(&self, name: Attr) -> Option<String> {
        let text = self.text(name)?;
        if text.trim().is_empty() {
            return None;
        }
        Some(text.into())
    }

    /// The records that an attribute refers to, be it one or a list. Those that the file lacks are
    /// left out, and [`crate::Model::all_problems`] reports them.
    pub fn targets(&self, name: Attr) -> Vec<Self> {
        self.entities(name).flatten().collect()
    }

    /// The record that an attribute refers to, if the file has it.
    pub fn target(&self, name: Attr) -> Option<Self> {
        self.entity(name).ok()
    }
}

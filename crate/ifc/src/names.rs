//! Lenient readers, for which a fault in a record only means that there is no value.

use crate::{Attr, Entity, attr};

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
    /// What its author calls it.
    pub fn name(&self) -> Option<String> {
        NAMES.iter().find_map(|&name| self.words(name))
    }

    /// Its name or, without one, its class and id.
    pub fn label(&self) -> String {
        self.name()
            .unwrap_or_else(|| format!("{} #{}", self.class_name(), self.id()))
    }

    /// Text that is not blank.
    pub fn words(&self, name: Attr) -> Option<String> {
        self.text(name)
            .filter(|text| !text.trim().is_empty())
            .map(Into::into)
    }

    /// What an attribute refers to, be it one record or a list. What the file lacks is reported elsewhere.
    pub fn targets(&self, name: Attr) -> Vec<Self> {
        self.entities(name).flatten().collect()
    }

    pub fn target(&self, name: Attr) -> Option<Self> {
        self.entity(name).ok()
    }
}

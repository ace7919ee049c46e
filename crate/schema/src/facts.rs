use crate::{Version, names::Names};

/// One kind of fact about entities or types, such as the members of enumerations.
pub struct Facts {
    pub(crate) names: Names,
    pub(crate) versions: &'static [u32],
    pub(crate) words: Names,
}

impl Facts {
    /// The space-separated words that hold for `name`, in any case, in this version. `build.rs` gives their form.
    pub fn of(&self, name: &str, version: Version) -> Option<&'static str> {
        let index = self
            .names
            .indices_of(name)
            .find(|&index| version.is_in(self.versions[index]))?;
        Some(self.words.get(index))
    }

    /// Each name that has words in this version, with those words.
    pub fn all(&self, version: Version) -> impl Iterator<Item = (&'static str, &'static str)> {
        (0..self.versions.len())
            .filter(move |&index| version.is_in(self.versions[index]))
            .map(|index| (self.names.get(index), self.words.get(index)))
    }

    /// `name` as the standard spells it.
    pub fn spelling(&self, name: &str) -> Option<&'static str> {
        Some(self.names.get(self.names.indices_of(name).last()?))
    }
}

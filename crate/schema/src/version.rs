/// A version of IFC. Later ones compare greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version(pub(crate) u8);

/// What files write in FILE_SCHEMA. Where an addendum kept its release's name, the addendum is meant.
const IDENTIFIERS: &[(&str, Version)] = &[
    ("IFC20", Version::IFC20_LONGFORM),
    ("IFC2X_FINAL", Version::IFC2X_ADD1),
    ("IFC2X2_FINAL", Version::IFC2X2_ADD1),
    ("IFC2X3", Version::IFC2X3_TC1),
    ("IFC4", Version::IFC4_ADD2_TC1),
    ("IFC4X3", Version::IFC4X3_ADD2),
    ("IFC4X3_TC1", Version::IFC4X3_ADD2),
    ("IFC4X3_ADD1", Version::IFC4X3_ADD2),
];

/// For an unknown identifier: the first of these that it starts with.
const FAMILIES: &[(&str, Version)] = &[
    ("IFC1", Version::IFC151),
    ("IFC20", Version::IFC20_LONGFORM),
    ("IFC2X2", Version::IFC2X2_ADD1),
    ("IFC2X3", Version::IFC2X3_TC1),
    ("IFC2X4", Version::IFC4_FINAL),
    ("IFC2", Version::IFC2X_ADD1),
    ("IFC4X1", Version::IFC4X1),
    ("IFC4X2", Version::IFC4X2),
    ("IFC4X3_RC", Version::IFC4X3_RC4),
    ("IFC4X", Version::IFC4X3_ADD2),
    ("IFC4", Version::IFC4_ADD2_TC1),
];

impl Version {
    /// The version that a FILE_SCHEMA identifier names, in any case.
    pub fn identified(identifier: &str) -> Option<Self> {
        let named = Self::NAMED.iter().map(|&(version, name)| (name, version));
        let mut known = IDENTIFIERS.iter().copied().chain(named);
        known
            .find(|(name, _)| name.eq_ignore_ascii_case(identifier))
            .map(|(_, version)| version)
    }

    /// The best stand-in for an identifier that [`Self::identified`] does not know.
    pub fn nearest(identifier: &str) -> Self {
        let identifier = identifier.to_ascii_uppercase();
        let family = FAMILIES
            .iter()
            .find(|(prefix, _)| identifier.starts_with(prefix));
        family.map_or(Self::IFC4X3_ADD2, |&(_, version)| version)
    }

    /// Every version, from the oldest.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> {
        Self::NAMED.iter().map(|&(version, _)| version)
    }

    /// Whether it is IFC 1.5.1 or 2.0, of whose schemas only a part is known.
    pub fn is_early(self) -> bool {
        self < Self::IFC2X_FINAL
    }

    /// The name of the version's schema, such as `IFC4_ADD2_TC1`.
    pub fn name(self) -> &'static str {
        Self::NAMED
            .iter()
            .find(|(version, _)| *version == self)
            .map_or("", |(_, name)| name)
    }

    /// `versions` has a bit for each version.
    pub(crate) fn is_in(self, versions: u32) -> bool {
        versions >> self.0 & 1 == 1
    }

    /// How many versions lie between this one and the nearest of `versions`.
    pub(crate) fn distance_to(self, versions: u32) -> u32 {
        let to_newer = (versions >> self.0).trailing_zeros();
        let to_older = (versions << (31 - self.0)).leading_zeros();
        to_newer.min(to_older)
    }
}

#[cfg(test)]
mod tests {
    use super::Version;

    #[test]
    fn identifiers_name_a_version_or_have_a_nearest() {
        assert_eq!(Version::identified("IFC4x1"), Some(Version::IFC4X1));
        assert_eq!(Version::identified("IFC4X3_RC4"), Some(Version::IFC4X3_RC4));
        assert_eq!(
            Version::identified("IFC2X_FINAL"),
            Some(Version::IFC2X_ADD1)
        );
        assert_eq!(Version::identified("IFC4X4_DEV"), None);
        assert_eq!(Version::nearest("IFC4X4_DEV"), Version::IFC4X3_ADD2);
        assert_eq!(Version::nearest("IFC4RC4"), Version::IFC4_ADD2_TC1);
    }
}

//! Which rules are checked.

use crate::{Class, Version, global, patterns, rules, structure, uniqueness};
use oriel_schema::TYPE;

/// The oldest schema whose WHERE, UNIQUE and global rules are checked. Before it, the numbered
/// rules meant other things.
pub(crate) const OLDEST_WITH_RULES: Version = Version::IFC2X3_TC1;

/// The names of the WHERE, UNIQUE and global rules that are checked in a version, as findings
/// give them. The UNIQUE rule of IfcRoot is `guid-unique`.
pub fn checked_rules(version: Version) -> Vec<String> {
    if version < OLDEST_WITH_RULES {
        return Vec::new();
    }
    let mut names = vec![structure::GUID_UNIQUE.name.to_string()];
    for class in Class::all() {
        names.extend(rules::of_entity(class, version).map(|(name, _)| name));
        names.extend(
            patterns::of_entity(class, version)
                .into_iter()
                .map(|it| it.name),
        );
    }
    for (defined_type, _) in TYPE.all(version) {
        names.extend(
            rules::of_type(defined_type, version)
                .into_iter()
                .map(|(name, _)| name),
        );
    }
    names.extend(uniqueness::rules(version).into_iter().map(|it| it.name));
    names.extend(global::ALL.map(|it| it.name.to_string()));
    names
}

//! The PredefinedType that holds for an element, by the standard's concept "Object Predefined Type".

use crate::{Attr, Entity, attr};

/// Where a type, and then where an occurrence, gives the name behind USERDEFINED.
const USER_DEFINED_NAMES: [Attr; 4] = [
    attr::ElementType,
    attr::ProcessType,
    attr::ResourceType,
    attr::ObjectType,
];

/// Which kind of its class an element is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PredefinedType {
    /// A value of the standard's enumeration, in upper case.
    Standard(String),
    /// The name that the author gave beside USERDEFINED.
    UserDefined(String),
}

impl PredefinedType {
    /// The enumeration's value for a kind that the author names.
    pub const USER_DEFINED: &str = "USERDEFINED";

    /// The enumeration's value, or the author's name.
    pub fn name(&self) -> &str {
        match self {
            Self::Standard(name) | Self::UserDefined(name) => name,
        }
    }
}

impl Entity<'_> {
    /// The type's PredefinedType, or the element's own where the type leaves it open.
    pub fn predefined_type(&self) -> Option<PredefinedType> {
        let deciding_type = self.element_type().filter(|of_type| {
            of_type
                .word(attr::PredefinedType)
                .is_some_and(|word| word != "NOTDEFINED")
        });
        let decider = deciding_type.unwrap_or(*self);
        let word = decider.word(attr::PredefinedType)?;
        if word == PredefinedType::USER_DEFINED
            && let Some(name) = user_defined_name(decider).or_else(|| user_defined_name(*self))
        {
            return Some(PredefinedType::UserDefined(name));
        }
        Some(PredefinedType::Standard(word.into()))
    }
}

fn user_defined_name(entity: Entity) -> Option<String> {
    USER_DEFINED_NAMES
        .iter()
        .find_map(|&name| entity.words(name))
}

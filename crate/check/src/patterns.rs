//! The WHERE rules that hundreds of entities share in form. The schema's tables have their terms.

use crate::message::FindingMessage;
use crate::report::Findings;
use crate::{Attr, Class, Entity, Version, attr, class, rules};
use oriel_ifc::PredefinedType;
use oriel_schema::{Facts, TYPED, USERDEFINED};

/// Where an occurrence, and where an element's type, names what is user-defined.
const USUAL_NAMES: [Attr; 2] = [attr::ObjectType, attr::ElementType];

pub(crate) struct PatternRule {
    /// Such as `IfcWall.CorrectPredefinedType`.
    pub name: String,
    pattern: Pattern,
}

enum Pattern {
    /// If any of the enumerations is USERDEFINED, the name must be set.
    UserDefined { enumerations: Vec<Attr>, name: Attr },
    /// If the occurrence has a type, that must be of this class.
    Typed(Class),
}

/// Those of the class itself, without its supertypes', and without those that are written out.
pub(crate) fn of_entity(class: Class, version: Version) -> Vec<PatternRule> {
    let words = |facts: &Facts| {
        let words = facts.of(class.name(), version).unwrap_or_default();
        words
            .split_whitespace()
            .filter_map(|word| word.split_once(':'))
    };
    let user_defined =
        words(&USERDEFINED).map(|(label, terms)| (label, user_defined(class, version, terms)));
    let typed = words(&TYPED).map(|(label, of_type)| (label, typed(class, of_type)));
    let mut found = Vec::new();
    for (label, pattern) in user_defined.chain(typed) {
        let name = format!("{}.{label}", class.name());
        if let Some(pattern) = pattern
            && !rules::of_entity(class, version).any(|(written, _)| written == name)
        {
            found.push(PatternRule { name, pattern });
        }
    }
    found
}

/// Some release candidates ask a type for the occurrence's attribute, or the reverse.
fn user_defined(class: Class, version: Version, terms: &str) -> Option<Pattern> {
    let (enumerations, name) = terms.split_once(':')?;
    let attribute = |name: &str| class.attribute_named(name, version);
    let usual = || USUAL_NAMES.iter().find_map(|it| attribute(it.name()));
    Some(Pattern::UserDefined {
        enumerations: enumerations
            .split(',')
            .map(attribute)
            .collect::<Option<_>>()?,
        name: attribute(name).or_else(usual)?,
    })
}

/// IFC4 misspells IfcTransformerType.
fn typed(class: Class, of_type: &str) -> Option<Pattern> {
    let meant = Class::named(of_type).or_else(|| Class::named(&format!("{}Type", class.name())));
    meant.map(Pattern::Typed)
}

impl PatternRule {
    pub fn check(&self, entity: Entity, findings: &mut Findings) {
        if let Some(message) = self.pattern.breach_by(entity) {
            findings.add_to_rule(
                &self.name,
                self.pattern.description(),
                entity,
                Some(message),
            );
        }
    }
}

impl Pattern {
    fn description(&self) -> &'static str {
        match self {
            Self::UserDefined { .. } => "What is user-defined must be named.",
            Self::Typed(_) => "An occurrence's type must be of the class that goes with its own.",
        }
    }

    fn breach_by<'m>(&self, entity: Entity<'m>) -> Option<FindingMessage<'m>> {
        match self {
            Self::UserDefined { enumerations, name } => {
                let is_user_defined =
                    |it: &&Attr| entity.word(**it).as_deref() == Some(PredefinedType::USER_DEFINED);
                let enumeration = enumerations.iter().find(is_user_defined)?;
                entity
                    .get(*name)
                    .is_none()
                    .then(|| FindingMessage::UserDefinedUnnamed {
                        attribute: enumeration.name(),
                        name: name.name(),
                    })
            }
            Self::Typed(expected) => {
                let of_type = entity.first_relating(class::IfcRelDefinesByType)?;
                (!of_type.is(*expected)).then(|| FindingMessage::TypeOfWrongClass {
                    id: of_type.id(),
                    class: of_type.class_name(),
                    expected: expected.name(),
                })
            }
        }
    }
}

//! Sentences that say what an element has instead.

use super::values::{self, quoted, shortened};
use crate::datum::Datum;
use crate::facets::Classification;
use oriel_ifc::{Attr, Entity, Message, PredefinedType, PropertySet};
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::borrow::Cow;

/// What a facet found. It is put into words only if someone asks.
pub(crate) enum Evidence<'m> {
    Class(Entity<'m>),
    PredefinedType(Option<PredefinedType>),
    NoAttribute(Entity<'m>),
    UnsetAttribute(Attr),
    /// An empty value has no datum.
    Attribute(Attr, Option<Datum>),
    NoSet,
    NoProperty(PropertySet<'m>),
    UnsupportedProperty(PropertySet<'m>, Entity<'m>),
    Property {
        set: PropertySet<'m>,
        name: Cow<'m, str>,
        data: Vec<Datum>,
        is_of_other_type: bool,
        is_open_range: bool,
    },
    Classifications(Vec<Classification>),
    NoMaterial,
    /// Their names and categories.
    Materials(Vec<String>),
    Wholes(Vec<Entity<'m>>),
}

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
enum Sentence {
    #[error("It is an {class}.")]
    ItsClassIs { class: String },
    #[error("Its predefined type is {name}.")]
    ItsPredefinedTypeIs { name: String },
    #[error("It has no predefined type.")]
    HasNoPredefinedType,
    #[error("An {class} has no such attribute.")]
    ClassLacksAttribute { class: String },
    #[error("{name} is not set.")]
    ItsValueIsUnset { name: String },
    #[error("{name} is empty.")]
    ItsValueIsEmpty { name: String },
    #[error("{name} is {value}.")]
    ItsValueIs { name: String, value: Message },
    #[error("{name} is {value}, as an {data_type}.")]
    ItsValueIsOfType {
        name: String,
        value: Message,
        data_type: &'static str,
    },
    #[error("{name} is a range with an open end, and has {value}.")]
    ItsRangeIsOpen { name: String, value: Message },
    #[error("It has no such set.")]
    HasNoSuchSet,
    #[error("{set} has no such property.")]
    SetLacksProperty { set: String },
    #[error("{name} is an {class}, which an IDS cannot check.")]
    PropertyIsUncheckable { name: String, class: String },
    #[error("It has no classification.")]
    IsUnclassified,
    #[error("It is classified as {classifications}.")]
    IsClassifiedAs { classifications: Message },
    #[error("It has no material.")]
    HasNoMaterial,
    #[error("Its material has no name.")]
    MaterialIsNameless,
    #[error("Its material is {names}.")]
    ItsMaterialIs { names: Message },
    #[error("It is not part of anything in that way.")]
    IsPartOfNothing,
    #[error("It belongs to {wholes}.")]
    BelongsToWholes { wholes: Message },
}

impl Evidence<'_> {
    pub fn in_words(self) -> Message {
        Message::new(&self.sentence())
    }

    fn sentence(self) -> Sentence {
        match self {
            Self::Class(entity) => Sentence::ItsClassIs {
                class: class_of(&entity),
            },
            Self::PredefinedType(Some(found)) => Sentence::ItsPredefinedTypeIs {
                name: shortened(found.name()),
            },
            Self::PredefinedType(None) => Sentence::HasNoPredefinedType,
            Self::NoAttribute(entity) => Sentence::ClassLacksAttribute {
                class: class_of(&entity),
            },
            Self::UnsetAttribute(name) => Sentence::ItsValueIsUnset {
                name: name.name().into(),
            },
            Self::Attribute(name, datum) => value_is(name.name().into(), datum.as_slice()),
            Self::NoSet => Sentence::HasNoSuchSet,
            Self::NoProperty(set) => Sentence::SetLacksProperty {
                set: shortened(&set.name()),
            },
            Self::UnsupportedProperty(set, property) => Sentence::PropertyIsUncheckable {
                name: full_name(set, &property.name().unwrap_or_default()),
                class: class_of(&property),
            },
            Self::Property {
                set,
                name,
                data,
                is_of_other_type,
                is_open_range,
            } => {
                let name = full_name(set, &name);
                let value = values::each(&data, values::datum);
                match data.first().and_then(|it| it.type_name) {
                    Some(data_type) if is_of_other_type => Sentence::ItsValueIsOfType {
                        name,
                        value,
                        data_type,
                    },
                    Some(_) if is_open_range => Sentence::ItsRangeIsOpen { name, value },
                    _ => value_is(name, &data),
                }
            }
            Self::Classifications(all) if all.is_empty() => Sentence::IsUnclassified,
            Self::Classifications(all) => Sentence::IsClassifiedAs {
                classifications: values::each(&all, classification),
            },
            Self::NoMaterial => Sentence::HasNoMaterial,
            Self::Materials(names) if names.is_empty() => Sentence::MaterialIsNameless,
            Self::Materials(mut names) => {
                let mut seen = FxHashSet::default();
                names.retain(|name| seen.insert(name.clone()));
                Sentence::ItsMaterialIs {
                    names: values::each(&names, |it| quoted(it)),
                }
            }
            Self::Wholes(all) if all.is_empty() => Sentence::IsPartOfNothing,
            Self::Wholes(all) => Sentence::BelongsToWholes {
                wholes: values::each(&all, whole),
            },
        }
    }
}

fn value_is(name: String, data: &[Datum]) -> Sentence {
    if data.is_empty() {
        return Sentence::ItsValueIsEmpty { name };
    }
    let value = values::each(data, values::datum);
    Sentence::ItsValueIs { name, value }
}

fn class_of(entity: &Entity) -> String {
    shortened(entity.class_name())
}

fn full_name(set: PropertySet, property: &str) -> String {
    format!("{}.{}", shortened(&set.name()), shortened(property))
}

fn classification(classification: &Classification) -> String {
    match (classification.codes.first(), &classification.system) {
        (Some(code), Some(system)) => format!("{} ({})", quoted(code), shortened(system)),
        (Some(text), None) | (None, Some(text)) => quoted(text),
        (None, None) => quoted(""),
    }
}

fn whole(whole: &Entity) -> String {
    match whole.name() {
        Some(name) => format!("{} {}", class_of(whole), quoted(&name)),
        None => format!("{} #{}", class_of(whole), whole.id()),
    }
}

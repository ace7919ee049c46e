//! Sentences that say what a facet asks for.

use super::values;
use crate::constraint::Constraint;
use crate::facets::{EntityFacet, Facet, PartOfFacet, PropertyFacet, Relation};
use crate::report::IdsCardinality;
use crate::specification::Requirement;
use oriel_ifc::Message;
use serde::Serialize;

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
enum Sentence {
    #[error("Is {state}.")]
    AppliesIfIs { state: Message },
    #[error("Has {thing}.")]
    AppliesIfHas { thing: Message },
    #[error("Has {thing}, and it is {condition}.")]
    AppliesIfHasValue { thing: Message, condition: Message },
    #[error("Must be {state}.")]
    MustBe { state: Message },
    #[error("May be {state}.")]
    MayBe { state: Message },
    #[error("Must not be {state}.")]
    MustNotBe { state: Message },
    #[error("Must have {thing}.")]
    MustHave { thing: Message },
    #[error("Must have {thing}, and it must be {condition}.")]
    MustHaveValue { thing: Message, condition: Message },
    #[error("May have {thing}.")]
    MayHave { thing: Message },
    #[error("May have {thing}. If so, it must be {condition}.")]
    MayHaveValue { thing: Message, condition: Message },
    #[error("Must not have {thing}.")]
    MustNotHave { thing: Message },
    #[error("Must not have {thing} that is {condition}.")]
    MustNotHaveValue { thing: Message, condition: Message },
    #[error("Must not be in the model.")]
    MustNotExist,
}

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
enum Phrase {
    #[error("of the class {class}")]
    OfClass { class: Message },
    #[error("of the class {class}, with the predefined type {predefined_type}")]
    OfClassAndType {
        class: Message,
        predefined_type: Message,
    },
    #[error("part of something {whole}")]
    PartOfWhole { whole: Message },
    #[error("aggregated into something {whole}")]
    AggregatedIntoWhole { whole: Message },
    #[error("in a group {whole}")]
    InGroup { whole: Message },
    #[error("contained in a place {whole}")]
    InContainer { whole: Message },
    #[error("nested in something {whole}")]
    NestedInWhole { whole: Message },
    #[error("an opening, or in an opening, of something {whole}")]
    InOpeningOf { whole: Message },
    #[error("the attribute {name}")]
    TheAttribute { name: Message },
    #[error("the property {name} in the set {set}")]
    TheProperty { name: Message, set: Message },
    #[error("an {data_type}")]
    OfDataType { data_type: &'static str },
    #[error("{condition}, as an {data_type}")]
    ValueOfDataType {
        condition: Message,
        data_type: &'static str,
    },
    #[error("a classification")]
    AnyClassification,
    #[error("a classification in the system {system}")]
    ClassificationInSystem { system: Message },
    #[error("a material")]
    AnyMaterial,
}

/// What a facet says of an element.
enum Predicate {
    Is(Message),
    /// A thing, and what that is like.
    Has(Message, Option<Message>),
}

pub(crate) fn applicability(facet: &Facet) -> Message {
    Message::new(&match predicate(facet) {
        Predicate::Is(state) => Sentence::AppliesIfIs { state },
        Predicate::Has(thing, None) => Sentence::AppliesIfHas { thing },
        Predicate::Has(thing, Some(condition)) => Sentence::AppliesIfHasValue { thing, condition },
    })
}

pub(crate) fn requirement(requirement: &Requirement) -> Message {
    use IdsCardinality::{Optional, Prohibited, Required};
    use Predicate::{Has, Is};
    Message::new(
        &match (requirement.cardinality, predicate(&requirement.facet)) {
            (Required, Is(state)) => Sentence::MustBe { state },
            (Optional, Is(state)) => Sentence::MayBe { state },
            (Prohibited, Is(state)) => Sentence::MustNotBe { state },
            (Required, Has(thing, None)) => Sentence::MustHave { thing },
            (Optional, Has(thing, None)) => Sentence::MayHave { thing },
            (Prohibited, Has(thing, None)) => Sentence::MustNotHave { thing },
            (Required, Has(thing, Some(condition))) => Sentence::MustHaveValue { thing, condition },
            (Optional, Has(thing, Some(condition))) => Sentence::MayHaveValue { thing, condition },
            (Prohibited, Has(thing, Some(condition))) => {
                Sentence::MustNotHaveValue { thing, condition }
            }
        },
    )
}

/// What a prohibited specification asks of an element.
pub(crate) fn prohibition() -> Message {
    Message::new(&Sentence::MustNotExist)
}

fn predicate(facet: &Facet) -> Predicate {
    let has = |thing: Phrase, value: &Option<Constraint>| {
        let condition = value.as_ref().map(|it| values::value(it, None));
        Predicate::Has(Message::new(&thing), condition)
    };
    match facet {
        Facet::Entity(facet) => Predicate::Is(of_class(facet)),
        Facet::PartOf(facet) => Predicate::Is(part_of(facet)),
        Facet::Property(facet) => property(facet),
        Facet::Material(facet) => has(Phrase::AnyMaterial, &facet.value),
        Facet::Attribute(facet) => {
            let name = values::name(&facet.name);
            let condition = facet
                .value
                .as_ref()
                .map(|it| values::value(it, facet.type_name));
            Predicate::Has(Message::new(&Phrase::TheAttribute { name }), condition)
        }
        Facet::Classification(facet) => match facet.system.as_ref().map(values::name) {
            Some(system) => has(Phrase::ClassificationInSystem { system }, &facet.code),
            None => has(Phrase::AnyClassification, &facet.code),
        },
    }
}

fn of_class(facet: &EntityFacet) -> Message {
    let class = values::class_name(&facet.name);
    Message::new(&match facet.predefined_type.as_ref().map(values::name) {
        Some(predefined_type) => Phrase::OfClassAndType {
            class,
            predefined_type,
        },
        None => Phrase::OfClass { class },
    })
}

fn part_of(facet: &PartOfFacet) -> Message {
    let whole = of_class(&facet.whole);
    Message::new(&match facet.relation {
        Relation::Any => Phrase::PartOfWhole { whole },
        Relation::Aggregates => Phrase::AggregatedIntoWhole { whole },
        Relation::Group => Phrase::InGroup { whole },
        Relation::Containment => Phrase::InContainer { whole },
        Relation::Nests => Phrase::NestedInWhole { whole },
        Relation::VoidsAndFills => Phrase::InOpeningOf { whole },
    })
}

fn property(facet: &PropertyFacet) -> Predicate {
    let thing = Message::new(&Phrase::TheProperty {
        name: values::name(&facet.name),
        set: values::name(&facet.set),
    });
    let value = facet
        .value
        .as_ref()
        .map(|it| values::value(it, facet.data_type));
    let Some(data_type) = facet.data_type else {
        return Predicate::Has(thing, value);
    };
    let condition = match value {
        Some(condition) => Phrase::ValueOfDataType {
            condition,
            data_type,
        },
        None => Phrase::OfDataType { data_type },
    };
    Predicate::Has(thing, Some(Message::new(&condition)))
}

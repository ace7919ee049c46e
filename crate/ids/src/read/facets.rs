//! Reads the six facets. Each reader gives `None` if its facet cannot be understood.

use super::reader::{Arrangement, Reader, Tags, text_of};
use crate::audit;
use crate::constraint::{Choices, Constraint};
use crate::datum::Form;
use crate::facets::{
    AttributeFacet, ClassificationFacet, EntityFacet, Facet, MaterialFacet, PartOfFacet,
    PropertyFacet, Relation,
};
use crate::words::{Fault, shortened};
use oriel_ifc::Class;
use oriel_schema::{ENUM, TYPE};
use oriel_step::xml::Element;

/// In the order in which an applicability must have them.
pub(super) const TAGS: [&str; 6] = [
    "entity",
    "partOf",
    "classification",
    "attribute",
    "property",
    "material",
];

/// What any facet of the requirements may have. The last three are from drafts.
const REQUIREMENT_ATTRIBUTES: [&str; 5] = [
    "cardinality",
    "instructions",
    "minOccurs",
    "maxOccurs",
    "use",
];

/// What drafts call a property's `dataType`.
const DRAFT_DATA_TYPES: [&str; 2] = ["measure", "datatype"];

const RELATIONS: [(&str, Relation); 5] = [
    ("IFCRELAGGREGATES", Relation::Aggregates),
    ("IFCRELASSIGNSTOGROUP", Relation::Group),
    ("IFCRELCONTAINEDINSPATIALSTRUCTURE", Relation::Containment),
    ("IFCRELNESTS", Relation::Nests),
    (
        "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT",
        Relation::VoidsAndFills,
    ),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Applicability,
    Requirement,
}

impl Reader {
    /// `name` is one of [`TAGS`].
    pub fn facet(&mut self, name: &str, element: Element, role: Role) -> Option<Facet> {
        let mut allowed = match name {
            "partOf" => vec!["relation"],
            "property" => [&["dataType"][..], &DRAFT_DATA_TYPES].concat(),
            _ => Vec::new(),
        };
        if role == Role::Requirement {
            allowed.extend(REQUIREMENT_ATTRIBUTES);
            if matches!(name, "classification" | "property" | "material") {
                allowed.push("uri");
            }
        }
        self.attributes(element, &allowed);
        match name {
            "entity" => self.entity(element, role).map(Facet::Entity),
            "partOf" => self.part_of(element, role).map(Facet::PartOf),
            "classification" => self.classification(element).map(Facet::Classification),
            "attribute" => self.attribute(element).map(Facet::Attribute),
            "property" => self.property(element, role).map(Facet::Property),
            _ => self.material(element).map(Facet::Material),
        }
    }

    fn parameters<'t>(&mut self, element: Element<'t>, names: &[&'static str]) -> Option<Tags<'t>> {
        let tags = self.tags(element, names, Arrangement::ONCE_IN_ORDER.essential());
        (!tags.is_partial).then_some(tags)
    }

    fn required_value(&mut self, tags: &Tags, name: &'static str) -> Option<Constraint> {
        let element = self.require(tags, name)?;
        self.constraint(element)
    }

    /// `Some(None)` if the facet leaves it out.
    fn optional_value(&mut self, element: Option<Element>) -> Option<Option<Constraint>> {
        match element {
            Some(element) => self.constraint(element).map(Some),
            None => Some(None),
        }
    }

    fn entity(&mut self, element: Element, role: Role) -> Option<EntityFacet> {
        let tags = self.parameters(element, &["name", "predefinedType"])?;
        let mut name = self.required_value(&tags, "name")?;
        self.drop_anchors(element, &mut name)?;
        // The official cases insist that a requirement in mixed case fails.
        if role == Role::Applicability {
            self.upper_case_classes(element, &mut name);
        }
        for fault in audit::unmatchable_classes(&name) {
            self.note(element, fault);
        }
        Some(EntityFacet {
            name,
            predefined_type: self.optional_value(tags.get("predefinedType"))?,
        })
    }

    /// No class has `^` or `$` in its name, so there they can only be meant as anchors.
    fn drop_anchors(&mut self, element: Element, name: &mut Constraint) -> Option<()> {
        let Some(pattern) = &mut name.pattern else {
            return Some(());
        };
        let mut sources = pattern.sources.clone();
        for source in &mut sources {
            let meant = source
                .trim_start_matches('^')
                .trim_end_matches('$')
                .to_string();
            if meant != *source {
                self.note(element, Fault::value_read_as(source, &shortened(&meant)));
                *source = meant;
            }
        }
        let compiled = self.patterns.compile(sources);
        *pattern = self.accept(element, compiled)?;
        Some(())
    }

    fn upper_case_classes(&mut self, element: Element, name: &mut Constraint) {
        let Some(choices) = name.choices.take() else {
            return;
        };
        let mut names = choices.written;
        for name in &mut names {
            let meant = name.trim().to_ascii_uppercase();
            if meant != *name && Class::named(&meant).is_some() {
                self.note(element, Fault::value_read_as(name, &meant));
                *name = meant;
            }
        }
        name.choices = Some(Choices::new(names));
    }

    fn part_of(&mut self, element: Element, role: Role) -> Option<PartOfFacet> {
        let tags = self.parameters(element, &["entity"])?;
        let whole = self.require(&tags, "entity")?;
        Some(PartOfFacet {
            whole: self.entity(whole, role)?,
            relation: self.relation(element)?,
        })
    }

    /// Drafts write it in mixed case, and name voids and fills apart.
    fn relation(&mut self, element: Element) -> Option<Relation> {
        let Some(written) = text_of(element, "relation") else {
            return Some(Relation::Any);
        };
        let upper = written.to_ascii_uppercase();
        let is_meant = |name: &str| {
            upper
                .split_whitespace()
                .all(|word| name.split(' ').any(|it| it == word))
        };
        let found = RELATIONS.into_iter().find(|(name, _)| is_meant(name));
        let (name, relation) = self.accept(
            element,
            found.ok_or_else(|| Fault::value_not_allowed("relation", &written)),
        )?;
        if name != written {
            self.note(element, Fault::value_read_as(&written, name));
        }
        Some(relation)
    }

    fn classification(&mut self, element: Element) -> Option<ClassificationFacet> {
        let tags = self.parameters(element, &["value", "system"])?;
        let system = self.expect(&tags, "system");
        Some(ClassificationFacet {
            system: self.optional_value(system)?,
            code: self.optional_value(tags.get("value"))?,
        })
    }

    fn attribute(&mut self, element: Element) -> Option<AttributeFacet> {
        let tags = self.parameters(element, &["name", "value"])?;
        Some(AttributeFacet {
            name: self.required_value(&tags, "name")?,
            value: self.optional_value(tags.get("value"))?,
            type_name: None,
        })
    }

    fn material(&mut self, element: Element) -> Option<MaterialFacet> {
        let tags = self.parameters(element, &["value"])?;
        Some(MaterialFacet {
            value: self.optional_value(tags.get("value"))?,
        })
    }

    fn property(&mut self, element: Element, role: Role) -> Option<PropertyFacet> {
        let tags = self.parameters(element, &["propertySet", "baseName", "value"])?;
        let mut facet = PropertyFacet {
            set: self.required_value(&tags, "propertySet")?,
            name: self.required_value(&tags, "baseName")?,
            data_type: self.data_type(element)?,
            value: self.optional_value(tags.get("value"))?,
        };
        // A requirement of `True` must fail. As an applicability it would let every element slip through.
        if role == Role::Applicability
            && facet
                .data_type
                .is_none_or(|it| Form::of(it) == Form::Boolean)
            && let Some(choices) = facet.value.as_mut().and_then(|it| it.choices.as_mut())
        {
            for written in choices.allow_booleans_in_any_case() {
                self.note(
                    element,
                    Fault::value_read_as(written, &written.to_ascii_lowercase()),
                );
            }
        }
        Some(facet)
    }

    /// `Some(None)` if any type will do.
    fn data_type(&mut self, element: Element) -> Option<Option<&'static str>> {
        let of_draft = DRAFT_DATA_TYPES
            .iter()
            .find_map(|name| self.draft_attribute(element, name, "dataType"));
        let Some(written) = text_of(element, "dataType").or(of_draft) else {
            return Some(None);
        };
        // The earliest drafts say `Length` for IfcLengthMeasure, and have two words for no one type.
        if matches!(written.as_str(), "String" | "Number") {
            self.note(element, Fault::value_not_allowed("dataType", &written));
            return Some(None);
        }
        let spellings = [
            written.clone(),
            format!("Ifc{written}Measure"),
            format!("Ifc{written}"),
        ];
        let found = spellings
            .iter()
            .find_map(|it| TYPE.spelling(it).or_else(|| ENUM.spelling(it)));
        let unknown = || Fault::UnknownDataType {
            name: shortened(&written),
        };
        let name = self.accept(element, found.ok_or_else(unknown))?;
        if name.to_ascii_uppercase() != written {
            self.note(
                element,
                Fault::value_read_as(&written, &name.to_ascii_uppercase()),
            );
        }
        Some(Some(name))
    }
}

//! Reads one specification, with its cardinalities.

use super::facets::{Role, TAGS};
use super::reader::{Arrangement, Reader, text_of};
use crate::audit::Scope;
use crate::facets::Facet;
use crate::report::{IdsCardinality, IdsFacet};
use crate::specification::{Requirement, Specification};
use crate::words::{Fault, shortened};
use oriel_step::xml::Element;

const IFC_VERSIONS: [&str; 3] = ["IFC2X3", "IFC4", "IFC4X3_ADD2"];
const OCCURS: [&str; 2] = ["minOccurs", "maxOccurs"];

#[rustfmt::skip]
const ATTRIBUTES: [&str; 8] = [
    "name", "ifcVersion", "identifier", "description", "instructions",
    // Of drafts
    "minOccurs", "maxOccurs", "use",
];

/// What some drafts have as children, and IDS 1.0 as attributes.
const PROSE_TAGS: [&str; 2] = ["description", "instructions"];

impl Reader {
    pub fn specification(&mut self, element: Element) -> Specification {
        self.attributes(element, &ATTRIBUTES);
        for attribute in ["name", "ifcVersion"] {
            if element.attribute(attribute).is_none() {
                let tag = element.name().into();
                self.note(element, Fault::MissingTagAttribute { attribute, tag });
            }
        }
        let names = [["applicability", "requirements"], PROSE_TAGS].concat();
        let tags = self.tags(element, &names, Arrangement::ONCE_IN_ANY_ORDER.essential());
        let [description, instructions] = PROSE_TAGS.map(|name| {
            let of_draft = tags.get(name).map(|tag| {
                self.note(
                    tag,
                    Fault::UnknownTag {
                        tag: name.into(),
                        parent: element.name().into(),
                    },
                );
                tag.text().trim().to_string()
            });
            text_of(element, name).or(of_draft)
        });
        let applicability = self.require(&tags, "applicability");
        let cardinality = self.specification_cardinality(element, applicability);
        let applicability = applicability
            .and_then(|it| self.applicability(it))
            .unwrap_or_default();
        let requirements = match tags.get("requirements") {
            Some(list) if cardinality != IdsCardinality::Prohibited => {
                self.requirements(list, &applicability)
            }
            Some(list) if list.children().next().is_some() => {
                self.note(list, Fault::RequirementsIgnored);
                Vec::new()
            }
            _ => Vec::new(),
        };
        Specification {
            name: text_of(element, "name").unwrap_or_default(),
            identifier: text_of(element, "identifier"),
            description,
            instructions,
            ifc_versions: self.ifc_versions(element),
            line: self.line_at(element.offset()),
            cardinality,
            applicability,
            requirements,
            defects: std::mem::take(&mut self.defects),
        }
    }

    fn ifc_versions(&mut self, element: Element) -> Vec<String> {
        let written = element.attribute("ifcVersion").unwrap_or_default();
        let versions: Vec<_> = written.split_whitespace().map(shortened).collect();
        if let Some(unknown) = versions
            .iter()
            .find(|it| !IFC_VERSIONS.contains(&it.as_str()))
        {
            self.note(element, Fault::value_not_allowed("ifcVersion", unknown));
        }
        versions
    }

    /// `None` unless all of it is understood, since a part would apply to too much.
    fn applicability(&mut self, element: Element) -> Option<Vec<Facet>> {
        self.attributes(element, &OCCURS);
        let tags = self.tags(element, &TAGS, Arrangement::IN_ORDER.essential());
        if element.children().next().is_none() {
            self.reject(element, Fault::EmptyApplicability);
        }
        let mut facets = Vec::new();
        for &(name, tag) in &tags.known {
            let mut facet = self.facet(name, tag, Role::Applicability);
            if let Some(facet) = &mut facet {
                self.auditor.settle_type(facet, &Scope::default());
                let outcome = self.auditor.audit(facet, &Scope::default());
                self.accept(tag, outcome);
            }
            facets.push(facet);
        }
        let facets: Option<Vec<_>> = facets.into_iter().collect();
        facets.filter(|_| !tags.is_partial)
    }

    fn requirements(&mut self, element: Element, applicability: &[Facet]) -> Vec<Requirement> {
        self.attributes(element, &["description"]);
        let scope = self.auditor.scope(applicability);
        let mut requirements = Vec::new();
        for (name, tag) in self
            .tags(element, &TAGS, Arrangement::ANY_ORDER.essential())
            .known
        {
            let Some(mut facet) = self.facet(name, tag, Role::Requirement) else {
                continue;
            };
            let Some(cardinality) = self.facet_cardinality(tag, facet.kind()) else {
                continue;
            };
            self.auditor.settle_type(&mut facet, &scope);
            if let Err(fault) = self.auditor.audit(&facet, &scope) {
                // An element can still pass by not having the thing.
                match cardinality {
                    IdsCardinality::Required => self.reject(tag, fault),
                    _ => self.note(tag, fault),
                }
            }
            requirements.push(Requirement {
                facet,
                cardinality,
                instructions: text_of(tag, "instructions"),
                uri: text_of(tag, "uri"),
            });
        }
        requirements
    }

    /// IDS 1.0 has it on the applicability, and drafts on the specification.
    fn specification_cardinality(
        &mut self,
        element: Element,
        applicability: Option<Element>,
    ) -> IdsCardinality {
        let of_draft =
            self.draft_cardinality(element, "minOccurs and maxOccurs on <applicability>");
        let has_occurs = |it: &Element| OCCURS.iter().any(|name| it.attribute(name).is_some());
        let stated = match applicability.filter(has_occurs) {
            Some(applicability) => self.applicability_occurs(applicability),
            None => of_draft,
        };
        stated.unwrap_or(IdsCardinality::Required)
    }

    /// IDS 1.0 allows only 1 to unbounded, 0 to unbounded, and 0 to 0.
    fn applicability_occurs(&mut self, element: Element) -> Option<IdsCardinality> {
        for (name, allowed, meant) in [
            ("minOccurs", ["0", "1"], "1"),
            ("maxOccurs", ["0", "unbounded"], "unbounded"),
        ] {
            if let Some(value) = text_of(element, name)
                && !allowed.contains(&value.as_str())
            {
                self.note(
                    element,
                    Fault::value_read_as(&format!("{name}={value}"), meant),
                );
            }
        }
        let least = text_of(element, "minOccurs");
        if least.as_ref().is_some_and(|it| it.parse::<u64>().is_err()) {
            self.reject(
                element,
                Fault::value_not_allowed("minOccurs", least.as_deref()?),
            );
        }
        Some(by_occurs(least, text_of(element, "maxOccurs")))
    }

    /// `None` if it cannot be understood.
    fn facet_cardinality(&mut self, element: Element, facet: IdsFacet) -> Option<IdsCardinality> {
        let of_draft = self.draft_cardinality(element, "cardinality");
        let Some(word) = text_of(element, "cardinality") else {
            return of_draft.or(Some(IdsCardinality::Required));
        };
        let cardinality = self.cardinality_named(element, "cardinality", &word)?;
        let is_allowed = match facet {
            IdsFacet::Entity => false,
            IdsFacet::PartOf => cardinality != IdsCardinality::Optional,
            _ => true,
        };
        if !is_allowed || word != word.to_lowercase() {
            self.note(element, Fault::value_not_allowed("cardinality", &word));
        }
        Some(cardinality)
    }

    fn draft_cardinality(
        &mut self,
        element: Element,
        meant: &'static str,
    ) -> Option<IdsCardinality> {
        if let Some(word) = self.draft_attribute(element, "use", meant) {
            return self.cardinality_named(element, "use", &word);
        }
        match OCCURS.map(|name| self.draft_attribute(element, name, meant)) {
            [None, None] => None,
            [least, most] => Some(by_occurs(least, most)),
        }
    }

    fn cardinality_named(
        &mut self,
        element: Element,
        attribute: &str,
        word: &str,
    ) -> Option<IdsCardinality> {
        let cardinality = match word.to_lowercase().as_str() {
            "required" => Ok(IdsCardinality::Required),
            "optional" => Ok(IdsCardinality::Optional),
            "prohibited" => Ok(IdsCardinality::Prohibited),
            _ => Err(Fault::value_not_allowed(attribute, word)),
        };
        self.accept(element, cardinality)
    }
}

fn by_occurs(least: Option<String>, most: Option<String>) -> IdsCardinality {
    match (least.as_deref(), most.as_deref()) {
        (_, Some("0")) => IdsCardinality::Prohibited,
        (Some("0"), _) => IdsCardinality::Optional,
        _ => IdsCardinality::Required,
    }
}

//! References to what lies outside the model: classifications, documents and libraries.

use crate::{Attr, Entity, MAX_DEPTH, Owner, attr, class};

/// A reference and the information about its document point at each other, one way or the other
/// by version.
const COUNTERPARTS: [Attr; 4] = [
    attr::ReferencedDocument,
    attr::ReferencedLibrary,
    attr::DocumentReferences,
    attr::LibraryReference,
];

/// A classification, a document or a library that is associated with an element.
#[derive(Clone, Copy)]
pub struct ExternalReference<'m> {
    /// The record that is associated.
    pub record: Entity<'m>,
    /// From where the element has it.
    pub owner: Owner,
}

impl<'m> ExternalReference<'m> {
    /// The identifier within its system, such as `EF_25_10`.
    pub fn code(&self) -> Option<String> {
        self.first_text(&[attr::Identification, attr::ItemReference, attr::DocumentId])
            .or_else(|| self.notation())
    }

    /// The name of what is referred to.
    pub fn name(&self) -> Option<String> {
        self.first_text(&[attr::Name])
    }

    /// The description of what is referred to.
    pub fn description(&self) -> Option<String> {
        self.first_text(&[attr::Description])
    }

    /// Where it can be found. This is any text at all, and need not be a URL.
    pub fn location(&self) -> Option<String> {
        self.first_text(&[attr::Location, attr::Specification])
    }

    /// The IfcClassification that a classification reference belongs to.
    pub fn system(&self) -> Option<Entity<'m>> {
        std::iter::successors(Some(self.record), |it| it.target(attr::ReferencedSource))
            .take(MAX_DEPTH)
            .find(|source| source.is(class::IfcClassification))
    }

    fn first_text(&self, names: &[Attr]) -> Option<String> {
        let counterparts = COUNTERPARTS
            .into_iter()
            .flat_map(|name| self.record.targets(name));
        let mut records = [self.record].into_iter().chain(counterparts);
        records.find_map(|record| names.iter().find_map(|&name| record.words(name)))
    }

    /// Before IFC4, a code could be written as a list of facets.
    fn notation(&self) -> Option<String> {
        let notation = self.record.target(attr::Notation).unwrap_or(self.record);
        let facets = notation.targets(attr::NotationFacets);
        let values: Vec<_> = facets
            .iter()
            .filter_map(|facet| facet.words(attr::NotationValue))
            .collect();
        if values.is_empty() {
            return None;
        }
        Some(values.join(" "))
    }
}

impl<'m> Entity<'m> {
    /// The element's own classifications, and then those of its type.
    pub fn classifications(&self) -> Vec<ExternalReference<'m>> {
        let of = |(holder, owner): (Self, Owner)| holder.own_classifications(owner);
        self.with_type().flat_map(of).collect()
    }

    /// The classifications of this very record, marked with what it is to the element.
    pub fn own_classifications(&self, owner: Owner) -> Vec<ExternalReference<'m>> {
        let mut records = self.relating(class::IfcRelAssociatesClassification);
        records.extend(self.relating(class::IfcMaterialClassificationRelationship));
        let mut external = self.relating(class::IfcExternalReferenceRelationship);
        external.retain(|record| record.is(class::IfcClassificationReference));
        records.extend(external);
        if let Some(early_list) = self.target(attr::Classification) {
            records.extend(early_list.targets(attr::Classifications));
        }
        records
            .into_iter()
            .map(|record| ExternalReference { record, owner })
            .collect()
    }

    /// The element's own documents and libraries, and then those of its type.
    pub fn documents(&self) -> Vec<ExternalReference<'m>> {
        let mut documents = Vec::new();
        for (holder, owner) in self.with_type() {
            for of in [
                class::IfcRelAssociatesDocument,
                class::IfcRelAssociatesLibrary,
            ] {
                for record in holder.relating(of) {
                    documents.push(ExternalReference { record, owner });
                }
            }
        }
        documents
    }
}

//! Classifications, documents and libraries.

use super::structure::MAX_DEPTH;
use crate::prelude::*;
use crate::{Attr, Entity, attr, class};
use serde::Serialize;

#[derive(Serialize)]
pub struct Reference {
    id: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    system: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<String>,
    source: &'static str,
}

pub trait ReferencesOfEntity: Sized {
    fn classifications(&self) -> Vec<Reference>;
    fn own_classifications(&self, source: &'static str) -> Vec<Reference>;
    fn documents(&self) -> Vec<Reference>;
}

impl ReferencesOfEntity for Entity<'_> {
    /// Its own, then those of its type.
    fn classifications(&self) -> Vec<Reference> {
        let mut all = self.own_classifications("element");
        all.extend(
            self.element_type()
                .iter()
                .flat_map(|of_type| of_type.own_classifications("type")),
        );
        all
    }

    fn own_classifications(&self, source: &'static str) -> Vec<Reference> {
        let mut records = self.relating(class::IfcRelAssociatesClassification);
        records.extend(self.relating(class::IfcMaterialClassificationRelationship));
        let external = self.relating(class::IfcExternalReferenceRelationship);
        records.extend(
            external
                .into_iter()
                .filter(|record| record.is(class::IfcClassificationReference)),
        );
        records.extend(
            self.target(attr::Classification)
                .iter()
                .flat_map(|list| list.targets(attr::Classifications)),
        );
        records
            .into_iter()
            .map(|record| Reference {
                system: system_of(record),
                ..Reference::of(record, source)
            })
            .collect()
    }

    fn documents(&self) -> Vec<Reference> {
        let owners = [(Some(*self), "element"), (self.element_type(), "type")];
        let mut documents = Vec::new();
        for (owner, source) in owners {
            for of in [
                class::IfcRelAssociatesDocument,
                class::IfcRelAssociatesLibrary,
            ] {
                documents.extend(
                    owner
                        .iter()
                        .flat_map(|owner| owner.relating(of))
                        .map(|found| Reference::of(found, source)),
                );
            }
        }
        documents
    }
}

impl Reference {
    fn of(record: Entity, source: &'static str) -> Self {
        // A reference and the information about its document point at each other, one way or the other by version.
        let others = [
            attr::ReferencedDocument,
            attr::ReferencedLibrary,
            attr::DocumentReferences,
            attr::LibraryReference,
        ];
        let sources: Vec<_> = [record]
            .into_iter()
            .chain(others.into_iter().flat_map(|name| record.targets(name)))
            .collect();
        let first = |names: &[Attr]| {
            sources
                .iter()
                .find_map(|entity| names.iter().find_map(|&name| entity.words(name)))
        };
        Self {
            id: record.id(),
            code: first(&[attr::Identification, attr::ItemReference, attr::DocumentId])
                .or_else(|| notation(record)),
            name: first(&[attr::Name]),
            description: first(&[attr::Description]),
            system: None,
            location: first(&[attr::Location, attr::Specification]),
            source,
        }
    }
}

fn notation(record: Entity) -> Option<String> {
    let facets = record
        .target(attr::Notation)
        .unwrap_or(record)
        .targets(attr::NotationFacets);
    let values: Vec<_> = facets
        .iter()
        .filter_map(|facet| facet.words(attr::NotationValue))
        .collect();
    (!values.is_empty()).then(|| values.join(" "))
}

fn system_of(reference: Entity) -> Option<String> {
    let mut sources =
        std::iter::successors(Some(reference), |it| it.target(attr::ReferencedSource))
            .take(MAX_DEPTH);
    let system = sources.find(|source| source.is(class::IfcClassification))?;
    let name = system.words(attr::Name).or(system.words(attr::Source))?;
    Some(
        system
            .words(attr::Edition)
            .map_or(name.clone(), |edition| format!("{name} ({edition})")),
    )
}

//! The material facet: any name or category within what is assigned to the element or its type.

use super::{Standing, Verdict};
use crate::constraint::Constraint;
use crate::pattern::Matcher;
use crate::report::IdsCardinality;
use crate::words::Evidence;
use oriel_ifc::material::MaterialAssignment;
use oriel_ifc::{Attr, Entity, attr};

const LABELS: [Attr; 3] = [attr::Name, attr::LayerSetName, attr::Category];

pub(crate) struct MaterialFacet {
    pub value: Option<Constraint>,
}

impl MaterialFacet {
    pub(super) fn judge<'m>(
        &self,
        entity: Entity<'m>,
        cardinality: IdsCardinality,
        matcher: &Matcher,
    ) -> Verdict<'m> {
        let assignments = entity.material_assignments();
        if assignments.is_empty() {
            return Standing::Lacks.judge(cardinality, Evidence::NoMaterial);
        }
        let labels: Vec<_> = assignments.iter().flat_map(labels_in).collect();
        let standing = match &self.value {
            Some(wanted) if !labels.iter().any(|it| wanted.admits_text(it, matcher)) => {
                Standing::Differs
            }
            _ => Standing::Matches,
        };
        standing.judge(cardinality, Evidence::Materials(labels))
    }
}

/// Those of the materials, of their layers, profiles or constituents, and of the set of these.
fn labels_in(assignment: &MaterialAssignment) -> Vec<String> {
    let mut records = Vec::new();
    for set in [assignment.set()].into_iter().chain(assignment.end_set()) {
        for part in &set.parts {
            records.extend(part.material());
            records.push(part.0);
        }
        records.push(set.record);
    }
    records.dedup_by_key(|record| record.id());
    let labels_of = |record: &Entity| LABELS.map(|name| record.words(name));
    records.iter().flat_map(labels_of).flatten().collect()
}

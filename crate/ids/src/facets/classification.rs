//! The classification facet.

use super::{Standing, Verdict};
use crate::constraint::Constraint;
use crate::pattern::Matcher;
use crate::report::IdsCardinality;
use crate::words::Evidence;
use oriel_ifc::reference::ExternalReference;
use oriel_ifc::{Entity, MAX_DEPTH, Owner, attr, class};
use rustc_hash::FxHashSet;
use std::iter;

pub(crate) struct ClassificationFacet {
    /// Only drafts may leave it out.
    pub system: Option<Constraint>,
    pub code: Option<Constraint>,
}

/// One way in which an element is classified.
pub(crate) struct Classification {
    pub system: Option<String>,
    /// Its own code, and then those above it in its system.
    pub codes: Vec<String>,
}

impl Classification {
    fn read(reference: ExternalReference) -> Self {
        let upwards = iter::successors(Some(reference.record), |it| {
            it.target(attr::ReferencedSource)
        });
        let codes = upwards
            .take(MAX_DEPTH)
            .take_while(|record| !record.is(class::IfcClassification))
            .filter_map(|record| {
                ExternalReference {
                    record,
                    ..reference
                }
                .code()
            });
        Self {
            system: reference.system().and_then(|it| it.words(attr::Name)),
            codes: codes.collect(),
        }
    }

    /// The element's own, and its type's in the systems in which it has none of its own.
    fn all_of(entity: Entity) -> Vec<Self> {
        let mut own_systems = FxHashSet::default();
        let mut all = Vec::new();
        for reference in entity.classifications() {
            let classification = Self::read(reference);
            if reference.owner == Owner::Element {
                own_systems.insert(classification.system.clone());
            } else if own_systems.contains(&classification.system) {
                continue;
            }
            all.push(classification);
        }
        all
    }
}

impl ClassificationFacet {
    pub(super) fn judge<'m>(
        &self,
        entity: Entity<'m>,
        cardinality: IdsCardinality,
        matcher: &Matcher,
    ) -> Verdict<'m> {
        let all = Classification::all_of(entity);
        let admits_any = |wanted: &Option<Constraint>, texts: &[String]| match wanted {
            Some(wanted) => texts.iter().any(|it| wanted.admits_text(it, matcher)),
            None => true,
        };
        let standing = Standing::among(&all, |it| {
            admits_any(&self.system, it.system.as_slice()) && admits_any(&self.code, &it.codes)
        });
        standing.judge(cardinality, Evidence::Classifications(all))
    }
}

//! The attribute facet. An element does not inherit its type's attributes.

use super::{Standing, Verdict};
use crate::constraint::Constraint;
use crate::datum::Datum;
use crate::pattern::Matcher;
use crate::report::IdsCardinality;
use crate::words::Evidence;
use oriel_ifc::{Attr, Entity};

pub(crate) struct AttributeFacet {
    /// If several attributes have such a name, any one is enough.
    pub name: Constraint,
    pub value: Option<Constraint>,
    /// The attribute's type, if the schema leaves no doubt. It only gives the words their unit.
    pub type_name: Option<&'static str>,
}

impl AttributeFacet {
    pub(super) fn names_in(&self, entity: Entity, matcher: &Matcher) -> impl Iterator<Item = Attr> {
        let names = entity.attributes().iter().copied();
        names.filter(move |it| self.name.admits_text(it.name(), matcher))
    }

    pub(super) fn judge<'m>(
        &self,
        entity: Entity<'m>,
        cardinality: IdsCardinality,
        matcher: &Matcher,
    ) -> Verdict<'m> {
        let mut standing = Standing::Lacks;
        let mut evidence = Evidence::NoAttribute(entity);
        for name in self.names_in(entity, matcher) {
            if entity.get(name).is_none() {
                if matches!(standing, Standing::Lacks) {
                    evidence = Evidence::UnsetAttribute(name);
                }
                continue;
            }
            let datum = Datum::of_attribute(entity, name);
            let is_match = match (&datum, &self.value) {
                (Some(datum), Some(wanted)) => wanted.admits(&datum.value, matcher),
                (Some(_), None) => true,
                // What is prohibited must not be there, even empty.
                (None, wanted) => wanted.is_none() && cardinality == IdsCardinality::Prohibited,
            };
            evidence = Evidence::Attribute(name, datum);
            if is_match {
                return Standing::Matches.judge(cardinality, evidence);
            }
            standing = Standing::Differs;
        }
        standing.judge(cardinality, evidence)
    }
}

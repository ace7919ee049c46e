//! The partOf facet: the wholes, groups, containers and hosts of an element, at any remove.

use super::{EntityFacet, Standing, Verdict};
use crate::pattern::Matcher;
use crate::report::IdsCardinality;
use crate::words::Evidence;
use oriel_ifc::{Class, Entity, class};
use rustc_hash::FxHashSet;

/// The search for an element's wholes ends after this many, the nearest first.
const MAX_WHOLES: usize = 256;

/// From a part to the whole that it is built into.
const TO_ASSEMBLY: [Class; 2] = [class::IfcRelAggregates, class::IfcRelNests];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Any,
    Aggregates,
    Group,
    Containment,
    Nests,
    /// From a door to its opening, and from there to the wall.
    VoidsAndFills,
}

impl Relation {
    fn classes(self) -> &'static [Class] {
        match self {
            Self::Aggregates => &[class::IfcRelAggregates],
            Self::Group => &[class::IfcRelAssignsToGroup],
            Self::Containment => &[class::IfcRelContainedInSpatialStructure],
            Self::Nests => &[class::IfcRelNests],
            Self::VoidsAndFills => &[class::IfcRelFillsElement, class::IfcRelVoidsElement],
            Self::Any => &[
                class::IfcRelAggregates,
                class::IfcRelNests,
                class::IfcRelContainedInSpatialStructure,
                class::IfcRelFillsElement,
                class::IfcRelVoidsElement,
                class::IfcRelAssignsToGroup,
            ],
        }
    }
}

pub(crate) struct PartOfFacet {
    pub whole: EntityFacet,
    pub relation: Relation,
}

impl PartOfFacet {
    pub(super) fn judge<'m>(
        &self,
        entity: Entity<'m>,
        cardinality: IdsCardinality,
        matcher: &Matcher,
    ) -> Verdict<'m> {
        let mut starts = vec![entity];
        if self.relation == Relation::Containment {
            // IFC forbids the part of an assembly to have a container: it has the assembly's.
            starts.extend(wholes(&[entity], &TO_ASSEMBLY));
        }
        let all = wholes(&starts, self.relation.classes());
        match all
            .iter()
            .find(|&&whole| self.whole.matches(whole, matcher))
        {
            Some(&whole) => Standing::Matches.judge(cardinality, Evidence::Wholes(vec![whole])),
            None if all.is_empty() => Standing::Lacks.judge(cardinality, Evidence::Wholes(all)),
            None => Standing::Differs.judge(cardinality, Evidence::Wholes(all)),
        }
    }
}

/// All that these relationships lead to from the starts, the nearest first.
fn wholes<'m>(starts: &[Entity<'m>], relationships: &[Class]) -> Vec<Entity<'m>> {
    let mut seen: FxHashSet<_> = starts.iter().take(1).map(Entity::id).collect();
    let mut queue = starts.to_vec();
    let longest = starts.len() + MAX_WHOLES;
    let mut next = 0;
    while next < queue.len() && queue.len() < longest {
        let part = queue[next];
        next += 1;
        for &relationship in relationships {
            let found = part.relating(relationship).into_iter();
            queue.extend(found.filter(|whole| seen.insert(whole.id())));
        }
    }
    queue.truncate(longest);
    queue.split_off(starts.len())
}

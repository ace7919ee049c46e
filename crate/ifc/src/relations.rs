//! The inverse attributes: which relationships each record takes part in.
//!
//! Every relationship has a *relating* side (the whole, the type, the property set) and a
//! *related* side. Each side of each class of relationship is indexed when it is first asked for,
//! so finding a wall's openings does not read the relationships of properties.

use crate::relation_index::{ClassIndex, Entry, SideIndex};
use crate::{Attr, Class, Entity, Model, Multimap, attr};

/// The relating side has one record, or a few property sets. Reading no more than this keeps a
/// relationship with very many on both sides from taking quadratic time.
const MAX_RELATING: usize = 64;

/// One of the two sides of a relationship.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The parts, the occurrences, or the objects that are described.
    Related,
    /// The whole, the type, or the description.
    Relating,
}

impl Side {
    fn opposite(self) -> Self {
        match self {
            Self::Related => Self::Relating,
            Self::Relating => Self::Related,
        }
    }

    fn is_held_by(self, attribute: Attr) -> bool {
        match attribute {
            attr::ClassifiedMaterial | attr::Material | attr::ProfileDefinition => {
                self == Self::Related
            }
            attr::MaterialClassifications => self == Self::Relating,
            _ if self == Self::Related => attribute.name().starts_with("Related"),
            _ => attribute.name().starts_with("Relating"),
        }
    }

    /// The ids of the records on this side of a relationship.
    fn ids(self, relationship: Entity) -> Vec<u32> {
        let mut ids = Vec::new();
        for &attribute in relationship.attributes() {
            if self.is_held_by(attribute) {
                ids.extend(relationship.references(attribute));
            }
        }
        if self == Self::Relating {
            ids.truncate(MAX_RELATING);
        }
        ids
    }
}

/// The part that one record takes in one relationship.
#[derive(Clone, Copy)]
pub struct Membership<'m> {
    /// The relationship's own record.
    pub relationship: Entity<'m>,
    side: Side,
    entry: Entry,
}

impl<'m> Membership<'m> {
    /// The id of the first record on the other side, whether or not the file has it.
    pub fn first_counterpart(&self) -> Option<u32> {
        self.entry.first_counterpart
    }

    /// The records on the other side of the relationship.
    pub fn counterparts(&self) -> Vec<Entity<'m>> {
        let ids = if self.entry.has_more_counterparts {
            self.side.opposite().ids(self.relationship)
        } else {
            Vec::from_iter(self.entry.first_counterpart)
        };
        ids.into_iter()
            .filter_map(|id| self.relationship.sibling(id))
            .collect()
    }
}

impl ClassIndex {
    fn side(&self, model: &Model, side: Side) -> &SideIndex {
        let entries = match side {
            Side::Related => &self.related,
            Side::Relating => &self.relating,
        };
        entries.get_or_init(|| self.read(model, side))
    }

    fn read(&self, model: &Model, side: Side) -> SideIndex {
        let keyword = model.document().keywords().nth(self.keyword);
        let mut entries = Vec::new();
        let mut pairs = Vec::new();
        for &relationship in keyword.map_or(&[][..], |(_, records)| records) {
            let record = model.at(relationship);
            let index = entries.len() as u32;
            pairs.extend(side.ids(record).into_iter().map(|id| (id, index)));
            let counterparts = side.opposite().ids(record);
            entries.push(Entry {
                relationship,
                first_counterpart: counterparts.first().copied(),
                has_more_counterparts: counterparts.len() > 1,
            });
        }
        SideIndex {
            entries,
            by_member: Multimap::new(pairs),
        }
    }
}

impl<'m> Entity<'m> {
    /// The records that relate this one by a class of relationship: its whole, its type, its
    /// property sets.
    pub fn relating(&self, of: Class) -> Vec<Self> {
        self.counterparts(Side::Related, of)
    }

    /// The record of the first such relationship, for those that a record should have only once.
    pub fn first_relating(&self, of: Class) -> Option<Self> {
        let firsts = self
            .side_indexes(Side::Related, Some(of))
            .filter_map(|index| index.of(self.id()).next());
        self.sibling(
            firsts
                .min_by_key(|entry| entry.relationship)?
                .first_counterpart?,
        )
    }

    /// The records that this one relates by a class of relationship: its parts, its occurrences,
    /// its members.
    pub fn related(&self, of: Class) -> Vec<Self> {
        self.counterparts(Side::Relating, of)
    }

    /// The relationships that have this record on one side. `of` narrows them to a class and its
    /// subtypes. Those of one class are together, and in the file's order.
    pub fn memberships(&self, side: Side, of: Option<Class>) -> Vec<Membership<'m>> {
        let mut memberships = Vec::new();
        for index in self.side_indexes(side, of) {
            for entry in index.of(self.id()) {
                let relationship = self.model().at(entry.relationship).in_units_of(self);
                memberships.push(Membership {
                    relationship,
                    side,
                    entry,
                });
            }
        }
        memberships
    }

    fn side_indexes(
        &self,
        side: Side,
        of: Option<Class>,
    ) -> impl Iterator<Item = &'m SideIndex> + use<'m> {
        let model = self.model();
        let is_wanted = move |index: &&ClassIndex| {
            of.is_none_or(|of| model.layouts[index.keyword].lineage.contains(&of))
        };
        model
            .relations
            .0
            .iter()
            .filter(is_wanted)
            .map(move |index| index.side(model, side))
    }

    fn counterparts(&self, side: Side, of: Class) -> Vec<Self> {
        let memberships = self.memberships(side, Some(of));
        memberships
            .iter()
            .flat_map(Membership::counterparts)
            .collect()
    }
}

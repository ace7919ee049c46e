//! The property facet, which takes in quantities and the attributes of predefined sets.

use super::{Candidate, Context, Verdict};
use crate::constraint::Constraint;
use crate::datum::Datum;
use crate::pattern::Matcher;
use crate::report::IdsCardinality;
use crate::words::Evidence;
use oriel_ifc::property::{Property, Values};
use oriel_ifc::{Attr, Entity, Owner, PropertySet, attr};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

/// A set with more members than this is searched only once for each facet, however many elements
/// share it.
const LARGE_SET: usize = 32;

pub(crate) struct PropertyFacet {
    /// Every set with such a name must have the property.
    pub set: Constraint,
    /// Every property with such a name must be right.
    pub name: Constraint,
    /// A defined type or an enumeration, as the standard spells it.
    pub data_type: Option<&'static str>,
    pub value: Option<Constraint>,
}

pub(super) struct NamedSet<'m> {
    name: String,
    set: PropertySet<'m>,
}

/// The members of large sets, by the facet that names them and the set's id.
pub(super) type SharedSets<'m> = RefCell<FxHashMap<(*const PropertyFacet, u32), Rc<[Member<'m>]>>>;

/// A property of a set, whose values have not been read yet.
#[derive(Clone)]
pub(super) struct Member<'m> {
    name: Cow<'m, str>,
    /// The property, or else the predefined set.
    record: Entity<'m>,
    /// Which attribute of a predefined set it is.
    attribute: Option<Attr>,
}

/// What a property states.
#[derive(Default)]
struct Statement {
    data: Vec<Datum>,
    /// The sides on which a bounded value has no bound, named as a constraint's bounds are.
    open_sides: Vec<Ordering>,
    /// Complex and reference properties are outside IDS 1.0.
    is_unsupported: bool,
}

impl Member<'_> {
    fn read(&self) -> Statement {
        let mut statement = Statement::default();
        if let Some(attribute) = self.attribute {
            statement
                .data
                .extend(Datum::of_attribute(self.record, attribute));
            return statement;
        }
        let property = Property::read(self.record);
        let mut values = property.stated_values();
        match &property.values {
            Values::Complex(_) | Values::Reference(_) => {
                statement.is_unsupported = true;
                return statement;
            }
            Values::Table { defining, .. } => values.extend(&defining.members),
            Values::Bounded(range) => {
                if range.lower.is_none() {
                    statement.open_sides.push(Ordering::Greater);
                }
                if range.upper.is_none() {
                    statement.open_sides.push(Ordering::Less);
                }
            }
            _ => {}
        }
        statement.data = values.into_iter().filter_map(Datum::of).collect();
        statement
    }
}

impl PropertyFacet {
    pub(super) fn judge<'m>(
        &self,
        candidate: &Candidate<'m>,
        cardinality: IdsCardinality,
        context: &Context<'m>,
    ) -> Verdict<'m> {
        let all_sets = candidate
            .sets
            .get_or_init(|| sets_by_name(candidate.entity));
        let mut has_set = false;
        for sets in all_sets.chunk_by(|one, other| one.name == other.name) {
            if !self.set.admits_text(&sets[0].name, &context.matcher) {
                continue;
            }
            has_set = true;
            let set = sets[0].set;
            let members = self.members_that_hold(sets, context);
            if members.is_empty() && cardinality == IdsCardinality::Required {
                return Err(Evidence::NoProperty(set));
            }
            for member in members {
                self.judge_member(set, member, cardinality, &context.matcher)?;
            }
        }
        if !has_set && cardinality == IdsCardinality::Required {
            return Err(Evidence::NoSet);
        }
        Ok(())
    }

    fn judge_member<'m>(
        &self,
        set: PropertySet<'m>,
        member: Member<'m>,
        cardinality: IdsCardinality,
        matcher: &Matcher,
    ) -> Verdict<'m> {
        let statement = member.read();
        let is_match = self.is_met_by(&statement, matcher);
        let is_empty = statement.data.is_empty() && !statement.is_unsupported;
        let passes = match cardinality {
            IdsCardinality::Required => is_match,
            IdsCardinality::Optional => is_match || is_empty,
            // What is prohibited must not be there, even empty.
            IdsCardinality::Prohibited => {
                !is_match && (self.value.is_some() || self.data_type.is_some())
            }
        };
        if passes {
            return Ok(());
        }
        if statement.is_unsupported {
            return Err(Evidence::UnsupportedProperty(set, member.record));
        }
        let has_type = statement.data.iter().any(|datum| self.has_type(datum));
        Err(Evidence::Property {
            set,
            name: member.name,
            is_of_other_type: !has_type,
            is_open_range: !statement.open_sides.is_empty(),
            data: statement.data,
        })
    }

    /// One of several values is enough, unless a range is wanted: then all must lie in it.
    fn is_met_by(&self, statement: &Statement, matcher: &Matcher) -> bool {
        let mut data = statement
            .data
            .iter()
            .filter(|it| self.has_type(it))
            .peekable();
        if data.peek().is_none() {
            return false;
        }
        let Some(wanted) = &self.value else {
            return true;
        };
        let is_admitted = |datum: &Datum| wanted.admits(&datum.value, matcher);
        if wanted.bounds.is_empty() {
            return data.any(is_admitted);
        }
        let runs_out = statement
            .open_sides
            .iter()
            .any(|&side| wanted.has_bound(side));
        !runs_out && data.all(is_admitted)
    }

    fn has_type(&self, datum: &Datum) -> bool {
        self.data_type.is_none() || self.data_type == datum.type_name
    }

    /// `sets` have one name. The element's own property overrides its type's.
    fn members_that_hold<'m>(
        &self,
        sets: &[NamedSet<'m>],
        context: &Context<'m>,
    ) -> Vec<Member<'m>> {
        let mut own_names = FxHashSet::default();
        let mut members = Vec::new();
        for NamedSet { set, .. } in sets {
            for member in self.members_of(*set, context).iter() {
                if set.owner == Owner::Element {
                    own_names.insert(member.name.clone());
                } else if own_names.contains(&member.name) {
                    continue;
                }
                members.push(member.clone());
            }
        }
        members
    }

    fn members_of<'m>(&self, set: PropertySet<'m>, context: &Context<'m>) -> Rc<[Member<'m>]> {
        let key = (std::ptr::from_ref(self), set.record.id());
        if let Some(known) = context.shared_sets.borrow().get(&key) {
            return known.clone();
        }
        let mut members = all_members(set);
        let is_large = members.len() > LARGE_SET;
        members.retain(|member| self.name.admits_text(&member.name, &context.matcher));
        let members: Rc<[Member]> = members.into();
        if is_large {
            context
                .shared_sets
                .borrow_mut()
                .insert(key, members.clone());
        }
        members
    }
}

/// Among sets of one name, the element's own come first.
fn sets_by_name(entity: Entity) -> Vec<NamedSet> {
    let sets = entity.property_sets().into_iter();
    let mut sets: Vec<_> = sets
        .map(|set| NamedSet {
            name: set.name(),
            set,
        })
        .collect();
    sets.sort_by(|one, other| one.name.cmp(&other.name));
    sets
}

fn all_members<'m>(set: PropertySet<'m>) -> Vec<Member<'m>> {
    let held = set.record.held_properties();
    if held.is_empty() {
        let attributes = set.predefined_properties();
        let of_attribute = |attribute: Attr| Member {
            name: attribute.name().into(),
            record: set.record,
            attribute: Some(attribute),
        };
        return attributes.map(of_attribute).collect();
    }
    let of_record = |record: Entity<'m>| Member {
        name: record.text(attr::Name).unwrap_or_default(),
        record,
        attribute: None,
    };
    held.into_iter().map(of_record).collect()
}

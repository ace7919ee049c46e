//! Compares what two revisions say of an element, apart from its shape.

use super::ChangeKind;
use super::facts::{Fact, Facts};
use oriel_ifc::units::MeasureKind;
use oriel_ifc::value::{Content, Measure, Value};
use oriel_ifc::{Entity, PropertySet, attr, class};
use oriel_kernel::tolerance::POINT_M;
use oriel_kernel::{Budget, OverBudget};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// Exporters write about six digits, so numbers that are within this share of each other are equal.
const NUMBER_SHARE: f64 = 1e-5;

/// A number below this is what is left of a zero after rounding. A moment of inertia in m⁴ is more.
const ZERO: f64 = 1e-12;

/// Lengths may differ by the tolerance, but not by more than this share. A sheet of 0.5 mm is
/// another than one of 1 mm.
const LENGTH_SHARE: f64 = 1e-3;

/// A latitude or a longitude within this many degrees, about a centimetre, is the same.
const DEGREES: f64 = 1e-7;

/// A value that refers to a record is followed through this many records.
const MAX_RECORD_DEPTH: usize = 3;

const WORK_PER_FACT: u64 = 1000;
const WORK_PER_COMPARISON: u64 = 20;

/// A named value that differs between two revisions of an element.
pub struct ValueChange<'m> {
    /// What it is a part of: the attributes, the properties, the type and so on.
    pub kind: ChangeKind,
    /// The name of its property set.
    pub set: Option<String>,
    /// Its name, as the file or the schema has it.
    pub name: String,
    /// Its values in the old revision, which may be none.
    pub old: Vec<Value<'m>>,
    /// Its values in the new revision.
    pub new: Vec<Value<'m>>,
}

/// The values that differ between two revisions of an element, as far as they belong to one of
/// `kinds`. A move and a shape have none.
pub fn value_changes<'m>(
    old: Entity<'m>,
    new: Entity<'m>,
    kinds: &[ChangeKind],
    tolerance_m: f64,
    budget: &Budget,
) -> Result<Vec<ValueChange<'m>>, OverBudget> {
    let comparer = DataComparer::new(tolerance_m, budget);
    let (old, new) = (old.in_own_units(), new.in_own_units());
    let mut changes = Vec::new();
    for &kind in kinds {
        let mut add = |name: &str, values_of: fn(Entity<'m>) -> Option<Content<'m>>| {
            let [old, new] = [old, new].map(|it| Vec::from_iter(values_of(it).map(Value::untyped)));
            changes.push(ValueChange {
                kind,
                set: None,
                name: name.into(),
                old,
                new,
            });
        };
        match kind {
            ChangeKind::Container => add("Container", |it| it.parent().map(Content::Record)),
            ChangeKind::Guid => add("GlobalId", |it| it.words(attr::GlobalId).map(Content::Text)),
            ChangeKind::Properties => {
                for (name, sets) in comparer.sets_by_name(old, new)? {
                    changes.extend(comparer.changes_in_sets(&name, &sets)?);
                }
            }
            _ => changes.extend(comparer.changes_of_kind(kind, old, new)?),
        }
    }
    Ok(changes)
}

/// The sets of one name, in the old revision and in the new one.
type Sets<'m> = [Vec<PropertySet<'m>>; 2];

pub(super) struct DataComparer<'a> {
    tolerance_m: f64,
    budget: &'a Budget,
    /// Whether an old set differs from a new one, by their ids. Many elements share their sets.
    differing_sets: FxHashMap<[u32; 2], bool>,
}

impl<'a> DataComparer<'a> {
    pub fn new(tolerance_m: f64, budget: &'a Budget) -> Self {
        Self {
            tolerance_m,
            budget,
            differing_sets: FxHashMap::default(),
        }
    }

    /// Which of the attributes, properties, type, materials and classifications differ.
    pub fn changed_kinds(
        &mut self,
        old: Entity,
        new: Entity,
    ) -> Result<BTreeSet<ChangeKind>, OverBudget> {
        let mut kinds = BTreeSet::new();
        for kind in ChangeKind::ALL {
            if !self.changes_of_kind(kind, old, new)?.is_empty() {
                kinds.insert(kind);
            }
        }
        for (name, sets) in self.sets_by_name(old, new)? {
            if self.do_sets_differ(&name, &sets)? {
                kinds.insert(ChangeKind::Properties);
                break;
            }
        }
        Ok(kinds)
    }

    fn do_sets_differ(&mut self, name: &str, sets: &Sets) -> Result<bool, OverBudget> {
        let ([old], [new]) = (&sets[0][..], &sets[1][..]) else {
            return Ok(!self.changes_in_sets(name, sets)?.is_empty());
        };
        let ids = [old.record.id(), new.record.id()];
        if let Some(&known) = self.differing_sets.get(&ids) {
            return Ok(known);
        }
        let differs = !self.changes_in_sets(name, sets)?.is_empty();
        self.differing_sets.insert(ids, differs);
        Ok(differs)
    }

    fn sets_by_name<'m>(
        &self,
        old: Entity<'m>,
        new: Entity<'m>,
    ) -> Result<BTreeMap<String, Sets<'m>>, OverBudget> {
        let mut by_name: BTreeMap<String, Sets> = BTreeMap::new();
        for (side, element) in [old, new].into_iter().enumerate() {
            for set in element.property_sets() {
                self.budget.spend(1, WORK_PER_FACT)?;
                by_name.entry(set.name()).or_default()[side].push(set);
            }
        }
        Ok(by_name)
    }

    fn changes_in_sets<'m>(
        &self,
        name: &str,
        [old, new]: &Sets<'m>,
    ) -> Result<Vec<ValueChange<'m>>, OverBudget> {
        let facts = [Facts::of_sets(old), Facts::of_sets(new)];
        let mut changes = self.changes(ChangeKind::Properties, facts, 0)?;
        for change in &mut changes {
            change.set = Some(name.into());
        }
        Ok(changes)
    }

    fn changes_of_kind<'m>(
        &self,
        kind: ChangeKind,
        old: Entity<'m>,
        new: Entity<'m>,
    ) -> Result<Vec<ValueChange<'m>>, OverBudget> {
        let facts_of = match kind {
            ChangeKind::Attributes => Facts::of_attributes,
            ChangeKind::Type => Facts::of_type,
            ChangeKind::Material => Facts::of_materials,
            ChangeKind::Classification => Facts::of_classifications,
            _ => return Ok(Vec::new()),
        };
        self.changes(kind, [old, new].map(facts_of), 0)
    }

    /// `depth` counts the records that were followed to get to these facts.
    fn changes<'m>(
        &self,
        kind: ChangeKind,
        [old, mut new]: [Facts<'m>; 2],
        depth: usize,
    ) -> Result<Vec<ValueChange<'m>>, OverBudget> {
        let value_count = old.value_count() + new.value_count();
        self.budget.spend(value_count, WORK_PER_FACT)?;
        let mut changes = Vec::new();
        let mut add = |name, old: Fact<'m>, new: Fact<'m>| {
            changes.push(ValueChange {
                kind,
                set: None,
                name,
                old: old.values,
                new: new.values,
            });
        };
        for (name, before) in old.0 {
            let after = new.0.remove(&name).unwrap_or_default();
            if !self.is_same_fact(&before, &after, depth) {
                add(name, before, after);
            }
        }
        for (name, after) in new.0 {
            add(name, Fact::default(), after);
        }
        self.budget.check().map(|()| changes)
    }

    fn is_same_fact(&self, old: &Fact, new: &Fact, depth: usize) -> bool {
        let is_same = |a: &Value, b: &Value| self.is_same_value(a, b, depth);
        let mut in_order = old.values.iter().zip(&new.values);
        if old.values.len() == new.values.len() && in_order.all(|(a, b)| is_same(a, b)) {
            return true;
        }
        let covers = |some: &Fact, others: &Fact| {
            let is_among_others = |a| others.values.iter().any(|b| is_same(a, b));
            some.values.iter().all(is_among_others)
        };
        !old.is_ordered && !new.is_ordered && covers(old, new) && covers(new, old)
    }

    /// Nothing is the same once the budget has run out, which ends each loop soon.
    fn is_same_value(&self, old: &Value, new: &Value, depth: usize) -> bool {
        if self.budget.spend(1, WORK_PER_COMPARISON).is_err() {
            return false;
        }
        match (&old.content, &new.content) {
            (Content::Logical(a), Content::Logical(b)) => a == b,
            (Content::Measure(a), Content::Measure(b)) => self.is_same_measure(a, b),
            (Content::Ordinal(a), Content::Ordinal(b)) => a == b,
            (Content::CompoundAngle(a), Content::CompoundAngle(b)) => (a - b).abs() <= DEGREES,
            (Content::Complex(a), Content::Complex(b)) => {
                is_near(a[0], b[0]) && is_near(a[1], b[1])
            }
            (
                Content::Text(a) | Content::Enumeration(a) | Content::UserDefined(a),
                Content::Text(b) | Content::Enumeration(b) | Content::UserDefined(b),
            ) => a == b,
            (&Content::Record(a), &Content::Record(b)) => self.is_same_record(a, b, depth),
            (Content::MissingRecord(_), Content::MissingRecord(_)) => true,
            (Content::Unread(a), Content::Unread(b)) => a == b,
            _ => false,
        }
    }

    fn is_same_measure(&self, old: &Measure, new: &Measure) -> bool {
        let is_plain_integer = |it: &Measure| it.unit.symbol.is_empty() && it.number.fract() == 0.0;
        if is_plain_integer(old) && is_plain_integer(new) {
            // Counts and numbers that identify something are not rounded.
            return old.number == new.number;
        }
        let (Some(before), Some(after)) = (old.si(), new.si()) else {
            return old.unit.symbol == new.unit.symbol && is_near(old.number, new.number);
        };
        if old.kind == MeasureKind::LENGTH && new.kind == MeasureKind::LENGTH {
            let slack_m = self.tolerance_m.min(LENGTH_SHARE * before.abs());
            return (after - before).abs() <= slack_m.max(POINT_M);
        }
        is_near(before, after)
    }

    /// Geometry, such as a grid's axes, is compared as a shape and not here.
    fn is_same_record(&self, old: Entity, new: Entity, depth: usize) -> bool {
        if depth == MAX_RECORD_DEPTH || old.is(class::IfcRepresentationItem) {
            return true;
        }
        let facts = [old, new].map(Facts::of_attributes);
        let changes = self.changes(ChangeKind::Attributes, facts, depth + 1);
        changes.is_ok_and(|changes| changes.is_empty())
    }
}

fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() <= NUMBER_SHARE * a.abs().max(b.abs()) + ZERO
}

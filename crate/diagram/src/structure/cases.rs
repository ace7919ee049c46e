//! Load groups, load cases and their combinations, and the results that belong to each.

use oriel_ifc::relations::Side;
use oriel_ifc::{Entity, Model, attr, class};
use oriel_inspect::Link;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

/// Groups are followed this deep. The standard has three levels, and a broken file may have a cycle.
const MAX_LEVELS: usize = 8;

/// The id of the case that holds what the file puts in none.
const UNGROUPED_ID: u32 = 0;

/// What a load case is in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum LoadCaseKind {
    /// A load case proper.
    Case,
    /// A group of loads that is in no case.
    Group,
    /// Cases, each with a factor.
    Combination,
    /// Results that name no loads.
    Results,
    /// The loads and results that are in no group. Its id is 0.
    Ungrouped,
}

/// Loads that act together, and their results.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct LoadCase {
    /// Its record.
    #[serde(flatten)]
    pub link: Link,
    /// What it is in the file.
    pub kind: LoadCaseKind,
    /// Whether it has any load, itself or in its groups.
    pub has_loads: bool,
    /// Whether it has any reaction or other result.
    pub has_results: bool,
    /// The factors of the members' own weight along the global axes, if any is not zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub self_weight: Option<[f64; 3]>,
}

struct Group {
    case: LoadCase,
    /// The ids of its actions and groups, each with its factor and the group's coefficient.
    parts: Vec<(u32, f64)>,
    results: Vec<u32>,
}

/// All the groups of a model, in the file's order.
pub(crate) struct LoadCases {
    groups: Vec<Group>,
    index_by_id: FxHashMap<u32, usize>,
}

impl LoadCases {
    pub fn read(model: &Model) -> Self {
        let mut cases = Self {
            groups: Vec::new(),
            index_by_id: FxHashMap::default(),
        };
        for group in model.all(class::IfcStructuralLoadGroup) {
            cases.add(Group::read(group));
        }
        for results in model.all(class::IfcStructuralResultGroup) {
            let of_loads = results.reference(attr::ResultForLoadGroup);
            let index = match of_loads.and_then(|id| cases.index_by_id.get(&id)) {
                Some(&index) => index,
                None => cases.add(Group::empty(results.into(), LoadCaseKind::Results)),
            };
            let members = results.related(class::IfcRelAssignsToGroup);
            cases.groups[index]
                .results
                .extend(members.iter().map(Entity::id));
        }
        cases.add_ungrouped(model);
        cases
    }

    /// Those that a user can choose from.
    pub fn offered(&self) -> Vec<LoadCase> {
        let parts = self.groups.iter().flat_map(|group| &group.parts);
        let inner: FxHashSet<_> = parts.map(|&(id, _)| id).collect();
        let mut offered = Vec::new();
        for (group, has_loads) in self.groups.iter().zip(self.have_loads()) {
            let has_results = !group.results.is_empty();
            let is_part =
                group.case.kind == LoadCaseKind::Group && inner.contains(&group.case.link.id);
            if has_results || !is_part {
                offered.push(LoadCase {
                    has_loads,
                    has_results,
                    ..group.case.clone()
                });
            }
        }
        offered.sort_by_key(|case| case.kind);
        offered
    }

    /// The factor of each action and reaction of a case, by its id.
    pub fn factors(&self, case: u32) -> FxHashMap<u32, f64> {
        let Some(&root) = self.index_by_id.get(&case) else {
            return FxHashMap::default();
        };
        let results = self.groups[root].results.iter();
        let mut factors: FxHashMap<_, _> = results.map(|&id| (id, 1.0)).collect();
        let mut level = FxHashMap::from_iter([(root, 1.0)]);
        for _ in 0..MAX_LEVELS {
            for (index, outer) in std::mem::take(&mut level) {
                for &(id, factor) in &self.groups[index].parts {
                    let sum = match self.index_by_id.get(&id) {
                        Some(&inner) => level.entry(inner).or_default(),
                        None => factors.entry(id).or_default(),
                    };
                    *sum += outer * factor;
                }
            }
        }
        factors
    }

    /// For each group, whether it leads to any action.
    fn have_loads(&self) -> Vec<bool> {
        let mut have = vec![false; self.groups.len()];
        for _ in 0..MAX_LEVELS {
            let is_load =
                |(id, _): &(u32, f64)| self.index_by_id.get(id).is_none_or(|&it| have[it]);
            have = self
                .groups
                .iter()
                .map(|group| group.parts.iter().any(is_load))
                .collect();
        }
        have
    }

    fn add(&mut self, group: Group) -> usize {
        self.index_by_id
            .insert(group.case.link.id, self.groups.len());
        self.groups.push(group);
        self.groups.len() - 1
    }

    fn add_ungrouped(&mut self, model: &Model) {
        let mut grouped = FxHashSet::default();
        for group in &self.groups {
            grouped.extend(group.parts.iter().map(|&(id, _)| id));
            grouped.extend(group.results.iter().copied());
        }
        let link = Link {
            id: UNGROUPED_ID,
            class: class::IfcStructuralLoadGroup.name().into(),
            name: None,
            guid: None,
        };
        let mut rest = Group::empty(link, LoadCaseKind::Ungrouped);
        for activity in model.all(class::IfcStructuralActivity) {
            if grouped.contains(&activity.id()) {
                continue;
            } else if activity.is(class::IfcStructuralAction) {
                rest.parts.push((activity.id(), 1.0));
            } else {
                rest.results.push(activity.id());
            }
        }
        if rest.parts.len() + rest.results.len() > 0 {
            self.add(rest);
        }
    }
}

impl Group {
    fn empty(link: Link, kind: LoadCaseKind) -> Self {
        Self {
            case: LoadCase {
                link,
                kind,
                has_loads: false,
                has_results: false,
                self_weight: None,
            },
            parts: Vec::new(),
            results: Vec::new(),
        }
    }

    fn read(record: Entity) -> Self {
        let kind = match record.word(attr::PredefinedType).as_deref() {
            Some("LOAD_COMBINATION") => LoadCaseKind::Combination,
            Some("LOAD_CASE") => LoadCaseKind::Case,
            _ if record.is(class::IfcStructuralLoadCase) => LoadCaseKind::Case,
            _ => LoadCaseKind::Group,
        };
        let mut group = Self::empty(record.into(), kind);
        let weight = record
            .reals(attr::SelfWeightCoefficients)
            .unwrap_or_default();
        group.case.self_weight = weight.try_into().ok().filter(|it| *it != [0.0; 3]);
        let coefficient = record.optional_real(attr::Coefficient).unwrap_or(1.0);
        let mut seen = FxHashSet::default();
        for assignment in record.memberships(Side::Relating, Some(class::IfcRelAssignsToGroup)) {
            let factor = assignment
                .relationship
                .optional_real(attr::Factor)
                .unwrap_or(1.0);
            for part in assignment.counterparts() {
                let is_load =
                    part.is(class::IfcStructuralAction) || part.is(class::IfcStructuralLoadGroup);
                if is_load && seen.insert(part.id()) {
                    group.parts.push((part.id(), coefficient * factor));
                }
            }
        }
        group
    }
}

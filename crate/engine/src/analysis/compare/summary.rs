//! The totals of a comparison, as a whole and for each class or storey.

use super::{Compared, Difference, DifferenceStatus, micro_rounded};
use oriel_coordinate::compare::{MatchedBy, RepeatedGuid};
use oriel_inspect::SortKey;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What a comparison has found, in numbers and ids.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ComparisonSummary {
    /// The totals of all elements. Spaces do not count towards their volume and area.
    pub totals: DifferenceTotals,
    /// The ids of the elements that were added, in the new revision.
    pub added: Vec<u32>,
    /// The ids of the elements that were removed, in the old revision.
    pub removed: Vec<u32>,
    /// The old and the new id of each element that has changed.
    pub changed: Vec<[u32; 2]>,
    /// The old and the new id of each element that is the same.
    pub same: Vec<[u32; 2]>,
    /// How many elements were matched although their GUIDs differ.
    pub matched_by_likeness: usize,
    /// The GUIDs that several elements of a revision have.
    pub repeated_guids: Vec<RepeatedGuid>,
}

/// How many elements have each status, and what they have gained together.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct DifferenceTotals {
    /// How many were added.
    pub added: usize,
    /// How many were removed.
    pub removed: usize,
    /// How many have changed.
    pub changed: usize,
    /// How many are the same.
    pub same: usize,
    /// In m³. Open meshes have no part in it.
    pub volume_change: f64,
    /// In m² of surface.
    pub area_change: f64,
}

/// What the elements of a group have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum DifferenceGrouping {
    /// Their class.
    Class,
    /// Their storey.
    Storey,
}

/// The elements of one class or storey.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct DifferenceGroup {
    /// The class, or the storey's name. It is empty for no storey.
    pub name: String,
    /// Spaces count towards the volume and the area of their class, but not of their storey.
    #[serde(flatten)]
    pub totals: DifferenceTotals,
}

impl Compared {
    pub(super) fn summary(&self) -> ComparisonSummary {
        let mut summary = ComparisonSummary {
            repeated_guids: self.comparison.repeated_guids.clone(),
            ..ComparisonSummary::default()
        };
        for difference in &self.differences {
            summary.totals.add(difference, !difference.is_spatial);
            let [old, new] = [&difference.old, &difference.new].map(|it| Some(it.as_ref()?.id));
            let both = old.zip(new).map(<[u32; 2]>::from);
            match difference.status {
                DifferenceStatus::Added => summary.added.extend(new),
                DifferenceStatus::Removed => summary.removed.extend(old),
                DifferenceStatus::Changed => summary.changed.extend(both),
                DifferenceStatus::Same => summary.same.extend(both),
            }
            if difference.matched_by == Some(MatchedBy::Likeness) {
                summary.matched_by_likeness += 1;
            }
        }
        summary
    }
}

pub(super) fn groups(differences: &[&Difference], by: DifferenceGrouping) -> Vec<DifferenceGroup> {
    let mut by_name: BTreeMap<&str, DifferenceTotals> = BTreeMap::new();
    for difference in differences {
        let (name, counts_size) = match by {
            DifferenceGrouping::Class => (difference.class(), true),
            DifferenceGrouping::Storey => (difference.storey_name(), !difference.is_spatial),
        };
        by_name
            .entry(name)
            .or_default()
            .add(difference, counts_size);
    }
    let group = |(name, totals): (&str, _)| DifferenceGroup {
        name: name.into(),
        totals,
    };
    let mut groups: Vec<_> = by_name.into_iter().map(group).collect();
    groups.sort_by_cached_key(|group| (group.name.is_empty(), SortKey::of_text(&group.name)));
    groups
}

impl DifferenceTotals {
    fn add(&mut self, difference: &Difference, counts_size: bool) {
        match difference.status {
            DifferenceStatus::Added => self.added += 1,
            DifferenceStatus::Removed => self.removed += 1,
            DifferenceStatus::Changed => self.changed += 1,
            DifferenceStatus::Same => self.same += 1,
        }
        if counts_size {
            let sum =
                |so_far: f64, change: Option<f64>| micro_rounded(so_far + change.unwrap_or(0.0));
            self.volume_change = sum(self.volume_change, difference.volume_change);
            self.area_change = sum(self.area_change, difference.area_change);
        }
    }
}

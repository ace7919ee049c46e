//! What has become of each element.

use super::{Compared, RevisionSide, Revisions, micro_rounded};
use crate::engine::Engine;
use crate::error::Error;
use oriel_coordinate::compare::{ChangeKind, Comparison, MatchedBy, Movement, Pairing};
use oriel_ifc::{Entity, class};
use oriel_inspect::{Link, label};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// What has become of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum DifferenceStatus {
    /// Only the new revision has it.
    Added,
    /// Only the old revision has it.
    Removed,
    /// Both have it, and it has a change that counts.
    Changed,
    /// Both have it, with no change that counts.
    Same,
}

/// One element, in one revision or in both. Figures are in SI units.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Difference {
    /// What has become of it.
    pub status: DifferenceStatus,
    /// Its record in the old revision, unless it was added.
    pub old: Option<Link>,
    /// Its record in the new revision, unless it was removed.
    pub new: Option<Link>,
    /// What has changed.
    pub changes: Vec<ChangeKind>,
    /// How its two records were found to be one element.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub matched_by: Option<MatchedBy>,
    /// How it has moved.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub moved: Option<DifferenceMovement>,
    /// The volume that it has gained, if it was added, removed or reshaped and its mesh is closed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub volume_change: Option<f64>,
    /// The area of surface that it has gained.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub area_change: Option<f64>,
    /// The name of its storey, in the latest revision that has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub storey: Option<String>,
    /// Whether it is a space or another place, whose volume is not one of material.
    #[serde(skip)]
    pub(super) is_spatial: bool,
}

/// How an element has moved, in the new revision's coordinates.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct DifferenceMovement {
    /// The length of `offset`.
    pub distance: f64,
    /// From its old middle to its new one.
    pub offset: [f64; 3],
    /// How far it has turned, in radians.
    pub angle: f64,
}

/// Which elements are wanted. Each field that is set narrows them.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct DifferenceFilter {
    /// Their statuses. The default is all but `same`.
    pub statuses: Option<Vec<DifferenceStatus>>,
    /// Their class.
    pub class: Option<String>,
    /// The name of their storey, which is empty for none.
    pub storey: Option<String>,
    /// How they were matched.
    pub matched_by: Option<MatchedBy>,
}

impl Compared {
    pub(super) fn new(
        engine: &Engine,
        revisions: Revisions,
        comparison: Comparison,
    ) -> Result<Self, Error> {
        let old = engine.model(revisions.old)?.ifc();
        let new = engine.model(revisions.new)?.ifc();
        let ignored = revisions.ignore.as_deref().unwrap_or_default();
        let difference = |pairing: &Pairing| {
            let before = pairing.old.and_then(|id| old.get(id));
            let after = pairing.new.and_then(|id| new.get(id));
            Difference::new(pairing, before, after, ignored)
        };
        let mut positions = FxHashMap::default();
        for (position, pairing) in comparison.pairings.iter().enumerate() {
            positions.extend(pairing.old.map(|id| ((RevisionSide::Old, id), position)));
            positions.extend(pairing.new.map(|id| ((RevisionSide::New, id), position)));
        }
        Ok(Self {
            positions,
            differences: comparison.pairings.iter().map(difference).collect(),
            revisions,
            comparison,
        })
    }

    pub(super) fn filtered(&self, filter: &DifferenceFilter) -> Vec<&Difference> {
        let differences = self.differences.iter();
        differences.filter(|it| filter.accepts(it)).collect()
    }
}

impl Difference {
    fn new(
        pairing: &Pairing,
        old: Option<Entity>,
        new: Option<Entity>,
        ignored: &[ChangeKind],
    ) -> Self {
        let mut changes = pairing.changes.clone();
        changes.retain(|kind| !ignored.contains(kind));
        let status = match (old, new) {
            (None, _) => DifferenceStatus::Added,
            (_, None) => DifferenceStatus::Removed,
            _ if changes.is_empty() => DifferenceStatus::Same,
            _ => DifferenceStatus::Changed,
        };
        let counts_size = pairing.matched_by.is_none() || changes.contains(&ChangeKind::Shape);
        let size_change = |change: Option<f64>| change.filter(|_| counts_size).map(micro_rounded);
        let movement = (pairing.movement).filter(|_| changes.contains(&ChangeKind::Moved));
        let latest = new.or(old);
        Self {
            status,
            old: old.map(Link::from),
            new: new.map(Link::from),
            matched_by: pairing.matched_by,
            moved: movement.map(DifferenceMovement::from),
            volume_change: size_change(pairing.volume_change_m3),
            area_change: size_change(pairing.area_change_m2),
            storey: latest.and_then(storey_of).map(label),
            is_spatial: latest.is_some_and(|element| element.is_spatial()),
            changes,
        }
    }

    /// Its record in the latest revision that has it.
    pub fn latest(&self) -> Option<&Link> {
        self.new.as_ref().or(self.old.as_ref())
    }

    pub(super) fn class(&self) -> &str {
        self.latest().map_or("", |link| &link.class)
    }

    pub(super) fn storey_name(&self) -> &str {
        self.storey.as_deref().unwrap_or_default()
    }
}

impl DifferenceStatus {
    /// The word that stands for it in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Changed => "changed",
            Self::Same => "same",
        }
    }
}

impl From<Movement> for DifferenceMovement {
    fn from(movement: Movement) -> Self {
        Self {
            distance: micro_rounded(movement.offset_m.length()),
            offset: movement.offset_m.to_array().map(micro_rounded),
            angle: micro_rounded(movement.angle_rad),
        }
    }
}

impl DifferenceFilter {
    fn accepts(&self, difference: &Difference) -> bool {
        let has_status = match &self.statuses {
            Some(statuses) => statuses.contains(&difference.status),
            None => difference.status != DifferenceStatus::Same,
        };
        let is_wanted =
            |wanted: &Option<String>, name| wanted.as_deref().is_none_or(|it| it == name);
        has_status
            && is_wanted(&self.class, difference.class())
            && is_wanted(&self.storey, difference.storey_name())
            && (self.matched_by.is_none() || self.matched_by == difference.matched_by)
    }
}

/// A storey is listed under itself.
fn storey_of(element: Entity) -> Option<Entity> {
    if element.is(class::IfcBuildingStorey) {
        Some(element)
    } else {
        element.storey()
    }
}

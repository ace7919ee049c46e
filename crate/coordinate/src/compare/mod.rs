//! Finds what has changed between two revisions of a model.
//!
//! `matching` pairs the elements of the revisions. For each pair, `geometry` tells whether it has
//! moved or has another shape, and `data` which of its values differ.

mod data;
mod facts;
mod geometry;
mod matching;
mod revision;

pub use data::{ValueChange, value_changes};

use crate::PlacedModel;
use crate::work::{self, Progress, Stopped};
use data::DataComparer;
use glam::DVec3;
use matching::Matches;
use oriel_kernel::tolerance::JOINT_M;
use oriel_kernel::{Budget, OverBudget};
use revision::{Item, Revision};
use serde::{Deserialize, Serialize};
use std::ops::Range;

const MESHING_OLD: Range<f64> = 0.0..0.35;
const MESHING_NEW: Range<f64> = 0.35..0.7;
const MATCHING: Range<f64> = 0.7..0.8;
const COMPARING: Range<f64> = 0.8..1.0;

/// How closely revisions are compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    /// A surface that has shifted by no more than this is where it was.
    pub tolerance_m: f64,
    /// The work that the shapes of one pair may cause. Past it, they count as different. The unit is
    /// about a nanosecond. The budget of the models as a whole grows with it.
    pub pair_work: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            tolerance_m: 0.001,
            pair_work: Budget::USUAL,
        }
    }
}

/// One way in which an element can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ChangeKind {
    /// It is shifted or turned.
    Moved,
    /// It fills another space, even when it is moved back.
    Shape,
    /// Its class or an attribute, such as its name.
    Attributes,
    /// A property or a quantity, of its own or of its type.
    Properties,
    /// The name of its type.
    Type,
    /// Its materials, layers or profiles.
    Material,
    /// A classification code.
    Classification,
    /// The storey, space or assembly that holds it.
    Container,
    /// Its GUID.
    Guid,
}

impl ChangeKind {
    /// Every kind, in their order.
    pub const ALL: [Self; 9] = [
        Self::Moved,
        Self::Shape,
        Self::Attributes,
        Self::Properties,
        Self::Type,
        Self::Material,
        Self::Classification,
        Self::Container,
        Self::Guid,
    ];

    /// The word that stands for it in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Moved => "moved",
            Self::Shape => "shape",
            Self::Attributes => "attributes",
            Self::Properties => "properties",
            Self::Type => "type",
            Self::Material => "material",
            Self::Classification => "classification",
            Self::Container => "container",
            Self::Guid => "guid",
        }
    }
}

/// How the two revisions of an element were found to be one element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum MatchedBy {
    /// They have a GUID that no other element has.
    Guid,
    /// They share their GUID with other elements, and are the most alike of those.
    RepeatedGuid,
    /// Their GUIDs differ, but their class, place, shape and name show them to be one.
    Likeness,
}

/// How an element has moved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Movement {
    /// From its old middle to its new one.
    pub offset_m: DVec3,
    /// How far it has turned.
    pub angle_rad: f64,
}

/// One element, in one revision or in both.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pairing {
    /// Its id in the old revision, unless it was added.
    pub old: Option<u32>,
    /// Its id in the new revision, unless it was removed.
    pub new: Option<u32>,
    /// How it was matched, if it is in both.
    pub matched_by: Option<MatchedBy>,
    /// What has changed, in the order of [`ChangeKind`].
    pub changes: Vec<ChangeKind>,
    /// How it has moved, if it has.
    pub movement: Option<Movement>,
    /// The area that it has gained, if it was added, removed or reshaped.
    pub area_change_m2: Option<f64>,
    /// The volume that it has gained. An open mesh has none.
    pub volume_change_m3: Option<f64>,
}

/// A GUID that several elements of one revision have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct RepeatedGuid {
    /// The GUID.
    pub guid: String,
    /// The ids of the old revision's elements that have it.
    pub old: Vec<u32>,
    /// The ids of the new revision's elements that have it.
    pub new: Vec<u32>,
}

/// All elements of two revisions.
#[derive(Clone, Debug, Default)]
pub struct Comparison {
    /// Those of the new revision in the file's order, and then those that were removed.
    pub pairings: Vec<Pairing>,
    /// In the order of their text.
    pub repeated_guids: Vec<RepeatedGuid>,
}

/// Both revisions, with what bounds the work on them.
struct Revisions<'m> {
    old: Revision<'m>,
    new: Revision<'m>,
    options: Options,
    budget: Budget,
}

/// Compares two revisions. Openings and ports are left out: a change to an opening shows in the
/// shape of what it is cut from.
pub fn compare(
    old: PlacedModel,
    new: PlacedModel,
    mut options: Options,
    progress: Progress,
) -> Result<Comparison, Stopped> {
    options.tolerance_m = options.tolerance_m.max(JOINT_M);
    let revisions = Revisions {
        budget: work::budget_for([old.model, new.model].into_iter(), options.pair_work),
        old: Revision::new(old, options.tolerance_m, progress, &MESHING_OLD)?,
        new: Revision::new(new, options.tolerance_m, progress, &MESHING_NEW)?,
        options,
    };
    let matches = Matches::of(&revisions, progress, &MATCHING)?;
    let mut data = DataComparer::new(options.tolerance_m, &revisions.budget);
    let mut pairings = Vec::new();
    for (index, new) in revisions.new.items.iter().enumerate() {
        work::report(progress, &COMPARING, index, revisions.new.items.len())?;
        pairings.push(match matches.old_of_new[index] {
            Some((old, matched_by)) => Pairing {
                matched_by: Some(matched_by),
                ..revisions.pairing(&revisions.old.items[old], new, &matches, &mut data)?
            },
            None => revisions.resized(None, Some(new))?,
        });
    }
    for (old, new) in revisions.old.items.iter().zip(&matches.new_of_old) {
        if new.is_none() {
            pairings.push(revisions.resized(Some(old), None)?);
        }
    }
    Ok(Comparison {
        pairings,
        repeated_guids: matches.repeated_guids,
    })
}

impl Revisions<'_> {
    fn pairing(
        &self,
        old: &Item,
        new: &Item,
        matches: &Matches,
        data: &mut DataComparer,
    ) -> Result<Pairing, OverBudget> {
        let change = self.geometry_change(old, new)?;
        let mut pairing = if change.is_reshaped {
            self.resized(Some(old), Some(new))?
        } else {
            Pairing::of(Some(old), Some(new))
        };
        pairing.movement = change.movement;
        let changes = &mut pairing.changes;
        changes.extend(change.movement.map(|_| ChangeKind::Moved));
        changes.extend(change.is_reshaped.then_some(ChangeKind::Shape));
        changes.extend(data.changed_kinds(old.entity, new.entity)?);
        // Containers are the same if they were matched, so that new GUIDs move nothing.
        if old.parent.map(|parent| matches.new_of_old[parent]) != new.parent.map(Some) {
            changes.push(ChangeKind::Container);
        }
        changes.extend((old.guid != new.guid).then_some(ChangeKind::Guid));
        Ok(pairing)
    }

    /// A pairing with the area and the volume that the element has gained.
    fn resized(&self, old: Option<&Item>, new: Option<&Item>) -> Result<Pairing, OverBudget> {
        let mut sizes = Vec::new();
        for (revision, item, sign) in [(&self.old, old, -1.0), (&self.new, new, 1.0)] {
            if let Some(item) = item
                && let Some(size) = revision.size_of(item, &self.budget)?
                && item.is_measured()
            {
                sizes.push((sign * size.area, size.volume.map(|it| sign * it.abs())));
            }
        }
        let mut pairing = Pairing::of(old, new);
        if !sizes.is_empty() {
            pairing.area_change_m2 = Some(sizes.iter().map(|size| size.0).sum());
            pairing.volume_change_m3 = sizes.iter().map(|size| size.1).sum();
        }
        Ok(pairing)
    }
}

impl Pairing {
    fn of(old: Option<&Item>, new: Option<&Item>) -> Self {
        Self {
            old: old.map(|item| item.entity.id()),
            new: new.map(|item| item.entity.id()),
            ..Self::default()
        }
    }
}

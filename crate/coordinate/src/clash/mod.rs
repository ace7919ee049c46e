//! Finds the elements that collide, that lie too close, or that are there twice.

mod candidates;
mod contact;
mod distance;
mod ties;

pub use distance::nearest_points;

use crate::PlacedModel;
use crate::work::{self, Progress, Stopped};
use candidates::Candidates;
use glam::DVec3;
use oriel_kernel::{Budget, OverBudget};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A pair may always do this much work, about a fifth of a millisecond, even when the budget of the
/// models is spent.
const ORDINARY_WORK: u64 = 200_000;

const MESHING: Range<f64> = 0.0..0.6;
const TESTING: Range<f64> = 0.6..1.0;

/// One element of one of the models.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ElementRef {
    /// The model's position in the list of models.
    pub model: usize,
    /// The element's id in that model.
    pub id: u32,
}

/// Some elements to check. An assembly stands for its parts.
#[derive(Clone, Debug, Default)]
pub struct Set {
    /// Its members. Those that have no body are passed over.
    pub elements: Vec<ElementRef>,
    /// Whether spaces, zones and sites among them take part.
    pub spaces: bool,
    /// Whether openings among them take part.
    pub openings: bool,
}

/// What counts as a clash.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rules {
    /// An overlap must be deeper than this.
    pub tolerance_m: f64,
    /// Elements that are nearer than this are reported. Zero asks for none.
    pub clearance_m: f64,
    /// The work that one pair may cause before it is listed as undecided. The unit is about a
    /// nanosecond. The budget of the models as a whole grows with it.
    pub pair_work: u64,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            tolerance_m: 0.002,
            clearance_m: 0.0,
            pair_work: Budget::USUAL,
        }
    }
}

/// What is wrong with a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ClashKind {
    /// They overlap by more than the tolerance, or one lies wholly inside the other.
    Overlap,
    /// They have the same shape in the same place.
    Duplicate,
    /// They may clash, but it cannot be told.
    Undecided,
    /// They do not overlap, but are nearer than the clearance.
    Clearance,
}

impl ClashKind {
    /// The word that stands for it in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Overlap => "overlap",
            Self::Duplicate => "duplicate",
            Self::Undecided => "undecided",
            Self::Clearance => "clearance",
        }
    }
}

/// One of the two elements of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ClashSide {
    /// The one from the first set.
    A,
    /// The one from the second set.
    B,
}

/// Why a pair is undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ClashDoubt {
    /// One lies among the other's faces, which are too open to have an inside.
    OpenMesh,
    /// Their shapes need more work than a pair may take.
    TooComplex,
}

/// How two elements meet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    /// What is wrong.
    pub kind: ClashKind,
    /// The deepest place, or the middle of the gap.
    pub point: DVec3,
    /// For an overlap or a duplicate, how far the deepest point of one lies within the other.
    pub depth_m: Option<f64>,
    /// For a clearance, the width of the gap.
    pub distance_m: Option<f64>,
    /// The element that lies wholly inside the other.
    pub inside: Option<ClashSide>,
    /// Why it is undecided.
    pub doubt: Option<ClashDoubt>,
}

/// A pair of elements that clash.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clash {
    /// The element of the first set.
    pub a: ElementRef,
    /// The element of the second set.
    pub b: ElementRef,
    /// How they meet.
    pub contact: Contact,
}

/// All that a search for clashes has found.
#[derive(Clone, Debug, Default)]
pub struct Clashes {
    /// The deepest are first. Then come those that are undecided, and then the narrowest gaps.
    pub clashes: Vec<Clash>,
    /// How many elements of each set have a body.
    pub element_counts: [usize; 2],
    /// The elements of which some or all could not be meshed, so that they may have more clashes.
    pub incomplete: Vec<ElementRef>,
}

/// Checks each element of `a` against each of `b`. The sets may share elements, or be the same, and
/// each pair is reported once.
pub fn find_clashes(
    models: &[PlacedModel],
    sets: [&Set; 2],
    rules: Rules,
    progress: Progress,
) -> Result<Clashes, Stopped> {
    let mut candidates = Candidates::new(models, sets, rules, &mut |done, count| {
        work::report(progress, &MESHING, done, count)
    })?;
    let pairs = candidates.near_pairs(rules.clearance_m)?;
    let total = work::budget_for(models.iter().map(|it| it.model), rules.pair_work);
    let mut clashes = Vec::new();
    for (done, &pair) in pairs.iter().enumerate() {
        work::report(progress, &TESTING, done, pairs.len())?;
        let allowed = total.left().max(ORDINARY_WORK).min(rules.pair_work);
        let budget = Budget::new(allowed);
        let contact = candidates
            .bodies(pair, &budget)
            .and_then(|[a, b]| contact::between(&a, &b, rules, &budget))
            .unwrap_or_else(|OverBudget| {
                let point = candidates.meeting_point(pair);
                Some(Contact::undecided(point, ClashDoubt::TooComplex))
            });
        let _ = total.spend(1, allowed - budget.left());
        if let Some(contact) = contact {
            let [a, b] = pair.map(|index| candidates.element(index));
            clashes.push(Clash { a, b, contact });
        }
    }
    clashes.sort_by(|first, second| {
        let urgency = second.contact.urgency().total_cmp(&first.contact.urgency());
        urgency.then((first.a, first.b).cmp(&(second.a, second.b)))
    });
    Ok(Clashes {
        clashes,
        element_counts: candidates.counts(),
        incomplete: candidates.incomplete,
    })
}

impl Contact {
    fn new(kind: ClashKind, point: DVec3) -> Self {
        Self {
            kind,
            point,
            depth_m: None,
            distance_m: None,
            inside: None,
            doubt: None,
        }
    }

    fn undecided(point: DVec3, doubt: ClashDoubt) -> Self {
        Self {
            doubt: Some(doubt),
            ..Self::new(ClashKind::Undecided, point)
        }
    }

    /// Orders depths from the greatest, then what is undecided, then gaps from the narrowest.
    fn urgency(&self) -> f64 {
        match (self.depth_m, self.distance_m) {
            (Some(depth_m), _) => 1.0 + depth_m,
            (None, Some(distance_m)) => -1.0 - distance_m,
            (None, None) => 0.0,
        }
    }
}

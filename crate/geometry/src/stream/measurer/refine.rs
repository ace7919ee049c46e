//! Works out the volume and the area of a curved body from those of its chords.
//!
//! Halving every chord leaves a quarter of what the chords lose. So the change from one fineness to
//! the next is three times what is still lost, and that is added (Richardson's extrapolation). The
//! chords are halved until the amount added is small enough to trust.

use super::amounts::{Amounts, Sums};
use super::body::{Body, Leaf, Lowered};
use super::figures::{Figure, Gap};
use crate::stream::Stream;
use oriel_ifc::class;
use oriel_kernel::ChordTolerance;

/// The largest share of a figure that may be added to whole solids. Their chords are regular, so
/// what is added is itself right to a few percent.
const REGULAR_SHARE: f64 = 0.012;

/// The same for solids that are cut, since a cut falls anywhere among the chords.
const IRREGULAR_SHARE: f64 = 0.004;

/// Sizes and outlines are taken from the chords as they are, once those lose less than this share.
const OUTLINE_SHARE: f64 = 0.0009;

/// A body is not divided more finely if it might then have more corners than this.
const MAX_CORNERS: usize = 8_000_000;

/// A body at one fineness.
pub(super) struct Refined {
    pub lowered: Lowered,
    /// What the true shape is taken to measure.
    pub amounts: Amounts,
    /// What its chords measure.
    of_chords: Sums,
    halvings: u32,
    /// The share of a figure that the chords lose, once that is known.
    loss: Option<f64>,
}

impl Refined {
    fn figure_count(&self) -> usize {
        let Amounts {
            volume,
            gross_volume,
            area,
        } = self.amounts;
        [volume, gross_volume, area].iter().flatten().count()
    }

    /// Adds what the chords lose, as the change from a coarser body shows it.
    fn extrapolate(&mut self, coarser: &Self) {
        let changes_per_loss = f64::from(quartering(self.halvings - coarser.halvings) - 1);
        let mut loss: f64 = 0.0;
        let mut correct = |fine: &mut Figure, coarse: Figure| {
            if let (Ok(fine), Ok(coarse)) = (fine, coarse) {
                let lost = (*fine - coarse) / changes_per_loss;
                loss = loss.max((lost / *fine).abs());
                *fine += lost;
            }
        };
        let coarse = coarser.of_chords.amounts();
        correct(&mut self.amounts.volume, coarse.volume);
        correct(&mut self.amounts.gross_volume, coarse.gross_volume);
        correct(&mut self.amounts.area, coarse.area);
        self.loss = Some(loss);
    }

    fn loses_at_most(&self, share: f64) -> bool {
        self.loss.is_some_and(|loss| loss <= share)
    }

    fn is_settled(&self, body: &Body) -> bool {
        let is_boolean =
            |leaf: &Leaf| leaf.item.is(class::IfcBooleanResult) || leaf.item.is(class::IfcCsgSolid);
        let is_regular = self.lowered.cut.is_none() && !body.leaves.iter().any(is_boolean);
        self.loses_at_most(if is_regular {
            REGULAR_SHARE
        } else {
            IRREGULAR_SHARE
        })
    }

    fn has_room_for(&self, halvings: u32) -> bool {
        let curved = self.lowered.uncut.iter().filter(|it| !it.piece.is_flat);
        let largest = curved.map(|part| part.piece.shape.corners.len()).max();
        let growth = quartering(halvings - self.halvings) as usize;
        largest.unwrap_or(0).saturating_mul(growth) <= MAX_CORNERS
    }
}

/// By what factor so many halvings shrink the loss.
fn quartering(halvings: u32) -> u32 {
    4u32.pow(halvings)
}

impl Stream {
    /// Measures a body ever more finely, from its chords as they are drawn.
    pub(super) fn refine(&mut self, body: &Body, drawn: Lowered) -> Result<Refined, Gap> {
        let mut best = self.measured(drawn, 0, None);
        for halvings in 1..=ChordTolerance::MAX_HALVINGS {
            if best.is_settled(body) || !best.has_room_for(halvings) {
                break;
            }
            // A cut that fails at one fineness mostly succeeds at the next.
            if let Ok(lowered) = self.lower(body, halvings, Some(&best.lowered)) {
                let mut finer = self.measured(lowered, halvings, Some(&best.of_chords));
                if finer.figure_count() == best.figure_count() {
                    finer.extrapolate(&best);
                }
                if finer.figure_count() >= best.figure_count() {
                    best = finer;
                }
            }
            if !self.lowering.is_within_budgets() {
                break;
            }
        }
        if best.loses_at_most(REGULAR_SHARE) {
            Ok(best)
        } else {
            Err(Gap::TooComplex)
        }
    }

    /// The body with chords that are fine enough for its sizes and outlines.
    pub(super) fn sharpen(&mut self, body: &Body, refined: Refined) -> Result<Lowered, Gap> {
        let loss = refined.loss.unwrap_or(0.0);
        let is_enough = |more: &u32| loss <= OUTLINE_SHARE * f64::from(quartering(*more));
        let most = ChordTolerance::MAX_HALVINGS - refined.halvings;
        let more = (0..most).find(is_enough).unwrap_or(most);
        if more == 0 {
            Ok(refined.lowered)
        } else if refined.has_room_for(refined.halvings + more) {
            self.lower(body, refined.halvings + more, Some(&refined.lowered))
        } else {
            Err(Gap::TooComplex)
        }
    }

    fn measured(&self, lowered: Lowered, halvings: u32, coarser: Option<&Sums>) -> Refined {
        let of_chords = Sums::of(&lowered, coarser, &self.lowering.boolean_budget);
        Refined {
            loss: lowered.is_flat.then_some(0.0),
            lowered,
            amounts: of_chords.amounts(),
            of_chords,
            halvings,
        }
    }
}

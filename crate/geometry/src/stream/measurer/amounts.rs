//! The volume and the area of some parts together.

use super::body::{Lowered, Part};
use super::figures::{Figure, Gap};
use crate::stream::openings::is_rigid;
use oriel_kernel::boolean::{Failure, Overlap};
use oriel_kernel::tolerance::ON_SHAPE_M;
use oriel_kernel::{Bounds, Budget, Polyhedron};
use rustc_hash::FxHashSet;
use xxhash_rust::xxh3::xxh3_128;

/// For comparing two boxes, or for passing over a corner.
const WORK_PER_PAIR: u64 = 3;

/// The chords that are drawn lose at most these shares of a volume and of an area.
const DRAWN_VOLUME_LOSS: f64 = 0.05;
const DRAWN_AREA_LOSS: f64 = 0.025;

/// An overlap is not measured again with finer chords if that changes a figure by less than this
/// share.
const SETTLED_SHARE: f64 = 1.3e-3;

/// The figures that add up.
#[derive(Clone, Copy, Debug)]
pub struct Amounts {
    /// The volume, less the openings.
    pub volume: Figure,
    /// The volume of the body as the file gives it.
    pub(super) gross_volume: Figure,
    /// The area of the whole surface.
    pub area: Figure,
}

/// What a body's parts come to, before and after its openings are cut.
#[derive(Clone, Copy)]
pub(super) struct Sums {
    gross: Result<Sum, Gap>,
    net: Result<Sum, Gap>,
}

impl Sums {
    /// `coarser` is of the same body with longer chords.
    pub fn of(lowered: &Lowered, coarser: Option<&Self>, budget: &Budget) -> Self {
        let gross = Sum::of(&lowered.uncut, coarser.and_then(|it| it.gross.ok()), budget);
        let net = match &lowered.cut {
            None => gross,
            Some(Ok(parts)) => Sum::of(parts, coarser.and_then(|it| it.net.ok()), budget),
            Some(Err(gap)) => Err(*gap),
        };
        Self { gross, net }
    }

    pub fn amounts(&self) -> Amounts {
        Amounts {
            volume: self.net.and_then(Sum::volume),
            gross_volume: self.gross.and_then(Sum::volume),
            area: self.net.map(|sum| sum.area_m2 - sum.overlap.area_m2),
        }
    }
}

/// What parts have apart, and what they lose together.
#[derive(Clone, Copy, Default)]
struct Sum {
    volume_m3: f64,
    area_m2: f64,
    is_open: bool,
    overlap: Overlap,
    /// Whether finer chords would not change the overlap by enough to matter.
    is_overlap_settled: bool,
}

impl Sum {
    fn of(parts: &[Part], coarser: Option<Self>, budget: &Budget) -> Result<Self, Gap> {
        let mut sum = Self::default();
        let mut solids = Vec::new();
        // Some exporters give each face of a solid as an item of its own.
        let mut sheets = Polyhedron::default();
        for part in distinct(parts, budget)? {
            match part.volume_m3() {
                None if parts.len() > 1 => sheets.append(part.placed(&part.piece.shape, budget)?),
                volume_m3 => {
                    sum.add(volume_m3, area_of(part, budget)?);
                    solids.extend(volume_m3.map(|_| part));
                }
            }
        }
        let mut joined = None;
        if !sheets.is_empty() {
            let is_closed = sheets.might_close() && sheets.repair(budget)?;
            sum.add(is_closed.then(|| sheets.volume()), sheets.area());
            joined = is_closed.then_some(sheets);
        }

        match coarser.filter(|coarser| sum.can_keep_overlap_of(coarser)) {
            Some(coarser) => {
                // The overlap keeps its share, and so gains about as much as the parts do.
                let Overlap { volume_m3, area_m2 } = coarser.overlap;
                if coarser.volume_m3 > 0.0 {
                    sum.overlap.volume_m3 = volume_m3 * sum.volume_m3 / coarser.volume_m3;
                    sum.overlap.area_m2 = area_m2 * sum.area_m2 / coarser.area_m2;
                }
                sum.is_overlap_settled = true;
            }
            None => sum.overlap = overlap_of(&solids, joined, budget)?,
        }
        Ok(sum)
    }

    fn add(&mut self, volume_m3: Option<f64>, area_m2: f64) {
        self.volume_m3 += volume_m3.unwrap_or(0.0);
        self.is_open |= volume_m3.is_none();
        self.area_m2 += area_m2;
    }

    fn volume(self) -> Figure {
        if self.is_open {
            return Err(Gap::OpenShape);
        }
        Ok(self.volume_m3 - self.overlap.volume_m3)
    }

    /// An overlap changes by no more than the parts do, and by no more than its own chords lose.
    fn can_keep_overlap_of(&self, coarser: &Self) -> bool {
        let holds = |apart: f64, coarse: f64, overlap: f64, loss: f64| {
            (apart - coarse).abs().min(overlap * loss) <= SETTLED_SHARE * (apart - overlap)
        };
        let Overlap { volume_m3, area_m2 } = coarser.overlap;
        coarser.is_overlap_settled
            || holds(
                self.volume_m3,
                coarser.volume_m3,
                volume_m3,
                DRAWN_VOLUME_LOSS,
            ) && holds(self.area_m2, coarser.area_m2, area_m2, DRAWN_AREA_LOSS)
    }
}

/// The parts, without those that are empty or that repeat an earlier one.
fn distinct<'a>(parts: &'a [Part], budget: &Budget) -> Result<Vec<&'a Part>, Gap> {
    if let [only] = parts {
        return Ok(vec![only]);
    }
    let mut seen = FxHashSet::default();
    let mut distinct = Vec::new();
    for part in parts {
        budget.spend(part.piece.shape.corners.len(), WORK_PER_PAIR)?;
        let place = xxh3_128(bytemuck::bytes_of(&part.object_from_shape.to_cols_array()));
        if !part.piece.shape.is_empty() && seen.insert(place ^ part.piece.shape.fingerprint()) {
            distinct.push(part);
        }
    }
    Ok(distinct)
}

fn area_of(part: &Part, budget: &Budget) -> Figure {
    if is_rigid(&part.object_from_shape) {
        return Ok(part.piece.area_m2);
    }
    Ok(part.placed(&part.piece.shape, budget)?.area())
}

/// Only the solids whose boxes meet another's are copied into place.
fn overlap_of(
    parts: &[&Part],
    joined: Option<Polyhedron>,
    budget: &Budget,
) -> Result<Overlap, Gap> {
    let mut solids = Vec::new();
    let mut boxes = Vec::new();
    for &part in parts {
        for solid in part.piece.solids() {
            budget.spend(solid.points.len(), WORK_PER_PAIR)?;
            solids.push((part, solid));
            boxes.push(solid.bounds().transformed(&part.object_from_shape));
        }
    }
    boxes.extend(joined.as_ref().map(Polyhedron::bounds));
    let mut near = Vec::from_iter(joined);
    for (own, (part, solid)) in solids.into_iter().enumerate() {
        budget.spend(boxes.len(), WORK_PER_PAIR)?;
        let meets = |(other, bounds): (usize, &Bounds)| {
            other != own && bounds.meets(&boxes[own], ON_SHAPE_M)
        };
        if boxes.iter().enumerate().any(meets) {
            near.push(part.placed(solid, budget)?);
        }
    }
    if near.len() < 2 {
        return Ok(Overlap::default());
    }
    Overlap::of(&near, budget).map_err(|failure| match failure {
        Failure::OverBudget => Gap::TooComplex,
        _ => Gap::OverlapUnresolved,
    })
}

//! Measures the true shapes of elements, and not the triangles that are drawn.
//!
//! 1. `body` finds the items that are drawn, lowers them, and cuts the openings.
//! 2. `amounts` gives the volume and the area of their union.
//! 3. `refine` repeats both with finer chords if the body is curved.
//! 4. `run` gives the length of sweeps, and `sizes` what follows from the tightest box.
//!
//! Only figures are kept from one element to the next, and no shapes.

mod amounts;
mod body;
mod figures;
mod refine;
mod run;
mod sizes;

pub use amounts::Amounts;
pub use figures::{Detail, Figure, Figures, Gap};

use super::{Options, Stream};
use body::{Body, Lowered};
use glam::{DAffine3, DVec3};
use oriel_ifc::{Entity, Model, class};
use oriel_kernel::PairTable;
use refine::Refined;
use rustc_hash::FxHashMap;
use sizes::TightBox;
use xxhash_rust::xxh3::xxh3_128;

/// Bodies whose places differ by less than this, in metres or as a cosine, measure the same.
const SAME_PLACE: f64 = 1e-7;

/// Openings that take less than this share of a volume have found it cut already.
const NOTHING_SHARE: f64 = 1e-6;

/// What a body measures, whichever element has it.
#[derive(Clone)]
struct Measured {
    figures: Figures,
    /// The share of the volume that each leaf has.
    leaf_shares: Vec<f64>,
}

/// Measures the elements of one model. It must always be given that model's elements.
pub struct Measurer {
    stream: Stream,
    aspects: PairTable,
    /// The bodies that other elements may have too, by [`body_key`].
    known: FxHashMap<u128, Result<Measured, Gap>>,
}

impl Measurer {
    /// Setting it up takes a pass over the model, so keep it for the next element.
    pub fn new(model: &Model) -> Self {
        Self {
            stream: Stream::new(model, Options::default()),
            aspects: crate::style::aspects(model),
            known: FxHashMap::default(),
        }
    }

    /// Measures an element's own body. That of its parts is not included.
    pub fn measure(&mut self, element: Entity, detail: Detail) -> Figures {
        let figures = self.with_body(element, |measurer, body| {
            let measured = measurer.recall_or_measure(body, detail)?;
            let mut figures = measured.figures;
            for (leaf, share) in body.leaves.iter().zip(measured.leaf_shares) {
                let of_aspect = leaf.aspect.map(|aspect| (aspect, share));
                figures.aspect_shares.extend(of_aspect);
            }
            Ok(figures)
        });
        figures.unwrap_or_else(Figures::lacking)
    }

    /// Measures only the volume and the area of one element. They are those that [`Self::measure`]
    /// gives, for less than half of its code.
    pub fn amounts(&mut self, element: Entity) -> Result<Amounts, Gap> {
        self.with_body(element, |Self { stream, .. }, body| {
            let drawn = stream.lower(body, 0, None)?;
            Ok(stream.refine(body, drawn)?.amounts)
        })
    }

    /// Lets some work measure an element's body, within the element's budget.
    fn with_body<T>(
        &mut self,
        element: Entity,
        work: impl FnOnce(&mut Self, &Body) -> Result<T, Gap>,
    ) -> Result<T, Gap> {
        let element = element.in_own_units();
        let stream = &mut self.stream;
        let allowance = stream.budget.allowance(element.id());
        stream.begin_element(element, allowance);
        stream.lowering.chord = stream.options.chord_tolerance;
        let body = stream.body_of(element, &self.aspects);
        let result = body.and_then(|body| work(self, &body));
        let work_done = self.stream.lowering.work_done(allowance);
        self.stream
            .budget
            .charge(element.id(), allowance, work_done);
        result
    }

    /// Mapped items are known by their ids. Others are known by their shapes, if there are several,
    /// since their overlaps are slow to work out.
    fn recall_or_measure(&mut self, body: &Body, detail: Detail) -> Result<Measured, Gap> {
        // Openings and a wall's axis belong to one element.
        let is_alone =
            body.element.is(class::IfcWall) || !self.stream.opening_ids(body.element).is_empty();
        let mut key = None;
        if !is_alone && body.leaves.iter().all(|leaf| leaf.is_mapped) {
            let uses = body.leaves.iter();
            let mut uses = uses.map(|leaf| (leaf.item.id().into(), leaf.object_from_item));
            key = Some(body_key(body, detail, &mut uses));
        }
        if let Some(known) = key.and_then(|key| self.known.get(&key)) {
            return known.clone();
        }
        let drawn = self.stream.lower(body, 0, None)?;
        if key.is_none() && !is_alone && drawn.is_flat && drawn.uncut.len() > 1 {
            let uses = drawn.uncut.iter();
            let mut uses =
                uses.map(|part| (part.piece.shape.fingerprint(), part.object_from_shape));
            key = Some(body_key(body, detail, &mut uses));
        }
        if let Some(known) = key.and_then(|key| self.known.get(&key)) {
            return known.clone();
        }
        let measured = self.stream.measure_body(body, drawn, detail);
        if let Some(key) = key {
            self.known.insert(key, measured.clone());
        }
        measured
    }
}

/// A hash of all that the figures of a body without openings depend on. `uses` has what names each
/// of its shapes, and where that lies.
fn body_key(body: &Body, detail: Detail, uses: &mut dyn Iterator<Item = (u128, DAffine3)>) -> u128 {
    let class = body.element.class().map_or(0, |class| class.index());
    let metres = body.element.scale().metres.to_bits();
    let mut words = vec![detail as u64, class as u64, metres];
    let step = |value: f64| (value / SAME_PLACE).round() as i64 as u64;
    let mut frame_from_object = None;
    for (name, object_from_shape) in uses {
        // Moving the body as a whole changes nothing but which way is up.
        let frame_from_object = *frame_from_object.get_or_insert_with(|| {
            if super::openings::is_rigid(&object_from_shape) {
                object_from_shape.inverse()
            } else {
                DAffine3::IDENTITY
            }
        });
        words.extend([name as u64, (name >> 64) as u64]);
        words.extend(
            (frame_from_object * object_from_shape)
                .to_cols_array()
                .map(step),
        );
    }
    if detail >= Detail::Sizes {
        let up = frame_from_object.unwrap_or_default().matrix3 * up_in(body);
        words.extend(up.to_array().map(step));
    }
    xxh3_128(bytemuck::cast_slice(&words))
}

/// Which way is up, in the element's object coordinates.
fn up_in(body: &Body) -> DVec3 {
    body.world_from_object.matrix3.row(2).normalize_or(DVec3::Z)
}

impl Stream {
    fn measure_body(
        &mut self,
        body: &Body,
        drawn: Lowered,
        detail: Detail,
    ) -> Result<Measured, Gap> {
        let refined = self.refine(body, drawn)?;
        let parts = refined.lowered.parts();
        let volumes = || parts.iter().map(|part| part.volume_m3().unwrap_or(0.0));
        let apart_m3: f64 = volumes().sum();
        let leaf_shares = volumes().map(|volume| volume / apart_m3).collect();
        let mut figures = Figures {
            volume: refined.amounts.volume,
            gross_volume: gross_volume(body, &refined),
            area: refined.amounts.area,
            ..Figures::lacking(Gap::NotAsked)
        };
        if detail > Detail::Amounts
            && let Err(gap) = self.add_sizes(body, refined, detail, &mut figures)
        {
            figures.length = figures.length.or(Err(gap));
            figures.width = Err(gap);
            figures.height = Err(gap);
            figures.footprint_area = Err(gap);
            figures.side_area = Err(gap);
        }
        Ok(Measured {
            figures,
            leaf_shares,
        })
    }

    fn add_sizes(
        &mut self,
        body: &Body,
        refined: Refined,
        detail: Detail,
        figures: &mut Figures,
    ) -> Result<(), Gap> {
        let run = self.run_of(body, &refined.lowered)?;
        let axis = self.bent_axis(body.element);
        let axis_m = axis.as_ref().map(run::Path::length_m);
        if let Some(length_m) = run.map(|run| run.length_m).or(axis_m) {
            figures.length = Ok(length_m);
            if detail == Detail::Length {
                return Ok(());
            }
        }

        let lowered = self.sharpen(body, refined)?;
        let (parts, budget) = (lowered.parts(), &*self.lowering.budget);
        let direction = run.and_then(|run| run.direction);
        let tight = TightBox::around(parts, figures.volume, direction, budget)?;
        let up = up_in(body);
        let height_axis = tight.axis_along(up);
        let length_axis = match direction {
            Some(direction) => tight.axis_along(direction),
            None if body.element.is(class::IfcWall) => tight.longest_axis_but(&[height_axis]),
            None => tight.longest_axis_but(&[]),
        };
        figures.length = figures.length.or(Ok(tight.size[length_axis]));
        if detail == Detail::Length {
            return Ok(());
        }

        figures.height = Ok(tight.size[height_axis]);
        figures.width = match &axis {
            Some(axis) => sizes::width_across(axis, parts, budget),
            // A door or a window is as wide as its opening, even if that is its longest side.
            None if body.element.is(class::IfcDoor) || body.element.is(class::IfcWindow) => {
                Ok(tight.size[tight.longest_axis_but(&[height_axis])])
            }
            None => Ok(tight.size[tight.longest_axis_but(&[length_axis, height_axis])]),
        };
        if detail == Detail::Sizes {
            return Ok(());
        }

        if let Some(Err(gap)) = lowered.cut {
            figures.footprint_area = Err(gap);
            figures.side_area = Err(gap);
            return Ok(());
        }
        figures.footprint_area = tight.footprint(parts, up, budget);
        figures.side_area = match &axis {
            Some(axis) => sizes::side_along(axis, parts, budget),
            None => tight.largest_side(parts, budget),
        };
        Ok(())
    }
}

/// A body whose own openings take nothing from it was cut before it was exported, and then the
/// file does not say what it was like before.
fn gross_volume(body: &Body, refined: &Refined) -> Figure {
    let gross_m3 = refined.amounts.gross_volume?;
    let is_whole = |net_m3: f64| gross_m3 - net_m3 < NOTHING_SHARE * gross_m3;
    if !refined.lowered.is_missed
        && refined.amounts.volume.is_ok_and(is_whole)
        && !body.element.related(class::IfcRelVoidsElement).is_empty()
    {
        return Err(Gap::AlreadyCut);
    }
    Ok(gross_m3)
}

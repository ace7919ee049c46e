//! The places at which a load gets an arrow, and its values there.

use crate::sheet::Sheet;
use crate::structure::loads::{Distribution, Load, LoadSample};
use crate::structure::shape::Shape;
use crate::track::Track;
use glam::{DAffine3, DMat2, DVec2, DVec3};
use std::f64::consts::PI;

/// A straight run of a line load has no more gaps between arrows than this.
const MAX_GAPS: usize = 24;
/// A wave has an even number of gaps, so that an arrow stands at its peak, and at least this many.
const LEAST_WAVE_GAPS: usize = 8;
/// Arrows on a surface are this much farther apart than those on a line.
const SURFACE_SPACING: f64 = 2.0;

/// A load's values at one place.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    /// The place, with its local axes.
    pub frame: DAffine3,
    pub along: DVec3,
    pub about: DVec3,
}

/// How a load is drawn.
pub(super) enum Spread {
    /// Arrows that stand alone, each with its value.
    Points(Vec<Spot>),
    /// A row of arrows whose tails are joined.
    Line(Vec<Spot>),
    /// A field of arrows, under the outline of the surface.
    Area {
        inside: Vec<Spot>,
        rim: Vec<[Spot; 2]>,
    },
}

impl Spot {
    fn of(sample: &LoadSample, frame: DAffine3) -> Self {
        Self::blended(&[(sample, 1.0)], frame)
    }

    fn blended(shares: &[(&LoadSample, f64)], frame: DAffine3) -> Self {
        let sum = |values: fn(&LoadSample) -> [f64; 3]| {
            shares
                .iter()
                .map(|(sample, share)| DVec3::from(values(sample)) * *share)
                .sum()
        };
        Self {
            frame,
            along: sum(|sample| sample.along),
            about: sum(|sample| sample.about),
        }
    }
}

impl Spread {
    /// There is none for a surface load that neither is constant nor has places for its samples,
    /// such as one that is given by isocontours.
    pub fn of(load: &Load, shape: &Shape, spacing_m: f64) -> Option<Self> {
        let first = load.samples.first()?;
        match shape {
            Shape::Point(frame) => Some(Self::Points(vec![Spot::of(first, *frame)])),
            Shape::Curve(track) => Some(along_curve(load, track, spacing_m)),
            Shape::Surface(sheet) => over_surface(load, sheet, spacing_m * SURFACE_SPACING),
        }
    }
}

fn along_curve(load: &Load, track: &Track, spacing_m: f64) -> Spread {
    let length_m = track.length_m();
    let distance_m = |sample: &LoadSample| {
        sample
            .location
            .first()
            .map_or(0.0, |it| it.max(0.0).min(length_m))
    };
    let gaps_in = |run_m: f64| ((run_m / spacing_m).round() as usize).clamp(1, MAX_GAPS);
    let shares = |gaps: usize| (0..=gaps).map(move |gap| gap as f64 / gaps as f64);
    let whole = |gaps: usize, height: fn(f64) -> f64| {
        let spot = |share| {
            Spot::blended(
                &[(&load.samples[0], height(share))],
                track.frame_at(share * length_m),
            )
        };
        Spread::Line(shares(gaps).map(spot).collect())
    };
    let wave_gaps = gaps_in(length_m).max(LEAST_WAVE_GAPS).next_multiple_of(2);
    match load.distribution {
        Distribution::Constant => whole(gaps_in(length_m), |_| 1.0),
        Distribution::Sine => whole(wave_gaps, |share| (PI * share).sin()),
        Distribution::Parabola => whole(wave_gaps, |share| 4.0 * share * (1.0 - share)),
        Distribution::Discrete => {
            let spot = |sample| Spot::of(sample, track.frame_at(distance_m(sample)));
            Spread::Points(load.samples.iter().map(spot).collect())
        }
        Distribution::Linear => {
            let mut spots = Vec::new();
            for pair in load.samples.windows(2) {
                let [from_m, to_m] = [distance_m(&pair[0]), distance_m(&pair[1])];
                for share in shares(gaps_in(to_m - from_m)).skip(usize::from(!spots.is_empty())) {
                    let frame = track.frame_at(from_m + (to_m - from_m) * share);
                    spots.push(Spot::blended(
                        &[(&pair[0], 1.0 - share), (&pair[1], share)],
                        frame,
                    ));
                }
            }
            Spread::Line(spots)
        }
    }
}

fn over_surface(load: &Load, sheet: &Sheet, spacing_m: f64) -> Option<Spread> {
    let location = |sample: &LoadSample| Some(DVec2::from(*sample.location.first_chunk()?));
    let field = |spot: &dyn Fn(DAffine3) -> Spot| {
        let on_rim = |point| {
            spot(DAffine3::from_mat3_translation(
                sheet.axes_near(point),
                point,
            ))
        };
        Spread::Area {
            inside: sheet.spread(spacing_m).into_iter().map(spot).collect(),
            rim: sheet
                .rim()
                .into_iter()
                .map(|edge| edge.map(on_rim))
                .collect(),
        }
    };
    match (load.distribution, &load.samples[..]) {
        (Distribution::Linear, [a, b, c]) => {
            let origin = location(a)?;
            let sides = DMat2::from_cols(location(b)? - origin, location(c)? - origin);
            let shares_from_offset = Some(sides.inverse()).filter(DMat2::is_finite)?;
            let local_from_world = sheet.frame.inverse();
            Some(field(&|frame| {
                let local = local_from_world
                    .transform_point3(frame.translation)
                    .truncate();
                let shares = shares_from_offset * (local - origin);
                Spot::blended(
                    &[
                        (a, 1.0 - shares.element_sum()),
                        (b, shares.x),
                        (c, shares.y),
                    ],
                    frame,
                )
            }))
        }
        (Distribution::Linear | Distribution::Discrete, samples) => {
            let spot = |sample| {
                let offset = DAffine3::from_translation(location(sample)?.extend(0.0));
                Some(Spot::of(sample, sheet.frame * offset))
            };
            samples
                .iter()
                .map(spot)
                .collect::<Option<_>>()
                .map(Spread::Points)
        }
        (_, samples) => Some(field(&|frame| Spot::of(&samples[0], frame))),
    }
}

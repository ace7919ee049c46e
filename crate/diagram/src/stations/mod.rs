//! Stations: the numbered distances along an alignment.

mod stationing;

use crate::canvas::Canvas;
use crate::glyph::Glyph;
use crate::kind::MarkKind;
use crate::{Listing, attempt};
use glam::{DMat3, DVec3};
use oriel_geometry::stream::ShapeReader;
use oriel_ifc::{Cause, Entity, Fault, Flaw, Model, class};
use oriel_inspect::{Link, Problem};
use oriel_kernel::curve::frame;
use serde::Serialize;
use stationing::{Notation, SAME_PLACE_M, Stationing};

/// An alignment gets about this many stations, unless an interval is asked for.
const USUAL_COUNT: f64 = 40.0;
/// An interval that would give more than this is widened to a round one that does not.
const MAX_COUNT: f64 = 5000.0;
/// A station takes as much room as this many points.
const POINTS_PER_STATION: usize = 16;

/// These are shares of the interval.
const TICK_HALF_LENGTH: f64 = 0.12;
const LONG_TICK_HALF_LENGTH: f64 = 0.25;
const TICK_WIDTH: f64 = 0.025;
const REFERENT_RADIUS: f64 = 0.07;

/// A station is the rounder, the later of these numbers of intervals it is a multiple of.
const ROUND_STEPS: [f64; 5] = [1.0, 2.0, 10.0, 20.0, 100.0];
const LONG_TICK_STEPS: f64 = 10.0;
const MULTIPLE_SLACK: f64 = 1e-4;
const END_RANK: u8 = ROUND_STEPS.len() as u8 + 1;

/// Why a station is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum StationKind {
    /// It is a multiple of the interval.
    Regular,
    /// The alignment starts or ends there.
    End,
    /// The numbering jumps or turns round there.
    Equation,
    /// The file has a referent there.
    Referent,
}

/// A numbered place on an alignment.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Station {
    /// As engineers write it: `1+250` in metres, or `12+50` in feet.
    pub name: String,
    /// Why it is listed.
    pub kind: StationKind,
    /// Its number, in metres.
    pub station: f64,
    /// How far it is from the alignment's start, in metres. For an alignment with a horizontal
    /// layout, that is in plan.
    pub distance: f64,
    /// Where it is.
    pub point: [f64; 3],
    /// The alignment's direction there.
    pub direction: [f64; 3],
}

/// The stations of one alignment.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "StationedAlignment")
)]
pub struct Alignment {
    /// Its record.
    #[serde(flatten)]
    pub link: Link,
    /// In metres.
    pub length: f64,
    /// The distance between its regular stations, in metres.
    pub interval: f64,
    /// In order along it.
    pub stations: Vec<Station>,
}

/// The alignments that have a curve. Without an `interval_m`, each has one that suits its length.
pub fn read(model: &Model, interval_m: Option<f64>) -> Listing<Alignment> {
    let mut reader = ShapeReader::new(model);
    let mut items = Vec::new();
    for record in model
        .all(class::IfcLinearPositioningElement)
        .map(Entity::in_own_units)
    {
        items.extend(
            attempt(&mut reader, record, |reader| {
                read_one(reader, record, interval_m)
            })
            .flatten(),
        );
    }
    Listing {
        items,
        problems: Problem::list(model, reader.take_problems()),
    }
}

fn read_one(
    reader: &mut ShapeReader,
    record: Entity,
    interval_m: Option<f64>,
) -> Result<Option<Alignment>, Fault> {
    let Some(curve) = reader.alignment(record)? else {
        return Ok(None);
    };
    let (_, end) = curve
        .domain()
        .ok_or(record.fault(Cause::Invalid(Flaw::Endless)))?;
    let length_m = curve.distance_at(end);
    if !(length_m > SAME_PLACE_M && length_m.is_finite()) {
        return Err(record.fault(Cause::Invalid(Flaw::NoLength)));
    }
    let world_from_curve = reader.placement(record);
    let stationing = Stationing::read(reader, record, &*curve, world_from_curve, length_m)?;
    let notation = Notation::of(record);
    let interval_m = match interval_m {
        Some(wanted_m) if wanted_m >= length_m / MAX_COUNT && wanted_m.is_finite() => wanted_m,
        Some(_) => notation.round_up(length_m / MAX_COUNT),
        None => notation.round_up(length_m / USUAL_COUNT),
    };
    let mut stations = Vec::new();
    for place in stationing.places(interval_m) {
        reader.spend(record, POINTS_PER_STATION)?;
        let frame = world_from_curve * frame(&*curve, curve.parameter_at(place.distance_m));
        let mut name = notation.write(place.station_m);
        if let Some(incoming_m) = place.incoming_m {
            name = format!("{} = {name}", notation.write(incoming_m));
        }
        stations.push(Station {
            name,
            kind: place.kind,
            station: place.station_m,
            distance: place.distance_m,
            point: frame.translation.into(),
            direction: frame.matrix3.x_axis.into(),
        });
    }
    // A curve that has run out of budget gives placeholders.
    reader.spend(record, 0)?;
    Ok(Some(Alignment {
        link: record.into(),
        length: length_m,
        interval: interval_m,
        stations,
    }))
}

/// Draws a tick across the alignment at each station, and a ball at each referent and equation.
pub(crate) fn draw(canvas: &mut Canvas, interval_m: Option<f64>) {
    for record in canvas.model.all(class::IfcLinearPositioningElement) {
        canvas.draw(record.id(), None, |canvas, record| {
            if let Some(alignment) = read_one(&mut canvas.reader, record, interval_m)? {
                draw_alignment(canvas, &alignment);
            }
            Ok(())
        });
    }
}

fn draw_alignment(canvas: &mut Canvas, alignment: &Alignment) {
    let size_m = alignment.interval.min(alignment.length / 4.0);
    let mut ticks = Vec::new();
    for station in &alignment.stations {
        let point = DVec3::from(station.point);
        let left = DVec3::Z
            .cross(station.direction.into())
            .normalize_or(DVec3::Y);
        let steps = station.station / alignment.interval;
        let is_multiple = |of: f64| (steps / of - (steps / of).round()).abs() < MULTIPLE_SLACK;
        // Where labels crowd, the rounder stations keep theirs.
        let roundness = ROUND_STEPS.into_iter().rposition(is_multiple);
        let rank = roundness.map_or(0, |it| it as u8 + 1);
        let is_long = is_multiple(LONG_TICK_STEPS);
        let (kind, rank, is_long) = match station.kind {
            StationKind::Regular => (MarkKind::Station, rank, is_long),
            StationKind::Referent => (MarkKind::Referent, rank, is_long),
            StationKind::End => (MarkKind::Station, END_RANK, true),
            StationKind::Equation => (MarkKind::Referent, END_RANK + 1, true),
        };
        let half = left
            * size_m
            * if is_long {
                LONG_TICK_HALF_LENGTH
            } else {
                TICK_HALF_LENGTH
            };
        ticks.push(vec![point - half, point + half]);
        if kind == MarkKind::Referent {
            let size = DVec3::splat(REFERENT_RADIUS * size_m);
            canvas.glyph(Glyph::Ball, kind, DMat3::IDENTITY, point, size);
        }
        canvas.label(kind, (point + half, left), &station.name, None, rank);
    }
    canvas.lines(&ticks, MarkKind::Station, TICK_WIDTH * size_m);
}

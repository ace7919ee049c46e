//! How an alignment is numbered: where it starts, and where its referents make the numbers jump.

use super::StationKind;
use glam::DAffine3;
use oriel_geometry::stream::ShapeReader;
use oriel_ifc::units::MeasureKind;
use oriel_ifc::value::Content;
use oriel_ifc::{Entity, Fault, attr, class};
use oriel_kernel::curve::Curve;

/// Two distances or stations this close are the same. Files round them to about a centimetre.
pub(super) const SAME_PLACE_M: f64 = 0.01;
const FOOT_M: f64 = 0.3048;
/// Reading a referent's properties costs as much as this many points.
const POINTS_PER_REFERENT: usize = 100;

/// A stretch that is numbered without a jump.
#[derive(Clone, Copy)]
struct Stretch {
    from_m: f64,
    /// The station at its start.
    station_m: f64,
    /// 1 if the stations increase along it, or -1.
    sense: f64,
}

/// A station, before it has a point.
pub(super) struct Place {
    pub kind: StationKind,
    pub distance_m: f64,
    pub station_m: f64,
    /// The station on the near side of an equation.
    pub incoming_m: Option<f64>,
}

pub(super) struct Stationing {
    /// In order. The first is from 0.
    stretches: Vec<Stretch>,
    referents_m: Vec<f64>,
    length_m: f64,
}

/// What a referent says.
struct Referent {
    distance_m: f64,
    station_m: Option<f64>,
    is_increasing: Option<bool>,
    /// Whether the file says that the numbering breaks there.
    has_incoming: bool,
    /// Whether its station rules those that follow. A mere marker may be rounded, or be another line's.
    is_binding: bool,
}

impl Stretch {
    fn station_at(self, distance_m: f64) -> f64 {
        self.station_m + self.sense * (distance_m - self.from_m)
    }
}

impl Stationing {
    pub fn read(
        reader: &mut ShapeReader,
        alignment: Entity,
        curve: &dyn Curve,
        world_from_curve: DAffine3,
        length_m: f64,
    ) -> Result<Self, Fault> {
        let mut nested = alignment.related(class::IfcRelNests);
        let layout = nested
            .iter()
            .copied()
            .find(|it| it.is(class::IfcAlignmentHorizontal));
        nested.extend(
            layout
                .map(|it| it.related(class::IfcRelNests))
                .unwrap_or_default(),
        );
        nested.extend(alignment.related(class::IfcRelPositions));
        let mut referents = Vec::new();
        for record in nested.into_iter().filter(|it| it.is(class::IfcReferent)) {
            reader.spend(record, POINTS_PER_REFERENT)?;
            let distance_m = distance_of(reader, record, curve, world_from_curve);
            if (-SAME_PLACE_M..=length_m + SAME_PLACE_M).contains(&distance_m) {
                referents.push(Referent::read(record, distance_m.clamp(0.0, length_m)));
            }
        }
        referents.sort_by(|a, b| a.distance_m.total_cmp(&b.distance_m));

        // Before IFC4X3, the horizontal layout had the first station.
        let layout = layout.or_else(|| alignment.target(attr::Axis)?.target(attr::Horizontal));
        let start_m = layout.and_then(|it| it.optional_length(attr::StartDistAlong));
        Ok(Self {
            stretches: stretches(&referents, start_m.filter(|it| it.is_finite())),
            referents_m: referents.iter().map(|it| it.distance_m).collect(),
            length_m,
        })
    }

    /// The ends, the equations, the referents and the multiples of an interval, in order.
    pub fn places(&self, interval_m: f64) -> Vec<Place> {
        let mut places = Vec::new();
        for (index, &stretch) in self.stretches.iter().enumerate() {
            let next = self.stretches.get(index + 1);
            let to_m = next.map_or(self.length_m, |next| next.from_m);
            let place = |kind, distance_m| Place {
                kind,
                distance_m,
                station_m: stretch.station_at(distance_m),
                incoming_m: None,
            };
            places.push(match index.checked_sub(1) {
                Some(before) => Place {
                    incoming_m: Some(self.stretches[before].station_at(stretch.from_m)),
                    ..place(StationKind::Equation, stretch.from_m)
                },
                None => place(StationKind::End, 0.0),
            });
            let is_within =
                |it: &f64| (stretch.from_m + SAME_PLACE_M..to_m - SAME_PLACE_M).contains(it);
            let first = self
                .referents_m
                .partition_point(|&it| it < stretch.from_m + SAME_PLACE_M);
            let referents = self.referents_m[first..]
                .iter()
                .copied()
                .take_while(is_within);
            let mut inner: Vec<_> = referents
                .map(|it| place(StationKind::Referent, it))
                .collect();
            let lead_m = (-stretch.sense * stretch.station_m).rem_euclid(interval_m);
            let count = ((to_m - stretch.from_m) / interval_m) as usize + 1;
            let regular = (0..count).map(|step| stretch.from_m + lead_m + step as f64 * interval_m);
            inner.extend(
                regular
                    .filter(is_within)
                    .map(|it| place(StationKind::Regular, it)),
            );
            inner.sort_by(|a, b| a.distance_m.total_cmp(&b.distance_m));
            inner.dedup_by(merge);
            places.append(&mut inner);
            if next.is_none() && to_m - stretch.from_m > SAME_PLACE_M {
                places.push(place(StationKind::End, to_m));
            }
        }
        places
    }
}

/// A referent that stands on a regular station takes its place.
fn merge(later: &mut Place, kept: &mut Place) -> bool {
    let has_referent = [later.kind, kept.kind].contains(&StationKind::Referent);
    let is_same = has_referent && later.distance_m - kept.distance_m < SAME_PLACE_M;
    if is_same {
        kept.kind = StationKind::Referent;
    }
    is_same
}

fn stretches(referents: &[Referent], start_m: Option<f64>) -> Vec<Stretch> {
    let sense_of = |is_increasing: bool| if is_increasing { 1.0 } else { -1.0 };
    let numbered = || referents.iter().filter_map(|it| Some((it, it.station_m?)));
    let mut current = Stretch {
        from_m: 0.0,
        station_m: start_m.unwrap_or(0.0),
        sense: 1.0,
    };
    // The first numbered referent also numbers what lies before it, unless it is itself a jump.
    if let Some((first, station_m)) = numbered().next()
        && (start_m.is_none() && !first.has_incoming || first.distance_m < SAME_PLACE_M)
    {
        current.sense = first.is_increasing.map_or(1.0, sense_of);
        current.station_m = station_m - current.sense * first.distance_m;
    }
    let mut stretches = vec![current];
    for (referent, station_m) in numbered().filter(|(it, _)| it.is_binding) {
        let sense = referent.is_increasing.map_or(current.sense, sense_of);
        let jumps = (current.station_at(referent.distance_m) - station_m).abs() > SAME_PLACE_M;
        if (jumps || sense != current.sense) && referent.distance_m - current.from_m > SAME_PLACE_M
        {
            current = Stretch {
                from_m: referent.distance_m,
                station_m,
                sense,
            };
            stretches.push(current);
        }
    }
    stretches
}

impl Referent {
    fn read(record: Entity, distance_m: f64) -> Self {
        let sets = record.property_sets();
        let set = sets.iter().find(|set| set.name() == "Pset_Stationing");
        let properties = set.map(|set| set.properties()).unwrap_or_default();
        let value = |name: &str| {
            let property = properties.iter().find(|it| it.name == name)?;
            Some(property.stated_values().first()?.content.clone())
        };
        let length_m = |name| match value(name)? {
            Content::Measure(measure) if measure.kind == MeasureKind::LENGTH => measure.si(),
            Content::Measure(measure) => Some(measure.number * record.scale().metres),
            _ => None,
        };
        let restart_m = record.optional_length(attr::RestartDistance);
        let has_incoming = restart_m.is_some() || length_m("IncomingStation").is_some();
        Self {
            distance_m,
            station_m: length_m("Station")
                .or(restart_m)
                .filter(|it| it.is_finite()),
            is_increasing: match value("HasIncreasingStation") {
                Some(Content::Logical(flag)) => flag,
                _ => None,
            },
            has_incoming,
            is_binding: has_incoming
                || record.word(attr::PredefinedType).as_deref() == Some("STATION"),
        }
    }
}

/// How far along the curve a referent is: as its linear placement says, or else where it stands.
/// One with no placement gives the start.
fn distance_of(
    reader: &mut ShapeReader,
    referent: Entity,
    curve: &dyn Curve,
    world_from_curve: DAffine3,
) -> f64 {
    let Some(placement) = referent.target(attr::ObjectPlacement) else {
        return 0.0;
    };
    let location = placement
        .target(attr::RelativePlacement)
        .and_then(|it| it.target(attr::Location));
    let expression = location.or_else(|| placement.target(attr::Distance));
    expression
        .and_then(|it| it.optional_length(attr::DistanceAlong))
        .unwrap_or_else(|| {
            let point = reader.placement(referent).translation;
            curve.distance_at(curve.nearest(world_from_curve.inverse().transform_point3(point)))
        })
}

/// How stations are written: in kilometres and metres, or in hundreds of feet and feet.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    unit_m: f64,
    /// The digits between the plus and the decimal point.
    digits: usize,
}

impl Notation {
    /// A model in feet or inches is stationed in feet, which may be the US survey's.
    pub fn of(alignment: Entity) -> Self {
        const SLACK: f64 = 1e-4;
        let length_m = alignment.scale().metres;
        let mut feet_m = [length_m, length_m * 12.0].into_iter();
        match feet_m.find(|it| (it - FOOT_M).abs() < SLACK) {
            Some(unit_m) => Self { unit_m, digits: 2 },
            None => Self {
                unit_m: 1.0,
                digits: 3,
            },
        }
    }

    /// The least of 1, 2 or 5 units times a power of ten that is no shorter.
    pub fn round_up(self, length_m: f64) -> f64 {
        let length = length_m / self.unit_m;
        let power = 10f64.powf(length.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .find(|step| step * power >= length);
        step.unwrap_or(10.0) * power * self.unit_m
    }

    pub fn write(self, station_m: f64) -> String {
        let hundredths = (station_m.abs() / self.unit_m * 100.0).round() as u64;
        let sign = if station_m < 0.0 && hundredths > 0 {
            "-"
        } else {
            ""
        };
        let (whole, group) = (hundredths / 100, 10u64.pow(self.digits as u32));
        let mut text = format!("{sign}{}+{:02$}", whole / group, whole % group, self.digits);
        if !hundredths.is_multiple_of(100) {
            text += &format!(".{:02}", hundredths % 100);
        }
        text
    }
}

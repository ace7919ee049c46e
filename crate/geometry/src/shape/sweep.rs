//! Solids swept from one profile.

use super::alignment::{distance_along, is_parameter};
use super::curve::{Sense, between};
use super::{Lowering, Solid, optional_placement};
use glam::{DAffine3, DQuat, DVec2, DVec3};
use oriel_ifc::{Attr, Cause, Entity, Fault, Flaw, attr, class, placement};
use oriel_kernel::curve::{Conic, Polyline, Shared, Span, frame};
use oriel_kernel::sweep::{self, Station};
use oriel_kernel::tolerance::NEGLIGIBLE;
use oriel_kernel::{Outline, OutlineKind, Polyhedron, Profile, surface};
use std::rc::Rc;

/// An end parameter that is past the directrix's end by more than this share is in other units, and
/// means all of it.
const OVERRUN_SHARE: f64 = 1e-6;

/// An end parameter within this share of the directrix's length is that length.
const LENGTH_SHARE: f64 = 1e-3;

impl Lowering {
    pub(super) fn extruded(&mut self, solid: Entity) -> Result<Solid, Fault> {
        let direction = placement::direction(solid.entity(attr::ExtrudedDirection)?)?;
        let offset = direction * solid.length(attr::Depth)?;
        let (start, end) = self.swept_areas(solid)?;
        let shape = self.extrude(solid, start, end, offset)?;
        Ok(Solid::new(
            shape,
            optional_placement(solid, attr::Position)?,
        ))
    }

    /// Moves a profile by `offset`. It tapers into `end`, if there is one.
    pub(super) fn extrude(
        &self,
        solid: Entity,
        start: Profile,
        end: Option<Profile>,
        offset: DVec3,
    ) -> Result<Polyhedron, Fault> {
        if offset.z.abs() < NEGLIGIBLE {
            return Err(solid.fault(Cause::Invalid(Flaw::NoDepth)));
        }
        let Some(end) = end else {
            return Ok(sweep::extrude(&start, offset));
        };
        let sections = [
            (start, DAffine3::IDENTITY),
            (end, DAffine3::from_translation(offset)),
        ];
        self.swept(solid, self.sweeper().loft(&sections))
    }

    pub(super) fn revolved(&mut self, solid: Entity) -> Result<Solid, Fault> {
        let axis = placement::axis_placement(solid.entity(attr::Axis)?)?;
        let (start, end) = self.swept_areas(solid)?;
        let shape = self.revolve(solid, &start, end.as_ref(), &axis)?;
        Ok(Solid::new(
            shape,
            optional_placement(solid, attr::Position)?,
        ))
    }

    /// Turns a profile by the solid's Angle about the Z axis of `axis`. It tapers into `end`, if
    /// there is one.
    pub(super) fn revolve(
        &self,
        solid: Entity,
        start: &Profile,
        end: Option<&Profile>,
        axis: &DAffine3,
    ) -> Result<Polyhedron, Fault> {
        let angle = solid.angle(attr::Angle)?;
        if angle.abs() <= NEGLIGIBLE {
            return Err(solid.fault(Cause::OutOfRange(attr::Angle)));
        }
        self.swept(
            solid,
            self.sweeper()
                .revolve(start, end, axis.translation, axis.matrix3.z_axis, angle),
        )
    }

    /// The profile, and that at the far end if the solid tapers.
    fn swept_areas(&mut self, solid: Entity) -> Result<(Profile, Option<Profile>), Fault> {
        let start = solid.entity(attr::SweptArea)?;
        let Some(end) = solid.optional_entity(attr::EndSweptArea)? else {
            return Ok((self.profile(start)?, None));
        };
        let mut both = self.matching_profiles(solid, &[start, end])?;
        let end = both.pop();
        Ok((both.pop().unwrap_or_default(), end))
    }

    /// The sweeps whose profile turns with a surface's normal, a fixed direction, or the
    /// directrix's own cant.
    pub(super) fn swept_along(&mut self, solid: Entity) -> Result<Solid, Fault> {
        let profile = self.profile(solid.entity(attr::SweptArea)?)?;
        let path = self.swept_part(solid)?;
        let stations = self.stations(solid, &path)?;
        let references = if let Some(surface) = solid.optional_entity(attr::ReferenceSurface)? {
            self.surface_normals(surface, &profile, &stations)?
        } else if let Some(fixed) = placement::optional_direction(solid, attr::FixedReference)? {
            if solid.is(class::IfcDirectrixDerivedReferenceSweptAreaSolid) {
                turned_with_cant(fixed, &path, &stations)
            } else {
                vec![fixed; stations.len()]
            }
        } else {
            let left = |station: &Station| frame(&*path.curve, station.t).matrix3.y_axis;
            stations.iter().map(left).collect()
        };
        let shape = self.swept(
            solid,
            self.sweeper().along(&profile, &stations, &references),
        )?;
        Ok(Solid::new(
            shape,
            optional_placement(solid, attr::Position)?,
        ))
    }

    /// The stations along a path. There are at least two.
    fn stations(&self, solid: Entity, path: &Span) -> Result<Vec<Station>, Fault> {
        let stations = Station::all(&*path.curve, &[path.from, path.to], self.chord);
        self.spend(solid, stations.len())?;
        if stations.is_empty() {
            return Err(solid.fault(Cause::Invalid(Flaw::NoLength)));
        }
        Ok(stations)
    }

    /// The surface's normal at each station. Revit writes elbows whose normal would fold the solid
    /// through itself, and means the other side.
    fn surface_normals(
        &mut self,
        surface: Entity,
        profile: &Profile,
        stations: &[Station],
    ) -> Result<Vec<DVec3>, Fault> {
        let middle = stations
            .get(stations.len() / 2)
            .map(|station| station.point);
        let surface = self.surface_through(surface, middle)?;
        let mut near = None;
        let mut normals = Vec::with_capacity(stations.len());
        for station in stations {
            let uv = surface.project(station.point, near);
            normals.push(surface::normal(&*surface, uv));
            near = Some(uv);
        }
        let opposite: Vec<_> = normals.iter().map(|&normal| -normal).collect();
        let folds = |side: &[DVec3]| sweep::folds(profile, stations, side);
        Ok(if folds(&normals) && !folds(&opposite) {
            opposite
        } else {
            normals
        })
    }

    pub(super) fn swept_disk(&mut self, solid: Entity) -> Result<Polyhedron, Fault> {
        let radius = solid.positive_length(attr::Radius)?;
        let sides = self.chord.circle_segments(radius);
        let mut disk = Profile::of(
            Outline::ellipse(DVec2::splat(radius), sides),
            OutlineKind::Outer,
        );
        if let Some(inner) = solid.optional_length(attr::InnerRadius)
            && inner < radius
        {
            disk.add(
                Outline::ellipse(DVec2::splat(inner), sides),
                OutlineKind::Hole,
            );
        }
        let stations = self.rounded_stations(solid)?;
        self.swept(solid, self.sweeper().along_untwisted(&disk, &stations))
    }

    /// The stations along a solid's directrix, with its corners rounded if it has a FilletRadius.
    pub(super) fn rounded_stations(&mut self, solid: Entity) -> Result<Vec<Station>, Fault> {
        let path = self.swept_part(solid)?;
        let mut stations = self.stations(solid, &path)?;
        if let Some(fillet) = solid.optional_length(attr::FilletRadius)
            && fillet > 0.0
        {
            let corners: Vec<_> = stations.iter().map(|station| station.point).collect();
            let rounded = super::curve::chain(solid, filleted(&corners, fillet))?;
            let (from, to) = rounded.domain().unwrap_or_default();
            stations = self.stations(solid, &Span::new(rounded, from, to))?;
        }
        Ok(stations)
    }

    /// The part of the directrix between the solid's two parameters.
    fn swept_part(&mut self, solid: Entity) -> Result<Span, Fault> {
        let directrix = solid.entity(attr::Directrix)?;
        let curve = self.directrix(directrix)?;
        let from = sweep_bound(solid, &curve, attr::StartParam, attr::StartDistance)?;
        let to = sweep_bound(solid, &curve, attr::EndParam, attr::EndDistance)?;
        let Some((start, end)) = curve.domain() else {
            return match (from, to) {
                (Some(from), Some(to)) => Ok(Span::new(curve, from, to)),
                _ => Err(directrix.fault(Cause::Invalid(Flaw::NoEnds))),
            };
        };
        let from = from.unwrap_or(start);
        let to = to.unwrap_or(end);
        if curve.period().is_some() {
            return Ok(between(curve, from, to, Sense::Forward));
        }
        let is_length = is_typed(solid, attr::EndParam) && !is_parameter(solid, attr::EndParam);
        let overruns = to > end + OVERRUN_SHARE * (end - start);
        let is_whole = !is_length && (overruns || means_whole(directrix, &curve, from, to));
        if is_whole || from.max(start) >= to.min(end) {
            Ok(Span::new(curve, start, end))
        } else {
            Ok(Span::new(curve, from.max(start), to.min(end)))
        }
    }
}

/// Exporters write the end of a directrix as 1, as its number of segments, or as its length.
fn means_whole(directrix: Entity, curve: &Shared, from: f64, to: f64) -> bool {
    let length = || {
        curve
            .domain()
            .map_or(0.0, |(_, end)| curve.distance_at(end))
            / directrix.scale().metres
    };
    let segment_count = || directrix.list(attr::Segments).map_or(0, Iterator::count) as f64;
    from == 0.0
        && !directrix.is(class::IfcBSplineCurve)
        && (to == 1.0 || to == segment_count() || (to / length() - 1.0).abs() < LENGTH_SHARE)
}

/// One end of a sweep on its directrix: from a typed measure, a distance expression, or a bare
/// parameter.
fn sweep_bound(
    solid: Entity,
    curve: &Shared,
    parameter: Attr,
    distance: Attr,
) -> Result<Option<f64>, Fault> {
    if is_typed(solid, parameter) {
        distance_along(&**curve, solid, parameter).map(Some)
    } else if let Some(expression) = solid.optional_entity(distance)? {
        distance_along(&**curve, expression, attr::DistanceAlong).map(Some)
    } else {
        Ok(solid.optional_real(parameter))
    }
}

fn is_typed(owner: Entity, name: Attr) -> bool {
    owner.get(name).is_some_and(|value| value.typed().is_some())
}

/// A direction at each station, turned about the path by as much as the cant has changed since the
/// curve's start.
fn turned_with_cant(fixed: DVec3, path: &Span, stations: &[Station]) -> Vec<DVec3> {
    let roll = |t: f64| {
        let axes = frame(&*path.curve, t).matrix3;
        axes.y_axis.z.atan2(axes.z_axis.z)
    };
    let start_roll = roll(path.curve.domain().map_or(path.from, |(start, _)| start));
    let turned = |station: &Station| {
        DQuat::from_axis_angle(station.tangent, roll(station.t) - start_roll) * fixed
    };
    stations.iter().map(turned).collect()
}

/// A polyline with an arc in each corner, smaller where the legs are too short for `radius`.
fn filleted(points: &[DVec3], radius: f64) -> Vec<Span> {
    let line = |from: DVec3, to: DVec3| Span::new(Rc::new(Polyline::through([from, to])), 0.0, 1.0);
    let mut spans = Vec::new();
    let mut reached = points[0];
    for index in 1..points.len() - 1 {
        let corner = points[index];
        let back = (points[index - 1] - corner).normalize();
        let onward = (points[index + 1] - corner).normalize();
        let half = back.angle_between(onward) / 2.0;
        // The next corner needs half of the leg between them.
        let is_last = index + 2 == points.len();
        let room = corner.distance(points[index + 1]) * if is_last { 1.0 } else { 0.5 };
        let setback = (radius / half.tan())
            .min(reached.distance(corner))
            .min(room);
        let start = corner + back * setback;
        let end = corner + onward * setback;
        let middle = corner
            + (back + onward).normalize_or_zero() * setback * (1.0 - half.sin()) / half.cos();
        match Conic::through(start, middle, end) {
            Some((arc, angle)) if angle.is_finite() => {
                spans.extend([line(reached, start), Span::new(Rc::new(arc), 0.0, angle)])
            }
            _ => spans.push(line(reached, end)),
        }
        reached = end;
    }
    spans.push(line(reached, points[points.len() - 1]));
    spans
}

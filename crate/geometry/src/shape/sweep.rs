//! Solids swept from one profile.

use super::alignment::distance_along;
use super::curve::{NO_LENGTH, between};
use super::{Lowering, Solid, TOO_MANY_TRIANGLES, optional_placement};
use crate::{Attr, Cause, Entity, Fault, attr, class, placement};
use glam::{DAffine3, DVec2, DVec3};
use oriel_kernel::curve::{Conic, Polyline, Shared, Span, frame};
use oriel_kernel::sweep::{self, Station};
use oriel_kernel::{Outline, Polyhedron, Profile, Role, surface};
use std::rc::Rc;

impl Lowering {
    #[inline(never)]
    pub(super) fn extruded(&mut self, solid: Entity) -> Result<Solid, Fault> {
        let offset = placement::direction(solid.entity(attr::ExtrudedDirection)?)?
            * solid.length(attr::Depth)?;
        if offset.z.abs() < 1e-9 {
            return Err(solid.fault(Cause::Invalid("has no depth across its profile")));
        }
        let shape = match self.swept_areas(solid)? {
            (start, None) => sweep::extrude(&start, offset),
            (start, Some(end)) => {
                let sections = [
                    (start, DAffine3::IDENTITY),
                    (end, DAffine3::from_translation(offset)),
                ];
                sweep::loft(&sections).ok_or_else(|| solid.fault(TOO_MANY_TRIANGLES))?
            }
        };
        Ok(Solid {
            shape,
            placement: optional_placement(solid, attr::Position)?,
        })
    }

    #[inline(never)]
    pub(super) fn revolved(&mut self, solid: Entity) -> Result<Solid, Fault> {
        let (axis, (start, end)) = (
            placement::axis_placement(solid.entity(attr::Axis)?)?,
            self.swept_areas(solid)?,
        );
        let angle = Some(solid.angle(attr::Angle)?).filter(|angle| angle.abs() > 1e-9);
        let angle = angle.ok_or_else(|| solid.fault(Cause::OutOfRange(attr::Angle)))?;
        let shape = sweep::revolve(
            &start,
            end.as_ref(),
            axis.translation,
            axis.matrix3.z_axis,
            angle,
        );
        Ok(Solid {
            shape: shape.ok_or_else(|| solid.fault(TOO_MANY_TRIANGLES))?,
            placement: optional_placement(solid, attr::Position)?,
        })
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

    /// The sweeps whose profile turns with a surface's normal, a fixed direction, or the directrix's own cant.
    #[inline(never)]
    pub(super) fn swept_along(&mut self, solid: Entity) -> Result<Solid, Fault> {
        let profile = self.profile(solid.entity(attr::SweptArea)?)?;
        let path = self.swept_part(solid)?;
        let (curve, stations) = (&*path.curve, stations(solid, &path)?);
        let shape = if let Some(reference) = solid.optional_entity(attr::ReferenceSurface)? {
            let mut normals = self
                .surface_normals(reference, &profile, &stations)?
                .into_iter();
            sweep::along(&profile, &stations, &mut |_| {
                normals.next().unwrap_or_default()
            })
        } else if let Some(fixed) = placement::optional_direction(solid, attr::FixedReference)? {
            let follows_cant = solid.is(class::IfcDirectrixDerivedReferenceSweptAreaSolid);
            let roll = |t: f64| {
                let axes = frame(curve, t).matrix3;
                axes.y_axis.z.atan2(axes.z_axis.z)
            };
            let start_roll = roll(curve.domain().map_or(path.from, |(start, _)| start));
            sweep::along(&profile, &stations, &mut |station| {
                let turn = if follows_cant {
                    roll(station.t) - start_roll
                } else {
                    0.0
                };
                glam::DQuat::from_axis_angle(station.tangent, turn) * fixed
            })
        } else {
            sweep::along(&profile, &stations, &mut |station| {
                frame(curve, station.t).matrix3.y_axis
            })
        };
        Ok(Solid {
            shape: shape.ok_or_else(|| solid.fault(TOO_MANY_TRIANGLES))?,
            placement: optional_placement(solid, attr::Position)?,
        })
    }

    /// At each station. Revit writes elbows whose normal would fold the solid through itself, and means the other side.
    fn surface_normals(
        &mut self,
        surface: Entity,
        profile: &Profile,
        stations: &[Station],
    ) -> Result<Vec<DVec3>, Fault> {
        let middle = stations
            .get(stations.len() / 2)
            .map(|station| station.point);
        let (surface, mut near) = (self.surface_through(surface, middle)?, None);
        let normal = |station: &Station| {
            surface::normal(
                &*surface,
                *near.insert(surface.project(station.point, near)),
            )
        };
        let normals: Vec<_> = stations.iter().map(normal).collect();
        let opposite: Vec<_> = normals.iter().map(|&normal| -normal).collect();
        let folds = |side: &[DVec3]| sweep::folds(profile, stations, side);
        Ok(if folds(&normals) && !folds(&opposite) {
            opposite
        } else {
            normals
        })
    }

    #[inline(never)]
    pub(super) fn swept_disk(&mut self, solid: Entity) -> Result<Polyhedron, Fault> {
        let radius = solid.positive_length(attr::Radius)?;
        let mut disk = Profile::of(Outline::ellipse(DVec2::splat(radius), radius), Role::Outer);
        if let Some(inner) = solid
            .optional_length(attr::InnerRadius)
            .filter(|&inner| inner < radius)
        {
            disk.add(Outline::ellipse(DVec2::splat(inner), radius), Role::Hole);
        }
        let mut path = self.swept_part(solid)?;
        if let Some(fillet) = solid
            .optional_length(attr::FilletRadius)
            .filter(|&fillet| fillet > 0.0)
        {
            let corners: Vec<_> = stations(solid, &path)?
                .iter()
                .map(|station| station.point)
                .collect();
            let rounded = super::curve::chain(solid, filleted(&corners, fillet))?;
            let (from, to) = rounded.domain().unwrap_or_default();
            path = Span::new(rounded, from, to);
        }
        sweep::along_untwisted(&disk, &stations(solid, &path)?)
            .ok_or_else(|| solid.fault(TOO_MANY_TRIANGLES))
    }

    /// The part of the directrix between the solid's two parameters.
    fn swept_part(&mut self, solid: Entity) -> Result<Span, Fault> {
        let directrix = solid.entity(attr::Directrix)?;
        let curve = self.directrix(directrix)?;
        let bound = |parameter: Attr, distance: Attr| match (
            solid.get(parameter),
            solid.optional_entity(distance)?,
        ) {
            (Some(value), _) if value.typed().is_some() => {
                distance_along(&*curve, solid, parameter).map(Some)
            }
            (_, Some(expression)) => {
                distance_along(&*curve, expression, attr::DistanceAlong).map(Some)
            }
            _ => Ok(solid.optional_real(parameter)),
        };
        let (from, to) = (
            bound(attr::StartParam, attr::StartDistance)?,
            bound(attr::EndParam, attr::EndDistance)?,
        );
        let Some((start, end)) = curve.domain() else {
            let (from, to) = from
                .zip(to)
                .ok_or_else(|| directrix.fault(Cause::Invalid("has no ends")))?;
            return Ok(Span::new(curve, from, to));
        };
        let (from, to) = (from.unwrap_or(start), to.unwrap_or(end));
        if curve.period().is_some() {
            return Ok(between(curve, from, to, true));
        }
        let is_measured = solid
            .get(attr::EndParam)
            .and_then(|value| value.typed())
            .is_some_and(|(kind, _)| kind.len() != "IfcParameterValue".len());
        let is_whole = !is_measured
            && (means_whole(directrix, &curve, from, to) || to > end + 1e-6 * (end - start));
        let (from, to) = (from.max(start), to.min(end));
        Ok(if is_whole || from >= to {
            Span::new(curve, start, end)
        } else {
            Span::new(curve, from, to)
        })
    }
}

/// Exporters write the end of a directrix as 1, as its number of segments, or as its length.
fn means_whole(directrix: Entity, curve: &Shared, from: f64, to: f64) -> bool {
    let length = || {
        curve
            .domain()
            .map_or(0.0, |(_, end)| curve.distance_at(end))
            / directrix.model().scale().metres
    };
    let segment_count = || directrix.list(attr::Segments).map_or(0, Iterator::count) as f64;
    from == 0.0
        && !directrix.is(class::IfcBSplineCurve)
        && (to == 1.0 || to == segment_count() || (to / length() - 1.0).abs() < 1e-3)
}

fn stations(solid: Entity, path: &Span) -> Result<Vec<Station>, Fault> {
    Some(Station::all(&*path.curve, &[path.from, path.to]))
        .filter(|stations| !stations.is_empty())
        .ok_or_else(|| solid.fault(NO_LENGTH))
}

/// A polyline with an arc in each corner, smaller where the legs are too short for `radius`.
fn filleted(points: &[DVec3], radius: f64) -> Vec<Span> {
    let line = |from: DVec3, to: DVec3| Span::new(Rc::new(Polyline::through([from, to])), 0.0, 1.0);
    let (mut spans, mut reached) = (Vec::new(), points[0]);
    for (place, triple) in points.windows(3).enumerate() {
        let (corner, before, after) = (triple[1], triple[0] - triple[1], triple[2] - triple[1]);
        let (half, room) = (
            before.angle_between(after) / 2.0,
            after.length() / if place + 3 == points.len() { 1.0 } else { 2.0 },
        );
        let setback = (radius / half.tan())
            .min(reached.distance(corner))
            .min(room);
        let (start, end) = (
            corner + before.normalize() * setback,
            corner + after.normalize() * setback,
        );
        let middle = corner
            + (before.normalize() + after.normalize()).normalize_or_zero()
                * setback
                * (1.0 - half.sin())
                / half.cos();
        match Conic::through(start, middle, end).filter(|(_, angle)| angle.is_finite()) {
            Some((arc, angle)) => {
                spans.extend([line(reached, start), Span::new(Rc::new(arc), 0.0, angle)])
            }
            None => spans.push(line(reached, end)),
        }
        reached = end;
    }
    spans.push(line(reached, points[points.len() - 1]));
    spans
}

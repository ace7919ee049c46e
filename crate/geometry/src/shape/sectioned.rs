//! Solids and surfaces through a series of cross sections.

use super::Lowering;
use super::alignment::{distance_along, offsets, relative_axes};
use super::guide::Guide;
use crate::outcome::Outcome;
use glam::{DAffine3, DMat3, DQuat, DVec3};
use oriel_ifc::{Cause, Entity, Fault, Flaw, Limit, attr, class, placement};
use oriel_kernel::curve::Curve;
use oriel_kernel::sweep::{Ends, Skin, Station};
use oriel_kernel::tolerance::{JOINT_M, NUDGE_SHARE};
use oriel_kernel::{Outline, OutlineKind, Polyhedron, Profile};

/// Where a cross section stands, relative to the directrix.
struct Stop {
    t: f64,
    /// Its offset and its turn, in the directrix's frame.
    offset: DVec3,
    turn: DQuat,
}

/// A profile's X axis points to the left of the directrix, and its Y axis up.
const ACROSS: DMat3 = DMat3::from_cols(DVec3::Y, DVec3::Z, DVec3::X);

/// Where a solid's sections stand on its directrix.
fn stops_on(curve: &dyn Curve, solid: Entity) -> Result<Vec<Stop>, Fault> {
    let mut stops = Vec::new();
    for position in solid.list(attr::CrossSectionPositions)? {
        stops.push(match position.untyped().real() {
            Some(distance) => Stop {
                t: curve.parameter_at(distance * solid.scale().metres),
                offset: DVec3::ZERO,
                turn: DQuat::from_mat3(&ACROSS),
            },
            None => linear_stop(
                curve,
                solid.resolve(attr::CrossSectionPositions, position.reference())?,
            )?,
        });
    }
    Ok(stops)
}

impl Lowering {
    /// The stations of a directrix, from a solid's first section to its last.
    pub(super) fn sectioned_stations(&mut self, solid: Entity) -> Result<Vec<Station>, Fault> {
        let curve = self.directrix(solid.entity(attr::Directrix)?)?;
        let stops = stops_on(&*curve, solid)?;
        let parameters: Vec<_> = stops.iter().map(|stop| stop.t).collect();
        Ok(Station::all(&*curve, &parameters, self.chord))
    }

    pub(super) fn sectioned(&mut self, solid: Entity) -> Result<Polyhedron, Fault> {
        let curve = self.directrix(solid.entity(attr::Directrix)?)?;
        let stops = stops_on(&*curve, solid)?;
        let is_plumb = solid.flag(attr::FixedAxisVertical) == Some(true);
        let profiles = self.cross_sections(solid)?;
        let axes = |station: &Station| {
            let along = if is_plumb {
                station.tangent.with_z(0.0).normalize_or(station.tangent)
            } else {
                station.tangent
            };
            let left = curve.up(station.t).cross(along).normalize_or(DVec3::Y);
            DMat3::from_cols(along, left, along.cross(left))
        };
        let parameters: Vec<_> = stops.iter().map(|stop| stop.t).collect();
        let guides = self
            .guides(solid, &*curve, &profiles, &parameters)
            .unwrap_or_else(|fault| {
                self.warn(Outcome::GuidesNotFollowed, fault);
                Vec::new()
            });
        let mut shape = self.skin(solid, &*curve, &profiles, &stops, &guides, &axes)?;
        // An open surface, such as a road's, looks up.
        let upward: f64 = (0..shape.faces.len())
            .map(|face| shape.face_normal(face).z)
            .sum();
        if upward < 0.0 && !shape.is_closed() {
            shape.flip();
        }
        Ok(shape)
    }

    /// An IfcSectionedSpine. The sections have placements of their own; between them, they keep
    /// their bearing to the spine.
    pub(super) fn sectioned_spine(&mut self, spine: Entity) -> Result<Polyhedron, Fault> {
        let curve = self.curve(spine.entity(attr::SpineCurve)?)?;
        let frames = spine
            .entities(attr::CrossSectionPositions)
            .map(|position| placement::axis_placement(position?));
        let frames: Vec<DAffine3> = frames.collect::<Result<_, _>>()?;
        let (start, end) = curve
            .domain()
            .ok_or_else(|| spine.fault(Cause::Invalid(Flaw::NoLength)))?;
        // Any direction that the spine never takes will do as "up" for its frames.
        let tangents: Vec<_> = Station::all(&*curve, &[start, end], self.chord)
            .iter()
            .map(|station| station.tangent)
            .collect();
        let steepest = |up: &DVec3| {
            tangents
                .iter()
                .map(|tangent| tangent.dot(*up).abs())
                .fold(0.0, f64::max)
        };
        let up = [DVec3::Z, DVec3::Y, DVec3::X]
            .into_iter()
            .min_by(|a, b| steepest(a).total_cmp(&steepest(b)))
            .unwrap_or(DVec3::Z);
        let axes = |along: DVec3| {
            let left = up.cross(along).normalize_or(along.any_orthonormal_vector());
            DMat3::from_cols(along, left, along.cross(left))
        };
        let mut stops: Vec<Stop> = frames
            .iter()
            .map(|section| {
                let t = curve.nearest(section.translation);
                let nudge = (end - start) * NUDGE_SHARE;
                let along = curve.derivative(t - nudge).normalize_or_zero()
                    + curve.derivative(t + nudge).normalize_or_zero();
                let back = axes(along.normalize_or(DVec3::X)).transpose();
                Stop {
                    t,
                    offset: back * (section.translation - curve.point(t)),
                    turn: DQuat::from_mat3(&(back * section.matrix3)),
                }
            })
            .collect();
        // On a closed spine, the last section is found at its start.
        if let [.., before, last] = &mut stops[..]
            && last.t <= before.t
            && curve.point(end).distance(curve.point(last.t)) < JOINT_M
        {
            last.t = end;
        }
        let profiles = self.cross_sections(spine)?;
        self.skin(spine, &*curve, &profiles, &stops, &[], &|station| {
            axes(station.tangent)
        })
    }

    fn cross_sections(&mut self, owner: Entity) -> Result<Vec<Profile>, Fault> {
        let sections = owner
            .entities(attr::CrossSections)
            .collect::<Result<Vec<_>, _>>()?;
        match self.tagged_sections(&sections)? {
            Some(profiles) => Ok(profiles),
            None => self.matching_profiles(owner, &sections),
        }
    }

    /// Open cross profiles whose points pair by tag. A tag that a section lacks takes the place of
    /// the tag before it, so a breakline branches from that point.
    fn tagged_sections(&mut self, sections: &[Entity]) -> Result<Option<Vec<Profile>>, Fault> {
        let tags_of = |section: &Entity| {
            Some(
                section
                    .list(attr::Tags)
                    .ok()?
                    .map(|tag| tag.source().to_vec())
                    .collect::<Vec<_>>(),
            )
        };
        let Some(tags) = sections.iter().map(tags_of).collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        if tags.iter().all(|own| own.len() == tags[0].len()) {
            return Ok(None);
        }
        let mut all: Vec<&[u8]> = Vec::new();
        for (own, &section) in tags.iter().zip(sections) {
            self.spend(section, own.len() * (all.len() + own.len()))?;
            let mut next = 0;
            for tag in own {
                match all.iter().position(|known| known == tag) {
                    Some(index) => next = index,
                    None => all.insert(next, tag),
                }
                next += 1;
            }
        }
        let mut profiles = Vec::new();
        for (own, &section) in tags.iter().zip(sections) {
            let points: Vec<_> = self.profile(section)?.points().collect();
            self.spend(section, own.len() * all.len())?;
            let mut index = 0;
            let spread = all.iter().map(|tag| {
                index = own.iter().position(|known| known == tag).unwrap_or(index);
                points[index.min(points.len() - 1)]
            });
            profiles.push(Profile {
                outlines: vec![Outline {
                    points: spread.collect(),
                    kind: OutlineKind::Open,
                }],
            });
        }
        Ok(Some(profiles))
    }
}

/// From an IfcAxis2PlacementLinear, or from the bare distance expression of earlier versions.
fn linear_stop(curve: &dyn Curve, position: Entity) -> Result<Stop, Fault> {
    let is_placement = position.is(class::IfcPlacement);
    let expression = if is_placement {
        position.entity(attr::Location)?
    } else {
        position
    };
    let axes = if is_placement {
        relative_axes(position)?
    } else {
        DMat3::IDENTITY
    };
    Ok(Stop {
        t: distance_along(curve, expression, attr::DistanceAlong)?,
        offset: offsets(expression),
        turn: DQuat::from_mat3(&(axes * ACROSS)),
    })
}

impl Lowering {
    /// Joins the sections, with a blend of each two at every station between them.
    fn skin(
        &self,
        owner: Entity,
        curve: &dyn Curve,
        profiles: &[Profile],
        stops: &[Stop],
        guides: &[Guide],
        axes: &dyn Fn(&Station) -> DMat3,
    ) -> Result<Polyhedron, Fault> {
        if profiles.len() != stops.len() || stops.len() < 2 {
            return Err(owner.fault(Cause::Invalid(Flaw::TooFewSections)));
        }
        let sense = (stops[stops.len() - 1].t - stops[0].t).signum();
        let mut parameters: Vec<_> = stops.iter().map(|stop| stop.t).collect();
        if !guides.is_empty() {
            parameters.extend(
                guides
                    .iter()
                    .flat_map(|guide| &guide.offsets.samples)
                    .map(|bend| bend.t),
            );
            parameters.sort_unstable_by(f64::total_cmp);
            parameters.dedup();
        }
        let stations = Station::all(curve, &parameters, self.chord);
        self.spend(owner, stations.len())?;
        let mut skin = Skin::new(&profiles[0]);
        if !skin.has_room_for(stations.len()) {
            return Err(owner.fault(Cause::Limit(Limit::Triangles)));
        }
        for station in &stations {
            let next = stops
                .partition_point(|stop| stop.t * sense <= station.t * sense)
                .clamp(1, stops.len() - 1);
            let [from, to] = [&stops[next - 1], &stops[next]];
            let start = curve.distance_at(from.t);
            let share = (curve.distance_at(station.t) - start) / (curve.distance_at(to.t) - start);
            let share = if share.is_finite() { share } else { 1.0 };
            let axes = axes(&Station {
                tangent: station.tangent * sense,
                ..*station
            });
            let turn = from.turn.slerp(to.turn, share);
            let pairs = profiles[next - 1].points().zip(profiles[next].points());
            let offset = from.offset.lerp(to.offset, share);
            let mut points: Vec<_> = pairs
                .map(|(a, b)| turn * a.lerp(b, share).extend(0.0) + offset)
                .collect();
            let onward = &guides[guides.partition_point(|guide| guide.section < next - 1)..];
            for guide in onward.iter().take_while(|guide| guide.section < next) {
                points[guide.point] += guide.detour(station.t, share);
            }
            for point in &mut points {
                *point = station.point + station.widened(axes * *point);
            }
            skin.add_ruled_section(points, self.chord);
        }
        let shape = self.swept(owner, skin.finish(Ends::Capped, self.sweeper()))?;
        if shape.is_empty() {
            return Err(owner.fault(Cause::Invalid(Flaw::NoLength)));
        }
        Ok(shape)
    }
}

//! Swept areas, and the attribute-driven solids that are made of segments.

use crate::outcome::Outcome;
use crate::shape::{Lowering, Solid, Tool, optional_placement};
use glam::{DAffine3, DVec3};
use oriel_ifc::{Cause, Entity, Fault, attr, class, placement};
use oriel_kernel::boolean::Operation;
use oriel_kernel::tolerance::NEGLIGIBLE;
use oriel_kernel::{Polyhedron, Profile};

/// A tapering factor outside this range leaves nothing to draw at one end.
const TAPERING_FACTORS: std::ops::Range<f64> = 1e-6..1e6;

/// How far a segment lies along its solid's path: a distance, or an angle about the axis.
struct Reach {
    start: f64,
    length: f64,
}

impl Lowering {
    /// A solid of IFC 1.5.1 or 2.0.
    pub(in crate::shape) fn early_solid(&mut self, solid: Entity) -> Result<Solid, Fault> {
        if solid.attributes().contains(&attr::ProfileDef) {
            return self.swept_segment(solid, 0.0).map(Solid::from);
        } else if solid.is(class::IfcSweptAreaSolid) {
            return self.swept_plane(solid);
        }
        let mut shape = self.joined_segments(solid)?;
        let bounds = shape.bounds();
        let mut tools = Vec::new();
        for half_space in solid.entities(attr::ClippingHalfSpaces) {
            match half_space.and_then(|clip| self.tool(clip, &DAffine3::IDENTITY, &bounds)) {
                Ok(tool) => tools.push(tool),
                Err(fault) => self.warn(Outcome::ClippingLeftOut, fault),
            }
        }
        self.subtract(&mut shape, &tools, Outcome::ClippingLeftOut);
        Ok(shape.into())
    }

    /// The solid's path is as long as its segments together. So a segment that is placed where the
    /// one before it starts goes on from that one's end.
    fn joined_segments(&mut self, solid: Entity) -> Result<Polyhedron, Fault> {
        let first = solid
            .entities(attr::Segments)
            .next()
            .ok_or_else(|| solid.fault(Cause::Missing(attr::Segments)))??;
        let mut before = reach(first)?;
        let mut shape = self.swept_segment(first, 0.0)?;
        let mut shift = 0.0;
        for segment in solid.entities(attr::Segments).skip(1) {
            let segment = segment?;
            let own = reach(segment)?;
            shift = if (own.start - before.start).abs() < NEGLIGIBLE {
                shift + before.length
            } else {
                0.0
            };
            before = own;
            let piece = self.swept_segment(segment, shift)?;
            self.spend(segment, piece.corners.len() + shape.corners.len())?;
            self.combine(
                &mut shape,
                Tool {
                    source: segment,
                    shape: piece,
                },
                Operation::Union,
            );
        }
        Ok(shape)
    }

    fn swept_segment(&mut self, segment: Entity, shift: f64) -> Result<Polyhedron, Fault> {
        let (start, end) = self.end_profiles(segment)?;
        let (mut shape, onward) = if segment.is(class::IfcRevolvedAreaSolid) {
            let axis = placement::axis_placement(segment.entity(attr::Axis)?)?;
            let turn = DAffine3::from_rotation_z(reach(segment)?.start + shift);
            (
                self.revolve(segment, &start, end.as_ref(), &axis)?,
                axis * turn * axis.inverse(),
            )
        } else {
            (
                self.extrude(
                    segment,
                    start,
                    end,
                    DVec3::Z * segment.positive_length(attr::Depth)?,
                )?,
                DAffine3::from_translation(DVec3::Z * shift),
            )
        };
        shape.transform(&(optional_placement(segment, attr::Position)? * onward));
        Ok(shape)
    }

    /// The profile, and that at the far end if the segment is morphed or tapered.
    fn end_profiles(&mut self, segment: Entity) -> Result<(Profile, Option<Profile>), Fault> {
        let first = segment.entity(attr::ProfileDef)?;
        let last = segment.optional_entity(attr::EndProfileDef)?;
        let factor = segment.optional_real(attr::TaperingFactor);
        let radius = |profile: Entity| profile.optional_length(attr::Radius).unwrap_or(0.0);
        let widest = (radius(first) * factor.unwrap_or(1.0).max(1.0)).max(last.map_or(0.0, radius));
        let mut start = self.early_profile(first, widest)?;
        let mut end = match (last, factor) {
            (Some(last), _) => self.early_profile(last, widest)?,
            (None, Some(factor)) if TAPERING_FACTORS.contains(&factor) => {
                let mut end = start.clone();
                end.transform(&DAffine3::from_scale(DVec3::splat(factor)));
                end
            }
            (None, Some(_)) => return Err(segment.fault(Cause::OutOfRange(attr::TaperingFactor))),
            (None, None) => return Ok((start, None)),
        };
        start.match_with(&mut end);
        Ok((start, Some(end)))
    }

    /// The solid has no position of its own: its direction or axis is in the frame in which the
    /// plane is placed.
    fn swept_plane(&mut self, solid: Entity) -> Result<Solid, Fault> {
        let plane = solid.entity(attr::SweptArea)?;
        let area = self.bounded_area(plane)?;
        let frame = optional_placement(plane.entity(attr::BasisSurface)?, attr::Position)?;
        let shape = match solid.optional_entity(attr::Axis)? {
            Some(axis) => self.revolve(
                solid,
                &area,
                None,
                &(frame.inverse() * placement::axis_placement(axis)?),
            )?,
            None => {
                let direction = placement::direction(solid.entity(attr::ExtrudedDirection)?)?;
                let offset = frame.inverse().transform_vector3(direction)
                    * solid.positive_length(attr::Depth)?;
                self.extrude(solid, area, None, offset)?
            }
        };
        Ok(Solid::new(shape, frame))
    }
}

fn reach(segment: Entity) -> Result<Reach, Fault> {
    if segment.is(class::IfcRevolvedAreaSolid) {
        return Ok(Reach {
            start: segment.optional_angle(attr::StartAngle).unwrap_or(0.0),
            length: segment.angle(attr::Angle)?,
        });
    }
    let frame = optional_placement(segment, attr::Position)?;
    Ok(Reach {
        start: frame.translation.dot(frame.matrix3.z_axis),
        length: segment.length(attr::Depth)?,
    })
}

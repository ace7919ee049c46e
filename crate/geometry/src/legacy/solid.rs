//! Swept areas, and the attribute-driven solids that are made of segments.

use crate::shape::{Lowering, Solid, TOO_MANY_TRIANGLES, optional_placement};
use crate::{Cause, Entity, Fault, attr, class, placement};
use glam::{DAffine3, DVec3};
use oriel_kernel::boolean::Operation;
use oriel_kernel::{Polyhedron, Profile, sweep};

/// How far a segment lies along its solid's path: a distance, or an angle about the axis.
struct Reach {
    start: f64,
    length: f64,
}

impl Lowering {
    pub(crate) fn early_solid(&mut self, solid: Entity) -> Result<Solid, Fault> {
        if solid.attributes().contains(&attr::ProfileDef) {
            return self.swept_segment(solid, 0.0).map(Solid::from);
        } else if solid.is(class::IfcSweptAreaSolid) {
            return self.swept_plane(solid);
        }
        let mut shape = self.joined_segments(solid)?;
        let (bounds, mut tools) = (shape.bounds(), Vec::new());
        for half_space in solid.entities(attr::ClippingHalfSpaces) {
            match half_space.and_then(|it| Ok((it, self.tool(it, &DAffine3::IDENTITY, &bounds)?))) {
                Ok(tool) => tools.push(tool),
                Err(fault) => self.warn("A clipping was left out", fault),
            }
        }
        self.subtract(&mut shape, &tools, "A clipping was left out");
        Ok(shape.into())
    }

    /// The solid's path is as long as its segments together. So a segment that is placed where the one before it
    /// starts goes on from that one's end.
    fn joined_segments(&mut self, solid: Entity) -> Result<Polyhedron, Fault> {
        let first = solid
            .entities(attr::Segments)
            .next()
            .ok_or_else(|| solid.fault(Cause::Missing(attr::Segments)))??;
        let mut before = reach(first)?;
        let (mut shape, mut shift) = (self.swept_segment(first, 0.0)?, 0.0);
        for segment in solid.entities(attr::Segments).skip(1) {
            let segment = segment?;
            let own = reach(segment)?;
            shift = if (own.start - before.start).abs() < 1e-9 {
                shift + before.length
            } else {
                0.0
            };
            before = own;
            let piece = self.swept_segment(segment, shift)?;
            self.spend(segment, piece.corners.len() + shape.corners.len())?;
            self.combine(&mut shape, segment, piece, Operation::Union);
        }
        Ok(shape)
    }

    fn swept_segment(&mut self, segment: Entity, shift: f64) -> Result<Polyhedron, Fault> {
        let (start, end) = self.end_profiles(segment)?;
        let (mut shape, onward) = if segment.is(class::IfcRevolvedAreaSolid) {
            let axis = placement::axis_placement(segment.entity(attr::Axis)?)?;
            let turn = DAffine3::from_rotation_z(reach(segment)?.start + shift);
            (
                revolved(segment, &start, end.as_ref(), &axis)?,
                axis * turn * axis.inverse(),
            )
        } else {
            (
                extruded(segment, start, end, DVec3::Z)?,
                DAffine3::from_translation(DVec3::Z * shift),
            )
        };
        shape.transform(&(optional_placement(segment, attr::Position)? * onward));
        Ok(shape)
    }

    /// The profile, and that at the far end if the segment is morphed or tapered.
    fn end_profiles(&mut self, segment: Entity) -> Result<(Profile, Option<Profile>), Fault> {
        let (first, last) = (
            segment.entity(attr::ProfileDef)?,
            segment.optional_entity(attr::EndProfileDef)?,
        );
        let factor = segment.optional_real(attr::TaperingFactor);
        let radius = |profile: Entity| profile.optional_length(attr::Radius).unwrap_or(0.0);
        let widest = (radius(first) * factor.unwrap_or(1.0).max(1.0)).max(last.map_or(0.0, radius));
        let mut start = self.early_profile(first, widest)?;
        let mut end = match (last, factor) {
            (Some(last), _) => self.early_profile(last, widest)?,
            (None, Some(factor)) if (1e-6..1e6).contains(&factor) => {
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

    /// The solid has no position of its own: its direction or axis is in the frame in which the plane is placed.
    fn swept_plane(&mut self, solid: Entity) -> Result<Solid, Fault> {
        let plane = solid.entity(attr::SweptArea)?;
        let (area, frame) = (
            self.bounded_area(plane)?,
            optional_placement(plane.entity(attr::BasisSurface)?, attr::Position)?,
        );
        let shape = match solid.optional_entity(attr::Axis)? {
            Some(axis) => revolved(
                solid,
                &area,
                None,
                &(frame.inverse() * placement::axis_placement(axis)?),
            )?,
            None => {
                let direction = placement::direction(solid.entity(attr::ExtrudedDirection)?)?;
                extruded(
                    solid,
                    area,
                    None,
                    frame.inverse().transform_vector3(direction),
                )?
            }
        };
        Ok(Solid {
            shape,
            placement: frame,
        })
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

fn extruded(
    solid: Entity,
    start: Profile,
    end: Option<Profile>,
    direction: DVec3,
) -> Result<Polyhedron, Fault> {
    let offset = Some(direction * solid.positive_length(attr::Depth)?)
        .filter(|offset| offset.z.abs() > 1e-9);
    let offset =
        offset.ok_or_else(|| solid.fault(Cause::Invalid("has no depth across its profile")))?;
    let Some(end) = end else {
        return Ok(sweep::extrude(&start, offset));
    };
    sweep::loft(&[
        (start, DAffine3::IDENTITY),
        (end, DAffine3::from_translation(offset)),
    ])
    .ok_or_else(|| solid.fault(TOO_MANY_TRIANGLES))
}

fn revolved(
    solid: Entity,
    start: &Profile,
    end: Option<&Profile>,
    axis: &DAffine3,
) -> Result<Polyhedron, Fault> {
    let angle = Some(solid.angle(attr::Angle)?).filter(|angle| angle.abs() > 1e-9);
    let angle = angle.ok_or_else(|| solid.fault(Cause::OutOfRange(attr::Angle)))?;
    sweep::revolve(start, end, axis.translation, axis.matrix3.z_axis, angle)
        .ok_or_else(|| solid.fault(TOO_MANY_TRIANGLES))
}

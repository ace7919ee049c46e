//! Members, connections, and the joints between them.

use super::condition::{Condition, SupportKind};
use super::shape::{Reference, Shape};
use crate::{attempt, pay_for_reading};
use glam::{DMat3, DVec3};
use oriel_geometry::stream::ShapeReader;
use oriel_ifc::material::{MaterialAssignment, MaterialKind, MaterialSet};
use oriel_ifc::relations::Side;
use oriel_ifc::{Entity, Fault, Model, attr, class, placement};
use oriel_inspect::Link;
use rustc_hash::FxHashMap;
use serde::Serialize;

/// How a member carries load.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "StructuralMemberKind")
)]
#[serde(rename_all = "lowercase")]
pub enum MemberKind {
    /// A beam or a column, which bends.
    Rigid,
    /// A bar of a truss.
    Pinned,
    Cable,
    /// A bar that takes only tension.
    Tension,
    /// A bar that takes only compression.
    Compression,
    /// A surface that takes loads in its plane and across it.
    Shell,
    /// A surface that takes loads across its plane.
    Plate,
    /// A surface that takes loads in its plane.
    Membrane,
    /// The file does not say, or has a kind of its own.
    Other,
}

/// A curve or surface member.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "StructuralMember")
)]
pub struct Member {
    /// Its record.
    #[serde(flatten)]
    pub link: Link,
    /// How it carries load.
    pub kind: MemberKind,
    /// Where it lies, if it has a topology that could be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reference: Option<Reference>,
    /// A curve member's profile, or the first of them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub profile: Option<Link>,
    /// A surface member's thickness, in metres.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub thickness: Option<f64>,
    /// Where it meets connections.
    pub joints: Vec<Joint>,
}

/// Where a member meets a connection.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "StructuralJoint")
)]
#[serde(rename_all = "camelCase")]
pub struct Joint {
    /// The connection's id.
    pub connection: u32,
    /// What is passed on and what is released. Without it, the joint is rigid.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub condition: Option<Condition>,
    /// Whether a rigid link bridges a gap between the two.
    pub is_eccentric: bool,
}

/// A node or a support: a point, a curve or a surface.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "StructuralConnection")
)]
pub struct Connection {
    /// Its record.
    #[serde(flatten)]
    pub link: Link,
    /// Where it lies, if it has a topology that could be read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reference: Option<Reference>,
    /// How it is held, along and about its local axes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub condition: Option<Condition>,
    /// What kind of support that makes it, if any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub support: Option<SupportKind>,
}

/// The structural items of a model.
pub(crate) struct Items {
    pub members: Vec<Member>,
    pub connections: Vec<Connection>,
    /// The shape of each that has one, by its id.
    pub shapes: FxHashMap<u32, Shape>,
}

impl Items {
    pub fn read(model: &Model, reader: &mut ShapeReader) -> Self {
        let mut shapes = FxHashMap::default();
        let mut members = Vec::new();
        let mut connections = Vec::new();
        for item in model
            .all(class::IfcStructuralItem)
            .map(Entity::in_own_units)
        {
            let shape = attempt(reader, item, |reader| shape_of(reader, item)).flatten();
            let reference = shape.as_ref().map(Shape::reference);
            shapes.extend(shape.map(|shape| (item.id(), shape)));
            if item.is(class::IfcStructuralMember) {
                members.extend(attempt(reader, item, |reader| {
                    Member::read(reader, item, reference)
                }));
            } else {
                let condition = item.target(attr::AppliedCondition).map(Condition::read);
                connections.push(Connection {
                    link: item.into(),
                    reference,
                    support: condition.and_then(|it| it.support_kind()),
                    condition,
                });
            }
        }
        Self {
            members,
            connections,
            shapes,
        }
    }
}

impl Member {
    fn read(
        reader: &mut ShapeReader,
        member: Entity,
        reference: Option<Reference>,
    ) -> Result<Self, Fault> {
        let assignment = member.material_assignments().into_iter().next();
        pay_for_reading(reader, member, assignment.map(|it| it.set().record))?;
        let profile = Section::of(member)
            .profiles
            .first()
            .map(|&(start, _)| start);
        pay_for_reading(reader, member, profile)?;
        let kind = match member.word(attr::PredefinedType).as_deref() {
            Some("RIGID_JOINED_MEMBER") => MemberKind::Rigid,
            Some("PIN_JOINED_MEMBER") => MemberKind::Pinned,
            Some("CABLE") => MemberKind::Cable,
            Some("TENSION_MEMBER") => MemberKind::Tension,
            Some("COMPRESSION_MEMBER") => MemberKind::Compression,
            Some("SHELL") => MemberKind::Shell,
            Some("BENDING_ELEMENT") => MemberKind::Plate,
            Some("MEMBRANE_ELEMENT") => MemberKind::Membrane,
            _ => MemberKind::Other,
        };
        let joints = member
            .memberships(Side::Relating, Some(class::IfcRelConnectsStructuralMember))
            .into_iter()
            .filter_map(|membership| {
                let relationship = membership.relationship;
                Some(Joint {
                    connection: membership.first_counterpart()?,
                    condition: relationship
                        .target(attr::AppliedCondition)
                        .map(Condition::read),
                    is_eccentric: relationship.is(class::IfcRelConnectsWithEccentricity),
                })
            });
        Ok(Self {
            link: member.into(),
            kind,
            reference,
            profile: profile.map(Link::from),
            thickness: thickness_m(member),
            joints: joints.collect(),
        })
    }
}

/// A curve member's cross section.
pub(crate) struct Section<'m> {
    /// Each profile at the start, and at the end if the member tapers.
    pub profiles: Vec<(Entity<'m>, Option<Entity<'m>>)>,
    /// The point of the section that lies on the reference curve, at the start and at the end.
    pub cardinal_points: [Option<f64>; 2],
}

impl<'m> Section<'m> {
    /// A section is made of no more profiles than this.
    const MAX_PROFILES: usize = 16;

    pub fn of(member: Entity<'m>) -> Self {
        let Some(assignment) = profile_assignment(member) else {
            // IFC2X3 has no profiles among its materials.
            let properties = member.first_relating(class::IfcRelAssociatesProfileProperties);
            let profile = properties.and_then(|it| it.target(attr::ProfileDefinition));
            return Self {
                profiles: Vec::from_iter(profile.map(|profile| (profile, None))),
                cardinal_points: [None; 2],
            };
        };
        let profiles_of = |set: MaterialSet<'m>| {
            let parts = set.parts.into_iter().take(Self::MAX_PROFILES);
            parts.filter_map(|part| part.0.target(attr::Profile))
        };
        let mut ends = assignment.end_set().into_iter().flat_map(profiles_of);
        let start_point = assignment.record.optional_real(attr::CardinalPoint);
        let end_point = assignment.record.optional_real(attr::CardinalEndPoint);
        Self {
            profiles: profiles_of(assignment.set())
                .map(|it| (it, ends.next()))
                .collect(),
            cardinal_points: [start_point, end_point.or(start_point)],
        }
    }
}

fn profile_assignment(member: Entity) -> Option<MaterialAssignment> {
    let first = member.material_assignments().into_iter().next();
    first.filter(|assignment| assignment.set().kind == MaterialKind::Profiles)
}

fn thickness_m(member: Entity) -> Option<f64> {
    if !member.is(class::IfcStructuralSurfaceMember) {
        return None;
    }
    let of_layers = || {
        let set = member.material_assignments().first()?.set();
        Some(set.total_thickness() * member.scale().metres)
    };
    let thickness_m = member.optional_length(attr::Thickness).or_else(of_layers);
    thickness_m.filter(|&it| it > 0.0 && it.is_finite())
}

fn shape_of(reader: &mut ShapeReader, item: Entity) -> Result<Option<Shape>, Fault> {
    let world_from_object = reader.placement(item);
    let (own_axes, roll_rad) = orientation(item)?;
    let axes = world_from_object.matrix3 * own_axes;
    let mut shape = Shape::read(reader, item, world_from_object, axes)?;
    if let (Some(Shape::Curve(track)), Some(roll_rad)) = (&mut shape, roll_rad) {
        let start = track.frame_at(0.0).matrix3;
        track.up = DMat3::from_axis_angle(start.x_axis, roll_rad) * start.z_axis;
    }
    Ok(shape)
}

/// An item's axes within its placement, and the angle by which IFC2X3 may turn a member about its
/// length.
fn orientation(item: Entity) -> Result<(DMat3, Option<f64>), Fault> {
    if let Some(system) = item.optional_entity(attr::ConditionCoordinateSystem)? {
        let axis = placement::optional_direction(system, attr::Axis)?;
        let reference = placement::optional_direction(system, attr::RefDirection)?;
        return Ok((placement::build_axes(axis, reference), None));
    }
    let mut up: Option<DVec3> = placement::optional_direction(item, attr::Axis)?
        .or(placement::optional_direction(item, attr::AxisDirection)?);
    let mut roll_rad = None;
    let associations = item.memberships(
        Side::Related,
        Some(class::IfcRelAssociatesProfileProperties),
    );
    if let Some(association) = associations.first().map(|it| it.relationship) {
        roll_rad = association.optional_angle(attr::ProfileOrientation);
        if roll_rad.is_none() {
            up = placement::optional_direction(association, attr::ProfileOrientation)?;
        }
    }
    Ok((placement::build_axes(up, None), roll_rad))
}

//! Members by their kind, and the releases and rigid links at their joints.

use super::section;
use crate::canvas::Canvas;
use crate::glyph::Glyph;
use crate::kind::MarkKind;
use crate::structure::items::{Items, Member, MemberKind};
use crate::structure::shape::Shape;
use crate::track::Track;
use glam::{DAffine3, DVec3};
use oriel_ifc::{Entity, Fault};

/// These are in symbol sizes.
const BEAM_RADIUS: f64 = 0.085;
const BAR_RADIUS: f64 = 0.055;
const CABLE_RADIUS: f64 = 0.03;
const LINK_WIDTH: f64 = 0.1;
const RELEASE_RADIUS: f64 = 0.19;
/// How far into its member a release is drawn, which shows whose it is.
const RELEASE_INSET: f64 = 0.55;
const RELEASE_SPACING: f64 = 2.0;

/// A surface with no thickness lets what is behind it show.
const SURFACE_OPACITY: f32 = 0.5;

pub(super) fn draw(
    canvas: &mut Canvas,
    record: Entity,
    member: &Member,
    shape: &Shape,
    size_m: f64,
    with_profiles: bool,
) -> Result<(), Fault> {
    let (kind, radius) = match member.kind {
        MemberKind::Rigid => (MarkKind::RigidMember, BEAM_RADIUS),
        MemberKind::Pinned => (MarkKind::PinnedMember, BAR_RADIUS),
        MemberKind::Cable => (MarkKind::Cable, CABLE_RADIUS),
        MemberKind::Tension => (MarkKind::TensionMember, BAR_RADIUS),
        MemberKind::Compression => (MarkKind::CompressionMember, BAR_RADIUS),
        MemberKind::Shell => (MarkKind::Shell, BAR_RADIUS),
        MemberKind::Plate => (MarkKind::Plate, BAR_RADIUS),
        MemberKind::Membrane => (MarkKind::Membrane, BAR_RADIUS),
        MemberKind::Other => (MarkKind::OtherMember, BEAM_RADIUS),
    };
    match (shape, member.thickness) {
        (Shape::Curve(track), _) if with_profiles && member.profile.is_some() => {
            // A profile may have only a name, or be broken. The member is still drawn.
            if let Err(fault) = section::draw(canvas, record, track, kind) {
                draw_axis(canvas, track, kind, radius * size_m);
                return Err(fault);
            }
        }
        (Shape::Curve(track), _) => draw_axis(canvas, track, kind, radius * size_m),
        (Shape::Surface(sheet), Some(thickness_m)) if with_profiles => {
            canvas.shape(&sheet.thickened(thickness_m), kind, 1.0, DAffine3::IDENTITY);
        }
        (Shape::Surface(sheet), _) => {
            // The faces of a member on a layer of the file's own are in the view already.
            if record.layers().is_empty() {
                canvas.shape(&sheet.shape, kind, SURFACE_OPACITY, DAffine3::IDENTITY);
            }
            let rim: Vec<_> = sheet.rim().into_iter().map(Vec::from).collect();
            canvas.lines(&rim, kind, 0.0);
        }
        (Shape::Point(frame), _) => {
            let size = DVec3::splat(radius * size_m);
            canvas.glyph(Glyph::Ball, kind, frame.matrix3, frame.translation, size);
        }
    }
    Ok(())
}

/// The line within the rods keeps a member in sight from any distance.
fn draw_axis(canvas: &mut Canvas, track: &Track, kind: MarkKind, radius_m: f64) {
    for leg in track.points.windows(2) {
        canvas.span(Glyph::Rod, kind, [leg[0], leg[1]], radius_m);
    }
    canvas.lines(std::slice::from_ref(&track.points), kind, 0.0);
}

pub(super) fn draw_joints(
    canvas: &mut Canvas,
    record: Entity,
    member: &Member,
    shape: &Shape,
    items: &Items,
    size_m: f64,
) -> Result<(), Fault> {
    for joint in &member.joints {
        let release = joint.condition.filter(|it| !it.released().is_empty());
        let Some(connection) = items.shapes.get(&joint.connection) else {
            continue;
        };
        if release.is_none() && !joint.is_eccentric {
            continue;
        }
        let places = connection.spread(RELEASE_SPACING * size_m);
        let work = places.len() * shape.points().len() + connection.points().len();
        canvas.reader.spend(record, work)?;
        for (index, place) in places.iter().enumerate() {
            let [met, inset] = meeting(shape, place.translation, RELEASE_INSET * size_m);
            if joint.is_eccentric {
                let link = vec![met, place.translation];
                canvas.lines(&[link], MarkKind::RigidLink, LINK_WIDTH * size_m);
            }
            let Some(release) = release else { continue };
            let slides = release.translation.iter().any(|it| it.releases());
            let glyph = if slides { Glyph::Block } else { Glyph::Ball };
            let size = DVec3::splat(RELEASE_RADIUS * size_m);
            canvas.glyph(
                glyph,
                MarkKind::Release,
                shape.axes_near(inset),
                inset,
                size,
            );
            if index == places.len() / 2 {
                canvas.label(
                    MarkKind::Release,
                    (inset + DVec3::Z * size.z, DVec3::Z),
                    &release.released(),
                    None,
                    0,
                );
            }
        }
    }
    Ok(())
}

/// The point of a member that meets a connection, and one that lies a little way into the member.
fn meeting(member: &Shape, connection: DVec3, inset_m: f64) -> [DVec3; 2] {
    match member {
        Shape::Point(frame) => [frame.translation; 2],
        Shape::Curve(track) => {
            let met_m = track.distance_to(connection);
            let inset_m = inset_m.min(track.length_m() / 3.0);
            let within_m = met_m.max(inset_m).min(track.length_m() - inset_m);
            [met_m, within_m].map(|distance_m| track.frame_at(distance_m).translation)
        }
        Shape::Surface(_) => {
            let middle = member.middle().translation;
            let normal = member.axes_near(connection).z_axis;
            let met = connection - (connection - middle).project_onto_normalized(normal);
            [met, met.move_towards(middle, inset_m)]
        }
    }
}

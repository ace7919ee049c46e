//! A curve member as the solid that its profiles sweep.

use crate::canvas::Canvas;
use crate::glyph::skin;
use crate::kind::MarkKind;
use crate::structure::items::Section;
use crate::track::Track;
use glam::{DAffine3, DMat3, DVec2, DVec3, Vec3Swizzles};
use oriel_ifc::{Cause, Entity, Fault, Limit};
use oriel_kernel::{Bounds, Profile, sweep};

/// A profile's X and Y lie along the member's Y and Z, and it is swept along the member's X.
const MEMBER_FROM_PROFILE: DMat3 = DMat3::from_cols(DVec3::Y, DVec3::Z, DVec3::X);

pub(super) fn draw(
    canvas: &mut Canvas,
    member: Entity,
    track: &Track,
    kind: MarkKind,
) -> Result<(), Fault> {
    let section = Section::of(member);
    let [mut starts, mut ends] = [Vec::new(), Vec::new()];
    for &(start, end) in &section.profiles {
        let mut pair = canvas
            .reader
            .profiles(member, &[start, end.unwrap_or(start)])?;
        ends.extend(pair.pop());
        starts.extend(pair.pop());
    }
    for (profiles, cardinal_point) in [&mut starts, &mut ends]
        .into_iter()
        .zip(section.cardinal_points)
    {
        let anchor = cardinal_point.map_or(DVec2::ZERO, |it| anchor(profiles, it as u32));
        for profile in profiles {
            profile.transform(&DAffine3::from_translation(-anchor.extend(0.0)));
        }
    }
    let frame_at = |index| track.frame_at_point(index) * DAffine3::from_mat3(MEMBER_FROM_PROFILE);
    for (start, end) in starts.iter().zip(&ends) {
        if track.points.len() == 2 && start.points().eq(end.points()) {
            // All straight members of one profile share a mesh.
            let stretch = DAffine3::from_scale(DVec3::new(1.0, 1.0, track.length_m()));
            canvas.shape(
                &sweep::extrude(start, DVec3::Z),
                kind,
                1.0,
                frame_at(0) * stretch,
            );
            continue;
        }
        canvas
            .reader
            .spend(member, track.points.len() * start.point_count())?;
        let section_at = |(index, distance_m): (usize, &f64)| {
            (
                blend(start, end, distance_m / track.length_m()),
                frame_at(index),
            )
        };
        let sections: Vec<_> = track
            .distances_m
            .iter()
            .enumerate()
            .map(section_at)
            .collect();
        let solid = skin(&sections, canvas.reader.budget());
        let solid = solid.ok_or(member.fault(Cause::Limit(Limit::ShapeWork)))?;
        canvas.shape(&solid, kind, 1.0, DAffine3::IDENTITY);
    }
    Ok(())
}

fn blend(start: &Profile, end: &Profile, share: f64) -> Profile {
    let mut blended = start.clone();
    let points = blended
        .outlines
        .iter_mut()
        .flat_map(|outline| &mut outline.points);
    for (point, target) in points.zip(end.points()) {
        *point = point.lerp(target, share);
    }
    blended
}

/// The point of a section that an IfcCardinalPointReference names. Its left is towards +X. For
/// the shear centre, and for numbers that the standard leaves open, it is the section's origin.
fn anchor(profiles: &[Profile], cardinal_point: u32) -> DVec2 {
    let points = profiles.iter().flat_map(Profile::points);
    let bounds = Bounds::from_iter(points.map(|point| point.extend(0.0)));
    let [low, middle, high] = [bounds.min, bounds.centre(), bounds.max].map(|it| it.xy());
    let centre = match cardinal_point {
        10..=14 => centroid(profiles).unwrap_or(middle),
        _ => DVec2::ZERO,
    };
    match cardinal_point {
        1..=9 => {
            let index = cardinal_point as usize - 1;
            DVec2::new(
                [high, middle, low][index % 3].x,
                [low, middle, high][index / 3].y,
            )
        }
        11 | 16 => centre.with_y(low.y),
        12 | 17 => centre.with_x(high.x),
        13 | 18 => centre.with_x(low.x),
        14 | 19 => centre.with_y(high.y),
        _ => centre,
    }
}

fn centroid(profiles: &[Profile]) -> Option<DVec2> {
    let (mut double_area, mut moment) = (0.0, DVec2::ZERO);
    for outline in profiles.iter().flat_map(|profile| &profile.outlines) {
        let next = outline.points.iter().cycle().skip(1);
        for (&from, &to) in outline.points.iter().zip(next) {
            double_area += from.perp_dot(to);
            moment += (from + to) * from.perp_dot(to);
        }
    }
    Some(moment / (3.0 * double_area)).filter(|centroid| centroid.is_finite())
}

//! Mends a profile whose holes break the rule that they lie apart, inside its outline.

use super::Budget;
use crate::polygon::{signed_area, winding};
use crate::{Bounds, Polyhedron, Profile, Role, sweep};
use glam::{DVec2, DVec3, Vec3Swizzles};

/// Past this many holes they are taken to lie apart, since each pair is compared.
const MAX_HOLES: usize = 500;

/// For a profile of one outline and its holes. Holes that overlap each other or the outline are cut out of it. One
/// that lies clear of it is an area of its own, and one that surrounds it changes places with it.
pub fn settle_holes(profile: &mut Profile, budget: &mut Budget) {
    if !(2..=MAX_HOLES).contains(&profile.outlines.len()) || is_plainly_sound(profile) {
        return;
    }
    let area = |ring: usize| signed_area(&profile.outlines[ring].points);
    let prism = |ring: usize| {
        sweep::extrude(
            &Profile::of(profile.outlines[ring].points.clone(), Role::Outer),
            DVec3::Z,
        )
    };
    let mut prisms: Vec<_> = (0..profile.outlines.len()).map(prism).collect();
    let largest =
        (0..prisms.len()).fold(0, |a, b| if area(b).abs() > area(a).abs() { b } else { a });
    let mut host = prisms.swap_remove(largest);
    let (holes, apart): (Vec<_>, Vec<_>) = prisms
        .iter()
        .partition(|prism| prism.bounds().meets(&host.bounds(), -1e-6));
    if !super::subtract(&mut host, &holes, budget).is_empty() || host.is_empty() {
        return;
    }
    // Holes that only touch are left as they were written.
    let written: f64 = (0..profile.outlines.len()).map(area).sum();
    if (host.volume() - written).abs() > 1e-4 * written.abs() {
        apart
            .into_iter()
            .for_each(|prism| host.append(prism.clone()));
        *profile = top_of(&host);
    }
}

/// Judged by the holes' boxes, and by a few corners of each.
fn is_plainly_sound(profile: &Profile) -> bool {
    let (outline, holes) = (&profile.outlines[0].points, &profile.outlines[1..]);
    let is_inside = |ring: &[DVec2]| {
        ring.iter()
            .step_by(ring.len().div_ceil(4))
            .all(|&corner| winding(outline, corner) != 0)
    };
    let around = |ring: &[DVec2]| {
        ring.iter().fold(Bounds::EMPTY, |all, point| {
            all.with(point.extend(0.0)).with(point.extend(1.0))
        })
    };
    let boxes: Vec<_> = holes.iter().map(|hole| around(&hole.points)).collect();
    let is_apart = |hole: usize| {
        !boxes[..hole]
            .iter()
            .any(|other| other.meets(&boxes[hole], -1e-6))
    };
    (0..holes.len()).all(|hole| is_apart(hole) && is_inside(&holes[hole].points))
}

fn top_of(prism: &Polyhedron) -> Profile {
    let mut top = Profile::default();
    for face in
        (0..prism.faces.len()).filter(|&face| prism.face_normal(face).normalize_or_zero().z > 0.5)
    {
        for (place, ring) in prism.rings(face).enumerate() {
            let points = ring
                .iter()
                .map(|&corner| prism.point(corner).xy())
                .collect();
            top.add(points, if place == 0 { Role::Outer } else { Role::Hole });
        }
    }
    top
}

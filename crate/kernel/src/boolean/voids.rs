//! Mends a profile whose holes break the rule that they lie apart, inside its outline.

use super::combine::subtract;
use crate::polygon::{signed_area, winding};
use crate::tolerance::POINT_M;
use crate::{Bounds, Budget, OutlineKind, Polyhedron, Profile, sweep};
use glam::{DVec2, DVec3, Vec3Swizzles};

/// Past this many holes they are taken to lie apart, since each pair is compared.
const MAX_HOLES: usize = 500;

/// If cutting the holes changes the area by less than this share, they only touch, and are left as
/// they were written.
const TOUCHING_SHARE: f64 = 1e-4;

/// How many of a hole's corners are tested, to tell whether it lies inside the outline.
const PROBES: usize = 4;

/// Mends a profile of one outline and its holes. Holes that overlap each other or the outline are
/// cut out of it. One that lies clear of it is an area of its own, and one that surrounds it
/// changes places with it.
pub fn settle_holes(profile: &mut Profile, budget: &Budget) {
    if !(2..=MAX_HOLES).contains(&profile.outlines.len()) || is_plainly_sound(profile) {
        return;
    }
    let area = |ring: usize| signed_area(&profile.outlines[ring].points);
    let prism = |ring: usize| {
        sweep::extrude(
            &Profile::of(profile.outlines[ring].points.clone(), OutlineKind::Outer),
            DVec3::Z,
        )
    };
    let mut prisms: Vec<_> = (0..profile.outlines.len()).map(prism).collect();
    let largest =
        (0..prisms.len()).fold(0, |a, b| if area(b).abs() > area(a).abs() { b } else { a });
    let mut host = prisms.swap_remove(largest);
    let (holes, apart): (Vec<_>, Vec<_>) = prisms
        .iter()
        .partition(|prism| prism.bounds().meets(&host.bounds(), -POINT_M));
    if !subtract(&mut host, &holes, budget).is_empty() || host.is_empty() {
        return;
    }
    let written = profile.area();
    if (host.volume() - written).abs() > TOUCHING_SHARE * written.abs() {
        for prism in apart {
            host.append(prism.clone());
        }
        *profile = upward_faces(&host);
    }
}

/// Whether the holes lie apart inside the outline, judged by the holes' boxes, and by a few corners
/// of each.
fn is_plainly_sound(profile: &Profile) -> bool {
    let outline = &profile.outlines[0].points;
    let holes = &profile.outlines[1..];
    let is_inside = |ring: &[DVec2]| {
        ring.iter()
            .step_by(ring.len().div_ceil(PROBES))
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
            .any(|other| other.meets(&boxes[hole], -POINT_M))
    };
    (0..holes.len()).all(|hole| is_apart(hole) && is_inside(&holes[hole].points))
}

/// The level faces of a prism or a sheet that look up, as a profile.
pub(super) fn upward_faces(shape: &Polyhedron) -> Profile {
    let mut profile = Profile::default();
    for face in 0..shape.faces.len() {
        let normal = shape.face_normal(face);
        if normal.z <= normal.xy().length() {
            continue;
        }
        let mut rings = shape.rings(face).map(|ring| {
            ring.iter()
                .map(|&corner| shape.point(corner).xy())
                .collect()
        });
        if profile.add(rings.next().unwrap_or_default(), OutlineKind::Outer) {
            for hole in rings {
                profile.add(hole, OutlineKind::Hole);
            }
        }
    }
    profile
}

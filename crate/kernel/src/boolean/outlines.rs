//! Makes a sound profile out of rings as exporters write them: retraced, spiked, bridged or
//! crossing themselves.

use super::overlay::{FillRule, Layer, Overlay};
use super::voids::{settle_holes, upward_faces};
use crate::polygon::{Projection, edges, has_contact, signed_area};
use crate::tolerance::{JOINT_M, POINT_M};
use crate::{Budget, OutlineKind, OverBudget, Polyhedron, Profile, Welder};
use glam::{DVec2, DVec3};

/// If untangling changes a ring's area by more than this share, the author may have meant something
/// else.
const AMBIGUOUS_SHARE: f64 = 0.01;

/// For comparing two points of a ring, in the search for a second lap.
const WORK_PER_POINT: u64 = 2;

/// The area that some rings enclose.
pub struct Area {
    /// Its outlines and holes, none of which crosses or retraces another. It is empty if there is
    /// no area.
    pub profile: Profile,
    /// Whether the outline crossed itself so far that the result is a guess.
    pub is_guess: bool,
}

/// All that `outline` goes round, in either sense, less what `holes` go round.
pub fn area_within(
    outline: Vec<DVec2>,
    holes: Vec<Vec<DVec2>>,
    budget: &Budget,
) -> Result<Area, OverBudget> {
    let outline = one_lap(outline, budget)?;
    let mut is_tangled = !is_simple(&outline, budget)?;
    let mut rings = vec![outline];
    for hole in holes {
        let hole = one_lap(hole, budget)?;
        is_tangled |= !is_simple(&hole, budget)?;
        rings.push(hole);
    }
    if is_tangled {
        let profile = untangle(&rings, budget)?;
        // A foil that is thinner than the tolerance would vanish, so it is left as it was written.
        if !profile.outlines.is_empty() {
            let size = |ring: &Vec<DVec2>| signed_area(ring).abs();
            let written = size(&rings[0]) - rings[1..].iter().map(size).sum::<f64>();
            let is_guess = (profile.area() - written).abs() > AMBIGUOUS_SHARE * profile.area();
            return Ok(Area { profile, is_guess });
        }
    }
    let mut rings = rings.into_iter();
    let mut profile = Profile::of(rings.next().unwrap_or_default(), OutlineKind::Outer);
    if !profile.outlines.is_empty() {
        for hole in rings {
            profile.add(hole, OutlineKind::Hole);
        }
        settle_holes(&mut profile, budget);
    }
    Ok(Area {
        profile,
        is_guess: false,
    })
}

/// The ring with no point repeated in a row, and without the end that goes over its start again.
pub fn one_lap(mut ring: Vec<DVec2>, budget: &Budget) -> Result<Vec<DVec2>, OverBudget> {
    let is_same = |a: &DVec2, b: &DVec2| a.distance_squared(*b) < POINT_M * POINT_M;
    ring.dedup_by(|a, b| is_same(a, b));
    for lap in 1..ring.len() {
        let repeated = ring[lap..]
            .iter()
            .zip(&ring)
            .take_while(|(a, b)| is_same(a, b))
            .count();
        if lap + repeated == ring.len() {
            ring.truncate(lap);
            break;
        } else if repeated > 0 {
            budget.spend(repeated, WORK_PER_POINT)?;
        }
    }
    Ok(ring)
}

fn is_simple(ring: &[DVec2], budget: &Budget) -> Result<bool, OverBudget> {
    Ok(is_convex(ring) || !has_contact(ring, &[ring.len() as u32], JOINT_M, budget)?)
}

/// Most rings are convex, which is quick to tell: they turn one way only, and rise and fall just
/// once.
fn is_convex(ring: &[DVec2]) -> bool {
    let [.., before, last] = *ring else {
        return true;
    };
    let mut previous = last - before;
    let mut left_turns = 0;
    let mut right_turns = 0;
    let mut reversals = 0;
    for (from, to) in edges(ring) {
        let side = to - from;
        let turn = previous.perp_dot(side);
        // A turn of less than the tolerance may be the tip of a spike.
        if previous.dot(side) < 0.0
            && turn * turn
                <= JOINT_M * JOINT_M * previous.length_squared().max(side.length_squared())
        {
            return false;
        }
        left_turns += usize::from(turn > 0.0);
        right_turns += usize::from(turn < 0.0);
        reversals += usize::from((previous.y > 0.0) != (side.y > 0.0));
        previous = side;
    }
    (left_turns == 0 || right_turns == 0) && reversals <= 2
}

/// Splits the rings where they meet, and keeps the sides that have the area on just one hand. The
/// first ring is the outline.
#[cold]
fn untangle(rings: &[Vec<DVec2>], budget: &Budget) -> Result<Profile, OverBudget> {
    let mut pool = Welder::new(JOINT_M, rings[0].len(), budget);
    let mut overlay = Overlay::new(FillRule::NonZero);
    overlay.start(Projection::along(DVec3::Z));
    for (index, ring) in rings.iter().enumerate() {
        let mut pooled: Vec<u32> = ring
            .iter()
            .map(|point| pool.add(point.extend(0.0)))
            .collect();
        if signed_area(ring) < 0.0 {
            pooled.reverse();
        }
        if index == 0 {
            let corners: Vec<u32> = (0..pooled.len() as u32).collect();
            overlay.add_face_ring(&corners, &pooled, &pool);
        } else {
            for edge in edges(&pooled) {
                overlay.add(edge, Layer::Outside, &pool);
            }
        }
    }
    let mut faces = Polyhedron::default();
    overlay.resolve(&mut pool, JOINT_M, Polyhedron::UNTAGGED, &mut faces, budget)?;
    faces.points = pool.points;
    Ok(upward_faces(&faces))
}

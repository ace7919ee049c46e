//! Overlaps of things that are too thin for any point to lie deep within them: hollow pipes, sheet
//! metal, and faces that bound no solid.
//!
//! ```text
//!        |                                        ______________________
//!   -----+-----   they pass through                    ======               they share a wall, as two
//!        |        each other                      _____======___________    pipes do that are pushed together
//! ```
//!
//! Both are measured by walking over the surfaces from a place where they meet. A face that only
//! dips into another ends at once, or stays close to it. A walk goes by nearest points and needs no
//! edges, so it does not matter how the faces are divided.

use super::Triangle;
use super::body::Body;
use super::piece::{Piece, Plane};
use glam::DVec3;
use oriel_kernel::tolerance::JOINT_M;
use oriel_kernel::{Budget, OverBudget};
use std::f64::consts::FRAC_PI_4;

/// Faces that meet at less than this sine do not pass through each other there.
const LEAST_CROSSING_SINE: f64 = 0.1;

/// A face lies alongside a walk, and not across it, if the cosine between them is below this.
const SLIDING_COSINE: f64 = 0.5;

/// Faces look the same way if the cosine between them is above this, which allows for chords.
const SAME_WAY_COSINE: f64 = 0.9;

/// Faces that are nearer than this are one wall. It is a little more than the sag of a chord.
const SAME_WALL_M: f64 = 0.0006;

/// A walk starts with a step of at most this length. Each step that succeeds doubles it.
const FIRST_STEP_M: f64 = 0.0002;
const MAX_STEPS: usize = 28;

/// A step has left the face if it lands farther from it than this share of its length.
const STRAY_SHARE: f64 = 0.3;

/// So many places with an overlap are enough to tell its depth.
const MAX_MEASURED_PLACES: usize = 8;

const WORK_PER_TRIANGLE_PAIR: u64 = 80;

/// A place where two thin things overlap.
#[derive(Clone, Copy, Debug)]
pub struct ThinOverlap {
    pub point: DVec3,
    pub depth_m: f64,
}

/// One body at a place where it meets the other.
#[derive(Clone, Copy)]
struct Face<'a> {
    body: &'a Body,
    index: usize,
}

impl Face<'_> {
    fn triangle(&self) -> &Triangle {
        &self.body.triangles[self.index]
    }
}

struct Survey<'a> {
    floor_m: f64,
    budget: &'a Budget,
}

/// Finds where two bodies pass through each other, or share a wall, by more than `floor_m`.
pub fn thin_overlap(
    a: &Body,
    b: &Body,
    floor_m: f64,
    budget: &Budget,
) -> Result<Option<ThinOverlap>, OverBudget> {
    let survey = Survey { floor_m, budget };
    let mut found = Vec::new();
    for own in a.triangles_near(&b.bounds, SAME_WALL_M, budget) {
        let around = a.triangles[own].bounds();
        for theirs in b.triangles_near(&around, SAME_WALL_M, budget) {
            budget.spend(1, WORK_PER_TRIANGLE_PAIR)?;
            let faces = [(a, own), (b, theirs)].map(|(body, index)| Face { body, index });
            found.extend(survey.overlap(faces));
            if found.len() == MAX_MEASURED_PLACES {
                return Ok(deepest(found));
            }
        }
    }
    Ok(deepest(found))
}

fn deepest(found: Vec<ThinOverlap>) -> Option<ThinOverlap> {
    found
        .into_iter()
        .max_by(|a, b| a.depth_m.total_cmp(&b.depth_m))
}

impl Survey<'_> {
    fn overlap(&self, faces: [Face; 2]) -> Option<ThinOverlap> {
        let found = self.crossing(faces).or_else(|| self.shared_wall(faces))?;
        let depth_m = found.depth_m.min(self.way_out(faces, found.point));
        (depth_m > self.floor_m).then_some(ThinOverlap { depth_m, ..found })
    }

    /// The overlap where two triangles cross, if each surface goes on beyond the other both ways.
    fn crossing(&self, [a, b]: [Face; 2]) -> Option<ThinOverlap> {
        let line = a.triangle().normal.cross(b.triangle().normal);
        if line.length() < LEAST_CROSSING_SINE {
            return None;
        }
        let point = crossing_point(a.triangle(), b.triangle(), line.normalize())?;
        let mut depth_m = f64::INFINITY;
        // Faces that only touch end behind each other, so that side is tried first.
        for side in [-1.0, 1.0] {
            for (own, other) in [(a, b), (b, a)] {
                depth_m = depth_m.min(self.reach_beyond(own, other, point, side));
                if depth_m <= self.floor_m {
                    return None;
                }
            }
        }
        Some(ThinOverlap { point, depth_m })
    }

    /// How far one surface gets from the other, on the side of that which `side` gives the sign of.
    fn reach_beyond(&self, own: Face, other: Face, start: DVec3, side: f64) -> f64 {
        let away = other.triangle().normal * side;
        let direction = away.reject_from_normalized(own.triangle().normal);
        let mut reach_m: f64 = 0.0;
        self.walk(own.body, start, direction.normalize(), |point, _| {
            let Some(foot) = other.body.foot_of(point, self.budget) else {
                return false;
            };
            let facing = other.body.triangles[foot.triangle].normal * side;
            let has_come_back = facing.dot(away) > 0.0 && facing.dot(point - foot.point) < -JOINT_M;
            let beyond_m = (point - start).dot(away);
            // A walk that slides along another face would get past the body without entering it.
            let is_sliding = facing.dot(away).abs() < SLIDING_COSINE
                && foot.distance_m <= self.floor_m.min(beyond_m / 2.0);
            if has_come_back || is_sliding {
                return false;
            }
            reach_m = reach_m.max(foot.distance_m.min(beyond_m));
            true
        });
        reach_m
    }

    /// The overlap where two thin walls lie in each other, as wide as the patch that they share.
    fn shared_wall(&self, [a, b]: [Face; 2]) -> Option<ThinOverlap> {
        let normal = a.triangle().normal;
        if normal.dot(b.triangle().normal) < SAME_WAY_COSINE {
            return None;
        }
        let mut shared = Piece::of(a.triangle());
        shared.clip_over(b.triangle(), JOINT_M);
        if shared.is_empty() {
            return None;
        }
        let point = shared.centre();
        let on_b = b.triangle().nearest_to(point);
        if point.distance(on_b) > SAME_WALL_M || !self.is_thin(a, point) || !self.is_thin(b, on_b) {
            return None;
        }
        let (east, north) = normal.any_orthonormal_pair();
        let mut depth_m = f64::INFINITY;
        for eighth in 0..4 {
            let (sine, cosine) = (FRAC_PI_4 * f64::from(eighth)).sin_cos();
            let direction = east * cosine + north * sine;
            let width_m = self.reach_along(a.body, b.body, point, direction)
                + self.reach_along(a.body, b.body, point, -direction);
            depth_m = depth_m.min(width_m);
            if depth_m <= self.floor_m {
                return None;
            }
        }
        Some(ThinOverlap { point, depth_m })
    }

    /// Whether no point behind a face can lie deep enough to count.
    fn is_thin(&self, face: Face, point: DVec3) -> bool {
        let thickness = || face.body.thickness_at(point, face.index, self.budget);
        !face.body.is_solid(face.index)
            || thickness().is_some_and(|it| it <= 2.0 * (self.floor_m + SAME_WALL_M))
    }

    /// How far one surface runs in the other.
    fn reach_along(&self, own: &Body, other: &Body, start: DVec3, direction: DVec3) -> f64 {
        let mut reach_m: f64 = 0.0;
        self.walk(own, start, direction, |point, normal| {
            let Some(foot) = other.foot_of(point, self.budget) else {
                return false;
            };
            let facing = other.triangles[foot.triangle].normal;
            let sideways_m = (point - foot.point).reject_from_normalized(facing).length();
            let is_shared = foot.distance_m <= SAME_WALL_M
                && sideways_m <= JOINT_M + foot.distance_m / 2.0
                && facing.dot(normal) > SAME_WAY_COSINE;
            if is_shared {
                reach_m = reach_m.max(point.distance(start));
            }
            is_shared
        });
        reach_m
    }

    /// Walks straight on over a surface, until its face ends. `accepts` gets each point with the
    /// normal there, and may refuse it.
    fn walk(
        &self,
        body: &Body,
        start: DVec3,
        mut direction: DVec3,
        mut accepts: impl FnMut(DVec3, DVec3) -> bool,
    ) {
        let shortest_m = FIRST_STEP_M.min(self.floor_m / 2.0);
        let mut step_m = shortest_m;
        let mut point = start;
        for _ in 0..MAX_STEPS {
            let Some(foot) = body.foot_of(point + direction * step_m, self.budget) else {
                return;
            };
            let normal = body.triangles[foot.triangle].normal;
            if foot.distance_m <= STRAY_SHARE * step_m && accepts(foot.point, normal) {
                direction = (foot.point - point).normalize();
                point = foot.point;
                step_m *= 2.0;
            } else if step_m > shortest_m {
                step_m = shortest_m.max(step_m / 4.0);
            } else {
                return;
            }
        }
    }

    /// A shift that is sure to part the bodies, tried in the directions that two triangles suggest.
    fn way_out(&self, [a, b]: [Face; 2], origin: DVec3) -> f64 {
        let mut directions = vec![a.triangle().normal, b.triangle().normal];
        directions.extend(DVec3::AXES);
        for [own_from, own_to] in a.triangle().edges() {
            for [from, to] in b.triangle().edges() {
                directions.extend((own_to - own_from).cross(to - from).try_normalize());
            }
        }
        let shift = |direction: DVec3| {
            let [own_low, own_high] = a.body.span_along(origin, direction, self.budget);
            let [low, high] = b.body.span_along(origin, direction, self.budget);
            (own_high - low).min(high - own_low)
        };
        let shifts = directions.into_iter().map(shift);
        shifts.fold(f64::INFINITY, f64::min)
    }
}

/// The middle of the line along which two triangles cross. Each plane is sunk by a hair, so that
/// solids which touch do not cross, while sheets that cross along their edges do.
fn crossing_point(a: &Triangle, b: &Triangle, along: DVec3) -> Option<DVec3> {
    let origin = a.corners[0];
    let [plane_a, plane_b] = [a, b].map(|triangle| Plane::of(triangle).raised(-JOINT_M));
    let [a_start, a_end] = plane_b.crossing(&a.corners, origin, along)?;
    let [b_start, b_end] = plane_a.crossing(&b.corners, origin, along)?;
    let (start, end) = (a_start.max(b_start), a_end.min(b_end));
    if start >= end {
        return None;
    }
    let across = a.normal.cross(along);
    let on_line = origin - across * (b.height_of(origin) / across.dot(b.normal));
    Some(on_line + along * start.midpoint(end))
}

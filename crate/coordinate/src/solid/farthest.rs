//! Finds the point of one surface that lies farthest inside another body, or outside it.
//!
//! The answer may lie anywhere on a face, as it does where a long pipe passes through a wall. So
//! each triangle is cut into convex pieces until all are ruled out. For a piece, the search looks
//! at its centre:
//!
//! - If that is on the wanted side and farther from the body's surface than the best so far, it is
//!   the new best.
//! - If it is on the other side, so is the whole piece, unless a face of the body crosses that.
//!   Then the piece is cut along that face.
//! - Otherwise a triangle of the body is near. No point near that triangle can beat the best, so
//!   all those are cut away.
//!
//! Faces that only touch fall under the last case, and are gone after a few cuts.

use super::Triangle;
use super::body::{Body, Foot, Place};
use super::piece::{Piece, Plane};
use glam::DVec3;
use oriel_kernel::tolerance::JOINT_M;
use oriel_kernel::{Bounds, Budget, OverBudget};

/// The search may miss the true distance by this share of it, or by [`JOINT_M`].
const ACCURACY_SHARE: f64 = 0.02;

const WORK_PER_CUT: u64 = 300;
const WORK_PER_CROSSING_TEST: u64 = 40;

/// A point of one body that lies far from another's surface.
#[derive(Clone, Copy, Debug)]
pub struct Witness {
    pub point: DVec3,
    /// The triangle that it lies on, or behind.
    pub triangle: usize,
    /// The nearest point of the other body.
    pub foot: Foot,
}

/// A search for the point that lies deepest in a body.
pub struct DepthSearch<'a> {
    target: &'a Body,
    budget: &'a Budget,
    /// Whether points inside the target are wanted. Outside it, the first that is found will do.
    wants_inside: bool,
    /// Only a point that is farther than this is of interest.
    floor_m: f64,
    /// The centre and the radius of the latest ball that was found to hold no point of interest.
    /// Neighbours are looked at in turn, so it rules out most triangles of a fine mesh at a glance.
    cleared: (DVec3, f64),
    /// The farthest point so far. It stays if the budget runs out.
    pub best: Option<Witness>,
    /// A point that would be of interest if it were inside, which cannot be told.
    pub doubtful: Option<DVec3>,
}

/// Whether no point of a surface lies outside a body by more than `margin_m`.
pub fn lies_within(
    surface: &Body,
    target: &Body,
    margin_m: f64,
    budget: &Budget,
) -> Result<bool, OverBudget> {
    if !target.bounds.holds(&surface.bounds, margin_m) {
        return Ok(false);
    }
    let mut search = DepthSearch {
        wants_inside: false,
        ..DepthSearch::new(target, margin_m, budget)
    };
    for (index, triangle) in surface.triangles.iter().enumerate() {
        search.explore(Piece::of(triangle), triangle, index)?;
        if search.best.is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

impl<'a> DepthSearch<'a> {
    /// A search for points that lie more than `floor_m` within `target`.
    pub fn new(target: &'a Body, floor_m: f64, budget: &'a Budget) -> Self {
        Self {
            target,
            budget,
            wants_inside: true,
            floor_m,
            cleared: (DVec3::ZERO, 0.0),
            best: None,
            doubtful: None,
        }
    }

    /// Looks at all of a body's surface, and at the middle of each of its parts. Without those, a
    /// part whose every face is flush with the target's would go unseen.
    pub fn run(&mut self, body: &Body) -> Result<(), OverBudget> {
        let Some(deep) = self.deep_bounds() else {
            return Ok(());
        };
        if !deep.meets(&body.bounds, 0.0) {
            return Ok(());
        }
        for index in body.triangles_near(&deep, 0.0, self.budget) {
            let Some(deep) = self.deep_bounds() else {
                return Ok(());
            };
            let triangle = &body.triangles[index];
            if !self.is_cleared(&triangle.corners) {
                let mut piece = Piece::of(triangle);
                piece.clip_to(&deep);
                self.explore(piece, triangle, index)?;
            }
        }
        for (core, triangle) in body.cores(self.budget) {
            self.try_point(core, triangle);
        }
        self.budget.check()
    }

    /// The box that holds all points that are deep enough.
    fn deep_bounds(&self) -> Option<Bounds> {
        self.target.bounds.grown(-self.floor_m).non_empty()
    }

    fn explore(&mut self, whole: Piece, on: &Triangle, index: usize) -> Result<(), OverBudget> {
        let mut pieces = vec![whole];
        while let Some(mut piece) = pieces.pop() {
            if self.is_cleared(&piece.corners) {
                continue;
            }
            self.budget.spend(1, WORK_PER_CUT)?;
            let centre = piece.centre();
            let Some(foot) = self.target.foot_of(centre, self.budget) else {
                continue;
            };
            if foot.distance_m > self.floor_m {
                if !self.offer(centre, index, foot) {
                    self.cleared = (centre, foot.distance_m + self.floor_m);
                    if !self.is_cleared(&piece.corners)
                        && let Some(plane) = self.crossing_plane(&piece, on)
                    {
                        pieces.push(piece.cut(&plane));
                        pieces.push(piece);
                    }
                    continue;
                }
                if !self.wants_inside {
                    return Ok(());
                }
                // The greatest depth is often at a corner, which cutting would only come near.
                for &corner in &piece.corners {
                    self.try_point(corner, index);
                }
            }
            self.cut_away_near(piece, &foot, &mut pieces)?;
        }
        Ok(())
    }

    /// This holds for no corners too.
    fn is_cleared(&self, corners: &[DVec3]) -> bool {
        let (centre, radius_m) = self.cleared;
        let is_within = |corner: &DVec3| corner.distance_squared(centre) < radius_m * radius_m;
        corners.iter().all(is_within)
    }

    fn try_point(&mut self, point: DVec3, triangle: usize) {
        if let Some(foot) = self.target.foot_of(point, self.budget)
            && foot.distance_m > self.floor_m
        {
            self.offer(point, triangle, foot);
        }
    }

    /// Takes a point that is far enough as the best, if it is on the wanted side.
    fn offer(&mut self, point: DVec3, triangle: usize, foot: Foot) -> bool {
        let place = self.target.place_of(point, self.budget);
        if place == Place::Doubtful {
            self.doubtful = Some(point);
        }
        let is_wanted = (place == Place::Inside) == self.wants_inside;
        if is_wanted {
            self.floor_m = foot.distance_m;
            self.best = Some(Witness {
                point,
                triangle,
                foot,
            });
        }
        is_wanted
    }

    /// Drops the part of a piece that is near the triangle of its centre's foot, and adds the rest
    /// to `pieces`. The points near a triangle are a convex set, so a piece is among them if its
    /// corners are.
    fn cut_away_near(
        &self,
        mut piece: Piece,
        foot: &Foot,
        pieces: &mut Vec<Piece>,
    ) -> Result<(), OverBudget> {
        let near = &self.target.triangles[foot.triangle];
        let slack_m = (self.floor_m * ACCURACY_SHARE).max(JOINT_M);
        // Cuts that are well within the limit get round a corner sooner. They spare the centre, so
        // that something is always dropped.
        let cut_m = foot.distance_m.max(self.floor_m / 2.0) + slack_m / 2.0;
        loop {
            self.budget.spend(1, WORK_PER_CUT)?;
            let feet = piece.corners.iter().map(|&it| (it, near.nearest_to(it)));
            let farthest = feet.max_by(|a, b| {
                a.0.distance_squared(a.1)
                    .total_cmp(&b.0.distance_squared(b.1))
            });
            match farthest {
                Some((corner, point)) if corner.distance(point) > self.floor_m + slack_m => {
                    let normal = (corner - point).normalize();
                    pieces.push(piece.cut(&Plane { point, normal }.raised(cut_m)));
                }
                _ => return Ok(()),
            }
        }
    }

    /// The plane of a triangle of the target that meets a piece and has some of it on each side.
    fn crossing_plane(&self, piece: &Piece, on: &Triangle) -> Option<Plane> {
        let around = Bounds::of(&piece.corners);
        let near = self.target.triangles_near(&around, JOINT_M, self.budget);
        let _ = self.budget.spend(near.len(), WORK_PER_CROSSING_TEST);
        let mut triangles = near.iter().map(|&index| &self.target.triangles[index]);
        triangles.find(|it| crosses(it, piece, on)).map(Plane::of)
    }
}

/// Whether a triangle reaches a piece of the triangle `on`, along a line that divides the piece.
fn crosses(triangle: &Triangle, piece: &Piece, on: &Triangle) -> bool {
    let plane = Plane::of(triangle);
    let [low, high] = piece.heights_over(&plane);
    if low > -JOINT_M || high < JOINT_M {
        return false;
    }
    let origin = triangle.corners[0];
    let along = triangle.normal.cross(on.normal).normalize_or_zero();
    let Some([start, end]) = plane.crossing(&piece.corners, origin, along) else {
        return false;
    };
    // A triangle that only touches the piece's plane crosses one that is a hair to its side.
    [JOINT_M, -JOINT_M].into_iter().any(|hair| {
        let beside = Plane::of(on).raised(hair);
        let stretch = beside.crossing(&triangle.corners, origin, along);
        stretch.is_some_and(|[from, to]| from <= end && start <= to)
    })
}

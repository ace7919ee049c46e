//! How much area and volume some solids lose when they are taken together.
//!
//! Each face is laid over the sections of the other solids, a hair in front of it and a hair behind
//! it. How many solids there are on its two sides says what each part of the face is:
//!
//! | In front | Behind, with its own | The part is | Its area | Its volume |
//! |---|---|---|---|---|
//! | 0 | n | outside, and flush with n − 1 others | counts 1/n | counts 1/n |
//! | 1 | 1 | against another solid | is hidden | cancels that of the other's face |
//! | more | | within another solid | is hidden | is lost |
//!
//! A face's volume is that of the cone from one point to it, and those of a closed surface add up
//! to what it encloses.

use super::operand::FacePlane;
use super::operation::Failure;
use super::strips::{Edge, Strips};
use crate::polygon::{edges, extent};
use crate::{Bounds, Budget, OverBudget, Polyhedron};
use glam::{DMat3, DVec2, DVec3, IVec3, Vec3Swizzles};

/// The distances within which faces are flush, to try in turn. They are not round, so that a gap of
/// round size is not at the limit.
const FLUSH_M: [f64; 4] = [3.7e-5, 1.3e-5, 1.7e-4, 1.1e-6];

/// Solids that are smaller than this have flush distances that are smaller in proportion.
const SMALL_M: f64 = 0.1;

/// Faces that do not balance may leave this share of the volume in doubt.
const DOUBT_SHARE: f64 = 1e-3;

/// Each box of a [`FaceTree`] holds this many faces, or this many smaller boxes.
const BRANCHES: usize = 4;

/// For testing a box, or for finding the height of a corner.
const WORK_PER_TEST: u64 = 10;

/// The layers of a face's overlay.
const FACE: IVec3 = IVec3::X;
const IN_FRONT: IVec3 = IVec3::Y;
const BEHIND: IVec3 = IVec3::Z;

/// What solids have together less than they have apart.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overlap {
    /// The area that they hide from each other, or have twice.
    pub area_m2: f64,
    /// The volume that they have more than once.
    pub volume_m3: f64,
}

impl Overlap {
    /// Measures the overlap of closed solids.
    pub fn of(solids: &[Polyhedron], budget: &Budget) -> Result<Self, Failure> {
        let trees: Vec<_> = solids.iter().map(FaceTree::new).collect();
        let apart_m3: f64 = solids.iter().map(Polyhedron::volume).sum();
        let size_m = Bounds::around(trees.iter().map(|it| it.bounds))
            .size()
            .length();
        for (attempt, flush_m) in FLUSH_M.into_iter().enumerate() {
            let mut survey = Survey {
                flush_m: flush_m * (size_m / SMALL_M).min(1.0),
                // Few solids have shells that touch or overlap each other, which is slow to find.
                slices_own: attempt > 0,
                ..Survey::default()
            };
            for own in 0..trees.len() {
                survey.add_solid(own, &trees, budget)?;
            }
            let (overlap, doubt_m3) = survey.result();
            if doubt_m3 <= DOUBT_SHARE * (apart_m3 - overlap.volume_m3) {
                return Ok(overlap);
            }
        }
        Err(Failure::Unresolved)
    }
}

/// Boxes round runs of a solid's faces. Faces that follow each other are mostly near each other.
/// It needs no sorting, unlike a [`crate::BoxTree`], and keeps that out of the base engine.
struct FaceTree<'a> {
    shape: &'a Polyhedron,
    planes: Vec<FacePlane>,
    /// The first has a box for each face, and the last has a few.
    levels: Vec<Vec<Bounds>>,
    bounds: Bounds,
}

impl<'a> FaceTree<'a> {
    fn new(shape: &'a Polyhedron) -> Self {
        let planes = FacePlane::all(shape);
        let mut levels = vec![planes.iter().map(|it| it.bounds).collect::<Vec<_>>()];
        while let Some(below) = levels.last().filter(|level| level.len() > BRANCHES) {
            let around = |run: &[Bounds]| Bounds::around(run.iter().copied());
            levels.push(below.chunks(BRANCHES).map(around).collect());
        }
        Self {
            bounds: shape.bounds(),
            shape,
            planes,
            levels,
        }
    }
}

/// The frame of one face, in which it lies in the XY plane, and its box there.
struct View {
    origin: DVec3,
    turn: DMat3,
    /// Takes the size of a box to how far it reaches from its centre.
    reach: DMat3,
    low: DVec2,
    high: DVec2,
}

impl View {
    /// Windings are counted along Y. That runs along the longest edge, which leaves least in sight.
    fn of(shape: &Polyhedron, face: usize, plane: &FacePlane) -> Self {
        let corners = &shape.corners[shape.corner_span(face)];
        let mut longest = DVec3::ZERO;
        for (from, to) in edges(corners) {
            let side = shape.point(to) - shape.point(from);
            if side.length_squared() > longest.length_squared() {
                longest = side;
            }
        }
        let x = longest.cross(plane.normal).normalize_or_zero();
        let turn = DMat3::from_cols(x, plane.normal.cross(x), plane.normal).transpose();
        let flat = |&corner: &u32| (turn * (shape.point(corner) - plane.origin)).xy();
        let [low, high] = extent(corners.iter().map(flat));
        Self {
            origin: plane.origin,
            turn,
            reach: turn.abs() * 0.5,
            low,
            high,
        }
    }

    fn place(&self, point: DVec3) -> DVec3 {
        self.turn * (point - self.origin)
    }

    /// Whether a box reaches the plane, at the face or in the band below it.
    fn sees(&self, bounds: &Bounds, flush_m: f64) -> bool {
        let centre = self.place(bounds.centre());
        let reach = self.reach * bounds.size();
        centre.z.abs() <= reach.z + 2.0 * flush_m
            && centre.x + reach.x >= self.low.x
            && centre.x - reach.x <= self.high.x
            && centre.y - reach.y <= self.high.y
    }
}

/// One attempt at measuring an overlap.
#[derive(Default)]
struct Survey {
    flush_m: f64,
    /// Whether a face's own solid is sliced too. Otherwise it is taken to lie just behind the face.
    slices_own: bool,
    hidden_m2: f64,
    /// Of the faces that are lost: their normals times their areas, three times their cones from
    /// the origin, and their box.
    imbalance_m2: DVec3,
    tripled_m3: f64,
    lost_bounds: Bounds,
    edges: Vec<Edge>,
    strips: Strips,
    /// The ring that is being sliced, in the frame of the current face.
    ring: Vec<DVec3>,
    /// The level and the index of each box whose contents are still to be tested.
    pending: Vec<(usize, usize)>,
}

impl Survey {
    /// The overlap, and by how much its volume depends on the point that the cones start from.
    fn result(&self) -> (Overlap, f64) {
        let bounds = self.lost_bounds.non_empty();
        let (centre, size) = bounds
            .map(|it| (it.centre(), it.size()))
            .unwrap_or_default();
        let overlap = Overlap {
            area_m2: self.hidden_m2,
            volume_m3: ((self.tripled_m3 - self.imbalance_m2.dot(centre)) / 3.0).max(0.0),
        };
        (overlap, self.imbalance_m2.abs().dot(size) / 6.0)
    }

    fn add_solid(
        &mut self,
        own: usize,
        all: &[FaceTree],
        budget: &Budget,
    ) -> Result<(), OverBudget> {
        budget.spend(all.len(), WORK_PER_TEST)?;
        let solid = &all[own];
        let is_near = |&other: &usize| {
            (other != own || self.slices_own)
                && all[other].bounds.meets(&solid.bounds, self.flush_m)
        };
        let neighbours: Vec<_> = (0..all.len()).filter(is_near).collect();
        for (face, plane) in solid.planes.iter().enumerate() {
            budget.spend(neighbours.len(), WORK_PER_TEST)?;
            let mut view = None;
            self.edges.clear();
            for &other in &neighbours {
                if plane.normal != DVec3::ZERO
                    && all[other].bounds.meets(&plane.bounds, self.flush_m)
                {
                    let view = view.get_or_insert_with(|| View::of(solid.shape, face, plane));
                    self.slice(&all[other], view, budget)?;
                }
            }
            if let Some(view) = view.filter(|_| !self.edges.is_empty()) {
                let [hidden_m2, lost_m2] = self.losses(solid.shape, face, &view, budget)?.into();
                self.hidden_m2 += hidden_m2;
                if lost_m2 > 0.0 {
                    self.imbalance_m2 += plane.normal * lost_m2;
                    self.tripled_m3 += plane.normal.dot(plane.origin) * lost_m2;
                    self.lost_bounds = self.lost_bounds.union(plane.bounds);
                }
            }
        }
        Ok(())
    }

    /// Adds the edges of a solid's two sections that bear on a face.
    fn slice(&mut self, solid: &FaceTree, view: &View, budget: &Budget) -> Result<(), OverBudget> {
        self.pending.clear();
        self.pending.push((solid.levels.len(), 0));
        while let Some((level_above, index)) = self.pending.pop() {
            budget.spend(BRANCHES, WORK_PER_TEST)?;
            let level = level_above - 1;
            for index in (index * BRANCHES..solid.levels[level].len()).take(BRANCHES) {
                if !view.sees(&solid.levels[level][index], self.flush_m) {
                    continue;
                }
                if level > 0 {
                    self.pending.push((level, index));
                } else {
                    budget.spend(solid.shape.corner_span(index).len(), WORK_PER_TEST)?;
                    self.slice_face(solid.shape, index, view);
                }
            }
        }
        Ok(())
    }

    fn slice_face(&mut self, shape: &Polyhedron, face: usize, view: &View) {
        for ring in shape.rings(face) {
            self.ring.clear();
            let placed = ring.iter().map(|&corner| view.place(shape.point(corner)));
            self.ring.extend(placed);
            self.slice_ring(view, self.flush_m, IN_FRONT);
            self.slice_ring(view, -self.flush_m, BEHIND);
        }
    }

    /// Adds where a ring passes through the plane at a height. Its crossings lie on one line, so
    /// joining each to the next gives the right windings, whatever their order along it.
    fn slice_ring(&mut self, view: &View, z: f64, layer: IVec3) {
        let mut waiting = None;
        for (from, to) in edges(&self.ring) {
            let descends = from.z > z;
            if descends == (to.z > z) {
                continue;
            }
            // Both faces of an edge must find the very same point.
            let (above, below) = if descends { (from, to) } else { (to, from) };
            let point = above.lerp(below, (above.z - z) / (above.z - below.z)).xy();
            let Some(earlier) = waiting.take() else {
                waiting = Some(point);
                continue;
            };
            if let Some(edge) = Edge::new(point, earlier, if descends { layer } else { -layer })
                && edge.right.x > view.low.x
                && edge.left.x < view.high.x
                && edge.left.y.min(edge.right.y) < view.high.y
            {
                self.edges.push(edge);
            }
        }
    }

    /// The area of a face that is hidden, and the area whose volume is lost.
    fn losses(
        &mut self,
        shape: &Polyhedron,
        face: usize,
        view: &View,
        budget: &Budget,
    ) -> Result<DVec2, OverBudget> {
        let own = i32::from(!self.slices_own);
        let weights = |winding: IVec3| match (winding.x, winding.y, winding.z + own) {
            (..=0, _, _) => DVec2::ZERO,
            (_, ..=0, behind) => DVec2::splat(1.0 - 1.0 / f64::from(behind.max(1))),
            (_, 1, ..=1) => DVec2::X,
            _ => DVec2::ONE,
        };
        // Most faces are met by no edge, and lie wholly inside or outside.
        if self
            .edges
            .iter()
            .all(|it| it.left.y.max(it.right.y) < view.low.y)
        {
            let x = (view.low.x + view.high.x) / 2.0;
            let below = self
                .edges
                .iter()
                .filter(|it| it.left.x <= x && x < it.right.x);
            let winding = below.fold(FACE, |winding, edge| winding + edge.step);
            return Ok(weights(winding) * shape.face_normal(face).length() / 2.0);
        }
        let flat = |corner| view.place(shape.point(corner)).xy();
        for (from, to) in shape.rings(face).flat_map(edges) {
            self.edges.extend(Edge::new(flat(from), flat(to), FACE));
        }
        let span = [view.low.x, view.high.x];
        self.strips
            .weighted_area(&self.edges, span, &weights, budget)
    }
}

//! The sections of solids by the plane of one face, as loose edges, for measuring their overlap.

use super::operand::FacePlane;
use super::strips::Edge;
use crate::polygon::{edges, extent, ring_ranges};
use crate::{Bounds, Budget, OverBudget, Polyhedron};
use glam::{DMat3, DVec2, DVec3, IVec3, Vec3Swizzles};

/// Each box of a [`FaceTree`] holds this many faces, or this many smaller boxes.
const BRANCHES: usize = 4;

/// For testing a box, or for finding the height of a corner.
const WORK_PER_TEST: u64 = 10;

/// The layers of a face's overlay.
pub(super) const FACE: IVec3 = IVec3::X;
const IN_FRONT: IVec3 = IVec3::Y;
const BEHIND: IVec3 = IVec3::Z;

/// Boxes round runs of a solid's faces. Faces that follow each other are mostly near each other.
/// It needs no sorting, unlike a [`crate::BoxTree`], and keeps that out of the base engine.
pub(super) struct FaceTree<'a> {
    pub shape: &'a Polyhedron,
    pub planes: Vec<FacePlane>,
    /// The first has a box for each face, and the last has a few.
    levels: Vec<Vec<Bounds>>,
    pub bounds: Bounds,
}

impl<'a> FaceTree<'a> {
    pub fn new(shape: &'a Polyhedron) -> Self {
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
pub(super) struct View {
    origin: DVec3,
    turn: DMat3,
    /// Takes the size of a box to how far it reaches from its centre.
    reach: DMat3,
    pub low: DVec2,
    pub high: DVec2,
}

impl View {
    /// Windings are counted along Y. That runs along the longest edge, which leaves least in sight.
    pub fn of(shape: &Polyhedron, face: usize, plane: &FacePlane) -> Self {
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

    #[inline]
    pub fn place(&self, point: DVec3) -> DVec3 {
        self.turn * (point - self.origin)
    }

    /// Whether a box reaches the plane, at the face or in the band below it.
    #[inline]
    fn sees(&self, bounds: &Bounds, flush_m: f64) -> bool {
        let centre = self.place(bounds.centre());
        let reach = self.reach * bounds.size();
        centre.z.abs() <= reach.z + 2.0 * flush_m
            && centre.x + reach.x >= self.low.x
            && centre.x - reach.x <= self.high.x
            && centre.y - reach.y <= self.high.y
    }
}

/// Slices one solid after another, and holds the scratch space for it.
#[derive(Default)]
pub(super) struct Sections {
    /// The edges of the sections that may cross the current face.
    pub edges: Vec<Edge>,
    /// The winding numbers of the other sections, which are the same all over the face.
    pub winding: IVec3,
    /// The rings of the current solid that reach the plane, end to end, in the face's frame.
    points: Vec<DVec3>,
    ring_ends: Vec<u32>,
    /// The level and the index of each box whose contents are still to be tested.
    pending: Vec<(usize, usize)>,
}

impl Sections {
    /// Forgets the last face.
    pub fn clear(&mut self) {
        self.edges.clear();
        self.winding = IVec3::ZERO;
    }

    /// False if no face of a solid comes within `flush_m` of a face.
    pub fn may_touch(
        &mut self,
        solid: &FaceTree,
        face: &FacePlane,
        flush_m: f64,
        budget: &Budget,
    ) -> Result<bool, OverBudget> {
        let reach_m = 2.0 * flush_m;
        let is_near = |it: &Bounds| it.meets(&face.bounds, reach_m) && face.meets(it, reach_m);
        self.start_search(solid);
        while let Some(other) = self.next_face(solid, is_near, budget)? {
            if solid.planes[other].meets(&face.bounds, reach_m) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn start_search(&mut self, solid: &FaceTree) {
        self.pending.clear();
        self.pending.push((solid.levels.len(), 0));
    }

    /// The next face whose box is wanted, as are all the boxes around it.
    fn next_face(
        &mut self,
        solid: &FaceTree,
        is_wanted: impl Fn(&Bounds) -> bool,
        budget: &Budget,
    ) -> Result<Option<usize>, OverBudget> {
        while let Some((level, index)) = self.pending.pop() {
            let Some(below) = level.checked_sub(1) else {
                return Ok(Some(index));
            };
            budget.spend(BRANCHES, WORK_PER_TEST)?;
            let boxes = &solid.levels[below];
            let first = index * BRANCHES;
            for (index, bounds) in (first..).zip(&boxes[first..boxes.len().min(first + BRANCHES)]) {
                if is_wanted(bounds) {
                    self.pending.push((below, index));
                }
            }
        }
        Ok(None)
    }

    /// Adds a solid's sections at `flush_m` in front of a face and behind it.
    pub fn add(
        &mut self,
        solid: &FaceTree,
        view: &View,
        flush_m: f64,
        budget: &Budget,
    ) -> Result<(), OverBudget> {
        self.points.clear();
        self.ring_ends.clear();
        self.start_search(solid);
        while let Some(face) = self.next_face(solid, |it| view.sees(it, flush_m), budget)? {
            budget.spend(solid.shape.corner_span(face).len(), WORK_PER_TEST)?;
            self.keep_rings(solid.shape, face, view, flush_m);
        }
        let first = self.edges.len();
        // Unless a point lies between them, the two sections are alike.
        let is_crossed = if self.points.iter().any(|point| point.z.abs() <= flush_m) {
            self.slice(view, flush_m, IN_FRONT) | self.slice(view, -flush_m, BEHIND)
        } else {
            self.slice(view, 0.0, IN_FRONT + BEHIND)
        };
        if !is_crossed {
            let added = &self.edges[first..];
            let x = (view.low.x + view.high.x) / 2.0;
            let below = added.iter().filter(|it| it.left.x <= x && x < it.right.x);
            self.winding += below.map(|edge| edge.step).sum::<IVec3>();
            self.edges.truncate(first);
        }
        Ok(())
    }

    fn keep_rings(&mut self, shape: &Polyhedron, face: usize, view: &View, flush_m: f64) {
        for ring in shape.rings(face) {
            let start = self.points.len();
            let (mut low, mut high) = (DVec3::INFINITY, DVec3::NEG_INFINITY);
            for &corner in ring {
                let point = view.place(shape.point(corner));
                (low, high) = (low.min(point), high.max(point));
                self.points.push(point);
            }
            let is_in_band = high.x > view.low.x && low.x < view.high.x && low.y < view.high.y;
            if is_in_band && low.z <= flush_m && high.z >= -flush_m {
                self.ring_ends.push(self.points.len() as u32);
            } else {
                self.points.truncate(start);
            }
        }
    }

    /// Adds where the rings pass through the plane at a height. The crossings of a ring lie on one
    /// line, so joining each to the next gives the right windings, whatever their order along it.
    /// Says whether the section's outline reaches the face's box.
    fn slice(&mut self, view: &View, z: f64, layers: IVec3) -> bool {
        let mut is_crossed = false;
        for ring in ring_ranges(&self.ring_ends) {
            let mut waiting = None;
            for (from, to) in edges(&self.points[ring]) {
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
                let (low, high) = (point.min(earlier), point.max(earlier));
                if high.x > view.low.x && low.x < view.high.x && low.y < view.high.y {
                    is_crossed |= high.y >= view.low.y;
                    let step = if descends { layers } else { -layers };
                    self.edges.extend(Edge::new(point, earlier, step));
                }
            }
        }
        is_crossed
    }
}

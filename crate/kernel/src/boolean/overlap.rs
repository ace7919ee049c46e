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

use super::operation::Failure;
use super::sections::{FACE, FaceTree, Sections, View};
use super::strips::{Edge, Strips};
use crate::polygon::edges;
use crate::{Bounds, Budget, OverBudget, Polyhedron};
use glam::{DVec2, DVec3, IVec3, Vec3Swizzles};

/// The distances within which faces are flush, to try in turn. They are not round, so that a gap of
/// round size is not at the limit.
const FLUSH_M: [f64; 4] = [3.7e-5, 1.3e-5, 1.7e-4, 1.1e-6];

/// Solids that are smaller than this have flush distances that are smaller in proportion.
const SMALL_M: f64 = 0.1;

/// Faces that do not balance may leave this share of the volume in doubt.
const DOUBT_SHARE: f64 = 1e-3;

/// For comparing two boxes.
const WORK_PER_BOX: u64 = 5;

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
    sections: Sections,
    strips: Strips,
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
        budget.spend(all.len(), WORK_PER_BOX)?;
        let solid = &all[own];
        let is_near = |&other: &usize| {
            (other != own || self.slices_own)
                && all[other].bounds.meets(&solid.bounds, self.flush_m)
        };
        let neighbours: Vec<_> = (0..all.len()).filter(is_near).collect();
        for (face, plane) in solid.planes.iter().enumerate() {
            budget.spend(neighbours.len(), WORK_PER_BOX)?;
            let mut view = None;
            self.sections.edges.clear();
            for &other in &neighbours {
                if plane.normal != DVec3::ZERO
                    && all[other].bounds.meets(&plane.bounds, self.flush_m)
                {
                    let view = view.get_or_insert_with(|| View::of(solid.shape, face, plane));
                    self.sections.add(&all[other], view, self.flush_m, budget)?;
                }
            }
            if let Some(view) = view.filter(|_| !self.sections.edges.is_empty()) {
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
            .sections
            .edges
            .iter()
            .all(|it| it.left.y.max(it.right.y) < view.low.y)
        {
            let x = (view.low.x + view.high.x) / 2.0;
            let below = self
                .sections
                .edges
                .iter()
                .filter(|it| it.left.x <= x && x < it.right.x);
            let winding = below.fold(FACE, |winding, edge| winding + edge.step);
            return Ok(weights(winding) * shape.face_normal(face).length() / 2.0);
        }
        let flat = |corner| view.place(shape.point(corner)).xy();
        for (from, to) in shape.rings(face).flat_map(edges) {
            self.sections
                .edges
                .extend(Edge::new(flat(from), flat(to), FACE));
        }
        let span = [view.low.x, view.high.x];
        self.strips
            .weighted_area(&self.sections.edges, span, &weights, budget)
    }
}

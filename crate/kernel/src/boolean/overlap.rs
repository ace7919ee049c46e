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

/// Faces that do not balance may leave this share of the volume in doubt. That takes each of
/// them to be as far from the middle as any is.
const DOUBT_SHARE: f64 = 1.5e-3;

/// A doubt of this share comes from faces that contradict each other, which no distance mends.
const HOPELESS_SHARE: f64 = 0.02;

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
            if survey.slices_own && doubt_m3 > HOPELESS_SHARE * apart_m3 {
                break;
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
        // The winding numbers at the points of faces that lie wholly inside or outside.
        let mut windings = vec![None; solid.shape.points.len()];
        let mut near = Vec::new();
        for (face, plane) in solid.planes.iter().enumerate() {
            budget.spend(neighbours.len(), WORK_PER_BOX)?;
            near.clear();
            let trees = neighbours.iter().map(|&other| &all[other]);
            near.extend(trees.filter(|it| it.bounds.meets(&plane.bounds, self.flush_m)));
            if near.is_empty() || plane.normal == DVec3::ZERO {
                continue;
            }
            let losses = self.losses(solid, face, &near, &mut windings, budget)?;
            let [hidden_m2, lost_m2] = losses.into();
            self.hidden_m2 += hidden_m2;
            if lost_m2 > 0.0 {
                self.imbalance_m2 += plane.normal * lost_m2;
                self.tripled_m3 += plane.normal.dot(plane.origin) * lost_m2;
                self.lost_bounds = self.lost_bounds.union(plane.bounds);
            }
        }
        Ok(())
    }

    /// The area of a face that is hidden, and the area whose volume is lost.
    fn losses(
        &mut self,
        solid: &FaceTree,
        face: usize,
        near: &[&FaceTree],
        windings: &mut [Option<IVec3>],
        budget: &Budget,
    ) -> Result<DVec2, OverBudget> {
        let (shape, plane) = (solid.shape, &solid.planes[face]);
        let corners = &shape.corners[shape.corner_span(face)];
        // Most faces are clear of all others, and lie where the faces beside them do.
        let mut beside = corners.iter().find_map(|&corner| windings[corner as usize]);
        for other in near {
            if beside.is_some()
                && self
                    .sections
                    .may_touch(other, plane, self.flush_m, budget)?
            {
                beside = None;
            }
        }
        let winding = match beside {
            Some(winding) => winding,
            None => {
                let view = View::of(shape, face, plane);
                self.sections.clear();
                for other in near {
                    self.sections.add(other, &view, self.flush_m, budget)?;
                }
                if !self.sections.edges.is_empty() {
                    return self.losses_of_crossed(shape, face, &view, budget);
                }
                self.sections.winding
            }
        };
        for &corner in corners {
            windings[corner as usize] = Some(winding);
        }
        Ok(weights(winding + FACE, self.slices_own) * shape.face_normal(face).length() / 2.0)
    }

    fn losses_of_crossed(
        &mut self,
        shape: &Polyhedron,
        face: usize,
        view: &View,
        budget: &Budget,
    ) -> Result<DVec2, OverBudget> {
        let Sections {
            edges: all,
            winding: around,
            ..
        } = &mut self.sections;
        let flat = |corner| view.place(shape.point(corner)).xy();
        for (from, to) in shape.rings(face).flat_map(edges) {
            all.extend(Edge::new(flat(from), flat(to), FACE));
        }
        let weights = |winding| weights(winding + *around, self.slices_own);
        let span = [view.low.x, view.high.x];
        self.strips.weighted_area(all, span, &weights, budget)
    }
}

/// How much of a place on a face is hidden, and how much of its volume is lost.
fn weights(winding: IVec3, has_own_solid: bool) -> DVec2 {
    let behind = winding.z + i32::from(!has_own_solid);
    match (winding.x, winding.y, behind) {
        (..=0, _, _) => DVec2::ZERO,
        (_, ..=0, _) => DVec2::splat(1.0 - 1.0 / f64::from(behind.max(1))),
        (_, 1, ..=1) => DVec2::X,
        _ => DVec2::ONE,
    }
}

//! Tells whether an element has moved, and whether it has another shape.

use super::revision::{Item, Marks};
use super::{Movement, Revisions};
use crate::solid::{Body, MAX_SAG_M, Triangle, is_same_solid};
use glam::{DAffine3, DMat3, DVec3};
use oriel_kernel::{Bounds, Budget, OverBudget};

/// A transform whose axes are of unit length and square to within this is a rigid motion.
const RIGID: f64 = 1e-6;

/// A turn of less than this is rounding noise.
const LEAST_ANGLE_RAD: f64 = 1e-5;

/// Two shapes can be one solid only if their areas are within this factor. It leaves room for the
/// faces between the parts of a solid that is divided.
const MAX_AREA_RATIO: f64 = 20.0;

#[derive(Clone, Copy, Default)]
pub(super) struct GeometryChange {
    pub movement: Option<Movement>,
    pub is_reshaped: bool,
}

impl GeometryChange {
    pub fn is_none(&self) -> bool {
        self.movement.is_none() && !self.is_reshaped
    }
}

impl Revisions<'_> {
    pub(super) fn geometry_change(
        &self,
        old: &Item,
        new: &Item,
    ) -> Result<GeometryChange, OverBudget> {
        let tolerance_m = self.options.tolerance_m;
        if old.shape.instances.is_empty() && new.shape.instances.is_empty() {
            return Ok(change_of_marks(&old.marks(), &new.marks(), tolerance_m));
        }
        let shapes = &self.old.shapes;
        if shapes.is_same_meshes(&old.shape, &self.new.shapes, &new.shape, tolerance_m) {
            return Ok(GeometryChange::default());
        }
        let old_bounds = self.old.bounds_of(old, &self.budget)?;
        let new_bounds = self.new.bounds_of(new, &self.budget)?;
        let budget = Budget::new(self.options.pair_work);
        let motion = self.rigid_motion(old, new, &budget).unwrap_or(None);
        self.budget
            .spend(1, self.options.pair_work - budget.left())?;
        Ok(match motion {
            Some(motion) if motion == DAffine3::IDENTITY => GeometryChange::default(),
            Some(motion) => GeometryChange {
                movement: Some(movement_by(&motion, old_bounds.centre())),
                is_reshaped: false,
            },
            None => GeometryChange {
                movement: movement_of_reshaped((old, &old_bounds), (new, &new_bounds), tolerance_m),
                is_reshaped: true,
            },
        })
    }

    /// The motion that takes the old shape to the new one, if they are one solid.
    fn rigid_motion(
        &self,
        old: &Item,
        new: &Item,
        budget: &Budget,
    ) -> Result<Option<DAffine3>, OverBudget> {
        let (Some(old_size), Some(new_size)) = (
            self.old.size_of(old, budget)?,
            self.new.size_of(new, budget)?,
        ) else {
            return Ok(None);
        };
        if !(MAX_AREA_RATIO.recip()..MAX_AREA_RATIO).contains(&(new_size.area / old_size.area)) {
            return Ok(None);
        }
        let before = self.old.shapes.body(&old.shape, budget)?;
        let after = self.new.shapes.body(&new.shape, budget)?;
        let tolerance_m = self.options.tolerance_m;
        if is_same_solid(&before, &after, tolerance_m, budget)? {
            return Ok(Some(DAffine3::IDENTITY));
        }
        // Exporters put a move into the placement, or into the vertices.
        let shift = after.bounds.centre() - before.bounds.centre();
        let centroid_shift = DVec3::from(new_size.centroid) - DVec3::from(old_size.centroid);
        let guesses = [
            placement_motion(old, new),
            Some(DAffine3::from_translation(shift)),
            Some(DAffine3::from_translation(centroid_shift)),
            triangle_motion(&before, &after),
        ];
        for motion in guesses.into_iter().flatten() {
            if is_same_solid(&before.moved(&motion), &after, tolerance_m, budget)? {
                return Ok(Some(motion));
            }
        }
        Ok(None)
    }
}

/// The motion of an element's placement, if it is rigid.
fn placement_motion(old: &Item, new: &Item) -> Option<DAffine3> {
    let motion = new.shared_from_object? * old.shared_from_object?.inverse();
    let stretch = motion.matrix3.transpose() * motion.matrix3;
    let is_rigid =
        stretch.abs_diff_eq(DMat3::IDENTITY, RIGID) && motion.matrix3.determinant() > 0.0;
    is_rigid.then_some(motion)
}

/// The motion of one triangle, for meshes that may have the same triangles in the same order.
fn triangle_motion(before: &Body, after: &Body) -> Option<DAffine3> {
    if before.triangles.len() != after.triangles.len() {
        return None;
    }
    let frame = |triangle: &Triangle| {
        let [origin, next, _] = triangle.corners;
        let along = (next - origin).normalize();
        DAffine3::from_cols(along, triangle.normal.cross(along), triangle.normal, origin)
    };
    let index = before.largest_triangle()?;
    Some(frame(&after.triangles[index]) * frame(&before.triangles[index]).inverse())
}

fn movement_by(motion: &DAffine3, middle: DVec3) -> Movement {
    let turn = motion.matrix3;
    let cosine = (turn.x_axis.x + turn.y_axis.y + turn.z_axis.z - 1.0) / 2.0;
    let angle_rad = cosine.clamp(-1.0, 1.0).acos();
    Movement {
        offset_m: motion.transform_point3(middle) - middle,
        angle_rad: if angle_rad < LEAST_ANGLE_RAD {
            0.0
        } else {
            angle_rad
        },
    }
}

/// How far both ends of a box have gone the same way. So what has only grown or shrunk has not moved,
/// wherever its placement now is.
fn shift_between(old: &Bounds, new: &Bounds, tolerance_m: f64) -> Option<DVec3> {
    let (old, new) = (old.non_empty()?, new.non_empty()?);
    let (low, high) = (new.min - old.min, new.max - old.max);
    let shift = low.min(high).max(DVec3::ZERO) + low.max(high).min(DVec3::ZERO);
    (shift.length() > tolerance_m).then_some(shift)
}

/// The placement tells best how far a reshaped element has gone, if its box bears that out. The box
/// alone must shift by more than other chords could make it.
fn movement_of_reshaped(
    (old, old_bounds): (&Item, &Bounds),
    (new, new_bounds): (&Item, &Bounds),
    tolerance_m: f64,
) -> Option<Movement> {
    let shift = shift_between(old_bounds, new_bounds, tolerance_m)?;
    let growth_m = new_bounds.size().distance(old_bounds.size());
    let is_borne_out = |movement: &Movement| {
        let has_moved = movement.offset_m.length() > tolerance_m;
        has_moved && movement.offset_m.distance(shift) <= growth_m + tolerance_m
    };
    let of_placement = placement_motion(old, new).map(|it| movement_by(&it, old_bounds.centre()));
    let of_box = (shift.length() > tolerance_m + MAX_SAG_M).then_some(Movement {
        offset_m: shift,
        angle_rad: 0.0,
    });
    of_placement.filter(is_borne_out).or(of_box)
}

fn change_of_marks(old: &Marks, new: &Marks, tolerance_m: f64) -> GeometryChange {
    let (old_bounds, new_bounds) = (Bounds::of(&old.points), Bounds::of(&new.points));
    let shift = shift_between(&old_bounds, &new_bounds, tolerance_m);
    let is_shifted =
        |(from, to): (&DVec3, &DVec3)| to.distance(from + shift.unwrap_or_default()) <= tolerance_m;
    let is_same = old.texts == new.texts
        && old.points.len() == new.points.len()
        && old.points.iter().zip(&new.points).all(is_shifted);
    GeometryChange {
        movement: shift.map(|offset_m| Movement {
            offset_m,
            angle_rad: 0.0,
        }),
        is_reshaped: !is_same,
    }
}

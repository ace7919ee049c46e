//! The sides of a body's tightest box, and the areas that the body covers.

use super::body::Part;
use super::figures::{Figure, Gap};
use super::run::Path;
use glam::{DAffine3, DMat3, DVec3};
use oriel_kernel::boolean::Shadow;
use oriel_kernel::{Bounds, Budget};

/// For copying a point into place. It also bounds the memory that the copies take.
const WORK_PER_POINT: u64 = 500;

/// No box is tighter than one that a solid fills to this share.
const FULL_SHARE: f64 = 0.999;

/// Two faces look different ways if the cosine of their normals is below this.
const DIFFERENT_COSINE: f64 = 0.9;

/// A face is on the side of a wall if its normal has this cosine with the way across the axis.
const SIDE_COSINE: f64 = 0.9;

/// The smallest box round a body, in the element's object coordinates.
pub(super) struct TightBox {
    axes: DMat3,
    pub size: DVec3,
}

impl TightBox {
    /// `direction` is that of the body's sweeps, if they are straight.
    pub fn around(
        parts: &[Part],
        volume: Figure,
        direction: Option<DVec3>,
        budget: &Budget,
    ) -> Result<Self, Gap> {
        let mut points = Vec::new();
        for part in parts {
            budget.spend(part.piece.shape.points.len(), WORK_PER_POINT)?;
            points.extend(part.points());
        }
        let Some(first) = parts.first().filter(|_| !points.is_empty()) else {
            return Err(Gap::NoBody);
        };
        let along = |axes: DMat3| Self {
            size: Bounds::along(&axes, &points).size(),
            axes,
        };
        let own = along(squared(first.object_from_shape.matrix3));
        if volume.is_ok_and(|volume| volume >= FULL_SHARE * own.size.element_product()) {
            return Ok(own);
        }
        let mut hints = Vec::from_iter(direction);
        if hints.is_empty() {
            let largest = largest_normal(parts, DVec3::ZERO);
            hints = vec![largest, largest_normal(parts, largest), own.axes.z_axis];
        }
        Ok(along(Bounds::tightest_axes(
            &points, own.axes, &hints, budget,
        )?))
    }

    /// Which of its axes is nearest to a direction.
    pub fn axis_along(&self, direction: DVec3) -> usize {
        (self.axes.transpose() * direction).abs().max_position()
    }

    /// Its longest axis but for those that are taken.
    pub fn longest_axis_but(&self, taken: &[usize]) -> usize {
        let mut size = self.size;
        for &axis in taken {
            size[axis] = -1.0;
        }
        size.max_position()
    }

    /// The largest area that the parts cover, seen along one of its axes.
    pub fn largest_side(&self, parts: &[Part], budget: &Budget) -> Figure {
        let mut largest: f64 = 0.0;
        let mut seen = Vec::new();
        while seen.len() < 3 {
            // The shortest axis has the largest face of the box. No shadow is larger than its face.
            let mut size = self.size;
            for &axis in &seen {
                size[axis] = f64::INFINITY;
            }
            let axis = size.min_position();
            let [x, y] = [(axis + 1) % 3, (axis + 2) % 3];
            if self.size[x] * self.size[y] <= largest {
                break;
            }
            let view = DMat3::from_cols(self.axes.col(x), self.axes.col(y), self.axes.col(axis));
            largest = largest.max(covered_area(parts, &view, budget)?);
            seen.push(axis);
        }
        Ok(largest)
    }

    /// The area that the parts cover, seen from above.
    pub fn footprint(&self, parts: &[Part], up: DVec3, budget: &Budget) -> Figure {
        // Edges along the view's axes make the fewest strips.
        let level = self.axes.col((self.axis_along(up) + 1) % 3);
        let view = squared(DMat3::from_cols(level, DVec3::ZERO, up));
        covered_area(parts, &view, budget)
    }
}

/// Axes of unit length and square to each other, with Z along that of a frame and X near its X.
fn squared(frame: DMat3) -> DMat3 {
    let z = frame.z_axis.normalize_or(DVec3::Z);
    let x = frame.x_axis.reject_from_normalized(z);
    let x = x.normalize_or(z.any_orthonormal_vector());
    DMat3::from_cols(x, z.cross(x), z)
}

/// The normal of the largest face that does not look along `unlike`.
fn largest_normal(parts: &[Part], unlike: DVec3) -> DVec3 {
    let mut largest = DVec3::ZERO;
    for normal in parts.iter().flat_map(Part::face_normals) {
        if normal.length_squared() > largest.length_squared()
            && normal.dot(unlike).abs() < DIFFERENT_COSINE * normal.length()
        {
            largest = normal;
        }
    }
    largest.normalize_or_zero()
}

fn covered_area(parts: &[Part], view: &DMat3, budget: &Budget) -> Figure {
    let view_from_object = DAffine3::from_mat3(view.transpose());
    let mut shadow = Shadow::default();
    for part in parts {
        let view_from_shape = view_from_object * part.object_from_shape;
        shadow.add(&part.piece.shape, &view_from_shape, budget)?;
    }
    Ok(shadow.area(budget)?)
}

/// The thickness of a wall that bends along an axis.
pub(super) fn width_across(axis: &Path, parts: &[Part], budget: &Budget) -> Figure {
    let (mut right_m, mut left_m) = (f64::INFINITY, f64::NEG_INFINITY);
    for point in parts.iter().flat_map(Part::points) {
        let bearing = axis.bearing(point, budget)?;
        let aside_m = DVec3::Z.cross(bearing.tangent).dot(bearing.offset);
        right_m = right_m.min(aside_m);
        left_m = left_m.max(aside_m);
    }
    Ok((left_m - right_m).max(0.0))
}

/// The area of the larger face of a wall that bends along an axis. In a wall of layers, it is the
/// largest of any layer.
pub(super) fn side_along(axis: &Path, parts: &[Part], budget: &Budget) -> Figure {
    let mut largest_m2: f64 = 0.0;
    for part in parts {
        let shape = part.placed(&part.piece.shape, budget)?;
        let (mut left_m2, mut right_m2) = (0.0, 0.0);
        for face in 0..shape.faces.len() {
            let corners = shape.corners[shape.corner_span(face)].iter();
            let bounds: Bounds = corners.map(|&it| shape.points[it as usize]).collect();
            let left = DVec3::Z.cross(axis.bearing(bounds.centre(), budget)?.tangent);
            let (normal, doubled_m2) = shape.face_normal(face).normalize_and_length();
            if normal.dot(left) > SIDE_COSINE {
                left_m2 += doubled_m2 / 2.0;
            } else if normal.dot(left) < -SIDE_COSINE {
                right_m2 += doubled_m2 / 2.0;
            }
        }
        largest_m2 = largest_m2.max(left_m2).max(right_m2);
    }
    Ok(largest_m2)
}

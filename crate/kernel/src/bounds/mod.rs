mod tightest;

use glam::{BVec3, DAffine3, DVec3};

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Default for Bounds {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl FromIterator<DVec3> for Bounds {
    fn from_iter<Points: IntoIterator<Item = DVec3>>(points: Points) -> Self {
        points.into_iter().fold(Self::EMPTY, Self::with)
    }
}

impl Bounds {
    /// The box round nothing.
    pub const EMPTY: Self = Self {
        min: DVec3::INFINITY,
        max: DVec3::NEG_INFINITY,
    };

    /// The box round some points.
    pub fn of(points: &[DVec3]) -> Self {
        points.iter().copied().collect()
    }

    /// This box, grown to hold a point.
    #[inline]
    pub fn with(self, point: DVec3) -> Self {
        Self {
            min: self.min.min(point),
            max: self.max.max(point),
        }
    }

    /// The box round this one and another.
    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    /// The middle of the box.
    #[inline]
    pub fn centre(&self) -> DVec3 {
        (self.min + self.max) / 2.0
    }

    /// The lengths of its sides.
    #[inline]
    pub fn size(&self) -> DVec3 {
        self.max - self.min
    }

    /// Whether two boxes come within `margin` of each other. A negative margin asks for an overlap
    /// of that depth.
    #[inline]
    pub fn meets(&self, other: &Self, margin: f64) -> bool {
        (self.min - margin).cmple(other.max).all() && (other.min - margin).cmple(self.max).all()
    }

    /// Whether another box lies within this one, once this is grown by `margin`.
    pub fn holds(&self, other: &Self, margin: f64) -> bool {
        (self.min - margin).cmple(other.min).all() && (other.max - margin).cmple(self.max).all()
    }

    /// The shortest step between two boxes, along each axis. It is zero where they meet.
    #[inline]
    pub fn gap(&self, other: &Self) -> DVec3 {
        (self.min - other.max)
            .max(other.min - self.max)
            .max(DVec3::ZERO)
    }

    /// The box around this one's corners, once they are moved.
    pub fn transformed(&self, transform: &DAffine3) -> Self {
        let centre = transform.transform_point3(self.centre());
        let reach = transform.matrix3.abs() * self.size() / 2.0;
        Self {
            min: centre - reach,
            max: centre + reach,
        }
    }

    /// Returns the box around the boxes.
    pub fn around(boxes: impl IntoIterator<Item = Self>) -> Self {
        boxes.into_iter().fold(Self::EMPTY, Self::union)
    }

    /// Returns the box, unless it holds nothing.
    pub fn non_empty(self) -> Option<Self> {
        self.min.cmple(self.max).all().then_some(self)
    }

    /// Moves each face outward by `margin`.
    pub fn grown(self, margin: f64) -> Self {
        Self {
            min: self.min - margin,
            max: self.max + margin,
        }
    }

    /// Returns the corners. Bits 0, 1 and 2 of an index choose the far side along X, Y and Z.
    pub fn corners(&self) -> [DVec3; 8] {
        std::array::from_fn(|bits| {
            let is_far = BVec3::new(bits & 1 != 0, bits & 2 != 0, bits & 4 != 0);
            DVec3::select(is_far, self.max, self.min)
        })
    }

    /// Returns the least and the greatest of `direction · (point - origin)` over the box.
    pub fn span_along(&self, origin: DVec3, direction: DVec3) -> (f64, f64) {
        let middle = direction.dot(self.centre() - origin);
        let reach = direction.abs().dot(self.size()) / 2.0;
        (middle - reach, middle + reach)
    }

    /// Returns where a line enters and leaves the box, in lengths of `direction`.
    pub fn crossing(&self, origin: DVec3, direction: DVec3) -> Option<(f64, f64)> {
        /// Stands for infinity, which would give NaN for a line that lies in a face.
        const HUGE: DVec3 = DVec3::splat(1e100);
        let inverse = direction.recip().clamp(-HUGE, HUGE);
        let low = (self.min - origin) * inverse;
        let high = (self.max - origin) * inverse;
        let enter = low.min(high).max_element();
        let leave = low.max(high).min_element();
        (enter <= leave).then_some((enter, leave))
    }
}

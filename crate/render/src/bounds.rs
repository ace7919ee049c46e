use glam::{BVec3, DAffine3, DVec3};

/// A box along the world's axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Default for Bounds {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl Bounds {
    pub const EMPTY: Self = Self {
        min: DVec3::INFINITY,
        max: DVec3::NEG_INFINITY,
    };

    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| {
            bounds.union(Self {
                min: point,
                max: point,
            })
        })
    }

    pub fn around(boxes: impl IntoIterator<Item = Self>) -> Self {
        boxes.into_iter().fold(Self::EMPTY, Self::union)
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    pub fn intersection(self, other: Self) -> Self {
        Self {
            min: self.min.max(other.min),
            max: self.max.min(other.max),
        }
    }

    pub fn non_empty(self) -> Option<Self> {
        self.min.cmple(self.max).all().then_some(self)
    }

    pub fn centre(&self) -> DVec3 {
        (self.min + self.max) / 2.0
    }

    pub fn size(&self) -> DVec3 {
        self.max - self.min
    }

    pub fn grown(self, margin: f64) -> Self {
        Self {
            min: self.min - margin,
            max: self.max + margin,
        }
    }

    /// Bits 0, 1 and 2 of a corner's index choose the far side along X, Y and Z.
    pub fn corners(&self) -> [DVec3; 8] {
        std::array::from_fn(|bits| {
            DVec3::select(
                BVec3::new(bits & 1 != 0, bits & 2 != 0, bits & 4 != 0),
                self.max,
                self.min,
            )
        })
    }

    pub(crate) fn transformed(&self, transform: &DAffine3) -> Self {
        let centre = transform.transform_point3(self.centre());
        let reach = transform.matrix3.abs() * self.size() / 2.0;
        Self {
            min: centre - reach,
            max: centre + reach,
        }
    }

    /// The least and the greatest of `direction · (point - origin)` over the box.
    pub(crate) fn span_along(&self, origin: DVec3, direction: DVec3) -> (f64, f64) {
        let (middle, reach) = (
            direction.dot(self.centre() - origin),
            direction.abs().dot(self.size()) / 2.0,
        );
        (middle - reach, middle + reach)
    }

    /// Where a line enters and leaves the box, in lengths of `direction`.
    pub(crate) fn crossing(&self, origin: DVec3, direction: DVec3) -> Option<(f64, f64)> {
        let inverse = direction
            .recip()
            .clamp(DVec3::splat(-1e100), DVec3::splat(1e100));
        let (low, high) = ((self.min - origin) * inverse, (self.max - origin) * inverse);
        let (enter, leave) = (low.min(high).max_element(), low.max(high).min_element());
        (enter <= leave).then_some((enter, leave))
    }
}

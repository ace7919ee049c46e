use glam::{DAffine3, DVec3};

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Bounds {
    /// The box round nothing.
    pub const EMPTY: Self = Self {
        min: DVec3::INFINITY,
        max: DVec3::NEG_INFINITY,
    };

    /// The box round some points.
    pub fn of(points: &[DVec3]) -> Self {
        points
            .iter()
            .fold(Self::EMPTY, |bounds, &point| bounds.with(point))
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
    pub fn centre(&self) -> DVec3 {
        (self.min + self.max) / 2.0
    }

    /// The lengths of its sides.
    pub fn size(&self) -> DVec3 {
        self.max - self.min
    }

    /// Whether two boxes come within `margin` of each other. A negative margin asks for an overlap
    /// of that depth.
    #[inline]
    pub fn meets(&self, other: &Self, margin: f64) -> bool {
        (self.min - margin).cmple(other.max).all() && (other.min - margin).cmple(self.max).all()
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
}

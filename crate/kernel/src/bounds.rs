use glam::{DAffine3, DVec3};

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: DVec3,
    pub max: DVec3,
}

impl Bounds {
    pub const EMPTY: Self = Self {
        min: DVec3::INFINITY,
        max: DVec3::NEG_INFINITY,
    };

    pub fn of(points: &[DVec3]) -> Self {
        points
            .iter()
            .fold(Self::EMPTY, |bounds, &point| bounds.with(point))
    }

    #[inline]
    pub fn with(self, point: DVec3) -> Self {
        Self {
            min: self.min.min(point),
            max: self.max.max(point),
        }
    }

    pub fn centre(&self) -> DVec3 {
        (self.min + self.max) / 2.0
    }

    pub fn size(&self) -> DVec3 {
        self.max - self.min
    }

    /// A negative `margin` asks for an overlap of that depth.
    #[inline]
    pub fn meets(&self, other: &Self, margin: f64) -> bool {
        (self.min - margin).cmple(other.max).all() && (other.min - margin).cmple(self.max).all()
    }

    /// The box around this one's corners, once they are moved.
    pub fn transformed(&self, transform: &DAffine3) -> Self {
        let (centre, reach) = (
            transform.transform_point3(self.centre()),
            transform.matrix3.abs() * self.size() / 2.0,
        );
        Self {
            min: centre - reach,
            max: centre + reach,
        }
    }
}

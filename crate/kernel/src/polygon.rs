//! Plain facts about rings of points.

use glam::{DVec2, DVec3};

/// Each item with the one before it, the first with the last.
#[inline]
pub(crate) fn edges<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> {
    let mut previous = ring.last().copied();
    ring.iter()
        .map(move |&item| (previous.replace(item).unwrap_or(item), item))
}

/// Positive for an anticlockwise ring.
pub(crate) fn signed_area(ring: &[DVec2]) -> f64 {
    let origin = ring.first().copied().unwrap_or_default();
    edges(ring)
        .map(|(a, b)| (a - origin).perp_dot(b - origin))
        .sum::<f64>()
        / 2.0
}

/// What the edge adds to the winding number of `point`, seen by a ray towards +X.
#[inline]
pub(crate) fn crossing(a: DVec2, b: DVec2, point: DVec2) -> i32 {
    let rises = b.y > point.y;
    if (a.y > point.y) == rises || ((b - a).perp_dot(point - a) > 0.0) != rises {
        0
    } else if rises {
        1
    } else {
        -1
    }
}

pub(crate) fn winding(ring: &[DVec2], point: DVec2) -> i32 {
    edges(ring).map(|(a, b)| crossing(a, b, point)).sum()
}

/// Flattens a plane by dropping the axis nearest its normal, so that rings keep their sense.
#[derive(Clone, Copy, Default)]
pub(crate) struct Projection(usize, usize);

impl Projection {
    pub fn along(normal: DVec3) -> Self {
        let axis = normal.abs().max_position();
        let (first, second) = ((axis + 1) % 3, (axis + 2) % 3);
        if normal[axis] >= 0.0 {
            Self(first, second)
        } else {
            Self(second, first)
        }
    }

    #[inline]
    pub fn flatten(self, point: &DVec3) -> DVec2 {
        let point: &[f64; 3] = point.as_ref();
        DVec2::new(point[self.0], point[self.1])
    }
}

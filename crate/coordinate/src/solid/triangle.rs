//! Points, lines and other triangles against one triangle.

use glam::{DAffine3, DVec3};
use oriel_kernel::Bounds;

/// A triangle with less than this area, in m², has no direction that can be trusted.
const LEAST_AREA_M2: f64 = 1e-13;

/// A triangle that has an area.
#[derive(Clone, Copy, Debug)]
pub struct Triangle {
    pub corners: [DVec3; 3],
    /// Of unit length. It points out of a solid.
    pub normal: DVec3,
}

impl Triangle {
    pub fn new(corners: [DVec3; 3]) -> Option<Self> {
        let [a, b, c] = corners;
        let doubled = (b - a).cross(c - a);
        let length = doubled.length();
        (length > 2.0 * LEAST_AREA_M2).then(|| Self {
            corners,
            normal: doubled / length,
        })
    }

    /// This triangle after a rigid motion.
    pub fn moved(&self, motion: &DAffine3) -> Self {
        Self {
            corners: self.corners.map(|corner| motion.transform_point3(corner)),
            normal: motion.transform_vector3(self.normal),
        }
    }

    pub fn area(&self) -> f64 {
        let [a, b, c] = self.corners;
        (b - a).cross(c - a).length() / 2.0
    }

    pub fn centre(&self) -> DVec3 {
        self.corners.iter().sum::<DVec3>() / 3.0
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(&self.corners)
    }

    /// The ends of each edge. The first edge starts at the first corner.
    pub fn edges(&self) -> [[DVec3; 2]; 3] {
        let [a, b, c] = self.corners;
        [[a, b], [b, c], [c, a]]
    }

    /// How far a point lies in front of the triangle's plane.
    pub fn height_of(&self, point: DVec3) -> f64 {
        (point - self.corners[0]).dot(self.normal)
    }

    /// How far another triangle keeps from this one's plane. It is negative if it crosses that.
    pub fn clearance_of(&self, other: &Self) -> f64 {
        let [a, b, c] = other.corners;
        let heights = DVec3::new(self.height_of(a), self.height_of(b), self.height_of(c));
        heights.min_element().max(-heights.max_element())
    }

    /// The share that each corner has in a point of the triangle's plane.
    pub fn weights_of(&self, point: DVec3) -> [f64; 3] {
        let [opposite_c, opposite_a, opposite_b] = self.doubled_areas_with(point);
        let total = opposite_a + opposite_b + opposite_c;
        [opposite_a / total, opposite_b / total, opposite_c / total]
    }

    /// The triangle's point that is nearest to another point.
    pub fn nearest_to(&self, point: DVec3) -> DVec3 {
        let [a, b, c] = self.corners;
        let [with_ab, with_bc, with_ca] = self.doubled_areas_with(point);
        let mut nearest = point - self.normal * self.height_of(point);
        let mut least = f64::INFINITY;
        let mut try_edge = |area: f64, from: DVec3, to: DVec3| {
            if area < 0.0 {
                let on_edge = nearest_on_segment(from, to, point);
                let distance = on_edge.distance_squared(point);
                if distance < least {
                    (nearest, least) = (on_edge, distance);
                }
            }
        };
        try_edge(with_ab, a, b);
        try_edge(with_bc, b, c);
        try_edge(with_ca, c, a);
        nearest
    }

    /// Where a line meets the triangle, in lengths of `direction`.
    pub fn hit_by(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        let along = -self.height_of(origin) / direction.dot(self.normal);
        let areas = self.doubled_areas_with(origin + direction * along);
        (along.is_finite() && areas.iter().all(|&area| area >= 0.0)).then_some(along)
    }

    /// A point of this triangle and one of another that are as near as any.
    pub fn nearest_points(&self, other: &Self) -> [DVec3; 2] {
        if let Some(shared) = self.pierced_by(other).or_else(|| other.pierced_by(self)) {
            return [shared; 2];
        }
        let mut best = [self.corners[0], other.corners[0]];
        let mut offer = |pair: [DVec3; 2]| {
            if pair[0].distance_squared(pair[1]) < best[0].distance_squared(best[1]) {
                best = pair;
            }
        };
        for (own, theirs) in self.corners.into_iter().zip(other.corners) {
            offer([own, other.nearest_to(own)]);
            offer([self.nearest_to(theirs), theirs]);
        }
        for own in self.edges() {
            for theirs in other.edges() {
                if let Some(pair) = nearest_between_ends(own, theirs) {
                    offer(pair);
                }
            }
        }
        best
    }

    /// A point at which an edge of another triangle passes through this one.
    fn pierced_by(&self, other: &Self) -> Option<DVec3> {
        other.edges().into_iter().find_map(|[from, to]| {
            let share = self.hit_by(from, to - from)?;
            (0.0..=1.0).contains(&share).then(|| from.lerp(to, share))
        })
    }

    /// For each edge, twice the area that it spans with a point, seen along the normal. It is
    /// negative if the point lies beyond that edge.
    fn doubled_areas_with(&self, point: DVec3) -> [f64; 3] {
        let [a, b, c] = self.corners;
        let with = |from: DVec3, to: DVec3| (to - from).cross(point - from).dot(self.normal);
        [with(a, b), with(b, c), with(c, a)]
    }
}

fn nearest_on_segment(from: DVec3, to: DVec3, point: DVec3) -> DVec3 {
    let along = to - from;
    from + along * ((point - from).dot(along) / along.length_squared()).clamp(0.0, 1.0)
}

/// The nearest points of two segments, unless one of those points is an end.
fn nearest_between_ends(first: [DVec3; 2], second: [DVec3; 2]) -> Option<[DVec3; 2]> {
    let first_along = first[1] - first[0];
    let second_along = second[1] - second[0];
    let across = first_along.cross(second_along);
    let between = second[0] - first[0];
    let first_share = between.cross(second_along).dot(across) / across.length_squared();
    let second_share = between.cross(first_along).dot(across) / across.length_squared();
    ((0.0..=1.0).contains(&first_share) && (0.0..=1.0).contains(&second_share)).then(|| {
        [
            first[0] + first_along * first_share,
            second[0] + second_along * second_share,
        ]
    })
}

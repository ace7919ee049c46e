//! A convex part of a triangle, which planes cut smaller.

use super::Triangle;
use glam::DVec3;
use oriel_kernel::Bounds;

/// The points `p` for which `(p - point) · normal` is zero.
#[derive(Clone, Copy)]
pub struct Plane {
    pub point: DVec3,
    pub normal: DVec3,
}

impl Plane {
    pub fn of(triangle: &Triangle) -> Self {
        Self {
            point: triangle.corners[0],
            normal: triangle.normal,
        }
    }

    pub fn height_of(&self, point: DVec3) -> f64 {
        (point - self.point).dot(self.normal)
    }

    /// This plane, moved along its normal.
    pub fn raised(self, height_m: f64) -> Self {
        Self {
            point: self.point + self.normal * height_m,
            ..self
        }
    }

    /// The stretch along which a convex outline crosses the plane, as the least and the greatest of
    /// `(p - origin) · direction`.
    pub fn crossing(&self, outline: &[DVec3], origin: DVec3, direction: DVec3) -> Option<[f64; 2]> {
        let mut stretch = None;
        for (from, to) in sides(outline) {
            if let Some(point) = self.between(from, to) {
                let along = (point - origin).dot(direction);
                let [low, high] = stretch.unwrap_or([along; 2]);
                stretch = Some([along.min(low), along.max(high)]);
            }
        }
        stretch
    }

    /// Where a segment passes from behind the plane to its front, or back.
    fn between(&self, from: DVec3, to: DVec3) -> Option<DVec3> {
        let (start, end) = (self.height_of(from), self.height_of(to));
        ((start > 0.0) != (end > 0.0)).then(|| from.lerp(to, start / (start - end)))
    }
}

/// A convex polygon, or nothing.
#[derive(Clone, Default)]
pub struct Piece {
    pub corners: Vec<DVec3>,
}

impl Piece {
    pub fn of(triangle: &Triangle) -> Self {
        Self {
            corners: triangle.corners.to_vec(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.corners.is_empty()
    }

    /// The mean of its corners.
    pub fn centre(&self) -> DVec3 {
        self.corners.iter().sum::<DVec3>() / self.corners.len() as f64
    }

    /// The least and the greatest height of its corners over a plane.
    pub fn heights_over(&self, plane: &Plane) -> [f64; 2] {
        let heights = self.corners.iter().map(|&corner| plane.height_of(corner));
        heights.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], height| {
            [low.min(height), high.max(height)]
        })
    }

    /// Keeps what lies behind a plane, and gives what lies in front of it.
    pub fn cut(&mut self, plane: &Plane) -> Self {
        let mut front = Self::default();
        if self.heights_over(plane)[1] <= 0.0 {
            return front;
        }
        let mut back = Self::default();
        for (from, to) in sides(&self.corners) {
            if plane.height_of(from) > 0.0 {
                front.corners.push(from);
            } else {
                back.corners.push(from);
            }
            if let Some(point) = plane.between(from, to) {
                front.corners.push(point);
                back.corners.push(point);
            }
        }
        *self = back;
        front
    }

    /// Keeps what lies within a box.
    pub fn clip_to(&mut self, bounds: &Bounds) {
        if bounds.holds(&Bounds::of(&self.corners), 0.0) {
            return;
        }
        for axis in DVec3::AXES {
            for (point, normal) in [(bounds.max, axis), (bounds.min, -axis)] {
                self.cut(&Plane { point, normal });
            }
        }
    }

    /// Keeps what lies more than `margin_m` within a triangle's edges, seen along its normal.
    pub fn clip_over(&mut self, triangle: &Triangle, margin_m: f64) {
        for [from, to] in triangle.edges() {
            let plane = Plane {
                point: from,
                normal: (to - from).cross(triangle.normal).normalize(),
            };
            self.cut(&plane.raised(-margin_m));
        }
    }
}

fn sides(outline: &[DVec3]) -> impl Iterator<Item = (DVec3, DVec3)> {
    let following = outline.iter().cycle().skip(1);
    outline.iter().copied().zip(following.copied())
}

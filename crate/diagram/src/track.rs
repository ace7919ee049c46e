//! A line with local axes along it.

use glam::{DAffine3, DMat3, DVec3};
use oriel_kernel::tolerance::POINT_M;

/// An axis within this of a line's direction says nothing about how the line is turned.
const PARALLEL_RAD: f64 = 1e-6;

/// The reference curve of a member, a connection or a load. It has some length.
#[derive(Clone, Debug)]
pub(crate) struct Track {
    pub points: Vec<DVec3>,
    /// How far along it each point is.
    pub distances_m: Vec<f64>,
    /// The local Z axis is the part of this that is square to the line.
    pub up: DVec3,
}

impl Track {
    pub fn new(mut points: Vec<DVec3>, up: DVec3) -> Option<Self> {
        points.dedup_by(|a, b| a.distance(*b) < POINT_M);
        let mut distances_m = vec![0.0];
        let mut length_m = 0.0;
        for leg in points.windows(2) {
            length_m += leg[0].distance(leg[1]);
            distances_m.push(length_m);
        }
        length_m.is_normal().then_some(Self {
            points,
            distances_m,
            up,
        })
    }

    pub fn length_m(&self) -> f64 {
        self.distances_m[self.distances_m.len() - 1]
    }

    /// The local axes at a distance along it: X runs along the line.
    pub fn frame_at(&self, distance_m: f64) -> DAffine3 {
        let reached = self.distances_m.partition_point(|&it| it <= distance_m);
        let leg = reached.clamp(1, self.points.len() - 1) - 1;
        let along = (self.points[leg + 1] - self.points[leg]).normalize_or(DVec3::X);
        let point = self.points[leg] + along * (distance_m - self.distances_m[leg]);
        DAffine3::from_mat3_translation(self.axes_along(along), point)
    }

    /// The local axes at one of its points, where X is half way between the two legs.
    pub fn frame_at_point(&self, index: usize) -> DAffine3 {
        let point = self.points[index];
        let before = point - self.points[index.saturating_sub(1)];
        let after = self.points[(index + 1).min(self.points.len() - 1)] - point;
        let along = before.normalize_or_zero() + after.normalize_or_zero();
        DAffine3::from_mat3_translation(self.axes_along(along.normalize_or(DVec3::X)), point)
    }

    /// How far along it the nearest point to another lies.
    pub fn distance_to(&self, point: DVec3) -> f64 {
        let on_leg = |(leg, start_m): (&[DVec3], &f64)| {
            let (along, length_m) = (leg[1] - leg[0]).normalize_and_length();
            let run_m = (point - leg[0]).dot(along).max(0.0).min(length_m);
            (point.distance(leg[0] + along * run_m), start_m + run_m)
        };
        let legs = self.points.windows(2).zip(&self.distances_m);
        let nearest = legs.map(on_leg).min_by(|a, b| a.0.total_cmp(&b.0));
        nearest.map_or(0.0, |(_, distance_m)| distance_m)
    }

    /// The frames at the middles of equal pieces, each about `spacing_m` long.
    pub fn spread(&self, spacing_m: f64, most: usize) -> Vec<DAffine3> {
        let count = ((self.length_m() / spacing_m).round() as usize).clamp(1, most);
        let middle_m = |piece: usize| self.length_m() * (piece as f64 + 0.5) / count as f64;
        (0..count)
            .map(|piece| self.frame_at(middle_m(piece)))
            .collect()
    }

    /// An upright line whose file gives no usable axis has its Z along the model's X.
    fn axes_along(&self, x: DVec3) -> DMat3 {
        let across = [self.up, DVec3::Z, DVec3::X].map(|up| up.cross(x));
        let y = across.into_iter().find(|y| y.length() > PARALLEL_RAD);
        let y = y.map_or(DVec3::Y, DVec3::normalize);
        DMat3::from_cols(x, y, x.cross(y))
    }
}

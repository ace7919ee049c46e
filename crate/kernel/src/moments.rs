//! How a shape is spread in space, which tells whether two descriptions are of one body.

use crate::{Bounds, Polyhedron};
use glam::{DMat3, DVec3};

/// Two forms of a curved body are divided differently, so their figures differ by up to this share.
const AMOUNT_SHARE: f64 = 0.1;

/// Their boxes differ by up to this share of each side, and their centroids by this share of the
/// body's thickness.
const POSITION_SHARE: f64 = 0.05;

/// Bodies with flat faces on their boxes' sides agree within this.
const POSITION_M: f64 = 1e-4;

/// A quantity that is spread over space, with its first and second moments about the origin.
#[derive(Clone, Copy)]
struct Spread {
    amount: f64,
    first: DVec3,
    second: DMat3,
}

impl Spread {
    const ZERO: Self = Self {
        amount: 0.0,
        first: DVec3::ZERO,
        second: DMat3::ZERO,
    };

    /// Adds a triangle or a tetrahedron over which `amount` is spread evenly.
    fn add_simplex(&mut self, corners: &[DVec3], amount: f64) {
        let count = corners.len() as f64;
        let sum: DVec3 = corners.iter().sum();
        let squares = corners
            .iter()
            .fold(square(sum), |all, &corner| all + square(corner));
        self.amount += amount;
        self.first += sum * (amount / count);
        self.second += squares * (amount / (count * (count + 1.0)));
    }

    fn centroid(&self) -> DVec3 {
        self.first / self.amount
    }

    fn covariance(&self) -> DMat3 {
        self.second / self.amount - square(self.centroid())
    }

    fn matches(&self, other: &Self, centroid_slack_m: f64) -> bool {
        let covariance = self.covariance();
        let variance = covariance.x_axis.x + covariance.y_axis.y + covariance.z_axis.z;
        (self.amount - other.amount).abs() <= AMOUNT_SHARE * self.amount.abs()
            && self.centroid().distance(other.centroid()) <= centroid_slack_m
            && covariance.abs_diff_eq(other.covariance(), POSITION_SHARE * variance)
    }
}

fn square(v: DVec3) -> DMat3 {
    DMat3::from_cols(v * v.x, v * v.y, v * v.z)
}

/// The box of a body, and how its area and its volume are spread.
#[derive(Clone, Copy)]
pub struct Moments {
    bounds: Bounds,
    area: Spread,
    /// `None` if any of its shapes is open.
    volume: Option<Spread>,
}

impl Moments {
    /// Measures the body that some shapes make together. Bodies that are compared must have the
    /// same `origin`, near them.
    pub fn of(shapes: &[Polyhedron], origin: DVec3) -> Self {
        let mut bounds = Bounds::EMPTY;
        let mut area = Spread::ZERO;
        let mut volume = Spread::ZERO;
        for shape in shapes {
            bounds = bounds.union(shape.bounds());
            for face in 0..shape.faces.len() {
                let normal = shape.face_normal(face).normalize_or_zero();
                // The triangles of a fan are signed, so those outside the face cancel.
                for ring in shape.rings(face) {
                    for side in ring.windows(2).skip(1) {
                        let [a, b, c] =
                            [ring[0], side[0], side[1]].map(|corner| shape.point(corner) - origin);
                        let doubled = (b - a).cross(c - a);
                        area.add_simplex(&[a, b, c], doubled.dot(normal) / 2.0);
                        volume.add_simplex(&[DVec3::ZERO, a, b, c], doubled.dot(a) / 6.0);
                    }
                }
            }
        }
        let is_closed = shapes.iter().all(Polyhedron::is_closed);
        Self {
            bounds,
            area,
            volume: is_closed.then_some(volume),
        }
    }

    /// Whether two bodies fill the same space, as far as their chords allow that to be told.
    pub fn is_same_body(&self, other: &Self) -> bool {
        let slack = self.bounds.size() * POSITION_SHARE + POSITION_M;
        let has_same_box = (self.bounds.min - other.bounds.min)
            .abs()
            .cmple(slack)
            .all()
            && (self.bounds.max - other.bounds.max)
                .abs()
                .cmple(slack)
                .all();
        if !has_same_box {
            return false;
        }
        // One form may be in several pieces, whose inner faces add to its area but not to its
        // volume.
        match (self.volume, other.volume) {
            (Some(own), Some(theirs)) => {
                let thickness = 2.0 * own.amount / self.area.amount;
                own.matches(&theirs, POSITION_SHARE * thickness + POSITION_M)
            }
            _ => self.area.matches(
                &other.area,
                POSITION_SHARE * slack.min_element() + POSITION_M,
            ),
        }
    }
}

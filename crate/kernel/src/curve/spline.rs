use super::{Curve, Sample, subdivide_between};
use glam::{DVec3, DVec4, Vec4Swizzles};

const MAX_DEGREE: usize = 25;

/// The knots of a B-spline in one direction, each as often as it counts.
pub struct Knots {
    degree: usize,
    values: Vec<f64>,
}

/// The weight of each control point that counts at one parameter, and its rate of change.
pub(crate) struct Basis {
    pub first: usize,
    pub count: usize,
    pub weights: [f64; MAX_DEGREE + 1],
    pub slopes: [f64; MAX_DEGREE + 1],
}

impl Knots {
    /// `None` unless they ascend, suit this many control points, and span something.
    pub fn new(degree: usize, values: Vec<f64>, control_count: usize) -> Option<Self> {
        let fits = (1..=MAX_DEGREE).contains(&degree)
            && control_count > degree
            && values.len() == control_count + degree + 1;
        (fits && values.is_sorted() && values[degree] < values[control_count])
            .then_some(Self { degree, values })
    }

    /// Evenly spaced from 0 to 1, with the curve passing through its end points.
    pub fn clamped(degree: usize, control_count: usize) -> Option<Self> {
        let spans = control_count.checked_sub(degree)?;
        let value = |place: usize| place.saturating_sub(degree).min(spans) as f64 / spans as f64;
        Self::new(
            degree,
            (0..=control_count + degree).map(value).collect(),
            control_count,
        )
    }

    pub fn domain(&self) -> (f64, f64) {
        (
            self.values[self.degree],
            self.values[self.values.len() - self.degree - 1],
        )
    }

    /// The Cox-de Boor recurrence, at `t` held within the domain.
    pub(crate) fn basis(&self, t: f64) -> Basis {
        let ((start, end), degree, knots) = (self.domain(), self.degree, &self.values);
        let t = t.max(start).min(end);
        let span = knots.partition_point(|&knot| knot <= t && knot < end) - 1;
        let (mut weights, mut slopes) = ([0.0; MAX_DEGREE + 1], [0.0; MAX_DEGREE + 1]);
        weights[0] = 1.0;
        for order in 1..=degree {
            let (mut carried, mut previous) = (0.0, 0.0);
            for place in 0..order {
                let (low, high) = (knots[span + place + 1 - order], knots[span + place + 1]);
                let share = weights[place] / (high - low);
                weights[place] = carried + (high - t) * share;
                slopes[place] = order as f64 * (previous - share);
                (carried, previous) = ((t - low) * share, share);
            }
            weights[order] = carried;
            slopes[order] = order as f64 * previous;
        }
        Basis {
            first: span - degree,
            count: degree + 1,
            weights,
            slopes,
        }
    }
}

/// A B-spline, rational or not.
pub struct Spline {
    pub knots: Knots,
    /// Each point times its weight, then the weight; as many as `knots` was made for.
    pub controls: Vec<DVec4>,
}

impl Spline {
    fn blend(&self, basis: &Basis, weights: &[f64]) -> DVec4 {
        self.controls
            .iter()
            .skip(basis.first)
            .zip(&weights[..basis.count])
            .map(|(&control, &weight)| control * weight)
            .sum()
    }
}

impl Curve for Spline {
    fn point(&self, t: f64) -> DVec3 {
        let basis = self.knots.basis(t);
        self.blend(&basis, &basis.weights).project()
    }

    fn domain(&self) -> Option<(f64, f64)> {
        Some(self.knots.domain())
    }

    fn derivative(&self, t: f64) -> DVec3 {
        let basis = self.knots.basis(t);
        let (value, slope) = (
            self.blend(&basis, &basis.weights),
            self.blend(&basis, &basis.slopes),
        );
        (slope.xyz() - value.project() * slope.w) / value.w
    }

    fn trace(&self, from: f64, to: f64, out: &mut Vec<Sample>) {
        // A curve of few spans can wiggle within one; a curve of many was fitted to points, and does not.
        let pieces = if self.controls.len() > 12 {
            1
        } else {
            self.knots.degree.min(3)
        };
        subdivide_between(self, &self.knots.values, from, to, pieces, out);
    }
}

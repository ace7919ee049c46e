use super::{Curve, FIRST_PIECES, POINTS_PER_SEARCH, Sample, WORK_PER_POINT, subdivide_between};
use crate::ChordTolerance;
use glam::{DVec3, DVec4, Vec4Swizzles};

/// The highest degree, which is that of common CAD kernels.
const MAX_DEGREE: usize = 25;

/// A curve of few spans can wiggle within one. One with more control points than this was fitted to
/// points, and does not.
const FEW_CONTROLS: usize = 12;

/// For one step of the recurrence that gives the weights.
const WORK_PER_WEIGHT: u64 = 3;

/// A search for the nearest point traces the whole curve, with about this many points for each
/// control point.
const POINTS_PER_CONTROL: u64 = 4;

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
    /// Checks the knots. `None` unless they ascend, suit this many control points, and span
    /// something.
    pub fn new(degree: usize, values: Vec<f64>, control_count: usize) -> Option<Self> {
        let fits = (1..=MAX_DEGREE).contains(&degree)
            && control_count > degree
            && values.len() == control_count + degree + 1;
        (fits && values.is_sorted() && values[degree] < values[control_count])
            .then_some(Self { degree, values })
    }

    /// Knots that are evenly spaced from 0 to 1, with the curve passing through its end points.
    pub fn clamped(degree: usize, control_count: usize) -> Option<Self> {
        let spans = control_count.checked_sub(degree)?;
        let value = |index: usize| index.saturating_sub(degree).min(spans) as f64 / spans as f64;
        Self::new(
            degree,
            (0..=control_count + degree).map(value).collect(),
            control_count,
        )
    }

    /// The least and greatest parameters.
    pub fn domain(&self) -> (f64, f64) {
        (
            self.values[self.degree],
            self.values[self.values.len() - self.degree - 1],
        )
    }

    /// The work that [`Self::basis`] takes.
    pub(crate) fn work_per_basis(&self) -> u64 {
        WORK_PER_POINT + WORK_PER_WEIGHT * (self.degree as u64 + 1).pow(2)
    }

    /// The Cox-de Boor recurrence, at `t` held within the domain.
    pub(crate) fn basis(&self, t: f64) -> Basis {
        let (start, end) = self.domain();
        let degree = self.degree;
        let knots = &self.values;
        let t = t.max(start).min(end);
        let span = knots.partition_point(|&knot| knot <= t && knot < end) - 1;
        let mut weights = [0.0; MAX_DEGREE + 1];
        let mut slopes = [0.0; MAX_DEGREE + 1];
        weights[0] = 1.0;
        for order in 1..=degree {
            let mut carried = 0.0;
            let mut previous = 0.0;
            for index in 0..order {
                let low = knots[span + index + 1 - order];
                let high = knots[span + index + 1];
                let share = weights[index] / (high - low);
                weights[index] = carried + (high - t) * share;
                slopes[index] = order as f64 * (previous - share);
                carried = (t - low) * share;
                previous = share;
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
        let value = self.blend(&basis, &basis.weights);
        let slope = self.blend(&basis, &basis.slopes);
        (slope.xyz() - value.project() * slope.w) / value.w
    }

    fn trace(&self, from: f64, to: f64, chord: ChordTolerance, out: &mut Vec<Sample>) {
        let pieces = if self.controls.len() > FEW_CONTROLS {
            1
        } else {
            self.knots.degree.min(FIRST_PIECES)
        };
        subdivide_between(self, &self.knots.values, [from, to], pieces, chord, out);
    }

    fn work_per_point(&self) -> u64 {
        self.knots.work_per_basis()
    }

    fn work_per_search(&self) -> u64 {
        self.work_per_point()
            * POINTS_PER_SEARCH.max(POINTS_PER_CONTROL * self.controls.len() as u64)
    }
}

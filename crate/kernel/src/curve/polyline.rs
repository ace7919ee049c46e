use super::{Curve, Sample};
use crate::ChordTolerance;
use glam::DVec3;

/// For looking at one leg, in a search along the whole polyline.
const WORK_PER_LEG: u64 = 8;

/// A curve that runs straight between samples whose parameters ascend, and straight on past its
/// ends.
pub struct Polyline {
    pub samples: Vec<Sample>,
}

impl Polyline {
    /// A polyline whose parameter counts the points from 0.
    pub fn through(points: impl IntoIterator<Item = DVec3>) -> Self {
        Self {
            samples: points
                .into_iter()
                .zip(0u32..)
                .map(|(point, t)| Sample { t: t.into(), point })
                .collect(),
        }
    }

    /// The leg that holds a parameter. At a corner, it is the leg before it.
    fn leg(&self, t: f64) -> Option<(Sample, Sample)> {
        let end = self
            .samples
            .partition_point(|sample| sample.t < t)
            .max(1)
            .min(self.samples.len().checked_sub(1)?);
        Some((self.samples[end.checked_sub(1)?], self.samples[end]))
    }

    fn legs(&self) -> impl Iterator<Item = (Sample, Sample)> {
        self.samples.windows(2).map(|pair| (pair[0], pair[1]))
    }
}

impl Curve for Polyline {
    fn point(&self, t: f64) -> DVec3 {
        match self.leg(t) {
            Some((_, b)) if t == b.t => b.point,
            Some((a, _)) => a.point + self.derivative(t) * (t - a.t),
            None => self.samples.first().map_or(DVec3::ZERO, |only| only.point),
        }
    }

    fn domain(&self) -> Option<(f64, f64)> {
        Some((self.samples.first()?.t, self.samples.last()?.t))
    }

    fn derivative(&self, t: f64) -> DVec3 {
        match self.leg(t) {
            Some((a, b)) if b.t > a.t => (b.point - a.point) / (b.t - a.t),
            _ => DVec3::ZERO,
        }
    }

    fn trace(&self, from: f64, to: f64, _: ChordTolerance, out: &mut Vec<Sample>) {
        let first = out.len();
        let [low, high] = [from.min(to), from.max(to)];
        let after = &self.samples[self.samples.partition_point(|sample| sample.t <= low)..];
        let inside = &after[..after.partition_point(|sample| sample.t < high)];
        out.reserve(inside.len() + 2);
        out.push(Sample {
            t: low,
            point: self.point(low),
        });
        out.extend_from_slice(inside);
        out.push(Sample {
            t: high,
            point: self.point(high),
        });
        if from > to {
            out[first..].reverse();
        }
    }

    fn nearest(&self, point: DVec3) -> f64 {
        let mut least = f64::INFINITY;
        let mut nearest = 0.0;
        for (a, b) in self.legs() {
            let along = b.point - a.point;
            let share = ((point - a.point).dot(along) / along.length_squared()).clamp(0.0, 1.0);
            let distance = point.distance_squared(a.point + along * share);
            if distance < least {
                least = distance;
                nearest = a.t + (b.t - a.t) * share;
            }
        }
        nearest
    }

    fn distance_at(&self, t: f64) -> f64 {
        let part = |(a, b): (Sample, Sample)| {
            a.point.distance(b.point) * ((t - a.t) / (b.t - a.t)).min(1.0)
        };
        self.legs().take_while(|(a, _)| a.t < t).map(part).sum()
    }

    fn parameter_at(&self, mut distance: f64) -> f64 {
        let mut t = 0.0;
        for (a, b) in self.legs().filter(|(a, b)| a.point != b.point) {
            let length = a.point.distance(b.point);
            t = a.t + (b.t - a.t) * distance / length;
            if distance <= length {
                break;
            }
            distance -= length;
        }
        t
    }

    fn work_per_search(&self) -> u64 {
        WORK_PER_LEG * self.samples.len() as u64
    }
}

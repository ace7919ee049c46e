//! Parametric surfaces, and faces trimmed out of them.

mod elementary;
mod seam;
mod spline;
mod swept;
mod trim;
mod unroll;

pub use elementary::{Cylinder, Plane, Torus};
pub use spline::SplineSurface;
pub use swept::{Extrusion, Revolution};
pub use trim::{add_patch, add_trimmed_face, rim};

use crate::curve::{Sample, subdivide};
use crate::tolerance::CHORD_M;
use glam::{DVec2, DVec3};

pub trait Surface {
    fn point(&self, uv: DVec2) -> DVec3;

    /// Along U and along V. Their cross product is the normal.
    fn derivatives(&self, uv: DVec2) -> [DVec3; 2];

    /// The parameters of the nearest point. `near` is a guess, such as those of the previous point on an edge.
    fn project(&self, point: DVec3, near: Option<DVec2>) -> DVec2;

    /// The least and greatest parameters, which may be infinite.
    fn domain(&self) -> [DVec2; 2];

    /// Whether it closes on itself along U, and along V. If so, it takes any parameter that way.
    fn wraps(&self) -> [bool; 2] {
        [false; 2]
    }

    /// Ascending parameters, from `low[axis]` to `high[axis]`, between which chords keep within the tolerance.
    fn divisions(&self, axis: usize, low: DVec2, high: DVec2) -> Vec<f64> {
        let trace = |share: f64| {
            let across = low.lerp(high, share)[1 - axis];
            let uv = |t: f64| {
                if axis == 0 {
                    DVec2::new(t, across)
                } else {
                    DVec2::new(across, t)
                }
            };
            let mut samples = Vec::new();
            subdivide(
                &|t| self.point(uv(t)),
                low[axis],
                high[axis],
                3,
                &mut samples,
            );
            samples
        };
        let is_straight = |trace: &Vec<Sample>| {
            let along = (trace[trace.len() - 1].point - trace[0].point).normalize_or_zero();
            trace.iter().all(|sample| {
                (sample.point - trace[0].point)
                    .reject_from_normalized(along)
                    .length()
                    < 1e-5
            })
        };
        let traces = [0.0, 0.5, 1.0].map(trace);
        // A ruled surface needs no lines across its rulings, unless they twist.
        let twist = || {
            let [a, b] =
                [&traces[0], &traces[2]].map(|trace| trace[trace.len() - 1].point - trace[0].point);
            a.cross(b).length() / a.length().max(b.length())
        };
        if traces.iter().all(is_straight) && twist() < CHORD_M {
            return vec![low[axis], high[axis]];
        }
        traces
            .into_iter()
            .max_by_key(Vec::len)
            .unwrap_or_default()
            .iter()
            .map(|sample| sample.t)
            .collect()
    }
}

pub fn normal(surface: &dyn Surface, uv: DVec2) -> DVec3 {
    let [along_u, along_v] = surface.derivatives(uv);
    along_u.cross(along_v).normalize_or_zero()
}

fn even_divisions(low: f64, high: f64, count: usize) -> Vec<f64> {
    (0..=count)
        .map(|step| low + (high - low) * step as f64 / count as f64)
        .collect()
}

/// Walks from `uv` towards the nearest point by Gauss-Newton steps. Gives where it ends, and the distance left.
fn descend(surface: &dyn Surface, point: DVec3, mut uv: DVec2) -> (DVec2, f64) {
    let ([low, high], wraps) = (surface.domain(), surface.wraps());
    let mut miss = point - surface.point(uv);
    for _ in 0..20 {
        if miss.length_squared() < 1e-14 {
            break;
        }
        let [u, v] = surface.derivatives(uv);
        // The small terms keep the step finite at a pole.
        let damping = 1e-12 * (u.length_squared() + v.length_squared());
        let (uu, vv, mixed) = (
            u.length_squared() + damping,
            v.length_squared() + damping,
            u.dot(v),
        );
        let step = DVec2::new(
            vv * miss.dot(u) - mixed * miss.dot(v),
            uu * miss.dot(v) - mixed * miss.dot(u),
        ) / (uu * vv - mixed * mixed);
        let tried = [1.0, 0.4, 0.1].into_iter().map(|share| uv + step * share);
        let mut tried = tried
            .map(|next| DVec2::select(wraps.into(), next, next.max(low).min(high)))
            .map(|next| (next, point - surface.point(next)));
        let Some(better) =
            tried.find(|(_, next)| next.length_squared() < 0.999 * miss.length_squared())
        else {
            break;
        };
        (uv, miss) = better;
    }
    (uv, miss.length())
}

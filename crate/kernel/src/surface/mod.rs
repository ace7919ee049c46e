//! Parametric surfaces, and faces trimmed out of them.

mod elementary;
mod grid;
mod seam;
mod spline;
mod swept;
mod trim;
mod unroll;

pub use elementary::{Cylinder, Plane, Torus};
pub use spline::SplineSurface;
pub use swept::{Extrusion, Revolution};
pub use trim::{Facing, Loops, SurfaceMesher};

use crate::ChordTolerance;
use crate::curve::{FIRST_PIECES, Sample, subdivide};
use crate::tolerance::JOINT_M;
use glam::{DVec2, DVec3};

/// The usual work for a point: a few products, and two sines and cosines.
const WORK_PER_POINT: u64 = 40;

/// The most steps towards the nearest point.
const MAX_STEPS: usize = 20;

/// The search ends once it is this near.
const FOUND_M: f64 = 1e-7;

/// This share is added to the step's equations, which keeps the step finite at a pole.
const DAMPING: f64 = 1e-12;

/// A step that overshoots is tried again at these shares of its length.
const STEP_SHARES: [f64; 3] = [1.0, 0.4, 0.1];

/// A step counts only if it leaves less than this share of the squared distance.
const PROGRESS: f64 = 0.999;

/// A surface in space, as a function of two parameters.
pub trait Surface {
    /// The point at two parameters.
    fn point(&self, uv: DVec2) -> DVec3;

    /// The rates at which the point moves along U and along V. Their cross product is the normal.
    fn derivatives(&self, uv: DVec2) -> [DVec3; 2];

    /// The parameters of the nearest point. `near` is a guess, such as those of the previous point
    /// on an edge.
    fn project(&self, point: DVec3, near: Option<DVec2>) -> DVec2;

    /// The least and greatest parameters, which may be infinite.
    fn domain(&self) -> [DVec2; 2];

    /// Whether it closes on itself along U, and along V. If so, it takes any parameter that way.
    fn wraps(&self) -> [bool; 2] {
        [false; 2]
    }

    /// Ascending parameters, from `low[axis]` to `high[axis]`, between which chords keep within the
    /// tolerance.
    fn divisions(&self, axis: usize, low: DVec2, high: DVec2, chord: ChordTolerance) -> Vec<f64> {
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
                [low[axis], high[axis]],
                FIRST_PIECES,
                chord,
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
                    < JOINT_M
            })
        };
        let traces = [0.0, 0.5, 1.0].map(trace);
        // A ruled surface needs no lines across its rulings, unless they twist.
        let twist = || {
            let [a, b] =
                [&traces[0], &traces[2]].map(|trace| trace[trace.len() - 1].point - trace[0].point);
            a.cross(b).length() / a.length().max(b.length())
        };
        if traces.iter().all(is_straight) && twist() < chord.metres() {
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

    /// The work for one point, apart from that of the metered curves that it is built on.
    fn work_per_point(&self) -> u64 {
        WORK_PER_POINT
    }
}

/// The unit normal, or zero at a pole.
pub fn normal(surface: &dyn Surface, uv: DVec2) -> DVec3 {
    let [along_u, along_v] = surface.derivatives(uv);
    along_u.cross(along_v).normalize_or_zero()
}

fn even_divisions(low: f64, high: f64, count: usize) -> Vec<f64> {
    (0..=count)
        .map(|step| low + (high - low) * step as f64 / count as f64)
        .collect()
}

/// The end of a search for the nearest point.
#[derive(Clone, Copy)]
struct Nearest {
    uv: DVec2,
    miss_m: f64,
}

/// Walks from `uv` towards the nearest point by Gauss-Newton steps.
fn descend(surface: &dyn Surface, point: DVec3, mut uv: DVec2) -> Nearest {
    let [low, high] = surface.domain();
    let wraps = surface.wraps().into();
    let mut miss = point - surface.point(uv);
    for _ in 0..MAX_STEPS {
        if miss.length_squared() < FOUND_M * FOUND_M {
            break;
        }
        let [u, v] = surface.derivatives(uv);
        let damping = DAMPING * (u.length_squared() + v.length_squared());
        let uu = u.length_squared() + damping;
        let vv = v.length_squared() + damping;
        let mixed = u.dot(v);
        let step = DVec2::new(
            vv * miss.dot(u) - mixed * miss.dot(v),
            uu * miss.dot(v) - mixed * miss.dot(u),
        ) / (uu * vv - mixed * mixed);
        let mut tried = STEP_SHARES.into_iter().map(|share| {
            let next = uv + step * share;
            let next = DVec2::select(wraps, next, next.max(low).min(high));
            (next, point - surface.point(next))
        });
        let Some(better) =
            tried.find(|(_, next)| next.length_squared() < PROGRESS * miss.length_squared())
        else {
            break;
        };
        (uv, miss) = better;
    }
    Nearest {
        uv,
        miss_m: miss.length(),
    }
}

//! How finely curves are divided, and how near is the same.

use std::f64::consts::TAU;

/// The farthest that a chord may stray from its curve.
pub const CHORD_M: f64 = 0.002;

/// Points nearer than this are one point.
pub const POINT_M: f64 = 1e-6;

/// The most pieces into which one arc or spline is divided.
pub const MAX_SEGMENTS: usize = 4096;

/// The most triangles that one element may have.
pub const MAX_TRIANGLES: usize = 20_000_000;

/// The number of chords for an arc. A circle has 16 at least, or 12 if it is as thin as a rebar.
pub fn arc_segments(radius_m: f64, sweep_rad: f64) -> usize {
    let coarsest = if radius_m < 0.0165 {
        TAU / 12.0
    } else {
        TAU / 16.0
    };
    let step = (8.0 * CHORD_M / radius_m).sqrt().min(coarsest);
    ((sweep_rad.abs() / step - 1e-6).ceil() as usize).clamp(1, MAX_SEGMENTS)
}

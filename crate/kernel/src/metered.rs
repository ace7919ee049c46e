//! Curves and surfaces that pay for their use.
//!
//! A point on a curve can take many points of the curves that it is built on, and those of others
//! in turn. So each level is wrapped in a meter. Once the budget runs out, a meter gives a
//! placeholder at once, which ends every loop above it. The caller must then check the budget, and
//! discard what it got.

use crate::curve::{Curve, Sample, Shared, end_at};
use crate::surface::Surface;
use crate::{Budget, ChordTolerance};
use glam::{DVec2, DVec3};
use std::rc::Rc;

/// Tracing takes a point for each sample, and another to test each chord.
const POINTS_PER_SAMPLE: usize = 2;

/// Finding a parameter takes several distances.
const DISTANCES_PER_SEARCH: u64 = 8;

/// Projecting onto a surface takes about this many points and derivatives.
const POINTS_PER_PROJECTION: usize = 12;

/// A surface's divisions come from three traces across it.
const POINTS_PER_DIVISION: usize = 3 * POINTS_PER_SAMPLE;

/// A curve or a surface whose every use is charged to a budget.
pub struct Metered<T> {
    inner: T,
    budget: Rc<Budget>,
    work_per_point: u64,
}

impl<T> Metered<T> {
    fn affords_points(&self, count: usize) -> bool {
        self.budget.spend(count, self.work_per_point).is_ok()
    }
}

impl Metered<Shared> {
    /// Wraps a curve.
    pub fn curve(curve: Shared, budget: &Rc<Budget>) -> Shared {
        Rc::new(Self {
            work_per_point: curve.work_per_point(),
            inner: curve,
            budget: budget.clone(),
        })
    }

    fn affords(&self, work: u64) -> bool {
        self.budget.spend(1, work).is_ok()
    }
}

impl Curve for Metered<Shared> {
    fn point(&self, t: f64) -> DVec3 {
        if self.affords_points(1) {
            self.inner.point(t)
        } else {
            DVec3::ZERO
        }
    }

    fn domain(&self) -> Option<(f64, f64)> {
        self.inner.domain()
    }

    fn period(&self) -> Option<f64> {
        self.inner.period()
    }

    fn derivative(&self, t: f64) -> DVec3 {
        if self.affords_points(1) {
            self.inner.derivative(t)
        } else {
            DVec3::X
        }
    }

    fn trace(&self, from: f64, to: f64, chord: ChordTolerance, out: &mut Vec<Sample>) {
        let known = out.len();
        if self.affords_points(1) {
            self.inner.trace(from, to, chord, out);
            self.affords_points(POINTS_PER_SAMPLE * (out.len() - known));
        }
    }

    fn nearest(&self, point: DVec3) -> f64 {
        if self.period().is_none()
            && let Some(end) = end_at(self, point)
        {
            return end;
        }
        if self.affords(self.inner.work_per_search()) {
            self.inner.nearest(point)
        } else {
            0.0
        }
    }

    fn distance_at(&self, t: f64) -> f64 {
        if self.affords(self.inner.work_per_search() / DISTANCES_PER_SEARCH) {
            self.inner.distance_at(t)
        } else {
            t
        }
    }

    fn parameter_at(&self, distance: f64) -> f64 {
        if self.affords(self.inner.work_per_search()) {
            self.inner.parameter_at(distance)
        } else {
            distance
        }
    }

    fn up(&self, t: f64) -> DVec3 {
        if self.affords_points(1) {
            self.inner.up(t)
        } else {
            DVec3::Z
        }
    }
}

impl Metered<Box<dyn Surface>> {
    /// Wraps a surface.
    pub fn surface(surface: Box<dyn Surface>, budget: &Rc<Budget>) -> Box<dyn Surface> {
        Box::new(Self {
            work_per_point: surface.work_per_point(),
            inner: surface,
            budget: budget.clone(),
        })
    }
}

impl Surface for Metered<Box<dyn Surface>> {
    fn point(&self, uv: DVec2) -> DVec3 {
        if self.affords_points(1) {
            self.inner.point(uv)
        } else {
            DVec3::ZERO
        }
    }

    fn derivatives(&self, uv: DVec2) -> [DVec3; 2] {
        if self.affords_points(1) {
            self.inner.derivatives(uv)
        } else {
            [DVec3::X, DVec3::Y]
        }
    }

    fn project(&self, point: DVec3, near: Option<DVec2>) -> DVec2 {
        if self.affords_points(POINTS_PER_PROJECTION) {
            self.inner.project(point, near)
        } else {
            DVec2::ZERO
        }
    }

    fn domain(&self) -> [DVec2; 2] {
        self.inner.domain()
    }

    fn wraps(&self) -> [bool; 2] {
        self.inner.wraps()
    }

    fn divisions(&self, axis: usize, low: DVec2, high: DVec2, chord: ChordTolerance) -> Vec<f64> {
        if !self.affords_points(1) {
            return vec![low[axis], high[axis]];
        }
        let divisions = self.inner.divisions(axis, low, high, chord);
        self.affords_points(POINTS_PER_DIVISION * divisions.len());
        divisions
    }
}

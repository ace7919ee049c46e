//! Makes a closed, outward shell out of what exporters write.
//!
//! Repair never changes a shell's area by more than its gaps account for: it moves only points that
//! are a crack apart, and it adds only the least faces that span a gap.

mod bounds;
mod gaps;
mod junctions;
mod orient;

use crate::tolerance::POINT_M;
use crate::{Budget, OverBudget, Polyhedron};
use glam::DVec3;

/// Exporters round coordinates, so one corner can come out at two places this far apart.
const ROUNDING_M: f64 = 2e-5;

/// The normals of a closed shell's faces cancel, to within this share of its area.
const IMBALANCE_SHARE: f64 = 1e-3;

/// A tetrahedron is the least solid.
const LEAST_FACES: usize = 4;

impl Polyhedron {
    /// Closes the shell if its faces allow that, and turns it outward. Says whether it is closed.
    pub fn repair(&mut self, budget: &Budget) -> Result<bool, OverBudget> {
        let mut is_closed = self.is_closed();
        if !is_closed {
            self.weld(POINT_M, budget)?;
            is_closed = self.is_closed();
        }
        if !is_closed {
            self.orient_alike(budget)?;
            is_closed = self.is_closed() || self.close_rounding_gaps(budget)?;
        }
        if is_closed {
            self.turn_outward();
        }
        Ok(is_closed)
    }

    pub(crate) fn turn_outward(&mut self) {
        if self.volume() < 0.0 {
            self.flip();
        }
    }

    /// Says whether it closed the shell. If not, it changes nothing: an open surface is best left
    /// as it was written.
    fn close_rounding_gaps(&mut self, budget: &Budget) -> Result<bool, OverBudget> {
        if self.faces.len() < LEAST_FACES || !self.might_close() {
            return Ok(false);
        }
        let mut mended = self.clone();
        mended.weld(ROUNDING_M, budget)?;
        mended.split_junctions(ROUNDING_M, budget)?;
        if !mended.is_closed() {
            mended.orient_alike(budget)?;
        }
        let is_closed = mended.is_closed();
        if is_closed {
            *self = mended;
        }
        Ok(is_closed)
    }

    /// Whether the faces balance, as those of a solid do whatever its cracks.
    pub fn might_close(&self) -> bool {
        let mut sum = DVec3::ZERO;
        let mut total = 0.0;
        for face in 0..self.faces.len() {
            let normal = self.face_normal(face);
            sum += normal;
            total += normal.length();
        }
        sum.length() < IMBALANCE_SHARE * total
    }
}

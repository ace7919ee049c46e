//! IfcGridPlacement: a place where two axes of a grid cross.

use crate::shape::Lowering;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use oriel_ifc::placement::{build_axes, direction};
use oriel_ifc::{Cause, Entity, Fault, Flaw, attr, class};
use oriel_kernel::ChordTolerance;
use oriel_kernel::curve::{Shared, samples};
use oriel_kernel::tolerance::ON_SHAPE_M;

/// The search for a crossing starts from the nearest two of this many places on each axis.
const MAX_STARTS: usize = 64;

/// The steps of Newton's method that follow. Straight axes need only one.
const STEPS: usize = 40;

/// An IfcGridPlacement, in its grid's coordinates. Without a reference direction, X runs along the
/// first axis.
pub(super) fn placement(placement: Entity, lowering: &mut Lowering) -> Result<DAffine3, Fault> {
    let (location, tangent) = intersection(placement.entity(attr::PlacementLocation)?, lowering)?;
    let x = match placement.optional_entity(attr::PlacementRefDirection)? {
        Some(reference) if reference.is(class::IfcDirection) => direction(reference)?,
        Some(reference) => (intersection(reference, lowering)?.0 - location).normalize_or(tangent),
        None => tangent,
    };
    Ok(DAffine3::from_mat3_translation(
        build_axes(None, Some(x)),
        location,
    ))
}

/// A grid axis, moved to its left.
struct GridAxis {
    curve: Shared,
    sense: f64,
    offset: f64,
}

impl GridAxis {
    fn tangent(&self, t: f64) -> DVec2 {
        self.curve.derivative(t).xy().normalize_or_zero() * self.sense
    }

    fn point(&self, t: f64) -> DVec2 {
        self.curve.point(t).xy() + self.tangent(t).perp() * self.offset
    }

    /// Places from which to look for a crossing.
    fn starts(&self, chord: ChordTolerance) -> Vec<f64> {
        let trace = self
            .curve
            .domain()
            .map(|(from, to)| samples(&*self.curve, from, to, chord))
            .unwrap_or_default();
        let starts: Vec<f64> = trace
            .windows(2)
            .step_by(trace.len() / MAX_STARTS + 1)
            .map(|pair| (pair[0].t + pair[1].t) / 2.0)
            .collect();
        if starts.is_empty() { vec![0.0] } else { starts }
    }
}

/// The point, and the first axis's direction there.
fn intersection(intersection: Entity, lowering: &mut Lowering) -> Result<(DVec3, DVec3), Fault> {
    let offsets = intersection
        .reals(attr::OffsetDistances)
        .unwrap_or_default();
    let offset = |index: usize| {
        offsets
            .get(index)
            .map_or(0.0, |offset| offset * intersection.scale().metres)
    };
    let mut axes = Vec::new();
    for (index, axis) in intersection
        .entities(attr::IntersectingAxes)
        .take(2)
        .enumerate()
    {
        let axis = axis?;
        let sense = if axis.flag(attr::SameSense) == Some(false) {
            -1.0
        } else {
            1.0
        };
        axes.push(GridAxis {
            curve: lowering.directrix(axis.entity(attr::AxisCurve)?)?,
            sense,
            offset: offset(index),
        });
    }
    let apart = || intersection.fault(Cause::Invalid(Flaw::AxesApart));
    let [first, second] = &axes[..] else {
        return Err(apart());
    };

    let others = second.starts(lowering.chord);
    let pairs = first
        .starts(lowering.chord)
        .into_iter()
        .flat_map(|s| others.iter().map(move |&t| (s, t)));
    let gap = |&(s, t): &(f64, f64)| first.point(s).distance(second.point(t));
    let (mut s, mut t) = pairs
        .min_by(|a, b| gap(a).total_cmp(&gap(b)))
        .ok_or_else(apart)?;
    for _ in 0..STEPS {
        let along_first = first.curve.derivative(s).xy();
        let along_second = second.curve.derivative(t).xy();
        let miss = second.point(t) - first.point(s);
        let turn = along_first.perp_dot(along_second);
        s += miss.perp_dot(along_second) / turn;
        t += miss.perp_dot(along_first) / turn;
    }
    lowering.spend(intersection, 0)?;
    if gap(&(s, t)) < ON_SHAPE_M {
        Ok((
            first.point(s).extend(offset(2)),
            first.tangent(s).extend(0.0),
        ))
    } else {
        Err(apart())
    }
}

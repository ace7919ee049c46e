use super::{build_axes, direction};
use crate::shape::Lowering;
use crate::{Cause, Entity, Fault, attr, class};
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use oriel_kernel::curve::{Shared, samples};

/// An IfcGridPlacement, in its grid's coordinates. Without a reference direction, X runs along the first axis.
#[inline(never)]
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
struct Axis {
    curve: Shared,
    sense: f64,
    offset: f64,
}

impl Axis {
    fn tangent(&self, t: f64) -> DVec2 {
        self.curve.derivative(t).xy().normalize_or_zero() * self.sense
    }

    fn point(&self, t: f64) -> DVec2 {
        self.curve.point(t).xy() + self.tangent(t).perp() * self.offset
    }

    /// Places from which to look for a crossing.
    fn starts(&self) -> Vec<f64> {
        let trace = self
            .curve
            .domain()
            .map(|(from, to)| samples(&*self.curve, from, to))
            .unwrap_or_default();
        let starts: Vec<f64> = trace
            .windows(2)
            .step_by(trace.len() / 64 + 1)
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
    let offset = |place: usize| {
        offsets
            .get(place)
            .map_or(0.0, |offset| offset * intersection.model().scale().metres)
    };
    let mut axes = Vec::new();
    for (place, axis) in intersection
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
        axes.push(Axis {
            curve: lowering.directrix(axis.entity(attr::AxisCurve)?)?,
            sense,
            offset: offset(place),
        });
    }
    let apart = || intersection.fault(Cause::Invalid("has axes that do not cross"));
    let [first, second] = &axes[..] else {
        return Err(apart());
    };

    let others = second.starts();
    let pairs = first
        .starts()
        .into_iter()
        .flat_map(|s| others.iter().map(move |&t| (s, t)));
    let gap = |&(s, t): &(f64, f64)| first.point(s).distance(second.point(t));
    let (mut s, mut t) = pairs
        .min_by(|a, b| gap(a).total_cmp(&gap(b)))
        .ok_or_else(apart)?;
    for _ in 0..40 {
        let (along_first, along_second) = (
            first.curve.derivative(s).xy(),
            second.curve.derivative(t).xy(),
        );
        let (miss, turn) = (
            second.point(t) - first.point(s),
            along_first.perp_dot(along_second),
        );
        (s, t) = (
            s + miss.perp_dot(along_second) / turn,
            t + miss.perp_dot(along_first) / turn,
        );
    }
    if gap(&(s, t)) < 1e-4 {
        Ok((
            first.point(s).extend(offset(2)),
            first.tangent(s).extend(0.0),
        ))
    } else {
        Err(apart())
    }
}

//! B-spline curves and surfaces.

use glam::DVec4;
use oriel_ifc::{Attr, Cause, Entity, Fault, Flaw, attr, placement};
use oriel_kernel::curve::{Knots, Shared, Spline};
use oriel_kernel::surface::SplineSurface;
use oriel_step::{Value, Values};
use std::rc::Rc;

/// A degree is held below this before knots are made for it. The kernel then refuses all but the
/// usual ones.
const MAX_READ_DEGREE: usize = 100;

pub(super) fn curve(curve: Entity) -> Result<Shared, Fault> {
    let controls = controls(
        curve,
        curve.list(attr::ControlPointsList)?,
        curve.get(attr::WeightsData),
    )?;
    let knots = knots(
        curve,
        [attr::Degree, attr::KnotMultiplicities, attr::Knots],
        controls.len(),
    )?;
    Ok(Rc::new(Spline { knots, controls }))
}

pub(in crate::shape) fn surface(surface: Entity) -> Result<SplineSurface, Fault> {
    let mut weights = surface.list(attr::WeightsData).unwrap_or_default();
    let row = |row: Value| controls(surface, row.list().unwrap_or_default(), weights.next());
    let rows = surface
        .list(attr::ControlPointsList)?
        .map(row)
        .collect::<Result<Vec<_>, _>>()?;
    let columns = rows.first().map_or(0, Vec::len);
    if rows.iter().any(|row| row.len() != columns) {
        return Err(surface.fault(Cause::Invalid(Flaw::UnevenControlRows)));
    }
    let along_u = knots(
        surface,
        [attr::UDegree, attr::UMultiplicities, attr::UKnots],
        rows.len(),
    )?;
    let along_v = knots(
        surface,
        [attr::VDegree, attr::VMultiplicities, attr::VKnots],
        columns,
    )?;
    Ok(SplineSurface::new([along_u, along_v], rows))
}

fn controls(owner: Entity, points: Values, weights: Option<Value>) -> Result<Vec<DVec4>, Fault> {
    let mut weights = weights.and_then(Value::list).unwrap_or_default().reals();
    let control = |reference| {
        let weight = weights
            .next()
            .unwrap_or(Some(1.0))
            .filter(|&weight| weight > 0.0);
        let weight = weight.ok_or_else(|| owner.fault(Cause::OutOfRange(attr::WeightsData)))?;
        Ok(
            placement::point(owner.resolve(attr::ControlPointsList, reference)?)?.extend(1.0)
                * weight,
        )
    };
    points.references().map(control).collect()
}

/// A spline with no knots is a chain of Bézier pieces if its points allow that, and uniform
/// otherwise.
fn knots(
    owner: Entity,
    [degree, multiplicities, values]: [Attr; 3],
    control_count: usize,
) -> Result<Knots, Fault> {
    let degree = (owner.real(degree)? as usize).clamp(1, MAX_READ_DEGREE);
    let repeated =
        |value: f64, times: f64| std::iter::repeat_n(value, (times as usize).min(degree + 1));
    let knots = if owner.get(values).is_some() {
        let all = owner
            .reals(values)?
            .into_iter()
            .zip(owner.reals(multiplicities)?);
        Knots::new(
            degree,
            all.flat_map(|(value, times)| repeated(value, times))
                .collect(),
            control_count,
        )
    } else if control_count > 1 && (control_count - 1).is_multiple_of(degree) {
        let pieces = (control_count - 1) / degree;
        let joints = (0..=pieces).flat_map(|joint| {
            repeated(
                joint as f64,
                (degree + usize::from(joint % pieces == 0)) as f64,
            )
        });
        Knots::new(degree, joints.collect(), control_count)
    } else {
        Knots::clamped(degree, control_count)
    };
    knots.ok_or_else(|| owner.fault(Cause::Invalid(Flaw::UnsuitableKnots)))
}

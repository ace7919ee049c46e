//! Curves that follow another. They are sampled at once, so nesting them costs no more than their
//! length.

use crate::shape::Lowering;
use crate::shape::alignment::{distance_along, offsets};
use glam::DVec3;
use oriel_ifc::{Cause, Entity, Fault, Flaw, attr, placement};
use oriel_kernel::curve::{
    Curve, FIRST_PIECES, Line, Polyline, Sample, Shared, frame, samples, subdivide,
};
use oriel_kernel::mitre;
use oriel_kernel::tolerance::{NUDGE_SHARE, POINT_M};
use std::rc::Rc;

/// A sample that is kept costs as much as this many points that are read, which bounds their
/// memory.
const POINTS_PER_SAMPLE: usize = 20;

impl Lowering {
    pub(super) fn offset(&mut self, offset: Entity) -> Result<Shared, Fault> {
        let basis = self.curve(offset.entity(attr::BasisCurve)?)?;
        let distance = offset.length(attr::Distance)?;
        let normal = placement::optional_direction(offset, attr::RefDirection)?.unwrap_or(DVec3::Z);
        let side = |along: DVec3| normal.cross(along).normalize_or_zero();
        let Some((from, to)) = basis.domain() else {
            let step = basis.derivative(0.0);
            return Ok(Rc::new(Line {
                origin: basis.point(0.0) + side(step) * distance,
                step,
            }));
        };
        let trace = samples(&*basis, from, to, self.chord);
        let is_loop =
            matches!(trace[..], [first, _, .., last] if first.point.distance(last.point) < POINT_M);
        let moved = trace.iter().map(|&Sample { t, point }| {
            let nudge = (to - from) * NUDGE_SHARE;
            let is_at_joint = is_loop && (t <= from || t >= to);
            let around = if is_at_joint {
                [to - nudge, from + nudge]
            } else {
                [(t - nudge).max(from), (t + nudge).min(to)]
            };
            let [before, after] = around.map(|t| side(basis.derivative(t)));
            Sample {
                t,
                point: point + mitre(before, after) * distance,
            }
        });
        self.sampled(offset, moved.collect())
    }

    pub(super) fn offset_by_distances(&mut self, offset: Entity) -> Result<Shared, Fault> {
        let basis = self.curve(offset.entity(attr::BasisCurve)?)?;
        let (from, to) = basis
            .domain()
            .ok_or_else(|| offset.fault(Cause::Invalid(Flaw::NoEnds)))?;
        let stops = offsets_along(&*basis, offset)?;
        let mut parameters: Vec<f64> = samples(&*basis, from, to, self.chord)
            .iter()
            .map(|sample| sample.t)
            .collect();
        parameters.extend(
            stops
                .samples
                .iter()
                .map(|stop| stop.t)
                .filter(|t| (from..to).contains(t)),
        );
        parameters.sort_unstable_by(f64::total_cmp);
        parameters.dedup();
        let moved = |t: f64| Sample {
            t,
            point: frame(&*basis, t).transform_point3(stops.point(t)),
        };
        self.sampled(offset, parameters.into_iter().map(moved).collect())
    }

    /// An IfcPcurve. The reference curve's coordinates are the surface's parameters, not lengths.
    pub(super) fn on_surface(&mut self, pcurve: Entity) -> Result<Shared, Fault> {
        let surface = self.surface(pcurve.entity(attr::BasisSurface)?)?;
        let flat = self.span(pcurve.entity(attr::ReferenceCurve)?)?;
        let lifted = |t: f64| {
            let uv = flat.curve.point(t) / pcurve.scale().metres;
            surface.at(uv.x, uv.y)
        };
        let mut trace = Vec::new();
        for pair in samples(&*flat.curve, flat.from, flat.to, self.chord).windows(2) {
            subdivide(
                &lifted,
                [pair[0].t, pair[1].t],
                FIRST_PIECES,
                self.chord,
                &mut trace,
            );
        }
        if flat.from > flat.to {
            for sample in &mut trace {
                sample.t = flat.from - sample.t;
            }
        }
        trace.dedup_by(|later, earlier| later.t <= earlier.t);
        self.sampled(pcurve, trace)
    }

    fn sampled(&mut self, owner: Entity, samples: Vec<Sample>) -> Result<Shared, Fault> {
        self.spend(owner, POINTS_PER_SAMPLE * samples.len())?;
        if samples.len() < 2 {
            Err(owner.fault(Cause::Invalid(Flaw::NoLength)))
        } else {
            Ok(Rc::new(Polyline { samples }))
        }
    }
}

/// The offsets of an IfcOffsetCurveByDistances, by its basis's parameter. The first and the last
/// hold past the ends.
pub(in crate::shape) fn offsets_along(
    basis: &dyn Curve,
    offset: Entity,
) -> Result<Polyline, Fault> {
    let mut samples = Vec::new();
    for value in offset.entities(attr::OffsetValues) {
        let value = value?;
        samples.push(Sample {
            t: distance_along(basis, value, attr::DistanceAlong)?,
            point: offsets(value),
        });
    }
    samples.dedup_by(|later, earlier| later.t <= earlier.t);
    let (&first, &last) = samples
        .first()
        .zip(samples.last())
        .ok_or_else(|| offset.fault(Cause::Missing(attr::OffsetValues)))?;
    let (from, to) = basis.domain().unwrap_or_default();
    samples.insert(
        0,
        Sample {
            t: first.t.min(from) - 1.0,
            ..first
        },
    );
    samples.push(Sample {
        t: last.t.max(to) + 1.0,
        ..last
    });
    Ok(Polyline { samples })
}

//! Segments given by an engineer's figures: IFC4X3's design parameters, and IFC4X1's curve
//! segments.

use crate::shape::Lowering;
use glam::{DAffine3, DMat3, DVec3};
use oriel_ifc::{Attr, Cause, Entity, Fault, Flaw, attr, class, placement};
use oriel_kernel::curve::{Chain, Placed, Polynomial, Shared, Span, Spiral, frame};
use std::f64::consts::{PI, TAU};
use std::rc::Rc;

/// A vertical layout that starts within this of the first station counts its distances as stations.
const STATION_M: f64 = 1e-3;

/// Half the step over which a curvature is measured.
const CURVATURE_STEP: f64 = 1e-3;

/// The rounds that find how long a vertical arc or clothoid is, from its length in plan.
const LENGTH_ROUNDS: usize = 4;

/// Reading a segment's figures costs as much as this many points.
const POINTS_PER_SEGMENT: usize = 50;

/// What holds the figures, whichever version wraps it.
fn parameters(segment: Entity) -> Entity {
    let holders = [
        attr::CurveGeometry,
        attr::DesignParameters,
        attr::GeometricParameters,
    ];
    holders
        .into_iter()
        .find_map(|name| segment.entity(name).ok())
        .unwrap_or(segment)
}

/// An alignment's cant layout.
#[derive(Default)]
pub(crate) struct Cant<'m> {
    pub rail_distance_m: Option<f64>,
    pub segments: Vec<Entity<'m>>,
}

impl Cant<'_> {
    /// How much the bank to the left grows, in radians, over the segment that holds a distance.
    fn change_at(&self, distance_m: f64) -> Option<f64> {
        let start = |segment: Entity| parameters(segment).optional_length(attr::StartDistAlong);
        let after = self
            .segments
            .partition_point(|&segment| start(segment).is_some_and(|start| start <= distance_m));
        let segment = parameters(self.segments[after.checked_sub(1)?]);
        let rise = |start: Attr, end: Attr| {
            Some(segment.optional_length(end)? - segment.optional_length(start)?)
        };
        let right = rise(attr::StartCantRight, attr::EndCantRight).unwrap_or(0.0);
        let left = rise(attr::StartCantLeft, attr::EndCantLeft).unwrap_or(0.0);
        Some((right - left) / self.rail_distance_m.filter(|&distance| distance > 0.0)?)
    }
}

impl Lowering {
    /// The horizontal layout of an alignment.
    pub(super) fn designed_plan(
        &self,
        owner: Entity,
        segments: &[Entity],
        cant: &Cant,
    ) -> Result<Chain, Fault> {
        let mut spans = Vec::new();
        let mut reached_m = 0.0;
        for segment in segments.iter().map(|&segment| parameters(segment)) {
            let length = segment.length(attr::SegmentLength)?;
            let height = segment
                .optional_length(attr::GravityCenterLineHeight)
                .unwrap_or(0.0);
            let bank = cant.change_at(reached_m + length / 2.0).unwrap_or(0.0);
            spans.extend(self.plan_segment(segment, height * bank)?);
            reached_m += length;
        }
        Chain::new(spans).ok_or_else(|| owner.fault(Cause::Invalid(Flaw::NoLength)))
    }

    /// One segment in plan. `sway_m` is how far its change of cant moves a train's centre of
    /// gravity to the left.
    pub(in crate::shape) fn plan_segment(
        &self,
        segment: Entity,
        sway_m: f64,
    ) -> Result<Vec<Span>, Fault> {
        let kind = segment
            .word(attr::PredefinedType)
            .or_else(|| segment.word(attr::TransitionCurveType))
            .unwrap_or_default();
        let heading = DMat3::from_rotation_z(segment.angle(attr::StartDirection)?);
        let start = placement::point(segment.entity(attr::StartPoint)?)?;
        let length = segment.length(attr::SegmentLength)?;
        self.spend(segment, POINTS_PER_SEGMENT)?;
        if length <= 0.0 {
            return Ok(Vec::new());
        }

        let curvatures = end_curvatures(segment);
        let mut pieces: Vec<Shared> = Vec::new();
        if matches!(&*kind, "CUBIC" | "CUBICPARABOLA") {
            pieces.push(Rc::new(cubic(curvatures, length)));
        } else {
            for spiral in spirals(&kind, curvatures, length, sway_m) {
                pieces.push(followable(segment, spiral)?);
            }
        }
        let piece_length = length / pieces.len() as f64;
        let mut placement = DAffine3::from_mat3_translation(heading, start);
        let mut spans = Vec::new();
        for curve in pieces {
            let placed = self.metered(Rc::new(Placed { curve, placement }));
            let end = placed.parameter_at(piece_length);
            placement = frame(&*placed, end);
            spans.push(Span {
                extent: piece_length / segment.scale().metres,
                ..Span::new(placed, 0.0, end)
            });
        }
        Ok(spans)
    }

    /// The graph of height against distance. `start_m` is the station of the plan's first point.
    pub(super) fn designed_graph(
        &self,
        segments: &[Entity],
        start_m: f64,
    ) -> Result<Vec<Span>, Fault> {
        // Some exporters count from the first station, and others from 0.
        let first = segments
            .first()
            .and_then(|&first| parameters(first).optional_length(attr::StartDistAlong));
        let origin_m = if first.is_some_and(|first| first >= start_m - STATION_M) {
            start_m
        } else {
            0.0
        };
        let mut spans = Vec::new();
        for &segment in segments {
            self.spend(segment, POINTS_PER_SEGMENT)?;
            let span = self.graph_segment(parameters(segment), origin_m, spans.last())?;
            spans.push(span);
        }
        Ok(spans)
    }

    fn graph_segment(
        &self,
        segment: Entity,
        origin_m: f64,
        before: Option<&Span>,
    ) -> Result<Span, Fault> {
        let length = segment.length(attr::HorizontalLength)?;
        let gradient = segment.real(attr::StartGradient)?;
        let end_gradient = segment.optional_real(attr::EndGradient).unwrap_or(gradient);
        let start = DVec3::new(
            segment.length(attr::StartDistAlong)? - origin_m,
            segment.length(attr::StartHeight)?,
            0.0,
        );
        let kind = segment.word(attr::PredefinedType).unwrap_or_default();
        let sign = if segment.flag(attr::IsConvex) == Some(true) {
            -1.0
        } else {
            1.0
        };
        let bend = |name: Attr| segment.optional_length(name).map(|radius| sign / radius);

        let spiral = |powers: Vec<f64>| {
            let placement =
                DAffine3::from_mat3_translation(DMat3::from_rotation_z(gradient.atan()), start);
            let curve = followable(
                segment,
                Spiral {
                    powers,
                    reach: length,
                    ..Spiral::default()
                },
            )?;
            let curve = self.metered(Rc::new(Placed { curve, placement }));
            let mut end = length;
            for _ in 0..LENGTH_ROUNDS {
                end += (start.x + length - curve.point(end).x) / curve.derivative(end).x;
            }
            Ok(Span::new(curve, 0.0, end))
        };
        let mut curvature = bend(attr::Radius);
        if curvature.is_none() && kind == "CIRCULARARC" {
            curvature = Some((end_gradient.atan().sin() - gradient.atan().sin()) / length);
        }
        if let Some(curvature) = curvature
            && curvature.is_finite()
        {
            return spiral(vec![curvature]);
        }
        if kind == "CLOTHOID" && length > 0.0 {
            // The figures give neither end's curvature, so it sets out with that of the segment
            // before it.
            let first = before.map_or(0.0, end_curvature);
            let turn = end_gradient.atan() - gradient.atan();
            let of_length = |s: f64| spiral(vec![first, 2.0 * (turn / s - first) / s]);
            let mut span = of_length(length)?;
            for _ in 1..LENGTH_ROUNDS {
                span = of_length(span.to)?;
            }
            return Ok(span);
        }
        let rate = if kind == "CONSTANTGRADIENT" {
            0.0
        } else {
            bend(attr::ParabolaConstant).unwrap_or((end_gradient - gradient) / length)
        };
        let coefficients = vec![
            start,
            DVec3::new(1.0, gradient, 0.0),
            DVec3::Y * if rate.is_finite() { rate / 2.0 } else { 0.0 },
        ];
        Ok(Span::new(
            self.metered(Rc::new(Polynomial { coefficients })),
            0.0,
            length,
        ))
    }
}

fn followable(segment: Entity, spiral: Spiral) -> Result<Shared, Fault> {
    if spiral.is_too_tight() {
        return Err(segment.fault(Cause::Invalid(Flaw::TooTight)));
    }
    Ok(Rc::new(spiral))
}

/// The curvatures at a plan segment's start and end.
fn end_curvatures(segment: Entity) -> [f64; 2] {
    // Positive to the left. A radius that is 0 or unset is endless.
    let curvature = |radius: Attr, is_anticlockwise: Attr| {
        let curvature = segment
            .optional_length(radius)
            .filter(|radius| radius.is_normal())
            .map_or(0.0, f64::recip);
        if segment.flag(is_anticlockwise) == Some(false) {
            -curvature
        } else {
            curvature
        }
    };
    match segment.class() {
        Some(class::IfcCircularArcSegment2D) => [curvature(attr::Radius, attr::IsCCW); 2],
        Some(class::IfcTransitionCurveSegment2D) => [
            curvature(attr::StartRadius, attr::IsStartRadiusCCW),
            curvature(attr::EndRadius, attr::IsEndRadiusCCW),
        ],
        _ => [
            curvature(attr::StartRadiusOfCurvature, attr::IsCCW),
            curvature(attr::EndRadiusOfCurvature, attr::IsCCW),
        ],
    }
}

/// The cubic parabola from the origin along X whose curvature goes from about `start` to about
/// `end`.
fn cubic([start, end]: [f64; 2], length: f64) -> Polynomial {
    let coefficients = vec![
        DVec3::ZERO,
        DVec3::X,
        DVec3::Y * start / 2.0,
        DVec3::Y * (end - start) / (6.0 * length),
    ];
    Polynomial { coefficients }
}

/// Spirals of equal length from the origin along X, whose curvature together goes from `start` to
/// `end`.
fn spirals(kind: &str, [start, end]: [f64; 2], length: f64, sway_m: f64) -> Vec<Spiral> {
    let change = end - start;
    // The curvature is `start + change * Σ shares[k] (s / length)^k`.
    let eased = |shares: &[f64]| {
        let mut powers: Vec<f64> = shares
            .iter()
            .zip(0..)
            .map(|(share, power)| change * share / length.powi(power))
            .collect();
        powers[0] += start;
        Spiral {
            powers,
            reach: length,
            ..Spiral::default()
        }
    };
    let spiral = match kind {
        "LINE" => Spiral::default(),
        "CIRCULARARC" => eased(&[0.0]),
        "BLOSSCURVE" => eased(&[0.0, 0.0, 3.0, -2.0]),
        "VIENNESEBEND" => {
            // It is the centre of gravity that follows the eased curve, so the track takes back the
            // sway.
            let mut spiral = eased(&[0.0, 0.0, 0.0, 0.0, 35.0, -84.0, 70.0, -20.0]);
            for (power, share) in (2..).zip([420.0, -1680.0, 2100.0, -840.0]) {
                spiral.powers[power] -= sway_m * share / length.powi(power as i32 + 2);
            }
            spiral
        }
        "COSINECURVE" => Spiral {
            cosine: -change / 2.0,
            frequency: PI / length,
            ..eased(&[0.5])
        },
        "SINECURVE" => Spiral {
            sine: -change / TAU,
            frequency: TAU / length,
            ..eased(&[0.0, 1.0])
        },
        "HELMERTCURVE" | "BIQUADRATICPARABOLA" => {
            return vec![eased(&[0.0, 0.0, 2.0]), eased(&[0.5, 2.0, -2.0])];
        }
        _ => eased(&[0.0, 1.0]),
    };
    vec![spiral]
}

fn end_curvature(span: &Span) -> f64 {
    let [before, after] =
        [span.to - CURVATURE_STEP, span.to + CURVATURE_STEP].map(|t| span.curve.derivative(t));
    before
        .normalize_or_zero()
        .cross(after.normalize_or_zero())
        .z
        / (2.0 * CURVATURE_STEP * after.length())
}

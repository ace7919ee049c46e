//! Segments given by an engineer's figures: IFC4X3's design parameters, and IFC4X1's curve segments.

use crate::shape::curve::NO_LENGTH;
use crate::{Attr, Entity, Fault, attr, class, placement};
use glam::{DAffine3, DMat3, DVec3};
use oriel_kernel::curve::{Chain, Curve, Placed, Polynomial, Shared, Span, Spiral, frame};
use std::f64::consts::{PI, TAU};
use std::rc::Rc;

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
pub struct Cant<'m> {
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

pub(super) fn plan(owner: Entity, segments: &[Entity], cant: &Cant) -> Result<Chain, Fault> {
    let (mut spans, mut reached_m) = (Vec::new(), 0.0);
    for segment in segments.iter().map(|&segment| parameters(segment)) {
        let length = segment.length(attr::SegmentLength)?;
        let height = segment.optional_length(attr::GravityCenterLineHeight);
        let sway =
            height.and_then(|height| Some(height * cant.change_at(reached_m + length / 2.0)?));
        spans.extend(plan_segment(segment, sway.unwrap_or(0.0))?);
        reached_m += length;
    }
    Chain::new(spans).ok_or_else(|| owner.fault(NO_LENGTH))
}

/// `sway_m` is how far the change of cant along the segment moves a train's centre of gravity to the left.
pub(in crate::shape) fn plan_segment(segment: Entity, sway_m: f64) -> Result<Vec<Span>, Fault> {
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
    let (start, end) = match segment.class() {
        Some(class::IfcCircularArcSegment2D) => [curvature(attr::Radius, attr::IsCCW); 2].into(),
        Some(class::IfcTransitionCurveSegment2D) => (
            curvature(attr::StartRadius, attr::IsStartRadiusCCW),
            curvature(attr::EndRadius, attr::IsEndRadiusCCW),
        ),
        _ => (
            curvature(attr::StartRadiusOfCurvature, attr::IsCCW),
            curvature(attr::EndRadiusOfCurvature, attr::IsCCW),
        ),
    };
    let kind = segment
        .word(attr::PredefinedType)
        .or_else(|| segment.word(attr::TransitionCurveType))
        .unwrap_or_default();
    let heading = DMat3::from_rotation_z(segment.angle(attr::StartDirection)?);
    let mut placement = DAffine3::from_mat3_translation(
        heading,
        placement::point(segment.entity(attr::StartPoint)?)?,
    );

    let place = |(curve, length): (Shared, f64)| {
        let end = curve.parameter_at(length);
        let placed = Rc::new(Placed { curve, placement });
        placement = frame(&*placed, end);
        Span {
            extent: length / segment.model().scale().metres,
            ..Span::new(placed, 0.0, end)
        }
    };
    Ok(pieces(
        &kind,
        start,
        end,
        segment.length(attr::SegmentLength)?,
        sway_m,
    )
    .into_iter()
    .map(place)
    .collect())
}

/// Curves from the origin along X whose curvature goes from `start` to `end`, each with its length.
fn pieces(kind: &str, start: f64, end: f64, length: f64, sway_m: f64) -> Vec<(Shared, f64)> {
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
            ..Spiral::default()
        }
    };
    let spiral = match kind {
        _ if length <= 0.0 => return Vec::new(),
        "LINE" => Spiral::default(),
        "CIRCULARARC" => eased(&[0.0]),
        "BLOSSCURVE" => eased(&[0.0, 0.0, 3.0, -2.0]),
        "VIENNESEBEND" => {
            // It is the centre of gravity that follows the eased curve, so the track takes back the sway.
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
            return vec![
                (Rc::new(eased(&[0.0, 0.0, 2.0])), length / 2.0),
                (Rc::new(eased(&[0.5, 2.0, -2.0])), length / 2.0),
            ];
        }
        "CUBIC" | "CUBICPARABOLA" => {
            let coefficients = vec![
                DVec3::ZERO,
                DVec3::X,
                DVec3::Y * start / 2.0,
                DVec3::Y * change / (6.0 * length),
            ];
            return vec![(Rc::new(Polynomial { coefficients }), length)];
        }
        _ => eased(&[0.0, 1.0]),
    };
    vec![(Rc::new(spiral), length)]
}

/// Height against distance. `start_m` is the station of the plan's first point.
pub(super) fn graph(segments: &[Entity], start_m: f64) -> Result<Vec<Span>, Fault> {
    let segments = || segments.iter().map(|&segment| parameters(segment));
    // Some exporters count from the first station, and others from 0.
    let first = segments()
        .next()
        .and_then(|first| first.optional_length(attr::StartDistAlong));
    let origin = if first.is_some_and(|first| first >= start_m - 1e-3) {
        start_m
    } else {
        0.0
    };
    let mut spans = Vec::new();
    for segment in segments() {
        spans.push(graph_segment(segment, origin, spans.last())?);
    }
    Ok(spans)
}

fn graph_segment(segment: Entity, origin_m: f64, before: Option<&Span>) -> Result<Span, Fault> {
    let (length, gradient) = (
        segment.length(attr::HorizontalLength)?,
        segment.real(attr::StartGradient)?,
    );
    let start = DVec3::new(
        segment.length(attr::StartDistAlong)? - origin_m,
        segment.length(attr::StartHeight)?,
        0.0,
    );
    let bend = |name: Attr| {
        segment
            .optional_length(name)
            .map(|radius| if segment.flag(attr::IsConvex) == Some(true) { -1.0 } else { 1.0 } / radius)
    };
    let end_gradient = segment.optional_real(attr::EndGradient).unwrap_or(gradient);
    let kind = segment.word(attr::PredefinedType).unwrap_or_default();

    let spiral = |powers: Vec<f64>| {
        let placement =
            DAffine3::from_mat3_translation(DMat3::from_rotation_z(gradient.atan()), start);
        let curve = Placed {
            curve: Rc::new(Spiral {
                powers,
                ..Spiral::default()
            }),
            placement,
        };
        let end = (0..4).fold(length, |s, _| {
            s + (start.x + length - curve.point(s).x) / curve.derivative(s).x
        });
        Span::new(Rc::new(curve), 0.0, end)
    };
    let by_gradients = (kind == "CIRCULARARC")
        .then(|| (end_gradient.atan().sin() - gradient.atan().sin()) / length);
    if let Some(curvature) = bend(attr::Radius)
        .or(by_gradients)
        .filter(|curvature| curvature.is_finite())
    {
        return Ok(spiral(vec![curvature]));
    } else if kind == "CLOTHOID" && length > 0.0 {
        // The figures give neither end's curvature, so it sets out with that of the segment before it.
        let (first, turn) = (
            before.map_or(0.0, end_curvature),
            end_gradient.atan() - gradient.atan(),
        );
        let of_length = |s: f64| spiral(vec![first, 2.0 * (turn / s - first) / s]);
        return Ok(of_length((0..3).fold(length, |s, _| of_length(s).to)));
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
    Ok(Span::new(Rc::new(Polynomial { coefficients }), 0.0, length))
}

fn end_curvature(span: &Span) -> f64 {
    let [before, after] = [span.to - 1e-3, span.to + 1e-3].map(|t| span.curve.derivative(t));
    before
        .normalize_or_zero()
        .cross(after.normalize_or_zero())
        .z
        / (2e-3 * after.length())
}

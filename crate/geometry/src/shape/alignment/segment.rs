//! IfcCurveSegment, and the endless curves that only it can bound.

use super::layers::LAYER_DEPTH;
use super::measure::is_parameter;
use crate::outcome::Outcome;
use crate::shape::{Lowering, optional_placement};
use glam::{DAffine3, DVec3};
use oriel_ifc::{Attr, Cause, Entity, Fault, Flaw, attr, class};
use oriel_kernel::curve::{Line, Placed, Polynomial, Shared, Span, Spiral, frame};
use std::f64::consts::{PI, TAU};
use std::rc::Rc;

/// A polynomial curve's terms past this many are left out. Alignments have four.
const MAX_COEFFICIENTS: usize = 32;

/// A spiral that no segment bounds is taken to be used up to this far from its origin.
const USUAL_REACH_M: f64 = 1000.0;

/// The terms of a spiral's curvature, by ascending power of length.
const TERMS: [Attr; 8] = [
    attr::ConstantTerm,
    attr::LinearTerm,
    attr::QuadraticTerm,
    attr::CubicTerm,
    attr::QuarticTerm,
    attr::QuinticTerm,
    attr::SexticTerm,
    attr::SepticTerm,
];

impl Lowering {
    /// The part of the parent curve, moved so that it starts at the placement and sets out along
    /// its X axis.
    pub(in crate::shape) fn curve_segment(&mut self, segment: Entity) -> Result<Span, Fault> {
        let mut span = self.parent_span(segment)?;
        let parent = segment.entity(attr::ParentCurve)?;
        // The next segment has its own place, so the rest of the alignment is still right.
        if is_spiral(parent) && spiral(parent, Some([span.from, span.to])).is_too_tight() {
            self.warn(
                Outcome::TransitionDrawnStraight,
                parent.fault(Cause::Invalid(Flaw::TooTight)),
            );
            span.curve = Rc::new(Line {
                origin: DVec3::ZERO,
                step: DVec3::X,
            });
        }
        let mut start = frame(&*span.curve, span.from);
        if span.to < span.from {
            start.matrix3.x_axis *= -1.0;
            start.matrix3.y_axis *= -1.0;
        }
        let placement = self.nested(segment, LAYER_DEPTH, |lowering| {
            lowering.segment_placement(segment)
        })? * start.inverse();
        let extent = segment.real(attr::SegmentLength)?.abs();
        Ok(Span {
            curve: Rc::new(Placed {
                curve: span.curve,
                placement,
            }),
            extent,
            ..span
        })
    }

    pub(super) fn segment_placement(&mut self, segment: Entity) -> Result<DAffine3, Fault> {
        self.any_placement(
            segment
                .entity(attr::Placement)
                .or_else(|_| segment.entity(attr::StartPlacement))?,
        )
    }

    /// The part of its parent curve that a segment takes.
    pub(super) fn parent_span(&mut self, segment: Entity) -> Result<Span, Fault> {
        let parent = segment.entity(attr::ParentCurve)?;
        let start = segment.optional_real(attr::SegmentStart).unwrap_or(0.0);
        let end = start + segment.real(attr::SegmentLength)?;
        let lengths = [start, end].map(|length| length * segment.scale().metres);
        // A spiral's parameter is its length.
        if is_spiral(parent) {
            let curve = self.metered(transition(parent, Some(lengths))?);
            return Ok(Span::new(curve, lengths[0], lengths[1]));
        }
        let curve = self.curve(parent)?;
        let [from, to] = if is_parameter(segment, attr::SegmentLength) {
            [start, end]
        } else {
            lengths.map(|length| curve.parameter_at(length))
        };
        Ok(Span::new(curve, from, to))
    }
}

fn is_spiral(curve: Entity) -> bool {
    curve.is(class::IfcSpiral) || curve.is(class::IfcClothoid)
}

/// A spiral or a polynomial curve. `bounds_m` has the lengths between which a segment uses it.
pub(in crate::shape) fn transition(
    curve: Entity,
    bounds_m: Option<[f64; 2]>,
) -> Result<Shared, Fault> {
    let placement = optional_placement(curve, attr::Position)?;
    let is_polynomial =
        curve.is(class::IfcPolynomialCurve) || curve.is(class::IfcSeriesParameterCurve);
    let curve: Shared = if is_polynomial {
        Rc::new(polynomial(curve))
    } else {
        Rc::new(spiral(curve, bounds_m))
    };
    Ok(Rc::new(Placed { curve, placement }))
}

fn polynomial(curve: Entity) -> Polynomial {
    let lists = [
        attr::CoefficientsX,
        attr::CoefficientsY,
        attr::CoefficientsZ,
    ]
    .map(|name| curve.reals(name).unwrap_or_default());
    let term = |power: usize| {
        DVec3::from(
            lists
                .each_ref()
                .map(|list| list.get(power).copied().unwrap_or(0.0)),
        )
    };
    let count = lists
        .iter()
        .map(Vec::len)
        .max()
        .unwrap_or(0)
        .min(MAX_COEFFICIENTS);
    Polynomial {
        coefficients: (0..count)
            .map(|power| term(power) * curve.scale().metres)
            .collect(),
    }
}

/// A term `A` of power `k` adds `sign(A) s^k / |A|^(k+1)` to the curvature.
/// The sine and cosine spirals take their wavelength from their segment's length.
fn spiral(curve: Entity, bounds_m: Option<[f64; 2]>) -> Spiral {
    let segment_length_m = bounds_m.map_or(0.0, |[from, to]| (to - from).abs());
    let term = |name: Attr, power: usize| {
        let length = curve
            .optional_length(name)
            .filter(|length| length.is_normal());
        length.map_or(0.0, |length| {
            length.signum() / length.abs().powi(power as i32 + 1)
        })
    };
    let mut powers: Vec<f64> = TERMS
        .iter()
        .enumerate()
        .map(|(power, &name)| term(name, power))
        .collect();
    powers[1] += term(attr::ClothoidConstant, 1);
    powers[3] += term(attr::QubicTerm, 3);
    let cosine = term(attr::CosineTerm, 0);
    let sine = term(attr::SineTerm, 0);
    let turn = if sine != 0.0 { TAU } else { PI };
    let has_wave = (sine != 0.0 || cosine != 0.0) && segment_length_m > 0.0;
    Spiral {
        powers,
        cosine,
        sine,
        reach: bounds_m.map_or(
            USUAL_REACH_M,
            |[from, to]| if from.abs() > to.abs() { from } else { to },
        ),
        frequency: if has_wave {
            turn / segment_length_m
        } else {
            0.0
        },
    }
}

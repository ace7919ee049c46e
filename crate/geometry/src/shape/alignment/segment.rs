//! IfcCurveSegment, and the endless curves that only it can bound.

use super::is_parameter;
use crate::shape::{Lowering, optional_placement};
use crate::{Attr, Entity, Fault, attr, class};
use glam::{DAffine3, DVec3};
use oriel_kernel::curve::{Placed, Polynomial, Shared, Span, Spiral, frame};
use std::f64::consts::{PI, TAU};
use std::rc::Rc;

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
    /// The part of the parent curve, moved so that it starts at the placement and sets out along its X axis.
    #[inline(never)]
    pub(in crate::shape) fn curve_segment(&mut self, segment: Entity) -> Result<Span, Fault> {
        let span = self.parent_span(segment)?;
        let mut start = frame(&*span.curve, span.from);
        if span.to < span.from {
            start.matrix3.x_axis *= -1.0;
            start.matrix3.y_axis *= -1.0;
        }
        let placement = self.nested(segment, super::LAYER_DEPTH, |lowering| {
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

    pub(super) fn parent_span(&mut self, segment: Entity) -> Result<Span, Fault> {
        let (parent, metres) = (
            segment.entity(attr::ParentCurve)?,
            segment.model().scale().metres,
        );
        let (start, length) = (
            segment.optional_real(attr::SegmentStart).unwrap_or(0.0),
            segment.real(attr::SegmentLength)?,
        );
        let is_spiral = parent.is(class::IfcSpiral) || parent.is(class::IfcClothoid);
        let curve = if is_spiral {
            transition(parent, (length * metres).abs())?
        } else {
            self.curve(parent)?
        };
        let (from, to) = if is_parameter(segment, attr::SegmentLength) && !is_spiral {
            (start, start + length)
        } else {
            (
                curve.parameter_at(start * metres),
                curve.parameter_at((start + length) * metres),
            )
        };
        Ok(Span::new(curve, from, to))
    }
}

/// A spiral or a polynomial curve. The sine and cosine spirals take their wavelength from their segment's length.
pub(in crate::shape) fn transition(curve: Entity, segment_length_m: f64) -> Result<Shared, Fault> {
    let placement = optional_placement(curve, attr::Position)?;
    let is_polynomial =
        curve.is(class::IfcPolynomialCurve) || curve.is(class::IfcSeriesParameterCurve);
    let curve: Shared = if is_polynomial {
        Rc::new(polynomial(curve))
    } else {
        Rc::new(spiral(curve, segment_length_m))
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
    let count = lists.iter().map(Vec::len).max().unwrap_or(0).min(32);
    Polynomial {
        coefficients: (0..count)
            .map(|power| term(power) * curve.model().scale().metres)
            .collect(),
    }
}

/// A term `A` of power `k` adds `sign(A) s^k / |A|^(k+1)` to the curvature.
fn spiral(curve: Entity, segment_length_m: f64) -> Spiral {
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
    let (cosine, sine) = (term(attr::CosineTerm, 0), term(attr::SineTerm, 0));
    let turn = if sine != 0.0 { TAU } else { PI };
    let has_wave = (sine != 0.0 || cosine != 0.0) && segment_length_m > 0.0;
    Spiral {
        powers,
        cosine,
        sine,
        frequency: if has_wave {
            turn / segment_length_m
        } else {
            0.0
        },
    }
}

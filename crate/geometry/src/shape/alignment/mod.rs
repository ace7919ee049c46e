//! Alignments: their curves, and places measured along them.

mod design;
mod segment;

pub(crate) use design::Cant;
pub(super) use design::plan_segment;
pub(super) use segment::transition;

use super::Lowering;
use super::curve::NO_LENGTH;
use crate::{Attr, Entity, Fault, attr, class, placement};
use glam::{DAffine3, DVec3};
use oriel_kernel::curve::{CantStop, Canted, Chain, Curve, Gradient, Shared, Span, frame};
use std::rc::Rc;

/// A point on such a curve takes a dozen points of the curves that it is built on, so few may be nested.
const LAYER_DEPTH: u32 = 16;

impl Lowering {
    /// A curve in plan with heights, or such a curve with cant.
    #[inline(never)]
    pub(super) fn layered(&mut self, curve: Entity) -> Result<Shared, Fault> {
        self.nested(curve, LAYER_DEPTH, |lowering| match curve.class() {
            Some(class::IfcSegmentedReferenceCurve) => lowering.canted(curve),
            Some(class::IfcGradientCurve) => {
                let plan = lowering.plan(curve.entity(attr::BaseCurve)?)?;
                lifted(curve, plan, lowering.segments(curve)?)
            }
            _ => {
                let horizontal = curve.entity(attr::Horizontal)?;
                let segments = curve
                    .optional_entity(attr::Vertical)?
                    .into_iter()
                    .flat_map(|vertical| vertical.entities(attr::Segments));
                let start = horizontal
                    .optional_length(attr::StartDistAlong)
                    .unwrap_or(0.0);
                lifted(
                    curve,
                    lowering.plan(horizontal)?,
                    design::graph(&segments.collect::<Result<Vec<_>, _>>()?, start)?,
                )
            }
        })
    }

    /// An alignment that has no curve of its own, from the IfcAlignmentSegments of its layouts.
    #[inline(never)]
    pub fn designed_alignment(
        &mut self,
        owner: Entity,
        horizontal: &[Entity],
        vertical: &[Entity],
        cant: &Cant,
    ) -> Result<Shared, Fault> {
        lifted(
            owner,
            design::plan(owner, horizontal, cant)?,
            design::graph(vertical, 0.0)?,
        )
    }

    pub(super) fn plan(&mut self, curve: Entity) -> Result<Chain, Fault> {
        let spans = match curve.class() {
            Some(class::IfcAlignment2DHorizontal | class::IfcAlignmentHorizontal) => {
                let segments = curve
                    .entities(attr::Segments)
                    .collect::<Result<Vec<_>, _>>()?;
                return design::plan(curve, &segments, &Cant::default());
            }
            Some(class::IfcCompositeCurve) => self.segments(curve)?,
            _ => vec![self.span(curve)?],
        };
        Chain::new(spans).ok_or_else(|| curve.fault(NO_LENGTH))
    }

    fn canted(&mut self, curve: Entity) -> Result<Shared, Fault> {
        let stop = |placement: DAffine3, easing: Option<Span>| {
            let DVec3 {
                x: distance,
                y: lift,
                ..
            } = placement.translation;
            CantStop {
                distance,
                lift,
                up: placement.matrix3.z_axis,
                easing,
            }
        };
        let mut stops = Vec::new();
        for segment in curve.entities(attr::Segments) {
            let segment = segment?;
            stops.push(stop(
                self.segment_placement(segment)?,
                Some(self.parent_span(segment)?),
            ));
        }
        if let Some(end) = curve.optional_entity(attr::EndPoint)? {
            stops.push(stop(self.any_placement(end)?, None));
        }
        stops.dedup_by(|later, earlier| later.distance < earlier.distance);
        Ok(Rc::new(Canted {
            base: self.curve(curve.entity(attr::BaseCurve)?)?,
            stops,
        }))
    }

    /// Any IfcPlacement, linear ones too.
    pub fn any_placement(&mut self, placement: Entity) -> Result<DAffine3, Fault> {
        let location = placement.entity(attr::Location)?;
        if location.class() == Some(class::IfcCartesianPoint) {
            return placement::axis_placement(placement);
        }
        let on_curve = match location.optional_entity(attr::BasisCurve)? {
            Some(curve) if location.is(class::IfcPointByDistanceExpression) => {
                offset_frame(&*self.directrix(curve)?, location)?
            }
            _ => DAffine3::from_translation(self.point(location)?),
        };
        Ok(on_curve * DAffine3::from_mat3(relative_axes(placement)?))
    }

    /// An IfcLinearPlacement, in the coordinates of its curve.
    #[inline(never)]
    pub fn linear_placement(&mut self, linear: Entity) -> Result<DAffine3, Fault> {
        if let Some(relative) = linear.optional_entity(attr::RelativePlacement)? {
            return self.any_placement(relative);
        }
        // IFC4X1 keeps the curve in PlacementRelTo.
        let curve = linear
            .entity(attr::PlacementMeasuredAlong)
            .or_else(|_| linear.entity(attr::PlacementRelTo))?;
        let on_curve = offset_frame(&*self.directrix(curve)?, linear.entity(attr::Distance)?)?;
        // Exporters write the object's own X and Z axes here, in the curve's coordinates.
        let axes = match linear.optional_entity(attr::Orientation)? {
            Some(orientation) => placement::build_axes(
                placement::optional_direction(orientation, attr::VerticalAxisDirection)?,
                placement::optional_direction(orientation, attr::LateralAxisDirection)?,
            ),
            None => placement::build_axes(None, Some(on_curve.matrix3.x_axis)),
        };
        Ok(DAffine3::from_mat3_translation(axes, on_curve.translation))
    }
}

/// The axes of an IfcAxis2PlacementLinear, which are given in its curve's frame.
pub(super) fn relative_axes(linear: Entity) -> Result<glam::DMat3, Fault> {
    Ok(placement::build_axes(
        placement::optional_direction(linear, attr::Axis)?,
        placement::optional_direction(linear, attr::RefDirection)?,
    ))
}

fn lifted(owner: Entity, plan: Chain, graph: Vec<Span>) -> Result<Shared, Fault> {
    if graph.is_empty() {
        return Ok(Rc::new(plan));
    }
    Ok(Rc::new(
        Gradient::new(plan, graph).ok_or_else(|| owner.fault(NO_LENGTH))?,
    ))
}

/// The curve's frame at an IfcPointByDistanceExpression or IfcDistanceExpression, moved by its offsets.
#[inline(never)]
pub(super) fn offset_frame(curve: &dyn Curve, expression: Entity) -> Result<DAffine3, Fault> {
    Ok(frame(
        curve,
        distance_along(curve, expression, attr::DistanceAlong)?,
    ) * DAffine3::from_translation(offsets(expression)))
}

/// Along, to the left, and up.
pub(super) fn offsets(expression: Entity) -> DVec3 {
    [
        attr::OffsetLongitudinal,
        attr::OffsetLateral,
        attr::OffsetVertical,
    ]
    .map(|name| expression.optional_length(name).unwrap_or(0.0))
    .into()
}

/// The curve's parameter at an IfcCurveMeasureSelect, or at a plain length.
pub(super) fn distance_along(curve: &dyn Curve, owner: Entity, name: Attr) -> Result<f64, Fault> {
    Ok(if is_parameter(owner, name) {
        owner.real(name)?
    } else {
        curve.parameter_at(owner.length(name)?)
    })
}

pub(super) fn is_parameter(owner: Entity, name: Attr) -> bool {
    owner
        .get(name)
        .and_then(|value| value.typed())
        .is_some_and(|(kind, _)| kind.eq_ignore_ascii_case("IfcParameterValue"))
}

//! Primitives, booleans and half spaces.

use super::{Lowering, Solid, TOO_MANY_TRIANGLES, optional_placement};
use crate::{Cause, Entity, Fault, attr, class, placement};
use glam::{DAffine3, DVec2, DVec3};
use oriel_kernel::boolean::{self, Failure, Operation};
use oriel_kernel::{Bounds, Outline, Polyhedron, Profile, Role, primitive, sweep};

const MAX_CHAIN: usize = 20_000;

const UNCUT: &str = "A cut was left out";

#[inline(never)]
pub(super) fn primitive(solid: Entity) -> Result<Solid, Fault> {
    let length = |name| solid.positive_length(name);
    let circle =
        |name| length(name).map(|radius| Outline::ellipse(DVec2::splat(radius), radius.max(0.15)));
    let shape = match solid.class() {
        Some(class::IfcBlock) => primitive::cuboid(&Bounds {
            min: DVec3::ZERO,
            max: DVec3::new(
                length(attr::XLength)?,
                length(attr::YLength)?,
                length(attr::ZLength)?,
            ),
        }),
        Some(class::IfcBoundingBox) => {
            let size = DVec3::new(
                solid.length(attr::XDim)?,
                solid.length(attr::YDim)?,
                solid.length(attr::ZDim)?,
            );
            let placement =
                DAffine3::from_translation(placement::point(solid.entity(attr::Corner)?)?);
            return Ok(Solid {
                shape: primitive::cuboid(&Bounds::of(&[DVec3::ZERO, size])),
                placement,
            });
        }
        Some(class::IfcRectangularPyramid) => {
            let size = DVec2::new(length(attr::XLength)?, length(attr::YLength)?);
            primitive::pyramid(
                &[DVec2::ZERO, size.with_y(0.0), size, size.with_x(0.0)],
                (size / 2.0).extend(length(attr::Height)?),
            )
        }
        Some(class::IfcRightCircularCone) => primitive::pyramid(
            &circle(attr::BottomRadius)?,
            DVec3::Z * length(attr::Height)?,
        ),
        Some(class::IfcRightCircularCylinder) => sweep::extrude(
            &Profile::of(circle(attr::Radius)?, Role::Outer),
            DVec3::Z * length(attr::Height)?,
        ),
        _ => primitive::sphere(length(attr::Radius)?)
            .ok_or_else(|| solid.fault(TOO_MANY_TRIANGLES))?,
    };
    Ok(Solid {
        shape,
        placement: optional_placement(solid, attr::Position)?,
    })
}

impl Lowering {
    /// Exporters chain hundreds of booleans through FirstOperand, so that side is walked in a loop, and differences
    /// in a row are cut together.
    #[inline(never)]
    pub(super) fn boolean(&mut self, result: Entity) -> Result<Solid, Fault> {
        let (mut first, mut steps) = (result, Vec::new());
        while first.is(class::IfcBooleanResult) {
            if steps.len() == MAX_CHAIN {
                return Err(result.fault(Cause::Limit(
                    "20,000 booleans in a chain, or refers to itself",
                )));
            }
            let operation = match first.word(attr::Operator).as_deref() {
                Some("UNION") => Operation::Union,
                Some("INTERSECTION") => Operation::Intersection,
                _ => Operation::Difference,
            };
            steps.push((operation, first.entity(attr::SecondOperand)));
            first = first.entity(attr::FirstOperand)?;
        }
        self.spend(result, 10 * steps.len())?;
        // A half space has no faces of its own, but an intersection is the same either way round.
        if let Some((Operation::Intersection, Ok(second))) = steps
            .last_mut()
            .filter(|_| first.is(class::IfcHalfSpaceSolid))
        {
            std::mem::swap(&mut first, second);
        }
        steps.reverse();

        let mut solid = self.solid(first)?;
        // Only the host is spared: a tool that is clipped away cuts nothing.
        let spares_host = std::mem::take(&mut self.spares_solids);
        for run in
            steps.chunk_by(|a, b| a.0 == Operation::Difference && b.0 == Operation::Difference)
        {
            let (host_from_parent, bounds) = (solid.placement.inverse(), solid.shape.bounds());
            let mut tools = Vec::new();
            for &(_, operand) in run
                .iter()
                .filter(|(operation, _)| *operation == Operation::Union || !solid.shape.is_empty())
            {
                match operand.and_then(|operand| {
                    Ok((operand, self.tool(operand, &host_from_parent, &bounds)?))
                }) {
                    Ok(tool) => tools.push(tool),
                    Err(fault) => self.warn("An operand was left out", fault),
                }
            }
            match run[0].0 {
                Operation::Difference if spares_host => {
                    self.subtract_sparingly(&mut solid.shape, &tools)
                }
                Operation::Difference => self.subtract(&mut solid.shape, &tools, UNCUT),
                operation => tools.into_iter().for_each(|(operand, tool)| {
                    self.combine(&mut solid.shape, operand, tool, operation)
                }),
            }
        }
        self.spares_solids = spares_host;
        self.has_clipped_away |= solid.shape.is_empty()
            && steps.iter().any(|(_, operand)| {
                operand.is_ok_and(|operand| operand.is(class::IfcHalfSpaceSolid))
            });
        Ok(solid)
    }

    /// Leaves out each half space that would take all that is left of the host.
    #[cold]
    fn subtract_sparingly(&mut self, host: &mut Polyhedron, tools: &[(Entity, Polyhedron)]) {
        for tool in tools {
            let before = host.clone();
            self.subtract(host, std::slice::from_ref(tool), UNCUT);
            if host.is_empty() && !before.is_empty() && tool.0.is(class::IfcHalfSpaceSolid) {
                self.warn(
                    UNCUT,
                    tool.0
                        .fault(Cause::Invalid("would remove the whole element")),
                );
                *host = before;
            }
        }
    }

    /// Cuts tools out of a host, and warns of each that fails.
    pub fn subtract(
        &mut self,
        host: &mut Polyhedron,
        tools: &[(Entity, Polyhedron)],
        outcome: &'static str,
    ) {
        let shapes: Vec<_> = tools.iter().map(|(_, shape)| shape).collect();
        for (place, failure) in boolean::subtract(host, &shapes, &mut self.boolean_budget) {
            self.warn_of(failure, tools[place].0, outcome);
        }
    }

    #[inline(never)]
    pub fn combine(
        &mut self,
        host: &mut Polyhedron,
        operand: Entity,
        tool: Polyhedron,
        operation: Operation,
    ) {
        match boolean::combine(host, &tool, operation, &mut self.boolean_budget) {
            Ok(()) => {}
            Err(failure) if operation == Operation::Union && failure != Failure::Inexact => {
                self.warn(
                    "Two operands were drawn overlapping",
                    operand.fault(cause(failure)),
                );
                host.append(tool);
            }
            Err(failure) => self.warn_of(failure, operand, UNCUT),
        }
    }

    fn warn_of(&mut self, failure: Failure, operand: Entity, outcome: &'static str) {
        let outcome = if failure == Failure::Inexact {
            "A cut is approximate"
        } else {
            outcome
        };
        self.warn(outcome, operand.fault(cause(failure)));
    }

    /// An operand in the host's frame. A half space is made just large enough for the host's box.
    pub fn tool(
        &mut self,
        operand: Entity,
        host_from_parent: &DAffine3,
        host: &Bounds,
    ) -> Result<Polyhedron, Fault> {
        if !operand.is(class::IfcHalfSpaceSolid) {
            let solid = self.solid(operand)?;
            return Ok(Solid {
                placement: *host_from_parent * solid.placement,
                ..solid
            }
            .into_placed());
        }
        let surface = operand.entity(attr::BaseSurface)?;
        let surface = surface
            .optional_entity(attr::BasisSurface)?
            .unwrap_or(surface);
        let frame = *host_from_parent * optional_placement(surface, attr::Position)?;
        let is_behind = operand.flag(attr::AgreementFlag) != Some(false);
        if !surface.is(class::IfcPlane) {
            return self.curved_half_space(surface, &frame, host, is_behind);
        }
        let frame = if is_behind {
            frame
        } else {
            frame * DAffine3::from_scale(DVec3::new(1.0, -1.0, -1.0))
        };
        let Some(boundary) = operand.optional_entity(attr::PolygonalBoundary)? else {
            return Ok(boolean::half_space(&frame, host));
        };

        let outline = Profile::of(self.outline(boundary)?, Role::Outer);
        let mut prism = boolean::endless_prism(
            &outline,
            &(*host_from_parent * optional_placement(operand, attr::Position)?),
            host,
        );
        if !prism.is_empty() {
            let half_space = boolean::half_space(&frame, &prism.bounds());
            match boolean::combine(
                &mut prism,
                &half_space,
                Operation::Intersection,
                &mut self.boolean_budget,
            ) {
                Ok(()) | Err(Failure::Inexact) => {}
                Err(failure) => return Err(operand.fault(cause(failure))),
            }
        }
        Ok(prism)
    }

    /// The inside of a cylinder or sphere, or all that is outside it.
    #[inline(never)]
    fn curved_half_space(
        &mut self,
        surface: Entity,
        frame: &DAffine3,
        host: &Bounds,
        is_inside: bool,
    ) -> Result<Polyhedron, Fault> {
        let radius = surface
            .positive_length(attr::Radius)
            .map_err(|_| surface.fault(Cause::Unsupported("the base of a half space")))?;
        let inside = if surface.is(class::IfcCylindricalSurface) {
            boolean::endless_prism(
                &Profile::of(Outline::ellipse(DVec2::splat(radius), radius), Role::Outer),
                frame,
                host,
            )
        } else {
            Solid {
                shape: primitive::sphere(radius)
                    .ok_or_else(|| surface.fault(TOO_MANY_TRIANGLES))?,
                placement: *frame,
            }
            .into_placed()
        };
        if is_inside {
            return Ok(inside);
        }
        let mut outside = primitive::cuboid(&Bounds {
            min: host.min - 0.001,
            max: host.max + 0.001,
        });
        self.subtract(&mut outside, &[(surface, inside)], UNCUT);
        Ok(outside)
    }
}

fn cause(failure: Failure) -> Cause {
    match failure {
        Failure::OpenTool => Cause::Invalid("is not a closed solid"),
        Failure::Unresolved => Cause::Invalid("could not be combined with its host"),
        Failure::Inexact => {
            Cause::Invalid("has gaps, or meets its host too closely to be resolved exactly")
        }
        Failure::OverBudget => Cause::Limit("work for one element's booleans"),
    }
}

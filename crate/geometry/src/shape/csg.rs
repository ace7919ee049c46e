//! Booleans and half spaces.

use super::{Clipping, Lowering, Solid, optional_placement};
use crate::outcome::Outcome;
use glam::{DAffine3, DVec2, DVec3};
use oriel_ifc::{Cause, Entity, Fault, Flaw, Limit, Usage, attr, class};
use oriel_kernel::boolean::{self, Failure, Operation};
use oriel_kernel::{Bounds, Outline, OutlineKind, Polyhedron, Profile, primitive};

const MAX_CHAIN: usize = 20_000;

/// Reading one step of a chain costs as much as this many points.
const POINTS_PER_STEP: usize = 10;

/// The box that stands for all of space reaches this far past its host, so that their faces are not
/// flush.
const SURROUND_M: f64 = 0.001;

/// The second operand of a boolean, in its host's frame.
pub(crate) struct Tool<'m> {
    /// The record to blame if the operation fails.
    pub source: Entity<'m>,
    pub shape: Polyhedron,
}

/// One boolean of a chain.
struct Step<'m> {
    operation: Operation,
    operand: Result<Entity<'m>, Fault>,
}

impl Step<'_> {
    fn is_difference(&self) -> bool {
        self.operation == Operation::Difference
    }

    fn has_half_space(&self) -> bool {
        self.operand
            .is_ok_and(|operand| operand.is(class::IfcHalfSpaceSolid))
    }
}

/// The solid that a chain of booleans starts from, and the steps in the order that they apply.
/// Exporters chain hundreds of booleans through FirstOperand, so that side is walked in a loop.
fn chain_of(result: Entity) -> Result<(Entity, Vec<Step>), Fault> {
    let mut first = result;
    let mut steps = Vec::new();
    while first.is(class::IfcBooleanResult) {
        if steps.len() == MAX_CHAIN {
            return Err(result.fault(Cause::Limit(Limit::BooleanChain)));
        }
        let operation = match first.word(attr::Operator).as_deref() {
            Some("UNION") => Operation::Union,
            Some("INTERSECTION") => Operation::Intersection,
            _ => Operation::Difference,
        };
        steps.push(Step {
            operation,
            operand: first.entity(attr::SecondOperand),
        });
        first = first.entity(attr::FirstOperand)?;
    }
    steps.reverse();
    // A half space has no faces of its own, but an intersection is the same either way round.
    if first.is(class::IfcHalfSpaceSolid)
        && let Some(Step {
            operation: Operation::Intersection,
            operand: Ok(second),
        }) = steps.first_mut()
    {
        std::mem::swap(&mut first, second);
    }
    Ok((first, steps))
}

impl Lowering {
    /// An IfcBooleanResult. Differences in a row are cut together.
    pub(super) fn boolean(&mut self, result: Entity, clipping: Clipping) -> Result<Solid, Fault> {
        let chain = chain_of(result);
        let length = chain.as_ref().map_or(MAX_CHAIN, |(_, steps)| steps.len());
        self.spend(result, POINTS_PER_STEP * length)?;
        let (first, steps) = chain?;

        let mut solid = self.solid(first, clipping)?;
        for run in steps.chunk_by(|a, b| a.is_difference() && b.is_difference()) {
            let operation = run[0].operation;
            if solid.shape.is_empty() && operation != Operation::Union {
                continue;
            }
            let tools = self.tools(run, &solid);
            if operation != Operation::Difference {
                for tool in tools {
                    self.combine(&mut solid.shape, tool, operation);
                }
            } else if clipping == Clipping::SpareSolid {
                self.subtract_sparingly(&mut solid.shape, &tools);
            } else {
                self.subtract(&mut solid.shape, &tools, Outcome::CutLeftOut);
            }
        }
        let has_clips = solid.is_clipped_away || steps.iter().any(Step::has_half_space);
        solid.is_clipped_away = has_clips && solid.shape.is_empty();
        Ok(solid)
    }

    /// The operands of some steps. One that is broken is left out, with a warning.
    fn tools<'m>(&mut self, steps: &[Step<'m>], host: &Solid) -> Vec<Tool<'m>> {
        let host_from_parent = host.placement.inverse();
        let bounds = host.shape.bounds();
        let mut tools = Vec::new();
        for step in steps {
            match step
                .operand
                .and_then(|operand| self.tool(operand, &host_from_parent, &bounds))
            {
                Ok(tool) => tools.push(tool),
                Err(fault) => self.warn(Outcome::OperandLeftOut, fault),
            }
        }
        tools
    }

    /// Leaves out each half space that would take all that is left of the host.
    #[cold]
    fn subtract_sparingly(&mut self, host: &mut Polyhedron, tools: &[Tool]) {
        for tool in tools {
            let before = host.clone();
            self.subtract(host, std::slice::from_ref(tool), Outcome::CutLeftOut);
            if host.is_empty() && !before.is_empty() && tool.source.is(class::IfcHalfSpaceSolid) {
                self.warn(
                    Outcome::CutLeftOut,
                    tool.source.fault(Cause::Invalid(Flaw::ClipsEverything)),
                );
                *host = before;
            }
        }
    }

    /// Cuts tools out of a host. Each that fails gets a warning with this outcome.
    pub fn subtract(&mut self, host: &mut Polyhedron, tools: &[Tool], outcome: Outcome) {
        let shapes: Vec<_> = tools.iter().map(|tool| &tool.shape).collect();
        for (index, failure) in boolean::subtract(host, &shapes, &self.boolean_budget) {
            self.warn_of(failure, tools[index].source, outcome);
        }
    }

    /// Joins or intersects a host with a tool, and warns if that fails.
    pub(super) fn combine(&mut self, host: &mut Polyhedron, tool: Tool, operation: Operation) {
        match boolean::combine(host, &tool.shape, operation, &self.boolean_budget) {
            Ok(()) => {}
            Err(failure) if operation == Operation::Union && failure != Failure::Inexact => {
                self.warn_of(failure, tool.source, Outcome::OperandsOverlap);
                host.append(tool.shape);
            }
            Err(failure) => self.warn_of(failure, tool.source, Outcome::CutLeftOut),
        }
    }

    fn warn_of(&mut self, failure: Failure, operand: Entity, outcome: Outcome) {
        let outcome = if failure == Failure::Inexact {
            Outcome::CutApproximate
        } else {
            outcome
        };
        self.warn(outcome, operand.fault(self.cause_of(failure)));
    }

    fn cause_of(&self, failure: Failure) -> Cause {
        match failure {
            Failure::OpenTool => Cause::Invalid(Flaw::OpenOperand),
            Failure::Unresolved => Cause::Invalid(Flaw::UnresolvedOperand),
            Failure::Inexact => Cause::Invalid(Flaw::InexactOperand),
            Failure::OverBudget => self.past_limit(Limit::BooleanWork),
        }
    }

    /// An operand in the host's frame. `host` is the host's box there.
    pub(super) fn tool<'m>(
        &mut self,
        operand: Entity<'m>,
        host_from_parent: &DAffine3,
        host: &Bounds,
    ) -> Result<Tool<'m>, Fault> {
        let shape = if operand.is(class::IfcHalfSpaceSolid) {
            self.half_space(operand, host_from_parent, host)?
        } else {
            // A tool that is clipped away cuts nothing, which needs no sparing.
            self.solid(operand, Clipping::AsWritten)?
                .into_placed(host_from_parent)
        };
        Ok(Tool {
            source: operand,
            shape,
        })
    }

    /// A half space, made just large enough for the host's box.
    fn half_space(
        &mut self,
        operand: Entity,
        host_from_parent: &DAffine3,
        host: &Bounds,
    ) -> Result<Polyhedron, Fault> {
        let surface = operand.entity(attr::BaseSurface)?;
        let surface = surface
            .optional_entity(attr::BasisSurface)?
            .unwrap_or(surface);
        let mut frame = *host_from_parent * optional_placement(surface, attr::Position)?;
        let is_behind = operand.flag(attr::AgreementFlag) != Some(false);
        if !surface.is(class::IfcPlane) {
            self.note_curvedness(surface);
            let inside = self.inside_of(surface, &frame, host)?;
            return Ok(if is_behind {
                inside
            } else {
                self.all_but(
                    Tool {
                        source: surface,
                        shape: inside,
                    },
                    host,
                )
            });
        }
        if !is_behind {
            frame *= DAffine3::from_scale(DVec3::new(1.0, -1.0, -1.0));
        }
        let Some(boundary) = operand.optional_entity(attr::PolygonalBoundary)? else {
            return Ok(boolean::half_space(&frame, host));
        };

        let outline = self.outline(boundary)?;
        let area = self.area_within(boundary, outline, Vec::new())?;
        let host_from_boundary = *host_from_parent * optional_placement(operand, attr::Position)?;
        let mut prism = boolean::endless_prism(&area, &host_from_boundary, host);
        if prism.is_empty() {
            return Ok(prism);
        }
        let half_space = boolean::half_space(&frame, &prism.bounds());
        match boolean::combine(
            &mut prism,
            &half_space,
            Operation::Intersection,
            &self.boolean_budget,
        ) {
            Ok(()) | Err(Failure::Inexact) => Ok(prism),
            Err(failure) => Err(operand.fault(self.cause_of(failure))),
        }
    }

    /// The inside of a cylinder or a sphere.
    fn inside_of(
        &self,
        surface: Entity,
        frame: &DAffine3,
        host: &Bounds,
    ) -> Result<Polyhedron, Fault> {
        let Ok(radius) = surface.positive_length(attr::Radius) else {
            return Err(surface.fault(Cause::Unsupported(Usage::HalfSpaceBase)));
        };
        if surface.is(class::IfcCylindricalSurface) {
            let circle = Outline::ellipse(DVec2::splat(radius), self.chord.circle_segments(radius));
            Ok(boolean::endless_prism(
                &Profile::of(circle, OutlineKind::Outer),
                frame,
                host,
            ))
        } else {
            Ok(Solid::from(self.sphere(surface, radius)?).into_placed(frame))
        }
    }

    /// All that surrounds the host and is not in the tool.
    fn all_but(&mut self, tool: Tool, host: &Bounds) -> Polyhedron {
        let mut outside = primitive::cuboid(&Bounds {
            min: host.min - SURROUND_M,
            max: host.max + SURROUND_M,
        });
        self.subtract(&mut outside, &[tool], Outcome::CutLeftOut);
        outside
    }
}

//! Surfaces, and those of them that have bounds of their own.

use super::curve::{Sense, spline};
use super::{Lowering, Solid, optional_placement};
use glam::{DAffine3, DVec2, DVec3};
use oriel_ifc::{Cause, Entity, Fault, Flaw, Usage, attr, class, placement};
use oriel_kernel::curve::{Conic, Placed, Polyline, Shared};
use oriel_kernel::surface::{
    Cylinder, Extrusion, Facing, Loops, Plane, Revolution, Surface, SurfaceMesher, Torus,
};
use oriel_kernel::tolerance::{JOINT_M, POINT_M};
use oriel_kernel::{Metered, OutlineKind, OverBudget, Polyhedron, sweep};
use std::rc::Rc;

/// A surface's Position is ignored only if its face then misses it by less than this share of what
/// it did.
const CLEARLY_NEARER: f64 = 0.1;

/// Making a spline surface costs as much as this many points for each byte of its record.
const POINTS_PER_SPLINE_BYTE: usize = 4;

pub(super) struct LoweredSurface {
    pub shape: Box<dyn Surface>,
    /// What one of the file's units of U and of V is worth in the kernel's.
    pub units: DVec2,
}

impl LoweredSurface {
    pub fn at(&self, u: f64, v: f64) -> DVec3 {
        self.shape.point(DVec2::new(u, v) * self.units)
    }
}

impl Lowering {
    pub(super) fn surface(&mut self, surface: Entity) -> Result<LoweredSurface, Fault> {
        self.nested(surface, 1, |lowering| {
            lowering.surface_by_class(surface, optional_placement(surface, attr::Position)?)
        })
    }

    /// The surface of a face that has `corner`. Revit gives the curve of a swept surface in the
    /// face's own coordinates, and a Position as well; the corner tells whether this is such a
    /// surface.
    pub(super) fn surface_through(
        &mut self,
        surface: Entity,
        corner: Option<DVec3>,
    ) -> Result<Box<dyn Surface>, Fault> {
        let placed = self.surface(surface)?.shape;
        let Some(corner) = corner.filter(|_| surface.is(class::IfcSweptSurface)) else {
            return Ok(placed);
        };
        let miss = |shape: &dyn Surface| shape.point(shape.project(corner, None)).distance(corner);
        let placed_miss = miss(&*placed);
        if placed_miss < JOINT_M {
            return Ok(placed);
        }
        let unplaced = self.surface_by_class(surface, DAffine3::IDENTITY)?.shape;
        Ok(if miss(&*unplaced) < CLEARLY_NEARER * placed_miss {
            unplaced
        } else {
            placed
        })
    }

    fn surface_by_class(
        &mut self,
        surface: Entity,
        frame: DAffine3,
    ) -> Result<LoweredSurface, Fault> {
        if surface.attributes().contains(&attr::BasisSurface) {
            return self.surface(surface.entity(attr::BasisSurface)?);
        }
        let scale = surface.scale();
        let radius = |name| surface.positive_length(name);
        let (shape, units): (Box<dyn Surface>, _) = match surface.class() {
            Some(class::IfcPlane) => (Box::new(Plane(frame)), [scale.metres; 2]),
            Some(class::IfcCylindricalSurface) => (
                Box::new(Cylinder {
                    frame,
                    radius: radius(attr::Radius)?,
                }),
                [scale.radians, scale.metres],
            ),
            Some(class::IfcSphericalSurface) => (
                Box::new(Torus {
                    frame,
                    major_radius: 0.0,
                    minor_radius: radius(attr::Radius)?,
                }),
                [scale.radians; 2],
            ),
            Some(class::IfcToroidalSurface) => (
                Box::new(Torus {
                    frame,
                    major_radius: radius(attr::MajorRadius)?,
                    minor_radius: radius(attr::MinorRadius)?,
                }),
                [scale.radians; 2],
            ),
            Some(class::IfcSurfaceOfLinearExtrusion) => {
                let depth = surface
                    .optional_length(attr::Depth)
                    .filter(|depth| depth.is_normal())
                    .unwrap_or(1.0);
                let step = frame.matrix3
                    * placement::direction(surface.entity(attr::ExtrudedDirection)?)?
                    * depth;
                (
                    Box::new(Extrusion::new(self.swept_curve(surface, frame)?, step)),
                    [1.0; 2],
                )
            }
            Some(class::IfcSurfaceOfRevolution) => {
                let axis = frame * placement::axis_placement(surface.entity(attr::AxisPosition)?)?;
                (
                    Box::new(Revolution::new(
                        self.swept_curve(surface, frame)?,
                        axis.translation,
                        axis.matrix3.z_axis,
                    )),
                    [scale.radians, 1.0],
                )
            }
            _ if surface.is(class::IfcBSplineSurface) => {
                self.spend(
                    surface,
                    POINTS_PER_SPLINE_BYTE * surface.record().source.len(),
                )?;
                (Box::new(spline::surface(surface)?), [1.0; 2])
            }
            _ => return Err(surface.fault(Cause::Unsupported(Usage::Surface))),
        };
        Ok(LoweredSurface {
            shape: Metered::surface(shape, &self.budget),
            units: units.into(),
        })
    }

    fn swept_curve(&mut self, surface: Entity, placement: DAffine3) -> Result<Shared, Fault> {
        let profile = surface.entity(attr::SweptCurve)?;
        let curve: Shared = if let Ok(curve) = profile
            .entity(attr::Curve)
            .or_else(|_| profile.entity(attr::OuterCurve))
        {
            self.curve(curve)?
        } else if let Some(radius) = profile
            .optional_length(attr::Radius)
            .filter(|_| profile.is(class::IfcCircleProfileDef))
        {
            let DAffine3 {
                matrix3,
                translation: centre,
            } = optional_placement(profile, attr::Position)?;
            Rc::new(Conic {
                centre,
                x: matrix3.x_axis * radius,
                y: matrix3.y_axis * radius,
                radians: profile.scale().radians,
            })
        } else {
            let outline = self.profile(profile)?.outlines.swap_remove(0);
            let closing = outline
                .points
                .first()
                .filter(|_| outline.kind != OutlineKind::Open);
            Rc::new(Polyline::through(
                outline
                    .points
                    .iter()
                    .chain(closing)
                    .map(|point| point.extend(0.0)),
            ))
        };
        Ok(Rc::new(Placed { curve, placement }))
    }

    pub(super) fn mesher<'a>(&'a self, surface: &'a dyn Surface) -> SurfaceMesher<'a> {
        SurfaceMesher {
            surface,
            chord: self.chord,
            budget: &self.budget,
        }
    }

    /// Blames a face if a [`SurfaceMesher`] could not make it.
    pub(super) fn check_trimmed(
        &self,
        face: Entity,
        is_made: Result<bool, OverBudget>,
    ) -> Result<(), Fault> {
        if self.within_budget(face, self.budget.check().and(is_made))? {
            Ok(())
        } else {
            Err(face.fault(Cause::Invalid(Flaw::Untrimmable)))
        }
    }

    /// A surface that is an item in its own right.
    pub(super) fn bounded_surface(&mut self, item: Entity) -> Result<Solid, Fault> {
        let mut shape = Polyhedron::default();
        match item.class() {
            Some(class::IfcCurveBoundedPlane) => {
                let placement =
                    optional_placement(item.entity(attr::BasisSurface)?, attr::Position)?;
                return Ok(Solid::new(
                    sweep::flat(&self.bounded_area(item)?),
                    placement,
                ));
            }
            Some(class::IfcCurveBoundedSurface) => self.add_curve_bounded(item, &mut shape)?,
            Some(class::IfcRectangularTrimmedSurface) => self.add_rectangular(item, &mut shape)?,
            _ => self.add_whole(item, &mut shape)?,
        }
        self.repair(item, &mut shape)?;
        Ok(shape.into())
    }

    fn add_whole(&mut self, item: Entity, shape: &mut Polyhedron) -> Result<(), Fault> {
        let surface = self.surface(item)?.shape;
        let [mut low, mut high] = surface.domain();
        if item.is(class::IfcSurfaceOfLinearExtrusion) {
            low.y = 0.0;
            high.y = 1.0;
        }
        if !(high - low).is_finite() {
            return Err(item.fault(Cause::Invalid(Flaw::Endless)));
        }
        self.check_trimmed(
            item,
            self.mesher(&*surface)
                .add_patch(shape, [low, high], Facing::AlongNormal),
        )
    }

    fn add_rectangular(&mut self, item: Entity, shape: &mut Polyhedron) -> Result<(), Fault> {
        let LoweredSurface {
            shape: surface,
            units,
        } = self.surface(item)?;
        let from = DVec2::new(item.real(attr::U1)?, item.real(attr::V1)?) * units;
        let mut to = DVec2::new(item.real(attr::U2)?, item.real(attr::V2)?) * units;
        let [low, high] = surface.domain();
        for (axis, sense) in [attr::Usense, attr::Vsense].into_iter().enumerate() {
            let sign = Sense::of(item, sense).sign();
            if surface.wraps()[axis] && (to - from)[axis] * sign <= 0.0 {
                to[axis] += (high - low)[axis] * sign;
            }
        }
        let facing = if (to - from).element_product() > 0.0 {
            Facing::AlongNormal
        } else {
            Facing::AgainstNormal
        };
        self.check_trimmed(
            item,
            self.mesher(&*surface)
                .add_patch(shape, [from.min(to), from.max(to)], facing),
        )
    }

    fn add_curve_bounded(&mut self, item: Entity, shape: &mut Polyhedron) -> Result<(), Fault> {
        let surface = self.surface(item)?.shape;
        let mut boundaries = Vec::new();
        if item.flag(attr::ImplicitOuter) == Some(true) {
            boundaries.extend(self.mesher(&*surface).rim());
        }
        for boundary in item.entities(attr::Boundaries) {
            let mut points = self.curve_points(boundary?)?;
            if matches!(points[..], [first, .., last] if first.distance(last) < POINT_M) {
                points.pop();
            }
            boundaries.push(points);
        }
        let mut loops = Loops {
            rings: Vec::new(),
            has_outline: true,
        };
        for points in boundaries {
            loops.rings.push(
                points
                    .into_iter()
                    .map(|point| shape.add_point(point))
                    .collect(),
            );
        }
        self.check_trimmed(
            item,
            self.mesher(&*surface)
                .add_trimmed_face(shape, loops, Facing::AlongNormal),
        )
    }
}

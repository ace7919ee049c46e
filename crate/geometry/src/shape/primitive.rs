//! The CSG primitives, and bounding boxes.

use super::{Lowering, Solid, optional_placement};
use glam::{DAffine3, DVec2, DVec3};
use oriel_ifc::{Entity, Fault, attr, class, placement};
use oriel_kernel::{Bounds, Outline, OutlineKind, Polyhedron, Profile, primitive, sweep};

/// A primitive is often the whole of an element, so a thin one is divided as finely as a circle of
/// this radius.
const LEAST_DIVIDED_RADIUS_M: f64 = 0.15;

impl Lowering {
    pub(super) fn primitive(&self, solid: Entity) -> Result<Solid, Fault> {
        let length = |name| solid.positive_length(name);
        let circle = |radius: f64| {
            let sides = self
                .chord
                .circle_segments(radius.max(LEAST_DIVIDED_RADIUS_M));
            Outline::ellipse(DVec2::splat(radius), sides)
        };
        let shape = match solid.class() {
            Some(class::IfcBoundingBox) => return bounding_box(solid),
            Some(class::IfcBlock) => primitive::cuboid(&Bounds {
                min: DVec3::ZERO,
                max: DVec3::new(
                    length(attr::XLength)?,
                    length(attr::YLength)?,
                    length(attr::ZLength)?,
                ),
            }),
            Some(class::IfcRectangularPyramid) => {
                let size = DVec2::new(length(attr::XLength)?, length(attr::YLength)?);
                let base = [DVec2::ZERO, size.with_y(0.0), size, size.with_x(0.0)];
                primitive::pyramid(&base, (size / 2.0).extend(length(attr::Height)?))
            }
            Some(class::IfcRightCircularCone) => {
                let base = circle(length(attr::BottomRadius)?);
                primitive::pyramid(&base, DVec3::Z * length(attr::Height)?)
            }
            Some(class::IfcRightCircularCylinder) => {
                let base = Profile::of(circle(length(attr::Radius)?), OutlineKind::Outer);
                sweep::extrude(&base, DVec3::Z * length(attr::Height)?)
            }
            _ => self.sphere(solid, length(attr::Radius)?)?,
        };
        Ok(Solid::new(
            shape,
            optional_placement(solid, attr::Position)?,
        ))
    }

    pub(super) fn sphere(&self, owner: Entity, radius: f64) -> Result<Polyhedron, Fault> {
        self.swept(owner, primitive::sphere(radius, self.chord, &self.budget))
    }
}

fn bounding_box(item: Entity) -> Result<Solid, Fault> {
    let size = DVec3::new(
        item.length(attr::XDim)?,
        item.length(attr::YDim)?,
        item.length(attr::ZDim)?,
    );
    let corner = placement::point(item.entity(attr::Corner)?)?;
    let shape = primitive::cuboid(&Bounds::of(&[DVec3::ZERO, size]));
    Ok(Solid::new(shape, DAffine3::from_translation(corner)))
}

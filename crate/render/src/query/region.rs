//! The elements in a rectangle of the screen, whatever is in front of them.

use super::VisibleScene;
use crate::camera::{Camera, Viewport};
use crate::section::Plane;
use crate::world::{ElementRange, Model, Topology};
use glam::{DVec2, DVec3};

/// Which elements a rectangle takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Those that lie wholly inside it.
    Inside,
    /// Those that have any part in it.
    Touching,
}

/// Where the parts of an element lie that the sections leave.
#[derive(Clone, Copy, Default)]
struct Parts {
    inside: bool,
    outside: bool,
}

impl VisibleScene<'_> {
    /// Returns the model and the id of each.
    pub fn elements_in(
        &self,
        camera: &Camera,
        viewport: &Viewport,
        corners: [DVec2; 2],
        reach: Reach,
    ) -> Vec<(u32, u32)> {
        let sides = sides_of(camera, viewport, corners);
        let mut found = Vec::new();
        for (number, model) in self.world.shown() {
            let mut parts = vec![Parts::default(); model.elements.len()];
            for range in &model.ranges {
                self.find_parts(model, range, &sides, &mut parts[range.element as usize]);
            }
            for (element, parts) in model.elements.iter().zip(parts) {
                if parts.inside && (reach == Reach::Touching || !parts.outside) {
                    found.push((number, element.id));
                }
            }
        }
        found
    }

    fn find_parts(&self, model: &Model, range: &ElementRange, sides: &[Plane], parts: &mut Parts) {
        for instance in model.instances_of(range) {
            let bounds = model.instance_bounds(instance);
            if !model.is_slot_visible(model.slot_of(instance), self.settings)
                || self.sections.removes(&bounds)
            {
                continue;
            }
            let span = |plane: &Plane| bounds.span_along(plane.point, plane.normal);
            let is_cut = self.sections.all().any(|plane| plane.cuts(&bounds));
            if !is_cut && sides.iter().any(|side| span(side).0 > 0.0) {
                parts.outside = true;
                continue;
            }
            if !is_cut && sides.iter().all(|side| span(side).1 <= 0.0) {
                parts.inside = true;
                continue;
            }
            let mesh = model.mesh_of(instance);
            let world_from_mesh = instance.world_from_mesh();
            let place = |index| world_from_mesh.transform_point3(mesh.position(index));
            let mut test = |corners: Vec<DVec3>| {
                let kept = self
                    .sections
                    .all()
                    .fold(corners, |polygon, plane| clipped(&polygon, &plane));
                parts.outside |= kept
                    .iter()
                    .any(|&point| sides.iter().any(|side| side.distance(point) > 0.0));
                parts.inside |= !sides
                    .iter()
                    .fold(kept, |polygon, side| clipped(&polygon, side))
                    .is_empty();
            };
            match mesh.topology {
                Topology::Lines => mesh.edges().for_each(|ends| test(ends.map(place).into())),
                Topology::Solid | Topology::Surface => mesh
                    .triangles()
                    .for_each(|face| test(face.map(place).into())),
            }
        }
    }
}

/// Returns the four planes around what a rectangle shows, facing outwards. In perspective they meet
/// at the eye, so nothing behind that is within them all.
pub(crate) fn sides_of(camera: &Camera, viewport: &Viewport, [a, b]: [DVec2; 2]) -> [Plane; 4] {
    let axes = camera.world_from_view();
    let top_left = camera.ray(viewport, a.min(b));
    let bottom_right = camera.ray(viewport, a.max(b));
    let sides = [
        (top_left, axes.y_axis),
        (top_left, axes.x_axis),
        (bottom_right, -axes.y_axis),
        (bottom_right, -axes.x_axis),
    ];
    sides.map(|(ray, along)| Plane {
        point: ray.origin,
        normal: along.cross(ray.direction).normalize(),
    })
}

/// Returns what a plane leaves of a convex polygon.
fn clipped(polygon: &[DVec3], plane: &Plane) -> Vec<DVec3> {
    let mut kept = Vec::new();
    for (index, &from) in polygon.iter().enumerate() {
        let to = polygon[(index + 1) % polygon.len()];
        let (from_m, to_m) = (plane.distance(from), plane.distance(to));
        if from_m <= 0.0 {
            kept.push(from);
        }
        if (from_m <= 0.0) != (to_m <= 0.0) {
            kept.push(from.lerp(to, from_m / (from_m - to_m)));
        }
    }
    kept
}

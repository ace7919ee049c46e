//! What a ray meets first.

use super::{Hit, HitKind, Visible};
use crate::camera::Ray;
use crate::world::{Model, PackedMesh, Piece, Topology};
use crate::{Flag, Plane};
use glam::DVec3;
use oriel_scene::sort_by_number;

/// A ray, cut down to the sections.
struct Probe<'a> {
    ray: Ray,
    end: f64,
    entry: Option<Plane>,
    /// How near a line must pass, at each point of the ray.
    reach: &'a dyn Fn(f64) -> f64,
}

struct Contact {
    t: f64,
    normal: DVec3,
    kind: HitKind,
    triangle: Option<(usize, usize)>,
}

impl Visible<'_> {
    /// An x-rayed element is met only where nothing else is. `reach` gives the thickness of lines along the ray.
    pub fn pick(&self, ray: &Ray, reach: &dyn Fn(f64) -> f64) -> Option<Hit> {
        let (start, end, entry) = self.sections.stretch(ray);
        let probe = Probe {
            ray: Ray { start, ..*ray },
            end,
            entry,
            reach,
        };
        self.nearest(&probe, false)
            .or_else(|| self.nearest(&probe, true))
    }

    fn nearest(&self, probe: &Probe, xrayed: bool) -> Option<Hit> {
        let mut best: Option<(f64, Hit)> = None;
        for (enter, number, index) in self.candidates(probe, xrayed) {
            if best.is_some_and(|(t, _)| t < enter) {
                break;
            }
            let model = self.world.get(number)?;
            let piece = &model.pieces[index];
            let Some(Contact {
                t,
                normal,
                kind,
                triangle,
            }) = self.contact(model, piece, probe)
            else {
                continue;
            };
            // A line that lies on a face is drawn over it.
            let rank = if kind == HitKind::Edge {
                t - (probe.reach)(t)
            } else {
                t
            };
            if best.is_none_or(|(best, _)| rank < best) {
                let id = model.elements[piece.element as usize].id;
                best = Some((
                    rank,
                    Hit {
                        model: number,
                        id,
                        point: probe.ray.at(t),
                        normal,
                        kind,
                        piece: index,
                        triangle,
                    },
                ));
            }
        }
        best.map(|(_, hit)| hit)
    }

    /// The pieces whose bounds the probe enters, nearest first.
    fn candidates(&self, probe: &Probe, xrayed: bool) -> Vec<(f64, u32, usize)> {
        let Ray {
            origin,
            direction,
            start,
        } = probe.ray;
        let mut found = Vec::new();
        for (number, model) in self.world.shown() {
            for (index, piece) in model.pieces.iter().enumerate() {
                let margin = (probe.reach)(piece.bounds.span_along(origin, direction).1).max(1e-6);
                let Some((enter, leave)) = piece.bounds.grown(margin).crossing(origin, direction)
                else {
                    continue;
                };
                let element = &model.elements[piece.element as usize];
                if leave >= start && enter <= probe.end && element.has(Flag::Xray) == xrayed {
                    found.push((enter, number, index));
                }
            }
        }
        sort_by_number(&mut found, &|candidate| candidate.0);
        found
    }

    fn contact(&self, model: &Model, piece: &Piece, probe: &Probe) -> Option<Contact> {
        let visible = |index: &usize| {
            model.is_slot_visible(
                &model.slots[model.parts[*index].slot as usize],
                self.settings,
            )
        };
        let parts = (piece.parts.start as usize..piece.parts.end as usize).filter(visible);
        let contacts =
            parts.filter_map(|index| match model.mesh_of(&model.parts[index]).topology {
                Topology::Lines => line_contact(model, index, probe),
                _ => surface_contact(model, index, probe),
            });
        contacts
            .filter(|contact| contact.t <= probe.end)
            .min_by(|a, b| a.t.total_cmp(&b.t))
    }
}

fn surface_contact(model: &Model, index: usize, probe: &Probe) -> Option<Contact> {
    let part = &model.parts[index];
    let (mesh, mesh_from_world) = (model.mesh_of(part), part.world_from_mesh().inverse());
    let ray = Ray {
        origin: mesh_from_world.transform_vector3(probe.ray.origin - part.translation),
        direction: mesh_from_world.transform_vector3(probe.ray.direction),
        start: probe.ray.start,
    };
    mesh.bounds()
        .grown(1e-6)
        .crossing(ray.origin, ray.direction)?;
    let (t, triangle, normal) = first_triangle(mesh, &ray)?;
    let is_from_behind = normal.dot(ray.direction) > 0.0;
    if let Some(plane) = probe
        .entry
        .filter(|_| is_from_behind && mesh.topology == Topology::Solid)
    {
        // The ray started inside the solid, so it came in through a cap.
        let t = -plane.distance(probe.ray.origin) / plane.normal.dot(probe.ray.direction);
        return Some(Contact {
            t,
            normal: plane.normal,
            kind: HitKind::Face,
            triangle: None,
        });
    }
    let normal = (mesh_from_world.matrix3.transpose() * normal).normalize_or_zero();
    let normal = if is_from_behind { -normal } else { normal };
    Some(Contact {
        t,
        normal,
        kind: HitKind::Face,
        triangle: Some((index, triangle)),
    })
}

/// Möller and Trumbore's test, a little generous so that no ray slips between two triangles.
fn first_triangle(mesh: &PackedMesh, ray: &Ray) -> Option<(f64, usize, DVec3)> {
    const SLACK: f64 = 1e-9;
    let crossings = mesh
        .triangles()
        .enumerate()
        .filter_map(|(number, triangle)| {
            let [a, b, c] = triangle.map(|index| mesh.position(index));
            let (normal, offset) = ((b - a).cross(c - a), ray.origin - a);
            let (scale, lever) = (
                -1.0 / normal.dot(ray.direction),
                offset.cross(ray.direction),
            );
            let (u, v, t) = (
                (c - a).dot(lever) * scale,
                (a - b).dot(lever) * scale,
                offset.dot(normal) * scale,
            );
            (u >= -SLACK && v >= -SLACK && u + v <= 1.0 + SLACK && t >= ray.start)
                .then_some((t, number, normal))
        });
    crossings.min_by(|a, b| a.0.total_cmp(&b.0))
}

fn line_contact(model: &Model, index: usize, probe: &Probe) -> Option<Contact> {
    let (part, ray) = (&model.parts[index], &probe.ray);
    let (mesh, world_from_mesh) = (model.mesh_of(part), part.world_from_mesh());
    let near = mesh.edges().filter_map(|ends| {
        let point =
            ray.nearest_on(ends.map(|end| world_from_mesh.transform_point3(mesh.position(end))));
        let t = (point - ray.origin).dot(ray.direction) / ray.direction.length_squared();
        (t >= ray.start && point.distance(ray.at(t)) <= (probe.reach)(t)).then_some(t)
    });
    let t = near.min_by(f64::total_cmp)?;
    Some(Contact {
        t,
        normal: -ray.direction.normalize(),
        kind: HitKind::Edge,
        triangle: None,
    })
}

impl Ray {
    /// The point of a segment that is nearest to the ray's line.
    pub(super) fn nearest_on(&self, [start, end]: [DVec3; 2]) -> DVec3 {
        let (along, offset) = (
            (end - start).reject_from(self.direction),
            (self.origin - start).reject_from(self.direction),
        );
        let share = offset.dot(along) / along.length_squared();
        if share.is_finite() {
            start.lerp(end, share.clamp(0.0, 1.0))
        } else {
            start
        }
    }
}

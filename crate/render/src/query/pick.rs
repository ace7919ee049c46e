//! What a ray meets first.

use super::{Hit, HitKind, TriangleIndex, VisibleScene};
use crate::camera::{Camera, Ray, Viewport};
use crate::section::Plane;
use crate::world::{ElementRange, Flag, Model, PackedMesh, Ranges, Topology};
use glam::{DVec2, DVec3};
use oriel_kernel::Bounds;

/// How near to a line the cursor picks it.
const LINE_REACH_PX: f64 = 3.0;
/// Boxes are grown by this, so that a ray cannot miss one that has no thickness.
const BOX_MARGIN_M: f64 = 1e-6;
/// Triangles are grown by this share of their size, so that no ray slips between two of them.
const TRIANGLE_SLACK: f64 = 1e-9;

/// A ray, cut down to what the sections leave of it.
struct Probe {
    ray: Ray,
    end: f64,
    /// The section plane through which the ray enters.
    entry: Option<Plane>,
    line_reach: LineReach,
}

/// How near to a line a ray must pass. In perspective, that grows with depth.
#[derive(Clone, Copy, Default)]
struct LineReach {
    at_eye_m: f64,
    per_metre: f64,
}

impl LineReach {
    fn at(&self, depth: f64) -> f64 {
        self.at_eye_m + self.per_metre * depth
    }
}

impl Probe {
    /// Returns where it comes within reach of a box, or infinity if it never does.
    fn entry_t(&self, bounds: &Bounds, reach: LineReach) -> f64 {
        let ray = &self.ray;
        let (_, farthest) = bounds.span_along(ray.origin, ray.direction);
        let margin = reach.at(farthest).max(BOX_MARGIN_M);
        match bounds.grown(margin).crossing(ray.origin, ray.direction) {
            Some((entry_t, exit_t)) if exit_t >= ray.start && entry_t <= self.end => entry_t,
            _ => f64::INFINITY,
        }
    }
}

/// Where a probe meets an element. `t` counts along the ray.
struct Contact {
    t: f64,
    normal: DVec3,
    kind: HitKind,
    triangle: Option<TriangleIndex>,
}

impl Contact {
    /// A line that lies on a face is drawn over it.
    fn drawn_t(&self, probe: &Probe) -> f64 {
        match self.kind {
            HitKind::Edge => self.t - probe.line_reach.at(self.t),
            HitKind::Face | HitKind::Vertex => self.t,
        }
    }
}

/// The contact with the lowest rank is picked. The later fields decide between faces that
/// coincide, so that the order of the search does not.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Rank {
    drawn_t: f64,
    /// Where the probe enters the element's box.
    entry_t: f64,
    /// The model's number and the range's index.
    place: (u32, usize),
}

impl Rank {
    const LAST: Self = Self {
        drawn_t: f64::INFINITY,
        entry_t: f64::INFINITY,
        place: (0, 0),
    };
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Among {
    Opaque,
    Xrayed,
}

impl VisibleScene<'_> {
    /// Returns the face, or the line, that is seen at a pixel.
    pub fn pick_pixel(&self, camera: &Camera, viewport: &Viewport, pixel: DVec2) -> Option<Hit> {
        let reach_at = |depth| LINE_REACH_PX * camera.metres_per_pixel(viewport, depth);
        let line_reach = LineReach {
            at_eye_m: reach_at(0.0),
            per_metre: reach_at(1.0) - reach_at(0.0),
        };
        self.pick(&camera.ray(viewport, pixel), line_reach)
    }

    /// Returns the first face that a ray meets. Lines have no thickness for it.
    pub fn pick_surface(&self, ray: &Ray) -> Option<Hit> {
        self.pick(ray, LineReach::default())
    }

    /// An x-rayed element is met only where nothing else is.
    fn pick(&self, ray: &Ray, line_reach: LineReach) -> Option<Hit> {
        let kept = self.sections.kept_span(ray);
        let probe = Probe {
            ray: Ray {
                start: kept.start,
                ..*ray
            },
            end: kept.end,
            entry: kept.entry,
            line_reach,
        };
        self.nearest(&probe, Among::Opaque)
            .or_else(|| self.nearest(&probe, Among::Xrayed))
    }

    fn nearest(&self, probe: &Probe, among: Among) -> Option<Hit> {
        // From afar, many elements are within a line's reach, so only lines are sought that widely.
        let searches = [
            (Ranges::All, LineReach::default()),
            (Ranges::WithLines, probe.line_reach),
        ];
        let mut best = None;
        let mut best_rank = Rank::LAST;
        for (number, model) in self.world.shown() {
            for (ranges, reach) in searches {
                let entry_t = |bounds: &Bounds| probe.entry_t(bounds, reach);
                model.search_ranges(ranges, best_rank.drawn_t, &entry_t, &mut |range| {
                    if let Some((rank, hit)) = self.ranked_hit(number, range, probe, among)
                        && rank < best_rank
                    {
                        best_rank = rank;
                        best = Some(hit);
                    }
                    best_rank.drawn_t
                });
            }
        }
        best
    }

    fn ranked_hit(
        &self,
        number: u32,
        index: usize,
        probe: &Probe,
        among: Among,
    ) -> Option<(Rank, Hit)> {
        let model = self.world.get(number)?;
        let range = &model.ranges[index];
        let element = model.element_of(range);
        if element.has(Flag::Xray) != (among == Among::Xrayed) {
            return None;
        }
        let contact = self.contact(model, range, probe)?;
        let rank = Rank {
            drawn_t: contact.drawn_t(probe),
            entry_t: probe.entry_t(&range.bounds, probe.line_reach),
            place: (number, index),
        };
        let hit = Hit {
            model: number,
            id: element.id,
            point: probe.ray.at(contact.t),
            normal: contact.normal,
            kind: contact.kind,
            range: index,
            triangle: contact.triangle,
        };
        Some((rank, hit))
    }

    fn contact(&self, model: &Model, range: &ElementRange, probe: &Probe) -> Option<Contact> {
        let mut nearest: Option<Contact> = None;
        for index in range.instance_indices() {
            let instance = &model.instances[index];
            if !model.is_slot_visible(model.slot_of(instance), self.settings) {
                continue;
            }
            let contact = match model.mesh_of(instance).topology {
                Topology::Lines => line_contact(model, index, probe),
                Topology::Solid | Topology::Surface => surface_contact(model, index, probe),
            };
            if let Some(contact) = contact
                && contact.t <= probe.end
                && nearest.as_ref().is_none_or(|known| contact.t < known.t)
            {
                nearest = Some(contact);
            }
        }
        nearest
    }
}

fn surface_contact(model: &Model, instance_index: usize, probe: &Probe) -> Option<Contact> {
    let instance = &model.instances[instance_index];
    let mesh = model.mesh_of(instance);
    let mesh_from_world = instance.world_from_mesh().inverse();
    let ray = Ray {
        origin: mesh_from_world.transform_vector3(probe.ray.origin - instance.translation),
        direction: mesh_from_world.transform_vector3(probe.ray.direction),
        start: probe.ray.start,
    };
    let bounds = mesh.bounds().grown(BOX_MARGIN_M);
    bounds.crossing(ray.origin, ray.direction)?;
    let crossing = first_triangle(mesh, &ray)?;
    let is_from_behind = crossing.normal.dot(ray.direction) > 0.0;
    if is_from_behind
        && mesh.topology == Topology::Solid
        && let Some(plane) = probe.entry
    {
        // The ray started inside the solid, so it came in through a cap.
        return Some(Contact {
            t: -plane.distance(probe.ray.origin) / plane.normal.dot(probe.ray.direction),
            normal: plane.normal,
            kind: HitKind::Face,
            triangle: None,
        });
    }
    let normal = (mesh_from_world.matrix3.transpose() * crossing.normal).normalize_or_zero();
    Some(Contact {
        t: crossing.t,
        normal: if is_from_behind { -normal } else { normal },
        kind: HitKind::Face,
        triangle: Some(TriangleIndex {
            instance: instance_index,
            triangle: crossing.triangle,
        }),
    })
}

struct TriangleCrossing {
    t: f64,
    triangle: usize,
    normal: DVec3,
}

/// Möller and Trumbore's test. `u` and `v` are the crossing's shares of the sides from `a`.
fn first_triangle(mesh: &PackedMesh, ray: &Ray) -> Option<TriangleCrossing> {
    let mut first: Option<TriangleCrossing> = None;
    for (triangle, indices) in mesh.triangles().enumerate() {
        let [a, b, c] = indices.map(|index| mesh.position(index));
        let normal = (b - a).cross(c - a);
        let offset = ray.origin - a;
        let scale = -1.0 / normal.dot(ray.direction);
        let lever = offset.cross(ray.direction);
        let u = (c - a).dot(lever) * scale;
        let v = (a - b).dot(lever) * scale;
        let t = offset.dot(normal) * scale;
        let is_inside =
            u >= -TRIANGLE_SLACK && v >= -TRIANGLE_SLACK && u + v <= 1.0 + TRIANGLE_SLACK;
        if is_inside && t >= ray.start && first.as_ref().is_none_or(|known| t < known.t) {
            first = Some(TriangleCrossing {
                t,
                triangle,
                normal,
            });
        }
    }
    first
}

fn line_contact(model: &Model, instance_index: usize, probe: &Probe) -> Option<Contact> {
    let instance = &model.instances[instance_index];
    let mesh = model.mesh_of(instance);
    let world_from_mesh = instance.world_from_mesh();
    let ray = &probe.ray;
    let within_reach = mesh.edges().filter_map(|ends| {
        let segment = ends.map(|end| world_from_mesh.transform_point3(mesh.position(end)));
        let point = ray.nearest_on(segment);
        let t = (point - ray.origin).dot(ray.direction) / ray.direction.length_squared();
        (t >= ray.start && point.distance(ray.at(t)) <= probe.line_reach.at(t)).then_some(t)
    });
    Some(Contact {
        t: within_reach.min_by(f64::total_cmp)?,
        normal: -ray.direction.normalize(),
        kind: HitKind::Edge,
        triangle: None,
    })
}

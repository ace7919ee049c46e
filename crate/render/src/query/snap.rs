//! The vertex or edge that the cursor is near.

use super::{Hit, HitKind, Visible};
use crate::section::slice;
use crate::{Camera, Viewport};
use glam::{DVec2, DVec3};
use oriel_scene::sort_by_number;

/// How near to a line the cursor picks it.
const LINE_REACH_PX: f64 = 3.0;

impl Visible<'_> {
    pub fn pick_pixel(&self, camera: &Camera, viewport: &Viewport, pixel: DVec2) -> Option<Hit> {
        let (constant, at_one_metre) = (
            camera.metres_per_pixel(viewport, 0.0),
            camera.metres_per_pixel(viewport, 1.0),
        );
        self.pick(&camera.ray(viewport, pixel), &|depth| {
            LINE_REACH_PX * (constant + (at_one_metre - constant) * depth)
        })
    }

    /// A vertex within the radius wins over an edge, and an edge over the face under the cursor.
    pub fn snap(
        &self,
        camera: &Camera,
        viewport: &Viewport,
        pixel: DVec2,
        radius_px: f64,
    ) -> Option<Hit> {
        let under = self.pick_pixel(camera, viewport, pixel);
        let ray = camera.ray(viewport, pixel);
        let mut candidates = Vec::new();
        for hit in self.elements_around(under, camera, viewport, pixel, radius_px) {
            for ends in self.edges_of(&hit) {
                let points = [
                    (HitKind::Vertex, ends[0]),
                    (HitKind::Vertex, ends[1]),
                    (HitKind::Edge, ray.nearest_on(ends)),
                ];
                for (kind, point) in points {
                    let miss_px = camera
                        .project(viewport, point)
                        .map_or(f64::MAX, |seen| seen.distance(pixel));
                    if miss_px <= radius_px && self.sections.keeps(point) {
                        let rank = if kind == HitKind::Vertex {
                            miss_px
                        } else {
                            radius_px + miss_px
                        };
                        candidates.push((rank, Hit { kind, point, ..hit }));
                    }
                }
            }
        }
        // In a plan, many corners lie behind one another: the nearest to the eye comes first.
        let order =
            |(rank, hit): &(f64, Hit)| (rank * 100.0).round() * 1e6 + camera.depth_of(hit.point);
        sort_by_number(&mut candidates, &order);
        candidates.dedup_by_key(|(_, hit)| hit.point);
        let mut best = candidates.into_iter().map(|(_, hit)| hit).take(24);
        best.find(|hit| self.is_in_sight(hit.point, camera, viewport))
            .or(under)
    }

    /// A corner is often approached from outside its element, so a ring of rays is tried too.
    fn elements_around(
        &self,
        under: Option<Hit>,
        camera: &Camera,
        viewport: &Viewport,
        pixel: DVec2,
        radius_px: f64,
    ) -> Vec<Hit> {
        let ring = (0..8).map(|step| {
            pixel + DVec2::from_angle(f64::from(step) * std::f64::consts::FRAC_PI_4) * radius_px
        });
        let mut hits = Vec::from_iter(under);
        for hit in ring.filter_map(|pixel| self.pick_pixel(camera, viewport, pixel)) {
            if hits
                .iter()
                .all(|known| (known.model, known.piece) != (hit.model, hit.piece))
            {
                hits.push(hit);
            }
        }
        hits
    }

    /// The feature edges of the hit piece, and the outline of its caps.
    fn edges_of(&self, hit: &Hit) -> Vec<[DVec3; 2]> {
        let Some(model) = self.world.get(hit.model) else {
            return Vec::new();
        };
        let mut edges = Vec::new();
        let parts = model.parts_of(&model.pieces[hit.piece]).iter();
        for part in parts
            .filter(|part| model.is_slot_visible(&model.slots[part.slot as usize], self.settings))
        {
            let (mesh, world_from_mesh) = (model.mesh_of(part), part.world_from_mesh());
            edges.extend(
                mesh.edges().map(|ends| {
                    ends.map(|end| world_from_mesh.transform_point3(mesh.position(end)))
                }),
            );
            for plane in self
                .sections
                .all()
                .filter(|plane| plane.cuts(&model.part_bounds(part)))
            {
                edges.extend(merge_straight(slice(mesh, part, &plane).collect()));
            }
        }
        edges
    }

    fn is_in_sight(&self, point: DVec3, camera: &Camera, viewport: &Viewport) -> bool {
        let depth = camera.depth_of(point);
        let blocker = camera
            .project(viewport, point)
            .and_then(|pixel| self.pick(&camera.ray(viewport, pixel), &|_| 0.0));
        blocker.is_none_or(|hit| {
            camera.depth_of(hit.point) >= depth - 2.0 * camera.metres_per_pixel(viewport, depth)
        })
    }
}

/// A cut crosses the diagonals of faces too, and those crossings are not corners.
fn merge_straight(mut segments: Vec<[DVec3; 2]>) -> Vec<[DVec3; 2]> {
    /// The search is quadratic.
    const MOST: usize = 1000;
    if segments.len() > MOST {
        return segments;
    }
    let mut merged = Vec::new();
    while let Some([mut start, mut end]) = segments.pop() {
        let Some(direction) = (end - start).try_normalize() else {
            continue;
        };
        let is_straight = |[from, to]: &[DVec3; 2]| {
            (*to - *from).reject_from_normalized(direction).length() < 1e-5
        };
        while let Some(next) = segments
            .iter()
            .position(|next| (next[0] == end || next[1] == start) && is_straight(next))
        {
            let [from, to] = segments.swap_remove(next);
            if from == end { end = to } else { start = from }
        }
        merged.push([start, end]);
    }
    merged
}

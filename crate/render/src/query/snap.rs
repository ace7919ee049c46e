//! The vertex or edge that the cursor is near.

use super::{Hit, HitKind, VisibleScene};
use crate::camera::{Camera, Viewport};
use crate::order::sort_by_numbers;
use glam::{DVec2, DVec3};
use std::f64::consts::FRAC_PI_4;

/// How many of the best points are tested for being in sight. Each test casts a ray.
const MOST_TESTED: usize = 24;
/// Points that miss the cursor by the same to within this are ranked by their depth.
const MISS_RESOLUTION_PX: f64 = 0.01;
/// A point is in sight if nothing is more than this many pixels' width in front of it.
const SIGHT_TOLERANCE_PX: f64 = 2.0;

#[derive(Clone)]
struct SnapPoint {
    /// The lowest is the best.
    rank: f64,
    depth: f64,
    hit: Hit,
}

impl VisibleScene<'_> {
    /// A vertex within the radius wins over an edge, and an edge over the face under the cursor.
    pub fn snap(
        &self,
        camera: &Camera,
        viewport: &Viewport,
        pixel: DVec2,
        radius_px: f64,
    ) -> Option<Hit> {
        let under_cursor = self.pick_pixel(camera, viewport, pixel);
        let mut elements = Vec::from_iter(under_cursor);
        self.add_elements_around(&mut elements, camera, viewport, pixel, radius_px);

        let ray = camera.ray(viewport, pixel);
        let mut points = Vec::new();
        for element in elements {
            for [start, end] in self.edges_of(&element) {
                for (kind, point) in [
                    (HitKind::Vertex, start),
                    (HitKind::Vertex, end),
                    (HitKind::Edge, ray.nearest_on([start, end])),
                ] {
                    let Some(seen) = camera.project(viewport, point) else {
                        continue;
                    };
                    let miss_px = seen.distance(pixel);
                    if miss_px <= radius_px && self.sections.keeps(point) {
                        let handicap_px = if kind == HitKind::Edge {
                            radius_px
                        } else {
                            0.0
                        };
                        points.push(SnapPoint {
                            rank: ((miss_px + handicap_px) / MISS_RESOLUTION_PX).round(),
                            depth: camera.depth_of(point),
                            hit: Hit {
                                kind,
                                point,
                                ..element
                            },
                        });
                    }
                }
            }
        }
        // In a plan, many corners lie behind one another: the nearest to the eye comes first.
        sort_by_numbers(&mut points, |point| [point.rank, point.depth]);
        points.dedup_by_key(|point| point.hit.point);
        let mut best = points.iter().map(|point| point.hit).take(MOST_TESTED);
        best.find(|hit| self.is_in_sight(hit.point, camera, viewport))
            .or(under_cursor)
    }

    /// A corner is often approached from outside its element, so a ring of rays is tried too.
    fn add_elements_around(
        &self,
        hits: &mut Vec<Hit>,
        camera: &Camera,
        viewport: &Viewport,
        centre: DVec2,
        radius_px: f64,
    ) {
        for step in 0..8 {
            let pixel = centre + DVec2::from_angle(f64::from(step) * FRAC_PI_4) * radius_px;
            let Some(hit) = self.pick_pixel(camera, viewport, pixel) else {
                continue;
            };
            let is_same = |known: &Hit| known.model == hit.model && known.range == hit.range;
            if !hits.iter().any(is_same) {
                hits.push(hit);
            }
        }
    }

    fn is_in_sight(&self, point: DVec3, camera: &Camera, viewport: &Viewport) -> bool {
        let Some(pixel) = camera.project(viewport, point) else {
            return true;
        };
        let Some(blocker) = self.pick_surface(&camera.ray(viewport, pixel)) else {
            return true;
        };
        let depth = camera.depth_of(point);
        let tolerance_m = SIGHT_TOLERANCE_PX * camera.metres_per_pixel(viewport, depth);
        camera.depth_of(blocker.point) >= depth - tolerance_m
    }
}

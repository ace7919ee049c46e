//! The edges of the element that was hit.

use super::{Hit, VisibleScene};
use crate::camera::Ray;
use crate::section::slice;
use glam::DVec3;

/// Two segments of a cut are one line if they bend by less than this.
const STRAIGHTNESS_M: f64 = 1e-5;
/// A cut with more segments is not merged, since the search is quadratic.
const MOST_MERGED_SEGMENTS: usize = 1000;
/// A wireframe of more edges than this is slow to draw and too dense to read.
const MOST_WIREFRAME_EDGES: usize = 4000;
/// An edge goes on through a bend of less than 35°, as a circle's does. This is that angle's cosine.
const GENTLEST_CORNER: f64 = 0.82;
/// Ends that are this close are one point.
const SAME_POINT_M: f64 = 1e-5;
/// An edge is followed no further than this many segments, since each step searches all edges.
const MOST_EDGE_SEGMENTS: usize = 2000;

impl VisibleScene<'_> {
    /// Returns the feature edges of the element that was hit, and the outline of its caps.
    pub(super) fn edges_of(&self, hit: &Hit) -> Vec<[DVec3; 2]> {
        let Some(model) = self.world.get(hit.model) else {
            return Vec::new();
        };
        let mut edges = Vec::new();
        for instance in model.instances_of(&model.ranges[hit.range]) {
            if !model.is_slot_visible(model.slot_of(instance), self.settings) {
                continue;
            }
            let mesh = model.mesh_of(instance);
            let world_from_mesh = instance.world_from_mesh();
            for ends in mesh.edges() {
                edges.push(ends.map(|end| world_from_mesh.transform_point3(mesh.position(end))));
            }
            for plane in self.sections.all() {
                if plane.cuts(&model.instance_bounds(instance)) {
                    edges.extend(merge_straight(slice(mesh, instance, &plane)));
                }
            }
        }
        edges
    }

    /// Returns the element's edges, or those of its box if it has none or too many.
    pub fn wireframe(&self, hit: &Hit) -> Vec<[DVec3; 2]> {
        let mut edges = self.edges_of(hit);
        edges.retain(|ends| ends.iter().any(|&end| self.sections.keeps(end)));
        if (1..=MOST_WIREFRAME_EDGES).contains(&edges.len()) {
            return edges;
        }
        let Some(model) = self.world.get(hit.model) else {
            return Vec::new();
        };
        // Two corners share an edge if their numbers differ in one bit.
        let corners = model.ranges[hit.range].bounds.corners();
        let pairs = (0..8).flat_map(|from| [1, 2, 4].map(|bit| (from, from | bit)));
        pairs
            .filter(|(from, to)| from != to)
            .map(|(from, to)| [corners[from], corners[to]])
            .collect()
    }

    /// Returns the points of the edge through the hit's point. Of several, it is the one that a ray
    /// passes nearest to.
    pub fn whole_edge(&self, hit: &Hit, ray: &Ray) -> Option<Vec<DVec3>> {
        let mut edges = self.edges_of(hit);
        edges.retain(|[start, end]| start.distance(*end) > SAME_POINT_M);
        let passes_through_hit = |[start, end]: [DVec3; 2]| {
            let detour_m =
                start.distance(hit.point) + hit.point.distance(end) - start.distance(end);
            detour_m < SAME_POINT_M
        };
        let miss_m = |ends| {
            (ray.nearest_on(ends) - ray.origin)
                .reject_from(ray.direction)
                .length()
        };
        let candidates = edges
            .iter()
            .copied()
            .filter(|&ends| passes_through_hit(ends));
        let mut points = candidates
            .min_by(|&a, &b| miss_m(a).total_cmp(&miss_m(b)))?
            .to_vec();
        for _end in 0..2 {
            while let Some(next) = continuation(&points, &edges) {
                points.push(next);
            }
            points.reverse();
        }
        Some(points)
    }
}

/// Returns the far end of the edge that best carries a line of points on, unless that has closed.
fn continuation(points: &[DVec3], edges: &[[DVec3; 2]]) -> Option<DVec3> {
    let &[.., before, last] = points else {
        return None;
    };
    if points.len() > MOST_EDGE_SEGMENTS || last.distance(points[0]) < SAME_POINT_M {
        return None;
    }
    let heading = (last - before).normalize();
    let straightness = |next: DVec3| heading.dot((next - last).normalize());
    let both_ways = edges
        .iter()
        .flat_map(|&[start, end]| [[start, end], [end, start]]);
    both_ways
        .filter(|[from, _]| from.distance(last) < SAME_POINT_M)
        .map(|[_, next]| next)
        .filter(|&next| straightness(next) > GENTLEST_CORNER)
        .max_by(|&a, &b| straightness(a).total_cmp(&straightness(b)))
}

/// A cut crosses the diagonals of faces too, and those crossings are not corners.
fn merge_straight(mut segments: Vec<[DVec3; 2]>) -> Vec<[DVec3; 2]> {
    if segments.len() > MOST_MERGED_SEGMENTS {
        return segments;
    }
    let mut merged = Vec::new();
    while let Some([mut start, mut end]) = segments.pop() {
        let Some(direction) = (end - start).try_normalize() else {
            continue;
        };
        while let Some(index) = segments.iter().position(|&[from, to]| {
            let bend_m = (to - from).reject_from_normalized(direction).length();
            (from == end || to == start) && bend_m < STRAIGHTNESS_M
        }) {
            let [from, to] = segments.swap_remove(index);
            if from == end {
                end = to;
            } else {
                start = from;
            }
        }
        merged.push([start, end]);
    }
    merged
}

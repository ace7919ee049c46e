//! The lines that are seen beyond the cut: creases, borders and silhouettes.

use crate::edges::{Bend, Edge};
use crate::occlusion::{Occlusion, Screen, Spans, Triangle};
use crate::region::{narrow, span_within};
use glam::DVec3;
use oriel_kernel::Bounds;

/// A face that is seen narrower than this is seen edge on.
const EDGE_ON_M: f64 = 1e-5;

/// What shows of a partly hidden line is left out if it is shorter than this.
const SHORTEST_GLIMPSE_M: f64 = 2e-3;

/// A straight line in view coordinates.
pub(crate) type Line = [DVec3; 2];

/// Finds what is seen of the edges of one use of a mesh.
pub(crate) struct Tracer<'a> {
    pub occlusion: &'a Occlusion<'a>,
    /// The screens that may hide them, unless all may.
    pub among: Option<&'a [usize]>,
    /// The faces of the mesh itself.
    pub screen: &'a Screen<'a>,
    /// What is drawn, in view coordinates.
    pub window: &'a Bounds,
    pub is_solid: bool,
    /// Terrain and plants are made of facets that stand for curved surfaces.
    pub is_natural: bool,
}

/// On which side of an edge its face is seen.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
    EdgeOn,
}

impl Tracer<'_> {
    /// Adds the visible parts of some edges. `points` are their vertices, in view coordinates.
    pub fn trace(&self, edges: &[Edge], points: &[DVec3], lines: &mut Vec<Line>) {
        let mut spans = Spans(Vec::new());
        for edge in edges {
            let point = |index: u32| points[index as usize];
            let (start, end) = (point(edge.ends[0]), point(edge.ends[1]));
            let wings = [point(edge.wings[0]), point(edge.wings[1])];
            let along = (end - start).truncate();
            let length = along.length();
            if length < EDGE_ON_M {
                continue;
            }
            let side = |wing: DVec3| match along.perp_dot((wing - start).truncate()) {
                width if width > EDGE_ON_M * length => Side::Left,
                width if width < -EDGE_ON_M * length => Side::Right,
                _ => Side::EdgeOn,
            };
            let sides = [side(wings[0]), side(wings[1])];
            if !self.is_line(edge.bend, sides) {
                continue;
            }
            let Some(span) = span_in_window([start, end], self.window) else {
                continue;
            };
            spans.start_with(span);
            self.occlusion.hide([start, end], self.among, &mut spans);
            let is_border = edge.bend == Bend::Border;
            for face in 0..if is_border { 1 } else { 2 } {
                let faces_eye = sides[face] == [Side::Left, Side::Right][face]
                    || !self.is_solid && sides[face] != Side::EdgeOn;
                let may_go_on = is_border || self.screen.finish.is_some();
                if faces_eye && may_go_on && !spans.0.is_empty() {
                    let face = [start, end, wings[face]];
                    self.occlusion
                        .hide_seam(face, self.screen, is_border, &mut spans);
                }
            }
            add_seen([start, end], span, &spans, lines);
        }
    }

    /// The first face of a solid faces the eye if it is on the left, and the second if on the right.
    fn is_line(&self, bend: Bend, sides: [Side; 2]) -> bool {
        if bend == Bend::Border {
            return !self.is_solid || sides[0] != Side::Right;
        }
        if self.is_solid && sides[0] != Side::Left && sides[1] != Side::Right {
            return false;
        }
        let is_silhouette = !matches!(sides, [Side::Left, Side::Right] | [Side::Right, Side::Left]);
        match bend {
            Bend::Sharp => true,
            Bend::Fold => is_silhouette || self.is_solid && !self.is_natural,
            _ => is_silhouette,
        }
    }
}

/// Adds the spans that are left of a line's `whole` span.
pub(crate) fn add_seen([start, end]: Line, whole: [f64; 2], spans: &Spans, lines: &mut Vec<Line>) {
    let length_m = (end - start).truncate().length();
    for &[from, to] in &spans.0 {
        if [from, to] == whole || (to - from) * length_m > SHORTEST_GLIMPSE_M {
            lines.push([start.lerp(end, from), start.lerp(end, to)]);
        }
    }
}

/// The shares of a line's length between which it lies in a box.
pub(crate) fn span_in_window(line: [DVec3; 2], window: &Bounds) -> Option<[f64; 2]> {
    let mut span = span_within([line[0].truncate(), line[1].truncate()], window)?;
    let (start, end) = (line[0].z, line[1].z);
    narrow(&mut span, window.max.z - start, window.max.z - end)?;
    narrow(&mut span, start - window.min.z, end - window.min.z)?;
    Some(span)
}

/// The triangles of a mesh that can hide anything, without what is cut away.
pub(crate) fn hiding_triangles(points: &[DVec3], indices: &[u32], is_solid: bool) -> Vec<Triangle> {
    let mut triangles = Vec::new();
    for triangle in indices.as_chunks::<3>().0 {
        let [a, b, c] = triangle.map(|index| points[index as usize]);
        let [first, second] = [b - a, c - a].map(DVec3::truncate);
        let doubled_area = first.perp_dot(second);
        let edge_on = EDGE_ON_M / 10.0 * (first.abs() + second.abs()).element_sum();
        if doubled_area > edge_on {
            add_kept_part([a, b, c], &mut triangles);
        } else if doubled_area < -edge_on && !is_solid {
            add_kept_part([a, c, b], &mut triangles);
        }
    }
    triangles
}

fn add_kept_part(triangle: Triangle, triangles: &mut Vec<Triangle>) {
    if triangle.iter().all(|corner| corner.z <= 0.0) {
        return triangles.push(triangle);
    }
    let mut kept = Vec::new();
    for side in 0..3 {
        let (from, to) = (triangle[side], triangle[(side + 1) % 3]);
        if from.z <= 0.0 {
            kept.push(from);
        }
        if from.z * to.z < 0.0 {
            kept.push(from.lerp(to, from.z / (from.z - to.z)));
        }
    }
    let fan = kept.windows(2).skip(1);
    triangles.extend(fan.map(|side| [kept[0], side[0], side[1]]));
}

//! Tells from a mesh how far it strays from the curved faces that it stands for.
//!
//! Two facets that meet at a gentle angle are taken for chords of one arc. A chord of width `w`
//! that turns by the angle `a` at each end lies `w a / 8` from its arc, which is its *sag*.

use super::Triangle;
use glam::DVec3;
use oriel_kernel::tolerance::JOINT_M;
use oriel_kernel::{Budget, Welder};

/// The sharpest angle between two chords, a little over that of an octagon.
const MAX_TURN_RAD: f64 = 0.8;

/// Two facets with more sag than this are flat faces that meet in a ridge.
pub const MAX_SAG_M: f64 = 0.02;

/// The estimate is exact only for even chords of a circle, so it is raised by this factor.
const SAFETY: f64 = 1.25;

/// The sags of a body's triangles, for each edge of each.
pub struct Chords {
    sags_m: Vec<[f32; 3]>,
    /// The part of each that lines a hollow, where a chord stands proud of the true face.
    hollow_sags_m: Vec<[f32; 3]>,
    /// The greatest of all sags.
    pub max_sag_m: f64,
}

/// One edge of one triangle.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Side {
    /// The numbers of its points, the lesser first.
    ends: [u32; 2],
    triangle: usize,
    edge: usize,
}

impl Chords {
    pub fn of(triangles: &[Triangle]) -> Self {
        let sides = sorted_sides(triangles);
        let shared_edges = || sides.chunk_by(|a, b| a.ends == b.ends);
        let mut sags_m = vec![0.0; triangles.len()];
        let mut hollow_sags_m = vec![0.0; triangles.len()];
        for shared in shared_edges() {
            let &[first, second] = shared else { continue };
            let sag_m = sag_across(triangles, first, second);
            for side in shared {
                sags_m[side.triangle] += sag_m.abs();
                hollow_sags_m[side.triangle] += (-sag_m).max(0.0);
            }
        }
        // The rim of a flat end is as curved as the face beside it.
        let for_each_edge = |of_triangles: &[f32]| {
            let mut of_edges = vec![[0.0; 3]; triangles.len()];
            for shared in shared_edges() {
                let sags = shared.iter().map(|side| of_triangles[side.triangle]);
                let sag_m = sags.fold(0.0, f32::max).min(MAX_SAG_M as f32);
                for side in shared {
                    of_edges[side.triangle][side.edge] = sag_m;
                }
            }
            of_edges
        };
        Self {
            max_sag_m: MAX_SAG_M.min(sags_m.iter().copied().fold(0.0, f32::max).into()),
            sags_m: for_each_edge(&sags_m),
            hollow_sags_m: for_each_edge(&hollow_sags_m),
        }
    }

    pub fn sag_at(&self, index: usize, triangle: &Triangle, point: DVec3) -> f64 {
        blended(self.sags_m[index], triangle, point)
    }

    pub fn hollow_sag_at(&self, index: usize, triangle: &Triangle, point: DVec3) -> f64 {
        blended(self.hollow_sags_m[index], triangle, point)
    }
}

/// Each edge has its full sag at its middle, and none at its ends.
fn blended(edge_sags_m: [f32; 3], triangle: &Triangle, point: DVec3) -> f64 {
    let [a, b, c] = triangle.weights_of(point);
    let [ab, bc, ca] = edge_sags_m.map(f64::from);
    (4.0 * (a * b * ab + b * c * bc + c * a * ca)).clamp(0.0, MAX_SAG_M)
}

fn sorted_sides(triangles: &[Triangle]) -> Vec<Side> {
    let budget = Budget::default();
    let mut welder = Welder::new(JOINT_M, triangles.len(), &budget);
    let mut sides = Vec::with_capacity(3 * triangles.len());
    for (triangle, Triangle { corners, .. }) in triangles.iter().enumerate() {
        let numbers = corners.map(|corner| welder.add(corner));
        for edge in 0..3 {
            let (from, to) = (numbers[edge], numbers[(edge + 1) % 3]);
            sides.push(Side {
                ends: [from.min(to), from.max(to)],
                triangle,
                edge,
            });
        }
    }
    sides.sort_unstable();
    sides
}

/// The sag of the facets on both sides of an edge. It is negative in a hollow.
fn sag_across(triangles: &[Triangle], first: Side, second: Side) -> f32 {
    let width = |side: Side| {
        let triangle = &triangles[side.triangle];
        let [from, to] = triangle.edges()[side.edge];
        2.0 * triangle.area() / from.distance(to)
    };
    let (own, other) = (&triangles[first.triangle], &triangles[second.triangle]);
    let turn = own.normal.angle_between(other.normal);
    let sag_m = width(first).min(width(second)) * turn / 8.0;
    if turn > MAX_TURN_RAD || sag_m > MAX_SAG_M {
        return 0.0;
    }
    let is_hollow = own.height_of(other.centre()) > 0.0;
    let sag_m = (sag_m * SAFETY) as f32;
    if is_hollow { -sag_m } else { sag_m }
}

//! The edges of a mesh that may be seen as lines.

use glam::Vec3;
use oriel_scene::MeshView;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Faces that meet at less than a quarter of a degree lie in one plane.
const FLAT_COSINE: f32 = 0.99999;

/// Faces that meet at less than 32° are facets of one surface, as those of a pipe with twelve sides.
pub(crate) const SMOOTH_COSINE: f32 = 0.848;

/// Two facets that stray farther than this from a curve through them are meant as two faces, such
/// as those of a roof with a low pitch.
const FOLD_M: f32 = 0.03;

/// How the faces meet at an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bend {
    /// It has only one face.
    Border,
    Sharp,
    /// At a slight angle, between wide faces.
    Fold,
    /// Within a curved surface. It is seen only as part of a silhouette.
    Smooth,
}

/// An edge, by the indices of vertices.
pub(crate) struct Edge {
    /// In the order of the first face.
    pub ends: [u32; 2],
    /// The third corner of each face. A border has the same one twice.
    pub wings: [u32; 2],
    pub bend: Bend,
}

/// All edges of a mesh but those within its flat faces.
pub(crate) struct MeshEdges(pub Vec<Edge>);

/// A triangle's side that waits for its neighbour.
struct HalfEdge {
    ends: [u32; 2],
    wing: u32,
    normal: Vec3,
}

impl MeshEdges {
    pub fn of(mesh: MeshView) -> Self {
        let corner_of = first_at_same_place(mesh.positions);
        let mut waiting = FxHashMap::with_capacity_and_hasher(mesh.positions.len(), FxBuildHasher);
        let mut edges = Vec::new();
        for triangle in mesh.indices.as_chunks::<3>().0 {
            let [a, b, c] = triangle.map(|index| Vec3::from(mesh.positions[index as usize]));
            let Some(normal) = (b - a).cross(c - a).try_normalize() else {
                continue;
            };
            for side in 0..3 {
                let half = HalfEdge {
                    ends: [triangle[side], triangle[(side + 1) % 3]],
                    wing: triangle[(side + 2) % 3],
                    normal,
                };
                let [from, to] = half.ends.map(|end| corner_of[end as usize]);
                let key = u64::from(from.min(to)) << 32 | u64::from(from.max(to));
                let Some(first): Option<HalfEdge> = waiting.remove(&key) else {
                    waiting.insert(key, half);
                    continue;
                };
                let is_wound_alike = corner_of[first.ends[0] as usize] == to;
                if let Some(bend) = bend(mesh, &first, &half, is_wound_alike) {
                    edges.push(Edge {
                        ends: first.ends,
                        wings: [first.wing, half.wing],
                        bend,
                    });
                }
            }
        }
        edges.extend(waiting.into_values().map(|half| Edge {
            ends: half.ends,
            wings: [half.wing; 2],
            bend: Bend::Border,
        }));
        Self(edges)
    }
}

/// `None` if the faces lie in one plane.
fn bend(mesh: MeshView, first: &HalfEdge, second: &HalfEdge, is_wound_alike: bool) -> Option<Bend> {
    let cosine = first.normal.dot(second.normal) * if is_wound_alike { 1.0 } else { -1.0 };
    if cosine > FLAT_COSINE {
        return None;
    }
    // The mesher shares vertices between the facets of what it knows to be curved.
    let normal = Vec3::from(mesh.normals[first.ends[0] as usize]);
    let shares_normals = first.ends == [second.ends[1], second.ends[0]] && normal != Vec3::ZERO;
    if cosine < SMOOTH_COSINE {
        return Some(if shares_normals {
            Bend::Smooth
        } else {
            Bend::Sharp
        });
    }
    let point = |index: u32| Vec3::from(mesh.positions[index as usize]);
    let [start, end] = first.ends.map(point);
    let along = (end - start).normalize_or_zero();
    let width_m = |half: &HalfEdge| (point(half.wing) - start).cross(along).length();
    // A chord that turns by some angle from the next strays by an eighth of their product.
    let stray_m = width_m(first).min(width_m(second)) * cosine.acos() / 8.0;
    Some(if stray_m > FOLD_M {
        Bend::Fold
    } else {
        Bend::Smooth
    })
}

/// For each vertex, the index of the first one at the same position.
fn first_at_same_place(positions: &[[f32; 3]]) -> Vec<u32> {
    let mut first_at = FxHashMap::with_capacity_and_hasher(positions.len(), FxBuildHasher);
    let first = |(position, index): (&[f32; 3], u32)| {
        // Adding zero turns -0 into 0.
        let key = position.map(|coordinate| (coordinate + 0.0).to_bits());
        *first_at.entry(key).or_insert(index)
    };
    positions.iter().zip(0..).map(first).collect()
}
